//! A right-linear grammar. For an expression over grammars, `direct` joins their rules and `automaton` goes by way of an NFA.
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
//!   P -> aP | bQ
//!   Q -> ε
//! ```

use kleene_automata::grammar::Linearity;

use crate::conversions::constructions::rules::right_linear;
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

methods! {
    enum Route {
        Direct = "direct": "directly",
        Automaton = "automaton": "by way of an automaton",
    }
}

pub(crate) struct RightLinear;

impl Conversion for RightLinear {
    const ID: &str = "grammar";
    type Method = Route;

    fn offer(given: &Given) -> Option<Offer> {
        let is_wanted = given.grammar().is_none_or(|own| own.linearity() == Linearity::Left);
        (given.is_regular() && is_wanted).then(|| Offer::converting("Convert to right-linear grammar"))
    }

    fn has_choice(given: &Given) -> bool {
        given.joins_blocks()
    }

    fn goal(_: &Given) -> &'static str {
        "a right-linear grammar"
    }

    fn run(pipeline: &mut Pipeline, method: Option<Route>) -> Result<Made, Refusal> {
        Ok(Made::under("grammar", right_linear(pipeline, method.unwrap_or_default() == Route::Direct)?))
    }
}
