//! Results as a Markdown table of ratios, printed row by row.

use crate::args::Args;
use crate::clock::counts_instructions;
use crate::timing::{Contender, measure};
use std::fs;

const NAME_WIDTH: usize = 36;
const CELL_WIDTH: usize = 12;

/// How a table shows the speed of its baseline.
#[derive(Clone, Copy)]
pub enum Unit {
    /// The size of a row is in bytes.
    MegabytesPerSecond,
    /// The size of a row is in calls.
    NanosecondsPerCall,
}

struct Row {
    name: String,
    /// The speed in each column after the first, divided by that in the first.
    ratios: Vec<Option<f64>>,
}

/// A table whose first column is the baseline of the others.
pub struct Table<'a> {
    args: &'a Args,
    unit: Unit,
    columns: Vec<&'static str>,
    rows: Vec<Row>,
}

/// Prints one line of a table.
pub fn print_line(name: &str, cells: impl IntoIterator<Item = String>) {
    let cells = cells.into_iter().map(|cell| format!(" {cell:>CELL_WIDTH$} |"));
    println!("| {name:NAME_WIDTH$} |{}", String::from_iter(cells));
}

/// Prints the head of a table.
pub fn print_head(titles: Vec<String>) {
    let rule = vec![format!("{:->CELL_WIDTH$}", ":"); titles.len()];
    print_line("", titles);
    print_line(&"-".repeat(NAME_WIDTH), rule);
}

/// `value` to about three significant digits.
pub fn rounded(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

impl<'a> Table<'a> {
    /// Starts a table with a column for each contender in `columns`.
    pub fn new(args: &'a Args, unit: Unit, columns: &[&'static str]) -> Self {
        if cfg!(debug_assertions) {
            eprintln!("warning: without --release these figures mean nothing");
        }
        let speed = match unit {
            Unit::MegabytesPerSecond if counts_instructions() => {
                format!("{}, instructions a KB", columns[0])
            }
            Unit::NanosecondsPerCall if counts_instructions() => {
                format!("{}, instructions", columns[0])
            }
            Unit::MegabytesPerSecond => format!("{}, MB/s", columns[0]),
            Unit::NanosecondsPerCall => format!("{}, ns", columns[0]),
        };
        let others = columns[1..].iter().map(|&name| name.to_owned());
        print_head(["count".to_owned(), speed].into_iter().chain(others).collect());
        Table { args, unit, columns: columns.to_vec(), rows: Vec::new() }
    }

    /// Times `contenders`, the baseline first, checks their counts, and prints the row.
    pub fn measure(
        &mut self,
        name: &str,
        size: usize,
        mut contenders: Vec<Contender<'_>>,
    ) -> usize {
        let timings = measure(self.args, &mut contenders);
        let baseline = &timings[0];
        let speed = match self.unit {
            Unit::MegabytesPerSecond if counts_instructions() => {
                baseline.seconds * 1e12 / size as f64
            }
            Unit::MegabytesPerSecond => size as f64 / baseline.seconds / 1e6,
            Unit::NanosecondsPerCall => baseline.seconds * 1e9 / size as f64,
        };
        let (mut cells, mut ratios) =
            (vec![baseline.count.to_string(), rounded(speed)], Vec::new());
        for column in &self.columns[1..] {
            let Some(index) = contenders.iter().position(|contender| contender.name == *column)
            else {
                cells.push("–".to_owned());
                ratios.push(None);
                continue;
            };
            let (count, ratio) = (timings[index].count, baseline.seconds / timings[index].seconds);
            let differs = count != baseline.count;
            assert!(
                !differs || contenders[index].may_differ,
                "{name}: {column} counts {count}, but {} counts {}",
                self.columns[0],
                baseline.count
            );
            cells.push(format!("{}{}×", if differs { "†" } else { "" }, rounded(ratio)));
            ratios.push(Some(ratio));
        }
        print_line(name, cells);
        self.rows.push(Row { name: name.to_owned(), ratios });
        baseline.count
    }

    /// Prints the geometric mean and the lowest ratio over the rows whose name is `included`.
    pub fn summarize(&self, label: &str, included: impl Fn(&str) -> bool) {
        let rows = Vec::from_iter(self.rows.iter().filter(|row| included(&row.name)));
        if rows.is_empty() {
            return;
        }
        let line = |title: &str, summary: fn(&[f64]) -> f64| {
            let cells = (0..self.columns.len() - 1).map(|column| {
                let ratios = Vec::from_iter(rows.iter().filter_map(|row| row.ratios[column]));
                match ratios.len() {
                    0 => "–".to_owned(),
                    len if len < rows.len() => {
                        format!("**{}×** ({len})", rounded(summary(&ratios)))
                    }
                    _ => format!("**{}×**", rounded(summary(&ratios))),
                }
            });
            print_line(title, [String::new(), String::new()].into_iter().chain(cells));
        };
        line(&format!("**mean, {label} ({})**", rows.len()), |ratios| {
            (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
        });
        line(&format!("**lowest, {label}**"), |ratios| {
            ratios.iter().copied().fold(f64::INFINITY, f64::min)
        });
    }

    /// Prints the summary of all rows, and writes the file that `--tsv` names.
    pub fn finish(self) {
        self.summarize("all", |_| true);
        let Some(file) = &self.args.tsv else { return };
        let lines = self.rows.iter().flat_map(|row| {
            let ratios = self.columns[1..].iter().zip(&row.ratios);
            ratios.filter_map(|(column, ratio)| {
                Some(format!("{}\t{column}\t{}\n", row.name, (*ratio)?))
            })
        });
        fs::write(file, String::from_iter(lines))
            .unwrap_or_else(|e| panic!("{}: {e}", file.display()));
    }
}
