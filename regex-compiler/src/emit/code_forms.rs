//! The three kinds of function that a DFA can become: forward, backward and tagged.

use super::Module;
use super::code::{Dialect, states};
use crate::dfa::layout::Outputs;
use crate::dfa::tag::Action;
use crate::plan::code::{BackwardCode, Code, ForwardCode, TaggedCode};
use regex_aot_runtime::automata::dfa::tagged::{NOWHERE, POSITION};
use std::any::Any;
use std::fmt::Write;

/// The most registers that the optimiser may turn into locals.
const MAX_LOCAL_REGISTERS: usize = 10;

/// The items that define `part` under `name`, if it is code.
pub(super) fn print(part: &dyn Any, name: &str, module: &mut Module) -> Option<String> {
    let table = format!("{name}_table");
    let (role, function) = if let Some(ForwardCode(code)) = part.downcast_ref() {
        ("Forward", forward(code, &module.name_of(&*code.table, &table), module))
    } else if let Some(BackwardCode(code)) = part.downcast_ref() {
        ("Backward", backward(code, &module.name_of(&*code.table, &table), module))
    } else {
        let code: &TaggedCode = part.downcast_ref()?;
        ("Capture", tagged(code, &module.name_of(&*code.table, &table), module))
    };
    Some(format!("struct {name};\nimpl {role} for {name} {{\n{function}\n}}\n"))
}

/// The first state: a number, or `general` if it depends on what lies behind the start.
fn first_state(code: &Code, general: String) -> String {
    if code.table.looks_behind { general } else { code.table.starts[0].to_string() }
}

struct Forwards<'a>(&'a str);

impl Dialect for Forwards<'_> {
    const SCANS: Option<Outputs> = Some(Outputs::Replaceable);

    fn output(&self, output: u32, is_last: bool) -> String {
        format!("(run.end, run.pattern) = (at, {});", output - 1)
            + if is_last { "" } else { " if any { break 'run; }" }
    }

    fn before_scan(&self, output: u32) -> String {
        format!("if any {{ {} break 'run; }} ", self.output(output, true))
    }

    fn resume(&self, state: usize) -> String {
        format!("return {}.resume({state}, haystack, at, any, run)", self.0)
    }
}

fn forward(code: &Code, table: &str, module: &mut Module) -> String {
    let first = first_state(code, format!("{table}.start(haystack, at)"));
    let states = states(code, &Forwards(table), module);
    format!(
        "#[inline]\nfn run(&self, haystack: &[u8], mut at: usize, any: bool) -> Run {{\n\
         let mut run = Run::failed(at);\nlet mut state: usize = {first};\n{states}\nRun {{ stop: at, ..run }}\n}}"
    )
}

struct Backwards<'a>(&'a str);

impl Dialect for Backwards<'_> {
    const SCANS: Option<Outputs> = None;
    const BYTE: &'static str = "haystack.get(at.wrapping_sub(1))";
    const ADVANCE: &'static str = "if at == floor { break 'run; } at -= 1;";

    fn output(&self, _: u32, is_last: bool) -> String {
        String::from("run.end = at;") + if is_last { "" } else { " if any { break 'run; }" }
    }

    fn resume(&self, state: usize) -> String {
        format!("return {}.resume_back({state}, haystack, (floor, at), any, run)", self.0)
    }
}

fn backward(code: &Code, table: &str, module: &mut Module) -> String {
    let first = first_state(code, format!("{table}.start_back(haystack, at)"));
    let states = states(code, &Backwards(table), module);
    format!(
        "#[inline]\nfn run_back(&self, haystack: &[u8], floor: usize, mut at: usize, any: bool) -> Run {{\n\
         let mut run = Run::failed(at);\nlet mut state: usize = {first};\n{states}\nRun {{ stop: at, ..run }}\n}}"
    )
}

struct Tags<'a> {
    actions: &'a [Action],
    slots: usize,
}

fn register(index: u32) -> String {
    match u16::try_from(index) {
        Ok(POSITION) => "at".into(),
        Ok(NOWHERE) => "ABSENT".into(),
        _ => format!("registers[{index}]"),
    }
}

impl Dialect for Tags<'_> {
    const SCANS: Option<Outputs> = Some(Outputs::Each);
    const BYTE: &'static str = "visible.get(at)";
    const INPUT: &'static str = "visible";

    fn output(&self, output: u32, _: bool) -> String {
        let (action, mut text) = (&self.actions[output as usize], String::new());
        if !action.to_slots.is_empty() {
            let mut values = vec![String::from("ABSENT"); self.slots];
            values[0] = "start".into();
            action
                .to_slots
                .iter()
                .for_each(|&[slot, source]| values[slot as usize] = register(source));
            let _ = write!(text, "end = at; *slots = [{}]; ", values.join(", "));
        }
        for &[target, source] in &action.to_registers {
            let _ = write!(text, "{} = {}; ", register(target), register(source));
        }
        text
    }

    fn edge(&self, output: String) -> String {
        if output.is_empty() {
            output
        } else {
            format!("if limit >= haystack.len() {{ {output} }}")
        }
    }

    fn resume(&self, state: usize) -> String {
        format!("{{ state = {state}; break 'code; }}")
    }
}

fn tagged(tagged: &TaggedCode, name: &str, module: &mut Module) -> String {
    let TaggedCode { code, actions, registers, slots, table } = tagged;
    let first = first_state(code, format!("{name}.table.start(haystack, at)"));
    let states = states(code, &Tags { actions, slots: *slots }, module);
    // Many offsets in locals would be copied at every join of the code. In memory, each costs a store.
    let pin =
        if *registers > MAX_LOCAL_REGISTERS { " keep_in_memory(&mut registers);" } else { "" };
    let locals = format!("let mut registers = [ABSENT; {registers}];{pin}");
    let finish = "Run { end, pattern: 0, stop: at }";
    // Unreachable code would raise a lint in the user's crate.
    let body = if states.contains("break 'code") {
        let widen = format!(
            "let mut all = [ABSENT; {}]; all[..{registers}].copy_from_slice(&registers);",
            table.registers
        );
        let resume = "resume(Progress { state, start, at, end }, haystack, limit, &mut all, slots)";
        format!("'code: {{\n{states}\nreturn {finish};\n}}\n{widen}\n{name}.{resume}")
    } else {
        format!("{states}\n{finish}")
    };
    format!(
        "fn capture(&self, haystack: &[u8], start: usize, limit: usize, slots: &mut [usize]) -> Run {{\n\
         let Some(slots) = slots.first_chunk_mut::<{slots}>() else {{ return Run::failed(start); }};\n\
         let (visible, mut at, mut end) = (through(haystack, limit), start, ABSENT);\n{locals}\n\
         let mut state: usize = {first};\n{body}\n}}"
    )
}
