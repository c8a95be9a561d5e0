use fastrand::Rng;

use super::model::{assert_derived, assert_equivalent, matches, parse, random_regex, text};
use crate::fa::tests::model::{all_words, assert_language, for_seeds, random_nfa};
use crate::regex::{Equation, EquationStep, Equations, Regex, Side, Term};
use crate::{Budget, Steps, Symbol};

fn random_system(rng: &mut Rng) -> Equations {
    let count = rng.u32(1..=4);
    let equation = |rng: &mut Rng| Equation {
        terms: (0..rng.u32(..4))
            .map(|_| Term { coefficient: random_regex(rng, 2), unknown: rng.u32(..count) })
            .collect(),
        constant: if rng.bool() { random_regex(rng, 2) } else { Regex::empty() },
    };
    let side = if rng.bool() { Side::Last } else { Side::First };
    Equations { side, equations: (0..count).map(|_| equation(rng)).collect() }
}

type Words = Vec<Vec<Symbol>>;

/// The words of up to four symbols in a right side, given those of the unknowns.
fn evaluate(equation: &Equation, side: Side, values: &[Words]) -> Words {
    let in_term = |term: &Term, word: &[Symbol]| {
        (0..=word.len()).map(|cut| word.split_at(cut)).any(|(front, back)| {
            let (read, rest) = if side == Side::Last { (front, back) } else { (back, front) };
            matches(&term.coefficient, read) && values[term.unknown as usize].iter().any(|known| known == rest)
        })
    };
    let mut words = all_words(2, 4);
    words.retain(|word| matches(&equation.constant, word) || equation.terms.iter().any(|term| in_term(term, word)));
    words
}

fn least_solution(system: &Equations) -> Vec<Words> {
    let mut values = vec![Words::new(); system.equations.len()];
    loop {
        let next: Vec<Words> = system.equations.iter().map(|right| evaluate(right, system.side, &values)).collect();
        if next == values {
            return values;
        }
        values = next;
    }
}

#[test]
fn solving_gives_the_least_solution_by_steps_that_hold() {
    for_seeds(120, |rng| {
        let (system, mut steps) = (random_system(rng), Steps::up_to(99));
        let expected = least_solution(&system);
        let wanted: Vec<u32> = (0..expected.len() as u32).filter(|_| rng.bool()).collect();
        let solution = system.solve(&wanted, &Budget::default(), &mut steps).unwrap();
        for (&unknown, value) in wanted.iter().zip(solution.values) {
            let words = evaluate(&Equation { terms: Vec::new(), constant: value }, system.side, &[]);
            assert_eq!(words, expected[unknown as usize]);
        }
        let nfa = system.to_gnfa(&wanted).to_automaton(2, &Budget::default()).unwrap();
        assert_language(&nfa, 4, |word| {
            wanted.iter().any(|&unknown| expected[unknown as usize].contains(&word.to_vec()))
        });
        assert_derived(&solution.union, &nfa);
        for step in steps.kept() {
            let (owner, gone, after) = match step {
                EquationStep::Arden { unknown, after, .. } => (unknown, unknown, after),
                EquationStep::Substitute { unknown, into, after } => (into, unknown, after),
            };
            assert!(!after.mentions(*gone));
            assert_eq!(evaluate(after, system.side, &expected), expected[*owner as usize]);
        }
    });
}

#[test]
fn single_steps_keep_the_least_solution() {
    for_seeds(80, |rng| {
        let mut system = random_system(rng);
        let expected = least_solution(&system);
        let unknown = rng.u32(..expected.len() as u32);
        let solve_first = rng.bool();
        if solve_first {
            system.equations[unknown as usize] = system.arden(unknown).unwrap();
        }
        for (owner, after) in system.substitute(unknown, &Budget::default()).unwrap() {
            system.equations[owner as usize] = after;
        }
        assert!(!solve_first || system.equations.iter().all(|equation| !equation.mentions(unknown)));
        assert_eq!(least_solution(&system), expected);
    });
}

#[test]
fn the_equations_of_an_automaton_have_its_language() {
    for_seeds(150, |rng| {
        let nfa = random_nfa(rng, 4, 2);
        for (side, wanted) in [(Side::Last, nfa.starts().to_vec()), (Side::First, nfa.finals().collect())] {
            let solution = Equations::from_automaton(&nfa, side).solve(&wanted, &Budget::default(), &mut Steps::none());
            assert_derived(&solution.unwrap().union, &nfa);
        }
    });
}

#[test]
fn epsilon_cycles_are_the_unknowns_that_reach_themselves() {
    for_seeds(1_000, |rng| {
        let system = random_system(rng);
        let next = |from: &[u32]| -> Vec<u32> {
            let terms = from.iter().flat_map(|&unknown| &system.equations[unknown as usize].terms);
            terms.filter(|term| matches(&term.coefficient, &[])).map(|term| term.unknown).collect()
        };
        let returns = |&unknown: &u32| {
            std::iter::successors(Some(next(&[unknown])), |set| Some(next(set)))
                .take(4)
                .any(|set| set.contains(&unknown))
        };
        assert_eq!(system.epsilon_cycles(), (0..system.equations.len() as u32).filter(returns).collect::<Vec<_>>());
    });
}

#[test]
fn ardens_lemma_gives_the_only_solution_just_if_the_coefficient_lacks_the_empty_word() {
    let system = |coefficient: &str, side| {
        let terms = vec![Term { coefficient: parse(coefficient), unknown: 0 }];
        Equations { side, equations: vec![Equation { terms, constant: parse("b") }] }
    };
    assert_eq!(system("a*", Side::Last).epsilon_cycles(), [0]);
    assert_eq!(system("a", Side::Last).epsilon_cycles(), []);
    let least = system("a*", Side::Last).solve(&[0], &Budget::default(), &mut Steps::none()).unwrap();
    assert_equivalent(&least.union, &parse("a*b"));
    assert_eq!(text(&system("a", Side::First).arden(0).unwrap().constant), "ba*");
}
