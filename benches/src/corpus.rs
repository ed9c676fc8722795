//! The texts that are searched.

use std::ops::Range;
use std::path::PathBuf;
use std::process::{self, Command, Stdio};
use std::{env, fs};

const SHARED: &str = "REGEX_AOT_SHARED";

/// Where a haystack comes from.
#[derive(Clone)]
pub enum Corpus {
    /// These lines of one of rebar's haystacks.
    File(&'static str, Range<usize>),
    /// A text, this many times.
    Repeated(&'static str, usize),
    /// The result of a function.
    Made(fn() -> String),
}

/// Film subtitles in English.
pub const ENGLISH: Corpus = Corpus::File("opensubtitles/en-sampled.txt", 0..usize::MAX);
/// Film subtitles in Russian.
pub const RUSSIAN: Corpus = Corpus::File("opensubtitles/ru-sampled.txt", 0..usize::MAX);
/// Film subtitles in Chinese.
pub const CHINESE: Corpus = Corpus::File("opensubtitles/zh-sampled.txt", 0..usize::MAX);
/// Python source code.
pub const PYTHON: Corpus = Corpus::File("wild/cpython-226484e4.py", 0..40_000);
/// A web server's log.
pub const LOG: Corpus = Corpus::Made(crate::made::access_log);

impl Corpus {
    /// The text. Without the outside data that it needs, the process says so and ends.
    pub fn load(&self) -> String {
        match self {
            Corpus::Repeated(text, times) => text.repeat(*times),
            Corpus::Made(make) => make(),
            Corpus::File(path, lines) => {
                let file = if self.is_stand_in() { stand_in(path) } else { original(path) };
                let bytes = fs::read(&file).unwrap_or_else(|e| panic!("{}: {e}", file.display()));
                let text = String::from_utf8_lossy(&bytes);
                text.split_inclusive('\n').take(lines.end).skip(lines.start).collect()
            }
        }
    }

    /// Whether other text takes the place of a missing haystack, so that rebar's count is void.
    pub fn is_stand_in(&self) -> bool {
        matches!(self, Corpus::File(path, _) if !original(path).exists())
    }
}

/// The folder of outside data. Without one, the process says so and ends.
pub fn shared_folder() -> PathBuf {
    let Some(shared) = env::var_os(SHARED).filter(|folder| !folder.is_empty()) else {
        eprintln!("skipped: {SHARED} is not set");
        process::exit(0)
    };
    shared.into()
}

/// The folder of rebar's data.
pub fn rebar_folder() -> PathBuf {
    shared_folder().join("rebar")
}

fn original(path: &str) -> PathBuf {
    rebar_folder().join("benchmarks/haystacks").join(path)
}

/// The stand-in for `path`, which is written beside the executable on first use.
fn stand_in(path: &str) -> PathBuf {
    let folder = env::current_exe().expect("a path to this program").with_file_name("stand-ins");
    if !folder.join(path).exists() {
        let script = rebar_folder().join("stand-in-haystacks");
        let status =
            Command::new("python3").args([&script, &folder]).stdout(Stdio::null()).status();
        assert!(
            status.is_ok_and(|status| status.success()),
            "{path} is missing, and {} failed",
            script.display()
        );
    }
    folder.join(path)
}
