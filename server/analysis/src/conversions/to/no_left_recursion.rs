//! A grammar in which no nonterminal derives a form that begins with itself.
//!
//! ```fa
//! cfg G
//!   E -> E+T | T
//!   T -> (E) | x
//! ```
//!
//! ```fa
//! cfg G
//!   E -> TE'
//!   E' -> +TE' | ε
//!   T -> (E) | x
//! ```

use kleene_automata::grammar::NormalForm;

use crate::conversions::constructions::forms::{in_form, lacks};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct NoLeftRecursion;

impl Conversion for NoLeftRecursion {
    const ID: &str = "no-left-recursion";
    const MAY_END_REGULARITY: bool = true;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        lacks(given, NormalForm::NoLeftRecursion).then(|| Offer::converting("Remove left recursion"))
    }

    fn goal(_: &Given) -> &'static str {
        "a grammar without left recursion"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        in_form(pipeline, NormalForm::NoLeftRecursion).map(Made::of)
    }
}
