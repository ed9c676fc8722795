//! Folds the restarts of an iteration into the DFA that makes its attempts.
//!
//! An attempt that reads on after it has accepted may fail, and then the next attempt should have
//! begun at that accept. So a state here is a short list of attempts, each begun where the one before
//! it last accepted. When the first dies, the place where the second began is a boundary.
//!
//! Take `[0-9]+(\.[0-9]+)?|\.\.` on `1..`. After `1.` the list holds a number that wants a digit, and
//! a `.` that began one byte back. The second `.` kills the number, which makes that place a boundary.
//!
//! No list is kept through a string or a comment, where it would multiply the states for an attempt
//! that seldom fails. If such an attempt does fail, the sweep stops.

use super::{DEAD, Dfa};
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::base::rows::Rows;
use regex_aot_runtime::strategy::sweep::table::{
    CUT_AT_MARK, CUT_BACK, CUT_HERE, GAP, MARK, MAX_CLASSES, ROW_ALIGNMENT, STOP,
};

/// The most attempts in a state. The first needs no place, the second is marked, and the third began
/// one byte back.
const MAX_ATTEMPTS: usize = 3;

/// What the search would have to do if the last attempt of a list failed now.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Debt {
    /// Nothing, and it has read only the repeat that opens the pattern, so it stands in for an
    /// attempt from the next position too.
    Covering,
    /// Nothing.
    Clear,
    /// Go back, to an accept or to another start.
    Owed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct State {
    /// The first `len` count, and the rest are dead.
    attempts: [u32; MAX_ATTEMPTS],
    len: usize,
    /// Whether there are several, of which the last began at the byte just read.
    is_last_new: bool,
    debt: Debt,
    /// The state in which an attempt would begin at the next unit.
    fresh: u32,
    /// The `CUT` bits.
    cuts: u16,
    is_stop: bool,
}

impl State {
    /// Where nothing is under way.
    fn idle(fresh: u32) -> State {
        let attempts = [DEAD; MAX_ATTEMPTS];
        State {
            attempts,
            len: 1,
            is_last_new: false,
            debt: Debt::Clear,
            fresh,
            cuts: 0,
            is_stop: false,
        }
    }

    /// It goes on like an idle state, for the sake of a lane that stopped on a wrong guess.
    fn stop(fresh: u32) -> State {
        State { cuts: CUT_AT_MARK, is_stop: true, ..State::idle(fresh) }
    }

    /// The state after a further byte of the same character, when one byte back is no longer a place.
    fn continued(mut self) -> State {
        if self.len == MAX_ATTEMPTS {
            (self.len, self.debt) = (MAX_ATTEMPTS - 1, Debt::Owed);
            self.attempts[self.len] = DEAD;
        }
        State { is_last_new: false, cuts: 0, is_stop: false, ..self }
    }
}

/// What is known about the classes of the alphabet.
pub(crate) struct ClassFacts<'a> {
    pub(crate) alphabet: &'a Alphabet,
    /// Whether each is in an unbounded repeat that opens the pattern.
    pub(crate) absorbed: &'a [bool],
    /// Whether each has a character of several bytes.
    pub(crate) wide: &'a [bool],
}

/// The table of a sweep.
pub(crate) struct Folded {
    pub(crate) states: usize,
    pub(crate) cells: Vec<u16>,
    pub(crate) starts: [u16; 8],
}

/// `dfa` tries one start and does not accept the empty string. Gives up beyond `max_cells`.
pub(crate) fn fold(dfa: &Dfa, classes: &ClassFacts<'_>, max_cells: usize) -> Option<Folded> {
    let fits =
        dfa.columns <= MAX_CLASSES && dfa.outputs.iter().all(|&output| output <= u32::from(GAP));
    let max_states = max_cells.min(usize::from(u16::MAX)) / (dfa.columns + 2 + ROW_ALIGNMENT);
    (fits && dfa.state_count() <= max_states).then_some(())?;
    // Lists are given up if they more than double the table.
    let modest = max_states.min(2 * dfa.state_count() + 64);
    Folder::new(dfa, classes, lasting_transitions(dfa))
        .explore(modest)
        .or_else(|| Folder::new(dfa, classes, vec![true; dfa.next.len()]).explore(max_states))
}

