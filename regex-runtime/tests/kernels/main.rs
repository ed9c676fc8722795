//! Every vector kernel against a plain loop: on each instruction set that this CPU has, at every
//! length up to three blocks and every alignment, on Unix with an unreadable page on either side.

#[cfg_attr(not(unix), path = "unguarded.rs")]
mod guarded;

use guarded::GuardedPage;
use regex_aot_compiler::options::Options;
use regex_aot_runtime::api::program::OwnedProgram;
use regex_aot_runtime::generated::{
    ByteProbes, ClassProbes, ClassRun, Nibbles, Probes, Skip, Teddy,
};
use regex_aot_runtime::prefilter::Prefilter;
use regex_aot_runtime::roles::Span;
use regex_aot_runtime::roles::cursor::Cursor;
use regex_aot_runtime::roles::spans::Spans;
use regex_aot_runtime::simd::{Level, limit_level};
use std::sync::Mutex;

const MAX_LEN: usize = 3 * 64 + 20;

/// The vector level belongs to the process, so the tests take turns.
static TURN: Mutex<()> = Mutex::new(());

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// `len` bytes of `pieces`. The first piece makes up anything from none to nearly all of it.
    fn text(&mut self, pieces: &[&[u8]], len: usize) -> Vec<u8> {
        let (mut text, bias) = (Vec::new(), [1, 2, 8, 100][self.below(4)]);
        while text.len() < len {
            let piece = if self.below(bias) == 0 { self.below(pieces.len()) } else { 0 };
            text.extend_from_slice(pieces[piece]);
        }
        text.truncate(len);
        text
    }
}

/// Checks that `actual` equals `expected` on haystacks made of `pieces`, from two starts each.
fn compare<T: PartialEq + std::fmt::Debug>(
    name: &str,
    pieces: &[&[u8]],
    expected: impl Fn(&[u8], usize) -> T,
    actual: impl Fn(&[u8], usize) -> T,
) {
    let mut random = Random(1);
    compare_on(name, (0..=MAX_LEN).map(|len| random.text(pieces, len)), expected, actual);
}

/// The same on the given `contents`.
fn compare_on<T: PartialEq + std::fmt::Debug>(
    name: &str,
    contents: impl Iterator<Item = Vec<u8>>,
    expected: impl Fn(&[u8], usize) -> T,
    actual: impl Fn(&[u8], usize) -> T,
) {
    let _turn = TURN.lock();
    let (mut page, mut random) = (GuardedPage::new(), Random(2));
    for content in contents {
        for at in [0, random.below(content.len() + 1)] {
            let expected = expected(&content, at);
            for level in [
                Level::Portable,
                Level::Simd128,
                Level::Neon,
                Level::Ssse3,
                Level::Avx2,
                Level::Avx512,
            ] {
                if limit_level(level) == level {
                    page.each_placement(&content, random.below(64), |haystack| {
                        assert_eq!(
                            actual(haystack, at),
                            expected,
                            "{name}, {level:?}, from {at} in {}",
                            content.escape_ascii()
                        );
                    });
                }
            }
        }
    }
}

fn all_hits(filter: &dyn Prefilter, haystack: &[u8], mut at: usize) -> Vec<usize> {
    let mut places = Vec::new();
    loop {
        let hits = filter.scan(haystack, at);
        places.extend((0..64).filter(|bit| hits.mask >> bit & 1 != 0).map(|bit| hits.base + bit));
        match places.last() {
            Some(last) if hits.mask != 0 => at = last + 1,
            _ => return places,
        }
    }
}

/// Checks that `filter` reports exactly the places where `passes` holds for the rest of the haystack.
fn compare_filter(name: &str, filter: &dyn Prefilter, passes: impl Fn(&[u8]) -> bool) {
    let expected = |haystack: &[u8], at: usize| {
        (at..haystack.len()).filter(|&place| passes(&haystack[place..])).collect()
    };
    compare(
        name,
        &[b"-", b"a", b"A", b"aaaaaaaaaaaaaaaaaaaa", b"b", b"\0", b"\xE1"],
        expected,
        |haystack, at| all_hits(filter, haystack, at),
    );
}

/// Tables in which set `n` holds the byte `bytes[n]`.
fn tables(bytes: &[u8]) -> Nibbles {
    let mut tables = Nibbles::default();
    for (set, &byte) in bytes.iter().enumerate() {
        tables.low[usize::from(byte & 15)] |= 1 << set;
        tables.high[usize::from(byte >> 4)] |= 1 << set;
    }
    tables
}

