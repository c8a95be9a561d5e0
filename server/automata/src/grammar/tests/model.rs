//! Random inputs, and their languages by brute force.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::grammar::{Derived, Grammar, Item, Rule};
use crate::{Automaton, Builder, EPSILON, Symbol};

pub(super) type Words = BTreeSet<Vec<Symbol>>;

/// Languages are compared up to this length.
pub(super) const LENGTH: usize = 4;

/// Reads `S>aA|;A>b`, where `S` is nonterminal 0, `A` is 1 and `a` is symbol 0.
pub(super) fn read(text: &str) -> Grammar {
    let id = |letter: u8| if letter == b'S' { 0 } else { u32::from(letter - b'A') + 1 };
    let item = |letter: u8| match letter {
        b'a'..=b'z' => Item::Terminal(u32::from(letter - b'a')),
        _ => Item::Nonterminal(id(letter)),
    };
    let mut rules = Vec::new();
    for line in text.split(';') {
        let left = id(line.as_bytes()[0]);
        rules.extend(line[2..].split('|').map(|right| Rule { left, right: right.bytes().map(item).collect() }));
    }
    let nonterminal_count = text.bytes().filter(u8::is_ascii_uppercase).map(id).max().unwrap() as usize + 1;
    Grammar { nonterminal_count, symbol_count: 2, start: 0, rules }
}

pub(super) fn word(text: &str) -> Vec<Symbol> {
    text.bytes().map(|letter| u32::from(letter - b'a')).collect()
}

/// Runs `test` on `count` seeded generators.
pub(super) fn for_seeds(count: u64, test: impl Fn(&mut Rng)) {
    (0..count).for_each(|seed| test(&mut Rng::with_seed(seed)));
}

fn random_rules(rng: &mut Rng, right: impl Fn(&mut Rng, u32) -> Vec<Item>) -> Grammar {
    let count = rng.u32(1..=4);
    let rules =
        (0..rng.u32(1..=3 * count)).map(|_| Rule { left: rng.u32(..count), right: right(rng, count) }).collect();
    Grammar { nonterminal_count: count as usize, symbol_count: 2, start: rng.u32(..count), rules }
}

pub(super) fn random_cfg(rng: &mut Rng) -> Grammar {
    random_rules(rng, |rng, count| {
        let length = [0, 1, 1, 2, 2, 3, 4][rng.usize(..7)];
        let item = |_| if rng.bool() { Item::Terminal(rng.u32(..2)) } else { Item::Nonterminal(rng.u32(..count)) };
        (0..length).map(item).collect()
    })
}

pub(super) fn random_right_linear(rng: &mut Rng) -> Grammar {
    random_rules(rng, |rng, count| {
        let length = [0, 1, 1, 2, 3][rng.usize(..5)];
        let mut right: Vec<Item> = (0..length).map(|_| Item::Terminal(rng.u32(..2))).collect();
        right.extend((rng.u8(..3) > 0).then(|| Item::Nonterminal(rng.u32(..count))));
        right
    })
}

pub(super) fn random_strict(rng: &mut Rng) -> Grammar {
    let mut grammar = random_rules(rng, |rng, count| {
        let next = rng.bool().then(|| Item::Nonterminal(rng.u32(..count)));
        [Item::Terminal(rng.u32(..2))].into_iter().chain(next).collect()
    });
    if rng.bool() {
        grammar.rules.retain(|rule| !rule.right.contains(&Item::Nonterminal(grammar.start)));
        grammar.rules.push(Rule { left: grammar.start, right: Vec::new() });
    }
    grammar
}

pub(super) fn random_automaton(rng: &mut Rng) -> Automaton {
    let count = rng.u32(1..=4);
    let mut builder = Builder::with_states(count as usize);
    (0..rng.u8(1..=2)).for_each(|_| builder.set_start(rng.u32(..count)));
    (0..rng.u8(0..=3)).for_each(|_| builder.set_final(rng.u32(..count)));
    for _ in 0..rng.u32(..=3 * count) {
        builder.add(rng.u32(..count), [0, 0, 1, 1, EPSILON][rng.usize(..5)], rng.u32(..count));
    }
    builder.build(2)
}

pub(super) fn product(left: &Words, right: &Words) -> Words {
    let fitting = left.iter().flat_map(|u| right.iter().filter(|v| u.len() + v.len() <= LENGTH).map(move |v| (u, v)));
    fitting.map(|(u, v)| [&u[..], v].concat()).collect()
}

