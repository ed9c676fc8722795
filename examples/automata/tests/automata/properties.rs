//! What must hold of every automaton, on seeded random patterns and graphs.
//!
//! The judges share nothing with the program: they are the `regex` crate, and the plain definitions
//! written out below.

use crate::support::{ASSERTIONS, LETTERS, at_stage, nfa, random_automaton, random_pattern};
use automata_core::automaton::Automaton;
use automata_core::equivalence::difference;
use automata_core::stages::Stage;
use automata_core::symbols::{CharSet, Namer, Symbol};
use automata_core::{json, run};
use regex_aot_oracle::enumerate::strings;
use regex_aot_oracle::{Rng, settings};
use std::collections::BTreeSet;

const MAX_STATES: usize = 10_000;

/// `count` generators, or as many times more as `AUTOMATA_ROUNDS` says.
fn rounds(count: usize) -> impl Iterator<Item = Rng> {
    (0..count * settings::number("AUTOMATA_ROUNDS", 1))
        .map(|index| Rng::for_item(settings::seed(), index))
}

/// The states that some path reaches by reading `input`, in an automaton with no assertion.
fn reached(automaton: &Automaton, input: &str) -> BTreeSet<usize> {
    let follow = |states: &BTreeSet<usize>, takes: &dyn Fn(&Symbol) -> bool| -> BTreeSet<usize> {
        let edges = states.iter().flat_map(|&state| &automaton.states[state].edges);
        edges
            .filter(|edge| takes(&automaton.symbols[edge.symbol]))
            .map(|edge| edge.target)
            .collect()
    };
    let close = |mut states: BTreeSet<usize>| loop {
        let more = follow(&states, &|symbol| *symbol == Symbol::Epsilon);
        if more.is_subset(&states) {
            return states;
        }
        states.extend(more);
    };
    input.chars().fold(close([automaton.start].into()), |states, c| {
        close(follow(&states, &|symbol| symbol.chars().is_some_and(|chars| chars.contains(c))))
    })
}

fn accepts(automaton: &Automaton, input: &str) -> bool {
    reached(automaton, input).iter().any(|&state| automaton.states[state].accepts)
}

/// Moore's refinement, over a complete DFA.
fn distinct_states(dfa: &Automaton) -> usize {
    let mut blocks: Vec<usize> =
        dfa.states.iter().map(|state| usize::from(state.accepts)).collect();
    for _ in 0..dfa.states.len() {
        let signatures: Vec<(usize, Vec<usize>)> = (dfa.states.iter().zip(&blocks))
            .map(|(state, &block)| {
                (block, state.edges.iter().map(|edge| blocks[edge.target]).collect())
            })
            .collect();
        blocks = signatures
            .iter()
            .map(|own| signatures.iter().position(|other| other == own).unwrap())
            .collect();
    }
    BTreeSet::from_iter(blocks).len()
}

/// Checks each stage of `source` against the `expected` answer for each input, and for its own form.
fn check_stages(source: &Automaton, expected: &[(&String, bool)], namer: &Namer, case: &str) {
    for (stage, complete) in
        Stage::ALL.map(|stage| (stage, false)).into_iter().chain([(Stage::Minimal, true)])
    {
        let (automaton, case) = (at_stage(source, stage, complete), format!("{case} at {stage:?}"));
        let written = json::write(&automaton, None, namer);
        let read_back = json::read("written", &written).unwrap();
        assert_eq!(difference(source, &read_back, MAX_STATES), Ok(None), "{case}: {written}");
        if stage == Stage::Nfa {
            continue;
        }
        let only_reads = automaton.symbols.iter().all(|symbol| symbol.chars().is_some());
        assert!(only_reads, "{case} has an ε-edge or an assertion");
        for &(input, answer) in expected {
            assert_eq!(accepts(&automaton, input), answer, "{case} on {input:?}");
        }
        if stage == Stage::EpsilonFree {
            continue;
        }
        for state in &automaton.states {
            let mut read = CharSet::default();
            for chars in
                state.edges.iter().filter_map(|edge| automaton.symbols[edge.symbol].chars())
            {
                assert!(read.intersection(chars).is_empty(), "{case} is not deterministic");
                read = read.union(chars);
            }
            assert!(!complete || read == source.universe, "{case} is not complete");
        }
        if complete {
            assert_eq!(
                distinct_states(&automaton),
                automaton.states.len(),
                "{case} is not minimal"
            );
        }
    }
}

