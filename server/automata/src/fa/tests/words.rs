use num_bigint::BigUint;

use super::model::{self, Set, for_seeds, random_dfa, random_nfa, word};
use crate::fa::{self, Extent, Matcher, Words};
use crate::{Automaton, Budget, EPSILON, Symbol};

/// Checks the words that are short enough to be in `all`, and that the others are members in order.
fn assert_first_words(found: &Words, count: usize, all: &[Vec<Symbol>], is_member: impl Fn(&[Symbol]) -> bool) {
    let members: Vec<_> = all.iter().filter(|word| is_member(word)).take(count + 1).cloned().collect();
    let known = members.len().min(count);
    assert_eq!(found.words[..known], members[..known]);
    assert!(found.words.is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)) && found.words.iter().all(|w| is_member(w)));
    assert!(found.words.len() == count || (found.words.len() < count && !found.more));
    assert!(found.more || members.len() <= count);
}

#[test]
fn sample_words_come_in_order() {
    let all = model::all_words(2, 7);
    for_seeds(300, |rng| {
        let nfa = if rng.bool() { random_nfa(rng, 5, 2) } else { random_dfa(rng, 10, 2) };
        let (count, state, budget) = (rng.usize(..9), rng.u32(nfa.states()), Budget::default());
        let accepted = fa::accepted_words(&nfa, &[state], count, &budget).unwrap();
        assert_first_words(&accepted, count, &all, |w| {
            model::has_final(&nfa, &model::after(&nfa, &Set::from([state]), w))
        });
        let reaching = fa::words_reaching(&nfa, state, count, &budget).unwrap();
        assert_first_words(&reaching, count, &all, |w| model::after(&nfa, &model::starts(&nfa), w).contains(&state));
        let rejected = fa::rejected_words(&nfa, count, &budget).unwrap();
        assert_first_words(&rejected, count, &all, |w| !model::accepts(&nfa, w));

        assert_eq!(accepted.more, fa::accepted_words(&nfa, &[state], count + 1, &budget).unwrap().words.len() > count);
        assert_eq!(rejected.more, fa::rejected_words(&nfa, count + 1, &budget).unwrap().words.len() > count);
    });
}

#[test]
fn long_sample_words_are_not_searched_for() {
    let nfa = model::nth_from_end(300, 'b');
    let first = |ending: &str| word(&format!("b{}{ending}", "a".repeat(297)));
    let expected = Words { words: vec![first("aa"), first("ab"), first("ba")], more: true };
    assert_eq!(fa::accepted_words(&nfa, &[0], 3, &Budget::default()), Ok(expected));
}

#[test]
fn extent_and_count() {
    // A language of an automaton with n states is infinite just if it has a word of n to 2n - 1 symbols.
    let all = model::all_words(2, 7);
    for_seeds(250, |rng| {
        let nfa = if rng.bool() { random_nfa(rng, 4, 2) } else { random_dfa(rng, 4, 2) };
        let members: Vec<_> = all.iter().filter(|word| model::accepts(&nfa, word)).collect();
        let expected = match members.last() {
            None => Extent::Empty,
            Some(longest) if longest.len() < 4 => Extent::Finite,
            Some(_) => Extent::Infinite,
        };
        assert_eq!(fa::extent(&nfa), expected);
        let count = (expected != Extent::Infinite).then(|| members.len().into());
        assert_eq!(fa::word_count(&nfa, &Budget::default()), Ok(count));
    });
}

#[test]
fn a_count_may_be_huge() {
    let edges: Vec<_> = (0..200).flat_map(|state| ['a', 'b', 'ε'].map(|label| (state, label, state + 1))).collect();
    let up_to_200 = model::automaton(2, &[0], &[200], &edges);
    assert_eq!(fa::word_count(&up_to_200, &Budget::default()), Ok(Some(BigUint::from(2u32).pow(201) - 1u32)));
}

fn assert_path_accepts(nfa: &Automaton, path: &fa::Path, word: &[Symbol]) {
    assert!(nfa.is_start(path.start));
    let last = path.edges.iter().fold(path.start, |state, edge| {
        assert!(nfa.edges(state).contains(edge));
        edge.target
    });
    assert!(nfa.is_final(last));
    assert!(path.edges.iter().map(|edge| &edge.label).filter(|&&label| label != EPSILON).eq(word));
}

#[test]
fn runs_paths_and_pumping() {
    for_seeds(2000, |rng| {
        let (nfa, budget) = (random_nfa(rng, 5, 2), Budget::default());
        let word: Vec<Symbol> = (0..rng.u32(..8)).map(|_| rng.u32(..41) / 20).collect();
        let accepted = model::accepts(&nfa, &word);
        assert_eq!(fa::accepts(&nfa, &word, &budget), Ok(accepted));

        let sets = (0..=word.len()).map(|read| Vec::from_iter(model::after(&nfa, &model::starts(&nfa), &word[..read])));
        let sets: Vec<_> = sets.filter(|set| !set.is_empty()).collect();
        let stuck_at = (sets.len() <= word.len()).then(|| sets.len() - 1);
        assert_eq!(fa::run(&nfa, &word, &budget), Ok(fa::Run { sets, stuck_at, accepted }));

        let path = fa::accepting_path(&nfa, &word, &budget).unwrap();
        assert_eq!(path.is_some(), accepted);
        let Some(path) = path else { return };
        assert_path_accepts(&nfa, &path, &word);
        let Some((_, y)) = path.pumping_split() else { return assert!(word.len() < nfa.state_count()) };
        assert!(!y.is_empty() && y.end <= nfa.state_count());
        for times in 0..4 {
            assert!(model::accepts(&nfa, &[&word[..y.start], &word[y.clone()].repeat(times), &word[y.end..]].concat()));
        }
    });
}

#[test]
fn the_matcher_finds_each_end_whatever_its_cache() {
    for_seeds(150, |rng| {
        let nfa = random_nfa(rng, 6, 2);
        let text: Vec<Symbol> = (0..24).map(|_| rng.u32(..21) / 10).collect();
        let mut matchers = [Matcher::new(&nfa), Matcher::with_cache(&nfa, rng.usize(..30))];
        for (end, &symbol) in text.iter().enumerate() {
            let expected = (0..=end).any(|start| model::accepts(&nfa, &text[start..=end]));
            for matcher in &mut matchers {
                assert_eq!(matcher.feed((symbol < 2).then_some(symbol)), expected);
            }
        }
    });
}
