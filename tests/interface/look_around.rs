//! Look-around, atomic groups and backreferences through the macros.

use regex_aot::dynamic::{Builder, Engine, ErrorKind, Syntax};
use regex_aot::{FromRegex, Regex, Status, StreamError, const_dfa, dfa, dfa_set};

fn found<'h>(regex: &Regex, haystack: &'h str) -> Vec<&'h str> {
    regex.find_iter(haystack).map(|m| m.as_str()).collect()
}

fn fancy(pattern: &str) -> Builder {
    Builder::new(pattern).syntax(Syntax::Fancy)
}

/// The groups of the first match, after group 0.
fn groups(builder: Builder, haystack: &str) -> Vec<Option<&str>> {
    let captures = builder.build().unwrap().captures(haystack).expect("a match");
    captures.iter().skip(1).map(|m| m.map(|m| m.as_str())).collect()
}

#[test]
fn the_default_syntax_has_look_around_and_atomic_groups() {
    assert_eq!(found(&dfa!(r"\w+(?=, )"), "ab, cd,ef, "), ["ab", "ef"]);
    assert_eq!(found(&dfa!(r"(?<=\$\s*)\d+(?!\d|%)"), "$ 12 34 $56% $7"), ["12", "7"]);
    assert_eq!(found(&dfa!("a(?>bc|b)c"), "abc abcc"), ["abcc"]);
    assert_eq!(dfa!(r"\B(?=(?:\d{3})+$)").replace_all("1234567", ","), "1,234,567");
}

#[test]
fn text_that_only_looks_like_an_opening_keeps_its_meaning() {
    assert_eq!(found(&dfa!(r"[(?=]+(?=a)"), ":(?=a"), ["(?="]);
    assert_eq!(found(&dfa!(r"[(?!-#]+(?<!\()"), ":\"#("), ["\"#"]);
    assert_eq!(found(&dfa!(r"\(?<=(?=a)"), "i:a (<=a"), ["(<="]);
}

#[test]
fn a_repeat_is_possessive_only_under_fancy() {
    assert!(dfa!("a++a").is_match("aa"));
    assert!(!dfa!("a++a", syntax = fancy).is_match("aa"));
}

#[test]
fn the_fancy_dialect() {
    let cases = [
        (r"\h+\e", "xF0\x1B", "F0\x1B"),
        ("{ a{,2}}", "{ aa}", "{ aa}"),
        ("(?x) a (?#no) [ ] b # c", "a b", "a b"),
        (r"a\Z", "ab a\n\n", "a"),
        (r"\R{2}", "\r\n.\n\u{2028}", "\n\u{2028}"),
        (r"\N\O", "\na\n", "a\n"),
        (r"\p{Alnum}\p{^Blank}[\P{word}]", "a - éb-", "éb-"),
        (r"(?<q>[ab])(?'r'c)\k<q>(?P=r)\k<-2>", "acbca bcbcb", "bcbcb"),
        (r"(?i)(k)\1", "k\u{212A}", "k\u{212A}"),
        (r"(?:\2b|(x)?(a))+", "aab", "aab"),
        ("a(*FAIL)|b", "ab", "b"),
        (r"(?=(a|ab))\1c", "abc ac", "ac"),
    ];
    for (pattern, haystack, expected) in cases {
        let first = fancy(pattern).build().unwrap().find(haystack).map(|m| m.as_str());
        assert_eq!(first, Some(expected), "{pattern}");
    }
}

#[test]
fn groups_in_look_around() {
    assert_eq!(groups(fancy(r"(?=(\w+))(.)(?!(x))"), "abc"), [Some("abc"), Some("a"), None]);
    assert_eq!(groups(fancy("(?:(?=(a)|b).)*"), "ab"), [Some("a")]);
    // A fixed length is read forwards, and a varying one backwards.
    assert_eq!(groups(fancy(r"(?<=(\w){2})!"), "ab!"), [Some("b")]);
    assert_eq!(groups(fancy(r"(?<=(\d+)(\d+))!"), "1234!"), [Some("1"), Some("234")]);
    assert_eq!(groups(fancy(r"(?<=([ab]) +)\1"), "a b  b"), [Some("b")]);
}

#[test]
fn groups_may_share_a_name() {
    let regex = dfa!(r"id=(?<n>\d+)|#(?<n>\d+)", syntax = fancy);
    assert_eq!(regex.replace_all("id=1 #42", "<$n>"), "<1> <42>");

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"id=(?<n>\d+)|#(?<n>\d+)", syntax = fancy)]
    struct Id {
        n: Option<u8>,
    }
    assert_eq!(Id::parse("#42"), Ok(Id { n: Some(42) }));
}

