//! The same source text, compiled once against `regex` and once against this crate, must give the
//! same answers. That checks the signatures as well as the behaviour.

use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

const HAYSTACKS: [&str; 8] = [
    "",
    "a",
    "ab",
    "b=1, a=22,ab",
    ",a,,b,",
    "aé☃b",
    "\0\t\x01\x1b\x7f'\"a\r\n",
    "abcdefghijklmnopqrstuvwxyz abcdefghijklmnopqrstuvwxyz",
];

const TEMPLATES: [&str; 24] = [
    "",
    "é",
    "$",
    "$$",
    "$$$",
    "$$1",
    "$0",
    "[$1|$2]",
    "$1a",
    "${1}a",
    "$key",
    "${key}s",
    "$keys",
    "${",
    "${1",
    "${}",
    "$-",
    "$é",
    "${é}",
    "$01",
    "${+1}",
    "${$1}",
    "${1}${${2}",
    "$99999999999999999999999",
];

/// Declares a test that evaluates `$body` for each pattern and haystack, with both crates, for
/// text and for bytes. In it, `api` is the crate's module, and `$lift` turns a `&str` into a haystack.
macro_rules! same {
    ($name:ident, |$re:ident, $haystack:ident, $lift:pat_param| $body:expr) => {
        #[test]
        fn $name() {
            macro_rules! answer {
                ($api:path, $convert:expr, $regex:expr, $text:expr) => {{
                    #[allow(unused_imports)]
                    use $api as api;
                    let ($re, $haystack): (&api::Regex, _) = ($regex, $convert($text));
                    let $lift = $convert;
                    format!("{:?}", $body)
                }};
            }
            for (text, bytes) in &PATTERNS {
                let their_text = regex::Regex::new(text.as_str()).unwrap();
                let their_bytes = regex::bytes::Regex::new(text.as_str()).unwrap();
                for haystack in HAYSTACKS {
                    assert_eq!(
                        answer!(regex_aot, std::convert::identity::<&str>, text, haystack),
                        answer!(regex, std::convert::identity::<&str>, &their_text, haystack),
                        "{text:?} on {haystack:?}"
                    );
                    assert_eq!(
                        answer!(regex_aot::bytes, str::as_bytes, bytes, haystack),
                        answer!(regex::bytes, str::as_bytes, &their_bytes, haystack),
                        "{text:?} on the bytes {haystack:?}"
                    );
                }
            }
        }
    };
}

macro_rules! both {
    ($($pattern:expr),* $(,)?) => { [$((regex_aot::dfa!($pattern), regex_aot::bytes::dfa!($pattern))),*] };
}

static PATTERNS: [(regex_aot::Regex, regex_aot::bytes::Regex); 8] = both![
    "",
    ",",
    "a*",
    r"\b",
    "(?s).+",
    "(a)|(b)",
    r"(?<key>[a-z]+)(?:=(?<é>[0-9]+))?",
    "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(r)(s)(t)(u)(v)(w)(x)(y)(z)",
];

same!(the_pattern_and_its_groups, |re, _haystack, _| (
    (re.clone(), re.to_string(), format!("{re:>9}")),
    (re.captures_len(), re.static_captures_len()),
    (re.capture_names().len(), re.capture_names().collect::<Vec<_>>()),
));

same!(matches, |re, haystack, _| (
    (re.is_match(haystack), re.find(haystack), re.find_iter(haystack).count()),
    re.find_iter(haystack)
        .map(|m| (m, m.len(), m.is_empty(), m.range(), std::ops::Range::from(m)))
        .collect::<Vec<_>>(),
));

same!(searches_from_every_offset, |re, haystack, _| {
    let at = |start| {
        let shortest = re.shortest_match_at(haystack, start).is_some();
        let found = (re.find_at(haystack, start), re.captures_at(haystack, start));
        (re.is_match_at(haystack, start), shortest, found)
    };
    (0..=haystack.len() + 1).map(at).collect::<Vec<_>>()
});

same!(panics, |re, haystack, _| [
    panics_in(|| re.is_match_at(haystack, haystack.len() + 2)),
    panics_in(|| re.find_at(haystack, usize::MAX)),
    panics_in(|| re.captures(haystack).map(|groups| groups[2].len())),
    panics_in(|| re.captures(haystack).map(|groups| groups["é"].len())),
    panics_in(|| re.captures(haystack).map(|groups| groups.extract::<0>())),
    panics_in(|| re.captures(haystack).map(|groups| groups.extract::<1>())),
]);

same!(pieces, |re, haystack, _| {
    let limited = |limit| {
        let pieces = re.splitn(haystack, limit);
        (pieces.size_hint(), pieces.collect::<Vec<_>>())
    };
    (re.split(haystack).collect::<Vec<_>>(), [0, 1, 2, 3, 99].map(limited))
});

