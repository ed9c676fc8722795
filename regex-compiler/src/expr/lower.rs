//! From the parser's tree to an [`Expr`], with the options that wrap or restrict a pattern applied.

use super::forms::FormLowering;
use super::sets::{Range, Sets};
use super::simplify::simplify;
use super::{Expr, Repeat, facts, looks};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::options::{Options, Syntax};
use crate::syntax;
use regex_aot_runtime::alphabet::look::Kind;
use regex_syntax::hir::{self, Class, Hir, HirKind};

/// What several patterns given together are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Branches of one pattern, whose groups are numbered on.
    Alternatives,
    /// Members of a set, which has no groups.
    Members,
}

/// Everything that the later stages know of a pattern or a set.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The tree, with its groups.
    pub with_groups: Expr,
    /// The tree without them.
    pub expr: Expr,
    /// The sets that both name.
    pub sets: Sets,
    /// The name of each group, group 0 first.
    pub group_names: Vec<Option<String>>,
    /// How many groups take part in every match, if that never varies.
    pub static_groups: Option<usize>,
    /// How many patterns a match can name.
    pub members: usize,
    /// The `group_names` and `static_groups` of each member of a set.
    pub member_groups: Vec<(Vec<Option<String>>, Option<usize>)>,
    /// Whether the longest match wins.
    pub longest: bool,
    /// Whether the text is just literals, alternations and groups.
    pub only_literals: bool,
}

impl Pattern {
    /// Parses and lowers `texts`.
    pub fn new(texts: &[&str], role: Role, options: &Options) -> Result<Pattern, Error> {
        check_input(texts, role, options)?;
        let mut lowering = Lowering { sets: Sets::default(), options, first_group: 0 };
        let (mut branches, mut group_names, mut only_literals) = (Vec::new(), vec![None], true);
        let (mut static_counts, mut has_forms) = (Vec::new(), false);
        let (mut member_groups, mut all_states) = (Vec::new(), 0);
        for (index, text) in texts.iter().enumerate() {
            let parsed = syntax::parse(text, options).map_err(|error| error.in_pattern(index))?;
            only_literals &= parsed.only_literals;
            lowering.first_group = group_names.len() as u32 - 1;
            has_forms |= !parsed.forms.is_empty();
            let branch = match parsed.forms.is_empty() {
                true => lowering.lower(&parsed.hir),
                false => FormLowering::run(&mut lowering, text, &parsed.hir, &parsed.forms)
                    .map_err(|error| error.in_pattern(index))?,
            };
            let states = facts::expanded_size(&branch);
            facts::check_states(states).map_err(|error| error.in_pattern(index))?;
            // A list that is too large as a whole is refused before the rest of it is parsed.
            all_states += states;
            facts::check_states(all_states)?;
            let groups = syntax::groups_of(&parsed);
            let static_count = match parsed.forms.is_empty() {
                true => parsed.hir.properties().static_explicit_captures_len(),
                false => groups.iter().all(|group| !group.optional).then(|| groups.len() - 1),
            };
            let names = groups.into_iter().map(|group| group.name);
            if role == Role::Members {
                branches.push(Expr::concat([lowering.enclose(branch), Expr::Accept(index as u32)]));
                member_groups.push((names.collect(), static_count.map(|count| count + 1)));
            } else {
                branches.push(branch);
                static_counts.push(static_count);
                group_names.extend(names.skip(1));
            }
        }
        static_counts.dedup();
        let (mut with_groups, members) = match role {
            Role::Alternatives => (lowering.enclose(Expr::alt(branches)), 1),
            Role::Members => (Expr::alt(branches), texts.len()),
        };
        let longest = options.longest || options.syntax == Syntax::Ere;
        if has_forms {
            with_groups = simplify(&with_groups, &lowering.sets, longest);
        }
        facts::check_size(&with_groups)?;
        Ok(Pattern {
            expr: super::rewrite::without_groups(&with_groups),
            with_groups,
            sets: lowering.sets,
            group_names,
            static_groups: if let [Some(count)] = static_counts[..] {
                Some(count + 1)
            } else {
                None
            },
            members,
            member_groups,
            longest,
            only_literals,
        })
    }
}

fn check_input(texts: &[&str], role: Role, options: &Options) -> Result<(), Error> {
    syntax::check_length(texts.iter().map(|text| text.len()).sum())?;
    if role == Role::Members && texts.len() > limits::SET_PATTERNS {
        let cause = format!(
            "the set has {} patterns, over the limit of {}",
            texts.len(),
            limits::SET_PATTERNS
        );
        return Err(Error::new(ErrorKind::TooBig, cause));
    }
    let terminator = options.line_terminator;
    if !terminator.is_ascii() || terminator == b'\r' || regex_syntax::is_word_byte(terminator) {
        let cause = format!(
            "byte {terminator:#04x} cannot end a line: use an ASCII byte that is neither CR nor a word character"
        );
        return Err(Error::new(ErrorKind::Unsupported, cause));
    }
    Ok(())
}

