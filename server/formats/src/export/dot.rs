//! Graphviz DOT, plain or with the marks of the live preview.

use std::fmt::Write;

use super::diagram::Diagram;
use super::layout::Oval;
use super::marks::Marks;
use crate::escape::xml;
use crate::subscript::Piece;

pub(super) fn write(diagram: &Diagram, marks: &Marks) -> String {
    let mut out = format!("digraph {} {{\n", quoted(diagram.title.as_deref().unwrap_or("automaton")));
    out.push_str("  rankdir=LR\n  node [shape=circle, margin=0.03]\n  edge [arrowsize=0.8]\n");
    // Graphviz starts its search at the first node, so the start arrows come first and stay on the left.
    for (state, node) in diagram.nodes.iter().enumerate().filter(|(_, node)| node.is_start) {
        _ = writeln!(out, "  \"start {state}\" [shape=none, label=\"\", width=0, height=0, class=\"start\"]");
        _ = writeln!(out, "  \"start {state}\" -> \"{}\" [id=\"start{state}\", class=\"start\"]", node.id);
    }
    for (state, node) in diagram.nodes.iter().enumerate() {
        let is_wide = !Oval::fits_circle(&node.label);
        let (is_unreachable, is_trap) = (marks.is_unreachable(state), marks.is_trap(state));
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
        _ = writeln!(out, ", id=\"s{state}\", class=\"{}\"]", marks.classes(diagram, state));
    }
    for arrow in &diagram.arrows {
        let (from, to) = (arrow.from, arrow.to);
        let look =
            if marks.is_choice(arrow) { " choice\", penwidth=2.5, tooltip=\"nondeterministic choice" } else { "" };
        let (source, target, label) = (&diagram.nodes[from].id, &diagram.nodes[to].id, lines(&arrow.label));
        _ = writeln!(
            out,
            "  \"{source}\" -> \"{target}\" [label={label}, id=\"e{from}-{to}\", class=\"transition{look}\"]"
        );
    }
    out + "}\n"
}

fn lines(lines: &[Vec<Piece>]) -> String {
    label(&lines.join(&Piece::plain("\n"))).replace('\n', "\\n")
}

pub(super) fn label(pieces: &[Piece]) -> String {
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
