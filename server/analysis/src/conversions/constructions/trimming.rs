//! Removes the useless states of an automaton.

use std::sync::Arc;

use kleene_automata::{Automaton, fa};

use crate::conversions::pipeline::Pipeline;
use crate::object::machine::Machine;
use crate::wording::formula::states;
use crate::wording::page::Page;

pub(crate) fn trimmed(pipeline: &mut Pipeline, machine: Arc<Machine>) -> Arc<Machine> {
    let made = fa::trim(&machine.automaton);
    let trimmed = pipeline.named(made.automaton, machine.states.picked(&made.old));
    pipeline.record("Removing useless states", &machine, trimmed, |writer, old, _| explain(&mut writer.page, old))
}

fn explain(page: &mut Page, input: &Machine) {
    let (reached, live) = (fa::reachable(&input.automaton), fa::co_reachable(&input.automaton));
    let those = |chosen: &dyn Fn(usize) -> bool| {
        states(&input.states, input.automaton.states().filter(|&id| chosen(id as usize)))
    };
    page.say("A state is useful if it lies on a path from a start state to a final state.");
    page.list([
        format!("Following transitions forwards from the start reaches ${}$.", those(&|id| reached[id])),
        format!("Following them backwards from the final states reaches ${}$.", those(&|id| live[id])),
        format!("The useful states are in both sets: ${}$.", those(&|id| reached[id] && live[id])),
    ]);
    if reached.iter().zip(&live).any(|(&reached, &live)| reached && live) {
        let useless = those(&|id| !(reached[id] && live[id]));
        page.say(format!("The others, ${useless}$, go with their transitions."));
    } else {
        page.say("The language is empty, so only a start state stays, without transitions.");
    }
}

pub(crate) fn is_trim(automaton: &Automaton) -> bool {
    let trimmed = fa::trim(automaton).automaton;
    (trimmed.state_count(), trimmed.transition_count()) == (automaton.state_count(), automaton.transition_count())
}
