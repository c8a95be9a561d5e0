//! A grammar with only rules `A -> aB` and `A -> a`, and perhaps `S -> ε`.
//!
//! ```fa
//! grammar G
//!   S -> abS | c
//! ```
//!
//! ```fa
//! strict grammar G
//!   S -> aA | c
//!   A -> bS
//! ```

use kleene_automata::grammar::{self, Grammar};

use crate::conversions::constructions::rules::{derived, own_grammar, read_off};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::object::named::NamedGrammar;

pub(crate) struct Strict;

impl Conversion for Strict {
    const ID: &str = "strict-grammar";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        let offer =
            Offer { cures: &[Code::NonStrictProduction], ..Offer::converting("Convert to strict regular grammar") };
        (given.is_regular() && !given.grammar().is_some_and(Grammar::is_strict)).then_some(offer)
    }

    fn goal(_: &Given) -> &'static str {
        "a strict regular grammar"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        Ok(Made::under("strict grammar", strict(pipeline)?))
    }
}

fn strict(pipeline: &mut Pipeline) -> Result<NamedGrammar, Refusal> {
    let (own, mut steps, budget) = (own_grammar(pipeline, true), pipeline.steps(), pipeline.budget);
    match &own {
        Some(own) if own.grammar.is_strict() => return Ok(own.clone()),
        Some(own) => {
            if let Some(made) = grammar::strict_form(&own.grammar, budget, &mut steps)? {
                return Ok(derived(pipeline, own, made, steps, Vec::new()));
            }
        }
        None => {}
    }
    read_off(pipeline, own, false, |machine, steps| Ok(grammar::strict(&machine.automaton, budget, steps)?))
}
