//! Every method of a set against its rules run one at a time, on random sets and on real ones.

use regex_aot::__private::simd::limit_level;
use regex_aot::StreamMatch;
use regex_aot::dynamic::Error;
use regex_aot::source::Owned;
use regex_aot_differential::{LEVELS, Suite, builder};
use regex_aot_oracle::chunking::ChunkReader;
use regex_aot_oracle::generate::{self, Family, Haystacks};
use regex_aot_oracle::judge::{Faults, Judge, guarded};
use regex_aot_oracle::question::{Groups, as_text};
use regex_aot_oracle::{Answer, Chunking, Hit, Question, Rng, Spec, Tuning, settings};
use std::fs;
use std::ops::RangeInclusive;

const AUTO: Tuning = Tuning::engine("auto");

/// A match with its groups.
type Captured = (usize, Groups);

/// What each method said of one haystack.
struct Results {
    is_match: bool,
    matches: Vec<usize>,
    find_iter: Vec<Hit>,
    find_all: Vec<Hit>,
    first_rule: Option<Captured>,
    captures: Option<Captured>,
    captures_iter: Vec<Captured>,
    /// `is_match_at` and `find_at`, from the offset given.
    from_offset: (bool, Option<Hit>),
    /// `stream` and `find_reader`.
    in_chunks: (bool, Vec<Hit>),
}

/// A compiled set, as a function of a haystack, an offset and a way to cut it.
type Compiled = Box<dyn Fn(&[u8], usize, Chunking) -> Results>;

macro_rules! methods_of {
    ($set:expr, $view:expr, $module:path) => {{
        use $module as api;
        let set = $set;
        Box::new(move |bytes: &[u8], at: usize, chunking: Chunking| {
            let (haystack, most) = ($view(bytes), (bytes.len() + 1) * (set.len() + 1));
            let hit = |m: api::PatternMatch<'_>| Hit(m.pattern(), m.start(), m.end());
            let groups = |c: api::Captures<'_>| {
                (c.pattern(), c.iter().map(|m| m.map(|m| m.range())).collect())
            };
            let (mut stream, mut read) = (set.stream(), Vec::new());
            chunking.cut(bytes).into_iter().for_each(|chunk| _ = stream.feed(chunk));
            let keep =
                |m: StreamMatch<'_>| read.push(Hit(m.pattern(), m.start() as _, m.end() as _));
            set.find_reader(ChunkReader::new(chunking, bytes), keep).expect("find_reader");
            Results {
                is_match: set.is_match(haystack),
                matches: set.matches(haystack).iter().collect(),
                find_iter: set.find_iter(haystack).take(most).map(hit).collect(),
                find_all: set.find_all(haystack).take(most).map(hit).collect(),
                first_rule: set.first_rule(haystack).map(groups),
                captures: set.captures(haystack).map(groups),
                captures_iter: set.captures_iter(haystack).take(most).map(groups).collect(),
                from_offset: (set.is_match_at(haystack, at), set.find_at(haystack, at).map(hit)),
                in_chunks: (stream.finish(), read),
            }
        }) as Compiled
    }};
}

/// The set as the planner makes it, and the strategies in its plan.
fn as_planned(spec: &Spec, tuning: Tuning) -> Result<(Compiled, Vec<&'static str>), Error> {
    let builder = builder(spec, tuning);
    if spec.text {
        let set = builder.build_set()?;
        let strategies = set.strategies().to_vec();
        return Ok((methods_of!(set, as_text, regex_aot), strategies));
    }
    let set = builder.build_bytes_set()?;
    let strategies = set.strategies().to_vec();
    Ok((methods_of!(set, std::convert::identity, regex_aot::bytes), strategies))
}

fn taken_apart(spec: &Spec) -> Compiled {
    let program = regex_aot_differential::taken_apart(spec);
    match spec.text {
        true => methods_of!(regex_aot::RegexSet::<Owned>::__new(program), as_text, regex_aot),
        false => {
            let set = regex_aot::bytes::RegexSet::<Owned>::__new(program);
            methods_of!(set, std::convert::identity, regex_aot::bytes)
        }
    }
}

/// Knows the right answers for a set: `regex`, and where we differ from it the reference matcher.
struct Judges {
    /// For the rules together. Real sets are too large for it.
    set: Option<Judge>,
    rules: Vec<Judge>,
}

