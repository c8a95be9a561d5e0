//! A parse tree, laid out so that its leaves spell the word from left to right.

use kleene_automata::grammar::{Item, ParseTree};

use super::{Rules, RulesError, TREE_NODES};
use crate::escape::visible;
use crate::export::diagram::set_names;
use crate::export::layout::{Point, text_size};
use crate::subscript::Piece;

/// From one level to the next, in the units of an SVG.
const LEVEL: f64 = 44.0;
/// Between the labels of two neighbours.
const GAP: f64 = 16.0;
/// A longer label is cut.
const LABEL_CHARS: usize = 40;

pub(super) struct Tree {
    /// In preorder, so the root is first and children follow from left to right.
    pub nodes: Vec<Node>,
    /// Of a box whose corner is the origin.
    pub size: Point,
}

pub(super) struct Node {
    pub parent: Option<usize>,
    pub class: &'static str,
    pub label: Vec<Piece>,
    pub center: Point,
}

impl Tree {
    pub(super) fn new(rules: &Rules, tree: &ParseTree) -> Result<Self, RulesError> {
        let listed = tree.preorder(rules.grammar, TREE_NODES).ok_or(RulesError::TooManyNodes)?;
        let mut used: Vec<u32> = listed.iter().filter_map(|&(_, item)| item?.nonterminal()).collect();
        used.sort_unstable();
        used.dedup();
        let names: Vec<String> = used.iter().map(|&id| cut((rules.nonterminal)(id))).collect();
        let set = set_names(&names.iter().map(String::as_str).collect::<Vec<_>>());
        let is_taken = |name: &str| names.iter().any(|taken| taken == name);
        let (mut nodes, mut path) = (Vec::new(), Vec::new());
        for (depth, item) in listed {
            let (class, label) = match item {
                Some(Item::Nonterminal(id)) => ("nonterminal", set[used.partition_point(|&other| other < id)].clone()),
                Some(Item::Terminal(id)) => ("terminal", vec![Piece::plain(&cut(&rules.shown_terminal(id, is_taken)))]),
                None => ("empty", vec![Piece::plain("ε")]),
            };
            path.truncate(depth);
            let center = Point::new(0.0, GAP + depth as f64 * LEVEL);
            nodes.push(Node { parent: path.last().copied(), class, label, center });
            path.push(nodes.len() - 1);
        }
        let height = nodes.iter().map(|node| node.center.y).fold(0.0, f64::max) + GAP;
        let width = spread(&mut nodes);
        Ok(Self { nodes, size: Point::new(width.ceil(), height) })
    }

    /// Each parent with a child.
    pub(super) fn branches(&self) -> impl Iterator<Item = (usize, usize)> {
        self.nodes.iter().enumerate().filter_map(|(child, node)| Some((node.parent?, child)))
    }
}

/// Gives each subtree a strip of its own, and puts a parent midway above its children. Returns the whole width.
fn spread(nodes: &mut [Node]) -> f64 {
    let own: Vec<f64> = nodes.iter().map(|node| text_size(&node.label).x * 1.15 + GAP).collect();
    let mut below = vec![0.0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        node.parent.into_iter().for_each(|parent| below[parent] += own[index].max(below[index]));
    }
    let strip = |index: usize| own[index].max(below[index]);
    let (mut lefts, mut free) = (vec![0.0; nodes.len()], vec![0.0; nodes.len()]);
    for (index, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            lefts[index] = free[parent];
            free[parent] += strip(index);
        }
        free[index] = lefts[index] + (strip(index) - below[index]) / 2.0;
    }
    let mut children: Vec<Vec<f64>> = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter_mut().enumerate().rev() {
        let (xs, least) = (&children[index], lefts[index] + own[index] / 2.0);
        // Above the middle child, so that the stem of `aSb` is upright.
        let middle = if xs.is_empty() { least } else { (xs[xs.len() / 2] + xs[(xs.len() - 1) / 2]) / 2.0 };
        node.center.x = middle.min(least + strip(index) - own[index]).max(least);
        node.parent.into_iter().for_each(|parent| children[parent].push(node.center.x));
    }
    strip(0)
}

fn cut(name: &str) -> String {
    let mut chars = name.chars().map(visible);
    let kept: String = chars.by_ref().take(LABEL_CHARS).collect();
    if chars.next().is_some() { kept + "…" } else { kept }
}
