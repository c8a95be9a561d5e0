//! The subset construction.

use std::sync::Arc;

use kleene_automata::fa::{self, SubsetAutomaton, SubsetCell, SubsetMethod, SubsetStep};
use kleene_automata::{State, Steps, Symbol};

use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::kinds::automaton::describe::targets;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::wording::formula::{self, state, states};
use crate::wording::markup::plain;
use crate::wording::page::Page;

pub(crate) fn with_subset_names(
    pipeline: &Pipeline,
    made: SubsetAutomaton,
    old: &Names,
) -> Result<Arc<Machine>, Refusal> {
    let states = naming::subsets(old, made.automaton.state_count(), |state| made.subsets.members(state))?;
    Ok(Arc::new(Machine {
        has_subset_names: true,
        ..Machine::new(made.automaton, states, pipeline.scope.alphabet.clone())
    }))
}

pub(crate) fn determinized(
    pipeline: &mut Pipeline,
    nfa: &Arc<Machine>,
    method: SubsetMethod,
) -> Result<Arc<Machine>, Refusal> {
    let mut steps = pipeline.steps();
    let made = fa::determinize(&nfa.automaton, method, pipeline.budget, &mut steps)?;
    let dfa = if method != SubsetMethod::Powerset && nfa.automaton.is_deterministic() {
        let old: Vec<u32> = made.automaton.states().flat_map(|state| made.subsets.members(state)).collect();
        pipeline.named(made.automaton, nfa.states.picked(&old))
    } else {
        with_subset_names(pipeline, made, &nfa.states)?
    };
    let title = if method == SubsetMethod::Powerset { "The powerset construction" } else { "The subset construction" };
    Ok(pipeline.record(title, nfa, dfa, move |writer, nfa, dfa| explain(&mut writer.page, nfa, dfa, method, &steps)))
}

/// Subsets of states that the student never sees would only puzzle.
pub(crate) fn subsets_of_source(
    pipeline: &mut Pipeline,
    nfa: Arc<Machine>,
    method: SubsetMethod,
) -> Result<Arc<Machine>, Refusal> {
    if pipeline.given().expression().is_none() || method == SubsetMethod::Powerset {
        return determinized(pipeline, &nfa, method);
    }
    if pipeline.is_recording() {
        return determinized(pipeline, &nfa, method).map(|dfa| renamed(pipeline, &dfa));
    }
    Ok(pipeline.numbered(fa::determinize(&nfa.automaton, method, pipeline.budget, &mut pipeline.steps())?.automaton))
}

pub(crate) fn renamed(pipeline: &mut Pipeline, machine: &Arc<Machine>) -> Arc<Machine> {
    pipeline.record("Renaming the states", machine, pipeline.numbered(machine.automaton.clone()), |writer, old, new| {
        let row = |id| [old, new].map(|machine| format!("${}$", state(&machine.states, id))).into();
        writer.page.table(["Old name", "New name"], old.automaton.states().map(row));
    })
}

pub(crate) const CLOSURE: &str =
    "The ε-closure $E(q)$ holds $q$ and every state that ε-transitions alone lead to from $q$.";

/// A union of more sets than this is given only as its result.
const MOST_UNITED: usize = 8;

/// Up to this many symbols, the subset table has a row for each, even if it leads nowhere.
const FEW_SYMBOLS: usize = 4;

pub(crate) fn set(machine: &Machine, members: &[State]) -> String {
    states(&machine.states, members.iter().copied())
}

/// `{p} ∪ ∅ ∪ {q} = {p, q}`: where each of `members` goes on `symbol`, and where all go.
pub(crate) fn united(machine: &Machine, members: &[State], symbol: Symbol, all: &[State]) -> String {
    if !(2..=MOST_UNITED).contains(&members.len()) {
        return format!("${}$", set(machine, all));
    }
    // In the order in which the set is printed.
    let mut members = members.to_vec();
    members.sort_by(|&a, &b| kleene_syntax::words::natural_order(machine.states.get(a), machine.states.get(b)));
    let parts: Vec<String> = members.iter().map(|&member| targets(machine, member, symbol)).collect();
    format!("${} = {}$", parts.join(" ∪ "), set(machine, all))
}

