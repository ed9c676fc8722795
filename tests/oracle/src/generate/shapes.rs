//! Patterns of the shapes that a planner has special plans for, which random trees seldom take.

use super::tree::Writer;

type Shape = fn(&mut Writer<'_>) -> String;

const SHAPES: [Shape; 17] = [
    literals,
    literals,
    caseless_literals,
    around_literal,
    around_literal,
    class_run,
    class_run,
    fixed_length,
    bounded_gap,
    marked_class,
    blow_up,
    overshoot,
    fields,
    anchored,
    validated,
    tokens,
    repeated_phrase,
];

/// A random tree or a shape, at times with something beside it that must stop a shortcut.
pub(super) fn any(w: &mut Writer<'_>) -> String {
    if w.rng.one_in(3) {
        let depth = w.rng.within(1..=4);
        return w.several(1..=2, "|", |w| w.tree(depth));
    }
    let shape = w.rng.pick(&SHAPES)(w);
    match w.rng.below(16) {
        0 => format!("{}{}", w.assertion(), w.group(&shape)),
        1 => format!("{}{}", w.group(&shape), w.assertion()),
        2 => format!(r"\b{}\b", w.group(&shape)),
        3 => format!("{shape}|{}", w.tree(1)),
        4 => format!("{}{}{}", w.tree(0), w.group(&shape), w.tree(0)),
        5 => w.group(&shape),
        _ => shape,
    }
}

/// One of [`any`], respelled where that makes it an ERE too.
pub(super) fn ere(w: &mut Writer<'_>) -> String {
    #[rustfmt::skip]
    const RESPELLED: [(&str, &str); 11] = [
        ("(?:", "("), ("(?m:", "("), ("(?s:", "("), ("(?i:", "("), ("*?", "*"), ("+?", "+"),
        ("}?", "}"), (r"\d", "[0-9]"), (r"\w", "[0-9A-Za-z_]"), (r"\s", "[ \t]"), (r"\x20", " "),
    ];
    loop {
        let pattern =
            RESPELLED.iter().fold(any(w), |pattern, (from, to)| pattern.replace(from, to));
        if crate::ere::means_the_same(&pattern) {
            return pattern;
        }
    }
}

pub(super) fn literals(w: &mut Writer<'_>) -> String {
    let shortest = w.rng.pick(&[1, 2, 3, 4, 8]);
    let count = match w.rng.below(40) {
        0 => 200..=1200,
        1..=4 => 9..=100,
        5 => return dictionary(w),
        6..=8 => return w.word(10..=80),
        9..=11 => return w.word(1..=3).repeat(w.rng.within(2..=9)) + &w.word(0..=2),
        12..=20 => 1..=1,
        _ => 2..=8,
    };
    w.several(count, "|", |w| w.word(shortest..=shortest + 6))
}

/// Many long words that have little in common, which only a hashed scan tells apart.
fn dictionary(w: &mut Writer<'_>) -> String {
    let shortest = w.rng.within(5..=16);
    w.several(80..=300, "|", |w| {
        let len = shortest + w.rng.below(4);
        (0..len).map(|_| char::from(b'a' + w.rng.below(26) as u8)).collect()
    })
}

fn caseless_literals(w: &mut Writer<'_>) -> String {
    let most = w.rng.pick(&[1, 1, 5, 40]);
    format!("(?i:{})", w.several(1..=most, "|", |w| w.word(2..=10)))
}

/// A literal as the prefix, the suffix or the middle of a match.
fn around_literal(w: &mut Writer<'_>) -> String {
    let side = |w: &mut Writer<'_>| match w.rng.below(6) {
        0 => String::new(),
        1 => w.tree(2),
        2 => w.run() + &w.run(),
        _ => w.run(),
    };
    let core = w.several(1..=2, "|", |w| w.word(1..=6));
    format!("{}{}{}", side(w), w.group(&core), side(w))
}

/// A rare byte and a class that its bytes alone describe badly.
fn marked_class(w: &mut Writer<'_>) -> String {
    let mark = w.rng.pick(&[r"\(", r"\(", "_", " ", ""]);
    let class = w.rng.pick(&[r"\p{Lu}", r"\p{Lu}{2}", r"\d{3}", "[a-k]{3}"]);
    format!("{mark}{class}{}", w.run())
}

fn class_run(w: &mut Writer<'_>) -> String {
    let min = w.rng.pick(&[1, 1, 2, 3, 8, 12, 33, 70]);
    let count = match w.rng.below(5) {
        0 => format!("{{{min}}}"),
        1 => format!("{{{min},}}"),
        2 => format!("{{{min},{}}}", min + w.rng.within(1..=9)),
        _ => w.rng.pick(&["+", "+", "+", "*", "+?"]).to_owned(),
    };
    let head = if w.rng.one_in(4) { w.class() } else { String::new() };
    let class = if w.rng.one_in(4) { r"\w".to_owned() } else { w.class() };
    let (open, close) =
        w.rng.pick(&[("", ""), ("", ""), (r"\b", r"\b"), (r"\b", r"\b"), (r"\b", ""), ("", r"\b")]);
    format!("{open}{head}{class}{count}{close}")
}

