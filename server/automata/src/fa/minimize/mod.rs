//! Minimal DFAs. Every method gives the same automaton: states breadth first in alphabet order, and a trap last.

mod acyclic;
mod brzozowski;
mod fingerprints;
mod hopcroft;
mod moore;
mod table_filling;

use std::borrow::Cow;

use super::determinize::any_dfa;
use super::reach::{BATCH, prefetch_rows, reachable_beyond};
use super::restrict::NONE;
use super::rows::Rows;
use super::{SubsetAutomaton, co_reachable, complete, reachable, restrict};
use crate::{Automaton, Budget, Edge, State, Steps, Stop, Symbol};

/// How a textbook minimizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MinimizeMethod {
    /// Moore's rounds of ever finer partitions. Where no steps are wanted, quicker algorithms find the same classes.
    Partition,
    /// Marks the pairs of states that some word tells apart. Quadratic in memory, and in time for each round.
    TableFilling,
    /// Reverses and determinizes, twice. Exponential at worst.
    Brzozowski,
}

/// A minimal DFA, and where the states of the given DFA went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimal {
    /// Its states are breadth first in alphabet order, with a trap last.
    pub automaton: Automaton,
    class: Vec<State>,
}

impl Minimal {
    /// The new state of `old`. An unreachable state has none, nor has a trap unless the result keeps one.
    pub fn class_of(&self, old: State) -> Option<State> {
        Some(self.class[old as usize]).filter(|&class| class != NONE)
    }

    /// The first old state in each new one. Only a trap that had to be added has none.
    pub fn first_members(&self) -> Vec<Option<State>> {
        let mut first = vec![None; self.automaton.state_count()];
        for (old, &class) in self.class.iter().enumerate().rev().filter(|&(_, &class)| class != NONE) {
            first[class as usize] = Some(old as State);
        }
        first
    }
}

/// A step of a minimization. Ids are those of the given DFA, except inside the automata of Brzozowski's method.
#[derive(Clone, Debug)]
pub enum MinimizeStep {
    /// The states that are dropped first. Recorded if there are any.
    Unreachable(Vec<State>),
    /// Missing transitions go to this new state, whose id is the number of old states.
    AddedTrap(State),
    /// A partition, the first of which parts final states from the others. The last one splits no further.
    /// `moves[c][m][s]` is the place in `classes` of the class where `classes[c][m]` goes on symbol `s`.
    Round {
        /// The members of each class.
        classes: Vec<Vec<State>>,
        /// By class, member and symbol: the class of the target.
        moves: Vec<Vec<Vec<u32>>>,
    },
    /// The states of the table, before any pair is marked.
    Table(Vec<State>),
    /// A pair, smaller id first. In round 0 just one of them is final; later, a symbol leads to an older mark.
    Marked {
        /// The two states that are told apart.
        pair: (State, State),
        /// The length of the shortest word that tells them apart.
        round: u32,
        /// The symbol, and the marked pair that it leads to. None in round 0.
        by: Option<(Symbol, (State, State))>,
    },
    /// The classes that the unmarked pairs form.
    Unmarked(Vec<Vec<State>>),
    /// The reverse of the automaton before, with the same state ids.
    Reversed(Automaton),
    /// The reachable, non-empty subsets of the automaton before.
    Determinized(SubsetAutomaton),
}

/// Minimizes a DFA, which may be partial, in O(m log n) for m transitions.
///
/// The result is complete if `with_trap`, and otherwise has no trap, but the empty language keeps one state.
pub(crate) fn minimize(dfa: &Automaton, with_trap: bool, budget: &Budget) -> Result<Minimal, Stop> {
    debug_assert!(dfa.is_deterministic());
    finish(dfa, quotient(dfa, live_classes(dfa, budget)?), with_trap, budget)
}

/// Minimizes a DFA, which may be partial, by a textbook's method. The result is the same for all, but not the cost.
///
/// It is complete if `with_trap`, and otherwise has no trap, but the empty language keeps one state. Partition takes
/// O(m log n) for m transitions where no steps are wanted, and is quadratic at worst where they are.
pub fn minimize_by(
    dfa: &Automaton,
    method: MinimizeMethod,
    with_trap: bool,
    budget: &Budget,
    steps: &mut Steps<MinimizeStep>,
) -> Result<Minimal, Stop> {
    debug_assert!(dfa.is_deterministic());
    let minimal = match method {
        MinimizeMethod::Partition if !steps.wanted() => return minimize(dfa, with_trap, budget),
        MinimizeMethod::Partition => by_classes(dfa, moore::classes, budget, steps)?,
        MinimizeMethod::TableFilling => by_classes(dfa, table_filling::classes, budget, steps)?,
        MinimizeMethod::Brzozowski => brzozowski::minimize(dfa, budget, steps)?,
    };
    finish(dfa, minimal, with_trap, budget)
}

