//! Decides the checks of a block. An answer that is not exact says how far it goes.

use std::cell::RefCell;
use std::sync::Arc;

use kleene_automata::{Budget, Stop};
use kleene_syntax::claim::{Claim, Property};

use crate::checks::bounded::guess;
use crate::checks::built::judge::judge_built;
use crate::checks::comparison::judge_comparison;
use crate::checks::distinguishing::judge_distinguishing;
use crate::checks::judge::Judge;
use crate::checks::mapping::judge_mapping;
use crate::checks::property::judge_property;
use crate::checks::sequences::derivation::judge_derivation;
use crate::checks::sequences::run::judge_run;
use crate::checks::size::judge_size;
use crate::checks::words::judge_words;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::file::analysis::Analysis;
use crate::file::checked::{Bounded, CheckModel, Operand, Verdicts};
use crate::file::lint;
use crate::reading::expression::names_in;
use crate::semantics::language::Gap;
use crate::wording::phrase;

impl Analysis {
    /// Whether each check of the block holds, and the diagnostics of those that do not.
    pub(crate) fn verdicts(&self, index: usize, budget: &Budget) -> Result<Arc<Verdicts>, Stop> {
        self.cache(index).verdicts.get_or_try(budget, || Verdicts::of(self, index, budget).map(Arc::new))
    }
}

impl Verdicts {
    pub(crate) fn undecided(analysis: &Analysis, index: usize) -> Self {
        Self { findings: analysis.checks(index).findings.clone(), holding: Vec::new(), bounded: Vec::new() }
    }

    /// Fails only if it is cancelled.
    pub(crate) fn of(analysis: &Analysis, index: usize, budget: &Budget) -> Result<Self, Stop> {
        let (mut verdicts, languages) = (Self::undecided(analysis, index), RefCell::default());
        for links in analysis.checks(index).list.chunk_by(|link, next| link.line == next.line) {
            if is_only_for_answers(analysis, index, &links[0]) {
                continue;
            }
            let (mut holds, mut reach, mut is_guess) = (true, Some(usize::MAX), false);
            for check in links {
                budget.proceed()?;
                let judge = Judge { analysis, index, check, budget, languages: &languages };
                let found = outcome(&judge)?;
                // A chain goes on past a link that holds as far as it was tried, and ends at one that does not.
                let goes_on = found.as_ref().is_some_and(|found| found.iter().all(|it| it.code == Code::CheckBounded));
                holds &= found.as_ref().is_some_and(Vec::is_empty);
                is_guess |= goes_on && !holds && guess(&judge).is_some();
                let lengths = found.iter().flatten().filter_map(|it| it.checked_up_to);
                reach = reach.filter(|_| goes_on).map(|reach| lengths.fold(reach, usize::min));
                found.into_iter().flatten().for_each(|failure| verdicts.findings.add(failure));
                if !goes_on {
                    break;
                }
            }
            let line = links[0].line;
            verdicts.holding.extend(holds.then_some(line));
            verdicts.bounded.extend(reach.filter(|_| !holds).map(|length| Bounded { line, length, is_guess }));
        }
        Ok(verdicts)
    }
}

/// Whether a check is about the form of a block whose `answer` asks students for another kind.
fn is_only_for_answers(analysis: &Analysis, index: usize, check: &CheckModel) -> bool {
    let asks_for_other_kind = |block: usize| {
        let reading = analysis.reading(block);
        let is_own = |kind: &str| reading.kind.is_some_and(|own| own.keyword == kind);
        reading.grading.answer.is_some_and(|kind| !is_own(kind) && kind != "any")
    };
    let is_about_form = match check.syntax.claim {
        Claim::Is { property, .. } => !matches!(property, Property::Empty | Property::Finite | Property::Infinite),
        Claim::Size { .. } | Claim::Built { .. } | Claim::Runs { .. } | Claim::Derives { .. } => true,
        _ => !check.outputs.is_empty(),
    };
    is_about_form && analysis.operand_block(index, &check.subject).is_some_and(asks_for_other_kind)
}

/// What there is to report, which is nothing if the check holds. `None` where the fault is another block's.
pub(crate) fn outcome(judge: &Judge) -> Result<Option<Vec<Diagnostic>>, Stop> {
    Ok(match failures(judge) {
        Ok(failures) => Some(failures),
        Err(Gap::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
        Err(Gap::Stopped(stop)) => Some(vec![Diagnostic::new(
            Code::Limit,
            judge.check.statement,
            format!("the check is undecided, because {}", phrase::limit(stop)),
        )]),
        Err(Gap::NotRegular(_)) => Some(non_regular_uses(judge)).filter(|uses| !uses.is_empty()),
        Err(Gap::Undecidable(span, message)) => Some(vec![Diagnostic::new(Code::NotRegular, span, message)]),
        Err(Gap::Broken) => None,
    })
}

fn failures(judge: &Judge) -> Result<Vec<Diagnostic>, Gap> {
    Ok(match &judge.check.syntax.claim {
        Claim::Words { words, .. } if !judge.check.outputs.is_empty() => judge_mapping(judge, words)?,
        Claim::Words { are_accepted, words } => judge_words(judge, *are_accepted, words)?,
        Claim::Compare { relation, operand } => judge_comparison(judge, *relation, *operand)?.into_iter().collect(),
        Claim::Is { property, is_negated, .. } => judge_property(judge, *property, *is_negated)?.into_iter().collect(),
        Claim::Size { relation, count } => judge_size(judge, *relation, *count).into_iter().collect(),
        Claim::Distinguishes { words } => judge_distinguishing(judge, words)?,
        Claim::Runs { configurations } => judge_run(judge, configurations)?,
        Claim::Derives { side, forms } => judge_derivation(judge, *side, forms)?,
        Claim::Built { sources, construction } => judge_built(judge, sources, *construction)?,
        _ => vec![Diagnostic::new(Code::Limit, judge.check.statement, "the check is undecided")],
    })
}

fn non_regular_uses(judge: &Judge) -> Vec<Diagnostic> {
    let (analysis, check) = (judge.analysis, judge.check);
    let right_span = if let Claim::Compare { operand, .. } = check.syntax.claim { operand } else { check.statement };
    let sides = [(&check.subject, check.syntax.subject.unwrap_or(check.statement))]
        .into_iter()
        .chain(check.operand.iter().map(|operand| (operand, right_span)));
    let uses = sides.flat_map(|(operand, span)| match operand {
        Operand::Expression(parsed) => {
            names_in(&parsed.root).map(|(name, span)| (analysis.named(name), span)).collect()
        }
        _ => vec![(analysis.operand_block(judge.index, operand), span)],
    });
    let takes_any = matches!(check.syntax.claim, Claim::Words { .. } | Claim::Compare { .. } | Claim::Is { .. });
    let needs = if takes_any { lint::needs_language } else { lint::needs_regular };
    uses.filter_map(|(block, span)| needs(analysis, block?, span)).take(1).collect()
}
