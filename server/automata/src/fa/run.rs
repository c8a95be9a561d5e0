//! Running one word. A symbol outside the alphabet may be any id that the alphabet lacks; it has no transition.

use rustc_hash::FxHashMap;

use super::closure::{Closures, any_final};
use super::trail::Trail;
use crate::{Automaton, Budget, EPSILON, Edge, State, Stop, Symbol};

/// The sets of states that a word leads through.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The closed set at the start and after each symbol, up to the last one that is not empty.
    pub sets: Vec<Vec<State>>,
    /// The place of the symbol that no state could read.
    pub stuck_at: Option<usize>,
    /// Whether the whole word was read, and the last set has a final state.
    pub accepted: bool,
}

/// One way through an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    /// The state before the first transition.
    pub start: State,
    /// The transitions taken, those on ε too.
    pub edges: Vec<Edge>,
}

impl Path {
    /// The first loop that reads a symbol: its state, and the places in the word where the `y` of `xyz` starts and ends.
    pub fn pumping_split(&self) -> Option<(State, std::ops::Range<usize>)> {
        let mut first_visit = FxHashMap::from_iter([(self.start, 0)]);
        let mut read = 0;
        self.edges.iter().find_map(|edge| {
            read += usize::from(edge.label != EPSILON);
            let first = *first_visit.entry(edge.target).or_insert(read);
            (first < read).then_some((edge.target, first..read))
        })
    }
}

/// Whether `automaton` accepts `word`, in memory that does not grow with the word.
pub fn accepts(automaton: &Automaton, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
    let mut closures = Closures::new(automaton);
    let (mut set, mut next) = (closures.of(automaton.starts()), Vec::new());
    for (read, &symbol) in word.iter().enumerate() {
        closures.step(&set, symbol, &mut next);
        std::mem::swap(&mut set, &mut next);
        // A few steps for each symbol are no blow-up, however long the word.
        budget.work(closures.work.saturating_sub(8 * read))?;
    }
    Ok(any_final(automaton, &set))
}

/// Runs `word`, and keeps every set of states on the way.
pub fn run(automaton: &Automaton, word: &[Symbol], budget: &Budget) -> Result<Run, Stop> {
    let mut closures = Closures::new(automaton);
    let mut sets = vec![closures.of(automaton.starts())];
    let mut items = 0;
    for (place, &symbol) in word.iter().enumerate() {
        let mut next = Vec::new();
        closures.step(&sets[place], symbol, &mut next);
        if next.is_empty() {
            return Ok(Run { sets, stuck_at: Some(place), accepted: false });
        }
        items += next.len();
        budget.items(items)?;
        budget.work(closures.work)?;
        sets.push(next);
    }
    Ok(Run { accepted: any_final(automaton, &sets[word.len()]), sets, stuck_at: None })
}

/// One path that accepts `word`, with no loop of ε-transitions. None if the word is rejected.
pub fn accepting_path(automaton: &Automaton, word: &[Symbol], budget: &Budget) -> Result<Option<Path>, Stop> {
    // A visit's id in the trail is its place here plus one, and the trail spells the places of the visits before it.
    let mut visits: Vec<Edge> = Vec::new();
    let mut trail = Trail::new();
    let mut seen_after = vec![usize::MAX; automaton.state_count()];
    let mut level = 0..0;
    let mut work = 0;
    for read in 0..=word.len() {
        let mut visit = |before: u32, edge: Edge, visits: &mut Vec<Edge>| {
            work += 1;
            if std::mem::replace(&mut seen_after[edge.target as usize], read) != read {
                trail.extend(before, visits.len() as u32);
                visits.push(edge);
            }
        };
        if read == 0 {
            for &target in automaton.starts() {
                visit(Trail::EMPTY, Edge { label: EPSILON, target }, &mut visits);
            }
        } else if word[read - 1] != EPSILON {
            for place in level.clone() {
                for &edge in automaton.edges_on(visits[place].target, word[read - 1]) {
                    visit(place as u32 + 1, edge, &mut visits);
                }
            }
        }
        level = level.end..level.end;
        while level.end < visits.len() {
            level.end += 1;
            for &edge in automaton.edges_on(visits[level.end - 1].target, EPSILON) {
                visit(level.end as u32, edge, &mut visits);
            }
        }
        budget.items(4 * visits.len())?;
        budget.work(work)?;
    }
    Ok(level.find(|&place| automaton.is_final(visits[place].target)).map(|last| {
        let mut edges: Vec<Edge> = trail.word(last as u32 + 1).iter().map(|&place| visits[place as usize]).collect();
        Path { start: edges.remove(0).target, edges }
    }))
}
