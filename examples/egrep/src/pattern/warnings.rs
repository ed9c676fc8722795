//! Patterns that are valid, but most likely not what was meant.

/// Why the lines of a file of patterns may not be those that its author sees.
pub fn unreadable_list(list: &[u8], c_locale: bool) -> Option<&'static str> {
    let is_one_line = memchr::memchr(b'\n', list).is_some_and(|end| end + 1 == list.len());
    if is_one_line && list.trim_ascii_end().contains(&b'\r') {
        return Some("has CR but no LF between patterns, so it is read as one");
    }
    (!c_locale && simdutf8::basic::from_utf8(list).is_err()).then_some(
        "the patterns are not valid UTF-8; save them so, or name their encoding with --encoding",
    )
}

/// The number of the first empty line in a file that also has other patterns.
pub fn stray_empty_line(list: &[u8]) -> Option<usize> {
    let has_others = list.iter().any(|&byte| byte != b'\n');
    Some(crate::input::lines(list).position(<[u8]>::is_empty).filter(|_| has_others)? + 1)
}

/// The first repeat with nothing to repeat in a valid ERE, as in the glob `*.txt` or Perl's `(?:a)`.
pub fn leading_repeat(pattern: &[u8]) -> Option<&'static str> {
    let (mut rest, mut at_start) = (pattern, true);
    loop {
        (rest, at_start) = match rest {
            [] => return None,
            [b'*', ..] if at_start => return Some("*"),
            [b'+', ..] if at_start => return Some("+"),
            [b'?', ..] if at_start => return Some("?"),
            [b'{', after @ ..] if at_start && is_interval(after) => return Some("{...}"),
            [b'(' | b'|', after @ ..] => (after, true),
            [b'^' | b'$', after @ ..]
            | [b'\\', b'<' | b'>' | b'b' | b'B' | b'`' | b'\'', after @ ..] => (after, at_start),
            [b'[', b'^', after @ ..] | [b'[', after @ ..] => (skip_bracket(after), false),
            [b'\\', _, after @ ..] | [_, after @ ..] => (after, false),
        };
    }
}

fn is_interval(after_brace: &[u8]) -> bool {
    let is_count = |byte: &&u8| byte.is_ascii_digit() || **byte == b',';
    let len = after_brace.iter().take_while(is_count).count();
    len > 0 && after_brace.get(len) == Some(&b'}')
}

/// What follows the bracket expression whose members come first in `rest`.
fn skip_bracket(mut rest: &[u8]) -> &[u8] {
    loop {
        let member_len = match rest {
            [] => return rest,
            [b'[', kind @ (b':' | b'.' | b'='), name @ ..] => {
                let end = name.windows(2).position(|pair| pair == [*kind, b']']);
                end.map_or(1, |name_len| name_len + 4)
            }
            _ => 1,
        };
        rest = &rest[member_len..];
        if let [b']', after @ ..] = rest {
            return after;
        }
    }
}
