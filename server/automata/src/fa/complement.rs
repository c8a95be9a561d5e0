//! The words that an automaton rejects.

use super::restrict::filter_map_symbols;
use super::{SubsetAutomaton, SubsetMethod, determinize, relabel};
use crate::{Automaton, Budget, Steps, Stop, Symbol};

/// A DFA, complete over `universe`, for the words over it that `automaton` rejects. Exponential at worst.
pub fn complement(automaton: &Automaton, universe: &[Symbol], budget: &Budget) -> Result<SubsetAutomaton, Stop> {
    let mut universe = universe.to_vec();
    universe.sort_unstable();
    universe.dedup();
    let place = |symbol| universe.binary_search(&symbol).ok().map(|place| place as Symbol);
    let within = filter_map_symbols(automaton, universe.len(), place);
    let mut result = determinize(&within, SubsetMethod::WithTrap, budget, &mut Steps::none())?;
    result.automaton.finals.iter_mut().for_each(|is_final| *is_final = !*is_final);
    result.automaton = relabel(&result.automaton, &universe, automaton.symbol_count());
    Ok(result)
}
