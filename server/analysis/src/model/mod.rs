//! What one block says, read from its text alone: its model, its faults and the names in it.
//!
//! A broken block still has a model of its good lines, so that completion and hover can work on it.

mod alphabet;
mod automaton;
mod body;
mod column_heads;
pub(crate) mod doubt;
mod equations;
pub(crate) mod expression;
mod grammar;
mod labels;
pub(crate) mod layout;
mod left_side;
mod mention;
pub(crate) mod notes;
mod order;
mod room;
mod settings;
pub(crate) mod spellings;
mod states;
mod survey;
mod table;

use std::sync::Arc;

use kleene_automata::Automaton;
use kleene_syntax::regex::{Node, NodeKind, Parsed};
use kleene_syntax::{Block, FileKind, Key, Keyword, Lexicon, Span};

pub(crate) use alphabet::Declared;
pub(crate) use automaton::{AutomatonModel, GnfaModel, Written};
pub(crate) use body::{Body, KeyEntry};
pub(crate) use equations::{EquationModel, EquationsModel, TermModel};
pub(crate) use grammar::GrammarModel;
pub(crate) use left_side::is_one_nonterminal;
pub(crate) use mention::{Mention, Mentions, Role};
pub(crate) use room::Room;
pub(crate) use settings::Settings;

use crate::Names;
use crate::findings::Findings;

/// What a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Dfa,
    Nfa,
    /// An automaton without a header.
    Automaton,
    Gnfa,
    Grammar,
    StrictGrammar,
    Cfg,
    Equations,
    Regex,
}

impl BlockKind {
    pub(crate) fn of(keyword: Keyword) -> Self {
        match keyword {
            Keyword::Dfa => Self::Dfa,
            Keyword::Nfa => Self::Nfa,
            Keyword::Gnfa => Self::Gnfa,
            Keyword::Grammar => Self::Grammar,
            Keyword::StrictGrammar => Self::StrictGrammar,
            Keyword::Cfg => Self::Cfg,
            Keyword::Equations => Self::Equations,
            Keyword::Regex => Self::Regex,
        }
    }

    /// The header's keyword, or `automaton`.
    pub fn as_str(self) -> &'static str {
        Keyword::ALL.into_iter().find(|&keyword| Self::of(keyword) == self).map_or("automaton", Keyword::as_str)
    }
}

/// An automaton with the names of its states and symbols.
#[derive(Clone, Debug)]
pub struct Machine {
    pub automaton: Automaton,
    pub states: Names,
    pub alphabet: Names,
    /// Whether each state is known to be named like a subset, which spares the printer a look at each.
    pub(crate) has_subset_names: bool,
}

impl Machine {
    pub(crate) fn new(automaton: Automaton, states: Names, alphabet: Names) -> Self {
        Self { automaton, states, alphabet, has_subset_names: false }
    }

    /// With states called `q0`, `q1` and so on.
    pub(crate) fn numbered(automaton: Automaton, alphabet: Names) -> Self {
        let states = Names::numbered("q", automaton.state_count());
        Self::new(automaton, states, alphabet)
    }
}

#[derive(Debug)]
pub(crate) enum Model {
    /// Only comments, checks and keys for the whole file, or text that could not be read at all.
    Nothing,
    Automaton(AutomatonModel),
    Gnfa(GnfaModel),
    Grammar(GrammarModel),
    Equations(EquationsModel),
    Regex(Parsed),
}

#[derive(Debug)]
pub(crate) struct Reading {
    /// `None` for text outside blocks.
    pub kind: Option<BlockKind>,
    pub model: Model,
    pub settings: Settings,
    pub keys: Vec<KeyEntry>,
    /// The declared symbols in their order, or else those that this block's own text uses, by code point.
    pub symbols: Names,
    pub findings: Findings,
    /// Empty unless the block was read in detail.
    pub mentions: Mentions,
    /// The header, or else the first line.
    pub head: Span,
}

/// What the reading of a block depends on, beside its text.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    pub file: &'a Settings,
    pub file_kind: FileKind,
    pub block_count: usize,
    pub names: &'a Lexicon,
}

/// What the readers of all kinds of block share.
pub(crate) struct Reader<'a> {
    pub text: &'a str,
    pub names: &'a Lexicon,
    pub settings: Settings,
    /// The declared symbols, and then the others as they are met.
    pub symbols: Names,
    pub findings: Findings,
    pub mentions: Mentions,
    pub head: Span,
    /// How many symbols the classes so far stand for.
    class_sizes: usize,
    pub room: Room,
    aliases: spellings::Aliases,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str, names: &'a Lexicon, settings: Settings, in_detail: bool) -> Self {
        Self {
            text,
            names,
            symbols: settings.alphabet.as_ref().map(|declared| declared.symbols.clone()).unwrap_or_default(),
            findings: Findings::allowing(&settings.allowed),
            settings,
            mentions: Mentions::new(in_detail),
            head: Span::default(),
            class_sizes: 0,
            room: Room::default(),
            aliases: spellings::Aliases::default(),
        }
    }

    pub(crate) fn declares(&self, symbol: &str) -> bool {
        self.settings.alphabet.as_ref().is_some_and(|declared| declared.symbols.find(symbol).is_some())
    }

    /// Puts the symbols in their final order, and gives the new id of each if that moved any.
    fn order_symbols(&mut self) -> Option<Vec<u32>> {
        if self.settings.alphabet.is_some() || self.symbols.iter().is_sorted() {
            return None;
        }
        let sorted = self.symbols.sorted();
        Some(std::mem::replace(&mut self.symbols, sorted).ids_in(&self.symbols))
    }
}

