//! One version of a file, and what has been worked out about it so far.

use std::sync::{Arc, Mutex, OnceLock};

use kleene_automata::general::Term;
use kleene_formats::export::{ExportError, Picture};
use kleene_syntax::{Block, Lexicon, Span, StatementKind, Tree};
use rustc_hash::FxHashMap;

use crate::faults::findings::Findings;
use crate::file::checked::{Checks, Repaired, Tally, Verdicts};
use crate::file::memo::Memo;
use crate::kinds::kind::{Kind, Model, Reading};
use crate::kinds::read::Surroundings;
use crate::kinds::table::kind_of_header;
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::reading::expression::names_in;
use crate::reading::settings::Settings;
use crate::semantics::language::{Gap, Language};

/// A block this small is read once, in detail. A larger one is read in detail only for an editor or for diagnostics.
const SMALL_BLOCK: usize = 16 << 10;

/// The answers about one version of a file. They are worked out on demand and kept, and a clone shares them.
#[derive(Clone)]
pub struct Analysis(pub(crate) Arc<Snapshot>);

pub(crate) struct Snapshot {
    pub tree: Tree,
    pub settings: Arc<Settings>,
    pub directory: Arc<Directory>,
    pub caches: Vec<Arc<BlockCache>>,
}

/// The names of the blocks.
#[derive(Default)]
pub(crate) struct Directory {
    pub names: Names,
    pub lexicon: Lexicon,
    /// For each name, its first block, and whether another has it too.
    pub owners: Vec<(usize, bool)>,
    /// For each later block with a name that is taken, the first.
    pub namesakes: FxHashMap<usize, usize>,
}

/// What is known of one block. It holds no index or offset from outside the block, so it outlives edits elsewhere.
///
/// Each keystroke looks at the first two fields of every cache, so they lie next to the count of its `Arc`.
#[derive(Default)]
#[repr(C)]
pub(crate) struct BlockCache {
    /// The `name_bit` of each of `checked_names`.
    pub checked_bits: OnceLock<u64>,
    pub tally: Mutex<Option<Tally>>,
    pub facts: Arc<Facts>,
    pub checks: OnceLock<Checks>,
    pub verdicts: Memo<Arc<Verdicts>>,
    pub repairs: Memo<Repairs>,
    /// Every name that the checks might hold.
    pub checked_names: OnceLock<Vec<Box<str>>>,
}

/// For each check, what the search for its mistake found.
type Repairs = Arc<[OnceLock<Option<Arc<Repaired>>>]>;

/// The part of a [`BlockCache`] that does not depend on what its checks name.
#[derive(Default)]
pub(crate) struct Facts {
    brief: OnceLock<Box<Reading>>,
    detailed: OnceLock<Box<Reading>>,
    references: OnceLock<Vec<(Box<str>, Span)>>,
    pub cycle: OnceLock<Cycle>,
    pub scope: OnceLock<Option<Arc<Scope>>>,
    pub language: Memo<Result<Language, Gap>>,
    /// How many definitions lie between it and a block that is not regular, itself included. 0 if it is regular.
    pub irregular_depth: OnceLock<usize>,
    pub term: Memo<Result<Term, Gap>>,
    pub findings: Memo<Arc<Findings>>,
    pub picture: Memo<Result<Arc<Picture>, ExportError>>,
}

impl Analysis {
    /// The text that it is about.
    pub fn tree(&self) -> &Tree {
        &self.0.tree
    }

    pub(crate) fn indices(&self) -> std::ops::Range<usize> {
        0..self.0.caches.len()
    }

    pub(crate) fn block(&self, index: usize) -> &Block {
        &self.0.tree.blocks()[index]
    }

    pub(crate) fn cache(&self, index: usize) -> &BlockCache {
        &self.0.caches[index]
    }

    pub(crate) fn file_settings(&self) -> &Settings {
        &self.0.settings
    }

    pub(crate) fn block_names(&self) -> &Names {
        &self.0.directory.names
    }

