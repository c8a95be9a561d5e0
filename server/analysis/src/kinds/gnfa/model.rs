//! The row of this kind, and its model.

use kleene_automata::Stop;
use kleene_syntax::expression::Parsed;
use kleene_syntax::outer_arrow;

use crate::kinds::automaton::complete::TARGETS;
use crate::kinds::automaton::hover::hover_state;
use crate::kinds::automaton::useless::{lint_traps, lint_unreachable};
use crate::kinds::cursor::{Expected, Wanted};
use crate::kinds::gnfa::read::{GnfaModel, read_gnfa};
use crate::kinds::kind::{Caption, Class, Context, Kind, Lint, Model, Regular};
use crate::object::named::{NamedGnfa, Object};
use crate::object::released::BlockKind;
use crate::reading::graph::StateGraph;
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::reading::mention::{Mention, Role};
use crate::semantics::language::{Gap, Language};
use crate::wording::formula::count;
use crate::wording::markup::Markup;

pub(crate) static GNFA: Kind = Kind {
    keyword: "gnfa",
    meaning: "an automaton whose labels are regexes",
    released: BlockKind::Gnfa,
    keys: KeyRules { obeys_syntax: true, ..KeyRules::OF_STATES },
    members: Wanted::States,
    names_blocks: true,
    layouts: Layouts::Code,
    own_line: |_| None,
    read: |reader, body| Some(Box::new(read_gnfa(reader, body))),
    expected: |cursor| match outer_arrow(cursor.text, cursor.before) {
        _ if cursor.is_in_header => Expected::default(),
        _ if cursor.starts_line() => Expected::of(&[Wanted::States]),
        Some(_) => Expected::of(&TARGETS),
        None => Expected::expression(),
    },
};

impl Regular for GnfaModel {
    fn language(&self, at: &Context) -> Result<Language, Gap> {
        let scope = at.known_scope()?;
        Ok(Language::unnamed(self.lowered(&mut at.lowering()?)?.to_automaton(scope.alphabet.len(), at.budget)?, scope))
    }
}

impl Model for GnfaModel {
    fn class(&self) -> Class<'_> {
        Class::Regular(self)
    }

    fn object(&self, at: &Context) -> Result<Option<Object>, Gap> {
        let states = self.skeleton.machine.states.clone();
        Ok(Some(Object::Gnfa(NamedGnfa { gnfa: self.lowered(&mut at.lowering()?)?, states })))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        if at.scope.is_some() {
            lint_unreachable(lint, &self.skeleton);
            lint_traps(lint, &self.skeleton, false);
        }
        Ok(())
    }

    fn caption(&self) -> Caption {
        let lens = format!("GNFA, {}", count(self.skeleton.machine.states.len(), "state"));
        Caption { noun: "GNFA", lens, conversions: [&["regex"], &[]] }
    }

    fn summary(&self, _: &Context) -> [String; 2] {
        [
            "GNFA".into(),
            [count(self.skeleton.machine.states.len(), "state"), count(self.edges.len(), "edge")].join(", "),
        ]
    }

    fn hover(&self, mention: &Mention, at: &Context) -> Option<Markup> {
        (mention.role == Role::State)
            .then(|| hover_state(&self.skeleton.machine, at.reading.mentions.name(mention), at))?
    }

    fn graph(&self) -> Option<&StateGraph> {
        Some(&self.skeleton)
    }

    fn expressions(&self) -> Vec<&Parsed> {
        self.labels.iter().collect()
    }
}
