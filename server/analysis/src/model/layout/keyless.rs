//! A five-tuple as bare lines: the states, the symbols, the start state, the final states and the transitions.

use kleene_syntax::{Braces, Edit, Fix, Span, values};
use rustc_hash::FxHashSet;

use super::{Body, unknown};
use crate::Diagnostic;

pub(super) fn diagnose(body: &Body) -> Option<Diagnostic> {
    let text = body.text;
    if !body.keys.is_empty() {
        return None;
    }
    let words = |line: Span| {
        values(text, &[line], Braces::Set)
            .ok()
            .map(|atoms| atoms.iter().map(|atom| atom.span.of(text)).collect::<Vec<_>>())
    };
    let mut lines = body.lines();
    let (first, second) = (lines.next()?, lines.next()?);
    let (states, symbols): (FxHashSet<&str>, _) = (words(first)?.into_iter().collect(), words(second)?);
    let mut sets = Vec::new();
    for line in lines {
        let starts_with_state =
            line.of(text).split(|c| !kleene_syntax::words::is_name_char(c)).take(3).any(|word| states.contains(word));
        match words(line).filter(|words| words.iter().all(|word| states.contains(word))) {
            // Where states and symbols are both numbers, a transition looks like three states.
            Some(words) if words.len() != 3 || !symbols.contains(&words[1]) => sets.push((line, words.len())),
            _ if starts_with_state => {}
            _ => return None,
        }
    }
    let (start, finals) = match sets[..] {
        [(finals, 2..), (start, 1)] | [(start, _), (finals, _)] => (start, finals),
        _ => return None,
    };
    let keys = [(first, "states: "), (second, "alphabet: "), (start, "start: "), (finals, "final: ")];
    let edits = keys.into_iter().map(|(line, key)| Edit::new(Span::at(line.start), key)).collect();
    let message = "this looks like an automaton without keys: the states, the symbols, the start state and the final states, each on a line";
    Some(unknown(first, message).with_fixes([Fix { title: "Add the keys".into(), edits }]))
}
