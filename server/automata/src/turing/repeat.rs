//! Proves that a branch never halts.
//!
//! Say that the machine is in the same state as some moves ago, with no choice since. It repeats these moves for ever
//! if, on each tape, all that it could read next time is as it was then. For a head that is back in place, that is the
//! cells that it has been on since. For a head that has moved on, it is those and all cells ahead, shifted as far.

use super::branch::Branch;
use super::machine::Machine;
use super::tape::Tape;

/// How many cells may be compared for each move, which keeps the time linear.
const CELLS_PER_MOVE: u64 = 32;

/// The configuration is that after `since` moves again.
#[derive(Clone, Copy, Debug)]
pub(super) struct Repeat {
    pub since: u64,
    pub is_shifted: bool,
}

/// Makes moves as [`Branch::advance`] does, but ends when the configuration that it began with comes again.
pub(super) fn watch(branch: &mut Branch, machine: &Machine, until: u64) -> Option<Repeat> {
    let before = branch.clone();
    let mut visited: Vec<[i64; 2]> = branch.tapes.iter().map(|tape| [tape.head(); 2]).collect();
    let mut compared = 0;
    while branch.steps < until {
        branch.make(machine, branch.next(machine).ok()?);
        for ([low, high], tape) in visited.iter_mut().zip(&branch.tapes) {
            (*low, *high) = (tape.head().min(*low), tape.head().max(*high));
        }
        if branch.state != before.state || compared > (branch.steps - before.steps).saturating_mul(CELLS_PER_MOVE) {
            continue;
        }
        let pairs = || before.tapes.iter().zip(&branch.tapes).zip(&visited);
        let window = |old, new, visited| window(old, new, visited, machine.program.is_one_way);
        if !pairs().all(|((old, new), &visited)| window(old, new, visited).is_some()) {
            continue;
        }
        let is_repeated = pairs().all(|((old, new), &visited)| {
            window(old, new, visited).is_some_and(|[low, high]| {
                let shift = new.head() - old.head();
                let differing = (low..=high).position(|at| old.get(at) != new.get(at + shift));
                compared += differing.map_or((high - low) as u64, |count| count as u64);
                differing.is_none()
            })
        });
        if is_repeated {
            let is_shifted = pairs().any(|((old, new), _)| old.head() != new.head());
            return Some(Repeat { since: before.steps, is_shifted });
        }
    }
    None
}

/// The cells of `old` that must be the same around the head of `new`. `None` if no such cells would be a proof.
fn window(old: &Tape, new: &Tape, [low, high]: [i64; 2], is_one_way: bool) -> Option<[i64; 2]> {
    let (shift, then, now) = (new.head() - old.head(), old.used(), new.used());
    match shift {
        _ if old.symbol() != new.symbol() => None,
        0 => Some([low, high]),
        // The end of a one-way tape does not move along.
        1.. => (now.end() - then.end() == shift && !(is_one_way && low == 0)).then_some([low, *then.end()]),
        _ => (now.start() - then.start() == shift).then_some([*then.start(), high]),
    }
}
