//! `check M accepts …` and `check M rejects …`

use kleene_syntax::{Span, cite};

use crate::checks::judge::Judge;
use crate::faults::diagnostic::Diagnostic;
use crate::semantics::language::Gap;

pub(crate) fn judge_words(judge: &Judge, are_accepted: bool, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
    let (meaning, mut failures) = (judge.subject_meaning()?, Vec::new());
    for (word, &span) in judge.check.words.iter().zip(spans) {
        let foreign = word.iter().find(|symbol| meaning.alphabet().find(symbol).is_none());
        let is_accepted = foreign.is_none() && meaning.accepts(word, judge.budget)?;
        if is_accepted != are_accepted {
            let cause = foreign.map(|symbol| format!(": {} is not in its alphabet", cite(symbol))).unwrap_or_default();
            let verb = if is_accepted { "accepts" } else { "rejects" };
            let message = format!("{} {verb} {}{cause}", judge.subject(), judge.cited(word));
            failures.push(Diagnostic { span, ..judge.failure(message, Some(word.clone())) });
        }
    }
    Ok(failures)
}
