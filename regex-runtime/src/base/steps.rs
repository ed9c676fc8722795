//! Counts the input that engines read, so that tests can show linear time without a clock.

#[cfg(feature = "count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// Notes that an engine took `steps` steps. Nothing, outside this project's tests.
#[inline(always)]
pub(crate) fn count(steps: usize) {
    #[cfg(feature = "count-steps")]
    STEPS.set(STEPS.get() + steps);
    let _ = steps;
}

/// The steps taken on this thread since the last call.
#[cfg(feature = "count-steps")]
pub fn take() -> usize {
    STEPS.take()
}
