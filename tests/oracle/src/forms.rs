//! Look-around, atomic groups and backreferences, read without the compiler's parser.
//!
//! Each is rewritten as a group with a reserved name, which `regex-syntax` can parse.

use regex_syntax::hir::{Capture, Class, Hir, HirKind};

const MARK: &str = "form_";

/// What a group with a reserved name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Around {
        behind: bool,
        negated: bool,
    },
    Atomic,
    /// The group holds a `k`, which shows what the flags have made of letters there.
    Reference(usize),
}

impl Form {
    pub(crate) fn of(group: &Capture) -> Option<Form> {
        let (name, _) = group.name.as_ref()?.strip_prefix(MARK)?.split_once('.')?;
        Some(match name {
            "atomic" => Form::Atomic,
            _ => name.parse().map(Form::Reference).unwrap_or(Form::Around {
                behind: name.ends_with("behind"),
                negated: name.starts_with("not"),
            }),
        })
    }
}

const OPENINGS: [(&str, &str); 5] = [
    ("(?=", "ahead"),
    ("(?!", "not_ahead"),
    ("(?<=", "behind"),
    ("(?<!", "not_behind"),
    ("(?>", "atomic"),
];

/// `pattern` with its forms as named groups. With `fancy`, it may have backreferences and
/// possessive repeats.
pub(crate) fn rewrite(pattern: &str, fancy: bool) -> String {
    let (mut out, mut rest, mut open) = (String::new(), pattern, Vec::new());
    // Where the last atom starts in `out`, and whether a repeat follows it.
    let (mut atom, mut is_repeated) = (0, false);
    while let Some(c) = rest.chars().next() {
        let mark = |name: &str| format!("(?<{MARK}{name}.{}>", rest.len());
        let opening = OPENINGS.iter().find(|(text, _)| rest.starts_with(text));
        let token = &rest[..opening.map_or_else(|| token_len(rest), |(text, _)| text.len())];
        match c {
            '(' => open.push(out.len()),
            ')' => atom = open.pop().unwrap_or(0),
            '*' | '+' | '?' | '{' => {}
            _ => atom = out.len(),
        }
        match (opening, token.as_bytes()) {
            (Some((_, name)), _) => out += &mark(name),
            (_, [b'\\', b'1'..=b'9', ..]) if fancy => out += &(mark(&token[1..]) + "k)"),
            (_, b"+") if fancy && is_repeated => {
                out.insert_str(atom, &mark("atomic"));
                out.push(')');
            }
            _ => out += token,
        }
        (rest, is_repeated) = (&rest[token.len()..], matches!(c, '*' | '+' | '?' | '{'));
    }
    out
}

/// The length of the escape, class, count or character that `text` starts with.
fn token_len(text: &str) -> usize {
    let through_brace = || text.find('}').map_or(text.len(), |end| end + 1);
    let chars = |count: usize| text.chars().take(count).map(char::len_utf8).sum();
    match text.as_bytes() {
        [b'\\', b'p' | b'P' | b'x', b'{', ..]
        | [b'\\', b'b', b'{', b's' | b'e', ..]
        | [b'{', ..] => through_brace(),
        [b'\\', b'1'..=b'9', ..] => 1 + text[1..].bytes().take_while(u8::is_ascii_digit).count(),
        [b'\\', b'x', ..] => chars(4),
        [b'\\', b'p' | b'P', ..] => chars(3),
        [b'\\', ..] => chars(2),
        [b'[', ..] => {
            let mut len = ["[^]", "[]", "["]
                .iter()
                .find(|head| text.starts_with(**head))
                .map_or(1, |head| head.len());
            while len < text.len() && !text[len..].starts_with(']') {
                len += token_len(&text[len..]);
            }
            text.len().min(len + 1)
        }
        _ => chars(1),
    }
}

/// Whether `test` holds for `hir` or anything in it.
pub(crate) fn any(hir: &Hir, test: &mut dyn FnMut(&Hir) -> bool) -> bool {
    test(hir) || hir.kind().subs().iter().any(|sub| any(sub, test))
}

pub(crate) fn form_of(hir: &Hir) -> Option<Form> {
    if let HirKind::Capture(group) = hir.kind() { Form::of(group) } else { None }
}

