//! Code actions: the fixes of diagnostics, and the conversions of a block.

pub(crate) mod job;
pub(crate) mod menu;
pub(crate) mod offers;
pub(crate) mod task;

use kleene_automata::Budget;
use kleene_syntax::{Edit, Span};

use crate::conversions::recipe::Recipe;
use crate::faults::diagnostic::Diagnostic;
use crate::features::actions::job::{Job, Task};
use crate::features::actions::offers::Choice;
use crate::file::analysis::Analysis;
use crate::object::released::BlockId;

/// The groups of a menu, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ActionKind {
    /// It mends a diagnostic at the cursor.
    QuickFix,
    /// It replaces the block.
    Rewrite,
    /// It adds a block, and keeps the original.
    Extract,
}

/// What happens when an action is picked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Work {
    /// These edits, which are known already.
    Edits(Vec<Edit>),
    /// For [`Analysis::perform`].
    Deferred(Task),
    /// The user picks a conversion of this block, and sees its worked steps.
    ShowSteps(BlockId),
}

/// One entry of a menu.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    /// What the menu shows. Titles are stable.
    pub title: String,
    /// Its group.
    pub kind: ActionKind,
    /// The diagnostics at the cursor that it mends.
    pub cures: Vec<Diagnostic>,
    /// Whether it is the likeliest fix.
    pub preferred: bool,
    /// What it does.
    pub work: Work,
}

/// A selection may cover any number of diagnostics, but a menu cannot.
const MAX_FIXED: usize = 20;

impl Analysis {
    /// What can be done at `span`, quick fixes first. It decides no check and builds no result, so it is always quick.
    pub fn actions(&self, span: Span, budget: &Budget) -> Vec<Action> {
        let index = self.tree().block_at(span.start);
        let offset = self.tree().relative(index, span.start);
        let found = self.diagnostics_near(index, span, budget);
        let mut actions = Vec::new();
        let cured = |offer: &Choice| {
            found.iter().filter(|found| offer.cures.contains(&found.code)).cloned().collect::<Vec<_>>()
        };
        let offers = self.offers(index, offset, budget);
        let task = |job: Job| Work::Deferred(Task { index, job });
        for offer in offers.iter().filter(|offer| !self.would_break(index, offer.job)) {
            let cures = cured(offer);
            let kind = match offer.job {
                _ if !cures.is_empty() => ActionKind::QuickFix,
                job if job.adds_block() => ActionKind::Extract,
                _ => ActionKind::Rewrite,
            };
            let preferred = !cures.is_empty() && !actions.iter().any(|action: &Action| action.preferred);
            actions.push(Action { title: offer.title.clone(), kind, cures, preferred, work: task(offer.job) });
        }
        for diagnostic in &found {
            for fix in &diagnostic.fixes {
                let work = Work::Edits(fix.edits.clone());
                if !actions.iter().any(|action| action.work == work) {
                    actions.push(Action {
                        title: fix.title.clone(),
                        kind: ActionKind::QuickFix,
                        cures: vec![diagnostic.clone()],
                        preferred: false,
                        work,
                    });
                }
            }
        }
        let plain = |title: String, kind: ActionKind, work: Work| Action {
            title,
            kind,
            cures: Vec::new(),
            preferred: false,
            work,
        };
        if !offers.is_empty() {
            actions.push(plain("Show steps".into(), ActionKind::Rewrite, Work::ShowSteps(BlockId(index))));
        }
        for offer in offers {
            if let Job::Convert(target) = offer.job {
                actions.push(plain(
                    offer.title + " as a new block",
                    ActionKind::Extract,
                    task(Job::ConvertBelow(target)),
                ));
            }
        }
        actions.sort_by_key(|action| action.kind);
        actions
    }

    /// Whether the job could leave the block unfit for a comparison or an expression that names it.
    fn would_break(&self, index: usize, job: Job) -> bool {
        matches!(job, Job::Convert(target) if Recipe::new(target).is_some_and(|recipe| recipe.row().may_end_regularity))
            && self.serves_as_regular(index)
    }

    /// The diagnostics on the lines of `span`, those that it touches first.
    fn diagnostics_near(&self, index: usize, span: Span, budget: &Budget) -> Vec<Diagnostic> {
        let (tree, block) = (self.tree(), self.block(index));
        let inside =
            Span { start: tree.relative(index, span.start), end: tree.relative(index, span.end.max(span.start)) };
        let lines = block.line_at(inside.start).to(block.line_at(inside.end));
        let Ok(findings) = self.findings(index, budget) else { return Vec::new() };
        if findings.is_fatal && findings.kept.is_empty() {
            let conflicts = self.conflicts().into_iter().filter(|(whole, _)| whole.meets(span));
            return conflicts.map(|(_, conflict)| conflict).collect();
        }
        let mut near: Vec<&Diagnostic> = findings
            .kept
            .iter()
            .chain(&self.checks(index).findings.kept)
            .filter(|found| found.span.meets(lines))
            .collect();
        near.sort_by_key(|found| (!found.span.meets(inside), found.severity));
        let clash = self.duplicate_name(index).filter(|found| found.span.meets(tree.absolute(index, lines)));
        let mut mistakes = self.mistake_diagnostics(&self.repairs_in(index, budget));
        mistakes.retain(|found| found.span.meets(tree.absolute(index, lines)));
        near.into_iter().take(MAX_FIXED).map(|found| self.placed(index, found)).chain(clash).chain(mistakes).collect()
    }
}
