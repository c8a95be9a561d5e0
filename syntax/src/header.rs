//! The line that opens a block.

use crate::token::{bracket_len, outer_arrow};
use crate::words::{is_name_char, name_len};
use crate::{Problem, Span, cite};

/// What a header says that its block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    /// `dfa`
    Dfa,
    /// `nfa`
    Nfa,
    /// `gnfa`
    Gnfa,
    /// `grammar`
    Grammar,
    /// `strict grammar`
    StrictGrammar,
    /// `cfg`
    Cfg,
    /// `equations`
    Equations,
    /// `regex`
    Regex,
}

impl Keyword {
    /// Those that this type has. [`Block::keyword`](crate::Block::keyword) knows the later ones too.
    pub const ALL: [Self; 8] =
        [Self::Dfa, Self::Nfa, Self::Gnfa, Self::Grammar, Self::StrictGrammar, Self::Cfg, Self::Equations, Self::Regex];

    /// As it is written in a header.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
            Self::Gnfa => "gnfa",
            Self::Grammar => "grammar",
            Self::StrictGrammar => "strict grammar",
            Self::Cfg => "cfg",
            Self::Equations => "equations",
            Self::Regex => "regex",
        }
    }
}

/// The keywords that a [`Keyword`] cannot stand for, since that cannot grow. Their headers pass for a `dfa`.
///
/// They were ordinary words first, so they open a block only in a `.fa` file, and only with at most a name after them.
pub(crate) const FURTHER_KEYWORDS: [&str; 4] = ["mealy", "moore", "pda", "tm"];

/// Every word that can open a block, in small letters.
pub fn keywords() -> impl Iterator<Item = &'static str> + Clone {
    Keyword::ALL.into_iter().map(Keyword::as_str).chain(FURTHER_KEYWORDS)
}

/// A header, or a line of a `.regex` file that is a block by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    /// A later keyword passes for [`Keyword::Dfa`]; [`crate::Block::keyword`] tells them apart.
    pub keyword: Keyword,
    /// The whole statement.
    pub span: Span,
    /// Empty where a `.regex` file leaves the keyword out.
    pub keyword_span: Span,
    /// The name of the block.
    pub name: Option<Span>,
    /// What follows the name and its `=` in a regex block.
    pub expression: Span,
    /// What is wrong with the rest of the line.
    pub problem: Option<Box<Problem>>,
}

/// What follows `keyword` at the start of the statement, if it stands there as a word of its own.
#[inline]
pub(crate) fn after_keyword(text: &str, statement: Span, keyword: &str) -> Option<Span> {
    let bytes = statement.of(text).as_bytes();
    let found = bytes.get(..keyword.len())?.eq_ignore_ascii_case(keyword.as_bytes())
        && bytes.get(keyword.len()).is_none_or(|&next| next.is_ascii_whitespace() || matches!(next, b':' | b'='));
    found.then(|| statement.from(statement.start + keyword.len() as u32).trimmed(text))
}

/// Whether a statement that starts like a header or a check is a transition, a rule or a table row after all.
pub(crate) fn is_body_line(text: &str, rest: Span) -> bool {
    rest.of(text).starts_with('|') || outer_arrow(text, rest).is_some()
}

/// The length of the block name that `text` starts with.
pub(crate) fn block_name_len(text: &str) -> usize {
    if text.starts_with('[') {
        return bracket_len(text).unwrap_or(0);
    }
    let mut end = name_len(text);
    while end > 0 && text[end..].starts_with('.') && text[end + 1..].starts_with(is_name_char) {
        end += 1 + name_len(&text[end + 1..]);
    }
    end
}

/// Splits `NAME = REST`.
pub fn definition(text: &str, span: Span) -> Option<(Span, Span)> {
    let name = span.until(span.start + block_name_len(span.of(text)) as u32);
    let rest = span.from(name.end).trimmed(text);
    let sign = [":=", "="].into_iter().find(|sign| rest.of(text).starts_with(sign))?;
    (!name.is_empty() && crate::words::arrow_len(rest.of(text)) == 0)
        .then(|| (name, rest.from(rest.start + sign.len() as u32).trimmed(text)))
}

