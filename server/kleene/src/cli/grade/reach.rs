//! How far languages that are not regular are compared, and how far is far enough for the points.

use kleene_analysis::{Agreement, Behaviour, Refusal};
use kleene_automata::Budget;

/// The moves of a Turing machine on one word, unless the user says otherwise. Each student's may run away.
pub(super) const STEPS: u64 = 1_000_000;
/// A machine must come to an end on all words up to this length.
const DECIDED_LENGTH: usize = 12;
/// A comparison that ends with its budget must have covered the lengths that have this many words.
const FEWEST_WORDS: usize = 1100;

/// A search without an end spends all that it is given, and does so for each student.
pub(super) fn search_budget(budget: &Budget) -> Budget {
    budget.at_most(budget.max_states().div_ceil(10))
}

pub(super) fn compare(left: &Behaviour, right: &Behaviour, budget: &Budget) -> Result<Agreement, Refusal> {
    let is_exact = left.is_finite_state() && right.is_finite_state();
    left.compare(right, None, &if is_exact { budget.clone() } else { search_budget(budget) })
}

/// What a question asks of a comparison that ends without a proof. It is never more than its key manages.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    decided: usize,
    covered: usize,
}

impl Reach {
    /// `Err` has the first length that is beyond the key, if that is too short to grade by.
    pub(super) fn of(key: &Behaviour, budget: &Budget) -> Result<Self, usize> {
        let words = (1..=DECIDED_LENGTH as u32).scan(1usize, |words, length| {
            *words = words.saturating_add(key.alphabet().len().saturating_pow(length));
            Some(*words)
        });
        let covered = words.take_while(|&words| words <= FEWEST_WORDS).count().max(1);
        let lengths = match key.is_finite_state() {
            true => DECIDED_LENGTH + 1,
            false => key.counts(key, DECIDED_LENGTH, &search_budget(budget)).map_or(0, |counts| counts.len()),
        };
        if lengths > covered { Ok(Self { decided: lengths - 1, covered }) } else { Err(lengths) }
    }

    /// Why agreeing up to this length earns nothing.
    pub(super) fn objection(self, length: usize, meets_undecided: bool) -> Option<String> {
        match meets_undecided {
            true if length < self.decided => {
                Some(format!("it is still running at the limit on a word of length {}, and may never halt", length + 1))
            }
            _ if length < self.covered => Some(format!(
                "it is too slow or too large to be compared beyond length {length}, up to which it agrees with the key"
            )),
            _ => None,
        }
    }
}
