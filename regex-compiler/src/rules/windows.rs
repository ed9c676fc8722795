//! The bytes that can follow a cut, as a few rows of byte sets.
//!
//! `key[_-]?\d` gives `key_\d`, `key-\d` and `key\d`. Where there would be too many rows, the ways
//! are followed together, and each offset holds the bytes of them all.
//!
//! Under Unicode's case folding, `k` and `s` also match characters of several bytes, which would
//! shift all that follows. Those get windows of their own, which start at that character.

use super::classes::{Classes, needs_far_edge};
use crate::costs::frequency::{self, Audience};
use crate::costs::rules::MAX_WINDOWS;
use regex_aot_runtime::automata::counted::{ClassRepeat, Op};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::prefilter::windows::{PAIRS, WINDOW};

/// After this many single bytes a window is rare enough not to be worth many more.
const RARE_LEN: usize = 4;

/// The most instructions to visit for one byte. Beyond it the byte may be anything.
const MAX_VISITS: usize = 512;

/// The capital letters, in the second word of a [`ByteSet`].
const CAPITALS: u64 = 0x07FF_FFFE;

#[derive(Clone)]
pub(super) struct Window {
    pub(super) bytes: [ByteSet; WINDOW],
    /// The cut, and how far after it the window stands.
    pub(super) tag: u32,
}

/// How often a byte of a window is in `bytes`, given those before it. Rules name words, and a word
/// is far more common than its letters suggest, so length says more than they do. A class gains even
/// more, since its members come in runs.
pub(super) fn rate_of(bytes: ByteSet) -> f32 {
    let odds = Audience::MOSTLY_LATIN.weigh(frequency::of(bytes));
    odds.sqrt().sqrt() * (0.3 + 0.1 * bytes.len() as f32).min(1.0)
}

impl Window {
    fn any(tag: u32) -> Window {
        Window { bytes: [ByteSet::ALL; WINDOW], tag }
    }

    /// How often it is hit for each byte of text.
    pub(super) fn rate(&self) -> f32 {
        self.bytes[..=PAIRS]
            .iter()
            .copied()
            .filter(|&set| set != ByteSet::ALL)
            .map(rate_of)
            .product()
    }
}

/// A place in the NFA, or inside a character on the way there.
#[derive(Clone, Copy, PartialEq)]
struct Thread<'a> {
    address: u32,
    count: u32,
    unread: &'a [ByteSet],
}

/// Reading one byte.
struct Move<'a> {
    bytes: ByteSet,
    then: Thread<'a>,
    /// Whether it opens the non-ASCII case of an ASCII letter.
    is_exotic: bool,
}

pub(super) struct Lister<'a> {
    words: &'a [[u8; 4]],
    classes: &'a Classes<'a>,
    /// For each instruction, the last round in which it was entered.
    visits: Vec<u32>,
    round: u32,
    found: Vec<Window>,
    /// The exotic moves that were left out at each offset.
    exotic: [Vec<Move<'a>>; PAIRS + 1],
}

impl<'a> Lister<'a> {
    pub(super) fn new(words: &'a [[u8; 4]], classes: &'a Classes<'a>) -> Self {
        let (visits, exotic) = (vec![0; words.len()], Default::default());
        Lister { words, classes, visits, round: 0, found: Vec::new(), exotic }
    }

    /// The windows after the instruction `address`.
    pub(super) fn after(&mut self, address: u32, tag: u32) -> Vec<Window> {
        let start = Thread { address, count: 0, unread: &[] };
        self.grow(Window::any(tag), 0, vec![start], MAX_WINDOWS, true);
        for offset in 0..=PAIRS {
            let moves = std::mem::take(&mut self.exotic[offset]);
            self.branch(Window::any(tag + offset as u32), 0, &moves, 2, false);
        }
        std::mem::take(&mut self.found)
    }

    /// Adds the windows that go on from the first `len` bytes of `window`.
    fn grow(
        &mut self,
        window: Window,
        len: usize,
        threads: Vec<Thread<'a>>,
        quota: usize,
        is_main: bool,
    ) {
        let moves = if len < WINDOW { self.moves(threads) } else { None };
        let Some(mut moves) = moves else { return self.found.push(window) };
        if is_main && len <= PAIRS && moves.iter().any(|step| step.is_exotic) {
            let (exotic, plain): (Vec<_>, _) = moves.into_iter().partition(|step| step.is_exotic);
            self.exotic[len].extend(exotic);
            moves = plain;
        }
        self.branch(window, len, &moves, quota, is_main);
    }

