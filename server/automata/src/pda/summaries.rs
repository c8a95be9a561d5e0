//! Which states a run can be in when it has popped a symbol for good, on whatever word.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Pda, StackSymbol};
use crate::{Budget, State, Stop};

/// A state with a symbol on top of the stack.
type Head = (State, StackSymbol);
/// A move, how many of the symbols that it pushed are popped again, and the state then.
pub(super) type Progress = (u32, u32, State);

/// Of an automaton that pops one symbol in each move. Only what a run can reach is looked at.
pub(super) struct Summaries<'a> {
    pda: &'a Pda,
    moves: FxHashMap<Head, Vec<u32>>,
    ends: FxHashMap<Head, Vec<State>>,
    /// For each progress that is possible, the states that the one before may have had.
    pub before: FxHashMap<Progress, Vec<State>>,
}

impl<'a> Summaries<'a> {
    pub(super) fn of(pda: &'a Pda, budget: &Budget) -> Result<Self, Stop> {
        let mut all =
            Self { pda, moves: FxHashMap::default(), ends: FxHashMap::default(), before: FxHashMap::default() };
        for (step, index) in pda.moves.iter().zip(0..) {
            all.moves.entry((step.source, step.pop[0])).or_default().push(index);
        }
        let mut waiting: FxHashMap<Head, Vec<(u32, u32)>> = all.first_heads().map(|head| (head, Vec::new())).collect();
        let mut agenda: Vec<(Progress, Option<State>)> = all.first_heads().flat_map(|head| all.begun(head)).collect();
        let (mut ended, mut size) = (FxHashSet::default(), 0usize);
        while let Some((progress @ (index, popped, state), before)) = agenda.pop() {
            let is_new = !all.before.contains_key(&progress);
            all.before.entry(progress).or_default().extend(before);
            size = size.saturating_add(if is_new { 24 } else { 4 });
            budget.items(size.saturating_add(agenda.len().saturating_mul(5)))?;
            // Each entry is a look-up or two in a large table.
            budget.work(size.saturating_mul(16))?;
            let step = &pda.moves[index as usize];
            match step.push.get(popped as usize) {
                _ if !is_new => {}
                Some(&top) => {
                    if !waiting.contains_key(&(state, top)) {
                        agenda.extend(all.begun((state, top)));
                    }
                    waiting.entry((state, top)).or_default().push((index, popped));
                    agenda.extend(all.ends((state, top)).iter().map(|&end| ((index, popped + 1, end), Some(state))));
                }
                None if ended.insert((step.source, step.pop[0], state)) => {
                    let head = (step.source, step.pop[0]);
                    all.ends.entry(head).or_default().push(state);
                    let next = |&(index, popped): &(u32, u32)| ((index, popped + 1, state), Some(step.source));
                    agenda.extend(waiting[&head].iter().map(next));
                }
                None => {}
            }
        }
        all.ends.values_mut().chain(all.before.values_mut()).for_each(|states| states.sort_unstable());
        Ok(all)
    }

    fn first_heads(&self) -> impl Iterator<Item = Head> + use<'a> {
        let pda = self.pda;
        pda.starts.iter().filter_map(|&start| Some((start, pda.bottom?)))
    }

    fn begun(&self, head: Head) -> impl Iterator<Item = (Progress, Option<State>)> {
        self.moves(head).iter().map(|&index| ((index, 0, self.pda.moves[index as usize].target), None))
    }

    pub(super) fn moves(&self, head: Head) -> &[u32] {
        self.moves.get(&head).map_or(&[], Vec::as_slice)
    }

    fn ends(&self, head: Head) -> &[State] {
        self.ends.get(&head).map_or(&[], Vec::as_slice)
    }

    /// A start state, the bottom symbol, and a state in which the stack can get empty.
    pub(super) fn whole_runs(&self) -> impl Iterator<Item = (State, StackSymbol, State)> {
        self.first_heads().flat_map(|head| self.ends(head).iter().map(move |&end| (head.0, head.1, end)))
    }
}
