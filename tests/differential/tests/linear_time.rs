//! Steps grow in proportion to the input: under every engine and for every method, on random
//! patterns and on haystacks that repeat a near miss.

use regex_aot::dynamic::bytes::Regex;
use regex_aot_differential::{GENERAL, LITERAL, Suite, builder};
use regex_aot_oracle::generate::{self, Family, Haystacks};
use regex_aot_oracle::{Chunking, Flag, Question, Rng, Spec, Tuning, settings};
use regex_aot_runtime::base::steps;

/// Each is four times the last, so a quadratic search takes four times the steps for each byte.
const LENGTHS: [usize; 3] = [500, 2_000, 8_000];

/// Up to this many steps a byte pass at once. A search that reads to the end once in every period
/// takes more.
const FEW_STEPS: usize = 10;

const PERIODS_FOR_EACH_PATTERN: usize = 6;

/// Describes the steps of `work` on copies of `period`, if those for each byte keep on doubling.
fn superlinear(period: &[u8], work: impl Fn(&[u8])) -> Option<String> {
    let mut counts: Vec<usize> = Vec::new();
    for len in LENGTHS {
        let haystack = period.repeat(len / period.len());
        steps::take();
        work(&haystack);
        let steps = steps::take();
        if steps <= counts.last().map_or(FEW_STEPS * len, |last| 8 * last) {
            return None;
        }
        counts.push(steps);
    }
    Some(format!("takes {counts:?} steps on {LENGTHS:?} bytes of \"{}\"", period.escape_ascii()))
}

/// Every kind of call that `spec` offers, on any haystack that starts with `period`.
fn questions(spec: &Spec, period: &[u8], rng: &mut Rng) -> Vec<Question> {
    use Question::*;
    let mut questions = Question::all(spec, period, rng);
    if !spec.set {
        let chunks = Chunking::Every(rng.pick(&[1, 7, 100, 5000]));
        questions.extend([
            ReplaceAll,
            Split,
            Scanner(chunks),
            FindReader(chunks),
            ReplaceReader(chunks),
        ]);
    }
    questions
}

fn visit_earliest_ends(regex: &Regex, haystack: &[u8]) {
    let next = |&at: &usize| regex.shortest_match_at(haystack, at).filter(|&end| end > at);
    std::iter::successors(Some(0), next).for_each(drop);
}

/// Checks `find_iter`, a loop of `shortest_match_at` and up to `most` other calls, on each period.
fn check(
    suite: &mut Suite,
    spec: &Spec,
    tuning: Tuning,
    periods: &[Vec<u8>],
    most: usize,
    rng: &mut Rng,
) {
    let Some(compiled) = suite.compile(spec, tuning) else { return };
    // Each call of its own must read all that a look-around does.
    let single = (!spec.set && !spec.text && !spec.has_forms())
        .then(|| builder(spec, tuning).build_bytes().unwrap());
    let fault = periods.iter().find_map(|period| {
        let mut questions = questions(spec, period, rng);
        while questions.len() > most {
            questions.swap_remove(rng.below(questions.len()));
        }
        let asked = [Question::FindIter].into_iter().chain(questions).find_map(|question| {
            let growth =
                superlinear(period, |haystack| _ = compiled.subject.ask(question, haystack))?;
            Some(format!("{question:?} {growth}"))
        });
        asked.or_else(|| {
            let regex = single.as_ref()?;
            let growth = superlinear(period, |haystack| visit_earliest_ends(regex, haystack))?;
            Some(format!("a loop of shortest_match_at {growth}"))
        })
    });
    if let Some(fault) = fault {
        suite.faults.add(format!(
            "{}: {fault} [{}]",
            spec.call(&tuning.as_options()),
            compiled.plan
        ));
    }
}

/// Half of the patterns go to the first of `tunings`, and the rest to each in turn.
fn check_random(tunings: &[Tuning], draw: impl Fn(usize, &mut Rng) -> (Spec, Vec<Vec<u8>>)) {
    let mut suite = Suite::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 100) {
        let rng = &mut Rng::for_item(!settings::seed(), index);
        let (spec, periods) = draw(index, rng);
        let tuning = tunings[index % 2 * (index / 2 % tunings.len())];
        check(&mut suite, &spec, tuning, &periods, 2, rng);
    }
    suite.finish();
}

