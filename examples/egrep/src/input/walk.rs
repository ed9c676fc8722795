//! From operands to files, in the order that their output must have.

use crate::config::{Devices, Directories, Inputs, STDIN};
use crate::failure;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::slice;
use walkdir::WalkDir;

/// Something to search.
pub struct Entry {
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    /// Whether it is an ordinary file, which can be read ahead of its turn with no effect.
    pub is_plain_file: bool,
    /// Whether it was found in a directory, and not named by the user.
    pub is_walked: bool,
}

pub enum Problem {
    Unreadable(String),
    /// A link leads back to a directory that is being searched. Nothing is missed by leaving it.
    Loop(String),
}

pub struct Walk<'a> {
    inputs: &'a Inputs,
    operands: slice::Iter<'a, PathBuf>,
    tree: Option<walkdir::IntoIter>,
    stdin_is_implied: bool,
}

impl<'a> Walk<'a> {
    pub fn new(inputs: &'a Inputs) -> Walk<'a> {
        let implied = inputs.operands.is_empty();
        let recurse = inputs.directories == Directories::Recurse;
        Walk {
            inputs,
            operands: inputs.operands.iter(),
            tree: (implied && recurse).then(|| tree(Path::new("."), inputs)),
            stdin_is_implied: implied && !recurse,
        }
    }

    fn operand(&mut self, path: &Path) -> Option<Result<Entry, Problem>> {
        if path.as_os_str() == STDIN {
            return Some(Ok(Entry { path: None, is_plain_file: false, is_walked: false }));
        }
        let kind = match fs::metadata(path) {
            Ok(metadata) => metadata.file_type(),
            Err(error) => {
                let message = failure::describe(path.display(), &error);
                return Some(Err(Problem::Unreadable(message)));
            }
        };
        let (filter, name) = (&self.inputs.filter, path.as_os_str());
        match (kind.is_dir(), self.inputs.directories) {
            (false, _) if filter.skips_file(name) => None,
            (true, _) if filter.skips_directory(name) => None,
            (true, Directories::Skip) => None,
            (true, Directories::Recurse) => {
                self.tree = Some(tree(path, self.inputs));
                None
            }
            (false, _) if !kind.is_file() && self.inputs.devices == Devices::Skip => None,
            _ => Some(Ok(Entry {
                path: Some(path.to_owned()),
                is_plain_file: kind.is_file(),
                is_walked: false,
            })),
        }
    }

    fn walked(&mut self, found: walkdir::DirEntry) -> Option<Entry> {
        let (filter, kind) = (&self.inputs.filter, found.file_type());
        if kind.is_dir() {
            if filter.skips_directory(found.file_name()) {
                self.tree.as_mut()?.skip_current_dir();
            }
            return None;
        }
        let is_wanted_device = self.inputs.devices == Devices::Read && !kind.is_symlink();
        if !(kind.is_file() || is_wanted_device) || filter.skips_file(found.file_name()) {
            return None;
        }
        Some(Entry {
            path: Some(self.shown(found.into_path())),
            is_plain_file: kind.is_file(),
            is_walked: true,
        })
    }

    fn problem(&self, error: &walkdir::Error) -> Option<Problem> {
        let path = error.path().unwrap_or(Path::new("."));
        let name = self.shown(path.to_owned());
        let Some(cause) = error.io_error() else {
            let message = format!("{}: warning: recursive directory loop", name.display());
            return Some(Problem::Loop(message));
        };
        let is_skipped_link = path.is_symlink()
            && (path.file_name()).is_some_and(|name| self.inputs.filter.skips_file(name));
        (!is_skipped_link).then(|| Problem::Unreadable(failure::describe(name.display(), cause)))
    }

    /// Leaves out the `./` that the user did not type.
    fn shown(&self, path: PathBuf) -> PathBuf {
        if self.inputs.operands.is_empty()
            && let Ok(below) = path.strip_prefix(".")
            && below != Path::new("")
        {
            return below.to_owned();
        }
        path
    }
}

impl Iterator for Walk<'_> {
    type Item = Result<Entry, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        if std::mem::take(&mut self.stdin_is_implied) {
            return self.operand(Path::new(STDIN));
        }
        loop {
            let item = match self.tree.as_mut().and_then(Iterator::next) {
                Some(Ok(found)) => self.walked(found).map(Ok),
                Some(Err(error)) => self.problem(&error).map(Err),
                None => {
                    let path = self.operands.next()?;
                    self.operand(path)
                }
            };
            if item.is_some() {
                return item;
            }
        }
    }
}

fn tree(root: &Path, inputs: &Inputs) -> walkdir::IntoIter {
    let mut root = root.as_os_str().as_bytes();
    while root.ends_with(b"//") {
        root = &root[..root.len() - 1];
    }
    let walk = WalkDir::new(OsStr::from_bytes(root)).min_depth(1);
    walk.follow_links(inputs.follow_links).into_iter()
}
