//! Chomsky normal form and the strict form of right-linear grammars, which share their stages.

use rustc_hash::FxHashMap;

use super::properties::Fixpoint;
use super::useless::Filler;
use super::{Derived, Grammar, Item, Linearity, Nonterminal, Origin, Rule, Stage, Step};
use crate::{Budget, Steps, Stop};

/// The Chomsky normal form, without useless nonterminals. ∅ gets `S -> SS`.
///
/// Long rules are split before ε-rules go, so the result is at most quadratic in the grammar.
pub fn chomsky_normal_form(grammar: &Grammar, budget: &Budget, steps: &mut Steps<Step>) -> Result<Derived, Stop> {
    let mut result = Derived::new(grammar.clone());
    result.grammar.trim(steps);
    if let Some((old, new)) = result.replace_used_nullable_start() {
        result.grammar.rules.push(Rule::chain(new, old));
    }
    result.grammar.end_stage(Stage::NewStart, steps);
    result.binarize();
    result.grammar.end_stage(Stage::Binary, steps);
    budget.proceed()?;
    result.grammar.remove_epsilon_rules(steps);
    result.grammar.unchain(&[result.grammar.start], budget, steps)?;
    result.add_stand_ins();
    result.grammar.end_stage(Stage::StandIns, steps);
    result.grammar.fill_if_empty(Filler::Pair, steps);
    Ok(result)
}

/// The strict form of a right-linear grammar, on its own nonterminals; `None` for any other grammar.
///
/// ∅ gets `S -> aS`, or no rule if there are no symbols. Quadratic at worst.
pub fn strict_form(grammar: &Grammar, budget: &Budget, steps: &mut Steps<Step>) -> Result<Option<Derived>, Stop> {
    if !matches!(grammar.linearity(), Linearity::Right | Linearity::Both) {
        return Ok(None);
    }
    let mut result = Derived::new(grammar.clone());
    result.make_strict(budget, steps)?;
    Ok(Some(result))
}

impl Derived {
    /// The grammar must be right-linear.
    pub(super) fn make_strict(&mut self, budget: &Budget, steps: &mut Steps<Step>) -> Result<(), Stop> {
        self.grammar.trim(steps);
        self.split_rules(|rest| matches!(rest, [] | [_] | [_, Item::Nonterminal(_)]));
        self.grammar.end_stage(Stage::SingleTerminal, steps);
        self.grammar.unchain(&[self.grammar.start], budget, steps)?;
        if let Some((old, new)) = self.replace_used_nullable_start() {
            self.copy_rules(old, new);
        }
        self.grammar.end_stage(Stage::NewStart, steps);
        self.grammar.remove_epsilon_rules(steps);
        self.grammar.fill_if_empty(Filler::Loop, steps);
        Ok(())
    }

    /// Makes a new start symbol, as yet without rules, if the old one could not keep `S -> ε`. Gives the old and new.
    fn replace_used_nullable_start(&mut self) -> Option<(Nonterminal, Nonterminal)> {
        let old = self.grammar.start;
        (self.grammar.start_is_used() && Fixpoint::nullable(&self.grammar).contains(old)).then(|| {
            self.grammar.start = self.add(Origin::Start);
            (old, self.grammar.start)
        })
    }

    pub(crate) fn binarize(&mut self) {
        self.split_rules(|rest| rest.len() <= 2);
    }

    /// Turns each right side that is not `short` into its first item and a helper for the rest, again and again.
    /// Equal rests share a helper.
    fn split_rules(&mut self, short: impl Fn(&[Item]) -> bool) {
        let mut helpers: FxHashMap<Vec<Item>, Nonterminal> = FxHashMap::default();
        for index in 0..self.grammar.rules.len() {
            let Rule { left, right } = &self.grammar.rules[index];
            let cuts = (0..right.len()).take_while(|&from| !short(&right[from..])).count();
            let (left, heads, mut rest) = (*left, right[..cuts].to_vec(), right[cuts..].to_vec());
            let mut unshared = heads.as_slice();
            while let (Some(&helper), [before @ .., head]) = (helpers.get(&rest), unshared) {
                rest = vec![*head, Item::Nonterminal(helper)];
                unshared = before;
            }
            // The rules are made from the right, but a reader expects the helpers numbered from the left.
            let fresh: Vec<Nonterminal> = unshared.iter().map(|_| self.add(Origin::Helper(left))).collect();
            let first_new = self.grammar.rules.len();
            for (&head, &helper) in unshared.iter().zip(&fresh).rev() {
                let right = std::mem::replace(&mut rest, vec![head, Item::Nonterminal(helper)]);
                helpers.insert(right.clone(), helper);
                self.grammar.rules.push(Rule { left: helper, right });
            }
            self.grammar.rules[first_new..].reverse();
            self.grammar.rules[index].right = rest;
        }
    }

    fn add_stand_ins(&mut self) {
        let mut stand_ins = vec![None; self.grammar.symbol_count];
        let mut rules = std::mem::take(&mut self.grammar.rules);
        for item in rules.iter_mut().filter(|rule| rule.right.len() > 1).flat_map(|rule| &mut rule.right) {
            if let Item::Terminal(symbol) = *item {
                *item = Item::Nonterminal(*stand_ins[symbol as usize].get_or_insert_with(|| {
                    let left = self.add(Origin::Terminal(symbol));
                    self.grammar.rules.push(Rule { left, right: vec![Item::Terminal(symbol)] });
                    left
                }));
            }
        }
        self.grammar.rules.splice(..0, rules);
    }
}

impl Grammar {
    /// Right sides must have at most two items, and a nullable start symbol must be on none.
    fn remove_epsilon_rules(&mut self, steps: &mut Steps<Step>) {
        let nullable = Fixpoint::nullable(self);
        let may_vanish = |item: Item| item.nonterminal().is_some_and(|used| nullable.contains(used));
        for rule in std::mem::take(&mut self.rules) {
            let shorter = match rule.right[..] {
                [] => continue,
                [first, second] => [may_vanish(second).then_some(first), may_vanish(first).then_some(second)],
                _ => [None, None],
            };
            let left = rule.left;
            self.rules.push(rule);
            self.rules.extend(shorter.into_iter().flatten().map(|item| Rule { left, right: vec![item] }));
        }
        if nullable.contains(self.start) {
            self.rules.push(Rule::empty(self.start));
        }
        // A nonterminal that derived only ε derives nothing now.
        let productive = Fixpoint::productive(self);
        self.rules.retain(|rule| productive.covers(rule));
        steps.record(|| Step::Nullable(nullable.rounds));
        self.end_stage(Stage::EpsilonFree, steps);
    }
}
