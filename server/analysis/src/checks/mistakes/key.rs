//! What a block is repaired towards.

use kleene_automata::repair::{Goal, RegularGoal, Relation};
use kleene_automata::{Budget, Stop};

use crate::object::names::Names;
use crate::semantics::meaning::Meaning;

pub(crate) struct Key {
    pub meaning: Meaning,
    pub relation: Relation,
    /// It has the symbols of both sides.
    pub alphabet: Names,
}

/// How far a repair is known to be right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Agreement {
    Proved,
    #[allow(dead_code)]
    UpTo(usize),
}

impl Key {
    /// `None` if no candidate can be compared with it.
    pub(crate) fn goal(&self, _subject: &Meaning, budget: &Budget) -> Result<Option<Box<dyn Goal>>, Stop> {
        let Meaning::Regular(language) = &self.meaning else { return Ok(None) };
        Ok(Some(Box::new(RegularGoal::new(&language.over(&self.alphabet), self.relation, budget)?)))
    }
}
