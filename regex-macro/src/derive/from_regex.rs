//! `#[derive(FromRegex)]`: a `parse` function that fills a struct, or a variant of an enum, from
//! the groups of a match.

use super::input::{Attribute, Attributes, Body, Fields, Input};
use super::types::FieldType;
use super::{crate_path, fields};
use crate::arguments::{Arguments, read_options, read_setting};
use crate::error::{Error, Result, error_at};
use crate::pieces::Call;
use crate::string::Evaluator;
use crate::template::code;
use crate::tokens::{Item, is_word};
use proc_macro::{Ident, TokenStream, TokenTree};
use regex_aot_compiler::syntax;

/// A struct, or a variant.
struct Shape<'a> {
    constructor: TokenStream,
    fields: &'a Fields,
    /// The arguments of its `dfa!`.
    items: Vec<Item>,
}

/// The options that are the derive's own.
#[derive(Default)]
struct Settings {
    krate: Option<TokenStream>,
    from_str: bool,
}

/// The function is there even after an error, so that its callers raise no further ones.
pub fn expand(call: &Call) -> Result<TokenStream> {
    let input = Input::read(call.input.clone())?;
    let (mut settings, mut evaluator) = (Settings::default(), Evaluator::new(call));
    let shapes = shapes(&input, &mut settings).and_then(|shapes| {
        let arguments = shapes.iter().map(|shape| Arguments::single(&shape.items, &mut evaluator));
        Ok((arguments.collect::<Result<Vec<_>>>()?, shapes))
    });
    let krate = call.krate.clone().or(settings.krate).unwrap_or_else(crate_path::find);
    if shapes.is_ok() && evaluator.pieces.are_awaited() {
        return Ok(evaluator.pieces.fetch_in_item(&krate));
    }

    let body = shapes.and_then(|(arguments, shapes)| {
        if settings.from_str {
            check_nothing_is_borrowed(&input)?;
        }
        let attempts = shapes.iter().zip(&arguments);
        let attempts = attempts.map(|(shape, arguments)| attempt(shape, arguments, &krate));
        Ok(code!(
            "#checks #attempts ::core::result::Result::Err(#krate::__private::api::typed::NO_MATCH)",
            checks = evaluator.checks(&krate),
            attempts = attempts.collect::<Result<Vec<_>>>()?,
            krate,
        ))
    });
    let from_str = settings.from_str.then(|| from_str_impl(&input, &krate, body.is_ok()));
    let mut items = parse_impl(&input, &krate, body.unwrap_or_else(Error::into_tokens));
    items.extend(from_str);
    Ok(evaluator.pieces.as_items(items))
}

fn shapes<'a>(input: &'a Input, settings: &mut Settings) -> Result<Vec<Shape<'a>>> {
    let variants = match &input.body {
        Body::Struct(fields) => {
            let items = pattern_and_options(&input.attributes, &input.name, "struct", settings)?;
            check_no_attribute(fields, "struct")?;
            return Ok(vec![Shape { constructor: code!("Self"), fields, items }]);
        }
        Body::Enum(variants) => variants,
        Body::Union => {
            let message = "`FromRegex` can be derived only for a struct or an enum";
            return Err(Error::new(input.name.span(), message));
        }
    };
    let shared = match only_attribute(&input.attributes, "an enum")? {
        Some(attribute) => settings.take_from(attribute.items()?, 0)?,
        None => Vec::new(),
    };
    if let Some(pattern) = shared.first().filter(|first| read_setting(first).is_err()) {
        let message = "on an enum, `#[regex(…)]` takes only options; give each variant its pattern";
        return Err(error_at(pattern, message));
    }
    read_options(&shared)?;

    let mut shapes = Vec::new();
    for variant in variants {
        let name = &variant.name;
        let mut items = pattern_and_options(&variant.attributes, name, "variant", settings)?;
        check_no_attribute(&variant.fields, "variant")?;
        for option in &shared {
            if !items[1..].iter().any(|own| is_word(&own[0], &option[0].to_string())) {
                items.push(option.clone());
            }
        }
        let constructor = code!("Self::#name", name);
        shapes.push(Shape { constructor, fields: &variant.fields, items });
    }
    Ok(shapes)
}

fn only_attribute<'a>(attributes: &'a Attributes, owner: &str) -> Result<Option<&'a Attribute>> {
    let mut found = attributes.named("regex");
    match (found.next(), found.next()) {
        (first, None) => Ok(first),
        (_, Some(second)) => {
            Err(error_at(&second.tokens, format!("{owner} takes only one `#[regex(…)]`")))
        }
    }
}

/// The arguments for `dfa!` in the one `#[regex(…)]` of the struct or variant `name`.
fn pattern_and_options(
    attributes: &Attributes,
    name: &Ident,
    kind: &str,
    settings: &mut Settings,
) -> Result<Vec<Item>> {
    let message = format!("`FromRegex` needs `#[regex(\"pattern\")]` on the {kind}");
    let attribute = only_attribute(attributes, &format!("a {kind}"))?;
    let attribute = attribute.ok_or_else(|| Error::new(name.span(), message))?;
    let items = settings.take_from(attribute.items()?, 1)?;
    if items.is_empty() {
        return Err(error_at(&attribute.tokens, "expected a pattern"));
    }
    Ok(items)
}

