//! How a regex, or a part of one, was read.

use kleene_syntax::expression::{Function, Node, NodeKind, Pairing};

use crate::wording::formula::{self, text};
use crate::wording::set;

/// Parts that lie deeper than this are shown as they are written.
const DEEPEST: usize = 8;
const MOST_OPERANDS: usize = 12;

/// The smallest part of `root` that holds the byte at `offset`.
pub(crate) fn part_at(root: &Node, offset: u32) -> &Node {
    let mut part = root;
    while let Some(inner) = part.children().find(|child| child.span.range().contains(&(offset as usize))) {
        part = inner;
    }
    part
}

/// What the outermost operation of `node` is, in words. `source` is the text of its block.
pub(crate) fn meaning(node: &Node, source: &str) -> String {
    let cited = |part: &Node| format!("${}$", text(part.span.of(source)));
    let all = |parts: &[Node]| match parts.len() {
        ..=MOST_OPERANDS => formula::list(parts.iter().map(cited)),
        many => formula::count(many, "part"),
    };
    match &node.ungrouped().kind {
        NodeKind::Empty => "the empty language".into(),
        NodeKind::Epsilon => "the empty word".into(),
        NodeKind::Symbol { name, .. } => format!("the symbol ${}$", text(name)),
        NodeKind::Any => "any one symbol of the alphabet".into(),
        NodeKind::Class(class) if class.is_negated => "any one symbol of the alphabet but these".into(),
        NodeKind::Class(_) => "any one of these symbols".into(),
        NodeKind::Name(name) => format!("the language of the block ${}$", text(name)),
        NodeKind::Unknown(name) => format!("the unknown ${}$", text(name)),
        NodeKind::Group(inner) => cited(inner),
        NodeKind::Concat(parts) => format!("the concatenation of {}", all(parts)),
        NodeKind::Union(parts) => format!("the union of {}", all(parts)),
        NodeKind::Meet { kept, removed } if removed.is_empty() => format!("the intersection of {}", all(kept)),
        NodeKind::Meet { kept, removed } => format!("the words of {}, without those of {}", all(kept), all(removed)),
        NodeKind::Repeat { inner, min, max } => match (*min, *max) {
            (0, None) => format!("the star of {}: zero or more times", cited(inner)),
            (1, None) => format!("{} one or more times", cited(inner)),
            (0, Some(1)) => format!("{} or the empty word", cited(inner)),
            (1, Some(1)) => format!("{} once", cited(inner)),
            (min, None) => format!("{} {min} or more times", cited(inner)),
            (min, Some(max)) if min == max => format!("{} exactly {min} times", cited(inner)),
            (min, Some(max)) => format!("{} from {min} to {max} times", cited(inner)),
        },
        NodeKind::Apply { function, inner, distance } => application(*function, &cited(inner), *distance),
        NodeKind::Hom { inner, .. } => application(Function::Hom, &cited(inner), 0),
        NodeKind::Pair(pairing, operands) => {
            let [left, right] = operands.each_ref().map(cited);
            match pairing {
                Pairing::LeftQuotient => format!("what is left of a word of {left} after a prefix in {right}"),
                Pairing::RightQuotient => format!("what is left of a word of {left} before a suffix in {right}"),
                _ => format!("the {} of {left} and {right}", pairing.as_str()),
            }
        }
        NodeKind::Set(builder) => set::reading(builder, &|operand| bracketed(operand, source)),
        _ => "an expression".into(),
    }
}

fn application(function: Function, operand: &str, distance: u64) -> String {
    match function {
        Function::Complement => format!("the complement of {operand}: all other words over the alphabet"),
        Function::Reverse => format!("the words of {operand}, reversed"),
        Function::Hom => format!("the image of {operand} under a homomorphism"),
        Function::Ending => format!("the words that end in a word of {operand}"),
        Function::Containing => format!("the words that contain a word of {operand}"),
        Function::Subsequence => format!("the words that have a word of {operand} as a subsequence"),
        Function::Hamming => format!("the words within Hamming distance {distance} of a word of {operand}"),
        Function::Levenshtein => format!("the words within edit distance {distance} of a word of {operand}"),
        Function::Intersection
        | Function::Difference
        | Function::Prefixes
        | Function::Suffixes
        | Function::Substrings => {
            format!("the {} of {operand}", function.as_str())
        }
    }
}

/// `node` with each operator spelled out and each operand in parentheses, so that no precedence is left to know.
pub(crate) fn bracketed(node: &Node, source: &str) -> String {
    bracket(node.ungrouped(), source, 0)
}

fn bracket(node: &Node, source: &str, depth: usize) -> String {
    let inside = |inner: &Node| bracket(inner.ungrouped(), source, depth + 1);
    let operand = |part: &Node| match part.ungrouped().kind {
        NodeKind::Concat(_) | NodeKind::Union(_) | NodeKind::Meet { .. } => format!("({})", inside(part)),
        _ => inside(part),
    };
    let joined = |parts: &[Node], sign: &str| formula::joined(parts.iter().map(operand), sign);
    match &node.kind {
        NodeKind::Empty => "∅".into(),
        NodeKind::Epsilon => "ε".into(),
        NodeKind::Any => "Σ".into(),
        NodeKind::Symbol { name, .. } => formula::regex_symbol(name),
        _ if depth == DEEPEST => text(node.span.of(source)),
        NodeKind::Concat(parts) => joined(parts, "·"),
        NodeKind::Union(parts) => joined(parts, " ∪ "),
        NodeKind::Meet { kept, removed } if removed.is_empty() => joined(kept, " ∩ "),
        NodeKind::Meet { kept, removed } => format!("{} ∖ {}", joined(kept, " ∩ "), joined(removed, " ∖ ")),
        NodeKind::Repeat { inner, min, max } => {
            let count = match (*min, *max) {
                (0, None) => "*".into(),
                (1, None) => "⁺".into(),
                (0, Some(1)) => "?".into(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) if min == max => format!("^{{{min}}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            operand(inner) + &count
        }
        NodeKind::Apply { function: function @ (Function::Hamming | Function::Levenshtein), inner, distance } => {
            format!("{}({}, {distance})", function.as_str(), inside(inner))
        }
        NodeKind::Apply { function, inner, .. } => format!("{}({})", function.as_str(), inside(inner)),
        NodeKind::Pair(pairing, operands) => {
            format!("{}({}, {})", pairing.as_str(), inside(&operands[0]), inside(&operands[1]))
        }
        _ => text(node.span.of(source)),
    }
}