/// The minimal DFA of any automaton, without a trap. Exponential at worst.
pub fn minimal_dfa(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let dfa =
        if automaton.is_deterministic() { Cow::Borrowed(automaton) } else { Cow::Owned(any_dfa(automaton, budget)?) };
    let classes = live_classes(&dfa, budget)?;
    Ok(match dfa {
        // The subset construction numbers its states as the quotient would.
        Cow::Owned(dfa) if classes.iter().copied().eq(dfa.states()) => dfa,
        Cow::Owned(dfa) if classes[0] != NONE => first_members(dfa, &classes),
        dfa => quotient(&dfa, classes).automaton,
    })
}

/// The quotient of a DFA that is numbered breadth first from a live start, made in its own memory.
fn first_members(mut dfa: Automaton, classes: &[u32]) -> Automaton {
    let (mut of_class, mut count) = (vec![NONE; classes.len()], 0);
    let number = |&class: &u32| {
        let Some(id) = of_class.get_mut(class as usize) else { return NONE };
        if *id == NONE {
            (*id, count) = (count, count + 1);
        }
        *id
    };
    let new: Vec<State> = classes.iter().map(number).collect();
    let (mut states, mut edges) = (0, 0);
    for (old, &id) in new.iter().enumerate() {
        if id as usize != states {
            continue;
        }
        let row = dfa.offsets[old] as usize..dfa.offsets[old + 1] as usize;
        (dfa.offsets[states], dfa.finals[states]) = (edges as u32, dfa.finals[old]);
        states += 1;
        for place in row {
            let edge = dfa.edges[place];
            let target = new[edge.target as usize];
            dfa.edges[edges] = Edge { target, ..edge };
            edges += usize::from(target != NONE);
        }
    }
    dfa.offsets.truncate(states);
    dfa.offsets.push(edges as u32);
    dfa.finals.truncate(states);
    dfa.edges.truncate(edges);
    dfa.edges.shrink_to_fit();
    dfa
}

/// For each state of a DFA, a number below the number of states that just its equivalents share, or `NONE` for a trap.
pub(crate) fn live_classes(dfa: &Automaton, budget: &Budget) -> Result<Vec<u32>, Stop> {
    let live = co_reachable(dfa);
    if let Some(classes) = acyclic::live_classes(dfa, &live, budget)? {
        return Ok(classes);
    }
    let guess = fingerprints::guess(dfa, &live, budget)?;
    if guess.is_stable { Ok(guess.classes) } else { hopcroft::refine(dfa, guess.classes, budget) }
}

/// Each symbol on which `state` goes to a live state, with that state's class.
#[inline]
fn live_moves<'a>(dfa: &'a Automaton, classes: &'a [u32], state: State) -> impl Iterator<Item = (Symbol, u32)> + 'a {
    dfa.edges(state).iter().map(|edge| (edge.label, classes[edge.target as usize])).filter(|&(_, class)| class != NONE)
}

/// Finds the classes of a complete DFA, and names its states in the steps by the given ids.
type FindClasses = fn(&Automaton, &[State], &Budget, &mut Steps<MinimizeStep>) -> Result<Vec<u32>, Stop>;

/// Textbooks work on a complete DFA with no unreachable state.
fn by_classes(
    dfa: &Automaton,
    find_classes: FindClasses,
    budget: &Budget,
    steps: &mut Steps<MinimizeStep>,
) -> Result<Merged, Stop> {
    let reached = reachable(dfa);
    if reached.contains(&false) {
        steps.record(|| MinimizeStep::Unreachable(dfa.states().filter(|&state| !reached[state as usize]).collect()));
    }
    let kept = restrict(dfa, &reached);
    let total = complete(&kept.automaton, budget)?;
    let mut ids = kept.old.clone();
    if total.state_count() > ids.len() {
        let trap = dfa.state_count() as State;
        ids.push(trap);
        steps.record(|| MinimizeStep::AddedTrap(trap));
    }
    let found = find_classes(&total, &ids, budget, steps)?;
    let live = co_reachable(&total);
    let mut classes = vec![NONE; dfa.state_count()];
    for (state, &old) in kept.old.iter().enumerate().filter(|&(state, _)| live[state]) {
        classes[old as usize] = found[state];
    }
    Ok(quotient(dfa, classes))
}

