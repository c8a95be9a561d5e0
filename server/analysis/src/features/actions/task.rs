//! The work of an action, which waits until the user picks it.

use std::fmt;
use std::str::FromStr;

use kleene_automata::fa::{self, SubsetMethod};
use kleene_automata::{Budget, Steps, Stop};
use kleene_syntax::{Edit, Lexicon};

use crate::conversions::pipeline::Pipeline;
use crate::conversions::target::Target;
use crate::faults::refusal::Refusal;
use crate::features::blocks::BlockId;
use crate::file::analysis::Analysis;
use crate::kinds::equations::write::right_side;
use crate::kinds::expression::redundancy::redundancies;
use crate::model::Model;
use crate::object::machine::Machine;
use crate::object::named::{NamedEquations, NamedGrammar, Object};
use crate::writing::regex::RegexWriter;
use crate::writing::sheet::Style;

/// An editor struggles with a longer edit.
const MAX_LINES: usize = 20_000;

/// What an action will do. It is valid only for the version of the text that offered it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub(crate) index: usize,
    pub(crate) job: Job,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    Convert(Target),
    ConvertBelow(Target),
    Rename,
    Shorten,
    Complement,
    Reverse,
    Eliminate(u32),
    Solve(u32),
    Substitute(u32),
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", self.index)?;
        match self.job {
            Job::Convert(target) => write!(f, "convert:{}", target.as_str()),
            Job::ConvertBelow(target) => write!(f, "add:{}", target.as_str()),
            Job::Rename => f.write_str("rename"),
            Job::Shorten => f.write_str("shorten"),
            Job::Complement => f.write_str("complement"),
            Job::Reverse => f.write_str("reverse"),
            Job::Eliminate(id) => write!(f, "eliminate:{id}"),
            Job::Solve(id) => write!(f, "solve:{id}"),
            Job::Substitute(id) => write!(f, "substitute:{id}"),
        }
    }
}

impl FromStr for Task {
    type Err = Refusal;

    fn from_str(text: &str) -> Result<Self, Refusal> {
        let parse = || {
            let parts: Vec<&str> = text.split(':').collect();
            let job = match parts[1..] {
                ["convert", target] => Job::Convert(target.parse().ok()?),
                ["add", target] => Job::ConvertBelow(target.parse().ok()?),
                ["rename"] => Job::Rename,
                ["shorten"] => Job::Shorten,
                ["complement"] => Job::Complement,
                ["reverse"] => Job::Reverse,
                ["eliminate", id] => Job::Eliminate(id.parse().ok()?),
                ["solve", id] => Job::Solve(id.parse().ok()?),
                ["substitute", id] => Job::Substitute(id.parse().ok()?),
                _ => return None,
            };
            Some(Self { index: parts[0].parse().ok()?, job })
        };
        parse().ok_or_else(misfit)
    }
}

fn misfit() -> Refusal {
    Refusal::Unanswerable("this action does not fit the text as it is now".into())
}

