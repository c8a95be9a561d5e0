//! Random grammars, and their words and parse trees by brute force.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;

use crate::general::Term;
use crate::grammar::{Grammar, Item, Rule};
use crate::{Automaton, Budget, Builder, Cancel, Decider, Decision, EPSILON, Stop, Symbol};

pub(super) const LENGTH: usize = 5;

/// Each short word with its number of parse trees, where 2 stands for more too. Shortest first, and then in order.
pub(super) type Trees = BTreeMap<(usize, Vec<Symbol>), u8>;

pub(super) fn budget() -> Budget {
    Budget::new(20_000, Cancel::default())
}

/// `KLEENE_SEEDS` runs a test for longer.
pub(super) fn for_seeds(count: u64, mut test: impl FnMut(&mut Rng)) {
    let count = std::env::var("KLEENE_SEEDS").map_or(count, |seeds| seeds.parse().unwrap());
    (0..count).for_each(|seed| test(&mut Rng::with_seed(seed)));
}

/// Reads `S>aA|;A>b`, where `S` is nonterminal 0, `A` is 1 and `a` is symbol 0.
pub(super) fn read(text: &str) -> Grammar {
    let id = |letter: u8| if letter == b'S' { 0 } else { u32::from(letter - b'A') + 1 };
    let item = |letter: u8| match letter {
        b'a'..=b'z' => Item::Terminal(u32::from(letter - b'a')),
        _ => Item::Nonterminal(id(letter)),
    };
    let rules = text.split(';').flat_map(|line| {
        line[2..]
            .split('|')
            .map(|right| Rule { left: id(line.as_bytes()[0]), right: right.bytes().map(item).collect() })
    });
    Grammar { nonterminal_count: 8, symbol_count: 2, start: 0, rules: rules.collect() }
}

pub(super) fn word(text: &str) -> Vec<Symbol> {
    text.bytes().map(|letter| u32::from(letter - b'a')).collect()
}

pub(super) fn term(grammar: &Grammar) -> Term {
    Term::of_grammar(Arc::new(grammar.clone()))
}

fn random_rule(rng: &mut Rng, count: u32) -> Rule {
    let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
    let item = |_| if rng.u8(..5) < 3 { Item::Terminal(rng.u32(..2)) } else { Item::Nonterminal(rng.u32(..count)) };
    Rule { right: (0..length).map(item).collect(), left: rng.u32(..count) }
}

/// With ε-rules, chains, cycles, repeats and useless rules.
pub(super) fn random_grammar(rng: &mut Rng) -> Grammar {
    let count = rng.u32(1..=3);
    let rules = (0..rng.u32(count + 1..=3 * count + 1)).map(|_| random_rule(rng, count)).collect();
    Grammar { nonterminal_count: count as usize, symbol_count: 2, start: rng.u32(..count), rules }
}

/// One rule is added, dropped or unfolded, or the start moves. The language often stays, or changes only late.
pub(super) fn mutant(rng: &mut Rng, grammar: &Grammar) -> Grammar {
    let (mut mutant, count) = (grammar.clone(), grammar.nonterminal_count as u32);
    match rng.u8(..6) {
        0 | 1 => mutant.rules.push(random_rule(rng, count)),
        2 => mutant.start = rng.u32(..count),
        _ if grammar.rules.is_empty() => {}
        choice => {
            let Rule { left, right } = mutant.rules.remove(rng.usize(..grammar.rules.len()));
            let Some(place) = right.iter().position(|item| item.nonterminal().is_some()) else { return mutant };
            let inner = grammar.rules.iter().filter(|rule| Item::Nonterminal(rule.left) == right[place]);
            let unfolded =
                |rule: &Rule| Rule { left, right: [&right[..place], &rule.right, &right[place + 1..]].concat() };
            mutant.rules.extend(inner.skip(usize::from(choice == 3)).map(unfolded));
        }
    }
    mutant
}

pub(super) fn random_automaton(rng: &mut Rng) -> Automaton {
    let count = rng.u32(1..=3);
    let mut builder = Builder::with_states(count as usize);
    builder.set_start(0);
    (0..rng.u8(1..=2)).for_each(|_| builder.set_final(rng.u32(..count)));
    for _ in 0..rng.u32(count..=3 * count) {
        builder.add(rng.u32(..count), [0, 0, 0, 1, 1, 1, EPSILON][rng.usize(..7)], rng.u32(..count));
    }
    builder.build(2)
}

/// Applies all rules until nothing changes.
pub(super) fn trees(grammar: &Grammar) -> Trees {
    let rules = grammar.rules.iter().enumerate().filter(|&(place, rule)| !grammar.rules[..place].contains(rule));
    let add = |trees: &mut Trees, word: Vec<Symbol>, count: u8| {
        let known = trees.entry((word.len(), word)).or_insert(0);
        *known = 2.min(*known + count);
    };
    let mut known = vec![Trees::new(); grammar.nonterminal_count];
    loop {
        let mut next = vec![Trees::new(); known.len()];
        for (_, rule) in rules.clone() {
            let mut heads = Trees::from([((0, vec![]), 1)]);
            for &item in &rule.right {
                let tails = match item {
                    Item::Terminal(symbol) => &Trees::from([((1, vec![symbol]), 1)]),
                    Item::Nonterminal(used) => &known[used as usize],
                };
                for ((length, head), count) in std::mem::take(&mut heads) {
                    for ((_, tail), more) in tails.iter().take_while(|((more, _), _)| length + more <= LENGTH) {
                        add(&mut heads, [&head[..], tail].concat(), count * more);
                    }
                }
            }
            heads.into_iter().for_each(|((_, word), count)| add(&mut next[rule.left as usize], word, count));
        }
        if std::mem::replace(&mut known, next) == known {
            return known.swap_remove(grammar.start as usize);
        }
    }
}

pub(super) fn words(grammar: &Grammar) -> Vec<Vec<Symbol>> {
    trees(grammar).into_keys().map(|(_, word)| word).collect()
}

/// Shortest first, and then in order.
pub(super) fn all_words(most: usize) -> impl Iterator<Item = Vec<Symbol>> {
    (0..=most).flat_map(|length| (0..1 << length).map(move |bits| (0..length).rev().map(|i| bits >> i & 1).collect()))
}

/// A language over two symbols that answers only word by word.
pub(super) fn opaque(test: impl Fn(&[Symbol]) -> Decision + Send + Sync + std::panic::RefUnwindSafe + 'static) -> Term {
    Term::of_decider(Arc::new(Test(Arc::new(test))), &budget()).unwrap()
}

type Answers = dyn Fn(&[Symbol]) -> Decision + Send + Sync + std::panic::RefUnwindSafe;

struct Test(Arc<Answers>);

impl std::fmt::Debug for Test {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a test")
    }
}

impl Decider for Test {
    fn symbol_count(&self) -> usize {
        2
    }

    fn decide(&self, word: &[Symbol], _: &Budget) -> Result<Decision, Stop> {
        Ok(self.0(word))
    }
}
