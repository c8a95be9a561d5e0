//! The shortest regex that a bounded search finds for an automaton.
//!
//! It tries several automata for the language. Each loses its cheapest states by elimination until few are left, and
//! then the best way to split the remaining paths is found. The shortest results are simplified, and the best wins.

mod paths;
mod reduction;
mod sources;
mod style;
mod universal;

use self::paths::Paths;
use super::graph::{Cheapest, Graph, Rules, hopeless};
use super::simplify::simplify_within;
use super::{EdgeChange, Elimination, Gnfa, Regex};
use crate::{Automaton, Budget, EPSILON, State, Steps, Stop, fa};

/// How hard to look. The effort is counted in steps, so the answer is the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// For a hover. It refuses a regex of more than 5,000 letters.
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
        /// How it relates to the given automaton.
        source: Source,
        /// What the search worked on.
        automaton: Automaton,
    },
    /// A state was removed, and its paths went into the labels of other edges.
    Eliminated(Elimination),
    /// The paths from `change.source` to `change.target` that pass only through the states `through` are `change.new`:
    /// those that avoid `pivot` (`old`), and those that reach it (`into`), go round it (`cycle`) and leave it (`out`).
    /// Each of these four is an edge's label or the result of an earlier split.
    Split {
        /// The states that the paths may pass.
        through: Vec<State>,
        /// The one of them at which the paths are cut.
        pivot: State,
        /// The paths from `pivot` back to itself.
        cycle: Regex,
        /// The other three parts, and the result.
        change: EdgeChange,
    },
    /// Recorded if anything changed, even just the order in a union. A short regex may gain a letter to lose
    /// parentheses, as in `a + ab` for `a(ε + b)`.
    Simplified {
        /// What the earlier steps gave.
        before: Regex,
        /// The answer, with the same language.
        after: Regex,
    },
}

struct Limits {
    /// In the answer.
    letters: usize,
    /// The states that a subset construction may build, beyond twice the given ones.
    subsets: usize,
    /// How many small NFAs to try, and the steps for finding them.
    small_nfas: (usize, usize),
    /// The states left when elimination gives way to the search for splits; one fewer for all but the favourite.
    split_states: usize,
    /// How many of the automata get that search.
    finalists: usize,
    /// For simplifying each finalist's regex.
    fuel: usize,
}

impl Effort {
    fn limits(self) -> Limits {
        match self {
            Self::Quick => Limits {
                letters: 5_000,
                subsets: 64,
                small_nfas: (2, 20_000),
                split_states: 6,
                finalists: 2,
                fuel: 30_000,
            },
            Self::Full => Limits {
                letters: Budget::REGEX_SYMBOLS,
                subsets: 1_000,
                small_nfas: (8, 500_000),
                split_states: 10,
                finalists: 4,
                fuel: 600_000,
            },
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
    let trimmed = fa::trim(automaton);
    let accepts_some = trimmed.automaton.finals().next().is_some();
    let others = if accepts_some { sources::alternatives(&trimmed.automaton, &limits, budget)? } else { Vec::new() };
    let given = Candidate { place: 0, source: Source::Given, automaton, size: letters(&trimmed.automaton) };
    let others = (1..).zip(&others).map(|(place, (source, automaton))| Candidate {
        place,
        source: *source,
        automaton,
        size: letters(automaton),
    });
    let ranked = rank(std::iter::once(given).chain(others).collect(), &limits, budget)?;

    let mut results = Vec::new();
    let leader = ranked[0].1.letters();
    for (candidate, eliminated) in ranked.into_iter().take(if leader > LARGE { 1 } else { limits.finalists }) {
        if eliminated.letters() > leader + leader / 2 + 4 {
            break;
        }
        let (mut split_states, mut before) = (0, eliminated);
        let wanted = limits.split_states - usize::from(!results.is_empty());
        if leader <= LARGE
            && let Some(split) = optional(derive(candidate.automaton, wanted, usize::MAX, budget, &mut Steps::none()))?
            && cost(&split) < cost(&before)
        {
            (split_states, before) = (wanted, split);
        }
        let after = optional(simplify_within(&before, limits.fuel, budget))?.unwrap_or_else(|| before.clone());
        results.push((candidate, split_states, before, after));
    }
    results.sort_by_key(|(candidate, _, _, after)| (cost(after), candidate.place));
    let (Candidate { source, automaton, .. }, split_states, before, after) = results.swap_remove(0);
    let after = style::as_in_textbooks(&after);
    if after.letters() > limits.letters {
        return Err(Stop::RegexSymbols(limits.letters));
    }

    if steps.wanted() {
        steps.record(|| ShortestStep::Source { source, automaton: automaton.clone() });
        derive(automaton, split_states, usize::MAX, budget, steps)?;
        if after != before {
            steps.record(|| ShortestStep::Simplified { before, after: after.clone() });
        }
    }
    Ok(after)
}

#[derive(Clone, Copy)]
struct Candidate<'a> {
    /// Breaks ties, in favour of the automata that a reader knows.
    place: usize,
    source: Source,
    automaton: &'a Automaton,
    /// The letters on its useful transitions.
    size: usize,
}

fn letters(automaton: &Automaton) -> usize {
    automaton.states().flat_map(|state| automaton.edges(state)).filter(|edge| edge.label != EPSILON).count()
}

/// At least one of the candidates, each with the regex that elimination alone gives, the best first.
fn rank<'a>(
    mut candidates: Vec<Candidate<'a>>,
    limits: &Limits,
    budget: &Budget,
) -> Result<Vec<(Candidate<'a>, Regex)>, Stop> {
    // The small ones go first, so that a hopeless large one is cut short.
    candidates.sort_by_key(|candidate| candidate.size);
    let mut ranked = Vec::new();
    let (mut most_letters, mut refusal) = (hopeless(limits.letters), Stop::RegexSymbols(limits.letters));
    for candidate in candidates {
        if candidate.size > most_letters {
            break;
        }
        match derive(candidate.automaton, 0, most_letters, budget, &mut Steps::none()) {
            Ok(regex) => {
                most_letters = most_letters.min(regex.letters() + 2 * regex.letters().min(500) + 16);
                ranked.push((candidate, regex));
            }
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            Err(Stop::RegexSymbols(_)) => {}
            Err(stop) => refusal = stop,
        }
    }
    ranked.sort_by_key(|(candidate, regex)| (cost(regex), candidate.place));
    if ranked.is_empty() { Err(refusal) } else { Ok(ranked) }
}

/// Nobody reads a regex with more letters than this, so it is not worth a second try.
const LARGE: usize = 20_000;

/// Fewer letters; among equals, fewer stars and then fewer other operators read better.
fn cost(regex: &Regex) -> (usize, usize, usize) {
    (regex.letters(), regex.stars(), regex.size())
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
    let mut graph = Graph::new(&Gnfa::from_automaton(automaton).normalized(), Rules::Shortening)?;
    let useful = graph.between(&[start], &[start + 1]);
    automaton.states().filter(|&state| !useful[state as usize]).for_each(|state| graph.remove(state));
    let mut cheapest = Cheapest::among(&graph, |state| state < start);
    for _ in split_states..graph.states().count() - 2 {
        let Some(state) = cheapest.next(&graph) else {
            break;
        };
        let elimination = graph.eliminate(state, steps.has_room(), budget)?;
        steps.record(|| ShortestStep::Eliminated(elimination));
        if graph.letters() > most_letters {
            return too_long;
        }
    }
    Paths::new(&graph, budget).solve(steps)?.finished()
}
