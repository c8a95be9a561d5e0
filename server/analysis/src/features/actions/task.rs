//! The work of an action, which waits until the user picks it.

use kleene_automata::fa::{self, SubsetMethod};
use kleene_automata::{Budget, Steps, Stop};
use kleene_syntax::{Edit, Lexicon};

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::combine::{complement, reverse};
use crate::conversions::conversion::Made;
use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::place::Product;
use crate::conversions::recipe::Recipe;
use crate::faults::refusal::Refusal;
use crate::features::actions::job::{Job, Task, misfit};
use crate::file::analysis::Analysis;
use crate::kinds::equations::read::EquationsModel;
use crate::kinds::equations::write::right_side;
use crate::kinds::expression::redundancy::redundancies;
use crate::object::named::{NamedEquations, NamedGnfa, NamedGrammar, Object};
use crate::object::places::Places;
use crate::object::released::{BlockId, Target};
use crate::writing::regex::RegexWriter;
use crate::writing::sheet::Style;

/// An editor struggles with a longer edit.
const MAX_LINES: usize = 20_000;
const MOST_BYTES: usize = 2 << 20;

impl Analysis {
    /// The edits of an action whose work was [deferred](crate::Work::Deferred).
    pub fn perform(&self, task: &Task, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        let Task { index, job } = *task;
        if !self.indices().contains(&index) || self.kind(index).is_none() {
            return Err(misfit());
        }
        let recipe =
            if let Job::Convert(target) | Job::ConvertBelow(target) = job { Recipe::new(target) } else { None };
        let target = Target::ALL
            .into_iter()
            .find(|target| recipe.as_ref().is_some_and(|recipe| recipe.target() == target.as_str()));
        let too_long = || Refusal::TooLong { target, block: self.block(index).name().map(String::from) };
        if recipe.as_ref().is_some_and(|recipe| recipe.row().makes_subsets) && budget.max_states() > MAX_LINES {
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
            Job::Convert(_) => self.follow_in_place(BlockId(index), &recipe.ok_or_else(misfit)?, budget)?,
            Job::ConvertBelow(target) => {
                let made = recipe.ok_or_else(misfit)?.run(&mut pipeline)?;
                Product::new(&pipeline, made).below(target, true)?
            }
            Job::Rename => {
                let machine = automaton_of(&mut pipeline)?;
                let (renumbered, old_places) =
                    (fa::renumber(&machine.automaton), self.reading(index).places.of(&machine.states));
                let renamed = pipeline.numbered(renumbered.automaton);
                let place = |(name, old): (&str, u32)| Some((name.to_owned(), (*old_places.get(old as usize)?)?));
                let places = Places(renamed.states.iter().zip(renumbered.old).filter_map(place).collect());
                Product::new(&pipeline, Made::of(renamed)).with_places(&places).in_place()?
            }
            Job::Shorten => {
                let parsed = pipeline.given().expression().ok_or_else(misfit)?;
                let parts = redundancies(self.block(index).text(), parsed);
                let edits: Vec<Edit> =
                    parts.map(|part| Edit::new(self.tree().absolute(index, part.span), part.shorter)).collect();
                self.proofread_edits(index, &edits, 0, true, budget).map(|()| edits)?
            }
            Job::Complement => {
                let machine = automaton_of(&mut pipeline)?;
                Product::new(&pipeline, Made::under("dfa", complement(&pipeline, &machine)?))
                    .below("complement", false)?
            }
            Job::Reverse => {
                reversed(&mut pipeline).and_then(|made| Product::new(&pipeline, made).below("reverse", false))?
            }
            Job::Eliminate(state) => {
                Product::new(&pipeline, Made::of(without_state(&pipeline, state)?.ok_or_else(misfit)?)).in_place()?
            }
            Job::Solve(unknown) | Job::Substitute(unknown) => {
                self.step_in_equations(&pipeline, *task, unknown, budget)?
            }
        };
        let line_break = if self.tree().line_break() == "\r" { '\r' } else { '\n' };
        if edits.iter().map(|edit| edit.text.matches(line_break).count()).sum::<usize>() >= MAX_LINES {
            return Err(too_long());
        }
        // A normal form can have millions of rules on a few lines.
        let is_new_target = target.is_none() && matches!(job, Job::Convert(_) | Job::ConvertBelow(_));
        if is_new_target && edits.iter().map(|edit| edit.text.len()).sum::<usize>() > MOST_BYTES {
            let message = "the result is larger than 2 MiB, which is too much for an edit; `kleene convert` gives it";
            return Err(Refusal::Unanswerable(message.into()));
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
        let (Some(Object::Equations(named)), Some(model)) =
            (pipeline.source()?, self.reading(task.index).model_as::<EquationsModel>())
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

/// The block's GNFA without one state.
fn without_state(pipeline: &Pipeline, state: u32) -> Result<Option<NamedGnfa>, Refusal> {
    let Some(Object::Gnfa(NamedGnfa { gnfa: old, mut states })) = pipeline.source()? else { return Ok(None) };
    if state as usize >= old.state_count {
        return Ok(None);
    }
    let mut gnfa = old.eliminate(state, pipeline.budget, &mut pipeline.steps())?;
    if old.starts.contains(&state) {
        naming::push_first_free(&mut states, &["s", "qs", "begin"]);
    }
    if old.finals.contains(&state) {
        naming::push_first_free(&mut states, &["f", "qf", "end"]);
    }
    let ends = gnfa.edges.iter_mut().flat_map(|edge| [&mut edge.source, &mut edge.target]);
    ends.chain(&mut gnfa.starts).chain(&mut gnfa.finals).for_each(|id| *id -= u32::from(*id > state));
    gnfa.state_count -= 1;
    let kept: Vec<u32> = (0..states.len() as u32).filter(|&id| id != state).collect();
    Ok(Some(NamedGnfa { gnfa, states: states.picked(&kept) }))
}

fn reversed(pipeline: &mut Pipeline) -> Result<Made, Refusal> {
    Ok(match pipeline.source()? {
        Some(Object::Regex(regex)) => Made::of(regex.reversed().plain()?),
        Some(Object::Grammar(named)) => Made::of(NamedGrammar { grammar: named.grammar.mirrored(), ..named }),
        _ => Made::of(automaton_of(pipeline).map(|machine| reverse(pipeline, &machine))?),
    })
}
