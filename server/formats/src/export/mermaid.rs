//! A Mermaid flowchart, since Mermaid's state diagrams have no double circles.

use std::fmt::Write;

use super::diagram::Diagram;
use crate::subscript::Piece;

/// Mermaid's default `maxEdges`, which only the page that shows a diagram can raise.
const MOST_EDGES: usize = 500;

/// Why Mermaid will not draw this diagram.
pub(super) fn caveat(diagram: &Diagram) -> Option<String> {
    let edges = diagram.arrows.len() + diagram.nodes.iter().filter(|node| node.is_start).count();
    (edges > MOST_EDGES).then(|| {
        format!(
            "this diagram has {edges} edges, and Mermaid refuses more than {MOST_EDGES} unless its `maxEdges` is raised; \
             export it as `svg` or `dot` instead"
        )
    })
}

pub(super) fn write(diagram: &Diagram) -> String {
    let mut out = String::from("flowchart LR\n");
    if let Some(caveat) = caveat(diagram) {
        _ = writeln!(out, "  %% {caveat}");
    }
    for (state, _) in diagram.nodes.iter().enumerate().filter(|(_, node)| node.is_start) {
        _ = writeln!(out, "  start{state}[\" \"]:::hidden --> s{state}");
    }
    for (state, node) in diagram.nodes.iter().enumerate() {
        let (open, close) = if node.is_final { ("(((", ")))") } else { ("((", "))") };
        _ = writeln!(out, "  s{state}{open}\"{}\"{close}", label(&node.label));
    }
    for arrow in &diagram.arrows {
        let lines: Vec<String> = arrow.label.iter().map(|line| label(line)).collect();
        _ = writeln!(out, "  s{} -->|\"{}\"| s{}", arrow.from, lines.join("<br>"), arrow.to);
    }
    out + "  classDef hidden fill:none,stroke:none\n"
}

/// Labels are read as Markdown and HTML, so punctuation goes as entity codes.
pub(super) fn label(pieces: &[Piece]) -> String {
    let mut out = String::new();
    for piece in pieces {
        let Some(text) = piece.unicode() else {
            _ = write!(out, "<sub>{}</sub>", piece.text);
            continue;
        };
        for c in text.chars() {
            if c.is_ascii_punctuation() && !matches!(c, ',' | '\'' | '{' | '}') {
                _ = write!(out, "#{};", c as u32);
            } else {
                out.push(c);
            }
        }
    }
    if out.is_empty() { " ".to_owned() } else { out }
}
