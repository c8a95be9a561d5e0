use std::sync::{Arc, OnceLock};

use crate::dialect::{self, Dialect};
use crate::fold::{Folded, fold};
use crate::scan::{Statement, scan};
use crate::{FileKind, Header, Span, markup};

/// The text of one parse, which its blocks share.
#[derive(Debug)]
struct Source {
    raw: String,
    /// Each is made from the one before it: first the plain characters, and then the text without each kind of markup.
    layers: Vec<Folded>,
    first_markup: usize,
}

impl Source {
    fn new(raw: String, kind: FileKind, dialect: Dialect) -> Self {
        let mut layers = Vec::from_iter(fold(&raw));
        let first_markup = layers.len();
        layers.extend(markup::layers(layers.last().map_or(&raw, |layer| &layer.text), kind, dialect));
        Self { raw, layers, first_markup }
    }

    fn plain(&self) -> &str {
        self.layers.last().map_or(&self.raw, |layer| &layer.text)
    }

    /// After any markup that stands at `offset`.
    fn raw_start(&self, offset: u32) -> u32 {
        self.layers.iter().rfold(offset, |offset, layer| layer.raw_start(offset))
    }

    /// Before any markup that stands at `offset`.
    fn raw_end(&self, offset: u32) -> u32 {
        self.layers.iter().rfold(offset, |offset, layer| layer.raw_end(offset))
    }

    fn has_markup(&self, mut span: Span) -> bool {
        self.layers[self.first_markup..].iter().rev().any(|layer| {
            let is_changed = layer.changes_within(span);
            span = Span { start: layer.raw_end(span.start), end: layer.raw_start(span.end) };
            is_changed
        })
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
    /// Whether it has markup, or some stands right beside it.
    pub(crate) has_markup: bool,
    /// What its own `syntax` key says.
    pub(crate) is_unix: Option<bool>,
    header: Option<Header>,
    outline: Vec<Statement>,
    /// Built when it is first asked for, which a conversion in the terminal never does.
    statements: OnceLock<Vec<Statement>>,
    declared_signs: OnceLock<u128>,
}

impl Block {
    pub(crate) fn parse_all(raw: String, kind: FileKind, dialect: Dialect) -> Vec<Self> {
        let source = Arc::new(Source::new(raw, kind, dialect));
        let mut blocks = Vec::new();
        let (mut raw_end, mut plain_end) = (source.raw.len(), source.plain().len());
        for scanned in scan(source.plain(), kind, dialect).into_iter().rev() {
            let (raw_start, plain) =
                (source.raw_end(scanned.start as u32) as usize, Span::new(scanned.start, plain_end));
            blocks.push(Self {
                source: source.clone(),
                raw: Span::new(raw_start, raw_end),
                plain,
                starts_line: scanned.starts_line,
                has_markup: source.has_markup(plain),
                is_unix: dialect::is_unix(plain.of(source.plain()), &scanned.statements),
                header: scanned.header,
                outline: scanned.statements,
                statements: OnceLock::new(),
                declared_signs: OnceLock::new(),
            });
            (raw_end, plain_end) = (raw_start, scanned.start);
        }
        blocks.reverse();
        blocks
    }

    /// The blocks of a whole file, and the dialect that it turned out to have.
    pub(crate) fn parse_file(raw: String, kind: FileKind) -> (Vec<Self>, Dialect) {
        let blocks = Self::parse_all(raw, kind, Dialect::default());
        match Dialect::of(blocks.iter()) {
            dialect if dialect == Dialect::default() => (blocks, dialect),
            dialect => (Self::parse_all(blocks[0].source.raw.clone(), kind, dialect), dialect),
        }
    }

    pub(crate) fn declared_signs(&self) -> u128 {
        *self.declared_signs.get_or_init(|| dialect::declared_signs(self.text(), &self.outline))
    }

    /// The text as the parsers see it, with curly quotes and the like made plain, and without markup.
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

    /// `None` for text outside blocks.
    pub fn header(&self) -> Option<&Header> {
        self.header.as_ref()
    }

