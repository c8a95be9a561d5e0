//! Removes the states or nonterminals that are unreachable or lead to no word.
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//!   q a -> dead
//!   lost a -> p
//! ```
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//! ```

use kleene_automata::grammar;

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::rules::{any_grammar, rewritten};
use crate::conversions::constructions::trimming::{is_trim, trimmed};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::object::named::NamedGrammar;

pub(crate) struct Trim;

impl Conversion for Trim {
    const ID: &str = "trim";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        if let Some(own) = given.grammar() {
            let is_trim = grammar::reachable(own).into_iter().chain(grammar::productive(own)).all(|flag| flag);
            let cures = &[Code::UnreachableNonterminal, Code::UnproductiveNonterminal];
            return (!is_trim && (own.nonterminal_count > 1 || !own.rules.is_empty()))
                .then(|| Offer::mending("Remove useless nonterminals", cures));
        }
        (!is_trim(&given.automaton()?.machine.automaton))
            .then(|| Offer::mending("Remove useless states", &[Code::UnreachableState, Code::TrapState]))
    }

    fn goal(given: &Given) -> &'static str {
        if given.grammar().is_some() {
            "one without useless nonterminals"
        } else {
            "an automaton without useless states"
        }
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        if pipeline.given().grammar().is_some() || pipeline.given().pushdown().is_some() {
            return without_useless_nonterminals(pipeline).map(Made::of);
        }
        let machine = automaton_of(pipeline)?;
        Ok(Made::of(trimmed(pipeline, machine)))
    }
}

fn without_useless_nonterminals(pipeline: &mut Pipeline) -> Result<NamedGrammar, Refusal> {
    let (input, mut steps) = (any_grammar(pipeline)?, pipeline.steps());
    let mut made = grammar::remove_useless(&input.grammar, &mut steps);
    // `S -> S` would be one more useless rule, where `S -> ∅` is none.
    made.rules.truncate(if grammar::is_empty(&made) { 0 } else { usize::MAX });
    Ok(rewritten(pipeline, &input, made, steps))
}
