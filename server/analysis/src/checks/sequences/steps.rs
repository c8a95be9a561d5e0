//! What runs and derivations share.

use kleene_automata::Stop;
use kleene_syntax::Span;

use crate::checks::judge::Judge;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::wording::phrase;

/// Judges each step from one entry to the next, and marks the next. An entry may be a fault of its own, in some part.
///
/// One wrong entry spoils the step to it and the step from it, so the second is passed over.
pub(crate) fn wrong_steps<T>(
    judge: &Judge,
    spans: &[Span],
    entries: impl Iterator<Item = Result<T, (Span, String)>>,
    mut objection: impl FnMut(&T, &T) -> Result<Option<String>, Stop>,
) -> Result<Vec<Diagnostic>, Stop> {
    let (mut found, mut before) = (Vec::new(), None);
    for (entry, &span) in entries.zip(spans) {
        judge.budget.proceed()?;
        let entry = match (before.take(), entry) {
            (Some(before), Ok(entry)) => objection(&before, &entry)?.map_or(Ok(entry), |why| Err((span, why))),
            (_, entry) => entry,
        };
        match entry {
            Ok(entry) => before = Some(entry),
            Err((span, message)) => found.push(Diagnostic::new(Code::WrongStep, span, message)),
        }
    }
    Ok(found)
}

/// `` `x`, `y` or `z` ``, of texts that are in backticks already.
pub(crate) fn one_of(choices: impl Iterator<Item = String>) -> String {
    const SHOWN: usize = 5;
    let mut shown: Vec<String> = Vec::new();
    for choice in choices.take(100) {
        if shown.len() == SHOWN {
            shown.push("others".into());
            break;
        }
        if !shown.contains(&choice) {
            shown.push(choice);
        }
    }
    phrase::joined(shown, "or")
}

/// The message for a wrong move, with the configurations that could follow.
pub(crate) fn next_is(from: &str, why: &str, reached: impl Iterator<Item = String>) -> String {
    match one_of(reached) {
        reached if reached.is_empty() => format!("from {from}: {why}, and the run ends there"),
        reached => format!("from {from}: {why}, so the next is {reached}"),
    }
}
