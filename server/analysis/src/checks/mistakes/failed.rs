//! The failed comparisons of a file, and the repair that is kept for each.

use std::sync::{Arc, OnceLock};

use kleene_automata::repair::Relation;
use kleene_automata::{Budget, Stop};
use kleene_syntax::check::Relation as Sign;
use kleene_syntax::claim::Claim;

use crate::checks::mistakes::hunt::Searched;
use crate::checks::mistakes::key::Key;
use crate::checks::mistakes::search::steps_of;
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
            None => match self.operand_language(index, side, &check.scope, budget) {
                Err(Gap::NotRegular(_)) => {
                    let term = self.operand_term(index, side, &check.scope, budget)?;
                    Ok(Meaning::General(Arc::new(term), check.scope.alphabet.clone()))
                }
                language => language.map(Meaning::Regular),
            },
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

    fn key_of(&self, Failed { index, place, .. }: Failed, budget: &Budget) -> Result<Key, Gap> {
        let check = self.checks(index).list.get(place).ok_or(Gap::Broken)?;
        let (relation, right) = relation_of(check).zip(check.operand.as_ref()).ok_or(Gap::Broken)?;
        let (meaning, up_to) =
            (self.side_meaning(index, check, right, budget)?, check.syntax.bound.map(|it| it.length));
        Ok(Key { meaning, relation, up_to, alphabet: check.scope.alphabet.clone() })
    }

    fn search_check(&self, failed: Failed, patience: Patience, budget: &Budget) -> Result<Searched, Gap> {
        let key = self.key_of(failed, budget)?;
        if patience == Patience::Quick && !key.is_regular_beside(&self.meaning(failed.subject, budget)?) {
            return Ok(Searched { repaired: None, is_complete: false });
        }
        // The edit may change what `Σ` is, or a block that the right side names, so that side is read again too.
        let verify = |edited: &Analysis| {
            let count = |analysis: &Analysis| analysis.checks(failed.index).list.len();
            let key = edited.key_of(failed, budget).ok().filter(|_| count(edited) == count(self))?;
            key.agreement(&edited.meaning(failed.subject, budget).ok()?, budget).ok()?
        };
        let steps = if patience == Patience::Quick { steps_of(budget).min(QUICK_STEPS) } else { steps_of(budget) };
        self.search_repair(failed.subject, &key, &verify, steps, budget)
    }
}
