//! Runs patterns under several tunings, shrinks what fails, and counts what ran.

use crate::{Compiled, compile};
use regex_aot::dynamic::{Error, ErrorKind};
use regex_aot_oracle::generate::{self, Family};
use regex_aot_oracle::judge::{Faults, Judge, guarded};
use regex_aot_oracle::shrink::{Trial, shrink};
use regex_aot_oracle::{Input, Question, Spec, Tuning};
use std::collections::BTreeMap;

/// What a suite has run.
#[derive(Debug, Default)]
pub struct Tally {
    /// Patterns compiled, counting each tuning.
    pub compiled: usize,
    /// Patterns that a forced engine turned down.
    pub refused: usize,
    /// Pairs of pattern and haystack, however many tunings and methods each was given to.
    pub pairs: usize,
    /// How many of the compiled patterns had each strategy in their plan.
    pub strategies: BTreeMap<&'static str, usize>,
}

/// A run of checks. It must end with [`Suite::finish`].
#[derive(Default)]
pub struct Suite {
    tally: Tally,
    /// What has gone wrong so far.
    pub faults: Faults,
}

impl Suite {
    /// Compiles `spec`. Failing to is a fault, unless the engine is within its rights.
    pub fn compile(&mut self, spec: &Spec, tuning: Tuning) -> Option<Compiled> {
        let failure = match guarded(|| compile(spec, tuning)) {
            Ok(Ok(compiled)) => {
                self.tally.compiled += 1;
                for strategy in &compiled.strategies {
                    *self.tally.strategies.entry(strategy).or_default() += 1;
                }
                return Some(compiled);
            }
            Ok(Err(error)) if is_within_rights(&error, tuning) => {
                self.tally.refused += 1;
                return None;
            }
            Ok(Err(error)) => error.to_string(),
            Err(panic) => panic,
        };
        let trial =
            Trial { spec: spec.clone(), question: Question::FindIter, haystack: Vec::new() };
        let small = shrink(trial, |trial| match guarded(|| compile(&trial.spec, tuning)) {
            Ok(outcome) => outcome.is_err_and(|error| error.to_string() == failure),
            Err(_) => true,
        });
        let call = small.spec.call(&tuning.as_options());
        self.faults.add(format!("{call} does not compile: {failure}"));
        None
    }

    /// Checks `spec` under each of `tunings`, on each haystack with the calls that go with it.
    pub fn check(&mut self, spec: &Spec, tunings: &[Tuning], inputs: &[Input]) {
        let judge = Judge::new(spec).expect("a well-formed pattern");
        let compiled = |&tuning: &Tuning| Some((tuning, self.compile(spec, tuning)?));
        let contenders = Vec::from_iter(tunings.iter().filter_map(compiled));
        if contenders.is_empty() {
            return;
        }
        self.tally.pairs += inputs.len();
        for Input { haystack, questions } in inputs {
            for &question in questions {
                let mut case = judge.case(question, haystack);
                let wrong = contenders.iter().find_map(|(tuning, compiled)| {
                    Some((*tuning, case.check(&*compiled.subject).err()?))
                });
                if let Some((tuning, wrong)) = wrong {
                    let trial = Trial { spec: spec.clone(), question, haystack: haystack.clone() };
                    let small = shrink(trial, |trial| repro(trial, tuning).is_some());
                    return self.faults.add(repro(&small, tuning).unwrap_or_else(|| {
                        format!(
                            "{}: only after other calls, {wrong}",
                            spec.call(&tuning.as_options())
                        )
                    }));
                }
            }
        }
    }

    /// Checks every method of the random pattern number `index`.
    pub fn check_random(&mut self, family: Family, index: usize, tunings: &[Tuning]) {
        let spec = generate::spec(family, index);
        self.check(&spec, tunings, &generate::inputs(&spec, index));
    }

    /// What has run so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// Fails the test if anything was wrong, or if nothing ran.
    pub fn finish(self) -> Tally {
        self.faults.assert_none();
        assert!(self.tally.compiled > 0, "nothing was compiled");
        self.tally
    }
}

fn is_within_rights(error: &Error, tuning: Tuning) -> bool {
    (error.kind() == ErrorKind::Engine && tuning.may_refuse())
        || (error.needs_backtracking() && tuning.engine != "backtrack")
}

/// One line that shows how `trial` goes wrong, if it does.
fn repro(trial: &Trial, tuning: Tuning) -> Option<String> {
    let Compiled { subject, plan, .. } = guarded(|| compile(&trial.spec, tuning)).ok()?.ok()?;
    let judge = Judge::new(&trial.spec)?;
    let wrong = judge.case(trial.question, &trial.haystack).check(&*subject).err()?;
    Some(format!("{}: {wrong} [{plan}]", trial.spec.call(&tuning.as_options())))
}
