//! Sets of hundreds of rules: secret scanners, user-agent parsers, and tests of short strings.
//!
//! Ours are built by `regex_aot::dynamic`. A set that is taken apart has no generated code, so the
//! macro would bake the very same tables.

use regex_aot::dynamic::{Builder, RegexSet};
use regex_aot_benches::args::Args;
use regex_aot_benches::corpus::Corpus;
use regex_aot_benches::rule_sets::{self, RuleSet, rivals};
use regex_aot_benches::table::{Table, Unit, print_head, print_line, rounded};
use regex_aot_benches::timing::{Contender, measure};
use std::hint::black_box;

const OURS: &str = "ours";

/// The size of the pieces in which source code is scanned: a middling file.
const FILE_BYTES: usize = 16 << 10;

fn ours(args: &Args, rules: &[String]) -> RegexSet {
    let set = Builder::any_of(rules).build_set().expect("valid rules");
    if args.plans {
        println!("{}", set.explain());
    }
    set
}

fn source_code(args: &Args) -> String {
    let lines = if args.quick { 50_000 } else { 200_000 };
    Corpus::File("wild/cpython-226484e4.py", 0..lines).load()
}

fn files(mut source: &str) -> Vec<&str> {
    let next = || {
        let (file, rest) =
            source.split_at((0..=FILE_BYTES).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0));
        source = rest;
        (!file.is_empty()).then_some(file)
    };
    std::iter::from_fn(next).collect()
}

fn count_matching(set: &RegexSet, files: &[&str]) -> usize {
    files.iter().map(|file| set.matches(file)).filter(|m| m.matched_any()).flatten().count()
}

/// The rules that match in each file.
fn secrets(args: &Args, sets: &[RuleSet]) {
    let source = source_code(args);
    let files = files(&source);
    let mut table = Table::new(args, Unit::MegabytesPerSecond, &[rivals::SCANNER, OURS]);
    for RuleSet { name, rules } in sets {
        let (set, rival) = (ours(args, rules), rivals::Scanner::cached(rules));
        let theirs = || files.iter().map(|file| rival.matching(file).len()).sum();
        // Hyperscan's classes are ASCII, and ours are not.
        let ours =
            Contender { may_differ: true, ..Contender::new(OURS, || count_matching(&set, &files)) };
        let row = format!("{name} ({})", rules.len());
        table.measure(&row, source.len(), vec![Contender::new(rivals::SCANNER, theirs), ours]);
    }
    table.summarize("secrets", |_| true);
}

/// The first rule that matches each string, and its groups.
fn user_agents(args: &Args, sets: &[RuleSet]) {
    let agents = rule_sets::user_agents();
    let mut table =
        Table::new(args, Unit::MegabytesPerSecond, &["regex-filtered", rivals::SCANNER, OURS]);
    for RuleSet { name, rules } in sets {
        let (set, simplified) = (ours(args, rules), rivals::simplified(rules));
        let (filtered, scanner) =
            (rivals::filtered(name, &simplified), rivals::Scanner::cached(&simplified));
        let by_rival = |first: &dyn Fn(&str) -> Option<usize>| {
            let groups = |agent| {
                let rule = first(agent)?;
                Some(rule + filtered.regexes()[rule].captures(agent)?.iter().flatten().count())
            };
            agents.lines().filter_map(groups).sum()
        };
        let by_filter = || by_rival(&|agent| Some(filtered.matching(agent).next()?.0));
        let by_scanner = || by_rival(&|agent| scanner.matching(agent).iter().copied().min());
        let by_us = || {
            let firsts = agents.lines().filter_map(|agent| set.first_rule(agent));
            firsts.map(|first| first.pattern() + first.iter().flatten().count()).sum()
        };
        // Without its long bounds, a rule matches a few more strings.
        let contenders = vec![
            Contender::new("regex-filtered", by_filter),
            Contender { may_differ: true, ..Contender::new(rivals::SCANNER, by_scanner) },
            Contender { may_differ: true, ..Contender::new(OURS, by_us) },
        ];
        table.measure(&format!("{name} ({})", rules.len()), agents.len(), contenders);
    }
    table.summarize("user agents", |_| true);
}

fn word(rng: &mut fastrand::Rng) -> String {
    (0..rng.usize(5..10)).map(|_| rng.lowercase()).collect()
}