    pub(crate) fn lexicon(&self) -> &Lexicon {
        &self.0.directory.lexicon
    }

    /// The first block with this name.
    pub(crate) fn named(&self, name: &str) -> Option<usize> {
        Some(self.0.directory.owners[self.block_names().find(name)? as usize].0)
    }

    pub(crate) fn is_repeated_name(&self, name: &str) -> bool {
        self.block_names().find(name).is_some_and(|id| self.0.directory.owners[id as usize].1)
    }

    /// The earlier block that has this one's name.
    pub(crate) fn namesake(&self, index: usize) -> Option<usize> {
        self.0.directory.namesakes.get(&index).copied()
    }

    fn read(&self, index: usize, in_detail: bool) -> Box<Reading> {
        let (file_kind, block_count) = (self.tree().kind(), self.indices().len());
        let around = Surroundings { file: self.file_settings(), file_kind, block_count, names: self.lexicon() };
        Box::new(Reading::of(self.block(index), around, in_detail))
    }

    /// The block's model and faults. It may lack the mentions and the places of transitions.
    pub(crate) fn reading(&self, index: usize) -> &Reading {
        let facts = &self.cache(index).facts;
        if self.block(index).text().len() <= SMALL_BLOCK || facts.detailed.get().is_some() {
            return self.detailed(index);
        }
        facts.brief.get_or_init(|| self.read(index, false))
    }

    /// The same, with all that an editor needs.
    pub(crate) fn detailed(&self, index: usize) -> &Reading {
        self.cache(index).facts.detailed.get_or_init(|| self.read(index, true))
    }

    /// Found without reading a block that has a header.
    pub(crate) fn kind(&self, index: usize) -> Option<&'static Kind> {
        kind_of_header(self.block(index)).or_else(|| self.reading(index).kind)
    }

    pub(crate) fn model(&self, index: usize) -> Option<&dyn Model> {
        self.reading(index).model.as_deref()
    }

    pub(crate) fn may_name_blocks(&self, index: usize) -> bool {
        kind_of_header(self.block(index)).is_some_and(|kind| kind.names_blocks)
    }

    /// Each name of a block in this one's expressions, and its place.
    pub(crate) fn references(&self, index: usize) -> &[(Box<str>, Span)] {
        self.cache(index).facts.references.get_or_init(|| {
            if !self.may_name_blocks(index) || self.lexicon().is_empty() {
                return Vec::new();
            }
            let expressions = self.reading(index).expressions();
            expressions
                .iter()
                .flat_map(|parsed| names_in(&parsed.root))
                .map(|(name, span)| (name.into(), span))
                .collect()
        })
    }

    pub(crate) fn check_statements(&self, index: usize) -> impl Iterator<Item = Span> {
        let statements = self.block(index).outline().iter();
        statements.filter(|statement| statement.kind == StatementKind::Check).map(|statement| statement.span)
    }

    /// The names that could be read at the start of `text`. Of those with a capital, the longest always wins.
    pub(crate) fn names_starting<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        self.lexicon().prefixes(text).take(if text.starts_with(char::is_uppercase) { 1 } else { usize::MAX })
    }

    /// Found by text alone, since how a check reads depends on the blocks that it names.
    pub(crate) fn checked_names(&self, index: usize) -> &[Box<str>] {
        self.cache(index).checked_names.get_or_init(|| {
            let lines = self.check_statements(index).map(|span| span.of(self.block(index).text()));
            let tails = lines.flat_map(|line| line.char_indices().skip("check".len()).map(move |(at, _)| &line[at..]));
            let names: Names = tails.flat_map(|tail| self.names_starting(tail)).collect();
            names.iter().map(Box::from).collect()
        })
    }
}

/// The mark of a block that is defined through itself.
#[derive(Debug)]
pub(crate) struct Cycle {
    /// The reference that closes the cycle. Only one block of a cycle has it.
    pub reference: Option<Span>,
}
