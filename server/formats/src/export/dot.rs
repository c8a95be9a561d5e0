//! Graphviz DOT, plain or with the marks of the live preview.

use std::fmt::Write;

use kleene_automata::{EPSILON, fa};

use super::Subject;
use super::diagram::Diagram;
use super::layout::Oval;
use crate::escape::xml;
use crate::subscript::Piece;

/// With `marked`, the faults of that machine are drawn too.
pub(super) fn write(diagram: &Diagram, marked: Option<&Subject>) -> String {
    let marks = marked.map(Marks::new);
    let mut out = format!("digraph {} {{\n", quoted(diagram.title.as_deref().unwrap_or("automaton")));
    out.push_str("  rankdir=LR\n  node [shape=circle, margin=0.03]\n  edge [arrowsize=0.8]\n");
    // Graphviz starts its search at the first node, so the start arrows come first and stay on the left.
    for (state, node) in diagram.nodes.iter().enumerate().filter(|(_, node)| node.is_start) {
        _ = writeln!(out, "  \"start {state}\" [shape=none, label=\"\", width=0, height=0, class=\"start\"]");
        _ = writeln!(out, "  \"start {state}\" -> \"{}\" [id=\"start{state}\", class=\"start\"]", node.id);
    }
    for (state, node) in diagram.nodes.iter().enumerate() {
        let is_wide = !Oval::fits_circle(&node.label);
        let is_unreachable = marks.as_ref().is_some_and(|marks| !marks.reachable[state]);
        let is_trap = marks.as_ref().is_some_and(|marks| marks.reachable[state] && !marks.productive[state]);
        let has_choice = marks.as_ref().is_some_and(|marks| marks.choices.iter().any(|&(from, _)| from == state));
        let classes =
            [(node.is_final, " final"), (is_unreachable, " unreachable"), (is_trap, " trap"), (has_choice, " choice")];
        let classes: String = classes.iter().filter(|(applies, _)| *applies).map(|&(_, class)| class).collect();
        _ = write!(out, "  \"{}\" [label={}", node.id, label(&node.label));
        out.push_str(match (is_trap, is_wide, node.is_final) {
            (true, ..) => ", shape=octagon, width=0.5, tooltip=\"trap state\"",
            (_, true, true) => ", shape=ellipse, peripheries=2",
            (_, true, false) => ", shape=ellipse",
            (_, false, true) => ", shape=doublecircle",
            (_, false, false) => "",
        });
        if is_unreachable {
            out.push_str(", style=dashed, tooltip=\"unreachable state\"");
        }
        _ = writeln!(out, ", id=\"s{state}\", class=\"state{classes}\"]");
    }
    for arrow in &diagram.arrows {
        let (from, to) = (arrow.from, arrow.to);
        let is_choice = marks.as_ref().is_some_and(|marks| marks.choices.binary_search(&(from, to)).is_ok());
        let look = if is_choice { " choice\", penwidth=2.5, tooltip=\"nondeterministic choice" } else { "" };
        let (source, target, label) = (&diagram.nodes[from].id, &diagram.nodes[to].id, label(&arrow.label));
        _ = writeln!(
            out,
            "  \"{source}\" -> \"{target}\" [label={label}, id=\"e{from}-{to}\", class=\"transition{look}\"]"
        );
    }
    out + "}\n"
}

struct Marks {
    reachable: Vec<bool>,
    productive: Vec<bool>,
    /// The sorted arrows that are on ε, or share a symbol with another from their source.
    choices: Vec<(usize, usize)>,
}

impl Marks {
    fn new(subject: &Subject) -> Self {
        let automaton = subject.named.automaton;
        let mut choices = Vec::new();
        for state in automaton.states() {
            let groups = automaton.edges(state).chunk_by(|a, b| a.label == b.label);
            let edges = groups.filter(|group| group.len() > 1 || group[0].label == EPSILON).flatten();
            choices.extend(edges.map(|edge| (state as usize, edge.target as usize)));
        }
        choices.sort_unstable();
        choices.dedup();
        // A machine with outputs has no final state to reach, so none of its states is a trap.
        let productive =
            if subject.outputs.is_some() { vec![true; automaton.state_count()] } else { fa::co_reachable(automaton) };
        Self { reachable: fa::reachable(automaton), productive, choices }
    }
}

fn label(pieces: &[Piece]) -> String {
    if let Some(text) = pieces.iter().map(Piece::unicode).collect::<Option<String>>() {
        return quoted(&text);
    }
    let html = pieces.iter().map(|piece| match piece.unicode() {
        Some(text) => xml(&text).replace('\\', "\\\\").replace(']', "&#93;"),
        None => format!("<sub>{}</sub>", piece.text),
    });
    format!("<{}>", html.collect::<String>())
}

/// Graphviz reads entities and backslash escapes in a label.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
