//! The state that an iteration carries from one match to the next.

/// How far an iteration has come.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// Where the next search starts. Past the end of the haystack when the iteration is over.
    pub(crate) at: usize,
    /// Whether the haystack is text, where no match may split a character.
    pub(crate) text: bool,
}

impl Cursor {
    /// Starts an iteration at `at`.
    #[inline]
    pub fn new(at: usize, text: bool) -> Cursor {
        Cursor { at, text }
    }
}
