//! Why a block has no answer, in words and diagnostics for the user.

use kleene_syntax::{Key, Span, cite, spell};

use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::faults::findings::MAX_DIAGNOSTICS;
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::file::lint;
use crate::object::names::Names;
use crate::reading::layout::conflict;
use crate::semantics::language::Gap;

impl Analysis {
    /// Says to the user why the block at `index` has this gap.
    pub(crate) fn refusal(&self, index: usize, gap: Gap) -> Refusal {
        match gap {
            Gap::Broken => Refusal::Broken(self.fatal_diagnostics(index)),
            Gap::NotRegular(message) | Gap::Undecidable(_, message) => Refusal::Unanswerable(message),
            Gap::Stopped(stop) => Refusal::Stopped(stop),
        }
    }

    /// What leaves the meaning of a block unknown: its own faults, or those of the blocks and keys that it relies on.
    pub(crate) fn fatal_diagnostics(&self, index: usize) -> Vec<Diagnostic> {
        let mut involved = self.dependencies_first(index, |_| false);
        let names: Names = involved.iter().filter_map(|&index| self.block(index).name()).collect();
        let broken_keys: Vec<Key> =
            involved.iter().flat_map(|&index| self.reading(index).settings.broken.clone()).collect();
        let is_involved = |&index: &usize| match self.block(index).name() {
            Some(name) => names.find(name).is_some(),
            None => {
                self.block(index).header().is_none() && broken_keys.iter().any(|&key| self.reading(index).has_key(key))
            }
        };
        involved.extend(self.indices().filter(is_involved));
        involved.sort_unstable();
        involved.dedup();
        let mut fatal = Vec::new();
        for index in involved {
            let cycle = lint::cycle(self, index);
            let own = self.reading(index).findings.kept.iter().chain(&cycle).filter(|found| {
                found.severity == Severity::Error || found.code.is_fatal() || found.code == Code::Limit
            });
            fatal.extend(own.map(|found| self.placed(index, found)).chain(self.duplicate_name(index)));
        }
        if fatal.is_empty() {
            fatal.extend(self.conflicts().into_iter().map(|(_, conflict)| conflict));
        }
        fatal.sort_by_key(|found| found.span);
        fatal.truncate(MAX_DIAGNOSTICS);
        fatal
    }

    pub(crate) fn conflicts(&self) -> Vec<(Span, Diagnostic)> {
        conflict::conflicts(self.tree())
    }

    pub(crate) fn duplicate_name(&self, index: usize) -> Option<Diagnostic> {
        let first = self.namesake(index)?;
        let place = |index: usize| Some(self.tree().absolute(index, self.block(index).header()?.name?));
        let (name, span) = (self.block(index).name()?, place(index)?);
        let free = (2..100)
            .map(|number| format!("{name}_{number}"))
            .find(|free| self.named(free).is_none() && spell::is_block_name(free));
        let found =
            Diagnostic::new(Code::DuplicateName, span, format!("another block is already called {}", cite(name)));
        let fix = free.map(|free| kleene_syntax::Fix::new(format!("Call this one {free}"), span, free));
        Some(found.with_related(place(first)?, "the first block of this name").with_fixes(fix))
    }
}
