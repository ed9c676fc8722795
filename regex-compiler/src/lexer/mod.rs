//! What the compiler can prove about the rules of a lexer, or of any set.

mod hidden;
mod rule;

pub use hidden::{HiddenRule, hidden_rules};
pub use rule::{ANY_CHARACTER, FLAGS, literal_rule, pattern_rule};
