//! What becomes of one word, whatever the block means.

use kleene_automata::turing::Ending;
use kleene_automata::{Budget, Decision, Stop};
use kleene_syntax::cite;

use crate::object::turing::{KeptRun, NamedTuring};
use crate::semantics::meaning::Meaning;
use crate::wording::turing::{limit, step_limit};

pub(crate) struct Fate {
    pub decision: Decision,
    /// What a machine with outputs has written, or what a Turing machine that halts has on its first tape.
    pub output: Option<Vec<String>>,
    /// The moves of a Turing machine.
    pub steps: Option<u64>,
    /// Why it is undecided, and how to get further.
    pub limit: Option<String>,
    /// The first symbol of the word that the alphabet lacks.
    pub foreign: Option<String>,
}

impl Fate {
    fn of(decision: Decision) -> Self {
        Self { decision, output: None, steps: None, limit: None, foreign: None }
    }
}

impl NamedTuring {
    pub(crate) fn fate(&self, word: &[String], budget: &Budget) -> Result<Fate, Stop> {
        let fate = self.on_run(word, budget, |named, _, KeptRun { run, .. }| {
            let spelled = |output: &Vec<_>| output.iter().map(|&id| named.tape.names.get(id).to_owned()).collect();
            let limit = if let Ending::Stopped(reached) = run.ending { Some(limit(reached, budget)) } else { None };
            Ok(Fate {
                output: run.output.as_ref().map(spelled),
                steps: Some(run.steps),
                limit,
                ..Fate::of(run.decision())
            })
        });
        fate.unwrap_or_else(|foreign| {
            Ok(Fate { steps: Some(0), foreign: Some(foreign.into()), ..Fate::of(Decision::Rejected) })
        })
    }
}

impl Meaning {
    pub(crate) fn fate(&self, word: &[String], budget: &Budget) -> Result<Fate, Stop> {
        if let Some(named) = self.turing() {
            return named.fate(word, budget);
        }
        let foreign = word.iter().find(|symbol| self.alphabet().find(symbol).is_none()).cloned();
        if let Some(symbol) = foreign.as_ref().filter(|_| self.is_unguessed(word)) {
            let cause = format!("a Turing machine has no `alphabet`, and {} was not guessed to be in it", cite(symbol));
            return Ok(Fate { limit: Some(cause + "; declare one"), ..Fate::of(Decision::Undecided) });
        }
        let decision = match self {
            _ if foreign.is_some() => Decision::Rejected,
            Self::General(decider, _) => decider.decide(&self.ids(word), budget)?,
            _ => Decision::of(self.accepts(word, budget)?),
        };
        let limit = (decision == Decision::Undecided).then(|| step_limit(budget));
        Ok(Fate { output: self.output(word, budget)?, limit, foreign, ..Fate::of(decision) })
    }
}
