//! The tokens of the textbook syntax.

use super::set::find::set_builders;
use super::{Class, Context, Function, NodeKind, Notes, Pairing, bounds, check_bounds, number, set};
use crate::atom::unreadable;
use crate::words::{self, arrow_len, command_len, is_name_char, quoted_len, superscript, unquote};
use crate::{Problem, Span, cite};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Leaf(NodeKind),
    Open,
    /// A function's name and its parenthesis.
    Call(Function),
    CallPair(Pairing),
    Close,
    OpenSet,
    CloseSet,
    /// Between arguments or members; anywhere else a comma is a symbol.
    Comma,
    /// In `hom`.
    Arrow,
    /// `could_be_symbols`: the digits of the count could also be read as symbols.
    Repeat {
        min: u64,
        max: Option<u64>,
        could_be_symbols: bool,
    },
    Reverse,
    Not,
    Join,
    And,
    Minus,
    /// `|`, whose sides may be empty.
    Bar,
    /// Any other sign for union.
    Cup,
    /// `+` and `.`, until the rest of the expression settles what they mean.
    Plus,
    Dot,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Kind {
    pub(super) fn repeat(min: u64, max: Option<u64>) -> Self {
        Self::Repeat { min, max, could_be_symbols: false }
    }

    pub(super) fn starts_operand(&self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Not) || self.opens()
    }

    pub(super) fn opens(&self) -> bool {
        matches!(self, Self::Open | Self::Call(_) | Self::CallPair(_) | Self::OpenSet)
    }

    pub(super) fn ends_operand(&self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Close | Self::CloseSet | Self::Repeat { .. } | Self::Reverse)
    }

    pub(super) fn is_operator(&self) -> bool {
        !matches!(self, Self::Leaf(_) | Self::Open | Self::Close | Self::OpenSet | Self::CloseSet | Self::Comma)
    }
}

fn symbol(name: &str, is_literal: bool) -> Kind {
    Kind::Leaf(NodeKind::Symbol { name: name.into(), is_literal })
}

/// The signs that stay operators even where the alphabet declares them.
const FIXED: &str = "()[]{}|*^\\\",";

pub(super) fn tokens(text: &str, span: Span, context: Context, notes: &mut Notes) -> Result<Vec<Token>, Problem> {
    let is_symbol = |word: &str| context.symbols.is_some_and(|symbols| symbols.contains(word));
    let sets = if span.of(text).contains('{') { set_builders(span.of(text), false, &is_symbol) } else { Vec::new() };
    let mut lexer = Lexer { text, span, context, tokens: Vec::new(), open: Vec::new() };
    let mut at = span.start;
    loop {
        let rest = span.from(at).of(text).trim_start();
        if rest.is_empty() {
            return Ok(lexer.tokens);
        }
        let start = span.end - rest.len() as u32;
        let (kind, len) = match sets.binary_search_by_key(&(start - span.start), |set| set.start) {
            Ok(place) => {
                let whole = sets[place].shifted(span.start);
                (Kind::Leaf(NodeKind::Set(Box::new(set::read(text, whole, context, notes)?))), whole.len())
            }
            Err(_) => lexer.token(rest, start)?,
        };
        at = start + len as u32;
        match kind {
            _ if kind.opens() => lexer.open.push(kind.clone()),
            Kind::Close | Kind::CloseSet => drop(lexer.open.pop()),
            _ => {}
        }
        lexer.tokens.push(Token { kind, span: Span { start, end: at } });
    }
}

struct Lexer<'a> {
    text: &'a str,
    span: Span,
    context: Context<'a>,
    tokens: Vec<Token>,
    /// The brackets that are open here.
    open: Vec<Kind>,
}

