//! Weighs every piece of a pattern against every scan, and picks the cheapest pair.

use super::pieces::{Finder, Piece};
use super::scans::{Offer, Target};
use super::shapes::{self, Shape};
use crate::costs::scans::{CHEAP_CYCLES, COMMON_WORD_FACTOR, CONTEXT_GAIN, SAME_GRAM_ODDS};
use crate::expr::Expr;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::prefilter::MAX_PROBES;

/// Which bytes the shapes of a piece describe.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Only those of a match.
    Inside,
    /// Perhaps also some after it.
    Ahead,
    /// The one before it too.
    BothSides,
    /// This many before it, which a look-behind reads.
    Behind(usize),
}

/// A piece, and the best scan for it.
pub(crate) struct Choice {
    pub(crate) piece: Piece,
    pub(crate) offer: Offer,
    pub(crate) extent: Extent,
}

/// The best choice for `expr`, whose matches stand between a `previous` and a `following` byte.
pub(crate) fn choose(
    finder: &Finder<'_>,
    expr: &Expr,
    previous: ByteSet,
    following: ByteSet,
) -> Option<Choice> {
    let inside = cheapest(finder, finder.candidates(expr), Extent::Inside);
    let (looks_behind, looks_ahead) =
        (previous != ByteSet::ALL, following != ByteSet::ALL && !following.is_empty());
    let may_gain = looks_behind
        || looks_ahead
        || inside.as_ref().is_some_and(|choice| has_short_shapes(&choice.piece));
    if !may_gain || inside.as_ref().is_some_and(|choice| choice.offer.cycles < CHEAP_CYCLES) {
        return inside;
    }

    let mut sets = finder.sets.clone();
    let mut as_item = |bytes: ByteSet| {
        let ranges = bytes.ranges().map(|(first, last)| (u32::from(first), u32::from(last)));
        Expr::Set(sets.intern(ranges.collect(), true))
    };
    let ahead =
        Expr::concat([expr.clone()].into_iter().chain(looks_ahead.then(|| as_item(following))));
    let both = Expr::concat([as_item(previous), ahead.clone()]);
    let finder = &Finder { sets: &sets, ..*finder };
    let opening = looks_behind.then(|| finder.opening(both.items())).flatten();
    let with_context = [
        cheapest(finder, finder.candidates(&ahead).into_iter().map(padded), Extent::Ahead),
        cheapest(finder, opening.map(padded), Extent::BothSides),
    ];
    with_context.into_iter().flatten().fold(inside, |best, choice| match best {
        Some(best) if CONTEXT_GAIN * best.offer.cycles <= choice.offer.cycles => Some(best),
        _ => Some(choice),
    })
}

pub(super) fn cheapest(
    finder: &Finder<'_>,
    pieces: impl IntoIterator<Item = Piece>,
    extent: Extent,
) -> Option<Choice> {
    let choices = pieces.into_iter().filter_map(|piece| {
        let hull = shapes::hull(&piece.shapes);
        let target = Target {
            shapes: &piece.shapes,
            hull,
            audience: finder.audience,
            kernels: finder.kernels,
            hit_cycles: piece.hit_cycles(),
        };
        target.best_offer().map(|offer| Choice { piece, offer, extent })
    });
    let mut choices = Vec::from_iter(choices);
    let least = |cost: &dyn Fn(&Choice) -> f32| {
        (0..choices.len()).min_by(|&a, &b| cost(&choices[a]).total_cmp(&cost(&choices[b])))
    };
    let mut best = least(&|choice| choice.offer.cycles)?;
    // Only behind a lead of one length can an earlier piece have the same probes.
    let Piece { lead, lead_min, .. } = &choices[best].piece;
    if lead.iter().map(|stretch| u64::from(stretch.max)).sum::<u64>() <= *lead_min as u64 {
        best = least(&Choice::risk_and_cost)?;
    }
    Some(choices.swap_remove(best))
}

impl Choice {
    /// A short row of letters may be a common word, however rare each of them is. A longer piece with
    /// the same probes is safer, since its fingerprints catch such hits and move the scan.
    fn risk_and_cost(&self) -> f32 {
        let letters = ByteSet::range(b'A', b'Z')
            .union(ByteSet::range(b'a', b'z'))
            .union(ByteSet::range(b' ', b' '));
        let is_word = |shape: &&Shape| {
            shape.iter().all(|&bytes| bytes.len() <= 2 && bytes.intersection(letters) == bytes)
        };
        let words = self.piece.shapes.iter().filter(is_word).take(MAX_PROBES);
        let odds: f32 = words.filter_map(|shape| SAME_GRAM_ODDS.get(shape.len())).sum();
        self.offer.cycles + COMMON_WORD_FACTOR * odds * self.piece.hit_cycles()
    }
}

/// Whether a short word keeps the scan from probing further into the others.
fn has_short_shapes(piece: &Piece) -> bool {
    let lengths = || piece.shapes.iter().map(Vec::len);
    lengths().any(|len| len < MAX_PROBES) && lengths().min() != lengths().max()
}

/// Lets any bytes follow the short shapes.
fn padded(mut piece: Piece) -> Piece {
    let longest = piece.shapes.iter().map(Vec::len).max().unwrap_or(0).min(MAX_PROBES + 1);
    piece.shapes.iter_mut().for_each(|shape| shape.resize(shape.len().max(longest), ByteSet::ALL));
    piece
}
