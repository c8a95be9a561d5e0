use std::ops::Range;

/// A range of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// From `start` up to `end`, which must both fit in 32 bits.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The empty span at `offset`.
    pub fn at(offset: u32) -> Self {
        Self { start: offset, end: offset }
    }

    /// The same bytes, as an index into a text.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The length in bytes, not in characters.
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    /// Whether it is only a place between two bytes.
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The part of `text` that this span covers.
    #[inline]
    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// What is left of this span from `offset` on.
    pub fn from(self, offset: u32) -> Self {
        Self { start: offset, end: self.end }
    }

    /// What this span holds before `offset`.
    pub fn until(self, offset: u32) -> Self {
        Self { start: self.start, end: offset }
    }

    /// The same length, `by` bytes later: from a place in a block to one in its file, say.
    pub fn shifted(self, by: u32) -> Self {
        Self { start: self.start + by, end: self.end + by }
    }

    /// Whether `offset` is inside, or at either end, as a cursor is.
    pub fn touches(self, offset: u32) -> bool {
        self.start <= offset && offset <= self.end
    }

    /// Whether the two share a byte or an end.
    pub fn meets(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }

    /// This span without the white space that `text` has at its ends.
    #[inline]
    pub fn trimmed(self, text: &str) -> Self {
        let rest = self.of(text).trim_ascii_start();
        // Only an end that is no visible ASCII character needs decoding.
        let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
        let rest = if is_visible(rest.as_bytes().first()) { rest } else { rest.trim_start() };
        let start = self.end as usize - rest.len();
        let rest = rest.trim_ascii_end();
        let rest = if is_visible(rest.as_bytes().last()) { rest } else { rest.trim_end() };
        Self::new(start, start + rest.len())
    }
}
