//! The steps of every method of a set that is taken apart grow linearly with the haystack.

use regex_aot::__private::base::steps;
use regex_aot::bytes::RegexSet;
use regex_aot::source::Owned;
use regex_aot_differential::{builder, taken_apart};
use regex_aot_oracle::generate::{self, Family, Haystacks};
use regex_aot_oracle::{Flag, Rng, Spec, Tuning, settings};

type Method = fn(&RegexSet<Owned>, &[u8]) -> usize;

const METHODS: [(&str, Method); 6] = [
    ("is_match", |set, haystack| usize::from(set.is_match(haystack))),
    ("matches", |set, haystack| set.matches(haystack).iter().count()),
    ("first_rule", |set, haystack| set.first_rule(haystack).map_or(0, |first| first.len())),
    ("captures_iter", |set, haystack| set.captures_iter(haystack).count()),
    ("find_all", |set, haystack| set.find_all(haystack).count()),
    ("scanner", |set, haystack| {
        let (mut scanner, mut count) = (set.scanner(), 0);
        haystack.chunks(100).for_each(|chunk| scanner.feed(chunk, |_| count += 1).unwrap());
        scanner.finish(|_| count += 1).unwrap();
        count
    }),
];

/// Rules, and a text whose repeats make a naive search of them quadratic or worse.
const HARD: [(&[&str], &str); 10] = [
    (&["x.*y|x", "zz"], "zx"),
    (&[r"/\*(?s:.)*?\*/", "/", "=="], "a = b /* "),
    (&["ab", "b.*z"], "ab"),
    (&["ab", "b.*"], "ab"),
    (&["key.*[=:]", "other"], "key "),
    (&["[A-Z][a-z]*ing", "in"], "ing"),
    (&[r"(?s).*?foo", "bar"], "foo bar "),
    (&[r"[^!]*![^!]*foo", "o"], "foo"),
    (&["(?:a|aa)*b", "c"], "a"),
    (&["(a*)*b", "(?:a+a+)+c", "a"], "a"),
];

fn assert_linear(spec: &Spec, period: &[u8]) {
    assert_linear_as(&RegexSet::<Owned>::__new(taken_apart(spec)), spec, period);
}

fn assert_linear_as(set: &RegexSet<Owned>, spec: &Spec, period: &[u8]) {
    for (name, method) in METHODS {
        let steps_on = |len: usize| {
            let haystack = period.repeat(len.div_ceil(period.len()));
            steps::take();
            std::hint::black_box(method(set, &haystack));
            steps::take()
        };
        // Waste is allowed in proportion to the haystack, so growth can run ahead for a while.
        let is_linear = |len| steps_on(4 * len) <= 6 * steps_on(len) + 4 * len;
        let (call, period) = (spec.call(&[]), period.escape_ascii());
        assert!(is_linear(400) || is_linear(3200), "{name} of {call} on repeats of b\"{period}\"");
    }
}

#[test]
fn known_hard_sets_are_linear() {
    for (rules, period) in HARD {
        let patterns = rules.iter().map(|&rule| rule.into()).collect();
        let spec = Spec { patterns, set: true, text: false, flags: Vec::new() };
        assert_linear(&spec, period.as_bytes());
        assert_linear(&spec.with(Flag::Longest), period.as_bytes());
    }
}

#[test]
fn rules_that_look_around_are_linear() {
    let rules = ["key(?=.*z)", "(?<=z.*)key", "(?>(?:key)+)b|e", "(?<!y)key.*=", "(?:key)+;"];
    let patterns = rules.map(String::from).into();
    let spec = Spec { patterns, set: true, text: false, flags: Vec::new() };
    let set = builder(&spec, Tuning::engine("auto").budget(2)).build_bytes_set().unwrap();
    assert!(set.strategies().contains(&"rules"), "{}", set.explain());
    assert_linear_as(&set, &spec, b"key");
}

#[test]
fn random_sets_are_linear_on_near_misses() {
    let specs = (0..).map(|index| Spec { text: false, ..generate::spec(Family::Any, index) });
    let rng = &mut Rng::new(settings::seed());
    let small_sets = specs.filter(|spec| spec.set && (1..=5).contains(&spec.patterns.len()));
    for spec in small_sets.take(settings::number("REGEX_AOT_PATTERNS", 10)) {
        let mut period = Haystacks::new(&spec).draw_short(rng);
        period.truncate(rng.within(1..=12));
        if !period.is_empty() {
            assert_linear(&spec, &period);
        }
    }
}
