//! The names and the steps of a construction that puts a new symbol under the stack.

use std::sync::Arc;

use kleene_automata::pda::{Acceptance, Pda};

use crate::conversions::naming;
use crate::kinds::content::Writer;
use crate::kinds::pushdown::describe::list_moves;
use crate::object::names::Names;
use crate::object::pushdown::NamedPda;
use crate::wording::formula::{state, symbol};

/// The first of `names` that the stack lacks.
pub(crate) fn push_bottom(stack: &mut Names, names: [&str; 4]) {
    stack.push_fresh(names.into_iter().find(|name| stack.find(name).is_none()).unwrap_or(names[0]));
}

/// Names what [`Pda::by_empty_stack`] or [`Pda::by_final_state`] adds to `old`, and any further states.
pub(crate) fn with_new_names(old: &NamedPda, pda: Pda, is_guarded: bool) -> NamedPda {
    let (mut states, mut stack) = (old.states.clone(), old.stack.clone());
    if is_guarded {
        let free = |names: [&'static str; 2]| {
            names.into_iter().find(|name| old.states.find(name).is_none()).unwrap_or(names[0])
        };
        states.push_fresh(free(["s", "s0"]));
        states.push_fresh(free(if pda.acceptance == Acceptance::EmptyStack {
            ["d", "drain"]
        } else {
            ["f", "accept"]
        }));
        push_bottom(&mut stack, ["X", "Y", "W", "X0"]);
    }
    let states = naming::extended(&states, "m", pda.state_count());
    NamedPda { pda: Arc::new(pda), states, stack, ..old.clone() }
}

pub(crate) fn explain_guard(writer: &mut Writer, old: &Arc<NamedPda>, new: &Arc<NamedPda>) {
    let count = old.states.len() as u32;
    let (start, end, guard) =
        (state(&new.states, count), state(&new.states, count + 1), symbol(&new.stack, old.stack.len() as u32));
    writer.page.say(format!(
        "The stack gets a new bottom symbol ${guard}$, which no old move pops. So it is on top just when the old stack is \
         empty. A new start state ${start}$ puts the old stack above it."
    ));
    list_moves(&mut writer.page, new, new.pda.moves.iter().filter(|step| step.source == count));
    let who = if old.pda.acceptance == Acceptance::EmptyStack { "any old state" } else { "an old final state" };
    writer.page.say(match (old.pda.acceptance, new.pda.acceptance) {
        (Acceptance::FinalState, _) => {
            format!("From {who}, the automaton may go to a new state ${end}$, which pops whatever is left.")
        }
        (_, Acceptance::EmptyStack) => {
            format!("From {who}, the automaton may pop ${guard}$ and end in a new state ${end}$.")
        }
        _ => format!(
            "From {who}, the automaton may pop ${guard}$ and go to a new state ${end}$, which is the only final one."
        ),
    });
    list_moves(&mut writer.page, new, new.pda.moves.iter().filter(|step| step.target == count + 1));
}
