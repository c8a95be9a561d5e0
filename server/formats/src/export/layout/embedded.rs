//! Coordinates without Graphviz: dagre, or plain columns for a graph on which dagre would take too long.

use std::collections::BTreeMap;

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::{Graph, Link, Oval, Placement, Point, order};

/// Dagre's time grows with the number of columns that the links pass, which this bounds.
const MOST_COLUMNS_PASSED: usize = 2500;
/// The height of a loop without its label.
const LOOP_ROOM: f64 = 18.0;
const FAN_HEIGHT: f64 = 72.0;

pub(super) fn place(graph: &Graph) -> Placement {
    let next = order::successors(graph.sizes.len(), graph.links.iter().map(|link| (link.from, link.to)));
    let depths = order::depths(&graph.starts, &next);
    let orders = [order::flow(&graph.starts, &next), depths];
    orders.iter().find_map(|order| layered(graph, order)).unwrap_or_else(|| columns(graph, &orders[1]))
}

fn layered(graph: &Graph, depths: &[usize]) -> Option<Placement> {
    // Every link is turned to point away from the start, so dagre finds no cycle to break badly.
    let forward = |link: &Link| {
        if (depths[link.from], link.from) < (depths[link.to], link.to) {
            (link.from, link.to)
        } else {
            (link.to, link.from)
        }
    };
    let mut pairs: Vec<_> = graph.links.iter().map(forward).filter(|(from, to)| from != to).collect();
    pairs.sort_by_key(|&(from, _)| (depths[from], from));
    let mut ranks = vec![0; graph.sizes.len()];
    pairs.iter().for_each(|&(from, to)| ranks[to] = ranks[to].max(ranks[from] + 1));
    if pairs.iter().map(|&(from, to)| ranks[to] - ranks[from]).sum::<usize>() > MOST_COLUMNS_PASSED {
        return None;
    }

    let mut model =
        dagre::graph::Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (state, size) in graph.sizes.iter().enumerate() {
        let own_loop = graph.links.iter().find(|link| link.from == state && link.to == state);
        let width = own_loop.map_or(size.x, |link| size.x.max(link.label.x));
        let height = size.y + own_loop.map_or(0.0, |link| 2.0 * (LOOP_ROOM + link.label.y));
        model.set_node(state.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    let links = || graph.links.iter().enumerate().filter(|(_, link)| link.from != link.to);
    for (index, link) in links() {
        let (from, to) = forward(link);
        // The curve passes through the middle of this box, and the label takes its upper half.
        let (width, height) = (link.label.x, (2.0 * link.label.y).max(1.0));
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        model.set_edge(from.to_string(), to.to_string(), Some(label), Some(&index.to_string()));
    }
    // Where the links have labels, their curves are used, and those need wide gaps to climb in.
    let is_labelled = graph.links.iter().any(|link| link.label.y > 0.0);
    let (ranksep, nodesep) = (graph.gaps.x * if is_labelled { 3.0 } else { 1.0 }, graph.gaps.y);
    let options = LayoutOptions { rankdir: RankDir::LR, ranksep, nodesep, edgesep: 8.0, ..LayoutOptions::default() };
    dagre::layout(&mut model, Some(options));

    let center = |state: usize| model.node(&state.to_string()).and_then(|node| Some(Point::new(node.x?, node.y?)));
    let centers: Vec<Point> = (0..graph.sizes.len()).map(center).collect::<Option<_>>()?;
    let oval = |state: usize| Oval { center: centers[state], radii: graph.sizes[state] * 0.5 };
    let edge_of = |index: usize, link: &Link| {
        let (from, to) = forward(link);
        model.edge(&from.to_string(), &to.to_string(), Some(&index.to_string()))
    };
    let mut widths: BTreeMap<i64, f64> = BTreeMap::new();
    let labels = links().filter_map(|(index, link)| Some((edge_of(index, link)?.x?, link.label.x)));
    for (x, width) in centers.iter().zip(&graph.sizes).map(|(center, size)| (center.x, size.x)).chain(labels) {
        widths.entry(x.round() as i64).and_modify(|widest| *widest = widest.max(width)).or_insert(width);
    }
    let reach = |point: Point| widths.get(&(point.x.round() as i64)).map_or(0.0, |width| width / 2.0);
    // For each side of each state: the links that end there, by the height that they go off to.
    let mut sides: BTreeMap<(usize, bool), Vec<(i64, usize)>> = BTreeMap::new();
    let mut inner_points = vec![Vec::new(); graph.links.len()];
    for (index, link) in links() {
        let (from, to) = forward(link);
        let [_, inner @ .., _] = &edge_of(index, link)?.points[..] else { return None };
        sides.entry((from, true)).or_default().push((inner.first()?.y as i64, index));
        sides.entry((to, false)).or_default().push((inner.last()?.y as i64, index));
        inner_points[index] = inner.iter().map(|point| Point::new(point.x, point.y)).collect();
    }
    sides.values_mut().for_each(|side| side.sort_unstable());
    let mut splines = vec![None; graph.links.len()];
    for (index, link) in links() {
        // The ends fan out, so that it is clear which arrow a head belongs to.
        let port = |state: usize, is_right: bool| {
            let side = &sides[&(state, is_right)];
            let (place, count) = (side.iter().position(|&(_, link)| link == index)? as f64, side.len() as f64);
            let across = (reach(centers[state]) + 4.0) * if is_right { 1.0 } else { -1.0 };
            let offset = Point::new(across, (place - (count - 1.0) / 2.0) * (FAN_HEIGHT / count).min(14.0));
            Some([oval(state).border(offset), centers[state] + offset])
        };
        let (from, to) = forward(link);
        let mut curve = smooth(port(from, true)?, &inner_points[index], port(to, false)?, reach);
        if from != link.from {
            curve.reverse();
        }
        let edge = edge_of(index, link)?;
        splines[index] = Some((curve, Point::new(edge.x?, edge.y? - link.label.y / 2.0)));
    }
    Some(Placement { centers, splines })
}

/// A curve from left to right that is level in each column, and so climbs only in the gaps, where nothing stands.
fn smooth(first: [Point; 2], inner: &[Point], last: [Point; 2], reach: impl Fn(Point) -> f64) -> Vec<Point> {
    let ([start, after_start], [end, before_end]) = (first, last);
    let straight = |a: Point, b: Point| [a + (b - a) * 0.3, a + (b - a) * 0.7, b];
    let level = Point::new(1.0, 0.0);
    let climb = |a: Point, leaving: Point, b: Point, entering: Point| {
        let pull = (b.x - a.x) / 2.0;
        [a + leaving * pull, b - entering * pull, b]
    };
    let mut curve = vec![start];
    curve.extend(straight(start, after_start));
    let (mut at, mut leaving) = (after_start, (after_start - start).unit());
    for run in inner.chunk_by(|a, b| (a.y - b.y).abs() < 0.5) {
        let (first, last) = (run[0], run[run.len() - 1]);
        let (left, right) = (first - level * reach(first), last + level * reach(last));
        curve.extend(climb(at, leaving, left, level).into_iter().chain(straight(left, right)));
        (at, leaving) = (right, level);
    }
    curve
        .extend(climb(at, leaving, before_end, (end - before_end).unit()).into_iter().chain(straight(before_end, end)));
    curve
}

fn columns(graph: &Graph, depths: &[usize]) -> Placement {
    let widest = graph.sizes.iter().map(|size| size.x).fold(0.0, f64::max);
    let mut heights = vec![0.0; depths.len()];
    depths.iter().for_each(|&depth| heights[depth] += 1.0);
    let step = Point::new(widest + 90.0 + 20.0 * heights.iter().copied().fold(0.0, f64::max), 100.0);
    let mut filled = vec![0.0; depths.len()];
    let centers = depths.iter().map(|&depth| {
        filled[depth] += 1.0;
        Point::new(depth as f64 * step.x, (filled[depth] - heights[depth] / 2.0) * step.y)
    });
    Placement { centers: centers.collect(), splines: vec![None; graph.links.len()] }
}
