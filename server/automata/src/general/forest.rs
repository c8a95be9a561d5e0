//! All the ways in which a grammar derives what a finite machine reads: Earley's algorithm, with states for places.

use rustc_hash::FxHashMap;

use super::transduction::Transduction;
use crate::grammar::{Grammar, Item, Nonterminal};
use crate::{Budget, State, Stop, Symbol};

/// What a way costs, with its share of a node, counted in the small items of a [`Budget`].
const WAY_SIZE: usize = 24;

/// What was read between two states.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Phrase {
    Whole(Nonterminal),
    /// So many items of the rule with this index.
    Begun(u32, u32),
}

type Key = (Phrase, State, State);

#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Nothing,
    /// A terminal, by what its move writes.
    Written(&'a [Symbol]),
    Node(u32),
}

/// How a node comes about: a begun rule and its next item, or for a whole nonterminal just a finished rule.
#[derive(Clone, Copy)]
pub(super) struct Way<'a> {
    pub(super) before: Option<u32>,
    pub(super) last: Part<'a>,
}

pub(super) struct Forest<'a> {
    /// The start symbol, from the start state to each final one that it reaches.
    pub(super) roots: Vec<u32>,
    ids: FxHashMap<Key, u32>,
    /// Each with its first and its last way. The first uses only earlier nodes.
    nodes: Vec<(Key, u32, u32)>,
    /// Each with the next of its node.
    ways: Vec<(Way<'a>, Option<u32>)>,
}

/// What meets where one nonterminal begins in one state.
#[derive(Default)]
struct Meeting {
    waiting: Vec<u32>,
    finished: Vec<u32>,
}

impl<'a> Forest<'a> {
    pub(super) fn new(grammar: &Grammar, machine: &'a Transduction, budget: &Budget) -> Result<Self, Stop> {
        let mut forest = Self { roots: Vec::new(), ids: FxHashMap::default(), nodes: Vec::new(), ways: Vec::new() };
        let by_left = grammar.rules_by_left();
        let predict = |forest: &mut Self, left: Nonterminal, state: State| {
            for &rule in by_left.get(left) {
                forest.add((Phrase::Begun(rule, 0), state, state), None, Part::Nothing);
            }
            Meeting::default()
        };
        let mut meetings = FxHashMap::default();
        meetings.insert((grammar.start, machine.start), predict(&mut forest, grammar.start, machine.start));
        let mut node = 0;
        while let Some(&((phrase, from, to), ..)) = forest.nodes.get(node as usize) {
            match phrase {
                Phrase::Whole(left) => {
                    if (left, from) == (grammar.start, machine.start) && machine.finals[to as usize] {
                        forest.roots.push(node);
                    }
                    let meeting = meetings.entry((left, from)).or_default();
                    meeting.finished.push(node);
                    meeting.waiting.iter().for_each(|&begun| forest.advance(begun, Part::Node(node), to));
                }
                Phrase::Begun(rule, dot) => {
                    let rule = &grammar.rules[rule as usize];
                    match rule.right.get(dot as usize) {
                        None => forest.add((Phrase::Whole(rule.left), from, to), Some(node), Part::Nothing),
                        Some(&Item::Terminal(symbol)) => {
                            for step in machine.moves_on(to, symbol) {
                                forest.advance(node, Part::Written(&step.written), step.target);
                            }
                        }
                        Some(&Item::Nonterminal(wanted)) => {
                            let meeting =
                                meetings.entry((wanted, to)).or_insert_with(|| predict(&mut forest, wanted, to));
                            meeting.waiting.push(node);
                            for &whole in &meeting.finished {
                                let ((.., end), ..) = forest.nodes[whole as usize];
                                forest.advance(node, Part::Node(whole), end);
                            }
                        }
                    }
                }
            }
            budget.items(forest.ways.len().saturating_mul(WAY_SIZE))?;
            node += 1;
        }
        Ok(forest)
    }

    fn advance(&mut self, begun: u32, last: Part<'a>, to: State) {
        if let ((Phrase::Begun(rule, dot), from, _), ..) = self.nodes[begun as usize] {
            self.add((Phrase::Begun(rule, dot + 1), from, to), Some(begun), last);
        }
    }

    fn add(&mut self, key: Key, before: Option<u32>, last: Part<'a>) {
        let way = self.ways.len() as u32;
        self.ways.push((Way { before, last }, None));
        let node = *self.ids.entry(key).or_insert(self.nodes.len() as u32);
        match self.nodes.get_mut(node as usize) {
            Some((.., latest)) => self.ways[std::mem::replace(latest, way) as usize].1 = Some(way),
            None => self.nodes.push((key, way, way)),
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn phrase(&self, node: u32) -> Phrase {
        self.nodes[node as usize].0.0
    }

    pub(super) fn first_way(&self, node: u32) -> Way<'a> {
        self.ways[self.nodes[node as usize].1 as usize].0
    }

    pub(super) fn ways(&self, node: u32) -> impl Iterator<Item = Way<'a>> {
        let places = std::iter::successors(Some(self.nodes[node as usize].1), |&way| self.ways[way as usize].1);
        places.map(|way| self.ways[way as usize].0)
    }

    /// A copy of `node` whose only way is this one.
    pub(super) fn variant(&mut self, node: u32, way: Way<'a>) -> u32 {
        let place = self.ways.len() as u32;
        self.ways.push((way, None));
        self.nodes.push((self.nodes[node as usize].0, place, place));
        self.nodes.len() as u32 - 1
    }
}
