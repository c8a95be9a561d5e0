//! Joins placed states by the arcs and loops that TikZ draws, each chosen to keep clear of the rest.

use super::geometry::{distance, segments_cross};
use super::{Oval, Point, Rect, Route, START_ARROW, Shape, bezier, label_size};
use crate::export::diagram::{Arrow, Diagram};

const BENDS: [i32; 13] = [0, 15, -15, 25, -25, 35, -35, 45, -45, 55, -55, 70, -70];
/// Where a loop may point, and what that loses in looks.
const LOOPS: [(i32, f64); 8] =
    [(90, 0.0), (270, 1.0), (0, 2.0), (180, 4.0), (45, 4.0), (135, 4.0), (315, 4.5), (225, 4.5)];
const LABEL_SHARES: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/// TikZ puts the control points at this share of the distance between the ends.
const TIKZ_REACH: f64 = 0.3915;
const OVERLAP: f64 = 1000.0;
pub(super) const CROSSING: f64 = 14.0;
const ROUNDS: usize = 4;
/// More rounds do not mend so many overlaps.
const HOPELESS: f64 = 10.0 * OVERLAP;
const MOST_ARROWS_TO_SETTLE: usize = 80;
/// In a diagram with more arrows, an arc is chosen without looking at the others.
pub(super) const MOST_ARROWS_WITH_CARE: usize = 400;

/// A route with its curve as a polyline.
#[derive(Clone)]
struct Drawn {
    route: Route,
    line: Vec<Point>,
    bounds: Rect,
}

struct Scene<'a> {
    diagram: &'a Diagram,
    ovals: &'a [Oval],
    /// The arrows chosen so far, and after them the start arrows.
    drawn: Vec<Option<Drawn>>,
}

/// Arcs and loops for all arrows, and how much they cross and bend, unless something overlaps.
pub(super) fn route_cleanly(diagram: &Diagram, ovals: &[Oval]) -> Option<(Vec<Route>, f64)> {
    let touch = |(index, a): (usize, &Oval)| ovals[..index].iter().any(|b| a.bounds().grown(8.0).overlaps(b.bounds()));
    if ovals.iter().enumerate().any(touch) {
        return None;
    }
    let (scene, total) = settle(diagram, ovals, HOPELESS)?;
    (total < OVERLAP).then(|| (scene.routes(), total))
}

/// Arcs and loops for all arrows, with as few overlaps as the places of the states allow.
pub(super) fn route_anyhow(diagram: &Diagram, ovals: &[Oval]) -> Vec<Route> {
    let settled = (diagram.arrows.len() <= MOST_ARROWS_TO_SETTLE).then(|| settle(diagram, ovals, f64::MAX)).flatten();
    settled.map_or_else(|| complete(diagram, ovals, vec![None; diagram.arrows.len()]), |(scene, _)| scene.routes())
}

/// Lets each arrow choose again until none gains, and gives up once a round costs `too_much`.
fn settle<'a>(diagram: &'a Diagram, ovals: &'a [Oval], too_much: f64) -> Option<(Scene<'a>, f64)> {
    let mut scene = Scene::new(diagram, ovals, vec![None; diagram.arrows.len()]);
    // Short arrows choose first and loops last, since they have the least and the most freedom.
    let span = |index: usize| {
        let Arrow { from, to, .. } = diagram.arrows[index];
        if from == to { f64::MAX } else { (ovals[from].center - ovals[to].center).length() }
    };
    let mut order: Vec<usize> = (0..diagram.arrows.len()).collect();
    order.sort_by(|&a, &b| span(a).total_cmp(&span(b)));
    let mut total = f64::MAX;
    for _ in 0..ROUNDS {
        let add = |sum: f64, &index: &usize| Some(sum + scene.choose(index)).filter(|&sum| sum < too_much);
        if std::mem::replace(&mut total, order.iter().try_fold(0.0, add)?) == total {
            break;
        }
    }
    Some((scene, total))
}

/// Fills in the routes that the layout engine left out, as well as can be.
pub(super) fn complete(diagram: &Diagram, ovals: &[Oval], routes: Vec<Option<Route>>) -> Vec<Route> {
    if routes.len() > MOST_ARROWS_WITH_CARE {
        let plain = |arrow: &Arrow| {
            let shape = if arrow.from == arrow.to { Shape::Loop(90) } else { Shape::Arc(15) };
            let curve = curve(ovals, arrow, shape);
            let side = ((curve[3] - curve[0]).degrees() / 45.0).round() as i32 * 45 + 90;
            let label_place = (0.5, side.rem_euclid(360));
            Route { shape, label: label_at(&curve, label_place, label_size(&arrow.label)), curve, label_place }
        };
        return routes
            .into_iter()
            .zip(&diagram.arrows)
            .map(|(route, arrow)| route.unwrap_or_else(|| plain(arrow)))
            .collect();
    }
    let missing: Vec<usize> = (0..routes.len()).filter(|&index| routes[index].is_none()).collect();
    let mut scene = Scene::new(diagram, ovals, routes);
    missing.into_iter().for_each(|index| _ = scene.choose(index));
    scene.routes()
}

