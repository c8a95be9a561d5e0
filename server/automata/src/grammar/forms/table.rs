//! The rules by their left sides, for the stages that replace one nonterminal's rules at a time.

use rustc_hash::FxHashSet;

use super::FormStep;
use super::rewriting::Rewriting;
use crate::Stop;
use crate::grammar::{Grammar, Item, Nonterminal, Rule};

pub(super) struct Table {
    /// The left sides, as they first appear.
    pub(super) order: Vec<Nonterminal>,
    /// The right sides of each nonterminal.
    pub(super) rights: Vec<Vec<Vec<Item>>>,
}

impl Table {
    /// Takes the rules out of `grammar`.
    pub(super) fn take(grammar: &mut Grammar) -> Self {
        let mut table = Self { order: Vec::new(), rights: vec![Vec::new(); grammar.nonterminal_count] };
        for Rule { left, right } in std::mem::take(&mut grammar.rules) {
            table.order.extend(table.rights[left as usize].is_empty().then_some(left));
            table.rights[left as usize].push(right);
        }
        table
    }

    pub(super) fn rules_of(&self, left: Nonterminal) -> impl Iterator<Item = Rule> {
        self.rights[left as usize].iter().map(move |right| Rule { left, right: right.clone() })
    }

    pub(super) fn rules(&self) -> Vec<Rule> {
        self.order.iter().flat_map(|&left| self.rules_of(left)).collect()
    }

    /// The nonterminals that the right sides of `left` begin with.
    pub(super) fn firsts(&self, left: Nonterminal) -> impl Iterator<Item = Nonterminal> + Clone {
        self.rights[left as usize].iter().filter_map(|right| right.first()?.nonterminal())
    }
}

/// Without repeats, in the same order.
pub(super) fn distinct(mut rights: Vec<Vec<Item>>) -> Vec<Vec<Item>> {
    let mut seen = FxHashSet::default();
    let mut is_first = rights.iter().map(|right| seen.insert(right)).collect::<Vec<_>>().into_iter();
    rights.retain(|_| is_first.next() == Some(true));
    rights
}

impl Rewriting<'_> {
    /// Where a rule of `left` begins with `first`, which is another nonterminal, puts each right side of that there.
    pub(super) fn substitute(&mut self, table: &mut Table, left: Nonterminal, first: Nonterminal) -> Result<(), Stop> {
        let mut rights = Vec::new();
        for right in std::mem::take(&mut table.rights[left as usize]) {
            let Some(rest) = right.strip_prefix(&[Item::Nonterminal(first)]) else {
                self.look_at(right.len())?;
                rights.push(right);
                continue;
            };
            for head in &table.rights[first as usize] {
                self.spend(head.len() + rest.len())?;
                rights.push([head, rest].concat());
            }
        }
        let rights = distinct(rights);
        self.record_sized(rights.len(), || FormStep::Substituted { left, first, rights: rights.clone() });
        table.rights[left as usize] = rights;
        Ok(())
    }
}
