//! One short literal, perhaps in either ASCII case.
//!
//! Correct when each byte of the pattern is decided by some of its bits. It pays on frequent words,
//! where calling an automaton for each hit would cost more than the scan.

use super::automata::Automata;
use super::facts::Facts;
use super::report::Notes;
use super::searcher::Searcher;
use crate::costs::scans::{COMPARISON_CYCLES, HIT_CYCLES};

use crate::error::Error;
use crate::expr::Expr;
use crate::literals::scans::{Target, probes};
use regex_aot_runtime::strategy::exact::{Exact, MAX_LEN};

pub(super) fn plan(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    let facts = automata.facts;
    let applies = facts.is_auto() && facts.allows_scans() && !facts.is_set;
    Ok(applies.then(|| build(facts)).flatten().map(|(exact, detail)| {
        let mut notes =
            Notes::engine("exact", "the pattern is one short literal, so comparing bytes decides");
        notes.note("prefilter", format!("rare bytes ({detail})"));
        Searcher::of(exact, notes)
    }))
}

fn build(facts: &Facts<'_>) -> Option<(Exact, String)> {
    let len = facts.length.fixed().filter(|len| (1..=MAX_LEN).contains(len))?;
    let mut shape = Vec::new();
    for item in facts.pattern.expr.items() {
        let Expr::Set(id) = *item else { return None };
        let set = &facts.pattern.sets[id];
        // The sets of a character's bytes can also be combined into characters outside the set.
        let bytes = set
            .encodings
            .first()
            .filter(|bytes| bytes.iter().map(|set| set.len()).product::<usize>() == set.size())?;
        shape.extend_from_slice(bytes);
    }
    let (mut cares, mut values) = ([0; MAX_LEN], [0; MAX_LEN]);
    for (offset, &bytes) in shape.iter().enumerate() {
        let (care, value, passing) = probes::common_bits(bytes);
        let depends_on_context =
            facts.classes.alphabet.carriage_return.is_some() && bytes.contains(b'\r');
        if passing != bytes || bytes.len() > 2 || depends_on_context {
            return None;
        }
        (cares[offset], values[offset]) = (care, value);
    }
    let target = Target {
        shapes: &[],
        hull: shape,
        audience: facts.audience(),
        kernels: facts.kernels(),
        // A long literal seldom occurs, so its hits are in vain, and mispredicted.
        hit_cycles: if len > MAX_LEN / 2 { HIT_CYCLES } else { COMPARISON_CYCLES },
    };
    let (probes, _, detail) = probes::fit_bytes(&target)?;
    Some((Exact { probes, len, cares, values }, detail))
}
