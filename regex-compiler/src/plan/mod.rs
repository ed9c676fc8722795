//! Chooses engines for a pattern, and builds them.
//!
//! A plan is the runtime's own structs, linked together. [`emit`](crate::emit) prints them, and a
//! pattern compiled at run time runs them as they are.
//!
//! Each strategy has a file, which says when it is correct and why it pays. `choose` tries them in
//! order, and falls back on a guided search over a linear one.

mod anchored;
mod automata;
mod budgets;
mod chunks;
pub(crate) mod code;
mod constant;
mod exact;
mod fixed_groups;
mod groups;
mod guided;
mod heap;
mod linear;
mod planner;
mod prefilter;
mod report;
mod runs;
mod scan_aids;
mod set_matches;
mod shift;
mod sweep;
mod words;

pub use constant::{OwnedConstProgram, compile_const};
pub use report::{Report, STRATEGIES};

use crate::error::Error;
use crate::expr::Role;
use crate::options::Options;
use planner::{Planner, Searcher};
use regex_aot_runtime::api::program::{GroupInfo, OwnedProgram, OwnedSetProgram};
use regex_aot_runtime::base::store::Link;
use std::sync::Arc;

/// A compiled program, and an account of it.
#[derive(Clone)]
pub struct Plan<P> {
    /// The program.
    pub program: P,
    /// What was chosen, and why.
    pub report: Report,
}

/// Compiles the alternation of `alternatives`, each of which is parsed by itself.
pub fn compile(alternatives: &[&str], options: &Options) -> Result<Plan<OwnedProgram>, Error> {
    let mut planner = Planner::new(alternatives, Role::Alternatives, options)?;
    let searcher = choose(&mut planner)?;
    let groups = groups::plan(&mut planner, &searcher);
    let chunked = Link::Shared(Arc::new(chunks::plan(&mut planner, &searcher)));
    heap::check(&planner)?;
    let names = planner
        .pattern
        .group_names
        .iter()
        .map(|name| name.as_deref().map(|name| Link::Shared(name.into())));
    let group_info = GroupInfo {
        names: names.collect::<Vec<_>>().into(),
        static_len: planner.pattern.static_groups,
    };
    let program = OwnedProgram {
        pattern: Link::Shared(alternatives.join("|").into()),
        group_info: Link::Shared(Arc::new(group_info)),
        test: searcher.test,
        search: searcher.search,
        groups,
        chunked,
    };
    Ok(Plan { program, report: planner.report })
}

/// Compiles a set.
pub fn compile_set(patterns: &[&str], options: &Options) -> Result<Plan<OwnedSetProgram>, Error> {
    let mut planner = Planner::new(patterns, Role::Members, options)?;
    let searcher = choose(&mut planner)?;
    let matcher = set_matches::plan(&mut planner, &searcher);
    heap::check(&planner)?;
    let patterns = patterns.iter().map(|&pattern| pattern.into()).collect();
    Ok(Plan {
        program: OwnedSetProgram {
            patterns,
            test: searcher.test,
            search: searcher.search,
            matcher,
        },
        report: planner.report,
    })
}

/// The first strategy that applies.
fn choose(planner: &mut Planner<'_>) -> Result<Searcher, Error> {
    let strategies =
        [words::plan, anchored::from_start, exact::plan, runs::plan, anchored::from_end];
    let special =
        strategies.into_iter().find_map(|strategy| strategy(planner).transpose()).transpose()?;
    let searcher = match special {
        Some(searcher) => searcher,
        None => guided::plan(planner)?,
    };
    Ok(shift::improve_test(planner, searcher))
}