/// A pattern of `family`, with the starts of some of its matches and near misses.
fn of_family(family: Family, index: usize, rng: &mut Rng) -> (Spec, Vec<Vec<u8>>) {
    let spec = generate::spec(family, index);
    let haystacks = Haystacks::new(&spec);
    let periods = std::iter::repeat_with(|| {
        let pieces = (0..rng.within(1..=3)).flat_map(|_| {
            let most = rng.pick(&[1, 2, 3, 8]);
            haystacks.draw_about(1, rng).into_iter().take(most)
        });
        let bytes = Vec::from_iter(pieces);
        Vec::from_iter(bytes.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()))
    });
    let periods = periods.filter(|period| !period.is_empty()).take(PERIODS_FOR_EACH_PATTERN);
    (spec, periods.collect())
}

#[test]
fn patterns_of_any_kind() {
    check_random(&GENERAL, |index, rng| of_family(Family::Any, index, rng));
}

#[test]
fn look_around_and_atomic_groups() {
    check_random(&GENERAL[..1], |index, rng| of_family(Family::Forms, index, rng));
}

#[test]
fn literals() {
    check_random(&LITERAL, |index, rng| of_family(Family::Literals, index, rng));
}

/// Branches that wait for an end that may never come, beside others that match early or start in vain.
#[test]
fn patterns_whose_attempts_run_far() {
    fn word(rng: &mut Rng, letters: &[&str], most: usize) -> String {
        (0..rng.within(1..=most)).map(|_| rng.pick(letters)).collect()
    }
    const LETTERS: [&str; 4] = ["x", "z", "é", " "];
    check_random(&GENERAL, |_, rng| {
        let (start, end) =
            (word(rng, &LETTERS, 2), rng.pick(&["y", "y", "yy", "x", r"\d", r"\b!"]));
        let gap = rng.pick(&[
            ".*",
            ".*?",
            "(.*)",
            "[^y]+",
            "(?s:.)*?",
            r"[\w ]*",
            "(?:..)*",
            "(?:x|z|é| )+",
        ]);
        let mut patterns = vec![format!("{start}{gap}{end}"), start];
        for _ in 0..rng.within(0..=2) {
            let other =
                word(rng, &LETTERS, 3) + rng.pick(&["", "", "", "+", r"\b", ".{2}q", ".*q"]);
            patterns.insert(rng.within(0..=patterns.len()), other);
        }
        let set = rng.one_in(4);
        let spec = Spec {
            patterns: if set { patterns } else { vec![patterns.join("|")] },
            set,
            text: rng.one_in(2),
            flags: Vec::from_iter(rng.one_in(4).then_some(Flag::Longest)),
        };
        (spec, (0..PERIODS_FOR_EACH_PATTERN).map(|_| word(rng, &LETTERS, 5).into()).collect())
    });
}

#[test]
fn false_starts_and_early_ends() {
    let bytes = |pattern| Spec { text: false, ..Spec::new(pattern) };
    let tags = Vec::from(["<[^>]*>", "<", "&amp;"].map(String::from));
    let cases = [
        (bytes("x.*y|x|zz"), "zx"),
        (bytes("x(.*)y|(x)|zz"), "zx"),
        (bytes(r"/\*(?s:.)*?\*/|/|=="), "a = b /* "),
        (Spec { patterns: tags, set: true, text: true, flags: vec![Flag::Longest] }, "a & b < c "),
        (bytes("<.*>"), "<a> "),
    ];
    let (mut suite, rng) = (Suite::default(), &mut Rng::new(1));
    for (spec, period) in cases {
        for tuning in GENERAL {
            check(&mut suite, &spec, tuning, &[period.into()], usize::MAX, rng);
        }
    }
    suite.finish();
}

/// Separate calls of `find` may each read to the end, so the check must object to these.
#[test]
fn a_quadratic_search_is_noticed() {
    let regex = Regex::new("x.*y|x").unwrap();
    let restart = |haystack: &[u8]| {
        (0..haystack.len())
            .step_by(20)
            .for_each(|at| assert!(regex.find_at(haystack, at).is_some()));
    };
    assert!(superlinear(b"x", restart).is_some());
}

#[test]
fn a_class_that_is_tied_to_the_end_is_searched_from_there() {
    for pattern in ["(?m:^).$", r"\b[a-z]+$"] {
        assert!(Regex::new(pattern).unwrap().strategies().contains(&"from end"), "{pattern}");
    }
}
