//! Reads the struct or enum that a derive is given. rustc has already checked its syntax.

use crate::error::{Error, Result, error_at};
use crate::template::{Tokens, code};
use crate::tokens::{Item, attribute_content, flatten, inside, is_punct, is_word, split_list};
use crate::tokens::{take_attributes, take_visibility};
use proc_macro::{Delimiter, Ident, TokenStream, TokenTree};

pub struct Input {
    pub attributes: Attributes,
    pub visibility: Item,
    pub name: Ident,
    pub generics: Generics,
    pub body: Body,
}

pub enum Body {
    Struct(Fields),
    Enum(Vec<Variant>),
    Union,
}

pub struct Variant {
    pub attributes: Attributes,
    pub name: Ident,
    pub fields: Fields,
}

pub struct Fields {
    /// Whether they stand in parentheses.
    pub is_tuple: bool,
    pub list: Vec<Field>,
}

pub struct Field {
    pub attributes: Attributes,
    /// `None` in a tuple.
    pub name: Option<Ident>,
    pub ty: Item,
}

/// `impl<#parameters> Name<#arguments> where #predicates`. Each list ends in a comma.
#[derive(Default)]
pub struct Generics {
    pub parameters: TokenStream,
    pub arguments: TokenStream,
    pub predicates: TokenStream,
    /// Each with its `'`.
    pub lifetimes: Vec<Item>,
    pub has_types: bool,
}

pub struct Attributes(Vec<Attribute>);

pub struct Attribute {
    /// All of it, for errors.
    pub tokens: Item,
    content: Item,
}

impl Attributes {
    /// Those that are called `name`, in order.
    pub fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Attribute> {
        self.0.iter().filter(move |attribute| match &attribute.content[..] {
            [_, next, ..] if is_punct(next, ':') => false,
            content => content.first().is_some_and(|first| is_word(first, name)),
        })
    }

    fn take(tokens: &mut &[TokenTree]) -> Attributes {
        let read = |tokens: &[TokenTree]| Attribute {
            tokens: tokens.to_vec(),
            content: attribute_content(tokens),
        };
        Attributes(take_attributes(tokens).into_iter().map(read).collect())
    }
}

impl Attribute {
    /// The list in `#[name(…)]`.
    pub fn items(&self) -> Result<Vec<Item>> {
        match &self.content[..] {
            [_, TokenTree::Group(list)] => split_list(list.stream()),
            content => {
                let name = content.first().map(ToString::to_string).unwrap_or_default();
                Err(error_at(content, format!("expected arguments in parentheses: `#[{name}(…)]`")))
            }
        }
    }
}

impl Input {
    pub fn read(input: TokenStream) -> Result<Input> {
        let tokens = flatten(input);
        let mut rest = &tokens[..];
        let attributes = Attributes::take(&mut rest);
        let visibility = take_visibility(&mut rest).to_vec();
        let [keyword, TokenTree::Ident(name), rest @ ..] = rest else {
            return Err(malformed(&tokens));
        };

        let length = match rest.first() {
            Some(open) if is_punct(open, '<') => {
                outside_angles(rest).next().ok_or_else(|| malformed(rest))? + 1
            }
            _ => 0,
        };
        let (parameters, rest) = rest.split_at(length);
        // The fields of a tuple struct come before `where`, and all others after it.
        let (body, clause) = match rest {
            [first, clause @ .., _] if inside(first, Delimiter::Parenthesis).is_some() => {
                (first, clause)
            }
            [clause @ .., last] => (last, clause),
            [] => return Err(malformed(&tokens)),
        };
        let body = match keyword.to_string().as_str() {
            "struct" => Body::Struct(read_fields(Some(body))?),
            "enum" => Body::Enum(read_variants(body)?),
            _ => Body::Union,
        };
        let generics = read_generics(parameters, clause);
        Ok(Input { attributes, visibility, name: name.clone(), generics, body })
    }

    /// An `impl` up to its braces, to which more bounds can be added. `trait_for` is `Trait for`,
    /// or empty.
    pub fn impl_head(&self, trait_for: TokenStream) -> TokenStream {
        let Generics { parameters, arguments, predicates, .. } = &self.generics;
        code!(
            "impl<#parameters> #trait_for #name<#arguments> where #predicates",
            parameters,
            trait_for,
            name = self.name,
            arguments,
            predicates,
        )
    }
}

