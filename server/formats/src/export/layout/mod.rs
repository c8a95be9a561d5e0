//! Gives a diagram its coordinates.
//!
//! States stand where their author put them, or else in columns from left to right, as dagre or Graphviz orders them.
//! A small diagram that would not fit the frame so is folded into it. Plain arcs join the states, as in a textbook.
//! Where those would overlap, the whole picture follows the engine's own routes.

mod arcs;
mod embedded;
mod folded;
mod geometry;
mod graphviz;
mod order;
mod pinned;
mod tangle;

use std::collections::BTreeMap;

pub(crate) use self::geometry::{Oval, Point, Rect, bezier, text_size};
use self::tangle::Tangle;
use super::Graphviz;
use super::diagram::Diagram;

pub(crate) const UNITS_PER_CM: f64 = 40.0;
/// What fits half of a small laptop's screen with labels of 12 pixels, and an `article` in `\footnotesize`.
const FRAME: Point = Point::new(568.0, 580.0);
/// Up to here a diagram is fitted to the frame, and looks the same with and without Graphviz.
const MOST_STATES_TO_FOLD: usize = 16;
const MOST_ARROWS_TO_FOLD: usize = 60;
/// With more arrows, only the most promising placements are given their arcs.
const MOST_ARROWS_TO_POLISH: usize = 14;
const MOST_FOLDS: u64 = 12;
/// A larger diagram takes the first placement without overlaps, and not the best.
const MOST_STATES_TO_POLISH: usize = 30;
/// With so many more joined pairs than states, arcs hardly ever stay clear of each other.
const MOST_SPARE_ARCS: usize = 45;
/// From one line of a label to the next.
pub(super) const LINE_HEIGHT: f64 = 17.0;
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
    let is_small = diagram.nodes.len() <= MOST_STATES_TO_FOLD;
    let task = Task { diagram, sizes: sizes(diagram), graphviz: if is_small { &|_| None } else { graphviz } };
    if diagram.is_pinned() {
        return task.as_pinned();
    }
    let in_columns = task.placements_in_columns();
    let fitted = (is_small && diagram.arrows.len() <= MOST_ARROWS_TO_FOLD).then(|| task.fitted(&in_columns)).flatten();
    let wanted = if diagram.nodes.len() <= MOST_STATES_TO_POLISH { usize::MAX } else { 1 };
    let roomy = || best(in_columns.iter().filter_map(|centers| task.with_arcs(centers)).take(wanted));
    fitted.or_else(roomy).map_or_else(|| task.with_splines(), |attempt| attempt.layout)
}

struct Task<'a> {
    diagram: &'a Diagram,
    sizes: Vec<Point>,
    graphviz: Graphviz<'a>,
}

/// A layout without overlaps.
struct Attempt {
    layout: Layout,
    /// How much its arrows cross and bend.
    tangle: f64,
    sprawl: f64,
}

fn best(attempts: impl Iterator<Item = Attempt>) -> Option<Attempt> {
    attempts.min_by(|a, b| (a.tangle + a.sprawl).total_cmp(&(b.tangle + b.sprawl)))
}

impl Attempt {
    fn excess(&self) -> f64 {
        excess(self.layout.bounds)
    }
}

/// By how much it is too large for the frame.
fn excess(bounds: Rect) -> f64 {
    (bounds.size().x - FRAME.x).max(bounds.size().y - FRAME.y).max(0.0)
}

