//! The formatter. It changes only white space, and the bars of tables.

use kleene_automata::{Budget, Stop};
use kleene_syntax::claim::{CheckLine, Claim};
use kleene_syntax::table::{Row, RowHead, align};
use kleene_syntax::{Block, Braces, Edit, Key, Span, Statement, StatementKind, spacing};

use crate::faults::diagnostic::Code;
use crate::file::analysis::Analysis;
use crate::reading::doubt::quotes::is_in_single_quotes;
use crate::reading::lines::{Lines, Parts};

/// The marks of one row, with any number of spaces between them, push the other rows no further than this.
const WIDEST_MARKS: usize = 16;

impl Analysis {
    /// The edits that tidy the file. A block that cannot be read is left as it is. Fails only if it is cancelled.
    pub fn format(&self, budget: &Budget) -> Result<Vec<Edit>, Stop> {
        let mut edits = Vec::new();
        if self.reading(0).findings.count(Code::ForeignFile) > 0 || !self.conflicts().is_empty() {
            return Ok(edits);
        }
        let line_break = self.tree().line_break();
        for index in self.indices() {
            budget.proceed()?;
            let findings = &self.detailed(index).findings;
            if findings.is_fatal
                && [Code::Syntax, Code::UnknownLayout, Code::Limit].into_iter().any(|code| findings.count(code) > 0)
            {
                continue;
            }
            let (block, start) = (self.block(index), self.tree().block_span(index).start);
            let next_block = self.tree().blocks().get(index + 1).map_or("", |next| next.text());
            let checks = self.checks(index).list.iter().filter(|check| check.scope.alphabet.find(",").is_none());
            let tidy_commas = checks.map(|check| check.line).collect();
            let formatter = Formatter {
                block,
                next_block,
                tidy_commas,
                lines: &self.detailed(index).lines,
                line_break,
                wanted: Vec::new(),
            };
            for (span, text) in formatter.run(start == 0, index + 1 == self.indices().len()) {
                // The parsers do not see markup, so tidy text in its place would lose it.
                if block.has_markup(block.line_at(span.start).to(block.line_at(span.end))) {
                    continue;
                }
                let raw = block.raw_span(span);
                edits.extend((raw.of(block.raw_text()) != text).then(|| Edit::new(raw.shifted(start), text)));
            }
        }
        Ok(edits)
    }
}

/// The keyword, subject, verb and objects of a check, or nothing if it cannot be read.
fn check_parts(text: &str, span: Span) -> Vec<Span> {
    let Ok(CheckLine { keyword, subject, verb, claim, outputs, further, .. }) = CheckLine::parse(text, span) else {
        return Vec::new();
    };
    let objects = match claim {
        Claim::Words { words, .. } | Claim::Distinguishes { words } => words,
        Claim::Compare { operand, .. } if !further.is_empty() => {
            further.into_iter().flat_map(|(sign, _, operand)| [sign, operand]).chain([operand]).collect()
        }
        _ => vec![span.from(verb.end).trimmed(text)],
    };
    let mut parts: Vec<Span> =
        [keyword].into_iter().chain(subject).chain([verb]).chain(objects).chain(outputs).collect();
    parts.sort_unstable();
    parts
}

struct Formatter<'a> {
    block: &'a Block,
    next_block: &'a str,
    /// The checks in which a comma is surely no symbol.
    tidy_commas: Vec<Span>,
    lines: &'a Lines,
    line_break: &'a str,
    /// Spans of the block, each with the text that it should have.
    wanted: Vec<(Span, String)>,
}

