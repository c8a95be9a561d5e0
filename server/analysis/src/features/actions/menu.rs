//! A menu short enough for a small screen, and the choices behind its last entry.

use kleene_automata::Budget;
use kleene_syntax::Span;

use crate::features::actions::job::{Job, Task};
use crate::features::actions::{Action, ActionKind, Work};
use crate::file::analysis::Analysis;

/// Beside Show steps and the entry for all the rest, this makes ten.
const MOST_ENTRIES: usize = 8;
const MOST_CONVERSIONS: usize = 4;

/// Something that can be made of a block, in one way or in both.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Alternative {
    /// The title of its action.
    pub title: String,
    /// Replaces the block.
    pub in_place: Option<Task>,
    /// Keeps the block.
    pub as_new_block: Option<Task>,
}

impl Analysis {
    /// At most nine of the [`actions`](Self::actions): the fixes, the likeliest conversions, and Show steps.
    #[doc(hidden)]
    pub fn main_actions(&self, span: Span, budget: &Budget) -> Vec<Action> {
        let index = self.tree().block_at(span.start);
        let main = self.model(index).map(|model| model.caption().conversions);
        let is_main = |action: &Action| {
            matches!(action.work, Work::Deferred(Task { job: Job::Convert(target), .. })
                if main.iter().flatten().any(|targets| targets.contains(&target)))
        };
        // Beside the main conversions, only what mends the block or takes it one step on fits it.
        let mut misfits = self.offers(index, self.tree().relative(index, span.start), budget);
        misfits.retain(|offer| offer.cures.is_empty() && matches!(offer.job, Job::Convert(_) | Job::Rename));
        let fits = |action: &Action| match action.kind {
            ActionKind::QuickFix => true,
            ActionKind::Rewrite => is_main(action) || misfits.iter().all(|offer| offer.title != action.title),
            ActionKind::Extract => false,
        };
        let actions = self.actions(span, budget).into_iter().filter(fits);
        let mut actions: Vec<(usize, Action)> = actions.enumerate().collect();
        let is_steps = |action: &Action| matches!(action.work, Work::ShowSteps(_));
        let fixes = actions.iter().filter(|(_, action)| action.kind == ActionKind::QuickFix).count();
        let has_steps = actions.iter().any(|(_, action)| is_steps(action));
        actions.sort_by_key(|(_, action)| (!is_steps(action), action.kind, fixes < MOST_ENTRIES && !is_main(action)));
        actions.truncate(MOST_ENTRIES.min(fixes + MOST_CONVERSIONS) + usize::from(has_steps));
        actions.sort_by_key(|&(place, _)| place);
        actions.into_iter().map(|(_, action)| action).collect()
    }

    /// Every conversion and single step that the block at `offset` offers, the likeliest first.
    #[doc(hidden)]
    pub fn alternatives(&self, offset: u32, budget: &Budget) -> Vec<Alternative> {
        let index = self.tree().block_at(offset);
        let offers = self.offers(index, self.tree().relative(index, offset), budget);
        let alternatives = offers.into_iter().map(|offer| {
            let in_place = !offer.job.adds_block() && !self.would_break(index, offer.job);
            Alternative {
                title: offer.title,
                in_place: in_place.then_some(Task { index, job: offer.job }),
                as_new_block: offer.job.as_new_block().map(|job| Task { index, job }),
            }
        });
        alternatives.collect()
    }
}
