//! The words of a grammar, one length after another.
//!
//! A nonterminal that has at least `c` symbols around it in every word is needed only up to length `n - c`. So round
//! `n` gives each nonterminal that one further length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::closure::cleaned;
use super::meter::{MOST_LENGTH, Meter};
use super::store::{EMPTY_WORD, NOTHING, Set, Store};
use crate::Stop;
use crate::grammar::graph::Multimap;
use crate::grammar::{Derived, Grammar, Item, Nonterminal, is_finite};

const NEVER: usize = usize::MAX;

/// Some words of one length.
#[derive(Clone, Copy, Default)]
pub(super) struct Layer {
    pub(super) words: Set,
    /// Those with two parse trees or more, if trees are counted.
    pub(super) ambiguous: Set,
}

/// Nonterminals that derive one another with nothing beside them, and so have the same words.
#[derive(Clone)]
struct Group {
    /// The fewest symbols around one of them in a word.
    context: usize,
    members: Vec<Nonterminal>,
    rights: Vec<Vec<Item>>,
    is_cyclic: bool,
}

#[derive(Clone)]
pub(super) struct Lengths {
    start: Nonterminal,
    /// Each comes before those that its words of the same round are made of.
    groups: Vec<Group>,
    /// By nonterminal and length.
    layers: Vec<Vec<Layer>>,
    counts_trees: bool,
}

impl Lengths {
    pub(super) fn new(grammar: &Grammar, counts_trees: bool) -> Self {
        let mut binary = Derived::new(cleaned(grammar));
        binary.binarize();
        let (grammar, count) = (&binary.grammar, binary.grammar.nonterminal_count);
        let shortest = shortest_lengths(grammar);
        let length = |item: &Item| item.nonterminal().map_or(1, |used| shortest[used as usize]);
        let uses = grammar.rules.iter().flat_map(|rule| {
            rule.right.iter().enumerate().filter_map(move |(place, item)| {
                Some((rule.left, item.nonterminal()?, rule.right.get(1 - place).map_or(0, length)))
            })
        });
        let contexts = contexts(grammar, uses.clone().collect());
        let chains = Multimap::new(count, uses.filter(|&(.., beside)| beside == 0).map(|(left, used, _)| (left, used)));
        let (components, by_left) = (chains.components(), grammar.rules_by_left());
        let members = Multimap::new(count, components.iter().copied().zip(0..));
        let group = |root: Nonterminal| {
            let members = members.get(root).to_vec();
            let rules = members.iter().flat_map(|&member| by_left.get(member));
            Group {
                context: contexts[root as usize],
                rights: rules.map(|&rule| grammar.rules[rule as usize].right.clone()).collect(),
                is_cyclic: members.len() > 1 || chains.get(root).contains(&root),
                members,
            }
        };
        let roots = chains.postorder().into_iter().rev().filter(|&root| components[root as usize] == root);
        let mut groups: Vec<Group> = roots.map(group).collect();
        groups.sort_by_key(|group| group.context);
        Self { start: grammar.start, groups, layers: vec![Vec::new(); count], counts_trees }
    }

    /// The start symbol's words of the next length, from 0 on. After a failure it is of no more use.
    pub(super) fn next(&mut self, store: &mut Store) -> Result<Layer, Stop> {
        let round = self.layers[self.start as usize].len();
        for group in self.groups[..self.groups.partition_point(|group| group.context <= round)].iter().rev() {
            let mut ways = Vec::new();
            for right in &group.rights {
                self.add_ways(right, round - group.context, &mut ways, store)?;
            }
            let mut layer = self.joined(&ways, store)?;
            if group.is_cyclic && self.counts_trees {
                layer.ambiguous = layer.words;
            }
            group.members.iter().for_each(|&member| self.layers[member as usize].push(layer));
        }
        Ok(self.layers[self.start as usize][round])
    }

    /// What is not worked out yet could add no word.
    fn layer(&self, item: Item, length: usize, store: &mut Store) -> Result<Layer, Stop> {
        Ok(match item {
            Item::Terminal(symbol) if length == 1 => {
                Layer { words: store.prefixed(&[symbol], EMPTY_WORD)?, ambiguous: NOTHING }
            }
            Item::Terminal(_) => Layer::default(),
            Item::Nonterminal(used) => self.layers[used as usize].get(length).copied().unwrap_or_default(),
        })
    }

