//! `check M accepts …` and `check M rejects …`

use kleene_automata::Decision;
use kleene_syntax::{Span, cite};

use crate::checks::judge::Judge;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::semantics::fate::Fate;
use crate::semantics::language::Gap;

pub(crate) fn judge_words(judge: &Judge, are_accepted: bool, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
    let (meaning, mut failures) = (judge.subject_meaning()?, Vec::new());
    for (word, &span) in judge.check.words.iter().zip(spans) {
        let fate = meaning.fate(word, judge.budget)?;
        if let Some(limit) = &fate.limit {
            failures.push(undecided(judge, word, span, limit));
        } else if (fate.decision == Decision::Accepted) != are_accepted {
            failures.push(Diagnostic { span, ..judge.failure(told(judge, word, &fate), Some(word.clone())) });
        }
    }
    Ok(failures)
}

/// `` `M` rejects `ab` ``
pub(crate) fn told(judge: &Judge, word: &[String], fate: &Fate) -> String {
    let (subject, word) = (judge.subject(), judge.cited(word));
    match (fate.decision, &fate.foreign) {
        (Decision::Accepted, _) => format!("{subject} accepts {word}"),
        (Decision::Loops, _) => format!("{subject} loops on {word}, and so never accepts it"),
        (_, Some(symbol)) => format!("{subject} rejects {word}: {} is not in its alphabet", cite(symbol)),
        (_, None) => format!("{subject} rejects {word}"),
    }
}

pub(crate) fn undecided(judge: &Judge, word: &[String], span: Span, limit: &str) -> Diagnostic {
    let message = format!("{} is undecided on {}, because {limit}", judge.subject(), judge.cited(word));
    Diagnostic::new(Code::Limit, span, message)
}
