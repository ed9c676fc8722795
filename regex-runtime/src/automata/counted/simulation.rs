//! Simulation of counted NFAs, a byte at a time. It is linear on any input.
//!
//! So is an iteration. The threads that outlive a match are known to fail, and the next search
//! runs them ahead of its own, which die on meeting them. A byte is therefore read past a match at
//! most once for each state.

use super::{Attempt, ClassRepeat, CountedNfa, Op, Outcome, Wanted};
use crate::base::{steps, utf8};
use crate::roles::{ABSENT, Span};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// A thread that is known to fail: its instruction, its count, and the position where it goes on.
pub(crate) type Failure = [usize; 3];

#[derive(Clone, Copy)]
struct Thread {
    address: usize,
    count: u32,
    /// Where it goes on. It waits there if it has read a character of several bytes.
    at: usize,
    /// Where it began, or [`ABSENT`] if it is known to fail.
    start: usize,
}

enum Task {
    Visit(usize, u32),
    /// Reads one more unit of the repeat at this address, which has this count.
    Extend(usize, u32),
    Restore(usize, usize),
}

/// Threads in order of preference, with their slots.
#[derive(Default)]
struct Threads {
    list: Vec<Thread>,
    slots: Vec<usize>,
}

struct Simulation<'a> {
    nfa: &'a CountedNfa,
    haystack: &'a [u8],
    bound: usize,
    wanted: Wanted,
    words: Range<usize>,
    counters: Range<usize>,
    /// For each word and then each counter, one more than the position of its last visit.
    visits: Vec<usize>,
    tasks: Vec<Task>,
    /// The slots of the thread that is being followed.
    slots: Vec<usize>,
    next: Threads,
    best: Option<Span>,
    best_slots: &'a mut [usize],
    steps: usize,
}

#[cold]
pub(super) fn attempt(
    nfa: &CountedNfa,
    attempt: &Attempt<'_>,
    slots: &mut [usize],
    taken: &mut usize,
) -> Outcome {
    let Attempt { haystack, rule, address, at, bound, wanted } = *attempt;
    let mut simulation = Simulation::new(nfa, haystack, rule..rule + 1, bound, wanted, slots);
    simulation.next.list.push(Thread { address, count: 0, at, start: at });
    simulation.next.slots.resize(simulation.slots.len(), ABSENT);
    let stop = simulation.run(at, 0..0, &|_| false, &mut Vec::new());
    *taken += simulation.steps;
    Outcome { end: simulation.best.map_or(ABSENT, |span| span.end), saw_bound: stop == bound }
}

/// A search for the leftmost match of some rules.
#[derive(Clone)]
pub(crate) struct Query<'h> {
    pub(crate) haystack: &'h [u8],
    pub(crate) rules: Range<usize>,
    pub(crate) wanted: Wanted,
    /// Whether no match may start inside a character.
    pub(crate) text: bool,
}

/// The leftmost match from `from`. `failures` are those that the last search of the iteration left.
#[cold]
pub(crate) fn search(
    nfa: &CountedNfa,
    query: &Query<'_>,
    from: usize,
    failures: &mut Vec<Failure>,
) -> Option<Span> {
    let Query { haystack, ref rules, wanted, text } = *query;
    let mut simulation =
        Simulation::new(nfa, haystack, rules.clone(), haystack.len(), wanted, &mut []);
    let first = failures.iter().map(|&[.., at]| at).fold(from, usize::min);
    simulation.next.list.extend(failures.drain(..).map(|[address, count, at]| Thread {
        address,
        count: count as u32,
        at,
        start: ABSENT,
    }));
    let splits = |at| text && haystack.get(at).is_some_and(|&byte| utf8::is_continuation(byte));
    simulation.run(first, rules.clone(), &|at| at >= from && !splits(at), failures);
    simulation.best
}

impl<'a> Simulation<'a> {
    fn new(
        nfa: &'a CountedNfa,
        haystack: &'a [u8],
        rules: Range<usize>,
        bound: usize,
        wanted: Wanted,
        slots: &'a mut [usize],
    ) -> Self {
        let (words, counters) = (nfa.words_of(&rules), nfa.counters_of(&rules));
        Simulation {
            nfa,
            haystack,
            bound,
            wanted,
            visits: vec![0; words.len() + counters.len()],
            words,
            counters,
            tasks: Vec::new(),
            slots: vec![ABSENT; slots.len()],
            next: Threads::default(),
            best: None,
            best_slots: slots,
            steps: 0,
        }
    }

