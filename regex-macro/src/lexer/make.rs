//! The code that turns a match into an item.
//!
//! Which rule comes next is hard to predict. So the variants that hold nothing, or just their text,
//! have a `match` to themselves, which LLVM turns into a table of tags with no jump.

use super::rules::{Action, Rule};
use crate::template::code;
use proc_macro::{Ident, TokenStream};

/// The body of `Lex::__make`.
pub fn body(name: &Ident, rules: &[Rule]) -> TokenStream {
    let (mut plain, mut others, mut flags) = (Vec::new(), Vec::new(), String::new());
    for (index, rule) in rules.iter().enumerate() {
        let Some(variant) = &rule.variant else { break };
        let variant = code!("#name::#variant", name, variant);
        let (is_plain, value) = match &rule.action {
            Action::Unit => (true, variant),
            Action::Text => (true, code!("#variant(__text)", variant)),
            Action::Skip => {
                (false, code!("{ let _ = #variant; ::core::option::Option::None }", variant))
            }
            Action::Parse(ty) => (false, code!("__tokens.__parse::<#ty>(#variant)", ty, variant)),
            Action::Call { callback, has_field } => {
                let wrap = if *has_field { variant } else { code!("|()| #variant", variant) };
                (false, code!("__tokens.__call(#wrap, #callback)", wrap, callback))
            }
        };
        flags.push(if is_plain { '+' } else { '-' });
        if is_plain { &mut plain } else { &mut others }.push((index, value));
    }
    let arms = |arms: &[(usize, TokenStream)]| {
        Vec::from_iter(arms.iter().map(|(index, value)| code!("#index => #value,", index, value)))
    };
    let others = match others.is_empty() {
        true => code!("__tokens.__no_match()"),
        false => code!("match __rule { #arms _ => __tokens.__no_match() }", arms = arms(&others)),
    };
    let Some(((_, last), most)) = plain.split_last() else { return others };
    let has_text = rules.iter().any(|rule| matches!(rule.action, Action::Text));
    code!(
        "if #flags.as_bytes().get(__rule) != ::core::option::Option::Some(&b'+') {
            return #others;
        }
        #text
        ::core::option::Option::Some(::core::result::Result::Ok(match __rule { #arms _ => #last }))",
        flags,
        others,
        text = if has_text { code!("let __text = __tokens.slice();") } else { TokenStream::new() },
        arms = arms(most),
        last,
    )
}