    /// The keyword of its header, in small letters.
    pub fn keyword(&self) -> Option<&'static str> {
        let header = self.header.as_ref()?;
        let is_typed = |keyword: &&str| keyword.eq_ignore_ascii_case(header.keyword_span.of(self.text()));
        Some(crate::header::FURTHER_KEYWORDS.into_iter().find(is_typed).unwrap_or(header.keyword.as_str()))
    }

    /// The name in its header.
    pub fn name(&self) -> Option<&str> {
        Some(self.header.as_ref()?.name?.of(self.text()))
    }

    /// Every statement and comment, in the order of the text. The first call takes linear time.
    pub fn statements(&self) -> &[Statement] {
        self.statements
            .get_or_init(|| self.outline.iter().flat_map(|statement| statement.unfolded(self.text())).collect())
    }

    /// The statements, with most plain transitions left in runs.
    pub fn outline(&self) -> &[Statement] {
        &self.outline
    }

    /// Where a span of [`Block::text`] lies in [`Block::raw_text`], without the markup around it.
    pub fn raw_span(&self, span: Span) -> Span {
        if self.source.layers.is_empty() {
            return span;
        }
        let start = self.within(self.source.raw_start(self.plain.start + span.start));
        Span { start, end: self.within(self.source.raw_end(self.plain.start + span.end)).max(start) }
    }

    /// The same for a span that is replaced by whole lines: an end that is the end of a line takes in the markup there,
    /// and the lines beyond it that hold nothing else, such as `\end{tabular}`.
    #[doc(hidden)]
    pub fn raw_lines(&self, span: Span) -> Span {
        let (text, raw, inner) = (self.text(), self.raw_text(), self.raw_span(span));
        if !self.has_markup {
            return inner;
        }
        let (before, after) = (text[..span.start as usize].trim_end(), text[span.end as usize..].trim_start());
        let (above, below) =
            (Span::new(before.len(), span.start as usize), Span::new(span.end as usize, text.len() - after.len()));
        let line_break = |gap: Span| gap.of(text).find(['\n', '\r']).map(|at| gap.start + at as u32);
        let last_break = |gap: Span| gap.of(text).rfind(['\n', '\r']).map(|at| gap.start + at as u32);
        let start = line_break(above).or(before.is_empty().then_some(0)).map(|plain| {
            let from = self.within(if before.is_empty() { 0 } else { self.source.raw_start(self.plain.start + plain) });
            Span { start: from.min(inner.start), end: inner.start }.trimmed(raw).start
        });
        let end = after.is_empty().then_some(raw.len() as u32);
        let end =
            end.or_else(|| last_break(below).map(|plain| self.within(self.source.raw_start(self.plain.start + plain))));
        let end =
            end.map(|end| inner.end + raw[inner.end as usize..end.max(inner.end) as usize].trim_end().len() as u32);
        match (start, end) {
            (Some(start), _) if span.is_empty() => Span::at(start),
            (_, Some(end)) if span.is_empty() => Span::at(end),
            _ => Span { start: start.unwrap_or(inner.start), end: end.unwrap_or(inner.end) },
        }
    }

    /// Whether Markdown or LaTeX was taken off this span of [`Block::text`], or off one of its ends.
    #[doc(hidden)]
    pub fn has_markup(&self, span: Span) -> bool {
        self.has_markup && self.source.has_markup(span.shifted(self.plain.start))
    }

    fn within(&self, raw: u32) -> u32 {
        raw.clamp(self.raw.start, self.raw.end) - self.raw.start
    }

    /// Where an offset into [`Block::raw_text`] lies in [`Block::text`].
    pub(crate) fn plain_offset(&self, raw: u32) -> u32 {
        let plain = self.source.layers.iter().fold(self.raw.start + raw, |offset, layer| layer.plain_offset(offset));
        plain.clamp(self.plain.start, self.plain.end) - self.plain.start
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
            && (!(self.has_markup || other.has_markup) || self.text() == other.text())
    }
}
