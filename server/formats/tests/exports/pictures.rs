//! Twenty classroom automata are drawn without overlaps, with and without Graphviz.

use kleene_formats::export::{self, Format, Subject};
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

fn assert_fits_the_page(name: &str, pages: &str) {
    pdflatex(name, pages);
    let log = std::fs::read(scratch(name).with_extension("log")).unwrap();
    assert_eq!(String::from_utf8_lossy(&log).lines().find(|line| line.starts_with("Overfull")), None);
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
        assert_fits_the_page(name, &pages);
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
        let sample = Sample::random(17, 5);
        let svg = sample.try_export(Format::Svg, with_dot).unwrap();
        std::fs::write(scratch(&format!("dense-{with_dot}.svg")), &svg).unwrap();
        assert!(svg.split(" d=\"").any(|path| path.split('"').next().unwrap().matches(',').count() > 4), "only arcs");
        assert_eq!(overlaps(&svg), Vec::<String>::new());
    }
}

/// Half of a screen of 1366 by 768 pixels has 500 by 520 for the picture, whose labels are 15 units high.
#[test]
fn up_to_twelve_states_fit_half_a_small_screen_and_an_article() {
    let mut pages = String::new();
    for (states, has_subsets) in (5..=12).flat_map(|states| [(states, false), (states, true)]) {
        let mut sample = Sample::random(states, 2);
        for (name, id) in sample.states.iter_mut().zip(0..).filter(|_| has_subsets) {
            let members = (0..4).filter(|bit| id >> bit & 1 == 1).map(|bit| format!(",q{}", bit + 1));
            *name = format!("{{q0{}}}", members.collect::<String>());
        }
        let svg = sample.export(Format::Svg);
        let document = roxmltree::Document::parse(&svg).unwrap();
        let scale =
            (500.0 / number(document.root_element(), "width")).min(520.0 / number(document.root_element(), "height"));
        assert!(15.0 * scale >= 12.0, "{states} states have labels of {} pixels", 15.0 * scale);
        assert_eq!(overlaps(&svg), Vec::<String>::new());
        assert_eq!(sample.named(|named| export::write(named, Format::Svg, &|_| panic!("Graphviz is asked"))), Ok(svg));
        pages += &(sample.export(Format::Tikz) + "\n");
    }
    if have("pdflatex", "-version") {
        assert!(!pages.contains("scalebox") && !pages.contains("scriptsize"));
        assert_fits_the_page("twelve", &pages);
    }
}

#[test]
fn placed_states_stay_and_the_others_find_room() {
    let sample = Sample::parse("M / p / s / p a q, q a r, r a s, s a p, r b r");
    const PLACES: [Option<[f64; 2]>; 4] = [Some([0.0, 0.0]), Some([2.5, 0.0]), None, Some([0.0, 3.0])];
    let picture = sample.named(|named| Subject::from(*named).with_places(&PLACES).picture(&|_| None)).unwrap();
    assert!(PLACES.iter().zip(&picture.places).all(|(given, drawn)| given.is_none_or(|given| given == *drawn)));
    assert_eq!(overlaps(&picture.svg), Vec::<String>::new());
    let heap = sample.named(|named| Subject::from(*named).with_places(&[Some([1.0, 1.0]); 4]).picture(&|_| None));
    assert!(!heap.unwrap().svg.contains("NaN"));
}