/// For each transition, whether the attempt that takes it is unlikely to fail: it is sure to accept
/// next, or many other classes lead the same way.
fn lasting_transitions(dfa: &Dfa) -> Vec<bool> {
    let states = dfa.state_count();
    let is_sure: Vec<bool> = (0..states).map(|state| !dfa.outputs_of(state).contains(&0)).collect();
    let (mut lasting, mut ways) = (Vec::with_capacity(dfa.next.len()), vec![0; states]);
    let few = (dfa.columns / 3).max(3);
    for state in 0..states {
        let targets = dfa.next_of(state);
        targets.iter().for_each(|&target| ways[target as usize] += 1);
        lasting.extend(
            targets.iter().map(|&target| is_sure[target as usize] || ways[target as usize] > few),
        );
        targets.iter().for_each(|&target| ways[target as usize] = 0);
    }
    lasting
}

struct Folder<'a> {
    dfa: &'a Dfa,
    classes: &'a ClassFacts<'a>,
    /// The transitions after which the later attempts of a list are dropped.
    lasting: Vec<bool>,
    states: Vec<State>,
    /// The states, by their first attempt.
    index: Vec<Vec<usize>>,
}

impl<'a> Folder<'a> {
    fn new(dfa: &'a Dfa, classes: &'a ClassFacts<'a>, lasting: Vec<bool>) -> Self {
        Folder {
            dfa,
            classes,
            lasting,
            states: Vec::new(),
            index: vec![Vec::new(); dfa.state_count()],
        }
    }

    fn intern(&mut self, state: State) -> usize {
        let known = &mut self.index[state.attempts[0] as usize];
        if let Some(&id) = known.iter().find(|&&id| self.states[id] == state) {
            return id;
        }
        known.push(self.states.len());
        self.states.push(state);
        self.states.len() - 1
    }

    fn explore(mut self, max_states: usize) -> Option<Folded> {
        let columns = self.dfa.columns;
        let starts = self.dfa.starts.map(|fresh| self.intern(State::idle(fresh)));
        let (mut next, mut labels, mut continuations) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(&state) = self.states.get(labels.len()) {
            (self.states.len() <= max_states).then_some(())?;
            let pattern = self.usual_pattern(&state);
            for class in 0..columns {
                let target = self.step(&state, class, pattern);
                let id = self.intern(target);
                if self.classes.wide[class] {
                    continuations.push((id, self.intern(target.continued())));
                }
                next.push(id);
            }
            let mark = if state.len == 2 && state.is_last_new { MARK } else { 0 };
            labels.push([pattern, if state.is_stop { STOP } else { mark }]);
        }
        let mut continued: Vec<usize> = (0..labels.len()).collect();
        continuations.iter().for_each(|&(from, to)| continued[from] = to);

        let (mut offsets, mut end) = (Vec::new(), 0);
        for state in &self.states {
            let offset = end + usize::from(state.cuts).wrapping_sub(end) % ROW_ALIGNMENT;
            offsets.push(offset as u16);
            end = offset + columns + 3;
        }
        let mut cells = Vec::with_capacity(end);
        for (id, targets) in next.chunks(columns).enumerate() {
            cells.resize(usize::from(offsets[id]), 0);
            cells.extend(targets.iter().map(|&target| offsets[target]));
            cells.extend([offsets[continued[id]], labels[id][0], labels[id][1]]);
        }
        cells.resize(
            usize::from(offsets[labels.len() - 1].max(GAP)) + Rows::PADDING.max(columns + 3),
            0,
        );
        Some(Folded { states: labels.len(), cells, starts: starts.map(|id| offsets[id]) })
    }