fn agree(judge: &Judge, question: Question, haystack: &[u8], answer: Answer) -> Result<(), String> {
    let subject = move |_: Question, _: &[u8]| Some(answer.clone());
    judge.case(question, haystack).check(&subject).map_err(|wrong| wrong.to_string())
}

fn same<T: PartialEq + std::fmt::Debug>(method: &str, got: T, expected: T) -> Result<(), String> {
    if got == expected { Ok(()) } else { Err(format!("{method} gave {got:?}, not {expected:?}")) }
}

impl Judges {
    fn new(spec: &Spec, together: bool) -> Judges {
        let alone =
            |rule: &String| Spec { patterns: vec![rule.clone()], set: false, ..spec.clone() };
        let rules =
            spec.patterns.iter().map(|rule| Judge::new(&alone(rule)).expect("a valid rule"));
        Judges { set: Judge::new(spec).filter(|_| together), rules: rules.collect() }
    }

    fn check(&self, got: &Results, haystack: &[u8], at: usize) -> Result<(), String> {
        for (rule, judge) in self.rules.iter().enumerate() {
            let own = got.find_all.iter().filter(|hit| hit.0 == rule);
            let own = Answer::Hits(own.map(|hit| Hit(0, hit.1, hit.2)).collect());
            agree(judge, Question::FindIter, haystack, own)
                .map_err(|wrong| format!("find_all, rule {rule}: {wrong}"))?;
        }
        // Now that `find_all` is known to be right, most other answers follow from it.
        same("find_all is in order", got.find_all.is_sorted_by_key(|hit| (hit.1, hit.0)), true)?;
        let mut matching = Vec::from_iter(got.find_all.iter().map(|hit| hit.0));
        matching.sort_unstable();
        matching.dedup();
        same("matches", &got.matches, &matching)?;
        same("is_match", got.is_match, !matching.is_empty())?;
        same("stream", got.in_chunks.0, got.is_match)?;
        same("find_reader", &got.in_chunks.1, &got.find_iter)?;
        same("first_rule", got.first_rule.as_ref().map(|first| &first.0), matching.first())?;
        same("captures", got.captures.as_ref(), got.captures_iter.first())?;
        let whole =
            |(rule, groups): &Captured| groups[0].clone().map(|m| Hit(*rule, m.start, m.end));
        let spans = Vec::from_iter(got.captures_iter.iter().filter_map(whole));
        same("captures_iter", &spans, &got.find_iter)?;

        let each = got.captures_iter.iter().zip(&spans).map(|(found, hit)| (found, Some(hit.1)));
        for ((rule, groups), from) in got.first_rule.iter().map(|first| (first, None)).chain(each) {
            let answer = Answer::Groups(vec![groups.clone()]);
            agree(&self.rules[*rule], Question::Captures(from), haystack, answer)
                .map_err(|wrong| format!("groups of rule {rule}: {wrong}"))?;
        }
        let Some(set) = &self.set else {
            return same("find", got.find_iter.first(), got.find_all.first());
        };
        agree(set, Question::FindIter, haystack, Answer::Hits(got.find_iter.clone()))?;
        let (is_match, found) = got.from_offset;
        agree(set, Question::IsMatch(Some(at)), haystack, Answer::Verdict(is_match))?;
        agree(set, Question::Find(Some(at)), haystack, Answer::Hits(Vec::from_iter(found)))
    }
}

/// The random set number `index`, with the options of a random pattern.
fn random_set(family: Family, index: usize, sizes: RangeInclusive<usize>, rng: &mut Rng) -> Spec {
    let mut spec = Spec { set: true, ..generate::spec(family, index) };
    let wanted = rng.within(sizes);
    while spec.patterns.len() < wanted {
        let patterns = generate::spec(family, rng.below(1 << 30)).patterns;
        let more = Spec { patterns, ..spec.clone() };
        spec.patterns.extend(more.parse().into_iter().flat_map(|_| more.patterns.clone()));
    }
    spec
}

