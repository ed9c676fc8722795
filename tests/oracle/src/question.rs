//! The calls that a test can make, and their results, as plain data.

use crate::{Chunking, Rng, Spec};

/// A replacement that uses groups. The reference matcher knows its meaning.
pub const TEMPLATE: &str = "<$0|${1}$$>";

/// A replacement that uses none, which lets an engine skip them.
pub const PLAIN_REPLACEMENT: &str = "--";

/// A call on a compiled pattern or set. An offset of `None` means the method without `_at`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the method of that name")]
pub enum Question {
    IsMatch(Option<usize>),
    Find(Option<usize>),
    FindIter,
    ShortestMatch,
    Captures(Option<usize>),
    CapturesRead(Option<usize>),
    CapturesIter,
    Split,
    SplitN(usize),
    /// With [`TEMPLATE`].
    ReplaceAll,
    /// With [`PLAIN_REPLACEMENT`].
    ReplaceN(usize),
    Stream(Chunking),
    Scanner(Chunking),
    FindReader(Chunking),
    /// With [`TEMPLATE`].
    ReplaceReader(Chunking),
    /// The `matches` of a set.
    Matches,
}

impl Question {
    /// Every kind of call that `spec` offers, with random offsets, limits and chunks.
    pub fn all(spec: &Spec, haystack: &[u8], rng: &mut Rng) -> Vec<Question> {
        use Question::*;
        let mut questions = vec![IsMatch(None), Find(None), FindIter];
        if spec.set {
            questions.push(Matches);
            return questions;
        }
        let mut offset = || {
            let mut at = rng.within(0..=haystack.len());
            while spec.text && haystack.get(at).is_some_and(|byte| byte & 0xC0 == 0x80) {
                at -= 1;
            }
            Some(at)
        };
        questions.extend([IsMatch(offset()), Find(offset()), Find(offset())]);
        questions.extend([Captures(None), Captures(offset()), CapturesIter]);
        questions.extend([ShortestMatch, CapturesRead(offset())]);
        let (limit, chunks) = (rng.below(4), Chunking::random(rng));
        questions.push(rng.pick(&[Split, SplitN(limit), ReplaceAll, ReplaceN(limit)]));
        questions.push(Stream(Chunking::random(rng)));
        questions.push(rng.pick(&[
            Scanner(chunks),
            Scanner(chunks),
            FindReader(chunks),
            ReplaceReader(chunks),
        ]));
        questions
    }

    /// The offset in the haystack that the call names, if any.
    pub fn offset_mut(&mut self) -> Option<&mut usize> {
        use Question::*;
        match self {
            IsMatch(at) | Find(at) | Captures(at) | CapturesRead(at) => at.as_mut(),
            Stream(Chunking::CutAt(at)) | Scanner(Chunking::CutAt(at)) => Some(at),
            _ => None,
        }
    }
}

/// A haystack, and the calls to make on it.
#[derive(Clone, Debug)]
pub struct Input {
    /// What is searched.
    pub haystack: Vec<u8>,
    /// The calls.
    pub questions: Vec<Question>,
}

impl Input {
    /// `haystack` with every kind of call that `spec` offers.
    pub fn new(spec: &Spec, haystack: Vec<u8>, rng: &mut Rng) -> Input {
        let questions = Question::all(spec, &haystack, rng);
        Input { haystack, questions }
    }
}

/// A match: the index of its pattern, its start and its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Hit(pub usize, pub usize, pub usize);

impl std::fmt::Debug for Hit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Hit(0, start, end) => write!(f, "{start}..{end}"),
            Hit(pattern, start, end) => write!(f, "{start}..{end} of {pattern}"),
        }
    }
}

/// The span of each group of a match, group 0 first.
pub type Groups = Vec<Option<std::ops::Range<usize>>>;

/// The result of a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Whether there is a match.
    Verdict(bool),
    /// Matches, in order.
    Hits(Vec<Hit>),
    /// Matches with their groups, in order.
    Groups(Vec<Groups>),
    /// An offset, or the indices of patterns.
    Numbers(Vec<usize>),
    /// Pieces of text, with what is not printable ASCII escaped.
    Pieces(Vec<String>),
    /// A panic, an error or a contradiction, which is never right.
    Fault(String),
}

impl Answer {
    /// The answer that consists of `pieces`.
    pub fn pieces<P: AsRef<[u8]>>(pieces: impl IntoIterator<Item = P>) -> Answer {
        let escape = |piece: P| piece.as_ref().escape_ascii().to_string();
        Answer::Pieces(pieces.into_iter().map(escape).collect())
    }
}

/// Something that searches.
pub trait Subject {
    /// The result of `question` on `haystack`, or `None` if there is no such method here.
    fn ask(&self, question: Question, haystack: &[u8]) -> Option<Answer>;
}

impl<F: Fn(Question, &[u8]) -> Option<Answer>> Subject for F {
    fn ask(&self, question: Question, haystack: &[u8]) -> Option<Answer> {
        self(question, haystack)
    }
}

/// The haystack of a pattern on text.
pub fn as_text(haystack: &[u8]) -> &str {
    str::from_utf8(haystack).expect("a haystack for a text pattern is UTF-8")
}