    /// Makes `moves`, apart if they read few different bytes.
    fn branch(
        &mut self,
        mut window: Window,
        len: usize,
        moves: &[Move<'a>],
        quota: usize,
        is_main: bool,
    ) {
        let mut all = ByteSet::EMPTY;
        for step in moves {
            all = all.union(step.bytes);
        }
        let mut folded = all;
        folded.0[1] = all.0[1] & !CAPITALS | (all.0[1] & CAPITALS) << 32;
        let allowed = match len {
            0..RARE_LEN => quota,
            RARE_LEN..=PAIRS => quota.min(3),
            _ => 1,
        };
        let mut follow = |bytes: ByteSet, quota: usize| {
            let mut threads = Vec::with_capacity(moves.len());
            for step in moves {
                if !step.bytes.intersection(bytes).is_empty() && !threads.contains(&step.then) {
                    threads.push(step.then);
                }
            }
            window.bytes[len] = bytes;
            self.grow(window.clone(), len + 1, threads, quota, is_main);
        };
        match folded.len() {
            0 => {}
            ways if ways == 1 || ways > allowed => follow(all, quota),
            ways => {
                for byte in folded.bytes() {
                    let cases = ByteSet::from_iter([byte, byte.to_ascii_uppercase()]);
                    follow(all.intersection(cases), quota / ways);
                }
            }
        }
    }

    /// The moves of `threads`, unless one of them can accept without any.
    fn moves(&mut self, mut threads: Vec<Thread<'a>>) -> Option<Vec<Move<'a>>> {
        const PADDING: ByteSet = ByteSet([1, 0, 0, 0]);
        let (mut moves, mut visited) = (Vec::new(), 0);
        let at = |address: u32| Thread { address, count: 0, unread: &[] };
        self.round += 1;
        while let Some(thread) = threads.pop() {
            let Thread { address, count, unread } = thread;
            visited += 1;
            if visited > MAX_VISITS {
                return None;
            }
            if let [bytes, unread @ ..] = unread {
                moves.push(Move {
                    bytes: *bytes,
                    then: Thread { unread, ..thread },
                    is_exotic: false,
                });
                continue;
            }
            if count == 0
                && std::mem::replace(&mut self.visits[address as usize], self.round) == self.round
            {
                continue;
            }
            match Op::at(self.words, address as usize) {
                Op::Unit(class) => self.read(class, at(address - 1), &mut moves),
                Op::Repeat(repeat) => {
                    let then = Thread { count: repeat.top_count().min(count + 1), ..thread };
                    if count < repeat.max {
                        self.read(repeat.class, then, &mut moves);
                    }
                    if count >= repeat.min {
                        threads.push(at(address - ClassRepeat::WORDS as u32));
                    }
                }
                Op::Split(first, second) => threads.extend([at(first.target), at(second.target)]),
                Op::Jump(target) => threads.push(at(target)),
                // The scan reads zeros past the end, and the first word of the table accepts.
                Op::Assert(look) if needs_far_edge(self.classes.look(look), false) => {
                    moves.push(Move { bytes: PADDING, then: at(0), is_exotic: false });
                }
                Op::Assert(_) | Op::Save(_) => threads.push(at(address - 1)),
                Op::Accept(_) => return None,
            }
        }
        Some(moves)
    }

    fn read(&self, class: u32, then: Thread<'a>, moves: &mut Vec<Move<'a>>) {
        let Some(set) = self.classes.origin(class) else { return };
        let is_letter = set.encodings.len() > 1 && set.ranges.len() <= 4 && set.size() <= 4;
        let is_letter = is_letter && set.encodings[0].len() == 1;
        for encoding in &set.encodings {
            let (then, is_exotic) =
                (Thread { unread: &encoding[1..], ..then }, is_letter && encoding.len() > 1);
            moves.push(Move { bytes: encoding[0], then, is_exotic });
        }
    }
}
