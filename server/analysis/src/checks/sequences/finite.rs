//! One move of a finite automaton.

use kleene_automata::{EPSILON, State};
use kleene_syntax::cite;

use crate::checks::sequences::steps::{next_is, one_of};
use crate::object::machine::Machine;
use crate::wording::phrase;

/// Why `to` does not follow `from`, unless it does.
pub(crate) fn objection(machine: &Machine, from: (State, &[String]), to: (State, &[String])) -> Option<String> {
    let (state, input) = from;
    let next = input.first().and_then(|symbol| machine.alphabet.find(symbol));
    let on = |label, read: usize| {
        machine.automaton.edges_on(state, label).iter().map(move |edge| (edge.target, &input[read..]))
    };
    let moves = next.into_iter().flat_map(|symbol| on(symbol, 1)).chain(on(EPSILON, 0));
    if moves.clone().any(|reached| reached == to) {
        return None;
    }
    let word = |input: &[String]| phrase::word_text(input.iter().map(String::as_str), &machine.alphabet);
    let shown = |(state, input): (State, &[String])| cite(&format!("({}, {})", machine.states.get(state), word(input)));
    let name = cite(machine.states.get(state));
    let why = match input.split_first() {
        Some((_, rest)) if to.1 != rest && to.1 != input => "a move reads the first symbol, or nothing".into(),
        None if !to.1.is_empty() => "the input is used up".into(),
        _ => {
            let (label, shown) = if to.1 == input { (Some(EPSILON), "ε".into()) } else { (next, cite(&input[0])) };
            let targets = label.into_iter().flat_map(|label| machine.automaton.edges_on(state, label));
            match one_of(targets.map(|edge| cite(machine.states.get(edge.target)))) {
                targets if targets.is_empty() => format!("{name} has no transition on {shown}"),
                targets => format!("{name} goes on {shown} to {targets}"),
            }
        }
    };
    Some(next_is(&shown(from), &why, moves.map(shown)))
}
