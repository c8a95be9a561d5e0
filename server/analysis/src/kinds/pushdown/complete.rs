//! What may be typed on a line of a `pda`, judged by the commas and arrows before the cursor.

use crate::kinds::cursor::{Cursor, Expected, Wanted};
use crate::kinds::pushdown::keys::KEYS;

const STATE: &[Wanted] = &[Wanted::States];
const READ: &[Wanted] = &[Wanted::Symbols, Wanted::Signs("ε")];
const WORD: &[Wanted] = &[Wanted::StackSymbols, Wanted::Signs("ε")];

pub(crate) fn in_pushdown(cursor: &Cursor) -> Expected {
    if cursor.is_in_header {
        return Expected::default();
    }
    if cursor.starts_line() {
        return Expected::state_or_key(&KEYS);
    }
    if let Some(key) = cursor.further_key(&KEYS) {
        return Expected::of(&[if key.choices.is_empty() { Wanted::StackSymbols } else { Wanted::Words(key.choices) }]);
    }
    let typed = cursor.before.of(cursor.text).trim().replace('→', "->");
    let commas = |text: &str| text.matches(',').count();
    let outcome = |text: &str| {
        let last = text.rsplit('|').next().unwrap_or(text);
        if commas(last) % 2 == 0 { STATE } else { WORD }
    };
    let is_tuple = typed.starts_with('(') || typed.split_once('(').is_some_and(|(name, _)| !name.contains([' ', ',']));
    let wanted = match typed.split_once(':') {
        Some((_, labels)) => [READ, WORD][commas(labels.rsplit('|').next().unwrap_or(labels)).min(1)],
        None => match typed.split_once("->").or_else(|| typed.split_once('=')).or_else(|| typed.split_once("),")) {
            Some((_, after)) => outcome(after),
            None if is_tuple => [STATE, READ, WORD][commas(&typed).min(2)],
            None => {
                let label = typed.split_once([' ', ',']).map_or("", |(_, label)| label);
                [READ, WORD][commas(label).min(1)]
            }
        },
    };
    Expected { wanted: wanted.into(), joins_words: matches!(wanted[0], Wanted::StackSymbols) }
}
