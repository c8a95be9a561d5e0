//! A DFA with a transition for each state and symbol. The missing ones go to its trap state, which is added if there
//! is none. That of an NFA is the subset `∅`.
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//! ```
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//!   q a, b -> trap
//!   trap a, b -> trap
//! ```

use std::sync::Arc;

use kleene_automata::fa::{self, SubsetMethod};
use kleene_automata::{Builder, State, Symbol};

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::subsets::subsets_of_source;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::wording::formula::{self, state};
use crate::wording::page::Page;

pub(crate) struct CompleteDfa;

impl Conversion for CompleteDfa {
    const ID: &str = "complete-dfa";
    const MAKES_SUBSETS: bool = true;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        let automaton = &given.automaton()?.machine.automaton;
        if !automaton.is_deterministic() {
            return Some(Offer::mending(
                "Determinize with a trap state",
                &[Code::Nondeterministic, Code::MissingTransition],
            ));
        }
        (!automaton.is_complete()).then(|| Offer::mending("Complete with a trap state", &[Code::MissingTransition]))
    }

    fn goal(_: &Given) -> &'static str {
        "a complete DFA"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        Ok(Made::under("dfa", completed(pipeline)?))
    }
}

fn completed(pipeline: &mut Pipeline) -> Result<Arc<Machine>, Refusal> {
    let machine = automaton_of(pipeline)?;
    if !machine.automaton.is_deterministic() {
        return subsets_of_source(pipeline, machine, SubsetMethod::WithTrap);
    }
    let old = &machine.automaton;
    let (automaton, mut states) = (fa::complete(old, pipeline.budget)?, machine.states.clone());
    let added = (automaton.state_count() > old.state_count()).then_some(old.state_count() as u32);
    let (reachable, alive) = (fa::reachable(old), fa::co_reachable(old));
    let (Some(added), Some(trap)) =
        (added, old.states().find(|&state| reachable[state as usize] && !alive[state as usize]))
    else {
        let name = if states.get(0).starts_with('{') { "∅" } else { "trap" };
        added.iter().for_each(|_| naming::push_first_free(&mut states, &[name, "trap", "dead"]));
        return Ok(record(pipeline, &machine, pipeline.named(automaton, states), added));
    };
    // A trap that is there already serves, and a second would be a warning.
    let mut builder = Builder::with_states(old.state_count());
    builder.set_start(old.starts()[0]);
    old.finals().for_each(|state| builder.set_final(state));
    for state in old.states() {
        automaton
            .edges(state)
            .iter()
            .for_each(|edge| builder.add(state, edge.label, if edge.target == added { trap } else { edge.target }));
    }
    Ok(record(pipeline, &machine, pipeline.named(builder.build(old.symbol_count()), states), Some(trap)))
}

/// `trap` is where the missing transitions go, if there are any.
fn record(pipeline: &mut Pipeline, old: &Arc<Machine>, new: Arc<Machine>, trap: Option<State>) -> Arc<Machine> {
    pipeline.record("Completing with a trap state", old, new, move |writer, old, new| {
        explain(&mut writer.page, old, new, trap)
    })
}

fn explain(page: &mut Page, input: &Machine, output: &Machine, trap: Option<State>) {
    let before = &input.automaton;
    let Some(trap) = trap else {
        return page.say("Every state has a transition on every symbol already, so no trap state is needed.");
    };
    let name = state(&output.states, trap);
    let found = if before.states().contains(&trap) {
        format!("No word is accepted from ${name}$, so it serves as the trap state.")
    } else {
        format!("Add the trap state ${name}$, which is not final and goes to itself on every symbol.")
    };
    page.say(format!(
        "A complete automaton has a transition for every state and symbol. {found} Each missing transition goes there, \
         so a word that got stuck before is still rejected."
    ));
    let rows = before.states().filter_map(|source| {
        let mut missing =
            (0..before.symbol_count() as Symbol).filter(|&on| before.edges_on(source, on).is_empty()).peekable();
        missing.peek()?;
        let missing = formula::symbols(&input.alphabet, missing);
        Some(vec![format!("${}$", state(&input.states, source)), format!("${missing}$")])
    });
    page.table(["State", "Symbols without a transition"], rows);
}
