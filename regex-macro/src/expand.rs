//! From a macro's arguments to the tokens of its program.

use crate::arguments::Arguments;
use crate::error::{Error, Result};
use crate::invocation;
use crate::pieces::Call;
use crate::string::{Evaluator, Folders};
use crate::target::{Processor, Target};
use crate::template::{Tokens, code};
use crate::tokens::split_list;
use proc_macro::{Group, Span, TokenStream, TokenTree};
use regex_aot_compiler::expr::Role;
use regex_aot_compiler::options::{Goal, Options};
use regex_aot_compiler::{check, compile, compile_const, compile_set, emit};

/// Stands in the emitted text for `$crate`, which no text can spell.
const CRATE: &str = "__regex_aot_crate";
pub const RUNTIME: &str = "__regex_aot_crate::__private";

pub fn program(call: &Call) -> Result<TokenStream> {
    let krate = call.input.clone().into_iter().next().ok_or_else(Error::private)?.tokens();
    let mut evaluator = Evaluator::new(call);
    let first = bake(call, &krate, &mut evaluator);
    if first.is_ok() && evaluator.pieces.are_awaited() {
        return first;
    }
    if evaluator.folders.next_guess().is_some() {
        return Ok(for_each_guess(call, &krate, evaluator, first));
    }
    let (program, checks) = (first?, evaluator.checks(&krate));
    Ok(if checks.is_empty() { program } else { code!("{ #checks #program }", checks, program) })
}

/// Where a relative path may mean several files, there is a program for each, and rustc picks.
fn for_each_guess<'c>(
    call: &'c Call,
    krate: &TokenStream,
    mut evaluator: Evaluator<'c>,
    mut outcome: Result<TokenStream>,
) -> TokenStream {
    let mut branches = Vec::new();
    loop {
        branches.push(code!(
            "if { #[allow(long_running_const_eval)] const AGREES: ::core::primitive::bool = #agreement; AGREES } { #dependencies #program } else",
            agreement = evaluator.folders.agreement(krate),
            dependencies = evaluator.dependencies,
            program = outcome.unwrap_or_else(|error| {
                code!("::core::panic!(\"{}\", #message)", message = error.message)
            }),
        ));
        let Some(folders) = evaluator.folders.next_guess() else {
            return code!("#branches { #refusal }", branches, refusal = Folders::refusal());
        };
        evaluator = Evaluator::new(call);
        evaluator.folders = folders;
        outcome = bake(call, krate, &mut evaluator);
    }
}

fn bake(call: &Call, krate: &TokenStream, evaluator: &mut Evaluator) -> Result<TokenStream> {
    let mut input = call.input.clone().into_iter().skip(1);
    let target = Target::read(&mut input)?;
    let [Some(kind), Some(haystack)] = [(); 2].map(|()| input.next()) else {
        return Err(Error::private());
    };
    let kind = kind.to_string();
    let items = split_list(TokenStream::from_iter(input))?;
    let mut arguments = match kind.as_str() {
        "set" => Arguments::list(&items, evaluator)?,
        _ => Arguments::single(&items, evaluator)?,
    };
    if evaluator.pieces.are_awaited() {
        return Ok(evaluator.pieces.fetch(krate));
    }
    arguments.options.heap = target.has_heap;
    arguments.options.vectors = target.processor == Processor::Vectors;
    arguments.options.text = haystack.to_string() == "text";
    let goal =
        if target.processor == Processor::Bits16 { Some(Goal::Size) } else { invocation::goal() };
    arguments.options.goal = goal.unwrap_or(Goal::BuildTime);
    target.limit_budget(&mut arguments.options);

    let patterns: Vec<&str> = arguments.patterns.iter().map(String::as_str).collect();
    let options = &arguments.options;
    let unbuilt = |role, name| {
        check(&patterns, role, options).map(|()| format!("{RUNTIME}::api::unbuilt::{name}"))
    };
    let source = |options: &Options| match kind.as_str() {
        "regex" if goal.is_none() => unbuilt(Role::Alternatives, "UNBUILT"),
        "set" if goal.is_none() => unbuilt(Role::Members, "UNBUILT_SET"),
        "set" => compile_set(&patterns, options).map(|plan| emit::set(&plan, RUNTIME)),
        "constant" => {
            compile_const(patterns[0], options).map(|plan| emit::constant(&plan, RUNTIME))
        }
        _ => compile(&patterns, options).map(|plan| emit::regex(&plan, RUNTIME)),
    };
    // A lazy DFA would start cold in every search, so such a target uses its heap only if it must.
    let avoids_heap = target.has_heap && target.processor <= Processor::NoAtomics;
    let frugal = avoids_heap.then(|| source(&Options { heap: false, ..options.clone() }).ok());
    let source = frugal.flatten().map_or_else(|| source(options), Ok);
    let program = lex(&source.map_err(|error| arguments.blame(&error))?, krate)?;
    target.check_size(&program).map(|()| program)
}

/// The tokens of `source`, which was emitted for the runtime [`RUNTIME`].
pub fn lex(source: &str, krate: &TokenStream) -> Result<TokenStream> {
    let program = source.parse().ok().and_then(|tokens| name_crate(tokens, krate));
    let malformed = "`regex-aot` emitted malformed code; please report this pattern";
    program.ok_or_else(|| Error::new(Span::call_site(), malformed))
}

/// Puts `krate` in place of the one [`CRATE`]. That comes early, so the bulk of the program is
/// never opened.
fn name_crate(tokens: TokenStream, krate: &TokenStream) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (index, named) = tokens.iter().enumerate().find_map(|(index, token)| match token {
        TokenTree::Ident(name) if name.to_string() == CRATE => Some((index, krate.clone())),
        TokenTree::Group(group) => {
            let inner = name_crate(group.stream(), krate)?;
            Some((index, Group::new(group.delimiter(), inner).tokens()))
        }
        _ => None,
    })?;
    tokens.splice(index..=index, named);
    Some(TokenStream::from_iter(tokens))
}
