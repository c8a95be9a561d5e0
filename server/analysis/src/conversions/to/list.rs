//! The same automaton with one line for each transition.
//!
//! ```fa
//! dfa M
//!   |      | a | b |
//!   | -> p | p | q |
//!   |  * q | - | - |
//! ```
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//! ```

use crate::conversions::constructions::functions::laid_out;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct List;

impl Conversion for List {
    const ID: &str = "list";
    const HAS_STEPS: bool = false;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        given.transitions()?.is_table.then(|| Offer::converting("Show as list"))
    }

    fn goal(_: &Given) -> &'static str {
        "its transitions"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        laid_out(pipeline, false)
    }
}
