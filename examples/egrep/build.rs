//! Supplies the pattern of `egrep-baked` when `EGREP_PATTERN` does not.

/// E-mail addresses.
const DEFAULT_PATTERN: &str = r"[[:alnum:]._%+-]+@[[:alnum:]-]+(\.[[:alnum:]-]+)+";

fn main() {
    println!("cargo::rerun-if-env-changed=EGREP_PATTERN");
    if std::env::var_os("EGREP_PATTERN").is_none() {
        println!("cargo::rustc-env=EGREP_PATTERN={DEFAULT_PATTERN}");
    }
}
