//! A picture in SVG, black on white.

use std::fmt::Write;

use super::diagram::Diagram;
use super::layout::{LINE_HEIGHT, Layout, Oval, Point, START_ARROW, bezier};
use super::marks::Marks;
use crate::escape::xml;
use crate::subscript::Piece;

const HEAD_LENGTH: f64 = 8.0;
pub(super) const MARGIN: f64 = 8.0;
const RING_GAP: f64 = 3.0;

/// The tag that begins a picture of this size.
pub(super) fn opening(Point { x: width, y: height }: Point) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" \
         font-family=\"'Times New Roman', Times, 'Liberation Serif', serif\" font-size=\"15\" text-anchor=\"middle\">\n"
    )
}

pub(super) fn write(diagram: &Diagram, layout: &Layout, marks: &Marks) -> String {
    let frame = layout.bounds.grown(MARGIN);
    let (width, height) = (frame.size().x.ceil(), frame.size().y.ceil());
    let mut out = opening(Point::new(width, height));
    if let Some(title) = &diagram.title {
        _ = writeln!(out, "  <title>{}</title>", xml(title));
    }
    _ = writeln!(out, "  <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>");
    for (arrow, route) in diagram.arrows.iter().zip(&layout.routes) {
        let curve = route.curve.iter().map(|&point| point - frame.min).collect();
        let (line, label) = (arrow_line(curve), lines(&arrow.label, route.label.center() - frame.min));
        let look = if marks.is_choice(arrow) { " choice\" stroke-width=\"2.5" } else { "" };
        _ = writeln!(out, "  <g id=\"e{}-{}\" class=\"transition{look}\">{line}{label}</g>", arrow.from, arrow.to);
    }
    for (state, (node, oval)) in diagram.nodes.iter().zip(&layout.ovals).enumerate() {
        let center = oval.center - frame.min;
        if node.is_start {
            let back = |length: f64| center - Point::new(oval.radii.x + length * START_ARROW, 0.0);
            let line = arrow_line([1.0, 0.7, 0.4, 0.0].map(back).to_vec());
            _ = writeln!(out, "  <g id=\"start{state}\" class=\"start\">{line}</g>");
        }
        _ = write!(out, "  <g id=\"s{state}\" class=\"{}\"", marks.classes(diagram, state));
        out.push_str(if marks.is_unreachable(state) { " stroke-dasharray=\"4 3\">" } else { ">" });
        for inset in [0.0, RING_GAP].into_iter().take(1 + usize::from(node.is_final)) {
            let oval = Oval { center, radii: oval.radii - Point::new(inset, inset) };
            let shape = if marks.is_trap(state) { octagon(oval) } else { ellipse(oval) };
            _ = write!(out, "<{shape} fill=\"white\" stroke=\"black\"/>");
        }
        _ = writeln!(out, "{}</g>", text(&node.label, center));
    }
    out + "</svg>\n"
}

fn pair(point: &Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}

fn ellipse(Oval { center: Point { x, y }, radii }: Oval) -> String {
    format!("ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{}\" ry=\"{}\"", radii.x, radii.y)
}

fn octagon(Oval { center, radii }: Oval) -> String {
    let side = 0.42;
    let half =
        [(1.0, side), (side, 1.0), (-side, 1.0), (-1.0, side)].map(|(x, y)| Point::new(x * radii.x, y * radii.y));
    let corners = [1.0, -1.0].map(|turn| half.map(|corner| pair(&(center + corner * turn))).join(" "));
    format!("polygon points=\"{}\"", corners.join(" "))
}

/// The head is a shape of its own, since word processors drop SVG markers.
fn arrow_line(curve: Vec<Point>) -> String {
    let tip = curve[curve.len() - 1];
    let segments = curve.windows(4).step_by(3).rev();
    let mut behind = segments.flat_map(|segment| (0..50).rev().map(|step| bezier(segment, f64::from(step) / 50.0)));
    let base = behind.find(|&point| (point - tip).length() >= HEAD_LENGTH * 0.8).unwrap_or(curve[0]);
    let back = (base - tip).unit() * HEAD_LENGTH;
    let wing = Point::new(-back.y, back.x) * 0.36;
    let head = [tip, tip + back + wing, tip + back * 0.75, tip + back - wing];
    format!(
        "<path d=\"M{} C{}\" fill=\"none\" stroke=\"black\"/><polygon points=\"{}\"/>",
        pair(&curve[0]),
        curve[1..].iter().map(pair).collect::<Vec<_>>().join(" "),
        head.iter().map(pair).collect::<Vec<_>>().join(" ")
    )
}

fn lines(lines: &[Vec<Piece>], center: Point) -> String {
    let drop = |index: usize| Point::new(0.0, (index as f64 - (lines.len() - 1) as f64 / 2.0) * LINE_HEIGHT);
    lines.iter().enumerate().map(|(index, line)| text(line, center + drop(index))).collect()
}

fn text(pieces: &[Piece], center: Point) -> String {
    sized_text(pieces, center, 11)
}

/// `low_size` is the font size of subscripts.
pub(super) fn sized_text(pieces: &[Piece], center: Point, low_size: u8) -> String {
    let mut out = format!("<text x=\"{:.1}\" y=\"{:.1}\">", center.x, center.y + 4.5);
    let mut was_low = false;
    for piece in pieces {
        let text = xml(&piece.text);
        match (piece.low, was_low) {
            (true, _) => _ = write!(out, "<tspan dy=\"3\" font-size=\"{low_size}\">{text}</tspan>"),
            (false, true) => _ = write!(out, "<tspan dy=\"-3\">{text}</tspan>"),
            (false, false) => out.push_str(&text),
        }
        was_low = piece.low;
    }
    out + "</text>"
}
