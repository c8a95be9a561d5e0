//! The table of pairs that some word tells apart.

use super::{MinimizeStep, grouped};
use crate::{Automaton, Budget, Edge, State, Steps, Stop};

const UNMARKED: u32 = u32::MAX;

pub(super) fn classes(
    dfa: &Automaton,
    ids: &[State],
    budget: &Budget,
    steps: &mut Steps<MinimizeStep>,
) -> Result<Vec<u32>, Stop> {
    let count = dfa.state_count();
    budget.items(count.saturating_mul(count + 1) / 2)?;
    steps.record(|| MinimizeStep::Table(ids.to_vec()));
    let cell = |p: State, q: State| p.max(q) as usize * (p.max(q) as usize + 1) / 2 + p.min(q) as usize;
    let named = |p: State, q: State| (ids[p.min(q) as usize], ids[p.max(q) as usize]);
    let mut marked_in = vec![UNMARKED; count * (count + 1) / 2];
    let mut work = 0;
    for round in 0.. {
        let mut changed = false;
        for p in dfa.states() {
            work += (count - p as usize) * (dfa.symbol_count() + 1);
            budget.work(work)?;
            for q in p + 1..count as State {
                if marked_in[cell(p, q)] != UNMARKED {
                    continue;
                }
                // Marks of this round do not count yet, so the round is the length of the shortest such word.
                let leads_to_mark = |&(a, b): &(&Edge, &Edge)| marked_in[cell(a.target, b.target)] < round;
                let by = dfa.edges(p).iter().zip(dfa.edges(q)).find(leads_to_mark);
                if by.is_some() || dfa.is_final(p) != dfa.is_final(q) {
                    marked_in[cell(p, q)] = round;
                    changed = true;
                    let by = by.map(|(a, b)| (a.label, named(a.target, b.target)));
                    steps.record(|| MinimizeStep::Marked { pair: named(p, q), round, by });
                }
            }
        }
        if !changed {
            break;
        }
    }
    let mut classes: Vec<u32> = Vec::with_capacity(count);
    let mut class_count = 0;
    for q in dfa.states() {
        let earlier = (0..q).find(|&p| marked_in[cell(p, q)] == UNMARKED);
        classes.push(earlier.map_or(class_count, |p| classes[p as usize]));
        class_count += u32::from(earlier.is_none());
    }
    steps.record(|| MinimizeStep::Unmarked(grouped(&classes, ids)));
    Ok(classes)
}
