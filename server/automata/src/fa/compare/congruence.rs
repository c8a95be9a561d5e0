//! Whether a pair follows from others by union and transitivity (Bonchi and Pous).
//!
//! A processed pair gives rules "a set that holds all of these may be given those too". Each rule watches one state
//! that it still needs, so a question touches only the rules that it comes near.

use crate::State;

/// Sixty-four states: the place of a word in a bit set, and bits of it.
type Chunk = (u32, u64);

struct Rule {
    needs: Box<[Chunk]>,
    gives: Box<[State]>,
}

#[derive(Default)]
pub(super) struct Congruence {
    rules: Vec<Rule>,
    watchers: Vec<Vec<u32>>,
    /// What the rules that need nothing give.
    free: Vec<State>,
    /// The set being saturated, as bits and as a list. Empty between questions.
    bits: Vec<u64>,
    members: Vec<State>,
    pub(super) work: usize,
    pub(super) items: usize,
}

impl Congruence {
    /// Starts from the fact that each state accepts all that those in its row of `simulated` do.
    pub(super) fn new(state_count: usize, simulated: &[Vec<State>]) -> Self {
        let (watchers, bits) = (vec![Vec::new(); state_count], vec![0; state_count.div_ceil(64)]);
        let mut congruence = Self { watchers, bits, ..Self::default() };
        for (state, below) in (0..).zip(simulated).filter(|(_, below)| !below.is_empty()) {
            congruence.add_rule(&[state], below[..].into());
        }
        congruence.work = state_count + congruence.items;
        congruence
    }

    /// Takes it that the sorted set `larger` accepts all that `smaller` does, and says whether that is news.
    pub(super) fn insert(&mut self, smaller: &[State], larger: &[State]) -> bool {
        self.saturate(larger);
        let gives: Box<[State]> = smaller.iter().copied().filter(|&state| !self.holds(state)).collect();
        self.work += smaller.len() + self.members.len();
        self.members.drain(..).for_each(|state| self.bits[state as usize / 64] = 0);
        let is_news = !gives.is_empty();
        if is_news {
            self.add_rule(larger, gives);
        }
        is_news
    }

    fn add_rule(&mut self, needs: &[State], gives: Box<[State]>) {
        let Some(&last) = needs.last() else { return self.free.extend(gives) };
        let chunk = |states: &[State]| (states[0] / 64, states.iter().fold(0, |bits, state| bits | 1 << (state % 64)));
        let needs: Box<[Chunk]> = needs.chunk_by(|a, b| a / 64 == b / 64).map(chunk).collect();
        self.items += 16 + 4 * needs.len() + gives.len();
        self.watchers[last as usize].push(self.rules.len() as u32);
        self.rules.push(Rule { needs, gives });
    }

    fn holds(&self, state: State) -> bool {
        self.bits[state as usize / 64] >> (state % 64) & 1 == 1
    }

    fn saturate(&mut self, set: &[State]) {
        let Self { rules, watchers, free, bits, members, work, .. } = self;
        let add = |states: &[State], bits: &mut [u64], members: &mut Vec<State>| {
            for &state in states {
                let (word, bit) = (&mut bits[state as usize / 64], 1 << (state % 64));
                if *word & bit == 0 {
                    *word |= bit;
                    members.push(state);
                }
            }
        };
        add(set, bits, members);
        add(free, bits, members);
        let mut next = 0;
        while let Some(&state) = members.get(next) {
            next += 1;
            let mut watching = std::mem::take(&mut watchers[state as usize]);
            watching.retain(|&id| {
                let rule = &rules[id as usize];
                *work += 2 + rule.needs.len();
                let mut missing =
                    rule.needs.iter().rev().map(|&(place, needed)| (place, needed & !bits[place as usize]));
                if let Some((place, missing)) = missing.find(|&(_, missing)| missing != 0) {
                    watchers[(place * 64 + missing.ilog2()) as usize].push(id);
                    return false;
                }
                *work += rule.gives.len();
                add(&rule.gives, bits, members);
                true
            });
            watchers[state as usize] = watching;
        }
    }
}
