use super::model::{assert_derived, assert_equivalent, parse, regex_automaton, text};
use crate::fa::tests::model::{all_words, automaton, for_seeds, random_dfa, random_nfa, same_language};
use crate::regex::{EdgeChange, Effort, Gnfa, Regex, ShortestStep, shortest};
use crate::{Automaton, Budget, Builder, Steps, fa};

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

fn full(automaton: &Automaton) -> Regex {
    shortest(automaton, Effort::Full, &Budget::default(), &mut Steps::none()).unwrap()
}

#[test]
fn classroom_languages_come_out_as_a_textbook_prints_them() {
    for expected in [
        "(a+b)*ab",
        "(a+b)*abb",
        "(a+b)*(aa+bb)",
        "(a+b)*a(a+b)(a+b)",
        "(a+b)(a+b)a(a+b)*",
        "(a+b)*ab(a+b)*",
        "(a+b)*aba(a+b)*",
        "(a+b)*(aa+bb)(a+b)*",
        "(a+b+c)*abc(a+b+c)*",
        "a(a+b)*b",
        "a(a+b)*a+b(a+b)*b",
        "(b+ab*a)*",
        "(b+ab*ab*a)*",
        "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*",
        "((a+b)(a+b))*",
        "(a+b)((a+b)(a+b))*",
        "a(aa)*",
        "b*ab*ab*",
        "(b+ab)*(ε+a)",
        "(a+ab)*",
        "aa*bb*",
        "a*b*c*",
        "a*+b*",
        "(aa)*+(aaa)*",
        "ε",
        "∅",
    ] {
        let dfa = fa::minimal_dfa(&regex_automaton(&parse(expected), 3), &Budget::default()).unwrap();
        for effort in [Effort::Quick, Effort::Full] {
            assert_eq!(text(&shortest(&dfa, effort, &Budget::default(), &mut Steps::none()).unwrap()), expected);
        }
    }
}

#[test]
fn binary_multiples_of_three_come_out_as_a_textbook_prints_them() {
    let digits = |value| [(value, 'a', 2 * value % 3), (value, 'b', (2 * value + 1) % 3)];
    let remainders = automaton(2, &[0], &[0], [0, 1, 2].map(digits).as_flattened());
    assert_eq!(text(&full(&remainders)).replace('a', "0").replace('b', "1"), "(0+1(01*0)*1)*");
}

#[test]
fn the_search_beats_elimination_in_its_best_order() {
    let (mut found, mut eliminated) = (0, 0);
    let orders: Vec<Vec<u32>> = all_words(4, 4);
    let orders: Vec<_> = orders.iter().filter(|order| (0..4).all(|state| order.contains(&state))).collect();
    for seed in 0..40 {
        let (mut rng, mut builder) = (fastrand::Rng::with_seed(seed), Builder::with_states(4));
        builder.set_start(0);
        (0..4).filter(|_| rng.bool()).for_each(|state| builder.set_final(state));
        (0..8).for_each(|edge| builder.add(edge / 2, edge % 2, rng.u32(..4)));
        let dfa = builder.build(2);
        let in_order = |order| Gnfa::from_automaton(&dfa).to_regex(order, &Budget::default(), &mut Steps::none());
        let best = orders.iter().map(|order| in_order(order).unwrap().letters()).min().unwrap();
        let letters = full(&dfa).letters();
        assert!(letters <= best, "{dfa:?}");
        (found, eliminated) = (found + letters, eliminated + best);
    }
    assert!(found * 10 < eliminated * 9, "{found} against {eliminated}");
}
