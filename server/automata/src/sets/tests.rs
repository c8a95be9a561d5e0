//! Each construction against trying every value of every variable.

use std::collections::BTreeSet;
use std::num::NonZeroU32;
use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::fa::tests::model::{accepts, all_words, assert_language, for_seeds, random_nfa};
use crate::{Automaton, Budget, Cancel, Decider, Decision, Stop, Symbol, grammar};

const LONGEST: usize = 5;

/// Variables 0 and 1 are words, and 2 and 3 numbers.
fn random_set(rng: &mut Rng) -> Set {
    let piece = |rng: &mut Rng| match rng.u8(..5) {
        0 | 1 => Piece::Word(Word { variable: rng.usize(..2), is_reversed: rng.bool() }),
        _ => Piece::Power {
            base: (0..rng.choice([1, 1, 2]).unwrap()).map(|_| rng.u32(..2)).collect(),
            constant: rng.choice([-2, -1, 0, 0, 0, 0, 1]).unwrap(),
            multiples: (2..4)
                .map(|number| (rng.choice([0, 0, 0, 1, 1, 2]).unwrap(), number))
                .filter(|&(factor, _)| factor > 0)
                .collect(),
        },
    };
    let pattern: Vec<Piece> = (0..rng.usize(1..4)).map(|_| piece(rng)).collect();
    let variables: Vec<usize> = pattern.iter().flat_map(Piece::weights).map(|(variable, _)| variable).collect();
    let conditions = (0..rng.usize(..3)).filter_map(|_| random_condition(rng, &variables, 2)).collect();
    Set::new(pattern, Condition::All(conditions), 2).unwrap()
}

fn random_condition(rng: &mut Rng, variables: &[usize], depth: usize) -> Option<Condition> {
    let word = |rng: &mut Rng| {
        let variable = *rng.choice(variables).filter(|&&variable| variable < 2)?;
        Some(Word { variable, is_reversed: rng.bool() })
    };
    let term = |rng: &mut Rng, most: usize| {
        let multiple = |rng: &mut Rng| {
            let measure = match (rng.u8(..4), word(rng)) {
                (0 | 1, Some(word)) => Measure::Count(word, (0..rng.usize(1..4)).map(|_| rng.u32(..2)).collect()),
                (2, Some(word)) => Measure::Value(word, rng.choice([vec![0, 1], vec![1, 0, 7], vec![7, 1]])?),
                _ => Measure::Size(*rng.choice(variables)?),
            };
            Some((rng.choice([-1, 0, 1, 1, 1, 2])?, measure))
        };
        let multiples = (0..rng.usize(most / 2..=most)).filter_map(|_| multiple(rng)).collect();
        Term::new(rng.i32(-1..4), multiples, NonZeroU32::new(rng.choice([0, 0, 0, 2, 3]).unwrap()))
    };
    let part = |rng: &mut Rng| random_condition(rng, variables, depth - 1);
    Some(match rng.u8(..12) {
        0 if depth > 0 => Condition::All(vec![part(rng)?, part(rng)?]),
        1 if depth > 0 => Condition::Any(vec![part(rng)?, part(rng)?]),
        2 if depth > 0 => Condition::Not(Box::new(part(rng)?)),
        3 if depth > 0 => Condition::Iff(Box::new([part(rng)?, part(rng)?])),
        4 => Condition::Same(word(rng)?, word(rng)?),
        5 | 6 => Condition::In(word(rng)?, rng.usize(..2)),
        _ => Condition::Compare(term(rng, 2), [rng.bool(), rng.bool(), rng.bool()], term(rng, 1)),
    })
}

/// A number is a word of that length.
struct Values<'a>([&'a [Symbol]; 4], &'a [Arc<Automaton>]);

