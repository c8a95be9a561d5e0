//! Cuts plain text into statements, and groups them into blocks.

use crate::check::maps_verb;
use crate::claim::is_sequence;
use crate::dialect::Dialect;
use crate::expression::has_set_builder;
use crate::expression::set::find::Counts;
use crate::fast::plain::plain_line;
use crate::grading::GradingLine;
use crate::header::{Header, Keyword, after_keyword, is_body_line};
use crate::key::{Key, KeyForm, KeyLine, first_of_several};
use crate::token::{Kind, tokens};
use crate::words::quoted_len;
use crate::{FileKind, Span, hash_sign, unix_line};

/// What the scanner can tell of a statement without the rest of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementKind {
    /// It opens a block.
    Header,
    /// A key, transition, table row, rule or equation. Which of them depends on the whole block.
    Body,
    /// More values of a key whose brace is still open.
    Continuation,
    /// It starts with `check`.
    Check,
    /// It runs to the end of its line.
    Comment,
    /// Whole lines of plain transitions, right below another such line. Only [`crate::Block::outline`] has these.
    Run,
}

/// A statement or comment, without the white space around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Statement {
    /// What it is.
    pub kind: StatementKind,
    /// It counts from the start of its block.
    pub span: Span,
}

impl Statement {
    /// The lines of a run, or else this statement.
    #[inline]
    pub fn unfolded(self, text: &str) -> impl Iterator<Item = Statement> + Clone {
        let is_run = self.kind == StatementKind::Run;
        let lines = crate::run_transitions(text, if is_run { self.span } else { Span::default() });
        let line = |[source, _, target]: [Span; 3]| Statement { kind: StatementKind::Body, span: source.to(target) };
        (!is_run).then_some(self).into_iter().chain(lines.map(line))
    }
}

/// A block as the scanner finds it. Its spans count from `start`.
pub(crate) struct Scanned {
    pub start: usize,
    pub starts_line: bool,
    pub header: Option<Header>,
    pub statements: Vec<Statement>,
}

/// The first block is always the one before any header, though it may be empty.
pub(crate) fn scan(text: &str, kind: FileKind, dialect: Dialect) -> Vec<Scanned> {
    let first = Scanned { start: 0, starts_line: true, header: None, statements: Vec::new() };
    let mut scanner = Scanner { text, kind, dialect, done: Vec::new(), block: first, line_start: 0, open_braces: 0 };
    while scanner.line_start < text.len() {
        scanner.line_start = scanner.plain_lines().unwrap_or_else(|| scanner.line() + 1);
    }
    scanner.done.push(scanner.block);
    scanner.done
}

struct Scanner<'a> {
    text: &'a str,
    kind: FileKind,
    dialect: Dialect,
    done: Vec<Scanned>,
    block: Scanned,
    line_start: usize,
    /// The braces that a key's values have left open.
    open_braces: usize,
}

/// The bytes at which the scanner has something to decide.
const MATTERS: [bool; 256] = {
    let (mut table, mut index, bytes) = ([false; 256], 0, b"\n\r;#/\"\\{");
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
};

/// Includes the mark that DOS put at the end of a file.
fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0b | 0x0c | 0x1a)
}

