//! Hopcroft's partition refinement, for partial DFAs.

use crate::fa::reach::Incoming;
use crate::fa::restrict::NONE;
use crate::{Automaton, Budget, State, Stop, Symbol};

/// Splits the classes of the live states, which are named by their first members, until they are stable.
pub(super) fn refine(dfa: &Automaton, mut classes: Vec<u32>, budget: &Budget) -> Result<Vec<u32>, Stop> {
    let mut count = 0;
    for state in 0..classes.len() {
        if classes[state] as usize == state {
            classes[state] = count;
            count += 1;
        } else if classes[state] != NONE {
            classes[state] = classes[classes[state] as usize];
        }
    }
    let mut partition = Partition::new(&classes, count as usize);
    // Only a block of several states can be split, so only the transitions from those matter.
    let may_split: Vec<bool> =
        classes.into_iter().map(|class| class != NONE && partition.members(class).len() > 1).collect();
    let incoming = Incoming::from_sources(dfa, dfa.states().filter(|&state| may_split[state as usize]));
    // Traps are in no block and stand for the one block that never has to split the others. A new block is always the
    // smaller half, so each of the rest has to do so just once.
    let mut waiting: Vec<u32> = (0..count).rev().collect();
    let mut sources: Vec<Vec<State>> = vec![Vec::new(); dfa.symbol_count()];
    let mut symbols: Vec<Symbol> = Vec::new();
    while let Some(splitter) = waiting.pop() {
        budget.proceed()?;
        for edge in partition.members(splitter).iter().flat_map(|&member| incoming.edges(member)) {
            if sources[edge.label as usize].is_empty() {
                symbols.push(edge.label);
            }
            sources[edge.label as usize].push(edge.target);
        }
        for symbol in symbols.drain(..) {
            sources[symbol as usize].drain(..).for_each(|source| partition.mark(source));
            partition.split(&mut waiting);
        }
    }
    Ok(partition.places.iter().map(|place| place.block).collect())
}

/// Each block is a range of `states`, with its marked members first.
struct Partition {
    states: Vec<State>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    fn new(classes: &[u32], count: usize) -> Self {
        let mut blocks = vec![Block::default(); count];
        classes.iter().filter(|&&class| class != NONE).for_each(|&class| blocks[class as usize].end += 1);
        let mut total = 0;
        for block in &mut blocks {
            let size = block.end;
            *block = Block { start: total, unmarked: total, end: total };
            total += size;
        }
        let mut states = vec![0; total as usize];
        let mut places: Vec<Place> = classes.iter().map(|&block| Place { block, index: 0 }).collect();
        for (state, place) in places.iter_mut().enumerate().filter(|(_, place)| place.block != NONE) {
            let block = &mut blocks[place.block as usize];
            place.index = block.end;
            states[block.end as usize] = state as State;
            block.end += 1;
        }
        Self { states, places, blocks, touched: Vec::new() }
    }

    fn members(&self, block: u32) -> &[State] {
        let block = self.blocks[block as usize];
        &self.states[block.start as usize..block.end as usize]
    }

    /// A state may be marked once between splits, which holds for the sources on one symbol in a DFA.
    #[inline]
    fn mark(&mut self, state: State) {
        let place = self.places[state as usize];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let other = std::mem::replace(&mut self.states[block.unmarked as usize], state);
        self.states[place.index as usize] = other;
        self.places[other as usize].index = place.index;
        self.places[state as usize].index = block.unmarked;
        block.unmarked += 1;
    }

    fn split(&mut self, new_blocks: &mut Vec<u32>) {
        while let Some(old) = self.touched.pop() {
            let Block { start, unmarked: middle, end } = self.blocks[old as usize];
            let block = |start, end| Block { start, unmarked: start, end };
            let (marked, rest) = (block(start, middle), block(middle, end));
            let (small, large) = if middle - start <= end - middle { (marked, rest) } else { (rest, marked) };
            self.blocks[old as usize] = large;
            if small.start < small.end {
                let new = self.blocks.len() as u32;
                for &state in &self.states[small.start as usize..small.end as usize] {
                    self.places[state as usize].block = new;
                }
                self.blocks.push(small);
                new_blocks.push(new);
            }
        }
    }
}