/// The first wrong answer that one of the `compiled` forms of `spec` gives on random haystacks.
fn first_fault(spec: &Spec, compiled: &[(&str, Compiled)], rng: &mut Rng) -> Option<String> {
    let (judges, haystacks) = (Judges::new(spec, true), Haystacks::new(spec));
    (0..settings::number("REGEX_AOT_HAYSTACKS", 8)).find_map(|_| {
        let (haystack, chunking) = (haystacks.draw(rng), Chunking::random(rng));
        let mut at = rng.within(0..=haystack.len());
        while spec.text && !as_text(&haystack).is_char_boundary(at) {
            at -= 1;
        }
        let level = limit_level(rng.pick(&LEVELS));
        compiled.iter().find_map(|(how, run)| {
            let checked = guarded(|| run(&haystack, at, chunking));
            let wrong = checked.and_then(|got| judges.check(&got, &haystack, at)).err()?;
            let (call, haystack) = (spec.call(&[]), haystack.escape_ascii());
            Some(format!("{call}, {how}, {level:?}, {chunking:?}, on b\"{haystack}\": {wrong}"))
        })
    })
}

#[test]
fn random_sets_agree_with_their_rules() {
    let mut faults = Faults::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 24) {
        let rng = &mut Rng::for_item(settings::seed() ^ 0x5E75, index);
        let spec =
            random_set(Family::Any, index, if index % 8 == 7 { 10..=14 } else { 1..=4 }, rng);
        let planned = as_planned(&spec, AUTO).expect("a valid set").0;
        let compiled = [("as planned", planned), ("taken apart", taken_apart(&spec))];
        first_fault(&spec, &compiled, rng).into_iter().for_each(|wrong| faults.add(wrong));
    }
    faults.assert_none();
}

#[test]
fn random_sets_with_look_around_agree_with_their_rules() {
    let (mut faults, mut by_rules) = (Faults::default(), 0);
    let sets = settings::number("REGEX_AOT_PATTERNS", 24);
    for index in 0..sets {
        let rng = &mut Rng::for_item(settings::seed() ^ 0x100C, index);
        let mut spec = random_set(Family::Forms, index, 1..=3, rng);
        // A mark gives the scan something to find.
        for rule in spec.patterns.iter_mut().step_by(2) {
            *rule = format!("{}(?:{rule})", rng.pick(&["", "b-c", "key"]));
        }
        spec.patterns.insert(rng.within(0..=spec.patterns.len()), "(k)ey+".into());
        // A backreference to a group with many values is refused.
        let planned = spec.parse().and_then(|_| as_planned(&spec, AUTO.budget(2)).ok());
        let Some((run, strategies)) = planned else { continue };
        by_rules += usize::from(strategies.contains(&"rules"));
        let fault = first_fault(&spec, &[("with no DFA", run)], rng);
        fault.into_iter().for_each(|wrong| faults.add(wrong));
    }
    faults.assert_none();
    assert!(2 * by_rules > sets, "only {by_rules} of {sets} sets were taken apart");
}

#[test]
fn a_window_follows_a_star_that_a_literal_also_leads_to() {
    let rule = "F;([^a]+);F;F;F".replace('F', "[[:ascii:]&&[^;]]*");
    let run = taken_apart(&Spec { set: true, ..Spec::new(rule) });
    assert_eq!(run(b";.1.;<<.;.;c", 0, Chunking::Every(3)).find_all, [Hit(0, 0, 12)]);
}

#[test]
fn a_chunk_may_end_inside_a_character_of_a_match() {
    let (word, padding) = ("key=夏洛夏洛夏洛夏洛", "-".repeat(64));
    let run = taken_apart(&Spec { set: true, text: false, ..Spec::new(word) });
    let haystack = format!("{padding}{word}{padding}");
    for cut in 64..64 + word.len() {
        let got = run(haystack.as_bytes(), 0, Chunking::CutAt(cut));
        assert_eq!(got.in_chunks, (true, vec![Hit(0, 64, 64 + word.len())]), "cut at {cut}");
    }
}

