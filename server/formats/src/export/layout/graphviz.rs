//! Asks Graphviz for coordinates. It sees only sizes, never the user's text.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Graph, Placement, Point};
use crate::export::Graphviz;

const UNITS_PER_INCH: f64 = 72.0;
/// With so many more links than states, `dot` takes from seconds to minutes.
const MOST_SPARE_LINKS: usize = 150;
/// With more links `dot` is told to settle for fewer rounds.
const MOST_LINKS_AT_LEISURE: usize = 150;

pub(super) fn place(graph: &Graph, graphviz: Graphviz) -> Option<Placement> {
    if graph.links.iter().filter(|link| link.from != link.to).count() > graph.sizes.len() + MOST_SPARE_LINKS {
        return None;
    }
    read_plain(graph, &graphviz(&question(graph))?)
}

fn question(graph: &Graph) -> String {
    let gaps = graph.gaps * (1.0 / UNITS_PER_INCH);
    let mut out = format!("digraph {{ rankdir=LR ranksep={:.3} nodesep={:.3}\n", gaps.x, gaps.y);
    if graph.links.len() > MOST_LINKS_AT_LEISURE {
        out.push_str("nslimit=1 nslimit1=1 mclimit=0.2\n");
    }
    out.push_str("node [shape=ellipse fixedsize=true label=\"\"] edge [arrowhead=none]\n");
    for start in &graph.starts {
        _ = writeln!(out, "start{start} [width=0.01 height=0.01] start{start} -> {start} [weight=20]");
    }
    for (state, size) in graph.sizes.iter().enumerate() {
        _ = writeln!(out, "{state} [width={:.3} height={:.3}]", size.x / UNITS_PER_INCH, size.y / UNITS_PER_INCH);
    }
    for link in &graph.links {
        let (width, height) = (link.label.x.ceil().max(1.0), link.label.y.ceil().max(1.0));
        let attributes =
            format!("border=\"0\" cellpadding=\"0\" cellspacing=\"0\" width=\"{width}\" height=\"{height}\"");
        _ = writeln!(out, "{} -> {} [label=<<table {attributes}><tr><td></td></tr></table>>]", link.from, link.to);
    }
    out + "}\n"
}

/// Reads lines `node NAME X Y …` and `edge FROM TO N X1 Y1 … LABEL X Y STYLE COLOUR`.
fn read_plain(graph: &Graph, plain: &str) -> Option<Placement> {
    let point = |words: &[&str]| {
        let number = |index: usize| words.get(index)?.parse().ok().filter(|value: &f64| value.is_finite());
        Some(Point::new(number(0)?, -number(1)?) * UNITS_PER_INCH)
    };
    let mut centers = vec![None; graph.sizes.len()];
    let mut splines = BTreeMap::new();
    for line in plain.replace("\\\r\n", "").replace("\\\n", "").lines() {
        match &line.split_whitespace().collect::<Vec<_>>()[..] {
            ["node", name, rest @ ..] if !name.starts_with("start") => {
                *centers.get_mut(name.parse::<usize>().ok()?)? = point(rest);
            }
            ["edge", from, to, count, rest @ ..] if !from.starts_with("start") => {
                let count = count.parse().ok().filter(|count: &usize| *count >= 4 && count % 3 == 1)?;
                let curve: Vec<Point> = rest.chunks(2).take(count).map(point).collect::<Option<_>>()?;
                let label = point(rest.get(rest.len().checked_sub(4)?..)?)?;
                splines.insert((from.parse::<usize>().ok()?, to.parse::<usize>().ok()?), (curve, label));
            }
            _ => {}
        }
    }
    Some(Placement {
        centers: centers.into_iter().collect::<Option<_>>()?,
        splines: graph.links.iter().map(|link| splines.remove(&(link.from, link.to))).collect(),
    })
}
