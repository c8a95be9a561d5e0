//! Gives a diagram its coordinates.
//!
//! Graphviz, or else dagre, places the states. Where plain arcs can then join them without an overlap, as in a
//! textbook, they do. Otherwise the whole picture follows that engine's own routes.

mod arcs;
mod embedded;
mod geometry;
mod graphviz;
mod order;

use std::collections::BTreeMap;

use self::geometry::text_size;
pub(super) use self::geometry::{Oval, Point, Rect, bezier};
use super::Graphviz;
use super::diagram::Diagram;

/// A larger diagram takes the first placement without overlaps, and not the best.
const MOST_STATES_TO_POLISH: usize = 30;
/// With so many more joined pairs than states, arcs hardly ever stay clear of each other.
const MOST_SPARE_ARCS: usize = 45;
/// How far the start arrow reaches out to the left.
pub(super) const START_ARROW: f64 = 26.0;

pub(super) struct Layout {
    pub ovals: Vec<Oval>,
    /// One for each arrow of the diagram.
    pub routes: Vec<Route>,
    pub bounds: Rect,
}

#[derive(Clone)]
pub(super) struct Route {
    pub shape: Shape,
    /// A first point, then three for each cubic Bézier segment.
    pub curve: Vec<Point>,
    pub label: Rect,
    /// For an arc or a loop: how far along it the label is, and on which side in degrees.
    pub label_place: (f64, i32),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// Bent to the left by so many degrees.
    Arc(i32),
    /// A loop that points this way, in degrees.
    Loop(i32),
    Spline,
}

/// What a layout engine is asked to place.
struct Graph {
    sizes: Vec<Point>,
    starts: Vec<usize>,
    links: Vec<Link>,
    /// The room between the states of one column, and between columns.
    gaps: Point,
}

#[derive(PartialEq)]
struct Link {
    from: usize,
    to: usize,
    label: Point,
}

struct Placement {
    centers: Vec<Point>,
    /// For each link, its curve and the centre of its label, if the engine routed it.
    splines: Vec<Option<(Vec<Point>, Point)>>,
}

pub(super) fn arrange(diagram: &Diagram, graphviz: Graphviz) -> Layout {
    let sizes = sizes(diagram);
    let starts: Vec<usize> = (0..sizes.len()).filter(|&state| diagram.nodes[state].is_start).collect();
    let place = |links: Vec<Link>, gaps: Point| {
        let graph = Graph { sizes: sizes.clone(), starts: starts.clone(), links, gaps };
        graphviz::place(&graph, graphviz).unwrap_or_else(|| embedded::place(&graph))
    };
    let ovals = |centers: &[Point]| -> Vec<Oval> {
        centers.iter().zip(&sizes).map(|(&center, &size)| Oval { center, radii: size * 0.5 }).collect()
    };
    if diagram.arrows.len() <= arcs::MOST_ARROWS_WITH_CARE {
        let next = order::successors(sizes.len(), diagram.arrows.iter().map(|arrow| (arrow.from, arrow.to)));
        let mut skeletons = vec![skeleton(diagram, &order::depths(&starts, &next))];
        skeletons.push(skeleton(diagram, &order::flow(&starts, &next)));
        skeletons.dedup();
        skeletons.retain(|links| links.len() <= sizes.len() + MOST_SPARE_ARCS);
        let placed = skeletons.into_iter().map(|links| place(links, Point::new(44.0, 44.0)).centers);
        let attempts = placed.flat_map(|centers| variations(diagram, &centers, &sizes)).filter_map(|centers| {
            let ovals = ovals(&centers);
            let (routes, cost) = arcs::route_cleanly(diagram, &ovals)?;
            let layout = Layout::new(diagram, ovals, routes);
            Some((cost + sprawl(diagram, &layout), layout))
        });
        let wanted = if sizes.len() <= MOST_STATES_TO_POLISH { usize::MAX } else { 1 };
        if let Some((_, layout)) = attempts.take(wanted).min_by(|a, b| a.0.total_cmp(&b.0)) {
            return layout;
        }
    }
    let links = diagram.arrows.iter().map(|a| Link { from: a.from, to: a.to, label: label_size(&a.label) });
    let placement = place(links.collect(), Point::new(40.0, 24.0));
    let ovals = ovals(&placement.centers);
    let splines = placement.splines.into_iter().zip(&diagram.arrows).map(|(spline, arrow)| {
        // Graphviz lets other arrows run through its loops.
        let (curve, center) = spline.filter(|_| arrow.from != arrow.to)?;
        let label = Rect::around(center, label_size(&arrow.label));
        Some(Route { shape: Shape::Spline, curve, label, label_place: (0.5, 90) })
    });
    let routes = arcs::complete(diagram, &ovals, splines.collect());
    Layout::new(diagram, ovals, routes)
}

