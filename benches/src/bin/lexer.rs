//! One lexer for Python-like source, as a set with `longest` and as `logos` derives it.

use logos::Logos;
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::{ENGLISH, PYTHON};
use regex_aot_benches::table::{Table, Unit};
use regex_aot_benches::timing::Contender;

/// Earlier rules win a tie. `logos` needs that said as a priority.
macro_rules! lexer {
    ($($kind:ident $priority:tt $pattern:tt,)*) => {
        #[derive(Logos, Clone, Copy)]
        enum Token {
            $(#[regex($pattern, priority = $priority, allow_greedy = true)] $kind,)*
        }
        static RULES: regex_aot::RegexSet = regex_aot::dfa_set!([$($pattern),*], longest);
    };
}

lexer! {
    Keyword 20 "and|as|class|def|elif|else|except|for|from|if|import|in|is|not|or|raise|return|try|while|with",
    Constant 19 "True|False|None",
    Name 18 "[A-Za-z_][A-Za-z0-9_]*",
    Number 17 r"0[xX][0-9a-fA-F]+|[0-9]+(?:\.[0-9]+)?",
    Text 16 r#""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"#,
    Comment 15 r"#[^\n]*",
    Operator 14 r"[-+*/%&|^<>=!]=?|\*\*|//|<<|>>|->",
    Bracket 13 r"[()\[\]{}]",
    Separator 12 "[,:;.@]",
    Space 11 r"[ \t]+",
    LineEnd 10 r"\r?\n",
    Other 1 "(?s:.)",
}

/// Weighs each token by its kind, so that equal counts mean equal kinds and lengths.
fn weight(kind: usize, len: usize) -> usize {
    kind * len + 1
}

fn main() {
    let args = Args::from_env();
    let mut table = Table::new(&args, Unit::MegabytesPerSecond, &["logos", "regex-aot"]);
    for (name, corpus) in [("Python", PYTHON), ("prose", ENGLISH)] {
        if !args.selects(name) {
            continue;
        }
        let source = &corpus.load();
        let theirs = Contender::new("logos", || {
            let tokens = Token::lexer(source).spanned();
            tokens
                .map(|(kind, span)| {
                    weight(kind.expect("`Other` takes anything") as usize, span.len())
                })
                .sum()
        });
        let ours = Contender::new("regex-aot", || {
            RULES.find_iter(source).map(|token| weight(token.pattern(), token.len())).sum()
        });
        table.measure(name, source.len(), vec![theirs, ours]);
    }
    table.finish();
}
