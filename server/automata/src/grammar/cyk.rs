//! The table of Cocke, Younger and Kasami.

use super::{Grammar, Item, Nonterminal};
use crate::{Budget, Stop, Symbol};

/// Which nonterminals derive each piece of a word.
#[derive(Clone, Debug)]
pub struct CykTable {
    /// By the length of the piece less one, and then by its first place.
    rows: Vec<Vec<Vec<CykEntry>>>,
}

/// A nonterminal in a cell, with the first reason that was found for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CykEntry {
    /// What derives the piece.
    pub nonterminal: Nonterminal,
    /// The index of the rule that it begins with.
    pub rule: usize,
    /// How many symbols the first item of that rule derives.
    pub split: usize,
}

impl CykTable {
    /// Fills the table, in cubic time. Only the rules of Chomsky normal form count.
    pub fn new(grammar: &Grammar, word: &[Symbol], budget: &Budget) -> Result<Self, Stop> {
        let mut table = Self { rows: Vec::new() };
        let (mut work, mut size) = (0usize, 0usize);
        for length in 1..=word.len() {
            let mut row = Vec::new();
            for from in 0..=word.len() - length {
                work = work.saturating_add(length.saturating_mul(grammar.rules.len() + 1));
                budget.work(work)?;
                let cell = table.fill(grammar, &word[from..from + length], from);
                size += 6 * (cell.len() + 1);
                budget.items(size)?;
                row.push(cell);
            }
            table.rows.push(row);
        }
        Ok(table)
    }

    /// What derives the `length` symbols from place `from` on, by ascending id. Panics unless those are a piece of the
    /// word, and at least one.
    pub fn cell(&self, from: usize, length: usize) -> &[CykEntry] {
        &self.rows[length - 1][from]
    }

    fn fill(&self, grammar: &Grammar, piece: &[Symbol], from: usize) -> Vec<CykEntry> {
        let holds = |from, length, wanted| {
            self.cell(from, length).binary_search_by_key(&wanted, |entry| entry.nonterminal).is_ok()
        };
        let entries = grammar.rules.iter().enumerate().filter_map(|(index, rule)| {
            let split = match rule.right[..] {
                [Item::Terminal(symbol)] => (piece == [symbol]).then_some(1),
                [Item::Nonterminal(first), Item::Nonterminal(second)] => (1..piece.len())
                    .find(|&split| holds(from, split, first) && holds(from + split, piece.len() - split, second)),
                _ => None,
            };
            Some(CykEntry { nonterminal: rule.left, rule: index, split: split? })
        });
        let mut cell: Vec<CykEntry> = entries.collect();
        cell.sort_by_key(|entry| entry.nonterminal);
        cell.dedup_by_key(|entry| entry.nonterminal);
        cell
    }
}
