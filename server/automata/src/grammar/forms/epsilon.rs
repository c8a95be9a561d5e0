//! Removal of ε-rules from right sides of any length.

use super::rewriting::Rewriting;
use super::table::distinct;
use super::{FormStage, FormStep};
use crate::Stop;
use crate::grammar::properties::Fixpoint;
use crate::grammar::{Item, Rule, Step};

impl Rewriting<'_> {
    pub(super) fn remove_epsilon_rules(&mut self) -> Result<(), Stop> {
        let grammar = &self.result.grammar;
        if grammar.start_is_used() && Fixpoint::nullable(grammar).contains(grammar.start) {
            self.add_start(FormStage::StartForEpsilon);
        }
        let (start, nullable) = (self.result.grammar.start, Fixpoint::nullable(&self.result.grammar));
        self.record(|| FormStep::Shared(Step::Nullable(nullable.rounds.clone())));
        for rule in std::mem::take(&mut self.result.grammar.rules) {
            let (left, mut rights) = (rule.left, self.shortenings(&rule.right, &nullable)?);
            // A rule `A -> A` that the user wrote is left for the removal of chain rules.
            rights.retain(|right| !right.is_empty() && (*right == rule.right || *right != [Item::Nonterminal(left)]));
            if rights.len() > 1 {
                self.record(|| FormStep::Shortened(rule, rights[1..].to_vec()));
            }
            self.result.grammar.rules.extend(rights.into_iter().map(|right| Rule { left, right }));
        }
        self.drop_emptied(&nullable);
        self.result.grammar.rules.extend(nullable.contains(start).then(|| Rule::empty(start)));
        self.end_stage(FormStage::EpsilonFree);
        Ok(())
    }

    /// `right`, and then all that comes from leaving out nullable nonterminals.
    fn shortenings(&mut self, right: &[Item], nullable: &Fixpoint) -> Result<Vec<Vec<Item>>, Stop> {
        let mut rights = vec![Vec::new()];
        for &item in right {
            let may_vanish = item.nonterminal().is_some_and(|used| nullable.contains(used));
            if !may_vanish {
                if rights.len() > 1 {
                    self.spend(rights.len())?;
                }
                rights.iter_mut().for_each(|right| right.push(item));
                continue;
            }
            rights.iter().try_for_each(|right| self.spend(right.len()))?;
            rights = distinct(rights.into_iter().flat_map(|right| [[&right[..], &[item]].concat(), right]).collect());
        }
        Ok(rights)
    }

    /// A nonterminal that derived only ε derives nothing now.
    fn drop_emptied(&mut self, nullable: &Fixpoint) {
        let productive = Fixpoint::productive(&self.result.grammar);
        let is_emptied = |id: u32| nullable.contains(id) && !productive.contains(id);
        let (start, count) = (self.result.grammar.start, self.result.grammar.nonterminal_count as u32);
        let emptied: Vec<u32> = (0..count).filter(|&id| id != start && is_emptied(id)).collect();
        self.result.grammar.rules.retain(|rule| !is_emptied(rule.left) && !rule.nonterminals().any(is_emptied));
        if !emptied.is_empty() {
            self.record(|| FormStep::OnlyEmpty(emptied));
        }
    }
}
