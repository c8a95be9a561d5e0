//! The graph of which block names which. Chains of definitions can be long, so nothing here recurses.

use kleene_syntax::Span;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::Analysis;

/// The mark of a block that is defined through itself.
#[derive(Debug)]
pub(crate) struct Cycle {
    /// The reference that closes the cycle. Only one block of a cycle has it.
    pub reference: Option<Span>,
}

impl Analysis {
    pub(crate) fn dependencies(&self, index: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.references(index).iter().filter_map(|(name, _)| self.named(name))
    }

    /// `root` and the blocks that it names, each after those that it names. It leaves out, and does not look
    /// behind, a block that `is_done`.
    pub(crate) fn dependencies_first(&self, root: usize, is_done: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut waiting = vec![(root, false)];
        while let Some((index, is_expanded)) = waiting.pop() {
            if is_expanded {
                order.push(index);
            } else if !is_done(index) && seen.insert(index) {
                waiting.push((index, true));
                waiting.extend(self.dependencies(index).rev().map(|named| (named, false)));
            }
        }
        order
    }
}

/// A block that was kept names none that is `fresh`, so every new cycle lies among these.
pub(crate) fn mark_cycles(analysis: &Analysis, fresh: impl Iterator<Item = usize>) {
    let mut graph = DiGraphMap::<usize, (), FxBuildHasher>::default();
    for index in fresh {
        analysis
            .dependencies(index)
            .filter(|&named| analysis.may_name_blocks(named))
            .for_each(|named| _ = graph.add_edge(index, named, ()));
    }
    for component in petgraph::algo::kosaraju_scc(&graph) {
        let members: FxHashSet<usize> = component.iter().copied().collect();
        let last = component.iter().copied().max().unwrap_or_default();
        if component.len() == 1 && !graph.contains_edge(last, last) {
            continue;
        }
        let is_inside = |name: &str| analysis.named(name).is_some_and(|named| members.contains(&named));
        let closing = analysis.references(last).iter().find(|(name, _)| is_inside(name)).map(|&(_, span)| span);
        for index in component {
            analysis.unit(index).meaning.cycle.get_or_init(|| Cycle { reference: closing.filter(|_| index == last) });
        }
    }
}

/// What an edit outdates in the blocks that it did not touch. Indices are those before the edit.
pub(crate) struct Stale<'a> {
    names: FxHashSet<&'a str>,
    added: &'a [&'a str],
    meanings: FxHashSet<usize>,
    /// Whether the set of names may differ, which changes the fixes that suggest one.
    is_renamed: bool,
}

impl<'a> Stale<'a> {
    /// `changed` are the names of the blocks that came or went, and `added` those of them that are new to the file.
    pub(crate) fn find(
        old: &'a Analysis,
        origins: &[Option<usize>],
        changed: Vec<&'a str>,
        added: &'a [&'a str],
    ) -> Self {
        let mut names: FxHashSet<&str> = changed.iter().copied().collect();
        let is_renamed = !added.is_empty() || changed.len() != 2 * names.len();
        let mut meanings = FxHashSet::default();
        let users = origins.iter().flatten().copied().filter(|&index| !names.is_empty() && old.may_name_blocks(index));
        let is_hit = |&index: &usize| {
            old.references(index).iter().any(|(name, _)| names.contains(&**name))
                || added.iter().any(|name| old.block(index).text().contains(name))
        };
        let mut waiting: Vec<usize> = users.clone().filter(is_hit).collect();
        let mut users_of: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for index in users.take_while(|_| !waiting.is_empty()) {
            old.references(index).iter().for_each(|(name, _)| users_of.entry(name).or_default().push(index));
        }
        while let Some(index) = waiting.pop() {
            meanings.insert(index);
            if let Some(name) = old.block(index).name().filter(|name| names.insert(name)) {
                waiting.extend(users_of.remove(name).into_iter().flatten());
            }
        }
        Self { names, added, meanings, is_renamed }
    }

    pub(crate) fn meaning(&self, index: usize) -> bool {
        self.meanings.contains(&index)
    }

    pub(crate) fn checks(&self, old: &Analysis, index: usize) -> bool {
        let text = old.block(index).text();
        let holds_added = |span: Span| self.added.iter().any(|name| span.of(text).contains(name));
        let may_suggest_name =
            || self.is_renamed && old.check_statements(index).next().is_some() && old.checks(index).has_unknown_name;
        !self.names.is_empty()
            && (old.checked_names(index).iter().any(|name| self.names.contains(&**name))
                || (!self.added.is_empty() && old.check_statements(index).any(holds_added))
                || may_suggest_name())
    }
}
