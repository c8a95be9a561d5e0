//! Finite machines that turn a word into others. They keep a language regular, or context-free.

use super::closure::{RULE_OVERHEAD, cleaned};
use super::forest::{Forest, Part, Way};
use crate::grammar::graph::Multimap;
use crate::grammar::{Grammar, Item, Nonterminal, Rule};
use crate::{Automaton, Budget, Builder, EPSILON, Edge, State, Stop, Symbol};

/// One that reads [`EPSILON`] writes something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Move {
    pub(super) read: Symbol,
    pub(super) written: Vec<Symbol>,
    pub(super) target: State,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Transduction {
    pub(super) start: State,
    pub(super) finals: Vec<bool>,
    /// By state, and sorted by what they read.
    pub(super) moves: Vec<Vec<Move>>,
}

fn copying(symbol_count: usize, target: State) -> impl Iterator<Item = Move> {
    (0..symbol_count as Symbol).map(move |read| Move { read, written: vec![read], target })
}

fn dropping(edge: &Edge) -> Move {
    Move { read: edge.label, written: Vec::new(), target: edge.target }
}

impl Transduction {
    fn new(start: State, finals: Vec<bool>, mut moves: Vec<Vec<Move>>) -> Self {
        moves.iter_mut().for_each(|moves| moves.sort_by_key(|step| step.read));
        Self { start, finals, moves }
    }

    /// The states of `dfa`, each with its `moves`.
    fn along(dfa: &Automaton, moves: impl Fn(State) -> Vec<Move>) -> Self {
        Self::new(dfa.starts()[0], dfa.finals.clone(), dfa.states().map(moves).collect())
    }

    /// `images` has one word for each symbol.
    pub(super) fn homomorphism(images: impl IntoIterator<Item = Vec<Symbol>>) -> Self {
        let moves = images.into_iter().zip(0..).map(|(written, read)| Move { read, written, target: 0 });
        Self::new(0, vec![true], vec![moves.collect()])
    }

    /// Lets the words of `dfa` pass.
    pub(super) fn filter(dfa: &Automaton) -> Self {
        let copy = |edge: &Edge| Move { written: vec![edge.label], ..dropping(edge) };
        Self::along(dfa, |state| dfa.edges(state).iter().map(copy).collect())
    }

    /// Scatters a word of `dfa` through its input.
    pub(super) fn interleaving(dfa: &Automaton) -> Self {
        let insert = |edge: &Edge| Move { read: EPSILON, written: vec![edge.label], target: edge.target };
        Self::along(dfa, |state| {
            copying(dfa.symbol_count(), state).chain(dfa.edges(state).iter().map(insert)).collect()
        })
    }

    /// Drops a prefix that is a word of `dfa`.
    pub(super) fn after_prefix(dfa: &Automaton, budget: &Budget) -> Result<Self, Stop> {
        budget.items(dfa.finals().count().saturating_mul(dfa.symbol_count()).saturating_mul(RULE_OVERHEAD))?;
        let rest = || copying(dfa.symbol_count(), dfa.state_count() as State);
        let moves =
            |state| dfa.edges(state).iter().map(dropping).chain(rest().take_while(move |_| dfa.is_final(state)));
        let mut whole = Self::along(dfa, |state| moves(state).collect());
        whole.finals.push(true);
        whole.moves.push(rest().collect());
        Ok(whole)
    }

    /// Drops a suffix that is a word of `dfa`.
    pub(super) fn before_suffix(dfa: &Automaton) -> Self {
        let Self { start, mut finals, mut moves } =
            Self::along(dfa, |state| dfa.edges(state).iter().map(dropping).collect());
        let before = dfa.state_count() as State;
        finals.push(dfa.is_final(start));
        moves.push(copying(dfa.symbol_count(), before).chain(moves[start as usize].clone()).collect());
        Self::new(before, finals, moves)
    }

    /// Makes at most so many replacements, and if it `may_shift` insertions and deletions too.
    pub(super) fn errors(
        most: u64,
        may_shift: bool,
        symbol_count: usize,
        universe: &[Symbol],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let states = usize::try_from(most).unwrap_or(usize::MAX).saturating_add(1);
        let per_state = (symbol_count + 1).saturating_mul(universe.len() + 2).saturating_mul(RULE_OVERHEAD);
        budget.items(states.saturating_mul(per_state))?;
        let moves = |state: State| {
            let reads = (0..symbol_count as Symbol).chain(may_shift.then_some(EPSILON));
            let errors = reads.filter(|_| u64::from(state) < most).flat_map(|read| {
                let deletion = (may_shift && read != EPSILON).then(Vec::new);
                let words = universe.iter().filter(move |&&symbol| symbol != read).map(|&symbol| vec![symbol]);
                words.chain(deletion).map(move |written| Move { read, written, target: state + 1 })
            });
            copying(symbol_count, state).chain(errors).collect()
        };
        Ok(Self::new(0, vec![true; states], (0..states as State).map(moves).collect()))
    }

    pub(super) fn moves_on(&self, state: State, read: Symbol) -> &[Move] {
        let moves = &self.moves[state as usize];
        let moves = &moves[moves.partition_point(|step| step.read < read)..];
        &moves[..moves.partition_point(|step| step.read == read)]
    }

