//! Lexers for JSON, Rust and Python: as `logos` derives them, as we do, and as a set with `longest`.

use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::PYTHON;
use regex_aot_benches::levels::Levels;
use regex_aot_benches::table::{Table, Unit};
use regex_aot_benches::timing::Contender;

/// One language's three lexers. Each gives the sum of the [`weight`] of the tokens, or `None` if the
/// text has an error.
struct Lexers {
    logos: fn(&str) -> Option<usize>,
    derive: fn(&str) -> Option<usize>,
    set: fn(&str) -> Option<usize>,
}

/// Takes what to skip, the tokens that hold nothing, and those that hold their text. The second kind
/// wins a tie with the third, which `logos` needs said as a priority.
macro_rules! lexer {
    (skip $skip:tt; $($bare:ident $bare_rule:tt),*; $($text:ident $text_rule:tt),*) => {
        use logos::Logos;

        #[derive(Logos)]
        #[logos(skip $skip)]
        #[expect(dead_code, reason = "only kinds and spans are read")]
        enum Theirs<'a> {
            $(#[regex($bare_rule, priority = 2)] $bare,)*
            $(#[regex($text_rule, priority = 1, allow_greedy = true)] $text(&'a str),)*
        }

        #[derive(regex_aot::Lexer)]
        #[lexer(skip = $skip)]
        #[expect(dead_code, reason = "only kinds and spans are read")]
        enum Ours<'a> {
            $(#[regex($bare_rule)] $bare,)*
            $(#[regex($text_rule)] $text(&'a str),)*
        }

        enum Kind { $($bare,)* $($text,)* Skipped, Error }

        static SET: regex_aot::RegexSet =
            regex_aot::dfa_set!([$($bare_rule,)* $($text_rule,)* $skip, "(?s:.)"], longest);

        pub const LEXERS: crate::Lexers = crate::Lexers {
            logos: |source| sum!(Theirs, source, $($bare)* $($text)*),
            derive: |source| sum!(Ours, source, $($bare)* $($text)*),
            set: |source| {
                let mut sum = 0;
                for token in SET.find_iter(source) {
                    if token.pattern() == Kind::Error as usize {
                        return None;
                    }
                    let is_wanted = token.pattern() != Kind::Skipped as usize;
                    sum += usize::from(is_wanted) * crate::weight(token.pattern(), token.len());
                }
                Some(sum)
            },
        };
    };
}

macro_rules! sum {
    ($lexer:ident, $source:ident, $($kind:ident)*) => {{
        let mut sum = 0;
        for (token, span) in $lexer::lexer($source).spanned() {
            let kind = match token.ok()? { $($lexer::$kind { .. } => Kind::$kind,)* };
            sum += crate::weight(kind as usize, span.len());
        }
        Some(sum)
    }};
}

mod json;
mod python;
mod rust;
mod sources;

/// Weighs each token by its kind, so that equal sums mean equal kinds and lengths.
#[inline(always)]
fn weight(kind: usize, len: usize) -> usize {
    kind * len + 1
}

fn main() {
    let (args, levels) = (Args::from_env(), Levels::detect());
    let ours = [["derive", "derive, AVX2"], ["set", "set, AVX2"]];
    let columns = ["logos"].into_iter().chain(ours.iter().flat_map(|&names| levels.columns(names)));
    let mut table = Table::new(&args, Unit::MegabytesPerSecond, &Vec::from_iter(columns));
    type Load = fn() -> Vec<String>;
    let rows: [(&str, Lexers, Load); 4] = [
        ("JSON", json::LEXERS, || sources::sample("json")),
        ("Rust", rust::LEXERS, || sources::sample("rs")),
        ("Python", python::LEXERS, || vec![PYTHON.load()]),
        ("JSON, the largest file", json::LEXERS, || sources::largest("json")),
    ];
    for (name, lexers, load) in rows.iter().filter(|row| args.selects(row.0)) {
        // Some files are broken on purpose, or need more than these rules.
        let files =
            &Vec::from_iter(load().into_iter().filter(|file| (lexers.logos)(file).is_some()));
        if files.is_empty() {
            continue;
        }
        let over_files = |lex: fn(&str) -> Option<usize>| {
            move || files.iter().map(|file| lex(file).expect("`logos` found no error")).sum()
        };
        let mut contenders = vec![Contender::new("logos", over_files(lexers.logos))];
        contenders.extend(levels.contenders(ours[0], over_files(lexers.derive)));
        contenders.extend(levels.contenders(ours[1], over_files(lexers.set)));
        table.measure(name, files.iter().map(String::len).sum(), contenders);
    }
    table.summarize("languages", |name| !name.contains(','));
    table.finish();
}
