//! The oracle is only worth trusting if it is right, and if it notices what is wrong.

use regex_aot_oracle::generate::{self, Family};
use regex_aot_oracle::judge::{Faults, Judge, Wrong, ask_guarded};
use regex_aot_oracle::reference::Reference;
use regex_aot_oracle::shrink::{Trial, shrink};
use regex_aot_oracle::{
    Answer, Flag, Input, Question, Spec, Subject, conformance, rival, settings,
};

fn reference(spec: &Spec) -> Reference {
    Reference::new(spec).unwrap()
}

#[test]
fn the_reference_passes_the_conformance_cases() {
    let Some(cases) = conformance::load() else {
        return settings::report_skipped("the conformance cases");
    };
    for case in cases {
        if let Err(wrong) = case.check(&reference(&case.spec)) {
            panic!("{}: {wrong}", case.name);
        }
    }
}

#[test]
fn the_reference_agrees_with_regex() {
    let compare = |ours: &dyn Subject, theirs: &dyn Subject, question, haystack: &[u8]| {
        let got = ours.ask(question, haystack).unwrap();
        let expected = ask_guarded(theirs, question, haystack);
        expected.map_or(Ok(()), |expected| Wrong::unless_equal(question, haystack, &got, &expected))
    };
    let verdict = |Trial { spec, question, haystack }: &Trial| match rival::compile(spec) {
        Some(theirs) => compare(&reference(spec), &*theirs, *question, haystack),
        None => Ok(()),
    };
    let (mut faults, mut pairs, mut matched) = (Faults::default(), 0, 0);
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 100) {
        let spec = generate::spec(Family::Any, index);
        let Some(theirs) = rival::compile(&spec) else {
            continue;
        };
        let ours = reference(&spec);
        for Input { haystack, questions } in generate::inputs(&spec, index) {
            pairs += 1;
            matched += usize::from(
                ours.ask(Question::IsMatch(None), &haystack) == Some(Answer::Verdict(true)),
            );
            let mut questions = questions.into_iter();
            if let Some(question) =
                questions.find(|&q| compare(&ours, &*theirs, q, &haystack).is_err())
            {
                let small =
                    shrink(Trial { spec, question, haystack }, |trial| verdict(trial).is_err());
                faults.add(format!("{}: {}", small.spec.call(&[]), verdict(&small).unwrap_err()));
                break;
            }
        }
    }
    faults.assert_none();
    assert!((30..=80).contains(&(100 * matched / pairs)), "{matched} of {pairs} haystacks match");
}

#[test]
fn the_reference_knows_the_options_that_regex_lacks() {
    use Flag::*;
    let cases: [(&str, &[Flag], &str, &str); 9] = [
        ("a|ab", &[Longest], "abab", "[[Some(0..2)], [Some(2..4)]]"),
        ("(a*?)(a*)", &[Longest], "aa", "[[Some(0..2), Some(0..0), Some(0..2)]]"),
        ("a|ab|-", &[WholeWords], "ab aé - -a", "[[Some(0..2)], [Some(7..8)], [Some(10..11)]]"),
        (r"\A[^x]+\z", &[WithinLines], "a\r\nb", "[[Some(0..2)], [Some(3..4)]]"),
        (".+", &[WithinLines, Crlf], "a\rb\r\nc\r", "[[Some(0..3)], [Some(5..7)]]"),
        ("", &[WithinLines, Crlf], "\r\n", "[[Some(0..0)]]"),
        ("^$", &[WithinLines], "a\n\nb\n", "[[Some(2..2)]]"),
        ("", &[WithinLines], "", "[]"),
        ("a", &[WithinLines, FullMatch], "aa\na", "[[Some(3..4)]]"),
    ];
    for (pattern, flags, haystack, expected) in cases {
        let spec = Spec { flags: flags.to_vec(), ..Spec::new(pattern) };
        let got = reference(&spec).ask(Question::CapturesIter, haystack.as_bytes());
        assert_eq!(format!("{got:?}"), format!("Some(Groups({expected}))"), "{spec:?}");
    }
}

#[test]
fn a_wrong_engine_is_caught_and_its_input_shrunk() {
    let fails = |trial: &Trial| {
        let wrong_engine = reference(&trial.spec.clone().with(Flag::Longest));
        let judge = Judge::new(&trial.spec).unwrap();
        judge.case(trial.question, &trial.haystack).check(&wrong_engine).is_err()
    };
    let trial = Trial {
        spec: Spec::new("[0-9]+ (?:cat|cats|dog)").with(Flag::MultiLine),
        question: Question::FindIter,
        haystack: b"there were 12 cats and 1 dog".to_vec(),
    };
    assert!(fails(&trial));
    let small = shrink(trial, fails);
    assert!(fails(&small));
    assert!(small.spec.flags.is_empty(), "{small:?}");
    assert!(small.spec.patterns[0].len() <= 8 && small.haystack.len() <= 4, "{small:?}");
}

#[test]
fn a_panic_is_a_wrong_answer() {
    let broken = |_: Question, _: &[u8]| -> Option<Answer> { panic!("out of order") };
    let judge = Judge::new(&Spec::new("a")).unwrap();
    let wrong = judge.case(Question::FindIter, b"a").check(&broken).unwrap_err();
    assert!(wrong.to_string().contains("out of order"), "{wrong}");
}