impl Lexer<'_> {
    fn token(&self, rest: &str, start: u32) -> Result<(Kind, usize), Problem> {
        let first = rest.chars().next().unwrap_or(' ');
        let here = Span { start, end: start + first.len_utf8() as u32 };
        if self.open.last() == Some(&Kind::Call(Function::Hom)) && arrow_len(rest) > 0 {
            return Ok((Kind::Arrow, arrow_len(rest)));
        }
        if let Some(found) = self.word(rest, start) {
            return Ok(found);
        }
        let typed = here.of(self.text);
        let kind = match first {
            '"' => return quoted(rest, here),
            '\\' => return command(rest, start),
            '^' => return power(rest, start),
            '[' => {
                let (class, span) = Class::parse(self.text, self.span.from(start), false)?;
                return Ok((Kind::Leaf(NodeKind::Class(class)), span.len()));
            }
            '{' => return self.brace(rest, start),
            ']' => {
                return Err(Problem::syntax(here, "this `]` closes no `[`").with_fix(
                    "Read it as a symbol",
                    here,
                    "\\]",
                ));
            }
            '}' => Kind::CloseSet,
            '(' => Kind::Open,
            ')' => Kind::Close,
            ',' if matches!(self.open.last(), Some(Kind::Call(_) | Kind::CallPair(_) | Kind::OpenSet)) => Kind::Comma,
            '*' => Kind::repeat(0, None),
            '⁺' => Kind::repeat(1, None),
            '?' => Kind::repeat(0, Some(1)),
            'ᴿ' => Kind::Reverse,
            '~' | '¬' => Kind::Not,
            '·' | '∘' => Kind::Join,
            '&' | '∩' => Kind::And,
            '∖' => Kind::Minus,
            '|' => Kind::Bar,
            '∪' => Kind::Cup,
            '+' => Kind::Plus,
            '.' => Kind::Dot,
            _ if superscript(first).is_some() => {
                let digits: String = rest.chars().map_while(superscript).collect();
                let count = number(&digits).unwrap_or(0);
                let len = rest.chars().take(digits.len()).map(char::len_utf8).sum();
                return Ok((Kind::repeat(count, Some(count)), len));
            }
            _ if first.is_control() || first == char::REPLACEMENT_CHARACTER => return Err(unreadable(here, first)),
            _ => constant(typed).unwrap_or_else(|| symbol(typed, false)),
        };
        Ok((kind, here.len()))
    }

    /// The longest unknown, declared symbol, name, function or keyword. Of equally long ones, the first in that order.
    fn word(&self, rest: &str, start: u32) -> Option<(Kind, usize)> {
        let Context { symbols, names, unknowns, .. } = self.context;
        let starts_word = !self.span.until(start).of(self.text).ends_with(is_name_char);
        let is_whole = |word: &str| starts_word && !rest[word.len()..].starts_with(is_name_char);
        let call_len = |name: &str| {
            let after = rest[name.len()..].trim_start();
            let open = ["(", "\\left("].into_iter().find(|open| after.starts_with(open))?;
            Some(rest.len() - after.len() + open.len())
        };
        let declared =
            symbols.and_then(|symbols| symbols.prefixes(rest).find(|word| !word.contains(|c| FIXED.contains(c))));
        let unknown = unknowns.and_then(|unknowns| unknowns.prefixes(rest).next());
        // A block called `1` must not turn the digit into a name.
        let name = names.prefixes(rest).find(|name| {
            name.starts_with(|c: char| c.is_uppercase() || c == '[') || (is_whole(name) && number(name).is_none())
        });
        let letters = if starts_word { &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()] } else { "" };
        let builtin = match Function::named(letters) {
            Some(function) => call_len(letters).map(|len| (Kind::Call(function), letters.len(), len)),
            None if words::is_epsilon(letters) && is_whole(letters) => {
                Some((Kind::Leaf(NodeKind::Epsilon), letters.len(), letters.len()))
            }
            None if rest.starts_with('L') => call_len("L").map(|len| (Kind::Open, 1, len)),
            None => None,
        };
        let pairing = Pairing::starting(rest).filter(|_| starts_word);
        let found = [
            builtin,
            pairing.and_then(|pair| Some((Kind::CallPair(pair), pair.as_str().len(), call_len(pair.as_str())?))),
            name.map(|name| (Kind::Leaf(NodeKind::Name(name.into())), name.len(), name.len())),
            declared.map(|name| (symbol(name, false), name.len(), name.len())),
            unknown.map(|name| (Kind::Leaf(NodeKind::Unknown(name.into())), name.len(), name.len())),
        ];
        found.into_iter().flatten().max_by_key(|&(_, word_len, _)| word_len).map(|(kind, _, len)| (kind, len))
    }

    /// A count, or the start of a set.
    fn brace(&self, rest: &str, start: u32) -> Result<(Kind, usize), Problem> {
        let inside =
            &rest[1..rest[1..].find(|c: char| !c.is_ascii_digit() && c != ',' && c != ' ').map_or(1, |len| len + 1)];
        let has_leading_zero =
            inside.split(',').map(str::trim).any(|digits| digits.len() > 1 && digits.starts_with('0'));
        let follows_operand = self.tokens.last().is_some_and(|token| token.kind.ends_operand());
        let is_closed = rest[1 + inside.len()..].starts_with('}');
        match bounds(inside) {
            Some((min, max)) if follows_operand && is_closed && !has_leading_zero && (min, max) != (0, Some(1)) => {
                let span = Span { start, end: start + inside.len() as u32 + 2 };
                check_bounds(span, min, max)
                    .map_err(|problem| problem.with_fix("Read it as a set of words", Span::at(start), "·"))?;
                Ok((Kind::Repeat { min, max, could_be_symbols: true }, span.len()))
            }
            _ => Ok((Kind::OpenSet, 1)),
        }
    }
}