impl Values<'_> {
    fn word(&self, word: Word) -> Vec<Symbol> {
        let own = self.0[word.variable].iter().copied();
        if word.is_reversed { own.rev().collect() } else { own.collect() }
    }

    fn spelled(&self, piece: &Piece) -> Option<Vec<Symbol>> {
        match piece {
            Piece::Word(word) => Some(self.word(*word)),
            Piece::Power { base, constant, multiples } => {
                let added: usize =
                    multiples.iter().map(|&(factor, number)| factor as usize * self.0[number].len()).sum();
                Some(base.repeat(usize::try_from(constant + added as i64).ok()?))
            }
        }
    }

    fn term(&self, term: &Term) -> Option<i64> {
        let mut sum = term.constant;
        for (factor, measure) in &term.multiples {
            let measured = match measure {
                Measure::Size(variable) => self.0[*variable].len(),
                Measure::Count(word, part) => self.word(*word).windows(part.len()).filter(|seen| seen == part).count(),
                Measure::Value(word, digits) => self.word(*word).iter().try_fold(0, |value, symbol| {
                    Some(value * digits.len() + digits.iter().position(|digit| digit == symbol)?)
                })?,
            };
            sum += factor * measured as i64;
        }
        Some(term.modulus.map_or(sum, |modulus| sum.rem_euclid(modulus)))
    }

    fn meet(&self, condition: &Condition) -> bool {
        match condition {
            Condition::All(parts) => parts.iter().all(|part| self.meet(part)),
            Condition::Any(parts) => parts.iter().any(|part| self.meet(part)),
            Condition::Not(inner) => !self.meet(inner),
            Condition::Iff(sides) => self.meet(&sides[0]) == self.meet(&sides[1]),
            Condition::In(word, operand) => accepts(&self.1[*operand], &self.word(*word)),
            Condition::Same(left, right) => self.word(*left) == self.word(*right),
            Condition::Compare(left, [less, equal, greater], right) => (self.term(left).zip(self.term(right)))
                .is_some_and(|(a, b)| (a < b && *less) || (a == b && *equal) || (a > b && *greater)),
        }
    }
}

fn naive_words(set: &Set, operands: &[Arc<Automaton>]) -> BTreeSet<Vec<Symbol>> {
    let is_used = |variable| set.pattern.iter().flat_map(Piece::weights).any(|(used, _)| used == variable);
    let [xs, ys, ns, ms] = [0, 1, 2, 3].map(|variable| match variable {
        _ if !is_used(variable) => vec![Vec::new()],
        0 | 1 => all_words(2, LONGEST),
        _ => all_words(1, LONGEST + 2),
    });
    let mut words = BTreeSet::new();
    for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))).filter(|(x, y)| x.len() + y.len() <= LONGEST) {
        for (n, m) in ns.iter().flat_map(|n| ms.iter().map(move |m| (n, m))) {
            let values = Values([x, y, n, m], operands);
            let pieces: Option<Vec<_>> = set.pattern.iter().map(|piece| values.spelled(piece)).collect();
            let word = pieces.map(|pieces| pieces.concat());
            words.extend(word.filter(|word| word.len() <= LONGEST && values.meet(&set.condition)));
        }
    }
    words
}

#[test]
fn the_automaton_the_grammar_the_search_and_the_listing_have_the_words_of_the_set() {
    let (automata, grammars) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    for_seeds(500, |rng| {
        let (set, budget) = (random_set(rng), Budget::default());
        let operands = [(); 2].map(|()| Arc::new(random_nfa(rng, 3, 2)));
        let expected = naive_words(&set, &operands);
        let automaton = set.automaton(&operands, &budget).unwrap();
        assert_eq!(automaton.is_some(), set.obstacle().is_none());
        if let Some(automaton) = automaton {
            assert_language(&automaton, LONGEST, |word| expected.contains(word));
            automata.set(automata.get() + 1);
        }
        let [first, second] = operands;
        let opaque = Operand::Decider(Arc::new(crate::general::Term::of_automaton(second)));
        let members = set.clone().members(vec![Operand::Automaton(first), opaque], &budget).unwrap();
        let (mut listed, rules) = (BTreeSet::new(), members.grammar(&budget).unwrap());
        for length in 0..=LONGEST {
            let mut keep = |word: &[Symbol]| {
                assert_eq!(word.len(), length);
                listed.insert(word.to_vec());
                Ok(())
            };
            assert_eq!(members.words_of_length(length, &mut 0, &budget, &mut keep), Ok(true));
        }
        assert_eq!(listed, expected, "{set:?}");
        grammars.set(grammars.get() + usize::from(rules.is_some() && set.obstacle().is_some()));
        for word in all_words(2, LONGEST) {
            let is_member = expected.contains(&word);
            assert_eq!(members.decide(&word, &budget), Ok(Decision::of(is_member)), "{word:?} in {set:?}");
            let derived = rules.as_ref().map(|rules| grammar::accepts(rules, &word, &budget).unwrap());
            assert!(derived.is_none_or(|derived| derived == is_member), "{word:?} in {set:?}");
        }
    });
    assert!(automata.get() > 100 && grammars.get() > 20, "{automata:?} automata and {grammars:?} grammars");
}