impl Layout {
    fn new(diagram: &Diagram, ovals: Vec<Oval>, routes: Vec<Route>) -> Self {
        let mut points = Vec::new();
        for (oval, node) in ovals.iter().zip(&diagram.nodes) {
            let reach = Point::new(if node.is_start { START_ARROW } else { 0.0 }, 0.0);
            points.extend([oval.bounds().min - reach, oval.bounds().max]);
        }
        for route in &routes {
            points.extend(arcs::flatten(&route.curve));
            points.extend([route.label.min, route.label.max]);
        }
        Self { ovals, routes, bounds: Rect::enclosing(points) }
    }
}

fn label_size(label: &[crate::subscript::Piece]) -> Point {
    text_size(label) + Point::new(6.0, 5.0)
}

/// All circles are of one size, and a long name gets an ellipse.
fn sizes(diagram: &Diagram) -> Vec<Point> {
    let labels = diagram.nodes.iter().map(|node| &node.label[..]);
    let widths = labels.clone().filter(|label| Oval::fits_circle(label)).map(|label| text_size(label).x + 14.0);
    let diameter = widths.fold(2.0 * Oval::RADIUS, f64::max).ceil();
    let size = |label| if Oval::fits_circle(label) { diameter } else { (text_size(label).x * 1.1 + 20.0).ceil() };
    labels.map(|label| Point::new(size(label), diameter)).collect()
}

/// One link for each pair of joined states, so that loops and arrows back do not push the states out of line.
fn skeleton(diagram: &Diagram, depths: &[usize]) -> Vec<Link> {
    let mut links: BTreeMap<(usize, usize), Link> = BTreeMap::new();
    for arrow in diagram.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
        let is_forward = (depths[arrow.from], arrow.from) < (depths[arrow.to], arrow.to);
        let (from, to) = if is_forward { (arrow.from, arrow.to) } else { (arrow.to, arrow.from) };
        let link = links.entry((from, to)).or_insert(Link { from, to, label: Point::default() });
        link.label.x = link.label.x.max(label_size(&arrow.label).x);
    }
    links.into_values().collect()
}

/// What a placement loses by its height, and by arrows that are long or point back.
fn sprawl(diagram: &Diagram, layout: &Layout) -> f64 {
    let ways = diagram.arrows.iter().map(|arrow| layout.ovals[arrow.to].center - layout.ovals[arrow.from].center);
    let arrows: f64 = ways.map(|way| way.length() / 80.0 + if way.x < 0.0 { 3.0 } else { 0.0 }).sum();
    arrows + layout.bounds.size().y / 30.0
}

/// The engine's places on a coarse grid, at several sizes and in one row.
fn variations(diagram: &Diagram, centers: &[Point], sizes: &[Point]) -> Vec<Vec<Point>> {
    let origin = diagram.nodes.iter().position(|node| node.is_start).map_or(Point::default(), |state| centers[state]);
    let snap = |value: f64, grid: f64| (value / grid).round() * grid;
    let mut variations = Vec::new();
    for (across, down) in [(1.0, 0.8), (1.0, 1.0), (1.0, 1.5), (1.35, 1.5), (1.7, 2.2)] {
        let moved = centers.iter().map(|&center| center - origin);
        let moved = moved.map(|center| Point::new(snap(center.x * across, 4.0), snap(center.y, 20.0) * down));
        variations.push(moved.collect());
    }
    if centers.len() <= 8 {
        let mut order: Vec<usize> = (0..centers.len()).collect();
        order.sort_by(|&a, &b| centers[a].x.total_cmp(&centers[b].x));
        let mut row = vec![Point::default(); centers.len()];
        for pair in order.windows(2) {
            let between =
                diagram.arrows.iter().filter(|a| a.from != a.to && pair.contains(&a.from) && pair.contains(&a.to));
            let gap = between.map(|arrow| label_size(&arrow.label).x + 30.0).fold(56.0, f64::max);
            row[pair[1]].x = row[pair[0]].x + snap((sizes[pair[0]].x + sizes[pair[1]].x) / 2.0 + gap, 4.0);
        }
        variations.push(row);
    }
    variations
}
