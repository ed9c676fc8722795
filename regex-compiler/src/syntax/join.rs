//! One pattern that means the same as several alternatives, each of which was parsed by itself.
//!
//! Putting `|` between them is not enough: the flag of `(?i)a` would reach into the next, a comment
//! would swallow it, `\1` would mean another group, and two groups of one name would be an error.

use super::forms::Form;
use super::{groups, groups_of, parse};
use crate::collections::Set;
use crate::options::{Options, Syntax};
use std::borrow::Cow;

/// Matches nothing, in every dialect and under any options.
const NOTHING: &str = "a^";

/// The pattern that matches as `alternatives` do under `options`, with the same groups. A name
/// that several of them use stays on the first, in a dialect that allows it only once.
pub fn join(alternatives: &[&str], options: &Options) -> String {
    match alternatives {
        [] => return NOTHING.into(),
        [only] => return (*only).into(),
        _ => {}
    }
    let may_refer = alternatives.iter().any(|alternative| may_refer_back(alternative));
    if options.syntax == Syntax::Ere {
        // Each line of an ERE is an alternative whose backreferences count from its own start.
        return alternatives.join(if may_refer { "\n" } else { "|" });
    }
    let (mut joined, mut names, mut earlier_groups) = (String::new(), Set::new(), 0);
    for &alternative in alternatives {
        let text = match options.syntax {
            Syntax::Fancy if may_refer => renumbered(&mut earlier_groups, alternative, options),
            Syntax::Fancy => Cow::Borrowed(alternative),
            _ => without_names_in(&mut names, alternative, options),
        };
        if options.ignore_whitespace || may_set_flags(&text) {
            // The line break ends a comment, and the flag makes it mean nothing outside of one.
            let end_of_comment = if text.contains('#') { "(?x)\n" } else { "" };
            joined.extend(["(?:", &text, end_of_comment, ")|"]);
        } else {
            joined.extend([&text, "|"]);
        }
    }
    joined.pop();
    joined
}

/// True for every pattern that holds a bare `(?flags)`.
fn may_set_flags(pattern: &str) -> bool {
    let is_flag = |c: char| c.is_ascii_alphabetic() || c == '-';
    pattern.split("(?").skip(1).any(|rest| rest.trim_start_matches(is_flag).starts_with(')'))
}

/// True for every pattern that holds a backreference.
fn may_refer_back(pattern: &str) -> bool {
    let names_group = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit() || c == 'k');
    pattern.split('\\').skip(1).any(names_group) || pattern.contains("(?P=")
}

/// `pattern` with its backreferences counted after the `earlier` groups, to which it adds its own.
fn renumbered<'p>(earlier: &mut u32, pattern: &'p str, options: &Options) -> Cow<'p, str> {
    let mut text = Cow::Borrowed(pattern);
    let Ok(parsed) = parse(pattern, options) else { return text };
    // From the right, so that the other places stay where they are.
    for (form, place) in parsed.forms.0.iter().rev() {
        if let Form::Reference { group, .. } = form {
            text.to_mut().replace_range(place.clone(), &format!(r"\k<{}>", *earlier + group));
        }
    }
    *earlier += groups_of(&parsed).len() as u32 - 1;
    text
}

/// `pattern` with no group that has one of the names `taken`. Its other names are added to those.
fn without_names_in<'p>(
    taken: &mut Set<String>,
    pattern: &'p str,
    options: &Options,
) -> Cow<'p, str> {
    let mut text = Cow::Borrowed(pattern);
    if !pattern.contains("?<") && !pattern.contains("?P<") {
        return text;
    }
    let names = groups(pattern, options).unwrap_or_default().into_iter();
    for name in names.filter_map(|group| group.name) {
        if !taken.insert(name.clone()) {
            text = unnamed(&text, &name, options).map_or(text, Cow::Owned);
        }
    }
    text
}

/// `pattern` with the name taken off its group `name`.
fn unnamed(pattern: &str, name: &str, options: &Options) -> Option<String> {
    let labels = [format!("?<{name}>"), format!("?P<{name}>")];
    let places = labels.iter().flat_map(|label| pattern.match_indices(label.as_str()));
    let places: Vec<_> = places.collect();
    // A label may also stand in a class or a comment, and then the parser tells which is real.
    let lacks_the_name = |text: &String| {
        let has_it = |group: &super::Group| group.name.as_deref() == Some(name);
        groups(text, options).is_ok_and(|groups| !groups.iter().any(has_it))
    };
    let cut =
        |&(at, label): &(usize, &str)| [&pattern[..at], &pattern[at + label.len()..]].concat();
    places.iter().map(cut).find(|text| places.len() == 1 || lacks_the_name(text))
}
