//! Picks the places in each rule at which the scan is to find it.
//!
//! Every match must pass one of them, so a concatenation needs them in one item, and an alternation
//! in every branch. The best are those after which the text is rarest. In
//! `; (X12|I5) Build`, that is before `X12` and `I5`. It is not before ` Build`, although that is the
//! longest literal, if hundreds of rules have it: what many rules look for is both common in their
//! haystacks and costly to follow.

use super::classes::needs_far_edge;
use super::windows::rate_of;
use crate::costs::rules::{ANCHORED_COST, ANCHORED_SHARE, MAX_WINDOWS, SHARED_RATE, WINDOW_COST};
use crate::expr::sets::Sets;
use crate::expr::{Expr, Repeat, facts};

/// The units after a place that count: as many as the scan's pairs cover.
const DEPTH: usize = 6;

/// Places that agree in this many units are taken to be in the same word.
const WORD_DEPTH: usize = 4;

/// Where the cuts of an expression are.
pub(super) enum Choice {
    /// Before it.
    Here,
    /// Before it, where it holds only at the start of the haystack.
    AtStart,
    /// In this item of a concatenation.
    InItem(usize, Box<Choice>),
    /// In each branch of an alternation.
    InBranches(Vec<Choice>),
}

/// What the next 0, 1 and so on units after a place look like.
#[derive(Clone, Copy)]
struct Outlook([View; DEPTH + 1]);

#[derive(Clone, Copy)]
struct View {
    /// How often text looks like that.
    rate: f32,
    /// Between how many branches it has a choice.
    ways: f32,
    /// Equal for places that are followed by the same units.
    signature: u32,
}

impl Outlook {
    const OPEN: Outlook = Outlook([View { rate: 1.0, ways: 1.0, signature: 0 }; DEPTH + 1]);

    fn behind(mut self, unit: usize, rate: f32) -> Outlook {
        let mut depth = DEPTH;
        while depth > 0 {
            let rest = self.0[depth - 1];
            let signature =
                (rest.signature.rotate_left(13) ^ (unit as u32 + 1)).wrapping_mul(0x9E37_79B9);
            self.0[depth] = View { rate: rest.rate * rate, ways: rest.ways, signature };
            depth -= 1;
        }
        self
    }

    /// After a character of any length, each offset of a window holds the bytes of several units.
    fn blurred(self) -> Outlook {
        Outlook(self.0.map(|view| View { rate: view.rate.sqrt(), ..view }))
    }

    fn or(mut self, other: &Outlook, is_branch: bool) -> Outlook {
        let mut depth = DEPTH;
        while depth > 0 {
            let (view, other) = (&mut self.0[depth], other.0[depth]);
            view.rate = if view.rate + other.rate < 1.0 { view.rate + other.rate } else { 1.0 };
            view.ways = if is_branch { view.ways + other.ways } else { view.ways.max(other.ways) };
            view.signature = view.signature.wrapping_add(other.signature);
            depth -= 1;
        }
        self
    }
}

/// The cuts of each of `rules`, which have no groups.
pub(super) fn choose(rules: &[Expr], sets: &Sets) -> Vec<Choice> {
    let rates = sets.all().iter().map(|set| match set.single_bytes() {
        bytes if bytes.is_empty() => (0.1 + set.size() as f32 / 40.0).min(1.0),
        bytes => rate_of(bytes),
    });
    let mut survey = Survey { sets, rates: rates.collect(), places: Vec::new() };
    for rule in rules {
        survey.outlook(rule, Outlook::OPEN, true);
    }
    // Counting by a hash of the signature overcounts a little, which does no harm.
    let mut sharers = vec![0_u32; (32 * survey.places.len()).next_power_of_two().min(1 << 22)];
    let slots = sharers.len();
    let slot = |signature: u32| (signature >> 10) as usize % slots;
    for &(view, word) in &survey.places {
        sharers[slot(view.signature)] += 1;
        sharers[slot(!word)] += 1;
    }
    let mut costs = survey.places.iter().map(|&(view, word)| {
        let sharers = (sharers[slot(view.signature)] + sharers[slot(!word)]) as f32 / 2.0;
        view.rate * sharers + SHARED_RATE * (sharers - 1.0) + WINDOW_COST * view.ways
    });
    rules.iter().map(|rule| cheapest(rule, sets, &mut costs).1).collect()
}

struct Survey<'a> {
    sets: &'a Sets,
    /// How common each set is.
    rates: Vec<f32>,
    /// The view from each place that can be a cut, in the order in which [`cheapest`] asks, and
    /// the signature of its word.
    places: Vec<(View, u32)>,
}

