//! Chain rules (`A -> B`): their closure and their removal.

use super::graph::Multimap;
use super::useless::Filler;
use super::{Grammar, Item, Nonterminal, Rule, Shape, Stage, Step, reachable};
use crate::{Budget, Steps, Stop};

/// `from` and all that chain rules alone derive from it, nearest first. Linear in the grammar.
pub fn chain_closure(grammar: &Grammar, from: Nonterminal) -> Vec<Nonterminal> {
    chains(grammar).reach([from], &mut vec![false; grammar.nonterminal_count])
}

/// Gives each nonterminal the other rules of its closure in place of its chain rules. Quadratic at worst.
///
/// Nonterminals that this leaves unreachable or without rules go. If the start symbol is left without rules it gets
/// `S -> aS`, or stays so if there are no symbols.
pub fn remove_chain_rules(grammar: &Grammar, budget: &Budget, steps: &mut Steps<Step>) -> Result<Grammar, Stop> {
    // What the user wrote and never reached is not this construction's to remove.
    let was_reached = reachable(grammar);
    let mut roots: Vec<Nonterminal> = (0..was_reached.len() as u32).filter(|&id| !was_reached[id as usize]).collect();
    roots.push(grammar.start);
    let mut grammar = grammar.clone();
    grammar.unchain(&roots, budget, steps)?;
    grammar.fill_if_empty(Filler::Loop, steps);
    Ok(grammar)
}

fn chains(grammar: &Grammar) -> Multimap {
    let edges = grammar.rules.iter().filter_map(|rule| match rule.right[..] {
        [Item::Nonterminal(target)] => Some((rule.left, target)),
        _ => None,
    });
    Multimap::new(grammar.nonterminal_count, edges)
}

impl Grammar {
    /// Removes the chain rules, and then what `roots` no longer reach.
    pub(super) fn unchain(
        &mut self,
        roots: &[Nonterminal],
        budget: &Budget,
        steps: &mut Steps<Step>,
    ) -> Result<(), Stop> {
        self.tidy();
        let (chains, by_left) = (chains(self), self.rules_by_left());
        let mut lefts: Vec<Nonterminal> = self.rules.iter().map(|rule| rule.left).collect();
        lefts.dedup();
        // A reader expects every closure. Without one, skipping the leftovers keeps a long chain linear.
        let mut waiting = if steps.wanted() { lefts.iter().rev().copied().collect() } else { roots.to_vec() };
        let mut is_queued = vec![false; self.nonterminal_count];
        waiting.iter().for_each(|&left| is_queued[left as usize] = true);
        let mut seen = vec![false; self.nonterminal_count];
        let mut inherited: Vec<Vec<Rule>> = vec![Vec::new(); self.nonterminal_count];
        let (mut work, mut size) = (0, 0);
        while let Some(left) = waiting.pop() {
            let closure = chains.reach([left], &mut seen);
            for &member in &closure {
                seen[member as usize] = false;
                work += by_left.get(member).len() + 1;
                let rules = by_left.get(member).iter().map(|&index| &self.rules[index as usize]);
                for rule in rules.filter(|rule| rule.shape() != Shape::Chain) {
                    size += rule.right.len() + RULE_OVERHEAD;
                    let unqueued = |&used: &u32| !std::mem::replace(&mut is_queued[used as usize], true);
                    waiting.extend(rule.nonterminals().filter(unqueued));
                    inherited[left as usize].push(Rule { left, right: rule.right.clone() });
                }
            }
            budget.work(work.saturating_add(size.saturating_mul(4)))?;
            budget.items(size)?;
            if !by_left.get(left).is_empty() {
                steps.record(|| Step::ChainClosure(closure));
            }
        }
        self.rules = lefts.iter().flat_map(|&left| std::mem::take(&mut inherited[left as usize])).collect();
        self.end_stage(Stage::ChainFree, steps);

        self.drop_undefined();
        let is_reached = self.successors().reached(roots.iter().copied());
        self.rules.retain(|rule| is_reached[rule.left as usize]);
        self.end_stage(Stage::Leftovers, steps);
        Ok(())
    }
}

/// What a rule costs beside its right side, counted in the small items of a [`Budget`].
const RULE_OVERHEAD: usize = 16;