pub(super) fn flatten(curve: &[Point]) -> Vec<Point> {
    let steps = if curve.len() == 4 { 10 } else { 4 };
    let segments = curve.windows(4).step_by(3);
    let rest = segments.flat_map(|segment| (1..=steps).map(move |step| bezier(segment, step as f64 / steps as f64)));
    curve.first().copied().into_iter().chain(rest).collect()
}

fn curve(ovals: &[Oval], arrow: &Arrow, shape: Shape) -> Vec<Point> {
    let (from, to) = (ovals[arrow.from], ovals[arrow.to]);
    let straight = (to.center - from.center).degrees();
    let (leave, enter, looseness) = match shape {
        Shape::Loop(way) => (f64::from(way + 15), f64::from(way - 15), 8.0),
        Shape::Arc(bend) => (straight + f64::from(bend), straight + 180.0 - f64::from(bend), 1.0),
        Shape::Spline => (straight, straight + 180.0, 1.0),
    };
    let (leave, enter) = (Point::heading(leave), Point::heading(enter));
    let (start, end) = (from.border(leave), to.border(enter));
    let reach = TIKZ_REACH * looseness * (end - start).length();
    vec![start, start + leave * reach, end + enter * reach, end]
}

/// The box that touches the curve with the side or corner that TikZ would anchor it by.
fn label_at(curve: &[Point], (share, side): (f64, i32), size: Point) -> Rect {
    let way = Point::heading(f64::from(side));
    Rect::around(bezier(curve, share) + Point::new(way.x.round() * size.x, way.y.round() * size.y) * 0.5, size)
}

impl Drawn {
    fn new(route: Route) -> Self {
        let line = flatten(&route.curve);
        Self { route, bounds: Rect::enclosing(line.iter().copied()), line }
    }

    fn meets(&self, rect: Rect) -> bool {
        self.bounds.overlaps(rect) && self.line.windows(2).any(|pair| rect.meets_segment(pair[0], pair[1]))
    }

    fn distance(&self, point: Point) -> f64 {
        self.line.windows(2).map(|pair| distance(point, pair[0], pair[1])).fold(f64::MAX, f64::min)
    }

    /// What it costs that both are drawn.
    fn clash(&self, other: &Self) -> f64 {
        let mut cost = if self.meets(other.route.label.grown(-1.0)) { OVERLAP } else { 0.0 };
        if !self.bounds.grown(8.0).overlaps(other.bounds) {
            return cost;
        }
        let crosses = |a: &[Point]| other.line.windows(2).filter(|b| segments_cross(a[0], a[1], b[0], b[1])).count();
        let has_loop = [self, other].iter().any(|drawn| matches!(drawn.route.shape, Shape::Loop(_)));
        cost += self.line.windows(2).map(crosses).sum::<usize>() as f64 * if has_loop { OVERLAP } else { CROSSING };
        let beside = self.line.iter().filter(|&&point| other.distance(point) < 5.0).count();
        cost += if beside > 3 { OVERLAP } else { beside as f64 };
        // An arrowhead needs room.
        for (a, b) in [(self, other), (other, self)] {
            cost += match b.distance(a.line[a.line.len() - 1]) {
                ..3.0 => OVERLAP,
                ..6.5 => 8.0,
                _ => 0.0,
            };
        }
        cost
    }
}

impl<'a> Scene<'a> {
    fn new(diagram: &'a Diagram, ovals: &'a [Oval], routes: Vec<Option<Route>>) -> Self {
        let starts = ovals.iter().zip(&diagram.nodes).filter(|(_, node)| node.is_start).map(|(oval, _)| {
            let (tip, back) = (oval.border(Point::new(-1.0, 0.0)), Point::new(-START_ARROW, 0.0));
            let curve = vec![tip + back, tip + back * 0.7, tip + back * 0.3, tip];
            // The arrow's own box stands for its label, so that nothing may cross it.
            let label = Rect::around(tip + back * 0.6, Point::new(START_ARROW * 0.8, 6.0));
            Some(Route { shape: Shape::Spline, curve, label, label_place: (0.5, 90) })
        });
        Self { diagram, ovals, drawn: routes.into_iter().chain(starts).map(|route| route.map(Drawn::new)).collect() }
    }

    fn routes(self) -> Vec<Route> {
        self.drawn.into_iter().take(self.diagram.arrows.len()).flatten().map(|drawn| drawn.route).collect()
    }

