//! Chomsky normal form: only rules `A -> BC` and `A -> a`, and perhaps `S -> ε`. `split-first` splits long rules
//! before it removes ε-rules, which keeps the result small. `new-start` and `epsilon-first` follow the
//! orders of two textbooks.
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

use kleene_automata::grammar::{self, NormalForm};

use crate::conversions::constructions::forms::in_form;
use crate::conversions::constructions::rules::{any_grammar, derived};
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

methods! {
    enum Order {
        SplitFirst = "split-first": "",
        NewStart = "new-start": "with a new start symbol first",
        EpsilonFirst = "epsilon-first": "with the ε-rules first",
    }
}

pub(crate) struct Cnf;

impl Conversion for Cnf {
    const ID: &str = "cnf";
    const MAY_END_REGULARITY: bool = true;
    type Method = Order;

    fn offer(given: &Given) -> Option<Offer> {
        (!given.grammar()?.is_cnf()).then(|| Offer::converting("Convert to Chomsky normal form"))
    }

    fn goal(_: &Given) -> &'static str {
        "Chomsky normal form"
    }

    fn run(pipeline: &mut Pipeline, method: Option<Order>) -> Result<Made, Refusal> {
        let result = match method.unwrap_or_default() {
            Order::NewStart => in_form(pipeline, NormalForm::ChomskyNewStart)?,
            Order::EpsilonFirst => in_form(pipeline, NormalForm::ChomskyEpsilonFirst)?,
            Order::SplitFirst => {
                let (input, mut steps) = (any_grammar(pipeline)?, pipeline.steps());
                let made = grammar::chomsky_normal_form(&input.grammar, pipeline.budget, &mut steps)?;
                derived(pipeline, &input, made, steps, Vec::new())
            }
        };
        Ok(Made::under("cfg", result))
    }
}
