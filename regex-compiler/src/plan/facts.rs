//! What is known about a pattern before any automaton is built, and what its options allow.

use crate::alphabet::Classes;
use crate::costs::forms::FEW_FIRST_BYTES;
use crate::costs::frequency::Audience;
use crate::costs::scans::Kernels;
use crate::dfa::loops::ClassBytes;
use crate::error::{Error, ErrorKind};
use crate::expr::facts::{self, Length};
use crate::expr::sets::Sets;
use crate::expr::{Expr, Pattern, Role};
use crate::options::{Engine, Goal, Options, Syntax};
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::ends::Ends;
use regex_aot_runtime::base::store::Link;

/// A pattern or a set, over its alphabet. It never changes.
pub(crate) struct Facts<'a> {
    pub(crate) options: &'a Options,
    pub(crate) pattern: Pattern,
    pub(crate) classes: Classes,
    pub(crate) class_bytes: ClassBytes,
    /// The length of a match in bytes.
    pub(crate) length: Length,
    pub(crate) is_set: bool,
}

impl<'a> Facts<'a> {
    pub(crate) fn new(pattern: Pattern, role: Role, options: &'a Options) -> Result<Self, Error> {
        let classes = Classes::new(&pattern, options)?;
        Ok(Facts {
            options,
            length: facts::bytes(&pattern.expr, &pattern.sets),
            class_bytes: ClassBytes::new(&classes),
            is_set: role == Role::Members,
            pattern,
            classes,
        })
    }

    /// The facts of another expression over the same alphabet, without groups. `change` must treat a
    /// character and its spelling in bytes alike.
    pub(crate) fn rewritten(&self, change: fn(&Expr) -> Expr) -> Facts<'a> {
        let expr = change(&self.pattern.expr);
        let length = facts::bytes(&expr, &self.pattern.sets);
        let pattern = Pattern {
            with_groups: expr.clone(),
            expr,
            group_names: vec![None],
            ..self.pattern.clone()
        };
        let classes =
            Classes { expr: change(&self.classes.expr), with_groups: None, ..self.classes.clone() };
        Facts { pattern, classes, class_bytes: self.class_bytes.clone(), length, ..*self }
    }

    pub(crate) fn alphabet(&self) -> Link<Alphabet> {
        Link::Shared(self.classes.alphabet.clone())
    }

    /// Whether the pattern is a row of greedy repeats of single classes, or has only one length.
    ///
    /// Two matches of such a pattern that overlap can swap their ends where they cross. So the
    /// preferred match from a start is also the longest, and the earliest end of any match is an end
    /// for the leftmost start. `a*(?:ab)?` is no chain: it prefers `aa` to `aab`.
    pub(crate) fn is_chain(&self) -> bool {
        let is_link = |item: &Expr| match item {
            Expr::Repeat(repeat) => {
                matches!(repeat.sub, Expr::Set(_))
                    && (repeat.greedy || repeat.max == Some(repeat.min))
            }
            _ => matches!(item, Expr::Set(_) | Expr::Look(_)),
        };
        let sets = self.pattern.sets.all();
        let mixes_units = sets.iter().any(|set| set.raw) && sets.iter().any(|set| set.is_wide());
        !self.is_set
            && !mixes_units
            && (self.is_rigid() || self.pattern.expr.items().iter().all(is_link))
    }

    /// Whether every match has the same number of units.
    pub(crate) fn is_rigid(&self) -> bool {
        facts::units(&self.pattern.expr).fixed().is_some()
    }

    /// The bytes that can stand at one end of a match, as `of_match` finds them; all, if it can be empty.
    pub(crate) fn outer_bytes(&self, of_match: fn(&Expr, &Sets) -> ByteSet) -> ByteSet {
        let Pattern { expr, sets, .. } = &self.pattern;
        if facts::is_nullable(expr) { ByteSet::ALL } else { of_match(expr, sets) }
    }

    /// What the anchors tell about a haystack that matches.
    pub(crate) fn ends(&self) -> Ends {
        let expr = &self.pattern.expr;
        let bytes = |is_anchored: bool, of_match| match is_anchored {
            true => self.outer_bytes(of_match),
            false => ByteSet::ALL,
        };
        let first = bytes(facts::is_anchored_at_start(expr), facts::first_bytes);
        let last = bytes(facts::is_anchored_at_end(expr), facts::last_bytes);
        Ends {
            first,
            last,
            is_first_enough: first.len() <= FEW_FIRST_BYTES || last == ByteSet::ALL,
        }
    }

    /// The kind of text that the pattern is meant for.
    pub(crate) fn audience(&self) -> Audience {
        match matches_ascii(&self.pattern.expr, &self.pattern.sets) {
            true => Audience::MOSTLY_LATIN,
            false => Audience::OTHER_SCRIPT,
        }
    }

    /// What scans cost on the target.
    pub(crate) fn kernels(&self) -> Kernels {
        Kernels::on_target(self.options.vectors)
    }

    /// Whether the pattern was written for a backtracking engine.
    pub(crate) fn is_fancy(&self) -> bool {
        self.options.syntax == Syntax::Fancy || self.pattern.expr.has_forms()
    }

    /// Whether the options leave the engine to the compiler.
    pub(crate) fn is_auto(&self) -> bool {
        self.options.engine == Engine::Auto
    }

    /// Whether bytes may be spent on a form that is only quicker.
    pub(crate) fn favours_speed(&self) -> bool {
        self.options.goal != Goal::Size
    }

    /// Whether vector scans may run ahead of the automata, or in their place.
    pub(crate) fn allows_scans(&self) -> bool {
        self.options.prefilter && self.favours_speed()
    }

    /// Whether DFAs may be built ahead of time.
    pub(crate) fn allows_dfas(&self) -> bool {
        matches!(self.options.engine, Engine::Auto | Engine::Table | Engine::Code)
    }

    /// Whether they must be.
    pub(crate) fn demands_dfa(&self) -> bool {
        matches!(self.options.engine, Engine::Table | Engine::Code)
    }

    pub(crate) fn allows_lazy(&self) -> bool {
        self.options.heap && !matches!(self.options.engine, Engine::Nfa | Engine::Backtrack)
    }

    /// Whether bit-parallel simulation may be used.
    pub(crate) fn allows_bits(&self) -> bool {
        matches!(self.options.engine, Engine::Auto | Engine::Nfa)
    }

    /// Refuses a part that `needs_heap` in a build that has none. `what` says what needs it.
    pub(crate) fn check_heap(
        &self,
        needs_heap: bool,
        what: impl FnOnce() -> String,
    ) -> Result<(), Error> {
        if self.options.heap || !needs_heap {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::TooBig,
            format!("{}; enable the `alloc` feature of regex-aot", what()),
        ))
    }
}

fn matches_ascii(expr: &Expr, sets: &Sets) -> bool {
    match expr {
        Expr::Set(id) => sets[*id].ranges.first().is_some_and(|range| range.0 < 0x80),
        Expr::Alt(branches) => branches.iter().any(|branch| matches_ascii(branch, sets)),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr.children().iter().all(|child| matches_ascii(child, sets)),
    }
}
