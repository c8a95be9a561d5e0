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
            Gap::NotRegular(message) => Refusal::Unanswerable(message),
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

    /// A block's diagnostic with its spans counted from the start of the file.
    pub(crate) fn placed(&self, index: usize, found: &Diagnostic) -> Diagnostic {
        let mut found = found.clone();
        let related = found.related.iter_mut().map(|related| &mut related.span);
        for span in related.chain([&mut found.span]) {
            *span = self.tree().absolute(index, *span);
        }
        for edit in found.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            let (block, text) = (self.block(index), self.block(index).text());
            let is_whole =
                edit.span == block.line_at(edit.span.start).trimmed(text) && found.code == Code::UnknownLayout;
            let is_comment = edit.span.is_empty() && edit.text == "# ";
            let takes_lines = is_whole || is_comment || edit.text.contains('\n') || edit.span.of(text).contains('\n');
            let raw = if takes_lines { block.raw_lines(edit.span) } else { block.raw_span(edit.span) };
            edit.span = raw.shifted(self.tree().block_span(index).start);
        }
        if let Some(symbol) = found.undeclared.take() {
            let mut outside = self.indices().filter(|&index| self.block(index).header().is_none());
            let place = outside.find_map(|index| Some((index, self.reading(index).declared()?.end()?)));
            found.fixes.extend(place.map(|(index, end)| {
                let mut fix = end.declare(&spell::symbol(&symbol));
                fix.edits.iter_mut().for_each(|edit| edit.span = self.tree().absolute(index, edit.span));
                fix
            }));
        }
        found
    }
}
