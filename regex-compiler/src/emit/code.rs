//! Writes the states of a DFA as Rust: a loop for each state, and a `match` on the next byte.
//!
//! The code reads ASCII, or any byte if the alphabet is one of bytes. At a non-ASCII character it
//! hands the rest of the run to the table, which keeps the code small.

use super::Module;
use super::values::Emit;
use crate::collections::{ascending, sort_by_key};
use crate::costs::forms::MIN_CODE_STAY_ODDS;
use crate::dfa::DEAD;
use crate::dfa::layout::Outputs;
use crate::plan::code::Code;
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::base::byte_set::ByteSet;
use std::fmt::Write;

/// Up to here the states are a row of `if`s, which the optimiser turns into direct jumps. A `match`
/// on the state stays an indirect jump, but is quicker to compile and to run unoptimised.
const MAX_CHAINED_STATES: usize = 200;

/// What differs between the kinds of function.
pub(super) trait Dialect {
    /// What it needs of the outputs, if a vector scan may cross its loops.
    const SCANS: Option<Outputs>;
    /// The bytes that the function may read.
    const INPUT: &str = "haystack";
    /// The next byte, as an `Option<&u8>`.
    const BYTE: &str = "haystack.get(at)";
    /// Moves past it.
    const ADVANCE: &str = "at += 1;";

    /// The statements for an output that is not 0. `is_last` if the run then ends.
    fn output(&self, output: u32, is_last: bool) -> String;

    /// The statements before a scan crosses a loop that has `output` all along.
    fn before_scan(&self, _output: u32) -> String {
        String::new()
    }

    /// The statements for the edge of the haystack, given those for its output.
    fn edge(&self, output: String) -> String {
        output
    }

    /// An expression that leaves the code, to finish the run from `state` with the table.
    fn resume(&self, state: usize) -> String;
}

/// The states, under the label `'run`, which is left when the DFA dies. It uses `state` and `at`.
pub(super) fn states<D: Dialect>(code: &Code, dialect: &D, module: &mut Module) -> String {
    let order = in_flow_order(code);
    let mut body_of = |state: usize| one_state(code, state, dialect, module);
    if order.len() > MAX_CHAINED_STATES {
        let arms: String =
            order.iter().map(|&state| format!("{state} => {{ {} }}\n", body_of(state))).collect();
        return format!("'run: loop {{ match state {{\n{arms}_ => break 'run,\n}} }}");
    }
    let mut text = String::new();
    for (section, heads) in sections(code, &order) {
        let tests: String = section
            .iter()
            .map(|&state| format!("if state == {state} {{ {} }}\n", body_of(state)))
            .collect();
        let repeats =
            heads.iter().map(|head| format!("state != {head}")).collect::<Vec<_>>().join(" && ");
        let _ = match heads[..] {
            [] => write!(text, "{tests}"),
            _ => writeln!(text, "'cycle: loop {{\n{tests}if {repeats} {{ break 'cycle; }}\n}}"),
        };
    }
    format!("'run: {{\n{text}}}")
}

/// Cuts `order` into the shortest sections that no transition leaves backwards, each with the states
/// that are jumped back to. Outside the loops that these need, the optimiser sees plain branches.
fn sections<'a>(code: &Code, order: &'a [usize]) -> Vec<(&'a [usize], Vec<usize>)> {
    let mut sections: Vec<(usize, Vec<usize>)> = Vec::new();
    for (place, &state) in order.iter().enumerate() {
        let (mut first, mut heads) = (place, Vec::new());
        for (earlier, head) in order[..place]
            .iter()
            .enumerate()
            .filter(|&(_, &head)| code.dfa.next_of(state).contains(&(head as u32)))
        {
            first = first.min(earlier);
            heads.push(*head);
        }
        let mut start = place;
        while start > first {
            let Some((section_start, more)) = sections.pop() else { break };
            start = section_start;
            heads.extend(more);
        }
        heads = ascending(heads);
        sections.push((start, heads));
    }
    let ends = sections.iter().skip(1).map(|section| section.0).chain([order.len()]);
    sections
        .iter()
        .zip(ends)
        .map(|((start, heads), end)| (&order[*start..end], heads.clone()))
        .collect()
}

/// The live states in reverse postorder, so that only loops jump backwards.
fn in_flow_order(code: &Code) -> Vec<usize> {
    let dfa = &*code.dfa;
    let (mut seen, mut order) = (vec![false; dfa.state_count()], Vec::new());
    let mut pending: Vec<(usize, bool)> =
        dfa.starts.iter().map(|&start| (start as usize, false)).collect();
    while let Some((state, is_done)) = pending.pop() {
        if is_done {
            order.push(state);
        } else if state != DEAD as usize && !std::mem::replace(&mut seen[state], true) {
            pending.push((state, true));
            pending.extend(
                dfa.next_of(state)
                    .iter()
                    .filter(|&&next| !seen[next as usize] && next != DEAD)
                    .map(|&next| (next as usize, false)),
            );
        }
    }
    order.reverse();
    order
}

