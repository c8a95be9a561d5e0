//! Twenty classroom automata are drawn without overlaps, with and without Graphviz.

use kleene_formats::export::Format;
use roxmltree::Node;

use crate::Sample;
use crate::tools::{have, pdflatex, scratch};

type Point = (f64, f64);

fn number(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

fn points_along(path: Node) -> Vec<Point> {
    let numbers: Vec<f64> =
        path.attribute("d").unwrap().split([' ', ',', 'M', 'C']).filter_map(|n| n.parse().ok()).collect();
    let at = |p: &[f64], t: f64| {
        let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        (0..4).fold((0.0, 0.0), |(x, y), i| (x + weights[i] * p[2 * i], y + weights[i] * p[2 * i + 1]))
    };
    numbers
        .windows(8)
        .step_by(6)
        .flat_map(|segment| (0..=60).map(move |step| at(segment, f64::from(step) / 60.0)))
        .collect()
}

/// What overlaps in a picture, judged from its SVG alone.
fn overlaps(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let all = |tag: &'static str| document.descendants().filter(move |node| node.has_tag_name(tag));
    let id = |node: Node| node.parent().unwrap().attribute("id").unwrap().to_owned();
    let in_state = |state: Node, (x, y): Point| {
        ((x - number(state, "cx")) / (number(state, "rx") - 1.5))
            .hypot((y - number(state, "cy")) / (number(state, "ry") - 1.5))
            < 1.0
    };
    let middle = |label: Node| (number(label, "x"), number(label, "y") - 4.0);
    let half_width = |label: Node| 2.8 * label.text().unwrap_or_default().chars().count() as f64;
    let in_label = |label: Node, (x, y): Point| {
        (x - middle(label).0).abs() < half_width(label) && (y - middle(label).1).abs() < 4.5
    };
    let labels: Vec<Node> = all("text").filter(|&label| id(label).starts_with('e')).collect();
    let mut found = Vec::new();
    for path in all("path") {
        let points = points_along(path);
        let states = all("ellipse").filter(|&state| points.iter().any(|&point| in_state(state, point)));
        let labels = labels.iter().copied().filter(|&label| points.iter().any(|&point| in_label(label, point)));
        found.extend(
            states.chain(labels).map(|other| format!("{} crosses the shape or text of {}", id(path), id(other))),
        );
    }
    for &label in &labels {
        let ends = [-1.0, 0.0, 1.0].map(|side| (middle(label).0 + side * half_width(label), middle(label).1));
        let states = all("ellipse").filter(|&state| ends.iter().any(|&end| in_state(state, end)));
        let others =
            labels.iter().copied().filter(|&other| other != label && ends.iter().any(|&end| in_label(other, end)));
        found.extend(states.chain(others).map(|other| format!("the label of {} is on {}", id(label), id(other))));
    }
    found
}

fn draw_classroom(name: &str, with_dot: bool) {
    let mut pages = String::new();
    let mut faults = Vec::new();
    for (index, sample) in Sample::classroom().enumerate() {
        let svg = sample.try_export(Format::Svg, with_dot).unwrap();
        std::fs::write(scratch(&format!("{name}-{index:02}.svg")), &svg).unwrap();
        faults.extend(overlaps(&svg).into_iter().map(|fault| format!("{}: {fault}", sample.title)));
        pages += &(sample.try_export(Format::Tikz, with_dot).unwrap() + "\n\\bigskip\n\n");
    }
    if have("pdflatex", "-version") {
        pdflatex(name, &pages);
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn classroom_automata_have_no_overlaps_with_the_embedded_layout() {
    draw_classroom("embedded", false);
}

#[test]
fn classroom_automata_have_no_overlaps_with_graphviz() {
    if have("dot", "-V") {
        draw_classroom("graphviz", true);
    }
}

#[test]
fn the_judge_sees_an_overlap() {
    let svg = Sample::parse("M / p / r / p a q, q a r").export(Format::Svg).replace("rx=\"18\"", "rx=\"60\"");
    assert!(overlaps(&svg).iter().any(|fault| fault.starts_with("e0-1 crosses")));
}

#[test]
fn large_automata_are_drawn_whole_and_the_same_each_time() {
    for (states, symbols) in [(25, 2), (300, 4)] {
        let sample = Sample::random(states, symbols);
        let svg = sample.export(Format::Svg);
        std::fs::write(scratch(&format!("random-{states}.svg")), &svg).unwrap();
        assert_eq!(svg.matches("class=\"state").count(), states);
        assert!(!svg.contains("NaN") && svg == sample.export(Format::Svg));
    }
}

#[test]
fn dense_automata_follow_the_routes_of_the_layout_without_overlaps() {
    for with_dot in [false, true].into_iter().filter(|&with_dot| !with_dot || have("dot", "-V")) {
        let sample = Sample::random(11, 5);
        let svg = sample.try_export(Format::Svg, with_dot).unwrap();
        std::fs::write(scratch(&format!("dense-{with_dot}.svg")), &svg).unwrap();
        assert!(svg.split(" d=\"").any(|path| path.split('"').next().unwrap().matches(',').count() > 4), "only arcs");
        assert_eq!(overlaps(&svg), Vec::<String>::new());
    }
}
