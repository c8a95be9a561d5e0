//! Gives each construction its section, and hands its steps to the file that words them.

use std::sync::Arc;

use kleene_automata::Steps;
use kleene_automata::fa::{self, MinimizeMethod};
use kleene_automata::grammar::{self, Step};
use kleene_automata::regex::{ShortestStep, Source};

use crate::conversions::stage::{Construction, Stage};
use crate::explain::{elimination, equations, grammars, minimization, operations, regex_to_automaton, subsets};
use crate::kinds::automaton::describe;
use crate::object::machine::Machine;
use crate::object::named::{NamedGrammar, Object};
use crate::object::names::Names;
use crate::wording::formula::{self, Spelling, state};
use crate::wording::page::Page;

pub(crate) struct Writer<'a> {
    pub page: Page,
    pub alphabet: &'a Names,
    pub union: char,
    /// Whether the grammar that is read off an automaton is to be left-linear.
    pub is_left_linear: bool,
    /// The automata that are on the page already.
    pub shown: Vec<Arc<Machine>>,
}

impl<'a> Writer<'a> {
    fn spelling<'b>(&self, object: &'b Object) -> Spelling<'b>
    where
        'a: 'b,
    {
        let names = match object {
            Object::Machine(machine) => &machine.states,
            Object::Regex(_) => self.alphabet,
            Object::Grammar(named) => &named.nonterminals,
            Object::Equations(named) => &named.unknowns,
            Object::Gnfa(named) => &named.states,
        };
        Spelling::new(self.alphabet, names, self.union)
    }

    pub(crate) fn describe(&mut self, object: &Object) {
        let (spelling, page) = (&self.spelling(object), &mut self.page);
        match object {
            Object::Machine(machine) => {
                describe::describe(page, machine, self.shown.is_empty());
                self.shown.push(machine.clone());
            }
            Object::Regex(regex) => page.say(format!("The regex ${}$.", spelling.regex(regex))),
            Object::Grammar(named) => grammars::describe(page, &named.grammar, spelling),
            Object::Equations(named) => equations::describe(page, &named.equations, &named.wanted, spelling),
            Object::Gnfa(named) => elimination::describe(page, &named.gnfa, spelling),
        }
    }

    fn has_shown(&self, machine: &Arc<Machine>) -> bool {
        self.shown.iter().any(|shown| Arc::ptr_eq(shown, machine))
    }

    /// The stage at `place` among `count`, and what it gives unless that is the result.
    pub(crate) fn stage(&mut self, stage: &Stage, place: usize, count: usize) {
        if self.page.is_full() {
            return;
        }
        let title = title(stage);
        self.page.section(if count > 1 { format!("Step {}: {title}", place + 1) } else { title });
        self.show_inputs(stage);
        self.steps(stage);
        let ends_in_output =
            matches!((&stage.construction, &stage.output), (Construction::Grammar { .. }, Object::Grammar(_)))
                || matches!(stage.construction, Construction::Solve(..) | Construction::Simplify);
        if place + 1 < count && !ends_in_output {
            self.page.subsection("This gives");
            self.describe(&stage.output);
        }
    }

    /// The operands that no earlier part of the page has shown.
    fn show_inputs(&mut self, stage: &Stage) {
        match (&stage.construction, &stage.input) {
            (Construction::Combine { operands, .. }, _) => {
                for (text, machine) in operands {
                    if !self.has_shown(machine) {
                        self.page.subsection(format!("The automaton of ${}$", formula::text(text)));
                        self.describe(&Object::Machine(machine.clone()));
                    }
                }
                self.page.subsection("The construction");
            }
            (Construction::Shortest(steps), Object::Machine(machine))
                if !self.has_shown(machine)
                    && matches!(steps.kept().first(), Some(ShortestStep::Source { source: Source::Given, .. })) =>
            {
                self.page.say("Begin with this automaton for the language.");
                self.describe(&stage.input);
            }
            (Construction::Grammar { steps, others }, Object::Grammar(first)) if operation(steps).is_some() => {
                let titles: &[&str] =
                    if others.is_empty() { &["The grammar"] } else { &["The first grammar", "The second grammar"] };
                for (title, operand) in titles.iter().zip([first].into_iter().chain(others)) {
                    self.page.subsection(*title);
                    self.describe(&Object::Grammar(operand.clone()));
                }
                if others
                    .iter()
                    .flat_map(|other| other.nonterminals.iter())
                    .any(|name| first.nonterminals.find(name).is_some())
                {
                    self.page.say("Where both have a nonterminal of the same name, that of the second is renamed.");
                }
            }
            _ => {}
        }
    }

    fn steps(&mut self, Stage { input, output, construction }: &Stage) {
        use {Construction as C, Object as O};
        let (before, after, page) = (&self.spelling(input), &self.spelling(output), &mut self.page);
        match (construction, input, output) {
            (C::Determinize(method, steps), O::Machine(nfa), O::Machine(dfa)) => {
                subsets::determinization(page, nfa, dfa, *method, steps);
            }
            (C::RemoveEpsilon(steps), O::Machine(nfa), _) => subsets::epsilon_removal(page, nfa, steps),
            (C::ClosuresAsStates(steps), O::Machine(old), O::Machine(new)) => {
                subsets::closures_as_states(page, old, new, steps)
            }
            (C::Minimize(method, steps, minimal), O::Machine(old), O::Machine(new)) => {
                minimization::minimization(page, old, new, *method, minimal, steps);
            }
            (C::Complete { trap }, O::Machine(old), O::Machine(new)) => describe::completion(page, old, new, *trap),
            (C::Trim, O::Machine(old), _) => describe::trimming(page, old),
            (C::Rename, O::Machine(old), O::Machine(new)) => {
                let row = |id| [old, new].map(|machine| format!("${}$", state(&machine.states, id))).into();
                page.table(["Old name", "New name"], old.automaton.states().map(row));
            }
            (C::Positions(steps), O::Regex(regex), O::Machine(nfa)) => {
                regex_to_automaton::positions(page, regex, before, nfa, steps)
            }
            (C::Thompson(steps), _, O::Machine(nfa)) => regex_to_automaton::thompson(page, before, nfa, steps),
            (C::Eliminate(steps), O::Gnfa(named), _) => elimination::elimination(page, &named.gnfa, before, steps),
            (C::Shortest(steps), O::Machine(machine), _) => elimination::shortest(page, machine, before, steps),
            (C::Solve(steps, solution), O::Equations(named), _) => {
                equations::solution(page, &named.equations, &named.wanted, &solution.union, before, steps);
            }
            (C::ToEquations, _, O::Equations(named)) => {
                equations::as_edges(page, input);
                equations::from_automaton(page, named.equations.side);
            }
            (C::ToGnfa, _, O::Gnfa(named)) => {
                equations::as_edges(page, input);
                elimination::to_gnfa(page, input, named);
            }
            (C::ExpandLabels, ..) => {
                equations::as_edges(page, input);
                page.say(
                    "Replace each edge by an automaton for its label: a union gives parallel paths, a concatenation a \
                     path through new states, and a star a loop at a new state, entered and left by $ε$.",
                );
            }
            (C::Grammar { steps, .. }, O::Grammar(named), O::Machine(nfa)) => {
                grammars::to_automaton(page, &named.grammar, before, nfa, steps);
            }
            (C::Grammar { steps, .. }, O::Machine(nfa), O::Grammar(_)) => {
                grammars::from_automaton(page, nfa, self.is_left_linear, after, steps);
            }
            (C::Grammar { steps, .. }, O::Grammar(NamedGrammar { grammar, .. }), _) => {
                grammars::rewriting(page, operation(steps).is_none().then_some(grammar), after, steps);
            }
            (C::Simplify, O::Regex(old), O::Regex(new)) => elimination::simplification(page, old, new, before),
            (C::Combine { operation, operands, .. }, _, O::Machine(made)) => {
                operations::operation(page, *operation, operands, made)
            }
            _ => debug_assert!(false, "a construction does not fit its input and output"),
        }
    }
}

