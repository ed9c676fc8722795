//! The text of `--help` and `--version`.

use super::Program;

const DYNAMIC: &str = "\
Usage: egrep [OPTION]... PATTERNS [FILE]...
Print the lines that match any of PATTERNS: POSIX extended regular expressions,
one to a line.

Patterns:
  -e, --regexp=PATTERNS        add patterns; every operand is then a file
  -f, --file=FILE              add the patterns in FILE
  -E, --extended-regexp        read them as regular expressions (the default)
  -F, --fixed-strings          read them as plain strings
  -i, --ignore-case            let letters match in either case
      --no-ignore-case         undo -i
  -w, --word-regexp            a match must not touch a word character
  -x, --line-regexp            a match must be the whole line
  -z, --null-data              lines end in NUL, in input and output
      --engine=NAME            auto, table, lazy, nfa, backtrack, kmp,
                               boyer_moore or aho_corasick
      --no-prefilter           run no literal or class scan before the engine
";

const COMMON: &str = "
What to print:
  -v, --invert-match           select the lines that do not match
  -m, --max-count=NUM          leave a file after NUM selected lines
  -o, --only-matching          each match on a line of its own
  -c, --count                  how many lines each file has selected
  -l, --files-with-matches     the names of files with a selected line
  -L, --files-without-match    the names of the other files
  -q, --quiet, --silent        nothing; stop at the first selected line
  -s, --no-messages            no complaints about files
  -A, --after-context=NUM      NUM more lines after each selected line
  -B, --before-context=NUM     NUM more lines before it
  -C, --context=NUM, -NUM      both

How to print it:
  -n, --line-number            with its line number
  -b, --byte-offset            with its offset in the file
  -H, --with-filename          with the file's name
  -h, --no-filename            without the file's name
  -Z, --null                   with NUL after the name
  -T, --initial-tab            with padded numbers, and a tab before the text
      --label=NAME             call standard input NAME
      --group-separator=TEXT   TEXT instead of -- between groups of context
      --no-group-separator     nothing between them
      --color[=WHEN]           always, never or auto; GREP_COLORS sets colours
      --line-buffered          without holding output back

Which files:
  -r, --recursive              everything below each directory
  -R, --dereference-recursive  the same, through symbolic links too
  -d, --directories=ACTION     read, recurse or skip
  -D, --devices=ACTION         read or skip devices, FIFOs and sockets
      --include=GLOB           only files whose name fits GLOB
      --exclude=GLOB           no files whose name fits GLOB
      --exclude-from=FILE      the same for each glob in FILE
      --exclude-dir=GLOB       no directories whose name fits GLOB

How to read them:
      --encoding=NAME          decode from latin1, shift_jis, utf-16le, ...
  -U, --binary                 give byte-order marks and CR LF no meaning
      --binary-files=TYPE      binary, text or without-match
  -a, --text                   print lines of binary files too
  -I                           take binary files not to match

Other:
  -j, --threads=NUM            use NUM cores instead of all
      --line-by-line           test each line apart; slower, same results
      --stats                  explain the search on standard error
  -V, --version                print the version
      --help                   print this text

The file - is standard input. So is no file at all, or . with -r.
The status is 0 if a line was selected, 1 if none was, and 2 after an error.
";

pub fn text(program: Program) -> String {
    match program {
        Program::Dynamic => format!("{DYNAMIC}{COMMON}"),
        Program::Baked { pattern } => format!(
            "Usage: egrep-baked [OPTION]... [FILE]...\n\
             Print the lines that match the pattern that was compiled in:\n\n    {pattern}\n\n\
             Build with EGREP_PATTERN set to choose it. The flags of egrep that would change\n\
             it are refused: -e -f -F -i -w -x -z --engine --no-prefilter.\n{COMMON}"
        ),
    }
}

pub fn version() -> String {
    format!("egrep (regex-aot) {}\n", env!("CARGO_PKG_VERSION"))
}
