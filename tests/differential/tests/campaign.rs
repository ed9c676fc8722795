//! The long differential run, on request: see `docs/testing.md`.

use regex_aot::__private::simd::limit_level;
use regex_aot_compiler::plan::STRATEGIES;
use regex_aot_differential::{GENERAL, LEVELS, LITERAL, Suite, Tally};
use regex_aot_oracle::generate::Family;
use regex_aot_oracle::settings;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

/// Runs new patterns until `pairs` pairs are done. Each gets `auto`, which has by far the most
/// strategies, and one of the other tunings in turn.
fn work(next_index: &AtomicUsize, pairs: usize) -> Tally {
    let mut suite = Suite::default();
    while suite.tally().pairs < pairs {
        let index = next_index.fetch_add(1, Relaxed);
        if index % 64 == 3 {
            suite.check_random_list(index);
            continue;
        }
        let (family, others) = match index % 16 {
            0 => (Family::Literals, &LITERAL[..]),
            1 | 2 => (Family::Forms, &GENERAL[1..]),
            _ => (Family::Any, &GENERAL[1..]),
        };
        suite.check_random(family, index, &[GENERAL[0], others[index % others.len()]]);
    }
    suite.finish()
}

#[test]
#[ignore = "takes minutes, even with --release"]
fn every_strategy_is_reached_and_right() {
    let threads = settings::number(
        "REGEX_AOT_THREADS",
        thread::available_parallelism().map_or(1, usize::from),
    );
    let share = settings::number("REGEX_AOT_PAIRS", 10_000_000).div_ceil(LEVELS.len() * threads);
    let (next_index, mut tallies) = (AtomicUsize::new(0), Vec::<Tally>::new());
    for level in LEVELS {
        println!("at {level:?}");
        limit_level(level);
        thread::scope(|scope| {
            let workers =
                Vec::from_iter((0..threads).map(|_| scope.spawn(|| work(&next_index, share))));
            tallies.extend(workers.into_iter().map(|worker| worker.join().expect("no fault")));
        });
    }

    let pairs: usize = tallies.iter().map(|tally| tally.pairs).sum();
    println!("{} patterns, {pairs} pairs, seed {}", next_index.into_inner(), settings::seed());
    let mut unreached = Vec::<&str>::new();
    for &strategy in STRATEGIES {
        let plans: usize = tallies.iter().filter_map(|tally| tally.strategies.get(strategy)).sum();
        println!("{plans:>9} {strategy}");
        unreached.extend((plans == 0).then_some(strategy));
    }
    assert!(unreached.is_empty(), "never reached: {unreached:?}");
}
