use super::model::{parse, random_regex, regex_automaton, text};
use crate::fa::tests::model::{accepts, automaton, for_seeds, same_language};
use crate::regex::{PositionStep, epsilon_nfa, position_automaton, thompson};
use crate::{Budget, Builder, Steps};

#[test]
fn the_position_automaton_has_a_state_for_each_letter() {
    for_seeds(400, |rng| {
        let regex = random_regex(rng, 20);
        let nfa = position_automaton(&regex, 2, &Budget::default(), &mut Steps::none()).unwrap();
        assert!(same_language(&nfa, &regex_automaton(&regex, 2)), "{regex:?}");
        assert_eq!((nfa.state_count(), nfa.starts(), nfa.has_epsilon()), (regex.letters() + 1, &[0][..], false));
    });
}

#[test]
fn the_start_of_a_position_automaton_is_final_if_the_regex_has_the_empty_word() {
    let nfa = position_automaton(&parse("a*"), 1, &Budget::default(), &mut Steps::none()).unwrap();
    assert!(accepts(&nfa, &[]));
    assert_eq!(nfa, automaton(1, &[0], &[0, 1], &[(0, 'a', 1), (1, 'a', 1)]));
}

#[test]
fn position_steps_give_the_sets() {
    let mut steps = Steps::up_to(99);
    position_automaton(&parse("(b+a)*ab*"), 2, &Budget::default(), &mut steps).unwrap();
    let follow = |position, follow: &[u32]| PositionStep::Follow { position, follow: follow.to_vec() };
    let expected = [
        PositionStep::Positions(vec![1, 0, 0, 1]),
        PositionStep::Nullable(false),
        PositionStep::First(vec![1, 2, 3]),
        PositionStep::Last(vec![3, 4]),
        follow(1, &[1, 2, 3]),
        follow(2, &[1, 2, 3]),
        follow(3, &[4]),
        follow(4, &[4]),
    ];
    assert_eq!(steps.kept(), expected);
}

#[test]
fn each_thompson_step_is_an_automaton_for_its_subexpression() {
    for_seeds(150, |rng| {
        let (regex, mut steps) = (random_regex(rng, 14), Steps::up_to(999));
        let nfa = thompson(&regex, 2, &Budget::default(), &mut steps).unwrap();
        let (mut so_far, mut piece) = (Builder::with_states(nfa.state_count()), Builder::default().build(2));
        for step in steps.kept() {
            step.added.iter().for_each(|&(source, label, target)| so_far.add(source, label, target));
            let mut builder = so_far.clone();
            builder.set_start(step.start);
            builder.set_final(step.end);
            piece = builder.build(2);
            assert!(same_language(&piece, &regex_automaton(&step.regex, 2)), "{step:?}");
        }
        assert_eq!((&piece, &steps.kept().last().unwrap().regex), (&nfa, &regex));
        assert!(nfa.states().all(|q| nfa.edges(q).len() <= 2 && nfa.edges(q).iter().all(|edge| edge.target != 0)));
        assert!(nfa.finals().all(|state| nfa.edges(state).is_empty()));
    });
}

#[test]
fn thompson_numbers_states_from_left_to_right() {
    let mut steps = Steps::up_to(99);
    thompson(&parse("(a+b)*a"), 2, &Budget::default(), &mut steps).unwrap();
    let pieces: Vec<_> = steps.kept().iter().map(|s| format!("{} {}-{}", text(&s.regex), s.start, s.end)).collect();
    assert_eq!(pieces, ["a 2-3", "b 4-5", "a+b 1-6", "(a+b)* 0-7", "a 8-9", "(a+b)*a 0-9"]);
}

#[test]
fn the_cheap_automaton_has_the_language() {
    for_seeds(400, |rng| {
        let regex = random_regex(rng, 20);
        let nfa = epsilon_nfa(&regex, 2, &Budget::default()).unwrap();
        assert!(same_language(&nfa, &regex_automaton(&regex, 2)), "{regex:?}");
    });
}
