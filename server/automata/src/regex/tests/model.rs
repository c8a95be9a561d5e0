//! Random regexes, and the plainest possible answers about them. Nothing here calls a construction.

use std::iter::Peekable;
use std::str::Chars;

use fastrand::Rng;

use crate::fa::tests::model::same_language;
use crate::regex::{Gnfa, GnfaEdge, Regex, View};
use crate::{Automaton, Budget, Builder, EPSILON, State, Symbol};

/// Reads what `Debug` writes.
pub(super) fn parse(text: &str) -> Regex {
    fn union(text: &mut Peekable<Chars>) -> Regex {
        let (mut members, mut factors) = (Vec::new(), Vec::new());
        while let Some(next) = text.next().filter(|&next| next != ')') {
            let factor = match next {
                '+' => {
                    members.push(Regex::concat(std::mem::take(&mut factors)));
                    continue;
                }
                '(' => union(text),
                '*' => Regex::star(factors.pop().unwrap()),
                '⁺' => Regex::plus(factors.pop().unwrap()),
                'ε' => Regex::epsilon(),
                '∅' => Regex::empty(),
                letter => Regex::symbol(letter as Symbol - 'a' as Symbol),
            };
            factors.push(factor);
        }
        members.push(Regex::concat(factors));
        Regex::union(members)
    }
    union(&mut text.chars().peekable())
}

pub(super) fn text(regex: &Regex) -> String {
    format!("{regex:?}")
}

/// Over two symbols, with about `size` nodes, and often with a part that occurs again.
pub(super) fn random_regex(rng: &mut Rng, size: usize) -> Regex {
    fn grow(rng: &mut Rng, size: usize, earlier: &mut Vec<Regex>) -> Regex {
        if size <= 1 {
            return match rng.u32(..16) {
                0 => Regex::empty(),
                1 | 2 => Regex::epsilon(),
                3..7 if !earlier.is_empty() => earlier[rng.usize(..earlier.len())].clone(),
                _ => Regex::symbol(rng.u32(..2)),
            };
        }
        let (operator, count) = (rng.u32(..10), rng.usize(2..=3));
        let regex = match operator {
            0..4 => Regex::concat((0..count).map(|_| grow(rng, size / count, earlier)).collect()),
            4..7 => Regex::union((0..count).map(|_| grow(rng, size / count, earlier)).collect()),
            7 | 8 => Regex::star(grow(rng, size - 1, earlier)),
            _ => Regex::plus(grow(rng, size - 1, earlier)),
        };
        earlier.extend((regex.letters() <= 3).then(|| regex.clone()));
        regex
    }
    let size = rng.usize(1..=size);
    grow(rng, size, &mut Vec::new())
}

pub(super) fn random_gnfa(rng: &mut Rng) -> Gnfa {
    let count = rng.u32(1..=4);
    let edge =
        |rng: &mut Rng| GnfaEdge { source: rng.u32(..count), label: random_regex(rng, 3), target: rng.u32(..count) };
    Gnfa {
        state_count: count as usize,
        starts: (0..count).filter(|&state| state == 0 || rng.u32(..5) == 0).collect(),
        finals: (0..count).filter(|_| rng.bool()).collect(),
        edges: (0..rng.u32(..=2 * count + 1)).map(|_| edge(rng)).collect(),
    }
}

/// Membership by the definitions of the operations.
pub(super) fn matches(regex: &Regex, word: &[Symbol]) -> bool {
    fn in_sequence(parts: &[Regex], word: &[Symbol]) -> bool {
        let [first, rest @ ..] = parts else {
            return word.is_empty();
        };
        (0..=word.len()).any(|cut| matches(first, &word[..cut]) && in_sequence(rest, &word[cut..]))
    }
    match regex.view() {
        View::Empty => false,
        View::Epsilon => word.is_empty(),
        View::Symbol(symbol) => word == [symbol],
        View::Union(parts) => parts.iter().any(|part| matches(part, word)),
        View::Concat(parts) => in_sequence(parts, word),
        View::Star(_) if word.is_empty() => true,
        View::Star(inner) | View::Plus(inner) => {
            matches(inner, word)
                || (1..word.len()).any(|cut| matches(inner, &word[..cut]) && matches(regex, &word[cut..]))
        }
    }
}

fn connect(builder: &mut Builder, source: State, regex: &Regex, target: State) {
    match regex.view() {
        View::Empty => {}
        View::Epsilon => builder.add(source, EPSILON, target),
        View::Symbol(symbol) => builder.add(source, symbol, target),
        View::Union(parts) => parts.iter().for_each(|part| connect(builder, source, part, target)),
        View::Concat(parts) => {
            let middle = builder.add_state();
            connect(builder, source, &parts[0], middle);
            connect(builder, middle, &Regex::concat(parts[1..].to_vec()), target);
        }
        View::Star(inner) => {
            connect(builder, source, &Regex::union(vec![Regex::epsilon(), Regex::plus(inner.clone())]), target)
        }
        View::Plus(inner) => {
            let (before, after) = (builder.add_state(), builder.add_state());
            connect(builder, before, inner, after);
            [(source, before), (after, before), (after, target)]
                .into_iter()
                .for_each(|(p, q)| builder.add(p, EPSILON, q));
        }
    }
}

pub(super) fn gnfa_automaton(gnfa: &Gnfa, symbols: usize) -> Automaton {
    let mut builder = Builder::with_states(gnfa.state_count);
    gnfa.starts.iter().for_each(|&state| builder.set_start(state));
    gnfa.finals.iter().for_each(|&state| builder.set_final(state));
    gnfa.edges.iter().for_each(|edge| connect(&mut builder, edge.source, &edge.label, edge.target));
    builder.build(symbols)
}

pub(super) fn regex_automaton(regex: &Regex, symbols: usize) -> Automaton {
    let edges = vec![GnfaEdge { source: 0, label: regex.clone(), target: 1 }];
    gnfa_automaton(&Gnfa { state_count: 2, starts: vec![0], finals: vec![1], edges }, symbols)
}

#[track_caller]
pub(super) fn assert_equivalent(left: &Regex, right: &Regex) {
    assert!(same_language(&regex_automaton(left, 3), &regex_automaton(right, 3)), "{left:?} is not {right:?}");
}

/// Checks that `regex` keeps the promises of a derived regex, and has the language of `automaton`.
#[track_caller]
pub(super) fn assert_derived(regex: &Regex, automaton: &Automaton) {
    assert!(!text(regex).contains('⁺') && (regex.is_empty() || !text(regex).contains('∅')), "{regex:?}");
    assert!(regex.letters() <= Budget::REGEX_SYMBOLS && regex.depth() <= Regex::MAX_DEPTH);
    assert!(same_language(automaton, &regex_automaton(regex, automaton.symbol_count())), "{regex:?} for {automaton:?}");
}
