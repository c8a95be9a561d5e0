//! The way from a block to a target, as a row of constructions that keep their worked steps.

use std::sync::Arc;

use kleene_automata::{Automaton, Budget, Steps};

use crate::conversions::given::Given;
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::content::{Content, Writer};
use crate::object::machine::Machine;
use crate::object::named::Object;
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::semantics::language::{Gap, Language};

pub(crate) struct Pipeline<'a> {
    pub analysis: &'a Analysis,
    pub index: usize,
    pub scope: Arc<Scope>,
    pub budget: &'a Budget,
    /// The states that the user wants eliminated first.
    pub order: Vec<String>,
    /// How many steps each construction keeps. With none, no stage is kept either.
    most_steps: usize,
    pub stages: Vec<Stage>,
}

/// One construction, as the worked steps show it.
pub(crate) struct Stage {
    pub heading: Heading,
    pub explain: Box<dyn Fn(&mut Writer)>,
    pub output: Box<dyn Content>,
}

#[derive(Default)]
pub(crate) struct Heading {
    pub title: String,
    /// Whether its explanation begins with the automata that it takes, so that the page need not.
    pub shows_input: bool,
    /// Whether its explanation ends in what it gives.
    pub shows_output: bool,
}

impl Heading {
    pub(crate) fn showing_output(title: &str) -> Self {
        Self { shows_output: true, ..title.into() }
    }
}

impl From<&str> for Heading {
    fn from(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }
}

impl<'a> Pipeline<'a> {
    pub(crate) fn new(
        analysis: &'a Analysis,
        index: usize,
        budget: &'a Budget,
        most_steps: usize,
    ) -> Result<Self, Refusal> {
        let scope = analysis.scope(index).ok_or_else(|| analysis.refusal(index, Gap::Broken))?;
        Ok(Self { analysis, index, scope, budget, order: Vec::new(), most_steps, stages: Vec::new() })
    }

    pub(crate) fn given(&self) -> Given<'a> {
        Given { at: self.analysis.context(self.index, self.budget), file_kind: self.analysis.tree().kind() }
    }

    /// The block as it is written. `None` for an expression that is no plain regex.
    pub(crate) fn source(&self) -> Result<Option<Object>, Refusal> {
        let model = self.analysis.model(self.index).ok_or(Gap::Broken);
        model.and_then(|model| model.object(&self.given().at)).map_err(|gap| self.refusal(gap))
    }

    /// The cheapest automaton for the block, whose states may have no names.
    pub(crate) fn language(&self) -> Result<Language, Refusal> {
        self.analysis.language_of(self.index, self.budget).map_err(|gap| self.refusal(gap))
    }

    pub(crate) fn refusal(&self, gap: Gap) -> Refusal {
        self.analysis.refusal(self.index, gap)
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.most_steps > 0
    }

    /// A place for a construction to keep its steps.
    pub(crate) fn steps<T>(&self) -> Steps<T> {
        Steps::up_to(self.most_steps)
    }

    /// Hands the output of a construction on. If steps are wanted, `explain` later writes its section of the page.
    pub(crate) fn record<I: Clone + 'static, O: Content + Clone + 'static>(
        &mut self,
        heading: impl Into<Heading>,
        input: &I,
        output: O,
        explain: impl Fn(&mut Writer, &I, &O) + 'static,
    ) -> O {
        if self.is_recording() {
            let (input, kept) = (input.clone(), output.clone());
            let explain = Box::new(move |writer: &mut Writer| explain(writer, &input, &kept));
            self.stages.push(Stage { heading: heading.into(), explain, output: Box::new(output.clone()) });
        }
        output
    }

    /// An automaton over the block's alphabet.
    pub(crate) fn named(&self, automaton: Automaton, states: Names) -> Arc<Machine> {
        Arc::new(Machine::new(automaton, states, self.scope.alphabet.clone()))
    }

    /// The same, with states called `q0`, `q1` and so on.
    pub(crate) fn numbered(&self, automaton: Automaton) -> Arc<Machine> {
        Arc::new(Machine::numbered(automaton, self.scope.alphabet.clone()))
    }
}
