//! Whether some word has two parse trees.

use super::closure::{cleaned, size};
use super::lengths::{Lengths, longest_length};
use super::lr::is_lr1;
use super::meter::{MOST_LENGTH, Meter, attempt, effort};
use super::store::Store;
use crate::grammar::Grammar;
use crate::{Budget, Stop, Symbol};

/// What is known of the parse trees of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// The shortest word with two, and the first of those.
    Ambiguous(Vec<Symbol>),
    /// No word has two: the grammar or its mirror image is LR(1), or all of its words were looked at.
    Unambiguous,
    /// No word up to this length has two, and nothing is known beyond.
    UpTo(usize),
}

/// Looks at all words as far as the budget goes, or only at those `up_to` a length. A repeated rule counts once.
pub fn ambiguity(grammar: &Grammar, up_to: Option<usize>, budget: &Budget) -> Result<Ambiguity, Stop> {
    let grammar = cleaned(grammar);
    for side in [&grammar, &grammar.mirrored()] {
        if attempt(is_lr1(side, Meter::new(effort(budget).saturating_mul(4), budget)))? == Some(true) {
            return Ok(Ambiguity::Unambiguous);
        }
    }
    let longest = attempt(longest_length(&grammar, &mut Meter::new(effort(budget), budget)))?.flatten();
    let mut store = Store::new(Meter::for_search(up_to, budget));
    store.meter.spend(size(&grammar) / 2)?;
    let (mut lengths, mut length) = (Lengths::new(&grammar, true), 0);
    loop {
        let layer = match lengths.next(&mut store) {
            Err(stop) if stop == Stop::Cancelled || length == 0 => return Err(stop),
            Err(_) => return Ok(Ambiguity::UpTo(length - 1)),
            Ok(layer) => layer,
        };
        if let Some(word) = store.first_words(layer.ambiguous, 1).pop() {
            return Ok(Ambiguity::Ambiguous(word));
        }
        if longest == Some(length) {
            return Ok(Ambiguity::Unambiguous);
        }
        if !up_to.or(longest).map_or(store.meter.is_worth(length + 1), |last| length < last.min(MOST_LENGTH)) {
            return Ok(Ambiguity::UpTo(length));
        }
        length += 1;
    }
}
