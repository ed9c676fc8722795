//! Engines past the points where they change method, which small random tests do not reach.

use regex_aot_compiler::options::Options;
use regex_aot_runtime::api::bytes::Regex;
use regex_aot_runtime::api::source::Owned;
use std::sync::Barrier;

fn compile(pattern: &str, settings: &str) -> Regex<Owned> {
    let options = Options { text: false, ..settings.parse().unwrap() };
    Regex::__new(regex_aot_compiler::compile(&[pattern], &options).unwrap().program)
}

fn spans(regex: &Regex<Owned>, haystack: &[u8]) -> Vec<(usize, usize)> {
    regex.find_iter(haystack).map(|found| (found.start(), found.end())).collect()
}

/// Random `a` and `b`, with a `c` now and then.
fn flips(len: usize) -> Vec<u8> {
    let states = std::iter::successors(Some(1_u64), |state| {
        Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    });
    states
        .take(len)
        .map(|state| if state >> 55 == 0 { b'c' } else { b'a' + (state >> 54 & 1) as u8 })
        .collect()
}

/// The matches of `a[ab]{20}c`.
fn gaps(haystack: &[u8]) -> Vec<(usize, usize)> {
    let fits =
        |window: &[u8]| window[0] == b'a' && window[21] == b'c' && !window[..21].contains(&b'c');
    haystack
        .windows(22)
        .enumerate()
        .filter(|(_, window)| fits(window))
        .map(|(start, _)| (start, start + 22))
        .collect()
}

#[test]
fn a_lazy_dfa_is_right_while_its_cache_fills_and_thrashes() {
    let haystack = flips(200_000);
    let expected = gaps(&haystack);
    assert!(expected.len() > 100);
    assert_eq!(
        spans(&compile("a[ab]{20}c", "engine = lazy, prefilter = false"), &haystack),
        expected
    );
}

#[test]
fn a_lazy_dfa_serves_more_threads_than_its_pool_has_slots() {
    const THREADS: usize = 40;
    let (haystack, regex) =
        (flips(4_000), compile("a[ab]{20}c", "engine = lazy, prefilter = false"));
    let (expected, start) = (gaps(&haystack), Barrier::new(THREADS));
    assert!(!expected.is_empty());
    std::thread::scope(|scope| {
        for _ in 0..THREADS {
            scope.spawn(|| {
                start.wait();
                assert_eq!(spans(&regex, &haystack), expected);
            });
        }
    });
}

#[test]
fn simulation_finds_thousands_of_groups_in_several_passes() {
    let regex = compile(&"([a-z])-?".repeat(1500), "engine = nfa");
    let haystack = b"x-".repeat(1500);
    let captures = regex.captures(&haystack).unwrap();
    for group in 1..=1500 {
        assert_eq!(captures.get(group).unwrap().range(), 2 * group - 2..2 * group - 1);
    }
}

#[test]
fn backtracking_hands_a_long_span_to_simulation() {
    let haystack = [b"a".repeat(300_000), b"b".to_vec()].concat();
    let captures = compile("(a*)(a)(b|c)", "engine = backtrack").captures(&haystack).unwrap();
    assert_eq!(captures.get(2).unwrap().range(), 299_999..300_000);
}

#[test]
fn an_alphabet_may_have_more_classes_than_a_byte_can_name() {
    let characters = Vec::from_iter(('\u{4E00}'..).take(600));
    let pairs =
        Vec::from_iter(characters.chunks(2).map(|pair| format!(r"{}\d*{}", pair[0], pair[1])));
    let haystack = String::from_iter(&characters[1..]);
    let expected = Vec::from_iter((0..299).map(|pair| (3 + 6 * pair, 9 + 6 * pair)));
    for settings in ["engine = auto", "engine = lazy", "engine = nfa"] {
        assert_eq!(
            spans(&compile(&pairs.join("|"), settings), haystack.as_bytes()),
            expected,
            "{settings}"
        );
    }
}

#[test]
fn an_alphabet_may_tell_all_256_bytes_apart() {
    let pattern = String::from_iter((0..=255).map(|byte| format!(r"\x{byte:02x}+")));
    let haystack = Vec::from_iter((0..=255).chain([255]).chain(0..=255));
    for settings in
        ["engine = auto", "engine = table, prefilter = false", "engine = lazy", "engine = nfa"]
    {
        let regex = compile(&pattern, &format!("unicode = false, {settings}"));
        assert_eq!(spans(&regex, &haystack), [(0, 257), (257, 513)], "{settings}");
    }
}

#[test]
fn groups_in_a_reader_wait_for_the_unit_after_the_match() {
    for settings in ["engine = auto", "engine = nfa"] {
        for pattern in [r"(cat)\b|(cat)", r"^ *(?:(cat)$|(cat))"] {
            let (reader, mut output) =
                (std::io::Read::chain(&b"                         cat"[..], &b"s"[..]), Vec::new());
            compile(pattern, settings)
                .replace_reader(reader, &mut output, &b"<$1|$2>"[..])
                .unwrap();
            assert_eq!(output.trim_ascii(), b"<|cat>s", "{pattern}, {settings}");
        }
    }
}

#[test]
fn groups_that_end_inside_a_character_still_see_all_of_it() {
    let captures =
        compile(r"(?:(\b)|())(?-u:\xE4)x?", "prefilter = false").captures("中".as_bytes()).unwrap();
    assert_eq!(
        Vec::from_iter(captures.iter().map(|group| group.map(|group| group.range()))),
        [Some(0..1), Some(0..0), None]
    );
}

#[test]
fn a_staged_scan_misses_nothing_where_its_turns_meet() {
    let regex = compile(r"\(\d{3}\) \d{3}", "engine = auto");
    for filler in [&b"-"[..], b"-------("] {
        for start in (490..530).chain(2540..2590) {
            let mut haystack = filler.repeat(3000 / filler.len());
            haystack.splice(start..start, *b"(555) 123");
            assert_eq!(spans(&regex, &haystack), [(start, start + 9)]);
        }
    }
}
