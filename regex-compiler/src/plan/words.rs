//! A literal, or a list of them.
//!
//! Correct when the pattern has no assertion and no repeat. Under `auto` it is used for long lists
//! and long literals, where it pays by skipping the subset construction, and by taking a few bytes a
//! node where a table takes a row.

use super::automata::Automata;
use super::facts::Facts;
use super::linear::Linear;
use super::report::Notes;
use super::searcher::Searcher;
use super::{guided, prefilter};
use crate::collections::sort_by_key;
use crate::costs::forms::AHO_CORASICK_STEPS;
use crate::costs::forms::MIN_TRIE_BYTES;
use crate::error::{Error, ErrorKind};
use crate::literals::words::{self, Word};
use crate::literals::{needles, trie};
use crate::options::Engine;
use regex_aot_runtime::automata::literal::needles::{Needle, Needles};
use regex_aot_runtime::base::store::Link;
use std::sync::Arc;

/// The parser turns `a|b|c` into a class, which must be spelled out again.
const MAX_CLASS: usize = 1 << 16;

pub(super) fn plan(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    let facts = automata.facts;
    let engine = facts.options.engine;
    let is_forced = matches!(engine, Engine::Kmp | Engine::BoyerMoore | Engine::AhoCorasick);
    let words = match engine {
        Engine::Auto => words::of(&facts.pattern, 1).filter(|words| {
            words.iter().map(|word| word.bytes.len()).sum::<usize>() >= MIN_TRIE_BYTES
        }),
        _ if is_forced && facts.pattern.only_literals => words::of(&facts.pattern, MAX_CLASS),
        _ => None,
    };
    // Whether a CR can be matched then depends on what follows it.
    let needs_context = |word: &Word| {
        facts.classes.alphabet.carriage_return.is_some() && word.bytes.contains(&b'\r')
    };
    let Some(words) = words.filter(|words| !words.iter().any(needs_context)) else {
        let cause = format!(
            "`engine = {engine}` takes only a literal or an alternation of literals, with no class, repetition or \
             assertion; use `engine = auto` for this pattern"
        );
        return if is_forced { Err(Error::new(ErrorKind::Engine, cause)) } else { Ok(None) };
    };
    Ok(Some(match engine {
        Engine::Kmp => one_by_one(facts, words, "kmp", |bytes| Arc::new(needles::kmp(bytes))),
        Engine::BoyerMoore => {
            one_by_one(facts, words, "boyer-moore", |bytes| Arc::new(needles::boyer_moore(bytes)))
        }
        _ => all_at_once(automata, &words),
    }))
}

fn one_by_one(
    facts: &Facts<'_>,
    mut words: Vec<Word>,
    name: &'static str,
    build: fn(&[u8]) -> Arc<dyn Needle>,
) -> Searcher {
    let notes =
        Notes::engine(name, &format!("as asked, one literal at a time, of {}", words.len()));
    if facts.pattern.longest {
        sort_by_key(&mut words, |word| std::cmp::Reverse(word.bytes.len()));
    }
    let needles: Vec<_> = words.iter().map(|word| Link::Shared(build(&word.bytes))).collect();
    let patterns: Vec<u32> = words.iter().map(|word| word.pattern).collect();
    Searcher::of(Needles { needles: needles.into(), patterns: patterns[..].into() }, notes)
}

fn all_at_once(automata: &Automata<'_>, words: &[Word]) -> Searcher {
    let (facts, mut notes) = (automata.facts, Notes::default());
    let built = trie::build(words, facts.pattern.longest);
    let (count, nodes, bytes) = (words.len(), built.nodes, built.trie.nodes.0.len());
    notes.note("trie", format!("{count} words, {nodes} nodes; {bytes} table bytes"));
    let (test, search) =
        (Link::Shared(built.automaton.clone() as _), Link::Shared(built.automaton as _));
    let all_words = Some(Link::Shared(Arc::new(built.all_words) as _));
    let searcher = Searcher { all_words, ..Searcher::new(test, search, Notes::default()) };
    if !facts.is_auto() || !facts.allows_scans() {
        let engine = Notes::engine("aho-corasick", "the pattern is a list of words");
        return Searcher { notes: engine.and(notes), ..searcher };
    }
    notes.uses("trie");
    let linear = Linear::new(searcher, "aho-corasick", "Aho-Corasick", AHO_CORASICK_STEPS);
    let starts = prefilter::plan(facts, &mut notes);
    guided::over(automata, (Link::Shared(built.trie), "a trie"), starts, linear, notes)
}
