//! The form that the triple construction needs: acceptance by empty stack, and one symbol popped by each move.

use super::summaries::Summaries;
use super::{Acceptance, Pda, StackSymbol};
use crate::{Budget, EPSILON, Stop};

/// An automaton that accepts by empty stack, has a bottom symbol, and pops exactly one symbol in each move.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SinglePops {
    /// Its last states stand between the pops of a move that popped several symbols.
    pub pda: Pda,
    /// Whether it has the states and the stack symbol of [`Pda::by_empty_stack`].
    pub is_guarded: bool,
    /// For each of its moves, the place of the given move that it is made from, if there is one.
    pub(super) origins: Vec<Option<usize>>,
}

impl Pda {
    /// The same language, in the form of [`SinglePops`].
    pub fn single_pops(&self, budget: &Budget) -> Result<SinglePops, Stop> {
        if self.acceptance == Acceptance::EmptyStack && self.bottom.is_some() {
            let plain = self.split(budget, Some)?;
            if !self.goes_on_when_empty(&plain.pda, budget)? {
                return Ok(plain);
            }
        }
        let given = |index: usize| index.checked_sub(self.starts.len()).filter(|&index| index < self.moves.len());
        Ok(SinglePops { is_guarded: true, ..self.by_empty_stack(budget)?.split(budget, given)? })
    }

    /// Whether a move may be made on an empty stack, which `plain` cannot follow, or `plain` may empty its stack halfway
    /// through a move, and so accept.
    fn goes_on_when_empty(&self, plain: &Self, budget: &Budget) -> Result<bool, Stop> {
        let mut needs_nothing = vec![false; plain.state_count()];
        needs_nothing[self.state_count()..].fill(true);
        self.moves.iter().for_each(|step| needs_nothing[step.source as usize] |= step.pop.is_empty());
        if !needs_nothing.contains(&true) {
            return Ok(false);
        }
        Ok(Summaries::of(plain, budget)?.whole_runs().any(|(_, _, end)| needs_nothing[end as usize]))
    }

    fn split(&self, budget: &Budget, origin: impl Fn(usize) -> Option<usize>) -> Result<SinglePops, Stop> {
        let (mut pda, mut origins, mut size) = (Self { moves: Vec::new(), ..self.clone() }, Vec::new(), 0usize);
        for (index, step) in self.moves.iter().enumerate() {
            let copies = if step.pop.is_empty() { self.stack_symbol_count } else { 1 };
            size = size.saturating_add(copies.saturating_mul(step.push.len() + 24));
            budget.items(size)?;
            if let Some((&last, others)) = step.pop.split_last() {
                let (mut source, mut read) = (step.source, step.read);
                for &symbol in others {
                    let between = pda.add_state();
                    pda.add(source, read, &[symbol], between, &[]);
                    (source, read) = (between, EPSILON);
                }
                pda.add(source, read, &[last], step.target, &step.push);
            } else {
                for top in 0..self.stack_symbol_count as StackSymbol {
                    pda.add(step.source, step.read, &[top], step.target, &[&step.push[..], &[top]].concat());
                }
            }
            origins.resize(pda.moves.len(), origin(index));
        }
        Ok(SinglePops { pda, is_guarded: false, origins })
    }
}