/// The transitions of a state that do the same thing.
struct Arm {
    next: u32,
    output: u32,
    classes: Vec<usize>,
    bytes: ByteSet,
}

fn arms_of(code: &Code, state: usize) -> Vec<Arm> {
    let (next, outputs) = (code.dfa.next_of(state), code.dfa.outputs_of(state));
    let mut arms: Vec<Arm> = Vec::new();
    for (class, &bytes) in
        code.class_bytes.direct.iter().enumerate().filter(|(_, bytes)| !bytes.is_empty())
    {
        match arms.iter_mut().find(|arm| (arm.next, arm.output) == (next[class], outputs[class])) {
            Some(arm) => {
                arm.classes.push(class);
                arm.bytes = arm.bytes.union(bytes);
            }
            None => arms.push(Arm {
                next: next[class],
                output: outputs[class],
                classes: vec![class],
                bytes,
            }),
        }
    }
    // The last arm is the wildcard, so it should be the hardest to spell.
    sort_by_key(&mut arms, |arm| (arm.next == DEAD, arm.bytes.len()));
    arms
}

fn one_state<D: Dialect>(code: &Code, state: usize, dialect: &D, module: &mut Module) -> String {
    let (dfa, alphabet) = (&*code.dfa, &*code.table.alphabet);
    let (outputs, arms) = (dfa.outputs_of(state), arms_of(code, state));
    let effect = |output: u32, is_last: bool| {
        if output == 0 { String::new() } else { dialect.output(output, is_last) }
    };
    let loops = arms.iter().any(|arm| arm.next as usize == state);
    let mut text = String::from(if loops { "loop { " } else { "" });
    let stays = D::SCANS.and_then(|outputs| outputs.quiet_loop(dfa, state));
    let skip = stays.and_then(|stays| code.class_bytes.skip(stays));
    if let Some((skip, _)) = skip.filter(|&(_, odds)| odds >= MIN_CODE_STAY_ODDS) {
        if outputs.iter().all(|&output| output == outputs[0] && output != 0) {
            text += &dialect.before_scan(outputs[0]);
        }
        let distinct = 1 + skip.ranges.windows(2).filter(|pair| pair[0] != pair[1]).count();
        let _ = write!(
            text,
            "at = const {{ {} }}.apply::<{distinct}>({}, at); ",
            skip.emit(module),
            D::INPUT
        );
    }
    let _ = write!(
        text,
        "let Some(&byte) = {} else {{ {} break 'run; }}; ",
        D::BYTE,
        dialect.edge(effect(outputs[dfa.columns - 1], true))
    );

    // Several ranges would be several branches, and text makes each of them unpredictable.
    let spelled = &arms[..arms.len().saturating_sub(1)];
    let by_class = spelled.iter().any(|arm| arm.bytes.len() > 2 && arm.bytes.ranges().count() > 1);
    let _ = match by_class {
        true => write!(text, "match {}.class_of(byte) {{ ", module.name_of(alphabet, "alphabet")),
        false => write!(text, "match byte {{ "),
    };
    let indirect: ByteSet = (0..=u8::MAX)
        .filter(|&byte| alphabet.direct[usize::from(byte)] == Alphabet::INDIRECT)
        .collect();
    let mut handover = (!indirect.is_empty()).then(|| {
        let pattern = if by_class { "Alphabet::INDIRECT".into() } else { byte_pattern(indirect) };
        format!("{pattern} => {}, ", dialect.resume(state))
    });
    for (index, arm) in arms.iter().enumerate() {
        let pattern = if index == spelled.len() {
            text.extend(handover.take());
            "_".into()
        } else if by_class {
            format!(
                "/* {} */ {}",
                byte_pattern(arm.bytes).replace('/', "\\x2f"),
                arm.classes.iter().map(usize::to_string).collect::<Vec<_>>().join(" | ")
            )
        } else {
            byte_pattern(arm.bytes)
        };
        let step = match arm.next {
            DEAD => "break 'run;".into(),
            same if same as usize == state => D::ADVANCE.into(),
            other => {
                format!("{} state = {other};{}", D::ADVANCE, if loops { " break;" } else { "" })
            }
        };
        let _ = write!(text, "{pattern} => {{ {} {step} }} ", effect(arm.output, arm.next == DEAD));
    }
    text + if loops { "} }" } else { "}" }
}

fn byte_pattern(bytes: ByteSet) -> String {
    let literal = |byte: u8| format!("b'{}'", byte.escape_ascii());
    let range = |(first, last)| {
        if first == last {
            literal(first)
        } else {
            format!("{}..={}", literal(first), literal(last))
        }
    };
    bytes.ranges().map(range).collect::<Vec<_>>().join(" | ")
}
