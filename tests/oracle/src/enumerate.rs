//! Every small pattern and every short string.

use crate::{Flag, Spec};

const ATOMS: [&str; 9] = ["a", "b", "é", ".", "", "^", "$", r"\b", r"\B"];

const REPEATS: [&str; 8] = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}"];

/// Every pattern whose syntax tree has at most `most_nodes` nodes.
pub fn patterns(most_nodes: usize) -> Vec<String> {
    let closings = REPEATS.map(|repeat| format!("){repeat}"));
    let repeats = closings.iter().map(|closing| ("(?:", closing.as_str()));
    let mut patterns =
        trees(&ATOMS, &Vec::from_iter([("(", ")")].into_iter().chain(repeats)), most_nodes);
    // Many trees mean the same to the parser, such as `^*` and `^?`.
    let mut seen = std::collections::HashSet::new();
    patterns.retain(|pattern| {
        let hir = regex_syntax::parse(pattern).expect("a well-formed pattern");
        seen.insert(hir.to_string())
    });
    patterns
}

/// All ways to join `atoms` and to put `wrappers` around them, up to `most_nodes` nodes.
fn trees(atoms: &[&str], wrappers: &[(&str, &str)], most_nodes: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), Vec::from_iter(atoms.iter().map(|&atom| atom.to_owned()))];
    for size in 2..=most_nodes {
        let mut patterns = Vec::new();
        for inner in &by_size[size - 1] {
            patterns.extend(wrappers.iter().map(|(open, close)| format!("{open}{inner}{close}")));
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    patterns.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        by_size.push(patterns);
    }
    by_size.concat()
}

/// Every pattern of at most `most_nodes` nodes that has look-around, an atomic group or a
/// backreference, under `syntax = fancy`.
pub fn patterns_with_forms(most_nodes: usize) -> Vec<Spec> {
    const WRAPPERS: [(&str, &str); 10] = [
        ("(", ")"),
        ("(?=", ")"),
        ("(?!", ")"),
        ("(?<=", ")"),
        ("(?<!", ")"),
        ("(?>", ")"),
        ("(?:", ")*"),
        ("(?:", ")+?"),
        ("(?:", ")?"),
        ("(?:", "){1,2}+"),
    ];
    let patterns = trees(&["a", "ab", "[bé]", "", r"\b", r"\1"], &WRAPPERS, most_nodes);
    let specs = patterns.into_iter().map(|pattern| Spec::new(pattern).with(Flag::Fancy));
    specs.filter(|spec| spec.has_forms() && spec.parse().is_some()).collect()
}

/// Every string of at most `most_letters` of `letters`.
pub fn strings(letters: &[&str], most_letters: usize) -> Vec<String> {
    let mut strings = vec![String::new()];
    let mut longest = 0..1;
    for _ in 0..most_letters {
        for index in longest.clone() {
            for letter in letters {
                strings.push(format!("{}{letter}", strings[index]));
            }
        }
        longest = longest.end..strings.len();
    }
    strings
}
