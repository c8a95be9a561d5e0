//! The hovers of a state and of a transition's symbol.

use kleene_automata::{Automaton, Budget, EPSILON, State, Symbol, fa};
use kleene_syntax::Span;

use crate::kinds::kind::{BROKEN, Context};
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::reading::graph::StateGraph;
use crate::semantics::samples::{self, SAMPLES};
use crate::wording::formula::{self, state, states};
use crate::wording::markup::Markup;

/// `automaton` may have further states after the named ones, as that of a GNFA has.
pub(crate) fn describe(
    text: &mut Markup,
    automaton: &Automaton,
    names: &Names,
    alphabet: &Names,
    id: State,
    budget: &Budget,
) {
    let is_named = |other: &State| (*other as usize) < names.len();
    text.say(format!("ε-closure: ${}$", states(names, fa::closure(automaton, &[id]).into_iter().filter(is_named))));
    text.maybe(samples::accepted("Accepts from here", automaton, &[id], alphabet, budget));
    text.maybe(samples::line("Reached by", fa::words_reaching(automaton, id, SAMPLES, budget), alphabet));
    if budget.states(automaton.state_count()).is_ok()
        && let Ok(classes) = fa::equivalent_states(automaton, budget)
    {
        let is_equivalent = |&other: &State| other != id && classes[other as usize] == classes[id as usize];
        let others = automaton.states().take_while(is_named).filter(is_equivalent);
        let others = formula::joined(others.map(|other| format!("${}$", state(names, other))), ", ");
        text.maybe((!others.is_empty()).then(|| format!("Equivalent to: {others}")));
    }
}

pub(crate) fn heading(automaton: &Automaton, names: &Names, id: State, block: &str) -> Markup {
    let role = match (automaton.is_start(id), automaton.is_final(id)) {
        (true, true) => "start and final state",
        (true, false) => "start state",
        (false, true) => "final state",
        (false, false) => "state",
    };
    Markup::titled(names.get(id), format!("{role} of {block}"))
}

/// Where each source goes on each label.
pub(crate) fn transitions(machine: &Machine, pairs: &[(State, Symbol)], label: &str, block: &str) -> Markup {
    const MOST_SHOWN: usize = 10;
    let Machine { automaton, states: names, alphabet, .. } = machine;
    let role = if pairs.iter().all(|&(_, label)| label == EPSILON) { "ε-transitions" } else { "transitions" };
    let mut text = Markup::titled(label, format!("{role} of {block}"));
    let mut closures = fa::Closures::new(automaton);
    for &(source, label) in pairs.iter().take(MOST_SHOWN) {
        let targets: Vec<State> = automaton.edges_on(source, label).iter().map(|edge| edge.target).collect();
        text.say(format!(
            "$δ({}, {}) = {}$, with ε-closure ${}$",
            state(names, source),
            formula::symbol(alphabet, label),
            states(names, targets.iter().copied()),
            states(names, closures.of(&targets).into_iter()),
        ));
    }
    text.maybe((pairs.len() > MOST_SHOWN).then(|| format!("… and {} more", pairs.len() - MOST_SHOWN)));
    text
}

/// The hover of a state, in any block that has a language.
pub(crate) fn hover_state(machine: &Machine, name: &str, at: &Context) -> Option<Markup> {
    let id = machine.states.find(name)?;
    let mut text = heading(&machine.automaton, &machine.states, id, &at.title());
    if at.scope.is_none() {
        text.say(BROKEN);
    } else if let Ok(language) = at.language() {
        describe(&mut text, language.automaton(), &machine.states, language.alphabet(), id, at.budget);
    }
    Some(text)
}

pub(crate) fn hover_label(graph: &StateGraph, label: Span, at: &Context) -> Option<Markup> {
    let written = graph.written.iter().filter(|written| written.label_span == label);
    let mut pairs: Vec<(State, Symbol)> = written.map(|written| (written.source, written.label)).collect();
    pairs.sort_unstable();
    pairs.dedup();
    (!pairs.is_empty()).then(|| transitions(&graph.machine, &pairs, label.of(at.block.text()), &at.title()))
}