/// An editor may pass on an item that is still being typed.
fn malformed(tokens: &[TokenTree]) -> Error {
    error_at(tokens, "expected a struct or an enum")
}

/// `parameters` has its angle brackets, and `clause` its `where`, unless they are empty.
fn read_generics(parameters: &[TokenTree], clause: &[TokenTree]) -> Generics {
    let mut generics = Generics::default();
    for predicate in split_types(clause.get(1..).unwrap_or_default()) {
        generics.predicates.extend(code!("#predicate,", predicate));
    }
    for parameter in split_types(parameters.get(1..parameters.len().max(1) - 1).unwrap_or(&[])) {
        let default = outside_angles(parameter).find(|&index| is_punct(&parameter[index], '='));
        let parameter = &parameter[..default.unwrap_or(parameter.len())];
        let mut bare = parameter;
        take_attributes(&mut bare);
        let argument = match bare {
            [quote, _, ..] if is_punct(quote, '\'') => {
                generics.lifetimes.push(bare[..2].to_vec());
                bare[..2].tokens()
            }
            [keyword, name, ..] if is_word(keyword, "const") => name.tokens(),
            _ => {
                generics.has_types = true;
                bare.iter().take(1).cloned().collect()
            }
        };
        generics.parameters.extend(code!("#parameter,", parameter));
        generics.arguments.extend(code!("#argument,", argument));
    }
    generics
}

fn read_variants(body: &TokenTree) -> Result<Vec<Variant>> {
    let tokens = flatten(inside(body, Delimiter::Brace).unwrap_or_default());
    let (mut variants, mut rest) = (Vec::new(), &tokens[..]);
    while !rest.is_empty() {
        let attributes = Attributes::take(&mut rest);
        let [TokenTree::Ident(name), after @ ..] = rest else { return Err(malformed(rest)) };
        variants.push(Variant {
            attributes,
            name: name.clone(),
            fields: read_fields(after.first())?,
        });
        rest = after_comma(after);
    }
    Ok(variants)
}

/// What follows the comma that ends a variant. In a discriminant, only `::<` opens an angle.
fn after_comma(mut tokens: &[TokenTree]) -> &[TokenTree] {
    loop {
        tokens = match tokens {
            [] => return tokens,
            [comma, rest @ ..] if is_punct(comma, ',') => return rest,
            [colon, open, ..] if is_punct(colon, ':') && is_punct(open, '<') => {
                outside_angles(&tokens[1..]).next().map_or(&[], |close| &tokens[close + 2..])
            }
            [_, rest @ ..] => rest,
        };
    }
}

/// The fields in `body`, which are none unless it is a group.
fn read_fields(body: Option<&TokenTree>) -> Result<Fields> {
    let Some(TokenTree::Group(body)) = body else {
        return Ok(Fields { is_tuple: false, list: Vec::new() });
    };
    let is_tuple = body.delimiter() == Delimiter::Parenthesis;
    let read = |mut tokens: &[TokenTree]| {
        let attributes = Attributes::take(&mut tokens);
        take_visibility(&mut tokens);
        match tokens {
            [_, ..] if is_tuple => Ok(Field { attributes, name: None, ty: tokens.to_vec() }),
            [TokenTree::Ident(name), _colon, ty @ ..] if !ty.is_empty() => {
                Ok(Field { attributes, name: Some(name.clone()), ty: ty.to_vec() })
            }
            _ => Err(malformed(tokens)),
        }
    };
    let list = split_types(&flatten(body.stream())).into_iter().map(read).collect::<Result<_>>()?;
    Ok(Fields { is_tuple, list })
}

/// The items of a list in which `<` and `>` are brackets.
fn split_types(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let commas = outside_angles(tokens).filter(|&index| is_punct(&tokens[index], ','));
    let mut start = 0;
    let items = commas.chain([tokens.len()]).map(|end| {
        let item = &tokens[start..end];
        start = end + 1;
        item
    });
    items.filter(|item| !item.is_empty()).collect()
}

/// The index of each token after which no `<` is open.
fn outside_angles(tokens: &[TokenTree]) -> impl Iterator<Item = usize> {
    let mut open = 0_usize;
    (0..tokens.len()).filter(move |&index| {
        let is_arrow = index > 0 && is_punct(&tokens[index - 1], '-');
        if is_punct(&tokens[index], '<') {
            open += 1;
        } else if is_punct(&tokens[index], '>') && !is_arrow {
            open = open.saturating_sub(1);
        }
        open == 0
    })
}
