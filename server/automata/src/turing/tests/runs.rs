use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use super::model::{Naive, SYMBOLS, random_program};
use crate::fa::tests::model::all_words;
use crate::turing::{Ending, Machine, Replay};
use crate::{Budget, Decider, Decision, Symbol};

/// Now and then with so many unused symbols that it has no table.
fn random_machine(rng: &mut Rng, has_choices: bool) -> Machine {
    let symbols = if rng.u8(..5) == 0 { 70_000 } else { SYMBOLS as usize };
    Machine::new(Arc::new(random_program(rng, has_choices)), symbols, vec![1, 2])
}

fn random_word(rng: &mut Rng, machine: &Machine) -> (Vec<Symbol>, Naive) {
    let word: Vec<Symbol> = (0..rng.usize(..6)).map(|_| rng.u32(..2)).collect();
    let start = Naive::start(machine.program(), &word.iter().map(|symbol| symbol + 1).collect::<Vec<_>>());
    (word, start)
}

fn shown(replay: &Replay) -> Naive {
    let tapes = replay.tapes().iter().map(|tape| {
        (tape.head(), tape.used().map(|at| (at, tape.get(at))).filter(|&(_, symbol)| symbol != 0).collect())
    });
    Naive { state: replay.state(), tapes: tapes.collect() }
}

#[test]
fn a_run_is_that_of_a_naive_simulator_which_goes_on_long_after_a_proved_loop() {
    let (budget, mut counts) = (Budget::default().with_max_steps(300), [0; 5]);
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let machine = random_machine(rng, false);
        let (program, (word, mut naive)) = (machine.program(), random_word(rng, &machine));
        let run = machine.run(&word, &budget).unwrap();
        for _ in 0..run.steps {
            let step = naive.moves(program)[0];
            naive = naive.after(program, step);
        }
        let mut replay = machine.replay(&word, &run);
        replay.go_to(u64::MAX, &budget).unwrap();
        assert_eq!(shown(&replay), naive, "seed {seed}");
        let (kind, further) = match run.ending {
            Ending::Halts { accepts } => {
                assert!(naive.moves(program).is_empty(), "seed {seed}");
                assert_eq!((accepts, run.output), (naive.has_accepted(program), Some(naive.output())), "seed {seed}");
                (usize::from(accepts), 0)
            }
            Ending::Repeats { is_shifted, .. } => (2 + usize::from(is_shifted), 200 + 20 * run.steps),
            _ => (4, 1),
        };
        counts[kind] += 1;
        for _ in 0..further {
            let step = *naive.moves(program).first().unwrap_or_else(|| panic!("seed {seed} halts"));
            naive = naive.after(program, step);
        }
    }
    assert!(counts[..4].iter().all(|&count| count > 100) && counts[4] < 60, "{counts:?}");
}

#[test]
fn choices_are_searched_as_level_by_level() {
    let (budget, mut counts) = (Budget::default().with_max_steps(400), [0; 3]);
    for seed in 0..700 {
        let rng = &mut Rng::with_seed(seed);
        let machine = random_machine(rng, true);
        let (program, (word, start)) = (machine.program(), random_word(rng, &machine));
        let run = machine.run(&word, &budget).unwrap();
        let (mut level, mut replay) = (BTreeSet::from([start]), machine.replay(&word, &run));
        let (mut depth, decision) = (0, run.decision());
        while depth < 60 && level.len() < 40 && decision != Decision::Undecided {
            replay.go_to(depth, &budget).unwrap();
            assert!(depth > run.steps || level.contains(&shown(&replay)), "seed {seed}");
            let has_accepted = level.iter().any(|naive| naive.has_accepted(program));
            assert_eq!(has_accepted, decision == Decision::Accepted && depth == run.steps, "seed {seed}");
            if has_accepted || level.is_empty() {
                assert_ne!(decision, Decision::Loops, "seed {seed}");
                counts[usize::from(has_accepted)] += usize::from(run.has_choices);
                break;
            }
            level = level.iter().flat_map(|naive| naive.successors(program)).collect();
            depth += 1;
        }
        assert!(depth < 60 || decision != Decision::Rejected || run.steps > 30, "seed {seed}");
        counts[2] += usize::from(decision == Decision::Loops && run.has_choices);
    }
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

#[test]
fn the_words_of_a_length_are_those_that_are_accepted_one_by_one() {
    let budget = Budget::default().with_max_steps(2000);
    for seed in 0..150 {
        let machine = random_machine(&mut Rng::with_seed(seed), seed % 8 == 0);
        let mut found = Vec::new();
        let mut keep = |word: &[Symbol]| {
            found.push(word.to_vec());
            Ok(())
        };
        if machine.words_of_length(4, &mut 0, &budget, &mut keep).unwrap() {
            let is_wanted =
                |word: &Vec<Symbol>| word.len() == 4 && machine.decide(word, &budget) == Ok(Decision::Accepted);
            assert_eq!(found, all_words(2, 4).into_iter().filter(is_wanted).collect::<Vec<_>>(), "seed {seed}");
        }
    }
}

#[test]
fn there_is_a_clash_just_where_some_configuration_has_two_successors() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let program = Arc::new(crate::turing::Program { is_one_way: false, ..random_program(rng, seed % 3 > 0) });
        let has_choice = (0..program.halts.len() as u32).any(|state| {
            (0..SYMBOLS * SYMBOLS).any(|row| {
                let tape = |symbol: Symbol| (0, [(0, symbol)].into_iter().filter(|_| symbol != 0).collect());
                let tapes = [row % SYMBOLS, row / SYMBOLS].map(tape)[..program.tapes].to_vec();
                Naive { state, tapes }.successors(&program).len() > 1
            })
        });
        let clashes = Machine::new(program, SYMBOLS as usize, Vec::new()).clashes(&Budget::default()).unwrap();
        assert_eq!(!clashes.is_empty(), has_choice, "seed {seed}");
    }
}
