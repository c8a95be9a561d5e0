//! Builds an automaton from a description of its states, and keeps it small.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::{Automaton, Budget, Builder, State, Steps, Stop, Symbol, fa};

/// What it costs to describe, hash and keep a state.
const STATE_WORK: usize = 400;

/// The states that `starts` reach. `moves` lists the transitions of a state, and says whether it is final.
pub(super) fn explore<S: Clone + Eq + Hash>(
    starts: impl IntoIterator<Item = S>,
    symbol_count: usize,
    budget: &Budget,
    mut moves: impl FnMut(&S, &mut Vec<(Symbol, S)>) -> bool,
) -> Result<Automaton, Stop> {
    let (mut builder, mut ids, mut states) = (Builder::default(), FxHashMap::default(), Vec::new());
    let mut id_of = |state: S, builder: &mut Builder, states: &mut Vec<S>| -> Result<State, Stop> {
        budget.states(states.len())?;
        budget.work(states.len().saturating_mul(STATE_WORK))?;
        Ok(*ids.entry(state).or_insert_with_key(|state| {
            states.push(state.clone());
            builder.add_state()
        }))
    };
    for start in starts {
        let id = id_of(start, &mut builder, &mut states)?;
        builder.set_start(id);
    }
    let (mut source, mut found) = (0, Vec::new());
    while let Some(state) = states.get(source as usize) {
        if moves(state, &mut found) {
            builder.set_final(source);
        }
        for (label, target) in found.drain(..) {
            let target = id_of(target, &mut builder, &mut states)?;
            builder.add(source, label, target);
        }
        budget.transitions(builder.transition_count())?;
        source += 1;
    }
    if states.is_empty() {
        let only = builder.add_state();
        builder.set_start(only);
    }
    Ok(builder.build(symbol_count))
}

/// Each pair of a start state of `left` and one of `right`.
pub(super) fn start_pairs<'a>(left: &'a Automaton, right: &'a Automaton) -> impl Iterator<Item = (State, State)> + 'a {
    left.starts().iter().flat_map(|&p| right.starts().iter().map(move |&q| (p, q)))
}

/// The minimal DFA, unless that is far larger than the automaton. Either has no ε.
pub(super) fn tidy(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    const SPARE_STATES: usize = 4096;
    match fa::minimal_dfa(automaton, &budget.at_most(SPARE_STATES + 2 * automaton.state_count())) {
        Err(Stop::States(_) | Stop::Work(_)) => {
            Ok(fa::remove_epsilon(&fa::trim(automaton).automaton, budget, &mut Steps::none())?.automaton)
        }
        minimal => minimal,
    }
}
