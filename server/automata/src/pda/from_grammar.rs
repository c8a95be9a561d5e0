//! The automaton that guesses a leftmost derivation.

use super::{Acceptance, Pda, StackSymbol};
use crate::EPSILON;
use crate::grammar::{Grammar, Item};

impl Pda {
    /// State 0 pushes the start symbol, state 1 expands nonterminals and matches terminals, and state 2 is final.
    ///
    /// The stack symbols are the nonterminals, then the terminals, and then the bottom.
    pub fn of_grammar(grammar: &Grammar) -> Self {
        let stacked = |item: &Item| match *item {
            Item::Nonterminal(nonterminal) => nonterminal,
            Item::Terminal(symbol) => grammar.nonterminal_count as StackSymbol + symbol,
        };
        let bottom = (grammar.nonterminal_count + grammar.symbol_count) as StackSymbol;
        let mut pda = Self::new(3, grammar.symbol_count, bottom as usize + 1, Acceptance::FinalState);
        (pda.starts, pda.bottom, pda.is_final[2]) = (vec![0], Some(bottom), true);
        pda.add(0, EPSILON, &[bottom], 1, &[grammar.start, bottom]);
        let mut is_used = vec![false; bottom as usize];
        for rule in &grammar.rules {
            let push: Vec<StackSymbol> = rule.right.iter().map(stacked).collect();
            push.iter().for_each(|&symbol| is_used[symbol as usize] = true);
            pda.add(1, EPSILON, &[rule.left], 1, &push);
        }
        for symbol in 0..grammar.symbol_count as u32 {
            let top = stacked(&Item::Terminal(symbol));
            if is_used[top as usize] {
                pda.add(1, symbol, &[top], 1, &[]);
            }
        }
        pda.add(1, EPSILON, &[bottom], 2, &[]);
        pda
    }
}
