//! Membership for any context-free grammar, by Earley's algorithm.
//!
//! Nullable nonterminals are stepped over as they are predicted (Aycock and Horspool), and runs of right recursion
//! are completed in one go (Leo). Time is cubic in the word at worst, and linear for left or right recursion alone.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::derivation::{Node, ParseTree};
use super::graph::Multimap;
use super::properties::Fixpoint;
use super::{Grammar, Item, Nonterminal};
use crate::{Budget, Stop, Symbol};

/// Whether a word is in the language, and why.
#[derive(Clone, Debug)]
pub enum Parse {
    /// It is, and this is one of its parse trees.
    Accepted(ParseTree),
    /// It is not, and this is how far it gets.
    Rejected {
        /// The length of the longest prefix that some word of the language starts with; 0 if there are no words.
        prefix: usize,
        /// The symbols that can follow that prefix, in order.
        expected: Vec<Symbol>,
    },
}

/// Whether the grammar derives `word`. A symbol outside the alphabet matches nothing.
pub fn accepts(grammar: &Grammar, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
    let mut chart = Chart::new(grammar);
    Ok(chart.read(word, budget)? == word.len() && chart.accepting().is_some())
}

/// The first `count` of `words` that the grammar does not derive. All the words share one budget.
pub fn rejected_among(
    grammar: &Grammar,
    words: impl IntoIterator<Item = Vec<Symbol>>,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Symbol>>, Stop> {
    let (mut chart, mut rejected) = (Chart::new(grammar), Vec::new());
    for word in words {
        if rejected.len() == count {
            break;
        }
        if chart.read(&word, budget)? < word.len() || chart.accepting().is_none() {
            rejected.push(word);
        }
        chart.rewind();
    }
    Ok(rejected)
}

/// One parse tree of `word`, or the place where it goes wrong.
pub fn parse(grammar: &Grammar, word: &[Symbol], budget: &Budget) -> Result<Parse, Stop> {
    let mut chart = Chart::new(grammar);
    let prefix = chart.read(word, budget)?;
    if let Some(accepting) = chart.accepting().filter(|_| prefix == word.len()) {
        return Ok(Parse::Accepted(chart.tree(accepting)));
    }
    let mut expected: Vec<Symbol> = chart.scanners.iter().map(|&(symbol, _)| symbol).collect();
    expected.sort_unstable();
    expected.dedup();
    Ok(Parse::Rejected { prefix, expected })
}

/// An index into [`Chart::entries`].
type EntryId = u32;

/// The rule that derives the start symbol and nothing else, so that every completed nonterminal has a parent.
const GOAL: u32 = u32::MAX;
/// What an entry costs, counted in the small items of a [`Budget`].
const ENTRY_SIZE: usize = 6;

/// A rule that has been read up to `dot`, starting at place `origin` of the word.
#[derive(Clone, Copy)]
struct Entry {
    rule: u32,
    dot: u32,
    origin: u32,
    /// The same rule before the last item was read. Only the first way to get here is kept, so there are no cycles.
    previous: EntryId,
    last: Last,
}

/// How the item before the dot was read.
#[derive(Clone, Copy)]
enum Last {
    /// There is none, or it is a terminal.
    Plain,
    Empty(Nonterminal),
    /// By this finished entry, or by a run of sole parents that starts with it.
    Finished(EntryId),
}

struct Chart<'a> {
    grammar: &'a Grammar,
    goal: [Item; 1],
    /// Only the rules that derive a word, so that every entry can still be finished.
    rules_by_left: Multimap,
    nullable: Fixpoint,
    entries: Vec<Entry>,
    /// For each place in the word, the entries there whose next item is a nonterminal, sorted.
    waiting: Vec<Vec<(Nonterminal, EntryId)>>,
    /// The entries at the current place whose next item is a terminal.
    scanners: Vec<(Symbol, EntryId)>,
    /// The entries at the current place, but for predictions.
    present: FxHashSet<(u32, u32, u32)>,
    /// The last place at which each nonterminal was predicted.
    predicted: Vec<Option<u32>>,
    /// For a sole parent, the last of the run of sole parents above it.
    tops: FxHashMap<EntryId, EntryId>,
    /// The first entry at the current place.
    first: usize,
    work: usize,
}