impl Header {
    pub(crate) fn parse(text: &str, statement: Span) -> Option<Self> {
        let (keyword, after) = Keyword::ALL.into_iter().find_map(|keyword| {
            let rest = keyword.as_str().split(' ').try_fold(statement, |rest, word| after_keyword(text, rest, word))?;
            Some((keyword, rest))
        })?;
        let keyword_span = statement.until(after.start).trimmed(text);
        let is_named_regex = keyword == Keyword::Regex && definition(text, after).is_some();
        if !is_named_regex && is_body_line(text, after) {
            return None;
        }
        let rest = without_sign(text, after, ':');
        if keyword == Keyword::Regex {
            let name = rest.until(rest.start + block_name_len(rest.of(text)) as u32);
            let tail = rest.from(name.end);
            let mut header = Self::of_expression(text, without_sign(text, rest, '='));
            if !name.is_empty() && (tail.of(text) == ":" || tail.of(text).starts_with(": ")) {
                header.name = Some(name);
                header.expression = without_sign(text, without_sign(text, tail, ':'), '=');
            }
            return Some(Self { span: statement, keyword_span, ..header });
        }
        let name = rest.until(rest.start + block_name_len(rest.of(text)) as u32);
        let extra = without_sign(text, rest.from(name.end).trimmed(text), ':');
        Some(Self {
            keyword,
            span: statement,
            keyword_span,
            name: (!name.is_empty()).then_some(name),
            expression: Span::at(statement.end),
            problem: (!extra.is_empty()).then(|| Box::new(extra_text(text, rest, extra))),
        })
    }

    /// Reads a header with one of the [`FURTHER_KEYWORDS`].
    pub(crate) fn further(text: &str, statement: Span) -> Option<Self> {
        let after = FURTHER_KEYWORDS.iter().find_map(|keyword| after_keyword(text, statement, keyword))?;
        let rest = without_sign(text, after, ':');
        let name = rest.until(rest.start + block_name_len(rest.of(text)) as u32);
        without_sign(text, rest.from(name.end).trimmed(text), ':').is_empty().then(|| Self {
            keyword: Keyword::Dfa,
            span: statement,
            keyword_span: statement.until(after.start).trimmed(text),
            name: (!name.is_empty()).then_some(name),
            expression: Span::at(statement.end),
            problem: None,
        })
    }

    /// Reads `language NAME = EXPR`, which is a `regex` block by another name.
    pub(crate) fn of_language(text: &str, statement: Span) -> Option<Self> {
        let after = after_keyword(text, statement, "language")?;
        definition(text, after)?;
        let keyword_span = statement.until(after.start).trimmed(text);
        Some(Self { span: statement, keyword_span, ..Self::of_expression(text, after) })
    }

    /// Reads `EXPR` or `NAME = EXPR`.
    pub(crate) fn of_expression(text: &str, span: Span) -> Self {
        let (name, expression) = definition(text, span).map_or((None, span), |(name, rest)| (Some(name), rest));
        Self { keyword: Keyword::Regex, span, keyword_span: Span::at(span.start), name, expression, problem: None }
    }
}

fn without_sign(text: &str, span: Span, sign: char) -> Span {
    if span.of(text).starts_with(sign) { span.from(span.start + 1).trimmed(text) } else { span }
}

fn extra_text(text: &str, after_keyword: Span, extra: Span) -> Problem {
    let message = format!("expected the end of the header, found {}: a block's name is one word", cite(extra.of(text)));
    let mut problem = Problem::syntax(extra, message);
    let joined = after_keyword.of(text).trim_end_matches(':').split_whitespace().collect::<Vec<_>>().join("_");
    if block_name_len(&joined) == joined.len() {
        problem = problem.with_fix(format!("Name the block {joined}"), after_keyword, joined);
    }
    problem.with_fix("Make the rest a comment", Span::at(extra.start), " # ")
}
