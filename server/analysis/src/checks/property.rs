//! `check M is …`

use kleene_automata::fa::Extent;
use kleene_syntax::claim::Property;

use crate::checks::judge::Judge;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::kind::Finding;
use crate::semantics::language::Gap;

/// Why a property does not hold, and a word that shows it.
type Objection = (String, Option<Vec<String>>);

pub(crate) fn judge_property(judge: &Judge, property: Property, is_negated: bool) -> Result<Option<Diagnostic>, Gap> {
    if matches!(property, Property::Ambiguous | Property::Unambiguous) {
        return Ok(Some(Diagnostic::new(Code::Limit, judge.check.statement, "the check is undecided")));
    }
    let is_about_words = matches!(property, Property::Empty | Property::Finite | Property::Infinite);
    let objection =
        if is_about_words { extent(judge, property)? } else { of_block(judge, property)?.map(|reason| (reason, None)) };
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

fn extent(judge: &Judge, property: Property) -> Result<Option<Objection>, Gap> {
    let meaning = judge.subject_meaning()?;
    Ok(match (property, meaning.extent().ok_or_else(|| Gap::NotRegular(String::new()))?) {
        (Property::Empty, Extent::Finite | Extent::Infinite) => {
            let word = Judge::spelled(meaning.alphabet(), &meaning.first_word(judge.budget)?);
            Some((format!("it accepts {}", judge.cited(&word)), Some(word)))
        }
        (Property::Finite, Extent::Infinite) => Some(("it accepts infinitely many words".into(), None)),
        (Property::Infinite, Extent::Finite) => Some(("it accepts only finitely many words".into(), None)),
        (Property::Infinite, Extent::Empty) => Some(("it accepts no word".into(), None)),
        _ => None,
    })
}
