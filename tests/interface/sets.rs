//! Sets: which patterns match, and where.

use regex_aot::{RegexSet, bytes, dfa_set};

static SET: RegexSet = dfa_set!(["a+", r"\bb", "^c", "ab", "$"]);

#[test]
fn membership_is_that_of_regex() {
    let theirs = regex::RegexSet::new(SET.patterns()).unwrap();
    assert_eq!(format!("{SET:?}"), format!("{theirs:?}"));
    for haystack in ["", "ab", "cab b", "é b"] {
        for start in 0..=haystack.len() + 1 {
            let (ours, expected) =
                (SET.matches_at(haystack, start), theirs.matches_at(haystack, start));
            assert!(ours.iter().eq(expected.iter()), "{haystack:?} from {start}: {ours:?}");
            assert_eq!(SET.is_match_at(haystack, start), expected.matched_any());
            assert_eq!(ours.matched_any(), expected.matched_any());
            assert_eq!(ours.matched_all(), expected.matched_all());
            assert_eq!(ours.len(), expected.len());
            assert!((0..9).all(|index| ours.matched(index) == expected.matched(index)));
            assert!(ours.into_iter().rev().eq(expected.into_iter().rev()));
        }
    }
}

fn tokens<'h>(set: &RegexSet, haystack: &'h str) -> Vec<(usize, &'h str)> {
    set.find_iter(haystack).map(|m| (m.pattern(), m.as_str())).collect()
}

#[test]
fn the_earlier_pattern_wins_a_tie() {
    let first = dfa_set!(["if", "[a-z]+"]);
    assert_eq!(tokens(&first, "if iffy"), [(0, "if"), (0, "if"), (1, "fy")]);
    let longest = dfa_set!(&["if", "[a-z]+",], longest);
    assert_eq!(tokens(&longest, "if iffy"), [(0, "if"), (1, "iffy")]);
}

#[test]
fn a_match_knows_its_pattern_and_place() {
    let set = bytes::dfa_set!(["a", r"\xFF+"], unicode = false);
    let found = set.find_at(b"a.\xFF\xFF", 1).unwrap();
    assert_eq!((found.pattern(), found.start(), found.end(), found.len()), (1, 2, 4, 2));
    assert_eq!(found.as_bytes(), b"\xFF\xFF");
    assert_eq!(set.find(b"."), None);
}

#[test]
fn an_empty_set_matches_nothing() {
    for set in [dfa_set!([]), RegexSet::empty(), RegexSet::default()] {
        assert!(set.is_empty() && !set.is_match("") && !set.matches("a").matched_any());
        assert_eq!((set.find("a"), set.find_iter("a").count()), (None, 0));
    }
}
