//! The left-corner construction (Rosenkrantz), which removes left recursion in quadratic space.

use rustc_hash::FxHashMap;

use super::rewriting::Rewriting;
use super::table::Table;
use super::{FormStage, FormStep};
use crate::Stop;
use crate::grammar::graph::Multimap;
use crate::grammar::{Item, Nonterminal, Origin, Rule};

impl Rewriting<'_> {
    /// Afterwards the rules of the old nonterminals begin with a terminal, and no rule with a new nonterminal.
    ///
    /// There must be no chain rule, and no ε-rule but that of a start symbol on no right side.
    pub(super) fn turn_left_corners(&mut self) -> Result<(), Stop> {
        let table = Table::take(&mut self.result.grammar);
        let edges: Vec<_> =
            table.order.iter().flat_map(|&left| table.firsts(left).map(move |first| (left, first))).collect();
        let firsts = Multimap::new(table.rights.len(), edges.into_iter());
        // A nonterminal that only ever stands first is needed no more.
        let mut is_needed = vec![false; table.rights.len()];
        is_needed[self.result.grammar.start as usize] = true;
        let later = table.rights.iter().flatten().flat_map(|right| right.iter().skip(1));
        later.filter_map(|item| item.nonterminal()).for_each(|used| is_needed[used as usize] = true);
        let mut seen = vec![false; table.rights.len()];
        for &whole in table.order.iter().filter(|&&whole| is_needed[whole as usize]) {
            let corners = firsts.reach(table.firsts(whole), &mut seen);
            corners.iter().for_each(|&corner| seen[corner as usize] = false);
            self.climb(&table, whole, &corners)?;
        }
        self.end_stage(FormStage::LeftCorners);
        Ok(())
    }

    /// Makes the rules of `whole`, and of a remainder for each of the `corners` that its forms begin with.
    fn climb(&mut self, table: &Table, whole: Nonterminal, corners: &[Nonterminal]) -> Result<(), Stop> {
        let mut remainders = FxHashMap::default();
        for &corner in corners {
            let rest = self.result.add(Origin::Helper(whole));
            remainders.insert(corner, rest);
            self.record(|| FormStep::Remainder { rest, whole, corner });
        }
        let first_new = self.result.grammar.rules.len();
        let onwards = corners.iter().map(|corner| (*corner, Some(Item::Nonterminal(remainders[corner]))));
        for (parent, next) in [(whole, None)].into_iter().chain(onwards) {
            for right in &table.rights[parent as usize] {
                self.spend(right.len())?;
                let (left, body) = match &right[..] {
                    [Item::Nonterminal(corner), rest @ ..] => (remainders[corner], rest),
                    all => (whole, all),
                };
                self.result.grammar.rules.push(Rule { left, right: body.iter().copied().chain(next).collect() });
            }
        }
        self.result.grammar.rules[first_new..].sort_by_key(|rule| rule.left);
        Ok(())
    }
}
