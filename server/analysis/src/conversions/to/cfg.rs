//! A context-free grammar. A pushdown automaton gives the useful rules of the triple construction, with nonterminals such
//! as `[p,A,q]`. An expression may use any operation on such languages but complement, and an intersection or a
//! difference needs a regular side.
//!
//! ```fa
//! regex R = G* + c
//!
//! cfg G
//!   S -> aSb | ab
//! ```
//!
//! ```fa
//! cfg R
//!   S0 -> A | c
//!   A -> S A | ε
//!   S -> a S b | a b
//!
//! cfg G
//!   S -> aSb | ab
//! ```

use crate::conversions::constructions::context_free::context_free;
use crate::conversions::constructions::rules::any_grammar;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct Cfg;

impl Conversion for Cfg {
    const ID: &str = "cfg";
    const MAY_END_REGULARITY: bool = true;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        let has_grammar = || given.at.blocks.term_of(given.at.index, given.at.budget).ok()?.extent();
        (!given.is_regular() && given.grammar().is_none() && has_grammar().is_some())
            .then(|| Offer::converting("Convert to context-free grammar"))
    }

    fn goal(_: &Given) -> &'static str {
        "a context-free grammar"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        let convert = if pipeline.given().expression().is_some() { context_free } else { any_grammar };
        Ok(Made::under("cfg", convert(pipeline)?))
    }
}
