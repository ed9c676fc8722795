//! Tests of the code that the macros emit. The build script writes the calls.

use regex_aot::{ConstRegex, Regex, RegexSet, bytes};
use regex_aot_oracle::judge::{Faults, Judge};
use regex_aot_oracle::question::as_text;
use regex_aot_oracle::shrink::{Trial, shrink};
use regex_aot_oracle::{
    Answer, Hit, Input, Question, Spec, Subject, Tuning, conformance, settings, subject,
};
use std::collections::HashMap;

/// The value of a macro call.
#[allow(missing_docs, reason = "each holds the type that it names")]
pub enum Baked {
    Text(Regex),
    Bytes(bytes::Regex),
    TextSet(RegexSet),
    BytesSet(bytes::RegexSet),
    TextConst(ConstRegex),
    BytesConst(bytes::ConstRegex),
}

/// A macro call that the build script wrote.
pub struct Entry {
    /// The position of its pattern in the list that it came from.
    pub index: usize,
    /// Its source text.
    pub call: &'static str,
    /// Its value.
    pub baked: Baked,
}

/// The entries in the build script's file `$name`.
#[macro_export]
macro_rules! entries {
    ($name:ident) => {{
        #[allow(unused_imports, reason = "the list is empty without outside data")]
        use $crate::{Baked, Entry};
        static ENTRIES: &[Entry] =
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        ENTRIES
    }};
}

/// Makes a test that runs the conformance cases for each engine named.
#[macro_export]
macro_rules! conformance_tests {
    ($($engine:ident)*) => {$(
        #[test]
        fn $engine() {
            $crate::check_conformance(stringify!($engine), $crate::entries!($engine));
        }
    )*};
}

macro_rules! const_subject {
    ($regex:expr, $view:expr) => {
        subject!(|regex = $regex, question, haystack| {
            let hit = || regex.find($view(haystack)).map(|m| Hit(0, m.start(), m.end()));
            match question {
                Question::IsMatch(None) => Some(Answer::Verdict(regex.is_match($view(haystack)))),
                Question::Find(None) => Some(Answer::Hits(Vec::from_iter(hit()))),
                _ => None,
            }
        })
    };
}

impl Entry {
    fn subject(&'static self) -> Box<dyn Subject> {
        match &self.baked {
            Baked::Text(regex) => subject!(text regex),
            Baked::Bytes(regex) => subject!(bytes regex),
            Baked::TextSet(set) => subject!(text_set set),
            Baked::BytesSet(set) => subject!(bytes_set set),
            Baked::TextConst(regex) => const_subject!(regex, as_text),
            Baked::BytesConst(regex) => const_subject!(regex, std::convert::identity),
        }
    }

    /// Checks this entry, which was made from `spec`, and adds its first fault to `faults`.
    pub fn check(&'static self, spec: &Spec, inputs: &[Input], faults: &mut Faults) {
        let (judge, subject) = (Judge::new(spec).expect("a well-formed pattern"), self.subject());
        let verdict = |question, haystack: &[u8]| judge.case(question, haystack).check(&*subject);
        for Input { haystack, questions } in inputs {
            if let Some(&question) = questions.iter().find(|&&q| verdict(q, haystack).is_err()) {
                let trial = Trial { spec: spec.clone(), question, haystack: haystack.clone() };
                // Only the haystack can shrink: the pattern is baked.
                let small =
                    shrink(trial, |t| t.spec == *spec && verdict(t.question, &t.haystack).is_err());
                let wrong = verdict(small.question, &small.haystack).expect_err("a steady fault");
                return faults.add(format!("{}: {wrong}", self.call));
            }
        }
    }
}

/// Runs each conformance case whose pattern is among `entries`, which is nearly all.
pub fn check_conformance(engine: &'static str, entries: &'static [Entry]) {
    let Some(cases) = conformance::load() else {
        return settings::report_skipped("the conformance cases");
    };
    let by_spec: HashMap<_, _> =
        entries.iter().map(|entry| (&cases[entry.index].spec, entry)).collect();
    let (mut faults, mut ran) = (Faults::default(), 0);
    for case in &cases {
        if let Some(entry) = by_spec.get(&case.spec) {
            ran += 1;
            if let Err(wrong) = case.check(&*entry.subject()) {
                faults.add(format!("{}: {}: {wrong}", case.name, entry.call));
            }
        }
    }
    faults.assert_none();
    conformance::assert_enough_ran(Tuning::engine(engine), ran, cases.len());
}
