//! The rows of these kinds, and their model.

use kleene_automata::{EPSILON, Stop, Symbol};
use kleene_syntax::claim::Property;

use crate::faults::diagnostic::Severity;
use crate::kinds::automaton::choices::lint_choices;
use crate::kinds::automaton::complete::in_automaton;
use crate::kinds::automaton::hover::{hover_label, hover_state};
use crate::kinds::automaton::properties::{choice, gap, not_minimal, trap, unreachable};
use crate::kinds::automaton::read::read_automaton;
use crate::kinds::automaton::useless::{lint_equivalent, lint_missing, lint_traps, lint_unreachable};
use crate::kinds::cursor::Wanted;
use crate::kinds::kind::{Caption, Class, Context, Finding, Kind, Lint, Model, Regular};
use crate::object::drawn::Drawn;
use crate::object::named::Object;
use crate::object::released::{BlockKind, Form};
use crate::reading::body::Body;
use crate::reading::graph::StateGraph;
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::reading::mention::{Mention, Role};
use crate::reading::reader::Reader;
use crate::semantics::language::{Gap, Language};
use crate::semantics::trace::{self, Layout, Word};
use crate::wording::formula::{self, count};
use crate::wording::markup::Markup;

const AUTOMATON: Kind = Kind {
    keyword: "automaton",
    meaning: "an automaton",
    released: BlockKind::Automaton,
    keys: KeyRules::OF_STATES,
    members: Wanted::States,
    names_blocks: false,
    layouts: Layouts::Automaton,
    read: |reader, body| Acceptor::read(reader, body, Severity::Information),
    expected: in_automaton,
    own_line: |_| None,
};

pub(crate) static WITHOUT_HEADER: Kind = AUTOMATON;

pub(crate) static DFA: Kind = Kind {
    keyword: "dfa",
    meaning: "a deterministic automaton",
    released: BlockKind::Dfa,
    read: |reader, body| Acceptor::read(reader, body, Severity::Error),
    ..AUTOMATON
};

pub(crate) static NFA: Kind = Kind {
    keyword: "nfa",
    meaning: "an automaton with choices and ε-transitions",
    released: BlockKind::Nfa,
    read: |reader, body| Acceptor::read(reader, body, Severity::Hint),
    ..AUTOMATON
};

#[derive(Debug)]
pub(crate) struct Acceptor {
    pub graph: StateGraph,
    /// How grave a choice is under its header.
    choices: Severity,
}

impl Acceptor {
    fn read(reader: &mut Reader, body: &Body, choices: Severity) -> Option<Box<dyn Model>> {
        Some(Box::new(Self { graph: read_automaton(reader, body), choices }))
    }
}

impl Regular for Acceptor {
    fn language(&self, at: &Context) -> Result<Language, Gap> {
        Ok(Language::of_machine(self.graph.machine.clone(), at.known_scope()?))
    }
}

impl Model for Acceptor {
    fn class(&self) -> Class<'_> {
        Class::Regular(self)
    }

    fn object(&self, _: &Context) -> Result<Option<Object>, Gap> {
        Ok(Some(Object::Machine(self.graph.machine.clone())))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        lint_choices(lint, &self.graph, self.choices);
        if at.scope.is_none() {
            return Ok(());
        }
        lint_unreachable(lint, &self.graph);
        lint_traps(lint, &self.graph, true);
        if self.choices != Severity::Error {
            return Ok(());
        }
        lint_missing(lint, &self.graph);
        lint_equivalent(lint, &self.graph, at.budget)
    }

    fn caption(&self) -> Caption {
        let automaton = &self.graph.machine.automaton;
        let kind = formula::automaton_kind(automaton);
        Caption {
            noun: if automaton.is_deterministic() { "DFA" } else { kind },
            lens: format!("{kind}, {}", count(automaton.state_count(), "state")),
            conversions: [&["dfa", "min-dfa"], &["regex"]],
        }
    }

    fn summary(&self, _: &Context) -> [String; 2] {
        let automaton = &self.graph.machine.automaton;
        let size = [count(automaton.state_count(), "state"), count(automaton.transition_count(), "transition")];
        [formula::automaton_kind(automaton).into(), size.join(", ")]
    }

    fn hover(&self, mention: &Mention, at: &Context) -> Option<Markup> {
        match mention.role {
            Role::State => hover_state(&self.graph.machine, at.reading.mentions.name(mention), at),
            Role::Symbol | Role::Symbols | Role::Constant => hover_label(&self.graph, mention.span, at),
            _ => None,
        }
    }

    fn trace(&self, text: &mut Markup, word: &[String], layout: Layout, at: &Context) -> Option<Result<(), Stop>> {
        let machine = &self.graph.machine;
        Some(trace::run(text, machine, "", &Word::new(word, &machine.alphabet), layout, at.budget))
    }

    fn has(&self, property: Property, at: &Context) -> Result<Finding, Stop> {
        let machine = &self.graph.machine;
        Ok(Finding::unless(match property {
            Property::Deterministic => choice(machine),
            Property::Complete => gap(machine),
            Property::Trim => unreachable(machine).or_else(|| trap(machine)),
            Property::Minimal => not_minimal(machine, at.budget)?,
            _ => return Ok(Finding::Inapplicable),
        }))
    }

    fn form(&self, _: &Context) -> Form {
        Form { automaton: true, deterministic: self.graph.machine.automaton.is_deterministic(), ..Form::default() }
    }

    fn graph(&self) -> Option<&StateGraph> {
        Some(&self.graph)
    }

    fn drawn_as_typed(&self) -> Option<Drawn> {
        Some(Drawn::Machine(self.graph.machine.clone()))
    }

    fn used_symbols(&self) -> Option<Vec<Symbol>> {
        Some(self.graph.written.iter().map(|written| written.label).filter(|&label| label != EPSILON).collect())
    }
}
