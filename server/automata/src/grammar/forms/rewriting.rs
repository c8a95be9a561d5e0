//! A grammar on its way to a normal form, and the small stages that several forms share.

use super::{FormStage, FormStep};
use crate::grammar::{Derived, Grammar, Item, Origin, Rule, Step, reachable};
use crate::{Budget, Steps, Stop};

pub(super) struct Rewriting<'a> {
    pub(super) result: Derived,
    pub(super) budget: &'a Budget,
    steps: &'a mut Steps<FormStep>,
    /// The size of all right sides that were made.
    spent: usize,
    /// The size of all that were only read.
    work: usize,
}

impl<'a> Rewriting<'a> {
    pub(super) fn new(grammar: Grammar, budget: &'a Budget, steps: &'a mut Steps<FormStep>) -> Self {
        Self { result: Derived::new(grammar), budget, steps, spent: 0, work: 0 }
    }

    /// Pays for a right side of `length` items. It is stored several times over before the result is written.
    pub(super) fn spend(&mut self, length: usize) -> Result<(), Stop> {
        self.spent = self.spent.saturating_add(length + 12);
        self.budget.items(self.spent.saturating_mul(4))
    }

    /// Pays for reading a right side of `length` items.
    pub(super) fn look_at(&mut self, length: usize) -> Result<(), Stop> {
        self.work = self.work.saturating_add(length + 12);
        self.budget.work(self.work)
    }

    pub(super) fn record(&mut self, step: impl FnOnce() -> FormStep) {
        self.steps.record(step);
    }

    /// The same for a step that names `rules` rules.
    pub(super) fn record_sized(&mut self, rules: usize, step: impl FnOnce() -> FormStep) {
        self.steps.record_sized(rules, step);
    }

    pub(super) fn end_stage(&mut self, stage: FormStage) {
        self.result.grammar.tidy();
        self.steps.record(|| FormStep::Stage(stage, self.result.grammar.clone()));
    }

    /// Runs a stage that other constructions have too.
    pub(super) fn shared<T>(&mut self, stage: impl FnOnce(&mut Grammar, &mut Steps<Step>) -> T) -> T {
        self.steps.nested(FormStep::Shared, |steps| stage(&mut self.result.grammar, steps))
    }

    pub(super) fn trim(&mut self) {
        self.shared(Grammar::trim);
    }

    pub(super) fn drop_unreachable(&mut self) {
        let is_reached = reachable(&self.result.grammar);
        self.result.grammar.rules.retain(|rule| is_reached[rule.left as usize]);
        self.end_stage(FormStage::Unused);
    }

    /// What was never reached is left for the stage that says so.
    pub(super) fn remove_chain_rules(&mut self) -> Result<(), Stop> {
        let (budget, is_reached) = (self.budget, reachable(&self.result.grammar));
        let unreached = (0..is_reached.len() as u32).filter(|&id| !is_reached[id as usize]);
        let roots: Vec<u32> = unreached.chain([self.result.grammar.start]).collect();
        self.shared(|grammar, steps| grammar.unchain(&roots, budget, steps))
    }

    pub(super) fn add_start(&mut self, stage: FormStage) {
        let (old, new) = (self.result.grammar.start, self.result.add(Origin::Start));
        self.result.grammar.start = new;
        self.result.grammar.rules.push(Rule::chain(new, old));
        self.end_stage(stage);
    }

    /// Replaces the terminals after the first `kept` items of each right side that has several.
    pub(super) fn add_stand_ins(&mut self, kept: usize, stage: FormStage) {
        let mut stand_ins = vec![None; self.result.grammar.symbol_count];
        let mut rules = std::mem::take(&mut self.result.grammar.rules);
        for item in rules.iter_mut().filter(|rule| rule.right.len() > 1).flat_map(|rule| &mut rule.right[kept..]) {
            if let Item::Terminal(symbol) = *item {
                let stand_in =
                    stand_ins[symbol as usize].get_or_insert_with(|| self.result.add(Origin::Terminal(symbol)));
                *item = Item::Nonterminal(*stand_in);
            }
        }
        let own_rule =
            |(left, symbol): (Option<u32>, u32)| Some(Rule { left: left?, right: vec![Item::Terminal(symbol)] });
        rules.extend(stand_ins.into_iter().zip(0..).filter_map(own_rule));
        self.result.grammar.rules = rules;
        self.end_stage(stage);
    }
}
