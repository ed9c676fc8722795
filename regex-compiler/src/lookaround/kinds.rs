//! Turns look-around at one unit into ordinary assertions.
//!
//! An assertion is a table over the kinds of unit on either side. `(?![0-9])` is one too, once the
//! digits are a kind of their own. Each side has eight numbers for kinds, and `\b` and the anchors
//! seldom use more than three, so this hands out the others.

use crate::expr::sets::SetId;
use crate::expr::{Around, Expr};
use regex_aot_runtime::alphabet::look::{Kind, Look};

const NUMBERS: usize = 8;

/// The kinds that classes show in one direction.
#[derive(Clone)]
struct Side {
    of_class: Vec<Kind>,
    /// For each number in use, the usual kind that it is a part of.
    usual: [Option<Kind>; NUMBERS],
    /// Whether the runtime tells word characters by the numbers on this side.
    keeps_words: bool,
}

impl Side {
    /// The edge, which is the last class, always has its own kind.
    fn new(mut of_class: Vec<Kind>, keeps_words: bool) -> Side {
        let (mut usual, edge) = ([None; NUMBERS], of_class.len() - 1);
        for kind in &mut of_class[..edge] {
            // A kind that no assertion tells from the edge has been given its number.
            let own = if *kind == Kind::EDGE { Kind::LINE_END } else { *kind };
            usual[own.index()] = Some(std::mem::replace(kind, own));
        }
        usual[Kind::EDGE.index()] = Some(std::mem::replace(&mut of_class[edge], Kind::EDGE));
        Side { of_class, usual, keeps_words }
    }

    /// Splits each kind that lies partly in `members`, unless the numbers run out.
    fn split(&mut self, members: &[u32]) -> Option<()> {
        let mut inside = [0; NUMBERS];
        members.iter().for_each(|&class| inside[self.of_class[class as usize].index()] += 1);
        let mut renamed: [Kind; NUMBERS] = std::array::from_fn(|number| Kind(number as u8));
        for (kind, count) in renamed.iter_mut().zip(inside) {
            if count > 0 && self.of_class.iter().filter(|other| *other == kind).count() > count {
                let is_free = |new: &Kind| {
                    self.usual[new.index()].is_none()
                        && (!self.keeps_words || new.is_word() == kind.is_word())
                };
                let new = (0..NUMBERS as u8).map(Kind).find(is_free)?;
                self.usual[new.index()] = self.usual[kind.index()];
                *kind = new;
            }
        }
        for &class in members {
            self.of_class[class as usize] = renamed[self.of_class[class as usize].index()];
        }
        Some(())
    }

    /// Whether the classes of each kind are all in `members`, or all outside it.
    fn tells(&self, members: &[u32]) -> bool {
        let kinds = self.kinds_of(members);
        self.of_class.iter().filter(|kind| kinds >> kind.0 & 1 != 0).count() == members.len()
    }

    fn kinds_of(&self, members: &[u32]) -> u8 {
        members.iter().fold(0, |kinds, &class| kinds | 1 << self.of_class[class as usize].0)
    }
}

/// The kinds of an alphabet, refined for one pattern.
pub(super) struct Kinds<'a> {
    of_set: &'a [Vec<u32>],
    /// What a class shows to the position before it, and to that after it.
    sides: [Side; 2],
}

impl<'a> Kinds<'a> {
    /// Refines the `packed` kinds for as much of the look-around in `expr` as they have room for.
    pub(super) fn new(packed: &[u8], of_set: &'a [Vec<u32>], expr: &Expr, words: bool) -> Self {
        let side = |shift: u8| packed.iter().map(|kinds| Kind(kinds >> shift & 15)).collect();
        let mut sides = [Side::new(side(0), words), Side::new(side(4), false)];
        let mut wanted = Vec::new();
        expr.walk(&mut |node| {
            let mut sets = Vec::new();
            match node {
                Expr::Around(around) if sets_of(&around.sub, around.behind, &mut sets) => {
                    wanted.push((around.behind, sets));
                }
                _ => {}
            }
        });
        // Kinds matter most where a look-around sees past the match.
        let (behind, ahead): (Vec<_>, Vec<_>) = wanted.into_iter().partition(|want| want.0);
        for (behind, sets) in behind.into_iter().chain(ahead.into_iter().rev()) {
            let mut side = sides[usize::from(behind)].clone();
            if sets.iter().all(|&id| side.split(&of_set[id]).is_some()) {
                sides[usize::from(behind)] = side;
            }
        }
        Kinds { of_set, sides }
    }