/// The subset that is state `id` of `output`, with its name there unless that is the subset itself.
pub(crate) fn named_subset(input: &Machine, members: &[State], output: &Machine, id: State) -> String {
    let (subset, name) = (set(input, members), state(&output.states, id));
    let bare = |notation: &str| plain(&format!("${notation}$")).replace(' ', "");
    if bare(&subset) == bare(&name) { format!("${subset}$") } else { format!("${name} = {subset}$") }
}

fn explain(page: &mut Page, input: &Machine, output: &Machine, method: SubsetMethod, steps: &Steps<SubsetStep>) {
    let has_epsilon = input.automaton.has_epsilon();
    if has_epsilon {
        page.subsection("ε-closures");
        page.say(format!("{CLOSURE} The closure of a set is the union of the closures of its members."));
        let mut closures = fa::Closures::new(&input.automaton);
        let row =
            |id| vec![format!("${}$", state(&input.states, id)), format!("${}$", set(input, &closures.of(&[id])))];
        page.table(["$q$", "$E(q)$"], input.automaton.states().map(row));
        page.subsection("The subset table");
    }
    let mut rows = Vec::new();
    for step in steps.kept() {
        match step {
            SubsetStep::Start { closure } => {
                let starts = set(input, input.automaton.starts());
                let start = if has_epsilon { format!("E({starts}) = {}", set(input, closure)) } else { starts };
                page.say(format!("Each state of the DFA is a set $S$ of old states. The start state is ${start}$."));
            }
            SubsetStep::Row { state, members, is_final, cells } => rows.push((*state, members, *is_final, cells)),
        }
    }
    let closing = if has_epsilon { ", and then its ε-closure" } else { "" };
    let (order, empty) = match method {
        SubsetMethod::Powerset => ("Take every subset in turn.", "The empty set is a trap state."),
        SubsetMethod::WithTrap => (NEW_SETS, "The empty set, if it turns up, is the trap state."),
        SubsetMethod::Reachable => (NEW_SETS, "Where the union is empty, the DFA has no transition."),
    };
    page.say(format!("For each symbol, form the union of the targets of the members of $S${closing}. {order} {empty}"));

    let line = |members: &[State], symbol: Symbol, cell: Option<&SubsetCell>| {
        let moved = united(input, members, symbol, cell.map_or(&[], |cell| &cell.moved));
        let mut line = vec![format!("${}$", formula::symbol(&input.alphabet, symbol)), moved];
        line.extend(has_epsilon.then(|| format!("${}$", set(input, cell.map_or(&[], |cell| &cell.closure)))));
        line.push(if cell.is_some_and(|cell| cell.is_new) { "new".into() } else { String::new() });
        line
    };
    let is_sparse = method == SubsetMethod::Reachable && input.automaton.symbol_count() > FEW_SYMBOLS;
    if is_sparse {
        page.say("The symbols with an empty union are left out.");
    }
    let lines = rows.iter().flat_map(|&(id, members, _, cells)| {
        let cell = move |symbol| cells.binary_search_by_key(&symbol, |cell| cell.symbol).ok().map(|at| &cells[at]);
        let symbols = (0..input.automaton.symbol_count() as Symbol).map(move |symbol| (symbol, cell(symbol)));
        symbols.filter(|(_, cell)| cell.is_some() || !is_sparse).enumerate().map(move |(at, (symbol, cell))| {
            let subset = if at == 0 { named_subset(input, members, output, id) } else { String::new() };
            [vec![subset], line(members, symbol, cell)].concat()
        })
    });
    let mut head = vec!["$S$", "Symbol", "Targets of the members"];
    head.extend(has_epsilon.then_some("ε-closure"));
    head.extend((method != SubsetMethod::Powerset).then_some(""));
    page.table(head, lines);
    page.cut(steps.cut());

    let finals = states(&input.states, input.automaton.finals());
    let chosen = rows.iter().filter(|row| row.2).map(|row| format!("${}$", set(input, row.1)));
    let chosen = if steps.cut() > 0 { String::new() } else { format!(": {}", formula::list(chosen)) };
    page.say(format!("The final states are the sets that hold a member of $F = {finals}${chosen}."));
    if method == SubsetMethod::Powerset {
        let reached = fa::reachable(&output.automaton);
        let unreached = output.automaton.states().filter(|&id| !reached[id as usize]);
        let unreached = formula::list(unreached.map(|id| format!("${}$", state(&output.states, id))));
        page.say(format!("The sets that the start state does not reach, and that could be left out: {unreached}."));
    }
}

const NEW_SETS: &str = "Each new set gets rows of its own, until no new one turns up.";
