//! Minimization: a state for each class of equivalent states.

use kleene_automata::{Automaton, Budget, Builder, State, Stop, Symbol, fa};
use kleene_syntax::cite;
use rustc_hash::FxHashMap;

use crate::checks::built::members::Source;
use crate::checks::built::rules::{Members, Rules, Said, Sureness};
use crate::wording::phrase;

/// A class is known by one of its states, and that of the traps by none.
pub(crate) struct Classes<'a> {
    source: &'a Source<'a>,
    known_as: Vec<Option<State>>,
    reachable_members: FxHashMap<Option<State>, Members>,
    budget: &'a Budget,
    /// How many more faults of a name are shown with a word, which costs a comparison.
    words_left: std::cell::Cell<usize>,
}

impl<'a> Classes<'a> {
    pub(crate) fn new(source: &'a Source<'a>, budget: &'a Budget) -> Result<Self, Stop> {
        let automaton = source.automaton;
        let (first, is_live) = (fa::equivalent_states(automaton, budget)?, fa::co_reachable(automaton));
        let is_reached = fa::reachable(automaton);
        let mut by_first: FxHashMap<Option<State>, Members> = FxHashMap::default();
        let class = |state: State| is_live[state as usize].then_some(first[state as usize]);
        for state in automaton.states().filter(|&state| is_reached[state as usize]) {
            by_first.entry(class(state)).or_default().push(state);
        }
        let known = |state| class(state).map(|first| by_first.get(&Some(first)).map_or(first, |members| members[0]));
        let known_as = automaton.states().map(known).collect();
        let reachable_members = by_first.into_iter().map(|(first, all)| (first.map(|_| all[0]), all)).collect();
        Ok(Self { source, known_as, reachable_members, budget, words_left: 20.into() })
    }

    fn class_of(&self, state: State) -> Members {
        Vec::from_iter(self.known_as[state as usize])
    }

    fn reachable(&self, class: &[State]) -> &[State] {
        self.reachable_members.get(&class.first().copied()).map_or(&[], Vec::as_slice)
    }

    fn not_equivalent(&self, states: [State; 2]) -> Result<String, Stop> {
        let source = self.source;
        let names = states.map(|state| source.cited(state));
        let fault = format!("{} and {} are not equivalent", names[0], names[1]);
        if self.words_left.replace(self.words_left.get().saturating_sub(1)) == 0 {
            return Ok(fault);
        }
        let [left, right] = states.map(|state| starting_in(source.automaton, state));
        let Some((word, in_left)) = fa::difference(&left, &right, self.budget)? else { return Ok(fault) };
        let word = phrase::word_text(word.iter().map(|&symbol| source.alphabet.get(symbol)), source.alphabet);
        Ok(format!("{fault}: {} leads to a final state only from {}", cite(&word), names[usize::from(!in_left)]))
    }
}

pub(crate) fn starting_in(automaton: &Automaton, start: State) -> Automaton {
    let mut builder = Builder::with_states(automaton.state_count());
    builder.set_start(start);
    automaton.finals().for_each(|state| builder.set_final(state));
    for state in automaton.states() {
        automaton.edges(state).iter().for_each(|edge| builder.add(state, edge.label, edge.target));
    }
    builder.build(automaton.symbol_count())
}

impl Rules for Classes<'_> {
    fn noun(&self) -> &'static str {
        "class"
    }

    fn read(&self, name: &str) -> Result<Option<Said>, Stop> {
        let source = self.source;
        if let Some(state) = source.states.find(name) {
            return Ok(Some(Said::of(self.class_of(state), Sureness::Chance)));
        }
        let said = source.read(name);
        let Some(Said { members: Some(listed), sureness, .. }) = said else { return Ok(said) };
        let Some(&first) = listed.first() else { return Ok(Some(Said::of(listed, Sureness::Chance))) };
        let class = self.class_of(first);
        // `[p]` is the class of `p`.
        if listed.len() == 1 && !name.starts_with('{') {
            return Ok(Some(Said::of(class, Sureness::Chance)));
        }
        if let Some(&other) = listed.iter().find(|&&state| self.class_of(state) != class) {
            return Ok(Some(Said::wrong(self.not_equivalent([first, other])?, sureness)));
        }
        let lacking = self.reachable(&class).iter().find(|state| listed.binary_search(state).is_err());
        let fault = lacking.map(|&state| {
            format!(
                "{} is equivalent to {}, so it is missing from {}",
                source.cited(state),
                source.cited(first),
                cite(name)
            )
        });
        Ok(Some(Said { members: Some(class), fault, sureness }))
    }

    fn name(&self, class: &[State]) -> String {
        self.source.subset(Some(self.reachable(class)).filter(|all| !all.is_empty()).unwrap_or(class))
    }

    fn starts(&self) -> Vec<Members> {
        self.source.automaton.starts().iter().map(|&start| self.class_of(start)).collect()
    }

    fn targets(&self, class: &[State], label: Symbol) -> Vec<Members> {
        self.source.moved(class, label).into_iter().map(|target| self.class_of(target)).collect()
    }

    fn is_final(&self, class: &[State]) -> bool {
        self.source.first_final(class).is_some()
    }

    fn why_starts(&self) -> String {
        format!("{} starts in {}", self.source.name, self.source.listed(self.source.automaton.starts()))
    }

    fn why_targets(&self, class: &[State], label: Symbol) -> String {
        let (source, targets) = (self.source, self.source.moved(class, label));
        match targets[..] {
            [] => format!("{} has no such transition in {}", source.listed(class), source.name),
            _ => format!("{} goes to {} in {}", source.listed(class), source.listed(&targets), source.name),
        }
    }

    fn why_final(&self, class: &[State]) -> String {
        let not = if self.is_final(class) { "" } else { "not " };
        format!("{} is {not}final in {}", self.source.listed(class), self.source.name)
    }

    fn allows_unreachable(&self) -> bool {
        false
    }
}
