//! What a run costs: the thread's CPU time, or under an emulator the instructions that it executes.

use cpu_time::ThreadTime;
use std::fs::File;
use std::io::{Read, Seek};
use std::sync::LazyLock;

/// A file whose first eight bytes are the instructions executed so far, little-endian.
static COUNTER: LazyLock<Option<File>> = LazyLock::new(|| {
    let path = std::env::var_os("INSTRUCTION_COUNTER")?;
    Some(File::open(&path).unwrap_or_else(|e| panic!("{}: {e}", path.display())))
});

/// Whether [`seconds`] counts an instruction as a nanosecond.
pub fn counts_instructions() -> bool {
    COUNTER.is_some()
}

/// The seconds that `work` takes.
pub fn seconds(work: impl FnOnce()) -> f64 {
    let Some(mut counter) = COUNTER.as_ref() else {
        let start = ThreadTime::now();
        work();
        return start.elapsed().as_secs_f64();
    };
    let mut now = || {
        let mut bytes = [0; 8];
        counter.rewind().and_then(|()| counter.read_exact(&mut bytes)).expect("a readable counter");
        u64::from_le_bytes(bytes)
    };
    let (before, start) = (now(), now());
    work();
    // Reading the counter takes instructions too.
    (now() - start).saturating_sub(start - before).max(1) as f64 * 1e-9
}