    /// Runs from `at`, and tells where it stopped. Until there is a match, each of `rules` begins
    /// wherever it `may_start`.
    fn run(
        &mut self,
        mut at: usize,
        rules: Range<usize>,
        may_start: &dyn Fn(usize) -> bool,
        failures: &mut Vec<Failure>,
    ) -> usize {
        let (mut current, width) = (Threads::default(), self.slots.len());
        loop {
            core::mem::swap(&mut current, &mut self.next);
            self.next.list.clear();
            self.next.slots.clear();
            if self.best.is_none() && may_start(at) {
                let entries = rules.clone().map(|rule| self.nfa.entry(rule));
                current.list.extend(entries.map(|address| Thread {
                    address,
                    count: 0,
                    at,
                    start: at,
                }));
            }
            for (index, &thread) in current.list.iter().enumerate() {
                let starts_later = |best: Span| thread.start != ABSENT && thread.start > best.start;
                if self.best.is_some_and(starts_later) {
                    break;
                }
                self.slots.copy_from_slice(&current.slots[index * width..][..width]);
                if thread.at != at {
                    self.keep(thread);
                } else if self.follow(thread) {
                    break;
                }
            }
            if self.best.is_some_and(|best| best.end == at) {
                let failure = |thread: &Thread| [thread.address, thread.count as usize, thread.at];
                failures.clear();
                failures.extend(self.next.list.iter().map(failure));
            }
            let is_live = self.next.list.last().is_some_and(|thread| thread.start != ABSENT);
            let goes_on = match self.best {
                Some(_) => is_live && self.wanted != Wanted::Any,
                None => is_live || !rules.is_empty(),
            };
            if at == self.bound || !goes_on {
                steps::count(self.steps);
                return at;
            }
            at = if self.nfa.reversed { at - 1 } else { at + 1 };
        }
    }

    /// Takes `thread` to the next unit, and tells whether it has made all later threads needless.
    fn follow(&mut self, thread: Thread) -> bool {
        let (words, at) = (self.nfa.words.cells(), thread.at);
        self.tasks.push(Task::Visit(thread.address, thread.count));
        while let Some(task) = self.tasks.pop() {
            self.steps += 1;
            let (address, count) = match task {
                Task::Visit(address, count) => (address, count),
                Task::Extend(address, count) => {
                    if let Op::Repeat(repeat) = Op::at(words, address) {
                        let count = repeat.top_count().min(count + 1);
                        self.read(repeat.class, Thread { address, count, ..thread });
                    }
                    continue;
                }
                Task::Restore(slot, old) => {
                    self.slots[slot] = old;
                    continue;
                }
            };
            let op = Op::at(words, address);
            let state = match op {
                Op::Repeat(repeat) => {
                    self.words.len() + (repeat.counters + count) as usize - self.counters.start
                }
                _ => address - self.words.start,
            };
            if core::mem::replace(&mut self.visits[state], at + 1) == at + 1 {
                continue;
            }
            match op {
                Op::Unit(class) => {
                    self.read(class, Thread { address: address - 1, count: 0, ..thread })
                }
                Op::Repeat(repeat) => {
                    let more = (count < repeat.max).then_some(Task::Extend(address, count));
                    let leave = Task::Visit(address - ClassRepeat::WORDS, 0);
                    let leave = (count >= repeat.min).then_some(leave);
                    let last_first = if repeat.greedy { [leave, more] } else { [more, leave] };
                    self.tasks.extend(last_first.into_iter().flatten());
                }
                Op::Split(first, second) => self
                    .tasks
                    .extend([second, first].map(|way| Task::Visit(way.target as usize, 0))),
                Op::Jump(target) => self.tasks.push(Task::Visit(target as usize, 0)),
                Op::Assert(look) => {
                    if self.nfa.classes.holds(look, self.haystack, at) {
                        self.tasks.push(Task::Visit(address - 1, 0));
                    }
                }
                Op::Save(slot) => {
                    let old = core::mem::replace(&mut self.slots[slot as usize], at);
                    self.tasks
                        .extend([Task::Restore(slot as usize, old), Task::Visit(address - 1, 0)]);
                }
                Op::Accept(rule) => {
                    if self.accept(Span { start: thread.start, end: at, pattern: rule as usize }) {
                        self.tasks.clear();
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Tells whether the threads that are less preferred can be dropped.
    fn accept(&mut self, span: Span) -> bool {
        let is_tied = self.best.is_some_and(|best| best.end == span.end);
        if is_tied || (self.wanted == Wanted::Bound && span.end != self.bound) {
            return false;
        }
        self.best = Some(span);
        self.best_slots.copy_from_slice(&self.slots);
        self.wanted != Wanted::Furthest
    }

    /// Keeps `thread` if the next unit is in `class`.
    fn read(&mut self, class: u32, thread: Thread) {
        let (classes, haystack) = (&*self.nfa.classes, self.haystack);
        let next = match self.nfa.reversed {
            true => classes.read::<true>(classes.get(class), haystack, thread.at, self.bound),
            false => classes.read::<false>(classes.get(class), haystack, thread.at, self.bound),
        };
        if let Some(at) = next {
            self.keep(Thread { at, ..thread });
        }
    }

    fn keep(&mut self, thread: Thread) {
        self.next.list.push(thread);
        self.next.slots.extend_from_slice(&self.slots);
    }
}
