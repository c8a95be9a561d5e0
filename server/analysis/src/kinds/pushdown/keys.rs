//! The keys that only a pushdown automaton has.

use kleene_automata::pda::Acceptance;

use crate::reading::further_keys::FurtherKey;

pub(crate) const BOTTOM: FurtherKey = FurtherKey {
    spellings: &["bottom", "Z0", "Z₀", "Z_0", "Z_{0}", "initial_stack", "start_stack", "initial_stack_symbol"],
    meaning: "the symbol that the stack starts with",
    choices: &[],
};

pub(crate) const STACK: FurtherKey = FurtherKey {
    spellings: &["stack", "Γ", "\\Gamma", "gamma", "stack_alphabet", "stack_symbols"],
    meaning: "all stack symbols",
    choices: &[],
};

pub(crate) const ACCEPTANCE: FurtherKey = FurtherKey {
    spellings: &["acceptance"],
    meaning: "when a run accepts",
    choices: &["final state", "empty stack", "both"],
};

/// In the order of the choices of [`ACCEPTANCE`].
pub(crate) const ACCEPTANCES: [Acceptance; 3] = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both];

pub(crate) const KEYS: [&FurtherKey; 3] = [&BOTTOM, &STACK, &ACCEPTANCE];

/// How it ends "accepts by".
pub(crate) fn way(acceptance: Acceptance) -> &'static str {
    match acceptance {
        Acceptance::FinalState => "final state",
        Acceptance::EmptyStack => "empty stack",
        Acceptance::Both => "final state and empty stack",
    }
}
