//! The shortest regex that a bounded search finds for an automaton.
//!
//! It tries several automata for the language. Each loses its cheapest states by elimination until few are left, and
//! then the best way to split the remaining paths is found. The shortest results are simplified, and the best wins.

mod ordering;
mod paths;
mod reduction;
mod sources;

use self::paths::Paths;
use super::graph::{Cheapest, Graph, Rules};
use super::simplify::simplify_within;
use super::{EdgeChange, Elimination, Gnfa, Regex};
use crate::{Automaton, Budget, State, Steps, Stop, fa};

/// How hard to look. The effort is counted in steps, so the answer is the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// For a hover.
    Quick,
    /// For a conversion.
    Full,
}

/// Which automaton for the language gave the regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The given one, with its own ids. States on no accepting path are ignored.
    Given,
    /// The given one with ε-transitions removed, where that is cheap, and like states merged.
    Reduced,
    /// The minimal DFA, without a trap.
    MinimalDfa,
    /// The minimal DFA of the reversed language, turned round again.
    ReverseDfa,
    /// A small NFA that a search found.
    SmallNfa,
}

/// How the winner was found, in this order. Every new regex is shortened by algebra as it is made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ShortestStep {
    /// The later steps use the ids of `automaton` and, as in [`Gnfa::normalized`], of a new start and final state.
    Source {
        source: Source,
        automaton: Automaton,
    },
    Eliminated(Elimination),
    /// The paths from `change.source` to `change.target` that pass only through the states `through` are `change.new`:
    /// those that avoid `pivot` (`old`), and those that reach it (`into`), go round it (`cycle`) and leave it (`out`).
    /// Each of these four is an edge's label or the result of an earlier split.
    Split {
        through: Vec<State>,
        pivot: State,
        cycle: Regex,
        change: EdgeChange,
    },
    /// Recorded if anything changed, even just the order in a union.
    Simplified {
        before: Regex,
        after: Regex,
    },
}

struct Limits {
    /// The states that a subset construction may build, beyond twice the given ones.
    subsets: usize,
    /// The states left when elimination gives way to the search for splits.
    split_states: usize,
    /// How many of the automata get that search.
    finalists: usize,
    /// For simplifying each finalist's regex.
    fuel: usize,
}

impl Effort {
    fn limits(self) -> Limits {
        match self {
            Self::Quick => Limits { subsets: 64, split_states: 5, finalists: 2, fuel: 30_000 },
            Self::Full => Limits { subsets: 1_000, split_states: 9, finalists: 3, fuel: 600_000 },
        }
    }
}

/// A short derived regex for the language of `automaton`.
pub fn shortest(
    automaton: &Automaton,
    effort: Effort,
    budget: &Budget,
    steps: &mut Steps<ShortestStep>,
) -> Result<Regex, Stop> {
    let limits = effort.limits();
    let trimmed = fa::trim(automaton).automaton;
    let accepts_some = trimmed.finals().next().is_some();
    let others = if accepts_some { sources::alternatives(&trimmed, &limits, budget)? } else { Vec::new() };
    let mut candidates = vec![(Source::Given, automaton)];
    candidates.extend(others.iter().map(|(source, automaton)| (*source, automaton)));

    // Elimination alone ranks the automata. The small ones go first, so that a hopeless large one is cut short.
    let mut places: Vec<usize> = (0..candidates.len()).collect();
    places.sort_by_key(|&place| candidates[place].1.transition_count());
    let mut ranked = Vec::new();
    let (mut most_letters, mut refusal) = (2 * Budget::REGEX_SYMBOLS, Stop::RegexSymbols(Budget::REGEX_SYMBOLS));
    for place in places {
        match derive(candidates[place].1, 0, most_letters, budget, &mut Steps::none()) {
            Ok(regex) => {
                most_letters = most_letters.min(3 * regex.letters() + 16);
                ranked.push((place, regex));
            }
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            Err(stop) => refusal = stop,
        }
    }
    ranked.sort_by_key(|(place, regex)| (cost(regex), *place));

    let mut results = Vec::new();
    let leader = ranked.first().map_or(0, |(_, regex)| regex.letters());
    for (place, eliminated) in ranked.into_iter().take(limits.finalists) {
        if eliminated.letters() > leader + leader / 2 + 4 || leader > LARGE && !results.is_empty() {
            break;
        }
        let (mut split_states, mut before) = (0, eliminated);
        if leader <= LARGE
            && let Some(split) =
                optional(derive(candidates[place].1, limits.split_states, usize::MAX, budget, &mut Steps::none()))?
            && cost(&split) < cost(&before)
        {
            (split_states, before) = (limits.split_states, split);
        }
        let after = optional(simplify_within(&before, limits.fuel, budget))?.unwrap_or_else(|| before.clone());
        results.push((place, split_states, before, after));
    }
    let winner = results.into_iter().min_by_key(|(place, _, _, after)| (cost(after), *place));
    let (place, split_states, before, after) = winner.ok_or(refusal)?;
    let after = ordering::sort_unions(&after);

    if steps.wanted() {
        let (source, automaton) = candidates[place];
        steps.record(|| ShortestStep::Source { source, automaton: automaton.clone() });
        derive(automaton, split_states, usize::MAX, budget, steps)?;
        if after != before {
            steps.record(|| ShortestStep::Simplified { before, after: after.clone() });
        }
    }
    Ok(after)
}

/// Nobody reads a regex with more letters than this, so it is not worth a second try.
const LARGE: usize = 20_000;

/// Fewer letters, and among equals fewer operators.
fn cost(regex: &Regex) -> (usize, usize) {
    (regex.letters(), regex.size())
}

/// `None` if work that can be done without ran into a limit.
fn optional<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::Cancelled) => Err(Stop::Cancelled),
        result => Ok(result.ok()),
    }
}

/// Eliminates all but `split_states` states, and splits the paths through those. It gives up once the labels have
/// more than `most_letters` together.
fn derive(
    automaton: &Automaton,
    split_states: usize,
    most_letters: usize,
    budget: &Budget,
    steps: &mut Steps<ShortestStep>,
) -> Result<Regex, Stop> {
    let too_long = Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS));
    let start = automaton.state_count() as State;
    let mut graph = Graph::new(&Gnfa::from_automaton(automaton).normalized(), Rules::Shortening);
    let useful = graph.between(&[start], &[start + 1]);
    automaton.states().filter(|&state| !useful[state as usize]).for_each(|state| graph.remove(state));
    let mut cheapest = Cheapest::among(&graph, |state| state < start);
    for _ in split_states..graph.states().count() - 2 {
        let Some(state) = cheapest.next(&graph) else { break };
        let elimination = graph.eliminate(state, steps.has_room(), budget)?;
        steps.record(|| ShortestStep::Eliminated(elimination));
        if graph.letters() > most_letters {
            return too_long;
        }
    }
    Paths::new(&graph, budget).solve(steps)?.finished()
}