impl Analysis {
    pub fn perform(&self, task: &Task, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        let Task { index, job } = *task;
        if !self.indices().contains(&index) || self.kind(index).is_none() {
            return Err(misfit());
        }
        let target = if let Job::Convert(target) | Job::ConvertBelow(target) = job { Some(target) } else { None };
        let too_long = || Refusal::TooLong { target, block: self.block(index).name().map(String::from) };
        // Each subset takes a line, so a small budget shows early that there are too many.
        if matches!(target, Some(Target::Dfa | Target::CompleteDfa)) && budget.max_states() > MAX_LINES {
            let machine = self.machine(BlockId(index), budget)?;
            let trial = fa::determinize(
                &machine.automaton,
                SubsetMethod::Reachable,
                &budget.at_most(MAX_LINES),
                &mut Steps::none(),
            );
            if matches!(trial, Err(Stop::States(_))) {
                return Err(too_long());
            }
        }
        let mut pipeline = Pipeline::new(self, index, budget, 0)?;
        let edits = match job {
            Job::Convert(target) => {
                pipeline.run(&target.into()).and_then(|object| pipeline.product(object, Some(target)).in_place())?
            }
            Job::ConvertBelow(target) => pipeline
                .run(&target.into())
                .and_then(|object| pipeline.product(object, Some(target)).below(target.as_str(), true))?,
            Job::Rename => {
                let automaton = fa::renumber(&pipeline.machine()?.automaton).automaton;
                pipeline
                    .product(
                        Object::Machine(Machine::numbered(automaton, pipeline.scope.alphabet.clone()).into()),
                        None,
                    )
                    .in_place()?
            }
            Job::Shorten => {
                let Model::Regex(parsed) = &self.reading(index).model else { return Err(misfit()) };
                let parts = redundancies(self.block(index).text(), parsed);
                let edits: Vec<Edit> =
                    parts.map(|part| Edit::new(self.tree().absolute(index, part.span), part.shorter)).collect();
                self.proofread_edits(index, &edits, 0, true, budget).map(|()| edits)?
            }
            Job::Complement => {
                let machine = pipeline.machine()?;
                pipeline
                    .product(Object::Machine(pipeline.complement(&machine)?), Some(Target::Dfa))
                    .below("complement", false)?
            }
            Job::Reverse => {
                reversed(&mut pipeline).and_then(|object| pipeline.product(object, None).below("reverse", false))?
            }
            Job::Eliminate(state) => {
                pipeline.product(Object::Gnfa(pipeline.without_state(state)?.ok_or_else(misfit)?), None).in_place()?
            }
            Job::Solve(unknown) | Job::Substitute(unknown) => {
                self.step_in_equations(&pipeline, *task, unknown, budget)?
            }
        };
        let line_break = if self.tree().line_break() == "\r" { '\r' } else { '\n' };
        if edits.iter().map(|edit| edit.text.matches(line_break).count()).sum::<usize>() >= MAX_LINES {
            return Err(too_long());
        }
        Ok(edits)
    }

    /// Rewrites only the right sides that change, so that the others keep their spelling.
    fn step_in_equations(
        &self,
        pipeline: &Pipeline,
        task: Task,
        unknown: u32,
        budget: &Budget,
    ) -> Result<Vec<Edit>, Refusal> {
        let (Some(Object::Equations(named)), Model::Equations(model)) =
            (pipeline.source()?, &self.reading(task.index).model)
        else {
            return Err(misfit());
        };
        let NamedEquations { equations, unknowns, .. } = &named;
        let changed = match task.job {
            _ if unknown as usize >= unknowns.len() => return Err(misfit()),
            Job::Solve(_) => vec![(unknown, equations.arden(unknown)?)],
            _ => equations.substitute(unknown, budget)?,
        };
        let lexicon: Lexicon = unknowns.iter().collect();
        let is_declared = self.reading(task.index).declared().is_some();
        let style = Style {
            union: self.union_sign(task.index),
            declares_alphabet: is_declared,
            ..self.style(task.index, &pipeline.scope)
        };
        let writer = RegexWriter::new(style, Some(&lexicon));
        let edit = |(owner, equation): &(u32, _)| {
            let span = self.tree().absolute(task.index, model.equations[*owner as usize].right_span);
            Edit::new(span, right_side(&writer, equation, equations.side, unknowns))
        };
        let edits: Vec<Edit> = changed.iter().map(edit).collect();
        self.proofread_edits(task.index, &edits, 0, true, budget).map(|()| edits)
    }
}

fn reversed(pipeline: &mut Pipeline) -> Result<Object, Refusal> {
    Ok(match pipeline.source()? {
        Some(Object::Regex(regex)) => Object::Regex(regex.reversed().plain()?),
        Some(Object::Grammar(named)) => Object::Grammar(NamedGrammar { grammar: named.grammar.mirrored(), ..named }),
        _ => Object::Machine(pipeline.machine().map(|machine| pipeline.reverse(&machine))?),
    })
}
