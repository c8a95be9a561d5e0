//! Moore's rounds: states stay together while their targets do.

use super::{MinimizeStep, grouped};
use crate::fa::subsets::Interner;
use crate::{Automaton, Budget, State, Steps, Stop};

pub(super) fn classes(
    dfa: &Automaton,
    ids: &[State],
    budget: &Budget,
    steps: &mut Steps<MinimizeStep>,
) -> Result<Vec<u32>, Stop> {
    let mut classes: Vec<u32> = dfa.states().map(|state| (dfa.is_final(state) != dfa.is_final(0)).into()).collect();
    let states: Vec<State> = dfa.states().collect();
    let mut work = 0;
    loop {
        let moves = |state: State| dfa.edges(state).iter().map(|edge| classes[edge.target as usize]);
        let size = dfa.state_count() + dfa.transition_count();
        work += 8 * size;
        budget.work(work)?;
        steps.record_sized(size, || {
            let rows = |group: &Vec<State>| group.iter().map(|&state| moves(state).collect()).collect();
            let moves = grouped(&classes, &states).iter().map(rows).collect();
            MinimizeStep::Round { classes: grouped(&classes, ids), moves }
        });
        let mut signatures = Interner::new(0);
        let mut signature = Vec::new();
        let mut next = Vec::with_capacity(classes.len());
        for state in dfa.states() {
            signature.clear();
            signature.push(classes[state as usize]);
            signature.extend(moves(state));
            next.push(signatures.intern(&signature));
        }
        if next == classes {
            return Ok(classes);
        }
        classes = next;
    }
}
