//! A transition, in each of its spellings.

use crate::atom::{Atom, AtomKind, Braces, check_commas, read_list, run_together};
use crate::fast::pattern::Pattern;
use crate::shared_parts::{chained_equations, source_repeated};
use crate::token::{Kind, Token, tokens};
use crate::{Problem, Span, cite};

/// Whether the spelling of a [`Transition`] tells its labels from its targets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// The spelling shows which atoms are symbols.
    #[default]
    Known,
    /// `p a q`: the block says whether `labels` and `targets` are the other way round.
    Bare,
    /// `p, a = q`, likewise.
    Equals,
}

/// One parsed transition. Parsing the next into the same value reuses its memory.
#[derive(Debug, Default)]
pub struct Transition {
    /// The state that it leaves.
    pub source: Atom,
    /// What it reads: it stands for a transition on each of these.
    pub labels: Vec<Atom>,
    /// The states that it enters.
    pub targets: Vec<Atom>,
    /// Whether `labels` and `targets` may be the other way round.
    pub order: Order,
    tokens: Vec<Token>,
    patterns: Vec<Pattern>,
    /// How many lines had none of the patterns.
    unmatched: usize,
}

/// The lines that patterns are taken from. A short block would gain nothing, and a varied one must not try too many.
const PATTERN_LINES: std::ops::Range<usize> = 16..28;

const EXAMPLE: &str = "such as `p a -> q`";

fn is_delta(text: &str, token: Token) -> bool {
    let word = token.span.of(text);
    matches!(word, "δ" | "Δ" | "d" | "D" | "\\delta") || word.eq_ignore_ascii_case("delta")
}

/// How many tokens open a tuple at the start of `list`: `(`, `⟨`, `<` or `δ(`.
pub(crate) fn tuple_opening(text: &str, mut list: impl Iterator<Item = Token>) -> usize {
    match list.next() {
        Some(first) if first.is('(') || first.is('⟨') || first.is('<') => 1,
        Some(first) if is_delta(text, first) && list.next().is_some_and(|second| second.is('(')) => 2,
        _ => 0,
    }
}

/// Whether the source of a transition or table row is in braces, or else its span if it is one token.
pub fn source_of(text: &str, statement: Span) -> Option<(Braces, Span)> {
    let list = tokens(text, statement);
    let is_mark = |token: &Token| matches!(token.kind, Kind::Arrow | Kind::Sign('|' | '*' | '>') | Kind::Escaped('*'));
    let first = list.clone().skip(tuple_opening(text, list)).find(|token| !is_mark(token))?;
    Some((if first.is('{') { Braces::Name } else { Braces::Set }, first.span))
}

impl Transition {
    /// Reads `statement`, in any spelling of a transition, into this value. After an error the fields mean nothing.
    pub fn parse(&mut self, text: &str, statement: Span, braces: Braces) -> Result<(), Problem> {
        let patterns = std::mem::take(&mut self.patterns);
        let is_read = patterns.iter().any(|pattern| pattern.read(text, statement, braces, self));
        self.patterns = patterns;
        if !is_read {
            self.parse_tokens(text, statement, braces)?;
            self.unmatched += 1;
            if PATTERN_LINES.contains(&self.unmatched) {
                self.patterns.extend(Pattern::of(text, statement, braces, self));
            }
        }
        Ok(())
    }

    fn parse_tokens(&mut self, text: &str, statement: Span, braces: Braces) -> Result<(), Problem> {
        self.labels.clear();
        self.targets.clear();
        self.order = Order::Known;
        let mut list = std::mem::take(&mut self.tokens);
        list.clear();
        list.extend(tokens(text, statement));
        let result = Parser { text, statement, braces, out: self }.transition(&list);
        self.tokens = list;
        result
    }
}

struct Parser<'a> {
    text: &'a str,
    statement: Span,
    braces: Braces,
    out: &'a mut Transition,
}

fn inside(list: &[Token], open: char, close: char) -> Option<&[Token]> {
    match list {
        [first, inner @ .., last] if first.is(open) && last.is(close) => Some(inner),
        _ => None,
    }
}

/// The `:` of `s,x:t`, or the `>` of `(s,x)>t` and `s:x>t`. Anywhere else these signs are symbols.
fn stand_in_for_arrow(list: &[Token]) -> Option<usize> {
    let pair = match list {
        [open, _, comma, _, close, ..] if open.is('(') && comma.is(',') && close.is(')') => 5,
        [source, sign, label, ..] if source.kind == Kind::Word && !label.is(',') && (sign.is(',') || sign.is(':')) => 3,
        _ => return None,
    };
    let (sign, target) = (list.get(pair)?, list.get(pair + 1)?);
    ((sign.is('>') || (sign.is(':') && !list[1].is(':'))) && !target.is(',')).then_some(pair)
}