/// `is_match` on 50,000 strings, of which a fair share match.
fn short_strings(args: &Args) {
    /// A name, a number of rules, the rule with a number, and a string that may match it.
    type Kind = (&'static str, usize, fn(usize) -> String, fn(usize, &mut fastrand::Rng) -> String);
    let kinds: [Kind; 3] = [
        (
            "short/hosts",
            500,
            |n| format!(r"(^|\.)h{n}\.com$"),
            |n, rng| format!("{}.h{n}.{}", word(rng), ["com", "com", "org"][rng.usize(..3)]),
        ),
        (
            "short/contains",
            100,
            |n| format!(".*{n:04}.*"),
            |n, rng| format!("{}-{n:04}-{}", word(rng), word(rng)),
        ),
        (
            "short/routes",
            200,
            |n| format!(r"^/api/v{}/r{n}/(\d+)(/\w+)?$", n % 3),
            |n, rng| format!("/api/v{}/r{n}/{}/{}", n % 3, rng.u32(..), word(rng)),
        ),
    ];
    let mut table = None;
    for (name, count, rule, string) in kinds.into_iter().filter(|kind| args.selects(kind.0)) {
        let (rules, rng) = (Vec::from_iter((0..count).map(rule)), &mut fastrand::Rng::with_seed(1));
        let strings = Vec::from_iter((0..50_000).map(|_| string(rng.usize(..3 * count), rng)));
        let rival =
            regex::RegexSetBuilder::new(&rules).size_limit(1 << 30).dfa_size_limit(1 << 30).build();
        let (set, rival) = (ours(args, &rules), rival.expect("valid rules"));
        let contenders = vec![
            Contender::new("RegexSet", || strings.iter().filter(|s| rival.is_match(s)).count()),
            Contender::new(OURS, || strings.iter().filter(|s| set.is_match(s)).count()),
        ];
        let table = table
            .get_or_insert_with(|| Table::new(args, Unit::NanosecondsPerCall, &["RegexSet", OURS]));
        table.measure(&format!("{name} ({count})"), strings.len(), contenders);
    }
}

/// A set, and the same with nine more rules like each of its own, whose keywords never occur.
fn growth(args: &Args, rules: &[String]) {
    let (source, rng) = (source_code(args), &mut fastrand::Rng::with_seed(1));
    let files = files(&source);
    let mut grown = rules.to_vec();

    grown.extend((0..9 * rules.len()).map(|n| match n % 3 {
        0 => format!(r"(?i)[\w.-]{{0,50}}?{}[ \t\w.-]{{0,20}}[=:] ?([a-z0-9]{{32}})\b", word(rng)),
        1 => format!(r"\b{}_[A-Za-z0-9]{{36}}\b", word(rng)),
        _ => format!(r"{}[_-]?{}(?:=| =|:| :)", word(rng), word(rng)),
    }));
    let sets = [ours(args, rules), ours(args, &grown)];
    let mut contenders =
        sets.each_ref().map(|set| Contender::new(OURS, || count_matching(set, &files)));
    let timings = measure(args, &mut contenders);
    assert_eq!(timings[0].count, timings[1].count, "the added rules must not match");
    print_head(["MB/s", "MB/s at 10×", "time at 10×"].map(String::from).into());
    let speeds = timings.iter().map(|timing| rounded(source.len() as f64 / timing.seconds / 1e6));
    let ratio = format!("{}×", rounded(timings[1].seconds / timings[0].seconds));
    print_line(&format!("growth ({} to {})", rules.len(), grown.len()), speeds.chain([ratio]));
}

/// A set, and the same with look-around at both ends of every fourth rule.
fn look_around(args: &Args, rules: &[String]) {
    const FENCED: &str = "with look-around";
    let source = source_code(args);
    let files = files(&source);
    let mut fenced = rules.to_vec();
    for rule in fenced.iter_mut().step_by(4) {
        *rule = format!(r"(?<!example: )(?:{rule})(?!.*#\s*nosec)");
    }
    let sets = [(OURS, ours(args, rules)), (FENCED, ours(args, &fenced))];
    let contenders =
        sets.each_ref().map(|(name, set)| Contender::new(name, || count_matching(set, &files)));
    let row = format!("look-around ({} of {})", rules.len().div_ceil(4), rules.len());
    Table::new(args, Unit::MegabytesPerSecond, &[OURS, FENCED]).measure(
        &row,
        source.len(),
        contenders.into(),
    );
}

/// What the rivals spend before their first search. A baked set spends nothing.
fn start_up(sets: &[RuleSet]) {
    fn cost<T>(build: impl FnOnce() -> T) -> (f64, f64, T) {
        let (start, mut built) = (cpu_time::ThreadTime::now(), None);
        let heap = allocation_counter::measure(|| built = Some(black_box(build()))).bytes_current;
        (start.elapsed().as_secs_f64(), heap as f64, built.expect("just built"))
    }
    let titles = ["regex-filtered", rivals::SCANNER, "ours, `dynamic`"];
    print_head(titles.map(String::from).into());
    for RuleSet { name, rules } in sets {
        let cell = |seconds: f64, bytes: f64| {
            format!("{} ms, {} MB", rounded(seconds * 1e3), rounded(bytes / 1e6))
        };
        let theirs = &rivals::simplified(rules);
        let (filtered, scanner) =
            (cost(|| rivals::filtered(name, theirs)), cost(|| rivals::Scanner::new(theirs)));
        let ours = cost(|| RegexSet::new(rules));
        let scanner = cell(scanner.0, scanner.1 + scanner.2.foreign_bytes() as f64);
        print_line(name, [cell(filtered.0, filtered.1), scanner, cell(ours.0, ours.1)]);
    }
}

fn main() {
    let args = Args::from_env();
    let (scanners, parsers) = (rule_sets::secrets(), rule_sets::user_agent_lists());
    let selected = |sets: &[RuleSet]| {
        Vec::from_iter(sets.iter().filter(|set| args.selects(&set.name)).cloned())
    };
    for (run, sets) in [(secrets as fn(&Args, &[RuleSet]), &scanners), (user_agents, &parsers)] {
        if !selected(sets).is_empty() {
            run(&args, &selected(sets));
            println!();
        }
    }
    short_strings(&args);
    if args.selects("growth") {
        println!();
        growth(&args, &scanners[0].rules);
    }
    if args.selects("look-around") {
        println!();
        look_around(&args, &scanners[0].rules);
    }
    if args.selects("start-up") {
        println!();
        start_up(&parsers);
    }
}
