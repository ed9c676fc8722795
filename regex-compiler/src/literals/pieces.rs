//! Finds pieces of a pattern that every match holds, and that text seldom does.
//!
//! A piece may lie anywhere in the pattern. In an alternation, each branch offers its own.

use super::shapes::{self, Shape};
use crate::collections::sort_by;
use crate::costs::frequency::{self, Audience, Odds};
use crate::costs::scans::{HIT_CYCLES, Kernels, SHAPE_PENALTY};
use crate::expr::sets::{SetId, Sets};
use crate::expr::{Expr, Repeat, facts};
use regex_aot_runtime::base::byte_set::ByteSet;

/// How many places in a concatenation are tried as the start of a piece.
const MAX_CUTS: usize = 40;

/// An alternation with more branches than this offers only their starts.
const MAX_SEARCHED_BRANCHES: usize = 200;

/// How many alternations and repeats deep the search goes.
const MAX_DEPTH: usize = 3;

/// The bytes of a shape that a scan can be expected to use.
const SCANNED_BYTES: usize = 6;

/// A part of what comes before a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    /// The bytes that it may hold.
    pub(crate) bytes: ByteSet,
    /// The most units that it may hold; `u32::MAX` for any number.
    pub(crate) max: u32,
}

/// A part of every match.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// It starts with one of these, none of which is empty.
    pub(crate) shapes: Vec<Shape>,
    /// What comes before it, the first part first.
    pub(crate) lead: Vec<Stretch>,
    /// The fewest bytes before it.
    pub(crate) lead_min: usize,
    /// The first set in it that has members of several lengths, and its offset, if that is fixed.
    pub(crate) wide_set: Option<(usize, SetId)>,
    /// How often a place in a text fits a shape.
    odds: Odds,
}

impl Piece {
    /// The cycles spent on each place that a scan reports.
    pub(crate) fn hit_cycles(&self) -> f32 {
        hit_cycles(&self.lead, self.lead_min)
    }
}

fn hit_cycles(lead: &[Stretch], lead_min: usize) -> f32 {
    let expected = |stretch: &Stretch| {
        let stays = frequency::of(stretch.bytes).latin.min(0.9995);
        (stretch.max as f32).min(1.0 + stays / (1.0 - stays))
    };
    let walked: f32 = lead.iter().map(expected).sum();
    let extra_attempts = (walked - lead_min as f32).max(0.0);
    HIT_CYCLES + if lead.is_empty() { 0.0 } else { 10.0 + 2.0 * walked + 12.0 * extra_attempts }
}

/// A lead that covers both of two.
fn cover(a: &[Stretch], b: &[Stretch]) -> Vec<Stretch> {
    if a == b || a.is_empty() || b.is_empty() {
        return if a.is_empty() { b } else { a }.to_vec();
    }
    let total =
        |lead: &[Stretch]| lead.iter().fold(0, |sum: u32, stretch| sum.saturating_add(stretch.max));
    let bytes = a.iter().chain(b).fold(ByteSet::EMPTY, |all, stretch| all.union(stretch.bytes));
    vec![Stretch { bytes, max: total(a).max(total(b)) }]
}

/// Searches one pattern.
pub(crate) struct Finder<'a> {
    pub(crate) sets: &'a Sets,
    pub(crate) audience: Audience,
    pub(crate) kernels: Kernels,
    /// Whether the `max` of a stretch counts characters, rather than bytes.
    pub(crate) counts_chars: bool,
}

