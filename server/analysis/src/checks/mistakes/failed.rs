//! The failed comparisons of a file, and the repair that is kept for each.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use kleene_automata::repair::Relation;
use kleene_automata::{Budget, Stop};
use kleene_syntax::check::Relation as Sign;
use kleene_syntax::claim::Claim;

use crate::checks::judge::Judge;
use crate::checks::mistakes::hunt::Searched;
use crate::checks::mistakes::key::{Agreement, Key};
use crate::checks::mistakes::search::steps_of;
use crate::checks::verdicts::outcome;
use crate::faults::diagnostic::Code;
use crate::file::analysis::Analysis;
use crate::file::checked::{CheckModel, Operand, Repaired, Verdicts};
use crate::semantics::language::Gap;
use crate::semantics::meaning::Meaning;

/// A search of so many steps takes a millisecond or two.
const QUICK_STEPS: usize = 400_000;

/// A comparison that has a witness, and a block on its left.
#[derive(Clone, Copy)]
pub(crate) struct Failed {
    /// The block in which it stands.
    pub index: usize,
    /// Its place among the checks there.
    pub place: usize,
    pub subject: usize,
}

/// How long a search may take.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Patience {
    /// Only what was found before is wanted.
    None,
    Quick,
    Whole,
}

pub(crate) enum Progress {
    Done(Option<Arc<Repaired>>),
    /// It needs more than a quick search.
    Pending,
}

/// `None` for a check that no word can refute as a comparison.
pub(crate) fn relation_of(check: &CheckModel) -> Option<Relation> {
    match check.syntax.claim {
        Claim::Compare { relation: Sign::Equal, .. } => Some(Relation::Equal),
        Claim::Compare { relation: Sign::Within, .. } => Some(Relation::Within),
        Claim::Compare { relation: Sign::Holds, .. } => Some(Relation::Holds),
        _ => None,
    }
}

impl Verdicts {
    pub(crate) fn has_witness_against(&self, check: &CheckModel) -> bool {
        let mut failures = self.findings.kept.iter().filter(|found| found.code == Code::CheckFailed);
        failures.any(|found| found.span == check.statement && found.witness.is_some())
    }
}

impl Analysis {
    /// Those of a block whose mistake is wanted.
    pub(crate) fn failed_comparisons(&self, index: usize, verdicts: Arc<Verdicts>) -> impl Iterator<Item = Failed> {
        self.checks(index).list.iter().enumerate().filter_map(move |(place, check)| {
            relation_of(check).filter(|_| verdicts.has_witness_against(check))?;
            let subject = self.operand_block(index, &check.subject).filter(|&block| self.may_be_repaired(block))?;
            let allowed = || verdicts.findings.allowed.iter().chain(&self.reading(subject).findings.allowed);
            allowed().all(|&code| code != Code::LikelyMistake).then_some(Failed { index, place, subject })
        })
    }

    /// What one side of a check means.
    pub(crate) fn side_meaning(
        &self,
        index: usize,
        check: &CheckModel,
        side: &Operand,
        budget: &Budget,
    ) -> Result<Meaning, Gap> {
        match self.operand_block(index, side) {
            Some(block) => self.meaning(block, budget),
            None => self.operand_language(index, side, &check.scope, budget).map(Meaning::Regular),
        }
    }

    /// Fails only if it is cancelled.
    pub(crate) fn repair_of(&self, failed: Failed, patience: Patience, budget: &Budget) -> Result<Progress, Stop> {
        let fresh = || Ok(self.checks(failed.index).list.iter().map(|_| OnceLock::new()).collect());
        let kept = self.cache(failed.index).repairs.get_or_try(budget, fresh)?;
        if let Some(known) = kept[failed.place].get() {
            return Ok(Progress::Done(known.clone()));
        } else if patience == Patience::None {
            return Ok(Progress::Pending);
        }
        let searched = match self.search_check(failed, patience, budget) {
            Ok(searched) if patience == Patience::Quick && !searched.is_complete => return Ok(Progress::Pending),
            searched => searched.ok().and_then(|searched| searched.repaired),
        };
        budget.proceed()?;
        Ok(Progress::Done(kept[failed.place].get_or_init(|| searched.map(Arc::new)).clone()))
    }

    fn search_check(&self, failed: Failed, patience: Patience, budget: &Budget) -> Result<Searched, Gap> {
        let Failed { index, place, subject } = failed;
        let check = &self.checks(index).list[place];
        let (relation, right) = relation_of(check).zip(check.operand.as_ref()).ok_or(Gap::Broken)?;
        let meaning = self.side_meaning(index, check, right, budget)?;
        let key = Key { meaning, relation, alphabet: check.scope.alphabet.clone() };
        // The edit may change what `Σ` is, or a block that the right side names, so the whole check is decided again.
        let verify = |analysis: &Analysis| {
            let checks = &analysis.checks(index).list;
            let Some(check) = checks.get(place).filter(|_| checks.len() == self.checks(index).list.len()) else {
                return Ok(None);
            };
            let found = outcome(&Judge { analysis, index, check, budget, languages: &RefCell::default() })?;
            Ok(found.filter(Vec::is_empty).map(|_| Agreement::Proved))
        };
        let steps = if patience == Patience::Quick { steps_of(budget).min(QUICK_STEPS) } else { steps_of(budget) };
        self.search_repair(subject, &key, &verify, steps, budget)
    }
}
