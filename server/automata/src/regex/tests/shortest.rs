use super::model::{assert_derived, assert_equivalent};
use crate::fa::tests::model::{for_seeds, random_dfa, random_nfa, same_language};
use crate::regex::{EdgeChange, Effort, Regex, ShortestStep, shortest};
use crate::{Budget, Steps};

#[test]
fn the_regex_has_the_language() {
    for (effort, seeds) in [(Effort::Quick, 200), (Effort::Full, 60)] {
        for_seeds(seeds, |rng| {
            let symbols = rng.u32(1..=3);
            let automaton = if rng.bool() { random_nfa(rng, 5, symbols) } else { random_dfa(rng, 9, symbols) };
            assert_derived(&shortest(&automaton, effort, &Budget::default(), &mut Steps::none()).unwrap(), &automaton);
        });
    }
}

#[test]
fn the_steps_hold_and_lead_to_the_answer() {
    for_seeds(60, |rng| {
        let (automaton, mut steps) = (random_nfa(rng, 7, 2), Steps::up_to(999));
        let regex = shortest(&automaton, Effort::Quick, &Budget::default(), &mut steps).unwrap();
        assert_eq!(regex, shortest(&automaton, Effort::Quick, &Budget::default(), &mut Steps::none()).unwrap());
        let [ShortestStep::Source { automaton: used, .. }, rest @ ..] = steps.kept() else { panic!("no source") };
        assert!(same_language(used, &automaton));
        let mut answer = Regex::empty();
        let check = |change: &EdgeChange, cycle: &Regex, answer: &mut Regex| {
            let through = Regex::concat(vec![change.into.clone(), Regex::star(cycle.clone()), change.out.clone()]);
            assert_equivalent(&change.new, &Regex::union(vec![change.old.clone(), through]));
            if (change.source, change.target) == (used.states().end, used.states().end + 1) {
                *answer = change.new.clone();
            }
        };
        for step in rest {
            match step {
                ShortestStep::Source { .. } => panic!("a second source"),
                ShortestStep::Eliminated(step) => step.changes.iter().for_each(|c| check(c, &step.cycle, &mut answer)),
                ShortestStep::Split { cycle, change, .. } => check(change, cycle, &mut answer),
                ShortestStep::Simplified { before, after } => {
                    assert_eq!(*before, std::mem::replace(&mut answer, after.clone()));
                }
            }
        }
        assert_eq!(answer, regex);
    });
}
