use super::model::{assert_derived, assert_equivalent, gnfa_automaton, random_gnfa, text};
use crate::fa::tests::model::{automaton, for_seeds, random_nfa, same_language};
use crate::regex::{Gnfa, Regex};
use crate::{Budget, Steps};

#[test]
fn conversions_keep_the_language() {
    for_seeds(200, |rng| {
        let nfa = random_nfa(rng, 5, 2);
        let merged = Gnfa::from_automaton(&nfa);
        assert!(same_language(&nfa, &gnfa_automaton(&merged, 2)));
        assert!(merged.edges.is_sorted_by(|a, b| (a.source, a.target) < (b.source, b.target)));

        let gnfa = random_gnfa(rng);
        let normal = gnfa.normalized();
        assert!(normal.is_normal());
        assert!(same_language(&gnfa_automaton(&gnfa, 2), &normal.to_automaton(2, &Budget::default()).unwrap()));
    });
}

#[test]
fn eliminating_any_one_state_keeps_the_language() {
    for_seeds(300, |rng| {
        let (gnfa, mut steps) = (random_gnfa(rng), Steps::up_to(9));
        let state = rng.u32(..gnfa.state_count as u32);
        let rest = gnfa.eliminate(state, &Budget::default(), &mut steps).unwrap();
        assert!(same_language(&gnfa_automaton(&gnfa, 2), &gnfa_automaton(&rest, 2)));
        assert!(rest.edges.iter().all(|edge| edge.source != state && edge.target != state));
        assert!(!rest.starts.contains(&state) && !rest.finals.contains(&state));
        let [step] = steps.kept() else { panic!("one step") };
        for change in &step.changes {
            let through = Regex::concat(vec![change.into.clone(), Regex::star(step.cycle.clone()), change.out.clone()]);
            assert_equivalent(&change.new, &Regex::union(vec![change.old.clone(), through]));
        }
    });
}

#[test]
fn every_order_gives_the_language() {
    for_seeds(250, |rng| {
        let gnfa = if rng.bool() { random_gnfa(rng) } else { Gnfa::from_automaton(&random_nfa(rng, 4, 2)) };
        let order: Vec<u32> = (0..rng.u32(..4)).map(|_| rng.u32(..gnfa.state_count as u32)).collect();
        let mut steps = Steps::up_to(9);
        let regex = gnfa.to_regex(&order, &Budget::default(), &mut steps).unwrap();
        assert_derived(&regex, &gnfa_automaton(&gnfa, 2));
        assert_eq!(steps.kept().len(), gnfa.state_count - if gnfa.is_normal() { 2 } else { 0 });
    });
}

#[test]
fn the_given_order_is_followed() {
    let odd = Gnfa::from_automaton(&automaton(2, &[0], &[1], &[(0, 'a', 1), (0, 'b', 0), (1, 'a', 0), (1, 'b', 1)]));
    let regex = |order: &[u32]| text(&odd.to_regex(order, &Budget::default(), &mut Steps::none()).unwrap());
    assert_eq!(regex(&[0]), "b*a(b+ab*a)*");
    assert_eq!(regex(&[1, 0]), "(b+ab*a)*ab*");
}
