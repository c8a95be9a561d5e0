//! How a machine and its outputs are stored.

use rustc_hash::FxHashMap;

use crate::{Automaton, State, Symbol};

/// A Mealy or Moore machine: deterministic, and perhaps partial. Outputs are words over an alphabet of their own.
///
/// ```
/// use kleene_automata::transducer::Transducer;
/// use kleene_automata::{Budget, Builder};
///
/// // The state is the last bit read, and the output says whether the bit changed.
/// let mut builder = Builder::with_states(2);
/// builder.set_start(0);
/// for (state, bit) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
///     builder.add(state, bit, bit);
/// }
/// let edges = Transducer::mealy(builder.build(2), |state, bit| vec![state ^ bit]);
/// assert_eq!(edges.run(&[0, 1, 1, 0], &Budget::default())?.output, [0, 1, 0, 1]);
/// # Ok::<(), kleene_automata::Stop>(())
/// ```
#[derive(Clone, Debug)]
pub struct Transducer {
    automaton: Automaton,
    /// The distinct outputs, so that within one machine equal ids mean equal words.
    words: Vec<Vec<Symbol>>,
    outputs: Outputs,
}

/// A place among the distinct outputs of one machine.
pub(super) type OutputId = u32;

/// Every machine has the empty output, under this id.
const NO_OUTPUT: OutputId = 0;

#[derive(Clone, Debug)]
enum Outputs {
    /// In the order of the automaton's transitions.
    OnTransitions(Vec<OutputId>),
    OnStates(Vec<OutputId>),
}

/// A transition, seen from its source, with what taking it writes.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) input: Symbol,
    pub(super) output: OutputId,
    pub(super) target: State,
}

impl Transducer {
    /// A machine that writes on its transitions. `output` is asked once for each, by its source and symbol.
    ///
    /// The final states of `automaton` are dropped. Panics unless it is deterministic, with one start state.
    pub fn mealy(automaton: Automaton, output: impl Fn(State, Symbol) -> Vec<Symbol>) -> Self {
        let automaton = without_finals(automaton);
        let inputs = |state| automaton.edges(state).iter().map(move |edge| (state, edge.label));
        let (words, ids) = numbered(automaton.states().flat_map(inputs).map(|(state, input)| output(state, input)));
        Self { automaton, words, outputs: Outputs::OnTransitions(ids) }
    }

    /// A machine that writes on entering a state. `output` is asked once for each state.
    ///
    /// The final states of `automaton` are dropped. Panics unless it is deterministic, with one start state.
    pub fn moore(automaton: Automaton, output: impl Fn(State) -> Vec<Symbol>) -> Self {
        let automaton = without_finals(automaton);
        let (words, ids) = numbered(automaton.states().map(output));
        Self { automaton, words, outputs: Outputs::OnStates(ids) }
    }

    /// The states and transitions, labelled with the inputs. No state is final.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// Whether the outputs belong to states, and not to transitions.
    pub fn is_moore(&self) -> bool {
        matches!(self.outputs, Outputs::OnStates(_))
    }

    /// What a Moore machine writes in `state`. Empty for a Mealy machine.
    pub fn state_output(&self, state: State) -> &[Symbol] {
        self.word(self.state_output_id(state))
    }

    /// What reading `symbol` in `state` writes, which for a Moore machine is the output of the target.
    ///
    /// Empty where there is no such transition. One binary search.
    pub fn step_output(&self, state: State, symbol: Symbol) -> &[Symbol] {
        self.word(self.step(state, symbol).map_or(NO_OUTPUT, |step| step.output))
    }

    pub(super) fn start(&self) -> State {
        self.automaton.starts()[0]
    }

    pub(super) fn word(&self, output: OutputId) -> &[Symbol] {
        &self.words[output as usize]
    }

    pub(super) fn state_output_id(&self, state: State) -> OutputId {
        match &self.outputs {
            Outputs::OnTransitions(_) => NO_OUTPUT,
            Outputs::OnStates(ids) => ids[state as usize],
        }
    }

    pub(super) fn step(&self, state: State, input: Symbol) -> Option<Move> {
        let place = self.automaton.edges(state).binary_search_by_key(&input, |edge| edge.label).ok()?;
        Some(self.nth_move(state, place))
    }

    /// In the order of the alphabet.
    pub(super) fn moves(&self, state: State) -> impl Iterator<Item = Move> + '_ {
        (0..self.automaton.edges(state).len()).map(move |place| self.nth_move(state, place))
    }

    fn nth_move(&self, state: State, place: usize) -> Move {
        let index = self.automaton.offsets[state as usize] as usize + place;
        let edge = self.automaton.edges[index];
        let output = match &self.outputs {
            Outputs::OnTransitions(ids) => ids[index],
            Outputs::OnStates(ids) => ids[edge.target as usize],
        };
        Move { input: edge.label, output, target: edge.target }
    }

    /// A machine of this one's kind, whose outputs come from the one function or the other.
    pub(super) fn of_same_kind(
        &self,
        automaton: Automaton,
        state_output: impl Fn(State) -> Vec<Symbol>,
        step_output: impl Fn(State, Symbol) -> Vec<Symbol>,
    ) -> Self {
        if self.is_moore() { Self::moore(automaton, state_output) } else { Self::mealy(automaton, step_output) }
    }
}

fn without_finals(mut automaton: Automaton) -> Automaton {
    assert!(automaton.is_deterministic(), "a transducer must be deterministic");
    automaton.finals.fill(false);
    automaton
}

/// The distinct words, and the id of each given one.
fn numbered(outputs: impl Iterator<Item = Vec<Symbol>>) -> (Vec<Vec<Symbol>>, Vec<OutputId>) {
    let mut known = FxHashMap::from_iter([(Vec::new(), NO_OUTPUT)]);
    let id_of = |word| {
        let next = known.len() as OutputId;
        *known.entry(word).or_insert(next)
    };
    let ids = outputs.map(id_of).collect();
    let mut words = vec![Vec::new(); known.len()];
    known.into_iter().for_each(|(word, id)| words[id as usize] = word);
    (words, ids)
}