impl Settings {
    /// `items` without the options that this took. `from_str` may not be among the first `patterns`.
    fn take_from(&mut self, mut items: Vec<Item>, patterns: usize) -> Result<Vec<Item>> {
        self.krate = crate_path::take_option(&mut items).or(self.krate.take());
        let is_ours = |&index: &usize| is_word(&items[index][0], "from_str");
        if let Some(index) = (patterns..items.len()).find(is_ours) {
            let item = items.remove(index);
            let value = read_setting(&item)?.1.map_or(Ok(true), |value| value.parse());
            let refusal = |_| error_at(&item[2..], "option `from_str` takes `true` or `false`");
            self.from_str |= value.map_err(refusal)?;
        }
        Ok(items)
    }
}

fn check_no_attribute(fields: &Fields, kind: &str) -> Result<()> {
    let message = format!("`#[regex(…)]` belongs on the {kind}, not on a field");
    let misplaced = fields.list.iter().find_map(|field| field.attributes.named("regex").next());
    misplaced.map_or(Ok(()), |attribute| Err(error_at(&attribute.tokens, message)))
}

fn check_nothing_is_borrowed(input: &Input) -> Result<()> {
    let message = "with `from_str` a field cannot borrow from the text; use `String`";
    let borrowed = field_types(input).into_iter().find(FieldType::is_borrowed);
    borrowed.map_or(Ok(()), |ty| Err(error_at(&ty.value, message)))
}

fn field_types(input: &Input) -> Vec<FieldType> {
    let all = match &input.body {
        Body::Struct(fields) => vec![fields],
        Body::Enum(variants) => variants.iter().map(|variant| &variant.fields).collect(),
        Body::Union => Vec::new(),
    };
    all.iter().flat_map(|fields| &fields.list).map(|field| FieldType::of(&field.ty)).collect()
}

/// A statement that returns `shape` if its pattern matches.
fn attempt(shape: &Shape, arguments: &Arguments, krate: &TokenStream) -> Result<TokenStream> {
    let groups = syntax::groups(&arguments.patterns[0], &arguments.options);
    let groups = groups.map_err(|error| arguments.blame(&error))?;
    let fields = fields::pair(shape.fields, &groups, &shape.items[0])?;

    let items = Vec::from_iter(shape.items.iter().map(|item| code!("#item,", item)));
    let regex = code!("#krate::dfa!(#items)", krate, items);
    let test = match fields.is_empty() {
        true => code!("#regex.is_match(__haystack)", regex),
        false => {
            code!("let ::core::option::Option::Some(__groups) = #regex.captures(__haystack)", regex)
        }
    };
    Ok(code!(
        "if #test { return ::core::result::Result::Ok(#constructor { #initialisers }); }",
        test,
        constructor = shape.constructor,
        initialisers = Vec::from_iter(fields.iter().map(|field| initialiser(field, krate))),
    ))
}

fn initialiser(field: &fields::Paired, krate: &TokenStream) -> TokenStream {
    let fields::Paired { member, name, group, ty } = field;
    let read = match (ty.is_borrowed(), ty.optional) {
        (true, false) => code!("text(&__groups)"),
        (true, true) => code!("optional_text(&__groups)"),
        (false, false) => code!("value::<#value>(&__groups)?", value = ty.value),
        (false, true) => code!("optional_value::<#value>(&__groups)?", value = ty.value),
    };
    code!(
        "#member: (const {
            &#krate::__private::api::typed::Field { name: #name, type_name: #type_name, group: #group }
        }).#read,",
        member,
        krate,
        name,
        type_name = ty.name(),
        group,
        read,
    )
}

/// What the fields of a generic type must implement.
fn bounds(input: &Input) -> Vec<TokenStream> {
    let parsed = field_types(input).into_iter().filter(|ty| !ty.is_borrowed());
    let parsed = parsed.filter(|_| input.generics.has_types);
    parsed.map(|ty| code!("#value: ::core::str::FromStr,", value = ty.value)).collect()
}

fn parse_impl(input: &Input, krate: &TokenStream, body: TokenStream) -> TokenStream {
    let types = field_types(input);
    let outlived = types.iter().filter_map(FieldType::lifetime);
    code!(
        "#head {
            /// Fills the fields from the groups of the first match in the text.
            ///
            /// # Errors
            ///
            /// If there is no match, or the text of a group is not a value of its field's type.
            #visibility fn parse<'__haystack: #outlived>(
                __haystack: &'__haystack ::core::primitive::str,
            ) -> ::core::result::Result<Self, #krate::ParseError>
            where
                #bounds
            {
                #body
            }
        }",
        head = input.impl_head(TokenStream::new()),
        visibility = input.visibility,
        outlived = Vec::from_iter(outlived.map(|name: &[TokenTree]| code!("#name +", name))),
        krate,
        bounds = bounds(input),
        body,
    )
}

/// After an error `parse` may not fit, and the body is never run.
fn from_str_impl(input: &Input, krate: &TokenStream, is_sound: bool) -> TokenStream {
    code!(
        "#[automatically_derived]
        #head #bounds {
            type Err = #krate::ParseError;

            fn from_str(
                __haystack: &::core::primitive::str,
            ) -> ::core::result::Result<Self, #krate::ParseError> {
                #body
            }
        }",
        head = input.impl_head(code!("::core::str::FromStr for")),
        bounds = bounds(input),
        krate,
        body = if is_sound { code!("Self::parse(__haystack)") } else { code!("loop {}") },
    )
}
