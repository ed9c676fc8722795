//! Spells out a pattern that is a list of words.

use crate::expr::sets::Sets;
use crate::expr::{Expr, Pattern};

/// How many more bytes than the pattern has its words may hold, as `(?:a|b)(?:c|d)` multiplies out.
const MAX_EXTRA_BYTES: usize = 1 << 16;

/// One way to match.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Word {
    pub(crate) bytes: Vec<u8>,
    /// The member of the set that it comes from.
    pub(crate) pattern: u32,
}

/// The words of `pattern` in order of preference, if it is made of nothing but alternations and
/// sets of at most `max_set` members.
pub(crate) fn of(pattern: &Pattern, max_set: usize) -> Option<Vec<Word>> {
    let (mut is_finite, mut units) = (true, 0);
    pattern.expr.walk(&mut |node| match node {
        Expr::Set(id)
            if pattern.sets[*id].ranges.len() <= max_set && pattern.sets[*id].size() <= max_set =>
        {
            units += 1
        }
        Expr::Set(_) | Expr::Look(_) | Expr::Repeat(_) => is_finite = false,
        Expr::Around(_) | Expr::Atomic(_) | Expr::Reference(_) => is_finite = false,
        _ => {}
    });
    let mut speller = Speller { sets: &pattern.sets, room: 16 * units + MAX_EXTRA_BYTES };
    is_finite.then(|| speller.extend(vec![Word::default()], &pattern.expr))?
}

struct Speller<'a> {
    sets: &'a Sets,
    /// The bytes that may still be copied.
    room: usize,
}

impl Speller<'_> {
    fn copy(&mut self, word: &Word) -> Option<Word> {
        self.room = self.room.checked_sub(word.bytes.len() + 1)?;
        Some(word.clone())
    }

    fn extend(&mut self, mut words: Vec<Word>, expr: &Expr) -> Option<Vec<Word>> {
        let mut longer = Vec::new();
        match expr {
            Expr::Set(id) => {
                let set = &self.sets[*id];
                let push = |word: &mut Word, unit: u32| match char::from_u32(unit)
                    .filter(|_| unit > 0x7F && !set.raw)
                {
                    Some(c) => word.bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                    None => word.bytes.push(unit as u8),
                };
                if let [(first, last)] = set.ranges[..] {
                    if first == last {
                        self.room = self.room.checked_sub(words.len())?;
                        words.iter_mut().for_each(|word| push(word, first));
                        return Some(words);
                    }
                }
                for word in &words {
                    for unit in set.ranges.iter().flat_map(|&(first, last)| first..=last) {
                        let mut word = self.copy(word)?;
                        push(&mut word, unit);
                        longer.push(word);
                    }
                }
            }
            Expr::Alt(branches) => {
                for word in &words {
                    for branch in branches {
                        let start = vec![self.copy(word)?];
                        longer.append(&mut self.extend(start, branch)?);
                    }
                }
            }
            Expr::Accept(pattern) => {
                longer.extend(words.into_iter().map(|word| Word { pattern: *pattern, ..word }))
            }
            _ => {
                return expr
                    .children()
                    .iter()
                    .try_fold(words, |words, item| self.extend(words, item));
            }
        }
        Some(longer)
    }
}
