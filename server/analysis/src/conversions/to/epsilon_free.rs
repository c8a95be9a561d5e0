//! Removes ε-transitions. `forward` gives each state the transitions of its ε-closure, and `closures` makes each closure a
//! state. A grammar that is not regular loses its ε-rules, as with `no-epsilon-rules`.
//! With `forward`, states that only ε reached are dropped.
//!
//! ```fa
//! nfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p ε -> q
//!   q b -> q
//! ```
//!
//! ```fa
//! nfa M
//!   start: p
//!   final: p, q
//!   p a -> p
//!   p b -> q
//!   q b -> q
//! ```

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::epsilon::{with_closures_as_states, without_epsilon};
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::to::no_epsilon_rules::NoEpsilonRules;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;

methods! {
    enum Removal {
        Forward = "forward": "keeping the states",
        Closures = "closures": "with the ε-closures as states",
    }
}

pub(crate) struct EpsilonFree;

impl Conversion for EpsilonFree {
    const ID: &str = "epsilon-free";
    type Method = Removal;

    fn offer(given: &Given) -> Option<Offer> {
        given
            .automaton()?
            .machine
            .automaton
            .has_epsilon()
            .then(|| Offer::mending("Remove ε-transitions", &[Code::EpsilonTransition]))
    }

    fn goal(given: &Given) -> &'static str {
        if given.is_regular() { "an automaton without ε-transitions" } else { NoEpsilonRules::goal(given) }
    }

    fn run(pipeline: &mut Pipeline, method: Option<Removal>) -> Result<Made, Refusal> {
        if method.is_none() && !pipeline.given().is_regular() {
            return NoEpsilonRules::run(pipeline, None);
        }
        let nfa = automaton_of(pipeline)?;
        Ok(Made::of(match method.unwrap_or_default() {
            Removal::Forward => without_epsilon(pipeline, &nfa)?,
            Removal::Closures => with_closures_as_states(pipeline, &nfa)?,
        }))
    }
}
