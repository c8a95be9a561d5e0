//! Greibach normal form: each right side is a terminal and then nonterminals, but perhaps for `S -> ε`. `substitution`
//! removes left recursion and substitutes, as books do. `left-corner` keeps the result of a large grammar small.
//!
//! ```fa
//! cfg G
//!   S -> Sab | c
//! ```
//!
//! ```fa
//! cfg G
//!   S -> c | c S'
//!   S' -> a T_b | a T_b S'
//!   T_b -> b
//! ```

use kleene_automata::grammar::NormalForm;

use crate::conversions::constructions::forms::{in_form, lacks};
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

methods! {
    enum Way {
        Substitution = "substitution": "by substitution",
        LeftCorner = "left-corner": "by left corners",
    }
}

pub(crate) struct Gnf;

impl Conversion for Gnf {
    const ID: &str = "gnf";
    const MAY_END_REGULARITY: bool = true;
    type Method = Way;

    fn offer(given: &Given) -> Option<Offer> {
        lacks(given, NormalForm::Greibach).then(|| Offer::converting("Convert to Greibach normal form"))
    }

    fn goal(_: &Given) -> &'static str {
        "Greibach normal form"
    }

    fn run(pipeline: &mut Pipeline, method: Option<Way>) -> Result<Made, Refusal> {
        let form = match method.unwrap_or_default() {
            Way::Substitution => NormalForm::Greibach,
            Way::LeftCorner => NormalForm::GreibachLeftCorner,
        };
        Ok(Made::under("cfg", in_form(pipeline, form)?))
    }
}
