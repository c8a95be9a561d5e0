//! What may be typed on a line of an automaton. The line is parsed with a marker at the cursor, and some likely ending.

use kleene_syntax::{Atom, Braces, Order, Span, Transition};

use crate::kinds::cursor::{Cursor, Expected, Wanted};

const MARKER: &str = "cursor0";
const ENDINGS: [&str; 12] = ["", " -> q", ", a) = q", ") = q", ")", "}", "})", "⟩", ", q⟩", ", a, q⟩", " : a", "-> q"];
const LABELS: [Wanted; 3] = [Wanted::Symbols, Wanted::Signs("εΣ"), Wanted::Words(&["other"])];
pub(crate) const TARGETS: [Wanted; 2] = [Wanted::States, Wanted::Signs("∅")];

pub(crate) fn in_automaton(cursor: &Cursor) -> Expected {
    let typed = cursor.before.of(cursor.text);
    if cursor.is_in_header {
        Expected::default()
    } else if cursor.starts_line() {
        Expected::of(&[Wanted::States, Wanted::Signs("δ")])
    } else if typed.contains('|') {
        Expected::of(if cursor.lines.has_row_before(cursor.before.start) { &TARGETS } else { &LABELS })
    } else {
        ENDINGS
            .iter()
            .find_map(|ending| at_marker(&format!("{typed}{MARKER}{ending}")))
            .unwrap_or(Expected::of(&LABELS))
    }
}

fn at_marker(line: &str) -> Option<Expected> {
    let mut parsed = Transition::default();
    let last = kleene_syntax::split_transitions(line, Span::new(0, line.len())).last()?;
    [Braces::Set, Braces::Name].into_iter().find(|&braces| parsed.parse(line, last, braces).is_ok())?;
    let is_marker = |atom: &Atom| atom.span.of(line).ends_with(MARKER);
    Some(match parsed.order {
        _ if is_marker(&parsed.source) => Expected::of(&[Wanted::States]),
        // In `p a q`, with no arrow yet, another symbol may come as well as the target.
        Order::Bare => Expected::of(&[&LABELS[..], &[Wanted::States]].concat()),
        Order::Known | Order::Equals if parsed.targets.iter().any(is_marker) => Expected::of(&TARGETS),
        Order::Known | Order::Equals => Expected::of(&LABELS),
    })
}
