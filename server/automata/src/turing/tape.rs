//! One tape and its head.

use std::ops::RangeInclusive;

use super::program::BLANK;
use crate::Symbol;

/// A tape. The head begins at position 0, where the input does.
#[derive(Clone, Debug)]
pub struct Tape {
    pub(super) cells: Vec<Symbol>,
    /// The index in `cells` of position 0.
    origin: usize,
    pub(super) head: usize,
    /// The indices of the first and last cell that the head has been on.
    pub(super) first: usize,
    pub(super) last: usize,
    input: usize,
}

impl Tape {
    pub(super) fn new(input: impl ExactSizeIterator<Item = Symbol>) -> Self {
        let (length, mut cells) = (input.len(), Vec::with_capacity(input.len() + 3));
        cells.push(BLANK);
        cells.extend(input.chain([BLANK; 2]));
        Self { cells, origin: 1, head: 1, first: 1, last: 1, input: length }
    }

    fn position(&self, index: usize) -> i64 {
        index as i64 - self.origin as i64
    }

    /// The position of the head.
    pub fn head(&self) -> i64 {
        self.position(self.head)
    }

    /// The symbol at any position.
    pub fn get(&self, position: i64) -> Symbol {
        let index = usize::try_from(position + self.origin as i64);
        index.ok().and_then(|index| self.cells.get(index)).copied().unwrap_or(BLANK)
    }

    /// The positions that the input had or the head has been on. All others are blank.
    pub fn used(&self) -> RangeInclusive<i64> {
        self.position(self.first)..=self.position(self.last).max(self.input as i64 - 1)
    }

    /// The position of the first symbol that is not blank, and the symbols from there to the last such.
    pub fn written(&self) -> (i64, &[Symbol]) {
        let used = self.slice(self.used());
        let start = used.iter().position(|&symbol| symbol != BLANK);
        let end = used.iter().rposition(|&symbol| symbol != BLANK);
        start
            .zip(end)
            .map_or((self.head(), &[]), |(start, end)| (self.position(self.first + start), &used[start..=end]))
    }

    /// The positions must be in use.
    pub(super) fn slice(&self, positions: RangeInclusive<i64>) -> &[Symbol] {
        let index = |position: i64| (position + self.origin as i64) as usize;
        &self.cells[index(*positions.start())..=index(*positions.end())]
    }

    /// How many cells from position 0 on the head has seen.
    pub(super) fn seen(&self) -> usize {
        self.last + 1 - self.origin
    }

    /// How many cells are in use beside those of the input.
    pub(super) fn growth(&self) -> usize {
        self.origin - self.first + self.seen().saturating_sub(self.input)
    }

    #[inline]
    pub(super) fn symbol(&self) -> Symbol {
        self.cells[self.head]
    }

    /// Follows a head that has just left the cells that it has been on. One more cell is kept on either side.
    pub(super) fn extend(&mut self, is_one_way: bool) {
        if self.head > self.last {
            self.last = self.head;
            if self.last + 1 == self.cells.len() {
                self.cells.push(BLANK);
            }
        } else if is_one_way {
            self.head = self.first;
        } else {
            self.first = self.head;
            if self.first == 0 {
                let added = self.cells.len() / 2;
                self.cells.splice(..0, std::iter::repeat_n(BLANK, added));
                [&mut self.origin, &mut self.head, &mut self.first, &mut self.last]
                    .into_iter()
                    .for_each(|i| *i += added);
            }
        }
    }
}
