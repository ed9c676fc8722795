//! `Regex::new`, which someone who comes from `regex` will call, exists only to say what to write
//! in its place.

use super::{Regex, RegexSet};
use core::convert::Infallible;

#[diagnostic::on_unimplemented(
    message = "this `Regex` has no `new`: write `regex_aot::dfa!(pattern)` instead",
    label = "give this pattern to `dfa!`",
    note = "`dfa!` needs no `unwrap` and no lazy static: `static RE: Regex = dfa!(\"…\");`",
    note = "for a pattern known only at run time, use `regex_aot::dynamic::Regex::new`, behind the feature `dynamic`"
)]
pub trait UseDfaMacro {}

#[diagnostic::on_unimplemented(
    message = "this `RegexSet` has no `new`: write `regex_aot::dfa_set!([patterns])` instead",
    label = "give these patterns to `dfa_set!`",
    note = "for patterns known only at run time, use `regex_aot::dynamic::RegexSet::new`, behind the feature `dynamic`"
)]
pub trait UseDfaSetMacro {}

impl Regex {
    #[doc(hidden)]
    pub fn new(_: impl UseDfaMacro) -> Result<Regex, Infallible> {
        unreachable!("no type implements the trait")
    }
}

impl RegexSet {
    #[doc(hidden)]
    pub fn new(_: impl UseDfaSetMacro) -> Result<RegexSet, Infallible> {
        unreachable!("no type implements the trait")
    }
}
