//! Atoms and nested lists of them. A parenthesis is a symbol wherever it cannot open or close a list.

use crate::token::{Kind, Token, tokens};
use crate::{Atom, AtomKind, Problem, Span, cite};

const DEEPEST: usize = 4;

pub(super) enum Item {
    Atom(Atom),
    /// In parentheses.
    Group(Span, Vec<Item>),
    /// In braces.
    Set(Span, Vec<Item>),
}

impl Item {
    pub(super) fn span(&self) -> Span {
        match self {
            Self::Atom(Atom { span, .. }) | Self::Group(span, _) | Self::Set(span, _) => *span,
        }
    }
}

pub(super) struct Items<'a> {
    pub text: &'a str,
    list: Vec<Token>,
    at: usize,
    whole: Span,
}

impl<'a> Items<'a> {
    pub(super) fn new(text: &'a str, parts: &[Span]) -> Self {
        let list = parts.iter().flat_map(|&part| tokens(text, part)).collect();
        Self { text, list, at: 0, whole: parts[parts.len() - 1] }
    }

    pub(super) fn peek(&self) -> Option<Token> {
        self.list.get(self.at).copied()
    }

    pub(super) fn take_if(&mut self, is_wanted: impl Fn(Token) -> bool) -> bool {
        let is_there = self.peek().is_some_and(is_wanted);
        self.at += usize::from(is_there);
        is_there
    }

    /// Takes the `δ` of `δ(`.
    pub(super) fn take_delta(&mut self) -> bool {
        let (text, next) = (self.text, self.list.get(self.at + 1).copied());
        self.take_if(|token| {
            next.is_some_and(|next| next.is('('))
                && matches!(token.span.of(text), "δ" | "\\delta" | "delta" | "d" | "Δ")
                && (next.is_some_and(|next| token.abuts(next)) || matches!(token.span.of(text), "δ" | "\\delta"))
        })
    }

    pub(super) fn expected(&self, what: &str) -> Problem {
        match self.peek() {
            Some(token) => {
                Problem::syntax(token.span, format!("expected {what}, found {}", cite(token.span.of(self.text))))
            }
            None => {
                let last = self.list.last().map_or(self.whole, |last| last.span);
                Problem::syntax(last, format!("the move ends too early: expected {what}"))
            }
        }
    }

    pub(super) fn finish(&self) -> Result<(), Problem> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the move")))
    }

    pub(super) fn item(&mut self, what: &str) -> Result<Item, Problem> {
        self.nested(what, 0)
    }

    fn nested(&mut self, what: &str, depth: usize) -> Result<Item, Problem> {
        let token = self.peek().ok_or_else(|| self.expected(what))?;
        let next = self.list.get(self.at + 1);
        let is_alone = next.is_none_or(|next| matches!(next.kind, Kind::Arrow | Kind::Sign(',' | '/' | ')')));
        // Some books draw the direction as an arrow.
        let is_last = next.is_none_or(|next| matches!(next.kind, Kind::Sign(',' | ')')));
        let close = match token.kind {
            Kind::Sign('(') if !is_alone => ')',
            Kind::Sign('⟨') if !is_alone => '⟩',
            Kind::Sign('{') if !is_alone => '}',
            Kind::Arrow if is_last && matches!(token.span.of(self.text), "→" | "\\rightarrow") => {
                self.at += 1;
                return Ok(Item::Atom(Atom { kind: AtomKind::Word, span: token.span }));
            }
            Kind::Arrow | Kind::Sign(',') => return Err(self.expected(what)),
            _ => {
                self.at += 1;
                return Atom::of(self.text, token).map(Item::Atom);
            }
        };
        if depth == DEEPEST {
            return Err(self.expected(what));
        }
        self.at += 1;
        let is_empty = close == '}' && self.peek().is_some_and(|next| next.is('}'));
        let members =
            if is_empty { Vec::new() } else { self.separated("a state, a symbol or a direction", depth + 1)? };
        if !self.take_if(|token| token.is(close)) {
            return Err(self.expected(&format!("`,` or `{close}`")));
        }
        let span = token.span.to(self.list[self.at - 1].span);
        Ok(if close == '}' { Item::Set(span, members) } else { Item::Group(span, members) })
    }

    /// Items with commas between them.
    pub(super) fn list(&mut self, what: &str) -> Result<Vec<Item>, Problem> {
        self.separated(what, 0)
    }

    fn separated(&mut self, what: &str, depth: usize) -> Result<Vec<Item>, Problem> {
        let mut items = vec![self.nested(what, depth)?];
        while self.take_if(|token| token.is(',')) && self.peek().is_some() {
            items.push(self.nested(what, depth)?);
        }
        Ok(items)
    }

    /// All that is left, with commas or spaces between.
    pub(super) fn rest(&mut self, what: &str) -> Result<Vec<Item>, Problem> {
        let mut items = self.list(what)?;
        while self.peek().is_some() {
            items.extend(self.list(what)?);
        }
        Ok(items)
    }
}
