//! An NFA for a regular block. A regex gives its position automaton. Between named blocks, `direct` copies transitions and
//! `epsilon` joins by ε.
//!
//! ```fa
//! regex R = a*b
//! ```
//!
//! ```fa
//! nfa R
//!   start: q0
//!   final: q2
//!   q0 a -> q1
//!   q0 b -> q2
//!   q1 a -> q1
//!   q1 b -> q2
//! ```

use kleene_automata::fa::Joining;

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::combine::combined;
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::to::thompson::thompson;
use crate::faults::refusal::Refusal;

methods! {
    enum Joints {
        Direct = "direct": "without ε-transitions",
        Epsilon = "epsilon": "joined by ε-transitions",
    }
}

pub(crate) struct Nfa;

impl Conversion for Nfa {
    const ID: &str = "nfa";
    type Method = Joints;

    fn offer(given: &Given) -> Option<Offer> {
        (given.is_regular() && given.automaton().is_none()).then(|| Offer::converting("Convert to NFA"))
    }

    fn has_choice(given: &Given) -> bool {
        given.joins_blocks()
    }

    fn goal(_: &Given) -> &'static str {
        "an NFA"
    }

    fn run(pipeline: &mut Pipeline, method: Option<Joints>) -> Result<Made, Refusal> {
        let (given, method) = (pipeline.given(), method.unwrap_or_default());
        let machine = match given.expression().filter(|_| method == Joints::Epsilon) {
            None => automaton_of(pipeline)?,
            Some(parsed) if given.joins_blocks() || pipeline.source()?.is_none() => {
                combined(pipeline, &parsed.root, Joining::Epsilon)?
            }
            Some(_) => thompson(pipeline)?,
        };
        Ok(Made::under("nfa", machine))
    }
}
