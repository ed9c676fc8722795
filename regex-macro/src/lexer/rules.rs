//! Reads `#[lexer(…)]`, `#[token(…)]` and `#[regex(…)]`.

use crate::arguments::read_options;
use crate::derive::crate_path;
use crate::derive::input::{Attribute, Input, Variant};
use crate::derive::types::FieldType;
use crate::error::{Error, Result, error_at};
use crate::string::Evaluator;
use crate::template::{Tokens, code};
use crate::tokens::{Item, inside, is_punct, is_word, split_list};
use proc_macro::{Delimiter, Ident, TokenStream, TokenTree};
use regex_aot_compiler::lexer::FLAGS;
use regex_aot_compiler::options::Options;

/// The options that only a whole lexer can have.
const SET_OPTIONS: [&str; 3] = ["syntax", "engine", "max_states"];

/// What `#[lexer(…)]` says, apart from what to skip.
#[derive(Default)]
pub struct Settings {
    pub krate: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    /// Those of [`SET_OPTIONS`].
    pub set_options: Vec<Item>,
    /// The [`FLAGS`] that every rule has, unless it says otherwise.
    flags: Vec<Item>,
}

pub struct Rule {
    /// `None` for a rule of `#[lexer(skip = …)]`.
    pub variant: Option<Ident>,
    pub text: String,
    pub is_literal: bool,
    /// How the text was written.
    pub written: Item,
    pub options: Options,
    pub action: Action,
}

/// What becomes of a rule's match.
pub enum Action {
    Skip,
    /// A variant without a field.
    Unit,
    /// A variant that holds the text.
    Text,
    /// A variant that holds this type, parsed from the text.
    Parse(Item),
    Call {
        callback: TokenStream,
        has_field: bool,
    },
}

/// The rules of the variants, and then those to skip.
pub fn read(
    input: &Input,
    variants: &[Variant],
    settings: &mut Settings,
    evaluator: &mut Evaluator,
) -> Result<Vec<Rule>> {
    let mut skipped = Vec::new();
    for attribute in input.attributes.named("lexer") {
        skipped.extend(settings.take(attribute.items()?)?);
    }
    let misplaced = input.attributes.named("token").chain(input.attributes.named("regex"));
    refuse(misplaced, "a rule belongs on a variant; for text to drop, write `#[lexer(skip = …)]`")?;

    let mut rules = Vec::new();
    for variant in variants {
        refuse(variant.attributes.named("lexer"), "`#[lexer(…)]` belongs on the enum")?;
        for field in &variant.fields.list {
            let misplaced = field.attributes.named("token").chain(field.attributes.named("regex"));
            refuse(misplaced, "a rule belongs on the variant, not on its field")?;
        }
        for (name, is_literal) in [("token", true), ("regex", false)] {
            for attribute in variant.attributes.named(name) {
                let items = attribute.items()?;
                let missing = || error_at(&attribute.tokens, "expected a pattern");
                let (written, rest) = items.split_first().ok_or_else(missing)?;
                let (callback, flags) = callback_and_flags(rest)?;
                rules.push(Rule {
                    variant: Some(variant.name.clone()),
                    text: evaluator.string(written)?,
                    is_literal,
                    written: written.clone(),
                    options: settings.options_with(flags)?,
                    action: action(variant, callback)?,
                });
            }
        }
    }
    if rules.is_empty() {
        let message =
            "a lexer needs a variant with `#[token(\"text\")]` or `#[regex(\"pattern\")]`";
        return Err(Error::new(input.name.span(), message));
    }
    for (written, flags) in skipped {
        rules.push(Rule {
            variant: None,
            text: evaluator.string(&written)?,
            is_literal: false,
            written,
            options: settings.options_with(flags)?,
            action: Action::Skip,
        });
    }
    Ok(rules)
}

fn refuse<'a>(mut misplaced: impl Iterator<Item = &'a Attribute>, message: &str) -> Result<()> {
    misplaced.next().map_or(Ok(()), |attribute| Err(error_at(&attribute.tokens, message)))
}

impl Settings {
    /// Reads the items of one attribute. Gives each pattern to skip, with its flags.
    fn take(&mut self, mut items: Vec<Item>) -> Result<Vec<(Item, Vec<Item>)>> {
        self.krate = crate_path::take_option(&mut items).or(self.krate.take());
        let (mut skipped, mut items) = (Vec::new(), items.into_iter());
        while let Some(item) = items.next() {
            let name = item[0].to_string();
            match (name.as_str(), value_of(&item)) {
                ("skip", Some(pattern)) => skipped.push((pattern.to_vec(), Vec::new())),
                ("skip", None) => skipped.push(skip_with_flags(&item)?),
                ("error" | "extras", Some(first)) => {
                    let mut ty = first.to_vec();
                    // The list was split at the commas between a type's arguments too.
                    while let Some(more) = has_open_angle(&ty).then(|| items.next()).flatten() {
                        ty.extend(code!(", #more", more));
                    }
                    let place = if name == "error" { &mut self.error } else { &mut self.extras };
                    if place.replace(ty.tokens()).is_some() {
                        return Err(error_at(&item[..1], format!("`{name}` is given twice")));
                    }
                }
                (name, _) if FLAGS.contains(&name) => self.flags.push(item),
                (name, _) if SET_OPTIONS.contains(&name) => self.set_options.push(item),
                _ => {
                    let options = quoted(FLAGS.iter().chain(&SET_OPTIONS));
                    let message = format!(
                        "expected `skip = \"pattern\"`, `error = Type`, `extras = Type`, `crate = path` or one of the options {options}"
                    );
                    return Err(error_at(&item, message));
                }
            }
        }
        Ok(skipped)
    }

