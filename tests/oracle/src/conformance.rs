//! The conformance cases of the `regex` crate's `testdata` folder, and those in `pitfalls.toml`.

use crate::judge::{Wrong, ask_guarded};
use crate::question::Groups;
use crate::{Answer, Chunking, Flag, Hit, Question, Spec, Subject, Tuning, settings};
use std::fs;
use std::path::{Path, PathBuf};
use toml::{Table, Value};

/// Fewer applicable cases than this means that data is missing, or was misread.
const FEWEST_CASES: usize = 900;

/// At least this many cases are literals or alternations of them.
const FEWEST_LITERAL_CASES: usize = 50;

/// A pattern, a haystack and the matches in it.
pub struct Case {
    /// The file and the name in it.
    pub name: String,
    /// What to compile.
    pub spec: Spec,
    haystack: Vec<u8>,
    /// The pattern and groups of each match. Only group 0 is there when the case lists no others.
    matches: Vec<(usize, Groups)>,
    /// How many matches the case speaks of.
    limit: usize,
    /// Whether only a match at offset 0 counts.
    anchored: bool,
    /// Whether `matches` overlap, which only tells us which patterns of a set match.
    overlapping: bool,
}

/// The files of cases under the folder of outside data.
pub fn files(shared: &Path) -> Vec<PathBuf> {
    let mut files = Vec::from_iter(Some(shared.join("pitfalls.toml")).filter(|file| file.exists()));
    for folder in ["regex-testdata", "regex-testdata/fowler"].map(|name| shared.join(name)) {
        let entries = fs::read_dir(&folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
        files.extend(entries.map(|entry| entry.expect("a readable folder").path()));
    }
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();
    files
}

/// The cases that apply to our interface, or `None` without the outside data.
pub fn load() -> Option<Vec<Case>> {
    let mut cases = Vec::new();
    for file in files(&settings::shared_folder()?) {
        let text = fs::read_to_string(&file).unwrap_or_else(|e| panic!("{}: {e}", file.display()));
        let table: Table = text.parse().unwrap_or_else(|e| panic!("{}: {e}", file.display()));
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        cases.extend(list(&table["test"]).iter().filter_map(|test| Case::read(&stem, test)));
    }
    assert!(cases.len() > FEWEST_CASES, "only {} cases apply", cases.len());
    Some(cases)
}

/// Fails if an engine turned down more of the `cases` than its budget or its nature explains.
pub fn assert_enough_ran(tuning: Tuning, ran: usize, cases: usize) {
    let fewest = match (tuning.only_literals(), tuning.may_refuse()) {
        (true, _) => FEWEST_LITERAL_CASES,
        (false, true) => FEWEST_CASES,
        (false, false) => cases,
    };
    println!("{} ran {ran} of {cases} cases", tuning.engine);
    assert!(ran >= fewest, "expected at least {fewest}");
}

impl Case {
    fn read(file: &str, test: &Value) -> Option<Case> {
        let flag = |key: &str, default| test.get(key).and_then(Value::as_bool).unwrap_or(default);
        let word = |key: &str, default| test.get(key).and_then(Value::as_str).unwrap_or(default);
        let limit = test.get("match-limit").map_or(usize::MAX, number);
        let set = test["regex"].is_array();
        let overlapping =
            match (word("match-kind", "leftmost-first"), word("search-kind", "leftmost")) {
                ("leftmost-first", "leftmost") => false,
                ("all", "overlapping") if set => true,
                _ => return None,
            };
        let anchored = flag("anchored", false);
        let foreign = ["bounds", "line-terminator"].iter().any(|key| test.get(key).is_some());
        if foreign || (anchored && limit != 1) {
            return None;
        }
        let patterns =
            if set { list(&test["regex"]) } else { std::slice::from_ref(&test["regex"]) };
        let mut flags = Vec::new();
        flags.extend(flag("case-insensitive", false).then_some(Flag::CaseInsensitive));
        flags.extend((!flag("unicode", true)).then_some(Flag::NoUnicode));
        let haystack = word("haystack", "");
        Some(Case {
            name: format!("{file}/{}", word("name", "")),
            spec: Spec {
                patterns: patterns.iter().map(|p| p.as_str().expect("a pattern").into()).collect(),
                text: flag("utf8", true),
                set,
                flags,
            },
            haystack: if flag("unescape", false) { unescape(haystack) } else { haystack.into() },
            matches: list(&test["matches"]).iter().map(read_match).collect(),
            limit,
            anchored,
            overlapping,
        })
    }

    /// Checks the verdict, spans and groups, and the chunked searches at every split point.
    pub fn check(&self, subject: &dyn Subject) -> Result<(), Wrong> {
        let check = |question, expected| match ask_guarded(subject, question, &self.haystack) {
            Some(got) => {
                Wrong::unless_equal(question, &self.haystack, &self.in_scope(got), &expected)
            }
            None => Ok(()),
        };
        let verdict = Answer::Verdict(!self.matches.is_empty());
        // An anchored case says nothing of matches that start later.
        let verdict_known = !(self.anchored && self.matches.is_empty());
        if verdict_known {
            check(Question::IsMatch(None), verdict.clone())?;
        }
        if self.overlapping {
            let matched = |index: &usize| self.matches.iter().any(|(pattern, _)| pattern == index);
            let patterns = (0..self.spec.patterns.len()).filter(matched).collect();
            return check(Question::Matches, Answer::Numbers(patterns));
        }
        let hits = Vec::from_iter(self.matches.iter().map(|(pattern, groups)| {
            let span = groups[0].as_ref().expect("group 0 takes part");
            Hit(*pattern, span.start, span.end)
        }));
        let groups = Vec::from_iter(self.matches.iter().map(|(_, groups)| groups.clone()));
        check(Question::Find(None), Answer::Hits(Vec::from_iter(hits.first().copied())))?;
        check(Question::FindIter, Answer::Hits(hits.clone()))?;
        check(Question::Captures(None), Answer::Groups(Vec::from_iter(groups.first().cloned())))?;
        check(Question::CapturesIter, Answer::Groups(groups))?;
        for chunking in (0..=self.haystack.len()).map(Chunking::CutAt).chain([Chunking::Every(1)]) {
            if verdict_known {
                check(Question::Stream(chunking), verdict.clone())?;
            }
            check(Question::Scanner(chunking), Answer::Hits(hits.clone()))?;
        }
        Ok(())
    }

    /// The part of `answer` that the case speaks of.
    fn in_scope(&self, mut answer: Answer) -> Answer {
        match &mut answer {
            Answer::Hits(hits) => {
                hits.truncate(self.limit);
                hits.retain(|hit| !self.anchored || hit.1 == 0);
            }
            Answer::Groups(all) => {
                all.truncate(self.limit);
                all.retain(|groups| {
                    !self.anchored || groups[0].as_ref().is_none_or(|span| span.start == 0)
                });
                if self.matches.iter().all(|(_, groups)| groups.len() == 1) {
                    all.iter_mut().for_each(|groups| groups.truncate(1));
                }
            }
            _ => {}
        }
        answer
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

fn number(value: &Value) -> usize {
    value.as_integer().expect("a number") as usize
}

/// Reads `[start, end]`, a list of those, or a table with the pattern's `id` and either.
fn read_match(value: &Value) -> (usize, Groups) {
    let span = |value: &Value| Some(number(value.get(0)?)..number(&value[1]));
    let spans = value.get("span").or(value.get("spans")).unwrap_or(value);
    let groups = match spans[0].is_array() {
        true => list(spans).iter().map(span).collect(),
        false => vec![span(spans)],
    };
    (value.get("id").map_or(0, number), groups)
}

fn unescape(mut text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        let (byte, len) = match escape.as_bytes() {
            [b'x', ..] => (u8::from_str_radix(&escape[1..3], 16).expect("two hex digits"), 3),
            [b'n', ..] => (b'\n', 1),
            [b'r', ..] => (b'\r', 1),
            [b't', ..] => (b'\t', 1),
            [b'\\', ..] => (b'\\', 1),
            _ => (b'\\', 0),
        };
        bytes.push(byte);
        text = &escape[len..];
    }
    bytes.extend(text.bytes());
    bytes
}
