//! Left recursion, and its removal by Paull's algorithm.

use super::rewriting::Rewriting;
use super::table::Table;
use super::{FormStage, FormStep};
use crate::grammar::graph::Multimap;
use crate::grammar::properties::Fixpoint;
use crate::grammar::{Grammar, Item, Nonterminal, Origin};
use crate::{Steps, Stop};

/// How the repetition that stands for `A -> Aα | β` ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    /// `A -> βA'` and `A' -> αA' | ε`
    Epsilon,
    /// `A -> β | βA'` and `A' -> α | αA'`
    Doubled,
}

/// For each nonterminal, whether it derives, in one step or more, a form that begins with it. Linear in the grammar.
pub(crate) fn left_recursive(grammar: &Grammar) -> Vec<bool> {
    circles(grammar).iter().map(Option::is_some).collect()
}

/// For each left-recursive nonterminal, one that stands for all those with which it begins in turn.
fn circles(grammar: &Grammar) -> Vec<Option<Nonterminal>> {
    let nullable = Fixpoint::nullable(grammar);
    let is_solid = |item: &Item| item.nonterminal().is_none_or(|used| !nullable.contains(used));
    let edges = grammar.rules.iter().flat_map(|rule| {
        let end = rule.right.iter().position(is_solid).map_or(rule.right.len(), |place| place + 1);
        rule.right[..end].iter().filter_map(|item| Some((rule.left, item.nonterminal()?)))
    });
    let corners = Multimap::new(grammar.nonterminal_count, edges);
    let components = corners.components();
    let circle =
        |(&own, from): (&u32, u32)| corners.get(from).iter().any(|&to| components[to as usize] == own).then_some(own);
    components.iter().zip(0..).map(circle).collect()
}

impl Rewriting<'_> {
    /// Whether the removal would leave some. It cannot without ε-rules and cycles, and mostly does not with them.
    pub(super) fn hides_left_recursion(&self) -> Result<bool, Stop> {
        let mut steps = Steps::none();
        let mut trial = Rewriting::new(self.result.grammar.clone(), self.budget, &mut steps);
        trial.remove_left_recursion(Ending::Epsilon)?;
        Ok(left_recursive(&trial.result.grammar).contains(&true))
    }

    /// It substitutes only what can lead back, so that the rest of the grammar stays as it is.
    pub(super) fn remove_left_recursion(&mut self, ending: Ending) -> Result<(), Stop> {
        let circles = circles(&self.result.grammar);
        let mut table = Table::take(&mut self.result.grammar);
        let lefts = std::mem::take(&mut table.order);
        let mut ranks = vec![usize::MAX; circles.len()];
        lefts.iter().enumerate().for_each(|(rank, &left)| ranks[left as usize] = rank);
        self.record(|| {
            FormStep::Order(lefts.iter().copied().filter(|&left| circles[left as usize].is_some()).collect())
        });
        for (rank, &left) in lefts.iter().enumerate() {
            table.order.push(left);
            let Some(circle) = circles[left as usize] else { continue };
            let in_circle = |&first: &u32| circles.get(first as usize) == Some(&Some(circle));
            let mut waiting = 0..rank;
            while let Some(earlier) = table
                .firsts(left)
                .filter(in_circle)
                .map(|first| ranks[first as usize])
                .filter(|at| waiting.contains(at))
                .min()
            {
                self.substitute(&mut table, left, lefts[earlier])?;
                waiting.start = earlier + 1;
            }
            self.unroll(&mut table, left, ending)?;
        }
        self.result.grammar.rules = table.rules();
        self.end_stage(match ending {
            Ending::Epsilon => FormStage::NoLeftRecursion,
            Ending::Doubled => FormStage::NoLeftRecursionNorEpsilon,
        });
        Ok(())
    }

    /// Removes the direct left recursion of `left`.
    fn unroll(&mut self, table: &mut Table, left: Nonterminal, ending: Ending) -> Result<(), Stop> {
        if !table.firsts(left).any(|first| first == left) {
            return Ok(());
        }
        let (loops, exits): (Vec<_>, Vec<_>) = std::mem::take(&mut table.rights[left as usize])
            .into_iter()
            .partition(|right| right.first() == Some(&Item::Nonterminal(left)));
        let rounds: Vec<Vec<Item>> =
            loops.iter().filter(|right| right.len() > 1).map(|right| right[1..].to_vec()).collect();
        let tail = (!rounds.is_empty()).then(|| self.result.add(Origin::Helper(left)));
        table.rights[left as usize] = match tail {
            None => exits,
            Some(tail) => {
                let mut repeats = self.followed(rounds, tail, ending)?;
                repeats.extend((ending == Ending::Epsilon).then(Vec::new));
                table.order.push(tail);
                table.rights.push(repeats);
                self.followed(exits, tail, ending)?
            }
        };
        let rules = || [left].into_iter().chain(tail).flat_map(|id| table.rules_of(id)).collect();
        self.record_sized(table.rights[left as usize].len() + loops.len(), || FormStep::Unrolled(left, rules()));
        Ok(())
    }

    fn followed(&mut self, rights: Vec<Vec<Item>>, tail: Nonterminal, ending: Ending) -> Result<Vec<Vec<Item>>, Stop> {
        rights.iter().try_for_each(|right| self.spend(right.len()))?;
        let longer: Vec<_> = rights.iter().map(|right| [&right[..], &[Item::Nonterminal(tail)]].concat()).collect();
        Ok(if ending == Ending::Doubled { [rights, longer].concat() } else { longer })
    }
}
