//! The dialect of the `regex` crate, read by its own parser.

use super::forms::{Form, Forms};
use super::{Parsed, disguise};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::options::Options;
use regex_syntax::ast::{self, Ast, ClassSetItem};
use regex_syntax::hir;

pub(super) fn parse(pattern: &str, options: &Options) -> Result<Parsed, Error> {
    let place =
        |error: Error, span: &ast::Span| error.at(pattern, span.start.offset..span.end.offset);
    let mut builder = ast::parse::ParserBuilder::new();
    builder.nest_limit(limits::NESTING).ignore_whitespace(options.ignore_whitespace);
    let (read, mut forms) =
        (|text: &str| builder.build().parse(text).map_err(Box::new), Forms::default());
    let ast = match read(pattern) {
        Err(_) if pattern.match_indices("(?").any(|(at, _)| opens_form(&pattern[at..])) => {
            disguise::parse(pattern, &read, &mut forms)
        }
        outcome => outcome,
    }
    .map_err(|error| place(explain(error.kind()), error.span()))?;
    let survey = ast::visit(&ast, Survey { only_literals: true, named_classes: 0 })?;
    let hir = hir::translate::TranslatorBuilder::new()
        .utf8(options.text)
        .case_insensitive(options.case_insensitive)
        .multi_line(options.multi_line)
        // Within lines the terminator is taken out of every class later.
        .dot_matches_new_line(options.dot_matches_new_line || options.within_lines)
        .crlf(options.crlf)
        .swap_greed(options.swap_greed)
        .unicode(options.unicode)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| {
            let hint = match error.kind() {
                hir::ErrorKind::InvalidUtf8 => {
                    "; use the `bytes` interface to match arbitrary bytes"
                }
                _ => "",
            };
            place(Error::new(ErrorKind::Syntax, format!("{}{hint}", error.kind())), error.span())
        })?;
    Ok(Parsed { hir, only_literals: survey.only_literals && forms.is_empty(), forms })
}

fn opens_form(text: &str) -> bool {
    Form::opened_by(text.as_bytes()).is_some()
}

fn explain(kind: &ast::ErrorKind) -> Error {
    match kind {
        ast::ErrorKind::UnsupportedBackreference => Error::new(
            ErrorKind::Unsupported,
            "backreferences are not supported in the default syntax; add `syntax = fancy`",
        ),
        ast::ErrorKind::UnsupportedLookAround => {
            Error::new(ErrorKind::Syntax, "the opening of a look-around cannot hold white space")
        }
        ast::ErrorKind::NestLimitExceeded(limit) => Error::new(
            ErrorKind::TooBig,
            format!("the pattern is over the nesting limit of {limit} levels"),
        ),
        _ => Error::new(ErrorKind::Syntax, kind.to_string()),
    }
}

/// What must be known before the tree is translated.
struct Survey {
    only_literals: bool,
    /// Each `\w` or `\pL` becomes kilobytes of ranges, so their number is limited.
    named_classes: usize,
}

impl Survey {
    fn count_named_class(&mut self) -> Result<(), Error> {
        self.named_classes += 1;
        check_named_classes(self.named_classes)
    }
}

pub(super) fn check_named_classes(count: usize) -> Result<(), Error> {
    if count <= limits::NAMED_CLASSES {
        return Ok(());
    }
    let cause = format!(
        r"the pattern is over the limit of {} classes such as \w or \pL",
        limits::NAMED_CLASSES
    );
    Err(Error::new(ErrorKind::TooBig, cause))
}

impl ast::Visitor for Survey {
    type Output = Survey;
    type Err = Error;

    fn finish(self) -> Result<Survey, Error> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Error> {
        self.only_literals &= matches!(
            ast,
            Ast::Empty(_)
                | Ast::Flags(_)
                | Ast::Literal(_)
                | Ast::Group(_)
                | Ast::Alternation(_)
                | Ast::Concat(_)
        );
        match ast {
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) => self.count_named_class(),
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Error> {
        match item {
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => self.count_named_class(),
            _ => Ok(()),
        }
    }
}
