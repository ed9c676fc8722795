//! What the programs `egrep` and `egrep-baked` share. It is private to them.
//!
//! `args` reads the command line into a `Config`, and `pattern` turns the patterns into a
//! `Matcher`. A `session` then takes each file that `input` yields through `search`, which tells
//! `print` what to show. `output` puts the text of all threads in order.

#![forbid(unsafe_code)]

mod args;
mod config;
mod failure;
mod in_order;
mod input;
mod matcher;
mod output;
mod pattern;
mod print;
mod search;
mod session;
mod system;

use args::{Command, Program};
use failure::Failure;
use regex_aot::bytes::Regex;
use session::Status;
use std::io::Write;
use std::process::ExitCode;

/// Runs `egrep` on the arguments of the process.
pub fn run() -> ExitCode {
    execute(Program::Dynamic, |config| {
        let pattern = pattern::compile(config)?;
        if pattern.can_select() || config.lists_files_without_match() {
            session::run(config, &pattern)
        } else {
            Ok(Status::NoneSelected)
        }
    })
}

/// Runs `egrep-baked`, whose pattern is `regex`. Nothing here leads to the pattern compiler, so
/// the linker leaves it out.
pub fn run_baked(regex: &'static Regex) -> ExitCode {
    let program = Program::Baked { pattern: regex.as_str() };
    execute(program, |config| session::run(config, &pattern::Baked(regex)))
}

fn execute(
    program: Program,
    search: impl FnOnce(&config::Config) -> Result<Status, Failure>,
) -> ExitCode {
    let status = args::parse(program).and_then(|command| match command {
        Command::Search(config) => search(&config),
        Command::Show(text) => {
            let written = system::stdout().and_then(|mut stdout| stdout.write_all(text.as_bytes()));
            output::check_written(written).map(|()| Status::Selected)
        }
    });
    let status = status.unwrap_or_else(|failure| {
        failure::tell(failure);
        Status::Trouble
    });
    ExitCode::from(status as u8)
}
