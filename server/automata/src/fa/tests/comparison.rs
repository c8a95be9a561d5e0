use fastrand::Rng;

use super::model::{self, for_seeds, nth_from_end, random_dfa, random_nfa};
use crate::fa::compare::{Both, Relation, Way};
use crate::{Automaton, Budget, Builder, Cancel, State, Symbol, fa};

/// Two copies with transitions between them, and perhaps one transition more: the same language, or nearly.
fn near_copy(original: &Automaton, rng: &mut Rng) -> Automaton {
    let count = original.state_count() as State;
    let mut builder = Builder::with_states(2 * count as usize);
    original.starts().iter().for_each(|&start| builder.set_start(start));
    for state in 0..2 * count {
        if original.is_final(state % count) != (rng.u32(..8 * count) == 0) {
            builder.set_final(state);
        }
        for edge in original.edges(state % count) {
            builder.add(state, edge.label, edge.target + count * rng.u32(..2));
        }
    }
    if !original.is_deterministic() && rng.bool() {
        builder.add(rng.u32(..2 * count), rng.u32(..2), rng.u32(..2 * count));
    }
    builder.build(original.symbol_count())
}

#[test]
fn every_way_finds_the_first_witness() {
    for_seeds(1500, |rng| {
        let (symbols, budget) = (rng.u32(2..=3), Budget::default());
        let random =
            |rng: &mut Rng| if rng.u32(..3) > 0 { random_nfa(rng, 7, symbols) } else { random_dfa(rng, 12, symbols) };
        let mut left = random(rng);
        let mut right = if rng.u32(..4) == 0 { random(rng) } else { near_copy(&left, rng) };
        if rng.bool() {
            std::mem::swap(&mut left, &mut right);
        }
        let first = |is_wanted: fn(bool, bool) -> bool| {
            model::first_word((&left, model::starts(&left)), (&right, model::starts(&right)), is_wanted)
        };
        let (different, left_only) = (first(|a, b| a != b), first(|a, b| a && !b));
        let with_side = different.clone().map(|word| (word.clone(), model::accepts(&left, &word)));
        assert_eq!(fa::difference(&left, &right, &budget), Ok(with_side));
        assert_eq!(fa::not_included(&left, &right, &budget), Ok(left_only.clone()));

        let both = Both::new(&left, &right);
        let mut antichains = both.antichains();
        let is_included = (0..).find_map(|turn| antichains.is_included(50 * turn, &budget).ok());
        assert_eq!(is_included, Some(left_only.is_none()));
        for way in [Way::Forward, Way::Backward, Way::Simulation, Way::Congruence] {
            for (relation, expected) in [(Relation::Equal, &different), (Relation::Included, &left_only)] {
                assert_eq!(both.try_way(way, relation, usize::MAX, &budget).ok().as_ref(), Some(expected), "{way:?}");
            }
        }
    });
}

/// Far too few states for any of these to be determinized.
fn small_budget() -> Budget {
    Budget::new(20_000, Cancel::default())
}

fn repeated(parts: &[(Symbol, usize)]) -> Vec<Symbol> {
    parts.iter().flat_map(|&(symbol, count)| std::iter::repeat_n(symbol, count)).collect()
}

#[test]
fn the_hundredth_symbol_from_the_end() {
    let (a, b, budget) = (nth_from_end(100, 'a'), nth_from_end(100, 'b'), small_budget());
    assert_eq!(fa::difference(&a, &a, &budget), Ok(None));
    assert_eq!(fa::not_included(&b, &b, &budget), Ok(None));
    assert_eq!(fa::difference(&b, &a, &budget), Ok(Some((repeated(&[(0, 100)]), false))));
    assert_eq!(fa::not_included(&b, &a, &budget), Ok(Some(repeated(&[(1, 1), (0, 99)]))));
    assert_eq!(fa::not_included(&nth_from_end(101, 'a'), &a, &budget), Ok(Some(repeated(&[(0, 1), (1, 1), (0, 99)]))));
}

/// Words with one of `marks` at least `n` from the start, then `n - 1` symbols, and then the end or else `closing` and
/// anything. Each string of marks has its own copy of the states.
fn guesses(n: u32, marks: &[&str], closing: Option<char>) -> Automaton {
    let (mut starts, mut finals, mut edges) = (vec![], vec![], vec![]);
    for (first, marks) in (0..).step_by(n as usize + 2).zip(marks) {
        starts.push(first);
        edges.extend(marks.chars().map(|mark| (first, mark, first + 1)));
        let last = first + n + u32::from(closing.is_some());
        for symbol in ['a', 'b'] {
            edges.push((first, symbol, first));
            edges.extend((first + 1..first + n).map(|state| (state, symbol, state + 1)));
            edges.extend(closing.map(|_| (last, symbol, last)));
        }
        edges.extend(closing.map(|symbol| (last - 1, symbol, last)));
        finals.push(last);
    }
    model::automaton(2, &starts, &finals, &edges)
}

#[test]
fn the_family_of_bonchi_and_pous() {
    let (either, any, budget) = (guesses(100, &["a", "b"], None), guesses(100, &["ab"], None), small_budget());
    assert_eq!(fa::difference(&either, &any, &budget), Ok(None));
    assert_eq!(fa::not_included(&any, &either, &budget), Ok(None));
    assert_eq!(fa::not_included(&either, &any, &budget), Ok(None));
    let longer = guesses(101, &["ab"], None);
    assert_eq!(fa::difference(&either, &longer, &budget), Ok(Some((repeated(&[(0, 100)]), true))));
}

#[test]
fn families_that_blow_up_in_both_directions() {
    let (a, b, budget) = (guesses(40, &["a"], Some('a')), guesses(40, &["b"], Some('b')), small_budget());
    assert_eq!(fa::difference(&a, &guesses(40, &["a", "a"], Some('a')), &budget), Ok(None));
    assert_eq!(fa::not_included(&b, &a, &budget), Ok(Some(repeated(&[(1, 1), (0, 39), (1, 1)]))));
    let (either, any) = (guesses(40, &["a", "b"], Some('a')), guesses(40, &["ab"], Some('a')));
    assert_eq!(fa::not_included(&any, &either, &budget), Ok(None));
    assert_eq!(fa::difference(&any, &a, &budget), Ok(Some((repeated(&[(1, 1), (0, 40)]), true))));
}

#[test]
fn wide_dfas_differ_on_one_long_word() {
    let dfa = fa::minimal_dfa(&nth_from_end(10, 'a'), &Budget::default()).unwrap();
    let word = model::word("abbbbbbbba");
    let mut changed = dfa.clone();
    changed.finals[model::after(&dfa, &model::starts(&dfa), &word).pop_first().unwrap() as usize] = false;
    assert_eq!(fa::difference(&changed, &dfa, &Budget::default()), Ok(Some((word.clone(), false))));
    assert_eq!(fa::not_included(&dfa, &changed, &Budget::default()), Ok(Some(word)));
    assert_eq!(fa::not_included(&changed, &dfa, &Budget::default()), Ok(None));
}

#[test]
fn a_tangled_nfa_equals_its_renumbered_copy() {
    let mut rng = Rng::with_seed(0);
    let edges: Vec<_> =
        (0..600).map(|made| (rng.u32(..=made.min(199)), ['a', 'b'][made as usize % 2], rng.u32(..200))).collect();
    let nfa = model::automaton(2, &[0, 1, 2], &[50, 100, 150], &edges);
    assert_eq!(fa::difference(&nfa, &fa::renumber(&nfa).automaton, &small_budget()), Ok(None));
}
