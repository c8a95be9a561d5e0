//! The likely mistakes of a file, as diagnostics and for a grader.

use std::sync::Arc;

use kleene_automata::repair::Relation;
use kleene_automata::{Budget, Stop};
use kleene_syntax::{Edit, Fix, Span};

use crate::checks::mistakes::failed::{Failed, Patience, Progress};
use crate::checks::mistakes::key::Key;
use crate::checks::mistakes::search::steps_of;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::file::checked::{Pointer, Repaired};
use crate::object::released::BlockId;
use crate::object::scope::merge_alphabets;
use crate::semantics::contrast::Behaviour;
use crate::semantics::language::Gap;

/// How many failed comparisons of one file are searched.
const MOST_SEARCHES: usize = 20;
/// For a menu or a picture, checks are decided only if that is quick or done already.
const QUICK_STATES: usize = 2000;

/// The places of a smallest repair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// How many edits the repair has: one or two.
    pub edits: usize,
    /// It points at the places, and does not tell the repair.
    pub message: String,
    /// The places, in the order of the file.
    pub spans: Vec<Span>,
    /// The length of the words up to which the repair is right, unless it is proved.
    pub checked_up_to: Option<usize>,
}

/// The repairs of some failed comparisons, each with the block that it is in.
#[derive(Default)]
pub(crate) struct Repairs {
    pub found: Vec<(usize, Arc<Repaired>)>,
    /// Whether a longer search may find more.
    pub is_pending: bool,
}

impl Analysis {
    /// Where one or two edits would give an automaton, a regex or a grammar the language of `key`. `None` if it has
    /// that language already, or if no such edits were found.
    ///
    /// The search takes 256 steps for each state of the budget, so `budget.at_most(2000)` ends it in a millisecond or
    /// two. That is enough for one edit in an exercise, and mostly for two in a DFA.
    #[doc(hidden)]
    pub fn likely_mistake(&self, block: BlockId, key: &Behaviour, budget: &Budget) -> Result<Option<Mistake>, Refusal> {
        let (index, refused) = (block.0, |gap| self.refusal(block.0, gap));
        let scope = self.scope(index).ok_or(Gap::Broken).map_err(refused)?;
        let alphabet = merge_alphabets([(&scope.alphabet, true), (key.meaning.alphabet(), true)].into_iter());
        let key = Key { meaning: key.meaning.clone(), relation: Relation::Equal, up_to: None, alphabet };
        let verify = |edited: &Analysis| key.agreement(&edited.meaning(index, budget).ok()?, budget).ok()?;
        let searched = self.search_repair(index, &key, &verify, steps_of(budget), budget).map_err(refused)?;
        Ok(searched.repaired.map(|Repaired { size, pointers, checked_up_to, .. }| Mistake {
            edits: size,
            message: pointers.iter().map(|pointer| &*pointer.message).collect::<Vec<_>>().join("; "),
            spans: pointers.iter().map(|pointer| self.tree().absolute(index, pointer.span)).collect(),
            checked_up_to,
        }))
    }

    /// Fails only if it is cancelled.
    pub(crate) fn repairs(
        &self,
        failed: impl Iterator<Item = Failed>,
        patience: Patience,
        budget: &Budget,
    ) -> Result<Repairs, Stop> {
        let mut repairs = Repairs::default();
        for failed in failed.take(MOST_SEARCHES) {
            // After one search that is not quick, the others may as well wait with it.
            let patience = if repairs.is_pending { Patience::None } else { patience };
            match self.repair_of(failed, patience, budget)? {
                Progress::Done(found) => repairs.found.extend(found.map(|found| (failed.subject, found))),
                Progress::Pending => repairs.is_pending = true,
            }
        }
        Ok(repairs)
    }

    /// Those in one block.
    pub(crate) fn repairs_in(&self, block: usize, budget: &Budget) -> Repairs {
        if !self.may_be_repaired(block) {
            return Repairs::default();
        }
        let name = self.block(block).name();
        let may_name = |index: usize| self.checked_names(index).iter().any(|checked| Some(&**checked) == name);
        let is_near = |&index: &usize| self.block(index).header().is_none() || index == block || may_name(index);
        let compares_it = |&index: &usize| {
            let mut comparisons = self.checks(index).list.iter().filter(|check| check.operand.is_some());
            comparisons.any(|check| self.operand_block(index, &check.subject) == Some(block))
        };
        let failed = self.indices().filter(is_near).filter(compares_it).flat_map(|index| {
            let quickly = || self.verdicts(index, &budget.at_most(QUICK_STATES)).ok();
            let verdicts = self.cache(index).verdicts.get(budget).or_else(quickly);
            verdicts.into_iter().flat_map(move |verdicts| self.failed_comparisons(index, verdicts))
        });
        self.repairs(failed.filter(|failed| failed.subject == block), Patience::Whole, budget).unwrap_or_default()
    }

    /// The states, and the arrows by their sources and targets, that the diagram of a block marks.
    pub(crate) fn mistaken_spots(&self, block: usize, budget: &Budget) -> Vec<(usize, Option<usize>)> {
        let repairs = self.reading(block).graph().map(|_| self.repairs_in(block, budget)).unwrap_or_default();
        let spots = repairs.found.iter().flat_map(|(_, repaired)| &repaired.pointers).filter_map(|it| it.spot);
        spots.map(|spot| (spot.state as usize, spot.target.map(|target| target as usize))).collect()
    }

    /// One for each place, with spans that count from the start of the file.
    pub(crate) fn mistake_diagnostics(&self, repairs: &Repairs) -> Vec<Diagnostic> {
        let mut all: Vec<Diagnostic> = Vec::new();
        for (index, repaired) in &repairs.found {
            let (start, place) =
                (self.tree().block_span(*index).start, |at: &Pointer| self.tree().absolute(*index, at.span));
            let edits = repaired.edits.iter().map(|edit| Edit::new(edit.span.shifted(start), &*edit.text));
            let fix = Fix { title: "Repair the likely mistake".into(), edits: edits.collect() };
            for pointer in &repaired.pointers {
                let found = Diagnostic::new(Code::LikelyMistake, place(pointer), &*pointer.message);
                let others = repaired.pointers.iter().filter(|other| other.span != pointer.span);
                let found =
                    others.fold(found, |found, other| found.with_related(place(other), "the other likely mistake"));
                if !all.iter().any(|known| known.span == found.span && known.fixes[0] == fix) {
                    all.push(found.with_fixes([fix.clone()]));
                }
            }
        }
        all
    }
}
