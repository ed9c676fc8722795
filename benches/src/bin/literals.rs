//! The literal engines beside `auto`'s vector scans, by the length and number of the literals.

use fastrand::Rng;
use regex_aot::__private::simd::{Level, limit_level};
use regex_aot::dynamic::{Builder, Engine};
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::ENGLISH;
use regex_aot_benches::table::{Table, Unit};
use regex_aot_benches::timing::Contender;

const COLUMNS: [(&str, Engine, Level); 5] = [
    ("auto", Engine::Auto, Level::Avx512),
    ("auto, no SIMD", Engine::Auto, Level::Portable),
    ("kmp", Engine::Kmp, Level::Portable),
    ("boyer_moore", Engine::BoyerMoore, Level::Portable),
    ("aho_corasick", Engine::AhoCorasick, Level::Portable),
];

/// How many literals, and the bytes in each.
const SIZES: [(usize, usize); 13] = [
    (1, 2),
    (1, 4),
    (1, 8),
    (1, 16),
    (1, 64),
    (1, 256),
    (4, 8),
    (16, 4),
    (16, 16),
    (64, 8),
    (512, 8),
    (512, 32),
    (4096, 12),
];

/// Stretches of `text` from random places, so that each occurs and has its letter frequencies.
fn literals(text: &str, count: usize, len: usize) -> String {
    let mut rng = Rng::with_seed(4);
    let stretches =
        std::iter::repeat_with(|| rng.usize(..text.len())).filter_map(|at| text.get(at..at + len));
    Vec::from_iter(stretches.take(count).map(regex::escape)).join("|")
}

fn main() {
    let (args, haystack) = (Args::from_env(), &ENGLISH.load());
    let columns = [&["regex"][..], &COLUMNS.map(|(name, ..)| name)].concat();
    let mut table = Table::new(&args, Unit::MegabytesPerSecond, &columns);
    for (count, len) in SIZES {
        let name = format!("{count} of {len} bytes");
        if !args.selects(&name) {
            continue;
        }
        let pattern = literals(haystack, count, len);
        let regex = regex::Regex::new(&pattern).expect("literals");
        let mut contenders = vec![Contender::new("regex", || regex.find_iter(haystack).count())];
        for (column, engine, level) in COLUMNS {
            // These two make a pass for each literal.
            if count > 64 && matches!(engine, Engine::Kmp | Engine::BoyerMoore) {
                continue;
            }
            let builder = Builder::new(&pattern).engine(engine).prefilter(engine == Engine::Auto);
            // The plan depends on whether there are vectors.
            limit_level(level);
            let ours = builder.build().expect("literals");
            contenders.push(Contender::new(column, move || {
                limit_level(level);
                ours.find_iter(haystack).count()
            }));
        }
        table.measure(&name, haystack.len(), contenders);
    }
    table.finish();
}
