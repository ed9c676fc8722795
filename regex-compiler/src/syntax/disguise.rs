//! Gets look-around and atomic groups past the parser of `regex-syntax`, which refuses them.
//!
//! Each opening is overwritten with that of a plain group of the same length, so every span in the
//! tree and in an error still fits the pattern as it was written.

use super::forms::{Form, Forms};
use regex_syntax::ast::{self, Ast, GroupKind};

type Outcome = Result<Ast, Box<ast::Error>>;

/// Where a form opens, which it is, and the length of its opening.
type Opening = (usize, (Form, usize));

/// How many errors may be blamed on text that only looks like an opening, as in `[(?!-#]`.
const MAX_RETRIES: usize = 16;

/// Parses `pattern` with `parse`, and adds its look-around and atomic groups to `forms`.
pub(super) fn parse(pattern: &str, parse: &dyn Fn(&str) -> Outcome, forms: &mut Forms) -> Outcome {
    let opening = |(at, _)| Some((at, Form::opened_by(&pattern.as_bytes()[at..])?));
    let mut openings: Vec<Opening> = pattern.match_indices("(?").filter_map(opening).collect();
    let mut retries = 0;
    loop {
        let mut disguised = String::from(pattern);
        for &(at, (_, len)) in &openings {
            disguised.replace_range(at..at + len, if len == 3 { "(?:" } else { "(?i:" });
        }
        match parse(&disguised) {
            Ok(mut ast) => {
                *forms = Forms::default();
                reveal(&mut ast, &openings, forms);
                if forms.0.len() == openings.len() {
                    return Ok(ast);
                }
                // The others lie in a class or a comment, or after a backslash.
                openings = forms.0.iter().map(|(form, at)| (at.start, (*form, at.len()))).collect();
            }
            Err(error) => {
                let before = openings.iter().rposition(|&(at, _)| at < error.span().start.offset);
                match (error.kind(), before.map(|index| (index, openings[index]))) {
                    (ast::ErrorKind::ClassRangeInvalid, Some((index, (at, (_, len)))))
                        if retries < MAX_RETRIES && error.span().start.offset < at + len =>
                    {
                        openings.remove(index);
                        retries += 1;
                    }
                    _ => return Err(error),
                }
            }
        }
    }
}

/// Marks each group of `ast` that starts at one of the `openings`, which are in order.
fn reveal(ast: &mut Ast, openings: &[Opening], forms: &mut Forms) {
    let inside = match ast {
        Ast::Group(group) => {
            let at = group.span.start.offset;
            if let Ok(index) = openings.binary_search_by_key(&at, |opening| opening.0) {
                let (form, len) = openings[index].1;
                group.kind = GroupKind::CaptureIndex(forms.add(form, at..at + len));
            }
            std::slice::from_mut(&mut *group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts[..],
        Ast::Concat(concat) => &mut concat.asts[..],
        _ => return,
    };
    inside.iter_mut().for_each(|ast| reveal(ast, openings, forms));
}