    /// The options of a rule that has `flags` of its own.
    fn options_with(&self, mut flags: Vec<Item>) -> Result<Options> {
        let own: Vec<String> = flags.iter().map(|flag| flag[0].to_string()).collect();
        flags.extend(self.flags.iter().filter(|flag| !own.contains(&flag[0].to_string())).cloned());
        flags.extend(self.set_options.iter().cloned());
        read_options(&flags)
    }
}

/// The `value` of `name = value`.
fn value_of(item: &[TokenTree]) -> Option<&[TokenTree]> {
    match item {
        [TokenTree::Ident(_), equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => {
            Some(value)
        }
        _ => None,
    }
}

fn has_open_angle(ty: &[TokenTree]) -> bool {
    let count = |c| ty.iter().filter(|token| is_punct(token, c)).count();
    // Each `-` is that of an arrow.
    count('<') + count('-') > count('>')
}

fn quoted<'a>(words: impl Iterator<Item = &'a &'a str>) -> String {
    Vec::from_iter(words.map(|word| format!("`{word}`"))).join(", ")
}

/// Reads `skip(pattern, flags…)`, or `skip "pattern"` as `logos` has it.
fn skip_with_flags(item: &[TokenTree]) -> Result<(Item, Vec<Item>)> {
    let expected =
        || error_at(item, "expected `skip = \"pattern\"` or `skip(\"pattern\", options…)`");
    let list = match item {
        [_, pattern @ TokenTree::Literal(_)] => pattern.tokens(),
        [_, list] => inside(list, Delimiter::Parenthesis).ok_or_else(expected)?,
        _ => return Err(expected()),
    };
    let items = split_list(list)?;
    let (pattern, rest) = items.split_first().ok_or_else(expected)?;
    match callback_and_flags(rest)? {
        (None, flags) => Ok((pattern.clone(), flags)),
        (Some(callback), _) => Err(error_at(
            &callback,
            "`skip` takes no callback; give the rule to a variant, whose callback returns `Skip`",
        )),
    }
}

/// Sorts what follows a pattern. Whatever is no option is the callback, which may hold commas.
fn callback_and_flags(items: &[Item]) -> Result<(Option<Item>, Vec<Item>)> {
    let (mut callback, mut flags) = (None::<Item>, Vec::new());
    for item in items {
        let name = item[0].to_string();
        let is_setting = item.len() == 1 || value_of(item).is_some();
        let refusal = match name.as_str() {
            name if is_setting && FLAGS.contains(&name) => {
                flags.push(item.clone());
                continue;
            }
            "ignore" if item.len() == 2 => "write `case_insensitive`".into(),
            "priority" if item.len() > 1 && is_setting => {
                "there is no `priority`: the longest match wins, and then the earlier variant"
                    .into()
            }
            name if is_setting && SET_OPTIONS.contains(&name) => {
                format!("`{name}` is an option of the whole lexer; put it in `#[lexer(…)]`")
            }
            name if name != "callback"
                && is_setting
                && (item.len() > 1 || Options::names().any(|known| known == name)) =>
            {
                format!("a rule has no option `{name}`; its options are {}", quoted(FLAGS.iter()))
            }
            _ => {
                match &mut callback {
                    None => callback = Some(value_of(item).unwrap_or(item).to_vec()),
                    Some(begun) if is_unfinished(begun) => begun.extend(code!(", #item", item)),
                    Some(_) => {
                        let message = format!(
                            "expected one of the options {}; a rule has one callback",
                            quoted(FLAGS.iter())
                        );
                        return Err(error_at(item, message));
                    }
                }
                continue;
            }
        };
        return Err(error_at(item, refusal));
    }
    Ok((callback, flags))
}

/// Whether a comma after `expression` may lie among a closure's parameters or a type's arguments.
fn is_unfinished(expression: &[TokenTree]) -> bool {
    expression.iter().any(|token| is_punct(token, '<'))
}

fn action(variant: &Variant, callback: Option<Item>) -> Result<Action> {
    let field = match &variant.fields.list[..] {
        [] if !variant.fields.is_tuple => None,
        [only] if variant.fields.is_tuple => Some(only),
        _ => {
            let message = "a variant with a rule has no field, or one in parentheses";
            return Err(Error::new(variant.name.span(), message));
        }
    };
    Ok(match (callback, field) {
        (Some(callback), _) if callback.len() == 1 && is_word(&callback[0], "skip") => Action::Skip,
        (Some(callback), _) => {
            Action::Call { callback: callback.tokens(), has_field: field.is_some() }
        }
        (None, None) => Action::Unit,
        (None, Some(field)) => match FieldType::of(&field.ty) {
            ty if ty.is_text() && !ty.optional => Action::Text,
            _ => Action::Parse(field.ty.clone()),
        },
    })
}
