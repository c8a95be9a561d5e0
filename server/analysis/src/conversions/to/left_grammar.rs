//! A left-linear grammar.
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
//! grammar M
//!   Q -> Pb
//!   P -> Pa | ε
//! ```

use kleene_automata::grammar::{self, Linearity};

use crate::conversions::constructions::rules::{own_grammar, read_off};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct LeftLinear;

impl Conversion for LeftLinear {
    const ID: &str = "left-grammar";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        let is_wanted = given.grammar().is_none_or(|own| own.linearity() == Linearity::Right);
        (given.is_regular() && is_wanted).then(|| Offer::converting("Convert to left-linear grammar"))
    }

    fn goal(_: &Given) -> &'static str {
        "a left-linear grammar"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        let named = match own_grammar(pipeline, true) {
            Some(own) if matches!(own.grammar.linearity(), Linearity::Left | Linearity::Both) => own,
            own => read_off(pipeline, own, true, |machine, steps| Ok(grammar::left_linear(&machine.automaton, steps)))?,
        };
        Ok(Made::under("grammar", named))
    }
}
