use std::sync::Arc;

use fastrand::Rng;

use super::model::{self, for_seeds, word};
use crate::fa::{self, Expr};
use crate::{Budget, Symbol};

fn random_expr(rng: &mut Rng, depth: u32) -> Expr {
    let inner = |rng: &mut Rng| Box::new(random_expr(rng, depth - 1));
    let parts = |rng: &mut Rng| (0..rng.u32(..4)).map(|_| random_expr(rng, depth - 1)).collect();
    match rng.u32(if depth == 0 { 0..7 } else { 5..22 }) {
        0 => Expr::Empty,
        1 => Expr::Epsilon,
        2 => Expr::Automaton(Arc::new(model::random_nfa(rng, 3, 2))),
        3 => Expr::OneOf((0..2).filter(|_| rng.bool()).collect()),
        4..7 => Expr::OneOf(vec![rng.u32(..2)]),
        7..10 => Expr::Concat(parts(rng)),
        10..13 => Expr::Union(parts(rng)),
        13..17 => Expr::Repeat { inner: inner(rng), min: rng.u64(..3), max: rng.bool().then(|| rng.u64(..4)) },
        17 => Expr::Reverse(inner(rng)),
        18 => Expr::Complement(inner(rng)),
        19 => Expr::Intersection(inner(rng), inner(rng)),
        20 => Expr::Difference(inner(rng), inner(rng)),
        _ => Expr::Ending(inner(rng)),
    }
}

fn matches(expr: &Expr, word: &[Symbol]) -> bool {
    match expr {
        Expr::Empty => false,
        Expr::Epsilon => word.is_empty(),
        Expr::OneOf(symbols) => word.len() == 1 && symbols.contains(&word[0]),
        Expr::Automaton(automaton) => model::accepts(automaton, word),
        Expr::Concat(parts) => in_a_row(&parts.iter().collect::<Vec<_>>(), word),
        Expr::Union(parts) => parts.iter().any(|part| matches(part, word)),
        Expr::Repeat { inner, min, max } => {
            (*min..=max.unwrap_or(*min.max(&(word.len() as u64)))).any(|n| in_a_row(&vec![&**inner; n as usize], word))
        }
        Expr::Reverse(inner) => matches(inner, &word.iter().rev().copied().collect::<Vec<_>>()),
        Expr::Complement(inner) => !matches(inner, word),
        Expr::Intersection(left, right) => matches(left, word) && matches(right, word),
        Expr::Difference(left, right) => matches(left, word) && !matches(right, word),
        Expr::Ending(inner) => (0..=word.len()).any(|cut| matches(inner, &word[cut..])),
        _ => unreachable!("not generated"),
    }
}

fn in_a_row(parts: &[&Expr], word: &[Symbol]) -> bool {
    let Some((first, rest)) = parts.split_first() else { return word.is_empty() };
    (0..=word.len()).any(|cut| matches(first, &word[..cut]) && in_a_row(rest, &word[cut..]))
}

#[test]
fn an_expression_compiles_to_its_language() {
    for_seeds(1000, |rng| {
        let expr = random_expr(rng, 3);
        let nfa = fa::compile(&expr, 2, &[0, 1], &Budget::default()).unwrap();
        model::assert_language(&nfa, 4, |word| matches(&expr, word));
        assert!(!nfa.starts().is_empty());
        assert_eq!(fa::trim(&nfa).automaton, nfa);
    });
}

#[test]
fn each_function_is_the_one_that_it_names() {
    let ab = || Box::new(Expr::Concat(vec![Expr::OneOf(vec![0]), Expr::OneOf(vec![1])]));
    for (expr, accepted, rejected) in [
        (Expr::Hom(ab(), vec![(0, word("cc"))]), "ccb", "ab"),
        (Expr::Containing(ab()), "cabc", "acb"),
        (Expr::Subsequence(ab()), "cacbc", "ba"),
        (Expr::Prefixes(ab()), "a", "b"),
        (Expr::Suffixes(ab()), "b", "a"),
        (Expr::Substrings(Box::new(Expr::Concat(vec![Expr::OneOf(vec![2]), *ab()]))), "a", "cb"),
        (Expr::Hamming(ab(), 1), "cb", "b"),
        (Expr::Levenshtein(ab(), 1), "acb", "ba"),
    ] {
        let nfa = fa::compile(&expr, 3, &[0, 1, 2], &Budget::default()).unwrap();
        assert!(model::accepts(&nfa, &word(accepted)) && !model::accepts(&nfa, &word(rejected)), "{expr:?}");
    }
}
