//! A literal, or a list of them.
//!
//! Correct when the pattern has no assertion and no repeat. Under `auto` it is used for long lists
//! and long literals, where it pays by skipping the subset construction, and by taking a few bytes a
//! node where a table takes a row.

use super::linear::Linear;
use super::planner::{Planner, Searcher};
use super::{guided, prefilter};
use crate::error::{Error, ErrorKind};
use crate::literals::words::{self, Word};
use crate::literals::{needles, trie};
use crate::options::Engine;
use regex_aot_runtime::automata::literal::needles::{Needle, Needles};
use regex_aot_runtime::base::store::Link;
use std::sync::Arc;

/// With fewer bytes of words than this, a DFA is quick to build, and quicker to run.
const MIN_AUTO_BYTES: usize = 1500;

/// The parser turns `a|b|c` into a class, which must be spelled out again.
const MAX_CLASS: usize = 1 << 16;

pub(super) fn plan(planner: &mut Planner<'_>) -> Result<Option<Searcher>, Error> {
    let engine = planner.options.engine;
    let is_forced = matches!(engine, Engine::Kmp | Engine::BoyerMoore | Engine::AhoCorasick);
    let words = match engine {
        Engine::Auto => words::of(&planner.pattern, 1).filter(|words| {
            words.iter().map(|word| word.bytes.len()).sum::<usize>() >= MIN_AUTO_BYTES
        }),
        _ if is_forced && planner.pattern.only_literals => words::of(&planner.pattern, MAX_CLASS),
        _ => None,
    };
    // Whether a CR can be matched then depends on what follows it.
    let needs_context = |word: &Word| {
        planner.classes.alphabet.carriage_return.is_some() && word.bytes.contains(&b'\r')
    };
    let Some(words) = words.filter(|words| !words.iter().any(needs_context)) else {
        let cause = format!(
            "`engine = {engine}` takes only a literal or an alternation of literals, with no class, repetition or \
             assertion; use `engine = auto` for this pattern"
        );
        return if is_forced { Err(Error::new(ErrorKind::Engine, cause)) } else { Ok(None) };
    };
    Ok(Some(match engine {
        Engine::Kmp => one_by_one(planner, words, "kmp", |bytes| Arc::new(needles::kmp(bytes))),
        Engine::BoyerMoore => {
            one_by_one(planner, words, "boyer-moore", |bytes| Arc::new(needles::boyer_moore(bytes)))
        }
        _ => all_at_once(planner, &words),
    }))
}

fn one_by_one(
    planner: &mut Planner<'_>,
    mut words: Vec<Word>,
    name: &'static str,
    build: fn(&[u8]) -> Arc<dyn Needle>,
) -> Searcher {
    planner.report.engine(name, &format!("as asked, one literal at a time, of {}", words.len()));
    if planner.pattern.longest {
        words.sort_by_key(|word| std::cmp::Reverse(word.bytes.len()));
    }
    let needles: Vec<_> = words.iter().map(|word| Link::Shared(build(&word.bytes))).collect();
    let patterns: Vec<u32> = words.iter().map(|word| word.pattern).collect();
    Searcher::of(Needles { needles: needles.into(), patterns: patterns[..].into() })
}

fn all_at_once(planner: &mut Planner<'_>, words: &[Word]) -> Searcher {
    let built = trie::build(words, planner.pattern.longest);
    planner.report.note(
        "trie",
        format!(
            "{} words, {} nodes; {} table bytes",
            words.len(),
            built.nodes,
            built.trie.nodes.0.len()
        ),
    );
    planner.all_words = Some(built.all_words);
    let searcher = Searcher {
        test: Link::Shared(built.automaton.clone()),
        search: Link::Shared(built.automaton),
        guide: None,
    };
    if planner.options.engine != Engine::Auto || !planner.options.prefilter {
        planner.report.engine("aho-corasick", "the pattern is a list of words");
        return searcher;
    }
    planner.report.uses("aho-corasick");
    planner.report.uses("trie");
    let linear =
        Linear { searcher, strategy: "aho-corasick", description: "Aho-Corasick".into(), cost: 8 };
    let guide = prefilter::plan(planner);
    guided::over(planner, (Link::Shared(built.trie), "a trie"), guide, linear)
}
