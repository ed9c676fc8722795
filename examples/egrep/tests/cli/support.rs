//! Running a program in a folder of its own.

use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;
use tempfile::TempDir;

pub const EGREP: &str = env!("CARGO_BIN_EXE_egrep");
pub const BAKED: &str = env!("CARGO_BIN_EXE_egrep-baked");

/// The flags that choose the fast and the general path.
pub const PATHS: [&[&str]; 2] = [&[], &["--line-by-line"]];

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        for (name, bytes) in files {
            let path = folder.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Like [`egrep`], but run in this folder.
    pub fn egrep(&self, words: &str) -> Run {
        Run { folder: self.path(""), ..egrep(words) }
    }
}

#[derive(Clone, Debug)]
pub struct Run {
    program: &'static str,
    args: Vec<OsString>,
    env: Vec<(&'static str, &'static str)>,
    folder: PathBuf,
    input: Vec<u8>,
    sorts: bool,
}

/// A run with the arguments `words`, split at spaces.
pub fn egrep(words: &str) -> Run {
    Run {
        program: EGREP,
        args: words.split_whitespace().map(OsString::from).collect(),
        env: Vec::new(),
        folder: PathBuf::from("."),
        input: Vec::new(),
        sorts: false,
    }
}

impl Run {
    pub fn baked(mut self) -> Run {
        self.program = BAKED;
        self
    }

    pub fn arg(mut self, arg: impl Into<OsString>) -> Run {
        self.args.push(arg.into());
        self
    }

    pub fn env(mut self, name: &'static str, value: &'static str) -> Run {
        self.env.push((name, value));
        self
    }

    /// Gives `input` through a pipe.
    pub fn on(mut self, input: impl AsRef<[u8]>) -> Run {
        self.input = input.as_ref().to_vec();
        self
    }

    /// Sorts the output, whose order the file system decides.
    pub fn sorted(mut self) -> Run {
        self.sorts = true;
        self
    }

    pub fn command(&self, path: &[&str]) -> Command {
        let mut command = Command::new(self.program);
        command.args(path).args(&self.args).current_dir(&self.folder);
        command.env_clear().envs(self.env.iter().copied());
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command.stderr(Stdio::piped());
        command
    }

    /// Expects success and nothing on standard error.
    #[track_caller]
    pub fn prints(&self, stdout: impl AsRef<[u8]>) {
        self.gives(0, stdout, "");
    }

    #[track_caller]
    pub fn selects_nothing(&self) {
        self.gives(1, "", "");
    }

    #[track_caller]
    pub fn is_refused(&self, words: &str) {
        self.gives(2, "", words);
    }

    /// Expects `words` once on standard error, which must be empty if they are.
    #[track_caller]
    pub fn gives(&self, status: i32, stdout: impl AsRef<[u8]>, words: &str) {
        for path in PATHS {
            let mut child = self.command(path).spawn().unwrap();
            let mut stdin = child.stdin.take().unwrap();
            let output = thread::scope(|scope| {
                // The program may rightly leave before it has read everything.
                scope.spawn(move || stdin.write_all(&self.input).ok());
                child.wait_with_output().unwrap()
            });
            let stderr = String::from_utf8_lossy(&output.stderr);
            let run = format!("{path:?} {:?} said {stderr:?}", self.args);
            let mut lines = split(&output.stdout);
            if self.sorts {
                lines.sort();
            }
            let expected = split(stdout.as_ref());
            let same = lines.iter().zip(&expected).take_while(|(a, b)| a == b).count();
            let shown =
                |lines: &[&[u8]]| lines.get(same).map(|line| line.escape_ascii().to_string());
            assert_eq!(shown(&lines), shown(&expected), "line {same} of {run}");
            assert_eq!(output.status.code(), Some(status), "{run}");
            assert_eq!(stderr.matches(words).count(), 1, "{run}");
        }
    }
}

fn split(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').collect()
}
