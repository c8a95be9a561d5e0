//! The first release's tree of an expression, as a layer over the internal module `expression`.
//!
//! It cannot grow, so it refuses what it has no node for.

pub use crate::expression::{Class, Context, Function};
use crate::{Problem, Span, expression};

/// A subexpression as it was typed, with nothing simplified.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// Its text, with that of its operands.
    pub span: Span,
    /// Its outermost operation, which holds the operands.
    pub kind: NodeKind,
}

/// What a [`Node`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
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
}

/// An expression's tree, with what else its text showed.
#[derive(Clone, Debug)]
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

/// As [`expression::parse`], less set-builders and the functions that [`Function`] lacks.
pub fn parse(text: &str, span: Span, context: Context) -> Result<Parsed, Problem> {
    let expression::Parsed { root, ambiguities, union_sign, operators, .. } = expression::parse(text, span, context)?;
    Ok(Parsed { root: released(root)?, ambiguities, union_sign, operators })
}

fn released(node: expression::Node) -> Result<Node, Problem> {
    use expression::NodeKind as Present;
    let all = |parts: Vec<expression::Node>| parts.into_iter().map(released).collect::<Result<Vec<_>, _>>();
    let boxed = |inner: Box<expression::Node>| released(*inner).map(Box::new);
    let kind = match node.kind {
        Present::Empty => NodeKind::Empty,
        Present::Epsilon => NodeKind::Epsilon,
        Present::Symbol { name, is_literal } => NodeKind::Symbol { name, is_literal },
        Present::Any => NodeKind::Any,
        Present::Class(class) => NodeKind::Class(class),
        Present::Name(name) => NodeKind::Name(name),
        Present::Unknown(name) => NodeKind::Unknown(name),
        Present::Group(inner) => NodeKind::Group(boxed(inner)?),
        Present::Concat(parts) => NodeKind::Concat(all(parts)?),
        Present::Union(parts) => NodeKind::Union(all(parts)?),
        Present::Meet { kept, removed } => NodeKind::Meet { kept: all(kept)?, removed: all(removed)? },
        Present::Repeat { inner, min, max } => NodeKind::Repeat { inner: boxed(inner)?, min, max },
        Present::Apply { function, inner, distance } => NodeKind::Apply { function, inner: boxed(inner)?, distance },
        Present::Hom { inner, images } => {
            let images = images.into_iter().map(|(symbol, image)| Ok((released(symbol)?, all(image)?)));
            NodeKind::Hom { inner: boxed(inner)?, images: images.collect::<Result<_, Problem>>()? }
        }
        Present::Pair(..) | Present::Set(_) => {
            return Err(Problem::syntax(node.span, "this tree has no node for it: read it with `expression::parse`"));
        }
    };
    Ok(Node { span: node.span, kind })
}
