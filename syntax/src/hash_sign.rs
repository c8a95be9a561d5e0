//! Among the moves of a machine with a stack or tapes, `#` is a symbol wherever one is awaited.

use crate::words::arrow_len;
use crate::{Key, KeyLine, Span};

/// Whether the `#` between `before` and `after` on one line is a symbol, and starts no comment.
pub(crate) fn is_symbol(before: &str, after: &str) -> bool {
    let (before, next) = (before.trim(), after.trim_start_matches([' ', '\t']));
    let key = KeyLine::parse(before, Span::new(0, before.len())).map(|line| line.key);
    let opens_words = |text: &str| {
        let word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        word.chars().nth(1).is_some() && word.contains(char::is_lowercase)
    };
    if before.is_empty() || key.is_some_and(|key| !matches!(key, Key::Alphabet | Key::Transitions)) {
        return false;
    }
    let is_spaced = next.len() < after.len();
    // In `δ = {` and after a closed list of moves, a comma or brace awaits no symbol.
    let is_between_moves = key == Some(Key::Transitions) && before.ends_with(['{', ':', '='])
        || before.trim_end_matches([',', ' ']).ends_with("))")
        || before.trim_end_matches([',', ' ']).ends_with(")}");
    let is_awaited = before.ends_with([',', '>', '→', '/', ':', '=', '{']) || before.ends_with("\\to");
    let has_arrow = before.contains(['>', '→', '=']);
    match is_awaited {
        _ if is_between_moves => false,
        true => !(is_spaced && opens_words(next)),
        false => next.starts_with([',', ')', '}']) || (!has_arrow && arrow_len(next) > 0),
    }
}
