//! What a repair must achieve.

use crate::grammar::{self, Grammar};
use crate::{Automaton, Budget, Steps, Stop, Symbol, fa};

/// A word, and whether it belongs to the language.
pub type Example = (Vec<Symbol>, bool);

/// How the repaired language must stand to the key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// It has the same words.
    Equal,
    /// It has no others.
    Within,
    /// It has them all.
    Holds,
}

impl Relation {
    /// Whether a word breaks it, given which of the two languages have that word.
    pub fn is_broken_by(self, in_candidate: bool, in_key: bool) -> bool {
        in_candidate != in_key && self != if in_key { Self::Within } else { Self::Holds }
    }
}

/// What some edits give.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Candidate<'a> {
    /// From an automaton or a regex.
    Automaton(&'a Automaton),
    /// From a grammar.
    Grammar(&'a Grammar),
}

/// A key, over the same symbol ids as what is repaired.
pub trait Goal {
    /// How a candidate must stand to the key.
    fn relation(&self) -> Relation;

    /// Whether the key has the word.
    fn has(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop>;

    /// Whether [`Self::objection`] can judge such a grammar.
    fn takes(&self, grammar: &Grammar) -> bool;

    /// A word that the candidate treats wrongly, and whether the key has it. Adds the steps that it took to `steps`.
    fn objection(&self, candidate: Candidate, steps: &mut usize, budget: &Budget) -> Result<Option<Example>, Stop>;
}

/// A regular key, with which a candidate is compared exactly.
#[derive(Clone, Debug)]
pub struct RegularGoal {
    key: Automaton,
    relation: Relation,
}

/// A key whose DFA is larger than this is compared as it is.
const SMALL_DFA: usize = 2000;

impl RegularGoal {
    /// Fails only if it is cancelled.
    pub fn new(key: &Automaton, relation: Relation, budget: &Budget) -> Result<Self, Stop> {
        let minimal = fa::minimal_dfa(key, &budget.at_most(SMALL_DFA));
        budget.proceed().map(|()| Self { key: minimal.unwrap_or_else(|_| key.clone()), relation })
    }

    fn compare(&self, automaton: &Automaton, steps: &mut usize, budget: &Budget) -> Result<Option<Example>, Stop> {
        let size = [automaton, &self.key].iter().map(|side| side.state_count() + side.transition_count()).sum();
        let price: usize = if automaton.is_deterministic() && self.key.is_deterministic() { 8 } else { 128 };
        *steps = steps.saturating_add(price.saturating_mul(size));
        let budget = &budget.at_most(SMALL_DFA.saturating_add(size));
        Ok(match self.relation {
            Relation::Equal => fa::difference(automaton, &self.key, budget)?.map(|(word, in_left)| (word, !in_left)),
            Relation::Within => fa::not_included(automaton, &self.key, budget)?.map(|word| (word, false)),
            Relation::Holds => fa::not_included(&self.key, automaton, budget)?.map(|word| (word, true)),
        })
    }
}

impl Goal for RegularGoal {
    fn relation(&self) -> Relation {
        self.relation
    }

    fn has(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        fa::accepts(&self.key, word, budget)
    }

    fn takes(&self, grammar: &Grammar) -> bool {
        grammar.linearity() != grammar::Linearity::Neither
    }

    fn objection(&self, candidate: Candidate, steps: &mut usize, budget: &Budget) -> Result<Option<Example>, Stop> {
        match candidate {
            Candidate::Automaton(automaton) => self.compare(automaton, steps, budget),
            Candidate::Grammar(rules) => {
                let found = grammar::to_automaton(rules, rules.start, &mut Steps::none());
                self.compare(&found.ok_or(Stop::Work(budget.max_states()))?.automaton, steps, budget)
            }
        }
    }
}