#[test]
fn long_words_are_decided_within_a_small_budget_and_large_values_exactly() {
    let budget = Budget::new(100_000, Cancel::default());
    let power = |symbol, variable| Piece::Power { base: vec![symbol], constant: 0, multiples: vec![(1, variable)] };
    let term = |constant, measure| Term::new(constant, vec![(1, measure)], None);
    let equal = |left, right| Condition::Compare(left, [false, true, false], right);
    let decide = |pattern, condition, word: &[Symbol]| {
        Set::new(pattern, condition, 3).unwrap().members(Vec::new(), &budget)?.decide(word, &budget)
    };
    let blocks = [[0; 30_000], [1; 30_000], [2; 30_000]].concat();
    let ends_agree = equal(term(0, Measure::Size(0)), term(0, Measure::Size(2)));
    let three = || vec![power(0, 0), power(1, 1), power(2, 2)];
    assert_eq!(decide(three(), ends_agree.clone(), &blocks), Ok(Decision::Accepted));
    assert_eq!(decide(three(), ends_agree, &blocks[1..]), Ok(Decision::Rejected));

    let [x, y] = [0, 1].map(|variable| Word { variable, is_reversed: false });
    let successor = equal(term(1, Measure::Value(x, vec![0, 1])), term(0, Measure::Value(y, vec![0, 1])));
    let pair = || vec![Piece::Word(x), Piece::Power { base: vec![2], constant: 1, multiples: vec![] }, Piece::Word(y)];
    let word = |zeros| [vec![1; 200], vec![2, 1], vec![0; zeros]].concat();
    assert_eq!(decide(pair(), successor.clone(), &word(200)), Ok(Decision::Accepted));
    assert_eq!(decide(pair(), successor, &word(201)), Ok(Decision::Rejected));

    let many = (0..12).map(|variable| Piece::Word(Word { variable, is_reversed: false })).collect();
    assert_eq!(decide(many, Condition::Any(Vec::new()), &[0; 100]), Err(Stop::Work(100_000)));
}

#[test]
fn a_shuffle_interleaves_and_a_quotient_cuts() {
    for_seeds(60, |rng| {
        let (left, right, budget) = (random_nfa(rng, 3, 2), random_nfa(rng, 2, 2), Budget::default());
        let is_shuffled = |word: &[Symbol]| {
            let part = |mask: u32| -> Vec<Symbol> {
                word.iter().enumerate().filter(|(at, _)| mask >> at & 1 == 1).map(|(_, &symbol)| symbol).collect()
            };
            (0..1 << word.len()).any(|mask| accepts(&left, &part(mask)) && accepts(&right, &part(!mask)))
        };
        assert_language(&shuffle(&left, &right, &budget).unwrap(), 4, is_shuffled);
        // A shortest word to a pair of states meets no pair twice.
        let cuts: Vec<_> = all_words(2, 5).into_iter().filter(|cut| accepts(&right, cut)).collect();
        let after = |word: &[Symbol]| cuts.iter().any(|cut| accepts(&left, &[cut, word].concat()));
        assert_language(&left_quotient(&left, &right, &budget).unwrap(), 3, after);
        let before = |word: &[Symbol]| cuts.iter().any(|cut| accepts(&left, &[word, cut].concat()));
        assert_language(&right_quotient(&left, &right, &budget).unwrap(), 3, before);
    });
}
