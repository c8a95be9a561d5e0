//! The subset construction. `reachable` makes only the subsets that the start reaches, and `powerset` makes all.
//!
//! ```fa
//! nfa M
//!   start: p
//!   final: q
//!   p a, b -> p
//!   p b -> q
//! ```
//!
//! ```fa
//! dfa M
//!   start: {p}
//!   final: {p,q}
//!   {p} a -> {p}
//!   {p} b -> {p,q}
//!   {p,q} a -> {p}
//!   {p,q} b -> {p,q}
//! ```

use kleene_automata::fa::SubsetMethod;

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::subsets::subsets_of_source;
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;

methods! {
    enum Subsets {
        Reachable = "reachable": "with only the reachable subsets",
        Powerset = "powerset": "with all subsets",
    }
}

/// The powerset of more states than this is too long to read.
const POWERSET_STATES: usize = 8;

pub(crate) struct Dfa;

impl Conversion for Dfa {
    const ID: &str = "dfa";
    const MAKES_SUBSETS: bool = true;
    type Method = Subsets;

    fn offer(given: &Given) -> Option<Offer> {
        match given.automaton() {
            Some(graph) if graph.machine.automaton.is_deterministic() => None,
            Some(_) => Some(Offer::mending("Determinize", &[Code::Nondeterministic, Code::EpsilonTransition])),
            None => given.is_regular().then(|| Offer::converting("Convert to DFA")),
        }
    }

    fn has_choice(given: &Given) -> bool {
        given.automaton().is_none_or(|graph| graph.machine.states.len() <= POWERSET_STATES)
    }

    fn goal(_: &Given) -> &'static str {
        "a DFA"
    }

    fn run(pipeline: &mut Pipeline, method: Option<Subsets>) -> Result<Made, Refusal> {
        let method = match method.unwrap_or_default() {
            Subsets::Reachable => SubsetMethod::Reachable,
            Subsets::Powerset => SubsetMethod::Powerset,
        };
        let nfa = automaton_of(pipeline)?;
        Ok(Made::under("dfa", subsets_of_source(pipeline, nfa, method)?))
    }
}
