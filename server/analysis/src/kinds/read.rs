//! Reads one block, of whatever kind.

use std::any::Any;

use kleene_syntax::{Block, FileKind, Key, Lexicon};

use crate::faults::findings::Findings;
use crate::kinds::automaton::model::Acceptor;
use crate::kinds::foreign_lines::name_foreign_lines;
use crate::kinds::kind::Reading;
use crate::kinds::lost_header::name_lost_header;
use crate::kinds::pushdown::foreign::doubt_moves;
use crate::kinds::table::{implied_kind, kind_of_header};
use crate::kinds::turing::header::doubt_targets;
use crate::reading::body::Body;
use crate::reading::doubt::cut_lines::cut_lines;
use crate::reading::grading::read_grading;
use crate::reading::keys::KeyRules;
use crate::reading::mention::Role;
use crate::reading::pairs::with_pairs_in_brackets;
use crate::reading::places::read_places;
use crate::reading::reader::{Aliases, Reader};
use crate::reading::room::Room;
use crate::reading::settings::Settings;
use crate::reading::{layout, notes};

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
        Self::with_aliases(block, around, in_detail, Aliases::default())
    }

    /// Only the whole automaton shows which spellings are one state, so a block that has such is read twice.
    fn with_aliases(block: &Block, around: Surroundings, in_detail: bool, aliases: Aliases) -> Self {
        let room = Room::of(around.block_count, block.text().len());
        let mut settings = around.file.clone();
        let lacks_room = settings.alphabet.take_if(|declared| declared.symbols.len() > room.symbols()).is_some();
        let body = Body::of(block);
        let kind = kind_of_header(block).or_else(|| implied_kind(&body, around.file_kind));
        let may_have_pairs = kind.is_some_and(|kind| matches!(kind.keyword, "dfa" | "nfa" | "automaton"));
        let with_pairs = may_have_pairs.then(|| with_pairs_in_brackets(&body)).flatten();
        let body = body.respelled(with_pairs.as_deref().unwrap_or(block.text()));
        let mut reader = Reader { room, aliases, ..Reader::new(body.text, around.names, settings, in_detail) };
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
        reader.read_settings(&body, kind.map(|kind| kind.keyword), kind.map_or(&KeyRules::NONE, |kind| &kind.keys));
        let mut model = kind.and_then(|kind| (kind.read)(&mut reader, &body));
        reader.order_symbols();
        if let Some(graph) = model.as_ref().and_then(|model| model.graph())
            && reader.aliases.is_empty()
            && let aliases = reader.twin_states(&graph.machine, graph.declared_states)
            && !aliases.is_empty()
        {
            return Self::with_aliases(block, around, in_detail, aliases);
        }
        cut_lines(&mut reader, &body);
        kind.into_iter().for_each(|kind| name_foreign_lines(&mut reader, &body, kind));
        if let Some(acceptor) = model.as_deref().and_then(|model| (model as &dyn Any).downcast_ref::<Acceptor>()) {
            doubt_moves(&mut reader, &body, &acceptor.graph);
        }
        if kind.is_some_and(|kind| matches!(kind.keyword, "dfa" | "nfa" | "mealy" | "moore")) {
            doubt_targets(&mut reader, &body);
        }
        // In a `.regex` file, and among equations, `NAME = EXPR` is a line like any other.
        if around.file_kind == FileKind::Fa
            && block.header().is_some()
            && let Some(kind) = kind.filter(|kind| kind.keyword != "equations")
        {
            name_lost_header(&mut reader, &body, matches!(kind.keyword, "cfg" | "grammar" | "strict grammar"));
        }
        let mut reading_kind = kind;
        if let Some(layout) = layout::diagnose(&body, kind.map(|kind| kind.layouts), &reader.findings) {
            reader.findings = Findings::default();
            reader.findings.is_fatal = true;
            layout.diagnostic.into_iter().for_each(|diagnostic| reader.findings.add(diagnostic));
            reading_kind = kind.filter(|_| layout.holds_block);
            model = None;
        }
        let states = model.as_ref().and_then(|model| model.graph()).map(|graph| &graph.machine.states);
        let is_read = model.is_some() || !reader.findings.is_fatal;
        let places = read_places(&mut reader, if is_read { &body.layouts } else { &[] }, states);
        let grading = read_grading(&mut reader, &body.grading, kind.map(|kind| kind.keyword));
        body.notes.iter().for_each(|&note| reader.findings.add_harmless(notes::diagnostic(note)));
        reader.findings.put_likely_fixes_first();
        let Reader { settings, symbols, findings, mut mentions, mut lines, head, class_sizes, .. } = reader;
        mentions.finish();
        lines.finish();
        Self {
            kind: reading_kind,
            model,
            settings,
            keys: body.keys,
            layouts: body.layouts,
            places,
            grading,
            symbols,
            has_classes: class_sizes > 0,
            findings,
            mentions,
            lines,
            head,
        }
    }
}
