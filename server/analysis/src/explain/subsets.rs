//! The steps of the subset construction and of removing ε-transitions.

use std::collections::BTreeMap;

use kleene_automata::fa::{self, EpsilonStep, SubsetCell, SubsetMethod, SubsetStep};
use kleene_automata::{EPSILON, State, Steps, Symbol};

use crate::kinds::automaton::describe::targets;
use crate::object::machine::Machine;
use crate::wording::formula::{self, state, states};
use crate::wording::markup::plain;
use crate::wording::page::Page;

const CLOSURE: &str = "The ε-closure $E(q)$ holds $q$ and every state that ε-transitions alone lead to from $q$.";

/// A union of more sets than this is given only as its result.
const MOST_UNITED: usize = 8;
/// Up to this many symbols, the subset table has a row for each, even if it leads nowhere.
const FEW_SYMBOLS: usize = 4;

fn set(machine: &Machine, members: &[State]) -> String {
    states(&machine.states, members.iter().copied())
}

/// `{p} ∪ ∅ ∪ {q} = {p, q}`: where each of `members` goes on `symbol`, and where all go.
fn united(machine: &Machine, members: &[State], symbol: Symbol, all: &[State]) -> String {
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

pub(crate) fn determinization(
    page: &mut Page,
    input: &Machine,
    output: &Machine,
    method: SubsetMethod,
    steps: &Steps<SubsetStep>,
) {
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

pub(crate) fn epsilon_removal(page: &mut Page, input: &Machine, steps: &Steps<EpsilonStep>) {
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

pub(crate) fn closures_as_states(page: &mut Page, input: &Machine, output: &Machine, steps: &Steps<EpsilonStep>) {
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
