//! A shorter regex by the laws of algebra, or a grammar without chain rules.
//!
//! ```fa
//! regex R = (a*)*(b+b)
//! ```
//!
//! ```fa
//! regex R = a*b
//! ```

use kleene_automata::grammar;
use kleene_automata::regex::{self, Regex};

use crate::conversions::constructions::rules::{any_grammar, rewritten};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::to::regex::{shortest, simplify};
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::kinds::expression::redundancy::redundancies;
use crate::object::named::{NamedGrammar, Object};

pub(crate) struct Simplified;

impl Conversion for Simplified {
    const ID: &str = "simplified";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        const SMALL: usize = 60;
        if let Some(own) = given.grammar() {
            return own.has_chain_rule().then(|| Offer::mending("Remove chain rules", &[]));
        }
        let (parsed, at) = (given.expression()?, &given.at);
        let shrinks = |regex: Regex| {
            regex.letters() <= SMALL
                && regex::simplify(&regex, at.budget).is_ok_and(|simple| simple.length() < regex.letters())
        };
        let has_redundancy = !at.reading.settings.unix && redundancies(at.block.text(), parsed).next().is_some();
        (has_redundancy || at.lowering().ok()?.plain(&parsed.root).ok()?.is_some_and(shrinks))
            .then(|| Offer::mending("Simplify", &[Code::RedundantRegex]))
    }

    fn goal(given: &Given) -> &'static str {
        if given.grammar().is_some() { "one without chain rules" } else { "a simpler regex" }
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        if pipeline.given().grammar().is_some() || pipeline.given().pushdown().is_some() {
            return without_chain_rules(pipeline).map(Made::of);
        }
        Ok(Made::of(if let Some(Object::Regex(regex)) = pipeline.source()? {
            simplify(pipeline, &regex)?
        } else {
            shortest(pipeline)?
        }))
    }
}

fn without_chain_rules(pipeline: &mut Pipeline) -> Result<NamedGrammar, Refusal> {
    let (input, mut steps) = (any_grammar(pipeline)?, pipeline.steps());
    let made = grammar::remove_chain_rules(&input.grammar, pipeline.budget, &mut steps)?;
    Ok(rewritten(pipeline, &input, made, steps))
}
