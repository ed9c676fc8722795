//! Results of a suite with too many rows to print: means for each method, and the worst rows.

use crate::args::Args;
use crate::table::{print_head, print_line, rounded};
use crate::timing::{Contender, measure_briefly};
use std::fs;

/// How we did beside `regex` on one pattern, method and input.
pub struct Ratio {
    /// The name that selects this row on the command line.
    pub name: String,
    /// The line of the summary that it counts for.
    pub method: &'static str,
    /// What else a reader needs to know of it, such as the pattern.
    pub about: String,
    /// The nanoseconds that `regex` and we took for a call or a byte.
    pub nanoseconds: [f64; 2],
}

impl Ratio {
    /// Times `regex` and us on `size` calls or bytes, and checks that the counts agree.
    pub fn measure(
        args: &Args,
        name: String,
        method: &'static str,
        about: String,
        size: usize,
        mut contenders: [Contender<'_>; 2],
    ) -> Ratio {
        let timings = measure_briefly(args, &mut contenders);
        assert_eq!(timings[0].count, timings[1].count, "{name} counts differently: {about}");
        let nanoseconds = [0, 1].map(|index| timings[index].seconds * 1e9 / size as f64);
        Ratio { name, method, about, nanoseconds }
    }

    /// Our speed divided by that of `regex`.
    pub fn value(&self) -> f64 {
        self.nanoseconds[0] / self.nanoseconds[1]
    }

    fn line(&self) -> String {
        let ([theirs, ours], value) = (self.nanoseconds, self.value());
        format!("{value:.3}\t{}\t{theirs:.3}\t{ours:.3}\t{}\n", self.name, self.about)
    }
}

/// The start of `pattern`, on one line.
pub fn quoted(pattern: &str) -> String {
    pattern.replace('\n', r"\n").replace('\t', r"\t").chars().take(240).collect()
}

/// Prints the summary, and writes every row to the file that `--tsv` names.
///
/// The `worst` rows go to standard error, since they quote patterns from outside.
pub fn report(args: &Args, mut ratios: Vec<Ratio>, methods: &[&str], worst: usize) {
    ratios.sort_by(|a, b| a.value().total_cmp(&b.value()));
    eprintln!("ratio\trow\tregex, ns\tours, ns");
    let shown = if args.names_rows() { ratios.len() } else { worst };
    ratios.iter().take(shown).for_each(|ratio| eprint!("{}", ratio.line()));

    let titles = ["rows", "mean", "median", "lowest", "under 0.9×", "under 0.5×"];
    print_head(titles.map(String::from).into());
    for method in methods {
        summarize(&format!("`{method}`"), ratios.iter().filter(|ratio| ratio.method == *method));
    }
    summarize("**all**", ratios.iter());
    if let Some(file) = &args.tsv {
        fs::write(file, String::from_iter(ratios.iter().map(Ratio::line)))
            .unwrap_or_else(|e| panic!("{}: {e}", file.display()));
    }
}

fn summarize<'a>(title: &str, sorted: impl Iterator<Item = &'a Ratio>) {
    let values = Vec::from_iter(sorted.map(Ratio::value));
    let Some(&lowest) = values.first() else { return };
    let rows = values.len() as f64;
    let mean = (values.iter().map(|value| value.ln()).sum::<f64>() / rows).exp();
    let ratios = [mean, values[values.len() / 2], lowest].map(|value| rounded(value) + "×");
    let shares = [0.9, 0.5].map(|bound| {
        let under = values.partition_point(|&value| value < bound);
        format!("{under} ({:.1}%)", 100.0 * under as f64 / rows)
    });
    print_line(title, [rows.to_string()].into_iter().chain(ratios).chain(shares));
}