/// The short words of each nonterminal, by applying all rules until nothing is new.
pub(super) fn languages(grammar: &Grammar) -> Vec<Words> {
    let mut known = vec![Words::new(); grammar.nonterminal_count];
    loop {
        let before: usize = known.iter().map(Words::len).sum();
        for rule in &grammar.rules {
            let words = rule.right.iter().fold(Words::from([vec![]]), |words, item| match *item {
                Item::Terminal(symbol) => product(&words, &Words::from([vec![symbol]])),
                Item::Nonterminal(used) => product(&words, &known[used as usize]),
            });
            known[rule.left as usize].extend(words);
        }
        if known.iter().map(Words::len).sum::<usize>() == before {
            return known;
        }
    }
}

pub(super) fn language(grammar: &Grammar) -> Words {
    languages(grammar).swap_remove(grammar.start as usize)
}

/// The short words of an automaton, by following every path.
pub(super) fn accepted(automaton: &Automaton) -> Words {
    let mut waiting: Vec<(u32, Vec<Symbol>)> = automaton.starts().iter().map(|&start| (start, vec![])).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, word)) = waiting.pop() {
        if word.len() <= LENGTH && seen.insert((state, word.clone())) {
            for edge in automaton.edges(state) {
                let symbol = (edge.label != EPSILON).then_some(edge.label);
                waiting.push((edge.target, word.iter().copied().chain(symbol).collect()));
            }
        }
    }
    seen.into_iter().filter(|(state, _)| automaton.is_final(*state)).map(|(_, word)| word).collect()
}

/// All short words, shortest first and then in alphabet order.
pub(super) fn all_words() -> impl Iterator<Item = Vec<Symbol>> {
    (0..=LENGTH).flat_map(|length| (0..1 << length).map(move |bits| (0..length).rev().map(|i| bits >> i & 1).collect()))
}

/// The start's rules come first, each nonterminal's stand together, and each that is used has some.
pub(super) fn assert_writable(grammar: &Grammar) {
    let mut lefts: Vec<u32> = grammar.rules.iter().map(|rule| rule.left).collect();
    lefts.dedup();
    assert_eq!(lefts.first(), Some(&grammar.start), "{grammar:?}");
    assert_eq!(lefts.iter().collect::<BTreeSet<_>>().len(), lefts.len(), "{grammar:?}");
    let mut used = grammar.rules.iter().flat_map(|rule| &rule.right).filter_map(|item| item.nonterminal());
    assert!(used.all(|used| lefts.contains(&used)), "{grammar:?}");
}

/// It is writable, has these words, names every nonterminal, and has no useless rule unless it stands for ∅.
pub(super) fn assert_clean(result: &Derived, words: &Words) {
    let grammar = &result.grammar;
    assert_writable(grammar);
    assert_eq!(language(grammar), *words, "{grammar:?}");
    assert_eq!(result.origins.len(), grammar.nonterminal_count);
    let (productive, reaches) = (naive_productive(grammar), naive_reaches(grammar));
    let is_useful =
        |left: u32| productive[left as usize] && (left == grammar.start || reaches.contains(&(grammar.start, left)));
    assert!(grammar.rules.len() == 1 || grammar.rules.iter().all(|rule| is_useful(rule.left)), "{grammar:?}");
}

pub(super) fn naive_productive(grammar: &Grammar) -> Vec<bool> {
    let mut known = vec![false; grammar.nonterminal_count];
    for rule in (0..grammar.nonterminal_count).flat_map(|_| &grammar.rules) {
        known[rule.left as usize] |= rule.right.iter().all(|item| item.nonterminal().is_none_or(|n| known[n as usize]));
    }
    known
}

/// The pairs `(A, B)` where `A` derives a form with `B` in one step or more.
pub(super) fn naive_reaches(grammar: &Grammar) -> BTreeSet<(u32, u32)> {
    let edges = grammar.rules.iter().flat_map(|rule| rule.right.iter().map(|item| (rule.left, item.nonterminal())));
    let mut pairs: BTreeSet<(u32, u32)> = edges.filter_map(|(from, to)| Some((from, to?))).collect();
    for middle in 0..grammar.nonterminal_count as u32 {
        let sources: Vec<u32> = pairs.iter().filter(|pair| pair.1 == middle).map(|pair| pair.0).collect();
        let targets: Vec<u32> = pairs.iter().filter(|pair| pair.0 == middle).map(|pair| pair.1).collect();
        pairs.extend(sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to))));
    }
    pairs
}

/// `count` nonterminals, each with the rule that `right` makes of the next, and `last` for the last.
pub(super) fn ladder(count: u32, right: impl Fn(Item) -> Vec<Item>, last: Vec<Item>) -> Grammar {
    let mut rules: Vec<Rule> = (1..count).map(|n| Rule { left: n - 1, right: right(Item::Nonterminal(n)) }).collect();
    rules.push(Rule { left: count - 1, right: last });
    Grammar { nonterminal_count: count as usize, symbol_count: 2, start: 0, rules }
}
