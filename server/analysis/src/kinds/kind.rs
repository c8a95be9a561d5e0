//! What a kind of block must say about itself, and what the rest of the crate may ask it.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use kleene_automata::grammar::Grammar;
use kleene_automata::{Budget, Decider, Stop, Symbol};
use kleene_syntax::claim::Property;
use kleene_syntax::expression::Parsed;
use kleene_syntax::{Block, Fix, Key, Span, cite};

use crate::faults::findings::Findings;
use crate::kinds::cursor::{Cursor, Expected, Wanted};
use crate::object::drawn::Drawn;
use crate::object::named::Object;
use crate::object::names::Names;
use crate::object::places::Places;
use crate::object::playback::Playback;
use crate::object::released::{BlockKind, Form};
use crate::object::scope::Scope;
use crate::object::transducer::NamedTransducer;
use crate::reading::body::{Body, KeyEntry};
use crate::reading::declared::Declared;
use crate::reading::grading::Grading;
use crate::reading::graph::StateGraph;
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::reading::lines::Lines;
use crate::reading::mention::{Mention, Mentions, Role};
use crate::reading::reader::Reader;
use crate::reading::settings::Settings;
use crate::semantics::language::{Gap, Language};
use crate::semantics::lower::{Blocks, Lowering};
use crate::semantics::trace::Layout;
use crate::wording::formula;
use crate::wording::markup::Markup;

/// One row of the table of kinds.
#[derive(Debug)]
pub(crate) struct Kind {
    pub keyword: &'static str,
    /// What completion says of the keyword.
    pub meaning: &'static str,
    /// What it passes for in the interface that cannot grow.
    pub released: BlockKind,
    pub keys: KeyRules,
    /// What its keys list.
    pub members: Wanted,
    /// Whether it has expressions, which may name other blocks.
    pub names_blocks: bool,
    pub layouts: Layouts,
    /// A broken block still has a model of its good lines, so that completion and hover can work on it.
    pub read: fn(&mut Reader, &Body) -> Option<Box<dyn Model>>,
    /// What may be typed in its header or on one of its lines.
    pub expected: fn(&Cursor) -> Expected,
    /// What a line is that only this kind has, to be said where it stands in a block of another.
    pub own_line: fn(&str) -> Option<&'static str>,
}

/// What one block says, read from its text alone.
#[derive(Debug)]
pub(crate) struct Reading {
    /// `None` for text outside blocks.
    pub kind: Option<&'static Kind>,
    /// `None` also for text that could not be read at all.
    pub model: Option<Box<dyn Model>>,
    pub settings: Settings,
    pub keys: Vec<KeyEntry>,
    /// The `layout:` lines, and what they say.
    pub layouts: Vec<Span>,
    pub places: Places,
    pub grading: Grading,
    /// The declared symbols in their order, or else those that this block's own text uses, by code point.
    pub symbols: Names,
    /// Whether its text has a class or a range.
    pub has_classes: bool,
    pub findings: Findings,
    /// Empty unless the block was read in detail.
    pub mentions: Mentions,
    pub lines: Lines,
    /// The header, or else the first line.
    pub head: Span,
}

impl Reading {
    pub(crate) fn expressions(&self) -> Vec<&Parsed> {
        self.model.as_ref().map_or_else(Vec::new, |model| model.expressions())
    }

    pub(crate) fn graph(&self) -> Option<&StateGraph> {
        self.model.as_ref()?.graph()
    }

    /// The model, if it is of this type. Only what works on one kind alone asks so.
    pub(crate) fn model_as<T: Model>(&self) -> Option<&T> {
        (self.model.as_deref()? as &dyn Any).downcast_ref()
    }

    pub(crate) fn has_key(&self, key: Key) -> bool {
        self.keys.iter().any(|entry| entry.key == key)
    }

    pub(crate) fn declared(&self) -> Option<&Arc<Declared>> {
        self.settings.alphabet.as_ref()
    }
}

