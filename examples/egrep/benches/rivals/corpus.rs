//! The files to search, made by repeating haystacks of the rebar suite.

use std::fs;
use std::io;
use std::path::Path;

const FILE_BYTES: usize = 64_000_000;
const HAYSTACKS: [(&str, &str); 4] = [
    ("english", "opensubtitles/en-sampled.txt"),
    ("russian", "opensubtitles/ru-sampled.txt"),
    ("table", "wild/UnicodeData-15.0.0.txt"),
    ("log", "wild/unstructured-to-json.log"),
];

/// Writes the four large files, the word list `words`, and `tree`: the English file cut into
/// some 5,000 pieces of 10 to 800 lines, fifty to a folder.
pub fn write(shared: &Path, folder: &Path) -> io::Result<()> {
    let rebar = shared.join("rebar/benchmarks");
    for (name, source) in HAYSTACKS {
        let text = fs::read(rebar.join("haystacks").join(source))?;
        fs::write(folder.join(name), text.repeat(FILE_BYTES / text.len()))?;
    }
    let words = fs::read(rebar.join("regexes/dictionary/english/length-15.txt"))?;
    fs::write(folder.join("words"), words)?;

    let english = fs::read_to_string(folder.join("english"))?;
    let mut lines = english.split_inclusive('\n');
    for number in 0.. {
        let piece: String = lines.by_ref().take(10 + number * 337 % 791).collect();
        if piece.is_empty() {
            break;
        }
        let directory = folder.join(format!("tree/{}/{}", number / 500, number / 50));
        fs::create_dir_all(&directory)?;
        fs::write(directory.join(format!("{number}.txt")), piece)?;
    }
    Ok(())
}
