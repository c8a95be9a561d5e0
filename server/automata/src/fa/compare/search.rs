//! The breadth-first walk over pairs of state sets.
//!
//! If a skipped pair disagrees on some rest of a word, so does a pair that was processed before it. So no witness is
//! shorter than the first one found, and none is earlier if pairs are processed in the order of their words.

use super::Relation;
use super::congruence::Congruence;
use super::known::Known;
use crate::fa::closure::{Closures, Moves, any_final, matters};
use crate::fa::subsets::Interner;
use crate::fa::trail::Trail;
use crate::{Automaton, Budget, State, Stop, Symbol};

pub(crate) enum Halt {
    /// The effort for this turn is spent.
    Tired,
    Stopped(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    /// The automaton is reversed, so each step puts a symbol in front of the word.
    Backward,
}

/// The interned sets of the left and the right automaton.
type Pair = (u32, u32);

/// A pair that waits to be processed, one symbol after a word of the trail.
#[derive(Clone, Copy)]
struct Candidate {
    pair: Pair,
    after: Option<(u32, Symbol)>,
}

enum Filter {
    Known(Known, Direction),
    Congruence(Congruence),
}

pub(super) struct Search<'a> {
    both: &'a Automaton,
    left_states: State,
    relation: Relation,
    effort: usize,
    budget: &'a Budget,
    closures: Closures<'a>,
    moves: Moves,
    sets: Interner,
    set: Vec<State>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        both: &'a Automaton,
        left_states: State,
        relation: Relation,
        effort: usize,
        budget: &'a Budget,
    ) -> Self {
        let (closures, moves) = (Closures::new(both), Moves::new(both));
        Self {
            both,
            left_states,
            relation,
            effort,
            budget,
            closures,
            moves,
            sets: Interner::new(both.state_count()),
            set: Vec::new(),
        }
    }

    pub(super) fn in_word_order(&mut self, direction: Direction) -> Result<Option<Vec<Symbol>>, Halt> {
        let root = self.root()?;
        let mut word = self.walk(vec![root], usize::MAX, Filter::Known(Known::new(self.relation), direction))?;
        if direction == Direction::Backward {
            word.iter_mut().for_each(|word| word.reverse());
        }
        Ok(word)
    }

    /// Small sets must come before their unions for congruence to help, and that is not the order of words. So this
    /// finds some shortest witness, and then asks at each place whether an earlier symbol leads to one too.
    pub(super) fn up_to_congruence(
        &mut self,
        reversed: &Automaton,
        simulated: &[Vec<State>],
    ) -> Result<Option<Vec<Symbol>>, Halt> {
        let states = self.both.state_count();
        let filter = || Filter::Congruence(Congruence::new(states, simulated));
        let mut here = self.root()?;
        let Some(mut word) = self.walk(vec![here], usize::MAX, filter())? else { return Ok(None) };
        let mut accepting = self.accepting_each_ending(reversed, &word)?;
        let mut next = Vec::new();
        for place in 0..word.len() {
            next.clear();
            self.expand(here.pair, Trail::EMPTY, &mut next)?;
            loop {
                // Often the rest of the word serves after an earlier symbol too, and that is far cheaper to see.
                let rest = &accepting[word.len() - place - 1];
                let accepts = |set| self.sets.get(set).iter().any(|state| rest.binary_search(state).is_ok());
                let serves = |next: &Candidate| self.relation.is_broken_by(accepts(next.pair.0), accepts(next.pair.1));
                let first = next.iter().position(serves).expect("the witness goes on by one of these");
                here = next[first];
                word[place] = here.after.map_or(word[place], |(_, symbol)| symbol);
                if first == 0 {
                    break;
                }
                let Some(rest) = self.walk(next[..first].to_vec(), word.len() - place, filter())? else { break };
                accepting = self.accepting_each_ending(reversed, &rest)?;
                word.truncate(place);
                word.extend(rest);
            }
        }
        Ok(Some(word))
    }

    /// For each length, the states that accept the ending of `word` of that length.
    fn accepting_each_ending(&mut self, reversed: &Automaton, word: &[Symbol]) -> Result<Vec<Vec<State>>, Halt> {
        let mut closures = Closures::new(reversed);
        let mut sets = vec![closures.of(reversed.starts())];
        let mut items = 0;
        for (length, &symbol) in word.iter().rev().enumerate() {
            closures.step(&sets[length], symbol, &mut self.set);
            sets.push(self.set.clone());
            items += self.set.len();
            self.budget.items(items)?;
            self.spend(std::mem::take(&mut closures.work))?;
        }
        Ok(sets)
    }

    fn walk(
        &mut self,
        mut level: Vec<Candidate>,
        levels: usize,
        mut filter: Filter,
    ) -> Result<Option<Vec<Symbol>>, Halt> {
        let mut trail = Trail::new();
        let mut kept = Vec::new();
        for depth in 1..=levels {
            // The rule that needs least says most.
            let size = |(left, right): Pair| {
                let (left, right) = (self.sets.get(left).len(), self.sets.get(right).len());
                (if self.relation == Relation::Equal { left.min(right) } else { right }, left + right)
            };
            match filter {
                Filter::Known(_, Direction::Forward) => {}
                Filter::Known(_, Direction::Backward) => level.sort_by_key(|next| next.after.map(|(_, symbol)| symbol)),
                Filter::Congruence(_) => level.sort_by_key(|next| size(next.pair)),
            }
            for Candidate { pair, after } in level.drain(..) {
                if self.is_news(pair, &mut filter)? {
                    let word = after.map_or(Trail::EMPTY, |(word, symbol)| trail.extend(word, symbol));
                    let accepts = |set| any_final(self.both, self.sets.get(set));
                    if self.relation.is_broken_by(accepts(pair.0), accepts(pair.1)) {
                        return Ok(Some(trail.word(word)));
                    }
                    self.budget.states(word as usize)?;
                    kept.push((pair, word));
                }
            }
            if kept.is_empty() || depth == levels {
                break;
            }
            for (pair, word) in kept.drain(..) {
                self.expand(pair, word, &mut level)?;
                self.budget.items(5 * level.len())?;
            }
        }
        Ok(None)
    }

    fn is_news(&mut self, (left, right): Pair, filter: &mut Filter) -> Result<bool, Halt> {
        let (ours, theirs) = (self.sets.get(left), self.sets.get(right));
        match filter {
            Filter::Known(known, _) => {
                Ok((self.relation == Relation::Equal || !ours.is_empty()) && known.insert(left, right))
            }
            Filter::Congruence(rules) => {
                let news =
                    rules.insert(ours, theirs) | (self.relation == Relation::Equal && rules.insert(theirs, ours));
                self.budget.items(rules.items)?;
                self.spend(std::mem::take(&mut rules.work)).map(|()| news)
            }
        }
    }

    fn root(&mut self) -> Result<Candidate, Halt> {
        self.set.clear();
        self.set.extend_from_slice(self.both.starts());
        Ok(Candidate { pair: self.close_and_split()?, after: None })
    }

    fn expand(&mut self, (left, right): Pair, word: u32, level: &mut Vec<Candidate>) -> Result<(), Halt> {
        self.set.clear();
        self.set.extend_from_slice(self.sets.get(left));
        self.set.extend_from_slice(self.sets.get(right));
        self.moves.gather(self.both, &self.set);
        for place in 0..self.moves.symbols().len() {
            let symbol = self.moves.symbols()[place];
            self.set.clear();
            self.set.extend_from_slice(self.moves.on(symbol));
            level.push(Candidate { pair: self.close_and_split()?, after: Some((word, symbol)) });
        }
        Ok(())
    }

    fn close_and_split(&mut self) -> Result<Pair, Halt> {
        self.closures.close(&mut self.set);
        self.set.retain(|&state| matters(self.both, state));
        let (left, right) = self.set.split_at(self.set.partition_point(|&state| state < self.left_states));
        let pair = (self.sets.intern(left), self.sets.intern(right));
        self.budget.states(self.sets.len() / 2)?;
        self.budget.items(self.sets.member_count())?;
        self.spend(8 + 2 * self.set.len()).map(|()| pair)
    }

    fn spend(&mut self, work: usize) -> Result<(), Halt> {
        self.closures.work += work;
        // All the ways, and their earlier turns, share one budget.
        self.budget.work(self.closures.work.saturating_mul(6))?;
        if self.closures.work > self.effort { Err(Halt::Tired) } else { Ok(()) }
    }
}
