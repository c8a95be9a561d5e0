//! Knuth's test for LR(1), which shows a grammar to be unambiguous.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::meter::Meter;
use crate::Stop;
use crate::grammar::graph::Multimap;
use crate::grammar::properties::Fixpoint;
use crate::grammar::{Grammar, Item, Nonterminal, Rule};

/// Terminals, and after them the end of the word.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Lookahead(Vec<u64>);

impl Lookahead {
    /// Whether it was there before.
    fn insert(&mut self, member: usize) -> bool {
        let (word, bit) = (&mut self.0[member / 64], 1 << (member % 64));
        std::mem::replace(word, *word | bit) & bit != 0
    }

    /// Whether it has grown.
    fn absorb(&mut self, other: &Self) -> bool {
        let absorb = |grown, (own, other): (&mut u64, &u64)| grown | (!std::mem::replace(own, *own | other) & other);
        self.0.iter_mut().zip(&other.0).fold(0, absorb) != 0
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(own, other)| own & other != 0)
    }
}

/// A rule, how much of it was read, and what may follow it.
type Entry = (u32, u32, Lookahead);

struct Tables {
    rules: Vec<Rule>,
    by_left: Multimap,
    nullable: Vec<bool>,
    firsts: Vec<Lookahead>,
    nothing: Lookahead,
    meter: Meter,
}

/// The grammar has only useful rules, and each once.
pub(super) fn is_lr1(grammar: &Grammar, meter: Meter) -> Result<bool, Stop> {
    let mut tables = Tables::new(grammar, meter)?;
    let mut end = tables.nothing.clone();
    end.insert(grammar.symbol_count);
    let (mut waiting, mut seen) = (vec![vec![(grammar.rules.len() as u32, 0, end)]], FxHashSet::default());
    while let Some(kernel) = waiting.pop() {
        let (mut successors, mut taken) = (BTreeMap::<Item, Vec<Entry>>::new(), tables.nothing.clone());
        for (rule, dot, lookahead) in tables.closure(kernel)? {
            tables.meter.spend(2 + lookahead.0.len())?;
            match tables.rules[rule as usize].right.get(dot as usize) {
                Some(&item) => successors.entry(item).or_default().push((rule, dot + 1, lookahead)),
                None if taken.meets(&lookahead) => return Ok(false),
                None => _ = taken.absorb(&lookahead),
            }
        }
        for (item, mut kernel) in successors {
            if matches!(item, Item::Terminal(symbol) if taken.insert(symbol as usize)) {
                return Ok(false);
            }
            kernel.sort_unstable_by_key(|&(rule, dot, _)| (rule, dot));
            if !seen.contains(&kernel) {
                tables.meter.spend(kernel.len() * 8)?;
                seen.insert(kernel.clone());
                waiting.push(kernel);
            }
        }
    }
    Ok(true)
}

impl Tables {
    fn new(grammar: &Grammar, mut meter: Meter) -> Result<Self, Stop> {
        let (count, nothing) = (grammar.nonterminal_count, Lookahead(vec![0; grammar.symbol_count / 64 + 1]));
        meter.spend(count.saturating_mul(nothing.0.len()))?;
        let goal = Rule { left: count as Nonterminal, right: vec![Item::Nonterminal(grammar.start)] };
        let mut tables = Self {
            rules: grammar.rules.iter().cloned().chain([goal]).collect(),
            by_left: grammar.rules_by_left(),
            nullable: Fixpoint::nullable(grammar).flags(),
            firsts: vec![nothing.clone(); count],
            nothing,
            meter,
        };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for rule in grammar.rules.iter().rev() {
                let (first, steps) = tables.first(&rule.right, &tables.nothing);
                tables.meter.spend(steps)?;
                has_grown |= tables.firsts[rule.left as usize].absorb(&first);
            }
        }
        Ok(tables)
    }

    /// What `form` and then one of `after` can begin with, and the steps that this took.
    fn first(&self, form: &[Item], after: &Lookahead) -> (Lookahead, usize) {
        let mut first = self.nothing.clone();
        let solid = form.iter().position(|item| item.nonterminal().is_none_or(|used| !self.nullable[used as usize]));
        let beginning = solid.map_or(form, |place| &form[..=place]);
        for &item in beginning {
            match item {
                Item::Terminal(symbol) => first.insert(symbol as usize),
                Item::Nonterminal(used) => first.absorb(&self.firsts[used as usize]),
            };
        }
        first.absorb(if solid.is_none() { after } else { &self.nothing });
        let steps = (beginning.len() + 1).saturating_mul(first.0.len() / 4 + 1);
        (first, steps)
    }

    fn closure(&mut self, mut entries: Vec<Entry>) -> Result<Vec<Entry>, Stop> {
        let (mut predicted, mut waiting) = (BTreeMap::<Nonterminal, Lookahead>::new(), entries.clone());
        while let Some((rule, dot, after)) = waiting.pop() {
            let [Item::Nonterminal(wanted), ref rest @ ..] = self.rules[rule as usize].right[dot as usize..] else {
                continue;
            };
            let (first, steps) = self.first(rest, &after);
            let known = predicted.entry(wanted).or_insert_with(|| self.nothing.clone());
            let rules = if known.absorb(&first) { self.by_left.get(wanted) } else { &[] };
            self.meter.spend(steps + rules.len() / 4)?;
            let predicts = |&&rule: &&u32| matches!(self.rules[rule as usize].right[..], [Item::Nonterminal(_), ..]);
            waiting.extend(rules.iter().filter(predicts).map(|&rule| (rule, 0, known.clone())));
        }
        for (left, lookahead) in predicted {
            entries.extend(self.by_left.get(left).iter().map(|&rule| (rule, 0, lookahead.clone())));
        }
        Ok(entries)
    }
}
