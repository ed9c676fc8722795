//! A regex made of several patterns, by `Builder::any_of`.

use regex_aot::Captures;
use regex_aot::dynamic::{Builder, Syntax};
use regex_aot_compiler::options::Options;
use regex_aot_compiler::syntax::join;

const SHARING_A_NAME: [&str; 2] = [r"id=(?<n>\d+)", r"#(?<n>\d+)"];

#[test]
fn a_shared_name_means_the_group_that_took_part() {
    let id = Builder::any_of(SHARING_A_NAME).build().unwrap();
    assert_eq!(id.replace_all("id=1 #42", "<$n>"), "<1> <42>");
    assert_eq!(id.replace_all("id=1 #42", |groups: &Captures| groups["n"].to_owned()), "1 42");
    assert_eq!(id.captures("#42").unwrap().name("n").unwrap().range(), 1..3);

    let mut written = Vec::new();
    id.replace_reader(&b"id=1 #42"[..], &mut written, "<${n}>").unwrap();
    assert_eq!(written, b"<1> <42>");

    let bytes = Builder::any_of(SHARING_A_NAME).build_bytes().unwrap();
    assert_eq!(&bytes.captures(b"#42").unwrap()["n"], b"42");

    let unnamed_too = Builder::any_of(["(?<n>a)", "(?<n>b)", "c"]).build().unwrap();
    assert!(unnamed_too.captures("c").unwrap().name("n").is_none());
}

#[test]
fn the_text_has_the_meaning_of_the_regex() {
    const HAYSTACK: &str = "aA bB a b #42 id=1 ?<n> n\nab #";
    let spans = |groups: Captures| Vec::from_iter(groups.iter().map(|m| m.map(|m| m.range())));
    let lists: [&[&str]; 9] = [
        &[],
        &["a", "", "b|B"],
        &["(?i)a", "b"],
        &["a(?i)", "b", "(?-i)A"],
        &["(?x) a # the first letter", "b B"],
        &["(?i)a[#]?", r"\#"],
        &["( ?i)a # no flag without x", "b"],
        &[r"id=(?<n>\d+)", r"\#(?P<n>\d+)(?<m>)", "(?<m>a)(?<n>A)"],
        &["(?<n>b)", "[(?<n>)](?<n><)"],
    ];
    for (list, spaced) in lists.into_iter().flat_map(|list| [(list, false), (list, true)]) {
        let Ok(apart) = Builder::any_of(list).ignore_whitespace(spaced).build() else {
            assert_eq!((list[0], spaced), ("(?i)a[#]?", true));
            continue;
        };
        let text = join(list, &Options { ignore_whitespace: spaced, ..Options::default() });
        let joined = Builder::new(&text).ignore_whitespace(spaced).build().unwrap();
        let [expected, found] =
            [apart, joined].map(|regex| Vec::from_iter(regex.captures_iter(HAYSTACK).map(spans)));
        assert_eq!(found, expected, "{list:?} as {text:?}");
    }
    assert_eq!(join(&["cat", "dog"], &Options::default()), "cat|dog");
}

#[test]
fn backreferences_keep_their_groups_in_the_text() {
    let joined = |list: &[&str], syntax| join(list, &Options { syntax, ..Options::default() });
    assert_eq!(joined(&["(a)", r"(b)\1"], Syntax::Ere), "(a)\n(b)\\1");
    assert_eq!(
        joined(&["(?<n>a)(b)", r"(?<n>c)(d)\2(?P=n)\k<-1>"], Syntax::Fancy),
        r"(?<n>a)(b)|(?<n>c)(d)\k<4>\k<3>\k<4>"
    );
}
