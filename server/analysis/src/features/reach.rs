//! The part of a file in which a name means one thing.
//!
//! That is the file for a block's name. For a state, a nonterminal or an unknown it is its block, with the runs and
//! derivations of that block. A symbol reaches every block and check that is tied to its own: by naming it, by a check on
//! both, or by the file's alphabet.

use kleene_syntax::claim::{CheckLine, Claim};
use kleene_syntax::{Key, Span};
use petgraph::unionfind::UnionFind;

use crate::features::marks::Mark;
use crate::file::analysis::Analysis;
use crate::file::checked::Operand;
use crate::reading::mention::Role;

pub(crate) struct Reach {
    parts: Vec<Part>,
}

/// A block or a check, and whether it is within reach.
struct Part {
    block: usize,
    /// `None` for the block without its checks, which comes before them.
    check: Option<Span>,
    is_within: bool,
}

impl Reach {
    pub(crate) fn of(analysis: &Analysis, origin: &Mark) -> Self {
        let own = home_of(analysis, origin);
        let parts = analysis.indices().flat_map(|block| {
            let checks = analysis.check_statements(block).map(Some);
            [None].into_iter().chain(checks).map(move |check| Part { block, check, is_within: false })
        });
        let mut reach = Self { parts: parts.collect() };
        let ties = (origin.role == Role::Symbol).then(|| reach.ties(analysis));
        let home = reach.part_at(origin.block, origin.span);
        for (index, part) in reach.parts.iter_mut().enumerate() {
            part.is_within = match &ties {
                Some(ties) => ties.equiv(index, home),
                None if origin.role == Role::Block => true,
                None => {
                    part.check.map_or(Some(part.block), |check| stepping_block(analysis, part.block, check))
                        == Some(own)
                }
            };
        }
        reach
    }

    /// The blocks with some part within reach.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = usize> {
        let by_block = self.parts.chunk_by(|a, b| a.block == b.block);
        by_block.filter(|parts| parts.iter().any(|part| part.is_within)).map(|parts| parts[0].block)
    }

    pub(crate) fn holds(&self, block: usize, span: Span) -> bool {
        self.parts[self.part_at(block, span)].is_within
    }

    pub(crate) fn marks<'a>(
        &self,
        analysis: &'a Analysis,
        is_wanted: impl Fn(&Mark) -> bool,
    ) -> impl Iterator<Item = Mark<'a>> {
        self.blocks()
            .flat_map(move |block| analysis.marks(block, |mark| is_wanted(mark) && self.holds(block, mark.span)))
    }

    fn part_of(&self, block: usize) -> usize {
        self.parts.partition_point(|part| part.block < block)
    }

    fn part_at(&self, block: usize, span: Span) -> usize {
        let has_begun = |part: &Part| (part.block, part.check.map(|check| check.start)) <= (block, Some(span.start));
        let last = self.parts.partition_point(has_begun) - 1;
        if self.parts[last].check.is_some_and(|check| span.start < check.end) { last } else { self.part_of(block) }
    }

    fn ties(&self, analysis: &Analysis) -> UnionFind<usize> {
        let file = self.parts.len();
        let mut ties = UnionFind::new(file + 1);
        for (index, part) in self.parts.iter().enumerate() {
            let (named, uses_file_alphabet): (Vec<usize>, bool) = match part.check {
                None => {
                    let reading = analysis.reading(part.block);
                    let declares = analysis.block(part.block).header().is_none() && reading.has_key(Key::Alphabet);
                    (analysis.dependencies(part.block).collect(), reading.settings.is_inherited || declares)
                }
                Some(check) => {
                    let named = blocks_of_check(analysis, part.block, check);
                    let stands_alone = named.is_empty();
                    (named, stands_alone && analysis.file_settings().alphabet.is_some())
                }
            };
            for other in named.into_iter().map(|block| self.part_of(block)).chain(uses_file_alphabet.then_some(file)) {
                ties.union(index, other);
            }
        }
        ties
    }
}

/// The block whose name the mark is: its own, unless it stands in a run or a derivation.
pub(crate) fn home_of(analysis: &Analysis, mark: &Mark) -> usize {
    let check = analysis.check_statements(mark.block).find(|check| check.touches(mark.span.start));
    check.and_then(|check| stepping_block(analysis, mark.block, check)).unwrap_or(mark.block)
}

/// The subject of the check, if that lists steps with its states or nonterminals.
fn stepping_block(analysis: &Analysis, block: usize, check: Span) -> Option<usize> {
    let text = analysis.block(block).text();
    let line = CheckLine::parse(text, check)
        .ok()
        .filter(|line| matches!(line.claim, Claim::Runs { .. } | Claim::Derives { .. }))?;
    line.subject.map_or_else(|| analysis.operand_block(block, &Operand::Above), |name| analysis.named(name.of(text)))
}

fn blocks_of_check(analysis: &Analysis, block: usize, check: Span) -> Vec<usize> {
    let mentions = &analysis.checks(block).mentions;
    let from_here = &mentions.list[mentions.list.partition_point(|mention| mention.span.start < check.start)..];
    let inside = from_here.iter().take_while(|mention| mention.span.end <= check.end);
    let named =
        inside.filter(|mention| mention.role == Role::Block).map(|mention| analysis.named(mentions.name(mention)));
    let has_subject = CheckLine::parse(analysis.block(block).text(), check).is_ok_and(|check| check.subject.is_some());
    let above = if has_subject { None } else { analysis.operand_block(block, &Operand::Above) };
    named.chain([above]).flatten().collect()
}
