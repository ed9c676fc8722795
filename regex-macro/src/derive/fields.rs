//! Pairs the fields of a struct with the groups of its pattern.

use crate::tokens::error_at;
use proc_macro2::TokenTree;
use quote::ToTokens;
use regex_aot_compiler::syntax::Group;
use syn::ext::IdentExt;
use syn::{Error, Field, Fields, GenericArgument, Member, PathArguments, Result, Type};

/// A field and the group that fills it.
pub struct Paired<'a> {
    pub member: Member,
    /// What messages call the field.
    pub name: String,
    pub group: usize,
    pub ty: FieldType<'a>,
}

/// Named fields take the groups of their names; those of a tuple take all groups, in order.
pub fn pair<'a>(
    fields: &'a Fields,
    groups: &[Group],
    pattern: &[TokenTree],
) -> Result<Vec<Paired<'a>>> {
    let paired = fields.iter().zip(fields.members());
    let paired = paired.map(|(field, member)| pair_field(field, member, groups));
    let paired = paired.collect::<Result<Vec<_>>>()?;

    let is_tuple = matches!(fields, Fields::Unnamed(_));
    for (index, group) in groups.iter().enumerate().skip(1) {
        let message = match &group.name {
            _ if paired.iter().any(|field| field.group == index) => continue,
            _ if is_tuple => {
                format!("group {index} has no field; add one, or write the group as `(?:…)`")
            }
            Some(name) => format!("group `{name}` has no field; add one, or remove the name"),
            None => continue,
        };
        return Err(error_at(pattern, message));
    }
    Ok(paired)
}

fn pair_field<'a>(field: &'a Field, member: Member, groups: &[Group]) -> Result<Paired<'a>> {
    if let Some(attribute) = field.attrs.iter().find(|attribute| attribute.path().is_ident("regex"))
    {
        return Err(Error::new_spanned(
            attribute,
            "`#[regex(…)]` belongs on the struct, not on a field",
        ));
    }
    let (name, group) = match &member {
        Member::Named(ident) => {
            let name = ident.unraw().to_string();
            let group = groups.iter().position(|group| group.name.as_ref() == Some(&name));
            let message = format!("field `{name}` has no group; the pattern needs `(?<{name}>…)`");
            (name, group.ok_or_else(|| Error::new(ident.span(), message))?)
        }
        Member::Unnamed(index) => (index.index.to_string(), index.index as usize + 1),
    };
    let Some(Group { optional, .. }) = groups.get(group) else {
        let message = format!("field `{name}` has no group; the pattern needs a group {group}");
        return Err(Error::new_spanned(&field.ty, message));
    };

    let ty = FieldType::of(&field.ty);
    if let Type::Reference(reference) = ty.value
        && (reference.mutability.is_some() || !ends_in(&reference.elem, "str"))
    {
        return Err(Error::new_spanned(
            ty.value,
            "a field is `&str`, or a type that implements `FromStr`",
        ));
    }
    if *optional && !ty.optional {
        let message = format!(
            "the group of field `{name}` may be absent from a match; use `Option<{}>`",
            ty.name()
        );
        return Err(Error::new_spanned(&field.ty, message));
    }
    Ok(Paired { member, name, group, ty })
}

/// The type of a field, as far as its spelling tells.
pub struct FieldType<'a> {
    /// The type without its `Option`.
    pub value: &'a Type,
    pub optional: bool,
}

impl<'a> FieldType<'a> {
    pub fn of(ty: &'a Type) -> Self {
        let inner = option_argument(ty);
        FieldType { value: ungroup(inner.unwrap_or(ty)), optional: inner.is_some() }
    }

    pub fn is_borrowed(&self) -> bool {
        matches!(self.value, Type::Reference(_))
    }

    /// The value's type, spaced as a person would write it.
    pub fn name(&self) -> String {
        let spaced = self.value.to_token_stream().to_string();
        let tighten = [
            (" ::", "::"),
            (":: ", "::"),
            (" <", "<"),
            ("< ", "<"),
            (" >", ">"),
            (" ,", ","),
            ("& ", "&"),
        ];
        tighten.iter().fold(spaced, |name, (loose, tight)| name.replace(loose, tight))
    }
}

/// `ty` without parentheses, or the invisible ones around a `$t:ty`.
fn ungroup(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    match ungroup(ty) {
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}

fn ends_in(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

/// The `T` of `Option<T>`.
fn option_argument(ty: &Type) -> Option<&Type> {
    let segment = last_segment(ty).filter(|segment| segment.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}
