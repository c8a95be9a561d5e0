//! Works out the scope of each block, after those of the blocks that it names.

use std::sync::Arc;

use crate::file::analysis::Analysis;
use crate::object::names::Names;
use crate::object::scope::Scope;

impl Analysis {
    /// `None` if the meaning of the block, or of one that it names, is unknown.
    pub(crate) fn scope(&self, index: usize) -> Option<Arc<Scope>> {
        self.scope_ignoring_namesake(index).filter(|_| self.namesake(index).is_none())
    }

    pub(crate) fn scope_ignoring_namesake(&self, index: usize) -> Option<Arc<Scope>> {
        let cell = |index: usize| &self.cache(index).facts.scope;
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
        let is_cyclic = self.cache(index).facts.cycle.get().is_some();
        if is_cyclic || reading.kind.is_none() || reading.findings.is_fatal || !reading.settings.broken.is_empty() {
            return None;
        }
        let names: Names = self.references(index).iter().map(|(name, _)| name).collect();
        let named: Vec<Arc<Scope>> = names.iter().map(|name| self.scope_of_name(name)).collect::<Option<_>>()?;
        Some(Scope::new(reading.declared().map(|declared| &declared.symbols), &reading.symbols, &named))
    }
}
