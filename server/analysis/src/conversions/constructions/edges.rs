//! Reads equations as a GNFA, and a GNFA as an automaton.

use std::sync::Arc;

use kleene_automata::regex::Side;

use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::object::named::{NamedEquations, NamedGnfa};
use crate::wording::page::Page;

pub(crate) fn gnfa_of_equations(named: &NamedEquations) -> NamedGnfa {
    let mut states = named.unknowns.clone();
    naming::push_first_free(
        &mut states,
        if named.equations.side == Side::Last { &["f", "end"] } else { &["s", "begin"] },
    );
    NamedGnfa { gnfa: named.equations.to_gnfa(&named.wanted), states }
}

/// Says how a system is read as a GNFA.
pub(crate) fn explain_edges(page: &mut Page, named: &NamedEquations) {
    page.say(match named.equations.side {
        Side::Last => {
            "Read each unknown as a state. A term $rY$ in the equation of $X$ is an edge from $X$ to $Y$ that reads $r$, \
             and a term without an unknown is an edge to a new final state."
        }
        Side::First => {
            "Read each unknown as a state. A term $Yr$ in the equation of $X$ is an edge from $Y$ to $X$ that reads $r$, \
             and a term without an unknown is an edge from a new start state."
        }
    });
}

/// Spells each label out through new states. `system` is what the GNFA was read from.
pub(crate) fn expanded(
    pipeline: &mut Pipeline,
    named: &NamedGnfa,
    system: Option<NamedEquations>,
) -> Result<Arc<Machine>, Refusal> {
    let automaton = named.gnfa.to_automaton(pipeline.scope.alphabet.len(), pipeline.budget)?;
    let states = naming::extended(&named.states, "t", automaton.state_count());
    Ok(pipeline.record("Spelling out the labels", &system, pipeline.named(automaton, states), |writer, system, _| {
        system.iter().for_each(|system| explain_edges(&mut writer.page, system));
        writer.page.say(
            "Replace each edge by an automaton for its label: a union gives parallel paths, a concatenation a \
             path through new states, and a star a loop at a new state, entered and left by $ε$.",
        );
    }))
}
