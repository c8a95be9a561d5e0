//! Decides the checks of a block. Every answer is exact.

use std::cell::RefCell;
use std::sync::Arc;

use kleene_automata::{Budget, Stop};
use kleene_syntax::check::Claim;

use crate::checks::comparison::judge_comparison;
use crate::checks::judge::Judge;
use crate::checks::mapping::judge_mapping;
use crate::checks::property::judge_property;
use crate::checks::words::judge_words;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::file::analysis::Analysis;
use crate::file::checked::{Operand, Verdicts};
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
        Self { findings: analysis.checks(index).findings.clone(), holding: Vec::new() }
    }

    /// Fails only if it is cancelled.
    pub(crate) fn of(analysis: &Analysis, index: usize, budget: &Budget) -> Result<Self, Stop> {
        let (mut verdicts, languages) = (Self::undecided(analysis, index), RefCell::default());
        for check in &analysis.checks(index).list {
            budget.proceed()?;
            let judge = Judge { analysis, index, check, budget, languages: &languages };
            let failures = match failures(&judge) {
                Ok(failures) if failures.is_empty() => {
                    verdicts.holding.push(check.statement);
                    continue;
                }
                Ok(failures) => failures,
                Err(Gap::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
                Err(Gap::Stopped(stop)) => vec![Diagnostic::new(
                    Code::Limit,
                    check.statement,
                    format!("the check is undecided, because {}", phrase::limit(stop)),
                )],
                Err(Gap::NotRegular(_)) => non_regular_uses(&judge),
                Err(Gap::Broken) => Vec::new(),
            };
            failures.into_iter().for_each(|failure| verdicts.findings.add(failure));
        }
        Ok(verdicts)
    }
}

fn failures(judge: &Judge) -> Result<Vec<Diagnostic>, Gap> {
    Ok(match &judge.check.syntax.claim {
        Claim::Words { words, .. } if !judge.check.outputs.is_empty() => judge_mapping(judge, words)?,
        Claim::Words { are_accepted, words } => judge_words(judge, *are_accepted, words)?,
        Claim::Compare { relation, operand } => judge_comparison(judge, *relation, *operand)?.into_iter().collect(),
        Claim::Is { property, is_negated, .. } => judge_property(judge, *property, *is_negated)?.into_iter().collect(),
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
    uses.filter_map(|(block, span)| lint::needs_regular(analysis, block?, span)).take(1).collect()
}
