//! The first input that tells two machines apart, by Hopcroft and Karp's search of pairs.

use std::collections::VecDeque;

use super::Transducer;
use crate::fa::Trail;
use crate::{Budget, State, Stop, Symbol};

impl Transducer {
    /// The shortest input, and of those the first, with different outputs or on which just one machine is stuck.
    ///
    /// Both must have the same alphabets. Between a Mealy and a Moore machine, the latter's first output is left out.
    /// About linear in the transitions of the two.
    pub fn difference(&self, other: &Self, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
        let starts = (self.start(), other.start());
        if self.is_moore() && other.is_moore() && self.state_output(starts.0) != other.state_output(starts.1) {
            return Ok(Some(Vec::new()));
        }
        let mut alike = Alike::new(self.automaton().state_count(), other.automaton().state_count());
        alike.join(starts);
        let mut trail = Trail::new();
        let mut queue = VecDeque::from([(starts, Trail::EMPTY)]);
        while let Some(((left, right), word)) = queue.pop_front() {
            budget.items(word as usize)?;
            let (mut lefts, mut rights) = (self.moves(left), other.moves(right));
            // Every shorter input gave equal outputs, so the last step alone decides.
            let telling = loop {
                match (lefts.next(), rights.next()) {
                    (Some(a), Some(b)) if a.input == b.input && self.word(a.output) == other.word(b.output) => {
                        if alike.join((a.target, b.target)) {
                            queue.push_back(((a.target, b.target), trail.extend(word, a.input)));
                        }
                    }
                    (a, b) => break a.into_iter().chain(b).map(|step| step.input).min(),
                }
            };
            if let Some(symbol) = telling {
                let witness = trail.extend(word, symbol);
                return Ok(Some(trail.word(witness)));
            }
        }
        Ok(None)
    }
}

/// Classes of the states of both machines, joined by the pairs met so far.
///
/// A pair within one class needs no search: what tells it apart tells an earlier pair apart, with an earlier input.
struct Alike {
    parents: Vec<usize>,
    first_right: usize,
}

impl Alike {
    fn new(left_count: usize, right_count: usize) -> Self {
        Self { parents: (0..left_count + right_count).collect(), first_right: left_count }
    }

    /// Whether the two were in different classes.
    fn join(&mut self, (left, right): (State, State)) -> bool {
        let (left, right) = (self.root(left as usize), self.root(self.first_right + right as usize));
        self.parents[right] = left;
        left != right
    }

    fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            let grandparent = self.parents[self.parents[member]];
            self.parents[member] = grandparent;
            member = grandparent;
        }
        member
    }
}