impl<'a> Chart<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let productive = Fixpoint::productive(grammar);
        let usable = grammar.rules.iter().zip(0..).filter(|(rule, _)| productive.covers(rule));
        Self {
            grammar,
            goal: [Item::Nonterminal(grammar.start)],
            rules_by_left: Multimap::new(grammar.nonterminal_count, usable.map(|(rule, index)| (rule.left, index))),
            nullable: Fixpoint::nullable(grammar),
            entries: vec![Entry { rule: GOAL, dot: 0, origin: 0, previous: 0, last: Last::Plain }],
            waiting: Vec::new(),
            scanners: Vec::new(),
            present: FxHashSet::default(),
            predicted: vec![None; grammar.nonterminal_count],
            tops: FxHashMap::default(),
            first: 0,
            work: 0,
        }
    }

    /// Forgets the word, but not the work.
    fn rewind(&mut self) {
        self.work = self.work.saturating_add(self.entries.len() * ENTRY_SIZE + self.predicted.len() / 8);
        self.entries.truncate(1);
        self.waiting.clear();
        self.scanners.clear();
        self.present.clear();
        self.predicted.fill(None);
        self.tops.clear();
        self.first = 0;
    }

    /// Reads as much of `word` as can be continued, and gives that length.
    fn read(&mut self, word: &[Symbol], budget: &Budget) -> Result<usize, Stop> {
        self.close(budget)?;
        for (place, &symbol) in word.iter().enumerate() {
            if self.scanners.iter().all(|&(wanted, _)| wanted != symbol) {
                return Ok(place);
            }
            self.first = self.entries.len();
            self.present.clear();
            for (_, id) in std::mem::take(&mut self.scanners).into_iter().filter(|&(wanted, _)| wanted == symbol) {
                self.advance(id, Last::Plain);
            }
            self.close(budget)?;
        }
        Ok(word.len())
    }

    /// Predicts and completes at the current place until nothing is new.
    fn close(&mut self, budget: &Budget) -> Result<(), Stop> {
        let place = self.waiting.len() as u32;
        let mut waiting = Vec::new();
        let mut id = self.first as EntryId;
        while let Some(&entry) = self.entries.get(id as usize) {
            match self.rest(entry).first() {
                Some(&Item::Terminal(symbol)) => self.scanners.push((symbol, id)),
                Some(&Item::Nonterminal(wanted)) => {
                    waiting.push((wanted, id));
                    if self.predicted[wanted as usize].replace(place) != Some(place) {
                        let predict = |&rule| Entry { rule, dot: 0, origin: place, previous: 0, last: Last::Plain };
                        self.entries.extend(self.rules_by_left.get(wanted).iter().map(predict));
                    }
                    if self.nullable.contains(wanted) {
                        self.advance(id, Last::Empty(wanted));
                    }
                }
                None if entry.origin < place => self.complete(id),
                None => {}
            }
            budget.items(self.entries.len() * ENTRY_SIZE)?;
            budget.work(self.work)?;
            id += 1;
        }
        waiting.sort_unstable();
        self.waiting.push(waiting);
        Ok(())
    }

    fn complete(&mut self, finished: EntryId) {
        let (origin, parents) = (self.entries[finished as usize].origin as usize, self.parents_of(finished));
        // In a large chart, the search and each parent miss the cache.
        self.work += 8 * (self.waiting[origin].len() / 256 + 1).ilog2() as usize;
        if parents.len() == 1
            && let Some(parent) = self.sole_parent(finished)
        {
            let top = self.top(parent);
            return self.advance(top, Last::Finished(finished));
        }
        self.work += if self.entries.len() < 1 << 19 { 0 } else { 12 * parents.len() };
        for index in parents {
            self.advance(self.waiting[origin][index].1, Last::Finished(finished));
        }
    }

    fn advance(&mut self, previous: EntryId, last: Last) {
        let Entry { rule, dot, origin, .. } = self.entries[previous as usize];
        // A large table is not in the cache.
        self.work += if self.present.len() < 1 << 14 { 3 } else { 8 };
        if self.present.insert((rule, dot + 1, origin)) {
            self.entries.push(Entry { rule, dot: dot + 1, origin, previous, last });
        }
    }

    fn rest(&self, entry: Entry) -> &[Item] {
        let right = if entry.rule == GOAL { &self.goal } else { &self.grammar.rules[entry.rule as usize].right[..] };
        &right[entry.dot as usize..]
    }

    /// Which of the entries that wait where `child` began wait for its left side.
    fn parents_of(&self, child: EntryId) -> Range<usize> {
        let Entry { rule, origin, .. } = self.entries[child as usize];
        let Some(rule) = self.grammar.rules.get(rule as usize) else { return 0..0 };
        let waiting = &self.waiting[origin as usize];
        let first = waiting.partition_point(|&(wanted, _)| wanted < rule.left);
        first..first + waiting[first..].partition_point(|&(wanted, _)| wanted == rule.left)
    }

    /// The only parent of `child`, if it ends when `child` does.
    fn sole_parent(&self, child: EntryId) -> Option<EntryId> {
        let waiting = self.waiting.get(self.entries[child as usize].origin as usize)?;
        let [(_, parent)] = waiting[self.parents_of(child)] else { return None };
        (self.rest(self.entries[parent as usize]).len() == 1).then_some(parent)
    }

    fn top(&mut self, parent: EntryId) -> EntryId {
        let (mut run, mut top) = (Vec::new(), parent);
        while let Some(above) = self.sole_parent(top) {
            if let Some(&known) = self.tops.get(&top) {
                top = known;
                break;
            }
            run.push(std::mem::replace(&mut top, above));
        }
        self.tops.extend(run.into_iter().map(|member| (member, top)));
        top
    }

    fn accepting(&self) -> Option<EntryId> {
        let is_done = |&id: &usize| self.entries[id].rule == GOAL && self.entries[id].dot == 1;
        (self.first..self.entries.len()).find(is_done).map(|id| id as EntryId)
    }

    fn tree(mut self, accepting: EntryId) -> ParseTree {
        // Node `n` is the one tree in which nonterminal `n` derives ε. Unshared, those could be exponential.
        let empty_tree = |reason: &Option<u32>| match *reason {
            Some(rule) => Node { rule, children: self.grammar.rules[rule as usize].nonterminals().collect() },
            None => Node::default(),
        };
        let mut nodes: Vec<Node> = self.nullable.reasons.iter().map(empty_tree).collect();
        let goal = nodes.len();
        nodes.push(Node::default());
        let mut unbuilt = vec![(goal, accepting)];
        while let Some((node, finished)) = unbuilt.pop() {
            let mut entry = self.entries[finished as usize];
            let mut children = Vec::new();
            while entry.dot > 0 {
                match entry.last {
                    Last::Plain => {}
                    Last::Empty(nonterminal) => children.push(nonterminal),
                    Last::Finished(bottom) => {
                        children.push(nodes.len() as u32);
                        unbuilt.push((nodes.len(), self.restore_run(bottom, entry.previous)));
                        nodes.push(Node::default());
                    }
                }
                entry = self.entries[entry.previous as usize];
            }
            children.reverse();
            nodes[node] = Node { rule: entry.rule, children };
        }
        ParseTree { root: nodes[goal].children[0], nodes }
    }

    /// Makes the entries that were skipped between `bottom` and `top`, and gives the child of `top`.
    fn restore_run(&mut self, bottom: EntryId, top: EntryId) -> EntryId {
        let mut child = bottom;
        while let Some(previous) = self.sole_parent(child).filter(|&parent| parent != top) {
            let parent = self.entries[previous as usize];
            self.entries.push(Entry { dot: parent.dot + 1, previous, last: Last::Finished(child), ..parent });
            child = self.entries.len() as EntryId - 1;
        }
        child
    }
}
