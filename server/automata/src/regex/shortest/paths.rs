//! The best way to split the paths of a small graph, by dynamic programming over sets of states.
//!
//! The paths from `i` to `j` through the states `S` either avoid a pivot `k` in `S`, or go to it, round it and on:
//! `P(i, j, S) = P(i, j, T) + P(i, k, T) P(k, k, T)* P(k, j, T)`, where `T` is `S` without `k`. State elimination takes
//! its pivots in one order throughout. Here each of the four parts picks its own, which is never worse.

use super::ShortestStep;
use crate::regex::bits::bits;
use crate::regex::graph::Graph;
use crate::regex::{Regex, algebra};
use crate::{Budget, State, Steps, Stop};

/// Of the splits of one set of paths, this many are built, if their estimates are within `SLACK` letters of the best.
const MOST_BUILT: usize = 3;
const SLACK: usize = 3;

/// A set of inner states.
type Set = u32;

struct Best {
    regex: Regex,
    starred: Option<Regex>,
    from: usize,
    to: usize,
    through: Set,
    pivot: usize,
}

pub(super) struct Paths<'a> {
    /// The inner states, then the start and the final state.
    states: Vec<State>,
    successors: Vec<Set>,
    predecessors: Vec<Set>,
    /// For each source, target and set, the place of its entry in `best`, or 0 if there is none yet.
    table: Vec<u32>,
    best: Vec<Best>,
    budget: &'a Budget,
}

impl<'a> Paths<'a> {
    /// Time and memory are exponential in the states of `graph`, whose last two are its start and its final state.
    pub(super) fn new(graph: &Graph, budget: &'a Budget) -> Self {
        let states: Vec<State> = graph.states().collect();
        let (count, inner) = (states.len(), states.len() - 2);
        let entry = |regex, from, to| Best { regex, starred: None, from, to, through: 0, pivot: 0 };
        let mut paths = Self {
            successors: vec![0; count],
            predecessors: vec![0; count],
            table: vec![0; (count * count) << inner],
            best: vec![entry(Regex::empty(), 0, 0)],
            states,
            budget,
        };
        for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
            let label = graph.label(paths.states[from], paths.states[to]);
            if !label.is_empty() {
                paths.successors[from] |= 1 << to;
                paths.predecessors[to] |= 1 << from;
            }
            let slot = paths.slot(from, to, 0);
            paths.table[slot] = paths.best.len() as u32;
            paths.best.push(entry(label, from, to));
        }
        paths
    }

    /// The regex of the whole graph.
    pub(super) fn solve(&mut self, steps: &mut Steps<ShortestStep>) -> Result<Regex, Stop> {
        let inner = self.states.len() - 2;
        let whole = self.find(inner, inner + 1, (1 << inner) - 1)?;
        if steps.wanted() {
            self.record(whole, &mut Vec::new(), steps)?;
        }
        Ok(self.best[whole].regex.clone())
    }

    fn slot(&self, from: usize, to: usize, through: Set) -> usize {
        let count = self.states.len();
        (through as usize * count + from) * count + to
    }

    /// The states of `through` that some path from `from` to `to` passes.
    fn passed(&self, from: usize, to: usize, through: Set) -> Set {
        let reach = |root: usize, next: &[Set], within: Set| {
            let (mut seen, mut fresh) = (0, next[root] & within);
            while fresh != 0 {
                seen |= fresh;
                fresh = bits(fresh).fold(0, |set, state| set | next[state]) & within & !seen;
            }
            seen
        };
        reach(to, &self.predecessors, reach(from, &self.successors, through))
    }

    #[inline]
    fn find(&mut self, from: usize, to: usize, through: Set) -> Result<usize, Stop> {
        let slot = self.slot(from, to, through);
        if self.table[slot] == 0 {
            let passed = self.passed(from, to, through);
            let found = if passed == through { self.choose(from, to, through)? } else { self.find(from, to, passed)? };
            self.table[slot] = found as u32;
        }
        Ok(self.table[slot] as usize)
    }

    /// The paths that avoid the pivot, that reach it, that go round it, and that leave it.
    fn split(&mut self, from: usize, to: usize, through: Set, pivot: usize) -> Result<[usize; 4], Stop> {
        let rest = through & !(1 << pivot);
        Ok([
            self.find(from, to, rest)?,
            self.find(from, pivot, rest)?,
            self.find(pivot, pivot, rest)?,
            self.find(pivot, to, rest)?,
        ])
    }

    fn choose(&mut self, from: usize, to: usize, through: Set) -> Result<usize, Stop> {
        self.budget.proceed()?;
        let mut splits = Vec::with_capacity(through.count_ones() as usize);
        for pivot in bits(through) {
            let parts = self.split(from, to, through, pivot)?;
            splits.push((self.estimate(parts), pivot, parts));
        }
        splits.sort_unstable_by_key(|&(estimate, pivot, _)| (estimate, pivot));
        let mut winner: Option<(Regex, usize)> = None;
        for &(estimate, pivot, [old, into, cycle, out]) in splits.iter().take(MOST_BUILT) {
            if estimate > splits[0].0 + SLACK {
                break;
            }
            let Best { regex, starred, .. } = &mut self.best[cycle];
            let around = starred.get_or_insert_with(|| algebra::star(regex)).clone();
            let [old, into, out] = [old, into, out].map(|part| &self.best[part].regex);
            let regex = algebra::sum([old, &algebra::product([into, &around, out])]);
            if winner.as_ref().is_none_or(|(best, _)| super::cost(&regex) < super::cost(best)) {
                winner = Some((regex, pivot));
            }
        }
        let (regex, pivot) = winner.unwrap_or_default();
        self.best.push(Best { regex, starred: None, from, to, through, pivot });
        Ok(self.best.len() - 1)
    }

    /// The letters of a split once common factors are taken out, without building it.
    fn estimate(&self, parts: [usize; 4]) -> usize {
        let [old, into, cycle, out] = parts.map(|part| &self.best[part].regex);
        let common = |(left, right): (&Regex, &Regex)| (left == right).then(|| left.letters());
        let saving = |member: &Regex| {
            let front = member.factors().iter().zip(into.factors()).map_while(common);
            let back = member.factors().iter().rev().zip(out.factors().iter().rev()).map_while(common);
            front.chain(back).sum::<usize>().min(member.letters())
        };
        let saved = old.members().iter().chain([old]).map(saving).max().unwrap_or(0);
        old.letters() + into.letters() + cycle.letters() + out.letters() - saved
    }

    /// Records each split that `entry` rests on, once, and then its own.
    fn record(&mut self, entry: usize, done: &mut Vec<usize>, steps: &mut Steps<ShortestStep>) -> Result<(), Stop> {
        let Best { from, to, through, pivot, .. } = self.best[entry];
        if through == 0 || done.contains(&entry) {
            return Ok(());
        }
        done.push(entry);
        let parts = self.split(from, to, through, pivot)?;
        parts.iter().try_for_each(|&part| self.record(part, done, steps))?;
        let [old, into, cycle, out] = parts.map(|part| self.best[part].regex.clone());
        let (source, target, new) = (self.states[from], self.states[to], self.best[entry].regex.clone());
        steps.record(|| ShortestStep::Split {
            through: bits(through).map(|state| self.states[state]).collect(),
            pivot: self.states[pivot],
            cycle,
            change: crate::regex::EdgeChange { source, target, old, into, out, new },
        });
        Ok(())
    }
}
