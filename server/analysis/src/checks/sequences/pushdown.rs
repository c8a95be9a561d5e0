//! One move of a pushdown automaton.

use kleene_automata::pda::Move;
use kleene_automata::{EPSILON, State};
use kleene_syntax::cite;

use crate::checks::sequences::steps::{next_is, one_of};
use crate::object::pushdown::NamedPda;
use crate::wording::phrase;

/// A state, the rest of the input, and the stack from its top.
pub(crate) type Instant<'a> = (State, &'a [String], Vec<&'a str>);

/// Why `to` does not follow `from`, unless it does.
pub(crate) fn objection<'a>(named: &'a NamedPda, from: &Instant<'a>, to: &Instant<'a>) -> Option<String> {
    let (state, input, stack) = from;
    let next = input.first().and_then(|symbol| named.alphabet.find(symbol));
    let applies = |step: &&Move| {
        step.source == *state
            && (step.read == EPSILON || Some(step.read) == next)
            && stack.starts_with(&named.stack_word(&step.pop))
    };
    let moves = named.pda.moves.iter().filter(applies);
    let after = |step: &Move| -> Instant {
        let pushed = [&named.stack_word(&step.push), &stack[step.pop.len()..]].concat();
        (step.target, &input[usize::from(step.read != EPSILON)..], pushed)
    };
    if moves.clone().any(|step| step.target == to.0 && after(step) == *to) {
        return None;
    }
    let shown = |(state, input, stack): &Instant| {
        let input = phrase::word_text(input.iter().map(String::as_str), &named.alphabet);
        let stack = phrase::word_text(stack.iter().copied(), &named.stack);
        cite(&format!("({}, {input}, {stack})", named.states.get(*state)))
    };
    let name = cite(named.states.get(*state));
    let why = match one_of(moves.clone().map(|step| cite(&named.label(step)))) {
        labels if labels.is_empty() => format!("{name} has no move for this input and stack"),
        labels => format!("{name} can move by {labels}"),
    };
    Some(next_is(&shown(from), &why, moves.map(|step| shown(&after(step)))))
}
