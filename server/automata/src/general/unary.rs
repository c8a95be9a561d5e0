//! A grammar with one terminal has a regular language, which Newton's method finds (Hopkins and Kozen).
//!
//! The order within a right side does not matter then. So each round keeps one nonterminal of a rule, moves it to the
//! end, and puts the words found so far in place of the others. That is a right-linear grammar for more words. Once
//! a round finds none, the words are closed under all rules.

use crate::grammar::{Grammar, Item};
use crate::{Automaton, Budget, Builder, EPSILON, State, Stop, fa};

/// `None` unless the rules have just one terminal.
pub(super) fn automaton_of(grammar: &Grammar, budget: &Budget) -> Result<Option<Automaton>, Stop> {
    let mut terminals = grammar.rules.iter().flat_map(|rule| &rule.right).filter(|item| item.nonterminal().is_none());
    if terminals.next().is_none_or(|first| terminals.any(|other| other != first)) {
        return Ok(None);
    }
    let nothing = fa::minimal_dfa(&Builder::with_states(1).build(grammar.symbol_count), budget)?;
    let (mut known, mut work) = (vec![nothing; grammar.nonterminal_count], 0usize);
    loop {
        let mut linear = linearized(grammar, &known, budget)?;
        let mut has_grown = false;
        for (state, words) in known.iter_mut().enumerate() {
            linear.starts = vec![state as State];
            let dfa = fa::any_dfa(&linear, budget)?;
            work = work.saturating_add(linear.state_count().saturating_mul(dfa.state_count() + 16));
            budget.work(work.saturating_mul(8))?;
            has_grown |= fa::not_included(&dfa, words, budget)?.is_some();
            *words = fa::minimal_dfa(&dfa, budget)?;
        }
        if !has_grown {
            return Ok(Some(known.swap_remove(grammar.start as usize)));
        }
    }
}

/// State `n` is nonterminal `n`.
fn linearized(grammar: &Grammar, known: &[Automaton], budget: &Budget) -> Result<Automaton, Stop> {
    let mut builder = Builder::with_states(known.len());
    let end = builder.add_state();
    builder.set_final(end);
    for rule in &grammar.rules {
        let kept = rule.right.iter().enumerate().filter_map(|(place, item)| Some((place, item.nonterminal()?)));
        for (skipped, target) in kept.chain(rule.nonterminals().next().is_none().then_some((usize::MAX, end))) {
            let mut here = rule.left;
            for (_, &item) in rule.right.iter().enumerate().filter(|&(place, _)| place != skipped) {
                let next = builder.add_state();
                match item {
                    Item::Terminal(symbol) => builder.add(here, symbol, next),
                    Item::Nonterminal(used) => {
                        let words = &known[used as usize];
                        let first = builder.add_copy(words);
                        words.starts().iter().for_each(|&start| builder.add(here, EPSILON, first + start));
                        words.finals().for_each(|state| builder.add(first + state, EPSILON, next));
                    }
                }
                budget.states(builder.state_count())?;
                here = next;
            }
            builder.add(here, EPSILON, target);
        }
    }
    Ok(builder.build(grammar.symbol_count))
}
