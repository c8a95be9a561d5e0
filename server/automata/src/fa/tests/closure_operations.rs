use super::model::{self, Set, accepts, assert_language, for_seeds, random_dfa, random_nfa};
use crate::fa::{self, Boolean, Joining};
use crate::{Automaton, Budget, Symbol};

fn in_star(inner: &Automaton, word: &[Symbol]) -> bool {
    word.is_empty() || (1..=word.len()).any(|cut| accepts(inner, &word[..cut]) && in_star(inner, &word[cut..]))
}

#[test]
fn union_concatenation_and_star() {
    for_seeds(120, |rng| {
        let (left, right, budget) = (random_nfa(rng, 4, 2), random_nfa(rng, 4, 2), Budget::default());
        let joining = if rng.bool() { Joining::Direct } else { Joining::Epsilon };
        let union = fa::union(&left, &right, joining, &budget).unwrap();
        assert_language(&union.automaton, 4, |word| accepts(&left, word) || accepts(&right, word));
        let both = fa::concatenation(&left, &right, joining, &budget).unwrap();
        assert_language(&both.automaton, 4, |word| {
            (0..=word.len()).any(|cut| accepts(&left, &word[..cut]) && accepts(&right, &word[cut..]))
        });
        let star = fa::star(&left, joining, &budget).unwrap();
        assert_language(&star.automaton, 4, |word| in_star(&left, word));

        assert_eq!(union.origins[0], None);
        for (state, origin) in (0..).zip(&union.origins).skip(1) {
            let (operand, old) = origin.unwrap();
            assert!(model::same_future(&union.automaton, state, [&left, &right][operand], old));
        }
        for result in [union, both, star] {
            assert!(joining == Joining::Epsilon || !result.automaton.has_epsilon());
            assert_eq!(result.origins.len(), model::reached(&result.automaton, model::starts(&result.automaton)).len());
        }
    });
}

#[test]
fn products_and_their_pairs() {
    for_seeds(300, |rng| {
        let [left, right] = [(); 2].map(|()| if rng.bool() { random_nfa(rng, 4, 2) } else { random_dfa(rng, 5, 2) });
        let operation = [Boolean::Intersection, Boolean::Union, Boolean::Difference][rng.usize(..3)];
        let combine = |a: bool, b: bool| match operation {
            Boolean::Intersection => a && b,
            Boolean::Union => a || b,
            Boolean::Difference => a && !b,
        };
        let product = fa::product(&left, &right, operation, &Budget::default()).unwrap();
        assert_language(&product.automaton, 5, |word| combine(accepts(&left, word), accepts(&right, word)));
        for state in product.automaton.states() {
            let [p, q] = product.pair(state).map(Set::from_iter);
            let is_final = combine(model::has_final(&left, &p), model::has_final(&right, &q));
            assert_eq!(product.automaton.is_final(state), is_final);
        }
    });
}

#[test]
fn complement_stays_within_its_universe() {
    for_seeds(150, |rng| {
        let nfa = random_nfa(rng, 5, 3);
        let universe: Vec<Symbol> = [2, 0, 1].into_iter().filter(|_| rng.u32(..4) > 0).collect();
        let complement = fa::complement(&nfa, &universe, &Budget::default()).unwrap().automaton;
        assert_language(&complement, 4, |word| word.iter().all(|s| universe.contains(s)) && !accepts(&nfa, word));
    });
}

#[test]
fn reverse_mirrors_each_word() {
    for_seeds(200, |rng| {
        let nfa = random_nfa(rng, 5, 2);
        assert_language(&fa::reverse(&nfa), 5, |word| accepts(&nfa, &word.iter().rev().copied().collect::<Vec<_>>()));
    });
}

#[test]
fn words_around_a_language_and_its_parts() {
    for_seeds(120, |rng| {
        let (nfa, budget) = (random_nfa(rng, 5, 2), Budget::default());
        let ends = |word: &[Symbol]| (0..=word.len()).any(|cut| accepts(&nfa, &word[cut..]));
        assert_language(&fa::ending(&nfa, &[0, 1], &budget).unwrap(), 4, ends);
        let contains = |word: &[Symbol]| (0..=word.len()).any(|cut| ends(&word[..cut]));
        assert_language(&fa::containing(&nfa, &[0, 1], &budget).unwrap(), 4, contains);
        assert_language(&fa::subsequence(&nfa, &[0, 1], &budget).unwrap(), 4, |word| {
            let chosen = |mask: u32| (0..word.len()).filter(move |i| mask >> i & 1 == 1).map(|i| word[i]);
            (0..1 << word.len()).any(|mask| accepts(&nfa, &chosen(mask).collect::<Vec<_>>()))
        });
        let anywhere = model::reached(&nfa, model::starts(&nfa));
        let can_end = |set: Set| model::has_final(&nfa, &model::reached(&nfa, set));
        assert_language(&fa::prefixes(&nfa), 4, |word| can_end(model::after(&nfa, &model::starts(&nfa), word)));
        assert_language(&fa::suffixes(&nfa), 4, |word| model::has_final(&nfa, &model::after(&nfa, &anywhere, word)));
        assert_language(&fa::substrings(&nfa), 4, |word| can_end(model::after(&nfa, &anywhere, word)));
    });
}

fn within_edits(a: &[Symbol], b: &[Symbol], edits: usize) -> bool {
    match (a, b) {
        ([], rest) | (rest, []) => rest.len() <= edits,
        ([x, a @ ..], [y, b @ ..]) if x == y => within_edits(a, b, edits),
        _ => edits > 0 && [(1, 1), (0, 1), (1, 0)].iter().any(|&(i, j)| within_edits(&a[i..], &b[j..], edits - 1)),
    }
}

#[test]
fn distances_from_a_language() {
    for_seeds(120, |rng| {
        let (nfa, errors, budget) = (random_nfa(rng, 6, 2), rng.usize(..3), Budget::default());
        let mut members = model::all_words(2, 4 + errors);
        members.retain(|word| accepts(&nfa, word));
        assert_language(&fa::hamming(&nfa, errors as u64, &[0, 1], &budget).unwrap(), 4, |word| {
            let differences = |member: &[Symbol]| member.iter().zip(word).filter(|(a, b)| a != b).count();
            members.iter().any(|member| member.len() == word.len() && differences(member) <= errors)
        });
        assert_language(&fa::levenshtein(&nfa, errors as u64, &[0, 1], &budget).unwrap(), 4, |word| {
            members.iter().any(|member| within_edits(member, word, errors))
        });
    });
}

#[test]
fn homomorphisms_may_erase_lengthen_or_keep_a_symbol() {
    for_seeds(200, |rng| {
        let nfa = random_nfa(rng, 4, 3);
        let images = [0, 1].map(|symbol| (symbol, (0..rng.u32(..3)).map(|_| rng.u32(..3)).collect::<Vec<_>>()));
        let image = |symbol: Symbol| images.get(symbol as usize).map_or(vec![symbol], |(_, word)| word.clone());
        assert_language(&fa::homomorphism(&nfa, &images, &Budget::default()).unwrap(), 3, |word| {
            // The states after each word whose image is a prefix of this one.
            let mut after = vec![Set::new(); word.len() + 1];
            after[0] = model::close(&nfa, model::starts(&nfa));
            for place in 0..=word.len() {
                for symbol in nfa.states().flat_map(|_| 0..3).filter(|&s| word[place..].starts_with(&image(s))) {
                    let next = model::after(&nfa, &after[place], &[symbol]);
                    after[place + image(symbol).len()].extend(next);
                }
            }
            model::has_final(&nfa, &after[word.len()])
        });
    });
}
