//! What to report of a search that found no word against a claim, or none for it, and no proof either.

use kleene_automata::general::Comparison;
use kleene_automata::{Decider, Stop};

use crate::checks::judge::Judge;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::semantics::contrast::{NOT_EVEN_EMPTY, guessed_symbols};
use crate::wording::phrase;

/// No search goes further, whatever its budget.
const MOST_LENGTH: usize = 1000;

/// How far a search got.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// `None` if even the empty word is undecided.
    length: Option<usize>,
    meets_undecided: bool,
}

/// Which symbols were tried, if nothing declares those of a Turing machine.
pub(crate) fn guess(judge: &Judge) -> Option<String> {
    let (check, mut sides) = (judge.check, [&judge.check.subject].into_iter().chain(&judge.check.operand));
    let is_guess = !check.scope.is_declared && sides.any(|side| judge.term(side).is_ok_and(|term| term.is_open()));
    is_guess.then(|| guessed_symbols(&check.scope.alphabet))
}

impl Reach {
    pub(crate) fn up_to(length: usize) -> Self {
        Self { length: Some(length), meets_undecided: false }
    }

    /// `None` for a witness or a proof.
    pub(crate) fn of(comparison: &Comparison) -> Option<Self> {
        match *comparison {
            Comparison::Differs { .. } | Comparison::Proved => None,
            Comparison::UpTo(length) => Some(Self::up_to(length)),
            Comparison::Undecided(next) => Some(Self { length: next.checked_sub(1), meets_undecided: true }),
        }
    }

    /// `finding` says what was not found, and "up to length n" follows it. If the claim `needs_word`, that speaks
    /// against it. `None` if the check holds.
    pub(crate) fn report(self, judge: &Judge, finding: &str, needs_word: bool) -> Option<Diagnostic> {
        let remark = guess(judge).map(|guess| format!("; {guess}")).unwrap_or_default();
        let report = |code: Code, message: String| Diagnostic {
            checked_up_to: self.length,
            ..Diagnostic::new(code, judge.check.statement, message + &remark)
        };
        let Some(length) = self.length else {
            return Some(report(Code::Limit, format!("the check is undecided, because {NOT_EVEN_EMPTY}")));
        };
        let found = format!("{finding} up to length {length}");
        let running = "a machine was still running at its limit on a longer word";
        let undecided =
            |cause: &str| Some(report(Code::Limit, format!("the check is undecided: {found}, and {cause}")));
        match judge.up_to() {
            Some(asked) if length >= asked => match (remark.is_empty(), needs_word) {
                (true, _) => needs_word.then(|| judge.failure(found, None)),
                // The length is reached, but words with other symbols were left out.
                (false, true) => Some(report(Code::Limit, format!("the check is undecided: {found}"))),
                (false, false) => Some(report(Code::CheckBounded, format!("not proved: {found}"))),
            },
            _ if self.meets_undecided && (needs_word || judge.up_to().is_some()) => undecided(running),
            Some(_) if length == MOST_LENGTH => undecided("no search goes further"),
            Some(_) => undecided(&format!("beyond that {}", phrase::limit(Stop::Work(judge.budget.max_states())))),
            None if needs_word => undecided("longer words were not tried"),
            None if self.meets_undecided => {
                Some(report(Code::CheckBounded, format!("not proved: {found}, and {running}")))
            }
            None => Some(report(Code::CheckBounded, format!("not proved: {found}, but longer words were not tried"))),
        }
    }
}