    /// One layer for each way to share `length` among the items of `right`.
    fn add_ways(&self, right: &[Item], length: usize, ways: &mut Vec<Layer>, store: &mut Store) -> Result<(), Stop> {
        let splits = match *right {
            [] => {
                ways.extend((length == 0).then_some(Layer { words: EMPTY_WORD, ambiguous: NOTHING }));
                return store.meter.spend(1);
            }
            [only] => {
                ways.push(self.layer(only, length, store)?);
                return store.meter.spend(1);
            }
            [Item::Terminal(_), _] => length.min(1)..=length.min(1),
            [_, Item::Terminal(_)] => length.saturating_sub(1)..=length.saturating_sub(1),
            _ => 0..=length,
        };
        store.meter.spend(1 + (splits.end() - splits.start()) / 4)?;
        for split in splits {
            let (head, tail) = (self.layer(right[0], split, store)?, self.layer(right[1], length - split, store)?);
            let words = store.concatenation(head.words, tail.words)?;
            if words != NOTHING {
                let by_head = store.concatenation(head.ambiguous, tail.words)?;
                let by_tail = store.concatenation(head.words, tail.ambiguous)?;
                ways.push(Layer { words, ambiguous: store.union(by_head, by_tail)? });
            }
        }
        Ok(())
    }

    fn joined(&self, ways: &[Layer], store: &mut Store) -> Result<Layer, Stop> {
        if ways.len() < 2 {
            return Ok(ways.first().copied().unwrap_or_default());
        }
        let (left, right) = ways.split_at(ways.len() / 2);
        let (left, right) = (self.joined(left, store)?, self.joined(right, store)?);
        let shared = if self.counts_trees { store.intersection(left.words, right.words)? } else { NOTHING };
        let inherited = store.union(left.ambiguous, right.ambiguous)?;
        Ok(Layer { words: store.union(left.words, right.words)?, ambiguous: store.union(shared, inherited)? })
    }
}

/// The length of each nonterminal's shortest word, by Knuth's form of Dijkstra's algorithm.
fn shortest_lengths(grammar: &Grammar) -> Vec<usize> {
    let (uses, mut shortest) = (grammar.rules_by_use(), vec![None; grammar.nonterminal_count]);
    let mut missing: Vec<usize> = grammar.rules.iter().map(|rule| rule.nonterminals().count()).collect();
    let mut sums: Vec<usize> = grammar.rules.iter().zip(&missing).map(|(rule, used)| rule.right.len() - used).collect();
    let ready = (0..missing.len()).filter(|&rule| missing[rule] == 0);
    let mut waiting: BinaryHeap<_> = ready.map(|rule| Reverse((sums[rule], grammar.rules[rule].left))).collect();
    while let Some(Reverse((length, left))) = waiting.pop() {
        if shortest[left as usize].is_some() {
            continue;
        }
        shortest[left as usize] = Some(length);
        for user in uses.get(left).iter().map(|&user| user as usize) {
            (sums[user], missing[user]) = (sums[user].saturating_add(length), missing[user] - 1);
            waiting.extend((missing[user] == 0).then(|| Reverse((sums[user], grammar.rules[user].left))));
        }
    }
    shortest.into_iter().map(|length| length.unwrap_or(NEVER)).collect()
}

/// Each of `uses` is a left side, a nonterminal on its right, and the fewest symbols beside that.
fn contexts(grammar: &Grammar, uses: Vec<(Nonterminal, Nonterminal, usize)>) -> Vec<usize> {
    let by_left = Multimap::new(grammar.nonterminal_count, uses.iter().map(|&(left, ..)| left).zip(0..));
    let mut contexts = vec![NEVER; grammar.nonterminal_count];
    let mut waiting = BinaryHeap::from([Reverse((0, grammar.start))]);
    while let Some(Reverse((context, left))) = waiting.pop() {
        if context < contexts[left as usize] {
            contexts[left as usize] = context;
            let below = by_left.get(left).iter().map(|&index| uses[index as usize]);
            waiting.extend(below.map(|(_, used, beside)| Reverse((context.saturating_add(beside), used))));
        }
    }
    contexts
}

/// The length of the longest word, if there is one and a search could get there.
pub(super) fn longest_length(grammar: &Grammar, meter: &mut Meter) -> Result<Option<usize>, Stop> {
    if !is_finite(grammar) {
        return Ok(None);
    }
    let (grammar, mut has_grown) = (cleaned(grammar), true);
    let mut longest = vec![0usize; grammar.nonterminal_count];
    while std::mem::take(&mut has_grown) {
        meter.spend(grammar.rules.len() / 8 + 1)?;
        for rule in grammar.rules.iter().rev() {
            let lengths = rule.right.iter().map(|item| item.nonterminal().map_or(1, |used| longest[used as usize]));
            let length = lengths.fold(0, usize::saturating_add);
            has_grown |= length > longest[rule.left as usize];
            longest[rule.left as usize] = length.max(longest[rule.left as usize]);
        }
    }
    Ok(Some(longest[grammar.start as usize]).filter(|&length| length <= MOST_LENGTH))
}
