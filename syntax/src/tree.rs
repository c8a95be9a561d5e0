use std::ops::Range;
use std::sync::Arc;

use ropey::Rope;

use crate::dialect::Dialect;
use crate::{Block, Span};

/// The two file types, which differ only outside blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A `.fa` file: automata, grammars and the like.
    Fa,
    /// A `.regex` file, where a line outside a block is an expression.
    Regex,
}

/// A file as blocks that together hold its every byte. Cloning it is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    kind: FileKind,
    dialect: Dialect,
    /// Never empty: the first block is the text before the first header.
    blocks: Arc<Vec<Arc<Block>>>,
    /// Where each block starts, and then where the file ends.
    starts: Arc<Vec<u32>>,
}

impl Tree {
    /// Linear in the text, which it keeps without a copy.
    pub fn parse(text: String, kind: FileKind) -> Self {
        let (blocks, dialect) = Block::parse_file(text, kind);
        let blocks: Vec<_> = blocks.into_iter().map(Arc::new).collect();
        let starts = std::iter::once(0).chain(ends(0, &blocks)).collect();
        Self { kind, dialect, blocks: Arc::new(blocks), starts: Arc::new(starts) }
    }

    /// The type of file that it was parsed as.
    pub fn kind(&self) -> FileKind {
        self.kind
    }

    /// The length of the file in bytes.
    pub fn len(&self) -> usize {
        self.starts[self.blocks.len()] as usize
    }

    /// Whether the file has no byte. It has one block even then.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// An edit keeps the same `Arc` for each block that it leaves unchanged.
    pub fn blocks(&self) -> &[Arc<Block>] {
        &self.blocks
    }

    /// Where the block at `index` lies in the file. Spans inside a block count from this start.
    pub fn block_span(&self, index: usize) -> Span {
        Span { start: self.starts[index], end: self.starts[index + 1] }
    }

    /// The index of the block that holds `offset`, or of the last one.
    pub fn block_at(&self, offset: u32) -> usize {
        self.starts[..self.blocks.len()].partition_point(|&start| start <= offset) - 1
    }

    /// Where a span inside a block lies in the file.
    pub fn absolute(&self, index: usize, span: Span) -> Span {
        self.blocks[index].raw_span(span).shifted(self.starts[index])
    }

    /// Where an offset into the file lies in a block.
    pub fn relative(&self, index: usize, offset: u32) -> u32 {
        let span = self.block_span(index);
        self.blocks[index].plain_offset(offset.clamp(span.start, span.end) - span.start)
    }

    /// A part of the file, as it was typed.
    pub fn text(&self, span: Span) -> String {
        let pieces = (self.block_at(span.start)..=self.block_at(span.end)).map(|index| {
            let block = self.block_span(index);
            let within = |offset: u32| (offset.clamp(block.start, block.end) - block.start) as usize;
            &self.blocks[index].raw_text()[within(span.start)..within(span.end)]
        });
        pieces.collect()
    }

