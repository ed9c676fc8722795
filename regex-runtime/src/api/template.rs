//! Replacement templates: text in which `$1`, `$name` and `${name}` stand for groups.
//!
//! No template is malformed. A `$` that starts no reference is an ordinary character.

use core::ops::Range;

/// One stretch of a template.
pub(crate) enum Piece<'t> {
    /// These bytes of the template stand for themselves.
    Verbatim(Range<usize>),
    /// The group with this index.
    Index(usize),
    /// The group with this name.
    Name(&'t str),
}

/// The pieces of a template, in order. They are cut only beside ASCII characters.
pub(crate) struct Pieces<'t> {
    template: &'t [u8],
    at: usize,
    /// The first `}` after the last place where one was looked for, or the template's length.
    /// Remembering it keeps `${${${…` linear.
    closing_brace: usize,
}

impl<'t> Pieces<'t> {
    #[inline]
    pub(crate) fn new(template: &'t [u8]) -> Self {
        Pieces { template, at: 0, closing_brace: 0 }
    }

    /// The end of the run of bytes from `start` that `belongs` accepts.
    #[inline]
    fn run_end(&self, start: usize, belongs: impl Fn(u8) -> bool) -> usize {
        let rest = self.template[start..].iter();
        start + rest.take_while(|&&byte| belongs(byte)).count()
    }

    /// Reads the reference whose `$` lies just before `self.at`, if there is one.
    #[inline]
    fn reference(&mut self) -> Option<Piece<'t>> {
        let (name, end) = if self.template.get(self.at) == Some(&b'{') {
            if self.closing_brace < self.at {
                self.closing_brace = self.run_end(self.at, |byte| byte != b'}');
            }
            self.template.get(self.closing_brace)?;
            (self.at + 1..self.closing_brace, self.closing_brace + 1)
        } else {
            let end = self.run_end(self.at, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
            (end > self.at).then_some((self.at..end, end))?
        };
        let piece = match self.template[name] {
            [digit @ b'0'..=b'9'] => Piece::Index(usize::from(digit - b'0')),
            ref name => {
                let name = core::str::from_utf8(name).ok()?;
                name.parse().map_or(Piece::Name(name), Piece::Index)
            }
        };
        self.at = end;
        Some(piece)
    }
}

impl<'t> Iterator for Pieces<'t> {
    type Item = Piece<'t>;

    #[inline]
    fn next(&mut self) -> Option<Piece<'t>> {
        let start = self.at;
        if *self.template.get(start)? != b'$' {
            self.at = self.run_end(start, |byte| byte != b'$');
            return Some(Piece::Verbatim(start..self.at));
        }
        self.at += 1;
        let dollar = Piece::Verbatim(start..self.at);
        if self.template.get(self.at) == Some(&b'$') {
            self.at += 1;
            return Some(dollar);
        }
        Some(self.reference().unwrap_or(dollar))
    }
}
