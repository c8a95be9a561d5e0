//! Grammars that are put together from others.

use crate::grammar::{Grammar, Item, Nonterminal, Rule};
use crate::{Budget, Steps, Stop, Symbol};

/// What a rule costs beside its right side, counted in the small items of a [`Budget`].
pub(super) const RULE_OVERHEAD: usize = 16;

/// Its useful rules, each once. The empty language has none.
pub(super) fn cleaned(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    grammar.trim(&mut Steps::none());
    grammar.tidy();
    grammar
}

pub(super) fn size(grammar: &Grammar) -> usize {
    grammar.rules.iter().map(|rule| rule.right.len() + 1).sum::<usize>() + grammar.nonterminal_count
}

pub(super) fn relabelled(grammar: &Grammar, new_symbols: &[Symbol], symbol_count: usize) -> Grammar {
    let mut grammar = Grammar { symbol_count, ..grammar.clone() };
    for item in grammar.rules.iter_mut().flat_map(|rule| &mut rule.right) {
        if let Item::Terminal(symbol) = item {
            *symbol = new_symbols[*symbol as usize];
        }
    }
    grammar
}

/// The rules of all `parts` under a new start symbol, whose right sides are made from itself and their start symbols.
pub(super) fn joined(
    parts: &[&Grammar],
    rights: impl FnOnce(Item, &[Item]) -> Vec<Vec<Item>>,
    budget: &Budget,
) -> Result<Grammar, Stop> {
    let symbol_count = parts.first().map_or(0, |part| part.symbol_count);
    let mut whole = Grammar { nonterminal_count: 1, symbol_count, start: 0, rules: Vec::new() };
    let (mut starts, mut items): (Vec<Item>, usize) = (Vec::new(), 0);
    for (place, &part) in parts.iter().enumerate() {
        if let Some(earlier) = place.checked_sub(1).filter(|&earlier| std::ptr::eq(parts[earlier], part)) {
            starts.push(starts[earlier]);
            continue;
        }
        items = items.saturating_add(size(part)).saturating_add(part.rules.len().saturating_mul(RULE_OVERHEAD));
        budget.items(items)?;
        let offset = whole.nonterminal_count as Nonterminal;
        let shifted = |&item: &Item| item.nonterminal().map_or(item, |used| Item::Nonterminal(used + offset));
        let copy = |rule: &Rule| Rule { left: rule.left + offset, right: rule.right.iter().map(shifted).collect() };
        whole.rules.extend(part.rules.iter().map(copy));
        whole.nonterminal_count += part.nonterminal_count;
        starts.push(Item::Nonterminal(part.start + offset));
    }
    whole.rules.splice(..0, rights(Item::Nonterminal(0), &starts).into_iter().map(|right| Rule { left: 0, right }));
    Ok(whole)
}
