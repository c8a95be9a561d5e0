//! Moves that are possible at once.

use super::{Move, Pda};
use crate::{Budget, EPSILON, Stop};

/// Two different moves that fit one configuration, by their places in [`Pda::moves`], the earlier first.
pub type Clash = [usize; 2];

fn clash(first: &Move, second: &Move) -> bool {
    (first.read == second.read || first.read == EPSILON || second.read == EPSILON)
        && first.pop.iter().zip(&second.pop).all(|(a, b)| a == b)
        && first != second
}

impl Pda {
    /// For each move that clashes with another, the first such other. No clash means that no configuration has a choice.
    pub fn clashes(&self, budget: &Budget) -> Result<Vec<Clash>, Stop> {
        let mut order: Vec<usize> = (0..self.moves.len()).collect();
        order.sort_by_key(|&index| self.moves[index].source);
        let (mut clashes, mut work) = (Vec::new(), 0usize);
        for own in order.chunk_by(|&a, &b| self.moves[a].source == self.moves[b].source) {
            for &index in own {
                let place = own.iter().position(|&other| clash(&self.moves[index], &self.moves[other]));
                clashes.extend(place.map(|place| [index.min(own[place]), index.max(own[place])]));
                work = work.saturating_add(place.unwrap_or(own.len()));
                budget.work(work)?;
            }
        }
        clashes.sort_unstable_by_key(|&[first, second]| (second, first));
        clashes.dedup();
        Ok(clashes)
    }
}
