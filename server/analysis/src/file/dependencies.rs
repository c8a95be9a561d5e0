//! The graph of which block names which. Chains of definitions can be long, so nothing here recurses.

use std::hash::BuildHasher;

use kleene_syntax::Span;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::file::analysis::{Analysis, Cycle};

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
            analysis.cache(index).facts.cycle.get_or_init(|| Cycle { reference: closing.filter(|_| index == last) });
        }
    }
}

/// One of 64 bits for each name, so that most blocks are passed over without a look at the names in them.
pub(crate) fn name_bit(name: &str) -> u64 {
    1 << (FxBuildHasher.hash_one(name) % 64)
}

/// Whether a new name could be read somewhere in `text`. Typing `N12` goes by way of `N`, which must not outdate every
/// block that names an `N5`.
fn may_be_read(old: &Analysis, text: &str, added: &str, changed: &FxHashSet<&str>) -> bool {
    let Some(capital) = added.chars().next().filter(|first| first.is_uppercase()) else { return text.contains(added) };
    let mut tails = text.match_indices(capital).map(|(at, _)| &text[at..]).filter(|tail| tail.starts_with(added));
    tails.any(|tail| !old.names_starting(tail).any(|name| name.len() > added.len() && !changed.contains(name)))
}

/// What an edit outdates in the blocks that it did not touch. Indices are those before the edit.
pub(crate) struct Stale<'a> {
    names: FxHashSet<&'a str>,
    name_bits: u64,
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
        is_renamed: bool,
    ) -> Self {
        let mut names: FxHashSet<&str> = changed.into_iter().collect();
        let mut meanings = FxHashSet::default();
        let users = origins.iter().flatten().copied().filter(|&index| !names.is_empty() && old.may_name_blocks(index));
        let is_hit = |&index: &usize| {
            let references = old.references(index);
            references.iter().any(|(name, _)| names.contains(&**name))
                // A block that was given up has no references, yet the names in it are highlighted.
                || (is_renamed && references.is_empty() && old.model(index).is_none())
                || added.iter().any(|name| may_be_read(old, old.block(index).text(), name, &names))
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
        let name_bits = names.iter().fold(0, |bits, name| bits | name_bit(name));
        Self { names, name_bits, added, meanings, is_renamed }
    }

    pub(crate) fn meaning(&self, index: usize) -> bool {
        self.meanings.contains(&index)
    }

    pub(crate) fn checks(&self, old: &Analysis, index: usize) -> bool {
        let holds_added = |span: Span| {
            self.added.iter().any(|name| may_be_read(old, span.of(old.block(index).text()), name, &self.names))
        };
        let names_changed = || {
            let bits = || old.checked_names(index).iter().fold(0, |bits, name| bits | name_bit(name));
            old.cache(index).checked_bits.get_or_init(bits) & self.name_bits != 0
                && old.checked_names(index).iter().any(|name| self.names.contains(&**name))
        };
        let may_suggest_name =
            || self.is_renamed && old.cache(index).checks.get().is_some_and(|checks| checks.has_unknown_name);
        !self.names.is_empty()
            && (names_changed()
                || (!self.added.is_empty() && old.check_statements(index).any(holds_added))
                || may_suggest_name())
    }
}

#[cfg(test)]
mod tests {
    use kleene_automata::Budget;
    use kleene_syntax::{Document, FileKind};

    use crate::Analysis;

    #[test]
    fn a_new_name_outdates_nothing_that_has_only_a_longer_one() {
        let mut document =
            Document::new("regex N5 = a\nregex R = N5\ncheck R = N5\nregex S = N6\nregex X = b", FileKind::Fa);
        let before = Analysis::new(document.tree().clone());
        let name = document.tree().len() - "X = b".len();
        document.edit(name..name + 1, "N");
        let after = before.updated(document.tree().clone());
        let is_kept = |index: usize| std::ptr::eq(before.cache(index), after.cache(index));
        assert_eq!([1, 2, 3].map(is_kept), [true, true, false]);
    }

    #[test]
    fn names_that_start_alike_come_and_go_as_in_a_fresh_analysis() {
        const NAMES: [&str; 8] = ["A", "A1", "A11", "AA", "AA1", "a", "a1", "a-1"];
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::default());
        let mut lines = vec![String::new(); 6];
        let mut document = Document::new("", FileKind::Fa);
        let mut analysis = Analysis::new(document.tree().clone());
        for _ in 0..1500 {
            let [left, right] = [(); 2].map(|()| random.choice(NAMES).unwrap());
            let line = match random.u8(..4) {
                0 => format!("regex {left} = 0\n"),
                1 => format!("regex {left} = 1{right}\n"),
                2 => format!("regex = 0; check {left} = {right}1\n"),
                _ => String::new(),
            };
            let place = random.usize(..lines.len());
            let start = lines[..place].concat().len();
            document.edit(start..start + lines[place].len(), &line);
            lines[place] = line;
            analysis = analysis.updated(document.tree().clone());
            let fresh = Analysis::new(document.tree().clone());
            assert_eq!(analysis.diagnostics(&budget), fresh.diagnostics(&budget), "{}", lines.concat());
        }
    }
}
