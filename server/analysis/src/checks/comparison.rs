//! `check M = r`, and the other relations.

use std::sync::Arc;

use kleene_automata::fa;
use kleene_automata::general::{self, Comparison};
use kleene_syntax::check::Relation;
use kleene_syntax::{Span, cite};

use crate::checks::bounded::Reach;
use crate::checks::judge::Judge;
use crate::checks::mapping::cited_output;
use crate::faults::diagnostic::Diagnostic;
use crate::file::checked::Operand;
use crate::kinds::kind::Class;
use crate::object::transducer::NamedTransducer;
use crate::semantics::contrast::{Contrast, of_functions};
use crate::semantics::language::Gap;

pub(crate) fn judge_comparison(judge: &Judge, relation: Relation, right_span: Span) -> Result<Option<Diagnostic>, Gap> {
    if let Some((left, right)) = functions(judge).filter(|_| matches!(relation, Relation::Equal | Relation::Unequal)) {
        return compare_functions(judge, &left, &right, relation, right_span);
    }
    let answer = compared(judge, relation, right_span)?;
    let (left, right) = (judge.subject(), cite(right_span.of(judge.text())));
    if let Some(reach) = Reach::of(&answer) {
        let finding = match relation {
            Relation::Equal | Relation::Unequal => format!("{left} and {right} have the same words"),
            Relation::Within => format!("{right} has each word of {left}"),
            Relation::Holds => format!("{left} has each word of {right}"),
        };
        return Ok(reach.report(judge, &finding, relation == Relation::Unequal));
    }
    Ok(match (answer, relation) {
        (Comparison::Differs { .. }, Relation::Unequal) => None,
        (Comparison::Differs { word, in_left }, _) => {
            let word = Judge::spelled(&judge.check.scope.alphabet, &word);
            let (has, lacks) = if in_left == (relation != Relation::Holds) { (left, right) } else { (right, left) };
            Some(judge.failure(format!("{has} accepts {}, but {lacks} rejects it", judge.cited(&word)), Some(word)))
        }
        (_, Relation::Unequal) => Some(judge.failure(format!("{left} and {right} have the same language"), None)),
        _ => None,
    })
}

/// For `>=`, the answer is about the sides in the other order.
fn compared(judge: &Judge, relation: Relation, right_span: Span) -> Result<Comparison, Gap> {
    let (operand, budget) = (judge.check.operand.as_ref().ok_or(Gap::Broken)?, judge.budget);
    let (inner, outer) = if relation == Relation::Holds { (1, 0) } else { (0, 1) };
    let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
    match judge.subject_language().and_then(|left| Ok([left, judge.language(operand, Some(right_span))?])) {
        Ok(sides) if judge.up_to().is_none() => {
            let (inner, outer) = (sides[inner].automaton(), sides[outer].automaton());
            let found = match is_equality {
                true => fa::difference(inner, outer, budget)?,
                false => fa::not_included(inner, outer, budget)?.map(|word| (word, true)),
            };
            Ok(found.map_or(Comparison::Proved, |(word, in_left)| Comparison::Differs { word, in_left }))
        }
        Ok(_) | Err(Gap::NotRegular(_)) => {
            let sides = [judge.term(&judge.check.subject)?, judge.term(operand)?];
            let relation = if is_equality { general::Relation::Equal } else { general::Relation::Within };
            Ok(general::compare(&sides[inner], &sides[outer], relation, judge.up_to(), budget)?)
        }
        Err(gap) => Err(gap),
    }
}

fn functions(judge: &Judge) -> Option<(Arc<NamedTransducer>, Arc<NamedTransducer>)> {
    let function =
        |operand: &Operand| match judge.analysis.model(judge.analysis.operand_block(judge.index, operand)?)?.class() {
            Class::Function(named) => Some(named.clone()),
            Class::Regular(_) | Class::ContextFree(_) | Class::General(_) => None,
        };
    function(&judge.check.subject).zip(function(judge.check.operand.as_ref()?))
}

fn compare_functions(
    judge: &Judge,
    left: &NamedTransducer,
    right: &NamedTransducer,
    relation: Relation,
    right_span: Span,
) -> Result<Option<Diagnostic>, Gap> {
    let names = [judge.subject(), cite(right_span.of(judge.text()))];
    let found = of_functions(left, right, judge.budget)?;
    if let Some(length) = judge.up_to().filter(|&most| found.as_ref().is_some_and(|found| found.word.len() > most)) {
        let finding = format!("{} and {} give the same outputs on each word", names[0], names[1]);
        return Ok(Reach::up_to(length).report(judge, &finding, relation == Relation::Unequal));
    }
    Ok(match (found, relation == Relation::Equal) {
        (None, false) => Some(judge.failure(format!("{} and {} give the same outputs", names[0], names[1]), None)),
        (None, true) | (Some(_), false) => None,
        (Some(contrast), true) => {
            let (remark, Contrast { word, accepted, outputs, .. }) = (contrast.remark(), contrast);
            let outputs = outputs.unwrap_or_default();
            let does = |side: usize| {
                if accepted[side] { format!("writes {}", cited_output(&outputs[side])) } else { "gets stuck".into() }
            };
            let message = format!("on {}, {} {}, but {} {}", judge.cited(&word), names[0], does(0), names[1], does(1));
            Some(judge.failure(message + remark, Some(word)))
        }
    })
}
