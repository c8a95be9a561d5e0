//! What a block is repaired towards.

use kleene_automata::general::Comparison;
use kleene_automata::repair::{GeneralGoal, Goal, RegularGoal, Relation};
use kleene_automata::{Budget, Stop};

use crate::object::names::Names;
use crate::semantics::meaning::Meaning;

/// A repair that cannot be proved is checked as far as a check is in an editor, however large the budget is.
const UNASKED_STATES: usize = 100_000;
/// Agreement on shorter words than this says too little.
const LEAST_LENGTH: usize = 4;

pub(crate) struct Key {
    pub meaning: Meaning,
    pub relation: Relation,
    /// The length of the words that matter, if not all do.
    pub up_to: Option<usize>,
    /// It has the symbols of both sides.
    pub alphabet: Names,
}

/// How far a repair is known to be right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Agreement {
    Proved,
    UpTo(usize),
}

impl Key {
    /// Whether the subject and each repair of it are compared as automata.
    pub(crate) fn is_regular_beside(&self, subject: &Meaning) -> bool {
        matches!((subject, &self.meaning, self.up_to), (Meaning::Regular(_), Meaning::Regular(_), None))
    }

    /// `None` if it is no language.
    pub(crate) fn goal(&self, subject: &Meaning, budget: &Budget) -> Result<Option<Box<dyn Goal>>, Stop> {
        Ok(match &self.meaning {
            Meaning::Regular(language) if self.is_regular_beside(subject) => {
                Some(Box::new(RegularGoal::new(&language.over(&self.alphabet), self.relation, budget)?))
            }
            key => key
                .term(&self.alphabet, budget)?
                .map(|key| Box::new(GeneralGoal::new(key, self.relation, self.up_to)) as _),
        })
    }

    /// `None` unless the subject is found to stand to the key as it must.
    pub(crate) fn agreement(&self, subject: &Meaning, budget: &Budget) -> Result<Option<Agreement>, Stop> {
        let Some((own, key)) = subject.term(&self.alphabet, budget)?.zip(self.meaning.term(&self.alphabet, budget)?)
        else {
            return Ok(None);
        };
        let budget = &if self.is_regular_beside(subject) { budget.clone() } else { budget.at_most(UNASKED_STATES) };
        Ok(match self.relation.between(&own, &key, self.up_to, budget)? {
            Comparison::Proved => Some(Agreement::Proved),
            Comparison::UpTo(length) if length >= LEAST_LENGTH || Some(length) == self.up_to => {
                Some(Agreement::UpTo(length))
            }
            _ => None,
        })
    }
}
