//! `#[derive(FromRegex)]`: a `parse` function that fills a struct from the groups of a match.

mod crate_path;
mod fields;

use crate::arguments::Arguments;
use crate::tokens::{Item, compile_error, is_punct, split_list};
use fields::FieldType;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use regex_aot_compiler::syntax;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, Result};

/// The function is there even after an error, so that its callers raise no further ones.
pub fn expand(item: &DeriveInput) -> TokenStream {
    let mut attribute = attribute_items(item);
    let named_crate = attribute.as_mut().ok().and_then(take_crate_option);
    let krate = named_crate.unwrap_or_else(crate_path::find);
    let body = attribute.and_then(|arguments| parse_body(item, &arguments, &krate));
    let body = body.unwrap_or_else(|error| compile_error(&error));

    let DeriveInput { vis, ident, generics, .. } = item;
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let (lifetimes, bounds) = bounds(item);
    quote! {
        impl #impl_generics #ident #type_generics #where_clause {
            /// Fills the fields from the groups of the first match in the text.
            ///
            /// # Errors
            ///
            /// If there is no match, or the text of a group is not a value of its field's type.
            #vis fn parse<'__haystack: #(#lifetimes +)*>(
                __haystack: &'__haystack ::core::primitive::str,
            ) -> ::core::result::Result<Self, #krate::ParseError>
            where
                #(#bounds,)*
            {
                #body
            }
        }
    }
}

/// What is inside the one `#[regex(…)]`.
fn attribute_items(item: &DeriveInput) -> Result<Vec<Item>> {
    let mut attributes = item.attrs.iter().filter(|attribute| attribute.path().is_ident("regex"));
    let missing =
        || Error::new(item.ident.span(), "`FromRegex` needs `#[regex(\"pattern\")]` on the struct");
    let attribute = attributes.next().ok_or_else(missing)?;
    if let Some(second) = attributes.next() {
        return Err(Error::new_spanned(second, "a struct takes only one `#[regex(…)]`"));
    }
    let items = split_list(attribute.meta.require_list()?.tokens.clone())?;
    if items.is_empty() {
        return Err(Error::new_spanned(attribute, "expected a pattern"));
    }
    Ok(items)
}

/// Removes `crate = path` from `items`, and gives the path.
fn take_crate_option(items: &mut Vec<Item>) -> Option<TokenStream> {
    let index = items.iter().position(|item| {
        matches!(&item[..], [TokenTree::Ident(name), equals, _, ..] if name == "crate" && is_punct(equals, '='))
    })?;
    let path: TokenStream = items.remove(index).into_iter().skip(2).collect();
    // serde and others quote the path, so people will.
    let quoted = syn::parse2::<syn::LitStr>(path.clone());
    Some(quoted.and_then(|quoted| quoted.parse()).unwrap_or(path))
}

/// The lifetimes that the haystack must outlive, and what generic fields must implement.
fn bounds(item: &DeriveInput) -> (Vec<&syn::Lifetime>, Vec<TokenStream>) {
    let (mut lifetimes, mut bounds) = (Vec::new(), Vec::new());
    let generic = item.generics.type_params().next().is_some();
    for field in struct_fields(item).into_iter().flatten() {
        match FieldType::of(&field.ty).value {
            syn::Type::Reference(reference) => lifetimes.extend(&reference.lifetime),
            value if generic => bounds.push(quote!(#value: ::core::str::FromStr)),
            _ => {}
        }
    }
    (lifetimes, bounds)
}

fn struct_fields(item: &DeriveInput) -> Result<&Fields> {
    match &item.data {
        Data::Struct(data) => Ok(&data.fields),
        _ => Err(Error::new(item.ident.span(), "`FromRegex` can be derived only for a struct")),
    }
}

fn parse_body(item: &DeriveInput, items: &[Item], krate: &TokenStream) -> Result<TokenStream> {
    let fields = struct_fields(item)?;
    let arguments = Arguments::single(items)?;
    let groups = syntax::groups(&arguments.patterns[0], &arguments.options);
    let groups = groups.map_err(|error| arguments.blame(&error))?;

    let captures = syn::Ident::new("__captures", Span::mixed_site());
    let initialisers = fields::pair(fields, &groups, &items[0])?.into_iter().map(|field| {
        let fields::Paired { member, name, group, ty } = field;
        let (value, type_name) = (ty.value, ty.name());
        let read = match (ty.is_borrowed(), ty.optional) {
            (true, false) => quote!(text(&#captures)),
            (true, true) => quote!(optional_text(&#captures)),
            (false, false) => quote!(value::<#value>(&#captures)?),
            (false, true) => quote!(optional_value::<#value>(&#captures)?),
        };
        let description = quote! {
            (const { &#krate::__private::api::typed::Field { name: #name, type_name: #type_name, group: #group } })
        };
        let span = Span::call_site().located_at(value.span());
        quote_spanned!(span=> #member: #description.#read)
    });
    Ok(quote! {
        let #captures = #krate::dfa!(#(#(#items)*),*)
            .captures(__haystack)
            .ok_or(#krate::__private::api::typed::NO_MATCH)?;
        ::core::result::Result::Ok(Self { #(#initialisers),* })
    })
}
