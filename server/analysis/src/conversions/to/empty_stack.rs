//! A pushdown automaton that accepts by empty stack. From an old final state, a new state pops what is left.
//!
//! ```fa
//! pda P
//!   start: p
//!   final: p
//!   p a, ε -> p, A
//!   p b, A -> p, ε
//! ```
//!
//! ```fa
//! pda P
//!   start: s
//!   bottom: X
//!   acceptance: empty stack
//!   s ε, X -> p, X
//!   p a, ε -> p, A
//!   p b, A -> p, ε
//!   p ε, A -> d, ε
//!   p ε, X -> d, ε
//!   d ε, A -> d, ε
//!   d ε, X -> d, ε
//! ```

use kleene_automata::pda::Acceptance;

use crate::conversions::constructions::pushdown::accepting_by;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct EmptyStack;

impl Conversion for EmptyStack {
    const ID: &str = "empty-stack";
    const MAY_END_REGULARITY: bool = true;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        (given.pushdown()?.pda.acceptance != Acceptance::EmptyStack)
            .then(|| Offer::converting("Convert to acceptance by empty stack"))
    }

    fn goal(_: &Given) -> &'static str {
        "acceptance by empty stack"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        Ok(Made::of(accepting_by(pipeline, Acceptance::EmptyStack)?))
    }
}
