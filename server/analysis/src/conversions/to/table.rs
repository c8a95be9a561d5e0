//! The same automaton as a table.
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//! ```
//!
//! ```fa
//! dfa M
//!   |      | a | b |
//!   | -> p | p | q |
//!   |  * q |   |   |
//! ```

use crate::conversions::constructions::functions::laid_out;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct Table;

impl Conversion for Table {
    const ID: &str = "table";
    const HAS_STEPS: bool = false;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        given
            .transitions()
            .filter(|graph| !graph.is_table && graph.machine.automaton.transition_count() > 0)
            .map(|_| Offer::converting("Show as table"))
    }

    fn goal(_: &Given) -> &'static str {
        "its transitions"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        laid_out(pipeline, true)
    }
}
