//! Prints a plan as Rust.
//!
//! The result is one block expression: a module that holds a `static` for each part of the plan, and
//! the program that links them. It is text, because rustc's own lexer is far quicker than building
//! tokens in an unoptimised macro.

mod code;
mod code_forms;
pub(crate) mod listing;
mod parts;
mod values;

use crate::collections::{Map, Set};
use crate::plan::{OwnedConstProgram, Plan, Report};
use regex_aot_runtime::api::program::{OwnedProgram, OwnedSetProgram};
use regex_aot_runtime::base::pool::STANDS_APART;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Part;
use std::any::Any;
use std::fmt::Write;
use values::Emit;

/// An expression of type `Program<'static>`. `runtime` is the path of the runtime crate.
pub fn regex(plan: &Plan<OwnedProgram>, runtime: &str) -> String {
    let OwnedProgram { pattern, group_info, test, search, groups, chunked } = &plan.program;
    let mut module = Module::new(plan);
    let test = module.name_of(&**test, "is_match");
    let search = module.name_of(&**search, "find");
    let groups = module.name_of(&**groups, "captures");
    let chunked = module.name_of(&**chunked, "streams");
    let info = module.name_of(&**group_info, "group_names");
    let fields = format!(
        "pattern: {:?}, group_info: &Link::Static(&{info}), test: &{test}, search: &{search}, groups: &{groups}, chunked: &{chunked}",
        &**pattern
    );
    module.finish(&plan.report, runtime, "Program<'static>", &format!("Program {{ {fields} }}"))
}

/// An expression of type `SetProgram<'static>`.
pub fn set(plan: &Plan<OwnedSetProgram>, runtime: &str) -> String {
    let OwnedSetProgram { patterns, test, search, matcher, captures, every_match, chunked } =
        &plan.program;
    let mut module = Module::new(plan);
    let test = module.name_of(&**test, "is_match");
    let search = module.name_of(&**search, "find");
    let matcher = module.name_of(&**matcher, "matches");
    let by_rule = match every_match {
        Link::Static(_) => "..EMPTY_SET".into(),
        Link::Shared(every_match) => format!(
            "every_match: &{}, captures: &{}",
            module.name_of(&**every_match, "find_all"),
            module.name_of(&**captures, "captures")
        ),
    };
    let chunked = (chunked.as_ref())
        .map_or("None".into(), |part| format!("Some(&{})", module.name_of(&**part, "streams")));
    let count = patterns.len();
    module
        .items
        .push(format!("static PATTERNS: [&::core::primitive::str; {count}] = {patterns:?};\n"));
    let value = format!(
        "SetProgram {{ patterns: &PATTERNS, test: &{test}, search: &{search}, matcher: &{matcher}, chunked: {chunked}, {by_rule} }}"
    );
    module.finish(&plan.report, runtime, "SetProgram<'static>", &value)
}

/// An expression of type `ConstPattern`.
pub fn constant(plan: &Plan<OwnedConstProgram>, runtime: &str) -> String {
    let mut module = Module::new(plan);
    let program = match &plan.program {
        OwnedConstProgram::Tables(forward, backward) => {
            let forward = module.name_of(&**forward, "forward");
            let backward = (backward.as_ref()).map_or("None".into(), |table| {
                format!("Some(&{})", module.name_of(&**table, "backward"))
            });
            format!("Tables(&{forward}, {backward})")
        }
        OwnedConstProgram::Folded(nfa) => {
            format!("Folded(&{})", module.name_of(&**nfa, "folded_nfa"))
        }
        OwnedConstProgram::Nfa(nfa) => format!("Nfa(&{})", module.name_of(&**nfa, "nfa")),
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
    /// Each comes before the parts that it links to.
    items: Vec<String>,
    /// The name of each part, by its address, so that a shared part is printed once.
    names: Map<*const (), String>,
    taken: Set<String>,
    /// The name of the part that is being printed.
    owner: String,
    /// The role of whatever the field that is being printed links to.
    role: String,
}

impl Module {
    /// A module that opens with the main automaton of `plan`.
    fn new<P>(plan: &Plan<P>) -> Module {
        let mut module = Module::default();
        if let Some(main) = &plan.main_automaton {
            module.items.push(main.comment());
            module.name_of(&*main.table, "attempt_dfa");
        }
        module
    }

    /// The name of the item that holds `part`. If it is new, it is printed, and named for its `role`.
    fn name_of<P: Part + ?Sized>(&mut self, part: &P, role: &str) -> String {
        self.name_of_any(part.as_any(), role)
    }

    fn name_of_any(&mut self, part: &dyn Any, role: &str) -> String {
        let address = std::ptr::from_ref(part).cast();
        if let Some(name) = self.names.get(&address) {
            return name.clone();
        }
        // A role that is taken is told apart by the part that it serves.
        let role = role.to_ascii_uppercase();
        let is_free = |name: &String| !self.taken.contains(name);
        let name = Some(role.clone()).filter(is_free).unwrap_or_else(|| {
            let qualified = format!("{}_{role}", self.owner);
            let numbered = (self.names.len()..).map(|number| format!("{qualified}_{number}"));
            [qualified.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
        });
        self.names.insert(address, name.clone());
        self.taken.insert(name.clone());
        let (place, owner) = (self.items.len(), std::mem::replace(&mut self.owner, name.clone()));
        self.items.push(String::new());
        self.items[place] = parts::print(part, &name, self);
        self.owner = owner;
        name
    }

    /// `name: value`, for a field of the part that is being printed.
    fn field(&mut self, name: &str, value: &dyn Emit) -> String {
        match name {
            "forward" => self.role.replace_range(.., "search_dfa"),
            "general" => self.role.replace_range(.., "find"),
            "start" | "backward" => self.role.replace_range(.., "reverse_dfa"),
            "table" | "scan" => self.role = [&self.owner, "_", name].concat(),
            _ => self.role.replace_range(.., name),
        }
        [name, ": ", &value.emit(self)].concat()
    }

    fn finish(self, report: &Report, runtime: &str, type_name: &str, value: &str) -> String {
        let mut source = String::from("{\n");
        for line in report.to_string().lines() {
            let _ = writeln!(source, "/// {line}");
        }
        let items = self.items.concat();
        let imports = if STANDS_APART { "{self as runtime, generated::*}" } else { "generated::*" };
        let _ = write!(
            source,
            "mod compiled {{\nuse {runtime}::{imports};\n{items}pub(super) const PROGRAM: {type_name} = {value};\n}}\ncompiled::PROGRAM\n}}"
        );
        source
    }
}
