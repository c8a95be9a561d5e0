//! Runs a word, for the terminal and for the preview alike.

use std::sync::Arc;

use kleene_automata::{Budget, Decision, EPSILON, State, Symbol, fa};

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::kind::Class;
use crate::object::released::BlockId;
use crate::object::transducer::NamedTransducer;
use crate::semantics::contrast::Behaviour;
use crate::semantics::fate::Fate;
use crate::semantics::meaning::Meaning;
use crate::semantics::trace::Layout;
use crate::wording::markup::Markup;
use crate::wording::phrase;

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The word is in the language, or a machine with outputs read all of it.
    Accepted,
    /// It is not, or that machine got stuck.
    Rejected,
    /// It is not, because a Turing machine is proved never to halt on it.
    Loops,
    /// A Turing machine was still running at a limit.
    Undecided,
}

impl Verdict {
    /// The word for it in the terminal and in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Rejected => "rejected",
            Self::Loops => "loops",
            Self::Undecided => "undecided",
        }
    }
}

/// What a block does with one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The symbols that the word was cut into.
    pub word: Vec<String>,
    /// How the run ends.
    pub verdict: Verdict,
    /// What was written until then, if the block has outputs. For a Turing machine that halts, its first tape.
    pub output: Option<Vec<String>>,
    /// How many moves a Turing machine made, on the branch that its trace shows.
    pub steps: Option<u64>,
    /// If it is undecided: the limit that was met and how to raise it, to follow "because".
    pub limit: Option<String>,
    /// How it came about, if that was asked for.
    pub trace: Option<Markup>,
}

impl Analysis {
    /// Runs `word`, which is split into symbols as in a check, through a block of any kind.
    pub fn outcome(&self, block: BlockId, word: &str, trace: bool, budget: &Budget) -> Result<Outcome, Refusal> {
        let (word, meaning) = (self.split_word(block, word)?, self.behaviour(block, budget)?.meaning);
        let Fate { decision, output, steps, limit, .. } = meaning.fate(&word, budget)?;
        let verdict = match decision {
            Decision::Accepted => Verdict::Accepted,
            Decision::Rejected => Verdict::Rejected,
            Decision::Loops => Verdict::Loops,
            _ => Verdict::Undecided,
        };
        let trace = trace.then(|| {
            let mut text = Markup::default();
            if let Err(Refusal::Stopped(stop)) = self.trace(&mut text, block.0, &word, Layout::Terminal, budget) {
                text.say(format!("There is no trace, because {}.", phrase::limit(stop)));
            }
            text
        });
        budget.proceed()?;
        Ok(Outcome { verdict, output, steps, limit, trace, word })
    }

    /// The states of [`machine`](Self::machine) or [`transducer`](Self::transducer) before the first symbol of `word`
    /// and after each. There are none once the run is stuck, and none at all for a block that has no diagram.
    #[doc(hidden)]
    pub fn states_along(&self, block: BlockId, word: &[String], budget: &Budget) -> Result<Vec<Vec<State>>, Refusal> {
        let meaning = self.behaviour(block, budget)?.meaning;
        let mut sets = match &meaning {
            Meaning::Regular(_) => fa::run(&self.machine(block, budget)?.automaton, &meaning.ids(word), budget)?.sets,
            Meaning::ContextFree(..) | Meaning::General(..) => Vec::new(),
            Meaning::Function(named) => {
                named.transducer.run(&meaning.ids(word), budget)?.states.into_iter().map(|state| vec![state]).collect()
            }
        };
        sets.resize(word.len() + 1, Vec::new());
        Ok(sets)
    }

    /// For each of those sets, the arrows that led into it: those on its symbol, and those on ε.
    #[doc(hidden)]
    pub fn arrows_along(
        &self,
        block: BlockId,
        word: &[String],
        sets: &[Vec<State>],
        budget: &Budget,
    ) -> Vec<Vec<[State; 2]>> {
        let Ok((drawn, _)) = self.drawn(block, budget) else { return vec![Vec::new(); sets.len()] };
        let leaving = |states: &[State], label: Option<Symbol>| {
            let edges = |&state: &State| {
                let edges = label.map_or(&[][..], |label| drawn.automaton().edges_on(state, label));
                edges.iter().map(move |edge| [state, edge.target])
            };
            states.iter().flat_map(edges).collect::<Vec<_>>()
        };
        let on_symbols = sets.iter().zip(word).map(|(before, symbol)| leaving(before, drawn.alphabet().find(symbol)));
        let steps = [Vec::new()].into_iter().chain(on_symbols).zip(sets);
        steps.map(|(on_symbol, set)| [on_symbol, leaving(set, Some(EPSILON))].concat()).collect()
    }

    /// What the block does with words, in a form that can be compared with that of a block in another file.
    #[doc(hidden)]
    pub fn behaviour(&self, block: BlockId, budget: &Budget) -> Result<Behaviour, Refusal> {
        let meaning = self.meaning(block.0, budget).map_err(|gap| self.refusal(block.0, gap))?;
        let is_declared = self.scope(block.0).is_some_and(|scope| scope.is_declared);
        Ok(Behaviour { meaning, irregularity: self.irregularity(block.0), is_declared })
    }

    /// The machine of a `mealy` or `moore` block. `None` for any other kind, and while the block has errors.
    #[doc(hidden)]
    pub fn transducer(&self, block: BlockId) -> Option<Arc<NamedTransducer>> {
        match self.scope(block.0).and(self.model(block.0))?.class() {
            Class::Function(named) => Some(named.clone()),
            Class::Regular(_) | Class::ContextFree(_) | Class::General(_) => None,
        }
    }
}
