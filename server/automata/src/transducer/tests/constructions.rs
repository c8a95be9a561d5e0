use super::model::{INPUTS, Table, words};
use crate::fa::tests::model::{all_words, assert_well_formed, automaton, for_seeds};
use crate::transducer::Transducer;
use crate::{Budget, Cancel, State, Stop, Symbol};

fn answer(machine: &Transducer, word: &[Symbol]) -> (Vec<Symbol>, bool) {
    let run = machine.run(word, &Budget::default()).unwrap();
    (run.output, run.is_stuck)
}

fn assert_writes_as(machine: &Transducer, table: &Table, with_first: bool) {
    assert_well_formed(machine.automaton());
    for word in all_words(INPUTS, 6) {
        assert_eq!(answer(machine, &word), table.answer(table.start, &word, with_first), "{word:?} in {table:?}");
    }
}

#[test]
fn a_run_follows_the_table_and_is_stuck_on_a_foreign_symbol() {
    for_seeds(200, |rng| {
        let table = Table::random(rng);
        let machine = table.transducer();
        for word in all_words(INPUTS + 1, 4) {
            assert_eq!(answer(&machine, &word), table.answer(table.start, &word, true));
            assert_eq!(machine.run(&word, &Budget::default()).unwrap().states, table.walk(table.start, &word).0);
        }
    });
}

#[test]
fn relabelling_respells_inputs_and_outputs() {
    let respelled = |word: &[Symbol], words: &[Vec<Symbol>; 2]| {
        word.iter().flat_map(|&old| words[old as usize].clone()).collect::<Vec<_>>()
    };
    for_seeds(100, |rng| {
        let (table, inputs, outputs) =
            (Table::random(rng), [2, rng.u32(..2)], [vec![rng.u32(..3)], vec![rng.u32(..3); rng.usize(..3)]]);
        let machine = table.transducer().relabelled(&inputs, 4, &outputs);
        assert_eq!((machine.automaton().symbol_count(), machine.is_moore()), (4, table.is_moore));
        for word in all_words(INPUTS, 5) {
            let (output, is_stuck) = table.answer(table.start, &word, true);
            assert_eq!(
                answer(&machine, &respelled(&word, &inputs.map(|id| vec![id]))),
                (respelled(&output, &outputs), is_stuck)
            );
        }
    });
}

#[test]
fn the_difference_is_the_first_input_with_different_answers() {
    let words = words();
    for_seeds(600, |rng| {
        let left = Table::random(rng);
        let right = if rng.bool() { left.mutated(rng) } else { Table::random(rng) };
        let answer = |table: &Table, word: &[Symbol]| table.answer(table.start, word, left.is_moore == right.is_moore);
        let expected = words.iter().find(|word| answer(&left, word) != answer(&right, word));
        let found = left.transducer().difference(&right.transducer(), &Budget::default()).unwrap();
        assert_eq!(found.as_ref(), expected, "{left:?} and {right:?}");
    });
}

#[test]
fn a_mealy_machine_loses_only_the_first_output() {
    for_seeds(100, |rng| {
        let table = Table::random(rng);
        let (machine, mealy) = (table.transducer(), table.transducer().to_mealy());
        assert!(!mealy.is_moore() && mealy.automaton() == machine.automaton());
        assert_writes_as(&mealy, &table, false);
        assert_eq!(machine.difference(&mealy, &Budget::default()), Ok(None));
    });
}

#[test]
fn a_moore_machine_has_each_pair_of_state_and_last_output_in_the_order_met() {
    for_seeds(100, |rng| {
        let table = Table::random(rng);
        let (moore, old) = table.transducer().to_moore(&Budget::default()).unwrap();
        let mut expected = vec![(table.start, table.on_states[table.start as usize].clone())];
        for word in words() {
            let (states, _) = table.walk(table.start, &word);
            let [.., before, last] = states[..] else { continue };
            let pair = (last, table.walk(before, &[word[states.len() - 2]]).1);
            if !expected.contains(&pair) {
                expected.push(pair);
            }
        }
        let pairs: Vec<_> = (0..).zip(old).map(|(new, old)| (old, moore.state_output(new).to_vec())).collect();
        assert_eq!((pairs, moore.is_moore()), (expected, true));
        assert_writes_as(&moore, &table, true);
    });
}

#[test]
fn minimizing_merges_just_the_states_with_the_same_answers() {
    let words = all_words(INPUTS, 5);
    for_seeds(300, |rng| {
        let table = Table::random(rng);
        let future = |state| words.iter().map(|word| table.answer(state, word, true)).collect::<Vec<_>>();
        let mut expected: Vec<Vec<State>> = Vec::new();
        for state in table.reachable() {
            match expected.iter_mut().find(|class| future(class[0]) == future(state)) {
                Some(class) => class.push(state),
                None => expected.push(vec![state]),
            }
        }
        let (minimal, members) = table.transducer().minimized(&Budget::default()).unwrap();
        assert_eq!((minimal.automaton().state_count(), minimal.is_moore()), (expected.len(), table.is_moore));
        assert_eq!(members, expected);
        assert_writes_as(&minimal, &table, true);
    });
}

#[test]
fn what_can_grow_stops_at_the_budget() {
    let loops = automaton(2, &[0], &[], &[(0, 'a', 0), (0, 'b', 0)]);
    let machine = Transducer::mealy(loops, |_, input| vec![input; 1000]);
    let cancel = Cancel::default();
    let budget = Budget::new(2, cancel.clone());
    assert_eq!(machine.to_moore(&budget).err(), Some(Stop::States(2)));
    assert_eq!(machine.run(&[0; 1000], &budget), Err(Stop::Work(2)));
    cancel.cancel();
    assert_eq!(machine.difference(&machine, &budget), Err(Stop::Cancelled));
}
