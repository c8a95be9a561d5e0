//! Chomsky normal form: only rules `A -> BC` and `A -> a`, and perhaps `S -> ε`.
//!
//! ```fa
//! cfg G
//!   S -> aSb | ab
//! ```
//!
//! ```fa
//! cfg G
//!   S -> AC | AB
//!   C -> SB
//!   A -> a
//!   B -> b
//! ```

use kleene_automata::grammar;

use crate::conversions::constructions::rules::{any_grammar, derived};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct Cnf;

impl Conversion for Cnf {
    const ID: &str = "cnf";
    const MAY_END_REGULARITY: bool = true;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        (!given.grammar()?.is_cnf()).then(|| Offer::converting("Convert to Chomsky normal form"))
    }

    fn goal(_: &Given) -> &'static str {
        "Chomsky normal form"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        let (input, mut steps) = (any_grammar(pipeline)?, pipeline.steps());
        let made = grammar::chomsky_normal_form(&input.grammar, pipeline.budget, &mut steps)?;
        Ok(Made::under("cfg", derived(pipeline, &input, made, steps, Vec::new())))
    }
}
