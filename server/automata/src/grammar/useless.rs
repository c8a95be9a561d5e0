//! Removal of the nonterminals that take part in no derivation of a word.

use super::properties::Fixpoint;
use super::{Grammar, Item, Rule, Stage, Step};
use crate::Steps;

/// Removes the unproductive nonterminals and then the unreachable ones, in linear time. ∅ gets `S -> S`.
pub fn remove_useless(grammar: &Grammar, steps: &mut Steps<Step>) -> Grammar {
    let mut grammar = grammar.clone();
    grammar.trim(steps);
    grammar.fill_if_empty(Filler::Chain, steps);
    grammar
}

/// The rule that stands for the empty language, since a start symbol without rules cannot be written.
#[derive(Clone, Copy)]
pub(super) enum Filler {
    /// `S -> S`
    Chain,
    /// `S -> aS`, or no rule if there are no symbols.
    Loop,
    /// `S -> SS`
    Pair,
}

impl Grammar {
    /// Leaves only useful rules, and so none for ∅. The other order of the two stages would leave useless ones.
    pub(crate) fn trim(&mut self, steps: &mut Steps<Step>) {
        let productive = Fixpoint::productive(self);
        self.rules.retain(|rule| productive.covers(rule));
        steps.record(|| Step::Productive(productive.rounds));
        self.end_stage(Stage::Productive, steps);

        let mut is_reached = vec![false; self.nonterminal_count];
        let reached = self.successors().reach([self.start], &mut is_reached);
        self.rules.retain(|rule| is_reached[rule.left as usize]);
        steps.record(|| Step::Reachable(reached));
        self.end_stage(Stage::Reachable, steps);
    }

    /// If the start symbol has no rules, replaces all rules by the filler.
    pub(super) fn fill_if_empty(&mut self, filler: Filler, steps: &mut Steps<Step>) {
        if self.rules.iter().any(|rule| rule.left == self.start) {
            return;
        }
        let start = Item::Nonterminal(self.start);
        let right = match filler {
            Filler::Chain => Some(vec![start]),
            Filler::Loop => (self.symbol_count > 0).then(|| vec![Item::Terminal(0), start]),
            Filler::Pair => Some(vec![start, start]),
        };
        self.rules = right.into_iter().map(|right| Rule { left: self.start, right }).collect();
        self.end_stage(Stage::EmptyLanguage, steps);
    }

    /// Drops the rules that use a nonterminal without rules, until there is none.
    pub(super) fn drop_undefined(&mut self) {
        let (by_left, uses) = (self.rules_by_left(), self.rules_by_use());
        let nonterminals = 0..self.nonterminal_count as u32;
        let mut rule_counts: Vec<usize> = nonterminals.clone().map(|left| by_left.get(left).len()).collect();
        let mut undefined: Vec<u32> = nonterminals.filter(|&left| rule_counts[left as usize] == 0).collect();
        let mut keep = vec![true; self.rules.len()];
        while let Some(nonterminal) = undefined.pop() {
            for &user in uses.get(nonterminal) {
                if std::mem::replace(&mut keep[user as usize], false) {
                    let left = self.rules[user as usize].left;
                    rule_counts[left as usize] -= 1;
                    if rule_counts[left as usize] == 0 {
                        undefined.push(left);
                    }
                }
            }
        }
        self.retain_rules(keep);
    }
}
