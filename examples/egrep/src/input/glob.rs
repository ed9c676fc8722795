//! Shell wildcards as `fnmatch` reads them with no flags: `*` takes slashes and dots too, and no
//! glob is invalid. The glob crates differ on these points, or bring a regex engine along.

#[derive(Debug)]
pub struct Glob(Vec<Token>);

#[derive(Debug)]
enum Token {
    Star,
    /// One character. `?` is the negation of no members.
    OneOf {
        members: Vec<Member>,
        negated: bool,
    },
}

#[derive(Debug)]
enum Member {
    Range(char, char),
    Class(fn(char) -> bool),
}

impl Glob {
    pub fn new(glob: &[u8]) -> Glob {
        let chars: Vec<char> = String::from_utf8_lossy(glob).chars().collect();
        let (mut rest, mut tokens) = (&chars[..], Vec::new());
        let one_of = |members, negated| Token::OneOf { members, negated };
        let literal = |c| one_of(vec![Member::Range(c, c)], false);
        loop {
            let (token, after) = match rest {
                [] => return Glob(tokens),
                ['*', after @ ..] => (Token::Star, after),
                ['?', after @ ..] => (one_of(Vec::new(), true), after),
                ['[', after @ ..] => bracket(after).unwrap_or((literal('['), after)),
                ['\\', c, after @ ..] | [c, after @ ..] => (literal(*c), after),
            };
            tokens.push(token);
            rest = after;
        }
    }

    /// Only the last star ever needs to take more, so this is at worst quadratic.
    pub fn fits(&self, name: &str) -> bool {
        let (mut tokens, mut rest) = (&self.0[..], name.chars());
        let mut after_star = None;
        loop {
            if let [Token::Star, later @ ..] = tokens {
                tokens = later;
                after_star = Some((later, rest.clone()));
                continue;
            }
            match (tokens, rest.next(), &mut after_star) {
                ([], None, _) => return true,
                ([Token::OneOf { members, negated }, later @ ..], Some(c), _)
                    if members.iter().any(|member| member.holds(c)) != *negated =>
                {
                    tokens = later;
                }
                (_, Some(_), Some((later, untaken))) => {
                    untaken.next();
                    (tokens, rest) = (later, untaken.clone());
                }
                _ => return false,
            }
        }
    }
}

impl Member {
    fn holds(&self, c: char) -> bool {
        match *self {
            Member::Range(low, high) => (low..=high).contains(&c),
            Member::Class(holds) => holds(c),
        }
    }
}

/// Reads what follows a `[`. `None` if nothing closes it.
fn bracket(text: &[char]) -> Option<(Token, &[char])> {
    let negated = matches!(text, ['!' | '^', ..]);
    let (mut rest, mut members) = (&text[usize::from(negated)..], Vec::new());
    loop {
        let (member, after) = class(rest).or_else(|| range(rest))?;
        members.push(member);
        match after {
            [']', after @ ..] => return Some((Token::OneOf { members, negated }, after)),
            _ => rest = after,
        }
    }
}

fn range(text: &[char]) -> Option<(Member, &[char])> {
    let (['\\', low, after @ ..] | [low, after @ ..]) = text else {
        return None;
    };
    Some(match after {
        ['-', ']', ..] => (Member::Range(*low, *low), after),
        ['-', '\\', high, after @ ..] | ['-', high, after @ ..] => {
            (Member::Range(*low, *high), after)
        }
        _ => (Member::Range(*low, *low), after),
    })
}

fn class(text: &[char]) -> Option<(Member, &[char])> {
    let text = text.strip_prefix(&['[', ':'])?;
    let len = text.windows(2).position(|pair| pair == [':', ']'])?;
    let holds: fn(char) -> bool = match String::from_iter(&text[..len]).as_str() {
        "alnum" => char::is_alphanumeric,
        "alpha" => char::is_alphabetic,
        "blank" => |c| c == ' ' || c == '\t',
        "cntrl" => char::is_control,
        "digit" => |c| c.is_ascii_digit(),
        "graph" => |c| !c.is_control() && !c.is_whitespace(),
        "lower" => char::is_lowercase,
        "print" => |c| !c.is_control(),
        "punct" => |c| c.is_ascii_punctuation(),
        "space" => char::is_whitespace,
        "upper" => char::is_uppercase,
        "xdigit" => |c| c.is_ascii_hexdigit(),
        _ => return None,
    };
    Some((Member::Class(holds), &text[len + 2..]))
}

#[cfg(test)]
mod tests {
    use super::Glob;

    #[test]
    fn globs_fit_whole_names() {
        for (glob, fitting, other) in [
            ("*.c", ".a/b.c", "a.cc"),
            ("a*b**c", "abcbc", "abcb"),
            ("?.é", "ß.é", ".é"),
            ("[!a-c]x", "dx", "bx"),
            ("[]a-]", "-", "b"),
            ("[^[:digit:]x]", "a", "7"),
            (r"\*[a", "*[a", "x[a"),
        ] {
            let compiled = Glob::new(glob.as_bytes());
            assert!(compiled.fits(fitting), "{glob} on {fitting}");
            assert!(!compiled.fits(other), "{glob} on {other}");
        }
    }
}
