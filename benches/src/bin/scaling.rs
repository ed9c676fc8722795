//! Each engine on its worst input, and on ten times as much: the time, and the heap at its peak.

use regex_aot::dynamic::{Builder, Engine, Regex};
use regex_aot_benches::args::Args;
use regex_aot_benches::made::coin_flips;
use regex_aot_benches::table::{print_head, print_line, rounded};
use regex_aot_benches::timing::{Contender, measure};

const SMALL: usize = 50_000;

/// Makes a haystack of about the given length, and says how many matches it has.
type Worst = fn(usize) -> (String, usize);

/// The engine, whether prefilters are on, what is hard about the case, the pattern and the input.
#[rustfmt::skip]
const CASES: [(Engine, bool, &str, &str, Worst); 15] = [
    (Engine::Auto, true, "overshoot", ".*[^A-Z]|[A-Z]", |len| ("A".repeat(len), len)),
    (Engine::Auto, true, "overshoot after a literal", "x.*y|x", |len| ("x".repeat(len), len)),
    (Engine::Auto, true, "suffix in vain", "[A-Z][a-z]*ing", |len| ("ing".repeat(len / 3), 0)),
    (Engine::Auto, true, "inner literal in vain", r"\w+@[\w@]+\.", |len| ("a@".repeat(len / 2), 0)),
    (Engine::Auto, true, "exponential DFA", "[ab]*a[ab]{40}c", ending_in_a_match),
    (Engine::Table, false, "overshoot", "x.*y|x", |len| ("x".repeat(len), len)),
    (Engine::Nfa, false, "overshoot", "x.*y|x", |len| ("x".repeat(len), len)),
    (Engine::Nfa, false, "every state alive", "(?:a?){30}a{30}b", |len| ("a".repeat(len), 0)),
    (Engine::Lazy, false, "overshoot", "x.*y|x", |len| ("x".repeat(len), len)),
    (Engine::Lazy, false, "thrashing cache", "[ab]*a[ab]{40}c", ending_in_a_match),
    (Engine::Backtrack, false, "overshoot", "x.*y|x", |len| ("x".repeat(len), len)),
    (Engine::Backtrack, false, "nested repeats", "(?:a+a+)+b", |len| ("a".repeat(len), 0)),
    (Engine::Kmp, false, "fails at the end", "aaaaaaaaaaaaaaaaaaaaaaab", |len| ("a".repeat(len), 0)),
    (Engine::BoyerMoore, false, "fails at the start", "baaaaaaaaaaaaaaaaaaaaaaa", |len| ("a".repeat(len), 0)),
    (Engine::AhoCorasick, false, "longer word fails", "aaaaaaaaaaaaaaab|a", |len| ("a".repeat(len), len)),
];

fn ending_in_a_match(len: usize) -> (String, usize) {
    (coin_flips(len).replace('c', "a") + &"a".repeat(41) + "c", 1)
}

/// Measured on a new thread with a new regex, so that a cache kept by either is counted.
fn peak_heap(build: impl Fn() -> Regex + Sync, haystack: &str) -> u64 {
    let search = || {
        let regex = build();
        allocation_counter::measure(|| _ = std::hint::black_box(regex.find_iter(haystack).count()))
    };
    std::thread::scope(|scope| scope.spawn(search).join().expect("a search").bytes_max)
}

fn main() {
    let args = Args::from_env();
    print_head(
        ["MB/s at 1×", "time, 10× ÷ 1×", "heap at 1×", "heap at 10×"].map(String::from).into(),
    );
    for (engine, prefilter, hardship, pattern, worst) in CASES {
        let name = format!("{engine}: {hardship}");
        if !args.selects(&name) {
            continue;
        }
        let build =
            || Builder::new(pattern).engine(engine).prefilter(prefilter).build().expect(pattern);
        let (regex, inputs) = (&build(), [worst(SMALL), worst(10 * SMALL)]);
        let mut contenders = inputs
            .each_ref()
            .map(|(haystack, _)| Contender::new("", || regex.find_iter(haystack).count()));
        let timings = measure(&args, &mut contenders);
        for (timing, (_, count)) in timings.iter().zip(&inputs) {
            assert_eq!(timing.count, *count, "{name}");
        }
        let times = [
            rounded(SMALL as f64 / timings[0].seconds / 1e6),
            rounded(timings[1].seconds / timings[0].seconds),
        ];
        let heaps = inputs
            .each_ref()
            .map(|(haystack, _)| format!("{} KB", peak_heap(build, haystack).div_ceil(1000)));
        print_line(&name, times.into_iter().chain(heaps));
    }
}
