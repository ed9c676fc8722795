//! Prints a plan as Rust.
//!
//! The result is one block expression: a module that holds a `static` for each part of the plan, and
//! the program that links them. It is text, because rustc's own lexer is far quicker than building
//! tokens in an unoptimised macro.

mod code;
mod code_forms;
mod parts;
mod values;

use crate::plan::{OwnedConstProgram, Plan, Report};
use regex_aot_runtime::api::program::{OwnedProgram, OwnedSetProgram};
use std::any::Any;
use std::collections::BTreeMap;
use std::fmt::Write;
use values::Emit;

/// An expression of type `Program<'static>`. `runtime` is the path of the runtime crate.
pub fn regex(plan: &Plan<OwnedProgram>, runtime: &str) -> String {
    let (OwnedProgram { pattern, group_info, test, search, groups, chunked }, mut module) =
        (&plan.program, Module::default());
    let info = group_info.emit(&mut module);
    let [test, search, groups, chunked] =
        [&**test as &dyn Any, &**search, &**groups, &**chunked].map(|part| module.name_of(part));
    let _ = writeln!(module.items, "static GROUP_LINK: Link<GroupInfo> = {info};");
    let fields = format!(
        "pattern: {:?}, group_info: &GROUP_LINK, test: &{test}, search: &{search}, groups: &{groups}, chunked: &{chunked}",
        &**pattern
    );
    module.finish(&plan.report, runtime, "Program<'static>", &format!("Program {{ {fields} }}"))
}

/// An expression of type `SetProgram<'static>`.
pub fn set(plan: &Plan<OwnedSetProgram>, runtime: &str) -> String {
    let (OwnedSetProgram { patterns, test, search, matcher }, mut module) =
        (&plan.program, Module::default());
    let [test, search, matcher] =
        [&**test as &dyn Any, &**search, &**matcher].map(|part| module.name_of(part));
    let _ = writeln!(
        module.items,
        "static PATTERNS: [&::core::primitive::str; {}] = {patterns:?};",
        patterns.len()
    );
    let value = format!(
        "SetProgram {{ patterns: &PATTERNS, test: &{test}, search: &{search}, matcher: &{matcher} }}"
    );
    module.finish(&plan.report, runtime, "SetProgram<'static>", &value)
}

/// An expression of type `ConstPattern`.
pub fn constant(plan: &Plan<OwnedConstProgram>, runtime: &str) -> String {
    let mut module = Module::default();
    let program = match &plan.program {
        OwnedConstProgram::Tables(forward, backward) => {
            let backward = backward
                .as_ref()
                .map_or("None".into(), |table| format!("Some(&{})", module.name_of(&**table)));
            format!("Tables(&{}, {backward})", module.name_of(&**forward))
        }
        OwnedConstProgram::Nfa(nfa) => format!("Nfa(&{})", module.name_of(&**nfa)),
    };
    let value = format!(
        "ConstPattern {{ pattern: {:?}, program: ConstProgram::{program} }}",
        plan.report.patterns.concat()
    );
    module.finish(&plan.report, runtime, "ConstPattern", &value)
}

/// The items printed so far.
#[derive(Default)]
struct Module {
    items: String,
    /// The name of each part, by its address, so that a shared part is printed once.
    names: BTreeMap<*const (), String>,
    /// How many statics have each stem.
    counts: BTreeMap<String, usize>,
}

impl Module {
    /// The name of the static that holds `part`, which is printed if it is new.
    fn name_of(&mut self, part: &dyn Any) -> String {
        let address = std::ptr::from_ref(part).cast();
        if let Some(name) = self.names.get(&address) {
            return name.clone();
        }
        let name = parts::print(part, self);
        self.names.insert(address, name.clone());
        name
    }

    /// A new name for a static of the type `TwoPass`: `TWO_PASS`, then `TWO_PASS_2`.
    fn fresh_name(&mut self, type_name: &str) -> String {
        let mut stem = String::new();
        for c in type_name.chars() {
            if c.is_ascii_uppercase() && !stem.is_empty() {
                stem.push('_');
            }
            stem.push(c.to_ascii_uppercase());
        }
        let count = self.counts.entry(stem.clone()).or_default();
        *count += 1;
        if *count == 1 { stem } else { format!("{stem}_{count}") }
    }

    fn define(&mut self, type_name: &str, value: &str) -> String {
        let name = self.fresh_name(type_name);
        let _ = writeln!(self.items, "static {name}: {type_name} = {value};");
        name
    }

    fn finish(self, report: &Report, runtime: &str, type_name: &str, value: &str) -> String {
        let mut source = String::from("{\n");
        for line in report.to_string().lines() {
            let _ = writeln!(source, "/// {line}");
        }
        let items = self.items;
        let _ = write!(
            source,
            "mod compiled {{\nuse {runtime}::generated::*;\npub(super) const PROGRAM: {type_name} = {value};\n{items}}}\ncompiled::PROGRAM\n}}"
        );
        source
    }
}
