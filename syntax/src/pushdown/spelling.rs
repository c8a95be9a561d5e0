//! Writes stack words so that they read back as themselves, and in one way only.

use std::borrow::Cow;

use crate::words::{is_epsilon, is_name_char};
use crate::{Lexicon, spell};

/// How the words over one stack alphabet are written.
#[derive(Debug)]
pub struct StackSpelling {
    symbols: Lexicon,
    has_long_symbol: bool,
}

impl StackSpelling {
    /// For these symbols.
    pub fn new<'a>(symbols: impl Iterator<Item = &'a str> + Clone) -> Self {
        let has_long_symbol = symbols.clone().any(|name| name.chars().nth(1).is_some());
        Self { symbols: symbols.collect(), has_long_symbol }
    }

    /// Whether its words read as they should only under the key `stack`.
    pub fn needs_key(&self) -> bool {
        self.has_long_symbol
    }

    fn symbol<'a>(&self, name: &'a str, is_last: bool, is_popped: bool) -> Cow<'a, str> {
        let mut chars = name.chars();
        let is_safe = match (chars.next(), chars.next()) {
            // Two dollars on a line may enclose LaTeX, and `#` may start a comment.
            (Some('$'), None) => is_last,
            (Some('#'), None) => is_last && !self.has_long_symbol,
            // Brackets around an arrow would hide it.
            (Some('(' | ')'), None) => !is_popped,
            (Some(only), None) => (only.is_ascii_alphanumeric() && only != 'e') || "+*⊥".contains(only),
            _ => {
                let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(is_name_char);
                is_word && spell::symbol(name) == name && !self.can_be_cut(name)
            }
        };
        if is_safe { name.into() } else { spell::quoted(name).into() }
    }

    /// Whether `name` is also several shorter symbols in a row.
    fn can_be_cut(&self, name: &str) -> bool {
        let mut is_reached = vec![false; name.len() + 1];
        for (at, _) in name.char_indices() {
            if at == 0 || is_reached[at] {
                let shorter = self.symbols.prefixes(&name[at..]).filter(|prefix| prefix.len() < name.len());
                shorter.for_each(|prefix| is_reached[at + prefix.len()] = true);
            }
        }
        is_reached[name.len()]
    }

    fn word(&self, names: &[&str], is_popped: bool) -> String {
        let spelled: Vec<_> =
            names.iter().zip(1..).map(|(name, place)| self.symbol(name, place == names.len(), is_popped)).collect();
        // Between quoted symbols, any stretch of bare ones is read by itself.
        let may_be_misread = || spelled.split(|part| part.starts_with('"')).any(|bare| is_epsilon(&bare.concat()));
        match names {
            [] => "ε".into(),
            [_, .., "#"] if is_popped || may_be_misread() => spelled[..names.len() - 1].join(" ") + " \"#\"",
            _ => spelled.join(if is_popped || self.has_long_symbol || may_be_misread() { " " } else { "" }),
        }
    }

    /// What a move pops, from the top down. Side by side, several symbols could be taken for a long one.
    pub fn popped(&self, names: &[&str]) -> String {
        self.word(names, true)
    }

    /// What a move pushes, from the top down.
    pub fn pushed(&self, names: &[&str]) -> String {
        self.word(names, false)
    }
}
