//! The grammar type, and what constructions report about the nonterminals and states that they make.

use rustc_hash::FxHashSet;

use super::graph::Multimap;
use crate::Symbol;

/// A nonterminal's id, below [`Grammar::nonterminal_count`].
pub type Nonterminal = u32;

/// One place on the right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    /// A symbol of the alphabet, which no rule rewrites.
    Terminal(Symbol),
    /// What the rules with this left side may replace.
    Nonterminal(Nonterminal),
}

impl Item {
    /// The nonterminal, if this is one.
    pub fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

/// One alternative. An empty right side is ε.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    /// The nonterminal that it rewrites.
    pub left: Nonterminal,
    /// What takes that one's place.
    pub right: Vec<Item>,
}

impl Rule {
    /// The nonterminals on the right side, in order and with repeats.
    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> + Clone + '_ {
        self.right.iter().filter_map(|item| item.nonterminal())
    }

    pub(super) fn chain(left: Nonterminal, right: Nonterminal) -> Self {
        Self { left, right: vec![Item::Nonterminal(right)] }
    }

    pub(super) fn empty(left: Nonterminal) -> Self {
        Self { left, right: Vec::new() }
    }
}

/// A context-free grammar.
///
/// Constructions never renumber: a nonterminal keeps its id, and new ones follow the old. One that a construction
/// removes keeps its id too, but no rule mentions it. A result's rules are grouped by left side, the start's first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// Every nonterminal's id is below this.
    pub nonterminal_count: usize,
    /// The size of the alphabet, which may have symbols that no rule mentions.
    pub symbol_count: usize,
    /// The nonterminal whose words are the language.
    pub start: Nonterminal,
    /// One for each alternative.
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// The grammar of the reversed words. It swaps right-linear and left-linear.
    pub fn mirrored(&self) -> Self {
        let mut mirror = self.clone();
        mirror.rules.iter_mut().for_each(|rule| rule.right.reverse());
        mirror
    }

    /// Whether some rule has the start symbol on its right side.
    pub fn start_is_used(&self) -> bool {
        self.rules.iter().any(|rule| rule.right.contains(&Item::Nonterminal(self.start)))
    }

    /// The indexes of each nonterminal's rules.
    pub(crate) fn rules_by_left(&self) -> Multimap {
        Multimap::new(self.nonterminal_count, self.rules.iter().zip(0..).map(|(rule, index)| (rule.left, index)))
    }

    /// The indexes of the rules that use each nonterminal, once for each use.
    pub(crate) fn rules_by_use(&self) -> Multimap {
        let rules = self.rules.iter().zip(0..);
        let uses = rules.flat_map(|(rule, index)| rule.nonterminals().map(move |used| (used, index)));
        Multimap::new(self.nonterminal_count, uses)
    }

    /// From each nonterminal to those on the right sides of its rules.
    pub(crate) fn successors(&self) -> Multimap {
        let edges = self.rules.iter().flat_map(|rule| rule.nonterminals().map(|used| (rule.left, used)));
        Multimap::new(self.nonterminal_count, edges)
    }

    pub(super) fn retain_rules(&mut self, keep: impl IntoIterator<Item = bool>) {
        let mut keep = keep.into_iter();
        self.rules.retain(|_| keep.next() == Some(true));
    }

    /// Drops repeated rules and groups the rest by left side: the start first, then as they first appear.
    pub(crate) fn tidy(&mut self) {
        let mut seen = FxHashSet::with_capacity_and_hasher(self.rules.len(), Default::default());
        let is_first: Vec<bool> = self.rules.iter().map(|rule| seen.insert(rule)).collect();
        self.retain_rules(is_first);
        let mut rank = vec![0; self.nonterminal_count];
        for (index, rule) in self.rules.iter().enumerate().rev() {
            rank[rule.left as usize] = index + 1;
        }
        rank[self.start as usize] = 0;
        self.rules.sort_by_key(|rule| rank[rule.left as usize]);
    }
}

/// Where a nonterminal or state of a result came from, so that the caller can name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// This nonterminal or state of the (first) input, which has the same id.
    Old(u32),
    /// This nonterminal of the second input.
    Second(Nonterminal),
    /// A new start symbol or start state.
    Start,
    /// A new final state.
    Final,
    /// A place inside a long right side of this nonterminal.
    Helper(Nonterminal),
    /// A stand-in that derives only this terminal.
    Terminal(Symbol),
}

/// A grammar that may have new nonterminals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derived {
    /// What the construction gives.
    pub grammar: Grammar,
    /// One for each nonterminal.
    pub origins: Vec<Origin>,
}

impl Derived {
    pub(crate) fn new(grammar: Grammar) -> Self {
        Self { origins: (0..grammar.nonterminal_count as u32).map(Origin::Old).collect(), grammar }
    }

    pub(super) fn add(&mut self, origin: Origin) -> Nonterminal {
        self.origins.push(origin);
        self.grammar.nonterminal_count = self.origins.len();
        self.origins.len() as Nonterminal - 1
    }

    /// Gives `heir` a copy of each rule of `giver`.
    pub(super) fn copy_rules(&mut self, giver: Nonterminal, heir: Nonterminal) {
        let given = self.grammar.rules.iter().filter(|rule| rule.left == giver);
        let copies: Vec<Rule> = given.map(|rule| Rule { left: heir, right: rule.right.clone() }).collect();
        self.grammar.rules.extend(copies);
    }
}
