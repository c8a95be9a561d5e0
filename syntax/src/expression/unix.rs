//! The syntax of `grep -E`, matched against a whole line.

use super::{Class, MAX_NESTING, Node, NodeKind, Parsed, bounds, check_bounds, too_deep};
use crate::{Problem, Span, cite};

pub(super) fn parse(text: &str, span: Span) -> Result<Parsed, Problem> {
    let mut parser = Parser { text, rest: span, open: 0, height: 0, operators: Vec::new(), anchors: [None; 2] };
    if span.is_empty() {
        return Err(Problem::syntax(span, "expected an expression; the empty word is `()`"));
    }
    let root = parser.union(true)?;
    if !parser.rest.is_empty() {
        let stray = parser.take(1);
        return Err(Problem::syntax(stray, "this `)` closes nothing").with_fix("Read it as a symbol", stray, "\\)"));
    }
    Ok(Parsed { root, ambiguities: Vec::new(), union_sign: None, operators: parser.operators })
}

fn misplaced(text: &str, anchor: Span) -> Problem {
    let sign = anchor.of(text);
    let message = format!("`{sign}` may stand only at an end of the expression, where nothing repeats it");
    Problem::syntax(anchor, message).with_fix("Read it as a symbol", anchor, format!("\\{sign}"))
}

struct Parser<'a> {
    text: &'a str,
    rest: Span,
    open: usize,
    /// How deep the operands read so far nest.
    height: usize,
    operators: Vec<Span>,
    /// A `^` and a `$` in the operand that was read last.
    anchors: [Option<Span>; 2],
}