    /// The first attempt of `state` after which another should begin before `class`, and the pattern
    /// that it matched, or [`GAP`].
    fn ending(&self, state: &State, class: usize) -> Option<(usize, u16)> {
        let dfa = self.dfa;
        let cell = |attempt: u32| attempt as usize * dfa.columns + class;
        let mut level = 0;
        while level < state.len {
            match dfa.outputs[cell(state.attempts[level])] {
                0 => level += 1,
                output => return Some((level, output as u16 - 1)),
            }
        }
        let opens = dfa.next[cell(state.fresh)] != DEAD;
        let ends_gap = match state.debt {
            Debt::Owed => false,
            Debt::Clear => opens,
            Debt::Covering => opens && dfa.next[cell(state.attempts[level - 1])] == DEAD,
        };
        ends_gap.then_some((level - 1, GAP))
    }

    /// The pattern of most endings of `state`. A row has one label, so any other ending may be a stop.
    ///
    /// Endings that kill their attempt come first. After `if`, `\bif\b` ends on a space and a name on
    /// each letter, but the name reads on and will accept again.
    fn usual_pattern(&self, state: &State) -> u16 {
        // For those that read on and for the others, the pattern in the lead and by how much.
        let mut votes = [None; 2];
        for class in 0..self.dfa.columns {
            let Some((level, pattern)) = self.ending(state, class) else { continue };
            let is_final = self.dfa.next_of(state.attempts[level] as usize)[class] == DEAD;
            let vote = &mut votes[usize::from(is_final)];
            *vote = Some(match *vote {
                Some((usual, lead)) if usual == pattern => (usual, lead + 1),
                Some((usual, lead @ 1..)) => (usual, lead - 1),
                _ => (pattern, 1_usize),
            });
        }
        votes[1].or(votes[0]).map_or(GAP, |(usual, _)| usual)
    }

    fn step(&self, state: &State, class: usize, label: u16) -> State {
        let dfa = self.dfa;
        let cell = |attempt: u32| attempt as usize * dfa.columns + class;
        let fresh = dfa.starts[self.classes.alphabet.trailing_kind(class).index()];
        let absorbed = self.classes.absorbed[class];

        // The attempts before the step, and the cut that would make the start of each a boundary.
        let (mut sources, mut len) = ([DEAD; MAX_ATTEMPTS + 1], state.len);
        sources[..MAX_ATTEMPTS].copy_from_slice(&state.attempts);
        let mut places = [0, CUT_AT_MARK, 0, 0];
        if state.is_last_new {
            places[len - 1] = CUT_BACK;
        }
        let mut debt = match self.ending(state, class) {
            Some((level, pattern)) if pattern == label => {
                len = level + 2;
                (sources[len - 1], places[len - 1]) = (state.fresh, CUT_HERE);
                Debt::Covering
            }
            Some((level, _)) => {
                len = level + 1;
                Debt::Owed
            }
            None => state.debt,
        };
        if debt == Debt::Covering && !(absorbed && dfa.next[cell(sources[len - 1])] != DEAD) {
            debt = Debt::Clear;
        }

        let (mut first, mut cuts) = (0, 0);
        while first + 1 < len && dfa.next[cell(sources[first])] == DEAD {
            first += 1;
            cuts |= places[first];
        }
        let mut target = State { len: 0, debt, cuts, ..State::idle(fresh) };
        for level in first..len {
            // Only the second attempt has a mark, and only if it was the second when it began.
            let has_place = target.len == 0
                || (places[level] == CUT_HERE && target.len < MAX_ATTEMPTS)
                || level == 1;
            if !has_place {
                target.debt = Debt::Owed;
                break;
            }
            let attempt = dfa.next[cell(sources[level])];
            target.attempts[target.len] = attempt;
            target.is_last_new = target.len > 0 && places[level] == CUT_HERE;
            target.len += 1;
            if level + 1 < len && attempt != DEAD && self.lasting[cell(sources[level])] {
                target.debt = Debt::Owed;
                break;
            }
        }
        match (target.len, target.attempts[0], target.debt) {
            (1, DEAD, Debt::Owed) => State::stop(fresh),
            _ => target,
        }
    }
}
