//! Finds where the statements and comments of a line begin and end.

use super::{Scanner, StatementKind, is_blank};
use crate::expression::set::find::Counts;
use crate::fast::plain::plain_line;
use crate::header::{Header, Keyword, after_keyword};
use crate::key::KeyLine;
use crate::words::quoted_len;
use crate::{FileKind, Span, hash_sign, unix_line};

/// The bytes at which the scanner has something to decide.
const MATTERS: [bool; 256] = {
    let (mut table, mut index, bytes) = ([false; 256], 0, b"\n\r;#/\"\\{");
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
};

impl Scanner<'_> {
    /// Scans the plain transitions that follow, if there are any, and gives the start of the line after them.
    pub(super) fn plain_lines(&mut self) -> Option<usize> {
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
    pub(super) fn line(&mut self) -> usize {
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
}
