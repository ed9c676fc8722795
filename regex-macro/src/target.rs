//! What the target offers. The macro is built for the host, so `regex-aot` has to tell it.

use crate::error::{Error, Result};
use proc_macro::{Span, TokenStream, TokenTree};
use regex_aot_compiler::options::{Engine, Options};

/// The most bytes in one object where pointers have 16 bits.
const MAX_16_BIT_OBJECT: usize = i16::MAX as usize;

/// The budget there under `auto`. The table of a larger DFA would seldom fit, where a simulation does.
const MAX_16_BIT_STATES: usize = 400;

/// Kinds of processor. Each is taken to have all that those before it have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Processor {
    Bits16,
    /// A microcontroller without compare-and-swap, on which no cache outlives a search.
    NoAtomics,
    NoVectors,
    Vectors,
}

pub struct Target {
    pub has_heap: bool,
    pub processor: Processor,
}

impl Target {
    /// Reads `heap` or `no_heap`, and then the name of a processor.
    pub fn read(input: &mut impl Iterator<Item = TokenTree>) -> Result<Target> {
        let mut word = || input.next().map(|token| token.to_string()).unwrap_or_default();
        let has_heap = word() == "heap";
        let processor = match word().as_str() {
            "bits_16" => Processor::Bits16,
            "no_atomics" => Processor::NoAtomics,
            "no_vectors" => Processor::NoVectors,
            "vectors" => Processor::Vectors,
            _ => return Err(Error::private()),
        };
        Ok(Target { has_heap, processor })
    }

    /// Lowers the default budget of a DFA to what the target can hold.
    pub fn limit_budget(&self, options: &mut Options) {
        if self.processor == Processor::Bits16 && options.engine == Engine::Auto {
            options.max_states.get_or_insert(MAX_16_BIT_STATES);
        }
    }

    /// Refuses a `program` with a table that the target cannot address.
    pub fn check_size(&self, program: &TokenStream) -> Result<()> {
        if self.processor > Processor::Bits16 {
            return Ok(());
        }
        match largest_table(program.clone()) {
            ..=MAX_16_BIT_OBJECT => Ok(()),
            bytes => Err(Error::new(
                Span::call_site(),
                format!(
                    "this pattern is too large for a 16-bit target: it needs a table of {bytes} bytes, \
                     and the limit is {MAX_16_BIT_OBJECT}; try `unicode = false`, shorter repeats or `engine = nfa`"
                ),
            )),
        }
    }
}

/// Tables are byte strings, whose only escapes are `\0` and `\xNN`.
fn largest_table(tokens: TokenStream) -> usize {
    let sizes = tokens.into_iter().map(|token| match token {
        TokenTree::Group(group) => largest_table(group.stream()),
        TokenTree::Literal(literal) => literal.to_string().strip_prefix("b\"").map_or(0, |text| {
            text.len() - 1 - text.matches("\\0").count() - 3 * text.matches("\\x").count()
        }),
        _ => 0,
    });
    sizes.max().unwrap_or(0)
}
