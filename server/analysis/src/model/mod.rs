//! What one block says, read from its text alone: its model, its faults and the names in it.
//!
//! A broken block still has a model of its good lines, so that completion and hover can work on it.

use std::sync::Arc;

use kleene_syntax::regex::{Node, NodeKind, Parsed};
use kleene_syntax::{Block, FileKind, Key, Keyword, Lexicon, Span};

use crate::faults::findings::Findings;
use crate::kinds::automaton::read::{GnfaModel, read_automaton, read_gnfa};
use crate::kinds::equations::read::{EquationsModel, read_equations};
use crate::kinds::grammar::read::{GrammarModel, read_grammar};
use crate::object::names::Names;
use crate::reading::body::{Body, KeyEntry};
use crate::reading::declared::Declared;
use crate::reading::doubt::cut_lines::cut_lines;
use crate::reading::graph::AutomatonModel;
use crate::reading::mention::{Mentions, Role};
use crate::reading::reader::Reader;
use crate::reading::room::Room;
use crate::reading::settings::Settings;
use crate::reading::{expression, layout, notes, spellings};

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
                Model::Automaton(read_automaton(&mut reader, &body))
            }
            Some(BlockKind::Gnfa) => Model::Gnfa(read_gnfa(&mut reader, &body)),
            Some(BlockKind::Equations) => Model::Equations(read_equations(&mut reader, &body)),
            Some(BlockKind::Regex) => expression::read_block(&mut reader, &body).map_or(Model::Nothing, Model::Regex),
            Some(kind) => Model::Grammar(read_grammar(&mut reader, &body, kind)),
        };
        reader.order_symbols();
        if let Model::Automaton(model) | Model::Gnfa(GnfaModel { skeleton: model, .. }) = &model
            && reader.aliases.is_empty()
            && let aliases = reader.twin_states(&model.machine, model.declared_states)
            && !aliases.is_empty()
        {
            return Self::with_aliases(block, around, in_detail, aliases);
        }
        cut_lines(&mut reader, &body, &model);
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
