//! `grep -E`, with its patterns compiled at run time.

fn main() -> std::process::ExitCode {
    egrep_core::run()
}
