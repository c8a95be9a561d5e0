//! What the conversions of machines with outputs share.

use std::sync::Arc;

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::conversion::Made;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::transducer::NamedTransducer;
use crate::wording::formula::{state, states};

pub(crate) fn function_of(pipeline: &Pipeline) -> Result<Arc<NamedTransducer>, Refusal> {
    let refusal = || Refusal::Unanswerable("only a `mealy` or `moore` machine has outputs to convert".into());
    pipeline.given().function().cloned().ok_or_else(refusal)
}

/// Merged states keep the name of the first.
pub(crate) fn minimal_function(
    pipeline: &mut Pipeline,
    old: &Arc<NamedTransducer>,
) -> Result<Arc<NamedTransducer>, Refusal> {
    let (transducer, classes) = old.transducer.minimized(pipeline.budget)?;
    let names = old.states.picked(&classes.iter().map(|class| class[0]).collect::<Vec<_>>());
    let new = Arc::new(NamedTransducer { transducer, states: names, ..NamedTransducer::clone(old) });
    Ok(pipeline.record("Merging equivalent states", old, new, move |writer, old, new| {
        let first = if old.transducer.is_moore() { "the same output" } else { "the same output on each symbol" };
        writer.page.say(format!(
            "Drop the states that the start does not reach. Put those with {first} into one class, and split a class \
             as long as two of its states go to different classes on some symbol, or only one has a transition. Each \
             class that is left becomes one state."
        ));
        let row = |(class, id): (&Vec<u32>, u32)| {
            vec![format!("${}$", states(&old.states, class.iter().copied())), format!("${}$", state(&new.states, id))]
        };
        writer.page.table(["Class", "New state"], classes.iter().zip(0..).map(row));
    }))
}

/// The block in the other layout: a machine with outputs as it is, and any other as an automaton.
pub(crate) fn laid_out(pipeline: &mut Pipeline, is_table: bool) -> Result<Made, Refusal> {
    let made = match pipeline.given().function() {
        Some(named) => Made::of(named.clone()),
        None => Made::of(automaton_of(pipeline)?),
    };
    Ok(Made { is_table: Some(is_table), ..made })
}