const OFFSETS: [u8; 4] = [2, 0, 15, 7];

/// The first `count` offsets. Spare probes repeat the last.
fn offsets(count: usize) -> [u8; 4] {
    std::array::from_fn(|probe| OFFSETS[probe.min(count - 1)])
}

fn furthest(count: usize) -> u8 {
    OFFSETS[..count].iter().copied().fold(0, u8::max)
}

/// The probed bytes, if they are all there.
fn probed(rest: &[u8], count: usize) -> Option<Vec<u8>> {
    OFFSETS[..count].iter().map(|&offset| rest.get(usize::from(offset)).copied()).collect()
}

#[test]
fn byte_probes() {
    // A zero is what a masked load puts in the lanes past the end.
    for (care, value) in [(0xFF, b'a'), (0xDF, b'A'), (0xFF, 0), (0x7C, 0x60)] {
        for count in 1..=4 {
            let filter = ByteProbes {
                count: count as u8,
                offsets: offsets(count),
                furthest: furthest(count),
                cares: [care; 4],
                values: [value; 4],
                rare: None,
            };
            let passes = |rest: &[u8]| {
                probed(rest, count)
                    .is_some_and(|bytes| bytes.iter().all(|byte| byte & care == value))
            };
            compare_filter("byte probes", &filter, passes);
        }
    }
}

#[test]
fn class_probes_and_teddy() {
    let members = [b'a', b'b', 0, 0xE1];
    for count in 1..=4 {
        let probes = Probes {
            rare: None,
            count: count as u8,
            offsets: offsets(count),
            furthest: furthest(count),
            tables: [tables(&members); 4],
        };
        let in_any = |rest: &[u8]| {
            probed(rest, count).is_some_and(|bytes| bytes.iter().all(|byte| members.contains(byte)))
        };
        compare_filter("class probes", &ClassProbes(probes.clone()), in_any);
        let in_one = |rest: &[u8]| {
            in_any(rest)
                && probed(rest, count)
                    .is_some_and(|bytes| bytes.iter().all(|&byte| byte == bytes[0]))
        };
        compare_filter("teddy", &Teddy(probes), in_one);
    }
}

#[test]
fn rare_bytes_take_turns_with_their_scans() {
    let (offsets, furthest) = (offsets(2), furthest(2));
    let (tables, rare) = ([tables(b"a"); 4], Some([2, b'a']));
    let bytes =
        ByteProbes { count: 2, offsets, furthest, cares: [0xFF; 4], values: [b'a'; 4], rare };
    let teddy = Teddy(Probes { count: 2, offsets, furthest, tables, rare });
    for filter in [&bytes as &dyn Prefilter, &teddy] {
        let mut random = Random(3);
        let contents = (0..60).map(|index| {
            let mut content = vec![b'-'; 2100 + random.below(1800)];
            for piece in [&b"a"[..], b"a-a", b"a", b"a-a"].into_iter().take(index % 5) {
                let place = content.len() - piece.len() - random.below([3, 80, 1000][index % 3]);
                content[place..][..piece.len()].copy_from_slice(piece);
            }
            content
        });
        let expected = |haystack: &[u8], at: usize| {
            let passes =
                |&place: &usize| probed(&haystack[place..], 2).is_some_and(|at| at == b"aa");
            (at..haystack.len()).filter(passes).collect()
        };
        compare_on("rare bytes", contents, expected, |haystack, at| all_hits(filter, haystack, at));
    }
}

#[test]
fn class_run() {
    for len in [1, 2, 7, 16, 32] {
        let passes = |rest: &[u8]| {
            rest.get(..len).is_some_and(|run| run.iter().all(|byte| b"ab\0".contains(byte)))
        };
        compare_filter("class run", &ClassRun { class: tables(b"ab\0"), len: len as u8 }, passes);
    }
}

const MIXED_TEXT: &[&[u8]] = &[
    b"a",
    b" ",
    b"\"",
    b"\0",
    b"7",
    "я".as_bytes(),
    "мирмирмир".as_bytes(),
    "×".as_bytes(),
    "中".as_bytes(),
    "ह".as_bytes(),
    "𝒜".as_bytes(),
    b"\x80",
    b"\xD0",
    b"\xC0\x80",
    b"\xE0\x80\x80",
    b"\xED\xA0\x80",
    b"\xE4\xB8",
];

