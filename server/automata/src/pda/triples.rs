//! The triple construction, which makes only the useful rules.

use rustc_hash::{FxHashMap, FxHashSet};

use super::summaries::{Progress, Summaries};
use super::{Pda, SinglePops, StackSymbol};
use crate::grammar::{Grammar, Item, Nonterminal, Rule};
use crate::{Budget, EPSILON, State, Stop};

/// A long push can be popped through exponentially many states. Beyond so many ways, its rules share their beginnings.
const MOST_WAYS: usize = 16;

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Triple {
    /// The start symbol.
    Start,
    /// The words that lead from the first state to the second and, all in all, pop this symbol.
    Pops(State, StackSymbol, State),
    /// The words of the move at this place, and of popping so many of the symbols that it pushed, ending in this state.
    Beginning(u32, u32, State),
}

/// A grammar for the language of an automaton. All its rules are useful, so the empty language has none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Triples {
    /// Its start symbol is 0.
    pub grammar: Grammar,
    /// One for each nonterminal.
    pub meanings: Vec<Triple>,
    /// For each rule, the place of the move that it comes from. Those of the start symbol have none.
    pub moves: Vec<Option<u32>>,
}

struct Maker<'a> {
    pda: &'a Pda,
    summaries: Summaries<'a>,
    ids: FxHashMap<Triple, Nonterminal>,
    made: Triples,
    size: usize,
}

impl Maker<'_> {
    fn add(&mut self, left: Nonterminal, step: Option<u32>, read: Option<Item>, right: &[Triple]) {
        let meanings = &mut self.made.meanings;
        let id = |&triple: &Triple| {
            Item::Nonterminal(*self.ids.entry(triple).or_insert_with(|| {
                meanings.push(triple);
                meanings.len() as Nonterminal - 1
            }))
        };
        self.made.grammar.rules.push(Rule { left, right: read.into_iter().chain(right.iter().map(id)).collect() });
        self.made.moves.push(step);
        self.size = self.size.saturating_add(2 * right.len() + 16);
    }

    /// The rules for all the ways to this progress, if there is any.
    fn add_ways(&mut self, left: Nonterminal, progress @ (index, popped, end): Progress) {
        let (step, before) = (&self.pda.moves[index as usize], &self.summaries.before);
        let Some(last_sources) = before.get(&progress).cloned() else { return };
        // Each way is its states, from the last to the first.
        let (mut ways, mut level) = (vec![vec![end]], popped);
        while level > 0 && (ways.len() <= MOST_WAYS || popped <= 2) {
            let mut longer = Vec::new();
            for mut way in ways {
                let (&last, others) =
                    before[&(index, level, way[way.len() - 1])].split_last().expect("a way leads here");
                longer.extend(others.iter().map(|&state| [&way[..], &[state]].concat()));
                way.push(last);
                longer.push(way);
            }
            self.size = self.size.saturating_add(longer.len());
            (ways, level) = (longer, level - 1);
        }
        if level > 0 {
            for source in last_sources {
                let last = Triple::Pops(source, step.push[popped as usize - 1], end);
                self.add(left, Some(index), None, &[Triple::Beginning(index, popped - 1, source), last]);
            }
            return;
        }
        let read = (step.read != EPSILON).then_some(Item::Terminal(step.read));
        for way in ways {
            let pairs = way.windows(2).rev().zip(&step.push);
            let right: Vec<Triple> = pairs.map(|(pair, &top)| Triple::Pops(pair[1], top, pair[0])).collect();
            self.add(left, Some(index), read, &right);
        }
    }
}

impl SinglePops {
    /// The triple construction.
    pub fn triples(&self, budget: &Budget) -> Result<Triples, Stop> {
        let pda = &self.pda;
        let grammar = Grammar { nonterminal_count: 0, symbol_count: pda.symbol_count, start: 0, rules: Vec::new() };
        let made = Triples { grammar, meanings: vec![Triple::Start], moves: Vec::new() };
        let mut maker = Maker { pda, summaries: Summaries::of(pda, budget)?, ids: FxHashMap::default(), made, size: 0 };
        for (start, bottom, end) in maker.summaries.whole_runs().collect::<Vec<_>>() {
            maker.add(0, None, None, &[Triple::Pops(start, bottom, end)]);
        }
        let (mut left, mut work) = (0, 0usize);
        while let Some(&triple) = maker.made.meanings.get(left as usize) {
            let whole = |&index: &u32, end: State| (index, pda.moves[index as usize].push.len() as u32, end);
            let goals: Vec<Progress> = match triple {
                Triple::Start => Vec::new(),
                Triple::Pops(source, top, end) => {
                    maker.summaries.moves((source, top)).iter().map(|index| whole(index, end)).collect()
                }
                Triple::Beginning(index, popped, end) => vec![(index, popped, end)],
            };
            work = work.saturating_add(goals.len().saturating_mul(4));
            budget.work(work)?;
            for goal in goals {
                maker.add_ways(left, goal);
                budget.items(maker.size)?;
                budget.work(maker.size.saturating_mul(8))?;
            }
            left += 1;
        }
        maker.made.grammar.nonterminal_count = maker.made.meanings.len();
        Ok(maker.made)
    }
}

impl Triples {
    /// Without repeated rules, and with each nonterminal replaced whose only rule has at most one symbol. Those keep
    /// their ids, but no rule mentions them.
    pub fn shortened(mut self, budget: &Budget) -> Result<Self, Stop> {
        // What is left after a few rounds is rare, and does no harm.
        const MOST_ROUNDS: usize = 16;
        let mut short: Vec<Option<Option<Item>>> = vec![None; self.meanings.len()];
        for _ in 0..MOST_ROUNDS {
            budget.proceed()?;
            let mut has_changed = false;
            for rules in self.grammar.rules.chunk_by(|a, b| a.left == b.left) {
                if let [Rule { left: left @ 1.., right }] = rules
                    && right.len() < 2
                {
                    (short[*left as usize], has_changed) = (Some(right.first().copied()), true);
                }
            }
            let (rules, mut seen) = (std::mem::take(&mut self.grammar.rules), FxHashSet::default());
            for (Rule { left, right }, step) in rules.into_iter().zip(std::mem::take(&mut self.moves)) {
                let rule =
                    Rule { left, right: right.into_iter().filter_map(|item| resolve(&mut short, item)).collect() };
                let is_idle = short[left as usize].is_some() || rule.right == [Item::Nonterminal(left)];
                if is_idle || !seen.insert(rule.clone()) {
                    has_changed = true;
                    continue;
                }
                self.grammar.rules.push(rule);
                self.moves.push(step);
            }
            if !has_changed {
                break;
            }
        }
        Ok(self)
    }
}

/// What stands for `item` in the end. The rules are productive, so no chain of them is a circle.
fn resolve(short: &mut [Option<Option<Item>>], item: Item) -> Option<Item> {
    let (mut path, mut result) = (Vec::new(), Some(item));
    while let Some(id) = result.and_then(Item::nonterminal)
        && let Some(next) = short[id as usize]
    {
        path.push(id);
        result = next;
    }
    path.into_iter().for_each(|id| short[id as usize] = Some(result));
    result
}

impl Pda {
    /// For each move, whether some accepting run makes it.
    pub fn useful_moves(&self, budget: &Budget) -> Result<Vec<bool>, Stop> {
        let (plain, mut is_useful) = (self.single_pops(budget)?, vec![false; self.moves.len()]);
        let used = plain.triples(budget)?.moves.into_iter().filter_map(|step| plain.origins[step? as usize]);
        used.for_each(|index| is_useful[index] = true);
        Ok(is_useful)
    }
}