/// The operation on grammars that these steps belong to, if any.
fn operation(steps: &Steps<Step>) -> Option<grammar::Operation> {
    match steps.kept().first()? {
        Step::Stage(grammar::Stage::Joined { operation, .. }, _) => Some(*operation),
        _ => None,
    }
}

fn title(stage: &Stage) -> String {
    let title = match (&stage.construction, &stage.input, &stage.output) {
        (Construction::Determinize(fa::SubsetMethod::Powerset, _), ..) => "The powerset construction",
        (Construction::Determinize(..), ..) => "The subset construction",
        (Construction::RemoveEpsilon(_) | Construction::ClosuresAsStates(_), ..) => "Removing ε-transitions",
        (Construction::Minimize(MinimizeMethod::Partition, ..), ..) => "Minimizing by refining a partition",
        (Construction::Minimize(MinimizeMethod::TableFilling, ..), ..) => "Minimizing by filling the table of pairs",
        (Construction::Minimize(MinimizeMethod::Brzozowski, ..), ..) => "Minimizing by Brzozowski's method",
        (Construction::Complete { .. }, ..) => "Completing with a trap state",
        (Construction::Trim, ..) => "Removing useless states",
        (Construction::Rename, ..) => "Renaming the states",
        (Construction::Positions(_), ..) => "The position (Glushkov) automaton",
        (Construction::Thompson(_), ..) => "Thompson's construction",
        (Construction::Eliminate(_), ..) => "State elimination",
        (Construction::Shortest(_), ..) => "Finding a short regex",
        (Construction::Solve(..), ..) => "Solving the equations",
        (Construction::ToEquations, ..) => "Setting up the equations",
        (Construction::ToGnfa, ..) => "Setting up the GNFA",
        (Construction::ExpandLabels, ..) => "Spelling out the labels",
        (Construction::Grammar { .. }, _, Object::Machine(_)) => "From rules to transitions",
        (Construction::Grammar { .. }, Object::Machine(_), _) => "From transitions to rules",
        (Construction::Grammar { steps, .. }, ..) => match operation(steps) {
            Some(grammar::Operation::Union) => "The union of two grammars",
            Some(grammar::Operation::Concatenation) => "The concatenation of two grammars",
            Some(grammar::Operation::Star) => "The star of a grammar",
            None => "Rewriting the rules",
        },
        (Construction::Simplify, ..) => "Simplifying",
        (Construction::Combine { operation, expression, .. }, ..) => return operations::title(*operation, expression),
    };
    title.into()
}
