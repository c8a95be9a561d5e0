//! The alphabet of a block or a check, which takes in those of the blocks that it names.

use std::sync::Arc;

use kleene_automata::Symbol;

use crate::{Analysis, Names};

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

impl Analysis {
    /// `None` if the meaning of the block, or of one that it names, is unknown.
    pub(crate) fn scope(&self, index: usize) -> Option<Arc<Scope>> {
        self.scope_ignoring_namesake(index).filter(|_| self.namesake(index).is_none())
    }

    pub(crate) fn scope_ignoring_namesake(&self, index: usize) -> Option<Arc<Scope>> {
        let cell = |index: usize| &self.unit(index).meaning.scope;
        if cell(index).get().is_none() {
            for index in self.dependencies_first(index, |index| cell(index).get().is_some()) {
                cell(index).get_or_init(|| self.new_scope(index).map(Arc::new));
            }
        }
        cell(index).get()?.clone()
    }

    /// The scope of a block that an expression names. A name that two blocks have means neither.
    pub(crate) fn scope_of_name(&self, name: &str) -> Option<Arc<Scope>> {
        self.scope(self.named(name).filter(|_| !self.is_repeated_name(name))?)
    }

    fn new_scope(&self, index: usize) -> Option<Scope> {
        let reading = self.reading(index);
        let is_cyclic = self.unit(index).meaning.cycle.get().is_some();
        if is_cyclic || reading.kind.is_none() || reading.findings.is_fatal || !reading.settings.broken.is_empty() {
            return None;
        }
        let names: Names = self.references(index).iter().map(|(name, _)| name).collect();
        let named: Vec<Arc<Scope>> = names.iter().map(|name| self.scope_of_name(name)).collect::<Option<_>>()?;
        Some(Scope::new(reading.declared().map(|declared| &declared.symbols), &reading.symbols, &named))
    }
}
