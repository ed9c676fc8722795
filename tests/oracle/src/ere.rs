//! The patterns that POSIX's extended syntax reads as `regex-syntax` does.

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{AssertionKind, Ast, ClassSet, ClassSetItem, GroupKind, LiteralKind};

/// Whether `pattern` has one meaning in both dialects, groups included.
pub(crate) fn means_the_same(pattern: &str) -> bool {
    // In an ERE, a line feed separates alternatives.
    !pattern.contains('\n') && Parser::new().parse(pattern).is_ok_and(|ast| is_shared(&ast))
}

fn is_shared(ast: &Ast) -> bool {
    use AssertionKind::*;
    match ast {
        Ast::Empty(_) | Ast::Dot(_) => true,
        Ast::Flags(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) => false,
        Ast::Literal(literal) => matches!(literal.kind, LiteralKind::Verbatim | LiteralKind::Meta),
        Ast::Assertion(assertion) => matches!(
            assertion.kind,
            StartLine
                | EndLine
                | WordBoundary
                | NotWordBoundary
                | WordBoundaryStartAngle
                | WordBoundaryEndAngle
        ),
        Ast::ClassBracketed(class) => matches!(&class.kind, ClassSet::Item(item) if is_plain(item)),
        Ast::Repetition(repetition) => repetition.greedy && is_shared(&repetition.ast),
        Ast::Group(group) => {
            matches!(group.kind, GroupKind::CaptureIndex(_)) && is_shared(&group.ast)
        }
        Ast::Alternation(choices) => choices.asts.iter().all(is_shared),
        Ast::Concat(parts) => parts.asts.iter().all(is_shared),
    }
}

/// In POSIX's brackets a backslash is itself, and named classes follow the locale.
fn is_plain(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Literal(literal) => literal.kind == LiteralKind::Verbatim && literal.c != '-',
        ClassSetItem::Range(range) => [&range.start, &range.end]
            .iter()
            .all(|end| end.kind == LiteralKind::Verbatim && end.c.is_ascii()),
        ClassSetItem::Union(union) => union.items.iter().all(is_plain),
        _ => false,
    }
}
