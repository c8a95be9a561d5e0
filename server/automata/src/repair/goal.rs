//! What a repair must achieve.

use std::sync::Arc;

use crate::general::{self, Comparison, Term};
use crate::grammar::{self, Grammar};
use crate::{Automaton, Budget, Decider, Decision, Steps, Stop, Symbol, fa};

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
    /// What is known of it between two terms. A word is `in_left` if the candidate has it.
    pub fn between(
        self,
        candidate: &Term,
        key: &Term,
        up_to: Option<usize>,
        budget: &Budget,
    ) -> Result<Comparison, Stop> {
        match self {
            Self::Equal => general::compare(candidate, key, general::Relation::Equal, up_to, budget),
            Self::Within => general::compare(candidate, key, general::Relation::Within, up_to, budget),
            Self::Holds => Ok(match general::compare(key, candidate, general::Relation::Within, up_to, budget)? {
                Comparison::Differs { word, in_left } => Comparison::Differs { word, in_left: !in_left },
                other => other,
            }),
        }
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

    /// The steps that approving a repair is taken to cost.
    fn approval_steps(&self) -> usize;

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

    fn approval_steps(&self) -> usize {
        30_000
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

/// Any key. It objects only with short words, so a repair that it lets pass is yet to be compared in full.
#[derive(Clone, Debug)]
pub struct GeneralGoal {
    key: Term,
    relation: Relation,
    up_to: usize,
}

/// The length up to which it looks, and the states that it spends on that.
const GLANCE: (usize, usize) = (12, 10_000);

impl GeneralGoal {
    /// With `up_to`, longer words do not matter.
    pub fn new(key: Term, relation: Relation, up_to: Option<usize>) -> Self {
        Self { key, relation, up_to: up_to.unwrap_or(usize::MAX).min(GLANCE.0) }
    }
}

impl Goal for GeneralGoal {
    fn relation(&self) -> Relation {
        self.relation
    }

    fn has(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        match self.key.decide(word, &budget.at_most(GLANCE.1))? {
            Decision::Undecided => Err(Stop::Work(budget.max_states())),
            decision => Ok(decision == Decision::Accepted),
        }
    }

    fn takes(&self, _: &Grammar) -> bool {
        true
    }

    fn approval_steps(&self) -> usize {
        4_000_000
    }

    fn objection(&self, candidate: Candidate, steps: &mut usize, budget: &Budget) -> Result<Option<Example>, Stop> {
        let candidate = match candidate {
            Candidate::Automaton(automaton) => Term::of_automaton(Arc::new(automaton.clone())),
            Candidate::Grammar(grammar) => Term::of_grammar(Arc::new(grammar.clone())),
        };
        let found = match self.relation.between(&candidate, &self.key, Some(self.up_to), &budget.at_most(GLANCE.1))? {
            Comparison::Differs { word, in_left } => Some((word, !in_left)),
            _ => None,
        };
        // The work about doubles with each length.
        let length = found.as_ref().map_or(self.up_to, |(word, _)| word.len());
        *steps = steps.saturating_add(10_000 + (100 << length.min(GLANCE.0)));
        Ok(found)
    }
}
