//! The folder from which a relative path in `include_str!` starts.
//!
//! For rustc it is that of the file with the outermost macro call, which a procedural macro cannot
//! ask for. It is known only where the user wrote `include_str!` outside of any `macro_rules!`, and
//! the host tells which file a token is in; rust-analyzer and Rust before 1.88 do not. Otherwise
//! every source folder of the package that holds such a file is a guess, and the output has rustc
//! read the path too, to see which guess was right.

use crate::template::code;
use proc_macro::{Group, Ident, Span, TokenStream, TokenTree};
use std::path::{self, Path, PathBuf};
use std::{env, fs};

/// The most folders that are searched.
const SEARCHED_FOLDERS: usize = 20_000;

const REMEDY: &str = "start the path with `env!(\"CARGO_MANIFEST_DIR\")`";

/// The guesses at the folder. There are none if it was known, or never needed.
#[derive(Default)]
pub struct Folders {
    /// The likeliest first, which is the one in use.
    guesses: Vec<PathBuf>,
    /// Each path that was followed from there, and where it led.
    followed: Vec<(String, String)>,
}

impl Folders {
    /// The file that `include_str!(path)` reads, where `name` and `arguments` are its tokens.
    pub(super) fn locate(
        &mut self,
        path: &str,
        name: &Ident,
        arguments: &Group,
    ) -> Result<PathBuf, String> {
        let written_in = folder_of(name.span());
        if let Some(folder) = written_in.as_ref().filter(|_| is_outside_macros(name.span())) {
            return Ok(folder.join(path));
        }
        if self.guesses.is_empty() {
            self.guesses = likely_folders(written_in, arguments);
            self.guesses.retain(|folder| folder.join(path).is_file());
        }
        let file = self.guesses.first().ok_or_else(|| not_found(path))?.join(path);
        self.followed.push((path.to_owned(), file.to_string_lossy().into_owned()));
        Ok(file)
    }

    /// The same with the next guess in use, if there is one.
    pub fn next_guess(&self) -> Option<Folders> {
        let guesses = self.guesses.get(1..).filter(|rest| !rest.is_empty())?;
        Some(Folders { guesses: guesses.to_vec(), followed: Vec::new() })
    }

    /// A constant expression for whether rustc reads the same text from every path.
    pub fn agreement(&self, krate: &TokenStream) -> TokenStream {
        let agrees = |(path, file): &(String, String)| match Path::new(file).is_file() {
            true => code!(
                "#krate::__private::same_text(::core::include_str!(#path), ::core::include_str!(#file)) &&",
                krate,
                path,
                file,
            ),
            false => code!("false &&"),
        };
        code!("#each true", each = Vec::from_iter(self.followed.iter().map(agrees)))
    }

    /// An item that stops the build if the guess in use is wrong.
    pub(super) fn confirmation(&self, krate: &TokenStream) -> TokenStream {
        if self.followed.is_empty() {
            return TokenStream::new();
        }
        code!(
            "#[allow(long_running_const_eval)] const _: () = if !(#agreement) { #refusal };",
            agreement = self.agreement(krate),
            refusal = Folders::refusal(),
        )
    }

    /// An expression that stops the build, for when no guess is right.
    pub fn refusal() -> TokenStream {
        let message = format!("cannot tell which file `include_str!` means here; {REMEDY}");
        code!("::core::panic!(#message)", message)
    }
}

fn not_found(path: &str) -> String {
    format!(
        "cannot read `{path}`: no source folder of this package leads to it\n\
         inside `macro_rules!`, and before Rust 1.88, a macro is not told which file calls it; \
         if the file does exist, {REMEDY}"
    )
}

#[allow(clippy::incompatible_msrv, reason = "`BeforeRust188` stands in")]
fn folder_of(span: Span) -> Option<PathBuf> {
    /// A method of the type itself takes precedence, so this needs no test of the version.
    #[allow(dead_code)]
    trait BeforeRust188 {
        fn local_file(&self) -> Option<PathBuf> {
            None
        }
    }
    impl BeforeRust188 for Span {}

    Some(span.local_file()?.parent()?.to_owned())
}

/// Whether no macro produced the token. Only `Debug` tells; should its form change, this is false,
/// which costs a search and no more.
fn is_outside_macros(span: Span) -> bool {
    format!("{span:?}").starts_with("#0 ")
}

/// The folders that the outermost call may be in, the likeliest first.
fn likely_folders(written_in: Option<PathBuf>, arguments: &Group) -> Vec<PathBuf> {
    let absolute = |folder: PathBuf| path::absolute(folder.join(".")).ok();
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let sources = package.map(source_folders).unwrap_or_default();
    let written_in = written_in.and_then(absolute);

    // A token from another folder than the word `include_str` was passed in by a caller.
    let mut likely = folders_of_tokens(arguments.stream());
    likely = likely.into_iter().filter_map(absolute).collect();
    likely.retain(|folder| Some(folder) != written_in.as_ref());
    likely.extend(written_in.clone().filter(|folder| sources.contains(folder)));
    likely.extend(sources.into_iter().chain(written_in));

    let mut seen = std::collections::BTreeSet::new();
    likely.retain(|folder| seen.insert(folder.clone()));
    likely
}

fn folders_of_tokens(tokens: TokenStream) -> Vec<PathBuf> {
    let (mut folders, mut unread) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = unread.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => unread.push(group.stream()),
                token => folders.extend(folder_of(token.span())),
            }
        }
    }
    folders
}

/// The folders under `package` that hold Rust files, the shallowest first.
fn source_folders(package: PathBuf) -> Vec<PathBuf> {
    let (mut sources, mut folders, mut next) = (Vec::new(), vec![package], 0);
    while let Some(folder) = folders.get(next).filter(|_| next < SEARCHED_FOLDERS).cloned() {
        next += 1;
        let mut entries = Vec::from_iter(fs::read_dir(&folder).into_iter().flatten().flatten());
        entries.sort_by_key(fs::DirEntry::file_name);
        // Another package, or the output of a build.
        let is_foreign = |entry: &fs::DirEntry| {
            entry.file_name() == "Cargo.toml" || entry.file_name() == "CACHEDIR.TAG"
        };
        if next > 1 && entries.iter().any(is_foreign) {
            continue;
        }
        if entries.iter().any(|entry| entry.path().extension().is_some_and(|end| end == "rs")) {
            sources.push(folder);
        }
        entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        entries.retain(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        folders.extend(entries.iter().map(fs::DirEntry::path));
    }
    sources
}
