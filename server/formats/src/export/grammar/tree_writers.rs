//! A parse tree in each format of pictures.

use std::fmt::Write;

use super::tree::Tree;
use crate::escape::latex_pieces;
use crate::export::layout::UNITS_PER_CM;
use crate::export::{dot, mermaid, svg, tikz};

/// How far a branch ends from the middle of a label.
const CLEARANCE: f64 = 11.0;

pub(super) fn svg(tree: &Tree, has_background: bool) -> String {
    let mut out = svg::opening(tree.size) + "  <title>Parse tree</title>\n";
    if has_background {
        _ = writeln!(out, "  <rect width=\"{}\" height=\"{}\" fill=\"white\"/>", tree.size.x, tree.size.y);
    }
    for (parent, child) in tree.branches() {
        let (from, to) = (tree.nodes[parent].center, tree.nodes[child].center);
        let line = format!("M{:.1},{:.1} L{:.1},{:.1}", from.x, from.y + CLEARANCE, to.x, to.y - CLEARANCE);
        _ = writeln!(out, "  <path class=\"branch\" d=\"{line}\" fill=\"none\" stroke=\"black\"/>");
    }
    for node in &tree.nodes {
        let look = if node.class == "terminal" { " font-weight=\"bold\"" } else { "" };
        _ = writeln!(out, "  <g class=\"{}\"{look}>{}</g>", node.class, svg::sized_text(&node.label, node.center, 12));
    }
    out + "</svg>\n"
}

pub(super) fn tikz(tree: &Tree) -> String {
    let size = tree.size * (1.0 / UNITS_PER_CM);
    // The places are shrunk here, since TeX cannot compute with lengths of several metres.
    let zoom = (tikz::PAGE_CM.x / size.x).min(tikz::PAGE_CM.y / size.y).min(1.0);
    let shrunk = if zoom < 1.0 { format!(", scale={zoom:.4}") } else { String::new() };
    let mut out = format!(
        "% In the preamble: \\usepackage{{amsmath, tikz}}\n\\begin{{tikzpicture}}[line width={:.3}pt,\n    \
         every node/.style={{inner sep=2pt, text height=1.6ex, text depth=0.3ex{shrunk}}}]\n",
        0.6 * zoom
    );
    for (index, node) in tree.nodes.iter().enumerate() {
        let place = (node.center - tree.nodes[0].center) * (zoom / UNITS_PER_CM);
        let [x, y] = [place.x, -place.y].map(|value| (value * 1000.0).round() / 1000.0 + 0.0);
        _ = write!(out, "  \\node (n{index}) at ({x}, {y}) {{${}$}};", latex_pieces(&node.label));
        node.parent.iter().for_each(|parent| _ = write!(out, " \\draw (n{parent}.south) -- (n{index}.north);"));
        out.push('\n');
    }
    out + "\\end{tikzpicture}\n"
}

pub(super) fn dot(tree: &Tree) -> String {
    let mut out = String::from("digraph \"parse tree\" {\n  ordering=out\n  ranksep=0.3\n");
    out.push_str("  node [shape=plaintext, margin=0.03, width=0, height=0]\n  edge [arrowhead=none]\n");
    for (index, node) in tree.nodes.iter().enumerate() {
        _ = writeln!(out, "  n{index} [label={}, class=\"{}\"]", dot::label(&node.label), node.class);
    }
    tree.branches().for_each(|(parent, child)| _ = writeln!(out, "  n{parent} -> n{child}"));
    out + "}\n"
}

pub(super) fn mermaid(tree: &Tree) -> String {
    let mut out = String::from("flowchart TD\n");
    for (index, node) in tree.nodes.iter().enumerate() {
        _ = writeln!(out, "  n{index}[\"{}\"]", mermaid::label(&node.label));
    }
    tree.branches().for_each(|(parent, child)| _ = writeln!(out, "  n{parent} --- n{child}"));
    out + "  classDef default fill:none,stroke:none\n"
}