/// The real groups of `hir`, in order.
pub(crate) fn groups(hir: &Hir) -> Vec<&Capture> {
    let own = match hir.kind() {
        HirKind::Capture(group) if Form::of(group).is_none() => Some(group),
        _ => None,
    };
    own.into_iter().chain(hir.kind().subs().iter().flat_map(groups)).collect()
}

/// Whether `hir` can match the empty string, if its assertions hold. `groups` are the pattern's.
pub(crate) fn is_nullable(hir: &Hir, groups: &[&Capture]) -> bool {
    let inside = |hir| is_nullable(hir, groups);
    match (hir.kind(), form_of(hir)) {
        (_, Some(Form::Around { .. })) => true,
        (_, Some(Form::Reference(group))) => inside(&groups[group - 1].sub),
        (HirKind::Literal(_) | HirKind::Class(_), _) => false,
        (HirKind::Repetition(repetition), _) if repetition.min == 0 => true,
        (HirKind::Alternation(choices), _) => choices.iter().any(inside),
        (kind, _) => kind.subs().iter().all(inside),
    }
}

/// How many characters every match of `hir` has, if that is plain to see.
fn fixed_len(hir: &Hir) -> Option<usize> {
    match (hir.kind(), form_of(hir)) {
        (_, Some(Form::Around { .. })) => Some(0),
        (_, Some(Form::Reference(_))) => None,
        (HirKind::Literal(literal), _) => Some(str::from_utf8(&literal.0).ok()?.chars().count()),
        (HirKind::Class(class), _) => {
            (class.is_utf8() || matches!(class, Class::Unicode(_))).then_some(1)
        }
        (HirKind::Repetition(repetition), _) => (repetition.max == Some(repetition.min))
            .then_some(repetition.min as usize * fixed_len(&repetition.sub)?),
        (HirKind::Alternation(choices), _) => fixed_len(&choices[0])
            .filter(|&len| choices.iter().all(|other| fixed_len(other) == Some(len))),
        (kind, _) => kind.subs().iter().map(fixed_len).sum(),
    }
}

/// Whether `hir` has a loop whose body can match nothing, on whose rounds engines disagree.
pub(crate) fn is_nullable_loop(hir: &Hir, groups: &[&Capture]) -> bool {
    matches!(hir.kind(), HirKind::Repetition(run) if run.max.is_none() && is_nullable(&run.sub, groups))
}

/// How many capture groups the text of a pattern has.
fn count_captures(mut text: &str) -> usize {
    let mut count = 0;
    while !text.is_empty() {
        count += usize::from(
            text.starts_with("(?<") || (text.starts_with('(') && !text.starts_with("(?")),
        );
        text = &text[token_len(text)..];
    }
    count
}

/// Whether the reference matcher defines what `hir`, the tree of the rewritten `text`, means. It
/// leaves out what is refused, and what depends on the direction in which a look-behind is read or
/// on the empty rounds of a loop.
pub(crate) fn is_defined(hir: &Hir, text: &str) -> bool {
    let (groups, mut referenced) = (groups(hir), Vec::new());
    let mut names_itself = |hir: &Hir| {
        let Some(Form::Reference(number)) = form_of(hir) else { return false };
        referenced.extend(groups.get(number - 1).map(|group| group.index));
        let is_later =
            |sub: &Hir| matches!(form_of(sub), Some(Form::Reference(other)) if other >= number);
        groups.get(number - 1).is_none_or(|group| any(&group.sub, &mut { is_later }))
    };
    // A group under `{0}` would be gone, and put the numbers out.
    let mut seen = 0;
    any(hir, &mut |hir| {
        seen += usize::from(matches!(hir.kind(), HirKind::Capture(_)));
        false
    });
    if seen != count_captures(text) || any(hir, &mut names_itself) {
        return false;
    }
    let mut is_ordered = |hir: &Hir| matches!(hir.kind(), HirKind::Capture(group) if matches!(Form::of(group), None | Some(Form::Atomic)));
    !any(hir, &mut |hir| match form_of(hir) {
        Some(Form::Around { behind: true, .. }) => {
            let body = &hir.kind().subs()[0];
            let branches =
                if let HirKind::Alternation(all) = body.kind() { all } else { hir.kind().subs() };
            branches
                .iter()
                .any(|branch| fixed_len(branch).is_none() && any(branch, &mut is_ordered))
        }
        _ => {
            is_nullable_loop(hir, &groups)
                && self::groups(hir).iter().any(|group| referenced.contains(&group.index))
        }
    })
}