#[test]
fn any_backreference_under_backtrack() {
    let doubled = dfa!(r"(?i)\b(\w+) \1\b", syntax = fancy, engine = backtrack);
    assert_eq!(found(&doubled, "the theme Мир мир"), ["Мир мир"]);
    assert_eq!(found(&dfa!(r"(a*)*b\1", syntax = ere, engine = backtrack), "aaba"), ["aaba"]);
}

#[test]
fn sixty_four_values_need_no_backtracking() {
    assert!(fancy(r"([a-h]{2})\1").build().unwrap().is_match("ahah"));
    let error = fancy(r"([a-h]{2}|z)\1").build().unwrap_err().to_string();
    assert!(error.contains("add `engine = backtrack`") && error.ends_with("    ^^"), "{error}");
}

#[test]
fn what_is_refused_is_named() {
    let cases = [
        (r"\((?:[^()]|(?R))*\)", "recursion"),
        (r"(a)(?1)", "recursion"),
        (r"(?<x>a)\g<x>", "recursion"),
        ("(a)?(?(1)b|c)", "conditionals"),
        (r"\Ga", r"`\G`"),
        (r"a\Kb", r"`\K`"),
        ("a(*SKIP)", "control verbs"),
        (r"(a\1)", "inside the group"),
        ("(?<=a++)b", "fixed length"),
        (r"(?<=(a+)\1)", "varying length"),
    ];
    for (pattern, name) in cases {
        let error = fancy(pattern).engine(Engine::Backtrack).build().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported, "{error}");
        assert!(error.to_string().contains(name) && error.to_string().ends_with('^'), "{error}");
    }
    for pattern in
        ["(?=a", "a)", r"\2(a)", r"\k<x>", "a**", "[a", r"\x{110000}", "(?z)", "a{2,1}", "(?#"]
    {
        let error = fancy(pattern).build().unwrap_err();
        assert!(error.kind() == ErrorKind::Syntax && error.to_string().ends_with('^'), "{error}");
    }
}

#[test]
fn sets() {
    let set = dfa_set!([r"\w+(?=\(\))", r"(?<=let )\w+", r#"(["']).*?\1"#], syntax = fancy);
    let text = r#"let x = f() + '"'"#;
    let tokens = Vec::from_iter(set.find_iter(text).map(|m| (m.pattern(), m.as_str())));
    assert_eq!(tokens, [(1, "x"), (0, "f"), (2, r#"'"'"#)]);
    assert_eq!(Vec::from_iter(set.matches("let g()").iter()), [0, 1]);
}

#[test]
fn typed_groups() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?<=\$)(?<dollars>\d++)(?=\.(?<cents>\d\d))(?!(?<never>x))", syntax = fancy)]
    struct Price {
        dollars: u32,
        cents: u8,
        never: Option<char>,
    }
    assert_eq!(Price::parse("3.10 or $4.25"), Ok(Price { dollars: 4, cents: 25, never: None }));
}

#[test]
fn constants() {
    const {
        assert!(const_dfa!(r"^(?=.*\d)(?=.*[a-z]).{4,}$").is_match("ab1c"));
        assert!(!const_dfa!(r"(?<!ab)c").is_match("abc"));
        let found = const_dfa!(r"(?<=id=)\d+(?=.*!)").find("7 id=42 x!").unwrap();
        assert!(found.start() == 5 && found.end() == 7);
    }
}

#[test]
fn a_scanner_holds_text_back_within_its_limit() {
    let (regex, mut starts) = (dfa!("a(?=.*z)"), Vec::new());
    let mut scanner = regex.scanner().with_limit(5000);
    for chunk in ["a", &"b".repeat(3000), &"b".repeat(1990), "z", &"\n".repeat(9000), "a"] {
        scanner.feed(chunk.as_bytes(), |m| starts.push(m.start())).unwrap();
    }
    assert_eq!(starts, [0]);
    let outcome = scanner.feed(&[b'b'; 5000], |_| {});
    assert!(
        matches!(outcome, Err(StreamError::LimitExceeded { start: 13_992, .. })),
        "{outcome:?}"
    );
}

#[test]
fn a_stream_needs_no_text_for_unbounded_look_around() {
    let regex = dfa!("(?<=z.*)a(?=.*y)");
    let mut stream = regex.stream();
    assert_eq!(
        ["z", "bbb", "a", "bbb"].map(|chunk| stream.feed(chunk.as_bytes())),
        [Status::Pending; 4]
    );
    assert_eq!(stream.feed(b"y"), Status::Match);
}

#[test]
fn a_replacement_in_a_stream_sees_groups_outside_the_match() {
    let mut output = Vec::new();
    dfa!(r"(?<=(\w))-(?=(\w))").replace_reader(&b"a-b"[..], &mut output, "<$2$1>").unwrap();
    assert_eq!(output, b"a<ba>b");
}
