//! Each ERE is compared with a pattern of the `regex` dialect that means the same.

use super::parse;
use crate::error::ErrorKind;
use crate::options::Options;

fn bytes() -> Options {
    Options { text: false, ..Options::default() }
}

fn c_locale() -> Options {
    Options { unicode: false, ..bytes() }
}

fn ignoring_case(options: Options) -> Options {
    Options { case_insensitive: true, ..options }
}

#[track_caller]
fn assert_same(options: &Options, pairs: &[(&str, &str)]) {
    for (ere, rust) in pairs {
        let mut parser = regex_syntax::ParserBuilder::new();
        let parser = parser.utf8(false).unicode(options.unicode);
        let expected = parser.build().parse(rust).unwrap();
        assert_eq!(parse(ere, options).unwrap().0, expected, "{ere}");
    }
}

#[track_caller]
fn assert_refused(options: &Options, pattern: &str, kind: ErrorKind, words: &str) {
    let error = parse(pattern, options).unwrap_err();
    assert_eq!(error.kind(), kind, "{pattern}");
    assert!(error.to_string().contains(words), "{pattern}: {error}");
}

#[test]
fn operators() {
    let pairs = [
        ("(a|b)*c", "(a|b)*c"),
        ("ab+(c(d))?", "ab+(c(d))?"),
        ("a{2}b{2,}c{,3}d{,}", "a{2}b{2,}c{0,3}d*"),
        ("a+?", "(?:a+)?"),
        ("a||b", "a||b"),
        ("(a)\n(b)c\n", "(a)|(b)c|"),
        (r"^\<a\b\B\>$\`\'", r"^\<a\b\B\>$\A\z"),
        (r"\w\W.", r"\w\W."),
    ];
    assert_same(&bytes(), &pairs);
}

#[test]
fn undefined_forms_follow_gnu() {
    let pairs = [
        ("*a|+b|{1}c", "a|b|c"),
        ("(?:a)", "(:a)"),
        ("^*a", "^*a"),
        ("a{1,", r"a\{1,"),
        ("a{ 1}", r"a\{ 1\}"),
        ("{2,1}", r"\{2,1\}"),
        ("a)", r"a\)"),
        (r"\d\t\0\/\.", r"dt0/\."),
    ];
    assert_same(&bytes(), &pairs);
}

#[test]
fn brackets() {
    let pairs = [
        ("[]a]", r"[\]a]"),
        ("[^]-a]", r"[^\]-a]"),
        (r"[\w]", r"[\\w]"),
        ("[a-c-]", r"[a-c\-]"),
        ("[--/]", r"[\--/]"),
        ("[a&&b[]", r"[a\&b\[]"),
        ("[[.a.]-c[=x=][.-.]]", r"[a-cx\-]"),
        ("[[:digit:]а-я]", "[0-9а-я]"),
        ("[:a-b:]", "[a-b:]"),
    ];
    assert_same(&bytes(), &pairs);
}

#[test]
fn named_classes_agree_on_ascii_in_both_locales() {
    let names = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";
    for name in names.split(' ') {
        let class = |options| super::Classes::new(&options).named(name).unwrap();
        let mut ascii = super::Classes::new(&c_locale()).named("print").unwrap();
        ascii.union(&super::Classes::new(&c_locale()).named("cntrl").unwrap());
        ascii.intersect(&class(bytes()));
        assert_eq!(ascii, class(c_locale()), "{name}");
    }
}

#[test]
fn the_c_locale_reads_bytes() {
    let pairs = [
        ("é*", r"\xC3\xA9*"),
        ("[é]", r"[\xC3\xA9]"),
        (r".[^a]\w\s\b", r".[^a]\w\s\b"),
        ("[\u{FDD0}\u{80}-\u{FDD0}\u{FF}]", r"[\x80-\xFF]"),
    ];
    assert_same(&c_locale(), &pairs);
    assert_same(&bytes(), &[("é\u{FDD0}\u{FF}+", r"é(?-u:\xFF)+")]);
}

#[test]
fn a_stray_byte_in_brackets_counts_only_at_the_end_of_a_range() {
    let pairs = [
        ("[\u{FDD0}\u{80}-\u{FDD0}\u{FF}]", r"[\x80-\xFF]"),
        ("[^a-\u{FDD0}\u{E9}]", "[^a-é]"),
        ("[ab\u{FDD0}\u{E9}[=\u{FDD0}\u{E8}=]]", "[ab]"),
    ];
    assert_same(&bytes(), &pairs);
}

#[test]
fn an_error_shows_a_stray_byte_by_its_value() {
    let shown = "\n    \\xE9[\\xFF-a]\n         ^^^^^^";
    assert_refused(&bytes(), "\u{FDD0}\u{E9}[\u{FDD0}\u{FF}-a]", ErrorKind::Syntax, shown);
}

#[test]
fn characters_with_the_same_upper_case_match() {
    let pairs = [
        ("σ1", "[Σσς]1"),
        ("ski", "[Ssſ][Kk][Iiı]"),
        ("\u{212A}ß", "\u{212A}ß"),
        ("[^a-c]", "[^a-cA-C]"),
    ];
    assert_same(&ignoring_case(bytes()), &pairs);
    let pairs = [("sié", r"[Ss][Ii]\xC3\xA9"), ("[[:upper:]]", "[a-zA-Z]")];
    assert_same(&ignoring_case(c_locale()), &pairs);
}

#[test]
fn line_options_choose_anchors_and_dot() {
    let mut options = bytes();
    options.multi_line = true;
    assert_same(&options, &[("^.$", "(?m)^.$")]);
    options.crlf = true;
    assert_same(&options, &[("^.$", "(?mR)^.$")]);
    options.dot_matches_new_line = true;
    assert_same(&options, &[(".", "(?s).")]);
}

#[test]
fn faults_are_named() {
    for (pattern, words) in [
        ("x(a\nb)", "unmatched (\n    x(a\n     ^"),
        ("[a\nb]", "unmatched ["),
        ("[^]", "unmatched ["),
        ("[[:alpha]", "unmatched ["),
        ("a\\", "trailing backslash"),
        ("a{}", "needs a count"),
        ("a{2,1}", "minimum is greater"),
        ("a{1,2,3}", "two counts"),
        ("(*)", "nothing to repeat"),
        ("[b-a]", "range end"),
        ("[a-c-e]", "range end"),
        ("[[:alpha:]-z]", "range end"),
        ("[[:foo:]]", "class name"),
        ("[^:alpha:]", "two pairs of brackets"),
        ("[[.ab.]]", "one character"),
    ] {
        assert_refused(&bytes(), pattern, ErrorKind::Syntax, words);
    }
    assert_refused(&bytes(), r"(a\1)", ErrorKind::Syntax, "backreference");
}

#[test]
fn text_never_matches_invalid_utf8() {
    let options = Options { text: true, ..c_locale() };
    for pattern in [".", "[^a]", r"\W", "é*"] {
        assert_refused(&options, pattern, ErrorKind::Syntax, "invalid UTF-8");
    }
    assert_same(&options, &[(r"[a-z]\w", r"[a-z]\w")]);
}

#[test]
fn limits_hold() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    assert!(parse(&nested(250), &bytes()).is_ok());
    let stacked = format!("a{}", "*".repeat(50_000));
    for pattern in [&nested(251), &nested(50_000), &stacked] {
        assert_refused(&bytes(), pattern, ErrorKind::TooBig, "limit of 250");
    }
    assert_refused(&bytes(), "a{4294967296}", ErrorKind::TooBig, "32767");
}
