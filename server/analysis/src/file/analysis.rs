//! One version of a file, and what has been worked out about it so far.

use std::sync::{Arc, Mutex, OnceLock};

use kleene_automata::{Budget, Stop};
use kleene_syntax::{Block, FileKind, Keyword, Lexicon, Span, StatementKind, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::checks::Checks;
use crate::checks::verdict::Verdicts;
use crate::faults::findings::Findings;
use crate::file::dependencies::{self, Cycle};
use crate::file::memo::Memo;
use crate::language::{Gap, Language};
use crate::model::{Reading, Surroundings, names_in};
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::reading::room::Room;
use crate::reading::settings::Settings;
use crate::report::Tally;

/// A block this small is read once, in detail. A larger one is read in detail only for an editor or for diagnostics.
const SMALL_BLOCK: usize = 16 << 10;
/// Past this many new names, looking for each in every block costs more than starting afresh.
const MAX_NEW_NAMES: usize = 32;

/// The answers about one version of a file. They are worked out on demand and kept, and a clone shares them.
#[derive(Clone)]
pub struct Analysis(Arc<Snapshot>);

struct Snapshot {
    tree: Tree,
    settings: Arc<Settings>,
    directory: Arc<Directory>,
    units: Vec<Arc<Unit>>,
}

/// The names of the blocks.
#[derive(Default)]
struct Directory {
    names: Names,
    lexicon: Lexicon,
    /// For each name, its first block, and whether another has it too.
    owners: Vec<(usize, bool)>,
    /// For each later block with a name that is taken, the first.
    namesakes: FxHashMap<usize, usize>,
}

/// What is known of one block. It holds no index or offset from outside the block, so it outlives edits elsewhere.
///
/// Each keystroke looks at the first two fields of every unit, so they lie next to the count of its `Arc`.
#[derive(Default)]
#[repr(C)]
pub(crate) struct Unit {
    /// The [`dependencies::name_bit`] of each of `checked_names`.
    pub checked_bits: OnceLock<u64>,
    pub tally: Mutex<Option<Tally>>,
    pub meaning: Arc<Meaning>,
    checks: OnceLock<Checks>,
    pub verdicts: Memo<Arc<Verdicts>>,
    /// Every name that the checks might hold.
    checked_names: OnceLock<Vec<Box<str>>>,
}

/// The part of a [`Unit`] that does not depend on what its checks name.
#[derive(Default)]
pub(crate) struct Meaning {
    brief: OnceLock<Box<Reading>>,
    detailed: OnceLock<Box<Reading>>,
    references: OnceLock<Vec<(Box<str>, Span)>>,
    pub cycle: OnceLock<Cycle>,
    pub scope: OnceLock<Option<Arc<Scope>>>,
    pub language: Memo<Result<Language, Gap>>,
    pub findings: Memo<Arc<Findings>>,
}

impl Directory {
    fn of(tree: &Tree) -> Self {
        let mut directory = Self::default();
        for (index, name) in tree.blocks().iter().enumerate().filter_map(|(index, block)| Some((index, block.name()?)))
        {
            match directory.owners.get_mut(directory.names.intern(name) as usize) {
                Some((first, is_repeated)) => {
                    *is_repeated = true;
                    directory.namesakes.insert(index, *first);
                }
                None => directory.owners.push((index, false)),
            }
        }
        directory.lexicon = directory.names.iter().collect();
        directory
    }
}

fn file_settings(tree: &Tree) -> Settings {
    Settings::of_file(tree.blocks().iter().map(|block| &**block).filter(|block| block.header().is_none()))
}

impl Analysis {
    pub fn new(tree: Tree) -> Self {
        let (settings, directory) = (Arc::new(file_settings(&tree)), Arc::new(Directory::of(&tree)));
        let units = tree.blocks().iter().map(|_| Arc::default()).collect();
        let analysis = Self(Arc::new(Snapshot { tree, settings, directory, units }));
        dependencies::mark_cycles(&analysis, analysis.indices());
        analysis
    }

    /// The analysis of an edited tree. It keeps the work on each block that neither changed nor names one that did.
    pub fn updated(&self, tree: Tree) -> Self {
        let (old, new) = (self.tree().blocks(), tree.blocks());
        let is_same = |(a, b): &(&Arc<Block>, &Arc<Block>)| Arc::ptr_eq(a, b);
        let head = old.iter().zip(new).take_while(is_same).count();
        let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(is_same).count();
        let (gone, come) = (&old[head..old.len() - tail], &new[head..new.len() - tail]);

        let touches_settings = gone.iter().chain(come).any(|block| block.header().is_none());
        let keeps_names = gone.iter().map(|block| block.name()).eq(come.iter().map(|block| block.name()));
        let mut added: Vec<&str> = come.iter().filter_map(|block| block.name()).collect();
        added.retain(|name| self.0.directory.names.find(name).is_none());
        if tree.kind() != self.tree().kind()
            || added.len() > MAX_NEW_NAMES
            || Room::shares(old.len()) != Room::shares(new.len())
            || (touches_settings && file_settings(&tree) != *self.0.settings)
        {
            return Self::new(tree);
        }

        let middle: FxHashMap<_, _> =
            gone.iter().zip(head..).map(|(block, index)| (Arc::as_ptr(block), index)).collect();
        let mut origins: Vec<Option<usize>> = (0..head).map(Some).collect();
        origins.extend(come.iter().map(|block| middle.get(&Arc::as_ptr(block)).copied()));
        origins.extend((old.len() - tail..old.len()).map(Some));
        let kept: FxHashSet<_> = come.iter().map(Arc::as_ptr).filter(|block| middle.contains_key(block)).collect();
        let changed = gone
            .iter()
            .chain(come)
            .filter(|block| !kept.contains(&Arc::as_ptr(block)))
            .filter_map(|block| block.name());
        let stale = dependencies::Stale::find(self, &origins, changed.collect(), &added);

        let (mut fresh, is_regex_file) = (Vec::new(), tree.kind() == FileKind::Regex);
        let unit = |(index, origin): (usize, &Option<usize>)| match origin.filter(|&origin| !stale.meaning(origin)) {
            // A check among a `.regex` file's keys is about a block above, which may be another by now.
            Some(origin)
                if stale.checks(self, origin) || (is_regex_file && index > 0 && new[index].header().is_none()) =>
            {
                Arc::new(Unit { meaning: self.unit(origin).meaning.clone(), ..Unit::default() })
            }
            Some(origin) => self.0.units[origin].clone(),
            None => {
                fresh.push(index);
                Arc::default()
            }
        };
        let units = origins.iter().enumerate().map(unit).collect();
        let directory = if keeps_names { self.0.directory.clone() } else { Arc::new(Directory::of(&tree)) };
        let analysis =
            Self(Arc::new(Snapshot { tree: tree.clone(), settings: self.0.settings.clone(), directory, units }));
        dependencies::mark_cycles(&analysis, fresh.into_iter());
        analysis
    }

    pub fn tree(&self) -> &Tree {
        &self.0.tree
    }

    pub(crate) fn indices(&self) -> std::ops::Range<usize> {
        0..self.0.units.len()
    }

    pub(crate) fn block(&self, index: usize) -> &Block {
        &self.0.tree.blocks()[index]
    }

    pub(crate) fn unit(&self, index: usize) -> &Unit {
        &self.0.units[index]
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
        let meaning = &self.unit(index).meaning;
        if self.block(index).text().len() <= SMALL_BLOCK || meaning.detailed.get().is_some() {
            return self.detailed(index);
        }
        meaning.brief.get_or_init(|| self.read(index, false))
    }

    /// The same, with all that an editor needs.
    pub(crate) fn detailed(&self, index: usize) -> &Reading {
        self.unit(index).meaning.detailed.get_or_init(|| self.read(index, true))
    }

    pub(crate) fn checks(&self, index: usize) -> &Checks {
        self.unit(index).checks.get_or_init(|| Checks::read(self, index))
    }

    /// Whether each check of the block holds, and the diagnostics of those that do not.
    pub(crate) fn verdicts(&self, index: usize, budget: &Budget) -> Result<Arc<Verdicts>, Stop> {
        self.unit(index).verdicts.get_or_try(budget, || Verdicts::of(self, index, budget).map(Arc::new))
    }

    pub(crate) fn may_name_blocks(&self, index: usize) -> bool {
        self.block(index)
            .header()
            .is_some_and(|header| matches!(header.keyword, Keyword::Regex | Keyword::Gnfa | Keyword::Equations))
    }

    /// Each name of a block in this one's expressions, and its place.
    pub(crate) fn references(&self, index: usize) -> &[(Box<str>, Span)] {
        self.unit(index).meaning.references.get_or_init(|| {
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
        self.unit(index).checked_names.get_or_init(|| {
            let lines = self.check_statements(index).map(|span| span.of(self.block(index).text()));
            let tails = lines.flat_map(|line| line.char_indices().skip("check".len()).map(move |(at, _)| &line[at..]));
            let names: Names = tails.flat_map(|tail| self.names_starting(tail)).collect();
            names.iter().map(Box::from).collect()
        })
    }
}
