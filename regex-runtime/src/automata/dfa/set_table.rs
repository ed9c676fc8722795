//! Which patterns of a set match, by one pass of a DFA.

use super::table::Table;
use crate::base::bits::Bits;
use crate::base::store::{Link, Packed};
use crate::roles::SetMatcher;

/// A DFA whose outputs name sets of patterns.
#[derive(Clone, Debug)]
pub struct SetTable {
    /// The DFA. An output is an index into `bounds`.
    pub table: Link<Table>,
    /// Where each set starts in `members`, and where the last one ends.
    pub bounds: Packed<4>,
    /// The patterns in each set.
    pub members: Packed<4>,
    /// How many patterns there are. Once all have matched, the search is over.
    pub patterns: usize,
}

impl SetMatcher for SetTable {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        let (mut missing, mut latest) = (self.patterns, 0);
        let mut record = |_, output: usize| {
            if core::mem::replace(&mut latest, output) == output {
                return false;
            }
            for member in self.bounds.get(output)..self.bounds.get(output + 1) {
                missing -= usize::from(matched.insert(self.members.get(member as usize) as usize));
            }
            missing == 0
        };
        self.table.drive(self.table.start(haystack, at), haystack, at, true, &mut record);
    }
}
