//! Deciding whether an answer is right, and saying so in one line when it is not.

use crate::reference::Reference;
use crate::{Answer, Question, Spec, Subject, rival};
use std::cell::Cell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// The most characters of an answer that a report shows.
const SHOWN_CHARS: usize = 300;

/// The most faults that a suite collects before it stops.
const MOST_FAULTS: usize = 5;

/// Knows the right answers for one [`Spec`].
pub struct Judge {
    rival: Option<Box<dyn Subject>>,
    reference: Reference,
}

impl Judge {
    /// `None` if a pattern is not well formed.
    pub fn new(spec: &Spec) -> Option<Judge> {
        Some(Judge { reference: Reference::new(spec)?, rival: rival::compile(spec) })
    }

    /// Prepares to judge answers to one call.
    pub fn case<'a>(&'a self, question: Question, haystack: &'a [u8]) -> Case<'a> {
        let rival = self.rival.as_deref();
        Case {
            rival: rival.and_then(|rival| ask_guarded(rival, question, haystack)),
            settled: None,
            reference: &self.reference,
            question,
            haystack,
        }
    }
}

/// One call, and what is known of its answer.
pub struct Case<'a> {
    question: Question,
    haystack: &'a [u8],
    rival: Option<Answer>,
    reference: &'a Reference,
    /// The reference matcher's answer, once it was needed.
    settled: Option<Answer>,
}

impl Case<'_> {
    /// Compares `subject` with `regex`. The reference matcher decides where those two differ, and
    /// where `regex` has no such option or method.
    pub fn check(&mut self, subject: &dyn Subject) -> Result<(), Wrong> {
        let (question, haystack) = (self.question, self.haystack);
        let got = ask_guarded(subject, question, haystack);
        let Some(got) = got.filter(|got| Some(got) != self.rival.as_ref()) else {
            return Ok(());
        };
        if question == Question::ShortestMatch && self.reference.may_stop_at(haystack, &got) {
            return Ok(());
        }
        let expected =
            self.settled.get_or_insert_with(|| self.reference.answer(question, haystack));
        Wrong::unless_equal(question, haystack, &got, expected).map_err(|wrong| match &self.rival {
            Some(rival) if rival != expected => {
                Wrong(format!("{wrong} (regex says {})", brief(rival)))
            }
            _ => wrong,
        })
    }
}

/// The description of a wrong answer.
#[derive(Debug)]
pub struct Wrong(String);

impl Wrong {
    /// Fails if `got` is not `expected`.
    pub fn unless_equal(
        question: Question,
        haystack: &[u8],
        got: &Answer,
        expected: &Answer,
    ) -> Result<(), Wrong> {
        if got == expected {
            return Ok(());
        }
        let haystack = match str::from_utf8(haystack) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", haystack.escape_ascii()),
        };
        let (got, expected) = (brief(got), brief(expected));
        Err(Wrong(format!("{question:?} on {haystack} gave {got}, not {expected}")))
    }
}

impl fmt::Display for Wrong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn brief(answer: &Answer) -> String {
    let mut text = format!("{answer:?}");
    if let Some((cut, _)) = text.char_indices().nth(SHOWN_CHARS) {
        text.replace_range(cut.., "…");
    }
    text
}

/// Asks `subject`, and turns a panic into an answer.
pub fn ask_guarded(subject: &dyn Subject, question: Question, haystack: &[u8]) -> Option<Answer> {
    guarded(|| subject.ask(question, haystack)).unwrap_or_else(|panic| Some(Answer::Fault(panic)))
}

/// Runs `work`, and returns the message and place of its panic instead of printing them.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    thread_local! {
        /// `Some` while this thread is inside `guarded`.
        static CAUGHT: Cell<Option<String>> = const { Cell::new(None) };
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match CAUGHT.take() {
            Some(_) => CAUGHT.set(Some(panic.to_string().replace('\n', " "))),
            None => print(panic),
        }));
    });
    let outer = CAUGHT.replace(Some(String::new()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    let caught = CAUGHT.replace(outer);
    outcome.map_err(|_| caught.unwrap_or_default())
}

/// The faults that a suite has found, so that one run shows several.
#[derive(Default)]
pub struct Faults(Vec<String>);

impl Faults {
    /// Records a fault, and fails the test once there are enough.
    pub fn add(&mut self, fault: String) {
        if !self.0.contains(&fault) {
            self.0.push(fault);
        }
        if self.0.len() >= MOST_FAULTS {
            self.assert_none();
        }
    }

    /// Fails the test if there was any fault.
    pub fn assert_none(&self) {
        assert!(self.0.is_empty(), "\n{}\n", self.0.join("\n\n"));
    }
}
