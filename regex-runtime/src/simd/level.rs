//! Which vector instructions are in use.

#[cfg(not(vectors = "none"))]
use core::sync::atomic::{AtomicU8, Ordering};

/// A set of vector instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Level {
    /// None: ordinary registers, and the `memchr` crate.
    Portable = 1,
    /// WebAssembly, 16 bytes at a time.
    Simd128,
    /// AArch64, 64 bytes at a time in four registers.
    Neon,
    /// x86-64, 16 bytes at a time.
    Ssse3,
    /// x86-64, 32 bytes at a time.
    Avx2,
    /// x86-64, 64 bytes at a time.
    Avx512,
}

#[cfg(any(vectors = "neon", vectors = "wasm"))]
use super::native::LEVEL as GUARANTEED;
#[cfg(any(vectors = "x86", vectors = "none"))]
const GUARANTEED: Level = Level::Portable;

/// Whether the level is known at build time, so that no other's kernels are linked. Only tests and
/// benchmarks lower it, and they have the `owned` feature.
#[cfg(not(vectors = "none"))]
const IS_FIXED: bool = !cfg!(any(vectors = "x86", feature = "owned"));

/// The level in use, or 0 before the CPU is asked. Never above what the CPU has.
#[cfg(not(vectors = "none"))]
static LEVEL: AtomicU8 = AtomicU8::new(if cfg!(vectors = "x86") { 0 } else { GUARANTEED as u8 });

/// Uses no level above `limit` from now on, and returns the one in use. For tests and benchmarks.
#[cold]
pub fn limit_level(limit: Level) -> Level {
    #[cfg(not(vectors = "none"))]
    if !IS_FIXED {
        #[cfg(vectors = "x86")]
        let (least, best) = (Level::Ssse3, super::native::detect());
        #[cfg(not(vectors = "x86"))]
        let (least, best) = (GUARANTEED, GUARANTEED);
        let level = if limit < least { Level::Portable } else { limit.min(best) };
        LEVEL.store(level as u8, Ordering::Relaxed);
        return level;
    }
    let _ = limit;
    GUARANTEED
}

#[inline(always)]
pub(super) fn in_use() -> u8 {
    #[cfg(not(vectors = "none"))]
    if !IS_FIXED {
        return match LEVEL.load(Ordering::Relaxed) {
            0 if cfg!(vectors = "x86") => limit_level(Level::Avx512) as u8,
            level => level,
        };
    }
    GUARANTEED as u8
}

/// Whether any vector instructions are in use.
#[inline(always)]
pub fn has_vectors() -> bool {
    in_use() > Level::Portable as u8
}

/// Calls a macro with one more word, which says whether the target has vector instructions.
#[cfg(not(vectors = "none"))]
#[macro_export]
macro_rules! __name_vectors {
    ($name:ident!($($words:tt)*)) => { $name!($($words)* vectors); };
}

/// Calls a macro with one more word, which says whether the target has vector instructions.
#[cfg(vectors = "none")]
#[macro_export]
macro_rules! __name_vectors {
    ($name:ident!($($words:tt)*)) => { $name!($($words)* no_vectors); };
}
