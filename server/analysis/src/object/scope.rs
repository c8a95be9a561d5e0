//! The alphabet of a block or a check, which takes in those of the blocks that it names.

use std::sync::Arc;

use kleene_automata::Symbol;

use crate::object::names::Names;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Scope {
    pub alphabet: Names,
    /// `Σ` is the symbols below this. The others come from blocks over another alphabet.
    pub universe_size: usize,
    /// Whether some alphabet was declared, here or in a named block.
    pub is_declared: bool,
}

/// The declared alphabets in their order, and then the other symbols by code point.
pub(crate) fn merge_alphabets<'a>(parts: impl Iterator<Item = (&'a Names, bool)> + Clone) -> Names {
    let of_kind = |wanted: bool| {
        parts.clone().filter(move |&(_, is_declared)| is_declared == wanted).flat_map(|(names, _)| names.iter())
    };
    let mut others: Vec<&str> = of_kind(false).collect();
    others.sort_unstable();
    of_kind(true).chain(others).collect()
}

impl Scope {
    /// `used` are the symbols of the text itself.
    pub(crate) fn new(declared: Option<&Names>, used: &Names, named: &[Arc<Scope>]) -> Self {
        let inherited = named.iter().map(|scope| (&scope.alphabet, scope.is_declared));
        let alphabet =
            merge_alphabets(declared.map(|names| (names, true)).into_iter().chain(inherited).chain([(used, false)]));
        let is_declared = declared.is_some() || named.iter().any(|scope| scope.is_declared);
        Self { universe_size: declared.unwrap_or(&alphabet).len(), alphabet, is_declared }
    }

    pub(crate) fn universe(&self) -> Vec<Symbol> {
        (0..self.universe_size as Symbol).collect()
    }
}