impl Parser<'_> {
    fn transition(&mut self, list: &[Token]) -> Result<(), Problem> {
        let mut arrows = (0..list.len()).filter(|&at| list[at].kind == Kind::Arrow);
        let arrow = arrows.next();
        if let Some(second) = arrows.next() {
            let message =
                "expected the end of the transition, found a second arrow: put `;` or a line break between two";
            return Err(Problem {
                fixes: Vec::from_iter(source_repeated(self.text, list)),
                ..Problem::syntax(list[second].span, message)
            });
        }
        if let Some(problem) = chained_equations(self.text, list) {
            return Err(problem);
        }
        let opening = tuple_opening(self.text, list.iter().copied());
        let equals = || (1..list.len()).find(|&at| list[at].is('=') && list[at - 1].is(')')).filter(|_| opening > 0);
        let Some(middle) = arrow.or_else(equals).or_else(|| stand_in_for_arrow(list)) else { return self.bare(list) };
        let (left, sign, right) = (&list[..middle], list[middle], &list[middle + 1..]);
        if left.is_empty() {
            return Err(Problem::syntax(
                sign.span,
                "expected a state before the arrow: only a table marks its start so, a list has `start:`",
            ));
        }
        // `d(a, b) => (q)` leaves a state called `d`.
        let is_call = opening == 2
            && (!left.iter().any(|token| token.is(','))
                || (arrow.is_some() && right.first().is_some_and(|token| token.is('('))));
        let tuple = &left[opening.saturating_sub(1)..];
        match inside(tuple, '(', ')').or_else(|| inside(tuple, '⟨', '⟩')).filter(|_| opening > 0 && !is_call) {
            Some([]) => return Err(Problem::syntax(left[0].span, "expected a state and a symbol in the parentheses")),
            Some(pair) => {
                let rest = self.source(pair)?;
                self.labels_after_source(pair[pair.len() - rest.len() - 1], rest, left[left.len() - 1])?;
            }
            None => {
                let rest = self.source(left)?;
                if rest.is_empty() {
                    return self.labels_last(sign, right);
                }
                self.labels_after_source(left[left.len() - rest.len() - 1], rest, sign)?;
            }
        }
        self.targets(sign, right)
    }

    fn source<'t>(&mut self, list: &'t [Token]) -> Result<&'t [Token], Problem> {
        let (source, taken) = Atom::first(self.text, list, self.braces)?;
        source.check_state(self.text)?;
        self.out.source = source;
        Ok(&list[taken..])
    }

    fn labels(&mut self, list: &[Token], before: Token) -> Result<(), Problem> {
        self.spaced_labels(list, before)?;
        check_commas(self.text, &self.out.labels)
    }

    fn spaced_labels(&mut self, list: &[Token], before: Token) -> Result<(), Problem> {
        read_list(self.text, list, Braces::Set, &mut self.out.labels)?;
        if self.out.labels.is_empty() || list[list.len() - 1].is(',') {
            return Err(Problem::syntax(
                before.span,
                format!("expected a symbol next to {}", cite(before.span.of(self.text))),
            ));
        }
        Ok(())
    }

    fn labels_after_source(&mut self, source: Token, list: &[Token], end: Token) -> Result<(), Problem> {
        let dashes = list.iter().take_while(|token| token.is('-')).count();
        let gap = match list {
            [comma] if comma.is(',') => Some(comma.span),
            [open, close] if open.is('(') && close.is(')') && open.abuts(*close) => Some(open.span.to(close.span)),
            _ => None,
        };
        if let Some(span) = gap {
            self.out.labels.push(Atom { kind: AtomKind::Gap, span });
            return Ok(());
        }
        match list {
            [comma, rest @ ..] if comma.is(',') || (comma.is(':') && end.is('>')) => self.labels(rest, end),
            [open, inner @ .., close]
                if open.is('(') && close.is(')') && !inner.first().is_none_or(|token| token.is(',')) =>
            {
                self.spaced_labels(inner, end)
            }
            [dash, next, ..] if dashes > 0 && dashes < list.len() && !next.is(',') => {
                if dashes == 1 && !(dash.abuts(*next) && list[list.len() - 1].abuts(end)) {
                    let span = dash.span.to(list[list.len() - 1].span);
                    let message =
                        "this `-` may start the arrow or be a symbol: write `p -a-> q`, or put the symbol in quotes";
                    let literal = if dash.abuts(*next) { dash.span.to(next.span) } else { dash.span };
                    return Err(Problem::syntax(span, message)
                        .with_fix("Read it as the start of the arrow", dash.span.until(next.span.start), "")
                        .with_fix("Read it as a symbol", literal, crate::spell::quoted(literal.of(self.text))));
                }
                self.labels(&list[dashes..], end)
            }
            [first, ..] if source.abuts(*first) && !source.is('}') => {
                Err(run_together(self.text, &[&[source], list].concat(), 1))
            }
            _ => self.labels(list, end),
        }
    }

    /// `p -> q : a, b`, `p -> q on a` and `p -> q (a b)`.
    fn labels_last(&mut self, arrow: Token, list: &[Token]) -> Result<(), Problem> {
        let is_word = |at: usize| ["on", "with", "via"].contains(&list[at].span.of(self.text)) && !list[at - 1].is(',');
        let Some(at) = (1..list.len()).find(|&at| list[at].is(':') || list[at].is('(') || is_word(at)) else {
            let source = self.out.source.span;
            let hint = if source.of(self.text).contains('-') { "; `p -a-> q` needs the space after `p`" } else { "" };
            let message = format!("expected a symbol, as in `p a -> q` or `p -> q : a`, or `ε` for none{hint}");
            let mut problem = Problem::syntax(arrow.span, message);
            let is_short = |token: &Token| token.span.of(self.text).chars().count() == 1;
            let label = match list {
                [target, label] | [target, _, label] if label.kind == Kind::Bracket => {
                    Some((target, label, label.span.of(self.text).trim_matches(['[', ']'])))
                }
                [target, label] | [target, _, label] if is_short(label) && !is_short(target) => {
                    Some((target, label, label.span.of(self.text)))
                }
                _ => None,
            };
            if let Some((target, label, symbols)) = label {
                let tail = label.span.from(target.span.end);
                problem = problem.with_fix(format!("Read {symbols} as the symbol"), tail, format!(" : {symbols}"));
            }
            let name = source.of(self.text);
            let stem = name.trim_end_matches(|c: char| c.is_ascii_lowercase());
            if stem.len() + 1 == name.len() && stem.ends_with(|c: char| c.is_ascii_digit()) {
                problem = problem.with_fix(
                    format!("Read {} as the symbol", &name[stem.len()..]),
                    Span::at(source.end - 1),
                    " ",
                );
            }
            // With more after the arrow, the symbol is likely among it.
            if hint.is_empty() && (label.is_some() || list.len() < 2 || list[0].is('{') || list[1].is(',')) {
                problem = problem.with_fix("Make it an ε-transition", Span::at(source.end), " ε");
            }
            return Err(problem);
        };
        self.targets(arrow, &list[..at])?;
        if !list[at].is('(') {
            return self.labels(&list[at + 1..], list[at]);
        }
        let labels = inside(&list[at..], '(', ')')
            .ok_or_else(|| Problem::syntax(list[at].span, "expected a `)` at the end of the line"))?;
        self.spaced_labels(labels, list[at])
    }

    fn targets(&mut self, sign: Token, list: &[Token]) -> Result<(), Problem> {
        match list.last() {
            None => Err(Problem::syntax(
                sign.span,
                format!("expected a target state after {}", cite(sign.span.of(self.text))),
            )),
            Some(_) => read_list(self.text, inside(list, '(', ')').unwrap_or(list), self.braces, &mut self.out.targets),
        }
    }

    /// `p a q`, `p,a,q`, `⟨p, a, q⟩` and `p, a = q`.
    fn bare(&mut self, list: &[Token]) -> Result<(), Problem> {
        let (text, statement) = (self.text, self.statement);
        let incomplete =
            || Problem::syntax(statement, format!("expected a key such as `start: p`, or a transition {EXAMPLE}"));
        let tuple =
            [('(', ')'), ('⟨', '⟩'), ('<', '>')].into_iter().find_map(|(open, close)| inside(list, open, close));
        let list = tuple.unwrap_or(list);
        if list.is_empty() {
            return Err(incomplete());
        }
        let mut rest = self.source(list).map_err(|_| incomplete())?;
        match rest {
            [comma, after @ ..] if comma.is(',') => rest = after,
            [sign, ..] if sign.is('=') || sign.is(':') => {
                let name = self.out.source.span;
                let message = format!("expected a key such as `start` or `final`, found {}", cite(name.of(text)));
                return Err(Problem::syntax(name, message));
            }
            [next, ..] if next.span.start == self.out.source.span.end => return Err(incomplete()),
            _ => {}
        }
        let (middle, last) = match (rest, rest.iter().skip(1).position(|token| token.is('='))) {
            ([], _) => return Err(incomplete()),
            (_, Some(at)) if at + 2 < rest.len() && !rest[at].is(',') => {
                self.out.order = Order::Equals;
                (&rest[..=at], &rest[at + 2..])
            }
            ([comma, after @ ..], _) if comma.is(',') => {
                self.out.labels.push(Atom { kind: AtomKind::Gap, span: comma.span });
                return self.targets(*comma, after);
            }
            ([first, comma, after @ ..], _) if comma.is(',') => (std::slice::from_ref(first), after),
            ([first, next, ..], _) if first.abuts(*next) => return Err(run_together(text, rest, 1)),
            _ => rest.split_at(1),
        };
        if last.is_empty() {
            return Err(incomplete());
        }
        if self.out.order == Order::Known && !last[0].is('{') {
            self.out.order = Order::Bare;
        }
        self.labels(middle, list[0])?;
        read_list(text, last, self.braces, &mut self.out.targets)
    }
}
