//! The patterns by which tiktoken splits text, as published, beside `fancy-regex` and PCRE2-JIT.

use regex_aot::dynamic::{Builder, Syntax};
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::{CHINESE, ENGLISH, PYTHON, RUSSIAN, shared_folder};
use regex_aot_benches::levels::Levels;
use regex_aot_benches::table::{Table, Unit};
use regex_aot_benches::timing::Contender;
use std::fs;
use std::ops::Range;

const OURS: [&str; 2] = ["regex-aot", "with AVX2"];

/// A sum that depends on every span.
#[inline(always)]
fn weigh(spans: impl Iterator<Item = Range<usize>>) -> usize {
    let mut sum = 0;
    for span in spans {
        sum += (span.start ^ span.end) % 64;
    }
    sum
}

#[cfg(feature = "rivals")]
fn pcre2<'a>(pattern: &str, text: &'a str) -> Option<Contender<'a>> {
    // Under `ucp` the crate has PCRE2 take invalid UTF-8, so no search checks the text first.
    let regex = pcre2::bytes::RegexBuilder::new().jit(true).ucp(true).build(pattern);
    let regex = regex.expect("PCRE2 takes the pattern");
    Some(Contender::new("PCRE2-JIT", move || {
        weigh(regex.find_iter(text.as_bytes()).flatten().map(|found| found.start()..found.end()))
    }))
}

#[cfg(not(feature = "rivals"))]
fn pcre2<'a>(_pattern: &str, _text: &'a str) -> Option<Contender<'a>> {
    None
}

fn main() {
    let (args, levels) = (Args::from_env(), Levels::detect());
    let file = shared_folder().join("rules/tokenizers.jsonl");
    let lines = fs::read_to_string(&file).unwrap_or_else(|e| panic!("{}: {e}", file.display()));
    let rivals = cfg!(feature = "rivals").then_some("PCRE2-JIT").into_iter().chain(["fancy-regex"]);
    let columns = Vec::from_iter(rivals.chain(levels.columns(OURS)));
    let mut table = Table::new(&args, Unit::MegabytesPerSecond, &columns);
    let texts =
        [("English", ENGLISH), ("Python", PYTHON), ("Russian", RUSSIAN), ("Chinese", CHINESE)];
    for line in lines.lines() {
        let entry: serde_json::Value = serde_json::from_str(line).expect("a line of JSON");
        let [name, pattern] = ["name", "pattern"].map(|key| entry[key].as_str().expect("a string"));
        let ours =
            &Builder::new(pattern).syntax(Syntax::Fancy).build().expect("we take the pattern");
        let fancy = &fancy_regex::Regex::new(pattern).expect("`fancy-regex` takes the pattern");
        for (language, corpus) in &texts {
            let row = format!("{name}/{language}");
            if !args.selects(&row) {
                continue;
            }
            let text = &corpus.load();
            let our_spans = || ours.find_iter(text).map(|found| found.range());
            let their_spans = || fancy.find_iter(text).flatten().map(|found| found.range());
            assert!(our_spans().eq(their_spans()), "{row}: the spans differ");
            let mut contenders = Vec::from_iter(pcre2(pattern, text));
            contenders.push(Contender::new("fancy-regex", || weigh(their_spans())));
            contenders.extend(levels.contenders(OURS, || weigh(our_spans())));
            table.measure(&row, text.len(), contenders);
        }
    }
    table.summarize("without Chinese", |row| !row.ends_with("Chinese"));
    table.finish();
}
