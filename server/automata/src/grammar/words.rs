//! The first words of a context-free language.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Derived, Grammar, Item, Nonterminal, Rule};
use crate::{Budget, Steps, Stop, Symbol};

/// The first `count` words that `from` derives, shortest first and then in alphabet order; fewer if there are no more.
///
/// That order is kept by concatenation, so the first words of a rule are made of the first words of its parts, and
/// they can be settled least first as in Dijkstra's algorithm. It makes about `count²` words for each item of a rule.
pub fn first_words(
    grammar: &Grammar,
    from: Nonterminal,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Symbol>>, Stop> {
    let mut binary = Derived::new(Grammar { start: from, ..grammar.clone() });
    binary.grammar.trim(&mut Steps::none());
    binary.binarize();
    let grammar = binary.grammar;
    let uses = grammar.rules_by_use();
    let mut search =
        Search { count, settled: vec![Vec::new(); grammar.nonterminal_count], candidates: BinaryHeap::new(), size: 0 };
    for rule in grammar.rules.iter().filter(|rule| rule.nonterminals().next().is_none()) {
        search.propose(rule, [0, 0]);
    }
    while search.settled[from as usize].len() < count
        && let Some(Reverse((_, word, left))) = search.candidates.pop()
    {
        let words = &mut search.settled[left as usize];
        if words.len() == count || words.last() == Some(&word) {
            continue;
        }
        let rank = words.len();
        words.push(word);
        for &user in uses.get(left) {
            search.propose_with(&grammar.rules[user as usize], left, rank);
            budget.items(search.size)?;
        }
    }
    Ok(search.settled.swap_remove(from as usize))
}

struct Search {
    count: usize,
    /// The first words of each nonterminal, in order.
    settled: Vec<Vec<Vec<Symbol>>>,
    /// Length, word and the nonterminal that derives it.
    candidates: BinaryHeap<Reverse<(usize, Vec<Symbol>, Nonterminal)>>,
    size: usize,
}

impl Search {
    /// Proposes the words of `rule` that use the newly settled word `rank` of `used`.
    fn propose_with(&mut self, rule: &Rule, used: Nonterminal, rank: usize) {
        for place in (0..rule.right.len()).filter(|&place| rule.right[place] == Item::Nonterminal(used)) {
            let other = rule.right.get(1 - place).and_then(|item| item.nonterminal());
            let choices = other.map_or(1, |other| self.settled[other as usize].len());
            // At least `rank + other_rank` words of this rule come earlier.
            for other_rank in 0..choices.min(self.count - rank) {
                self.propose(rule, if place == 0 { [rank, other_rank] } else { [other_rank, rank] });
            }
        }
    }

    fn propose(&mut self, rule: &Rule, ranks: [usize; 2]) {
        let mut word = Vec::new();
        for (item, rank) in rule.right.iter().zip(ranks) {
            match *item {
                Item::Terminal(symbol) => word.push(symbol),
                Item::Nonterminal(used) => word.extend(&self.settled[used as usize][rank]),
            }
        }
        self.size += word.len() + CANDIDATE_OVERHEAD;
        self.candidates.push(Reverse((word.len(), word, rule.left)));
    }
}

/// What a candidate costs beside its symbols, counted in the small items of a [`Budget`].
const CANDIDATE_OVERHEAD: usize = 8;
