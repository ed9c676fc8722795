//! Pairs the fields of a struct or a variant with the groups of its pattern.

use super::input::{Field, Fields};
use super::types::FieldType;
use crate::error::{Error, Result, error_at};
use crate::template::Tokens;
use crate::tokens::unraw;
use proc_macro::{TokenStream, TokenTree};
use regex_aot_compiler::syntax::Group;

/// A field and the group that fills it.
pub struct Paired {
    /// Its name or its index, as a struct expression takes it.
    pub member: TokenStream,
    /// What messages call the field.
    pub name: String,
    pub group: usize,
    pub ty: FieldType,
}

/// Named fields take the groups of their names; those of a tuple take all groups, in order.
pub fn pair(fields: &Fields, groups: &[Group], pattern: &[TokenTree]) -> Result<Vec<Paired>> {
    let paired = fields.list.iter().enumerate();
    let paired = paired.map(|(index, field)| pair_field(field, index, groups));
    let paired = paired.collect::<Result<Vec<_>>>()?;

    for (index, group) in groups.iter().enumerate().skip(1) {
        let message = match &group.name {
            _ if paired.iter().any(|field| field.group == index) => continue,
            _ if fields.is_tuple => {
                format!("group {index} has no field; add one, or write the group as `(?:…)`")
            }
            // Under `syntax = fancy`, several groups may have one name.
            Some(name) if paired.iter().any(|field| field.name == *name) => continue,
            Some(name) => format!("group `{name}` has no field; add one, or remove the name"),
            None => continue,
        };
        return Err(error_at(pattern, message));
    }
    Ok(paired)
}

fn pair_field(field: &Field, index: usize, groups: &[Group]) -> Result<Paired> {
    let (member, name, group) = match &field.name {
        Some(ident) => {
            let name = unraw(ident);
            let group = groups.iter().position(|group| group.name.as_ref() == Some(&name));
            let message = format!("field `{name}` has no group; the pattern needs `(?<{name}>…)`");
            (ident.tokens(), name, group.ok_or_else(|| Error::new(ident.span(), message))?)
        }
        None => (index.tokens(), index.to_string(), index + 1),
    };
    let Some(Group { optional, .. }) = groups.get(group) else {
        let message = format!("field `{name}` has no group; the pattern needs a group {group}");
        return Err(error_at(&field.ty, message));
    };

    let ty = FieldType::of(&field.ty);
    if ty.is_borrowed() && !ty.is_text() {
        return Err(error_at(&ty.value, "a field is `&str`, or a type that implements `FromStr`"));
    }
    if *optional && !ty.optional {
        let message = format!(
            "the group of field `{name}` may be absent from a match; use `Option<{}>`",
            ty.name()
        );
        return Err(error_at(&field.ty, message));
    }
    Ok(Paired { member, name, group, ty })
}
