//! Timing several contenders in alternating rounds, so that noise falls on all alike.
//!
//! The clock is the thread's CPU time, which stands still while another process has the core.

use crate::args::Args;
use crate::clock;
use std::hint::black_box;

/// One way to do a row's work.
pub struct Contender<'a> {
    /// The column that it belongs to.
    pub name: &'static str,
    /// Does the work, and returns a count that shows it was done.
    pub run: Box<dyn FnMut() -> usize + 'a>,
    /// Whether its semantics let it count differently from the others.
    pub may_differ: bool,
}

impl<'a> Contender<'a> {
    /// A contender whose count must be that of the others.
    pub fn new(name: &'static str, run: impl FnMut() -> usize + 'a) -> Self {
        Contender { name, run: Box::new(run), may_differ: false }
    }

    /// Runs `times` times, checking each count, and returns the seconds that one run took.
    fn time(&mut self, times: usize, count: usize) -> f64 {
        let seconds = clock::seconds(|| {
            for _ in 0..times {
                assert_eq!(black_box(&mut self.run)(), count, "{} changed its count", self.name);
            }
        });
        seconds / times as f64
    }
}

/// What a contender did.
pub struct Timing {
    /// Its count.
    pub count: usize,
    /// The median time of one run.
    pub seconds: f64,
}

/// Times each of `contenders`.
pub fn measure(args: &Args, contenders: &mut [Contender<'_>]) -> Vec<Timing> {
    let (rounds, round_seconds) = if args.quick { (5, 0.002) } else { (15, 0.006) };
    measure_in_rounds(args, contenders, rounds, round_seconds)
}

/// Like [`measure`], but briefly, for a suite with hundreds of rows.
pub fn measure_briefly(args: &Args, contenders: &mut [Contender<'_>]) -> Vec<Timing> {
    let (rounds, round_seconds) = if args.quick { (3, 0.0001) } else { (5, 0.0001) };
    measure_in_rounds(args, contenders, rounds, round_seconds)
}

fn measure_in_rounds(
    args: &Args,
    contenders: &mut [Contender<'_>],
    rounds: usize,
    round_seconds: f64,
) -> Vec<Timing> {
    if clock::counts_instructions() {
        // Counts do not vary, once a first run has filled the caches of lazy DFAs.
        let count_once = |contender: &mut Contender<'_>| {
            let count = (contender.run)();
            Timing { count, seconds: contender.time(1, count) }
        };
        return contenders.iter_mut().map(count_once).collect();
    }
    // A contender that takes longer than this in all its rounds sits some of them out.
    let most_seconds = 5.0 * rounds as f64 * round_seconds.max(0.002);

    let warm_up = |contender: &mut Contender<'_>| {
        let mut count = 0;
        let mut seconds = clock::seconds(|| count = (contender.run)());
        if seconds < round_seconds * 5.0 * rounds as f64 {
            seconds =
                contender.time((0.2 * round_seconds / seconds).ceil().min(1e4) as usize, count);
        }
        (count, seconds)
    };
    let estimates: Vec<_> = contenders.iter_mut().map(warm_up).collect();

    let mut samples = vec![Vec::new(); contenders.len()];
    for round in 0..rounds {
        for (index, contender) in contenders.iter_mut().enumerate() {
            let (count, seconds) = estimates[index];
            let fewest_rounds = if args.quick || seconds > 1.0 { 1 } else { 3 };
            if round < fewest_rounds || round as f64 * seconds < most_seconds {
                samples[index]
                    .push(contender.time((round_seconds / seconds).ceil() as usize, count));
            }
        }
    }
    let timings = estimates.into_iter().zip(samples).map(|((count, _), mut samples)| {
        samples.sort_by(f64::total_cmp);
        Timing { count, seconds: samples[samples.len() / 2] }
    });
    timings.collect()
}
