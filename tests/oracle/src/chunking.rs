//! Ways to deliver a haystack in pieces.

use crate::Rng;
use std::io::{self, Read};

/// A way to cut a haystack into chunks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chunking {
    /// Two chunks.
    CutAt(usize),
    /// Chunks of one length.
    Every(usize),
    /// Chunks of mixed lengths, some empty, from a seed.
    Mixed(u16),
}

impl Chunking {
    /// Any way, with small chunks the likelier.
    pub fn random(rng: &mut Rng) -> Chunking {
        match rng.below(3) {
            0 => Chunking::Every(rng.pick(&[1, 1, 2, 3, 7, 64, 1000])),
            _ => Chunking::Mixed(rng.bits() as u16),
        }
    }

    /// The chunks of `haystack`.
    pub fn cut(self, mut haystack: &[u8]) -> Vec<&[u8]> {
        match self {
            Chunking::CutAt(at) => vec![&haystack[..at], &haystack[at..]],
            Chunking::Every(len) => haystack.chunks(len).collect(),
            Chunking::Mixed(seed) => {
                let (mut rng, mut chunks) = (Rng::new(seed.into()), Vec::new());
                while !haystack.is_empty() {
                    let most = rng.pick(&[2, 5, 40, 700]).min(haystack.len());
                    chunks.extend(haystack.split_off(..rng.within(0..=most)));
                }
                chunks
            }
        }
    }
}

/// A reader that gives one chunk a call, and is interrupted in place of an empty one.
pub struct ChunkReader<'h> {
    /// The chunks still to come, last first.
    pending: Vec<&'h [u8]>,
}

impl<'h> ChunkReader<'h> {
    /// Reads `haystack`.
    pub fn new(chunking: Chunking, haystack: &'h [u8]) -> Self {
        let mut pending = chunking.cut(haystack);
        pending.reverse();
        ChunkReader { pending }
    }
}

impl Read for ChunkReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.pending.pop() {
            None => Ok(0),
            Some([]) => Err(io::ErrorKind::Interrupted.into()),
            Some(mut chunk) => {
                let len = chunk.read(buffer)?;
                self.pending.extend((!chunk.is_empty()).then_some(chunk));
                Ok(len)
            }
        }
    }
}