same!(groups, |re, haystack, _| {
    let describe = |groups: api::Captures<'_>| {
        let by_key = (groups.name("key"), groups.name("none"), groups.get(usize::MAX));
        let all = (groups.iter().len(), groups.iter().collect::<Vec<_>>());
        let one = (re.static_captures_len() == Some(2)).then(|| groups.extract::<1>());
        format!(
            "{:?} {groups:#?}",
            (groups.len(), groups.get_match(), &groups[0], by_key, all, one)
        )
    };
    re.captures_iter(haystack).map(describe).collect::<Vec<_>>()
});

same!(reused_locations, |re, haystack, _| {
    let mut locations = re.capture_locations();
    let fresh = (locations.len(), locations.get(0));
    let read = |start| {
        let found = re.captures_read_at(&mut locations, haystack, start);
        (found, [0, 1, 2, 26, 27].map(|group| locations.get(group)))
    };
    (fresh, (0..=haystack.len() + 1).map(read).collect::<Vec<_>>())
});

same!(templates, |re, haystack, lift| TEMPLATES.map(|template| {
    let results = [0, 1, 2].map(|limit| re.replacen(haystack, limit, lift(template)));
    (matches!(results[0], std::borrow::Cow::Borrowed(_)), results)
}));

same!(kinds_of_replacer, |re, haystack, lift| {
    use api::Replacer;
    let (owned, cow) = (lift("<$0>").to_owned(), std::borrow::Cow::from(lift("$0$0")));
    let mut calls = 0;
    let mut numbered = |_: &api::Captures<'_>| {
        calls += 1;
        format!("${calls}")
    };
    [
        re.replace(haystack, &owned),
        re.replace_all(haystack, owned),
        re.replace(haystack, &cow),
        re.replace_all(haystack, cow),
        re.replace_all(haystack, api::NoExpand(lift("$0"))),
        re.replacen(haystack, 2, numbered.by_ref()),
        re.replace_all(haystack, numbered),
    ]
});

fn panics_in<T>(action: impl FnOnce() -> T + UnwindSafe) -> bool {
    catch_unwind(action).is_err()
}

#[test]
fn invalid_utf8_in_haystacks_and_templates() {
    let ours = regex_aot::bytes::dfa!("(?s-u)(.)(.*)");
    let theirs = regex::bytes::Regex::new(ours.as_str()).unwrap();
    let haystack = b"\xFFa\xE2\x98\xC3\xA9\x80";
    assert_eq!(
        format!("{:?}", ours.captures(haystack)),
        format!("{:?}", theirs.captures(haystack))
    );
    assert_eq!(
        ours.replace(haystack, b"\xFE$2${\xFF}$1"),
        theirs.replace(haystack, b"\xFE$2${\xFF}$1")
    );
    assert_eq!(ours.replace(haystack, *b"$1"), theirs.replace(haystack, *b"$1"));
}

/// `regex` promises less here, so the values are written out.
#[test]
fn the_shortest_match_is_the_earliest_end() {
    assert_eq!(regex_aot::dfa!("a+").shortest_match("baaa"), Some(2));
    assert_eq!(regex_aot::dfa!("abcd|bc").shortest_match("abcd"), Some(3));
    assert_eq!(regex_aot::dfa!("a*").shortest_match_at("éa", 1), Some(2));
}

#[test]
fn escaping() {
    let text: String = ('\0'..='\u{100}').collect();
    assert_eq!(regex_aot::escape(&text), regex::escape(&text));
}

#[test]
fn locations_may_come_from_another_regex() {
    let mut locations = PATTERNS[0].0.capture_locations();
    assert!(PATTERNS[7].0.captures_read(&mut locations, HAYSTACKS[7]).is_some());
    assert_eq!(locations.get(26), Some((25, 26)));
}

#[test]
fn results_outlive_an_inline_regex() {
    const WORD: regex_aot::Regex = regex_aot::dfa!("[a-z]+");
    let from_const = WORD.find_iter("a b");
    let from_macro = regex_aot::dfa!("[a-z]+").split("1a2");
    let promoted: &'static regex_aot::Regex = &regex_aot::dfa!("a");
    assert_eq!((from_const.count(), from_macro.count(), promoted.as_str()), (2, 2, "a"));
}

#[test]
fn types_cross_threads_and_unwinding() {
    fn check<T: Send + Sync + UnwindSafe + RefUnwindSafe + Unpin>() {}
    check::<(regex_aot::Regex, regex_aot::RegexSet, regex_aot::ConstRegex)>();
    check::<(regex_aot::Captures, regex_aot::Matches, regex_aot::CaptureMatches)>();
    check::<(regex_aot::dynamic::Regex, regex_aot::dynamic::bytes::RegexSet)>();
    check::<(regex_aot::ParseError, regex_aot::dynamic::Error)>();
}
