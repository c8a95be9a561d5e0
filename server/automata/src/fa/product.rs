//! Intersection, union and difference by running two automata side by side.

use rustc_hash::FxHashMap;

use super::id_table::{CACHED, MISS};
use super::restrict::NONE;
use super::rows::Rows;
use super::{SubsetAutomaton, SubsetMethod, determinize};
use crate::{Automaton, Budget, EPSILON, Edge, State, Steps, Stop, Symbol};

/// Which pairs of a product are final.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boolean {
    /// Those where both sides accept.
    Intersection,
    /// Those where at least one side accepts.
    Union,
    /// Those where the left side accepts and the right does not.
    Difference,
}

/// The reachable pairs of states, breadth first.
#[derive(Clone, Debug)]
pub struct Product {
    /// It runs both operands at once, with a state for each pair.
    pub automaton: Automaton,
    pairs: Vec<(State, State)>,
    determinized: [Option<super::Subsets>; 2],
}

impl Product {
    /// The states of the left and of the right operand that `state` stands for.
    ///
    /// Each side is one state, unless it is stuck (none) or that operand had to be determinized (a subset).
    pub fn pair(&self, state: State) -> [Vec<State>; 2] {
        let (left, right) = self.pairs[state as usize];
        [(left, &self.determinized[0]), (right, &self.determinized[1])].map(|side| match side {
            (NONE, _) => Vec::new(),
            (state, None) => vec![state],
            (state, Some(subsets)) => subsets.members(state),
        })
    }
}

/// The product of two automata over the same symbol ids. Quadratic, but what is subtracted is determinized first, as
/// are both sides of a union. The ε-transitions of any other operand stay.
pub fn product(left: &Automaton, right: &Automaton, operation: Boolean, budget: &Budget) -> Result<Product, Stop> {
    // A side that may be stuck while the other goes on acts as a DFA that is completed with the trap `NONE`.
    let may_stick = [operation == Boolean::Union, operation != Boolean::Intersection];
    let prepare = |operand: &Automaton, may_stick: bool| -> Result<Option<SubsetAutomaton>, Stop> {
        let needed = may_stick && !operand.is_deterministic();
        needed.then(|| determinize(operand, SubsetMethod::Reachable, budget, &mut Steps::none())).transpose()
    };
    let prepared = [prepare(left, may_stick[0])?, prepare(right, may_stick[1])?];
    let left = prepared[0].as_ref().map_or(left, |dfa| &dfa.automaton);
    let right = prepared[1].as_ref().map_or(right, |dfa| &dfa.automaton);

    let mut pairs = Pairs { ids: FxHashMap::default(), list: Vec::new(), last: 0, misses: 0, budget };
    let mut starts = Vec::new();
    for &p in left.starts() {
        for &q in right.starts() {
            starts.push(pairs.id(p, q)?);
        }
    }
    let stuck = [Edge { label: 0, target: NONE }];
    let mut rows = Rows::new();
    let mut work = 0;
    while let Some(&(p, q)) = pairs.list.get(rows.state_count()) {
        let (left_edges, right_edges) = (edges_or_none(left, p), edges_or_none(right, q));
        work += left_edges.len() + right_edges.len();
        budget.work(work + pairs.misses * MISS)?;
        for (label, ours, theirs) in by_label(left_edges, right_edges) {
            if label == EPSILON {
                for (p, q) in ours.iter().map(|a| (a.target, q)).chain(theirs.iter().map(|b| (p, b.target))) {
                    rows.add(EPSILON, pairs.id(p, q)?);
                }
                continue;
            }
            let ours = if ours.is_empty() && may_stick[0] { &stuck } else { ours };
            let theirs = if theirs.is_empty() && may_stick[1] { &stuck } else { theirs };
            budget.transitions(ours.len().saturating_mul(theirs.len()).saturating_add(rows.transition_count()))?;
            for a in ours {
                for b in theirs {
                    rows.add(label, pairs.id(a.target, b.target)?);
                }
            }
        }
        let (in_left, in_right) = (p != NONE && left.is_final(p), q != NONE && right.is_final(q));
        rows.end_unsorted_state(match operation {
            Boolean::Intersection => in_left && in_right,
            Boolean::Union => in_left || in_right,
            Boolean::Difference => in_left && !in_right,
        });
        budget.transitions(rows.transition_count())?;
    }
    let automaton = rows.build(starts, left.symbol_count().max(right.symbol_count()));
    Ok(Product { automaton, pairs: pairs.list, determinized: prepared.map(|dfa| dfa.map(|dfa| dfa.subsets)) })
}

struct Pairs<'a> {
    ids: FxHashMap<(State, State), State>,
    list: Vec<(State, State)>,
    /// Neighbouring symbols mostly lead to the same pair.
    last: State,
    /// The look-ups since the table outgrew the cache.
    misses: usize,
    budget: &'a Budget,
}

impl Pairs<'_> {
    fn id(&mut self, left: State, right: State) -> Result<State, Stop> {
        if self.list.get(self.last as usize) == Some(&(left, right)) {
            return Ok(self.last);
        }
        self.misses += usize::from(self.list.len() > CACHED);
        self.last = *self.ids.entry((left, right)).or_insert_with(|| {
            self.list.push((left, right));
            self.list.len() as State - 1
        });
        self.budget.states(self.list.len()).map(|()| self.last)
    }
}

pub(crate) fn edges_or_none(automaton: &Automaton, state: State) -> &[Edge] {
    if state == NONE { &[] } else { automaton.edges(state) }
}

/// Each label of two sorted rows, in order, with the edges that each row has on it.
pub(crate) fn by_label<'a>(
    mut left: &'a [Edge],
    mut right: &'a [Edge],
) -> impl Iterator<Item = (Symbol, &'a [Edge], &'a [Edge])> {
    std::iter::from_fn(move || {
        let label = left.first().into_iter().chain(right.first()).map(|edge| edge.label).min()?;
        let take = |row: &mut &'a [Edge]| {
            let taken;
            (taken, *row) = row.split_at(row.iter().take_while(|edge| edge.label == label).count());
            taken
        };
        Some((label, take(&mut left), take(&mut right)))
    })
}
