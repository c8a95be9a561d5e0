//! The choices of a machine.

use super::machine::Machine;
use super::program::Move;
use crate::{Budget, Stop, Symbol};

impl Machine {
    /// Each move that can be made in the place of an earlier one that does something else, as that one and itself.
    /// They come in the order of the later moves. Moves out of halting states do not count.
    pub fn clashes(&self, budget: &Budget) -> Result<Vec<[u32; 2]>, Stop> {
        let (moves, mut clashes, mut work) = (&self.program.moves, Vec::new(), 0usize);
        let reads = |id: &u32| moves[*id as usize].exact_reads();
        for (exact, wild) in &self.rows {
            let alike = exact.chunk_by(|a, b| reads(a).eq(reads(b)));
            let of_exact = alike.flat_map(|group| group.iter().map(move |id| (id, group)));
            for (&later, rivals) in of_exact.chain(wild.iter().map(|id| (id, &exact[..]))) {
                let mut earlier = rivals.iter().take_while(|_| !moves[later as usize].is_fallback).chain(wild);
                let found = earlier.find(|&&id| {
                    work = work.saturating_add(16);
                    id < later && self.clash(&moves[id as usize], &moves[later as usize])
                });
                clashes.extend(found.map(|&id| [id, later]));
                budget.work(work)?;
            }
        }
        clashes.sort_unstable_by_key(|&[_, later]| later);
        Ok(clashes)
    }

    fn clash(&self, one: &Move, other: &Move) -> bool {
        if one.is_fallback != other.is_fallback {
            return false;
        }
        let mut differs = one.target != other.target;
        for (a, b) in one.actions.iter().zip(&other.actions) {
            let only = a.read.one().or(b.read.one());
            let candidates = only.map_or(0..self.tape_symbols as Symbol, |symbol| symbol..symbol + 1);
            // Two symbols are enough to tell keeping a symbol from writing one.
            let mut common =
                candidates.filter(|&symbol| a.read.matches(symbol) && b.read.matches(symbol)).take(2).peekable();
            if common.peek().is_none() {
                return false;
            }
            differs |= a.shift != b.shift || common.any(|seen| a.write.unwrap_or(seen) != b.write.unwrap_or(seen));
        }
        differs
    }
}
