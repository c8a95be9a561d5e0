//! Coordinates without Graphviz: dagre, or plain columns for a graph on which dagre would take too long.

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::{Graph, Link, Oval, Placement, Point, order};

/// Dagre's time grows with the number of columns that the links pass, which this bounds.
const MOST_COLUMNS_PASSED: usize = 2500;
/// The height of a loop with its label.
const LOOP_ROOM: f64 = 36.0;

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
        let height = size.y + if own_loop.is_some() { 2.0 * LOOP_ROOM } else { 0.0 };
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
    let (ranksep, nodesep) = (graph.gaps.x, graph.gaps.y);
    let options = LayoutOptions { rankdir: RankDir::LR, ranksep, nodesep, edgesep: 8.0, ..LayoutOptions::default() };
    dagre::layout(&mut model, Some(options));

    let center = |state: usize| model.node(&state.to_string()).and_then(|node| Some(Point::new(node.x?, node.y?)));
    let centers: Vec<Point> = (0..graph.sizes.len()).map(center).collect::<Option<_>>()?;
    let oval = |state: usize| Oval { center: centers[state], radii: graph.sizes[state] * 0.5 };
    let mut splines = vec![None; graph.links.len()];
    for (index, link) in links() {
        let (from, to) = forward(link);
        let edge = model.edge(&from.to_string(), &to.to_string(), Some(&index.to_string()))?;
        let inner = edge.points.get(1..edge.points.len().checked_sub(1)?)?;
        let inner: Vec<Point> = inner.iter().map(|point| Point::new(point.x, point.y)).collect();
        let mut curve = smooth(oval(from), &inner, oval(to))?;
        if from != link.from {
            curve.reverse();
        }
        splines[index] = Some((curve, Point::new(edge.x?, edge.y? - link.label.y / 2.0)));
    }
    Some(Placement { centers, splines })
}

/// A curve from left to right that is level at each inner point, where the labels are.
fn smooth(from: Oval, inner: &[Point], to: Oval) -> Option<Vec<Point>> {
    let reach = |point: Point, towards: Point| Point::new((point.x + towards.x) / 2.0, point.y);
    let (&first, &last) = (inner.first()?, inner.last()?);
    let start = from.border(reach(first, from.center) - from.center);
    let end = to.border(reach(last, to.center) - to.center);
    let mut curve = vec![start, (start + reach(first, start)) * 0.5, reach(first, start), first];
    for pair in inner.windows(2) {
        curve.extend([reach(pair[0], pair[1]), reach(pair[1], pair[0]), pair[1]]);
    }
    curve.extend([reach(last, end), (end + reach(last, end)) * 0.5, end]);
    Some(curve)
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
