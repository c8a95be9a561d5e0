//! A pushdown automaton as JSON, and as a tuple.

use std::collections::BTreeMap;

use kleene_automata::EPSILON;
use kleene_automata::pda::{Acceptance, Move, StackSymbol};

use super::Pushdown;
use crate::export::diagram::shown_name;
use crate::export::json::{push_array, push_list, push_string};
use crate::export::listing::{Formula, Listing, Part, name, set, tuple};
use crate::export::{ExportError, Subject, within_limit};

pub(super) fn json(pushdown: Pushdown, subject: &Subject) -> Result<String, ExportError> {
    let (pda, state) = (pushdown.pda, subject.named.state);
    let push_optional = |out: &mut String, name: Option<&str>| match name {
        Some(name) => push_string(out, name),
        None => out.push_str("null"),
    };
    let mut out = String::from("{\n  \"kind\": \"pda\",\n");
    push_list(&mut out, "alphabet", pushdown.alphabet.iter().copied());
    push_list(&mut out, "states", pda.states().map(state));
    push_list(&mut out, "start", pda.starts.iter().copied().map(state));
    push_list(&mut out, "final", subject.named.automaton.finals().map(state));
    push_list(&mut out, "stack_alphabet", pushdown.stack.iter().copied());
    out.push_str("  \"bottom\": ");
    push_optional(&mut out, pushdown.names(pda.bottom.as_slice()).next());
    let acceptance = match pda.acceptance {
        Acceptance::FinalState => "final state",
        Acceptance::EmptyStack => "empty stack",
        Acceptance::Both => "both",
    };
    out.extend([",\n  \"acceptance\": \"", acceptance, "\",\n  \"transitions\": ["]);
    for (index, step) in pda.moves.iter().enumerate() {
        out.push_str(if index == 0 { "\n    [" } else { ",\n    [" });
        push_string(&mut out, state(step.source));
        out.push_str(", ");
        push_optional(&mut out, pushdown.alphabet.get(step.read as usize).copied());
        out.push_str(", ");
        push_array(&mut out, pushdown.names(&step.pop));
        out.push_str(", ");
        push_string(&mut out, state(step.target));
        out.push_str(", ");
        push_array(&mut out, pushdown.names(&step.push));
        out.push(']');
        within_limit(out.len())?;
    }
    Ok(out + if pda.moves.is_empty() { "]\n}\n" } else { "\n  ]\n}\n" })
}

pub(super) fn listing<'a>(pushdown: Pushdown, subject: &Subject<'a>) -> Listing<'a> {
    let (pda, symbol) = (pushdown.pda, |text: &str| name(&shown_name(text, false)));
    let state = |id: u32| name((subject.named.state)(id));
    let word = |word: &[StackSymbol]| -> Formula {
        let is_long = pushdown.names(word).any(|name| name.chars().nth(1).is_some());
        let symbols: Vec<Formula> = pushdown.names(word).map(symbol).collect();
        match is_long {
            _ if word.is_empty() => name("ε"),
            true => symbols.join(&Part::Name(" ".into())),
            false => symbols.concat(),
        }
    };
    // One equation for the moves of each state, symbol and pop, where the first of them stands.
    let (mut places, mut groups) = (BTreeMap::new(), Vec::<Vec<&Move>>::new());
    for step in &pda.moves {
        let place = *places.entry((step.source, step.read, &step.pop)).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(step);
    }
    let equation = |moves: &Vec<&Move>| {
        let Move { source, read, pop, .. } = moves[0];
        let read = if *read == EPSILON { name("ε") } else { symbol(pushdown.alphabet[*read as usize]) };
        let outcomes = moves.iter().map(|step| tuple([state(step.target), word(&step.push)]));
        (tuple([state(*source), read, word(pop)]), set(outcomes))
    };
    let start = match pda.starts[..] {
        [only] => state(only),
        _ => set(pda.starts.iter().copied().map(state)),
    };
    let parts = ["Q", "Σ", "Γ", "δ"].map(name).into_iter().chain([start]).chain(pda.bottom.map(|top| word(&[top])));
    let way = match pda.acceptance {
        Acceptance::FinalState => "final state",
        Acceptance::EmptyStack => "empty stack",
        Acceptance::Both => "final state and empty stack",
    };
    let start = if pda.bottom.is_none() { " The stack starts empty." } else { "" };
    Listing {
        title: subject.named.title,
        tuple: tuple(parts.chain([name("F")])),
        sets: vec![
            ("Q", set(pda.states().map(state))),
            ("Σ", set(pushdown.alphabet.iter().copied().map(symbol))),
            ("Γ", set(pushdown.stack.iter().copied().map(symbol))),
            ("F", set(subject.named.automaton.finals().map(state))),
        ],
        remark: format!("It accepts by {way}.{start} The top of the stack is on the left."),
        delta: groups.iter().map(equation).collect(),
    }
}
