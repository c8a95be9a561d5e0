//! States that nothing leaves, and whose names show that something else was meant.

use kleene_automata::State;
use kleene_syntax::{Edit, Fix, Lexicon, Span, cite, spell};

use crate::reading::doubt::doubts::doubt;
use crate::reading::graph::StateGraph;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

const MOST_DOUBTED: usize = 20;

pub(crate) fn in_dead_ends(reader: &mut Reader, graph: &StateGraph) {
    if !reader.mentions.is_wanted || graph.declared_states > 0 {
        return;
    }
    let (automaton, names) = (&graph.machine.automaton, &graph.machine.states);
    let is_never_left = |state: State| automaton.edges(state).is_empty();
    let heads_column =
        |&(start, _): &(State, _)| is_never_left(start) && reader.symbols.find(names.get(start)).is_some();
    if let Some(&(start, span)) = graph.starts.iter().find(|start| graph.is_table && heads_column(start)) {
        let message = format!(
            "{} heads a column and has no row: a table has a row for each state, and a column for each symbol",
            cite(names.get(start))
        );
        return reader.findings.add(doubt(span, message));
    }
    for word in ["and", "or"].into_iter().filter(|word| names.find(word).is_some_and(is_never_left)) {
        conjunction(reader, word);
    }
    let is_dead_end = |&state: &State| is_never_left(state) && !automaton.is_final(state) && !automaton.is_start(state);
    let dead_ends: Vec<State> = automaton.states().filter(is_dead_end).take(MOST_DOUBTED + 1).collect();
    if dead_ends.is_empty() || dead_ends.len() > MOST_DOUBTED {
        return;
    }
    let others: Lexicon =
        automaton.states().filter(|state| !is_dead_end(state)).map(|state| names.get(state)).collect();
    for state in dead_ends {
        let Some(meant) = states_in(names.get(state), &others) else { continue };
        let places = graph.written.iter().filter(|written| written.target == state).map(|written| written.target_span);
        let mut edits: Vec<Edit> = places.map(|place| Edit::new(place, meant.clone())).collect();
        edits.dedup_by_key(|edit| edit.span);
        let Some(first) = edits.first().map(|edit| edit.span).filter(|first| !first.of(reader.text).starts_with('"'))
        else {
            continue;
        };
        let message = format!(
            "{} is read as a new state, and not as {}; if it is one, quote or declare it",
            cite(names.get(state)),
            cite(&meant)
        );
        reader.findings.add(doubt(first, message).with_fixes([Fix { title: format!("Change to {meant}"), edits }]));
    }
}

/// The `and` of `final: p and q`, if it never stands anywhere but between two states.
fn conjunction(reader: &mut Reader, word: &str) {
    let text = reader.text;
    let mut states: Vec<Span> =
        reader.mentions.list.iter().filter(|mention| mention.role == Role::State).map(|state| state.span).collect();
    states.sort_unstable();
    states.dedup();
    let as_comma = |at: usize| {
        let gap = Span { start: states.get(at.checked_sub(1)?)?.end, end: states.get(at + 1)?.start };
        (gap.of(text).trim_start_matches(',').trim_matches(' ') == word).then(|| Edit::new(gap, ", "))
    };
    let mut places = (0..states.len()).filter(|&at| states[at].of(text) == word).peekable();
    let Some((&first, edits)) = places.peek().copied().map(|at| &states[at]).zip(places.map(as_comma).collect()) else {
        return;
    };
    let found = doubt(first, format!("{} is read as a state; a list of states has only commas", cite(word)));
    reader.findings.add(found.with_fixes([Fix { title: "Change to a comma".into(), edits }]));
}

/// The `known` states that `q0q1`, `[q0,q1]` or `qo` stands for, as a list.
fn states_in(name: &str, known: &Lexicon) -> Option<String> {
    let is_known = |name: &str| known.prefixes(name).any(|prefix| prefix == name);
    let with_digits = name.replace(['o', 'O'], "0").replace(['l', 'I'], "1");
    if is_known(&with_digits) {
        return Some(spell::state(&with_digits).into());
    }
    let (mut rest, mut members) = (name.trim_matches(['[', ']']), Vec::new());
    while !rest.is_empty() {
        let member = known.prefixes(rest).max_by_key(|prefix| prefix.len())?;
        rest = rest[member.len()..].trim_start_matches(',');
        if members.contains(&spell::state(member)) || members.len() > MOST_DOUBTED {
            return None;
        }
        members.push(spell::state(member));
    }
    // `10` beside `1` and `0` is the next number.
    (!members.is_empty() && name.contains(|c: char| !c.is_ascii_digit())).then(|| members.join(", "))
}
