//! The rules of a grammar.

use std::borrow::Cow;

use crate::atom::unreadable;
use crate::words::{arrow_len, command_len, is_empty_set, is_epsilon, is_name_char, quoted_len, unquote};
use crate::{Lexicon, Problem, Span};

/// `S -> aA | b`, cut at its arrow and bars. The pieces can only be read once all left sides are known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleText {
    /// The left side and the arrow. A line that starts with `|` has neither.
    pub head: Option<(Span, Span)>,
    /// The text of each right side, not yet cut into symbols.
    pub alternatives: Vec<Span>,
}

/// The arrows, bars and commas that no quote or backslash protects, and no brackets enclose.
fn marks(text: &str, span: Span) -> Vec<Span> {
    let mut marks = Vec::new();
    let mut rest = span.of(text);
    // Where the commas start that a `[` would enclose, if its `]` came before the next arrow or bar.
    let mut bracket: Option<usize> = None;
    let mut quotes_close = true;
    while let Some(first) = rest.chars().next() {
        let start = span.end as usize - rest.len();
        let mut len = arrow_len(rest).max(first.len_utf8());
        match first {
            _ if arrow_len(rest) > 0 || first == '|' || rest[..command_len(rest)] == *"\\mid" => {
                len = len.max(command_len(rest));
                marks.push(Span::new(start, start + len));
                bracket = None;
            }
            ',' => marks.push(Span::new(start, start + 1)),
            '[' => bracket = Some(marks.len()),
            ']' => marks.truncate(bracket.take().unwrap_or(marks.len())),
            '"' if quotes_close => match quoted_len(rest) {
                Some(quoted) => len = quoted,
                None => quotes_close = false,
            },
            '\\' => len += rest[1..].chars().next().map_or(0, char::len_utf8),
            _ => {}
        }
        rest = &rest[len..];
    }
    marks
}

/// The rules in one statement. A comma ends a rule where a left side and an arrow follow it.
pub fn split_rules(text: &str, statement: Span) -> Result<Vec<RuleText>, Problem> {
    let marks = marks(text, statement);
    let is_arrow = |mark: Span| arrow_len(mark.of(text)) > 0;
    let mut rules: Vec<RuleText> = Vec::new();
    let mut start = statement.start;
    for (at, &mark) in marks.iter().enumerate() {
        let piece = Span { start, end: mark.start }.trimmed(text);
        let is_comma = mark.of(text) == ",";
        if is_comma && !marks.get(at + 1).is_some_and(|&next| is_arrow(next)) {
            continue;
        }
        match rules.last_mut() {
            Some(_) if is_arrow(mark) && marks[at - 1].of(text) != "," => {
                let message =
                    "expected the end of the rule, found a second arrow: put `,` or a line break between two rules";
                return Err(Problem::syntax(mark, message));
            }
            _ if is_arrow(mark) && piece.is_empty() => {
                return Err(Problem::syntax(mark, "expected a nonterminal before the arrow"));
            }
            _ if is_arrow(mark) => rules.push(RuleText { head: Some((piece, mark)), alternatives: Vec::new() }),
            Some(rule) => rule.alternatives.push(piece),
            None if is_comma => return Err(Problem::syntax(mark, "expected the arrow: a rule has one left side")),
            None if piece.is_empty() => rules.push(RuleText { head: None, alternatives: Vec::new() }),
            None => break,
        }
        start = mark.end;
    }
    let rule = rules.last_mut().ok_or_else(|| Problem::syntax(statement, "expected a rule such as `S -> aA | b`"))?;
    rule.alternatives.push(statement.from(start).trimmed(text));
    Ok(rules)
}

/// Whether `word` has the shape of one nonterminal: a name, or anything in square or angle brackets.
pub fn is_nonterminal_shaped(word: &str) -> bool {
    let is_within = |open: char, close: char| {
        word.strip_prefix(open)
            .and_then(|rest| rest.strip_suffix(close))
            .is_some_and(|inner| !inner.is_empty() && !inner.contains([open, close]))
    };
    (crate::words::name_len(word) == word.len() && !matches!(word, "ε" | "ϵ" | "λ"))
        || is_within('[', ']')
        || is_within('<', '>')
}

/// What a [`Piece`] of a rule stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PieceKind<'a> {
    /// One of the grammar's nonterminals, named by the piece's text.
    Nonterminal,
    /// It looks like a nonterminal, but has no rules.
    Undefined,
    /// A symbol of the alphabet.
    Terminal {
        /// The symbol, without quotes or escapes.
        name: Cow<'a, str>,
        /// Whether it had any, and so is surely meant as a terminal.
        is_literal: bool,
    },
    /// A spelling of the empty word.
    Epsilon,
    /// `∅` as a whole alternative, which adds no rule.
    Nothing,
}

