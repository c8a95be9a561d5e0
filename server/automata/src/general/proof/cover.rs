//! Shows that one grammar is within another, by induction on its parse trees.
//!
//! Each nonterminal of the inner grammar has some covers: items of the outer one that are claimed to derive all of its
//! words. A claim stays only if the cover derives each right side, with covers in place of its nonterminals, or else
//! each form that comes of it by a few more rules. Once every claim that is left passes, all of them are true.

use super::likeness::{has_empty_word, proper};
use crate::general::closure::{cleaned, size};
use crate::general::meter::Meter;
use crate::grammar::graph::Multimap;
use crate::grammar::properties::Fixpoint;
use crate::grammar::{Derived, Grammar, Item, first_words};
use crate::{Stop, Symbol};

/// How many more rules may be applied to a right side.
const MOST_DEPTH: usize = 4;

/// Items of the outer grammar, sorted: its nonterminals, and after them its terminals.
type Covers = Vec<u32>;

pub(super) fn is_covered(inner: &Grammar, outer: &Grammar, mut meter: Meter) -> Result<bool, Stop> {
    if has_empty_word(inner) && !has_empty_word(outer) {
        return Ok(false);
    }
    meter.spend(size(outer))?;
    // The end of a long rule may be what the other grammar has a nonterminal for.
    let mut binary = Derived::new(cleaned(inner));
    binary.binarize();
    let (goal, mut outer) = (outer.start, Outer::new(outer, meter));
    for inner in
        [inner, &binary.grammar].into_iter().take(if binary.origins.len() > inner.nonterminal_count { 2 } else { 1 })
    {
        let inner = proper(inner, &mut outer.meter)?;
        if inner.rules.is_empty() {
            return Ok(true);
        }
        let mut proof = Proof { by_left: inner.rules_by_left(), outer: &mut outer, covers: Vec::new(), inner };
        let guesses = proof.guesses()?;
        for depth in 0..=MOST_DEPTH {
            proof.covers.clone_from(&guesses);
            if proof.settle(depth, goal)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

struct Proof<'a> {
    /// Without ε.
    inner: Grammar,
    by_left: Multimap,
    outer: &'a mut Outer,
    covers: Vec<Covers>,
}

impl Proof<'_> {
    /// For each nonterminal, what derives its first few words.
    fn guesses(&mut self) -> Result<Vec<Covers>, Stop> {
        let mut guesses = vec![Covers::new(); self.inner.nonterminal_count];
        let budget = self.outer.meter.budget.at_most(self.outer.meter.limit / 64);
        for left in (0..guesses.len() as u32).filter(|&left| !self.by_left.get(left).is_empty()) {
            self.outer.meter.spend(size(&self.inner).saturating_mul(16))?;
            for (place, word) in first_words(&self.inner, left, 4, &budget)?.into_iter().enumerate() {
                let found = self.outer.deriving(word.iter().map(|&symbol| self.outer.terminal(symbol)).collect())?;
                let guess = &mut guesses[left as usize];
                *guess = found.into_iter().filter(|cover| place == 0 || guess.contains(cover)).collect();
            }
        }
        Ok(guesses)
    }

    /// Drops the claims that fail until all pass. Whether `goal` is then a cover of the start symbol.
    fn settle(&mut self, depth: usize, goal: u32) -> Result<bool, Stop> {
        let mut has_shrunk = true;
        while std::mem::take(&mut has_shrunk) {
            for index in 0..self.inner.rules.len() {
                let (left, right) = (self.inner.rules[index].left as usize, self.inner.rules[index].right.clone());
                let kept = self.covering(&right, self.covers[left].clone(), depth)?;
                has_shrunk |= kept.len() < self.covers[left].len();
                self.covers[left] = kept;
                if !self.covers[self.inner.start as usize].contains(&goal) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Those of `wanted` that are shown to derive all words of `form`, by applying up to `depth` more rules to it.
    fn covering(&mut self, form: &[Item], wanted: Covers, depth: usize) -> Result<Covers, Stop> {
        if wanted.is_empty() {
            return Ok(wanted);
        }
        let form = self.expanded(form)?;
        let covers = |&item: &Item| match item {
            Item::Terminal(symbol) => self.outer.terminal(symbol),
            Item::Nonterminal(used) => self.covers[used as usize].clone(),
        };
        let found = self.outer.deriving(form.iter().map(covers).collect())?;
        let (mut shown, mut open): (Covers, Covers) = wanted.iter().partition(|cover| found.contains(cover));
        let mut places: Vec<_> =
            (0..form.len()).filter_map(|place| Some((place, form[place].nonterminal()?))).collect();
        // One without a cover must be expanded anyway.
        if let Some(&bare) = places.iter().find(|&&(_, used)| self.covers[used as usize].is_empty()) {
            places = vec![bare];
        }
        for (place, used) in places.into_iter().filter(|_| depth > 0) {
            let mut kept = open.clone();
            for rule in self.by_left.get(used).to_vec() {
                let longer = [&form[..place], &self.inner.rules[rule as usize].right, &form[place + 1..]].concat();
                self.outer.meter.spend(1)?;
                kept = self.covering(&longer, kept, depth - 1)?;
            }
            open.retain(|cover| !kept.contains(cover));
            shown.extend(kept);
        }
        shown.sort_unstable();
        Ok(shown)
    }

    /// Applies the rule of each nonterminal that has only one.
    fn expanded(&mut self, form: &[Item]) -> Result<Vec<Item>, Stop> {
        let (mut waiting, mut done) = (form.to_vec(), Vec::new());
        while let Some(item) = waiting.pop() {
            self.outer.meter.spend(1)?;
            match item.nonterminal().map(|used| self.by_left.get(used)) {
                Some(&[only]) => waiting.extend(&self.inner.rules[only as usize].right),
                _ => done.push(item),
            }
        }
        done.reverse();
        Ok(done)
    }
}

/// The outer grammar, ready for the algorithm of Cocke, Younger and Kasami.
struct Outer {
    nonterminal_count: u32,
    /// By the first of two items: the second, and the left side.
    pairs: Vec<Vec<(u32, u32)>>,
    /// From an item to the left sides that derive it with nothing beside it.
    chains: Multimap,
    is_seen: Vec<bool>,
    meter: Meter,
}

impl Outer {
    fn new(grammar: &Grammar, meter: Meter) -> Self {
        let mut binary = Derived::new(cleaned(grammar));
        binary.binarize();
        let (grammar, nullable) = (&binary.grammar, Fixpoint::nullable(&binary.grammar));
        let (nonterminal_count, count) =
            (grammar.nonterminal_count as u32, grammar.nonterminal_count + grammar.symbol_count);
        let id = |item: Item| match item {
            Item::Terminal(symbol) => nonterminal_count + symbol,
            Item::Nonterminal(used) => used,
        };
        let may_vanish = |item: Item| item.nonterminal().is_some_and(|used| nullable.contains(used));
        let (mut pairs, mut chains) = (vec![Vec::new(); count], Vec::new());
        for rule in &grammar.rules {
            match rule.right[..] {
                [only] => chains.push((id(only), rule.left)),
                [first, second] => {
                    pairs[id(first) as usize].push((id(second), rule.left));
                    chains.extend(may_vanish(second).then_some((id(first), rule.left)));
                    chains.extend(may_vanish(first).then_some((id(second), rule.left)));
                }
                _ => {}
            }
        }
        let chains = Multimap::new(count, chains.iter().copied());
        Self { nonterminal_count, pairs, chains, is_seen: vec![false; count], meter }
    }

    fn terminal(&self, symbol: Symbol) -> Covers {
        vec![self.nonterminal_count + symbol]
    }

    /// The items that derive some form with one of the choices at each place. There is at least one place.
    fn deriving(&mut self, places: Vec<Covers>) -> Result<Covers, Stop> {
        // By length less one, and by place.
        let mut cells: Vec<Vec<Covers>> =
            vec![places.into_iter().map(|cell| self.closed(cell)).collect::<Result<_, _>>()?];
        while cells.len() < cells[0].len() {
            let (length, mut row) = (cells.len(), Vec::new());
            for place in 0..cells[0].len() - length {
                let mut found = Vec::new();
                for cut in 0..length {
                    let (heads, tails) = (&cells[cut][place], &cells[length - cut - 1][place + cut + 1]);
                    self.meter.spend(1)?;
                    for pairs in heads.iter().filter(|_| !tails.is_empty()).map(|&head| &self.pairs[head as usize]) {
                        self.meter.spend(1 + pairs.len() / 2)?;
                        found.extend(
                            pairs.iter().filter(|pair| tails.binary_search(&pair.0).is_ok()).map(|pair| pair.1),
                        );
                    }
                }
                row.push(self.closed(found)?);
            }
            cells.push(row);
        }
        Ok(cells.pop().and_then(|mut row| row.pop()).unwrap_or_default())
    }

    fn closed(&mut self, items: Covers) -> Result<Covers, Stop> {
        let mut closed = self.chains.reach(items, &mut self.is_seen);
        closed.iter().for_each(|&item| self.is_seen[item as usize] = false);
        closed.sort_unstable();
        self.meter.spend(4 + closed.len()).map(|()| closed)
    }
}
