//! A Cargo project in a temporary folder.

use std::path::{Path, PathBuf};
use std::process::{self, Command, Output};
use std::{env, fs};

pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// A folder that is removed afterwards.
pub struct Project {
    pub root: PathBuf,
}

impl Project {
    pub fn empty(name: &str) -> Project {
        let root = env::temp_dir().join(format!("regex-aot-{}-{name}", process::id()));
        fs::create_dir_all(&root).unwrap();
        Project { root }
    }

    /// A package whose manifest ends in `[dependencies]` and then `rest`.
    pub fn new(name: &str, edition: &str, rest: &str) -> Project {
        let project = Project::empty(name);
        let package =
            format!("[package]\nname = '{name}'\nversion = '0.0.0'\nedition = '{edition}'");
        project.write(
            "Cargo.toml",
            &format!("{package}\n[workspace]\nresolver = '2'\n[dependencies]\n{rest}\n"),
        );
        // The versions that the workspace uses are already downloaded.
        project.copy_in(&Path::new(CHECKOUT).join("Cargo.lock"), Path::new("Cargo.lock"));
        project
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.root.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Copies a file, or a folder with all that is in it.
    pub fn copy_in(&self, from: &Path, to: &Path) {
        if from.is_file() {
            fs::copy(from, self.root.join(to)).unwrap();
            return;
        }
        fs::create_dir_all(self.root.join(to)).unwrap();
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            self.copy_in(&entry.path(), &to.join(entry.file_name()));
        }
    }

    pub fn cargo(&self, subcommand: &str) -> Command {
        cargo_in(&self.root, subcommand)
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        // What is left in the temporary folder does no harm.
        let _ = fs::remove_dir_all(&self.root);
    }
}

/// All projects build into one folder, so that each dependency is compiled once.
pub fn target_dir() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects")
}

pub fn cargo_in(folder: &Path, subcommand: &str) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([subcommand, "--color=never"]).current_dir(folder);
    cargo.env("CARGO_TARGET_DIR", target_dir()).env("CARGO_INCREMENTAL", "0");
    cargo
}

/// The manifest line for the checkout, with `more` keys.
pub fn path_dependency(more: &str) -> String {
    format!("regex-aot = {{ path = '{CHECKOUT}'{more} }}")
}

pub fn run(command: &mut Command) -> Output {
    command.output().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"))
}

/// The standard output of a command that must succeed.
#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = run(command);
    assert!(status.success(), "{command:?}: {status}\n{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}
