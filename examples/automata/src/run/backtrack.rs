//! Follows one path at a time, and goes back when it fails.
//!
//! No state is entered twice at one place in the input. If it is still on the path, the edge closes
//! an ε-cycle; if it is not, everything from there has already failed. So the search ends, after at
//! most one try of each edge at each place.

use super::Run;
use crate::automaton::{Automaton, Edge};
use crate::error::Result;
use crate::limits::{BACKTRACK_STEPS, TRACE_BYTES};
use crate::stages::machine::labels_of;
use crate::symbols::{Namer, Symbol};
use crate::text::printable;
use std::collections::HashMap;
use std::fmt::Write;

/// Deeper steps are indented no further, and show their depth as a number.
const DEEPEST_INDENT: usize = 30;

/// A state on the current path.
struct Frame<'a> {
    state: usize,
    /// How many bytes have been read.
    at: usize,
    /// The symbol that led here.
    via: Option<&'a Symbol>,
    untried: std::slice::Iter<'a, Edge>,
    /// Whether some edge could be followed.
    has_moved: bool,
}

#[derive(Clone, Copy)]
enum Seen {
    OnPath,
    Failed,
}

/// Searches for a path that accepts `input`. With a `namer` for its symbols, the search is traced.
pub fn backtrack(automaton: &Automaton, input: &str, namer: Option<&Namer>) -> Result<Run> {
    let alphabet = labels_of(&[automaton])?.classes.alphabet;
    let follow = |symbol: &Symbol, at: usize| match symbol {
        Symbol::Epsilon => Some(at),
        Symbol::Assertion(look) => alphabet.holds(*look, input.as_bytes(), at).then_some(at),
        Symbol::Chars(chars) => {
            input[at..].chars().next().filter(|&c| chars.contains(c)).map(|c| at + c.len_utf8())
        }
    };
    let enter = |state: usize, at, via| Frame {
        state,
        at,
        via,
        untried: automaton.states[state].edges.iter(),
        has_moved: false,
    };
    let mut trace = Trace { automaton, input, namer, text: String::new() };
    let mut path = vec![enter(automaton.start, 0, None)];
    let (mut seen, mut steps) = (HashMap::from([((automaton.start, 0), Seen::OnPath)]), 0);
    trace.step(0, &path[0])?;
    while let Some(frame) = path.last_mut() {
        if frame.at == input.len() && automaton.states[frame.state].accepts {
            trace.success(&path);
            break;
        }
        let Some(edge) = frame.untried.next() else {
            if !frame.has_moved {
                trace.remark("dead end");
            }
            seen.insert((frame.state, frame.at), Seen::Failed);
            path.pop();
            continue;
        };
        steps += 1;
        BACKTRACK_STEPS.check(steps)?;
        let symbol = &automaton.symbols[edge.symbol];
        let Some(at) = follow(symbol, frame.at) else {
            continue;
        };
        frame.has_moved = true;
        let next = enter(edge.target, at, Some(symbol));
        trace.step(path.len(), &next)?;
        match seen.get(&(next.state, at)) {
            Some(Seen::OnPath) => trace.remark("ε-cycle"),
            Some(Seen::Failed) => trace.remark("failed here before"),
            None => {
                seen.insert((next.state, at), Seen::OnPath);
                path.push(next);
            }
        }
    }
    Ok(Run { accepts: !path.is_empty(), trace: trace.text })
}

/// The tree of the search, a line for each step.
struct Trace<'a> {
    automaton: &'a Automaton,
    input: &'a str,
    namer: Option<&'a Namer>,
    text: String,
}

impl Trace<'_> {
    fn arrival(&self, frame: &Frame<'_>, namer: &Namer) -> String {
        let name = printable(&self.automaton.states[frame.state].name);
        match frame.via {
            Some(symbol) => format!("─{}→ {name}", namer.label(symbol)),
            None => name,
        }
    }

    fn step(&mut self, depth: usize, frame: &Frame<'_>) -> Result<()> {
        const SHOWN_CHARS: usize = 16;
        let Some(namer) = self.namer else {
            return Ok(());
        };
        self.text.push_str(&"  ".repeat(depth.min(DEEPEST_INDENT)));
        if depth > DEEPEST_INDENT {
            let _ = write!(self.text, "({depth}) ");
        }
        let rest = crate::text::shortened(&self.input[frame.at..], SHOWN_CHARS);
        let arrival = self.arrival(frame, namer);
        let _ = writeln!(self.text, "{arrival}  {rest:?}");
        TRACE_BYTES.check(self.text.len())
    }

    /// Adds to the last line.
    fn remark(&mut self, remark: &str) {
        if self.text.pop().is_some() {
            let _ = writeln!(self.text, "  {remark}");
        }
    }

    fn success(&mut self, path: &[Frame<'_>]) {
        if let Some(namer) = self.namer {
            let steps: Vec<String> = path.iter().map(|frame| self.arrival(frame, namer)).collect();
            let _ = writeln!(self.text, "path: {}", steps.join(" "));
        }
    }
}
