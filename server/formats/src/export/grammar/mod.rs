//! Writes a grammar for other programs: its rules, or the parse tree of a word.

mod jff;
mod rules;
mod tree;
mod tree_writers;

use kleene_automata::Symbol;
use kleene_automata::grammar::{Grammar, Item, Nonterminal, ParseTree};

use self::tree::Tree;
use super::Format;
use crate::encoding::MAX_FILE_BYTES;
use crate::escape::visible;

/// The most nodes that a drawn parse tree may have.
const TREE_NODES: usize = 1000;

/// A grammar with the names of its nonterminals and symbols.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    grammar: &'a Grammar,
    nonterminal: &'a dyn Fn(Nonterminal) -> &'a str,
    symbol: &'a dyn Fn(Symbol) -> &'a str,
    title: Option<&'a str>,
}

/// Why a grammar or a parse tree cannot be written in a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RulesError {
    /// The format has no place for rules.
    #[error("the rules of a grammar can be exported as `latex`, `markdown` or `jff`, and not as `{0}`")]
    NotForRules(Format),
    /// The format has no place for a tree.
    #[error("a parse tree can be exported as `svg`, `tikz`, `dot` or `mermaid`, and not as `{0}`")]
    NotForTrees(Format),
    /// The tree has too many nodes.
    #[error("the parse tree has more than 1,000 nodes, which is too many to draw")]
    TooManyNodes,
    /// The grammar has this many nonterminals.
    #[error("JFLAP's variables are the 26 capitals, and this grammar has {0} nonterminals")]
    TooManyVariables(usize),
    /// JFLAP would read this terminal as something else.
    #[error(
        "JFLAP would not read `{0}` as one terminal, so the language would change; \
         use terminals of one visible character that is not a capital"
    )]
    NotAJflapTerminal(String),
    /// The text would have more than [`MAX_FILE_BYTES`].
    #[error("the result would be larger than the limit of 256 MiB")]
    TooLarge,
}

impl<'a> Rules<'a> {
    /// The names are without quotes or escapes. `title` is that of the grammar.
    pub fn new(
        grammar: &'a Grammar,
        nonterminal: &'a dyn Fn(Nonterminal) -> &'a str,
        symbol: &'a dyn Fn(Symbol) -> &'a str,
        title: Option<&'a str>,
    ) -> Self {
        Self { grammar, nonterminal, symbol, title }
    }

    /// The rules as a file in `format`, and what to know before it is opened.
    pub fn write(&self, format: Format) -> Result<(String, Option<String>), RulesError> {
        match format {
            Format::Latex => Ok((rules::latex(self)?, None)),
            Format::Markdown => Ok((rules::markdown(self)?, None)),
            Format::Jff => jff::write(self),
            _ => Err(RulesError::NotForRules(format)),
        }
    }

    /// A parse tree by this grammar, as a file in `format`.
    pub fn write_tree(&self, tree: &ParseTree, format: Format) -> Result<String, RulesError> {
        let write = match format {
            Format::Svg => |tree: &Tree| tree_writers::svg(tree, true),
            Format::Tikz => tree_writers::tikz,
            Format::Dot => tree_writers::dot,
            Format::Mermaid => tree_writers::mermaid,
            _ => return Err(RulesError::NotForTrees(format)),
        };
        Ok(write(&Tree::new(self, tree)?))
    }

    /// Its SVG without a background, for a preview. The classes are `branch`, `nonterminal`, `terminal` and `empty`.
    pub fn tree_picture(&self, tree: &ParseTree) -> Result<String, RulesError> {
        Ok(tree_writers::svg(&Tree::new(self, tree)?, false))
    }

    /// The start symbol, the other left sides as they first appear, and then the nonterminals without rules.
    fn nonterminals(&self) -> Vec<Nonterminal> {
        let rules = &self.grammar.rules;
        let lefts = [self.grammar.start].into_iter().chain(rules.iter().map(|rule| rule.left));
        let mut is_seen = vec![false; self.grammar.nonterminal_count];
        let all = lefts.chain(rules.iter().flat_map(|rule| rule.nonterminals()));
        all.filter(|&id| !std::mem::replace(&mut is_seen[id as usize], true)).collect()
    }

    /// The right sides of each nonterminal.
    fn alternatives(&self) -> Vec<Vec<&'a [Item]>> {
        let mut by_left = vec![Vec::new(); self.grammar.nonterminal_count];
        self.grammar.rules.iter().for_each(|rule| by_left[rule.left as usize].push(&rule.right[..]));
        by_left
    }

    /// A terminal, in quotes if it could be taken for the empty word, or for a gap, or if its name `is_taken`.
    fn shown_terminal(&self, symbol: Symbol, is_taken: impl Fn(&str) -> bool) -> String {
        let name: String = (self.symbol)(symbol).chars().map(visible).collect();
        match name.as_str() {
            " " => "␣".into(),
            "" | "ε" | "ϵ" | "λ" => format!("“{name}”"),
            _ if name.contains(char::is_whitespace) || is_taken(&name) => format!("“{name}”"),
            _ => name,
        }
    }
}

fn within_limit(text: &str) -> Result<(), RulesError> {
    if text.len() > MAX_FILE_BYTES { Err(RulesError::TooLarge) } else { Ok(()) }
}
