//! How many threads may run.

use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

/// The cores beyond the first. All large files that are being searched share them, so that their
/// helpers together never outnumber the cores.
pub struct Cores {
    /// Asking the system takes longer than searching a small file, so it is put off.
    total: OnceLock<NonZeroUsize>,
    lent: AtomicUsize,
}

/// Some cores, until it is dropped.
pub struct Loan<'a> {
    cores: &'a Cores,
    count: usize,
}

impl Cores {
    pub fn new(asked: Option<NonZeroUsize>) -> Cores {
        Cores { total: asked.map_or_else(OnceLock::new, OnceLock::from), lent: AtomicUsize::new(0) }
    }

    pub fn total(&self) -> usize {
        let available = || thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        self.total.get_or_init(available).get()
    }

    /// Lends from one to `wanted` cores, if any are free.
    pub fn borrow(&self, wanted: u64) -> Option<Loan<'_>> {
        if wanted == 0 {
            return None;
        }
        let (spare, mut count) = (self.total() - 1, 0);
        let lend = |lent| {
            count = wanted.min((spare - lent) as u64) as usize;
            (count > 0).then_some(lent + count)
        };
        self.lent.fetch_update(Relaxed, Relaxed, lend).ok()?;
        Some(Loan { cores: self, count })
    }
}

impl Loan<'_> {
    pub fn count(&self) -> usize {
        self.count
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.cores.lent.fetch_sub(self.count, Relaxed);
    }
}
