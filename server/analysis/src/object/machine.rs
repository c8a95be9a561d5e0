//! An automaton with its names.

use kleene_automata::{Automaton, Builder};

use crate::object::names::Names;

/// An automaton with the names of its states and symbols.
#[derive(Clone, Debug)]
pub struct Machine {
    /// Its ids are those of the two lists.
    pub automaton: Automaton,
    /// The name of each state.
    pub states: Names,
    /// The name of each symbol.
    pub alphabet: Names,
    /// Whether each state is known to be named like a subset, which spares the printer a look at each.
    pub(crate) has_subset_names: bool,
}

impl Machine {
    pub(crate) fn new(automaton: Automaton, states: Names, alphabet: Names) -> Self {
        Self { automaton, states, alphabet, has_subset_names: false }
    }

    /// With states called `q0`, `q1` and so on.
    pub(crate) fn numbered(automaton: Automaton, alphabet: Names) -> Self {
        let states = Names::numbered("q", automaton.state_count());
        Self::new(automaton, states, alphabet)
    }
}

/// One start state, and nothing else.
pub(crate) fn no_words(symbol_count: usize) -> Automaton {
    let mut builder = Builder::with_states(1);
    builder.set_start(0);
    builder.build(symbol_count)
}
