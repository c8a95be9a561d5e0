//! The row of this kind, and its model.

use std::sync::Arc;

use kleene_automata::{Budget, Decider, EPSILON, Stop, Symbol};
use kleene_syntax::cite;
use kleene_syntax::claim::Property;

use crate::kinds::automaton::properties::unreachable;
use crate::kinds::cursor::Wanted;
use crate::kinds::kind::{Caption, Class, Context, Finding, General, Kind, Lint, Model};
use crate::kinds::pushdown::complete::in_pushdown;
use crate::kinds::pushdown::describe::{hover_label, hover_stack_symbol, hover_state};
use crate::kinds::pushdown::foreign::own_line;
use crate::kinds::pushdown::keys::way;
use crate::kinds::pushdown::lint::lint_pushdown;
use crate::kinds::pushdown::read::{PushdownModel, read_pushdown};
use crate::kinds::pushdown::run::{playback, trace};
use crate::kinds::pushdown::write::Printer;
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

const NOUN: &str = "pushdown automaton";

pub(crate) static PDA: Kind = Kind {
    keyword: "pda",
    meaning: "a pushdown automaton",
    released: BlockKind::Automaton,
    keys: KeyRules::OF_STATES,
    members: Wanted::States,
    names_blocks: false,
    layouts: Layouts::Own,
    read: |reader, body| Some(Box::new(read_pushdown(reader, body))),
    expected: in_pushdown,
    own_line,
};

impl PushdownModel {
    fn cited(&self, index: usize) -> String {
        format!("`{}`", Printer::new(&self.named, false).line(&self.named.pda.moves[index]))
    }

    /// Why it is not deterministic.
    fn choice(&self, budget: &Budget) -> Result<Option<String>, Stop> {
        let (named, pda) = (&self.named, &self.named.pda);
        if pda.starts.len() > 1 {
            return Ok(Some("it has several start states".into()));
        }
        Ok(pda.clashes(budget)?.first().map(|&[first, second]| {
            let state = cite(named.states.get(pda.moves[first].source));
            format!("{state} has a choice between {} and {}", self.cited(first), self.cited(second))
        }))
    }

    fn dead_move(&self, budget: &Budget) -> Result<Option<String>, Stop> {
        let dead = self.named.pda.useful_moves(budget)?.iter().position(|&is_useful| !is_useful);
        Ok(dead.map(|index| format!("no accepting run uses {}", self.cited(index))))
    }
}

impl General for PushdownModel {
    fn noun(&self) -> &'static str {
        NOUN
    }

    fn decider(&self, _: &Context) -> Result<Arc<dyn Decider>, Gap> {
        Ok(self.named.pda.clone())
    }

    fn playback(&self, word: &[String], first: u64, at: &Context) -> Result<Playback, Gap> {
        at.known_scope()?;
        Ok(playback(&self.named, word, first, at.budget)?)
    }
}

impl Model for PushdownModel {
    fn class(&self) -> Class<'_> {
        Class::General(self)
    }

    fn object(&self, at: &Context) -> Result<Option<Object>, Gap> {
        Err(Gap::NotRegular(self.class().irregularity(at.block.name()).unwrap_or_default()))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        if at.scope.is_none() { Ok(()) } else { lint_pushdown(lint, self, at.budget) }
    }

    fn caption(&self) -> Caption {
        let lens = format!("PDA, {}", count(self.named.states.len(), "state"));
        Caption { noun: NOUN, lens, conversions: [&["cfg"], &["empty-stack", "final-state"]] }
    }

    fn summary(&self, at: &Context) -> [String; 2] {
        let (named, pda) = (&self.named, &self.named.pda);
        let kind = if self.choice(at.budget) == Ok(None) { "deterministic " } else { "" };
        let size = [
            count(named.states.len(), "state"),
            count(pda.moves.len(), "move"),
            count(named.stack.len(), "stack symbol"),
        ];
        [format!("{kind}{NOUN} that accepts by {}", way(pda.acceptance)), size.join(", ")]
    }

    fn hover(&self, mention: &Mention, at: &Context) -> Option<Markup> {
        match mention.role {
            Role::State => hover_state(self, at.reading.mentions.name(mention), at),
            Role::StackSymbol => hover_stack_symbol(&self.named, at.reading.mentions.name(mention), at),
            Role::Symbol | Role::Symbols | Role::Constant => hover_label(self, mention.span, at),
            _ => None,
        }
    }

    fn trace(&self, text: &mut Markup, word: &[String], layout: Layout, at: &Context) -> Option<Result<(), Stop>> {
        at.scope.as_ref().map(|_| trace(text, &self.named, word, layout, at.budget))
    }

    fn has(&self, property: Property, at: &Context) -> Result<Finding, Stop> {
        Ok(Finding::unless(match property {
            Property::Deterministic => self.choice(at.budget)?,
            Property::Trim => unreachable(&self.graph.machine).or(self.dead_move(at.budget)?),
            _ => return Ok(Finding::Inapplicable),
        }))
    }

    fn graph(&self) -> Option<&StateGraph> {
        Some(&self.graph)
    }

    fn drawn_as_typed(&self) -> Option<Drawn> {
        Some(Drawn::pushdown(&self.named))
    }

    fn used_symbols(&self) -> Option<Vec<Symbol>> {
        Some(self.named.pda.moves.iter().map(|step| step.read).filter(|&read| read != EPSILON).collect())
    }
}