    /// Gives an arrow its best route among the others as they are now, and returns the cost.
    fn choose(&mut self, index: usize) -> f64 {
        self.drawn[index] = None;
        let arrow = &self.diagram.arrows[index];
        let mut best: Option<(f64, Drawn)> = None;
        for (shape, looks) in self.shapes(arrow) {
            let bar = best.as_ref().map_or(f64::MAX, |(cost, _)| *cost);
            if looks >= bar {
                continue;
            }
            let curve = curve(self.ovals, arrow, shape);
            let mut drawn = Drawn::new(Route { shape, curve, label: Rect::default(), label_place: (0.5, 90) });
            let mut cost = looks + self.curve_cost(arrow, &drawn, bar - looks);
            if cost < bar {
                cost += self.place_label(arrow, &mut drawn, bar - cost);
            }
            if cost < bar {
                best = Some((cost, drawn));
            }
        }
        let cost = best.as_ref().map_or(OVERLAP, |(cost, _)| *cost);
        self.drawn[index] = best.map(|(_, drawn)| drawn);
        cost
    }

    /// The shapes that an arrow may take, and what each loses in looks.
    fn shapes(&self, arrow: &Arrow) -> Vec<(Shape, f64)> {
        if arrow.from == arrow.to {
            let oval = self.ovals[arrow.from];
            // On the narrow end of a long ellipse, TikZ's loop is huge.
            let fits = |way: i32| way % 180 == 90 || oval.radii.x < 1.2 * oval.radii.y;
            return LOOPS.iter().filter(|(way, _)| fits(*way)).map(|&(way, looks)| (Shape::Loop(way), looks)).collect();
        }
        let has_twin = self.diagram.arrows.iter().any(|other| other.from == arrow.to && other.to == arrow.from);
        let looks = |bend: i32| match (has_twin, bend) {
            (true, 0) => 12.0,
            (true, _) => f64::from((bend.abs() - 22).abs()) / 10.0 + if bend < 0 { 2.0 } else { 0.0 },
            (false, 0) => 0.0,
            (false, _) => 1.0 + f64::from(bend.abs()) / 12.0,
        };
        BENDS.iter().map(|&bend| (Shape::Arc(bend), looks(bend))).collect()
    }

    /// It stops counting past `enough`.
    fn curve_cost(&self, arrow: &Arrow, drawn: &Drawn, enough: f64) -> f64 {
        let mut cost = 0.0;
        for (state, oval) in self.ovals.iter().enumerate() {
            let comes_within =
                |margin: f64| drawn.line.windows(2).any(|pair| oval.meets_segment(pair[0], pair[1], margin));
            let is_end = state == arrow.from || state == arrow.to;
            if !is_end && drawn.bounds.grown(14.0).overlaps(oval.bounds()) && comes_within(14.0) {
                cost += if comes_within(6.0) { OVERLAP } else { 5.0 };
            }
        }
        for other in self.drawn.iter().flatten() {
            if cost > enough {
                break;
            }
            cost += drawn.clash(other);
        }
        cost
    }

    /// No place is tried whose looks alone cost more than `enough`.
    fn place_label(&self, arrow: &Arrow, drawn: &mut Drawn, enough: f64) -> f64 {
        let size = label_size(&arrow.label);
        let shares = if arrow.from == arrow.to { &LABEL_SHARES[..1] } else { &LABEL_SHARES[..] };
        let mut best = f64::MAX;
        for &share in shares {
            let off_middle = (share - 0.5).abs() * 10.0;
            if off_middle >= best || off_middle > enough {
                continue;
            }
            let curve = &drawn.route.curve;
            let along = (bezier(curve, share + 0.01) - bezier(curve, share - 0.01)).unit();
            let bulge = bezier(curve, 0.5) - (curve[0] + curve[3]) * 0.5;
            let outside = if drawn.route.shape == Shape::Arc(0) { Point::new(0.01, -1.0) } else { bulge };
            for side in (0..360).step_by(45) {
                let way = Point::heading(f64::from(side));
                let looks = off_middle + along.dot(way).abs() * 3.0 + f64::from(way.dot(outside) <= 0.0);
                if looks < best && looks <= enough {
                    let label = label_at(&drawn.route.curve, (share, side), size);
                    let cost = looks + self.label_cost(label, drawn);
                    if cost < best {
                        (best, drawn.route.label, drawn.route.label_place) = (cost, label, (share, side));
                    }
                }
            }
        }
        best
    }

    fn label_cost(&self, label: Rect, own: &Drawn) -> f64 {
        let on_state = self.ovals.iter().any(|oval| oval.contains(label.nearest(oval.center), 1.0));
        let mut cost = if on_state || own.meets(label.grown(-2.0)) { OVERLAP } else { 0.0 };
        for other in self.drawn.iter().flatten() {
            if other.route.label.overlaps(label) || other.meets(label.grown(-1.0)) {
                cost += OVERLAP;
            } else if other.route.label.overlaps(label.grown(4.0)) || other.meets(label.grown(6.0)) {
                // The reader could take it for the other arrow's label.
                cost += 6.0;
            }
        }
        cost
    }
}
