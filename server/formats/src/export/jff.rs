//! A JFLAP 7 machine, which JFLAP 8 opens too.

use std::collections::BTreeSet;
use std::fmt::Write;

use kleene_automata::EPSILON;
use kleene_syntax::cite;

use super::diagram::Diagram;
use super::layout::{self, Oval, Point, Rect};
use super::outputs::{Outputs, Word};
use super::{ExportError, Graphviz, Named, Subject, within_limit};
use crate::escape::{visible, xml};

const MARGIN: f64 = 80.0;
/// JFLAP stacks an arrow's labels, so it needs more room than our own pictures.
const STRETCH: f64 = 1.3;
const GRID: f64 = 120.0;
const INITIAL: &str = "\t\t\t<initial/>\n";

pub(super) fn write(subject: &Subject, graphviz: Graphviz) -> Result<String, ExportError> {
    let (Subject { named, outputs, .. }, automaton) = (*subject, subject.named.automaton);
    outputs.map_or(Ok(()), |outputs| check_strings(&named, outputs))?;
    // JFLAP has one start state, so any other number gets a new one before them.
    let new_start = (automaton.starts().len() != 1).then_some(automaton.state_count() as u32);
    let shift = Point::new(if new_start.is_some() { GRID } else { 0.0 }, 0.0);
    let places: Vec<Point> = places(subject, graphviz).into_iter().map(|place| place + shift).collect();
    let kind = outputs.map_or("fa", Outputs::kind);
    let mut out = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n\t<automaton>\n",
    );
    for state in automaton.states() {
        let is_start = new_start.is_none() && automaton.is_start(state);
        let output = field("output", outputs.and_then(|outputs| outputs.of_state(state)));
        let marks = [(is_start, INITIAL), (automaton.is_final(state), "\t\t\t<final/>\n"), (true, &output)];
        let marks: String = marks.iter().filter(|(applies, _)| *applies).map(|&(_, mark)| mark).collect();
        push_state(&mut out, state, (named.state)(state), places[state as usize], &marks);
        within_limit(out.len())?;
    }
    if let Some(id) = new_start {
        let mut name = String::from("start");
        while automaton.states().any(|state| (named.state)(state) == name) {
            name.push('\'');
        }
        let heights = automaton.starts().iter().map(|&state| places[state as usize].y);
        let place = Point::new(MARGIN, heights.sum::<f64>() / automaton.starts().len().max(1) as f64);
        push_state(&mut out, id, &name, place, INITIAL);
        automaton.starts().iter().for_each(|&state| push_transition(&mut out, id, "", state, None));
    }
    for state in automaton.states() {
        for edge in automaton.edges(state) {
            let label = match edge.label {
                EPSILON => "",
                symbol if outputs.is_some() => (named.symbol)(symbol),
                symbol => checked_symbol((named.symbol)(symbol))?,
            };
            // On a Moore machine too, since JFLAP overwrites the target's output with the transition's.
            let output = outputs.map(|outputs| outputs.of_step(state, edge.label));
            push_transition(&mut out, state, label, edge.target, output);
            within_limit(out.len())?;
        }
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

pub(super) fn caveat(subject: &Subject) -> Option<String> {
    let outputs = subject.outputs.map_or(&[][..], |outputs| outputs.alphabet);
    if used_symbols(&subject.named).any(|name| name == "λ") || outputs.contains(&"λ") {
        return Some("JFLAP 8 refuses the symbol `λ`; open this file in JFLAP 7, or use another symbol".into());
    }
    let long = outputs.iter().find(|name| name.chars().nth(1).is_some())?;
    Some(format!("JFLAP has no output alphabet, so {} is read back as one symbol for each character", cite(long)))
}

fn used_symbols<'a>(named: &Named<'a>) -> impl Iterator<Item = &'a str> {
    let automaton = named.automaton;
    let labels = automaton.states().flat_map(|state| automaton.edges(state)).map(|edge| edge.label);
    labels.filter(|&label| label != EPSILON).map(named.symbol)
}

/// JFLAP reads a longer label as a word and `[` as the start of a range.
fn checked_symbol(name: &str) -> Result<&str, ExportError> {
    let mut chars = name.chars();
    match (chars.next(), chars.next()) {
        (Some(only), None) if only != '[' && visible(only) == only => Ok(name),
        _ => Err(refusal(name)),
    }
}

/// In a machine with outputs a label is a string, which acts as one symbol unless another is its beginning.
fn check_strings(named: &Named, outputs: Outputs) -> Result<(), ExportError> {
    let inputs = Vec::from_iter(used_symbols(named).collect::<BTreeSet<_>>());
    let overlapping = inputs.windows(2).find(|pair| pair[1].starts_with(pair[0])).map(|pair| &pair[1]);
    let unprintable = inputs.iter().chain(outputs.alphabet).find(|name| name.contains(|c| visible(c) != c));
    overlapping.or(unprintable).map_or(Ok(()), |name| Err(refusal(name)))
}

fn refusal(symbol: &str) -> ExportError {
    ExportError::NotAJflapSymbol(symbol.chars().map(visible).collect())
}

/// The diagram's places, or a square grid if there are too many states for a diagram.
pub(super) fn places(subject: &Subject, graphviz: Graphviz) -> Vec<Point> {
    let margin = Point::new(MARGIN, MARGIN);
    let Ok(diagram) = Diagram::new(subject) else {
        let count = subject.named.automaton.state_count();
        let side = count.isqrt() + 1;
        let place = |index: usize| Point::new((index % side) as f64, (index / side) as f64) * GRID + margin;
        return (0..count).map(place).collect();
    };
    let layout = layout::arrange(&diagram, graphviz);
    let centers = layout.ovals.iter().map(|oval| oval.center);
    if !diagram.is_pinned() {
        return centers.map(|center| (center - layout.bounds.min) * STRETCH + margin).collect();
    }
    // The places of a JFLAP file go back as they came. Others move only if JFLAP would cut them off.
    let corner = Rect::enclosing(centers.clone()).min;
    let shift = |least: f64| if least < Oval::RADIUS { MARGIN - least } else { 0.0 };
    centers.map(|center| center + Point::new(shift(corner.x), shift(corner.y))).collect()
}

pub(super) fn push_state(out: &mut String, id: u32, name: &str, place: Point, marks: &str) {
    let (name, x, y) = (xml(name), place.x.round(), place.y.round());
    _ = writeln!(out, "\t\t<state id=\"{id}\" name=\"{name}\">\n\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>");
    _ = writeln!(out, "{marks}\t\t</state>");
}

fn push_transition(out: &mut String, from: u32, label: &str, to: u32, output: Option<Word>) {
    let fields = element("read", label) + &field("transout", output);
    _ = writeln!(out, "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n{fields}\t\t</transition>");
}

fn field(tag: &str, output: Option<Word>) -> String {
    output.map(|word| element(tag, &word.names().collect::<String>())).unwrap_or_default()
}

pub(super) fn element(tag: &str, text: &str) -> String {
    if text.is_empty() { format!("\t\t\t<{tag}/>\n") } else { format!("\t\t\t<{tag}>{}</{tag}>\n", xml(text)) }
}
