//! The rules of a set that cannot be taken apart, because they look around.
//!
//! Each is compiled by itself. A loosened copy of it, which matches wherever it does, is taken apart
//! like any other rule, so one scan tells which of those plans are worth running.

use super::automata::Automata;
use super::{compile, rules};
use crate::costs::rules::WEAK_RATE;
use crate::error::Error;
use crate::expr::{Expr, rewrite};
use crate::options::{Goal, Options};
use crate::rules::take_apart;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::strategy::rules::own_plans::{
    Loosened, OwnPlan, OwnTest, WithOwnPlans, WithOwnTests,
};
use std::sync::Arc;

/// Two views of the set, so that a program that asks for no groups has none.
pub(super) struct OwnPlans {
    pub(super) tests: Arc<WithOwnTests>,
    pub(super) plans: Arc<WithOwnPlans>,
}

/// Gives `None` if no rule needs a plan of its own, or if there is no heap to run them.
pub(super) fn plan(automata: &Automata<'_>, patterns: &[&str]) -> Result<Option<OwnPlans>, Error> {
    let facts = automata.facts;
    if !facts.options.heap || !facts.pattern.with_groups.has_forms() {
        return Ok(None);
    }
    let loosened = Arc::new(loosened(automata));
    let (mut tests, mut plans) = (Vec::new(), Vec::new());
    for (rule, _) in rules::members(facts).iter().enumerate().filter(|(_, rule)| rule.has_forms()) {
        // Only a weak rule reads every haystack. The others seldom run, and had better be small.
        let goal =
            if loosened.weak.contains(&(rule as u32)) { facts.options.goal } else { Goal::Size };
        let own = compile(&patterns[rule..=rule], &Options { goal, ..facts.options.clone() });
        let own = own.map_err(|error| error.in_pattern(rule))?.program;
        tests.push(OwnTest { rule, test: own.test });
        plans.push(OwnPlan { rule, search: own.search, groups: own.groups });
    }
    let (others, loosened) = (rules::groups(automata), Link::Shared(loosened));
    let tests = WithOwnTests {
        others: others.rules.clone(),
        loosened: loosened.clone(),
        tests: tests.into(),
    };
    let plans = WithOwnPlans { others, loosened, plans: plans.into() };
    Ok(Some(OwnPlans { tests: Arc::new(tests), plans: Arc::new(plans) }))
}

fn loosened(automata: &Automata<'_>) -> Loosened {
    let (facts, never) = (automata.facts, Expr::Alt(Vec::new()));
    let loosen =
        |rule: &Expr| if rule.has_forms() { rewrite::loosened(rule) } else { never.clone() };
    let mut rules = Vec::from_iter(rules::members(facts).iter().map(loosen));
    let apart = |rules: &[Expr]| take_apart(rules, &facts.pattern.sets, false, facts.options);
    let mut parts = apart(&rules);
    let is_weak = |&rule: &u32| parts.hit_rates[rule as usize] > WEAK_RATE;
    let weak = Vec::from_iter((0..rules.len() as u32).filter(is_weak));
    if !weak.is_empty() {
        weak.iter().for_each(|&rule| rules[rule as usize] = never.clone());
        parts = apart(&rules);
    }
    Loosened { rules: Link::Shared(parts.rules), weak: weak.into() }
}