/// Which [`Meaning`](crate::semantics::meaning::Meaning) a model has. Finding it costs nothing.
#[derive(Clone, Copy)]
pub(crate) enum Class<'a> {
    Regular(&'a dyn Regular),
    ContextFree(&'a Arc<Grammar>),
    Function(&'a Arc<NamedTransducer>),
    General(&'a dyn General),
}

impl Class<'_> {
    /// Why the block of this name cannot stand where a regular language is needed.
    pub(crate) fn irregularity(self, name: Option<&str>) -> Option<String> {
        let called = |noun: &str| name.map_or(format!("the {noun}"), |name| format!("the {noun} {}", cite(name)));
        match self {
            Self::Regular(_) => None,
            Self::ContextFree(_) => Some(format!(
                "{} is neither right-linear nor left-linear, and this needs a regular one; words can still be tested against it",
                called("grammar")
            )),
            Self::General(model) => {
                Some(format!("{} is not known to have a regular language, and this needs one", called(model.noun())))
            }
            Self::Function(named) => {
                Some(format!("{} turns words into words and has no language, and this needs one", called(named.noun())))
            }
        }
    }
}

pub(crate) trait Regular {
    /// The cheapest automaton for the block.
    fn language(&self, at: &Context) -> Result<Language, Gap>;
}

/// A machine that is stronger than a finite automaton.
pub(crate) trait General {
    /// `pushdown automaton`
    fn noun(&self) -> &'static str;

    /// Over the alphabet of the block's scope.
    fn decider(&self, at: &Context) -> Result<Arc<dyn Decider>, Gap>;

    /// What the hover of its header says after the alphabet.
    fn describe(&self, _text: &mut Markup, _at: &Context) {}

    /// The run that its trace shows, from the move `first` on. Past the end, that is its last configuration.
    fn playback(&self, word: &[String], first: u64, at: &Context) -> Result<Playback, Gap>;
}

/// The few words that stand for a block.
pub(crate) struct Caption {
    /// In the title of worked steps: `DFA`.
    pub noun: &'static str,
    /// In its code lens: `DFA, 3 states`.
    pub lens: String,
    /// For each further lens, the conversions of which it shows the first that is offered.
    pub conversions: [&'static [&'static str]; 2],
}

/// Whether a block has a property that is about its text, and not only about its words.
pub(crate) enum Finding {
    Holds,
    Fails(String),
    /// The property is one of other kinds of block.
    Inapplicable,
}

impl Finding {
    pub(crate) fn unless(reason: Option<String>) -> Self {
        reason.map_or(Self::Holds, Self::Fails)
    }
}

/// What a block holds. A method with a default is about a part that a kind may lack.
pub(crate) trait Model: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn class(&self) -> Class<'_>;

    /// The block as it is written, for conversions. `None` for an expression that is no plain regex.
    fn object(&self, at: &Context) -> Result<Option<Object>, Gap>;

    /// The diagnostics that go beyond reading it. Fails only if it is cancelled.
    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop>;

    fn caption(&self) -> Caption;

    /// What it is and how large, for the hover of its header.
    fn summary(&self, at: &Context) -> [String; 2];

    /// The hover of its header while it has errors, if there is more to say than that.
    fn broken_summary(&self, _name: &str) -> Option<Markup> {
        None
    }

    /// The hover of a name or sign that is its own.
    fn hover(&self, _mention: &Mention, _at: &Context) -> Option<Markup> {
        None
    }

    /// Says how a word is accepted or rejected. `None` leaves that to its NFA.
    fn trace(&self, _text: &mut Markup, _word: &[String], _layout: Layout, _at: &Context) -> Option<Result<(), Stop>> {
        None
    }

    fn has(&self, _property: Property, _at: &Context) -> Result<Finding, Stop> {
        Ok(Finding::Inapplicable)
    }

    fn form(&self, _at: &Context) -> Form {
        Form::default()
    }

    /// Whether its header promises a regular language, so that it has its own errors if it is none.
    fn promises_regularity(&self) -> bool {
        false
    }

    fn graph(&self) -> Option<&StateGraph> {
        None
    }

    /// Its own states and arrows, as far as they could be read. `None` leaves its diagram to its NFA.
    fn drawn_as_typed(&self) -> Option<Drawn> {
        None
    }

    /// Its nonterminals or unknowns, each with its place.
    fn definitions(&self) -> Vec<(&str, Span)> {
        Vec::new()
    }

    fn expressions(&self) -> Vec<&Parsed> {
        Vec::new()
    }

    /// Its expression, if it is nothing else.
    fn sole_expression(&self) -> Option<&Parsed> {
        None
    }

    /// The symbols that it uses, unless its expressions say that.
    fn used_symbols(&self) -> Option<Vec<Symbol>> {
        None
    }
}

/// A block in its file.
pub(crate) struct Context<'a> {
    pub blocks: &'a dyn Blocks,
    pub index: usize,
    pub block: &'a Block,
    pub reading: &'a Reading,
    /// `None` where the meaning of the block is unknown.
    pub scope: Option<Arc<Scope>>,
    pub budget: &'a Budget,
}

/// What a hover says in place of what it cannot work out.
pub(crate) const BROKEN: &str = "There is more to see once the errors in this block are mended.";

impl Context<'_> {
    pub(crate) fn known_scope(&self) -> Result<&Scope, Gap> {
        self.scope.as_deref().ok_or(Gap::Broken)
    }

    pub(crate) fn lowering(&self) -> Result<Lowering<'_>, Gap> {
        Ok(Lowering::new(self.blocks, self.known_scope()?, self.budget))
    }

    pub(crate) fn language(&self) -> Result<Language, Gap> {
        self.blocks.language_of(self.index, self.budget)
    }

    /// `nfa M`, or what stands for that in a block without a name.
    pub(crate) fn title(&self) -> String {
        let kind = self.reading.kind.map_or("block", |kind| kind.keyword);
        self.block.name().map_or_else(|| format!("the {kind}"), |name| format!("${kind} {}$", formula::text(name)))
    }
}

/// What a lint may look at, and where it reports.
pub(crate) struct Lint<'a> {
    pub block: &'a Block,
    pub text: &'a str,
    pub reading: &'a Reading,
    pub findings: Findings,
}

impl Lint<'_> {
    /// A fix that changes the keyword of the header.
    pub(crate) fn new_keyword(&self, keyword: &str) -> Option<Fix> {
        let old = self.reading.mentions.list.first().filter(|mention| mention.role == Role::Keyword)?;
        Some(Fix::new(format!("Change the header to {keyword}"), old.span, keyword))
    }
}
