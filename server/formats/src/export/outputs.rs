//! What a Mealy or Moore machine has beyond an automaton.

use kleene_automata::transducer::Transducer;
use kleene_automata::{State, Symbol};

use super::diagram::shown_name;

#[derive(Clone, Copy)]
pub(super) struct Outputs<'a> {
    pub transducer: &'a Transducer,
    pub alphabet: &'a [&'a str],
}

impl<'a> Outputs<'a> {
    /// The name of the kind, on which JSON and JFLAP agree.
    pub(super) fn kind(self) -> &'static str {
        if self.transducer.is_moore() { "moore" } else { "mealy" }
    }

    /// `None` for a Mealy machine.
    pub(super) fn of_state(self, state: State) -> Option<Word<'a>> {
        self.transducer.is_moore().then(|| self.word(self.transducer.state_output(state)))
    }

    /// `None` for a Moore machine.
    pub(super) fn of_transition(self, source: State, input: Symbol) -> Option<Word<'a>> {
        (!self.transducer.is_moore()).then(|| self.of_step(source, input))
    }

    /// What either kind writes when it takes this transition.
    pub(super) fn of_step(self, source: State, input: Symbol) -> Word<'a> {
        self.word(self.transducer.step_output(source, input))
    }

    fn word(self, symbols: &'a [Symbol]) -> Word<'a> {
        Word { symbols, alphabet: self.alphabet }
    }
}

/// One output.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub symbols: &'a [Symbol],
    alphabet: &'a [&'a str],
}

impl<'a> Word<'a> {
    pub(super) fn names(self) -> impl Iterator<Item = &'a str> {
        self.symbols.iter().map(|&symbol| self.alphabet[symbol as usize])
    }

    /// For a reader: the symbols side by side, or apart where one is longer than a character.
    pub(super) fn shown(self) -> String {
        let gap = if self.names().any(|name| name.chars().nth(1).is_some()) { " " } else { "" };
        let names: Vec<_> = self.names().map(|name| shown_name(name, true)).collect();
        if names.is_empty() { "ε".into() } else { names.join(gap) }
    }
}
