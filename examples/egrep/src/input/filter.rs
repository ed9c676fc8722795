//! `--include`, `--exclude` and `--exclude-dir`.

use super::glob::Glob;
use std::ffi::OsStr;
use std::path::is_separator;

/// The names given to it are whole operands, or the last part of a path found by walking.
#[derive(Debug, Default)]
pub struct Filter {
    files: Vec<(Glob, Verdict)>,
    directories: Vec<Glob>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Include,
    Exclude,
}

impl Filter {
    pub fn include(&mut self, glob: &[u8]) {
        self.files.push((Glob::new(glob), Verdict::Include));
    }

    pub fn exclude(&mut self, glob: &[u8]) {
        self.files.push((Glob::new(glob), Verdict::Exclude));
    }

    pub fn exclude_dir(&mut self, mut glob: &[u8]) {
        while let [shorter @ .., last] = glob
            && is_separator(char::from(*last))
            && !shorter.is_empty()
        {
            glob = shorter;
        }
        self.directories.push(Glob::new(glob));
    }

    /// The last glob that fits decides. If none does, the first one's opposite holds.
    pub fn skips_file(&self, name: &OsStr) -> bool {
        match self.files.iter().rfind(|(glob, _)| fits(glob, name)) {
            Some((_, verdict)) => *verdict == Verdict::Exclude,
            None => matches!(self.files.first(), Some((_, Verdict::Include))),
        }
    }

    pub fn skips_directory(&self, name: &OsStr) -> bool {
        self.directories.iter().any(|glob| fits(glob, name))
    }
}

/// Whether `glob` fits all of `name`, or all that follows one of its slashes.
fn fits(glob: &Glob, name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    let mut after_slashes = name.match_indices(is_separator).map(|(at, _)| &name[at + 1..]);
    glob.fits(&name) || after_slashes.any(|rest| glob.fits(rest))
}
