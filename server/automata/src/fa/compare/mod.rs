//! Equivalence and inclusion, with the shortest witness that is first in alphabet order.
//!
//! Most searches walk pairs of state sets breadth first, and skip a pair if the pairs already processed imply that it
//! agrees. No one way of doing that is quick on all automata, so several take turns with growing effort. The witness
//! is unique, so it does not matter which one finishes.

mod antichain;
mod congruence;
mod deterministic;
mod known;
mod search;
mod simulation;

use std::cell::OnceCell;

use self::antichain::Antichains;
use self::search::{Direction, Halt, Search};
use super::reverse;
use super::rows::Rows;
use crate::{Automaton, Budget, State, Stop, Symbol};

/// The first of the shortest words that just one automaton accepts, and whether that is `left`. None if they are
/// equivalent. Both use the same symbol ids.
///
/// About linear for two DFAs. NFAs are not determinized, but take exponential time at worst.
pub fn difference(left: &Automaton, right: &Automaton, budget: &Budget) -> Result<Option<(Vec<Symbol>, bool)>, Stop> {
    match witness(left, right, Relation::Equal, budget)? {
        None => Ok(None),
        Some(word) => super::accepts(left, &word, budget).map(|in_left| Some((word, in_left))),
    }
}

/// The first of the shortest words that `left` accepts and `right` rejects. Both use the same symbol ids.
///
/// Quadratic at worst for two DFAs, and otherwise as [`difference`].
pub fn not_included(left: &Automaton, right: &Automaton, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
    witness(left, right, Relation::Included, budget)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Included,
}

impl Relation {
    fn is_broken_by(self, in_left: bool, in_right: bool) -> bool {
        in_left != in_right && (in_left || self == Self::Equal)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    /// Subsets on demand. Best where there is little choice.
    Forward,
    /// The same from the final states. Best where the choice is a guess about the end of the word.
    Backward,
    /// Up to congruence. Best where both of those blow up.
    Congruence,
    /// The same, knowing which states simulate which. Best where the two have the same shape.
    Simulation,
    /// An inclusion that holds because the languages are equal, where congruence can use both directions.
    Equality,
}

fn witness(
    left: &Automaton,
    right: &Automaton,
    relation: Relation,
    budget: &Budget,
) -> Result<Option<Vec<Symbol>>, Stop> {
    if left.is_deterministic() && right.is_deterministic() {
        return deterministic::witness(left, right, relation, budget);
    }
    let both = Both::new(left, right);
    let mut ways = vec![Way::Forward, Way::Backward, Way::Simulation, Way::Congruence];
    ways.extend((relation == Relation::Included).then_some(Way::Equality));
    let mut effort = 8192 + 64 * (both.automaton.state_count() + both.automaton.transition_count());
    let mut refusal = Stop::Work(budget.max_states());
    let mut antichains = (relation == Relation::Included).then(|| both.antichains());
    while !ways.is_empty() || antichains.is_some() {
        // It gets about as much as the others together, since it settles most large inclusions.
        match antichains.as_mut().map(|search| search.is_included(effort.saturating_mul(8), budget)) {
            Some(Ok(true)) => return Ok(None),
            Some(Err(Halt::Tired)) => {}
            _ => antichains = None,
        }
        budget.proceed()?;
        for way in std::mem::take(&mut ways) {
            match both.try_way(way, relation, effort, budget) {
                Ok(Some(word)) if way == Way::Equality && !super::accepts(left, &word, budget)? => {}
                Ok(answer) => return Ok(answer),
                Err(Halt::Tired) => ways.push(way),
                Err(Halt::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
                Err(Halt::Stopped(stop @ Stop::States(_))) => refusal = stop,
                Err(Halt::Stopped(_)) => {}
            }
        }
        // Where subsets did not finish at once they are likely to blow up.
        ways.sort_by_key(|&way| way != Way::Simulation);
        effort = if ways.len() == 1 && antichains.is_none() { usize::MAX } else { effort.saturating_mul(4) };
    }
    Err(refusal)
}

/// Two automata as one, with the states of the left one first.
pub(super) struct Both {
    automaton: Automaton,
    left_states: State,
    reversed: OnceCell<Automaton>,
    simulated: OnceCell<Vec<Vec<State>>>,
}

impl Both {
    pub(super) fn new(left: &Automaton, right: &Automaton) -> Self {
        let left_states = left.state_count() as State;
        let (states, transitions) =
            (left.state_count() + right.state_count(), left.transition_count() + right.transition_count());
        let mut rows = Rows::with_capacity(states, transitions);
        let mut starts = Vec::new();
        for (side, first) in [(left, 0), (right, left_states)] {
            starts.extend(side.starts().iter().map(|start| first + start));
            for state in side.states() {
                side.edges(state).iter().for_each(|edge| rows.add(edge.label, first + edge.target));
                rows.end_state(side.is_final(state));
            }
        }
        let automaton = rows.build(starts, left.symbol_count().max(right.symbol_count()));
        Self { automaton, left_states, reversed: OnceCell::new(), simulated: OnceCell::new() }
    }

    pub(super) fn antichains(&self) -> Antichains<'_> {
        Antichains::new(&self.automaton, self.left_states)
    }

    fn reversed(&self) -> &Automaton {
        self.reversed.get_or_init(|| reverse(&self.automaton))
    }

    pub(super) fn try_way(
        &self,
        way: Way,
        relation: Relation,
        effort: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Symbol>>, Halt> {
        let automaton = if way == Way::Backward { self.reversed() } else { &self.automaton };
        let relation = if way == Way::Equality { Relation::Equal } else { relation };
        let mut search = Search::new(automaton, self.left_states, relation, effort, budget);
        match way {
            Way::Forward => search.in_word_order(Direction::Forward),
            Way::Backward => search.in_word_order(Direction::Backward),
            Way::Congruence | Way::Equality => search.up_to_congruence(self.reversed(), &[]),
            Way::Simulation => {
                let simulated = match self.simulated.get() {
                    Some(simulated) => simulated,
                    None => {
                        // Past the budget, no later turn would finish it either.
                        let is_last = effort >= simulation::most_effort(budget);
                        let tired = if is_last { Halt::Stopped(Stop::Work(budget.max_states())) } else { Halt::Tired };
                        let simulated = simulation::simulated(automaton, effort, budget)?.ok_or(tired)?;
                        self.simulated.get_or_init(|| simulated)
                    }
                };
                search.up_to_congruence(self.reversed(), simulated)
            }
        }
    }
}
