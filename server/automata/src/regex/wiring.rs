//! The cheapest automaton for a regex, for when only its language matters.

use super::{Regex, View};
use crate::{Budget, Builder, EPSILON, State, Stop};

/// A small ε-NFA, in linear time. State 0 is its start and state 1 is final.
#[cfg(test)]
pub(super) fn epsilon_nfa(regex: &Regex, symbol_count: usize, budget: &Budget) -> Result<crate::Automaton, Stop> {
    let mut builder = Builder::with_states(2);
    builder.set_start(0);
    builder.set_final(1);
    wire(&mut builder, 0, regex, 1, budget)?;
    Ok(builder.build(symbol_count))
}

/// Adds paths from `source` to `target` that spell `regex`. They pass through new states only.
pub(super) fn wire(
    builder: &mut Builder,
    source: State,
    regex: &Regex,
    target: State,
    budget: &Budget,
) -> Result<(), Stop> {
    budget.items(builder.transition_count().saturating_add(regex.size()).saturating_mul(8))?;
    let mut waiting = vec![(source, regex, target)];
    while let Some((source, regex, target)) = waiting.pop() {
        match regex.view() {
            View::Empty => {}
            View::Epsilon => builder.add(source, EPSILON, target),
            View::Symbol(symbol) => builder.add(source, symbol, target),
            View::Union(parts) => waiting.extend(parts.iter().map(|part| (source, part, target))),
            View::Concat(parts) => {
                let mut before = source;
                for (index, part) in parts.iter().enumerate() {
                    let after = if index + 1 == parts.len() { target } else { builder.add_state() };
                    waiting.push((before, part, after));
                    before = after;
                }
            }
            view @ (View::Star(inner) | View::Plus(inner)) => {
                let entry = builder.add_state();
                let exit = if matches!(view, View::Star(_)) { entry } else { builder.add_state() };
                builder.add(source, EPSILON, entry);
                builder.add(exit, EPSILON, target);
                if exit != entry {
                    builder.add(exit, EPSILON, entry);
                }
                waiting.push((entry, inner, exit));
            }
        }
        budget.states(builder.state_count())?;
    }
    Ok(())
}
