//! Keeps the runtime's tables of categories current. To rewrite them:
//!
//!     UPDATE_UNICODE=1 cargo test -p regex-aot-compiler unicode_tables

use super::partition::Partition;
use super::{CHARS_END, Classes, char_map, range_map};
use crate::expr::sets::Range;
use crate::expr::{Pattern, Role};
use crate::options::Options;
use regex_aot_runtime::alphabet::Units;
use std::path::Path;

const GENERAL: &str =
    "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Co";

fn pattern(text: &str) -> Pattern {
    Pattern::new(&[text], Role::Alternatives, &Options::default()).unwrap()
}

/// The file that tells apart the classes in `text`.
fn file(text: &str) -> Vec<u8> {
    let pattern = pattern(text);
    let sets: Vec<&[Range]> = pattern.sets.all().iter().map(|set| &set.ranges[..]).collect();
    let partition = Partition::new(&sets, CHARS_END).unwrap();
    let map = range_map::build(&Vec::from_iter(partition.intervals()), true);
    let fields = [&*map.blocks.0, &*map.leaves, &*map.range_starts.0, &*map.range_values.0];
    let lengths =
        fields[..3].iter().flat_map(|field| u16::try_from(field.len()).unwrap().to_le_bytes());
    lengths.chain(fields.concat()).collect()
}

#[test]
fn the_files_are_current() {
    let general: String = GENERAL.split(' ').map(|name| format!(r"\p{{{name}}}")).collect();
    let folder =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../regex-runtime/src/alphabet/unicode");
    for (name, text) in
        [("digits", r"\d\s"), ("words", r"\d\s\w"), ("general", &format!(r"\s\w{general}"))]
    {
        let (path, current) = (folder.join(format!("{name}.bin")), file(text));
        if std::env::var_os("UPDATE_UNICODE").is_some() {
            std::fs::write(&path, &current).unwrap();
        }
        assert!(std::fs::read(&path).unwrap() == current, "{name}.bin is out of date");
    }
}

#[test]
fn every_character_keeps_its_class_and_common_classes_are_shared() {
    for (text, table, max_own_bytes) in [
        (r"[^a]\s", None, 1500),
        (r"\d", Some("DIGITS_AND_SPACES"), 8),
        (r"(?i)\bask\w+\s\d", Some("WORD_CHARACTERS"), 64),
        (r"\p{Lu}\p{Ll}+[^\p{L}\p{N}]", Some("GENERAL_CATEGORIES"), 100),
        (r"[\w😀]\p{Greek}", Some("WORD_CHARACTERS"), 4000),
    ] {
        let classes = Classes::with_preference(&pattern(text), &Options::default(), false).unwrap();
        let Units::Chars { chars, .. } = &classes.alphabet.units else {
            panic!("{text} reads bytes")
        };
        let is_used = |known| chars.categories.is_some_and(|used| std::ptr::eq(used, known));
        assert_eq!(
            char_map::SHARED.iter().find(|entry| is_used(entry.1)).map(|entry| entry.0),
            table
        );
        let own = &chars.exceptions;
        let bytes = chars.by_category.0.len()
            + own.blocks.0.len()
            + own.leaves.len()
            + own.range_starts.0.len();
        assert!(bytes <= max_own_bytes, "{text} has {bytes} bytes of its own");
        for (class, members) in classes.members.iter().enumerate() {
            let code_points = members.iter().flat_map(|&(first, last)| first.max(0x80)..=last);
            for code_point in code_points.filter(|&code_point| char::from_u32(code_point).is_some())
            {
                assert_eq!(chars.class(code_point), class, "{text} on {code_point:#x}");
            }
        }
    }
}
