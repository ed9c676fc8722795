//! One short literal, perhaps in either ASCII case.
//!
//! Correct when each byte of the pattern is decided by some of its bits. It pays on frequent words,
//! where calling an automaton for each hit would cost more than the scan.

use super::planner::{Planner, Searcher};
use super::prefilter::audience;
use crate::error::Error;
use crate::expr::Expr;
use crate::literals::scans::{Target, probes};
use crate::options::Engine;
use regex_aot_runtime::strategy::exact::{Exact, MAX_LEN};

/// What comparing one hit costs, in cycles.
const HIT_CYCLES: f32 = 30.0;

pub(super) fn plan(planner: &mut Planner<'_>) -> Result<Option<Searcher>, Error> {
    let applies =
        planner.options.engine == Engine::Auto && planner.options.prefilter && !planner.is_set;
    let Some((exact, detail)) = applies.then(|| build(planner)).flatten() else {
        return Ok(None);
    };
    planner.report.engine("exact", "the pattern is one short literal, so comparing bytes decides");
    planner.report.note("prefilter", format!("rare bytes ({detail})"));
    Ok(Some(Searcher::of(exact)))
}

fn build(planner: &Planner<'_>) -> Option<(Exact, String)> {
    let len = planner.length.fixed().filter(|len| (1..=MAX_LEN).contains(len))?;
    let mut shape = Vec::new();
    for item in planner.pattern.expr.items() {
        let Expr::Set(id) = *item else { return None };
        let set = &planner.pattern.sets[id];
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
            planner.classes.alphabet.carriage_return.is_some() && bytes.contains(b'\r');
        if passing != bytes || bytes.len() > 2 || depends_on_context {
            return None;
        }
        (cares[offset], values[offset]) = (care, value);
    }
    let target = Target {
        shapes: &[],
        hull: shape,
        audience: audience(&planner.pattern),
        hit_cycles: HIT_CYCLES,
    };
    let (probes, _, detail) = probes::fit_bytes(&target)?;
    Some((Exact { probes, len, cares, values }, detail))
}
