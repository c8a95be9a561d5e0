//! Makes the analysis of a file, and of its next version.

use std::sync::Arc;

use kleene_syntax::{Block, FileKind, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::file::analysis::{Analysis, BlockCache, Directory, Snapshot};
use crate::file::dependencies;
use crate::reading::room::Room;
use crate::reading::settings::Settings;

/// Past this many new names, looking for each in every block costs more than starting afresh.
const MAX_NEW_NAMES: usize = 32;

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
    /// Reads only the names of the blocks and what they name. All else waits until it is asked for.
    pub fn new(tree: Tree) -> Self {
        let (settings, directory) = (Arc::new(file_settings(&tree)), Arc::new(Directory::of(&tree)));
        let caches = tree.blocks().iter().map(|_| Arc::default()).collect();
        let analysis = Self(Arc::new(Snapshot { tree, settings, directory, caches }));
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
        let stale = dependencies::Stale::find(self, &origins, changed.collect(), &added, !keeps_names);

        let (mut fresh, is_regex_file) = (Vec::new(), tree.kind() == FileKind::Regex);
        let cache = |(index, origin): (usize, &Option<usize>)| match origin.filter(|&origin| !stale.meaning(origin)) {
            // A check among a `.regex` file's keys is about a block above, which may be another by now.
            Some(origin)
                if stale.checks(self, origin) || (is_regex_file && index > 0 && new[index].header().is_none()) =>
            {
                Arc::new(BlockCache { facts: self.cache(origin).facts.clone(), ..BlockCache::default() })
            }
            Some(origin) => self.0.caches[origin].clone(),
            None => {
                fresh.push(index);
                Arc::default()
            }
        };
        let caches = origins.iter().enumerate().map(cache).collect();
        let directory = if keeps_names { self.0.directory.clone() } else { Arc::new(Directory::of(&tree)) };
        let analysis =
            Self(Arc::new(Snapshot { tree: tree.clone(), settings: self.0.settings.clone(), directory, caches }));
        dependencies::mark_cycles(&analysis, fresh.into_iter());
        analysis
    }
}