impl Survey<'_> {
    fn outlook(&mut self, expr: &Expr, after: Outlook, may_cut: bool) -> Outlook {
        let outlook = match expr {
            Expr::Concat(items) if !items.is_empty() => {
                return items.iter().rfold(after, |after, item| self.outlook(item, after, may_cut));
            }
            Expr::Alt(branches) if !branches.is_empty() => {
                let each = branches.iter().map(|branch| self.outlook(branch, after, may_cut));
                return each.reduce(|all, one| all.or(&one, true)).unwrap_or(after);
            }
            Expr::Set(id) if self.sets[*id].encodings.len() > 3 => {
                after.blurred().behind(*id, self.rates[*id])
            }
            Expr::Set(id) => after.behind(*id, self.rates[*id]),
            Expr::Look(look) if needs_far_edge(*look, false) => {
                Outlook::OPEN.behind(self.rates.len(), 0.02)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, after),
            _ => after,
        };
        if may_cut {
            // Branches that are too many for a window each blur into one, and say little.
            let mut depth = DEPTH;
            while outlook.0[depth].ways > MAX_WINDOWS as f32 {
                depth -= 1;
            }
            let view = View { signature: outlook.0[DEPTH].signature, ..outlook.0[depth] };
            self.places.push((view, outlook.0[WORD_DEPTH].signature));
        }
        outlook
    }

    fn repeat(&mut self, repeat: &Repeat, after: Outlook) -> Outlook {
        let Expr::Set(id) = repeat.sub else {
            let rest = if repeat.max == Some(1) { after } else { Outlook::OPEN };
            let round = self.outlook(&repeat.sub, rest, false);
            return if repeat.min == 0 { round.or(&after, true) } else { round };
        };
        let (rate, optional) =
            (self.rates[id], repeat.max.map_or(u32::MAX, |max| max - repeat.min));
        let mut outlook = after;
        for _ in 0..optional.min(DEPTH as u32) {
            outlook = outlook.behind(id, rate).or(&after, optional <= 2);
        }
        (0..repeat.min.min(DEPTH as u32)).fold(outlook, |outlook, _| outlook.behind(id, rate))
    }
}

fn cheapest(expr: &Expr, sets: &Sets, costs: &mut dyn Iterator<Item = f32>) -> (f32, Choice) {
    match expr {
        Expr::Concat(items) if !items.is_empty() => {
            let (mut best, mut index) =
                ((f32::INFINITY, items.len() - 1, Choice::Here), items.len());
            // Where the row of letters that holds `index` ends.
            let mut word_end = index;
            while index > 0 {
                index -= 1;
                let item = &items[index];
                if !is_letter(item, sets) {
                    word_end = index;
                }
                // After a lead of any length, a search must read on to know its match the leftmost.
                if !matches!(item, Expr::Set(_)) && facts::bytes(item, sets).max == usize::MAX {
                    best.0 *= 2.0;
                }
                let (cost, choice) = cheapest(item, sets, costs);
                // However many rules have `secret`, it cannot be hit more often than their `ret`.
                let holds_best = best.1 < word_end && word_end - index <= DEPTH;
                if cost <= best.0 || holds_best {
                    best = (cost.min(best.0), index, choice);
                }
            }
            (best.0, Choice::InItem(best.1, Box::new(best.2)))
        }
        Expr::Alt(branches) if !branches.is_empty() => {
            let (each, choices): (Vec<f32>, _) =
                branches.iter().map(|branch| cheapest(branch, sets, costs)).unzip();
            (each.iter().sum(), Choice::InBranches(choices))
        }
        _ => match (costs.next().unwrap_or(1.0), expr) {
            (cost, Expr::Look(look))
                if cost > 2.0 * ANCHORED_COST && needs_far_edge(*look, true) =>
            {
                (ANCHORED_COST + ANCHORED_SHARE * cost, Choice::AtStart)
            }
            // A window that opens with a class gives the scan less to hash.
            (cost, _) if is_letter(expr, sets) => (cost, Choice::Here),
            (cost, _) => (2.0 * cost, Choice::Here),
        },
    }
}

/// Whether `expr` is one character, in any of its cases.
fn is_letter(expr: &Expr, sets: &Sets) -> bool {
    matches!(expr, Expr::Set(id) if sets[*id].size() <= 4)
}

/// `expr` with the first round of each outermost repeat written out, so that it can hold cuts.
pub(super) fn peeled(expr: &Expr) -> Expr {
    match expr {
        Expr::Repeat(repeat)
            if repeat.min > 0
                && !matches!(repeat.sub, Expr::Set(_))
                && !facts::is_nullable(&repeat.sub) =>
        {
            let (min, max) = (repeat.min - 1, repeat.max.map(|max| max - 1));
            let rest = Repeat { sub: repeat.sub.clone(), min, max, greedy: repeat.greedy };
            Expr::concat([repeat.sub.clone(), Expr::Repeat(Box::new(rest))])
        }
        Expr::Concat(_) | Expr::Alt(_) => expr.map_children(&mut peeled),
        _ => expr.clone(),
    }
}
