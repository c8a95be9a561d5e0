//! The diagnostics of a whole file, put together from those of its blocks.

use std::sync::{Arc, PoisonError};

use kleene_automata::{Budget, Stop};
use kleene_syntax::Span;

use crate::checks::mistakes::failed::Patience;
use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::faults::findings::{Findings, MAX_DIAGNOSTICS};
use crate::file::analysis::Analysis;
use crate::file::checked::{Tally, Verdicts};
use crate::file::lint;
use crate::file::memo::size_of_budget;
use crate::object::released::BlockId;
use crate::wording::phrase;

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
        Ok(self.with_mistakes(self.diagnostics_of(self.indices(), Judging::All, budget)?, Patience::Whole, budget)?.0)
    }

    /// The same, without the likely mistakes that take more than a moment to find, and whether any may be missing.
    #[doc(hidden)]
    pub fn early_diagnostics(&self, budget: &Budget) -> Result<(Vec<Diagnostic>, bool), Stop> {
        self.with_mistakes(self.diagnostics_of(self.indices(), Judging::All, budget)?, Patience::Quick, budget)
    }

    /// The same for the file or one block, without deciding a check: only those that were decided before can fail.
    pub fn diagnostics_so_far(&self, block: Option<BlockId>, budget: &Budget) -> Result<Vec<Diagnostic>, Stop> {
        self.diagnostics_of(block.map_or(self.indices(), |block| block.0..block.0 + 1), Judging::None, budget)
    }

    /// Decides the checks of each block for which a small part of `budget` is enough.
    #[doc(hidden)]
    pub fn decide_quick_checks(&self, budget: &Budget) {
        let small = budget.at_most(2000);
        for index in self.indices() {
            let is_exact = |found: &Diagnostic| !matches!(found.code, Code::Limit | Code::CheckBounded);
            let is_whole =
                |verdicts: &Verdicts| verdicts.bounded.is_empty() && verdicts.findings.kept.iter().all(is_exact);
            if let Some(verdicts) = Verdicts::of(self, index, &small).ok().filter(is_whole) {
                self.cache(index).verdicts.put(budget, Arc::new(verdicts));
            }
        }
    }

    /// The first check of the first block whose checks are not all decided yet.
    pub fn first_pending_check(&self, budget: &Budget) -> Option<Span> {
        let mut pending = self.indices().filter(|&index| self.cache(index).verdicts.get(budget).is_none());
        pending.find_map(|index| Some(self.tree().absolute(index, self.checks(index).list.first()?.statement)))
    }

    /// The faults of the block itself, without those of its checks.
    pub(crate) fn findings(&self, index: usize, budget: &Budget) -> Result<Arc<Findings>, Stop> {
        self.cache(index).facts.findings.get_or_try(budget, || lint::block(self, index, budget).map(Arc::new))
    }

    /// Adds the likely mistakes of the comparisons that fail in `found`, as far as there is room.
    fn with_mistakes(
        &self,
        mut found: Vec<Diagnostic>,
        patience: Patience,
        budget: &Budget,
    ) -> Result<(Vec<Diagnostic>, bool), Stop> {
        let room = MAX_DIAGNOSTICS.saturating_sub(found.len());
        let failures = found.iter().filter(|found| room > 0 && found.code == Code::CheckFailed);
        let mut blocks: Vec<usize> = failures.map(|failure| self.tree().block_at(failure.span.start)).collect();
        blocks.dedup();
        let of_block = |index: usize| Some(self.failed_comparisons(index, self.cache(index).verdicts.get(budget)?));
        let repairs = self.repairs(blocks.into_iter().filter_map(of_block).flatten(), patience, budget)?;
        if !repairs.found.is_empty() {
            found.extend(self.mistake_diagnostics(&repairs).into_iter().take(room));
            found.sort_by_key(|found| (found.span.start, found.severity));
        }
        Ok((found, repairs.is_pending))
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
                self.cache(index).verdicts.get(budget).unwrap_or_else(|| Arc::new(Verdicts::undecided(self, index)))
            }
        };
        Ok((findings, verdicts))
    }

    /// A unit may outlive a clash of names, so the tally during one is not kept.
    fn tally(&self, index: usize, judging: Judging, budget: &Budget) -> Result<Tally, Stop> {
        let kept = || self.cache(index).tally.lock().unwrap_or_else(PoisonError::into_inner);
        let is_lasting = self.namesake(index).is_none();
        if let Some(tally) = kept().filter(|tally| is_lasting && tally.budget == size_of_budget(budget)) {
            return Ok(tally);
        }
        let (own, (findings, verdicts)) = (self.findings(index, budget)?, self.reported(index, judging, budget)?);
        let mut tally = Tally {
            budget: size_of_budget(budget),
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
}

/// A limit is an error in the terminal, so it is never the one left out.
fn rank(found: &Diagnostic) -> Severity {
    if found.code == Code::Limit { Severity::Error } else { found.severity }
}
