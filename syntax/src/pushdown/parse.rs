//! Reads a line of moves. Brackets are common stack symbols, so commas and arrows cut a line, and never nesting.

use crate::token::{Kind, Token, tokens};
use crate::{Atom, AtomKind, Problem, Span, cite};

const EXAMPLE: &str = "as in `p a, Z -> q, AZ`";

/// The moves from one state on one symbol and one top of the stack.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The state that they leave.
    pub source: Atom,
    /// What they read: a symbol, a class or ε.
    pub read: Atom,
    /// What they pop, not yet cut into symbols.
    pub pop: Span,
    /// Empty for `∅`.
    pub outcomes: Vec<Outcome>,
}

/// Where a move leads.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The state that it enters.
    pub target: Atom,
    /// What it pushes, not yet cut into symbols.
    pub push: Span,
    /// The text that only this outcome has.
    pub span: Span,
}

/// Some tokens in a row, and where they end, so that an empty row has a place too.
#[derive(Clone, Copy)]
struct Field<'a> {
    text: &'a str,
    list: &'a [Token],
    end: u32,
}

/// The tokens of a line. A `[` that opens no name or class is a symbol.
fn lex(text: &str, span: Span) -> Vec<Token> {
    let mut list = Vec::new();
    for token in tokens(text, span) {
        let inner = token.span.of(text);
        if token.kind != Kind::Bracket || !(inner[1..].starts_with([',', ')', ' ']) || inner.contains([')', '='])) {
            list.push(token);
            continue;
        }
        let mut rest = token.span;
        while let Some(at) = rest.of(text).find('[') {
            let bracket = Span::new(at, at + 1).shifted(rest.start);
            list.extend(
                tokens(text, rest.until(bracket.start)).chain([Token { kind: Kind::Sign('['), span: bracket }]),
            );
            rest = rest.from(bracket.end);
        }
        list.extend(tokens(text, rest));
    }
    list
}

impl<'a> Field<'a> {
    fn span(self) -> Span {
        self.list.first().zip(self.list.last()).map_or(Span::at(self.end), |(first, last)| first.span.to(last.span))
    }

    fn is(self, at: usize, sign: char) -> bool {
        self.list.get(at).is_some_and(|token| token.is(sign))
    }

    fn is_arrow(self, at: usize) -> bool {
        self.list.get(at).is_some_and(|token| token.kind == Kind::Arrow)
    }

    fn until(self, at: usize) -> Self {
        Self { list: &self.list[..at], end: self.list.get(at).map_or(self.end, |token| token.span.start), ..self }
    }

    fn from(self, at: usize) -> Self {
        Self { list: &self.list[at.min(self.list.len())..], ..self }
    }

    fn find(self, is_it: impl Fn(usize) -> bool) -> Option<usize> {
        (0..self.list.len()).find(|&at| is_it(at))
    }

    /// What stands before and after the first token that `is_it`.
    fn cut(self, is_it: impl Fn(usize) -> bool) -> Option<(Self, Self)> {
        self.find(is_it).map(|at| (self.until(at), self.from(at + 1)))
    }

    fn at_comma(self) -> Option<(Self, Self)> {
        self.cut(|at| self.is(at, ','))
    }

    /// The parts between the tokens that `is_it`.
    fn split(self, is_it: impl Fn(usize) -> bool) -> Vec<Self> {
        let ends = (0..self.list.len()).filter(|&at| is_it(at)).chain([self.list.len()]);
        ends.scan(0, |start, end| Some(self.until(end).from(std::mem::replace(start, end + 1)))).collect()
    }

    fn without_last(self, sign: char) -> Option<Self> {
        self.list.len().checked_sub(1).filter(|&last| self.is(last, sign)).map(|last| self.until(last))
    }

    /// Without the comma or full stop with which a book ends a displayed formula.
    fn unpunctuated(self) -> Option<Self> {
        self.without_last(',').or_else(|| self.without_last('.'))
    }

    fn expected(self, what: &str) -> Problem {
        Problem::syntax(self.span(), format!("expected {what}"))
    }

    fn unclosed(self, sign: char) -> Problem {
        let end = Span::at(self.span().end);
        Problem::syntax(self.span(), format!("expected a `{sign}` to close this")).with_fix(
            format!("Add {sign}"),
            end,
            sign,
        )
    }

    fn state(self) -> Result<Atom, Problem> {
        match *self.list {
            [token] => Atom::of(self.text, token),
            _ => Err(self.expected(&format!("one state here, {EXAMPLE}"))),
        }
    }

