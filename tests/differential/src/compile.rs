//! From a test's description of a pattern to a value of `regex_aot::dynamic`.

use crate::lists::{WITH_FILLER, filler};
use regex_aot::dynamic::{Builder, Error, Syntax};
use regex_aot_oracle::{Flag, Spec, Subject, Tuning, subject};

/// A pattern or set that is ready to search.
pub struct Compiled {
    /// Its methods.
    pub subject: Box<dyn Subject>,
    /// Its plan, on one line.
    pub plan: String,
    /// The strategies in its plan.
    pub strategies: Vec<&'static str>,
}

/// A builder with the patterns and options of `spec` and `tuning`.
pub fn builder(spec: &Spec, tuning: Tuning) -> Builder {
    let (engine, patterns) = match tuning.engine {
        WITH_FILLER => ("auto", spec.patterns.iter().cloned().chain(filler()).collect()),
        engine => (engine, spec.patterns.clone()),
    };
    let builder = Builder::any_of(patterns)
        .case_insensitive(spec.has(Flag::CaseInsensitive))
        .multi_line(spec.has(Flag::MultiLine))
        .dot_matches_new_line(spec.has(Flag::DotMatchesNewLine))
        .crlf(spec.has(Flag::Crlf))
        .ignore_whitespace(spec.has(Flag::IgnoreWhitespace))
        .swap_greed(spec.has(Flag::SwapGreed))
        .unicode(!spec.has(Flag::NoUnicode))
        .full_match(spec.has(Flag::FullMatch))
        .longest(spec.has(Flag::Longest))
        .whole_words(spec.has(Flag::WholeWords))
        .within_lines(spec.has(Flag::WithinLines))
        .line_terminator(spec.line_terminator())
        .syntax(syntax(spec))
        .engine(engine.parse().expect("the name of an engine"))
        .prefilter(tuning.prefilter);
    match tuning.max_states {
        Some(states) => builder.max_states(states),
        None => builder,
    }
}

fn syntax(spec: &Spec) -> Syntax {
    match (spec.has(Flag::Ere), spec.has(Flag::Fancy)) {
        (true, _) => Syntax::Ere,
        (_, true) => Syntax::Fancy,
        _ => Syntax::Rust,
    }
}

/// Compiles `spec` to the one of the four types that it describes.
pub fn compile(spec: &Spec, tuning: Tuning) -> Result<Compiled, Error> {
    macro_rules! compiled {
        ($kind:ident, $build:ident) => {{
            let built = builder(spec, tuning).$build()?;
            Compiled {
                plan: Vec::from_iter(built.explain().lines().map(str::trim)).join("; "),
                strategies: built.strategies().to_vec(),
                subject: subject!($kind built),
            }
        }};
    }
    Ok(match (spec.set, spec.text) {
        (false, true) => compiled!(text, build),
        (false, false) => compiled!(bytes, build_bytes),
        (true, true) => compiled!(text_set, build_set),
        (true, false) => compiled!(bytes_set, build_bytes_set),
    })
}
