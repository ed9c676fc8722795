//! The methods that look at the patterns of a set one by one, as the macros bake them.

use regex_aot::{RegexSet, Status, bytes, dfa_set};

static SET: RegexSet = dfa_set!([r"(?<key>[a-z]+)=(?<value>\d+)", r"(?<value>\d+)(px)?", "x"]);

fn triples<'h>(
    all: impl Iterator<Item = regex_aot::PatternMatch<'h>>,
) -> Vec<(usize, usize, &'h str)> {
    all.map(|found| (found.pattern(), found.start(), found.as_str())).collect()
}

#[test]
fn the_first_rule_wins_wherever_it_matches() {
    let first = SET.first_rule("x 12px w=3 h=4").unwrap();
    assert_eq!((first.pattern(), &first[0], &first["key"], &first[2]), (0, "w=3", "w", "3"));
    assert_eq!(first.extract(), ("w=3", ["w", "3"]));
    assert_eq!(SET.first_rule("x 12").map(|first| (first.pattern(), first.len())), Some((1, 3)));
    assert!(SET.first_rule("?").is_none());
}

#[test]
fn groups_are_numbered_and_named_within_their_pattern() {
    let describe = |groups: regex_aot::Captures<'static>| {
        (groups.pattern(), groups.len(), groups.name("value").map(|value| value.as_str()))
    };
    let all = Vec::from_iter(SET.captures_iter("x 12px w=3").map(describe));
    assert_eq!(all, [(2, 1, None), (1, 3, Some("12")), (0, 3, Some("3"))]);
    assert_eq!(SET.captures("- 7").map(describe), Some((1, 3, Some("7"))));
    assert_eq!(SET.captures_at("1 2", 1).map(describe), Some((1, 3, Some("2"))));
    assert_eq!(regex_aot::dfa!("(a)").captures("a").unwrap().pattern(), 0);
}

#[test]
fn find_all_lets_patterns_overlap() {
    let expected = [(0, 0, "x=12"), (2, 0, "x"), (1, 2, "12px"), (2, 5, "x")];
    assert_eq!(triples(SET.find_all("x=12px")), expected);
    let owned = regex_aot::dynamic::RegexSet::from(SET.clone());
    assert_eq!(triples(owned.find_all("x=12px")), expected);
}

#[test]
fn bytes_need_not_be_text() {
    let set = bytes::dfa_set!([r"\x02(.)\x03", r"\xFF+"], unicode = false);
    assert_eq!(&set.first_rule(b"\xFF\x02\xFF\x03").unwrap()[1], b"\xFF");
    assert!(set.find_all(b"\xFF\x02\xFF\x03").map(|found| found.pattern()).eq([1, 0, 1]));
}

#[test]
fn a_rule_may_look_around() {
    let set = dfa_set!([r"(?<=\$)(\d+)", r"(\d)\d*", r"[a-z]+(?=!)"]);
    let first = set.first_rule("7 $42").unwrap();
    assert_eq!((first.pattern(), &first[1]), (0, "42"));
    let expected = [(2, 0, "no"), (0, 5, "42"), (1, 5, "42")];
    assert_eq!(triples(set.find_all("no! $42")), expected);
    assert!(set.captures_iter("no! $42 7").map(|groups| groups.pattern()).eq([2, 0, 1]));
}

#[test]
fn matches_in_chunks_know_their_pattern() {
    let (mut scanner, mut found) = (SET.scanner(), Vec::new());
    for chunk in ["x 1", "2p", "x w", "=3"] {
        scanner.feed(chunk.as_bytes(), |m| found.push((m.pattern(), m.range()))).unwrap();
    }
    scanner.finish(|m| found.push((m.pattern(), m.range()))).unwrap();
    assert_eq!(found, [(2, 0..1), (1, 2..6), (0, 7..10)]);

    let mut stream = SET.stream();
    assert_eq!([stream.feed(b"a="), stream.feed(b"1 ")], [Status::Pending, Status::Match]);
}

#[test]
fn an_empty_set_has_every_method() {
    for set in [dfa_set!([]), RegexSet::empty()] {
        assert!(set.first_rule("a").is_none() && set.captures("a").is_none());
        assert_eq!(set.find_all("a").count(), 0);
        set.find_reader(&b"some text"[..], |found| panic!("{found:?}")).unwrap();
        let mut stream = set.stream();
        assert!(stream.feed(b"some text") != Status::Match && !stream.finish());
    }
}

#[test]
fn a_large_set_is_baked_whole() {
    macro_rules! keys {
        ($($name:literal)*) => { dfa_set!([$(concat!(r"(?i)\w{0,9}", $name, r".{0,20}\b([a-f\d]{8})\b")),*]) };
    }
    let set = keys!("alfa" "bravo" "charlie" "delta" "echo" "foxtrot" "golf" "hotel" "india" "juliett"
        "kilo" "lima" "mike" "november" "oscar" "papa" "quebec" "romeo" "sierra" "tango" "uniform"
        "victor" "whiskey" "xray" "yankee" "zulu" "zero" "three" "four" "five" "seven" "eight");
    let text = "my_ZULU key: 0123abcd, and the \u{212A}ilo is deadbeef";
    assert!(set.matches(text).iter().eq([10, 25]));
    assert_eq!(&set.first_rule(text).unwrap()[1], "deadbeef");
    assert_eq!(set.find(text).unwrap().as_str(), "my_ZULU key: 0123abcd");
    let mut patterns = Vec::new();
    set.find_reader(text.as_bytes(), |found| patterns.push(found.pattern())).unwrap();
    assert_eq!(patterns, [25, 10]);
}
