//! The classes of units that a pattern can tell apart.
//!
//! A byte-level DFA for `\p{L}{8,13}` has thousands of states. Over the two classes "letter" and
//! "anything else" it has fourteen. So units are characters, unless the pattern is better off with
//! bytes or needs them.

pub(crate) mod char_map;
pub(crate) mod kinds;
mod partition;
mod range_map;
#[cfg(test)]
mod unicode_tables;

use crate::collections::Map;
use crate::error::{Error, ErrorKind};
use crate::expr::sets::{Range, Sets, UnitSet};
use crate::expr::{Expr, Pattern, facts, rewrite};
use crate::limits;
use crate::lookaround::{self, Remainder, references};
use crate::options::Options;
use kinds::Kinds;
pub(crate) use kinds::wide_word_characters;
use partition::Partition;
use regex_aot_runtime::alphabet::look::Kind;
use regex_aot_runtime::alphabet::{Alphabet, CarriageReturn, Units};
use std::sync::Arc;

const CHARS_END: u32 = 0x11_0000;

/// A set this small is a character and its other cases, which costs little to spell in bytes.
const SMALL_SET: usize = 4;

/// A pattern over its alphabet.
#[derive(Clone, Debug)]
pub struct Classes {
    /// What the engines use to classify units.
    pub alphabet: Arc<Alphabet>,
    /// The members of each class. Classes for invalid UTF-8 and other special units have none.
    pub members: Vec<Vec<Range>>,
    /// Whether `members` are bytes, rather than characters.
    pub are_bytes: bool,
    /// For each set that the expressions here name, the classes in it.
    pub of_set: Vec<Vec<u32>>,
    /// The pattern in these units, without groups.
    pub expr: Expr,
    /// The same with groups, if it has any.
    pub with_groups: Option<Expr>,
    /// The kinds that can stand behind a position, each once.
    pub kinds: Vec<Kind>,
    /// The sets that `of_set` is about.
    pub sets: Sets,
    /// Set if `expr` still has look-around, an atomic group or a backreference.
    pub remainder: Option<Arc<Remainder>>,
}

impl Classes {
    /// The alphabet that is quickest for `pattern`.
    pub fn new(pattern: &Pattern, options: &Options) -> Result<Classes, Error> {
        // A look-around at one character is cheapest if that is one unit.
        let prefers_bytes = is_better_in_bytes(&pattern.sets)
            && !(pattern.sets.all().iter().any(UnitSet::is_wide) && pattern.expr.has_forms());
        Classes::with_preference(pattern, options, prefers_bytes)
    }

    /// An alphabet of bytes if `prefers_bytes` and else of characters, unless the pattern rules
    /// that out.
    pub fn with_preference(
        pattern: &Pattern,
        options: &Options,
        prefers_bytes: bool,
    ) -> Result<Classes, Error> {
        let kinds = Kinds::new(&pattern.expr, options);
        // Over bytes, a search visits the inside of each character, as it must in `&[u8]` only.
        let are_bytes = pattern.sets.all().iter().any(|set| set.raw)
            || if facts::may_split_characters(&pattern.expr) {
                !options.text
            } else {
                prefers_bytes && !kinds.need_characters()
            };

        let (mut sets, mut spelled) = (pattern.sets.clone(), Map::new());
        let mut in_units = |expr: &Expr| -> Result<Expr, Error> {
            if !are_bytes || !pattern.sets.all().iter().any(UnitSet::is_wide) {
                return Ok(expr.clone());
            }
            let expr = rewrite::in_bytes(expr, &mut sets, &mut spelled);
            facts::check_size(&expr).map(|()| expr)
        };
        let expr = in_units(&pattern.expr)?;
        let with_groups =
            (pattern.group_names.len() > 1).then(|| in_units(&pattern.with_groups)).transpose()?;

        let whole = pattern.expr.has_forms().then(|| in_units(&pattern.with_groups)).transpose()?;
        if whole.is_some() {
            references::add_singles(&pattern.expr, &mut sets, are_bytes);
        }

        let mut builder = Builder::new(&sets, &kinds, are_bytes)?;
        if builder.kinds.len() > limits::ALPHABET_CLASSES {
            let cause = format!(
                "the pattern tells apart more characters than the limit of {}",
                limits::ALPHABET_CLASSES
            );
            return Err(Error::new(ErrorKind::TooBig, cause));
        }
        let units = match (are_bytes, kinds.need_characters()) {
            (false, _) => builder.char_units(),
            (true, true) => builder.context_units()?,
            (true, false) => Units::Bytes,
        };
        let carriage_return = (options.within_lines && options.crlf)
            .then(|| builder.carriage_return(options.line_terminator));
        builder.add_class(Kind::EDGE, Kind::EDGE);
        let Builder { direct, members, of_set, kinds: class_kinds, .. } = builder;
        let alphabet =
            Arc::new(Alphabet { direct, units, carriage_return, kinds: class_kinds.into() });
        let classes = Classes {
            alphabet,
            members,
            are_bytes,
            of_set,
            expr,
            with_groups,
            kinds: kinds.distinct(),
            sets,
            remainder: None,
        };
        Ok(match whole {
            Some(whole) => lookaround::resolve(classes, &whole, kinds.need_characters(), options),
            None => classes,
        })
    }
}

