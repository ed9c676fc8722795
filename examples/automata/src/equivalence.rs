//! Whether two automata accept the same strings, by Hopcroft and Karp's method.
//!
//! The two DFAs are walked in step, and each pair of states that one string reaches is assumed to be
//! equivalent. A pair that already follows from earlier ones is skipped: whatever tells it apart also
//! tells one of those apart, and no later. So the walk takes a step for each state rather than for
//! each pair, and being breadth first it still finds a shortest difference.

use crate::automaton::Automaton;
use crate::error::Result;
use crate::stages::deterministic::{accepts, whole_input_dfa};
use crate::stages::machine::{labels_of, to_nfa};
use crate::symbols::CharSet;
use crate::text::is_visible;

/// A string that only one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The string. No such string has fewer characters.
    pub input: String,
    /// Whether it is the first automaton that accepts it.
    pub in_first: bool,
}

/// A pair of states, and the pair and character that it was reached from.
struct Visit {
    states: [u32; 2],
    from: Option<(usize, char)>,
}

/// How the languages of the two automata differ, if they do.
pub fn difference(
    first: &Automaton,
    second: &Automaton,
    max_states: usize,
) -> Result<Option<Difference>> {
    let labels = labels_of(&[first, second])?;
    let left = whole_input_dfa(&to_nfa(first, &labels, 0), max_states)?.dfa;
    let right = whole_input_dfa(&to_nfa(second, &labels, first.symbols.len()), max_states)?.dfa;
    let mut letters: Vec<(usize, char)> = (labels.classes.members.iter().enumerate())
        .filter_map(|(class, members)| {
            Some((class, example(&CharSet::from_ranges(members.clone()))?))
        })
        .collect();
    letters.sort_by_key(|&(_, c)| awkwardness(c));

    let mut assumed = Partition((0..left.state_count() + right.state_count()).collect());
    let mut is_new =
        |[one, other]: [u32; 2]| assumed.join(one as usize, left.state_count() + other as usize);
    let starts = [left.starts[0], right.starts[0]];
    is_new(starts);
    let (mut visits, mut done) = (vec![Visit { states: starts, from: None }], 0);
    while let Some(&Visit { states: [one, other], from }) = visits.get(done) {
        let in_first = accepts(&left, one);
        if in_first != accepts(&right, other) {
            let steps: Vec<_> =
                std::iter::successors(from, |&(visit, _)| visits[visit].from).collect();
            let input = steps.iter().rev().map(|&(_, c)| c).collect();
            return Ok(Some(Difference { input, in_first }));
        }
        for &(class, c) in &letters {
            let states = [left.next_of(one as usize)[class], right.next_of(other as usize)[class]];
            if is_new(states) {
                visits.push(Visit { states, from: Some((done, c)) });
            }
        }
        done += 1;
    }
    Ok(None)
}

/// The member of `chars` that is easiest to read and type, among the first few.
fn example(chars: &CharSet) -> Option<char> {
    chars.chars().take(256).min_by_key(|&c| awkwardness(c))
}

fn awkwardness(c: char) -> (bool, bool, bool, char) {
    (!c.is_ascii_lowercase(), !c.is_ascii_alphanumeric(), !is_visible(c), c)
}

/// Disjoint sets, as the parent of each member.
struct Partition(Vec<usize>);

impl Partition {
    fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// Puts both in one set, and tells whether they were apart.
    fn join(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.root(one), self.root(other));
        self.0[other] = one;
        one != other
    }
}
