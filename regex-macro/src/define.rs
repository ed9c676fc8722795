//! `pattern!`: each piece is a constant and a macro of the same name.

use crate::error::{Error, Result, error_at};
use crate::pieces::{self, Call};
use crate::string::Evaluator;
use crate::template::{Tokens, code};
use crate::tokens::{attribute_content, flatten, is_punct, is_word, take_attributes};
use crate::tokens::{take_visibility, unraw};
use proc_macro::{Ident, Span, TokenStream, TokenTree};
use std::hash::{DefaultHasher, Hash, Hasher};

const EXPECTED: &str = "expected `NAME = \"pattern\"`";

struct Definition<'a> {
    attributes: Vec<&'a [TokenTree]>,
    visibility: &'a [TokenTree],
    name: &'a Ident,
    value: &'a [TokenTree],
}

pub fn pieces(call: &Call) -> Result<TokenStream> {
    let input = flatten(call.input.clone());
    let (krate, definitions) = input.split_first().ok_or_else(Error::private)?;
    let definitions = definitions.split(|token| is_punct(token, ';'));
    let definitions = Vec::from_iter(definitions.filter(|tokens| !tokens.is_empty()));
    let (krate, definition) = match definitions[..] {
        [] => return Err(Error::new(Span::call_site(), EXPECTED)),
        [only] if conditions(only).is_empty() => (krate.tokens(), read(only)?),
        _ => return Ok(definitions.iter().map(|tokens| on_its_own(krate, tokens)).collect()),
    };

    let mut evaluator = Evaluator::new(call);
    // After an error the name is still defined, so that its uses raise no further ones.
    let (text, checks) = match evaluator.string(definition.value) {
        Ok(_) if evaluator.pieces.are_awaited() => {
            // rustc can only say that it finds no macro for a plain constant. The check says more,
            // but can run only once rustc has given up on the chain. It gives up on one call at a
            // time, from either end, so there is a check on both sides.
            let check = evaluator.pieces.fetch_for("check_definition", &krate);
            let chain = evaluator.pieces.fetch_definitions(&krate);
            return Ok(code!("const _: () = #check; #chain const _: () = #check;", check, chain));
        }
        Ok(text) => (text, evaluator.checks(&krate)),
        Err(error) => (String::new(), error.into_tokens()),
    };
    Ok(code!("#checks #items", checks, items = items(&definition, &text)))
}

/// The unit value, unless the definition names something that is no piece.
pub fn check(call: &Call) -> Result<TokenStream> {
    let input = flatten(call.input.clone());
    let tokens = input.split(|token| is_punct(token, ';')).find(|tokens| tokens.len() > 1);
    let tokens = tokens.ok_or_else(Error::private)?;
    let value = tokens.iter().position(|token| is_punct(token, '=')).ok_or_else(Error::private)?;
    Evaluator::new(call).string(&tokens[value + 1..]).map(|_| code!("()"))
}

/// The `#[cfg]` attributes of a definition.
fn conditions(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    take_attributes(&mut tokens).into_iter().filter(|attribute| is_condition(attribute)).collect()
}

fn is_condition(attribute: &[TokenTree]) -> bool {
    attribute_content(attribute).first().is_some_and(|name| is_word(name, "cfg"))
}

/// A call that makes just this definition, under its conditions.
fn on_its_own(krate: &TokenTree, mut tokens: &[TokenTree]) -> TokenStream {
    let (conditions, others): (Vec<_>, Vec<_>) =
        take_attributes(&mut tokens).into_iter().partition(|attribute| is_condition(attribute));
    code!("#conditions #krate::pattern! { #others #tokens }", conditions, krate, others, tokens)
}

/// Reads `NAME = value`, or a constant as it stands: `const NAME: &str = value`.
fn read(whole: &[TokenTree]) -> Result<Definition<'_>> {
    let mut tokens = whole;
    let attributes = take_attributes(&mut tokens);
    let visibility = take_visibility(&mut tokens);
    let equals = tokens.iter().position(|token| is_punct(token, '='));
    let (head, value) = tokens.split_at(equals.ok_or_else(|| error_at(whole, EXPECTED))?);
    let name = match (head, value) {
        ([TokenTree::Ident(name)], [_, _, ..]) => name,
        ([keyword, TokenTree::Ident(name), colon, .., last], [_, _, ..])
            if (is_word(keyword, "const") || is_word(keyword, "static"))
                && is_punct(colon, ':')
                && is_word(last, "str") =>
        {
            name
        }
        _ => return Err(error_at(whole, EXPECTED)),
    };
    if !pieces::may_name_a_piece(&unraw(name)) {
        return Err(Error::new(name.span(), "a piece is named in upper case, like a constant"));
    }
    Ok(Definition { attributes, visibility, name, value: &value[1..] })
}

fn items(definition: &Definition, text: &str) -> TokenStream {
    let Definition { attributes, visibility, name, .. } = definition;
    // Only an exported macro can be `pub`, and all those of a crate share one namespace.
    let (export, place) = match visibility {
        [_] => {
            let export = code!("#[doc(hidden)] #[macro_export] #[allow(non_local_definitions)]");
            (export, format!("{:?} {:?}", name.span(), Span::call_site()))
        }
        _ => Default::default(),
    };
    let mut hasher = DefaultHasher::new();
    (text, place).hash(&mut hasher);
    let hidden = format!("__piece_{}_{:016x}", unraw(name), hasher.finish());
    let hidden = Ident::new(&hidden, Span::call_site());
    code!(
        "#attributes #[allow(dead_code)] #visibility const #name: &::core::primitive::str = #text;
        #export #link
        #[doc(hidden)] #visibility use #hidden as #name;",
        attributes,
        visibility,
        name,
        text,
        export,
        link = pieces::link(&hidden, text),
        hidden,
    )
}