    fn all_moves(&self) -> impl Iterator<Item = (State, &Move)> + Clone {
        self.moves.iter().zip(0..).flat_map(|(moves, state)| moves.iter().map(move |step| (state, step)))
    }

    /// A bound on how many symbols a run reads without writing, if there is one.
    pub(super) fn most_dropped(&self) -> Option<usize> {
        let graph = Multimap::new(self.moves.len(), self.all_moves().map(|(state, step)| (state, step.target)));
        let components = graph.components();
        let drops = self.all_moves().filter(|(_, step)| step.written.is_empty());
        let is_loop = |(state, step): (State, &Move)| components[state as usize] == components[step.target as usize];
        let mut sources: Vec<State> = drops.clone().map(|(state, _)| state).collect();
        sources.dedup();
        (!drops.clone().any(is_loop)).then_some(sources.len())
    }

    pub(super) fn of_automaton(&self, automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
        let width = self.moves.len();
        budget.states(automaton.state_count().saturating_mul(width))?;
        let pair = |state: State, own: State| state * width as State + own;
        let mut builder = Builder::with_states(automaton.state_count() * width);
        automaton.starts().iter().for_each(|&start| builder.set_start(pair(start, self.start)));
        for (state, own) in automaton.states().flat_map(|state| (0..width as State).map(move |own| (state, own))) {
            if automaton.is_final(state) && self.finals[own as usize] {
                builder.set_final(pair(state, own));
            }
            for edge in automaton.edges_on(state, EPSILON) {
                builder.add(pair(state, own), EPSILON, pair(edge.target, own));
            }
            let stay = Edge { label: EPSILON, target: state };
            for edge in automaton.edges(state).iter().filter(|edge| edge.label != EPSILON).chain([&stay]) {
                for step in self.moves_on(own, edge.label) {
                    let (&last, before) = step.written.split_last().unwrap_or((&EPSILON, &[]));
                    let source = before.iter().fold(pair(state, own), |source, &symbol| {
                        let next = builder.add_state();
                        builder.add(source, symbol, next);
                        next
                    });
                    builder.add(source, last, pair(edge.target, step.target));
                    budget.items(builder.transition_count())?;
                }
            }
        }
        Ok(crate::fa::trim(&builder.build(automaton.symbol_count())).automaton)
    }

    /// The construction of Bar-Hillel, Perles and Shamir, with only the useful triples. Cubic in the states.
    pub(super) fn of_grammar(&self, grammar: &Grammar, budget: &Budget) -> Result<Grammar, Stop> {
        let inserts = self.all_moves().any(|(_, step)| step.read == EPSILON);
        let source = if inserts { with_gaps(grammar) } else { cleaned(grammar) };
        let forest = Forest::new(&source, self, budget)?;
        let (mut ids, mut nodes) = (vec![None; forest.node_count()], Vec::new());
        let mut item = |node: u32, nodes: &mut Vec<u32>| {
            Item::Nonterminal(*ids[node as usize].get_or_insert_with(|| {
                nodes.push(node);
                nodes.len() as Nonterminal
            }))
        };
        let mut rules: Vec<Rule> =
            forest.roots.iter().map(|&root| Rule { left: 0, right: vec![item(root, &mut nodes)] }).collect();
        let (mut done, mut size) = (0, 0);
        while let Some(&node) = nodes.get(done) {
            done += 1;
            for mut way in forest.ways(node) {
                // The beginning of a rule needs a nonterminal of its own only if it can be read in several ways.
                let mut right = Vec::new();
                loop {
                    let Way { before, last } = way;
                    match last {
                        Part::Nothing => {}
                        Part::Written(word) => right.extend(word.iter().rev().map(|&symbol| Item::Terminal(symbol))),
                        Part::Node(used) => right.push(item(used, &mut nodes)),
                    }
                    let Some(before) = before else { break };
                    let mut ways = forest.ways(before);
                    let (Some(only), None) = (ways.next(), ways.next()) else {
                        right.push(item(before, &mut nodes));
                        break;
                    };
                    way = only;
                }
                size += right.len() + RULE_OVERHEAD;
                budget.items(size)?;
                right.reverse();
                rules.push(Rule { left: done as Nonterminal, right });
            }
        }
        let start = Nonterminal::from(forest.roots.len() == 1);
        Ok(cleaned(&Grammar { nonterminal_count: nodes.len() + 1, symbol_count: grammar.symbol_count, start, rules }))
    }
}

/// Before each terminal and at the end it has any number of [`EPSILON`], for the moves that read nothing.
fn with_gaps(grammar: &Grammar) -> Grammar {
    let mut grammar = cleaned(grammar);
    let (start, gaps) = (grammar.nonterminal_count as Nonterminal, grammar.nonterminal_count as Nonterminal + 1);
    let gap = Item::Nonterminal(gaps);
    for rule in &mut grammar.rules {
        let spaced = |&item: &Item| item.nonterminal().is_none().then_some(gap).into_iter().chain([item]);
        rule.right = rule.right.iter().flat_map(spaced).collect();
    }
    grammar.rules.extend([
        Rule { left: start, right: vec![Item::Nonterminal(grammar.start), gap] },
        Rule { left: gaps, right: vec![Item::Terminal(EPSILON), gap] },
        Rule { left: gaps, right: Vec::new() },
    ]);
    Grammar { nonterminal_count: grammar.nonterminal_count + 2, start, ..grammar }
}
