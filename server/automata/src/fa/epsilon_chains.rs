//! A long chain of ε-transitions, as in `a*b*a*b*…`, makes every subset about as large as the automaton.

use std::borrow::Cow;

use crate::{Automaton, Builder, EPSILON, Edge, State};

/// A shorter chain costs less than the subsets that only ε-closures make equal.
const LONG: usize = 64;

/// The same language without ε, if there is a long chain and few transitions can stand for it. Linear but for sorting.
pub(super) fn without_long_chains(nfa: &Automaton) -> Cow<'_, Automaton> {
    nfa.has_epsilon().then(|| shortened(nfa, LONG)).flatten().map_or(Cow::Borrowed(nfa), Cow::Owned)
}

/// Each state takes over the moves of its ε-targets, but not one to a state that another target reaches on ε.
fn shortened(nfa: &Automaton, least_depth: usize) -> Option<Automaton> {
    let forest = Forest::of(nfa).filter(|forest| forest.depth >= least_depth)?;
    let mut room = 4 * (nfa.state_count() + nfa.transition_count());
    let mut rows: Vec<(bool, Vec<Edge>)> = vec![Default::default(); nfa.state_count()];
    let mut builder = Builder::with_states(nfa.state_count());
    for &state in &forest.finished {
        let (mut is_final, mut row) = (nfa.is_final(state), Vec::<Edge>::new());
        for edge in nfa.edges(state) {
            let (reaches_final, moves) = &rows[edge.target as usize];
            let moves = if edge.label == EPSILON { moves } else { std::slice::from_ref(edge) };
            is_final |= edge.label == EPSILON && *reaches_final;
            room = room.checked_sub(moves.len())?;
            row.extend(moves);
        }
        let below = |edge: &Edge| &forest.below[edge.target as usize];
        row.sort_unstable_by_key(|edge| (edge.label, below(edge).start));
        row.dedup_by(|later, kept| later.label == kept.label && below(kept).contains(&below(later).start));
        row.iter().for_each(|edge| builder.add(state, edge.label, edge.target));
        if is_final {
            builder.set_final(state);
        }
        rows[state as usize] = (is_final, row);
    }
    nfa.starts().iter().for_each(|&start| builder.set_start(start));
    Some(builder.build(nfa.symbol_count()))
}

/// A depth-first search along the ε-transitions.
struct Forest {
    /// The numbers, in the order of discovery, of each state and those under it.
    below: Vec<std::ops::Range<u32>>,
    /// Each state after its ε-targets.
    finished: Vec<State>,
    depth: usize,
}

impl Forest {
    /// `None` if there is a cycle.
    fn of(nfa: &Automaton) -> Option<Self> {
        let targets = |state: State| nfa.edges_on(state, EPSILON).iter().map(|edge| edge.target);
        let mut is_root = vec![true; nfa.state_count()];
        nfa.states().flat_map(targets).for_each(|target| is_root[target as usize] = false);
        let mut forest = Self { below: vec![0..0; nfa.state_count()], finished: Vec::new(), depth: 0 };
        let (mut count, mut path) = (0, Vec::new());
        for root in nfa.states().filter(|&state| is_root[state as usize]) {
            let mut next = Some(root);
            loop {
                match next.map(|state| (state, &mut forest.below[state as usize])) {
                    Some((state, unseen)) if unseen.start == 0 => {
                        count += 1;
                        unseen.start = count;
                        path.push((state, targets(state)));
                        forest.depth = forest.depth.max(path.len());
                    }
                    Some((_, on_path)) if on_path.end == 0 => return None,
                    Some(_) => {}
                    None => {
                        let (state, _) = path.pop()?;
                        forest.below[state as usize].end = count + 1;
                        forest.finished.push(state);
                    }
                }
                let Some((_, rest)) = path.last_mut() else { break };
                next = rest.next();
            }
        }
        (forest.finished.len() == nfa.state_count()).then_some(forest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fa::tests::model::{self, for_seeds, random_nfa};
    use crate::fa::{self, Expr};
    use crate::{Budget, Cancel};

    #[test]
    fn the_language_stays() {
        let shortenings = std::cell::Cell::new(0);
        for_seeds(1000, |rng| {
            let nfa = random_nfa(rng, 7, 2);
            if let Some(short) = shortened(&nfa, 2) {
                shortenings.set(shortenings.get() + 1);
                let sides = [&nfa, &short].map(|side| (side, model::starts(side)));
                let [left, right] = sides;
                assert!(!short.has_epsilon());
                assert_eq!(model::first_word(left, right, |a, b| a != b), None);
            }
        });
        assert!(shortenings.get() > 100, "{shortenings:?}");
    }

    #[test]
    fn a_row_of_stars_takes_linear_work() {
        let star = |symbol: u32| Expr::Repeat { inner: Box::new(Expr::OneOf(vec![symbol % 2])), min: 0, max: None };
        let budget = Budget::new(20_000, Cancel::default());
        let nfa = fa::compile(&Expr::Concat((0..4000).map(star).collect()), 2, &[0, 1], &budget).unwrap();
        assert_eq!(fa::minimal_dfa(&nfa, &budget).map(|dfa| dfa.state_count()), Ok(4000));
        assert_eq!(fa::rejected_words(&nfa, 1, &budget).map(|found| found.words[0].len()), Ok(4000));
    }
}