pub(super) struct Lowering<'a> {
    pub(super) sets: Sets,
    pub(super) options: &'a Options,
    /// How many groups the earlier alternatives have.
    pub(super) first_group: u32,
}

impl Lowering<'_> {
    pub(super) fn lower(&mut self, hir: &Hir) -> Expr {
        match hir.kind() {
            HirKind::Empty => Expr::Concat(Vec::new()),
            HirKind::Literal(literal) => self.literal(&literal.0),
            HirKind::Class(Class::Unicode(class)) => self.set(
                class
                    .ranges()
                    .iter()
                    .map(|range| (range.start() as u32, range.end() as u32))
                    .collect(),
                false,
            ),
            HirKind::Class(Class::Bytes(class)) => self.set(
                class
                    .ranges()
                    .iter()
                    .map(|range| (range.start() as u32, range.end() as u32))
                    .collect(),
                true,
            ),
            HirKind::Look(look) => self.look(*look),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                Expr::Repeat(Box::new(Repeat {
                    sub: self.lower(sub),
                    min: *min,
                    max: *max,
                    greedy: *greedy,
                }))
            }
            HirKind::Capture(capture) => {
                Expr::Group(self.first_group + capture.index, Box::new(self.lower(&capture.sub)))
            }
            HirKind::Concat(items) => Expr::concat(items.iter().map(|item| self.lower(item))),
            HirKind::Alternation(branches) => {
                Expr::alt(branches.iter().map(|branch| self.lower(branch)))
            }
        }
    }

    fn literal(&mut self, bytes: &[u8]) -> Expr {
        let mut items = Vec::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            items.extend(chunk.valid().chars().map(|c| self.unit(c as u32, false)));
            items.extend(chunk.invalid().iter().map(|&byte| self.unit(u32::from(byte), true)));
        }
        if items.len() == 1 { items.remove(0) } else { Expr::Concat(items) }
    }

    fn unit(&mut self, unit: u32, raw: bool) -> Expr {
        if unit == self.options.line_terminator as u32 {
            return self.set(vec![(unit, unit)], raw);
        }
        Expr::Set(self.sets.intern_one(unit, raw))
    }

    fn set(&mut self, mut ranges: Vec<Range>, raw: bool) -> Expr {
        let terminator = u32::from(self.options.line_terminator);
        let holds_terminator = |&(first, last): &Range| (first..=last).contains(&terminator);
        let place = self.options.within_lines.then(|| ranges.iter().position(holds_terminator));
        if let Some(index) = place.flatten() {
            let (first, last) = ranges[index];
            let below = (first < terminator).then(|| (first, terminator - 1));
            ranges.splice(
                index..=index,
                below.into_iter().chain((terminator < last).then_some((terminator + 1, last))),
            );
        }
        Expr::Set(self.sets.intern(ranges, raw))
    }

    fn look(&self, look: hir::Look) -> Expr {
        use hir::Look::*;
        Expr::Look(looks::from_hir(match look {
            Start | StartCRLF if self.options.within_lines => StartLF,
            End | EndLF | EndCRLF if self.options.within_lines && self.options.crlf => EndCRLF,
            End | EndCRLF if self.options.within_lines => EndLF,
            other => other,
        }))
    }

    /// Applies the options that put assertions around a pattern.
    fn enclose(&self, mut expr: Expr) -> Expr {
        if self.options.whole_words {
            let [before, after] =
                looks::word_edges(self.options.unicode, facts::is_nullable(&expr));
            expr = Expr::concat([Expr::Look(before), expr, Expr::Look(after)]);
        }
        if self.options.full_match {
            expr = Expr::concat([self.look(hir::Look::Start), expr, self.look(hir::Look::End)]);
        }
        // Two places belong to no line, and only an empty match could lie there: between the CR
        // and the LF that end one, and at the end of a haystack that has no line open.
        if self.options.within_lines && facts::is_nullable(&expr) {
            let in_a_line = looks::from_fn(|before, after| match before {
                Kind::CR => !self.options.crlf,
                Kind::EDGE | Kind::LINE_END => after != Kind::EDGE,
                _ => true,
            });
            expr = Expr::concat([Expr::Look(in_a_line), expr]);
        }
        expr
    }
}
