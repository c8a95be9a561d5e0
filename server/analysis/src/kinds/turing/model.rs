//! The row of this kind, and its model.

use std::sync::Arc;

use kleene_automata::{Decider, Stop, Symbol, fa};
use kleene_syntax::claim::Property;
use kleene_syntax::{Key, Span, turing};

use crate::kinds::cursor::{Cursor, Expected, Wanted};
use crate::kinds::kind::{Caption, Class, Context, Finding, General, Kind, Lint, Model};
use crate::kinds::turing::diagram::drawn;
use crate::kinds::turing::hover::{describe, hover_state, hover_symbol};
use crate::kinds::turing::keys::{KEYS, REJECT};
use crate::kinds::turing::read::{TuringModel, read_turing};
use crate::kinds::turing::trace::{playback, trace};
use crate::object::drawn::Drawn;
use crate::object::named::Object;
use crate::object::playback::Playback;
use crate::object::released::BlockKind;
use crate::reading::graph::StateGraph;
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::reading::mention::{Mention, Role};
use crate::semantics::language::Gap;
use crate::semantics::trace::Layout;
use crate::wording::formula::count;
use crate::wording::markup::Markup;
use crate::wording::phrase::first_false;

const NOUN: &str = "Turing machine";

pub(crate) static TM: Kind = Kind {
    keyword: "tm",
    meaning: "a Turing machine",
    released: BlockKind::Automaton,
    keys: KeyRules {
        own: &[
            (Key::Start, "the start state"),
            (Key::Final, "the states that halt and accept"),
            (Key::States, "all states"),
        ],
        ..KeyRules::OF_STATES
    },
    members: Wanted::States,
    names_blocks: false,
    layouts: Layouts::Own,
    read: |reader, body| Some(Box::new(read_turing(reader, body))),
    expected,
    own_line,
};

fn own_line(line: &str) -> Option<&'static str> {
    let moves = turing::moves(line, Span::new(0, line.len()).trimmed(line)).ok()?;
    moves.iter().any(|moves| !moves.effects.is_empty()).then_some("a move of a Turing machine")
}

fn expected(cursor: &Cursor) -> Expected {
    const DIRECTIONS: Wanted = Wanted::Words(&["L", "R", "S"]);
    const READS: [Wanted; 2] = [Wanted::Symbols, Wanted::Words(&["other"])];
    let typed = cursor.before.of(cursor.text).replace("->", "→").replace("=>", "→");
    if cursor.is_in_header {
        return Expected::default();
    } else if cursor.starts_line() {
        let mut expected = Expected::state_or_key(&KEYS);
        expected.wanted.push(Wanted::Signs("δ"));
        return expected;
    } else if let Some(key) = cursor.further_key(&KEYS) {
        return Expected::of(&[match key.choices {
            [] if key.name() == REJECT.name() => Wanted::States,
            [] => Wanted::Symbols,
            choices => Wanted::Words(choices),
        }]);
    }
    let is_row = typed.contains('|') && cursor.lines.has_row_before(cursor.before.start);
    let effect = if is_row { typed.rsplit_once('|') } else { typed.split_once(['→', '=']) }.map(|(_, effect)| effect);
    Expected::of(match (effect, effect.and_then(|effect| effect.split_once(':'))) {
        (_, Some((_, label))) if label.contains(['→', '/']) => &[Wanted::Symbols, DIRECTIONS],
        (_, Some(_)) => &READS,
        (Some(effect), None) if effect.contains(',') => &[Wanted::Symbols, DIRECTIONS],
        (Some(_), None) => &[Wanted::States],
        (None, _) if typed.trim() == "(" || typed.trim_end().ends_with("δ(") => &[Wanted::States],
        (None, _) => &READS,
    })
}

impl General for TuringModel {
    fn noun(&self) -> &'static str {
        NOUN
    }

    fn decider(&self, _: &Context) -> Result<Arc<dyn Decider>, Gap> {
        Ok(self.named.clone())
    }

    fn describe(&self, text: &mut Markup, at: &Context) {
        describe(text, &self.named, at.budget);
    }

    fn playback(&self, word: &[String], first: u64, at: &Context) -> Result<Playback, Gap> {
        at.known_scope()?;
        Ok(playback(&self.named, word, first, at.budget)?)
    }
}

impl Model for TuringModel {
    fn class(&self) -> Class<'_> {
        Class::General(self)
    }

    fn object(&self, at: &Context) -> Result<Option<Object>, Gap> {
        Err(Gap::NotRegular(self.class().irregularity(at.block.name()).unwrap_or_default()))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        if at.scope.is_some() { self.lint_all(lint, at.budget) } else { Ok(()) }
    }

    fn caption(&self) -> Caption {
        Caption {
            noun: NOUN,
            lens: format!("{NOUN}, {}", count(self.named.states.len(), "state")),
            conversions: [&[], &[]],
        }
    }

    fn summary(&self, at: &Context) -> [String; 2] {
        let program = self.named.program();
        let choices = match self.named.machine.clashes(at.budget) {
            Ok(clashes) if clashes.is_empty() => "deterministic ",
            Ok(_) => "nondeterministic ",
            Err(_) => "",
        };
        let tapes = count(program.tapes, if program.is_one_way { "one-way tape" } else { "two-way tape" });
        let moves = count(self.graph.machine.automaton.transition_count(), "move");
        [format!("{choices}{NOUN}"), format!("{}, {moves}, {tapes}", count(program.halts.len(), "state"))]
    }

    fn hover(&self, mention: &Mention, at: &Context) -> Option<Markup> {
        let name = at.reading.mentions.name(mention);
        match mention.role {
            Role::State => hover_state(self, name, at),
            Role::Symbol | Role::Symbols | Role::Constant => hover_symbol(self, name, mention.span, at),
            _ => None,
        }
    }

    fn trace(&self, text: &mut Markup, word: &[String], layout: Layout, at: &Context) -> Option<Result<(), Stop>> {
        Some(trace(text, &self.named, word, layout, at.budget))
    }

    fn has(&self, property: Property, at: &Context) -> Result<Finding, Stop> {
        Ok(match property {
            Property::Deterministic => {
                Finding::unless(self.named.machine.clashes(at.budget)?.first().map(|&ids| self.choice(ids)))
            }
            Property::Trim => {
                Finding::unless(first_false(&fa::reachable(&self.skeleton()), &self.named.states, "is never reached"))
            }
            _ => Finding::Inapplicable,
        })
    }

    fn graph(&self) -> Option<&StateGraph> {
        Some(&self.graph)
    }

    fn drawn_as_typed(&self) -> Option<Drawn> {
        Some(drawn(self))
    }

    fn used_symbols(&self) -> Option<Vec<Symbol>> {
        let named = &self.named;
        let has_wildcard = named.program().moves.iter().any(|step| step.actions[0].read.one().is_none());
        let is_used = |name: &str| {
            named.tape.names.find(name).is_none_or(|id| self.first_uses.get(id as usize).is_some_and(Option::is_some))
        };
        Some(
            (0..)
                .zip(named.inputs.iter())
                .filter(|(_, name)| has_wildcard || is_used(name))
                .map(|(id, _)| id)
                .collect(),
        )
    }
}
