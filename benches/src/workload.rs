//! A pattern, a haystack and a model, run by `regex`, by us, and by the optional rivals.

use crate::args::Args;
use crate::corpus::Corpus;
use crate::model::Model;
use crate::table::{Table, Unit};
use crate::timing::Contender;
use crate::{rivals, run_model, run_set_model};
use regex_aot::dynamic::Builder;
use regex_automata::{meta, util::syntax};

/// The limit on the size of an NFA that rebar gives `regex`.
const NFA_BYTES: usize = 100 << 20;

/// One row of a search benchmark.
pub struct Workload {
    /// The name of the row.
    pub name: &'static str,
    /// What is done.
    pub model: Model,
    /// One pattern, or the patterns of a set.
    pub patterns: &'static [&'static str],
    /// Whether to use the `&str` interface.
    pub text: bool,
    /// The `u` flag.
    pub unicode: bool,
    /// The `i` flag.
    pub case_insensitive: bool,
    /// What is searched.
    pub corpus: Corpus,
    /// The count that rebar records.
    pub recorded_count: Option<usize>,
    /// The source text of the macro call in `baked`.
    pub call: &'static str,
    /// Does the work with the macro's result, unless the build left it out.
    pub baked: Option<fn(&str) -> usize>,
}

/// A [`Workload`] on `&str` with default options, as most programs would write it.
#[macro_export]
macro_rules! workload {
    ($name:literal, $model:ident, $corpus:expr, $pattern:literal) => {
        $crate::workload::Workload {
            name: $name,
            model: $crate::model::Model::$model,
            patterns: &[$pattern],
            text: true,
            unicode: true,
            case_insensitive: false,
            corpus: $corpus,
            recorded_count: None,
            call: stringify!(regex_aot::dfa!($pattern)),
            baked: Some(|haystack| {
                static BAKED: regex_aot::Regex = regex_aot::dfa!($pattern);
                $crate::run_model!($crate::model::Model::$model, BAKED, haystack)
            }),
        }
    };
}

/// A named part of a suite that gets a mean of its own.
pub type Subset = (&'static str, fn(&Workload) -> bool);

/// The whole of a benchmark program that runs `workloads`.
pub fn main(workloads: &[Workload], subsets: &[Subset]) {
    let args = Args::from_env();
    let selected = workloads.iter().filter(|workload| args.selects(workload.name));
    if args.calls {
        return selected.for_each(|workload| println!("{}\t{}", workload.name, workload.call));
    }
    let columns = [&["regex", "regex-aot"], rivals::NAMES].concat();
    let mut table = Table::new(&args, Unit::MegabytesPerSecond, &columns);
    selected.for_each(|workload| workload.run(&args, &mut table));
    for (label, includes) in subsets {
        table.summarize(label, |name| workloads.iter().any(|w| w.name == name && includes(w)));
    }
    table.finish();
}

impl Workload {
    /// Whether this is a set.
    pub fn is_set(&self) -> bool {
        self.patterns.len() > 1
    }

    fn run(&self, args: &Args, table: &mut Table<'_>) {
        if self.baked.is_none() && !args.dynamic {
            return;
        }
        let haystack = &self.corpus.load();
        if args.plans {
            println!("\n{}", self.dynamic(haystack).1);
        }
        let ours = match self.baked.filter(|_| !args.dynamic) {
            Some(baked) => Contender::new("regex-aot", move || baked(haystack)),
            None => self.dynamic(haystack).0,
        };
        let mut contenders = vec![self.regex(haystack), ours];
        contenders.extend(rivals::contenders(self, haystack.as_bytes()));
        let count = table.measure(self.name, haystack.len(), contenders);
        if let Some(recorded) = self.recorded_count.filter(|_| !self.corpus.is_stand_in()) {
            assert_eq!(count, recorded, "{}: not the count that rebar records", self.name);
        }
    }

    fn regex<'h>(&self, haystack: &'h str) -> Contender<'h> {
        let model = self.model;
        macro_rules! single {
            ($builder:ty, $haystack:expr) => {{
                let mut builder = <$builder>::new(self.patterns[0]);
                builder.unicode(self.unicode).case_insensitive(self.case_insensitive);
                let regex = builder.size_limit(NFA_BYTES).build().expect(self.name);
                Contender::new("regex", move || run_model!(model, regex, $haystack))
            }};
        }
        match (self.is_set(), self.text) {
            (false, true) => single!(regex::RegexBuilder, haystack),
            (false, false) => single!(regex::bytes::RegexBuilder, haystack.as_bytes()),
            (true, _) => {
                let syntax = syntax::Config::new().utf8(false).unicode(self.unicode);
                let set = meta::Builder::new()
                    .syntax(syntax.case_insensitive(self.case_insensitive))
                    .configure(
                        meta::Config::new().utf8_empty(false).nfa_size_limit(Some(NFA_BYTES)),
                    )
                    .build_many(self.patterns)
                    .expect(self.name);
                Contender::new("regex", move || run_set_model!(model, set, haystack))
            }
        }
    }

    /// Ours, compiled now, and its plan.
    fn dynamic<'h>(&self, haystack: &'h str) -> (Contender<'h>, String) {
        let model = self.model;
        let builder = Builder::any_of(self.patterns)
            .unicode(self.unicode)
            .case_insensitive(self.case_insensitive);
        macro_rules! ours {
            ($build:ident, $run:ident, $haystack:expr) => {{
                let built = builder.$build().expect(self.name);
                let plan = built.explain();
                (Contender::new("regex-aot", move || $run!(model, built, $haystack)), plan)
            }};
        }
        match (self.is_set(), self.text) {
            (false, true) => ours!(build, run_model, haystack),
            (false, false) => ours!(build_bytes, run_model, haystack.as_bytes()),
            (true, _) => ours!(build_bytes_set, run_set_model, haystack.as_bytes()),
        }
    }
}