impl Task<'_> {
    fn ovals(&self, centers: &[Point]) -> Vec<Oval> {
        centers.iter().zip(&self.sizes).map(|(&center, &size)| Oval { center, radii: size * 0.5 }).collect()
    }

    fn as_pinned(&self) -> Layout {
        let (diagram, sizes) = (self.diagram, &self.sizes);
        let places = diagram.nodes.iter().map(|node| node.place).collect();
        let ovals = self.ovals(&pinned::complete(places, sizes, &Tangle::new(diagram, sizes)));
        let routes = arcs::route_anyhow(diagram, &ovals);
        Layout::new(diagram, ovals, routes)
    }

    /// Columns read best, so they are kept if they fit and are tidy.
    fn fitted(&self, in_columns: &[Vec<Point>]) -> Option<Attempt> {
        let tangle = Tangle::new(self.diagram, &self.sizes);
        let mut promising: Vec<_> = in_columns.iter().filter(|centers| self.may_fit(centers)).collect();
        if self.diagram.arrows.len() > MOST_ARROWS_TO_POLISH {
            promising.sort_by_cached_key(|centers| tangle.in_all(centers) as u64);
            promising.truncate(2);
        }
        let attempts = promising.into_iter().filter_map(|centers| self.with_arcs(centers));
        let plain = best(attempts.filter(|attempt| attempt.excess() == 0.0));
        let tidy = 2.0 * arcs::CROSSING + 2.0 * self.diagram.arrows.len() as f64;
        if plain.as_ref().is_some_and(|plain| plain.tangle < tidy) {
            return plain;
        }
        let seeds = 0..if plain.is_some() { 1 } else { MOST_FOLDS };
        let mut folds: Vec<Attempt> = Vec::new();
        for centers in seeds.map_while(|seed| folded::place(self.diagram, &self.sizes, &tangle, seed)) {
            folds.extend(self.with_arcs(&centers));
            if folds.last().is_some_and(|fold| fold.excess() == 0.0) {
                break;
            }
        }
        // A fold that is a little too large still beats a strip.
        let rank = |attempt: &Attempt| (attempt.excess().ceil() as u64, attempt.tangle as u64);
        plain.into_iter().chain(folds).min_by_key(rank)
    }

    fn may_fit(&self, centers: &[Point]) -> bool {
        let corners = self.ovals(centers).into_iter().flat_map(|oval| [oval.bounds().min, oval.bounds().max]);
        excess(Rect::enclosing(corners)) == 0.0
    }

    fn by_engine(&self, links: Vec<Link>, gaps: Point) -> Placement {
        let graph = Graph { sizes: self.sizes.clone(), starts: self.diagram.starts(), links, gaps };
        graphviz::place(&graph, self.graphviz).unwrap_or_else(|| embedded::place(&graph))
    }

    /// None for a diagram so dense that arcs would overlap.
    fn placements_in_columns(&self) -> Vec<Vec<Point>> {
        let (diagram, sizes, starts) = (self.diagram, &self.sizes, self.diagram.starts());
        if diagram.arrows.len() > arcs::MOST_ARROWS_WITH_CARE {
            return Vec::new();
        }
        let next = order::successors(sizes.len(), diagram.arrows.iter().map(|arrow| (arrow.from, arrow.to)));
        let mut skeletons = vec![skeleton(diagram, &order::depths(&starts, &next))];
        skeletons.push(skeleton(diagram, &order::flow(&starts, &next)));
        skeletons.dedup();
        skeletons.retain(|links| links.len() <= sizes.len() + MOST_SPARE_ARCS);
        let placed = skeletons.into_iter().map(|links| self.by_engine(links, Point::new(44.0, 44.0)).centers);
        placed.flat_map(|centers| variations(diagram, &centers, sizes)).collect()
    }

    fn with_arcs(&self, centers: &[Point]) -> Option<Attempt> {
        let ovals = self.ovals(centers);
        let (routes, tangle) = arcs::route_cleanly(self.diagram, &ovals)?;
        let layout = Layout::new(self.diagram, ovals, routes);
        Some(Attempt { tangle, sprawl: sprawl(self.diagram, &layout), layout })
    }

    fn with_splines(&self) -> Layout {
        let diagram = self.diagram;
        let links = diagram.arrows.iter().map(|a| Link { from: a.from, to: a.to, label: label_size(&a.label) });
        let placement = self.by_engine(links.collect(), Point::new(40.0, 24.0));
        let ovals = self.ovals(&placement.centers);
        let splines = placement.splines.into_iter().zip(&diagram.arrows).map(|(spline, arrow)| {
            // Graphviz lets other arrows run through its loops.
            let (curve, center) = spline.filter(|_| arrow.from != arrow.to)?;
            let label = Rect::around(center, label_size(&arrow.label));
            Some(Route { shape: Shape::Spline, curve, label, label_place: (0.5, 90) })
        });
        let routes = arcs::complete(diagram, &ovals, splines.collect());
        Layout::new(diagram, ovals, routes)
    }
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

fn label_size(lines: &[Vec<crate::subscript::Piece>]) -> Point {
    let width = lines.iter().map(|line| text_size(line).x).fold(0.0, f64::max);
    // Two stacks side by side need a gap, or their lines would read as one.
    Point::new(width + if lines.len() > 1 { 24.0 } else { 6.0 }, 18.0 + LINE_HEIGHT * (lines.len() - 1) as f64)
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