    /// Fails if it is empty. `what` is what the move does with it.
    fn filled(self, what: &str) -> Result<Self, Problem> {
        let missing = || self.expected(&format!("what the move {what} here; nothing is `ε`"));
        if self.list.is_empty() { Err(missing().with_fix("Add ε", self.span(), " ε ")) } else { Ok(self) }
    }

    fn symbol(self) -> Result<Atom, Problem> {
        match *self.filled("reads")?.list {
            [token] => Atom::of(self.text, token),
            _ => {
                Err(self
                    .expected(&format!("one symbol, found {}: a move reads one or ε", cite(self.span().of(self.text)))))
            }
        }
    }

    fn word(self, what: &str) -> Result<Span, Problem> {
        if let Some(at) = self.find(|at| self.is(at, ',') || self.is(at, '|') || self.is_arrow(at)) {
            let sign = self.list[at].span;
            let message = format!(
                "expected no {} in what the move {what}: that is one word, such as `AZ`, and another move needs its own line",
                cite(sign.of(self.text))
            );
            let problem = Problem::syntax(sign, message);
            return Err(if self.is(at, ',') { problem.with_fix("Remove the comma", sign, "") } else { problem });
        }
        let is_unreadable = |token: &&Token| !token.is('{') && !token.is('}');
        self.list.iter().filter(is_unreadable).try_for_each(|&token| Atom::of(self.text, token).map(drop))?;
        Ok(self.filled(what)?.span())
    }

    /// `a, Z`
    fn label(self, source: Atom, outcomes: Vec<Outcome>) -> Result<Line, Problem> {
        let missing = || self.expected(&format!("what the move reads, a comma and what it pops, {EXAMPLE}"));
        let (read, pop) = self.at_comma().ok_or_else(missing)?;
        Ok(Line { source, read: read.symbol()?, pop: pop.word("pops")?, outcomes })
    }

    /// `p a, Z` or `p, a, Z`
    fn head(self, outcomes: Vec<Outcome>) -> Result<Line, Problem> {
        let source = self.until(self.list.len().min(1)).state()?;
        self.from(1 + usize::from(self.is(1, ','))).label(source, outcomes)
    }

    /// `q, AZ`
    fn outcome(self, span: Span) -> Result<Outcome, Problem> {
        let missing = || self.expected(&format!("the next state, a comma and what the move pushes, {EXAMPLE}"));
        let (target, push) = self.at_comma().ok_or_else(missing)?;
        Ok(Outcome { target: target.state()?, push: push.word("pushes")?, span })
    }

    /// `{(p, AZ), (q, ε)}`, `(q, ε)`, `p, AZ | q, ε` or `∅`
    fn outcomes(self) -> Result<Vec<Outcome>, Problem> {
        let mut list = self.unpunctuated().filter(|rest| rest.is(0, '{') || rest.is(0, '(')).unwrap_or(self);
        if list.is(0, '{') {
            list = list.without_last('}').ok_or_else(|| list.unclosed('}'))?.from(1);
        }
        let is_empty_set = list.state().is_ok_and(|atom| atom.is_empty_set(self.text));
        if is_empty_set || (list.list.is_empty() && !self.list.is_empty()) {
            return Ok(Vec::new());
        }
        let is_between = |at: usize| {
            list.is(at, '|') || (at > 0 && list.is(at - 1, ')') && list.is(at, ',') && list.is(at + 1, '('))
        };
        let outcome = |part: Self| match part.is(0, '(') {
            true => part.without_last(')').ok_or_else(|| part.unclosed(')'))?.from(1).outcome(part.span()),
            false => part.outcome(part.span()),
        };
        list.split(is_between).into_iter().map(outcome).collect()
    }

    /// `a, Z -> AZ`, `a, Z/AZ` or `a, Z, AZ`
    fn drawn_label(self, source: Atom, target: Atom) -> Result<Line, Problem> {
        let comma = self.find(|at| self.is(at, ',')).unwrap_or(0);
        let parts = self.cut(|at| self.is_arrow(at)).or_else(|| self.cut(|at| at > comma + 1 && self.is(at, '/')));
        let parts = parts.or_else(|| self.cut(|at| at > comma && self.is(at, ',')));
        let Some((label, push)) = parts else {
            let problem = self.expected("a label such as `a, Z -> AZ` or `a, Z/AZ`: what is read, popped and pushed");
            let after = &self.text[self.span().end as usize..];
            let semicolon = after.trim_start_matches(' ').strip_prefix(';').filter(|_| comma > 0);
            let sign = semicolon.map(|rest| Span::new(self.span().end as usize, self.text.len() - rest.len()));
            return Err(sign
                .into_iter()
                .fold(problem, |problem, sign| problem.with_fix("Change ; to ->", sign, " ->")));
        };
        label.label(source, vec![Outcome { target, push: push.word("pushes")?, span: push.span() }])
    }

