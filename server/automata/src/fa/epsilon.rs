//! Two ways to remove ε-transitions.

use super::closure::{Closures, any_final};
use super::rows::Rows;
use super::subsets::Interner;
use super::{Renumbered, SubsetAutomaton, reachable, restrict};
use crate::{Automaton, Budget, EPSILON, State, Steps, Stop};

/// A line of the closure table. All ids are those of the automaton that was given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EpsilonStep {
    /// The closure of `state`, and whether it holds a final state.
    Closure {
        /// Whose closure it is.
        state: State,
        /// All that ε-transitions alone reach from it, itself included.
        closure: Vec<State>,
        /// Whether the state is final once they are gone.
        is_final: bool,
    },
    /// The states that only ε-transitions reached. Recorded if there are any.
    Dropped(Vec<State>),
}

/// Gives each state the transitions and finality of its closure. Quadratic at worst.
///
/// States that this leaves unreachable go. Those that were unreachable before stay, with what they lead to.
pub fn remove_epsilon(nfa: &Automaton, budget: &Budget, steps: &mut Steps<EpsilonStep>) -> Result<Renumbered, Stop> {
    // A state stays if it is a start, was unreachable, or is entered on a symbol. Finding those first saves the
    // closures of all the others.
    let mut keep: Vec<bool> = reachable(nfa).into_iter().map(|reached| !reached).collect();
    nfa.starts().iter().for_each(|&start| keep[start as usize] = true);
    nfa.edges.iter().filter(|edge| edge.label != EPSILON).for_each(|edge| keep[edge.target as usize] = true);

    let mut closures = Closures::new(nfa);
    let mut rows = Rows::new();
    let mut set = Vec::new();
    for state in nfa.states() {
        set.clear();
        if keep[state as usize] || steps.has_room() {
            set.push(state);
            closures.close(&mut set);
        }
        let is_final = any_final(nfa, &set);
        steps.record_sized(set.len(), || EpsilonStep::Closure { state, closure: set.clone(), is_final });
        if keep[state as usize] {
            for edge in set.iter().flat_map(|&member| nfa.edges(member)).filter(|edge| edge.label != EPSILON) {
                closures.work += 1;
                rows.add(edge.label, edge.target);
            }
        }
        rows.end_unsorted_state(is_final);
        budget.transitions(rows.transition_count())?;
        budget.work(closures.work)?;
    }
    if keep.contains(&false) {
        steps.record(|| EpsilonStep::Dropped(nfa.states().filter(|&state| !keep[state as usize]).collect()));
    }
    Ok(restrict(&rows.build(nfa.starts().to_vec(), nfa.symbol_count()), &keep))
}

/// Makes a state of each distinct ε-closure that a start state's closure reaches, breadth first. Quadratic at worst.
pub fn closures_as_states(
    nfa: &Automaton,
    budget: &Budget,
    steps: &mut Steps<EpsilonStep>,
) -> Result<SubsetAutomaton, Stop> {
    let mut closures = Closures::new(nfa);
    let mut interner = Interner::new(nfa.state_count());
    let mut ids = vec![None; nfa.state_count()];
    let mut id_of = |state: State, interner: &mut Interner| -> Result<State, Stop> {
        closures.work += 1;
        budget.work(closures.work)?;
        if let Some(id) = ids[state as usize] {
            return Ok(id);
        }
        let closure = closures.of(&[state]);
        let id = interner.intern(&closure);
        interner.check(budget)?;
        ids[state as usize] = Some(id);
        steps.record_sized(closure.len(), || EpsilonStep::Closure {
            state,
            is_final: any_final(nfa, &closure),
            closure,
        });
        Ok(id)
    };
    let starts = nfa.starts().iter().map(|&start| id_of(start, &mut interner)).collect::<Result<_, _>>()?;
    let mut rows = Rows::new();
    while rows.state_count() < interner.len() {
        let members = interner.get(rows.state_count() as State).to_vec();
        for edge in members.iter().flat_map(|&member| nfa.edges(member)).filter(|edge| edge.label != EPSILON) {
            rows.add(edge.label, id_of(edge.target, &mut interner)?);
        }
        rows.end_unsorted_state(any_final(nfa, &members));
        budget.transitions(rows.transition_count())?;
    }
    Ok(SubsetAutomaton { automaton: rows.build(starts, nfa.symbol_count()), subsets: interner.into_subsets() })
}
