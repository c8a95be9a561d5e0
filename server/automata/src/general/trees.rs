//! Two parse trees of one word.

use rustc_hash::FxHashMap;

use super::forest::{Forest, Part, Phrase, Way};
use super::transduction::{Move, Transduction};
use crate::grammar::derivation::Node;
use crate::grammar::{Grammar, ParseTree};
use crate::{Budget, Stop, Symbol};

/// No tree if the grammar does not derive `word`, one if that is its only one, and else two that differ.
///
/// A rule that is listed twice counts once. Cubic in the word at worst.
pub fn parse_trees(grammar: &Grammar, word: &[Symbol], budget: &Budget) -> Result<Vec<ParseTree>, Stop> {
    let mut first_places = FxHashMap::default();
    let places = (0..grammar.rules.len() as u32)
        .filter(|&place| *first_places.entry(&grammar.rules[place as usize]).or_insert(place) == place);
    let places: Vec<u32> = places.collect();
    let rules = places.iter().map(|&place| grammar.rules[place as usize].clone()).collect();
    let distinct = Grammar { rules, ..*grammar };
    let moves = word.iter().zip(1..).map(|(&read, target)| vec![Move { read, written: Vec::new(), target }]);
    let finals = (0..=word.len()).map(|place| place == word.len()).collect();
    let reader = Transduction { start: 0, finals, moves: moves.chain([Vec::new()]).collect() };
    let mut forest = Forest::new(&distinct, &reader, budget)?;
    let Some(&root) = forest.roots.first() else { return Ok(Vec::new()) };
    let second = other_root(&mut forest, root);
    Ok([root].into_iter().chain(second).map(|root| tree(&forest, root, &places)).collect())
}

/// The first tree again, but for the node nearest its root that has a second way.
fn other_root(forest: &mut Forest, root: u32) -> Option<u32> {
    let (mut parents, mut found, mut done) = (FxHashMap::default(), vec![root], 0);
    let (mut old, second) = loop {
        let node = *found.get(done)?;
        if let Some(second) = forest.ways(node).nth(1) {
            break (node, second);
        }
        let Way { before, last } = forest.first_way(node);
        for child in before.into_iter().chain(if let Part::Node(child) = last { Some(child) } else { None }) {
            parents.entry(child).or_insert_with(|| {
                found.push(child);
                node
            });
        }
        done += 1;
    };
    let mut new = forest.variant(old, second);
    while let Some(&parent) = parents.get(&old) {
        let way = forest.first_way(parent);
        let way = if way.before == Some(old) {
            Way { before: Some(new), ..way }
        } else {
            Way { last: Part::Node(new), ..way }
        };
        (old, new) = (parent, forest.variant(parent, way));
    }
    Some(new)
}

/// Follows the first way of each node. `places` has the index of each rule in the caller's grammar.
fn tree(forest: &Forest, root: u32, places: &[u32]) -> ParseTree {
    let (mut ids, mut wholes, mut nodes) = (FxHashMap::default(), vec![root], Vec::new());
    while let Some(&whole) = wholes.get(nodes.len()) {
        let mut node = Node::default();
        for begun in std::iter::successors(forest.first_way(whole).before, |&begun| forest.first_way(begun).before) {
            if let Phrase::Begun(rule, _) = forest.phrase(begun) {
                node.rule = places[rule as usize];
            }
            if let Part::Node(child) = forest.first_way(begun).last {
                node.children.push(*ids.entry(child).or_insert_with(|| {
                    wholes.push(child);
                    wholes.len() as u32 - 1
                }));
            }
        }
        node.children.reverse();
        nodes.push(node);
    }
    ParseTree { nodes, root: 0 }
}
