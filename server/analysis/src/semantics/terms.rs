//! From the tree of an expression to its language, where that need not be regular.

use std::sync::Arc;

use kleene_automata::general::{Obstacle, Operator, Term};
use kleene_syntax::cite;
use kleene_syntax::expression::{Function, Node, NodeKind, Pairing};

use crate::reading::expression::symbol_name;
use crate::semantics::language::Gap;
use crate::semantics::lower::Lowering;

impl Lowering<'_> {
    /// Over the scope's alphabet. Each part that is regular becomes one automaton.
    pub(crate) fn term(&mut self, node: &Node) -> Result<Term, Gap> {
        let node = node.ungrouped();
        match self.automaton(node) {
            Err(Gap::NotRegular(_)) => {}
            regular => return Ok(Term::of_automaton(Arc::new(regular?))),
        }
        if let NodeKind::Set(builder) = &node.kind {
            return self.set_term(builder);
        }
        let mut operands: Vec<Term> = node.children().map(|child| self.term(child)).collect::<Result<_, _>>()?;
        match &node.kind {
            NodeKind::Name(name) => self.block_term(self.blocks.named(name).ok_or(Gap::Broken)?),
            NodeKind::Meet { kept, .. } => {
                let removed = operands.split_off(kept.len());
                let kept = self.operated(node, &Operator::Intersection, &operands)?;
                if removed.is_empty() {
                    return Ok(kept);
                }
                let removed = self.operated(node, &Operator::Union, &removed)?;
                self.operated(node, &Operator::Difference, &[kept, removed])
            }
            _ => self.operated(node, &self.operator(node).ok_or(Gap::Broken)?, &operands),
        }
    }

    pub(crate) fn block_term(&self, index: usize) -> Result<Term, Gap> {
        let (own, alphabet) = (self.blocks.scope(index).ok_or(Gap::Broken)?, &self.scope.alphabet);
        if let Some(term) = self.blocks.open_term(index, alphabet, self.budget)? {
            return Ok(term);
        }
        let term = self.blocks.term_of(index, self.budget).map_err(Gap::elsewhere)?;
        Ok(term.relabelled(&own.alphabet.ids_in(alphabet), alphabet.len())?)
    }

    /// What `node` does to the languages of its children.
    pub(crate) fn operator(&self, node: &Node) -> Option<Operator> {
        let symbol = |node: &Node| self.scope.alphabet.find(symbol_name(node));
        Some(match node.kind {
            NodeKind::Concat(_) => Operator::Concatenation,
            NodeKind::Union(_) => Operator::Union,
            NodeKind::Pair(Pairing::Shuffle, _) => Operator::Shuffle,
            NodeKind::Pair(Pairing::LeftQuotient, _) => Operator::LeftQuotient,
            NodeKind::Pair(Pairing::RightQuotient, _) => Operator::RightQuotient,
            NodeKind::Repeat { min, max, .. } => Operator::Repeat(min, max),
            NodeKind::Hom { ref images, .. } => Operator::Hom(
                images
                    .iter()
                    .filter_map(|(from, image)| Some((symbol(from)?, image.iter().filter_map(symbol).collect())))
                    .collect(),
            ),
            NodeKind::Apply { function, distance, .. } => match function {
                Function::Complement => Operator::Complement,
                Function::Reverse => Operator::Reverse,
                Function::Ending => Operator::Ending,
                Function::Containing => Operator::Containing,
                Function::Subsequence => Operator::Subsequence,
                Function::Prefixes => Operator::Prefixes,
                Function::Suffixes => Operator::Suffixes,
                Function::Substrings => Operator::Substrings,
                Function::Hamming => Operator::Hamming(distance),
                Function::Levenshtein => Operator::Levenshtein(distance),
                _ => return None,
            },
            _ => return None,
        })
    }

    pub(crate) fn operated(&self, node: &Node, operator: &Operator, operands: &[Term]) -> Result<Term, Gap> {
        operator.apply(operands, &self.scope.universe(), self.budget).map_err(|obstacle| match obstacle {
            Obstacle::Stopped(stop) => Gap::Stopped(stop),
            _ => Gap::Undecidable(node.span, undecidable(operator)),
        })
    }
}

fn undecidable(operator: &Operator) -> String {
    let of_grammar = "a language that is known to be context-free";
    let quotient = "a regular divisor, and either a finite one or a language that is known to be context-free";
    let (name, need) = match operator {
        Operator::Hom(_) => ("hom", "a language that is known to be context-free if it erases a symbol"),
        Operator::Prefixes => ("prefixes", of_grammar),
        Operator::Suffixes => ("suffixes", of_grammar),
        Operator::LeftQuotient => ("left_quotient", quotient),
        Operator::RightQuotient => ("right_quotient", quotient),
        _ => ("substrings", of_grammar),
    };
    format!("{} needs {need}: for others, no program can decide in general which words it has", cite(name))
}
