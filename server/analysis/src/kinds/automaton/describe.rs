//! An automaton among worked steps: its table and its picture.

use std::sync::Arc;

use kleene_automata::{EPSILON, State, Symbol};

use crate::object::drawn::Drawn;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::wording::formula::{self, state, states};
use crate::wording::page::{MOST_COLUMNS, Page};

/// What it is, its table, and for a small one its diagram.
pub(crate) fn describe(page: &mut Page, machine: &Arc<Machine>, is_first: bool) {
    let automaton = &machine.automaton;
    let legend = if is_first { " In tables, $→$ marks a start state and $*$ a final one." } else { "" };
    page.say(format!(
        "{} with {} over $Σ = {}$, with {} and final states $F = {}$.{legend}",
        formula::with_article(formula::automaton_kind(automaton)),
        formula::count(automaton.state_count(), "state"),
        formula::symbols(&machine.alphabet, 0..automaton.symbol_count() as Symbol),
        called("start", &machine.states, automaton.starts()),
        states(&machine.states, automaton.finals()),
    ));
    page.picture(&Drawn::Machine(machine.clone()));
    table(page, machine);
}

/// `start state p`, or `start states {p, q}`.
pub(crate) fn called(role: &str, names: &Names, ids: &[State]) -> String {
    match ids {
        &[only] => format!("{role} state ${}$", state(names, only)),
        several => format!("{role} states ${}$", states(names, several.iter().copied())),
    }
}

pub(crate) fn table(page: &mut Page, machine: &Machine) {
    let automaton = &machine.automaton;
    let symbols = (0..automaton.symbol_count() as Symbol).take(MOST_COLUMNS);
    let labels: Vec<Symbol> = symbols.chain(automaton.has_epsilon().then_some(EPSILON)).collect();
    let is_deterministic = automaton.is_deterministic();
    let cell = |source: State, label: Symbol| match automaton.edges_on(source, label) {
        [] if is_deterministic => "–".into(),
        [only] if is_deterministic => format!("${}$", state(&machine.states, only.target)),
        _ => format!("${}$", targets(machine, source, label)),
    };
    let head = labels.iter().map(|&label| format!("${}$", formula::symbol(&machine.alphabet, label)));
    let row = |source| [marked(machine, source)].into_iter().chain(labels.iter().map(|&on| cell(source, on))).collect();
    page.table(["$δ$".to_owned()].into_iter().chain(head), automaton.states().map(row));
}

fn marked(machine: &Machine, id: State) -> String {
    let start = if machine.automaton.is_start(id) { "→ " } else { "" };
    let last = if machine.automaton.is_final(id) { "* " } else { "" };
    format!("${start}{last}{}$", state(&machine.states, id))
}

/// The set of states where `source` goes on `label`.
pub(crate) fn targets(machine: &Machine, source: State, label: Symbol) -> String {
    states(&machine.states, machine.automaton.edges_on(source, label).iter().map(|edge| edge.target))
}

/// `(p, a, q)`
pub(crate) fn transition(machine: &Machine, (source, label, target): (State, Symbol, State)) -> String {
    let [source, target] = [source, target].map(|id| state(&machine.states, id));
    format!("$({source}, {}, {target})$", formula::symbol(&machine.alphabet, label))
}
