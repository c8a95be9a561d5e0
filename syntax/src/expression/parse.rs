//! The grammar of the textbook syntax.

use std::iter::Peekable;

use super::lex::{Kind, Token};
use super::{Function, MAX_NESTING, Node, NodeKind, Pairing, number, too_deep};
use crate::{Problem, Span, cite};

pub(super) fn expression(text: &str, span: Span, tokens: Vec<Token>) -> Result<Node, Problem> {
    let last = Span::at(span.start);
    let mut parser = Parser { text, tokens: tokens.into_iter().peekable(), last, open: 0, height: 0 };
    let root = parser.operand_union()?;
    match parser.tokens.next() {
        None => Ok(root),
        Some(Token { span, .. }) => {
            let typed = span.of(text);
            Err(Problem::syntax(span, format!("this {} closes nothing", cite(typed))).with_fix("Remove it", span, ""))
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Peekable<std::vec::IntoIter<Token>>,
    /// The token that was taken last.
    last: Span,
    /// The brackets that are open here.
    open: usize,
    /// How deep the operands read so far nest, counting brackets and each further operator on one operand.
    height: usize,
}

impl Parser<'_> {
    fn take_if(&mut self, wanted: impl FnOnce(&Kind) -> bool) -> Option<Token> {
        let token = self.tokens.next_if(|token| wanted(&token.kind))?;
        self.last = token.span;
        Some(token)
    }

    fn take(&mut self, wanted: &Kind) -> bool {
        self.take_if(|kind| kind == wanted).is_some()
    }

    fn next_is(&mut self, wanted: impl FnOnce(&Kind) -> bool) -> bool {
        self.tokens.peek().is_some_and(|token| wanted(&token.kind))
    }

    fn missing_operand(&mut self) -> Problem {
        let (text, last) = (self.text, self.last);
        match self.tokens.peek() {
            Some(next) if next.kind.is_operator() || last.is_empty() => {
                let typed = next.span.of(text);
                let problem = Problem::syntax(next.span, format!("expected an expression before {}", cite(typed)));
                let rest = &text[next.span.start as usize..];
                if last.of(text) == "(" && rest.starts_with("?:") {
                    problem.with_fix("Make it a plain group", next.span.until(next.span.end + 1), "")
                } else if last.of(text) == "("
                    && ["?=", "?!", "?<", "?P<", "?i)"].iter().any(|open| rest.starts_with(open))
                {
                    Problem::syntax(next.span, "expected an expression: a group has no lookaround, name or flag")
                } else if typed.len() == 1 {
                    let is_half_bold = last.is_empty() && rest.starts_with("**");
                    let stars = next.span.until(next.span.start + 2);
                    let problem = if is_half_bold { problem.with_fix("Remove the stars", stars, "") } else { problem };
                    problem.with_fix("Read it as a symbol", next.span, format!("\\{typed}"))
                } else {
                    problem
                }
            }
            _ if last.is_empty() => Problem::syntax(last, "expected an expression; the empty word is `ε`"),
            _ => Problem::syntax(last, format!("expected an expression after {}", cite(last.of(text)))),
        }
    }

    /// A union that may not be left out altogether.
    fn operand_union(&mut self) -> Result<Node, Problem> {
        if self.next_is(|kind| kind.starts_operand() || *kind == Kind::Bar) {
            self.union()
        } else {
            Err(self.missing_operand())
        }
    }

    fn union(&mut self) -> Result<Node, Problem> {
        let mut parts = Vec::new();
        let mut is_after_bar = false;
        loop {
            let is_empty_side = self.next_is(|kind| *kind == Kind::Bar) && parts.is_empty()
                || is_after_bar
                    && !self.next_is(|kind| kind.starts_operand() || (kind.is_operator() && *kind != Kind::Bar));
            parts.push(if is_empty_side {
                Node { span: Span::at(self.last.end), kind: NodeKind::Epsilon }
            } else {
                self.meet()?
            });
            match self.take_if(|kind| matches!(kind, Kind::Bar | Kind::Cup)) {
                Some(sign) => is_after_bar = sign.kind == Kind::Bar,
                None => break,
            }
        }
        let span = parts[0].span.to(self.last);
        Ok(Node::joined(parts, span, NodeKind::Union))
    }

    fn meet(&mut self) -> Result<Node, Problem> {
        let first = self.concat()?;
        if !self.next_is(|kind| matches!(kind, Kind::And | Kind::Minus)) {
            return Ok(first);
        }
        let start = first.span;
        let (mut kept, mut removed) = (vec![first], Vec::new());
        while let Some(sign) = self.take_if(|kind| matches!(kind, Kind::And | Kind::Minus)) {
            let operand = self.concat()?;
            if sign.kind == Kind::And { kept.push(operand) } else { removed.push(operand) }
        }
        Ok(Node { span: start.to(self.last), kind: NodeKind::Meet { kept, removed } })
    }

    fn concat(&mut self) -> Result<Node, Problem> {
        let mut parts = vec![self.factor()?];
        while self.take(&Kind::Join) || self.next_is(Kind::starts_operand) {
            parts.push(self.factor()?);
        }
        let span = parts[0].span.to(self.last);
        Ok(Node::joined(parts, span, NodeKind::Concat))
    }

    fn factor(&mut self) -> Result<Node, Problem> {
        let complements: Vec<Token> = std::iter::from_fn(|| self.take_if(|kind| *kind == Kind::Not)).collect();
        let beside = std::mem::take(&mut self.height);
        let mut node = self.atom()?;
        let repeats: Vec<Token> =
            std::iter::from_fn(|| self.take_if(|kind| matches!(kind, Kind::Repeat { .. } | Kind::Reverse))).collect();
        self.height += (complements.len() + repeats.len()).saturating_sub(1);
        if self.height > MAX_NESTING {
            return Err(too_deep(self.last));
        }
        self.height = self.height.max(beside);
        for token in repeats.into_iter().chain(complements.into_iter().rev()) {
            let span = Span { start: node.span.start.min(token.span.start), end: node.span.end.max(token.span.end) };
            let inner = Box::new(node);
            let kind = match token.kind {
                Kind::Repeat { min, max, .. } => NodeKind::Repeat { inner, min, max },
                Kind::Reverse => NodeKind::Apply { function: Function::Reverse, inner, distance: 0 },
                _ => NodeKind::Apply { function: Function::Complement, inner, distance: 0 },
            };
            node = Node { span, kind };
        }
        Ok(node)
    }

    fn atom(&mut self) -> Result<Node, Problem> {
        let Some(Token { kind: opening, span }) = self.take_if(Kind::starts_operand) else {
            return Err(self.missing_operand());
        };
        if let Kind::Leaf(kind) = opening {
            return Ok(Node { span, kind });
        }
        self.open += 1;
        if self.open > MAX_NESTING {
            return Err(too_deep(span));
        }
        let kind = match opening {
            Kind::Call(function) => self.arguments(function)?,
            Kind::CallPair(pairing) => self.pair(pairing)?,
            Kind::OpenSet => self.members()?,
            _ if self.next_is(|kind| *kind == Kind::Close) => NodeKind::Epsilon,
            _ => NodeKind::Group(Box::new(self.operand_union()?)),
        };
        let (closing, sign) = if opening == Kind::OpenSet { (Kind::CloseSet, "}") } else { (Kind::Close, ")") };
        if !self.take(&closing) {
            let opened = cite(span.of(self.text));
            return Err(match self.tokens.peek() {
                Some(next) => Problem::syntax(
                    next.span,
                    format!("expected `{sign}` to close {opened}, found {}", cite(next.span.of(self.text))),
                ),
                None => Problem::syntax(span, format!("expected a `{sign}` to close this {opened}")).with_fix(
                    format!("Add {sign} at the end"),
                    Span::at(self.last.end),
                    sign,
                ),
            });
        }
        self.open -= 1;
        self.height += 1;
        Ok(Node { span: span.to(self.last), kind })
    }

    fn members(&mut self) -> Result<NodeKind, Problem> {
        if self.next_is(|kind| *kind == Kind::CloseSet) {
            return Ok(NodeKind::Empty);
        }
        let mut members = vec![self.operand_union()?];
        while self.take(&Kind::Comma) {
            members.push(self.operand_union()?);
        }
        Ok(if members.len() == 1 { NodeKind::Group(Box::new(members.remove(0))) } else { NodeKind::Union(members) })
    }

    fn pair(&mut self, pairing: Pairing) -> Result<NodeKind, Problem> {
        let (call, first) = (self.last, self.operand_union()?);
        if !self.take(&Kind::Comma) {
            return Err(Problem::syntax(call, format!("expected `{}(r, s)`", pairing.as_str())));
        }
        Ok(NodeKind::Pair(pairing, Box::new([first, self.operand_union()?])))
    }

    fn arguments(&mut self, function: Function) -> Result<NodeKind, Problem> {
        let call = self.last;
        let misuse = |arguments: &str| Problem::syntax(call, format!("expected `{}({arguments})`", function.as_str()));
        let first = self.operand_union()?;
        match function {
            Function::Intersection | Function::Difference => {
                if !self.take(&Kind::Comma) {
                    return Err(misuse("r, s"));
                }
                let second = self.operand_union()?;
                Ok(match function {
                    Function::Intersection => NodeKind::Meet { kept: vec![first, second], removed: Vec::new() },
                    _ => NodeKind::Meet { kept: vec![first], removed: vec![second] },
                })
            }
            Function::Hamming | Function::Levenshtein => {
                let has_comma = self.take(&Kind::Comma);
                let start = self.last.end;
                self.word();
                let distance = number(Span { start, end: self.last.end }.of(self.text).trim()).filter(|_| has_comma);
                Ok(NodeKind::Apply {
                    function,
                    inner: Box::new(first),
                    distance: distance.ok_or_else(|| misuse("r, 2"))?,
                })
            }
            Function::Hom => {
                let mut images: Vec<(Node, Vec<Node>)> = Vec::new();
                while self.take(&Kind::Comma) {
                    let (mut symbol, has_arrow, arrow) = (self.word(), self.take(&Kind::Arrow), self.last);
                    let image = self.word();
                    if symbol.len() != 1 || !has_arrow || self.last == arrow {
                        return Err(misuse("r, a -> 01, b -> ε"));
                    }
                    images.push((symbol.remove(0), image));
                }
                Ok(NodeKind::Hom { inner: Box::new(first), images })
            }
            _ => Ok(NodeKind::Apply { function, inner: Box::new(first), distance: 0 }),
        }
    }

    /// Symbols in a row, less any ε among them.
    fn word(&mut self) -> Vec<Node> {
        let is_letter = |kind: &Kind| matches!(kind, Kind::Leaf(NodeKind::Symbol { .. } | NodeKind::Epsilon));
        let letters = std::iter::from_fn(|| self.take_if(is_letter));
        let symbols = letters.filter_map(|token| match token.kind {
            Kind::Leaf(kind @ NodeKind::Symbol { .. }) => Some(Node { span: token.span, kind }),
            _ => None,
        });
        symbols.collect()
    }
}
