//! The Mealy machine of a Moore machine. Each transition writes the output of its target, so that of the start state is lost.
//!
//! ```fa
//! moore Parity
//!   start: even
//!   output: even = 0, odd = 1
//!   even a -> odd
//!   odd a -> even
//! ```
//!
//! ```fa
//! mealy Parity
//!   start: even
//!   even a/1 -> odd
//!   odd a/0 -> even
//! ```

use std::sync::Arc;

use crate::conversions::constructions::functions::function_of;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::transducer::NamedTransducer;

pub(crate) struct Mealy;

impl Conversion for Mealy {
    const ID: &str = "mealy";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        given.function()?.transducer.is_moore().then(|| Offer::converting("Convert to Mealy machine"))
    }

    fn goal(_: &Given) -> &'static str {
        "a Mealy machine"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        let old = function_of(pipeline)?;
        if !old.transducer.is_moore() {
            return Ok(Made::of(old));
        }
        let new = Arc::new(NamedTransducer { transducer: old.transducer.to_mealy(), ..NamedTransducer::clone(&old) });
        Ok(Made::of(pipeline.record("Moving the outputs to the transitions", &old, new, |writer, _, _| {
            writer.page.say(
                "The states and transitions stay, and each transition writes the output of the state that it enters. \
                 Nothing is written before the first symbol, so the first output of the Moore machine is lost.",
            );
        })))
    }
}
