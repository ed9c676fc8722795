//! How a macro learns the text of the pieces that `pattern!` defines.
//!
//! A macro cannot look a name up. But a piece is also a macro, which appends its text to the tokens
//! that it is given and hands them on:
//!
//! ```text
//! YEAR! { [DAY] [resume] call }  →  DAY! { [resume] call "\d{4}" }  →  resume! { call "\d{4}" "\d\d" }
//! ```
//!
//! So a macro that meets pieces runs twice. The first run only lists them, and expands to such a
//! chain. The second meets them in the same order.

use crate::error::{Error, Result, error_at};
use crate::literal::{self, Value};
use crate::template::{Tokens, code};
use crate::tokens::{Item, flatten, inside, is_word, spell};
use proc_macro::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// One run of a macro.
pub struct Call {
    /// Which macro it is, as `run` knows it.
    pub job: String,
    pub input: TokenStream,
    /// On the second run, the path of `regex-aot` that the first one found.
    pub krate: Option<TokenStream>,
    /// The text of each piece, or `None` for a name that is no piece.
    texts: Vec<Option<String>>,
}

impl Call {
    pub fn new(job: &str, input: TokenStream) -> Call {
        Call { job: job.into(), input, krate: None, texts: Vec::new() }
    }

    /// Reads the end of a chain: `"job" {crate} {input} texts…`.
    pub fn resumed(tokens: TokenStream) -> Result<Call> {
        let text = |token: &TokenTree| match token {
            TokenTree::Literal(token) => match literal::value(token) {
                Value::Text(text) => Some(text),
                _ => None,
            },
            _ => None,
        };
        let [job, krate, input, texts @ ..] = &flatten(tokens)[..] else {
            return Err(Error::private());
        };
        Ok(Call {
            job: text(job).ok_or_else(Error::private)?,
            input: inside(input, Delimiter::Brace).ok_or_else(Error::private)?,
            krate: Some(inside(krate, Delimiter::Brace).ok_or_else(Error::private)?),
            texts: texts.iter().map(text).collect(),
        })
    }
}

/// The pieces that one run has met.
pub struct Pieces<'c> {
    call: &'c Call,
    paths: Vec<(String, Item)>,
}

impl<'c> Pieces<'c> {
    pub fn new(call: &'c Call) -> Self {
        Pieces { call, paths: Vec::new() }
    }

    /// The text of the piece at `path`. On the first run it is empty.
    pub fn text(&mut self, path: &[TokenTree]) -> Result<String> {
        let spelling = spell(path);
        let index = self.paths.iter().position(|(known, _)| *known == spelling);
        let index = index.unwrap_or_else(|| {
            self.paths.push((spelling, path.to_vec()));
            self.paths.len() - 1
        });
        match self.call.texts.get(index) {
            Some(text) => text.clone().ok_or_else(|| not_a_piece(path)),
            None => Ok(String::new()),
        }
    }

    /// Whether this is a first run that has met pieces, so that its strings are not yet right.
    pub fn are_awaited(&self) -> bool {
        self.call.krate.is_none() && !self.paths.is_empty()
    }

    /// An expression that runs the macro again with the text of the pieces.
    pub fn fetch(&self, krate: &TokenStream) -> TokenStream {
        self.fetch_for(&self.call.job, krate)
    }

    /// The same as an item, for a derive. What the second run gives must be [`Self::as_items`].
    pub fn fetch_in_item(&self, krate: &TokenStream) -> TokenStream {
        code!("const _: () = #fetch;", fetch = self.fetch(krate))
    }

    /// The items of a derive, in a form that can stand where this run's output goes.
    pub fn as_items(&self, items: TokenStream) -> TokenStream {
        if self.call.krate.is_some() { code!("{ #items }", items) } else { items }
    }

    /// An expression that runs `job` with the text of the pieces.
    ///
    /// Each piece is imported over a stand-in. A plain `const` brings no macro with it, so the
    /// stand-in runs, and the error can say what to do.
    pub fn fetch_for(&self, job: &str, krate: &TokenStream) -> TokenStream {
        let (mut stand_ins, mut imports, mut aliases) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (_, path)) in self.paths.iter().enumerate() {
            let alias = Ident::new(&format!("__piece_{index}"), Span::call_site());
            stand_ins.push(code!("use #krate::__not_a_piece as #alias;", krate, alias));
            imports.push(code!("use #path as #alias;", path = in_our_edition(path), alias));
            aliases.push(alias.tokens());
        }
        // As a statement the chain could define names, and rustc would wait for it to settle the
        // imports.
        let chain = self.chain(aliases, job, krate);
        code!("{ #stand_ins { #imports (#chain,).0 } }", stand_ins, imports, chain)
    }

    /// An item that runs the macro again, whose output may define names for the user.
    pub fn fetch_definitions(&self, krate: &TokenStream) -> TokenStream {
        let paths = self.paths.iter().map(|(_, path)| in_our_edition(path));
        self.chain(paths.collect(), &self.call.job, krate)
    }

    fn chain(&self, mut links: Vec<TokenStream>, job: &str, krate: &TokenStream) -> TokenStream {
        links.push(code!("#krate::__private::resume", krate));
        let first = links.remove(0);
        let rest = Vec::from_iter(links.iter().map(|link| code!("[#link]", link)));
        let input = &self.call.input;
        code!("#first! { #rest #job { #krate } { #input } }", first, rest, job, krate, input)
    }
}

/// The macro that a piece with this text is.
pub fn link(name: &Ident, text: &str) -> TokenStream {
    code!(
        "macro_rules! #name {
            ([$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* #text } };
        }",
        name,
        text,
    )
}

/// Whether `name` may be that of a piece. Keeping lower case for variables lets their error be ours.
pub fn may_name_a_piece(name: &str) -> bool {
    !name.trim_start_matches('_').starts_with(char::is_lowercase) && name != "_" && name != "Self"
}

/// In edition 2015, `use YEAR` would start from the root of the crate.
fn in_our_edition(path: &[TokenTree]) -> TokenStream {
    let respan = |token: &TokenTree| {
        let mut token = token.clone();
        if !is_word(&token, "$crate") {
            token.set_span(Span::call_site().located_at(token.span()));
        }
        token
    };
    path.iter().map(respan).collect()
}

pub fn not_a_piece(path: &[TokenTree]) -> Error {
    let name = path.last().map(ToString::to_string).unwrap_or_default();
    let message = format!(
        "a macro cannot see the value of the constant `{}`\n\
         define it with `regex_aot::pattern!({name} = \"…\");`, which gives a constant that patterns can use",
        spell(path)
    );
    error_at(path, message)
}
