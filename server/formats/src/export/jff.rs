//! A JFLAP 7 automaton, which JFLAP 8 opens too.

use std::fmt::Write;

use kleene_automata::EPSILON;

use super::diagram::Diagram;
use super::layout::{self, Point};
use super::{ExportError, Graphviz, Named, within_limit};
use crate::escape::{visible, xml};

const MARGIN: f64 = 80.0;
/// JFLAP stacks an arrow's labels, so it needs more room than our own pictures.
const STRETCH: f64 = 1.3;
const GRID: f64 = 120.0;

pub(super) fn write(named: &Named, graphviz: Graphviz) -> Result<String, ExportError> {
    let automaton = named.automaton;
    // JFLAP has one start state, so any other number gets a new one before them.
    let new_start = (automaton.starts().len() != 1).then_some(automaton.state_count() as u32);
    let shift = Point::new(MARGIN + if new_start.is_some() { GRID } else { 0.0 }, MARGIN);
    let places: Vec<Point> = places(named, graphviz).into_iter().map(|place| place + shift).collect();
    let mut out = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    for state in automaton.states() {
        let is_start = new_start.is_none() && automaton.is_start(state);
        push_state(&mut out, state, (named.state)(state), places[state as usize], is_start, automaton.is_final(state));
        within_limit(out.len())?;
    }
    if let Some(id) = new_start {
        let mut name = String::from("start");
        while automaton.states().any(|state| (named.state)(state) == name) {
            name.push('\'');
        }
        let heights = automaton.starts().iter().map(|&state| places[state as usize].y);
        let place = Point::new(MARGIN, heights.sum::<f64>() / automaton.starts().len().max(1) as f64);
        push_state(&mut out, id, &name, place, true, false);
        automaton.starts().iter().for_each(|&state| push_transition(&mut out, id, "", state));
    }
    for state in automaton.states() {
        for edge in automaton.edges(state) {
            let label = if edge.label == EPSILON { "" } else { checked_symbol((named.symbol)(edge.label))? };
            push_transition(&mut out, state, label, edge.target);
        }
        within_limit(out.len())?;
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

pub(super) fn caveat(named: &Named) -> Option<String> {
    let automaton = named.automaton;
    let mut labels = automaton.states().flat_map(|state| automaton.edges(state)).map(|edge| edge.label);
    let has_lambda = labels.any(|label| label != EPSILON && (named.symbol)(label) == "λ");
    has_lambda.then(|| "JFLAP 8 refuses the symbol `λ`; open this file in JFLAP 7, or use another symbol".into())
}

/// JFLAP reads a longer label as a word and `[` as the start of a range.
fn checked_symbol(name: &str) -> Result<&str, ExportError> {
    let mut chars = name.chars();
    match (chars.next(), chars.next()) {
        (Some(only), None) if only != '[' && visible(only) == only => Ok(name),
        _ => Err(ExportError::NotAJflapSymbol(name.chars().map(visible).collect())),
    }
}

/// The diagram's places, or a square grid if there are too many states for a diagram.
fn places(named: &Named, graphviz: Graphviz) -> Vec<Point> {
    let Ok(diagram) = Diagram::new(named) else {
        let count = named.automaton.state_count();
        let side = count.isqrt() + 1;
        return (0..count).map(|index| Point::new((index % side) as f64, (index / side) as f64) * GRID).collect();
    };
    let layout = layout::arrange(&diagram, graphviz);
    layout.ovals.iter().map(|oval| (oval.center - layout.bounds.min) * STRETCH).collect()
}

fn push_state(out: &mut String, id: u32, name: &str, place: Point, is_start: bool, is_final: bool) {
    let (name, x, y) = (xml(name), place.x.round(), place.y.round());
    let start = if is_start { "\t\t\t<initial/>\n" } else { "" };
    let accepting = if is_final { "\t\t\t<final/>\n" } else { "" };
    _ = writeln!(out, "\t\t<state id=\"{id}\" name=\"{name}\">\n\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>");
    _ = writeln!(out, "{start}{accepting}\t\t</state>");
}

fn push_transition(out: &mut String, from: u32, label: &str, to: u32) {
    let read = if label.is_empty() { "<read/>".to_owned() } else { format!("<read>{}</read>", xml(label)) };
    _ = writeln!(
        out,
        "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n\t\t\t{read}\n\t\t</transition>"
    );
}
