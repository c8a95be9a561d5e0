//! Regular expressions, in the textbook syntax and in that of `grep -E`.

mod class;
mod lex;
mod operators;
mod parse;
mod unix;

pub use class::Class;

use crate::{Lexicon, Problem, ProblemKind, Span};

/// How deep an expression may nest.
const MAX_NESTING: usize = 1000;

/// What an expression's reading depends on.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    /// The declared alphabet.
    pub symbols: Option<&'a Lexicon>,
    /// The names of the file's blocks.
    pub names: &'a Lexicon,
    /// The unknowns, if this is the right side of an equation.
    pub unknowns: Option<&'a Lexicon>,
    pub unix: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub span: Span,
    pub kind: NodeKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Empty,
    Epsilon,
    /// `is_literal`: it is quoted or escaped, so surely meant.
    Symbol {
        name: Box<str>,
        is_literal: bool,
    },
    Any,
    Class(Class),
    Name(Box<str>),
    Unknown(Box<str>),
    /// Parentheses, or `L(…)`.
    Group(Box<Node>),
    Concat(Vec<Node>),
    /// Also a finite set in braces.
    Union(Vec<Node>),
    /// The words that are in all of `kept` and in none of `removed`.
    Meet {
        kept: Vec<Node>,
        removed: Vec<Node>,
    },
    Repeat {
        inner: Box<Node>,
        min: u64,
        max: Option<u64>,
    },
    /// A function of one expression. `distance` is the `k` of `hamming` and `levenshtein`.
    Apply {
        function: Function,
        inner: Box<Node>,
        distance: u64,
    },
    /// Each image is a symbol and the symbols that replace it.
    Hom {
        inner: Box<Node>,
        images: Vec<(Node, Vec<Node>)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Complement,
    Reverse,
    Intersection,
    Difference,
    Hom,
    Ending,
    Containing,
    Subsequence,
    Prefixes,
    Suffixes,
    Substrings,
    Hamming,
    Levenshtein,
}

impl Function {
    pub const ALL: [Self; 13] = [
        Self::Complement,
        Self::Reverse,
        Self::Intersection,
        Self::Difference,
        Self::Hom,
        Self::Ending,
        Self::Containing,
        Self::Subsequence,
        Self::Prefixes,
        Self::Suffixes,
        Self::Substrings,
        Self::Hamming,
        Self::Levenshtein,
    ];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Complement => "complement",
            Self::Reverse => "reverse",
            Self::Intersection => "intersection",
            Self::Difference => "difference",
            Self::Hom => "hom",
            Self::Ending => "ending",
            Self::Containing => "containing",
            Self::Subsequence => "subsequence",
            Self::Prefixes => "prefixes",
            Self::Suffixes => "suffixes",
            Self::Substrings => "substrings",
            Self::Hamming => "hamming",
            Self::Levenshtein => "levenshtein",
        }
    }

    /// The function that `word` names, in any letter case.
    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|function| function.as_str().eq_ignore_ascii_case(word))
    }
}

impl Node {
    /// The operands. The images of a homomorphism are not among them.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Node> {
        let (first, second): (&[Node], &[Node]) = match &self.kind {
            NodeKind::Concat(parts) | NodeKind::Union(parts) => (parts, &[]),
            NodeKind::Meet { kept, removed } => (kept, removed),
            NodeKind::Group(inner)
            | NodeKind::Repeat { inner, .. }
            | NodeKind::Apply { inner, .. }
            | NodeKind::Hom { inner, .. } => (std::slice::from_ref(inner), &[]),
            _ => (&[], &[]),
        };
        first.iter().chain(second)
    }

    /// This node and all below it, parents first.
    pub fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            waiting.extend(node.children().rev());
            Some(node)
        })
    }

    /// What the parentheses around this node hold, or else the node.
    pub fn ungrouped(&self) -> &Node {
        let mut node = self;
        while let NodeKind::Group(inner) = &node.kind {
            node = inner;
        }
        node
    }

    /// One part stands for itself.
    fn joined(mut parts: Vec<Node>, span: Span, kind: fn(Vec<Node>) -> NodeKind) -> Node {
        match parts.len() {
            0 => Node { span, kind: NodeKind::Epsilon },
            1 => parts.remove(0),
            _ => Node { span, kind: kind(parts) },
        }
    }
}

/// An expression's tree, with what else its text showed.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub root: Node,
    /// Places with two readings.
    pub ambiguities: Vec<Problem>,
    /// The first sign for union.
    pub union_sign: Option<Span>,
    /// Each operator, and each function's name.
    pub operators: Vec<Span>,
}

/// Linear in the text. It recurses only as deep as the nesting limit allows.
pub fn parse(text: &str, span: Span, context: Context) -> Result<Parsed, Problem> {
    if context.unix {
        return unix::parse(text, span);
    }
    let mut tokens = lex::tokens(text, span, context)?;
    let ambiguities = operators::settle(text, &mut tokens, context)?;
    let union_sign =
        tokens.iter().find(|token| matches!(token.kind, lex::Kind::Bar | lex::Kind::Cup)).map(|token| token.span);
    let operators = tokens.iter().filter(|token| token.kind.is_operator()).map(|token| token.span).collect();
    Ok(Parsed { root: parse::expression(text, span, tokens)?, ambiguities, union_sign, operators })
}

fn too_deep(span: Span) -> Problem {
    let message = "the expression nests more than 1,000 deep, which is the limit: give some of its parts names";
    Problem::syntax(span, message).of_kind(ProblemKind::Limit)
}

/// A count too large for 64 bits is as far past every limit as the largest one.
fn number(digits: &str) -> Option<u64> {
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then(|| digits.parse().unwrap_or(u64::MAX))
}

/// Reads `2`, `2,5` or `2,`.
fn bounds(inside: &str) -> Option<(u64, Option<u64>)> {
    match inside.split_once(',').map(|(min, max)| (min.trim(), max.trim())) {
        None => number(inside.trim()).map(|count| (count, Some(count))),
        Some((min, "")) => Some((number(min)?, None)),
        Some((min, max)) => Some((number(min)?, Some(number(max)?))),
    }
}

fn check_bounds(span: Span, min: u64, max: Option<u64>) -> Result<(), Problem> {
    match max {
        Some(max) if max < min => {
            Err(Problem::syntax(span, format!("expected the smaller count first: {min} is more than {max}")))
        }
        _ => Ok(()),
    }
}