fn constant(word: &str) -> Option<Kind> {
    let kind = if words::is_epsilon(word) {
        NodeKind::Epsilon
    } else if words::is_empty_set(word) {
        NodeKind::Empty
    } else {
        words::is_any_symbol(word).then_some(NodeKind::Any)?
    };
    Some(Kind::Leaf(kind))
}

fn quoted(rest: &str, here: Span) -> Result<(Kind, usize), Problem> {
    match quoted_len(rest) {
        None => Err(Problem::syntax(here, "expected a closing `\"` on this line")),
        Some(2) => Ok((Kind::Leaf(NodeKind::Epsilon), 2)),
        Some(len) => Ok((symbol(&unquote(&rest[..len]), true), len)),
    }
}

fn command(rest: &str, start: u32) -> Result<(Kind, usize), Problem> {
    let len = command_len(rest);
    let span = Span { start, end: start + len.max(1) as u32 };
    let kind = match (&rest[..len], rest[len.max(1)..].chars().next()) {
        ("", Some(sign)) if !sign.is_whitespace() && !sign.is_ascii_digit() => {
            return Ok((symbol(sign.encode_utf8(&mut [0; 4]), true), 1 + sign.len_utf8()));
        }
        ("", _) => {
            return Err(Problem::syntax(
                span,
                "expected an operator to escape or a LaTeX command after `\\`; difference is `∖`",
            )
            .with_fix("Read it as difference", span, "∖")
            .with_fix("Read it as a symbol", span, "\\\\"));
        }
        ("\\left", Some('(')) => return Ok((Kind::Open, len + 1)),
        ("\\right", Some(')')) => return Ok((Kind::Close, len + 1)),
        ("\\cup", _) => Kind::Cup,
        ("\\mid", _) => Kind::Bar,
        ("\\cap", _) => Kind::And,
        ("\\setminus", _) => Kind::Minus,
        ("\\cdot" | "\\circ", _) => Kind::Join,
        ("\\ast" | "\\star", _) => Kind::repeat(0, None),
        ("\\neg", _) => Kind::Not,
        (name, _) => constant(name).ok_or_else(|| {
            Problem::syntax(
                span,
                format!("expected a LaTeX command such as `\\cup` or `\\varepsilon`, found {}", cite(name)),
            )
        })?,
    };
    Ok((kind, len))
}

/// What follows `^`, with or without braces.
fn power(rest: &str, start: u32) -> Result<(Kind, usize), Problem> {
    let after = rest[1..].trim_start();
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    let braced = after.strip_prefix('{').and_then(|inner| Some(&inner[..inner.find('}')?]));
    let (exponent, len) = match braced {
        Some(inside) => (inside.trim(), inside.len() + 2),
        None => {
            let len = digits.max(command_len(after)).max(after.chars().next().map_or(0, char::len_utf8));
            (&after[..len], len)
        }
    };
    let span = Span { start, end: start + (rest.len() - after.len() + len) as u32 };
    let kind = match (exponent, bounds(exponent)) {
        ("*" | "\\ast" | "\\star", _) => Kind::repeat(0, None),
        ("+", _) => Kind::repeat(1, None),
        ("R", _) => Kind::Reverse,
        (_, Some((min, max))) => {
            check_bounds(span, min, max)?;
            Kind::Repeat { min, max, could_be_symbols: digits > 1 }
        }
        _ => {
            let cause = match exponent.contains(['i', 'j', 'k', 'm', 'n']) && !exponent.contains('\\') {
                true => "an exponent with a variable needs a set-builder, such as `{ a^n b^n | n ≥ 0 }`",
                false => "expected a number, `*`, `+` or `R` after `^`",
            };
            let anchor = "; a `^` that marks the start of a line needs `syntax: unix`";
            return Err(Problem::syntax(span, [cause, if braced.is_none() { anchor } else { "" }].concat()));
        }
    };
    Ok((kind, span.len()))
}
