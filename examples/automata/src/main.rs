//! Shows, runs and compares the automata that `regex-aot` builds. `docs/automata.md` is the manual.

use automata_core::hints::Hints;
use automata_core::{cli, commands};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// The exit status for an error, which is also that of `clap` for bad arguments.
const TROUBLE: u8 = 2;

fn main() -> ExitCode {
    let mut hints = Hints::default();
    let outcome = commands::execute(&cli::command().get_matches(), &mut hints);
    for hint in hints.lines(outcome.as_ref().is_ok_and(|outcome| !outcome.is_yes)) {
        let _ = writeln!(std::io::stderr(), "automata: hint: {hint}");
    }
    let outcome = match outcome {
        Ok(outcome) => outcome,
        Err(error) => return complain(&error),
    };
    let mut stdout = std::io::stdout().lock();
    match (stdout.write_all(outcome.text.as_bytes())).and_then(|()| stdout.flush()) {
        // A reader such as `head` may stop early, and the answer still stands.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            complain(&format!("cannot write the output: {error}"))
        }
        _ => ExitCode::from(u8::from(!outcome.is_yes)),
    }
}

fn complain(error: &dyn std::fmt::Display) -> ExitCode {
    let _ = writeln!(std::io::stderr(), "automata: {error}");
    ExitCode::from(TROUBLE)
}
