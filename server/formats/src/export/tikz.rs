//! A `tikzpicture` for the `automata` library, written as a person would write it.

use std::fmt::Write;

use super::diagram::{Arrow, Diagram};
use super::layout::{Layout, Oval, Point, Route, Shape, UNITS_PER_CM};
use crate::escape::latex_pieces;
use crate::subscript::Piece;

const PREAMBLE: &str = r"\usepackage{amsmath, tikz} \usetikzlibrary{automata, arrows.meta, shapes.geometric}";
/// A larger picture is shrunk to the largest font at which it fits a page, and zoomed out if none does. This is the
/// text of an `article` less the indentation of a paragraph.
pub(super) const PAGE_CM: Point = Point::new(11.55, 19.0);
const FONTS: [(f64, &str); 4] = [(1.0, ""), (0.9, "small"), (0.8, "footnotesize"), (0.7, "scriptsize")];
/// TeX cannot compute with much larger pictures.
const LARGEST_CM: f64 = 500.0;
const SIDES: [&str; 8] = ["right", "above right", "above", "above left", "left", "below left", "below", "below right"];

/// From the layout's units to the picture's centimetres.
struct Frame {
    origin: Point,
    scale: f64,
}

impl Frame {
    fn place(&self, point: Point) -> String {
        let point = (point - self.origin) * (self.scale / UNITS_PER_CM);
        format!("({}, {})", number(point.x), number(-point.y))
    }
}

fn number(value: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (value * 100.0).round() / 100.0 + 0.0
}

pub(super) fn write(diagram: &Diagram, layout: &Layout) -> String {
    let bounds = layout.bounds.grown(4.0);
    let size = bounds.size() * (1.0 / UNITS_PER_CM);
    let fits = |scale: f64| size.x * scale <= PAGE_CM.x && size.y * scale <= PAGE_CM.y;
    let (scale, font) = FONTS.into_iter().find(|&(scale, _)| fits(scale)).unwrap_or(FONTS[3]);
    let scale = scale.min(LARGEST_CM / size.length());
    let first = diagram.nodes.iter().position(|node| node.is_start).unwrap_or(0);
    let frame = Frame { origin: layout.ovals.get(first).map_or(Point::default(), |oval| oval.center), scale };
    let diameter = layout.ovals.first().map_or(2.0 * Oval::RADIUS, |oval| 2.0 * oval.radii.y);
    let mut out = format!("% In the preamble: {PREAMBLE}\n");
    let zoom = (PAGE_CM.x / size.x).min(PAGE_CM.y / size.y) / scale;
    if zoom < 1.0 {
        _ = writeln!(out, "\\scalebox{{{zoom:.3}}}{{%");
    }
    _ = write!(
        out,
        "\\begin{{tikzpicture}}[->, >=Stealth, semithick, initial text=, inner sep=2pt,\n    \
         every state/.style={{minimum size={}cm, inner sep=0pt}},\n    \
         accepting/.style={{double, double distance=1.5pt, outer sep=1.3pt}}",
        number(diameter * scale / UNITS_PER_CM)
    );
    if !font.is_empty() {
        _ = write!(out, ", font=\\{font}");
    }
    out.push_str("]\n");
    if !fits(1.5) {
        // TikZ would count the curves' control points too, for which the page has no room.
        _ = writeln!(out, "  \\useasboundingbox {} rectangle {};", frame.place(bounds.min), frame.place(bounds.max));
    }
    for (node, oval) in diagram.nodes.iter().zip(&layout.ovals) {
        let start = if node.is_start { ", initial" } else { "" };
        let accepting = if node.is_final { ", accepting" } else { "" };
        _ = write!(out, "  \\node[state{start}{accepting}");
        if oval.radii.x > oval.radii.y {
            // TikZ would draw the ellipse round the corners of the text, and so much wider.
            let width = number(2.0 * oval.radii.x * scale / UNITS_PER_CM);
            _ = write!(out, ", ellipse, minimum width={width}cm, inner xsep=-{}cm", number(width / 7.0));
        }
        _ = writeln!(out, "] ({}) at {} {{${}$}};", node.id, frame.place(oval.center), latex_pieces(&node.label));
    }
    for (arrow, route) in diagram.arrows.iter().zip(&layout.routes) {
        _ = writeln!(out, "  {};", edge(diagram, arrow, route, &frame));
    }
    out + if zoom < 1.0 { "\\end{tikzpicture}}\n" } else { "\\end{tikzpicture}\n" }
}

fn edge(diagram: &Diagram, arrow: &Arrow, route: &Route, frame: &Frame) -> String {
    let (from, to) = (&diagram.nodes[arrow.from].id, &diagram.nodes[arrow.to].id);
    let line = |line: &Vec<Piece>| {
        format!("${}$", latex_pieces(line).replace(",\\ ", ", ").replace("\\ \\rightarrow\\ ", " \\rightarrow "))
    };
    let label = arrow.label.iter().map(line).collect::<Vec<_>>().join(" \\\\ ");
    let is_stacked = arrow.label.len() > 1;
    let (share, side) = route.label_place;
    let side = SIDES[side as usize / 45];
    let shape = match route.shape {
        Shape::Spline => {
            let segments = route.curve[1..].chunks(3).map(|points| {
                let [a, b, end] = [0, 1, 2].map(|index| frame.place(points[index]));
                format!("\n    .. controls {a} and {b} .. {end}")
            });
            let segments: String = segments.collect();
            let without_end = segments.rsplit_once(" .. ").map_or("", |(start, _)| start);
            let place = frame.place(route.label.center());
            let align = if is_stacked { "[align=center]" } else { "" };
            return format!("\\draw ({from}){without_end} .. ({to}); \\node{align} at {place} {{{label}}}");
        }
        Shape::Arc(0) => String::new(),
        Shape::Arc(bend) => format!("[bend {}={}]", if bend > 0 { "left" } else { "right" }, bend.abs()),
        Shape::Loop(way) if way % 90 == 0 => format!("[loop {}]", SIDES[way as usize / 45]),
        Shape::Loop(way) => format!("[out={}, in={}, loop]", way + 15, way - 15),
    };
    let position = if share == 0.5 { String::new() } else { format!(", pos={share}") };
    let align = if is_stacked { ", align=center" } else { "" };
    format!("\\path ({from}) edge{shape} node[{side}{position}{align}] {{{label}}} ({to})")
}
