//! The first words of a context-free language.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{Derived, Grammar, Item, Nonterminal};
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
    let settled = vec![Vec::new(); grammar.nonterminal_count];
    let mut search = Search {
        grammar: &grammar,
        count,
        settled,
        proposals: BTreeMap::new(),
        candidates: BinaryHeap::new(),
        size: 0,
    };
    for (_, rule) in grammar.rules.iter().zip(0..).filter(|(rule, _)| rule.nonterminals().next().is_none()) {
        search.propose(rule, [0, 0]);
    }
    while search.settled[from as usize].len() < count
        && let Some((word, left)) = search.least(budget)?
    {
        let words = &mut search.settled[left as usize];
        if words.len() == count || words.last() == Some(&word) {
            continue;
        }
        let rank = words.len();
        words.push(word);
        for &user in uses.get(left) {
            search.propose_with(user, left, rank);
            search.check(budget)?;
        }
    }
    Ok(search.settled.swap_remove(from as usize))
}

/// A rule, and the rank of the word of each of its items.
type Proposal = (u32, [usize; 2]);

struct Search<'a> {
    grammar: &'a Grammar,
    count: usize,
    /// The first words of each nonterminal, in order.
    settled: Vec<Vec<Vec<Symbol>>>,
    /// By length. Most are too long to be ever spelled out.
    proposals: BTreeMap<usize, Vec<Proposal>>,
    /// Words of the least length that is left, each with the nonterminal that derives it.
    candidates: BinaryHeap<Reverse<(Vec<Symbol>, Nonterminal)>>,
    size: usize,
}

impl Search<'_> {
    /// Proposes the words of a rule that use the newly settled word `rank` of `used`.
    fn propose_with(&mut self, index: u32, used: Nonterminal, rank: usize) {
        let rule = &self.grammar.rules[index as usize];
        for place in (0..rule.right.len()).filter(|&place| rule.right[place] == Item::Nonterminal(used)) {
            let other = rule.right.get(1 - place).and_then(|item| item.nonterminal());
            let choices = other.map_or(1, |other| self.settled[other as usize].len());
            // At least `rank + other_rank` words of this rule come earlier.
            for other_rank in 0..choices.min(self.count - rank) {
                self.propose(index, if place == 0 { [rank, other_rank] } else { [other_rank, rank] });
            }
        }
    }

    fn propose(&mut self, rule: u32, ranks: [usize; 2]) {
        if self.is_open(rule) {
            let length = self.parts((rule, ranks)).map(<[_]>::len).sum();
            self.proposals.entry(length).or_default().push((rule, ranks));
            self.size += CANDIDATE_OVERHEAD;
        }
    }

    fn is_open(&self, rule: u32) -> bool {
        self.settled[self.grammar.rules[rule as usize].left as usize].len() < self.count
    }

    fn parts(&self, (rule, ranks): Proposal) -> impl Iterator<Item = &[Symbol]> {
        self.grammar.rules[rule as usize].right.iter().zip(ranks).map(|(item, rank)| match item {
            Item::Terminal(symbol) => std::slice::from_ref(symbol),
            Item::Nonterminal(used) => &self.settled[*used as usize][rank],
        })
    }

    fn least(&mut self, budget: &Budget) -> Result<Option<(Vec<Symbol>, Nonterminal)>, Stop> {
        while let Some(shortest) = self.proposals.first_entry()
            && self.candidates.peek().is_none_or(|Reverse((word, _))| word.len() == *shortest.key())
        {
            for proposal @ (rule, _) in shortest.remove() {
                if self.is_open(rule) {
                    let word: Vec<Symbol> = self.parts(proposal).flatten().copied().collect();
                    self.size += word.len() + CANDIDATE_OVERHEAD;
                    self.check(budget)?;
                    self.candidates.push(Reverse((word, self.grammar.rules[rule as usize].left)));
                }
            }
        }
        Ok(self.candidates.pop().map(|Reverse(least)| least))
    }

    fn check(&self, budget: &Budget) -> Result<(), Stop> {
        budget.items(self.size).and(budget.work(self.size.saturating_mul(8)))
    }
}

/// What a candidate costs beside its symbols, once as a proposal and once spelled out, counted in the small items of a [`Budget`].
const CANDIDATE_OVERHEAD: usize = 6;