/// One symbol of a side of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece<'a> {
    /// What it stands for.
    pub kind: PieceKind<'a>,
    /// Its text, as typed.
    pub span: Span,
}

/// What the reading of a side depends on.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<'a> {
    /// Those of the whole grammar.
    pub nonterminals: &'a Lexicon,
    /// The declared alphabet.
    pub terminals: Option<&'a Lexicon>,
    /// Whether some nonterminal is in square brackets, and whether one is in angle brackets.
    pub has_brackets: [bool; 2],
    /// Whether some nonterminal is a whole word, such as `Expr`.
    pub has_words: bool,
}

/// Cuts one side of a rule into symbols, longest first.
pub fn pieces<'a>(text: &'a str, side: Span, vocabulary: Vocabulary) -> Result<Vec<Piece<'a>>, Problem> {
    let mut pieces = Vec::new();
    let mut rest = side.of(text);
    while let Some(first) = rest.chars().next() {
        let start = side.end as usize - rest.len();
        let starts_word = !text[side.start as usize..start].ends_with(is_name_char);
        let word = if starts_word { &rest[..rest.find(|c| !is_name_char(c)).unwrap_or(rest.len())] } else { "" };
        let keyword =
            [word, &rest[..command_len(rest)], &rest[..first.len_utf8()]].into_iter().find(|word| is_epsilon(word));
        let keyword_len = keyword.map_or(0, str::len);
        let nonterminal = vocabulary.nonterminals.longest(rest);
        let declared = vocabulary
            .terminals
            .filter(|_| !matches!(first, '"' | '\\'))
            .map_or(0, |terminals| terminals.longest(rest));
        let terminal = |name: Cow<'a, str>, is_literal: bool| PieceKind::Terminal { name, is_literal };
        let here = Span::new(start, start + first.len_utf8());
        let (kind, len) = match first {
            _ if nonterminal > 0 && nonterminal >= declared.max(keyword_len) => (PieceKind::Nonterminal, nonterminal),
            _ if declared > 0 && declared >= keyword_len => (terminal(rest[..declared].into(), false), declared),
            _ if keyword_len > 0 => (PieceKind::Epsilon, keyword_len),
            '∅' | '\\' if is_empty_set(side.of(text)) => (PieceKind::Nothing, rest.len()),
            '"' => {
                match quoted_len(rest).ok_or_else(|| Problem::syntax(here, "expected a closing `\"` on this line"))? {
                    2 => (PieceKind::Epsilon, 2),
                    len => (terminal(unquote(&rest[..len]), true), len),
                }
            }
            '\\' if rest[1..].starts_with(|c: char| c.is_ascii_punctuation()) => (terminal(rest[1..2].into(), true), 2),
            '\\' => {
                return Err(Problem::syntax(here, "expected `\\varepsilon` or a sign to escape after `\\`").with_fix(
                    "Read it as a symbol",
                    here,
                    "\\\\",
                ));
            }
            _ if first.is_control() || first == char::REPLACEMENT_CHARACTER => return Err(unreadable(here, first)),
            _ => match undefined_len(rest, vocabulary) {
                0 => (terminal(rest[..here.len()].into(), false), here.len()),
                len => (PieceKind::Undefined, len),
            },
        };
        pieces.push(Piece { kind, span: Span::new(start, start + len) });
        rest = rest[len..].trim_start();
    }
    Ok(pieces)
}

/// The length of what `rest` starts with, if that is written as this grammar writes its nonterminals.
fn undefined_len(rest: &str, vocabulary: Vocabulary) -> usize {
    let run = |from: usize, wanted: &dyn Fn(char) -> bool| {
        from + rest[from..].find(|c| !wanted(c)).unwrap_or(rest.len() - from)
    };
    let bracketed = |close: char| {
        let end = run(1, &|c| is_name_char(c) || matches!(c, ',' | '-' | ' '));
        let is_name =
            end > 1 && rest[end..].starts_with(close) && !vocabulary.nonterminals.contains(rest[1..end].trim());
        if is_name { end + 1 } else { 0 }
    };
    match rest.chars().next() {
        Some('[') if vocabulary.has_brackets[0] => bracketed(']'),
        Some('<') if vocabulary.has_brackets[1] => bracketed('>'),
        Some(c) if c.is_uppercase() => run(c.len_utf8(), &|c| c == '\'' || (vocabulary.has_words && c.is_lowercase())),
        _ => 0,
    }
}