/// The members of each class, for classes that are numbered by their first member.
fn grouped(classes: &[u32], ids: &[State]) -> Vec<Vec<State>> {
    let mut groups = vec![Vec::new(); classes.iter().max().map_or(0, |&last| last as usize + 1)];
    classes.iter().zip(ids).for_each(|(&class, &id)| groups[class as usize].push(id));
    groups
}

/// A minimal DFA without a trap.
struct Merged {
    automaton: Automaton,
    /// Right for each old state that is reachable and no trap.
    class: Vec<State>,
    /// Old states that are known to be reachable, the start state among them.
    reached: Vec<State>,
}

fn quotient(dfa: &Automaton, mut classes: Vec<u32>) -> Merged {
    let start = dfa.starts()[0];
    let mut new = vec![NONE; dfa.state_count() + 1];
    let mut members = Vec::with_capacity(dfa.state_count());
    members.push(start);
    if classes[start as usize] != NONE {
        new[classes[start as usize] as usize] = 0;
    }
    let mut rows = Rows::with_capacity(dfa.state_count(), dfa.transition_count());
    while rows.state_count() < members.len() {
        let batch = rows.state_count()..members.len().min(rows.state_count() + BATCH);
        if batch.len() > 8 {
            prefetch_rows(dfa, &members[batch.clone()]);
            let targets = members[batch.clone()].iter().flat_map(|&member| dfa.edges(member));
            std::hint::black_box(
                targets.fold(0, |sum, edge| sum ^ new[(classes[edge.target as usize] as usize).min(dfa.state_count())]),
            );
        }
        for place in batch {
            let member = members[place];
            for edge in dfa.edges(member) {
                let Some(target) = new.get_mut(classes[edge.target as usize] as usize) else { continue };
                if *target == NONE {
                    *target = members.len() as State;
                    members.push(edge.target);
                }
                rows.add(edge.label, *target);
            }
            rows.end_state(dfa.is_final(member));
        }
    }
    classes.iter_mut().for_each(|class| *class = new.get(*class as usize).copied().unwrap_or(NONE));
    Merged { automaton: rows.build(vec![0], dfa.symbol_count()), class: classes, reached: members }
}

/// Adds the trap if it is wanted, and settles the classes of traps and unreachable states.
fn finish(dfa: &Automaton, merged: Merged, with_trap: bool, budget: &Budget) -> Result<Minimal, Stop> {
    let Merged { mut automaton, mut class, reached } = merged;
    let mut trap = NONE;
    if automaton.finals().next().is_none() {
        trap = 0;
        let mut rows = Rows::new();
        (0..if with_trap { dfa.symbol_count } else { 0 }).for_each(|symbol| rows.add(symbol, trap));
        rows.end_state(false);
        automaton = rows.build(vec![trap], dfa.symbol_count());
    } else if with_trap && !automaton.is_complete() {
        trap = automaton.state_count() as State;
        automaton = complete(&automaton, budget)?;
    }
    for (class, reached) in class.iter_mut().zip(reachable_beyond(dfa, reached)) {
        if !reached {
            *class = NONE;
        } else if *class == NONE {
            *class = trap;
        }
    }
    Ok(Minimal { automaton, class })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fa::tests::model::{for_seeds, random_dfa, same_future};

    /// `live_classes` picks one of these, and seldom the last.
    #[test]
    fn each_algorithm_finds_the_classes_on_its_own() {
        for_seeds(300, |rng| {
            let (dfa, budget) = (random_dfa(rng, 12, 2), Budget::default());
            let live = co_reachable(&dfa);
            let like = |q: State| dfa.states().find(|&p| live[p as usize] && dfa.is_final(p) == dfa.is_final(q));
            let coarsest = dfa.states().map(|q| like(q).filter(|_| live[q as usize]).unwrap_or(NONE)).collect();
            let guess = fingerprints::guess(&dfa, &live, &budget).unwrap();
            let answers = [
                acyclic::live_classes(&dfa, &live, &budget).unwrap(),
                guess.is_stable.then(|| guess.classes.clone()),
                Some(hopcroft::refine(&dfa, guess.classes, &budget).unwrap()),
                Some(hopcroft::refine(&dfa, coarsest, &budget).unwrap()),
            ];
            for (p, q) in dfa.states().flat_map(|q| (0..q).map(move |p| (p, q))) {
                let expected = same_future(&dfa, p, &dfa, q);
                assert!(
                    answers.iter().flatten().all(|classes| (classes[p as usize] == classes[q as usize]) == expected)
                );
            }
        });
    }
}
