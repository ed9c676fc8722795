//! The tables of Knuth-Morris-Pratt and Boyer-Moore.

use regex_aot_runtime::automata::literal::boyer_moore::BoyerMoore;
use regex_aot_runtime::automata::literal::kmp::Kmp;

/// For each prefix from length 1, the length of its longest proper prefix that is also a suffix.
fn borders(needle: &[u8]) -> Vec<u32> {
    let mut borders = vec![0; needle.len()];
    for end in 1..needle.len() {
        let mut len = borders[end - 1] as usize;
        while len > 0 && needle[len] != needle[end] {
            len = borders[len - 1] as usize;
        }
        borders[end] = (len + usize::from(needle[len] == needle[end])) as u32;
    }
    borders
}

pub(crate) fn kmp(needle: &[u8]) -> Kmp {
    Kmp { needle: needle.to_vec().into(), borders: borders(needle)[..].into() }
}

/// For each move of the needle against itself, how many bytes agree, counted from its end.
fn agreements(needle: &[u8]) -> Vec<usize> {
    let reversed: Vec<u8> = needle.iter().rev().copied().collect();
    // `reversed[left..right]` is the prefix of `reversed` that has been seen to reach furthest.
    let (mut agree, mut left, mut right) = (vec![0; needle.len() + 1], 0, 0);
    for shift in 1..needle.len() {
        let mut len = if shift < right { agree[shift - left].min(right - shift) } else { 0 };
        while reversed.get(shift + len) == Some(&reversed[len]) {
            len += 1;
        }
        agree[shift] = len;
        if shift + len > right {
            (left, right) = (shift, shift + len);
        }
    }
    agree
}

pub(crate) fn boyer_moore(needle: &[u8]) -> BoyerMoore {
    let mut last_seen = [0; 256];
    (1..).zip(needle).for_each(|(place, &byte)| last_seen[usize::from(byte)] = place);

    let (len, agree) = (needle.len(), agreements(needle));
    // A move fits a mismatch at `offset` if it takes the needle's start past that offset and all
    // that is left agrees, or if the agreement ends exactly there.
    let (mut suffix_moves, mut period) = (vec![0; len], len);
    for offset in (0..len).rev() {
        if offset + 1 + agree[offset + 1] == len {
            period = offset + 1;
        }
        suffix_moves[offset] = period as u32;
    }
    for shift in (1..len).filter(|&shift| shift + agree[shift] < len) {
        let least = &mut suffix_moves[len - 1 - agree[shift]];
        *least = (shift as u32).min(*least);
    }
    BoyerMoore {
        needle: needle.to_vec().into(),
        last_seen: last_seen[..].into(),
        suffix_moves: suffix_moves[..].into(),
    }
}
