//! Expressions, in the textbook syntax and in that of `grep -E`.

mod class;
mod lex;
mod operators;
mod parse;
pub mod set;
mod unix;

pub use class::Class;

use crate::expression::set::SetBuilder;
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
    /// Whether it is read as `grep -E` reads it, and not as a textbook does.
    pub unix: bool,
}

/// A subexpression as it was typed, with nothing simplified.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// Its text, with that of its operands.
    pub span: Span,
    /// Its outermost operation, which holds the operands.
    pub kind: NodeKind,
}

/// What a [`Node`] is. It will grow, so a reader of the tree must refuse a kind that it does not know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// `∅`: no word.
    Empty,
    /// `ε`: just the empty word.
    Epsilon,
    /// `is_literal`: it is quoted or escaped, so surely meant.
    Symbol {
        /// The symbol, without quotes or escapes.
        name: Box<str>,
        /// Whether it had any.
        is_literal: bool,
    },
    /// `Σ`: any one symbol of the alphabet.
    Any,
    /// Any one symbol of a class such as `[a-z]`.
    Class(Class),
    /// The language of the block with this name.
    Name(Box<str>),
    /// An unknown of the system of equations that the expression is in.
    Unknown(Box<str>),
    /// Parentheses, or `L(…)`.
    Group(Box<Node>),
    /// Expressions side by side.
    Concat(Vec<Node>),
    /// Also a finite set in braces.
    Union(Vec<Node>),
    /// The words that are in all of `kept` and in none of `removed`.
    Meet {
        /// The operands that are intersected.
        kept: Vec<Node>,
        /// The operands that are subtracted.
        removed: Vec<Node>,
    },
    /// A star, a plus, a `?` or a count.
    Repeat {
        /// What is repeated.
        inner: Box<Node>,
        /// The fewest repeats.
        min: u64,
        /// The most repeats, if there is a limit.
        max: Option<u64>,
    },
    /// A function of one expression. `distance` is the `k` of `hamming` and `levenshtein`.
    Apply {
        /// Which one, whether it was typed as a name or as a sign.
        function: Function,
        /// Its argument.
        inner: Box<Node>,
        /// The most edits, and 0 for the other functions.
        distance: u64,
    },
    /// Each image is a symbol and the symbols that replace it.
    Hom {
        /// The expression whose symbols are replaced.
        inner: Box<Node>,
        /// In the order typed.
        images: Vec<(Node, Vec<Node>)>,
    },
    /// A function of two expressions.
    Pair(Pairing, Box<[Node; 2]>),
    /// `{ PATTERN | CONDITIONS }`. Its operands are only what it speaks of, and its words need not be made of theirs.
    Set(Box<SetBuilder>),
}

/// A function of two languages that [`Function`], which cannot grow, lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pairing {
    /// A word of each, interleaved in any way.
    Shuffle,
    /// What is left of a word of the first after a prefix in the second.
    LeftQuotient,
    /// What is left of a word of the first before a suffix in the second.
    RightQuotient,
}

impl Pairing {
    /// Every one, in the order of the variants.
    pub const ALL: &[Self] = &[Self::Shuffle, Self::LeftQuotient, Self::RightQuotient];

    /// The name by which an expression calls it.
    pub fn as_str(self) -> &'static str {
        ["shuffle", "left_quotient", "right_quotient"][self as usize]
    }

    /// The one whose name `text` starts with, in any letter case.
    pub fn starting(text: &str) -> Option<Self> {
        let is_named = |name: &str| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
        Self::ALL.iter().copied().find(|pairing| is_named(pairing.as_str()))
    }
}

/// An operation on languages that can be called by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// The other words over the alphabet.
    Complement,
    /// Each word read backwards.
    Reverse,
    /// The words of both arguments. It parses to [`NodeKind::Meet`].
    Intersection,
    /// The words of the first argument that the second lacks. It parses to [`NodeKind::Meet`].
    Difference,
    /// Each word with symbols replaced by words. It parses to [`NodeKind::Hom`].
    Hom,
    /// The words that end in a word of the argument.
    Ending,
    /// The words that have one inside them.
    Containing,
    /// The words that have one scattered through them.
    Subsequence,
    /// Every beginning of a word of the argument.
    Prefixes,
    /// Every ending of one.
    Suffixes,
    /// Every stretch of one.
    Substrings,
    /// The words at most `k` replacements away from one.
    Hamming,
    /// The words at most `k` replacements, insertions and deletions away from one.
    Levenshtein,
}

impl Function {
    /// Every function, in the order of the variants.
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

    /// The name by which an expression calls it.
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
            NodeKind::Pair(_, operands) => (&operands[..], &[]),
            NodeKind::Set(set) => (&set.operands, &[]),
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
#[non_exhaustive]
pub struct Parsed {
    /// The whole expression.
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
    let mut notes = Notes::default();
    let root = parse_within(text, span, context, &mut notes)?;
    Ok(Parsed { root, ambiguities: notes.ambiguities, union_sign: notes.union_sign, operators: notes.operators })
}

/// Whether the text has braces that are a set-builder, unless its words and signs are declared as symbols.
pub fn has_set_builder(text: &str) -> bool {
    !set::find::set_builders(text, false, &|_| false).is_empty()
}

/// What the text of an expression shows beside its tree, with the expressions in its set-builders.
#[derive(Default)]
struct Notes {
    ambiguities: Vec<Problem>,
    union_sign: Option<Span>,
    operators: Vec<Span>,
    /// How many set-builders enclose what is being read.
    sets_around: usize,
}

fn parse_within(text: &str, span: Span, context: Context, notes: &mut Notes) -> Result<Node, Problem> {
    let mut tokens = lex::tokens(text, span, context, notes)?;
    notes.ambiguities.extend(operators::settle(text, &mut tokens, context)?);
    let union = tokens.iter().find(|token| matches!(token.kind, lex::Kind::Bar | lex::Kind::Cup));
    notes.union_sign = union.map(|token| token.span).or(notes.union_sign);
    notes.operators.extend(tokens.iter().filter(|token| token.kind.is_operator()).map(|token| token.span));
    parse::expression(text, span, tokens)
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