#[test]
fn large_alternations_agree_with_regex() {
    let mut suite = Suite::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 24) / 4 {
        let rng = &mut Rng::for_item(settings::seed() ^ 0xA175, index);
        let mut spec = Spec { set: false, ..random_set(Family::Any, index, 8..=12, rng) };
        // A mark in each branch gives the scan something to find.
        let marked = spec.patterns.iter().map(|rule| {
            let mark = rng.pick(&["ab", "b-c", "key", "é1"]);
            if rng.one_in(2) { format!("{mark}(?:{rule})") } else { format!("(?:{rule}){mark}") }
        });
        spec.patterns = vec![Vec::from_iter(marked).join("|")];
        if spec.parse().is_some() {
            suite.check(&spec, &[AUTO.budget(2)], &generate::inputs(&spec, index));
        }
    }
    let tally = suite.finish();
    assert!(2 * tally.strategies["rules"] > tally.compiled, "{tally:?}");
}

/// The rules of a file in the shared folder that are in `list`, and the lines of `strings` there.
fn real_rules(file: &str, list: Option<&str>) -> Option<(Spec, String)> {
    let Some(folder) = settings::shared_folder() else {
        settings::report_skipped("real rule sets");
        return None;
    };
    let read = |file| fs::read_to_string(folder.join("rules").join(file)).expect(file);
    let rule = |line: &str| {
        let rule: serde_json::Value = serde_json::from_str(line).expect("JSON");
        (rule["list"].as_str() == list).then(|| rule["pattern"].as_str().expect("text").to_owned())
    };
    let patterns = read(file).lines().filter_map(rule).collect();
    Some((Spec { patterns, set: true, text: true, flags: Vec::new() }, read("user-agents.txt")))
}

/// Checks `spec` on `haystacks`, and gives the number of rules that matched in any.
fn check_real(spec: &Spec, haystacks: impl Iterator<Item = Vec<u8>>) -> usize {
    let (judges, (run, strategies)) =
        (Judges::new(spec, false), as_planned(spec, AUTO).expect("a valid set"));
    assert!(strategies.contains(&"rules"), "{strategies:?}");
    let mut matched = std::collections::BTreeSet::new();
    for haystack in haystacks {
        let got = run(&haystack, 0, Chunking::CutAt(haystack.len() / 2));
        if let Err(wrong) = judges.check(&got, &haystack, 0) {
            panic!("on {:?}: {wrong}", as_text(&haystack));
        }
        matched.extend(got.matches);
    }
    matched.len()
}

#[test]
fn user_agent_rules_agree_with_regex() {
    let strings = settings::number("REGEX_AOT_HAYSTACKS", 40);
    for list in ["user_agent", "os", "device"] {
        let Some((spec, agents)) = real_rules("user-agent-rules.jsonl", Some(list)) else { return };
        let agents = agents.lines().step_by(agents.lines().count().div_ceil(strings));
        assert!(check_real(&spec, agents.map(Vec::from)) >= 5);
    }
}

/// Checks gitleaks' rules, every fourth of them between `before` and `after`, on haystacks of about
/// `len` bytes.
fn check_secret_rules(before: &str, after: &str, len: usize) {
    let Some((mut spec, _)) = real_rules("secrets.jsonl", None) else { return };
    for rule in spec.patterns.iter_mut().step_by(4) {
        *rule = format!("{before}(?:{rule}){after}");
    }
    let (haystacks, rng) = (Haystacks::new(&spec), &mut Rng::new(settings::seed()));
    let drawn =
        (0..settings::number("REGEX_AOT_HAYSTACKS", 20)).map(|_| haystacks.draw_about(len, rng));
    assert!(check_real(&spec, drawn) >= 5);
}

#[test]
fn secret_rules_agree_with_regex() {
    check_secret_rules("", "", 1500);
}

#[test]
fn secret_rules_that_look_around_agree_with_the_reference() {
    // The reference matcher is slow to look behind.
    check_secret_rules("(?<![a-z]{2})", "(?!.*#)", 120);
}

#[test]
fn a_few_branches_amid_common_classes_are_not_taken_apart() {
    let strategies = |pattern: &str| {
        builder(&Spec::new(pattern), AUTO.budget(2)).build().expect("valid").strategies().to_vec()
    };
    let branches = "(?:=|a>|b:|c;|d,|e>|f=|g=)";
    assert!(!strategies(&format!(r"\W+[a-z]{{1,3}}.{{0,20}}{branches}")).contains(&"rules"));
    assert!(strategies(&format!(r"\w{{0,50}}?heroku.{{0,20}}{branches}")).contains(&"rules"));
}
