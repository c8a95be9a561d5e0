//! Union, concatenation and star of automata over the same symbol ids, as textbooks draw them.

use super::closure::any_final;
use super::{Renumbered, reachable, remove_epsilon, restrict};
use crate::{Automaton, Budget, Builder, EPSILON, State, Steps, Stop};

/// How the operands are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joining {
    /// By copies of transitions. The result has no ε, even if an operand has.
    Direct,
    /// By ε-transitions.
    Epsilon,
}

/// The result of joining automata. It has no unreachable state.
#[derive(Clone, Debug)]
pub struct Combined {
    /// It accepts the joined language, and need not be deterministic.
    pub automaton: Automaton,
    /// For each state, the place of its operand and its id there, or none for a new start state.
    pub origins: Vec<Option<(usize, State)>>,
}

/// A new start state that behaves as the start states of both operands.
pub fn union(left: &Automaton, right: &Automaton, joining: Joining, budget: &Budget) -> Result<Combined, Stop> {
    let mut joint = Joint::new(&[left, right], true, joining, budget)?;
    for operand in 0..2 {
        joint.keep_finals(operand);
        joint.link(0, operand)?;
    }
    Ok(joint.finish())
}

/// Each final state of `left` goes on as the start states of `right`.
pub fn concatenation(left: &Automaton, right: &Automaton, joining: Joining, budget: &Budget) -> Result<Combined, Stop> {
    let mut joint = Joint::new(&[left, right], false, joining, budget)?;
    for &start in joint.operands[0].0.starts() {
        joint.builder.set_start(start);
    }
    joint.keep_finals(1);
    for state in joint.finals(0) {
        joint.link(state, 1)?;
    }
    Ok(joint.finish())
}

/// A new, final start state, and a way from each final state into another round.
pub fn star(inner: &Automaton, joining: Joining, budget: &Budget) -> Result<Combined, Stop> {
    // Making the old start state final would also accept whatever leads back to it.
    let mut joint = Joint::new(&[inner], true, joining, budget)?;
    joint.builder.set_final(0);
    joint.link(0, 0)?;
    joint.keep_finals(0);
    for state in joint.finals(0) {
        joint.link(state, 0)?;
    }
    Ok(joint.finish())
}

/// The operands side by side.
struct Joint<'a> {
    builder: Builder,
    /// Each with the id that its first state has in the builder.
    operands: Vec<(Automaton, State)>,
    origins: Vec<Option<(usize, State)>>,
    joining: Joining,
    budget: &'a Budget,
}

impl<'a> Joint<'a> {
    fn new(given: &[&Automaton], new_start: bool, joining: Joining, budget: &'a Budget) -> Result<Self, Stop> {
        let mut joint = Self { builder: Builder::default(), operands: vec![], origins: vec![], joining, budget };
        if new_start {
            let start = joint.builder.add_state();
            joint.builder.set_start(start);
            joint.origins.push(None);
        }
        for (place, &operand) in given.iter().enumerate() {
            let Renumbered { automaton, old } = match joining {
                Joining::Direct => remove_epsilon(operand, budget, &mut Steps::none())?,
                Joining::Epsilon => Renumbered { automaton: operand.clone(), old: operand.states().collect() },
            };
            budget.states(joint.builder.state_count() + automaton.state_count())?;
            budget.items(joint.builder.transition_count() + automaton.transition_count())?;
            let first = joint.builder.add_copy(&automaton);
            joint.origins.extend(old.into_iter().map(|state| Some((place, state))));
            joint.operands.push((automaton, first));
        }
        Ok(joint)
    }

    fn finals(&self, operand: usize) -> Vec<State> {
        let (automaton, first) = &self.operands[operand];
        automaton.finals().map(|state| first + state).collect()
    }

    fn keep_finals(&mut self, operand: usize) {
        self.finals(operand).into_iter().for_each(|state| self.builder.set_final(state));
    }

    /// Lets `source` do whatever the start states of `operand` do.
    fn link(&mut self, source: State, operand: usize) -> Result<(), Stop> {
        let (automaton, first) = &self.operands[operand];
        for &start in automaton.starts() {
            match self.joining {
                Joining::Epsilon if source == first + start => {}
                Joining::Epsilon => self.builder.add(source, EPSILON, first + start),
                Joining::Direct => automaton
                    .edges(start)
                    .iter()
                    .for_each(|edge| self.builder.add(source, edge.label, first + edge.target)),
            }
        }
        if self.joining == Joining::Direct && any_final(automaton, automaton.starts()) {
            self.builder.set_final(source);
        }
        self.budget.items(self.builder.transition_count())
    }

    fn finish(self) -> Combined {
        let symbol_count = self.operands.iter().map(|(automaton, _)| automaton.symbol_count()).max();
        let whole = self.builder.build(symbol_count.unwrap_or(0));
        let Renumbered { automaton, old } = restrict(&whole, &reachable(&whole));
        Combined { automaton, origins: old.iter().map(|&state| self.origins[state as usize]).collect() }
    }
}