    /// The file's first line break, or `\n`. Blank lines at the top count last, since formatting removes them.
    pub fn line_break(&self) -> &'static str {
        let first_in = |text: &str| {
            let bytes = text.as_bytes();
            Some(match bytes[memchr::memchr2(b'\n', b'\r', bytes)?..] {
                [b'\r', b'\n', ..] => "\r\n",
                [b'\r', ..] => "\r",
                _ => "\n",
            })
        };
        let texts = || self.blocks.iter().map(|block| block.raw_text());
        let is_blank = |c: char| c.is_whitespace() || matches!(c, ';' | '\u{feff}');
        let found = texts().find_map(|text| first_in(text.trim_start_matches(is_blank)));
        found.or_else(|| texts().find_map(first_in)).unwrap_or("\n")
    }

    /// The tree in which one block is typed as `raw`. `None` unless that text is one block.
    #[doc(hidden)]
    pub fn with_block(&self, index: usize, raw: String) -> Option<Self> {
        let mut fresh = Block::parse_all(raw, self.kind, self.dialect);
        fresh.retain(|block| !block.raw_text().is_empty());
        (fresh.len() == 1).then(|| self.spliced(index..index + 1, fresh))
    }

    /// The tree of `rope`, which is this tree's text with `inserted` bytes in the place of `removed`.
    ///
    /// A file with a dialect is parsed whole, since any line may change that. Its unchanged blocks are still kept.
    pub(crate) fn edited(&self, rope: &Rope, removed: Range<usize>, inserted: usize) -> Self {
        let local = (self.dialect == Dialect::default()).then(|| self.edited_locally(rope, removed, inserted));
        local.filter(|tree| Dialect::of(tree.blocks.iter().map(|block| &**block)) == self.dialect).unwrap_or_else(
            || {
                let (blocks, dialect) = Block::parse_file(rope.to_string(), self.kind);
                Self { dialect, ..self.spliced(0..self.blocks.len(), blocks) }
            },
        )
    }

    /// A block that starts a line is read the same whatever came before. So this parses from the last such block
    /// whose first line lies before the edit, up to the first one after it that still starts where it did.
    fn edited_locally(&self, rope: &Rope, removed: Range<usize>, inserted: usize) -> Self {
        let first_line_end = |index: usize| {
            let bytes = self.blocks[index].raw_text().as_bytes();
            self.starts[index] as usize + memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len())
        };
        let is_before_edit = |index: usize| {
            let end = first_line_end(index);
            self.blocks[index].starts_line && end < removed.start && end < self.starts[index + 1] as usize
        };
        let first = (1..=self.block_at(removed.start as u32)).rfind(|&index| is_before_edit(index)).unwrap_or(0);
        let from = self.starts[first] as usize;
        let moved = |offset: usize| offset - removed.len() + inserted;
        let mut reach = self.block_at(removed.end as u32) + 1;
        loop {
            let next = (reach..self.blocks.len()).find(|&index| self.blocks[index].starts_line);
            let to = next.map_or(rope.len_bytes(), |next| moved(first_line_end(next)));
            let mut fresh = Block::parse_all(rope.byte_slice(from..to).to_string(), self.kind, self.dialect);
            if first > 0 && fresh[0].raw_text().is_empty() {
                fresh.remove(0);
            }
            let Some(next) = next else { return self.spliced(first..self.blocks.len(), fresh) };
            let is_in_step = fresh.len() > 1
                && fresh.pop().is_some_and(|last| to - last.raw_text().len() == moved(self.starts[next] as usize));
            if is_in_step {
                return self.spliced(first..next, fresh);
            }
            reach = next + (next - first);
        }
    }

    fn spliced(&self, replaced: Range<usize>, fresh: Vec<Block>) -> Self {
        let old = &self.blocks[replaced.clone()];
        let count = fresh.len();
        let fresh: Vec<Arc<Block>> = (fresh.into_iter().enumerate())
            .map(|(index, block)| {
                let from_end = (index + old.len()).checked_sub(count).and_then(|index| old.get(index));
                let same = old.get(index).into_iter().chain(from_end).find(|old| ***old == block);
                same.cloned().unwrap_or_else(|| Arc::new(block))
            })
            .collect();
        let mut starts = self.starts[..=replaced.start].to_vec();
        starts.extend(ends(self.starts[replaced.start], &fresh));
        let (old_end, new_end) = (self.starts[replaced.end], starts[starts.len() - 1]);
        starts.extend(self.starts[replaced.end + 1..].iter().map(|start| start - old_end + new_end));
        let blocks = [&self.blocks[..replaced.start], &fresh, &self.blocks[replaced.end..]].concat();
        Self { kind: self.kind, dialect: self.dialect, blocks: Arc::new(blocks), starts: Arc::new(starts) }
    }
}

fn ends(start: u32, blocks: &[Arc<Block>]) -> impl Iterator<Item = u32> {
    blocks.iter().scan(start, |end, block| {
        *end += block.raw_text().len() as u32;
        Some(*end)
    })
}
