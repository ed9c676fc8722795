//! Under `within_lines`, a terminator ends a line and does not start one.

use regex_aot::dynamic::{Builder, Engine};
use regex_aot::{const_dfa, dfa, dfa_set};

#[test]
fn no_line_follows_the_last_terminator() {
    let cases: [(&str, bool, &str, &[usize]); 10] = [
        ("^$", false, "a\nb\n", &[]),
        ("^$", false, "a\n\n", &[2]),
        ("^$", false, "", &[]),
        ("", false, "", &[]),
        ("", false, "a", &[0, 1]),
        ("x*", false, "a\n", &[0, 1]),
        ("$|a", false, "\nb\n", &[0, 2]),
        (r"\B", false, "a\n", &[]),
        ("^", true, "a\r\n\r\n", &[0, 3]),
        ("", true, "\r\n\r", &[0, 2, 3]),
    ];
    for engine in [Engine::Auto, Engine::Table, Engine::Nfa, Engine::Lazy, Engine::Backtrack] {
        for (pattern, crlf, haystack, starts) in cases {
            let builder = Builder::new(pattern).within_lines(true).crlf(crlf).engine(engine);
            let (regex, case) = (builder.build().unwrap(), (engine, pattern, haystack));
            assert_eq!(Vec::from_iter(regex.find_iter(haystack).map(|m| m.start())), starts);
            assert_eq!(regex.shortest_match(haystack), starts.first().copied(), "{case:?}");

            let (mut stream, mut scanner, mut found) = (regex.stream(), regex.scanner(), vec![]);
            for chunk in haystack.as_bytes().chunks(1) {
                stream.feed(chunk);
                scanner.feed(chunk, |m| found.push(m.start() as usize)).unwrap();
            }
            scanner.finish(|m| found.push(m.start() as usize)).unwrap();
            assert_eq!((stream.finish(), &found[..]), (!starts.is_empty(), starts), "{case:?}");
        }
    }
}

#[test]
fn nor_in_any_macro() {
    const _: () = assert!(!const_dfa!("^$", within_lines).is_match("a\nb\n"));
    const _: () = assert!(const_dfa!("^$", within_lines).is_match("a\n\n"));
    assert_eq!(dfa!("^$", within_lines).find("a\nb\n"), None);
    assert_eq!(dfa!("^", within_lines).replace_all("a\nb\n", "> "), "> a\n> b\n");
    assert!(!dfa!("a*", within_lines, full_match, line_terminator = 0).is_match("b\0"));
    assert!(dfa_set!(["^$", "a"], within_lines).matches("a\n").iter().eq([1]));
}
