//! Searching in chunks of 64 KB, beside searching the whole slice with the same regex.

use regex_aot::{Regex, dfa};
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::{Corpus, ENGLISH, LOG, PYTHON, RUSSIAN};
use regex_aot_benches::table::{Table, Unit};
use regex_aot_benches::timing::Contender;

const CHUNK: usize = 64 << 10;

/// Each contender, given a regex and a haystack, returns a count.
type Count = fn(&Regex, &str) -> usize;

#[rustfmt::skip]
static SCANS: [(&str, Corpus, Regex); 10] = [
    ("scanner/literal", ENGLISH, dfa!("Sherlock Holmes")),
    ("scanner/literals", ENGLISH, dfa!("(?i)Sherlock|Watson|Adler|Lestrade|Moriarty")),
    ("scanner/words", ENGLISH, dfa!(r"\b\w+\b")),
    ("scanner/long-words", RUSSIAN, dfa!(r"\p{L}{12,}")),
    ("scanner/no-literal", ENGLISH, dfa!(r"[a-z]{4,}\s+[a-z]{9,}")),
    ("scanner/inner-literal", LOG, dfa!(r"[\w.+]+@\w+\.\w+")),
    ("scanner/lines", LOG, dfa!("(?m)^.*ERROR.*$")),
    ("scanner/strings", ENGLISH, dfa!(r#""[^"]*""#)),
    ("scanner/comments", PYTHON, dfa!(r#"(?s)""".*?""""#)),
    ("scanner/nfa", ENGLISH, dfa!("[a-q][^u-z]{23}[x-z]")),
];

/// These never match, so that the whole haystack is read.
#[rustfmt::skip]
static VERDICTS: [(&str, Corpus, Regex); 4] = [
    ("stream/literal", ENGLISH, dfa!("Sherlock Hemlock")),
    ("stream/inner-literal", LOG, dfa!(r"\w+@\w+\.invalid\b")),
    ("stream/no-literal", ENGLISH, dfa!(r"[a-z]{12}\s+[a-z]{12}\s+[a-z]{12}")),
    ("stream/unicode", RUSSIAN, dfa!(r"\b\p{Lu}{3}\d{4}\p{Ll}")),
];

fn scan(regex: &Regex, haystack: &str) -> usize {
    let (mut scanner, mut count) = (regex.scanner(), 0);
    for chunk in haystack.as_bytes().chunks(CHUNK) {
        scanner.feed(chunk, |_| count += 1).expect("short matches");
    }
    scanner.finish(|_| count += 1).expect("short matches");
    count
}

fn stream(regex: &Regex, haystack: &str) -> usize {
    let mut stream = regex.stream();
    haystack.as_bytes().chunks(CHUNK).for_each(|chunk| _ = stream.feed(chunk));
    stream.finish().into()
}

fn main() {
    let args = Args::from_env();
    let mut table = Table::new(&args, Unit::MegabytesPerSecond, &["whole slice", "in chunks"]);
    let mut run = |rows: &[(&str, Corpus, Regex)], whole: Count, chunked: Count| {
        for (name, corpus, regex) in rows.iter().filter(|row| args.selects(row.0)) {
            let haystack = &corpus.load();
            let whole = Contender::new("whole slice", || whole(regex, haystack));
            let chunked = Contender::new("in chunks", || chunked(regex, haystack));
            table.measure(name, haystack.len(), vec![whole, chunked]);
        }
    };
    run(&SCANS, |regex, haystack| regex.find_iter(haystack).count(), scan);
    run(&VERDICTS, |regex, haystack| regex.is_match(haystack).into(), stream);
    table.finish();
}
