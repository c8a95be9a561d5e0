//! Any regular block as an automaton.

use std::sync::Arc;

use kleene_automata::fa::Joining;

use crate::conversions::constructions::combine::combined;
use crate::conversions::constructions::edges::{expanded, gnfa_of_equations};
use crate::conversions::constructions::positions::positions;
use crate::conversions::constructions::recognizer::recognizer;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::object::named::Object;
use crate::semantics::language::Gap;

/// The automaton as it is written, or else the NFA that a textbook would make.
pub(crate) fn automaton_of(pipeline: &mut Pipeline) -> Result<Arc<Machine>, Refusal> {
    match pipeline.source()? {
        Some(Object::Machine(machine)) => Ok(machine),
        Some(Object::Regex(regex)) => positions(pipeline, &regex),
        Some(Object::Grammar(named)) => recognizer(pipeline, &named),
        Some(Object::Gnfa(named)) => expanded(pipeline, &named, None),
        Some(Object::Equations(named)) => expanded(pipeline, &gnfa_of_equations(&named), Some(named)),
        None => {
            let parsed = pipeline.given().expression().ok_or_else(|| pipeline.refusal(Gap::Broken))?;
            combined(pipeline, &parsed.root, Joining::Direct)
        }
    }
}
