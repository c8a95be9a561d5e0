use std::sync::{Arc, OnceLock};

use crate::fold::{Folded, fold};
use crate::scan::{Statement, scan};
use crate::{FileKind, Header, Span};

/// The text of one parse, which its blocks share.
#[derive(Debug)]
struct Source {
    raw: String,
    folded: Option<Folded>,
}

impl Source {
    fn plain(&self) -> &str {
        self.folded.as_ref().map_or(&self.raw, |folded| &folded.text)
    }
}

/// The text from one header to the next, or outside all blocks.
///
/// Spans in a block count from its start in [`Block::text`], so an edit elsewhere leaves it as it is.
#[derive(Debug)]
pub struct Block {
    source: Arc<Source>,
    raw: Span,
    plain: Span,
    pub(crate) starts_line: bool,
    header: Option<Header>,
    outline: Vec<Statement>,
    /// Built when it is first asked for, which a conversion in the terminal never does.
    statements: OnceLock<Vec<Statement>>,
}

impl Block {
    pub(crate) fn parse_all(raw: String, kind: FileKind) -> Vec<Self> {
        let source = Arc::new(Source { folded: fold(&raw), raw });
        let mut blocks = Vec::new();
        let (mut raw_end, mut plain_end) = (source.raw.len(), source.plain().len());
        for scanned in scan(source.plain(), kind).into_iter().rev() {
            let raw_start =
                source.folded.as_ref().map_or(scanned.start, |folded| folded.raw_end(scanned.start as u32) as usize);
            blocks.push(Self {
                source: source.clone(),
                raw: Span::new(raw_start, raw_end),
                plain: Span::new(scanned.start, plain_end),
                starts_line: scanned.starts_line,
                header: scanned.header,
                outline: scanned.statements,
                statements: OnceLock::new(),
            });
            (raw_end, plain_end) = (raw_start, scanned.start);
        }
        blocks.reverse();
        blocks
    }

    /// The text as the parsers see it, with curly quotes and the like made plain.
    pub fn text(&self) -> &str {
        self.plain.of(self.source.plain())
    }

    /// The text as it was typed.
    pub fn raw_text(&self) -> &str {
        self.raw.of(&self.source.raw)
    }

    /// False where a `;` stands before it.
    pub fn starts_line(&self) -> bool {
        self.starts_line
    }

    pub fn header(&self) -> Option<&Header> {
        self.header.as_ref()
    }

    pub fn name(&self) -> Option<&str> {
        Some(self.header.as_ref()?.name?.of(self.text()))
    }

    pub fn statements(&self) -> &[Statement] {
        self.statements
            .get_or_init(|| self.outline.iter().flat_map(|statement| statement.unfolded(self.text())).collect())
    }

    /// The statements, with most plain transitions left in runs.
    pub fn outline(&self) -> &[Statement] {
        &self.outline
    }

    /// Where a span of [`Block::text`] lies in [`Block::raw_text`].
    pub fn raw_span(&self, span: Span) -> Span {
        let Some(folded) = &self.source.folded else { return span };
        let within = |offset: u32| offset.clamp(self.raw.start, self.raw.end) - self.raw.start;
        let start = within(folded.raw_start(self.plain.start + span.start));
        Span { start, end: within(folded.raw_end(self.plain.start + span.end)).max(start) }
    }

    /// Where an offset into [`Block::raw_text`] lies in [`Block::text`].
    pub(crate) fn plain_offset(&self, raw: u32) -> u32 {
        let plain = self
            .source
            .folded
            .as_ref()
            .map_or(raw, |folded| folded.plain_offset(self.raw.start + raw) - self.plain.start);
        plain.min(self.plain.len() as u32)
    }

    /// The line that holds `offset`, as far as it lies in this block, without its line break.
    pub fn line_at(&self, offset: u32) -> Span {
        let (before, after) = self.text().as_bytes().split_at(offset as usize);
        let start = memchr::memrchr2(b'\n', b'\r', before).map_or(0, |at| at + 1);
        Span::new(start, before.len() + memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len()))
    }
}

impl PartialEq for Block {
    fn eq(&self, other: &Self) -> bool {
        (self.raw_text(), self.starts_line, &self.header, &self.outline)
            == (other.raw_text(), other.starts_line, &other.header, &other.outline)
    }
}
