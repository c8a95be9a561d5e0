//! A Turing machine with its names.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kleene_automata::turing::{BLANK, Machine, Program, Run};
use kleene_automata::{Budget, Decider, Decision, State, Stop, Symbol};

use crate::object::machine::Machine as Labelled;
use crate::object::names::Names;

/// What is the blank unless a block names another, the written one first.
const BLANKS: [&str; 6] = ["_", "□", "⊔", "\\sqcup", "\\Box", "\\square"];

/// The symbols that a tape may hold, with the blank first.
#[derive(Clone, Debug)]
pub(crate) struct TapeAlphabet {
    pub names: Names,
    /// Whether the blank has all its usual spellings.
    pub has_usual_blank: bool,
}

pub(crate) fn is_usual_blank(name: &str) -> bool {
    BLANKS.contains(&name)
}

impl TapeAlphabet {
    pub(crate) fn is_blank(&self, name: &str) -> bool {
        name == self.names.get(BLANK) || (self.has_usual_blank && is_usual_blank(name))
    }

    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        if self.is_blank(name) { BLANK } else { self.names.intern(name) }
    }
}

#[derive(Debug)]
pub(crate) struct NamedTuring {
    pub machine: Machine,
    pub states: Names,
    pub tape: TapeAlphabet,
    pub inputs: Names,
    /// No alphabet is declared, so any word may be put on its tape, and `inputs` are only those that it plainly expects.
    pub is_open: bool,
    /// The last for each size of budget. A preview asks for the verdict, the trace and each window of one run.
    runs: Mutex<Vec<Arc<KeptRun>>>,
}

#[derive(Debug)]
pub(crate) struct KeptRun {
    word: Vec<String>,
    limits: (usize, u64),
    pub run: Run,
    /// Why it ends, which may take all of its moves again to find.
    pub ending: OnceLock<String>,
}

impl NamedTuring {
    pub(crate) fn new(
        program: Arc<Program>,
        states: Names,
        mut tape: TapeAlphabet,
        inputs: Names,
        is_open: bool,
    ) -> Self {
        let on_tape = inputs.iter().map(|name| tape.intern(name)).collect();
        let machine = Machine::new(program, tape.names.len(), on_tape);
        Self { machine, states, tape, inputs, is_open, runs: Mutex::default() }
    }

    pub(crate) fn program(&self) -> &Program {
        self.machine.program()
    }

    /// The same machine with these input symbols after its own, if it is open and lacks any of them.
    pub(crate) fn widened<'a>(&self, symbols: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut lacking = symbols.filter(|name| self.is_open && self.inputs.find(name).is_none()).peekable();
        lacking.peek()?;
        let mut inputs = self.inputs.clone();
        lacking.for_each(|name| _ = inputs.intern(name));
        Some(Self::new(self.machine.program().clone(), self.states.clone(), self.tape.clone(), inputs, true))
    }

    /// Gives `work` a machine that takes `word` and its ids there, or else the first symbol that the alphabet lacks.
    pub(crate) fn on_word<'w, T>(
        &self,
        word: &'w [String],
        work: impl FnOnce(&Self, &[Symbol]) -> T,
    ) -> Result<T, &'w str> {
        let wider = self.widened(word.iter().map(String::as_str));
        let named = wider.as_ref().unwrap_or(self);
        let ids: Result<Vec<Symbol>, &str> = word.iter().map(|name| named.inputs.find(name).ok_or(&**name)).collect();
        Ok(work(named, &ids?))
    }

    /// The same, with the run on `word`. That is made only if it is not the last one again.
    pub(crate) fn on_run<'w, T>(
        &self,
        word: &'w [String],
        budget: &Budget,
        work: impl FnOnce(&Self, &[Symbol], &KeptRun) -> Result<T, Stop>,
    ) -> Result<Result<T, Stop>, &'w str> {
        let limits = (budget.max_states(), budget.max_steps());
        let runs = || self.runs.lock().unwrap_or_else(PoisonError::into_inner);
        self.on_word(word, |named, ids| {
            let known = runs().iter().find(|kept| kept.limits == limits && kept.word == word).cloned();
            if let Some(kept) = known {
                return work(named, ids, &kept);
            }
            let run = named.machine.run(ids, budget)?;
            let kept = Arc::new(KeptRun { word: word.to_vec(), limits, run, ending: OnceLock::new() });
            runs().retain(|old| old.limits != limits);
            runs().push(kept.clone());
            work(named, ids, &kept)
        })
    }
}

impl Decider for NamedTuring {
    fn symbol_count(&self) -> usize {
        self.inputs.len()
    }

    fn is_open(&self) -> bool {
        self.is_open
    }

    fn decide(&self, word: &[Symbol], budget: &Budget) -> Result<Decision, Stop> {
        self.machine.decide(word, budget)
    }

    fn words_of_length(
        &self,
        length: usize,
        work: &mut usize,
        budget: &Budget,
        found: &mut dyn FnMut(&[Symbol]) -> Result<(), Stop>,
    ) -> Result<bool, Stop> {
        self.machine.words_of_length(length, work, budget, found)
    }
}

/// Each symbol of its machine is a label.
#[derive(Debug)]
pub(crate) struct TuringDiagram {
    pub machine: Labelled,
    /// The arrows that have a move which is not the only one possible.
    pub choices: Vec<(State, State)>,
    pub named: Arc<NamedTuring>,
}
