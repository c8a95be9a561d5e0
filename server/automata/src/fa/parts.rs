//! Words that have a word of a language as a part, and the parts of its words.
//!
//! Old states keep their ids, and new ones follow. `universe` is the symbols that may stand around or between.

use super::{co_reachable, reachable};
use crate::{Automaton, Budget, Builder, EPSILON, State, Stop, Symbol};

/// The words that end in a word of `automaton`.
pub(crate) fn ending(automaton: &Automaton, universe: &[Symbol], budget: &Budget) -> Result<Automaton, Stop> {
    let mut builder = after_anything(automaton, universe, budget)?;
    automaton.finals().for_each(|state| builder.set_final(state));
    Ok(builder.build(automaton.symbol_count()))
}

/// The words that contain a word of `automaton`.
pub(crate) fn containing(automaton: &Automaton, universe: &[Symbol], budget: &Budget) -> Result<Automaton, Stop> {
    let mut builder = after_anything(automaton, universe, budget)?;
    let found = add_loop(&mut builder, universe, budget)?;
    builder.set_final(found);
    automaton.finals().for_each(|state| builder.add(state, EPSILON, found));
    Ok(builder.build(automaton.symbol_count()))
}

/// The words that contain a word of `automaton` as a subsequence.
pub(crate) fn subsequence(automaton: &Automaton, universe: &[Symbol], budget: &Budget) -> Result<Automaton, Stop> {
    budget
        .items(automaton.state_count().saturating_mul(universe.len()).saturating_add(automaton.transition_count()))?;
    let mut builder = Builder::default();
    builder.add_copy(automaton);
    automaton.starts().iter().for_each(|&start| builder.set_start(start));
    automaton.finals().for_each(|state| builder.set_final(state));
    for state in automaton.states() {
        universe.iter().for_each(|&symbol| builder.add(state, symbol, state));
    }
    Ok(builder.build(automaton.symbol_count()))
}

/// The prefixes of the words of `automaton`. Linear.
pub(crate) fn prefixes(automaton: &Automaton) -> Automaton {
    Automaton { finals: co_reachable(automaton), ..automaton.clone() }
}

/// The suffixes of the words of `automaton`. Linear.
pub(crate) fn suffixes(automaton: &Automaton) -> Automaton {
    let reached = reachable(automaton);
    Automaton { starts: automaton.states().filter(|&state| reached[state as usize]).collect(), ..automaton.clone() }
}

/// The substrings of the words of `automaton`. Linear.
pub(crate) fn substrings(automaton: &Automaton) -> Automaton {
    suffixes(&prefixes(automaton))
}

fn after_anything(automaton: &Automaton, universe: &[Symbol], budget: &Budget) -> Result<Builder, Stop> {
    let mut builder = Builder::default();
    builder.add_copy(automaton);
    let waiting = add_loop(&mut builder, universe, budget)?;
    builder.set_start(waiting);
    automaton.starts().iter().for_each(|&start| builder.add(waiting, EPSILON, start));
    Ok(builder)
}

fn add_loop(builder: &mut Builder, universe: &[Symbol], budget: &Budget) -> Result<State, Stop> {
    let state = builder.add_state();
    universe.iter().for_each(|&symbol| builder.add(state, symbol, state));
    budget.states(builder.state_count()).map(|()| state)
}
