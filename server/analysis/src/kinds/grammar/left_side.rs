//! Tells a nonterminal from a left side of several symbols.

use kleene_syntax::Lexicon;
use kleene_syntax::rule::is_nonterminal_shaped;

/// Whether the shape of a left side allows it to be one nonterminal, whatever the other rules are.
pub(crate) fn may_be_one_nonterminal(left: &str) -> bool {
    if left.starts_with(['[', '<']) {
        return is_nonterminal_shaped(left);
    }
    let has_later_capital = left.chars().skip(1).any(char::is_uppercase);
    let starts_with_digit = left.starts_with(|c: char| c.is_ascii_digit());
    is_nonterminal_shaped(left) && !(has_later_capital && (starts_with_digit || left.contains(char::is_lowercase)))
}

/// Whether `left` is one nonterminal, and not one of `others` next to further letters.
pub(crate) fn is_one_nonterminal(left: &str, others: &Lexicon) -> bool {
    let holds_other = |(at, _): (usize, char)| {
        let is_after_letter = left[..at].ends_with(char::is_alphabetic);
        others
            .prefixes(&left[at..])
            .any(|other| is_after_letter || left[at + other.len()..].starts_with(char::is_alphabetic))
    };
    // The digits of `A1` are never a nonterminal, even if one is called `1`.
    let mut letters = left.char_indices().filter(|(_, c)| c.is_alphabetic());
    may_be_one_nonterminal(left) && (left.starts_with(['[', '<']) || !letters.any(holds_other))
}