impl Scanner<'_> {
    /// Scans the plain transitions that follow, if there are any, and gives the start of the line after them.
    fn plain_lines(&mut self) -> Option<usize> {
        if self.kind == FileKind::Regex || self.open_braces > 0 {
            return None;
        }
        let bytes = self.text.as_bytes();
        let (first, next) = plain_line(bytes, self.line_start)?;
        self.push(StatementKind::Body, first);
        let Some((mut run, mut next)) = plain_line(bytes, next) else { return Some(next) };
        while let Some((line, after)) = plain_line(bytes, next) {
            (run.end, next) = (line.end, after);
        }
        self.push(StatementKind::Run, run);
        Some(next)
    }

    /// Scans one line, and gives the place of its line break.
    fn line(&mut self) -> usize {
        let bytes = self.text.as_bytes();
        let mut start = self.line_start + bytes[self.line_start..].iter().take_while(|&&byte| is_blank(byte)).count();
        if bytes.get(start) == Some(&b'%') {
            return self.comment(start);
        }
        let (mut at, mut has_brace, mut quotes_close) = (start, false, true);
        let (mut line_end, mut counts, first) = (None, Counts::new(&self.text[start..]), start);
        loop {
            let is_pattern = at == start && self.dialect.has_unix && self.starts_pattern(start);
            if is_pattern {
                let line_end = *line_end.get_or_insert_with(|| self.line_end(start));
                at = unix_line::pattern_end(self.text, start, line_end);
            }
            at += bytes[at..].iter().take_while(|&&byte| !MATTERS[byte as usize]).count();
            match bytes[at..] {
                [] | [b'\n' | b'\r', ..] => {
                    self.statement(start, at, has_brace);
                    return at;
                }
                [b';', ..] => {
                    self.statement(start, at, has_brace);
                    start = at + 1;
                }
                [b'#', ..] if self.is_hash_symbol(start, at) => {}
                [b'#', ..] if has_brace && !is_pattern && counts.has(at - first) => {}
                [b'#', ..] | [b'/', b'/', ..] if at == start || is_blank(bytes[at - 1]) => {
                    self.statement(start, at, has_brace);
                    return self.comment(at);
                }
                [b'"', ..] if quotes_close => match quoted_len(&self.text[at..]) {
                    Some(len) => at += len - 1,
                    None => quotes_close = false,
                },
                [b'\\', b'"' | b';' | b'\\', ..] => at += 1,
                [b'{', ..] => has_brace = true,
                _ => {}
            }
            at += 1;
        }
    }

    /// Whether the `#` at `at`, in the statement from `start`, is a symbol of a stack or tape.
    fn is_hash_symbol(&self, start: usize, at: usize) -> bool {
        // A bound, since each `#` of a line asks again.
        const LOOKED_AT: usize = 400;
        let keyword = self.block.header.as_ref().map(|header| header.keyword_span.of(&self.text[self.block.start..]));
        if !keyword.is_some_and(|keyword| ["pda", "tm"].iter().any(|own| own.eq_ignore_ascii_case(keyword))) {
            return false;
        }
        let start = (start.max(at.saturating_sub(LOOKED_AT))..at).find(|&from| self.text.is_char_boundary(from));
        hash_sign::is_symbol(&self.text[start.unwrap_or(at)..at], &self.text[at + 1..])
    }

    fn line_end(&self, start: usize) -> usize {
        let rest = &self.text.as_bytes()[start..];
        start + memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
    }

    /// Whether the statement at `start` ends in an expression of `unix` syntax.
    fn starts_pattern(&self, start: usize) -> bool {
        let (text, piece) = (self.text, unix_line::piece(self.text, start));
        let is_unix = |header: usize| unix_line::own_syntax(text, header, self.kind).unwrap_or(self.dialect.is_unix);
        let is_key = |is_outside: bool| {
            KeyLine::parse(text, piece).is_some_and(|key| !is_outside || key.is_key_among_expressions(text))
        };
        if piece.of(text).starts_with('#') || piece.of(text).starts_with("//") || self.open_braces > 0 {
            return false;
        }
        if let Some(header) = Header::parse(text, piece) {
            return header.keyword == Keyword::Regex && !header.expression.is_empty() && is_unix(start);
        }
        if after_keyword(text, piece, "check").is_some() {
            return self.dialect.is_unix && unix_line::is_comparison(text, piece);
        }
        if self.kind == FileKind::Regex && !self.is_under_header() {
            return self.dialect.is_unix && !is_key(true);
        }
        let awaits_expression = |header: &Header| header.keyword == Keyword::Regex && header.expression.is_empty();
        // The keys of a block are few, and a long broken one must not be searched for each of its lines.
        self.block.header.as_ref().is_some_and(awaits_expression)
            && self.block.statements.len() < 16
            && !is_key(false)
            && is_unix(self.block.start)
    }

    fn comment(&mut self, start: usize) -> usize {
        let end = self.line_end(start);
        self.push(StatementKind::Comment, Span::new(start, end).trimmed(self.text));
        end
    }

    #[inline]
    fn push(&mut self, kind: StatementKind, span: Span) {
        let base = self.block.start as u32;
        self.block.statements.push(Statement { kind, span: Span { start: span.start - base, end: span.end - base } });
    }

    #[inline]
    fn statement(&mut self, mut start: usize, mut end: usize, has_brace: bool) {
        let bytes = self.text.as_bytes();
        while start < end && is_blank(bytes[start]) {
            start += 1;
        }
        while start < end && is_blank(bytes[end - 1]) {
            end -= 1;
        }
        if start == end {
            return;
        }
        let mut span = Span::new(start, end);
        while let Some((first, rest)) = first_of_several(self.text, span).filter(|_| self.may_hold_keys()) {
            self.classify(first);
            span = rest;
        }
        let start = span.start as usize;
        let may_be_keyword =
            matches!(bytes[start] | 0x20, b'c' | b'd' | b'e' | b'g' | b'l' | b'm' | b'n' | b'p' | b'r' | b's' | b't')
                && bytes.get(start + 1).is_some_and(u8::is_ascii_alphabetic);
        let may_open_values = has_brace && bytes[start] != b'{';
        if may_be_keyword || may_open_values || self.open_braces > 0 || self.kind == FileKind::Regex {
            self.classify(span);
        } else {
            self.push(StatementKind::Body, span);
        }
    }

    /// Whether a line here can only be keys if it reads as such, and not as an expression or an equation.
    fn may_hold_keys(&self) -> bool {
        let keyword = self.block.header.as_ref().map(|header| header.keyword);
        (self.kind == FileKind::Fa || self.is_under_header())
            && !matches!(keyword, Some(Keyword::Regex | Keyword::Equations))
    }

    fn classify(&mut self, span: Span) {
        let text = self.text;
        let open_braces = std::mem::take(&mut self.open_braces);
        if Header::parse(text, span).is_some() {
            return self.open_block(span, Header::parse);
        }
        if self.kind == FileKind::Fa
            && Header::further(text, span).is_some()
            && open_braces == 0
            && !self.awaits_words()
        {
            return self.open_block(span, Header::further);
        }
        if Header::of_language(text, span).is_some_and(|header| self.is_language(&header)) {
            return self.open_block(span, Header::of_language);
        }
        let is_check =
            |rest: Span| !is_body_line(text, rest) || maps_verb(text, rest).is_some() || is_sequence(text, rest);
        if after_keyword(text, span, "check").is_some_and(is_check) {
            return self.push(StatementKind::Check, span);
        }
        let key = KeyLine::parse(text, span);
        if open_braces > 0 && key.is_none_or(|key| key.form == KeyForm::Bare) && self.may_be_values(span) {
            self.open_braces = self.braces_left(open_braces, span);
            return self.push(StatementKind::Continuation, span);
        }
        if self.kind == FileKind::Regex && !self.is_under_header() {
            if self.block.header.is_some() && !self.dialect.is_unix && GradingLine::is_unmistakable(text, span) {
                return self.push(StatementKind::Body, span);
            }
            if !key.is_some_and(|key| key.is_key_among_expressions(text)) {
                return self.open_block(span, |text, span| Some(Header::of_expression(text, span)));
            }
            if self.block.header.is_some() {
                self.open_block(span, |_, _| None);
            }
        }
        let holds_equations = self.block.header.as_ref().is_some_and(|header| header.keyword == Keyword::Equations);
        if key.is_some_and(|key| key.key != Key::Transitions && !(holds_equations && key.form == KeyForm::Short)) {
            self.open_braces = self.braces_left(0, span);
        }
        self.push(StatementKind::Body, span);
    }

    /// `language q = a, b` is also a transition, with its target first, and in a `.regex` file it is an expression.
    fn is_language(&self, header: &Header) -> bool {
        let (text, expression) = (self.text, header.expression);
        if has_set_builder(expression.of(text)) {
            return true;
        }
        let is_state = || {
            let own = &text[self.block.start..];
            let is_body = |statement: &&Statement| matches!(statement.kind, StatementKind::Body | StatementKind::Run);
            self.block
                .statements
                .iter()
                .filter(is_body)
                .any(|line| line.span.of(own).contains(header.keyword_span.of(text)))
        };
        let is_transition = || {
            crate::Transition::default().parse(text, header.span, crate::Braces::Set).is_ok()
                && (header.span.start as usize > self.line_start
                    || !header.name.is_some_and(|name| name.of(text).starts_with(char::is_uppercase))
                    || is_state())
        };
        self.kind == FileKind::Fa && !is_transition()
    }

    /// Whether a line of one or two words here is the values of a key above, or the expression of a `regex` header.
    fn awaits_words(&self) -> bool {
        let (text, mut are_values) = (&self.text[self.block.start..], true);
        let is_own = |statement: &&Statement| !matches!(statement.kind, StatementKind::Comment | StatementKind::Check);
        let mut above = self.block.statements.iter().rev().filter(is_own).peekable();
        let is_empty_regex = |header: &Header| header.keyword == Keyword::Regex && header.expression.is_empty();
        if self.block.header.as_ref().is_some_and(is_empty_regex) {
            return above.all(|statement| {
                statement.kind == StatementKind::Header || KeyLine::parse(text, statement.span).is_some()
            });
        }
        while let Some(&Statement { kind, span }) = above.next() {
            match KeyLine::parse(text, span).filter(|_| kind == StatementKind::Body) {
                Some(key) => {
                    return key.key != Key::Transitions
                        && key.values.is_empty()
                        && (are_values || key.form == KeyForm::Section);
                }
                None if kind == StatementKind::Body && Header::further(text, span).is_some() && are_values => {
                    return true;
                }
                None => {}
            }
            // Three words are a transition, except right under a key other than `final`.
            let key_above = above.peek().and_then(|next| KeyLine::parse(text, next.span));
            let most = if key_above.is_some_and(|key| key.key != Key::Final) { usize::MAX } else { 2 };
            are_values &= kind == StatementKind::Body
                && crate::values(text, &[span], crate::Braces::Set).is_ok_and(|atoms| atoms.len() <= most);
        }
        false
    }

    /// A brace that is never closed must not swallow the transitions and definitions below it.
    fn may_be_values(&self, span: Span) -> bool {
        crate::header::definition(self.text, span).is_none()
            && !tokens(self.text, span).any(|token| token.kind == Kind::Arrow || token.is('|'))
    }

    fn braces_left(&self, open: usize, span: Span) -> usize {
        tokens(self.text, span).fold(open, |open, token| match token.kind {
            Kind::Sign('{') => open + 1,
            Kind::Sign('}') => open.saturating_sub(1),
            _ => open,
        })
    }

    /// In a `.regex` file: whether this line is the header's own, or indented under it.
    fn is_under_header(&self) -> bool {
        let has_keyword = self.block.header.as_ref().is_some_and(|header| !header.keyword_span.is_empty());
        has_keyword && (self.block.start >= self.line_start || is_blank(self.text.as_bytes()[self.line_start]))
    }

    fn open_block(&mut self, span: Span, header: impl Fn(&str, Span) -> Option<Header>) {
        let starts_line = self.text.as_bytes()[self.line_start..span.start as usize].iter().all(|&byte| is_blank(byte));
        let start = if starts_line { self.line_start } else { span.start as usize };
        let header = header(&self.text[start..], Span::new(span.start as usize - start, span.end as usize - start));
        let statements =
            header.iter().map(|header| Statement { kind: StatementKind::Header, span: header.span }).collect();
        self.done.push(std::mem::replace(&mut self.block, Scanned { start, starts_line, header, statements }));
    }
}
