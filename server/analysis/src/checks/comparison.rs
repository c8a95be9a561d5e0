//! `check M = r`, and the other relations.

use kleene_automata::fa;
use kleene_syntax::check::Relation;
use kleene_syntax::{Span, cite};

use crate::checks::judge::Judge;
use crate::faults::diagnostic::Diagnostic;
use crate::semantics::language::Gap;

pub(crate) fn judge_comparison(judge: &Judge, relation: Relation, right_span: Span) -> Result<Option<Diagnostic>, Gap> {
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
