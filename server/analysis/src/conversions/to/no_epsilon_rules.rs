//! A grammar without ε-rules, but for that of a start symbol on no right side. `epsilon-free` does the same for a grammar
//! that is not regular.
//!
//! ```fa
//! cfg G
//!   S -> aAbA
//!   A -> cAd | ε
//! ```
//!
//! ```fa
//! cfg G
//!   S -> aAbA | aAb | abA | ab
//!   A -> cAd | cd
//! ```

use kleene_automata::grammar::NormalForm;

use crate::conversions::constructions::forms::{in_form, lacks};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct NoEpsilonRules;

impl Conversion for NoEpsilonRules {
    const ID: &str = "no-epsilon-rules";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        lacks(given, NormalForm::EpsilonFree).then(|| Offer::converting("Remove ε-rules"))
    }

    fn goal(_: &Given) -> &'static str {
        "a grammar without ε-rules"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        in_form(pipeline, NormalForm::EpsilonFree).map(Made::of)
    }
}
