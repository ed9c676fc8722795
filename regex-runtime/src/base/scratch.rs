//! Working memory for the NFA engines: on the stack when small, else on the heap.

/// The most words of working memory that a search may use without `alloc`.
pub const STACK_WORDS: usize = 8192;

/// Calls `work` with at least `words` zeroed words.
///
/// Without `alloc`, the compiler refuses any pattern that would need more than [`STACK_WORDS`].
#[inline]
pub(crate) fn with_scratch<R: Default>(words: usize, mut work: impl FnMut(&mut [usize]) -> R) -> R {
    let mut result = R::default();
    lend(words, &mut |memory| result = work(memory));
    result
}

fn lend(words: usize, work: &mut dyn FnMut(&mut [usize])) {
    match words {
        0..=128 => on_stack::<128>(work),
        129..=512 => on_stack::<512>(work),
        513..=2048 => on_stack::<2048>(work),
        #[cfg(feature = "alloc")]
        _ => work(&mut alloc::vec![0; words]),
        #[cfg(not(feature = "alloc"))]
        _ => on_stack::<STACK_WORDS>(work),
    }
}

// Not inlined, so that a small search does not pay for the largest frame.
#[inline(never)]
fn on_stack<const WORDS: usize>(work: &mut dyn FnMut(&mut [usize])) {
    work(&mut [0; WORDS]);
}
