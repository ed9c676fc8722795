//! The operators `*`, `+`, `?` and `{m,n}`.

use super::source::{Source, Unit};
use crate::error::{Error, ErrorKind};
use regex_syntax::hir::{Hir, Repetition};

/// The largest count in an interval: `RE_DUP_MAX` of the GNU C library.
const MAX_COUNT: u32 = 32_767;

pub(super) struct Repeat {
    min: u32,
    max: Option<u32>,
}

impl Repeat {
    /// Reads the operator that comes next, if one does.
    ///
    /// A `{` that opens no interval is left to be read as text. So is a faulty interval, such as
    /// `{2,1}`, unless it follows an operand.
    pub(super) fn parse(source: &mut Source, has_operand: bool) -> Result<Option<Repeat>, Error> {
        let (min, max) = match source.peek() {
            Some(b'*') => (0, None),
            Some(b'+') => (1, None),
            Some(b'?') => (0, Some(1)),
            Some(b'{') => {
                return match interval(*source) {
                    Ok(Some((repeat, after))) => {
                        *source = after;
                        Ok(Some(repeat))
                    }
                    Err(error) if has_operand || error.kind() == ErrorKind::TooBig => Err(error),
                    _ => Ok(None),
                };
            }
            _ => return Ok(None),
        };
        source.next_unit();
        Ok(Some(Repeat { min, max }))
    }

    pub(super) fn apply(self, sub: Hir, lazy: bool) -> Hir {
        Hir::repetition(Repetition {
            min: self.min,
            max: self.max,
            greedy: !lazy,
            sub: Box::new(sub),
        })
    }
}

/// Reads from a `{`. Gives the interval and the place after it, or `None` for plain text.
fn interval(mut source: Source<'_>) -> Result<Option<(Repeat, Source<'_>)>, Error> {
    let start = source.offset();
    source.eat(b'{');
    let min = count(&mut source);
    let is_range = source.eat(b',');
    let max = if is_range { count(&mut source) } else { min };
    let fault = match source.next_unit() {
        Some(Unit::Byte(b',')) => "an interval has at most two counts",
        Some(Unit::Byte(b'}')) if min.is_none() && !is_range => "an interval needs a count",
        Some(Unit::Byte(b'}')) if max.is_some() && min > max => {
            "the interval's minimum is greater than its maximum"
        }
        Some(Unit::Byte(b'}')) if min.max(max) > Some(MAX_COUNT) => {
            let cause = format!("the count is over the limit of {MAX_COUNT}");
            return Err(source.error(ErrorKind::TooBig, start, cause));
        }
        Some(Unit::Byte(b'}')) => {
            let min = min.unwrap_or(0);
            return Ok(Some((Repeat { min, max }, source)));
        }
        _ => return Ok(None),
    };
    Err(source.syntax_error(start, fault))
}

fn count(source: &mut Source) -> Option<u32> {
    let mut count = None;
    while let Some(digit @ b'0'..=b'9') = source.peek() {
        source.next_unit();
        let tens = count.unwrap_or(0u32).saturating_mul(10);
        count = Some(tens.saturating_add(u32::from(digit - b'0')));
    }
    count
}
