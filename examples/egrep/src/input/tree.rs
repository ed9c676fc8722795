//! Everything below one directory, depth first.
//!
//! A directory is listed whole when it is entered, and only the innermost one is kept open. What
//! it holds is opened by name from there. So neither the limit on open files nor that on the length
//! of a path bounds the depth.

use crate::system::{self, Identity};
use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::vec;
use walkdir::FileType;
use walkdir::cursor::{Dir, ReadDirBuffer};

/// The longest path given to the system at once. macOS has the lowest limit, 1,024 bytes.
const PATH_PIECE_BYTES: usize = 1000;

pub struct Tree {
    /// Empty for a `.` that the user did not type.
    root: PathBuf,
    /// The path of the innermost directory.
    path: PathBuf,
    /// That directory, unless it was closed for one below it.
    open: Option<Arc<Dir>>,
    levels: Vec<Level>,
    /// The directories that the walk is inside of, if it follows links.
    ancestors: Option<HashSet<Identity>>,
    buffer: ReadDirBuffer,
}

struct Level {
    unvisited: vec::IntoIter<(OsString, FileType)>,
    identity: Option<Identity>,
}

/// A name in a directory.
pub struct Found {
    pub path: PathBuf,
    pub kind: FileType,
    name: OsString,
    parent: Arc<Dir>,
}

pub enum Obstacle {
    Unreadable(PathBuf, io::Error),
    /// A link leads back to a directory that the walk is inside of.
    Loop(PathBuf),
}

impl Found {
    pub fn name(&self) -> &OsStr {
        &self.name
    }

    pub fn open(&self) -> io::Result<File> {
        self.parent.open_file(&self.name)
    }

    /// Takes the kind of what a link leads to.
    pub fn follow(&mut self) -> io::Result<()> {
        self.kind = self.parent.metadata(&self.name)?.file_type();
        Ok(())
    }
}

impl Tree {
    pub fn new(root: PathBuf, follows_links: bool) -> Result<Tree, Obstacle> {
        let mut tree = Tree {
            root: root.clone(),
            path: PathBuf::new(),
            open: None,
            levels: Vec::new(),
            ancestors: follows_links.then(HashSet::new),
            buffer: ReadDirBuffer::new(),
        };
        let directory = open_directory(&root);
        tree.push(root, directory)?;
        Ok(tree)
    }

    /// Goes on with what `directory` holds, which is the last thing found.
    pub fn enter(&mut self, directory: Found) -> Result<(), Obstacle> {
        let Found { path, name, parent, .. } = directory;
        let opened = parent.open_dir(name);
        drop(parent);
        self.push(path, opened)
    }

    fn push(&mut self, path: PathBuf, directory: io::Result<Dir>) -> Result<(), Obstacle> {
        let unreadable = |error| Obstacle::Unreadable(or_dot(&path).into(), error);
        let directory = directory.map_err(unreadable)?;
        let mut identity = None;
        if let Some(ancestors) = &self.ancestors {
            identity = system::directory_identity(&directory.self_metadata().map_err(unreadable)?);
            if identity.is_some_and(|identity| ancestors.contains(&identity)) {
                return Err(Obstacle::Loop(path));
            }
        }
        self.open = None;
        let mut listing = directory.read_dir(&mut self.buffer).map_err(unreadable)?;
        let mut names = Vec::new();
        while let Some(entry) = listing.next() {
            let entry = entry.map_err(unreadable)?;
            names.push((entry.file_name().to_owned(), entry.file_type()));
        }
        self.open = Some(Arc::new(listing.dir().try_clone().map_err(unreadable)?));
        if let Some(ancestors) = &mut self.ancestors {
            ancestors.extend(identity);
        }
        self.path = path;
        self.levels.push(Level { unvisited: names.into_iter(), identity });
        Ok(())
    }

    fn leave(&mut self) {
        let Some(level) = self.levels.pop() else { return };
        if let (Some(ancestors), Some(identity)) = (&mut self.ancestors, level.identity) {
            ancestors.remove(&identity);
        }
        self.open = None;
        match self.levels.len() {
            // `pop` would also drop a `/.` that the user typed.
            1 => self.path.clone_from(&self.root),
            _ => _ = self.path.pop(),
        }
    }
}

impl Iterator for Tree {
    type Item = Result<Found, Obstacle>;

    fn next(&mut self) -> Option<Self::Item> {
        let (name, kind) = loop {
            match self.levels.last_mut()?.unvisited.next() {
                Some(entry) => break entry,
                None => self.leave(),
            }
        };
        let reopen = || open_directory(&self.path).map(Arc::new);
        let parent = match self.open.take().map_or_else(reopen, Ok) {
            Ok(parent) => self.open.insert(parent).clone(),
            Err(error) => {
                let path = or_dot(&self.path).into();
                self.leave();
                return Some(Err(Obstacle::Unreadable(path, error)));
            }
        };
        Some(Ok(Found { path: self.path.join(&name), kind, name, parent }))
    }
}

fn or_dot(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

/// Opens a path of any length, a piece at a time.
fn open_directory(path: &Path) -> io::Result<Dir> {
    let (mut above, mut piece) = (None, PathBuf::new());
    let open = |above: Option<Dir>, piece: &Path| match above {
        Some(above) => above.open_dir(piece),
        None => Dir::open(piece),
    };
    for part in or_dot(path) {
        let len = piece.as_os_str().len();
        if len > 0 && len + part.len() >= PATH_PIECE_BYTES {
            above = Some(open(above, &std::mem::take(&mut piece))?);
        }
        piece.push(part);
    }
    open(above, &piece)
}
