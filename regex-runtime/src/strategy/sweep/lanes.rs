//! Runs the table over several stretches of a window at once, so that no load waits for the last.
//!
//! Only the first lane knows its state. Each other guesses that a match may start where it does, and
//! begins a little before the end of the lane ahead. Automata forget quickly, so the two are mostly
//! in the same state by then. If not, the true run goes on alone until they are.

use super::SHORT_WINDOW;
use super::classify::{classify, room};
use super::table::SweepTable;
use crate::base::compat::{as_chunks, as_chunks_mut};
use crate::base::{steps, utf8};
use crate::roles::packed::WINDOW;
use crate::simd::block::between;
use crate::simd::{Isa, Kernel, dispatch};
use core::ops::Range;

/// Enough to hide the six cycles of a step. More would only add seams.
const LANES: usize = 6;

/// The most bytes in a lane.
const LANE: usize = WINDOW / LANES;

/// How far a lane starts before the end of the lane ahead, if there is no likely boundary to go by.
const BLIND_OVERLAP: usize = 8;

/// Such a lane starts a multiple of this far into the window. In a run of matches of one length, as of
/// `[0-9a-f]{2}` or `\d{1,3}`, a lane that is out of step would never fall in.
const COMMON_PERIOD: usize = 12;

#[inline(always)]
fn step(cells: &[[u8; 2]], state: usize, column: u8) -> usize {
    usize::from(u16::from_le_bytes(cells[state + usize::from(column)]))
}

/// Writes the state after each of `columns` to `trace`, and gives the last.
#[inline(always)]
fn trace_steps(cells: &[[u8; 2]], mut state: usize, columns: &[u8], trace: &mut [u16]) -> usize {
    for (traced, &column) in trace.iter_mut().zip(columns) {
        state = step(cells, state, column);
        *traced = state as u16;
    }
    state
}

/// Fills `trace`, of at most [`SHORT_WINDOW`] states, with the state after each byte from `from`.
pub(super) fn trace_one(table: &SweepTable, haystack: &[u8], from: usize, trace: &mut [u16]) {
    let (cells, mut columns) = (table.cells(), [0; room(SHORT_WINDOW)]);
    classify(table, haystack, (&[from], trace.len()), (&mut columns, 0));
    trace_steps(cells, table.start(haystack, from).into(), &columns, trace);
}

/// Writes the state after each byte from `from` to `trace`, for most of `reach` bytes. Counts them.
pub(super) fn trace_many(
    table: &SweepTable,
    haystack: &[u8],
    from: usize,
    reach: usize,
    is_wary: &mut bool,
    trace: &mut [u16; WINDOW],
) -> usize {
    let len = (reach / LANES).min(LANE);
    let starts = dispatch(PlaceLanes { len, is_wary: *is_wary }, haystack, from, haystack.len());
    let (cells, mut columns) = (table.cells(), [[0; room(LANE)]; LANES]);
    classify(table, haystack, (&starts, len), (columns.as_flattened_mut(), room(LANE)));
    let mut states = [table.starts[0].into(); LANES];
    if table.starts != [table.starts[0]; 8] {
        states = starts.map(|start| table.start(haystack, start).into());
    }
    let Some(lanes) = as_chunks_mut::<_, LANE>(trace).first_chunk_mut() else { return 0 };
    table.rows.run(states, (&columns, len), lanes);

    let (mut traced, mut repaired) = (len, 0);
    for lane in 1..LANES {
        let overlap = from + traced - starts[lane];
        let state = trace[traced - 1];
        repaired += repair(
            cells,
            state,
            &columns[lane][overlap..len],
            &mut trace[lane * LANE..][overlap..len],
        );
        trace.copy_within(lane * LANE + overlap..lane * LANE + len, traced);
        traced += len - overlap;
    }
    steps::count(repaired);
    *is_wary |= repaired > len / 4;
    traced
}

/// Runs on from the true `state` over `columns` until it falls in with the `guessed` states, and puts
/// those right. Gives about how many were wrong.
#[inline(always)]
fn repair(cells: &[[u8; 2]], state: u16, columns: &[u8], guessed: &mut [u16]) -> usize {
    let mut state = usize::from(state);
    if columns.first().is_none_or(|&column| step(cells, state, column) == guessed[0].into()) {
        return 0;
    }
    let (pieces, guesses) = (as_chunks::<_, 8>(columns), as_chunks_mut::<_, 8>(guessed));
    for (done, (piece, guess)) in pieces.iter().zip(guesses).enumerate() {
        let last_guess = usize::from(guess[7]);
        // A guess is mostly wrong inside a long token. These loads do not wait for one another.
        if piece.iter().fold(0, |moved, &column| moved | step(cells, state, column) ^ state) == 0 {
            *guess = [state as u16; 8];
        } else {
            state = trace_steps(cells, state, piece, guess);
        }
        if state == last_guess {
            return 8 * done;
        }
    }
    let done = 8 * pieces.len();
    trace_steps(cells, state, &columns[done..], &mut guessed[done..]);
    columns.len()
}

/// Chooses where lanes of `len` bytes start: in the second half of the lane ahead, and at a unit.
///
/// If it `is_wary`, it looks for likely boundaries. Few tokens span lines, so the start of a line is the best guess. Failing that, it is a place
/// between the same two bytes as the start of the window, which is a true boundary.
struct PlaceLanes {
    len: usize,
    is_wary: bool,
}

impl Kernel for PlaceLanes {
    type Output = [usize; LANES];

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], from: usize) -> [usize; LANES] {
        let (before, after) = (haystack[from.saturating_sub(1)], haystack[from]);
        let mut starts = [from; LANES];
        for lane in 1..LANES {
            let end = starts[lane - 1] + self.len;
            let blind = end - BLIND_OVERLAP;
            let mut start = (blind - (blind - from) % COMMON_PERIOD).max(end - self.len / 2);
            if self.is_wary {
                let near = end - self.len / 2..end;
                if let Some(likely) = last_pair(isa, haystack, &near, [b'\n'; 2], [0, u8::MAX]) {
                    start = likely;
                } else if let Some(likely) =
                    last_pair(isa, haystack, &near, [before; 2], [after; 2])
                {
                    start = likely;
                }
            }
            let first_byte = utf8::last_start(haystack, start + 1);
            starts[lane] =
                if utf8::is_continuation(haystack[first_byte]) { start } else { first_byte };
        }
        starts
    }
}

/// The last of `places` that has a byte in the range `before` on one side, and in `after` on the other.
#[inline(always)]
fn last_pair<I: Isa>(
    isa: I,
    haystack: &[u8],
    places: &Range<usize>,
    before: [u8; 2],
    after: [u8; 2],
) -> Option<usize> {
    let mut end = places.end;
    while end > places.start {
        let base = end.saturating_sub(64).max(places.start);
        let pairs = between(isa, haystack, base - 1, before[0], before[1])
            & between(isa, haystack, base, after[0], after[1])
            & u64::MAX >> (64 - (end - base));
        if let Some(last) = pairs.checked_ilog2() {
            return Some(base + last as usize);
        }
        end = base;
    }
    None
}
