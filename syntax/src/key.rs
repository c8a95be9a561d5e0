//! `key: values`, in all its spellings.

use crate::Span;
use crate::token::outer_arrow;
use crate::words::{arrow_len, command_len, name_chars_end};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    States,
    Alphabet,
    Start,
    Final,
    Nonterminals,
    Transitions,
    Syntax,
    Allow,
}

impl Key {
    pub const ALL: [Self; 8] = [
        Self::States,
        Self::Alphabet,
        Self::Start,
        Self::Final,
        Self::Nonterminals,
        Self::Transitions,
        Self::Syntax,
        Self::Allow,
    ];

    pub fn as_str(self) -> &'static str {
        self.spellings().0[0]
    }

    /// Whether the key can stand outside blocks, for the whole file.
    pub fn is_file_wide(self) -> bool {
        matches!(self, Self::Alphabet | Self::Syntax | Self::Allow)
    }

    /// The long spellings, the written one first, and the short ones, which need their `:` or `=`.
    fn spellings(self) -> (&'static [&'static str], &'static [&'static str]) {
        match self {
            Self::States => (&["states", "state"], &["q"]),
            Self::Alphabet => (
                &["alphabet", "sigma", "symbols", "input_alphabet", "input_symbols", "terminals"],
                &["Σ", "∑", "\\sigma", "e", "t"],
            ),
            Self::Start => {
                (&["start", "initial", "start_state", "initial_state", "start_states", "initial_states"], &["q0", "q₀"])
            }
            Self::Final => (
                &[
                    "final",
                    "finals",
                    "accept",
                    "accepting",
                    "accept_states",
                    "final_states",
                    "accept_state",
                    "final_state",
                    "accepting_states",
                ],
                &["f"],
            ),
            Self::Nonterminals => (&["nonterminals", "variables"], &["n", "v"]),
            Self::Transitions => (&["transitions", "delta", "productions"], &["δ", "\\delta", "d", "p"]),
            Self::Syntax => (&["syntax"], &[]),
            Self::Allow => (&["allow"], &[]),
        }
    }

    /// The key that `word` spells, and whether the spelling is a short one. A space may stand for `_`.
    fn spelled(word: &str) -> Option<(Self, bool)> {
        // Spares the states of a large file the search. Only `q0` has a digit.
        if word.len() > 2 && word.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let same = |spelling: &&str| {
            let alike = |(a, b): (u8, u8)| a.eq_ignore_ascii_case(&b) || (a, b) == (b' ', b'_');
            word.len() == spelling.len() && word.bytes().zip(spelling.bytes()).all(alike)
        };
        Self::ALL.into_iter().find_map(|key| {
            let (long, short) = key.spellings();
            (long.iter().any(same).then_some((key, false))).or_else(|| short.iter().any(same).then_some((key, true)))
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyForm {
    /// With `:` or `=`.
    Marked,
    /// The same, in a one-letter spelling or as `q0`.
    Short,
    /// With neither, so a state of that name would make it a transition.
    Bare,
    /// `[states]`, with its values on the lines below.
    Section,
}

/// A statement that reads as a key.
#[derive(Clone, Copy, Debug)]
pub struct KeyLine {
    pub key: Key,
    pub form: KeyForm,
    pub name: Span,
    pub values: Span,
}

impl KeyLine {
    pub fn parse(text: &str, statement: Span) -> Option<Self> {
        let line = statement.of(text);
        if let Some(inner) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let (key, false) = Key::spelled(inner.trim())? else { return None };
            return Some(Self { key, form: KeyForm::Section, name: statement, values: Span::at(statement.end) });
        }
        let word_end = |from: usize| name_chars_end(line, from);
        let first = if line.starts_with('∑') { '∑'.len_utf8() } else { word_end(command_len(line)) };
        match line.as_bytes().get(first) {
            // The common starts of a transition, `δ(` and `{`, need no closer look.
            Some(b'(' | b'{') => None,
            Some(b' ') => Self::with_name(text, statement, word_end(first + 1))
                .or_else(|| Self::with_name(text, statement, first)),
            _ => Self::with_name(text, statement, first),
        }
    }

    fn with_name(text: &str, statement: Span, len: usize) -> Option<Self> {
        let name = statement.until(statement.start + len as u32);
        let rest = statement.from(name.end).trimmed(text);
        let after = rest.of(text);
        let is_marked = after.starts_with([':', '=']) && arrow_len(after) == 0;
        if !is_marked && (len < "final".len() || name.of(text).contains(' ')) {
            return None;
        }
        let (key, is_short) = Key::spelled(name.of(text))?;
        if !is_marked {
            let stands_apart = after.is_empty() || rest.start > name.end;
            let is_bare = !is_short && stands_apart && !after.contains('|') && outer_arrow(text, rest).is_none();
            let is_function = key == Key::Transitions && after.starts_with('(') && after.contains('=');
            return (is_bare && !is_function).then_some(Self { key, form: KeyForm::Bare, name, values: rest });
        }
        let values = rest.from(rest.start + 1).trimmed(text);
        let is_transition = match outer_arrow(text, values) {
            // In `p = -> q` and `p :, = -> q` the signs are symbols.
            Some(arrow) => key != Key::Transitions || arrow.start == values.start || values.of(text).starts_with(','),
            None => false,
        };
        let form = if is_short { KeyForm::Short } else { KeyForm::Marked };
        (!is_transition).then_some(Self { key, form, name, values })
    }

    /// Whether this is a key outside the blocks of a `.regex` file, where most words are expressions or names.
    pub(crate) fn is_key_among_expressions(&self, text: &str) -> bool {
        let name = self.name.of(text);
        let is_listed = name.eq_ignore_ascii_case(self.key.as_str()) || crate::words::is_any_symbol(name);
        self.key.is_file_wide() && self.form != KeyForm::Section && is_listed
    }
}
