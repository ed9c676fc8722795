//! A baked regex or set in the form that run-time ones have. Its automata stay where they are.

use super::{Regex, RegexSet};
use crate::api::program::{OwnedProgram, OwnedSetProgram};
use crate::api::source::Owned;
use crate::base::store::Link;

impl From<&Regex> for Regex<Owned> {
    fn from(baked: &Regex) -> Self {
        let program = baked.stored;
        Regex::__new(OwnedProgram {
            pattern: Link::Static(program.pattern),
            group_info: program.group_info.clone(),
            test: Link::Static(program.test),
            search: Link::Static(program.search),
            groups: Link::Static(program.groups),
            chunked: Link::Static(program.chunked),
        })
    }
}

impl From<&RegexSet> for RegexSet<Owned> {
    fn from(baked: &RegexSet) -> Self {
        let program = baked.stored;
        RegexSet::__new(OwnedSetProgram {
            patterns: program.patterns.iter().map(|&pattern| pattern.into()).collect(),
            test: Link::Static(program.test),
            search: Link::Static(program.search),
            matcher: Link::Static(program.matcher),
            captures: Link::Static(program.captures),
            every_match: Link::Static(program.every_match),
            chunked: program.chunked.map(Link::Static),
        })
    }
}