fn fixed_length(w: &mut Writer<'_>) -> String {
    let body = w.several(1..=6, "", |w| {
        let field = format!("{}{{{}}}", w.class(), w.rng.pick(&[1, 1, 2, 4, 12]));
        w.group(&field) + &w.word(0..=1)
    });
    if w.rng.one_in(2) { format!("^{body}$") } else { body }
}

fn bounded_gap(w: &mut Writer<'_>) -> String {
    let gap = |w: &mut Writer<'_>| {
        let class = if w.rng.one_in(2) { w.dot().to_owned() } else { w.class() };
        format!("{class}{{{},{}}}{}", w.rng.below(3), w.rng.pick(&[3, 8, 20, 70]), w.laziness())
    };
    let (head, core, tail) = (w.tree(0), w.word(2..=6), w.tree(0));
    format!("{head}{}{core}{}{tail}", gap(w), gap(w))
}

/// Patterns whose forward or reverse DFA is exponential.
fn blow_up(w: &mut Writer<'_>) -> String {
    let count = w.rng.pick(&[3, 6, 9, 14, 20, 40, 70, 140]);
    let (letter, class) = (w.word(1..=1), format!("[{}]", w.word(6..=6)));
    match w.rng.below(5) {
        0 => format!("{class}*{letter}{}{{{count}}}", w.group(&class)),
        1 => format!("{letter}{class}{{{count}}}{}", w.class()),
        2 => format!("{class}{{{count}}}{}{class}*", w.group(&letter)),
        3 => format!("{}{}{{{count}}}{}", w.class(), w.dot(), w.class()),
        _ => format!("{}{{{}}}", w.group(&format!("{}*{letter}", w.dot())), count.min(14)),
    }
}

/// An attempt runs far past the match that wins in the end, as in `x.*y|x`.
fn overshoot(w: &mut Writer<'_>) -> String {
    let (short, end) = (w.word(1..=2), w.tree(0));
    let filler = if w.rng.one_in(2) { w.dot().to_owned() } else { w.class() };
    match w.rng.below(3) {
        0 => format!("{short}{filler}*{}{end}|{short}", w.laziness()),
        1 => format!("{filler}*{end}|{}", w.class()),
        _ => format!("{short}{}?", w.group(&format!("{filler}+{end}"))),
    }
}

/// A record with separators, as in a log line. Some have more groups than fit inline.
fn fields(w: &mut Writer<'_>) -> String {
    let separator = w.rng.pick(&[";", ",", r"\x20"]);
    let most = w.rng.pick(&[3, 3, 6, 30]);
    let record = w.several(2..=most, separator, |w| match w.rng.below(5) {
        0 | 1 => format!("([[:ascii:]&&[^{separator}]]*)"),
        2 => format!("({}+)?", w.class()),
        3 => format!("({}*{})", w.dot(), w.laziness()),
        _ => format!("({}+)", w.class()),
    });
    format!("{}{record}{}", w.rng.pick(&["", "^"]), w.rng.pick(&["", "$"]))
}

fn anchored(w: &mut Writer<'_>) -> String {
    let body = w.several(1..=4, "", |w| if w.rng.one_in(2) { w.run() } else { w.tree(1) });
    let (open, close) =
        w.rng.pick(&[("^", ""), ("", "$"), ("^", "$"), ("(?m:^)", ""), ("", "(?m:$)")]);
    format!("{open}{body}{close}")
}

/// A few forms of fixed length that end the haystack, as for a date or a file's extension.
fn validated(w: &mut Writer<'_>) -> String {
    let part = |w: &mut Writer<'_>| match w.rng.below(4) {
        0 => format!("(?:{})", w.several(2..=3, "|", |w| w.word(1..=4))),
        1 => w.word(1..=3),
        _ => format!("{}{{{}}}", w.rng.pick(&["[0-9]", r"\d", "[a-f0-5]"]), w.rng.within(1..=6)),
    };
    let body = w.several(1..=4, "", part);
    format!("{}{body}$", w.rng.pick(&["^", "^", "", r"\b"]))
}

/// One rule of a lexer or a secret scanner.
pub(super) fn token(w: &mut Writer<'_>) -> String {
    match w.rng.below(8) {
        0 => w.run(),
        1 | 2 => format!(r"\b{}\b", w.word(2..=7)),
        3 | 4 => w.word(3..=7) + &w.run(),
        5 => w.run() + &w.word(3..=7),
        _ => w.word(1..=6),
    }
}

fn tokens(w: &mut Writer<'_>) -> String {
    let most = w.rng.pick(&[4, 12, 40]);
    w.several(2..=most, "|", |w| {
        let token = token(w);
        w.group(&token)
    })
}

fn repeated_phrase(w: &mut Writer<'_>) -> String {
    let phrase = w.several(1..=3, "", |w| w.class() + w.rng.pick(&["", "+", "*", "?"]));
    w.group(&phrase) + &w.repeat(10)
}