/// A scan may stop early, since the DFA reads on, so the test steps over what it leaves.
#[test]
fn loop_scan() {
    for (wide, spare) in [(false, [0, 0]), (true, [0, 0]), (true, [0x23, 0x7F - 0x23])] {
        let skip = Skip { ranges: [[0, 0x21], [0x23, 0x7F - 0x23], spare, spare], wide };
        let staying = |rest: &[u8]| {
            let next = rest.utf8_chunks().next()?.valid().chars().next()?;
            (next != '"' && (wide || next.is_ascii())).then_some(next.len_utf8())
        };
        let run_on = |haystack: &[u8], mut at: usize, scan: &dyn Fn(usize) -> usize| loop {
            at = scan(at);
            match staying(&haystack[at..haystack.len().min(at + 4)]) {
                Some(len) => at += len,
                None => return at,
            }
        };
        for pieces in [MIXED_TEXT, &MIXED_TEXT[5..]] {
            let actual =
                |haystack: &[u8], at| run_on(haystack, at, &|at| skip.apply::<2>(haystack, at));
            compare("loop scan", pieces, |haystack, at| run_on(haystack, at, &|at| at), actual);
        }
    }
}

/// The kernels that only a whole plan can reach, against the same pattern with no vector code.
#[test]
fn planned_kernels() {
    let words = |count: usize, len: usize| {
        let mut random = Random(2);
        let mut word = || {
            String::from_iter(
                (0..len + random.below(3)).map(|_| char::from(b'a' + random.below(26) as u8)),
            )
        };
        Vec::from_iter((0..count).map(|_| word()))
    };
    let (short, long) = (words(400, 4), words(200, 12));
    let word_pieces = |words: &[String]| {
        [&b" "[..], words[0].as_bytes(), words[1].as_bytes(), b"e"].map(<[u8]>::to_vec)
    };
    let mixed = Vec::from_iter(MIXED_TEXT.iter().map(|piece| piece.to_vec()));
    let runs = [
        r"\w+",
        r"\b\w+\b",
        r"\pL{2,5}",
        r"\b\w{3,70}\b",
        r"(?-u)[a\x00\x80]{2,}",
        r"[^ ]{66}",
        r"(?-u)[^7]{5}",
        r"\b[a-z]+\b",
    ];
    let mut cases = Vec::from_iter(runs.iter().flat_map(|run| {
        [0, 5].map(|first| (run.to_string(), "class runs", mixed[first..].to_vec()))
    }));
    cases.push((
        r"\p{Lu}\p{Ll}".into(),
        "whole characters",
        [&mixed[5..], &["Ям".into(), "Qa".into(), "Ａя".into()]].concat(),
    ));
    cases.push((r#"\w*"+7"#.into(), "inner piece", mixed.clone()));
    cases.push(("^a+(?: a*)?a$".into(), "shift DFA", mixed[..5].to_vec()));
    let near_misses = ["quiz-", "quiz=", "Quiz-a", "quiz-a", "q"].map(|piece| piece.into());
    cases.push(("quiz-a".into(), "exact", near_misses.into()));
    cases.push((short.join("|"), "byte pairs", word_pieces(&short).into()));
    cases.push((long.join("|") + "|a b c d e f g h", "hashed grams", word_pieces(&long).into()));

    for (pattern, strategy, pieces) in cases {
        let compile = |settings: &str| {
            regex_aot_compiler::compile(
                &[&pattern],
                &Options { text: false, ..settings.parse().unwrap() },
            )
            .unwrap()
        };
        let (quick, plain) =
            (compile("engine = auto"), compile("engine = lazy, prefilter = false"));
        assert!(quick.report.strategies.contains(&strategy), "{}", quick.report);
        let answers = |program: &OwnedProgram, haystack: &[u8], at| {
            let spans = Spans::new(&*program.search, haystack, Cursor::new(at, false));
            (program.test.is_match(haystack, at), Vec::<Span>::from_iter(spans))
        };
        let pieces = Vec::from_iter(pieces.iter().map(Vec::as_slice));
        let name = &pattern[..pattern.len().min(30)];
        compare(
            name,
            &pieces,
            |haystack, at| answers(&plain.program, haystack, at),
            |haystack, at| answers(&quick.program, haystack, at),
        );
    }
}
