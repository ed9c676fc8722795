//! Baked regexes and run-time ones, side by side.

use regex_aot::dynamic::{self, Regex, RegexSet};
use regex_aot::{bytes, dfa, dfa_set};
use std::fs;

#[test]
fn a_baked_regex_keeps_its_options() {
    static WORD: regex_aot::Regex = dfa!("(?<first>a)|ab", case_insensitive, longest);
    let all = [Regex::from(&WORD), WORD.clone().into(), Regex::new(WORD.as_str()).unwrap()];
    let found = all.each_ref().map(|regex| regex.find("AB ab").unwrap().range());
    assert_eq!(found, [0..2, 0..2, 3..4]);

    let [converted, ..] = all;
    assert_eq!(converted.replace_all("A", "<$first>"), "<A>");
    assert_eq!(converted.stream().feed(b"xAB."), regex_aot::Status::Match);
    assert!(std::ptr::eq(converted.as_str(), WORD.as_str()), "nothing is copied or compiled");
    assert!(converted.explain().contains("macro"));

    let high = dynamic::bytes::Regex::from(bytes::dfa!(r"\xFF", unicode = false));
    assert!(high.is_match(b"\xFF"));
}

#[test]
fn a_baked_set_keeps_its_options() {
    let tokens = RegexSet::from(dfa_set!(["if", "[a-z]+"], longest, case_insensitive));
    assert_eq!(tokens.patterns(), ["if", "[a-z]+"]);
    assert!(tokens.find_iter("IF IFFY").map(|token| token.pattern()).eq([0, 1]));
    assert!(tokens.matches("X").iter().eq([1]));

    let high = dynamic::bytes::RegexSet::from(&bytes::dfa_set!([r"\xFF"], unicode = false));
    assert!(high.is_match(b"\xFF"));
    assert!(RegexSet::from(regex_aot::RegexSet::empty()).is_empty());
}

#[test]
fn methods_resolve_as_paths() {
    let all = [Regex::new("a").unwrap(), Regex::new("(b)").unwrap()];
    assert!(all.iter().map(Regex::as_str).eq(["a", "(b)"]));
    assert!(all.iter().map(Regex::captures_len).eq([1, 2]));
    assert_eq!(Regex::replace_all(&all[0], "aba", "-"), "-b-");
    assert_eq!(RegexSet::len(&RegexSet::new(["a"]).unwrap()), 1);
    let byte = dynamic::bytes::Regex::new("a").unwrap();
    assert!(dynamic::bytes::Regex::is_match(&byte, b"a"));
}

#[test]
fn every_method_is_forwarded() {
    let forwarded = include_str!("../../src/dynamic/methods.rs");
    let (of_regex, of_set) = forwarded.split_once("RegexSet as").unwrap();
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/regex-runtime/src/api/generic");
    let mut checked = 0;
    for file in fs::read_dir(folder).unwrap() {
        let source = fs::read_to_string(file.unwrap().path()).unwrap();
        for (head, list) in [("> Regex<S> {", of_regex), ("> RegexSet<S> {", of_set)] {
            let blocks = source.split(head).skip(1).map(|rest| rest.split("\n}").next().unwrap());
            for method in blocks.flat_map(|block| block.split("pub fn ").skip(1)) {
                let signature = &method[..=method.find(['(', '<']).unwrap()];
                assert!(list.contains(&format!("fn {signature}")), "`{signature}` is missing");
                checked += 1;
            }
        }
    }
    assert!(checked > 30);
}
