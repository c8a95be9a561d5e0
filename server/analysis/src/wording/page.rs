//! A page of worked steps, before it is Markdown or LaTeX. All its text is in the notation of [`crate::wording::markup`].

use kleene_formats::export::Format;

use crate::object::drawn::Drawn;
use crate::wording::pictures::Painter;

/// The most rows, items or lines that one table or list shows.
pub(crate) const MOST_ROWS: usize = 150;
/// The most columns that a table shows.
pub(crate) const MOST_COLUMNS: usize = 40;
/// Past this many bytes, the steps that are left go.
const MOST_BYTES: usize = 400_000;

#[derive(Debug)]
pub(crate) enum Block {
    Section(String),
    Subsection(String),
    Paragraph(String),
    List(Vec<String>),
    /// Formulas, aligned at a sign such as `=` that starts the second of each pair.
    Aligned(Vec<(String, String)>),
    Table(Table),
    /// In the format of the page's painter.
    Picture(String),
}

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) head: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
}

#[derive(Debug)]
pub(crate) struct Page {
    pub(crate) title: String,
    pub(crate) blocks: Vec<Block>,
    pub(crate) painter: Painter,
    bytes: usize,
    is_full: bool,
}

impl Page {
    pub(crate) fn new(title: String, painter: Painter) -> Self {
        Self { title, blocks: Vec::new(), painter, bytes: 0, is_full: false }
    }

    /// Whether more steps would be thrown away.
    pub(crate) fn is_full(&self) -> bool {
        self.is_full
    }

    /// Makes room for the result, however long the steps were.
    pub(crate) fn reopen(&mut self) {
        (self.bytes, self.is_full) = (0, false);
        self.painter.allow_one_more();
    }

    fn push(&mut self, block: Block, bytes: usize) {
        if self.is_full {
            return;
        }
        self.blocks.push(block);
        self.bytes += bytes;
        if self.bytes > MOST_BYTES {
            self.blocks.push(Block::Paragraph("The steps are cut here, as they are too long to read.".into()));
            self.is_full = true;
        }
    }

    pub(crate) fn section(&mut self, title: impl Into<String>) {
        self.push(Block::Section(title.into()), 0);
    }

    pub(crate) fn subsection(&mut self, title: impl Into<String>) {
        self.push(Block::Subsection(title.into()), 0);
    }

    pub(crate) fn say(&mut self, text: impl Into<String>) {
        let text = text.into();
        let bytes = text.len();
        self.push(Block::Paragraph(text), bytes);
    }

    /// Adds its diagram, unless that is too large to read.
    pub(crate) fn picture(&mut self, what: &Drawn) {
        if let Some(picture) = (!self.is_full).then(|| self.painter.paint(what)).flatten() {
            self.push(Block::Picture(picture), 0);
        }
    }

    /// Adds what `draw` gives for the format of the page's pictures, if it has any.
    pub(crate) fn captioned(&mut self, caption: &str, draw: impl FnOnce(Format) -> Option<String>) {
        if let Some(picture) = self.painter.format.and_then(draw) {
            self.say(caption);
            self.push(Block::Picture(picture), 0);
        }
    }

    pub(crate) fn list(&mut self, items: impl IntoIterator<Item = String>) {
        self.push_rows(items, String::len, Block::List);
    }

    /// Each pair is a left side, and a sign with its right side, both without `$`.
    pub(crate) fn aligned(&mut self, lines: impl IntoIterator<Item = (String, String)>) {
        self.push_rows(lines, |(left, right)| left.len() + right.len(), Block::Aligned);
    }

    /// Rows are taken only as far as they are shown. A row may be shorter than the head.
    pub(crate) fn table<Cell: Into<String>>(
        &mut self,
        head: impl IntoIterator<Item = Cell>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let mut head: Vec<String> = head.into_iter().take(MOST_COLUMNS + 1).map(Into::into).collect();
        let is_too_wide = head.len() > MOST_COLUMNS;
        head.truncate(MOST_COLUMNS);
        let width = head.len();
        let rows = rows.into_iter().map(|mut row| {
            row.resize(width, String::new());
            row
        });
        self.push_rows(
            rows,
            |row| row.iter().map(|cell| cell.len() + 4).sum(),
            |rows| Block::Table(Table { head, rows }),
        );
        if is_too_wide {
            self.say(format!("The table is cut after {MOST_COLUMNS} columns, as it is too wide to read."));
        }
    }

    fn push_rows<Row>(
        &mut self,
        rows: impl IntoIterator<Item = Row>,
        size: impl Fn(&Row) -> usize,
        block: impl FnOnce(Vec<Row>) -> Block,
    ) {
        if self.is_full {
            return;
        }
        let (mut rows, mut kept, mut bytes) = (rows.into_iter(), Vec::new(), 0);
        while kept.len() < MOST_ROWS
            && bytes < MOST_BYTES / 4
            && let Some(row) = rows.next()
        {
            bytes += size(&row);
            kept.push(row);
        }
        let count = kept.len();
        if count > 0 {
            self.push(block(kept), bytes);
        }
        if rows.next().is_some() {
            self.say(format!("This is cut after {count} lines, as it is too long to read."));
        }
    }

    /// Adds a last line if some formula was cut.
    pub(crate) fn finish(&mut self) {
        let is_cut = |text: &String| text.contains('…');
        let has_cut = self.blocks.iter().any(|block| match block {
            Block::Section(text) | Block::Subsection(text) | Block::Paragraph(text) => is_cut(text),
            Block::List(items) => items.iter().any(is_cut),
            Block::Aligned(lines) => lines.iter().any(|(left, right)| is_cut(left) || is_cut(right)),
            Block::Table(table) => table.rows.iter().flatten().any(is_cut),
            Block::Picture(_) => false,
        });
        if has_cut {
            let remark =
                "What ends in $…$ is cut, as it is too long to read. The conversion itself gives the whole result.";
            self.blocks.push(Block::Paragraph(remark.into()));
        }
    }

    /// Says so if a construction took `count` more steps than were kept.
    pub(crate) fn cut(&mut self, count: usize) {
        if count > 0 {
            self.say(format!("The steps are cut here, as they are too long to read; {count} more follow."));
        }
    }
}
