//! A declared alphabet, and the place where a key can take one more value.

use kleene_syntax::{Atom, Fix, Lexicon, Span};

use crate::object::names::Names;
use crate::reading::body::KeyEntry;

#[derive(Debug, PartialEq)]
pub(crate) struct Declared {
    pub symbols: Names,
    pub lexicon: Lexicon,
    /// Where a new symbol would go, if the key is in the block that is being read.
    pub end: Option<ListEnd>,
}

impl Declared {
    pub(crate) fn new(symbols: Names, end: Option<ListEnd>) -> Self {
        Self { lexicon: symbols.iter().collect(), symbols, end }
    }

    pub(crate) fn end(&self) -> Option<ListEnd> {
        self.end
    }
}

/// The place after the last value of a key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ListEnd {
    offset: u32,
    has_values: bool,
}

impl ListEnd {
    pub(crate) fn of(text: &str, entry: &KeyEntry, atoms: &[Atom]) -> Self {
        Self::after(text, entry.span(), atoms)
    }

    /// `whole` is the key with its values.
    pub(crate) fn after(text: &str, whole: Span, atoms: &[Atom]) -> Self {
        let after_key = whole.end - u32::from(whole.of(text).ends_with('}'));
        Self { offset: atoms.last().map_or(after_key, |atom| atom.span.end), has_values: !atoms.is_empty() }
    }

    /// A fix that adds a value, which is spelled already.
    pub(crate) fn declare(self, value: &str) -> Fix {
        Fix::new(
            format!("Declare {value}"),
            Span::at(self.offset),
            format!("{} {value}", if self.has_values { "," } else { "" }),
        )
    }
}