    /// The table of `Alphabet::kinds`.
    pub(super) fn packed(&self) -> Vec<u8> {
        let [leading, trailing] = &self.sides;
        leading.of_class.iter().zip(&trailing.of_class).map(|(a, b)| a.0 | b.0 << 4).collect()
    }

    /// `expr` over these kinds.
    pub(super) fn apply(&self, expr: &Expr) -> Expr {
        match expr {
            Expr::Look(look) => Expr::Look(self.table(|before, after| {
                let [leading, trailing] = &self.sides;
                let usual = trailing.usual[before].zip(leading.usual[after]);
                usual.is_some_and(|(before, after)| look.holds(before, after))
            })),
            Expr::Around(around) => {
                let Around { behind, negated, .. } = **around;
                let sub = self.apply(&around.sub);
                let is_near = sets_of(&sub, behind, &mut Vec::new());
                match is_near.then(|| self.look(&sub, behind)).flatten() {
                    Some(bits) if negated => Expr::Look(Look(self.table(|_, _| true).0 & !bits)),
                    Some(bits) => Expr::Look(Look(self.table(|_, _| true).0 & bits)),
                    None => Expr::Around(Box::new(Around { sub, behind, negated })),
                }
            }
            _ => expr.map_children(&mut |child| self.apply(child)),
        }
    }

    fn table(&self, holds: impl Fn(usize, usize) -> bool) -> Look {
        let [leading, trailing] = &self.sides;
        let bit = |bit: usize| {
            let (before, after) = (bit / NUMBERS, bit % NUMBERS);
            let is_used = trailing.usual[before].is_some() && leading.usual[after].is_some();
            u64::from(is_used && holds(before, after)) << bit
        };
        Look((0..NUMBERS * NUMBERS).map(bit).sum())
    }

    /// The table of an expression that [`sets_of`] accepts, if the kinds tell its sets.
    fn look(&self, expr: &Expr, behind: bool) -> Option<u64> {
        let mut parts = expr.children().iter().map(|child| self.look(child, behind));
        match expr {
            Expr::Look(look) => Some(look.0),
            Expr::Set(id) => {
                let (side, members) = (&self.sides[usize::from(behind)], &self.of_set[*id]);
                let kinds = side.tells(members).then(|| side.kinds_of(members))?;
                let table = self
                    .table(|before, after| kinds >> if behind { before } else { after } & 1 != 0);
                Some(table.0)
            }
            Expr::Alt(_) => parts.try_fold(0, |any, part| Some(any | part?)),
            _ => parts.try_fold(u64::MAX, |all, part| Some(all & part?)),
        }
    }
}

/// Whether `expr` is decided by the units next to one position. If so, adds the sets that it reads.
fn sets_of(expr: &Expr, behind: bool, sets: &mut Vec<SetId>) -> bool {
    match expr {
        Expr::Look(_) => true,
        Expr::Set(id) => {
            sets.push(*id);
            true
        }
        Expr::Alt(branches) => branches.iter().all(|branch| sets_of(branch, behind, sets)),
        Expr::Concat(items) => {
            let split = if behind { items.split_first() } else { items.split_last() };
            split.is_none_or(|(far, near)| {
                near.iter().all(|item| matches!(item, Expr::Look(_))) && sets_of(far, behind, sets)
            })
        }
        _ => false,
    }
}