impl Finder<'_> {
    /// The start of `expr` as a piece, and the most promising others.
    pub(crate) fn candidates(&self, expr: &Expr) -> Vec<Piece> {
        let mut pieces = self.in_sequence(expr.items(), 0);
        let opening = pieces.first().is_some_and(|piece| piece.lead.is_empty());
        let mut ranked: Vec<_> =
            pieces.drain(usize::from(opening)..).map(|piece| (self.cost(&piece), piece)).collect();
        sort_by(&mut ranked, |a, b| a.0.total_cmp(&b.0));
        pieces.extend(ranked.into_iter().take(3).map(|(_, piece)| piece));
        pieces
    }

    /// A guess at the cycles a byte that `piece` leads to. Fewer shapes are easier to scan for.
    fn cost(&self, piece: &Piece) -> f32 {
        (self.audience.weigh(piece.odds) + SHAPE_PENALTY * piece.shapes.len() as f32)
            * piece.hit_cycles()
    }

    fn in_sequence(&self, items: &[Expr], depth: usize) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for cut in self.cuts(items) {
            let (before, rest) = items.split_at(cut);
            let mut here = Vec::from_iter(self.opening(rest));
            match &rest[0] {
                // `x{2,}y` is also `x*x{2}y`, and `xxy` is the rarer start.
                Expr::Repeat(repeat)
                    if repeat.min > 0 && repeat.max != Some(repeat.min) && rest.len() > 1 =>
                {
                    let copies = |min, max| {
                        Expr::Repeat(Box::new(Repeat { min, max, ..(**repeat).clone() }))
                    };
                    let after = &rest[1..rest.len().min(MAX_CUTS)];
                    let last_copies =
                        self.opening(&[&[copies(repeat.min, Some(repeat.min))], after].concat());
                    here.extend(last_copies.map(|piece| {
                        self.behind(&[copies(0, repeat.max.map(|max| max - repeat.min))], piece)
                    }));
                }
                Expr::Alt(branches) if depth < MAX_DEPTH => {
                    here.extend(self.in_each(branches, depth + 1))
                }
                _ => {}
            }
            if let Expr::Repeat(repeat) = &rest[0] {
                if repeat.min > 0 && depth < MAX_DEPTH && !matches!(repeat.sub, Expr::Set(_)) {
                    here.extend(self.best(repeat.sub.items(), depth + 1));
                }
            }
            pieces.extend(here.into_iter().map(|piece| self.behind(before, piece)));
        }
        pieces
    }

    /// The places where a piece may start. Inside a literal, every fourth will do.
    fn cuts(&self, items: &[Expr]) -> Vec<usize> {
        let is_rigid =
            |item: &Expr| matches!(item, Expr::Set(id) if self.sets[*id].encodings.len() == 1);
        let (mut cuts, mut rigid_run) = (Vec::new(), 0);
        for (index, item) in items.iter().enumerate() {
            if matches!(item, Expr::Look(_) | Expr::Around(_) | Expr::Accept(_)) {
                continue;
            }
            if cuts.len() < MAX_CUTS
                && (rigid_run % 4 == 0 || matches!(item, Expr::Alt(_) | Expr::Repeat(_)))
            {
                cuts.push(index);
            }
            rigid_run = if is_rigid(item) { rigid_run + 1 } else { 0 };
        }
        cuts
    }

    fn best(&self, items: &[Expr], depth: usize) -> Option<Piece> {
        let costed =
            self.in_sequence(items, depth).into_iter().map(|piece| (self.cost(&piece), piece));
        costed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, piece)| piece)
    }

    /// The start of `items` as a piece, unless they can match the empty string.
    pub(crate) fn opening(&self, items: &[Expr]) -> Option<Piece> {
        let shapes = shapes::of(items, self.sets);
        let of_shape = |shape: &Shape| {
            shape
                .iter()
                .take(SCANNED_BYTES)
                .fold(Odds::CERTAIN, |all, &bytes| all * frequency::of(bytes))
        };
        let odds = shapes.iter().fold(Odds::default(), |sum, shape| sum + of_shape(shape));
        (!shapes.is_empty() && !shapes.iter().any(Vec::is_empty)).then_some(Piece {
            shapes,
            lead: Vec::new(),
            lead_min: 0,
            wide_set: self.first_wide_set(items),
            odds,
        })
    }

    fn first_wide_set(&self, items: &[Expr]) -> Option<(usize, SetId)> {
        let mut offset = 0;
        for item in items.iter().take(SCANNED_BYTES) {
            let opening = match item {
                Expr::Repeat(repeat) if repeat.min > 0 => &repeat.sub,
                _ => item,
            };
            match *opening {
                Expr::Set(id) if self.sets[id].encodings.len() > 1 => return Some((offset, id)),
                _ => offset += facts::bytes(item, self.sets).fixed()?,
            }
        }
        None
    }

    /// A piece of each branch, as one.
    ///
    /// Every hit pays for the leads of all branches, so a branch moves on from its first piece only
    /// if that makes the whole cheaper. The branches with the most hits choose first.
    fn in_each(&self, branches: &[Expr], depth: usize) -> Option<Piece> {
        if branches.len() > MAX_SEARCHED_BRANCHES {
            return None;
        }
        let rate = |piece: &Piece| {
            self.audience.weigh(piece.odds) + SHAPE_PENALTY * piece.shapes.len() as f32
        };
        let mut offers: Vec<Vec<Piece>> =
            branches.iter().map(|branch| self.in_sequence(branch.items(), depth)).collect();
        if offers.iter().any(Vec::is_empty) {
            return None;
        }
        sort_by(&mut offers, |a, b| rate(&b[0]).total_cmp(&rate(&a[0])));
        let mut others: f32 = offers.iter().map(|pieces| rate(&pieces[0])).sum();
        let mut whole = Piece {
            shapes: Vec::new(),
            lead: Vec::new(),
            lead_min: usize::MAX,
            wide_set: None,
            odds: Odds::default(),
        };
        for pieces in offers {
            // The branches still to choose may well lose some of their hits.
            others = (others - rate(&pieces[0])).max(0.0);
            let hits_elsewhere = rate(&whole) + 0.5 * others;
            let costed = pieces.into_iter().map(|piece| {
                let cycles = hit_cycles(
                    &cover(&whole.lead, &piece.lead),
                    whole.lead_min.min(piece.lead_min),
                );
                ((hits_elsewhere + rate(&piece)) * cycles, piece)
            });
            let (_, mut piece) = costed.min_by(|a, b| a.0.total_cmp(&b.0))?;
            whole.shapes.append(&mut piece.shapes);
            (whole.lead, whole.lead_min) =
                (cover(&whole.lead, &piece.lead), whole.lead_min.min(piece.lead_min));
            whole.odds = whole.odds + piece.odds;
        }
        // With no lead, this is the opening of the alternation over again.
        Some(whole).filter(|whole| !whole.lead.is_empty())
    }

    /// `piece`, with `before` ahead of its lead.
    fn behind(&self, before: &[Expr], mut piece: Piece) -> Piece {
        let mut lead: Vec<Stretch> = Vec::new();
        for item in before {
            let bytes = facts::bytes(item, self.sets);
            let max = if self.counts_chars { facts::units(item).max } else { bytes.max };
            let stretch = Stretch {
                bytes: facts::all_bytes(item, self.sets),
                max: u32::try_from(max).unwrap_or(u32::MAX),
            };
            piece.lead_min += bytes.min;
            match lead.last_mut() {
                _ if max == 0 => {}
                // A literal becomes one stretch: its length fixes the start well enough.
                Some(last)
                    if last.bytes == stretch.bytes
                        || (last.max < 64 && max == 1 && stretch.bytes.len() <= 8) =>
                {
                    *last = Stretch {
                        bytes: last.bytes.union(stretch.bytes),
                        max: last.max.saturating_add(stretch.max),
                    };
                }
                _ => lead.push(stretch),
            }
        }
        lead.append(&mut piece.lead);
        Piece { lead, ..piece }
    }
}
