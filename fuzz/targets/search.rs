//! Any pattern, under any engine, compiles and matches as it does in `regex`.

#![no_main]

mod case;

use case::Case;
use regex_aot::dynamic::{Builder, Engine, ErrorKind};

/// `auto` has half of the runs, since it has the most strategies.
const FORCED: [Engine; 7] = [
    Engine::Table,
    Engine::Nfa,
    Engine::Lazy,
    Engine::Backtrack,
    Engine::Kmp,
    Engine::BoyerMoore,
    Engine::AhoCorasick,
];

/// Keeps each run short: larger patterns are left out.
const SIZE_LIMIT: usize = 100_000;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(input);
});

/// All that a regex of either crate, for text or bytes, says of a haystack.
macro_rules! answers {
    ($regex:expr, $haystack:expr, $start:expr) => {{
        let (regex, haystack, start) = (&$regex, $haystack, $start.min($haystack.len()));
        let groups = regex.captures_iter(haystack).map(|groups| {
            let spans = groups.iter().map(|group| group.map(|m| m.range()));
            spans.collect::<Vec<_>>()
        });
        (
            (regex.is_match(haystack), regex.shortest_match(haystack).is_some()),
            regex.find_at(haystack, start).map(|m| m.range()),
            regex.find_iter(haystack).map(|m| m.range()).collect::<Vec<_>>(),
            groups.collect::<Vec<_>>(),
        )
    }};
}

fn check(input: &[u8]) -> Option<()> {
    let mut case = Case::read(input)?;
    let engine = FORCED.get(case.number(4)).copied().unwrap_or_default();
    let (text, unicode, case_insensitive) = (case.flag(), case.flag(), case.flag());
    let builder = Builder::new(case.pattern)
        .unicode(unicode)
        .case_insensitive(case_insensitive)
        .engine(engine)
        .prefilter(!case.flag())
        .max_states(if case.flag() { 4 } else { 300 });
    // Repeats make a haystack long enough for the vector loops.
    let haystack = case.haystack.repeat(if case.flag() { 9 } else { 1 });
    let start = case.number(3);

    macro_rules! compare {
        ($theirs:ty, $build:ident, $haystack:expr) => {{
            let mut theirs = <$theirs>::new(case.pattern);
            theirs.unicode(unicode).case_insensitive(case_insensitive);
            let theirs = match theirs.size_limit(SIZE_LIMIT).build() {
                Err(regex::Error::CompiledTooBig(_)) => return None,
                theirs => theirs,
            };
            match (builder.$build(), theirs) {
                (Ok(ours), Ok(theirs)) => assert_eq!(
                    answers!(ours, $haystack, start),
                    answers!(theirs, $haystack, start),
                    "{builder:?} on {:?} from {start}",
                    $haystack
                ),
                (Err(_), Err(_)) => {}
                (Err(error), _) if error.kind() == ErrorKind::Engine && engine != Engine::Auto => {}
                (ours, theirs) => panic!("{builder:?} gives {ours:?}, but regex {theirs:?}"),
            }
        }};
    }
    if text {
        compare!(regex::RegexBuilder, build, &*String::from_utf8_lossy(&haystack));
    } else {
        compare!(regex::bytes::RegexBuilder, build_bytes, &haystack[..]);
    }
    Some(())
}
