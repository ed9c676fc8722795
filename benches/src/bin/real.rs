//! The patterns of real projects, called as those projects call them: on one short string at a time.

use fastrand::Rng;
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::{ENGLISH, LOG, PYTHON};
use regex_aot_benches::projects::{RealPattern, real_patterns};
use regex_aot_benches::ratios::{self, Ratio};
use regex_aot_benches::sample::Sampler;
use regex_aot_benches::timing::Contender;
use std::collections::BTreeSet;
use std::hint::black_box;

// Both are too many for the branch predictor to learn.
const LINES_OF_EACH_KIND: usize = 4000;
const MATCHING_STRINGS: usize = 4000;

const METHODS: [&str; 3] = ["is_match", "captures", "replace_all"];

/// The work of each of `METHODS`, with the same source text for every contender.
macro_rules! methods {
    ($regex:expr) => {
        (
            |strings: &[&str]| strings.iter().filter(|s| $regex.is_match(black_box(s))).count(),
            |strings: &[&str]| {
                let found = strings.iter().filter_map(|s| $regex.captures(black_box(s)));
                found.map(|groups| groups.iter().flatten().map(|g| g.end()).sum::<usize>()).sum()
            },
            |strings: &[&str]| {
                strings.iter().map(|s| $regex.replace_all(black_box(s), "-").len()).sum()
            },
        )
    };
}

#[allow(unused_macros, reason = "there are no calls without the projects")]
macro_rules! baked {
    ($pattern:literal) => {{
        static BAKED: regex_aot::Regex = regex_aot::dfa!($pattern);
        let (is_match, captures, replace_all) = methods!(BAKED);
        [is_match, captures, replace_all]
    }};
}

type Method<'a> = dyn Fn(&[&str]) -> usize + 'a;
type Baked = [fn(&[&str]) -> usize; 3];

static BAKED: &[Option<Baked>] = include!(concat!(env!("OUT_DIR"), "/real.rs"));

/// Different lines of code, prose and logs.
fn lines(rng: &mut Rng) -> Vec<String> {
    let of_kind = |text: String| {
        let mut lines = Vec::from_iter(BTreeSet::from_iter(text.lines()));
        rng.shuffle(&mut lines);
        Vec::from_iter(lines.into_iter().take(LINES_OF_EACH_KIND).map(String::from))
    };
    [PYTHON, ENGLISH, LOG].map(|corpus| corpus.load()).into_iter().flat_map(of_kind).collect()
}

/// The project's own strings that match, and then random matches among pieces of `lines`.
fn matching(
    rng: &mut Rng,
    real: &RealPattern,
    regex: &regex::Regex,
    lines: &[String],
) -> Vec<String> {
    let mut strings = Vec::from_iter(real.strings.iter().filter(|s| regex.is_match(s)).cloned());
    let sampler = Sampler::new(&real.pattern);
    let mut string = String::new();
    for _ in 0..50 * MATCHING_STRINGS {
        if strings.len() >= MATCHING_STRINGS {
            break;
        }
        // Either side may be bare, as an anchor needs.
        let context = |rng: &mut Rng| {
            let line = lines[rng.usize(..lines.len())].trim();
            rng.bool().then(|| &line[..line.floor_char_boundary(rng.usize(4..30))])
        };
        string.clear();
        string.extend(context(rng).into_iter().flat_map(|before| [before, " "]));
        sampler.write(rng, &mut string);
        string.extend(context(rng).into_iter().flat_map(|after| [" ", after]));
        if regex.is_match(&string) {
            strings.push(string.clone());
        }
    }
    strings
}

/// `strings` in random order, laid out one after another in `buffer` as a file's lines would be.
fn shuffled<'b>(rng: &mut Rng, mut strings: Vec<&String>, buffer: &'b mut String) -> Vec<&'b str> {
    rng.shuffle(&mut strings);
    *buffer = strings.iter().map(|string| string.as_str()).collect();
    let mut rest = buffer.as_str();
    let take = |string: &String| {
        let taken;
        (taken, rest) = rest.split_at(string.len());
        taken
    };
    strings.into_iter().map(take).collect()
}

fn rows(args: &Args, real: &RealPattern, ours: [&Method<'_>; 3], lines: &[String]) -> Vec<Ratio> {
    let rng = &mut Rng::with_seed(5);
    let regex = regex::Regex::new(&real.pattern).expect(&real.name);
    let (is_match, captures, replace_all) = methods!(regex);
    let theirs: [&Method<'_>; 3] = [&is_match, &captures, &replace_all];

    let (first_buffer, second_buffer) = (&mut String::new(), &mut String::new());
    let matching = matching(rng, real, &regex, lines);
    let matching = &shuffled(rng, matching.iter().collect(), first_buffer);
    let lines = &shuffled(rng, lines.iter().chain(&real.strings).collect(), second_buffer);

    let rows =
        [lines, matching, matching].into_iter().enumerate().filter_map(|(index, strings)| {
            let (method, name) = (METHODS[index], format!("{}/{}", real.name, METHODS[index]));
            let contenders = [
                Contender::new("regex", || theirs[index](strings)),
                Contender::new("regex-aot", || ours[index](strings)),
            ];
            let about = ratios::quoted(&real.pattern);
            (args.selects(&name) && !strings.is_empty())
                .then(|| Ratio::measure(args, name, method, about, strings.len(), contenders))
        });
    rows.collect()
}

fn main() {
    let args = Args::from_env();
    let patterns = real_patterns();
    if patterns.is_empty() {
        return;
    }
    let lines = lines(&mut Rng::with_seed(4));
    let mut ratios = Vec::new();
    for (real, baked) in patterns.iter().zip(BAKED) {
        if !METHODS.iter().any(|method| args.selects(&format!("{}/{method}", real.name))) {
            continue;
        }
        let dynamic = || regex_aot::dynamic::Regex::new(&real.pattern).expect(&real.name);
        if args.plans {
            eprintln!("{}: {}\n{}", real.name, real.pattern, dynamic().explain());
        }
        if args.calls {
            println!("{}\tregex_aot::dfa!({:?})", real.name, real.pattern);
        } else if args.dynamic {
            let regex = dynamic();
            let (is_match, captures, replace_all) = methods!(regex);
            ratios.extend(rows(&args, real, [&is_match, &captures, &replace_all], &lines));
        } else if let Some([is_match, captures, replace_all]) = baked {
            ratios.extend(rows(&args, real, [is_match, captures, replace_all], &lines));
        }
    }
    if !args.calls {
        ratios::report(&args, ratios, &METHODS, 30);
    }
}
