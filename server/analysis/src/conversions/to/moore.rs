//! The Moore machine of a Mealy machine. A state is split by the outputs that enter it, and the start state writes ε.
//!
//! ```fa
//! mealy Edges
//!   start: lo
//!   lo 0/0 -> lo
//!   lo 1/1 -> hi
//!   hi 0/0 -> lo
//!   hi 1/0 -> hi
//! ```
//!
//! ```fa
//! moore Edges
//!   start: [lo,ε]
//!   output: [lo,ε] = ε, [lo,0] = 0, [hi,1] = 1, [hi,0] = 0
//!   [lo,ε] 0 -> [lo,0]
//!   [lo,ε] 1 -> [hi,1]
//!   [lo,0] 0 -> [lo,0]
//!   [lo,0] 1 -> [hi,1]
//!   [hi,1] 0 -> [lo,0]
//!   [hi,1] 1 -> [hi,0]
//!   [hi,0] 0 -> [lo,0]
//!   [hi,0] 1 -> [hi,0]
//! ```

use std::sync::Arc;

use crate::conversions::constructions::functions::function_of;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::transducer::NamedTransducer;
use crate::wording::formula::{self, state};
use crate::wording::page::Page;

pub(crate) struct Moore;

impl Conversion for Moore {
    const ID: &str = "moore";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        (!given.function()?.transducer.is_moore()).then(|| Offer::converting("Convert to Moore machine"))
    }

    fn goal(_: &Given) -> &'static str {
        "a Moore machine"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        let old = function_of(pipeline)?;
        if old.transducer.is_moore() {
            return Ok(Made::of(old));
        }
        let (transducer, origins) = old.transducer.to_moore(pipeline.budget)?;
        let name = |id: u32| {
            let output = Some(old.spelled(transducer.state_output(id)).concat()).filter(|output| !output.is_empty());
            Some(format!("[{},{}]", old.states.get(origins[id as usize]), output.as_deref().unwrap_or("ε")))
                .filter(|name| name.len() < 200)
        };
        let states = naming::distinct_or_numbered(transducer.automaton().states().map(name), "q");
        let new = Arc::new(NamedTransducer { transducer, states, ..NamedTransducer::clone(&old) });
        Ok(Made::of(pipeline.record("Splitting the states by their outputs", &old, new, move |writer, old, new| {
            explain(&mut writer.page, old, new, &origins)
        })))
    }
}

fn explain(page: &mut Page, old: &NamedTransducer, new: &NamedTransducer, origins: &[u32]) {
    page.say(
        "A state of a Moore machine has one output, so make a copy of each state for each output that a transition \
         into it writes. Each copy has the transitions of its original. The start is a copy with the output $ε$.",
    );
    let row = |(&origin, id): (&u32, u32)| {
        let cells = [
            state(&new.states, id),
            state(&old.states, origin),
            formula::word(&new.outputs, new.transducer.state_output(id)),
        ];
        cells.map(|cell| format!("${cell}$")).into()
    };
    page.table(["New state", "Copy of", "Output"], origins.iter().zip(0..).map(row));
}