/// Finds the error that [`Classes::new`] would. Few patterns are large enough to need a look.
pub(crate) fn check_limits(pattern: &Pattern, options: &Options) -> Result<(), Error> {
    /// More than the ranges that assertions add.
    const KIND_RANGES: usize = 2000;
    let sets = pattern.sets.all();
    let intervals = 2 * (KIND_RANGES + sets.iter().map(|set| set.ranges.len()).sum::<usize>());
    let may_be_spelled = sets.iter().any(UnitSet::is_wide)
        && (sets.iter().any(|set| set.raw) || !options.text || is_better_in_bytes(&pattern.sets));
    let is_small = intervals < limits::ALPHABET_CLASSES
        && intervals.saturating_mul(sets.len() + Kind::COUNT) < limits::CLASS_INTERVALS;
    if is_small && !may_be_spelled { Ok(()) } else { Classes::new(pattern, options).map(drop) }
}

/// Bytes need no decoding. They win for ASCII patterns, and for literals in other scripts.
fn is_better_in_bytes(sets: &Sets) -> bool {
    let mut wide = sets.all().iter().filter(|set| set.is_wide());
    let is_ascii = wide.clone().next().is_none();
    is_ascii
        || (wide.clone().all(|set| set.size() <= SMALL_SET)
            && wide.any(|set| set.single_bytes().is_empty()))
}

struct Builder<'a> {
    distinctions: &'a Kinds,
    intervals: Vec<(Range, u32)>,
    direct: [u8; 256],
    members: Vec<Vec<Range>>,
    of_set: Vec<Vec<u32>>,
    kinds: Vec<u8>,
}

impl<'a> Builder<'a> {
    fn new(sets: &Sets, distinctions: &'a Kinds, are_bytes: bool) -> Result<Builder<'a>, Error> {
        let by_kind = distinctions.sets(are_bytes);
        let named = sets
            .all()
            .iter()
            .map(|set| if are_bytes && set.is_wide() { &[][..] } else { &set.ranges });
        let all: Vec<&[Range]> =
            named.chain(by_kind.iter().map(|(_, ranges)| ranges.as_slice())).collect();
        let mut partition = Partition::new(&all, if are_bytes { 0x100 } else { CHARS_END })?;

        let mut kinds = vec![distinctions.pack(Kind::OTHER, Kind::OTHER); partition.count];
        for (classes, &(kind, _)) in
            partition.of_set.split_off(sets.all().len()).iter().zip(&by_kind)
        {
            classes.iter().for_each(|&class| kinds[class as usize] = distinctions.pack(kind, kind));
        }
        let intervals: Vec<_> = partition.intervals().collect();
        let (mut direct, mut members) =
            ([Alphabet::INDIRECT; 256], vec![Vec::new(); partition.count]);
        let direct_end = if are_bytes { 0x100 } else { 0x80 };
        for &((first, last), class) in &intervals {
            members[class as usize].push((first, last));
            if first < direct_end {
                direct[first as usize..(last + 1).min(direct_end) as usize].fill(class as u8);
            }
        }
        Ok(Builder { distinctions, intervals, direct, members, of_set: partition.of_set, kinds })
    }

    fn add_class(&mut self, leading: Kind, trailing: Kind) -> u16 {
        self.kinds.push(self.distinctions.pack(leading, trailing));
        self.members.push(Vec::new());
        self.kinds.len() as u16 - 1
    }

    fn char_units(&mut self) -> Units {
        let mut invalid = [self.add_class(Kind::INVALID, Kind::INVALID); 3];
        if self.distinctions.need_characters() {
            invalid[1] = self.add_class(Kind::INVALID, Kind::WIDE_WORD);
            invalid[2] = self.add_class(Kind::INVALID, Kind::OTHER);
        }
        Units::Chars { chars: char_map::build(&self.intervals), invalid }
    }

    /// Gives each class of non-ASCII bytes nine variants, by the characters that end and start there.
    fn context_units(&mut self) -> Result<Units, Error> {
        const WORDNESS: [Kind; 3] = [Kind::INVALID, Kind::WIDE_WORD, Kind::OTHER];
        let mut variants = Map::new();
        let mut first_classes = Vec::new();
        for byte in 0x80..=0xFF {
            let plain = u32::from(std::mem::replace(&mut self.direct[byte], Alphabet::INDIRECT));
            first_classes.push(*variants.get_or_make(plain, |_| {
                let added: Vec<u16> = (0..9)
                    .map(|variant| self.add_class(WORDNESS[variant % 3], WORDNESS[variant / 3]))
                    .collect();
                for classes in self.of_set.iter_mut().filter(|classes| classes.contains(&plain)) {
                    classes.extend(added.iter().map(|&class| u32::from(class)));
                }
                added[0]
            }));
        }
        let words = Partition::new(&[&kinds::wide_word_characters()], CHARS_END)?;
        let like = |class| {
            u32::from(first_classes[0]) + if words.of_set[0].contains(&class) { 1 } else { 2 }
        };
        let intervals: Vec<_> =
            words.intervals().map(|(range, class)| (range, like(class))).collect();
        Ok(Units::BytesInContext {
            chars: char_map::build(&intervals),
            first_classes: first_classes[..].into(),
        })
    }

    fn carriage_return(&mut self, terminator: u8) -> CarriageReturn {
        let ordinary =
            u16::from(std::mem::replace(&mut self.direct[usize::from(b'\r')], Alphabet::INDIRECT));
        CarriageReturn { terminator, ending: self.add_class(Kind::CR, Kind::CR), ordinary }
    }
}
