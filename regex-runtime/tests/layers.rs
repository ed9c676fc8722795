//! Each folder of the runtime uses only the folders before it.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] =
    ["base", "simd", "alphabet", "roles", "prefilter", "automata", "strategy", "stream", "api"];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|end| end == "rs").then_some(path)),
    }
}

/// What `source` names under `crate::`, outside comments, that is not among `allowed`.
fn strays<'a>(source: &'a str, allowed: &[&str]) -> Vec<&'a str> {
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    code.flat_map(|line| line.split("crate::").skip(1))
        .filter(|path| !path.split([':', ';']).next().is_some_and(|top| allowed.contains(&top)))
        .collect()
}

#[test]
fn no_layer_uses_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut checked = 0;
    for (index, layer) in LAYERS.iter().enumerate() {
        for file in sources(root.join(layer)) {
            let source = fs::read_to_string(&file).unwrap();
            assert_eq!(strays(&source, &LAYERS[..=index]), [""; 0], "{}", file.display());
            checked += 1;
        }
    }
    // Only `lib.rs` and `generated.rs` stand above the layers.
    assert_eq!(checked + 2, sources(root).len());
}

#[test]
fn a_use_of_a_later_layer_is_noticed() {
    let source = "// crate::api::A\nuse crate::base::B;\nuse crate::stream::C;";
    assert_eq!(strays(source, &LAYERS[..2]), ["stream::C;"]);
}
