//! Turns text into a pattern that matches it literally.

use alloc::string::String;

/// The characters that mean something somewhere in a pattern: in a class, or under the `x` flag.
const META: &str = r"\.+*?()|[]{}^$#&-~";

/// Puts a backslash before each character of `text` that has a meaning in a pattern.
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for c in text.chars() {
        if META.contains(c) {
            pattern.push('\\');
        }
        pattern.push(c);
    }
    pattern
}