impl Formatter<'_> {
    fn run(mut self, is_first: bool, is_last: bool) -> Vec<(Span, String)> {
        let (text, statements) = (self.block.text(), self.block.statements());
        let gap_before = |place: usize| {
            let end = statements.get(place).map_or(text.len() as u32, |statement| statement.span.start);
            Span { start: place.checked_sub(1).map_or(0, |before| statements[before].span.end), end }
        };
        let opens_line = |place: usize| {
            gap_before(place).of(text).contains(['\n', '\r']) || (place == 0 && self.block.starts_line())
        };
        let opens_line: Vec<bool> = (0..statements.len()).map(opens_line).collect();
        let mut indents = vec![""; statements.len() + 1];
        for (place, statement) in statements.iter().enumerate().rev() {
            let shares_line = statements
                .get(place + 1)
                .is_some_and(|next| next.kind == StatementKind::Body && !opens_line[place + 1]);
            let was_indented = gap_before(place).of(text).ends_with([' ', '\t']);
            indents[place] = self.indent(*statement, indents[place + 1], shares_line, was_indented);
        }
        for (place, indent) in indents.into_iter().enumerate() {
            let is_end = place == statements.len();
            let breaks = match (place == 0 && is_first, is_end && is_last) {
                (true, _) => (0, 0),
                (_, true) => (1, 1),
                _ => (0, 3),
            };
            self.gap(gap_before(place), breaks, indent, place == 0 && self.block.starts_line());
        }
        let is_alone = |place: usize| {
            opens_line[place]
                && statements
                    .get(place + 1)
                    .is_none_or(|next| opens_line[place + 1] || next.kind == StatementKind::Comment)
        };
        let mut table = Vec::new();
        for (place, statement) in statements.iter().enumerate() {
            match statement.kind {
                StatementKind::Comment => {}
                StatementKind::Body if matches!(self.lines.at(statement.span), Some(Parts::Row(_) | Parts::Ruled)) => {
                    table.push((statement.span, is_alone(place)))
                }
                _ => self.statement(*statement),
            }
        }
        // After a space, a cell that starts with `#` would be a comment.
        let has_comment_sign = |line: Span| line.of(text).contains("|#") || line.of(text).contains("|//");
        if table.iter().all(|&(line, is_alone)| {
            is_alone && !has_comment_sign(line) && !self.block.has_markup(self.block.line_at(line.start))
        }) {
            self.table(table.into_iter().map(|(span, _)| span).collect());
        }
        self.wanted
    }

    /// `next` is the indentation of the statement below.
    fn indent(&self, statement: Statement, next: &'static str, shares_line: bool, was_indented: bool) -> &'static str {
        let has_header = self.block.header().is_some_and(|header| !header.keyword_span.is_empty());
        let (body, deeper) = if has_header { ("  ", "    ") } else { ("", "  ") };
        let typed = statement.span.of(self.block.text());
        match statement.kind {
            StatementKind::Header => "",
            // In a `.regex` file, what shares an indented line belongs to the block.
            StatementKind::Check => {
                if shares_line && was_indented {
                    body
                } else {
                    ""
                }
            }
            StatementKind::Comment if next.is_empty() && was_indented => body,
            StatementKind::Comment => next,
            StatementKind::Continuation if !typed.starts_with('}') => deeper,
            StatementKind::Body if matches!(self.lines.at(statement.span), Some(Parts::Rule { left: None, .. })) => {
                deeper
            }
            _ => body,
        }
    }

    /// The text between two statements, which keeps its semicolons and a number of line breaks within `allowed`.
    fn gap(&mut self, span: Span, allowed: (usize, usize), indent: &str, starts_line: bool) {
        let typed = span.of(self.block.text());
        let breaks = (typed.matches(['\n', '\r']).count() - typed.matches("\r\n").count()).clamp(allowed.0, allowed.1);
        let semicolon = if typed.contains(';') { ";" } else { "" };
        let is_semicolon_first = (starts_line || breaks > 0) && typed.trim_end_matches([' ', '\t']).ends_with(';');
        let text = match breaks {
            // At the start of a line, what follows it could be a comment, a bullet or LaTeX.
            _ if is_semicolon_first && !self.after(span).is_empty() => return,
            _ if starts_line && breaks == 0 => indent.into(),
            0 if typed.contains(';') => "; ".into(),
            // The space before a comment is the author's own alignment.
            0 => return,
            _ => format!("{semicolon}{}{indent}", self.line_break.repeat(breaks)),
        };
        self.wanted.push((span, text));
    }

    fn after(&self, span: Span) -> &str {
        Some(&self.block.text()[span.end as usize..]).filter(|rest| !rest.is_empty()).unwrap_or(self.next_block)
    }

    /// Fills a gap inside a statement, unless a space there would make a comment of what follows, or hide that the
    /// author meant to quote a sign, as in `','`.
    fn fill(&mut self, gap: Span, text: &str) {
        let opens_comment = self.after(gap).starts_with('#') || self.after(gap).starts_with("//");
        if !opens_comment && !is_in_single_quotes(self.block.text(), gap.start) {
            self.wanted.push((gap, text.into()));
        }
    }

    fn space(&mut self, before: Span, after: Span, text: &str) {
        if !before.is_empty() && !after.is_empty() {
            self.fill(Span { start: before.end, end: after.start }, text);
        }
    }

    /// One space on each side of the sign that stands between `left` and `right`.
    fn around_sign(&mut self, left: Span, right: Span) {
        let sign = Span { start: left.end, end: right.start }.trimmed(self.block.text());
        // A colon hugs its name also in `regex R: = a`, where a space would make a symbol of it.
        let is_colon = sign.of(self.block.text()).split_whitespace().next() == Some(":");
        self.space(left, sign, if is_colon { "" } else { " " });
        self.space(if sign.is_empty() { left } else { sign }, right, " ");
    }

    fn statement(&mut self, Statement { kind, span }: Statement) {
        match (kind, self.block.header()) {
            (StatementKind::Header, Some(header)) => match header.name {
                Some(name) => {
                    self.around_sign(header.keyword_span, name);
                    self.around_sign(name, header.expression);
                }
                None => self.around_sign(header.keyword_span, header.expression),
            },
            (StatementKind::Check, ..) => self.check(span),
            (StatementKind::Body, _) => self.lines.at(span).into_iter().for_each(|parts| self.line(span, parts)),
            _ => {}
        }
    }

    fn line(&mut self, span: Span, parts: &Parts) {
        let text = self.block.text();
        match parts {
            Parts::Key(key) => {
                self.around_sign(key.name, key.values);
                if key.key != Key::Transitions {
                    spacing(text, key.values).for_each(|(gap, text)| self.fill(gap, text));
                }
            }
            Parts::FurtherKey { name, values } => {
                self.around_sign(*name, *values);
                spacing(text, *values).for_each(|(gap, text)| self.fill(gap, text));
            }
            Parts::Values | Parts::Transitions => spacing(text, span).for_each(|(gap, text)| self.fill(gap, text)),
            Parts::Rule { left, alternatives } => {
                let sides: Vec<Span> = left.iter().chain(alternatives).copied().collect();
                if left.is_none() {
                    self.around_sign(Span::at(span.start), sides[0]);
                }
                sides.windows(2).for_each(|pair| self.around_sign(pair[0], pair[1]));
            }
            Parts::Grading(line) => self.around_sign(line.name, line.value),
            Parts::Equation { left, right } => self.around_sign(*left, *right),
            Parts::Row(_) | Parts::Ruled | Parts::SeveralRules => {}
        }
    }

    fn check(&mut self, span: Span) {
        let (text, first) = (self.block.text(), self.wanted.len());
        let parts = check_parts(text, span);
        for pair in parts.windows(2) {
            match (Span { start: pair[0].end, end: pair[1].start }).of(self.block.text()).trim() {
                "" => self.space(pair[0], pair[1], " "),
                "->" => self.space(pair[0], pair[1], " -> "),
                "," if self.tidy_commas.binary_search(&span).is_ok() => self.space(pair[0], pair[1], ", "),
                _ => {}
            }
        }
        // A space can make a verb of a word, as in `check is=a`.
        let within = |gap: Span| Span { start: gap.start - span.start, end: gap.end - span.start };
        let edits: Vec<Edit> = self.wanted[first..].iter().map(|(gap, new)| Edit::new(within(*gap), new)).collect();
        let tidy = Edit::apply_all(span.of(text), &edits);
        let read_back = check_parts(&tidy, Span::new(0, tidy.len()));
        if !read_back.iter().map(|part| part.of(&tidy)).eq(parts.iter().map(|part| part.of(text))) {
            self.wanted.truncate(first);
        }
    }

    fn table(&mut self, lines: Vec<Span>) {
        let (block, text) = (self.block, self.block.text());
        let typed = |span: Span| block.raw_span(span).of(block.raw_text());
        let row = |&line: &Span| if let Some(Parts::Row(row)) = self.lines.at(line) { Some(row) } else { None };
        let rows: Vec<Option<&Row>> = lines.iter().map(row).collect();
        // Ruled lines take their widths from the cells.
        if rows.iter().all(Option::is_none) {
            return;
        }
        // The marks of a state are set apart, so that the names line up.
        let split = |cell: Span| {
            let name = RowHead::parse(text, cell, Braces::Name).map_or(cell.start, |head| head.state.span.start);
            (typed(cell.until(name).trimmed(text)), typed(cell.from(name)))
        };
        let heads = || rows.iter().flatten().skip(1).filter_map(|row| row.cells.first());
        let widths = heads().map(|&cell| split(cell).0.chars().count());
        let width = widths.max().unwrap_or(0).min(WIDEST_MARKS);
        let has_bare_rows = rows.iter().flatten().nth(1).is_some_and(|row| !row.has_left_bar);
        let mut is_head = true;
        let mut cells = |row: &Row| {
            let mut cells: Vec<String> = row.cells.iter().map(|&cell| typed(cell).to_owned()).collect();
            match (std::mem::take(&mut is_head), row.cells.first().filter(|cell| !cell.is_empty())) {
                (true, Some(_)) if row.has_left_bar && has_bare_rows => cells.insert(0, String::new()),
                (false, Some(&cell)) if width > 0 => cells[0] = format!("{:>width$} {}", split(cell).0, split(cell).1),
                _ => {}
            }
            cells
        };
        let table: Vec<Option<Vec<String>>> = rows.iter().map(|row| row.map(&mut cells)).collect();
        self.wanted.extend(lines.into_iter().zip(align(&table)));
    }
}
