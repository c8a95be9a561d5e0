use super::model::{after, is_accepting, random, reached, words};
use crate::grammar::{self, Grammar};
use crate::pda::{Acceptance, Pda, Triple};
use crate::{Budget, Decider, EPSILON, Stop};

fn grammar_of(pda: &Pda) -> Grammar {
    pda.grammar(&Budget::default()).unwrap().unwrap()
}

/// The search has a bound on the stack. So the run is replayed to show that it exists, and the search finds no better.
#[test]
fn a_run_is_real_and_no_search_finds_a_shorter_or_further_one() {
    let (budget, mut accepted) = (Budget::default(), 0);
    for (pda, word) in (0..300).flat_map(|seed| words(3).map(move |word| (random(seed), word))) {
        let run = pda.run(&word, &budget).unwrap().unwrap();
        assert!(pda.starts.contains(&run.start));
        let (mut last, mut instant) = ((run.start, 0, Vec::from_iter(pda.bottom)), pda.beginning(&run));
        for &step in &run.moves {
            last = after(&pda.moves[step as usize], &last, &word).expect("each move fits");
            pda.advance(&mut instant, step);
        }
        assert_eq!((instant.state, instant.read, instant.stack.into_iter().rev().collect()), last);
        assert_eq!(run.is_accepted, is_accepting(&pda, &last, &word));
        assert_eq!(pda.accepts(&word, &budget), Ok(run.is_accepted), "{pda:?} {word:?}");
        for (other, moves) in reached(&pda, &word, 6) {
            let accepts = is_accepting(&pda, &other, &word);
            assert!(other.1 <= last.1 && (run.is_accepted || !accepts), "{pda:?} {word:?}");
            assert!(accepts != run.is_accepted || other.1 < last.1 || run.moves.len() <= moves, "{pda:?} {word:?}");
        }
        accepted += usize::from(run.is_accepted && run.moves.len() > 2);
    }
    assert!(accepted > 200);
}

#[test]
fn every_conversion_keeps_the_language() {
    let budget = Budget::default();
    for pda in (0..200).map(random) {
        let (plain, grammar) = (pda.single_pops(&budget).unwrap(), grammar_of(&pda));
        let whole = plain.triples(&budget).unwrap().grammar;
        for grammar in [&grammar, &whole] {
            let (productive, reachable) = (grammar::productive(grammar), grammar::reachable(grammar));
            let mut used = grammar.rules.iter().flat_map(|rule| rule.nonterminals().chain([rule.left]));
            assert!(used.all(|id| productive[id as usize] && reachable[id as usize]), "{pda:?}");
        }
        assert!(plain.pda.moves.iter().all(|step| step.pop.len() == 1));
        let others = [pda.by_empty_stack(&budget).unwrap(), pda.by_final_state(), plain.pda];
        let again = Some(Pda::of_grammar(&grammar)).filter(|again| again.moves.len() < 40);
        for word in words(3) {
            let expected = pda.accepts(&word, &budget);
            for other in others.iter().chain(&again) {
                assert_eq!(other.accepts(&word, &budget), expected, "{pda:?} {word:?}");
            }
            assert_eq!(grammar::accepts(&grammar, &word, &budget), expected, "{pda:?} {word:?}");
            assert_eq!(grammar::accepts(&whole, &word, &budget), expected, "{pda:?} {word:?}");
        }
    }
}

#[test]
fn a_move_is_useful_if_an_accepting_run_makes_it() {
    let budget = Budget::default();
    for pda in (0..150).map(random) {
        for (index, is_useful) in pda.useful_moves(&budget).unwrap().into_iter().enumerate() {
            // The states of the second half are those after the move, and only a last move from them accepts.
            let (count, mut marked) = (pda.state_count() as u32, pda.by_final_state());
            let (half, end) = (count + 2, count + 1);
            marked.is_final = (0..2 * half).map(|state| state == half + end).collect();
            for (place, step) in std::mem::take(&mut marked.moves).into_iter().enumerate() {
                let jump = if place == index + pda.starts.len() { half } else { 0 };
                marked.add(step.source, EPSILON, &step.pop, step.target + jump, &step.push);
                marked.add(step.source + half, EPSILON, &step.pop, step.target + half, &step.push);
            }
            assert_eq!(marked.accepts(&[], &budget), Ok(is_useful), "{pda:?} {index}");
        }
    }
}

#[test]
fn moves_clash_if_one_configuration_fits_both() {
    for pda in (0..300).map(random) {
        let fits = |index: usize, stack: &Vec<u32>, read: u32| {
            after(&pda.moves[index], &(pda.moves[index].source, 0, stack.clone()), &[read]).is_some()
        };
        let clash = |a: usize, b: usize| {
            (pda.moves[a] != pda.moves[b] && pda.moves[a].source == pda.moves[b].source)
                && words(2).any(|stack| (0..2).any(|read| fits(a, &stack, read) && fits(b, &stack, read)))
        };
        let clashes = pda.clashes(&Budget::default()).unwrap();
        assert!(clashes.iter().all(|&[a, b]| a < b && clash(a, b)));
        for index in 0..pda.moves.len() {
            assert_eq!(clashes.as_flattened().contains(&index), (0..pda.moves.len()).any(|other| clash(index, other)));
        }
    }
}

/// Symbol `k` becomes two of symbol `k - 1`, so the only run has over 2⁷⁰ moves.
#[test]
fn a_word_is_decided_even_if_its_run_is_too_long_to_show() {
    let (mut pda, budget) = (Pda::new(1, 1, 71, Acceptance::EmptyStack), Budget::default());
    (pda.starts, pda.bottom) = (vec![0], Some(70));
    pda.add(0, EPSILON, &[0], 0, &[]);
    (1..=70).for_each(|top| pda.add(0, EPSILON, &[top], 0, &[top - 1, top - 1]));
    assert_eq!((pda.accepts(&[], &budget), pda.accepts(&[0], &budget)), (Ok(true), Ok(false)));
    assert_eq!(pda.run(&[], &budget), Err(Stop::Work(budget.max_states())));
}

#[test]
fn a_long_push_gives_polynomially_many_rules() {
    let (mut pda, budget) = (Pda::new(4, 1, 2, Acceptance::EmptyStack), Budget::default());
    (pda.starts, pda.bottom) = (vec![0], Some(1));
    pda.add(0, EPSILON, &[1], 0, &[0; 20]);
    (0..16).for_each(|pair| pda.add(pair / 4, 0, &[0], pair % 4, &[]));
    let triples = pda.single_pops(&budget).unwrap().triples(&budget).unwrap();
    assert!(triples.grammar.rules.len() < 500 && triples.meanings.iter().any(|it| matches!(it, Triple::Beginning(..))));
    let lengths = (0..25).filter(|&length| grammar::accepts(&triples.grammar, &vec![0; length], &budget).unwrap());
    assert_eq!(lengths.collect::<Vec<_>>(), [20]);
}
