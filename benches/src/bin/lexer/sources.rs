//! Real files, from a folder of checked-out projects.

use std::path::{Path, PathBuf};
use std::{env, fs};

const SOURCES: &str = "REGEX_AOT_SOURCES";

/// A larger file is left out of a sample, which it would have to itself.
const MAX_FILE: u64 = 512 << 10;

/// About how many bytes a sample has.
const SAMPLE: u64 = 3 << 20;

/// Files with this `extension`, spread evenly over all that there are.
pub fn sample(extension: &str) -> Vec<String> {
    let mut files = listing(extension);
    files.retain(|&(_, size)| size <= MAX_FILE);
    let stride = files.iter().map(|&(_, size)| size).sum::<u64>() / SAMPLE;
    read(files.iter().step_by(stride.max(1) as usize))
}

/// The largest file with this `extension`.
pub fn largest(extension: &str) -> Vec<String> {
    read(listing(extension).iter().max_by_key(|&(_, size)| size).into_iter())
}

fn read<'a>(files: impl Iterator<Item = &'a (PathBuf, u64)>) -> Vec<String> {
    files.filter_map(|(path, _)| fs::read_to_string(path).ok()).collect()
}

fn listing(extension: &str) -> Vec<(PathBuf, u64)> {
    let mut files = Vec::new();
    match env::var_os(SOURCES).filter(|folder| !folder.is_empty()) {
        Some(folder) => walk(Path::new(&folder), extension, &mut files),
        None => eprintln!("skipped the .{extension} files: {SOURCES} is not set"),
    }
    files.sort();
    files
}

fn walk(folder: &Path, extension: &str, files: &mut Vec<(PathBuf, u64)>) {
    let entries = fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    for entry in entries.flatten() {
        let (path, Ok(about)) = (entry.path(), entry.metadata()) else { continue };
        if about.is_dir() {
            walk(&path, extension, files);
        } else if about.is_file() && path.extension().is_some_and(|own| own == extension) {
            files.push((path, about.len()));
        }
    }
}
