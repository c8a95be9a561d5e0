//! `check M runs (p, ab) ⊢ (q, b)`

use kleene_automata::{EPSILON, State};
use kleene_syntax::{Span, cite};

use crate::checks::judge::Judge;
use crate::checks::sequences::steps::{one_of, wrong_steps};
use crate::faults::diagnostic::Diagnostic;
use crate::file::sequence::Configuration;
use crate::kinds::automaton::model::Acceptor;
use crate::object::machine::Machine;
use crate::semantics::language::Gap;
use crate::wording::phrase;

pub(crate) fn judge_run(judge: &Judge, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
    let reading = judge.subject_block().map(|block| judge.analysis.reading(block));
    let Some(Acceptor { graph, .. }) = reading.and_then(|reading| reading.model_as()) else {
        let message = format!("{} is no `dfa` or `nfa`, and `runs` follows only those", judge.subject());
        return Ok(vec![judge.failure(message, None)]);
    };
    let machine = &*graph.machine;
    let configurations = judge.check.sequence.configurations.iter().zip(&judge.check.words);
    let entries = configurations.map(|(at, input)| Ok((state_of(judge, machine, at)?, &input[..])));
    Ok(wrong_steps(judge, spans, entries, |&from, &to| Ok(objection(machine, from, to)))?)
}

pub(crate) fn state_of(judge: &Judge, machine: &Machine, at: &Configuration) -> Result<State, (Span, String)> {
    let unknown = || (at.state_span, format!("{} is no state of {}", cite(&at.state), judge.subject()));
    machine.states.find(&at.state).ok_or_else(unknown)
}

fn objection(machine: &Machine, from: (State, &[String]), to: (State, &[String])) -> Option<String> {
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
    Some(match one_of(moves.map(shown)) {
        reached if reached.is_empty() => format!("from {}: {why}, and the run ends there", shown(from)),
        reached => format!("from {}: {why}, so the next is {reached}", shown(from)),
    })
}
