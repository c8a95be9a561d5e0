//! The two ways to remove ε-transitions.

use std::collections::BTreeMap;
use std::sync::Arc;

use kleene_automata::fa::{self, EpsilonStep};
use kleene_automata::{EPSILON, State, Steps, Symbol};

use crate::conversions::constructions::subsets::{CLOSURE, named_subset, set, united, with_subset_names};
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::wording::formula::{self, state};
use crate::wording::page::Page;

const TITLE: &str = "Removing ε-transitions";

pub(crate) fn without_epsilon(pipeline: &mut Pipeline, nfa: &Arc<Machine>) -> Result<Arc<Machine>, Refusal> {
    let mut steps = pipeline.steps();
    let made = fa::remove_epsilon(&nfa.automaton, pipeline.budget, &mut steps)?;
    Ok(pipeline.record(
        TITLE,
        nfa,
        pipeline.named(made.automaton, nfa.states.picked(&made.old)),
        move |writer, nfa, _| explain_removal(&mut writer.page, nfa, &steps),
    ))
}

pub(crate) fn with_closures_as_states(pipeline: &mut Pipeline, nfa: &Arc<Machine>) -> Result<Arc<Machine>, Refusal> {
    let mut steps = pipeline.steps();
    let made =
        with_subset_names(pipeline, fa::closures_as_states(&nfa.automaton, pipeline.budget, &mut steps)?, &nfa.states)?;
    Ok(pipeline.record(TITLE, nfa, made, move |writer, old, new| explain_closures(&mut writer.page, old, new, &steps)))
}

/// The closure table. It gives each state with its closure.
fn closure_table<'a>(page: &mut Page, input: &Machine, steps: &'a Steps<EpsilonStep>) -> Vec<(State, &'a [State])> {
    page.subsection("ε-closures");
    page.say(CLOSURE);
    let closures = steps.kept().iter().filter_map(|step| match step {
        EpsilonStep::Closure { state, closure, is_final } => Some((*state, &closure[..], *is_final)),
        EpsilonStep::Dropped(_) => None,
    });
    let rows = closures.clone().map(|(id, closure, is_final)| {
        let verdict = if is_final { "yes" } else { "no" };
        vec![format!("${}$", state(&input.states, id)), format!("${}$", set(input, closure)), verdict.into()]
    });
    page.table(["$q$", "$E(q)$", "Holds a final state"], rows);
    page.cut(steps.cut());
    closures.map(|(id, closure, _)| (id, closure)).collect()
}

/// For each symbol that some member can read, where the members go.
fn moves(input: &Machine, members: &[State]) -> BTreeMap<Symbol, Vec<State>> {
    let mut moves: BTreeMap<Symbol, Vec<State>> = BTreeMap::new();
    for edge in members.iter().flat_map(|&member| input.automaton.edges(member)).filter(|edge| edge.label != EPSILON) {
        moves.entry(edge.label).or_default().push(edge.target);
    }
    for targets in moves.values_mut() {
        targets.sort_unstable();
        targets.dedup();
    }
    moves
}

fn explain_removal(page: &mut Page, input: &Machine, steps: &Steps<EpsilonStep>) {
    let closures = closure_table(page, input, steps);
    page.subsection("New transitions and final states");
    page.say(
        "Each state $q$ takes over the transitions of its closure: on a symbol it goes wherever a member of $E(q)$ \
         goes. It is final if $E(q)$ holds a final state. The ε-transitions go, and the start stays as it is.",
    );
    let lines = closures.iter().flat_map(|&(id, closure)| {
        moves(input, closure).into_iter().map(move |(symbol, all)| {
            let cells = [state(&input.states, id), set(input, closure), formula::symbol(&input.alphabet, symbol)];
            cells.map(|cell| format!("${cell}$")).into_iter().chain([united(input, closure, symbol, &all)]).collect()
        })
    });
    page.table(["$q$", "$E(q)$", "Symbol", "Targets of the members"], lines);
    for step in steps.kept() {
        if let EpsilonStep::Dropped(dropped) = step {
            page.say(format!("Only ε-transitions led to the states in ${}$, so they go.", set(input, dropped)));
        }
    }
}

fn explain_closures(page: &mut Page, input: &Machine, output: &Machine, steps: &Steps<EpsilonStep>) {
    let closures = closure_table(page, input, steps);
    page.subsection("Closures as states");
    page.say(
        "Each distinct closure in the table is a state, and is final if it holds a final state. The closure of a start \
         state is a start state. If a member goes to $p$ on a symbol, the closure goes to $E(p)$, and not to other \
         closures that hold $p$.",
    );
    let mut distinct: Vec<&[State]> = Vec::new();
    for &(_, closure) in &closures {
        distinct.extend((!distinct.contains(&closure)).then_some(closure));
    }
    let lines = distinct.iter().zip(0..).flat_map(|(&closure, id)| {
        moves(input, closure).into_iter().map(move |(symbol, all)| {
            let label = format!("${}$", formula::symbol(&input.alphabet, symbol));
            let reached = output.automaton.edges_on(id, symbol).iter();
            let reached = formula::list(reached.map(|edge| format!("${}$", state(&output.states, edge.target))));
            vec![named_subset(input, closure, output, id), label, united(input, closure, symbol, &all), reached]
        })
    });
    page.table(["Closure", "Symbol", "Targets of the members", "Their closures"], lines);
}
