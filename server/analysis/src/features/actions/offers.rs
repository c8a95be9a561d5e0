//! What can be done to a block: its conversions, and the small steps that only an editor has.

use kleene_automata::Budget;
use kleene_syntax::expression::{Node, NodeKind, Parsed};

use crate::conversions::conversion::Rank;
use crate::conversions::given::CHEAP;
use crate::conversions::offered::offered;
use crate::faults::diagnostic::Code;
use crate::features::actions::job::Job;
use crate::file::analysis::Analysis;
use crate::kinds::equations::read::{EquationModel, EquationsModel};
use crate::kinds::expression::redundancy::redundancies;
use crate::kinds::gnfa::read::GnfaModel;
use crate::kinds::kind::Class;
use crate::reading::graph::StateGraph;
use crate::reading::mention::Role;

/// A menu has room for this many single steps.
const MAX_STEPS: usize = 12;

pub(crate) struct Choice {
    pub title: String,
    pub job: Job,
    /// The diagnostics that it mends.
    pub cures: &'static [Code],
}

#[derive(Default)]
struct Choices(Vec<Choice>);

impl Choices {
    fn other(&mut self, title: impl Into<String>, job: Job) {
        self.0.push(Choice { title: title.into(), job, cures: &[] });
    }

    fn eliminations(&mut self, model: &GnfaModel, pointed_at: Option<&str>) {
        let machine = &model.skeleton.machine;
        let automaton = &machine.automaton;
        // The ends of a normal GNFA would only be put back.
        let is_end = |state: u32| {
            let is_sole_start = automaton.starts() == [state]
                && !automaton.is_final(state)
                && model.edges.iter().all(|edge| edge.2 != state);
            is_sole_start
                || (automaton.finals().eq([state])
                    && !automaton.is_start(state)
                    && model.edges.iter().all(|edge| edge.0 != state))
        };
        let first = pointed_at.and_then(|name| machine.states.find(name));
        let states = first.into_iter().chain(automaton.states().filter(|&state| Some(state) != first));
        for state in states.filter(|&state| !is_end(state)).take(MAX_STEPS) {
            self.other(format!("Eliminate state {}", machine.states.get(state)), Job::Eliminate(state));
        }
    }

    fn solutions(&mut self, model: &EquationsModel, pointed_at: Option<&str>, offset: u32) {
        let on_line = model.equations.iter().position(|equation| equation.left.to(equation.right_span).touches(offset));
        let firsts =
            pointed_at.and_then(|name| model.unknowns.find(name)).into_iter().chain(on_line.map(|place| place as u32));
        let mut unknowns: Vec<u32> = Vec::new();
        for unknown in firsts.chain(0..model.unknowns.len() as u32).take(MAX_STEPS) {
            unknowns.extend((!unknowns.contains(&unknown)).then_some(unknown));
        }
        for unknown in unknowns {
            let name = model.unknowns.get(unknown);
            let uses = |equation: &EquationModel| equation.terms.iter().any(|term| term.unknown == Some(unknown));
            if uses(&model.equations[unknown as usize]) {
                self.other(format!("Solve for {name} (Arden's lemma)"), Job::Solve(unknown));
            }
            if model.equations.iter().zip(0..).any(|(equation, owner)| owner != unknown && uses(equation)) {
                self.other(format!("Substitute {name}"), Job::Substitute(unknown));
            }
        }
    }

    fn shortening(&mut self, parsed: &Parsed, text: &str) {
        let has_redundancy = redundancies(text, parsed).next().is_some();
        // Simplify would write names, classes and counts out.
        let is_shorthand = |node: &Node| {
            !matches!(
                node.kind,
                NodeKind::Empty
                    | NodeKind::Epsilon
                    | NodeKind::Symbol { .. }
                    | NodeKind::Group(_)
                    | NodeKind::Concat(_)
                    | NodeKind::Union(_)
                    | NodeKind::Repeat { min: 0, max: None, .. }
            )
        };
        if has_redundancy && parsed.ambiguities.is_empty() && parsed.root.descendants().any(is_shorthand) {
            self.0.push(Choice {
                title: "Remove the redundant parts".into(),
                job: Job::Shorten,
                cures: &[Code::RedundantRegex],
            });
        }
    }

    fn renaming(&mut self, model: &StateGraph) {
        let automaton = &model.machine.automaton;
        let count = automaton.state_count();
        let is_numbered = |name: &str| {
            name.strip_prefix('q')
                .and_then(|digits| digits.parse::<usize>().ok())
                .is_some_and(|number| number < count && name == format!("q{number}"))
        };
        if !model.machine.states.iter().all(is_numbered) {
            self.other("Rename states to q0, q1, …", Job::Rename);
        }
    }
}

impl Analysis {
    /// What can be done to the block at `index`, with the cursor at `offset` in it. The likeliest comes first.
    pub(crate) fn offers(&self, index: usize, offset: u32, budget: &Budget) -> Vec<Choice> {
        let (reading, budget) = (self.reading(index), budget.at_most(CHEAP));
        let Some(given) = self.given(index, &budget) else { return Vec::new() };
        let pointed_at =
            reading.mentions.at(offset).filter(|mention| matches!(mention.role, Role::State | Role::Unknown));
        let pointed_at = pointed_at.map(|mention| reading.mentions.name(mention));
        let mut choices = Choices::default();
        reading.model_as().into_iter().for_each(|model| choices.eliminations(model, pointed_at));
        reading.model_as().into_iter().for_each(|model| choices.solutions(model, pointed_at, offset));
        if let Some(parsed) = given.expression().filter(|_| !reading.settings.unix && given.is_regular()) {
            choices.shortening(parsed, self.block(index).text());
        }
        for (offer, recipe) in offered(&given).into_iter().filter(|(offer, _)| offer.rank != Rank::OnlySteps) {
            choices.0.push(Choice {
                title: offer.title.into(),
                job: Job::Convert(recipe.target()),
                cures: offer.cures,
            });
        }
        given.automaton().into_iter().for_each(|graph| choices.renaming(graph));
        match given.class().filter(|_| !given.is_general_expression()) {
            Some(Class::Regular(_)) => {
                choices.other("Add complement", Job::Complement);
                choices.other("Add reverse", Job::Reverse);
            }
            Some(Class::ContextFree(_)) => choices.other("Add reverse", Job::Reverse),
            Some(Class::Function(_) | Class::General(_)) | None => {}
        }
        choices.0
    }
}
