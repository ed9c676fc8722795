//! From operands to files, in the order that their output must have.

use super::tree::{Found, Obstacle, Tree};
use crate::config::{Devices, Directories, Inputs, STDIN};
use crate::{failure, system};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::slice;

/// Something to search.
pub struct Entry<'a> {
    pub origin: Origin<'a>,
    /// Whether it is an ordinary file, which can be read ahead of its turn with no effect.
    pub is_plain_file: bool,
}

pub enum Origin<'a> {
    Stdin,
    Operand(&'a Path),
    Walked(Found),
}

impl Entry<'_> {
    /// `None` for standard input.
    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Stdin => None,
            Origin::Operand(path) => Some(path),
            Origin::Walked(found) => Some(&found.path),
        }
    }

    pub fn is_walked(&self) -> bool {
        matches!(self.origin, Origin::Walked(_))
    }

    pub fn open(&self) -> io::Result<File> {
        match &self.origin {
            Origin::Stdin => system::stdin(),
            Origin::Operand(path) => File::open(path),
            Origin::Walked(found) => found.open(),
        }
    }
}

pub enum Problem {
    Unreadable(String),
    /// A link leads back to a directory that is being searched. Nothing is missed by leaving it.
    Loop(String),
}

impl From<Obstacle> for Problem {
    fn from(obstacle: Obstacle) -> Problem {
        match obstacle {
            Obstacle::Unreadable(path, error) => unreadable(&path, &error),
            Obstacle::Loop(path) => {
                Problem::Loop(format!("{}: warning: recursive directory loop", path.display()))
            }
        }
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Problem {
    Problem::Unreadable(failure::describe(path.display(), error))
}

pub struct Walk<'a> {
    inputs: &'a Inputs,
    operands: slice::Iter<'a, PathBuf>,
    tree: Option<Tree>,
    /// Whether there are no operands, and what stands in for them is still to come.
    owes_default: bool,
}

impl<'a> Walk<'a> {
    pub fn new(inputs: &'a Inputs) -> Walk<'a> {
        let owes_default = inputs.operands.is_empty();
        Walk { inputs, operands: inputs.operands.iter(), tree: None, owes_default }
    }

    fn operand(&mut self, path: &'a Path) -> Result<Option<Entry<'a>>, Problem> {
        if path.as_os_str() == STDIN {
            return Ok(Some(Entry { origin: Origin::Stdin, is_plain_file: false }));
        }
        let kind = fs::metadata(path).map_err(|error| unreadable(path, &error))?.file_type();
        let (filter, name) = (&self.inputs.filter, path.as_os_str());
        Ok(match (kind.is_dir(), self.inputs.directories) {
            (false, _) if filter.skips_file(name) => None,
            (true, _) if filter.skips_directory(name) => None,
            (true, Directories::Skip) => None,
            (true, Directories::Recurse) => self.descend(without_last_slashes(path))?,
            // Windows would say that access is denied.
            (true, Directories::Read) if cfg!(windows) => {
                return Err(unreadable(path, &io::Error::other("Is a directory")));
            }
            (false, _) if !kind.is_file() && self.inputs.devices == Devices::Skip => None,
            _ => Some(Entry { origin: Origin::Operand(path), is_plain_file: kind.is_file() }),
        })
    }

    fn descend(&mut self, root: PathBuf) -> Result<Option<Entry<'a>>, Problem> {
        self.tree = Some(Tree::new(root, self.inputs.follow_links)?);
        Ok(None)
    }

    fn walked(&mut self, mut found: Found) -> Result<Option<Entry<'a>>, Problem> {
        let filter = &self.inputs.filter;
        if found.kind.is_symlink()
            && self.inputs.follow_links
            && let Err(error) = found.follow()
            && !filter.skips_file(found.name())
        {
            return Err(unreadable(&found.path, &error));
        }
        let kind = found.kind;
        if kind.is_dir() {
            if let Some(tree) = &mut self.tree
                && !filter.skips_directory(found.name())
            {
                tree.enter(found)?;
            }
            return Ok(None);
        }
        let is_wanted_device = self.inputs.devices == Devices::Read && !kind.is_symlink();
        let is_wanted = (kind.is_file() || is_wanted_device) && !filter.skips_file(found.name());
        Ok(is_wanted
            .then(|| Entry { origin: Origin::Walked(found), is_plain_file: kind.is_file() }))
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Result<Entry<'a>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let step = match self.tree.as_mut().and_then(Iterator::next) {
                Some(found) => found.map_err(Problem::from).and_then(|found| self.walked(found)),
                None if std::mem::take(&mut self.owes_default) => match self.inputs.directories {
                    Directories::Recurse => self.descend(PathBuf::new()),
                    _ => self.operand(Path::new(STDIN)),
                },
                None => {
                    let path = self.operands.next()?;
                    self.operand(path)
                }
            };
            if let Some(item) = step.transpose() {
                return Some(item);
            }
        }
    }
}

/// `d//` as `d`, so that what it holds is shown as `d/f`.
fn without_last_slashes(path: &Path) -> PathBuf {
    match path.as_os_str().as_encoded_bytes().ends_with(b"//") {
        true => path.components().as_path().into(),
        false => path.into(),
    }
}
