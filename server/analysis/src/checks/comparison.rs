//! `check M = r`, and the other relations.

use std::sync::Arc;

use kleene_automata::fa;
use kleene_syntax::check::Relation;
use kleene_syntax::{Span, cite};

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
    let left = judge.subject_language()?;
    let right = judge.language(judge.check.operand.as_ref().ok_or(Gap::Broken)?, Some(right_span))?;
    let (left, right) = (left.automaton(), right.automaton());
    let found = match relation {
        Relation::Equal | Relation::Unequal => fa::difference(left, right, judge.budget)?,
        Relation::Within => fa::not_included(left, right, judge.budget)?.map(|word| (word, true)),
        Relation::Holds => fa::not_included(right, left, judge.budget)?.map(|word| (word, false)),
    };
    let (left, right) = (judge.subject(), cite(right_span.of(judge.text())));
    Ok(match (found, relation) {
        (None, Relation::Unequal) => Some(judge.failure(format!("{left} and {right} have the same language"), None)),
        (None, _) | (Some(_), Relation::Unequal) => None,
        (Some((word, in_left)), _) => {
            let word = Judge::spelled(&judge.check.scope.alphabet, &word);
            let (has, lacks) = if in_left { (left, right) } else { (right, left) };
            Some(judge.failure(format!("{has} accepts {}, but {lacks} rejects it", judge.cited(&word)), Some(word)))
        }
    })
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
    Ok(match (of_functions(left, right, judge.budget)?, relation == Relation::Equal) {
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
