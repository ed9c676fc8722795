//! Finds long runs of one class. Letters are common, but twelve in a row are not.

use super::Prefilter;
use crate::simd::Hits;
use crate::simd::block::{Blocks, run_starts};
use crate::simd::{self, Isa, Kernel, Nibbles};

/// The longest run that the scan asks for. Each block of 64 advances by the rest.
pub const MAX_RUN: usize = 32;

/// Finds places where `len` bytes in a row are in a class.
#[derive(Clone, Debug)]
pub struct ClassRun {
    /// The class.
    pub class: Nibbles,
    /// From 1 to [`MAX_RUN`].
    pub len: u8,
}

impl Kernel for &ClassRun {
    type Output = Hits;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], mut at: usize) -> Hits {
        let len = usize::from(self.len).clamp(1, MAX_RUN);
        let members = Blocks::new(isa, &self.class, [0], haystack);
        while at + len <= haystack.len() {
            let mask = run_starts(members.mask(at), len);
            if mask != 0 {
                return Hits { base: at, mask };
            }
            at += 65 - len;
        }
        Hits::NONE
    }
}

impl Prefilter for ClassRun {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        simd::dispatch(self, haystack, at, haystack.len())
    }
}
