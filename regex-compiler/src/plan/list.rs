//! A very long list of literals, which is hashed.
//!
//! Correct when the text of every pattern is a plain literal or an alternation of them, under any
//! options. It pays by building no tree and no automaton, so it comes before the patterns are parsed,
//! and has limits of its own.

use super::automata::Automata;
use super::report::{Notes, Report};
use super::{Plan, facts_of};
use crate::costs::lists::{MIN_HASHED_BYTES, MIN_HASHED_MEMBERS};
use crate::error::{Error, ErrorKind};
use crate::expr::Role;
use crate::limits;
use crate::literals::list;
use crate::options::{Engine, Options};
use regex_aot_runtime::api::program::{GroupInfo, OwnedProgram, OwnedSetProgram, SetCaptures};
use regex_aot_runtime::automata::literal::hashed::HashedWords;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::{Link, Packed};
use regex_aot_runtime::strategy::groups::{FixedGroups, GroupsInSpan};
use regex_aot_runtime::stream::chunked::Chunked;
use regex_aot_runtime::stream::held_words::HeldWords;
use std::sync::Arc;

/// The parts that a regex and a set share.
pub(super) struct List {
    words: Arc<HashedWords>,
    chunked: Link<Chunked>,
    report: Report,
}

pub(super) fn plan(texts: &[&str], role: Role, options: &Options) -> Result<Option<List>, Error> {
    let (is_set, bytes) = (role == Role::Members, texts.iter().map(|text| text.len() + 1).sum());
    if bytes < MIN_HASHED_BYTES || options.engine != Engine::Auto || !options.heap {
        return Ok(None);
    }
    check_limit(bytes, limits::LIST_BYTES, "bytes")?;
    let Some(words) = list::read(texts, options) else { return Ok(None) };
    // Folding the haystack changes the bytes of a character that such a word would match a part of.
    let folds_wrongly = words.has_cut_characters && options.case_insensitive && options.unicode;
    let fits_an_nfa = bytes + 2 * words.count() < limits::NFA_STATES
        && !(is_set && texts.len() > limits::SET_PATTERNS);
    if words.count() < 2
        || (is_set && words.count() > texts.len())
        || (folds_wrongly && fits_an_nfa)
    {
        return Ok(None);
    }
    check_limit(words.count(), limits::LIST_LITERALS, "literals")?;
    let (words, distinct) = list::build(words, is_set, options)?;
    if is_set && distinct < MIN_HASHED_MEMBERS {
        return Ok(None);
    }
    let words = Arc::new(words);
    let chunked = Link::Shared(Arc::new(chunked(&words, options)?));
    let mut notes = Notes::engine("hashed words", "the patterns are a long list of literals");
    notes.note("words", format!("{distinct} different, of up to {} bytes", words.max_len));
    notes.note("prefilter", prefilter(&words, options));
    Ok(Some(List { words, chunked, report: Report::of_list(texts, notes) }))
}

impl List {
    pub(super) fn regex(self, alternatives: &[&str], options: &Options) -> Plan<OwnedProgram> {
        let groups = GroupsInSpan {
            search: Link::Shared(self.words.clone()),
            capture: Link::Shared(Arc::new(FixedGroups { offsets: Vec::new().into() })),
        };
        let program = OwnedProgram {
            pattern: Link::Shared(crate::syntax::join(alternatives, options).into()),
            group_info: no_groups(),
            test: Link::Shared(self.words.clone()),
            search: Link::Shared(self.words),
            groups: Link::Shared(Arc::new(groups)),
            chunked: self.chunked,
        };
        Plan { program, report: self.report, main_automaton: None }
    }

    pub(super) fn set(self, patterns: &[&str]) -> Plan<OwnedSetProgram> {
        let captures = SetCaptures {
            groups: Link::Shared(self.words.clone()),
            infos: vec![no_groups()].into(),
            info_of_pattern: Packed(vec![0; 2 * patterns.len()].into()),
        };
        let program = OwnedSetProgram {
            patterns: patterns.iter().map(|&pattern| pattern.into()).collect(),
            test: Link::Shared(self.words.clone()),
            search: Link::Shared(self.words.clone()),
            matcher: Link::Shared(self.words.clone()),
            captures: Link::Shared(Arc::new(captures)),
            every_match: Link::Shared(self.words),
            chunked: Some(self.chunked),
        };
        Plan { program, report: self.report, main_automaton: None }
    }
}

fn no_groups() -> Link<GroupInfo> {
    Link::Shared(Arc::new(GroupInfo { names: vec![None].into(), static_len: Some(1) }))
}

fn check_limit(amount: usize, limit: usize, unit: &str) -> Result<(), Error> {
    if amount <= limit {
        return Ok(());
    }
    let cause = format!("the list has {amount} {unit}, over the limit of {limit}");
    Err(Error::new(ErrorKind::TooBig, cause))
}

fn prefilter(words: &HashedWords, options: &Options) -> String {
    match words.stride {
        _ if options.full_match => "none: each line is looked up whole".into(),
        1 => "Bloom filters of the words' heads, at every byte".into(),
        stride => format!("a Bloom filter of grams, every {stride} bytes"),
    }
}

fn chunked(words: &Arc<HashedWords>, options: &Options) -> Result<Chunked, Error> {
    let (mut occurs, bytes, mut at) = ([false; 256], words.table.bytes.items(), 0);
    while at < bytes.len() {
        occurs[bytes[at] as usize] = true;
        at += 1;
    }
    let mut inner = ByteSet([0; 4]);
    for byte in 0..=u8::MAX {
        let folded = if options.case_insensitive { byte.to_ascii_lowercase() } else { byte };
        if occurs[usize::from(folded)] || !byte.is_ascii() || byte == b'\r' {
            inner.insert(byte);
        }
    }
    let held = HeldWords { words: Link::Shared(words.clone()), inner };
    // A stream that holds text back runs no automaton, so any will do.
    let stand_in = facts_of(&["a"], Role::Alternatives, options)?;
    Ok(Chunked {
        search: Link::Shared(words.clone()),
        nfa: Link::Shared(Automata::new(&stand_in).nfa().clone()),
        forward: None,
        attempt: None,
        tail: None,
        held_back: Some(Link::Shared(Arc::new(held))),
    })
}
