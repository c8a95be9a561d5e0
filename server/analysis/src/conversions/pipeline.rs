//! The way from any block to any target, as a row of constructions.

use std::sync::Arc;

use kleene_automata::{Budget, Steps};

use crate::conversions::stage::{Construction, Stage};
use crate::conversions::target::{Conversion, Target};
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::language::Gap;
use crate::model::Model;
use crate::object::machine::Machine;
use crate::object::named::{NamedEquations, NamedGnfa, NamedGrammar, Object};
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::semantics::lower::Lowering;

pub(crate) struct Pipeline<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) index: usize,
    pub scope: Arc<Scope>,
    pub(crate) budget: &'a Budget,
    /// How many steps each construction keeps. With none, no stage is kept either.
    room: usize,
    pub stages: Vec<Stage>,
}

impl<'a> Pipeline<'a> {
    pub(crate) fn new(analysis: &'a Analysis, index: usize, budget: &'a Budget, room: usize) -> Result<Self, Refusal> {
        let scope = analysis.scope(index).ok_or_else(|| analysis.refusal(index, Gap::Broken))?;
        Ok(Self { analysis, index, scope, budget, room, stages: Vec::new() })
    }

    pub(crate) fn run(&mut self, conversion: &Conversion) -> Result<Object, Refusal> {
        let method = conversion.checked_method()?;
        let is_grammar = matches!(self.model(), Model::Grammar(_));
        let machine = match conversion.target {
            Target::Dfa => self.dfa(method)?,
            Target::EpsilonFree => self.epsilon_free(method)?,
            Target::MinDfa => self.minimal_dfa(method)?,
            Target::CompleteDfa => self.complete_dfa()?,
            Target::Trim if is_grammar => return self.without_useless_nonterminals().map(Object::Grammar),
            Target::Trim => self.machine().map(|machine| self.trimmed(machine))?,
            Target::Nfa => self.machine_by(method)?,
            Target::Table | Target::List => self.machine()?,
            Target::Thompson => self.thompson()?,
            Target::Regex => return self.regex(method, &conversion.order).map(Object::Regex),
            Target::Simplified if is_grammar => return self.without_chain_rules().map(Object::Grammar),
            Target::Simplified => return self.simplified().map(Object::Regex),
            Target::Grammar => return self.right_linear(method).map(Object::Grammar),
            Target::LeftGrammar => return self.left_linear().map(Object::Grammar),
            Target::StrictGrammar => return self.strict().map(Object::Grammar),
            Target::Cnf => return self.normal_form().map(Object::Grammar),
            Target::Equations => {
                return self.equations(conversion.method.as_ref().map(|_| method)).map(Object::Equations);
            }
            Target::Gnfa => return self.normal_gnfa().map(Object::Gnfa),
        };
        Ok(Object::Machine(machine))
    }

    pub(crate) fn model(&self) -> &'a Model {
        &self.analysis.reading(self.index).model
    }

    /// The block as it is written. `None` for an expression that is no plain regex.
    pub(crate) fn source(&self) -> Result<Option<Object>, Refusal> {
        let mut lowering = Lowering::new(self.analysis, &self.scope, self.budget);
        Ok(Some(match self.model() {
            Model::Nothing => return Err(self.refusal(Gap::Broken)),
            Model::Automaton(model) => Object::Machine(model.machine.clone()),
            Model::Regex(parsed) => return Ok(lowering.plain(&parsed.root)?.map(Object::Regex)),
            Model::Grammar(model) => Object::Grammar(NamedGrammar {
                grammar: model.grammar.clone(),
                nonterminals: model.nonterminals.clone(),
            }),
            Model::Gnfa(model) => {
                let gnfa = lowering.gnfa(model).map_err(|gap| self.refusal(gap))?;
                Object::Gnfa(NamedGnfa { gnfa, states: model.skeleton.machine.states.clone() })
            }
            Model::Equations(model) => {
                let equations = lowering.equations(model).map_err(|gap| self.refusal(gap))?;
                Object::Equations(NamedEquations {
                    equations,
                    unknowns: model.unknowns.clone(),
                    wanted: model.wanted.clone(),
                })
            }
        }))
    }

    pub(crate) fn refusal(&self, gap: Gap) -> Refusal {
        self.analysis.refusal(self.index, gap)
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.room > 0
    }

    pub(crate) fn steps<T>(&self) -> Steps<T> {
        Steps::up_to(self.room)
    }

    /// Keeps the stage if steps are wanted, and hands the output on.
    pub(crate) fn record<I: Recorded, O: Recorded>(&mut self, input: &I, output: O, construction: Construction) -> O {
        if self.is_recording() {
            self.stages.push(Stage { input: input.object(), output: output.object(), construction });
        }
        output
    }

    pub(crate) fn named(&self, automaton: kleene_automata::Automaton, states: Names) -> Arc<Machine> {
        Arc::new(Machine::new(automaton, states, self.scope.alphabet.clone()))
    }

    pub(crate) fn numbered(&self, automaton: kleene_automata::Automaton) -> Arc<Machine> {
        Arc::new(Machine::numbered(automaton, self.scope.alphabet.clone()))
    }
}

/// What a stage can take or give.
pub(crate) trait Recorded {
    fn object(&self) -> Object;
}

macro_rules! recorded {
    ($($variant:ident: $held:ty),*) => {$(
        impl Recorded for $held {
            fn object(&self) -> Object {
                Object::$variant(self.clone())
            }
        }
    )*};
}

recorded!(Machine: Arc<Machine>, Regex: kleene_automata::regex::Regex, Grammar: NamedGrammar, Equations: NamedEquations, Gnfa: NamedGnfa);
