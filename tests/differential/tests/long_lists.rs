//! Lists of literals that are hashed.

use regex_aot::dynamic::{Builder, Engine, ErrorKind, Syntax};
use regex_aot::{Status, StreamMatch, dfa, pattern};
use regex_aot_differential::{Suite, filler};
use regex_aot_oracle::settings;

fn long_list(words: &[&str]) -> Builder {
    Builder::any_of(words.iter().map(|&word| word.to_owned()).chain(filler()))
}

#[test]
fn random_lists() {
    let mut suite = Suite::default();
    (0..settings::number("REGEX_AOT_LISTS", 100)).for_each(|index| suite.check_random_list(index));
    let tally = suite.finish();
    assert!(tally.strategies["hashed words"] * 10 > tally.compiled * 9, "{tally:?}");
}

#[test]
fn an_ere_keeps_its_own_cases_and_raw_bytes() {
    let haystack = ["é É ı I i İ \u{212A} K k ſ S ".as_bytes(), b"CAF\xE9 caf\xE9s"].concat();
    for word in ["i", "ı", "İ", "k", "\u{212A}", "s", "É", "caf\u{FDD0}\u{E9}|k\nf\u{FDD0}\u{FF}"]
    {
        for (folds, unicode) in [(true, true), (true, false), (false, true)] {
            let spans = |builder: Builder| {
                let builder = builder.syntax(Syntax::Ere).whole_words(true);
                let regex = builder.case_insensitive(folds).unicode(unicode).build_bytes().unwrap();
                Vec::from_iter(regex.find_iter(&haystack).map(|found| found.range()))
            };
            let expected = spans(Builder::new(word).engine(Engine::Nfa));
            assert_eq!(spans(long_list(&[word])), expected, "{word:?}, {folds}, {unicode}");
        }
    }
}

#[test]
fn a_list_may_pass_the_limits_of_automata() {
    let key = |number: u64| format!("{:064x}", u128::from(number) * 0x9E37_79B9_7F4A_7C15);
    let list = Builder::any_of((0..70_000).map(key));
    let haystack = format!("{} {}, {}", key(70_000), key(69_999), key(65_536).to_uppercase());
    let set = list.clone().case_insensitive(true).build_set().unwrap();
    assert_eq!(Vec::from_iter(set.matches(&haystack)), [65_536, 69_999]);
    assert_eq!(set.find(&haystack).map(|found| found.pattern()), Some(69_999));
    assert!(set.explain().contains("and 69996 more"));
    let error = list.engine(Engine::Table).build().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooBig);
}

#[test]
fn a_set_gives_each_word_its_own_matches() {
    let long = "ab".repeat(130);
    let words = ["zz", "aba", "ab", "k", "AB", "aba", &long, "ba", ""];
    let haystack = format!("abababa AB \u{212A}k {long}ab ba").repeat(2);
    for (folds, fenced, count) in [(false, false, 9), (true, false, 8), (true, true, 9)] {
        let answers = |builder: Builder| {
            let set = builder.case_insensitive(folds).whole_words(fenced).build_set().unwrap();
            let all = set.find_all(&haystack).map(|found| (found.pattern(), found.range()));
            let first = set.first_rule(&haystack).unwrap();
            let mut streamed = Vec::new();
            let keep = |found: StreamMatch<'_>| streamed.push((found.pattern(), found.range()));
            set.find_reader(haystack.as_bytes(), keep).unwrap();
            (Vec::from_iter(all), first.pattern(), first.get(0).unwrap().range(), streamed)
        };
        let words = &words[..count];
        assert_eq!(answers(long_list(words)), answers(Builder::any_of(words)), "{folds}, {fenced}");
    }
}

#[test]
fn a_stream_decides_as_soon_as_it_can() {
    let regex = long_list(&["needle"]).build().unwrap();
    let mut stream = regex.stream();
    assert_eq!([stream.feed(b"a nee"), stream.feed(b"dle")], [Status::Pending, Status::Match]);
    let (mut scanner, mut starts) = (regex.scanner(), Vec::new());
    scanner.feed(b"a needle\n", |found| starts.push(found.start())).unwrap();
    assert_eq!(starts, [2]);
    let whole = long_list(&["needle"]).full_match(true).build().unwrap();
    assert_eq!(whole.stream().feed(b"needle needle"), Status::Dead);
}

#[test]
fn a_list_can_be_baked() {
    pattern!(A = "0123456789abcdefghij|0123456789|0123456789abcdefghijklmnopqrstuvwxyz");
    pattern!(B = format!("{A}|{A}|{A}|{A}|{A}|{A}|{A}|{A}"));
    pattern!(C = format!("{B}|{B}|{B}|{B}|{B}|{B}|{B}|{B}"));
    pattern!(D = format!("{C}|{C}|{C}|{C}|{C}|{C}|{C}|{C}"));
    let list = dfa!(format!("{D}|{D}|{D}|{D}|{D}|{D}|{D}|{D}|été"), case_insensitive, whole_words);
    let haystack = "0123456789a ÉTÉ, 0123456789";
    assert_eq!(Vec::from_iter(list.find_iter(haystack).map(|found| found.start())), [12, 19]);
    assert_eq!(list.stream().feed(haystack.as_bytes()), Status::Match);
}
