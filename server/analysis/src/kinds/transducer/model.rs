//! The rows of these kinds, and their model.

use kleene_automata::{EPSILON, Stop, Symbol};
use kleene_syntax::claim::Property;
use kleene_syntax::{Key, Span, cite};

use crate::faults::diagnostic::Code;
use crate::kinds::automaton::complete::in_automaton;
use crate::kinds::automaton::properties::{gap, unreachable};
use crate::kinds::automaton::repeats::lint_repeats;
use crate::kinds::automaton::useless::{lint_missing, lint_unreachable, on_state};
use crate::kinds::cursor::{Cursor, Expected, Wanted};
use crate::kinds::kind::{Caption, Class, Context, Finding, Kind, Lint, Model};
use crate::kinds::transducer::describe::{hover_input, hover_own_state, trace_run};
use crate::kinds::transducer::outputs::{has_slash, lists_state_outputs};
use crate::kinds::transducer::read::{TransducerModel, read_transducer};
use crate::object::drawn::Drawn;
use crate::object::named::Object;
use crate::object::released::BlockKind;
use crate::reading::graph::StateGraph;
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::reading::mention::{Mention, Role};
use crate::semantics::language::Gap;
use crate::semantics::trace::Layout;
use crate::wording::formula::count;
use crate::wording::markup::Markup;

const TRANSDUCER: Kind = Kind {
    keyword: "mealy",
    meaning: "a machine with outputs on its transitions",
    released: BlockKind::Automaton,
    keys: KeyRules { own: &[(Key::Start, "the start state"), (Key::States, "all states")], ..KeyRules::OF_STATES },
    members: Wanted::States,
    names_blocks: false,
    layouts: Layouts::Own,
    read: |reader, body| Some(Box::new(read_transducer(reader, body, false))),
    expected: in_mealy,
    own_line: |line| has_slash(line).then_some("an input with its output"),
};

pub(crate) static MEALY: Kind = TRANSDUCER;

pub(crate) static MOORE: Kind = Kind {
    keyword: "moore",
    meaning: "a machine with outputs on its states",
    read: |reader, body| Some(Box::new(read_transducer(reader, body, true))),
    expected: in_moore,
    own_line: |line| lists_state_outputs(line).then_some("the outputs of states"),
    ..TRANSDUCER
};

/// The outputs on the line are passed over.
fn in_mealy(cursor: &Cursor) -> Expected {
    let typed = cursor.before.of(cursor.text);
    if typed.trim_end().ends_with('/') {
        return Expected::of(&[Wanted::Signs("ε")]);
    }
    let mut parts = typed.split('/');
    let first = parts.next().unwrap_or_default();
    let line: String = std::iter::once(first)
        .chain(parts.map(|part| part.trim_start().trim_start_matches(char::is_alphanumeric)))
        .collect();
    let before = if typed.contains('|') { cursor.before } else { Span::new(0, line.len()) };
    in_automaton(&Cursor { text: if typed.contains('|') { cursor.text } else { &line }, before, ..*cursor })
}

fn in_moore(cursor: &Cursor) -> Expected {
    let typed = cursor.before.of(cursor.text).trim_end();
    if typed.to_lowercase().starts_with("output") && typed.contains(':') {
        return Expected::of(&[if typed.ends_with('=') { Wanted::Signs("ε") } else { Wanted::States }]);
    }
    let mut expected = in_automaton(cursor);
    expected.wanted.extend(cursor.starts_line().then_some(Wanted::OwnKey("output", "the output of each state")));
    expected
}

impl TransducerModel {
    /// Each state that an earlier one makes needless, with that one.
    fn equivalent_pairs(&self, at: &Context) -> Result<Vec<(u32, u32)>, Stop> {
        let (_, classes) = self.named.transducer.minimized(at.budget)?;
        Ok(classes.iter().flat_map(|class| class[1..].iter().map(|&state| (state, class[0]))).collect())
    }
}

impl Model for TransducerModel {
    fn class(&self) -> Class<'_> {
        Class::Function(&self.named)
    }

    fn object(&self, at: &Context) -> Result<Option<Object>, Gap> {
        Err(Gap::NotRegular(self.class().irregularity(at.block.name()).unwrap_or_default()))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        if at.scope.is_none() {
            return Ok(());
        }
        lint_repeats(lint, &self.graph);
        lint_unreachable(lint, &self.graph);
        lint_missing(lint, &self.graph);
        let pairs = match self.equivalent_pairs(at) {
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            pairs => pairs.unwrap_or_default(),
        };
        for (state, first) in pairs {
            lint.findings.report(Code::EquivalentStates, || {
                let fault = format!(
                    "is equivalent to {}: both give the same outputs, so they can be merged",
                    cite(self.named.states.get(first))
                );
                on_state(&self.graph, Code::EquivalentStates, state, &fault)
                    .with_related(self.graph.first_mentions[first as usize], "the equivalent state")
            });
        }
        Ok(())
    }

    fn caption(&self) -> Caption {
        let lens = format!("{}, {}", self.named.noun(), count(self.named.states.len(), "state"));
        Caption { noun: self.named.noun(), lens, conversions: [&["min-dfa"], &["mealy", "moore"]] }
    }

    fn summary(&self, _: &Context) -> [String; 2] {
        let automaton = &self.graph.machine.automaton;
        [
            self.named.noun().into(),
            format!(
                "{}, {}",
                count(automaton.state_count(), "state"),
                count(automaton.transition_count(), "transition")
            ),
        ]
    }

    fn hover(&self, mention: &Mention, at: &Context) -> Option<Markup> {
        match mention.role {
            Role::State => hover_own_state(self, at.reading.mentions.name(mention), at),
            Role::Symbol | Role::Symbols | Role::Constant => hover_input(self, mention.span, at),
            _ => None,
        }
    }

    fn trace(&self, text: &mut Markup, word: &[String], layout: Layout, at: &Context) -> Option<Result<(), Stop>> {
        Some(trace_run(text, &self.named, word, layout, at))
    }

    fn has(&self, property: Property, at: &Context) -> Result<Finding, Stop> {
        let name = |state: u32| cite(self.named.states.get(state));
        Ok(Finding::unless(match property {
            Property::Deterministic => None,
            Property::Complete => gap(&self.graph.machine),
            Property::Trim => unreachable(&self.graph.machine),
            Property::Minimal => {
                let pair = self.equivalent_pairs(at)?.into_iter().min();
                unreachable(&self.graph.machine)
                    .or(pair.map(|(state, first)| format!("{} and {} are equivalent", name(first), name(state))))
            }
            _ => return Ok(Finding::Inapplicable),
        }))
    }

    fn drawn_as_typed(&self) -> Option<Drawn> {
        Some(self.drawn.clone())
    }

    fn graph(&self) -> Option<&StateGraph> {
        Some(&self.graph)
    }

    fn used_symbols(&self) -> Option<Vec<Symbol>> {
        Some(self.graph.written.iter().map(|written| written.label).filter(|&label| label != EPSILON).collect())
    }
}
