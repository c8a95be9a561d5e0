//! The position (Glushkov) automaton.

use super::{Regex, View};
use crate::{Automaton, Budget, Builder, State, Steps, Stop, Symbol};

/// A fact about the letters of a regex, which are numbered from 1, left to right. Every list is sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PositionStep {
    /// The symbol at each position; position 1 comes first.
    Positions(Vec<Symbol>),
    /// Whether the regex has the empty word, which makes state 0 final.
    Nullable(bool),
    /// The positions that can begin a word.
    First(Vec<State>),
    /// The positions that can end a word.
    Last(Vec<State>),
    /// The positions that can come next after `position`.
    Follow {
        /// A letter of the regex, as the state that it becomes.
        position: State,
        /// The targets of that state's transitions.
        follow: Vec<State>,
    },
}

/// State 0 and one state for each letter, with nothing merged or trimmed. The transitions can be quadratic in number.
pub fn position_automaton(
    regex: &Regex,
    symbol_count: usize,
    budget: &Budget,
    steps: &mut Steps<PositionStep>,
) -> Result<Automaton, Stop> {
    budget.states(regex.letters().saturating_add(1))?;
    budget.items(regex.size().saturating_mul(8))?;
    // A first pass only counts, so that too many transitions are refused before any is stored.
    let mut transitions = 0usize;
    ends(regex, budget, |last, first| {
        transitions = transitions.saturating_add(last.len().saturating_mul(first.len()));
        budget.items(transitions)
    })?;

    let symbols: Vec<Symbol> = regex.symbols().collect();
    let mut builder = Builder::with_states(symbols.len() + 1);
    let mut connect = |sources: &[State], targets: &[State]| {
        for &target in targets {
            sources.iter().for_each(|&source| builder.add(source, symbols[target as usize - 1], target));
        }
        budget.proceed()
    };
    let Ends { first, last } = ends(regex, budget, &mut connect)?;
    connect(&[0], &first)?;
    builder.set_start(0);
    last.iter().for_each(|&position| builder.set_final(position));
    if regex.is_nullable() {
        builder.set_final(0);
    }
    let automaton = builder.build(symbol_count);

    let sorted = |mut positions: Vec<State>| {
        positions.sort_unstable();
        positions
    };
    steps.record(|| PositionStep::Positions(symbols));
    steps.record(|| PositionStep::Nullable(regex.is_nullable()));
    steps.record(|| PositionStep::First(sorted(first)));
    steps.record(|| PositionStep::Last(sorted(last)));
    for position in automaton.states().skip(1) {
        let targets = automaton.edges(position).iter().map(|edge| edge.target);
        steps.record(|| PositionStep::Follow { position, follow: sorted(targets.collect()) });
    }
    Ok(automaton)
}

#[derive(Default)]
struct Ends {
    first: Vec<State>,
    last: Vec<State>,
}

/// Finds the first and last positions, and calls `follows` with each set of positions and a set that can follow it.
fn ends(
    regex: &Regex,
    budget: &Budget,
    mut follows: impl FnMut(&[State], &[State]) -> Result<(), Stop>,
) -> Result<Ends, Stop> {
    let mut position = 0;
    regex.fold(|regex, operands: Vec<Ends>| {
        let mut whole = Ends::default();
        match regex.view() {
            View::Symbol(_) => {
                position += 1;
                whole = Ends { first: vec![position], last: vec![position] };
            }
            View::Concat(parts) => {
                let mut nullable_so_far = true;
                for (part, ends) in parts.iter().zip(operands) {
                    follows(&whole.last, &ends.first)?;
                    if nullable_so_far {
                        absorb(&mut whole.first, ends.first);
                    }
                    if !part.is_nullable() {
                        whole.last.clear();
                        nullable_so_far = false;
                    }
                    absorb(&mut whole.last, ends.last);
                }
            }
            view => {
                for ends in operands {
                    absorb(&mut whole.first, ends.first);
                    absorb(&mut whole.last, ends.last);
                }
                if matches!(view, View::Star(_) | View::Plus(_)) {
                    follows(&whole.last, &whole.first)?;
                }
            }
        }
        budget.proceed().map(|()| whole)
    })
}

/// Moves the smaller set into the larger, which keeps deep nesting from taking quadratic time.
fn absorb(set: &mut Vec<State>, mut other: Vec<State>) {
    if set.len() < other.len() {
        std::mem::swap(set, &mut other);
    }
    set.append(&mut other);
}