    /// `((p, a, Z), (q, AZ))`
    fn pair(self) -> Result<Line, Problem> {
        let inner = self.without_last(')').ok_or_else(|| self.unclosed(')'))?.from(2);
        let middle = inner.find(|at| at > 4 && inner.is(at, ')') && inner.is(at + 1, ',') && inner.is(at + 2, '('));
        let middle = middle.ok_or_else(|| self.expected("a move such as `((p, a, Z), (q, AZ))`"))?;
        inner.until(middle).head(inner.from(middle + 2).outcomes()?)
    }

    /// `(p, a, Z) = …`
    fn function(self) -> Result<Line, Problem> {
        let is_sign = |at: usize| self.is(at, '=') || self.is(at, '∋') || self.is_arrow(at);
        let Some(close) = self.find(|at| self.is(at, ')') && is_sign(at + 1)) else {
            return Err(self.expected("a move such as `δ(p, a, Z) = {(q, AZ)}`"));
        };
        let mut line = self.until(close).from(1).head(Vec::new())?;
        line.outcomes = self.from(close + 2).outcomes()?;
        Ok(line)
    }

    /// Whether `δ(` stands at `at`. In `p (, Z -> q, ε` the bracket is read.
    fn opens_function(self, at: usize) -> bool {
        let is_name = self.list.get(at).is_some_and(|token| token.kind == Kind::Word);
        is_name && self.is(at + 1, '(') && !self.is(at + 2, ',') && self.is(at + 3, ',')
    }
}

/// The moves of one statement.
pub fn parse(text: &str, statement: Span) -> Result<Vec<Line>, Problem> {
    let list = lex(text, statement);
    let all = Field { text, list: &list, end: statement.end };
    if all.is(0, '(') && all.is(1, '(') {
        let all = all.unpunctuated().unwrap_or(all);
        let is_between =
            |at: usize| at > 0 && all.is(at - 1, ')') && all.is(at, ',') && all.is(at + 1, '(') && all.is(at + 2, '(');
        return all.split(is_between).into_iter().map(Field::pair).collect();
    }
    if all.is(0, '(') {
        return Ok(vec![all.function()?]);
    }
    if all.opens_function(0) {
        let is_start = |&at: &usize| all.opens_function(at) && list[at].span.of(text) == list[0].span.of(text);
        let starts: Vec<usize> = (0..list.len()).filter(is_start).chain([list.len()]).collect();
        return starts.windows(2).map(|pair| all.until(pair[1]).from(pair[0] + 1).function()).collect();
    }
    let Some((before, after)) = all.cut(|at| all.is_arrow(at)) else {
        return Err(all.expected(&format!("a key, or a move with an arrow, {EXAMPLE}")));
    };
    if after.is(1, ':') && before.list.len() == 1 {
        let (source, target, labels) = (before.state()?, after.until(1).state()?, after.from(2));
        return labels
            .split(|at| labels.is(at, '|'))
            .into_iter()
            .map(|label| label.drawn_label(source, target))
            .collect();
    }
    if after.list.len() == 1 && before.find(|at| at > 3 && before.is(at, '/')).is_some() {
        let label = before.from(1 + usize::from(before.is(1, ',')));
        return Ok(vec![label.drawn_label(before.until(1).state()?, after.state()?)?]);
    }
    let mut line = before.head(Vec::new())?;
    line.outcomes = after.outcomes()?;
    Ok(vec![line])
}

/// The parts of a stack word that spaces, quotes or brackets set apart. An [`AtomKind::Word`] may be several symbols.
pub fn pieces(text: &str, word: Span) -> Vec<Atom> {
    let mut pieces: Vec<Atom> = Vec::new();
    let mut may_join = false;
    for token in lex(text, word) {
        let kind = Atom::of(text, token).map_or(AtomKind::Word, |atom| atom.kind);
        let joins = kind == AtomKind::Word && !token.span.of(text).starts_with('\\');
        match pieces.last_mut().filter(|last| may_join && joins && last.span.end == token.span.start) {
            Some(last) => last.span.end = token.span.end,
            None => pieces.push(Atom { kind, span: token.span }),
        }
        may_join = joins;
    }
    pieces
}