impl Reading {
    /// `in_detail` also gathers what only diagnostics and an editor need.
    pub(crate) fn of(block: &Block, around: Surroundings, in_detail: bool) -> Self {
        Self::with_aliases(block, around, in_detail, spellings::Aliases::default())
    }

    /// Only the whole automaton shows which spellings are one state, so a block that has such is read twice.
    fn with_aliases(block: &Block, around: Surroundings, in_detail: bool, aliases: spellings::Aliases) -> Self {
        let room = Room::of(around.block_count, block.text().len());
        let mut settings = around.file.clone();
        let lacks_room = settings.alphabet.take_if(|declared| declared.symbols.len() > room.symbols()).is_some();
        let mut reader = Reader { room, aliases, ..Reader::new(block.text(), around.names, settings, in_detail) };
        let body = Body::of(block);
        let kind =
            block.header().map(|header| BlockKind::of(header.keyword)).or_else(|| body.implied_kind(around.file_kind));
        reader.head = block.header().map_or_else(|| body.first_statement(), |header| header.span);
        if let Some(header) = block.header() {
            reader.mentions.add(header.keyword_span, Role::Keyword);
            header.name.iter().for_each(|&name| reader.mentions.declare(name, Role::Block, name.of(block.text())));
        }
        body.problems.iter().for_each(|problem| reader.findings.problem(problem.clone()));
        if lacks_room && !body.has(Key::Alphabet) {
            reader.findings.is_fatal = true;
            reader.findings.add(room.exceeded(reader.head, room.symbols(), "symbols"));
        }
        reader.read_settings(&body, kind);
        let mut model = match kind {
            None => Model::Nothing,
            Some(BlockKind::Dfa | BlockKind::Nfa | BlockKind::Automaton) => {
                Model::Automaton(automaton::read(&mut reader, &body))
            }
            Some(BlockKind::Gnfa) => Model::Gnfa(automaton::read_gnfa(&mut reader, &body)),
            Some(BlockKind::Equations) => Model::Equations(equations::read(&mut reader, &body)),
            Some(BlockKind::Regex) => expression::read_block(&mut reader, &body).map_or(Model::Nothing, Model::Regex),
            Some(kind) => Model::Grammar(grammar::read(&mut reader, &body, kind)),
        };
        reader.order_symbols();
        if let Model::Automaton(model) | Model::Gnfa(GnfaModel { skeleton: model, .. }) = &model
            && reader.aliases.is_empty()
            && let aliases = reader.twin_states(&model.machine, model.declared_states)
            && !aliases.is_empty()
        {
            return Self::with_aliases(block, around, in_detail, aliases);
        }
        doubt::cut_lines(&mut reader, &body, &model);
        let mut reading_kind = kind;
        if let Some(layout) = layout::diagnose(&body, kind, &reader.findings) {
            reader.findings = Findings::default();
            reader.findings.is_fatal = true;
            layout.diagnostic.into_iter().for_each(|diagnostic| reader.findings.add(diagnostic));
            reading_kind = kind.filter(|_| layout.holds_block);
            model = Model::Nothing;
        }
        body.notes.iter().for_each(|&note| reader.findings.add_harmless(notes::diagnostic(note)));
        reader.findings.put_likely_fixes_first();
        let Reader { settings, symbols, findings, mut mentions, head, .. } = reader;
        mentions.finish();
        Self { kind: reading_kind, model, settings, keys: body.keys, symbols, findings, mentions, head }
    }

    /// Every expression in the block: a regex, the labels of a GNFA or the right sides of equations.
    pub(crate) fn expressions(&self) -> Vec<&Parsed> {
        match &self.model {
            Model::Regex(parsed) => vec![parsed],
            Model::Gnfa(gnfa) => gnfa.labels.iter().collect(),
            Model::Equations(system) => {
                system.equations.iter().filter_map(|equation| equation.right.as_ref()).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The automaton of a `dfa` or `nfa`, or the states of a `gnfa`.
    pub(crate) fn automaton(&self) -> Option<&AutomatonModel> {
        match &self.model {
            Model::Automaton(model) | Model::Gnfa(GnfaModel { skeleton: model, .. }) => Some(model),
            _ => None,
        }
    }

    pub(crate) fn has_key(&self, key: Key) -> bool {
        self.keys.iter().any(|entry| entry.key == key)
    }

    pub(crate) fn declared(&self) -> Option<&Arc<Declared>> {
        self.settings.alphabet.as_ref()
    }
}

/// The blocks that an expression names, each with its place.
pub(crate) fn names_in(root: &Node) -> impl Iterator<Item = (&str, Span)> {
    root.descendants().filter_map(|node| match &node.kind {
        NodeKind::Name(name) => Some((&**name, node.span)),
        _ => None,
    })
}
