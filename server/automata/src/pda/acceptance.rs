//! From one way of accepting to another.
//!
//! Both constructions put a new symbol under the stack, which no old move can pop. A new start state does that, and a
//! second new state ends the run.

use super::{Acceptance, Pda, StackSymbol};
use crate::{Budget, EPSILON, State, Stop};

impl Pda {
    /// The same language, by empty stack. It has two more states, the start first, and one more stack symbol.
    pub fn by_empty_stack(&self, budget: &Budget) -> Result<Self, Stop> {
        let (mut result, guard, end) = self.guarded(Acceptance::EmptyStack);
        let drains = self.acceptance == Acceptance::FinalState;
        let symbols = if drains { 0..=guard } else { guard..=guard };
        for state in self.ends().chain(drains.then_some(end)) {
            symbols.clone().for_each(|symbol| result.add(state, EPSILON, &[symbol], end, &[]));
            budget.states(result.moves.len() - self.moves.len())?;
        }
        Ok(result)
    }

    /// The same language, by final state. It has two more states, the start first, and one more stack symbol.
    pub fn by_final_state(&self) -> Self {
        let (mut result, guard, end) = self.guarded(Acceptance::FinalState);
        let pop = if self.acceptance == Acceptance::FinalState { &[][..] } else { &[guard] };
        self.ends().for_each(|state| result.add(state, EPSILON, pop, end, &[]));
        result.is_final[end as usize] = true;
        result
    }

    /// The states that an accepting run may end in.
    fn ends(&self) -> impl Iterator<Item = State> {
        self.states().filter(|&state| self.is_accepting(state, true))
    }

    fn guarded(&self, acceptance: Acceptance) -> (Self, StackSymbol, State) {
        let mut result = Self::new(self.state_count(), self.symbol_count, self.stack_symbol_count + 1, acceptance);
        let (start, end, guard) = (result.add_state(), result.add_state(), self.stack_symbol_count as StackSymbol);
        let stack: Vec<StackSymbol> = self.bottom.into_iter().chain([guard]).collect();
        self.starts.iter().for_each(|&old| result.add(start, EPSILON, &[guard], old, &stack));
        result.moves.extend_from_slice(&self.moves);
        (result.starts, result.bottom) = (vec![start], Some(guard));
        (result, guard, end)
    }
}
