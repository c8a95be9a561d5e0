//! A pushdown automaton that accepts by final state. A new bottom symbol shows when the old stack is empty.
//!
//! ```fa
//! pda P
//!   start: p
//!   bottom: Z
//!   acceptance: empty stack
//!   p a, Z -> p, ZZ
//!   p b, Z -> p, ε
//! ```
//!
//! ```fa
//! pda P
//!   start: s
//!   final: f
//!   bottom: X
//!   s ε, X -> p, ZX
//!   p a, Z -> p, ZZ
//!   p b, Z -> p, ε
//!   p ε, X -> f, ε
//! ```

use kleene_automata::pda::Acceptance;

use crate::conversions::constructions::pushdown::accepting_by;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct FinalState;

impl Conversion for FinalState {
    const ID: &str = "final-state";
    const MAY_END_REGULARITY: bool = true;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        (given.pushdown()?.pda.acceptance != Acceptance::FinalState)
            .then(|| Offer::converting("Convert to acceptance by final state"))
    }

    fn goal(_: &Given) -> &'static str {
        "acceptance by final state"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        Ok(Made::of(accepting_by(pipeline, Acceptance::FinalState)?))
    }
}
