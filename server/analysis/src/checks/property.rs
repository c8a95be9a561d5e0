//! `check M is …`

use std::sync::Arc;

use kleene_automata::Builder;
use kleene_automata::fa::Extent;
use kleene_automata::general::{self, Comparison, Relation, Term};
use kleene_syntax::claim::Property;

use crate::checks::ambiguity::judge_ambiguity;
use crate::checks::bounded::Reach;
use crate::checks::judge::Judge;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::kind::Finding;
use crate::semantics::language::Gap;

pub(crate) fn judge_property(judge: &Judge, property: Property, is_negated: bool) -> Result<Option<Diagnostic>, Gap> {
    if matches!(property, Property::Ambiguous | Property::Unambiguous) {
        return judge_ambiguity(judge, (property == Property::Ambiguous) != is_negated);
    }
    let objection = match property {
        Property::Empty => match first_word(judge)? {
            Comparison::Differs { word, .. } => {
                let word = Judge::spelled(&judge.check.scope.alphabet, &word);
                Some((format!("it accepts {}", judge.cited(&word)), Some(word)))
            }
            answer => match Reach::of(&answer) {
                Some(reach) => return Ok(reach.report(judge, &format!("{} has no word", judge.subject()), is_negated)),
                None => None,
            },
        },
        Property::Finite | Property::Infinite => match judge.term(&judge.check.subject)?.extent() {
            Some(extent) => of_extent(property, extent).map(|reason| (reason.into(), None)),
            None => return Ok(Some(unknown_extent(judge))),
        },
        _ => of_block(judge, property)?.map(|reason| (reason, None)),
    };
    let name = match property {
        Property::Cnf => "in Chomsky normal form",
        Property::Gnf => "in Greibach normal form",
        _ => property.as_str(),
    };
    Ok(match (objection, is_negated) {
        (Some((reason, witness)), false) => {
            Some(judge.failure(format!("{} is not {name}: {reason}", judge.subject()), witness))
        }
        (None, true) => Some(judge.failure(format!("{} is {name}", judge.subject()), None)),
        _ => None,
    })
}

fn of_block(judge: &Judge, property: Property) -> Result<Option<String>, Gap> {
    let subject = judge.subject_block().and_then(|block| Some((block, judge.analysis.model(block)?)));
    let finding = subject.map(|(block, model)| model.has(property, &judge.analysis.context(block, judge.budget)));
    Ok(match finding.transpose()?.unwrap_or(Finding::Inapplicable) {
        Finding::Holds => None,
        Finding::Fails(reason) => Some(reason),
        Finding::Inapplicable if matches!(property, Property::Cnf | Property::Gnf) => Some("it is no grammar".into()),
        Finding::Inapplicable => Some("it is no `dfa` or `nfa`".into()),
    })
}

/// The first word of the subject, as its difference from the empty language.
fn first_word(judge: &Judge) -> Result<Comparison, Gap> {
    let term = judge.term(&judge.check.subject)?;
    if term.extent().is_some() {
        let first = general::sample(&term, true, 1, judge.budget)?.words.words.pop();
        return Ok(first.map_or(Comparison::Proved, |word| Comparison::Differs { word, in_left: true }));
    }
    let nothing = Term::of_automaton(Arc::new(Builder::default().build(judge.check.scope.alphabet.len())));
    Ok(general::compare(&term, &nothing, Relation::Within, None, judge.budget)?)
}

fn of_extent(property: Property, extent: Extent) -> Option<&'static str> {
    match (property, extent) {
        (Property::Finite, Extent::Infinite) => Some("it accepts infinitely many words"),
        (Property::Infinite, Extent::Finite) => Some("it accepts only finitely many words"),
        (Property::Infinite, Extent::Empty) => Some("it accepts no word"),
        _ => None,
    }
}

fn unknown_extent(judge: &Judge) -> Diagnostic {
    let message = format!(
        "the check is undecided: no grammar is known for {}, and trying words cannot show whether it has infinitely many",
        judge.subject()
    );
    Diagnostic::new(Code::Limit, judge.check.statement, message)
}