impl<'a> Parser<'a> {
    fn ahead(&self) -> &'a str {
        self.rest.of(self.text)
    }

    fn take(&mut self, len: usize) -> Span {
        let taken = self.rest.until(self.rest.start + len as u32);
        self.rest = self.rest.from(taken.end);
        taken
    }

    fn operator(&mut self, len: usize) -> Span {
        let span = self.take(len);
        self.operators.push(span);
        span
    }

    /// `is_first`: nothing can come before this in a word, so `^` has no effect.
    fn union(&mut self, is_first: bool) -> Result<Node, Problem> {
        let start = self.rest.start;
        let mut parts = vec![self.concat(is_first)?];
        while self.ahead().starts_with('|') {
            self.operator(1);
            let [first, last] = self.anchors;
            parts.push(self.concat(is_first)?);
            self.anchors = [first.or(self.anchors[0]), last.or(self.anchors[1])];
        }
        Ok(Node::joined(parts, Span { start, end: self.rest.start }, NodeKind::Union))
    }

    fn concat(&mut self, is_first: bool) -> Result<Node, Problem> {
        let start = self.rest.start;
        let (mut first, mut last) = ((is_first && self.ahead().starts_with('^')).then(|| self.operator(1)), None);
        let mut parts = Vec::new();
        while !self.ahead().is_empty() && !self.ahead().starts_with(['|', ')']) {
            if self.ahead() == "$" || self.ahead().starts_with("$|") || self.ahead().starts_with("$)") {
                last = Some(self.operator(1));
            } else if let Some(anchor) = last {
                return Err(misplaced(self.text, anchor));
            } else {
                parts.push(self.factor(is_first && parts.is_empty())?);
                (first, last) = (first.or(self.anchors[0]), self.anchors[1]);
            }
        }
        self.anchors = [first, last];
        Ok(Node::joined(parts, Span { start, end: self.rest.start }, NodeKind::Concat))
    }

    /// The bounds and the length of the repetition that comes next. Other braces are symbols.
    fn repetition(&self) -> Option<(u64, Option<u64>, usize)> {
        let ahead = self.ahead();
        match ahead.chars().next()? {
            '*' => Some((0, None, 1)),
            '+' => Some((1, None, 1)),
            '?' => Some((0, Some(1), 1)),
            '{' => {
                let inside =
                    &ahead[1..=ahead[1..].bytes().take_while(|&byte| byte.is_ascii_digit() || byte == b',').count()];
                ahead[1 + inside.len()..].starts_with('}').then_some(())?;
                let (min, max) = if inside.starts_with(',') { bounds(&format!("0{inside}"))? } else { bounds(inside)? };
                Some((min, max, inside.len() + 2))
            }
            _ => None,
        }
    }

    fn factor(&mut self, is_first: bool) -> Result<Node, Problem> {
        let beside = std::mem::take(&mut self.height);
        self.anchors = [None; 2];
        let mut node = self.atom(is_first)?;
        let mut stacked = 0;
        while let Some((min, max, len)) = self.repetition() {
            let sign = self.operator(len);
            check_bounds(sign, min, max)?;
            if let Some(anchor) = self.anchors[0].or(self.anchors[1]).filter(|_| max.is_none_or(|max| max > 1)) {
                return Err(misplaced(self.text, anchor));
            }
            self.height += std::mem::replace(&mut stacked, 1);
            if self.height > MAX_NESTING {
                return Err(too_deep(sign));
            }
            node = Node { span: node.span.to(sign), kind: NodeKind::Repeat { inner: Box::new(node), min, max } };
        }
        self.height = self.height.max(beside);
        Ok(node)
    }

    fn atom(&mut self, is_first: bool) -> Result<Node, Problem> {
        if let Some((.., len)) = self.repetition() {
            let sign = self.take(len);
            return Err(Problem::syntax(sign, format!("expected an expression before {}", cite(sign.of(self.text)))));
        }
        let first = self.ahead().chars().next().unwrap_or(' ');
        if first == '[' {
            let (class, span) = Class::parse(self.text, self.rest, true)?;
            return Ok(Node { span: self.take(span.len()), kind: NodeKind::Class(class) });
        }
        let span = self.take(first.len_utf8());
        let kind = match first {
            '(' => return self.group(span, is_first),
            '\\' => return self.escape(span),
            '.' => NodeKind::Any,
            '^' | '$' => return Err(misplaced(self.text, span)),
            _ => NodeKind::Symbol { name: span.of(self.text).into(), is_literal: true },
        };
        Ok(Node { span, kind })
    }

    fn group(&mut self, opening: Span, is_first: bool) -> Result<Node, Problem> {
        if let Some(kind) = ["?=", "?!", "?<=", "?<!"].into_iter().find(|kind| self.ahead().starts_with(kind)) {
            let message = "lookaround is not part of `grep -E`; the textbook syntax has intersection and complement";
            return Err(Problem::syntax(opening.to(self.take(kind.len())), message));
        }
        if self.ahead().starts_with("?:") {
            let mark = self.take(2);
            return Err(Problem::syntax(opening.to(mark), "`(?:` is not part of `grep -E`").with_fix(
                "Use plain parentheses",
                mark,
                "",
            ));
        }
        self.open += 1;
        if self.open > MAX_NESTING {
            return Err(too_deep(opening));
        }
        let inner = Box::new(self.union(is_first)?);
        if self.rest.is_empty() {
            return Err(Problem::syntax(opening, "expected a `)` to close this `(`").with_fix(
                "Add ) at the end",
                self.rest,
                ")",
            ));
        }
        self.open -= 1;
        self.height += 1;
        Ok(Node { span: opening.to(self.take(1)), kind: NodeKind::Group(inner) })
    }

    fn escape(&mut self, backslash: Span) -> Result<Node, Problem> {
        let c =
            self.ahead().chars().next().ok_or_else(|| Problem::syntax(backslash, "expected a character after `\\`"))?;
        let span = backslash.to(self.take(c.len_utf8()));
        let refuse = |message: &str| Problem::syntax(span, format!("`\\{c}` {message}"));
        let named = |name: &str| NodeKind::Class(Class::named(name, c.is_uppercase()).unwrap_or_default());
        let kind = match c {
            'w' | 'W' => named("word"),
            's' | 'S' => named("space"),
            '1'..='9' => {
                return Err(refuse(
                    "is a backreference, and backreferences can describe languages that are not regular",
                ));
            }
            'b' | 'B' | '<' | '>' | '`' | '\'' => {
                return Err(refuse("is lookaround (a boundary), which is not supported"));
            }
            'd' => return Err(refuse("is not part of `grep -E`").with_fix("Write [0-9]", span, "[0-9]")),
            _ if c.is_ascii_alphanumeric() => return Err(refuse("is not part of `grep -E`")),
            _ => NodeKind::Symbol { name: c.to_string().into(), is_literal: true },
        };
        Ok(Node { span, kind })
    }
}
