//! Brzozowski's method: reverse and determinize, twice.

use super::{Merged, MinimizeStep};
use crate::fa::restrict::NONE;
use crate::fa::{SubsetMethod, determinize, reverse};
use crate::{Automaton, Budget, Steps, Stop};

pub(super) fn minimize(dfa: &Automaton, budget: &Budget, steps: &mut Steps<MinimizeStep>) -> Result<Merged, Stop> {
    let mut half = |automaton: &Automaton| -> Result<Automaton, Stop> {
        let reversed = reverse(automaton);
        let result = determinize(&reversed, SubsetMethod::Reachable, budget, &mut Steps::none())?;
        steps.record(|| MinimizeStep::Reversed(reversed));
        steps.record(|| MinimizeStep::Determinized(result.clone()));
        Ok(result.automaton)
    };
    let mirrored = half(dfa)?;
    let automaton = half(&mirrored)?;

    // A word leads to an old state and to its class.
    let mut class = vec![NONE; dfa.state_count()];
    let mut waiting = vec![(dfa.starts()[0], 0)];
    while let Some((old, new)) = waiting.pop() {
        if std::mem::replace(&mut class[old as usize], new) == NONE {
            for edge in automaton.edges(new) {
                waiting.extend(dfa.edges_on(old, edge.label).iter().map(|old| (old.target, edge.target)));
            }
        }
    }
    Ok(Merged { automaton, class, reached: dfa.starts().to_vec() })
}
