use std::sync::Arc;

use crate::turing::{Action, Ending, Limit, Machine, Move, Program, Read, Shift};
use crate::{Budget, Cancel, Decider, Stop};

/// Each move is its source, the digits that it reads and writes, its direction and its target. `Z` accepts.
fn program(moves: &str) -> Program {
    let mut program = Program::new(1, 26, 0);
    program.halts[25] = Some(true);
    for step in moves.split(' ').map(str::as_bytes) {
        let [source, read, write, target] =
            [step[0] - b'A', step[1] - b'0', step[2] - b'0', step[4] - b'A'].map(u32::from);
        let shift = if step[3] == b'L' { Shift::Left } else { Shift::Right };
        program.moves.push(Move::new(source, target, vec![Action::new(Read::One(read), Some(write), shift)]));
    }
    program
}

fn machine(moves: &str) -> Machine {
    Machine::new(Arc::new(program(moves)), 3, vec![1, 2])
}

fn ending(moves: &str, word: &[u32], budget: &Budget) -> Ending {
    machine(moves).run(word, budget).unwrap().ending
}

const BEAVER: &str = "A01RB A11LB B01LA B10LC C01RZ C11LD D01RD D10RA";
const COUNTER: &str = "A11RA A22RA A00LB B21LB B12RA B02RA";

#[test]
fn the_last_move_that_the_limit_allows_is_made() {
    let at = |steps| ending(BEAVER, &[], &Budget::default().with_max_steps(steps));
    assert_eq!([at(106), at(107)], [Ending::Stopped(Limit::Steps(106)), Ending::Halts { accepts: true }]);
}

#[test]
fn tapes_and_the_search_have_limits() {
    let small = Budget::new(1, Cancel::default());
    // It runs away, but is only watched for fewer moves than it takes to repeat itself.
    let mut wide = Program::new(1, 40_000, 0);
    let step = |state| Move::new(state, (state + 1) % 40_000, vec![Action::new(Read::One(0), Some(1), Shift::Left)]);
    wide.moves.extend((0..40_000).map(step));
    let run = Machine::new(Arc::new(wide), 2, Vec::new()).run(&[], &small).unwrap();
    assert_eq!(run.ending, Ending::Stopped(Limit::Tape(100_000)));
    assert_eq!(ending("A01RA A02RA", &[], &small), Ending::Stopped(Limit::Search(800_000)));
}

#[test]
fn a_branch_that_runs_away_does_not_hide_one_that_accepts() {
    let moves = format!("{COUNTER} A11RC C00RD D00RZ");
    assert_eq!(ending(&moves, &[0], &Budget::default()), Ending::Halts { accepts: true });
}

#[test]
fn branches_that_meet_are_no_circle() {
    let budget = Budget::default();
    assert_eq!(ending("A00RB A00RC B00RD C00RD D00RE D00RF", &[], &budget), Ending::Halts { accepts: false });
    assert_eq!(ending("A00RB A00RC B00LA", &[], &budget), Ending::Circles);
}

#[test]
fn a_long_sweep_back_and_forth_is_a_loop() {
    let found = ending("A11RA A00LB B11LB B00RA", &[0; 1500], &Budget::default().with_max_steps(100_000));
    assert!(matches!(found, Ending::Repeats { is_shifted: false, .. }), "{found:?}");
}

#[test]
fn a_machine_that_runs_away_ends_a_listing_and_can_be_cancelled() {
    let list = |budget: &Budget| machine(COUNTER).words_of_length(1, &mut 0, budget, &mut |_| Ok(()));
    assert_eq!(list(&Budget::default().with_max_steps(5000)), Ok(false));
    assert_eq!(list(&Budget::new(100, Cancel::default()).with_max_steps(1 << 30)), Err(Stop::Work(100)));
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(machine(COUNTER).run(&[], &Budget::new(1, cancel)), Err(Stop::Cancelled));
}

#[test]
fn marks_are_no_input_symbols() {
    assert_eq!(program("A12RB B11RB B00LA A22RZ").likely_inputs(), [1]);
    assert_eq!(program("A11RA A21RB B11RB").likely_inputs(), [1, 2]);
    assert_eq!(program("A12RA A21RA A00RZ").likely_inputs(), [1, 2]);
    assert_eq!(program("A12RA A21RA A33RZ").likely_inputs(), [1, 2, 3]);
}