fn check_runs(source: &Automaton, expected: &[(&String, bool)], rng: &mut Rng, case: &str) {
    for wanted in [true, false] {
        let inputs: Vec<_> = expected.iter().filter(|&&(_, answer)| answer == wanted).collect();
        for _ in 0..inputs.len().min(2) {
            let (input, _) = rng.pick(&inputs);
            assert_eq!(
                run::simulate(source, input, false).unwrap().accepts,
                wanted,
                "{case} on {input:?}"
            );
            assert_eq!(
                run::backtrack(source, input, None).unwrap().accepts,
                wanted,
                "{case} on {input:?}"
            );
        }
    }
}

#[test]
fn every_stage_of_a_pattern_accepts_what_regex_does() {
    let (inputs, namer) = (strings(&LETTERS, 3), Namer::new(""));
    let mut fixed = ASSERTIONS.iter().map(|assertion| format!("(?s).?{assertion}.?"));
    for rng in &mut rounds(90).collect::<Vec<_>>() {
        let pattern = fixed.next().unwrap_or_else(|| random_pattern(rng, 3));
        let judge = regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        let expected: Vec<_> = inputs.iter().map(|input| (input, judge.is_match(input))).collect();
        check_stages(&nfa(&pattern), &expected, &namer, &pattern);
        check_runs(&nfa(&pattern), &expected, rng, &pattern);
    }
}

#[test]
fn every_stage_of_a_graph_accepts_what_its_paths_do() {
    let (inputs, namer) = (strings(&["a", "b"], 5), Namer::new(""));
    for mut rng in rounds(150) {
        let source = random_automaton(&mut rng, 7);
        let case = json::write(&source, None, &namer);
        let expected: Vec<_> =
            inputs.iter().map(|input| (input, accepts(&source, input))).collect();
        check_stages(&source, &expected, &namer, &case);
        check_runs(&source, &expected, &mut rng, &case);
    }
}

#[test]
fn dfa_states_are_the_distinct_sets_of_nfa_states_that_inputs_reach() {
    let inputs = strings(&["a", "b"], 4);
    for mut rng in rounds(100) {
        let source = random_automaton(&mut rng, 7);
        let dfa = at_stage(&source, Stage::Dfa, true);
        for input in &inputs {
            let state = &dfa.states[reached(&dfa, input).pop_first().unwrap()];
            assert_eq!(state.nfa_states, Some(source.names(reached(&source, input)).collect()));
        }
        let sets: BTreeSet<_> = dfa.states.iter().map(|state| &state.nfa_states).collect();
        assert_eq!(sets.len(), dfa.states.len());
    }
}

#[test]
fn a_difference_is_real_and_none_is_shorter() {
    let (inputs, mut lengths) = (strings(&["a", "b"], 6), BTreeSet::new());
    for mut rng in rounds(300) {
        let first = random_automaton(&mut rng, 8);
        let mut second = first.clone();
        second.states[rng.below(first.states.len())].edges.pop();
        let found = difference(&first, &second, MAX_STATES).unwrap();
        if let Some(found) = &found {
            assert_eq!(accepts(&first, &found.input), found.in_first);
            assert_ne!(accepts(&second, &found.input), found.in_first);
        }
        let length = found.map(|found| found.input.len()).filter(|&length| length <= 6);
        let shortest =
            inputs.iter().find(|input| accepts(&first, input) != accepts(&second, input));
        assert_eq!(length, shortest.map(String::len), "{first:?}\n{second:?}");
        lengths.insert(length);
    }
    assert!(lengths.len() > 4, "the cases are too much alike: {lengths:?}");
}

#[test]
fn the_name_of_a_class_means_exactly_that_class() {
    const PARTS: [&str; 22] = [
        r"\w",
        r"\d",
        r"\s",
        r"\p{Greek}",
        "[a-z]",
        "-",
        "&",
        "~",
        "^",
        "]",
        "[",
        "\\",
        ":",
        " ",
        "ε",
        "\0",
        "\u{8}",
        "\u{301}",
        "[%-']",
        r"[\x{D7FF}-\x{E000}]",
        r"\x{10FFFF}",
        "[+-.]",
    ];
    let parts = PARTS.map(|part| match part {
        "ε" => CharSet::of('ε'),
        _ => Symbol::parse(part).unwrap().chars().unwrap().clone(),
    });
    let mixtures = rounds(60).map(|mut rng| {
        (0..rng.within(2..=5)).fold(CharSet::default(), |set, _| match rng.below(6) {
            0 => set.complement(),
            1 => set.difference(&rng.pick(&parts)),
            _ => set.union(&rng.pick(&parts)),
        })
    });
    let namer = Namer::new(r"\p{Greek}");
    for symbol in parts.clone().into_iter().chain(mixtures).map(Symbol::Chars) {
        for text in [namer.label(&symbol), namer.in_file(&symbol)] {
            assert!(Symbol::parse(&text).as_ref() == Ok(&symbol), "{text}");
        }
    }
}
