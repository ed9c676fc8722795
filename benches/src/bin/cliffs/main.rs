//! Hunts for inputs on which we are far slower than `regex`: thousands of patterns, through
//! `dynamic`, on four kinds of haystack and by four methods. `--quick` takes every fourth pattern.

mod known;
mod patterns;

use fastrand::Rng;
use regex_aot::dynamic::Regex;
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::{ENGLISH, LOG, PYTHON};
use regex_aot_benches::ratios::{self, Ratio};
use regex_aot_benches::sample::Sampler;
use regex_aot_benches::timing::Contender;
use std::hint::black_box;

const HAYSTACK_BYTES: usize = 32 << 10;
const KINDS: [&str; 4] = ["prose", "code", "log", "own"];
const METHODS: [&str; 4] = ["is_match", "find_iter", "captures", "shortest_match"];

/// One pattern, compiled by both.
struct Pair {
    theirs: regex::Regex,
    ours: Regex,
    about: String,
}

impl Pair {
    /// `None` if `regex` refuses the pattern.
    fn new(args: &Args, name: &str, pattern: &str) -> Option<Pair> {
        let theirs = regex::Regex::new(pattern).ok()?;
        let ours = Regex::new(pattern).unwrap_or_else(|error| panic!("{name}: {error}"));
        if args.plans {
            eprintln!("{name}: {pattern}\n{}", ours.explain());
        }
        let about = format!("{}\t{}", ratios::quoted(pattern), ours.strategies().join(", "));
        Some(Pair { theirs, ours, about })
    }

    fn measure(&self, args: &Args, name: String, method: &'static str, haystack: &str) -> Ratio {
        macro_rules! contender {
            ($name:literal, $regex:expr) => {
                Contender::new($name, || {
                    let (regex, haystack) = (&$regex, black_box(haystack));
                    match method {
                        "is_match" => regex.is_match(haystack).into(),
                        "find_iter" => regex.find_iter(haystack).count(),
                        "captures" => regex.captures(haystack).map_or(0, |groups| groups.len()),
                        // `regex` does not promise the earliest end.
                        "shortest_match" => regex.shortest_match(haystack).is_some().into(),
                        _ => unreachable!("{method} is not among `METHODS`"),
                    }
                })
            };
        }
        let measure = |name| {
            let contenders = [contender!("regex", self.theirs), contender!("ours", self.ours)];
            Ratio::measure(args, name, method, self.about.clone(), 1, contenders)
        };
        // Among so many brief timings some are disturbed, so a loss is timed again.
        let first = measure(name);
        if first.value() < 0.9 { measure(first.name) } else { first }
    }
}

/// Some lines of `text`.
fn excerpt<'t>(rng: &mut Rng, text: &'t str) -> &'t str {
    let from = text.floor_char_boundary(rng.usize(..text.len() - 2 * HAYSTACK_BYTES));
    let rest = text[from..].split_once('\n').map_or("", |(_, rest)| rest);
    &rest[..rest.floor_char_boundary(HAYSTACK_BYTES)]
}

/// Strings of the pattern, most or all of which lack their start, their end or one character.
fn own_haystack(rng: &mut Rng, pattern: &str) -> String {
    let sampler = Sampler::new(pattern);
    let whole_one_in = [2, 20, u32::MAX][rng.usize(..3)];
    let (mut haystack, mut sample) = (String::new(), String::new());
    while haystack.len() < HAYSTACK_BYTES {
        sample.clear();
        sampler.write(rng, &mut sample);
        if !sample.is_empty() && rng.u32(..whole_one_in) != 0 {
            let at = sample.floor_char_boundary(rng.usize(..sample.len()));
            match rng.u8(..3) {
                0 => sample.truncate(at),
                1 => sample.replace_range(..sample.ceil_char_boundary(at + 1), ""),
                _ => _ = sample.remove(at),
            }
        }
        haystack.extend([sample.as_str(), if rng.u8(..8) == 0 { "\n" } else { " " }]);
    }
    haystack
}

fn main() {
    let args = Args::from_env();
    let texts = [ENGLISH, PYTHON, LOG].map(|corpus| corpus.load());
    let mut ratios = known::measure(&args, &texts[0], &texts[2]);
    let mut compiled = 0;
    let step = if args.quick && !args.names_rows() { 4 } else { 1 };
    for (name, pattern) in patterns::all(&texts).into_iter().step_by(step) {
        let rows = KINDS.iter().enumerate().flat_map(|(index, kind)| {
            METHODS.map(|method| (index, method, format!("{name}/{kind}/{method}")))
        });
        let rows = Vec::from_iter(rows.filter(|(_, _, row)| args.selects(row)));
        if rows.is_empty() {
            continue;
        }
        let Some(pair) = Pair::new(&args, &name, &pattern) else { continue };
        compiled += 1;
        // The seed depends on the pattern alone, so that a row is the same when it runs alone.
        let seed =
            pattern.bytes().fold(0_u64, |seed, byte| seed.wrapping_mul(31) ^ u64::from(byte));
        let rng = &mut Rng::with_seed(seed);
        let [prose, code, log] = texts.each_ref().map(|text| excerpt(rng, text));
        let haystacks = [prose, code, log, &own_haystack(rng, &pattern)];
        for (kind, method, row) in rows {
            ratios.push(pair.measure(&args, row, method, haystacks[kind]));
        }
    }
    println!("{compiled} patterns.\n");
    ratios::report(&args, ratios, &METHODS, 60);
}
