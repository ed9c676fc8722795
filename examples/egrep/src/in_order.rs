//! Work done on several threads, and handed on in the order in which it was taken.
//!
//! Each piece of work has a ticket, counted from 0. A thread that finishes early leaves its result
//! and takes more work. The thread that finishes the ticket now due hands on that result and all
//! that wait directly behind it. So no thread is set aside for this, and none sleeps unless the
//! waiting results pass a budget.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

pub struct InOrder<T> {
    state: Mutex<State<T>>,
    progress: Condvar,
    budget: usize,
}

struct State<T> {
    due: u64,
    /// Results with their weights.
    waiting: BTreeMap<u64, (T, usize)>,
    waiting_weight: usize,
    sleepers: usize,
    stopped: bool,
}

/// A panic on another thread stops the work and is passed on, so its poison can be ignored.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T: Send> InOrder<T> {
    /// `budget` bounds the total weight of the results that wait.
    pub fn new(budget: usize) -> InOrder<T> {
        InOrder {
            state: Mutex::new(State {
                due: 0,
                waiting: BTreeMap::new(),
                waiting_weight: 0,
                sleepers: 0,
                stopped: false,
            }),
            progress: Condvar::new(),
            budget,
        }
    }

    /// Runs `work` here and on `helpers` more threads, or on as many as the system grants.
    pub fn run(&self, helpers: usize, work: impl Fn() + Sync) {
        let guarded = || {
            let _guard = StopOnPanic(self);
            work();
        };
        thread::scope(|scope| {
            for _ in 0..helpers {
                let _ = thread::Builder::new().spawn_scoped(scope, guarded);
            }
            guarded();
        });
    }

    /// Leaves the result of `ticket`, and passes all that are now due to `hand_on`, which never
    /// runs on two threads at once. Returns when there is room for more; false if work has stopped.
    pub fn finish(
        &self,
        ticket: u64,
        result: T,
        weight: usize,
        mut hand_on: impl FnMut(T) -> ControlFlow<()>,
    ) -> bool {
        let mut state = lock(&self.state);
        if ticket != state.due {
            state.waiting.insert(ticket, (result, weight));
            state.waiting_weight += weight;
            return self.sleep_until(state, |state| state.waiting_weight <= self.budget);
        }
        let mut next = Some((result, 0));
        while !state.stopped
            && let Some((result, weight)) = next
        {
            drop(state);
            let flow = hand_on(result);
            state = lock(&self.state);
            state.stopped |= flow.is_break();
            state.waiting_weight -= weight;
            state.due += 1;
            let due = state.due;
            next = state.waiting.remove(&due);
            if state.sleepers > 0 {
                self.progress.notify_all();
            }
        }
        !state.stopped
    }

    pub fn is_due(&self, ticket: u64) -> bool {
        lock(&self.state).due == ticket
    }

    /// Waits until all earlier results have been handed on. False if work has stopped.
    pub fn wait_until_due(&self, ticket: u64) -> bool {
        self.sleep_until(lock(&self.state), |state| state.due == ticket)
    }

    pub fn is_stopped(&self) -> bool {
        lock(&self.state).stopped
    }

    pub fn stop(&self) {
        lock(&self.state).stopped = true;
        self.progress.notify_all();
    }

    fn sleep_until(
        &self,
        mut state: MutexGuard<State<T>>,
        ready: impl Fn(&State<T>) -> bool,
    ) -> bool {
        while !state.stopped && !ready(&state) {
            state.sleepers += 1;
            state = (self.progress.wait(state)).unwrap_or_else(PoisonError::into_inner);
            state.sleepers -= 1;
        }
        !state.stopped
    }
}

/// Keeps the other threads from waiting for ever on a result that will not come.
struct StopOnPanic<'a, T: Send>(&'a InOrder<T>);

impl<T: Send> Drop for StopOnPanic<'_, T> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.stop();
        }
    }
}
