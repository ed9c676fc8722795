//! Each command, as a user calls it. `docs` also checks every example in the manual.

use crate::support::{assert_contains, automata, fixture};

fn title(arguments: &[&str]) -> String {
    automata(0, arguments).lines().next().unwrap().into()
}

#[test]
fn minimal_states_are_counted_without_the_sink() {
    assert_eq!(title(&["show", "(a|b)*c"]), "minimal DFA: 2 states");
    assert_eq!(title(&["show", "(a|b)*c", "--complete"]), "minimal DFA: 3 states");
    assert_eq!(title(&["show", "(a|b)*a(a|b){11}"]), "minimal DFA: 4096 states");
    assert_eq!(title(&["show", "(?s).*", "--complete"]), "minimal DFA: 1 state");
    assert_eq!(title(&["show", r"a\bb"]), "minimal DFA: 1 state");
}

#[test]
fn a_match_that_ends_early_does_not_keep_states_apart() {
    // After `a` a search has found a match, and after `b` it has not.
    assert_eq!(title(&["show", r"a\B|ac|bc"]), "minimal DFA: 3 states");
}

#[test]
fn edges_have_readable_classes() {
    let heading = |pattern| {
        let table = automata(0, &["show", pattern]);
        let line = table.lines().nth(1).unwrap().split('│').next().unwrap();
        Vec::from_iter(line.split_whitespace().skip(1)).join(" ")
    };
    assert_eq!(heading(r"[a-z]\d\s"), r"[a-z] \d \s");
    assert_eq!(heading(r"\d\w"), r"\d [\w--\d]");
    assert_eq!(heading(r"[\w.+-]+@"), r"[\w+\-.] @");
    assert_eq!(heading(r"\p{Greek}\."), r"\p{Greek} \.");
    assert_eq!(heading(r"."), r"[^\n]");
    assert_eq!(heading(r"\W"), r"\W");
}

#[test]
fn run_accepts_only_the_whole_input() {
    for way in [&[][..], &["--backtrack"], &["--stage", "minimal"]] {
        let run = |status, input| automata(status, &[&["run", "(a|b)*c", input], way].concat());
        assert_eq!(run(0, "abbac"), "accept\n");
        for input in ["", "ab", "acc", "xac"] {
            assert_eq!(run(1, input), "reject\n");
        }
    }
    automata(0, &["run", "--", "-?[0-9]+", "-12"]);
    automata(0, &["run", "a|ab", "ab"]);
}

#[test]
fn run_names_a_character_outside_the_alphabet() {
    let verdict = automata(1, &["run", "--file", &fixture("textbook.json"), "ax"]);
    assert_eq!(verdict, "reject: 'x' is not in the alphabet\n");
}

#[test]
fn backtracking_ends_on_cycles_and_needs_no_deep_stack() {
    assert_contains(&automata(1, &["run", "(a*)*b", "aa", "--backtrack", "--trace"]), "ε-cycle");
    automata(1, &["run", "(a*)*b", &"a".repeat(20_000), "--backtrack"]);
}

#[test]
fn options_change_the_language() {
    automata(0, &["equiv", "ab", "[aA][bB]", "--case-insensitive"]);
    automata(0, &["equiv", r"\d", "[0-9]", "--unicode=false"]);
    automata(0, &["run", "a{,2}", "aa", "--syntax", "ere"]);
}

#[test]
fn equiv_prints_a_shortest_difference_and_whose_it_is() {
    assert_eq!(automata(0, &["equiv", "(a|b)*", "(a*b*)*"]), "equivalent\n");
    assert_eq!(automata(1, &["equiv", "a+", "a*"]), "different: only the second accepts \"\"\n");
    assert_eq!(
        automata(1, &["equiv", "(?s).", "."]),
        "different: only the first accepts \"\\n\"\n"
    );
    let file = fixture("textbook.json");
    assert_contains(&automata(1, &["equiv", "--file", &file, "a*b"]), r#"first accepts "a""#);
    assert_contains(&automata(1, &["equiv", "a*b", "--file", &file]), r#"second accepts "a""#);
}

#[test]
fn explain_prints_the_plan() {
    let plan = automata(0, &["explain", r"\w+@\w+"]);
    for part in ["engine:", "prefilter:", "table bytes", "when minimal", r"  \w", "ε-free NFA"] {
        assert_contains(&plan, part);
    }
    assert_contains(
        &automata(0, &["explain", "(a|b)*a(a|b){11}", "max_states = 50"]),
        "budget of 50 states",
    );
    assert_contains(&automata(0, &["explain", r"\xFF+é", "--bytes", "unicode = false"]), r"  \xFF");
}

#[test]
fn options_are_flags_or_in_the_syntax_of_the_macro() {
    let plan = automata(0, &["explain", "a+b", "longest, engine = nfa,"]);
    assert_eq!(plan, automata(0, &["explain", "a+b", "longest", "engine=nfa"]));
    assert_eq!(plan, automata(0, &["explain", "--longest", "a+b", "--engine", "nfa"]));
    assert_ne!(plan, automata(0, &["explain", "a+b"]));
    assert_eq!(
        automata(
            0,
            &[
                "expand",
                ".",
                r#"within_lines, line_terminator = b'\0', max_states = 1_000, engine = "table""#
            ]
        ),
        automata(
            0,
            &[
                "expand",
                ".",
                "within_lines, line_terminator = 0, max_states = 1000, engine = table"
            ]
        ),
    );
}

#[test]
fn expand_prints_what_the_compiler_emits() {
    let options = "engine = code".parse().unwrap();
    let plan = regex_aot_compiler::compile(&["[a-z]+;"], &options).unwrap();
    let emitted = regex_aot_compiler::emit::regex(&plan, "regex_aot::__private");
    let file = syn::parse_file(&format!(
        "const REGEX: regex_aot::Regex = <regex_aot::Regex>::__new({emitted});"
    ));
    assert_eq!(
        automata(0, &["expand", "[a-z]+;", "engine = code"]),
        prettyplease::unparse(&file.unwrap())
    );
}

#[test]
fn look_around_is_explained_but_not_drawn() {
    assert_contains(&automata(0, &["explain", r"(?<=id=)\d+"]), "look-around DFA");
    assert_contains(&automata(2, &["show", "a(?=b)"]), "automata explain");
}
