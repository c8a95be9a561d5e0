//! Tells what kind a statement is, and whether it opens a block.

use super::{Scanned, Scanner, Statement, StatementKind, is_blank};
use crate::check::maps_verb;
use crate::claim::is_sequence;
use crate::expression::has_set_builder;
use crate::grading::GradingLine;
use crate::header::{Header, Keyword, after_keyword, is_body_line};
use crate::key::{Key, KeyForm, KeyLine, first_of_several};
use crate::token::{Kind, tokens};
use crate::{FileKind, Span};

impl Scanner<'_> {
    #[inline]
    pub(super) fn statement(&mut self, mut start: usize, mut end: usize, has_brace: bool) {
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
                && (self.is_further_in_than_block(header.span)
                    || !header.name.is_some_and(|name| name.of(text).starts_with(char::is_uppercase))
                    || is_state())
        };
        self.kind == FileKind::Fa && !is_transition()
    }

    /// Not from the edge of the file, since a fence in a Markdown list has a margin.
    fn is_further_in_than_block(&self, span: Span) -> bool {
        let before = &self.text.as_bytes()[self.line_start..span.start as usize];
        let first = self.block.statements.first();
        let above = first.map(|first| &self.text[self.block.start..][..first.span.start as usize]);
        let margin = above.and_then(|above| above.rsplit(['\n', '\r']).next());
        !before.iter().all(|&byte| is_blank(byte)) || margin.is_some_and(|margin| before.len() > margin.len())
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
    pub(super) fn is_under_header(&self) -> bool {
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
