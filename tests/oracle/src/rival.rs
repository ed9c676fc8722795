//! The `regex` crate as a subject.

use crate::question::as_text;
use crate::{Answer, Flag, Hit, Question, Spec, Subject, ask_regex, subject};
use regex_automata::{meta, util::syntax};

/// `spec` as `regex` compiles it, or `None` if it cannot.
pub fn compile(spec: &Spec) -> Option<Box<dyn Subject>> {
    let ours_alone = [Flag::Longest, Flag::WholeWords, Flag::WithinLines];
    if spec.has_forms() || ours_alone.into_iter().any(|flag| spec.has(flag)) {
        return None;
    }
    let patterns: Vec<_> = spec.members().iter().map(|p| with_flags(spec, p)).collect();
    Some(match (spec.set, spec.text) {
        (true, _) => set(&patterns, spec.text)?,
        (false, true) => {
            subject!(|regex = regex::Regex::new(&patterns[0]).ok()?, question, haystack| {
                let question = comparable(question)?;
                ask_regex!(regex, question, as_text(haystack), std::convert::identity)
            })
        }
        (false, false) => {
            subject!(|regex = regex::bytes::Regex::new(&patterns[0]).ok()?, question, haystack| {
                ask_regex!(regex, comparable(question)?, haystack, str::as_bytes)
            })
        }
    })
}

/// The call on `regex` that must give the same answer as `question`.
fn comparable(question: Question) -> Option<Question> {
    match question {
        Question::Stream(_) => Some(Question::IsMatch(None)),
        Question::Scanner(_) | Question::FindReader(_) => Some(Question::FindIter),
        Question::ReplaceReader(_) => Some(Question::ReplaceAll),
        // `regex` does not promise the earliest end.
        Question::ShortestMatch => None,
        _ => Some(question),
    }
}

/// `pattern` with the options of `spec` written into it.
fn with_flags(spec: &Spec, pattern: &str) -> String {
    let inline = spec.flags.iter().map(|flag| match flag {
        Flag::CaseInsensitive => "(?i)",
        Flag::MultiLine => "(?m)",
        Flag::DotMatchesNewLine => "(?s)",
        Flag::Crlf => "(?R)",
        Flag::IgnoreWhitespace => "(?x)",
        Flag::SwapGreed => "(?U)",
        Flag::NoUnicode => "(?-u)",
        Flag::FullMatch | Flag::Longest | Flag::WholeWords | Flag::WithinLines | Flag::Fancy => "",
        Flag::Ere | Flag::LineTerminator(_) => "",
    });
    let flagged: String = inline.chain([pattern]).collect();
    match spec.has(Flag::FullMatch) {
        true => format!(r"\A(?:{flagged})\z"),
        false => flagged,
    }
}

/// `RegexSet` cannot say where a match lies, so the engine beneath it does.
fn set(patterns: &[String], text: bool) -> Option<Box<dyn Subject>> {
    let builder = |kind| {
        let mut builder = meta::Builder::new();
        builder.syntax(syntax::Config::new().utf8(text));
        builder.configure(meta::Config::new().utf8_empty(text).match_kind(kind));
        builder.build_many(patterns).ok()
    };
    let first = builder(regex_automata::MatchKind::LeftmostFirst)?;
    let all = builder(regex_automata::MatchKind::All)?;
    Some(Box::new(move |question: Question, haystack: &[u8]| {
        let hit = |m: regex_automata::Match| Hit(m.pattern().as_usize(), m.start(), m.end());
        Some(match question {
            Question::IsMatch(None) => Answer::Verdict(first.is_match(haystack)),
            Question::Find(None) => Answer::Hits(Vec::from_iter(first.find(haystack).map(hit))),
            Question::FindIter => Answer::Hits(first.find_iter(haystack).map(hit).collect()),
            Question::Matches => {
                let mut matched = regex_automata::PatternSet::new(all.pattern_len());
                all.which_overlapping_matches(&haystack.into(), &mut matched);
                Answer::Numbers(matched.iter().map(|id| id.as_usize()).collect())
            }
            _ => return None,
        })
    }))
}
