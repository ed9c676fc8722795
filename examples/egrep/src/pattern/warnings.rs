//! GNU's warning about a repeat with nothing to repeat, as in `*.txt` or `(?:a)`. Such a pattern
//! is valid, but was most likely meant as a glob or for another dialect.

/// The first operator at the start of an expression in `pattern`, which is a valid ERE.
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
