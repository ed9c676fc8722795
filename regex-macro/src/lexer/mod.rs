//! `#[derive(Lexer)]`: a set of all the rules, and a function from a rule's match to its variant.

mod check;
mod make;
mod rules;

use crate::derive::crate_path;
use crate::derive::input::{Body, Input};
use crate::error::{Error, Result};
use crate::pieces::Call;
use crate::string::Evaluator;
use crate::template::{Tokens, code};
use proc_macro::TokenStream;
use rules::{Rule, Settings};

/// The items are there even after an error, so that their users raise no further ones.
pub fn expand(call: &Call) -> Result<TokenStream> {
    let input = Input::read(call.input.clone())?;
    let lifetime = lifetime_of_text(&input)?;
    let (mut settings, mut evaluator) = (Settings::default(), Evaluator::new(call));
    let rules = match &input.body {
        Body::Enum(variants) => rules::read(&input, variants, &mut settings, &mut evaluator),
        _ => Err(Error::new(input.name.span(), "`Lexer` can be derived only for an enum")),
    };
    let krate = call.krate.clone().or(settings.krate.take()).unwrap_or_else(crate_path::find);
    if rules.is_ok() && evaluator.pieces.are_awaited() {
        return Ok(evaluator.pieces.fetch_in_item(&krate));
    }

    let parts = rules.and_then(|rules| {
        let set = rule_set(&rules, &settings, &krate)?;
        let set = code!("{ #checks #set }", checks = evaluator.checks(&krate), set);
        Ok((set, make::body(&input.name, &rules)))
    });
    let (set, make) = parts.unwrap_or_else(|error| (error.into_tokens(), code!("loop {}")));
    let own_lifetime = input.generics.lifetimes.is_empty().then(|| code!("#lifetime,", lifetime));
    let items = code!(
        "#[automatically_derived]
        impl<#own_lifetime #parameters> #krate::lexer::Lex<#lifetime> for #name<#arguments>
        where #predicates {
            type Error = #error;
            type Extras = #extras;

            const __RULES: &'static #krate::__private::api::lexer::Rules = #set;

            #[inline(always)]
            fn __make(
                __tokens: &mut #krate::lexer::Tokens<#lifetime, Self>,
                __rule: ::core::primitive::usize,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                #make
            }
        }

        impl<#own_lifetime #parameters> #name<#arguments> where #predicates {
            /// The tokens of `text`.
            #[inline]
            #visibility fn lexer(
                text: &#lifetime ::core::primitive::str,
            ) -> #krate::lexer::Tokens<#lifetime, Self>
            where
                for<'__any> #extras: ::core::default::Default,
            {
                #krate::lexer::Tokens::new(text)
            }
        }",
        own_lifetime = own_lifetime.unwrap_or_default(),
        parameters = input.generics.parameters,
        arguments = input.generics.arguments,
        predicates = input.generics.predicates,
        name = input.name,
        visibility = input.visibility,
        error = settings.error.unwrap_or_else(|| code!("#krate::LexError", krate)),
        extras = settings.extras.unwrap_or_else(|| code!("()")),
        krate,
        lifetime,
        set,
        make,
    );
    Ok(evaluator.pieces.as_items(items))
}

fn lifetime_of_text(input: &Input) -> Result<TokenStream> {
    match &input.generics.lifetimes[..] {
        [] if input.generics.parameters.is_empty() => Ok(code!("'__text")),
        [only] if input.generics.arguments.clone().into_iter().count() == 3 => Ok(only.tokens()),
        _ => Err(Error::new(
            input.name.span(),
            "a lexer's enum may have one lifetime, that of the text, and no other parameter",
        )),
    }
}

/// An expression of type `&'static Rules`.
fn rule_set(rules: &[Rule], settings: &Settings, krate: &TokenStream) -> Result<TokenStream> {
    let patterns = check::patterns(rules, settings)?;
    let listed =
        |items: Vec<TokenStream>| Vec::from_iter(items.iter().map(|item| code!("#item,", item)));
    Ok(code!(
        "&#krate::__private::api::lexer::Rules::new(
            #krate::__compile!(set text [#patterns], longest, #options),
            #first_skipped..#count,
        )",
        krate,
        patterns = listed(patterns.iter().map(Tokens::tokens).collect()),
        options = listed(settings.set_options.iter().map(Tokens::tokens).collect()),
        first_skipped = rules.iter().filter(|rule| rule.variant.is_some()).count(),
        count = rules.len(),
    ))
}
