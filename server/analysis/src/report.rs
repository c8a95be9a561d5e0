//! The diagnostics of a whole file, put together from those of its blocks.

use std::sync::{Arc, PoisonError};

use kleene_automata::{Budget, Stop};
use kleene_syntax::{Key, Span, cite, spell};

use crate::checks::verdict::Verdicts;
use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::faults::findings::{Findings, MAX_DIAGNOSTICS};
use crate::features::blocks::BlockId;
use crate::file::analysis::Analysis;
use crate::lint;
use crate::object::names::Names;
use crate::reading::layout::conflict;
use crate::wording::phrase;

/// What a report needs to know of a block none of whose diagnostics it shows.
#[derive(Clone, Copy)]
pub(crate) struct Tally {
    max_states: usize,
    /// Those that were not kept too.
    count: usize,
    /// Whether it has kept one of each [`rank`].
    has_rank: [bool; 4],
    may_have_conflict: bool,
}

/// Which checks a report decides.
#[derive(Clone, Copy, PartialEq)]
enum Judging {
    All,
    None,
}

impl Analysis {
    /// In the order of the file. If there are more than 1,000, the gravest come first and one more counts the rest.
    /// Fails only if it is cancelled.
    pub fn diagnostics(&self, budget: &Budget) -> Result<Vec<Diagnostic>, Stop> {
        self.diagnostics_of(self.indices(), Judging::All, budget)
    }

    /// The same for the file or one block, without deciding a check: only those that were decided before can fail.
    pub fn diagnostics_so_far(&self, block: Option<BlockId>, budget: &Budget) -> Result<Vec<Diagnostic>, Stop> {
        self.diagnostics_of(block.map_or(self.indices(), |block| block.0..block.0 + 1), Judging::None, budget)
    }

    /// The first check of the first block whose checks are not all decided yet.
    pub fn first_pending_check(&self, budget: &Budget) -> Option<Span> {
        let mut pending = self.indices().filter(|&index| self.unit(index).verdicts.get(budget).is_none());
        pending.find_map(|index| Some(self.tree().absolute(index, self.checks(index).list.first()?.statement)))
    }

    /// The faults of the block itself, without those of its checks.
    pub(crate) fn findings(&self, index: usize, budget: &Budget) -> Result<Arc<Findings>, Stop> {
        self.unit(index).meaning.findings.get_or_try(budget, || lint::block(self, index, budget).map(Arc::new))
    }

    fn diagnostics_of(
        &self,
        indices: std::ops::Range<usize>,
        judging: Judging,
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Stop> {
        if let Some(foreign) = self.detailed(0).findings.kept.first().filter(|found| found.code == Code::ForeignFile) {
            return Ok(vec![self.placed(0, foreign)]);
        }
        let (mut blocks, mut placed) = (Vec::new(), Vec::new());
        let mut may_have_conflict = false;
        for index in indices {
            let tally = self.tally(index, judging, budget)?;
            may_have_conflict |= tally.may_have_conflict;
            placed.extend(self.duplicate_name(index));
            blocks.extend((tally.count > 0).then_some((index, tally)));
        }
        // Inside a conflict, one version's blocks clash with the other's.
        for (span, conflict) in if may_have_conflict { self.conflicts() } else { Vec::new() } {
            let is_outside = |block: Span| block.end <= span.start || span.end <= block.start;
            blocks.retain(|&(index, ..)| is_outside(self.tree().block_span(index)));
            placed
                .retain(|found| is_outside(found.span) && found.related.iter().all(|related| is_outside(related.span)));
            placed.push(conflict);
        }
        let total = placed.len() + blocks.iter().map(|(_, tally)| tally.count).sum::<usize>();
        placed.truncate(MAX_DIAGNOSTICS);
        for wanted in [Severity::Error, Severity::Warning, Severity::Information, Severity::Hint] {
            for &(index, _) in blocks.iter().filter(|(_, tally)| tally.has_rank[wanted as usize]) {
                let room = MAX_DIAGNOSTICS - placed.len();
                if room == 0 {
                    break;
                }
                let (findings, verdicts) = self.reported(index, judging, budget)?;
                let kept = findings.kept.iter().chain(&verdicts.findings.kept).filter(|found| rank(found) == wanted);
                placed.extend(kept.take(room).map(|found| self.placed(index, found)));
            }
        }
        // A check that another thread has just decided may have added to what was counted.
        let left_out = total.saturating_sub(placed.len());
        placed.sort_by_key(|found| (Some(rank(found)).filter(|_| left_out > 0), found.span.start, found.severity));
        if left_out > 0 {
            let message =
                format!("{} more diagnostics are not shown: a file shows its 1,000 gravest", phrase::grouped(left_out));
            placed.push(Diagnostic::new(Code::TooManyDiagnostics, Span::at(0), message));
        }
        Ok(placed)
    }

    /// Of a block whose name is taken, only the faults in reading it are reported.
    fn reported(
        &self,
        index: usize,
        judging: Judging,
        budget: &Budget,
    ) -> Result<(Arc<Findings>, Arc<Verdicts>), Stop> {
        let findings = match self.namesake(index) {
            Some(_) => Arc::new(self.detailed(index).findings.clone()),
            None => self.findings(index, budget)?,
        };
        let verdicts = match judging {
            Judging::All => self.verdicts(index, budget)?,
            Judging::None => {
                self.unit(index).verdicts.get(budget).unwrap_or_else(|| Arc::new(Verdicts::undecided(self, index)))
            }
        };
        Ok((findings, verdicts))
    }

    /// A unit may outlive a clash of names, so the tally during one is not kept.
    fn tally(&self, index: usize, judging: Judging, budget: &Budget) -> Result<Tally, Stop> {
        let kept = || self.unit(index).tally.lock().unwrap_or_else(PoisonError::into_inner);
        let is_lasting = self.namesake(index).is_none();
        if let Some(tally) = kept().filter(|tally| is_lasting && tally.max_states == budget.max_states()) {
            return Ok(tally);
        }
        let (own, (findings, verdicts)) = (self.findings(index, budget)?, self.reported(index, judging, budget)?);
        let mut tally = Tally {
            max_states: budget.max_states(),
            count: findings.counts.iter().chain(&verdicts.findings.counts).sum(),
            has_rank: [false; 4],
            may_have_conflict: own.is_fatal && own.kept.is_empty(),
        };
        findings
            .kept
            .iter()
            .chain(&verdicts.findings.kept)
            .for_each(|found| tally.has_rank[rank(found) as usize] = true);
        if is_lasting && judging == Judging::All {
            *kept() = Some(tally);
        }
        Ok(tally)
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
            let own = self
                .reading(index)
                .findings
                .kept
                .iter()
                .chain(&cycle)
                .filter(|found| found.code.is_fatal() || found.code == Code::Limit);
            fatal.extend(own.map(|found| self.placed(index, found)).chain(self.duplicate_name(index)));
        }
        if fatal.is_empty() {
            fatal.extend(self.conflicts().into_iter().map(|(_, conflict)| conflict));
        }
        fatal.sort_by_key(|found| found.span);
        fatal.truncate(MAX_DIAGNOSTICS);
        fatal
    }
}

/// A limit is an error in the terminal, so it is never the one left out.
fn rank(found: &Diagnostic) -> Severity {
    if found.code == Code::Limit { Severity::Error } else { found.severity }
}
