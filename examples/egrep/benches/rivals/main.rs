//! Times egrep beside GNU grep, ripgrep and ugrep, which must be installed:
//!
//! `REGEX_AOT_SHARED=… cargo bench -p egrep --bench rivals [-- PART_OF_A_NAME]`

mod corpus;
mod lists;
mod tool;

use std::path::Path;
use std::{env, io};
use tool::Tool;

const EGREP: &str = env!("CARGO_BIN_EXE_egrep");

const TOOLS: [Tool; 5] = [
    Tool { name: "egrep", command: &[EGREP], recursive: "-r" },
    Tool { name: "egrep -j1", command: &[EGREP, "-j1"], recursive: "-r" },
    Tool { name: "GNU grep", command: &["grep", "-E"], recursive: "-r" },
    Tool { name: "ripgrep", command: &["rg", "--no-config"], recursive: "-uu" },
    Tool { name: "ugrep", command: &["ugrep", "-E"], recursive: "-r" },
];
/// The index of GNU grep, whose output is the reference. Those before it are ours.
const GNU: usize = 2;

/// Each tool runs this often, in turn with the others, unless it has used up its seconds.
const ROUNDS: usize = 9;
const SECONDS_PER_TOOL: f64 = 1.0;

type Search = (&'static str, &'static [&'static str]);

const ONE_FILE: &[Search] = &[
    ("rare literal", &["Sherlock Holmes", "english"]),
    ("common literal", &["-n", "the", "english"]),
    ("ignore case", &["-i", "sherlock holmes", "english"]),
    ("alternation", &["Sherlock|Watson|Adler|Moriarty", "english"]),
    ("word list", &["-f", "words", "english"]),
    ("classes", &["[A-Z][a-z]+ [A-Z][a-z]+", "english"]),
    ("counted class", &["-c", "[a-z]{12,}", "english"]),
    ("whole word", &["-w", "you", "english"]),
    ("invert", &["-v", "e", "english"]),
    ("only matching", &["-o", "[A-Za-z]+ing", "english"]),
    ("context", &["-C2", "Holmes", "english"]),
    ("Russian literal", &["Шерлок Холмс", "russian"]),
    ("Russian ignore case", &["-i", "шерлок холмс", "russian"]),
    ("Russian whole word", &["-w", "что", "russian"]),
    ("anchored fields", &["^[0-9A-F]{4};[^;]*;Lu;", "table"]),
    ("times in a log", &["-o", "[0-9]{2}:[0-9]{2}:[0-9]{2}", "log"]),
];

const RECURSIVE: &[Search] = &[
    ("recursive literal", &["-r", "-n", "Sherlock Holmes", "tree"]),
    ("recursive list", &["-r", "-li", "doctor|watson", "tree"]),
    ("recursive classes", &["-r", "[A-Z][a-z]+ [A-Z][a-z]+", "tree"]),
];

fn main() -> io::Result<()> {
    // `cargo test --benches` runs this too, unoptimised and without that flag.
    if !env::args().any(|arg| arg == "--bench") {
        return Ok(());
    }
    let Some(shared) = env::var_os("REGEX_AOT_SHARED") else {
        println!("skipped: REGEX_AOT_SHARED is not set");
        return Ok(());
    };
    let wanted = env::args().skip(1).find(|arg| !arg.starts_with('-'));
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    corpus::write(Path::new(&shared), folder.path())?;
    for searches in [ONE_FILE, RECURSIVE] {
        let is_wanted = |(name, _): &Search| wanted.as_ref().is_none_or(|part| name.contains(part));
        let searches: Vec<_> = searches.iter().copied().filter(is_wanted).collect();
        if !searches.is_empty() {
            table(&searches, folder.path())?;
        }
    }
    println!("Times are median milliseconds. * marks output that differs from GNU grep's.\n");
    if wanted.is_none_or(|part| "long lists".contains(&part)) {
        lists::table(folder.path())?;
    }
    Ok(())
}

fn table(searches: &[Search], folder: &Path) -> io::Result<()> {
    row("Search", TOOLS.map(|tool| tool.name.to_owned()));
    row("---", TOOLS.map(|_| "---:".to_owned()));
    let mut log_sums = [0.0; TOOLS.len()];
    for (name, args) in searches {
        let marks = check(name, args, folder)?;
        let medians = time(args, folder)?;
        let cells = medians.iter().zip(marks);
        row(name, cells.map(|(seconds, mark)| format!("{:.1}{mark}", seconds * 1e3)));
        (log_sums.iter_mut().zip(medians)).for_each(|(sum, seconds)| *sum += seconds.ln());
    }
    for (ours, tool) in TOOLS[..GNU].iter().enumerate() {
        let ratio = |sum: f64| ((sum - log_sums[ours]) / searches.len() as f64).exp();
        let label = format!("time ÷ `{}`, geometric mean", tool.name);
        row(&label, log_sums.map(|sum| format!("{:.2}", ratio(sum))));
    }
    let (name, args) = searches[0];
    let peaks = TOOLS.map(|tool| tool.measure(args, folder).ok().map(|run| run.megabytes));
    let cells = peaks.map(|peak| peak.map_or("?".to_owned(), |peak| format!("{peak:.1}")));
    row(&format!("peak MiB, {name}"), cells);
    println!();
    Ok(())
}

/// Fails if our output is not GNU's, and gives a mark for each rival whose output is not.
fn check(name: &str, args: &[&str], folder: &Path) -> io::Result<Vec<&'static str>> {
    let expected = TOOLS[GNU].output(args, folder)?;
    assert!(!expected.is_empty(), "{name}: GNU grep printed nothing");
    let mut marks = Vec::new();
    for (index, tool) in TOOLS.iter().enumerate() {
        let agrees = index == GNU || tool.output(args, folder)? == expected;
        assert!(agrees || index > GNU, "{name}: {} differs from GNU grep", tool.name);
        marks.push(if agrees { "" } else { "*" });
    }
    Ok(marks)
}

fn time(args: &[&str], folder: &Path) -> io::Result<[f64; TOOLS.len()]> {
    let mut samples = TOOLS.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        for (tool, samples) in TOOLS.iter().zip(&mut samples) {
            if samples.iter().sum::<f64>() < SECONDS_PER_TOOL {
                samples.push(tool.seconds(args, folder)?);
            }
        }
    }
    Ok(samples.map(|mut samples| {
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    }))
}

fn row(label: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {label} | {} |", Vec::from_iter(cells).join(" | "));
}
