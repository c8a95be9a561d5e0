//! Parse trees, and the derivations that they stand for.

use super::{Grammar, Item};

/// The most items in all forms of one derivation.
const MOST_ITEMS: usize = 1 << 22;

/// How a grammar derives one word. Subtrees that derive ε are shared, so it is never much larger than the word.
#[derive(Clone, Debug)]
pub struct ParseTree {
    pub(crate) nodes: Vec<Node>,
    pub(crate) root: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub(crate) rule: u32,
    /// A node for each nonterminal of the rule.
    pub(crate) children: Vec<u32>,
}

/// The sentential forms from the start symbol on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// Each comes from the one before by one rule.
    pub forms: Vec<Vec<Item>>,
    /// Whether the limit ended it before the word.
    pub is_cut: bool,
}

impl ParseTree {
    /// The first `max_steps` steps of the leftmost derivation, or fewer if its forms grow to millions of items.
    ///
    /// `grammar` is the one that was parsed with.
    pub fn leftmost(&self, grammar: &Grammar, max_steps: usize) -> Derivation {
        self.derive(grammar, max_steps, |form| form.iter().position(|(_, node)| node.is_some()))
    }

    /// The same for the rightmost derivation.
    pub fn rightmost(&self, grammar: &Grammar, max_steps: usize) -> Derivation {
        self.derive(grammar, max_steps, |form| form.iter().rposition(|(_, node)| node.is_some()))
    }

    fn derive(&self, grammar: &Grammar, max_steps: usize, choose: impl Fn(&[Place]) -> Option<usize>) -> Derivation {
        let mut form = vec![(Item::Nonterminal(grammar.start), Some(self.root))];
        let (mut forms, mut items) = (Vec::new(), 0);
        loop {
            forms.push(form.iter().map(|&(item, _)| item).collect());
            items += form.len();
            let next = choose(&form).and_then(|place| Some((place, &self.nodes[form[place].1? as usize])));
            let Some((place, node)) = next.filter(|_| forms.len() <= max_steps && items <= MOST_ITEMS) else {
                return Derivation { forms, is_cut: next.is_some() };
            };
            let mut children = node.children.iter().copied();
            let right = grammar.rules[node.rule as usize].right.iter();
            form.splice(place..=place, right.map(|&item| (item, item.nonterminal().and_then(|_| children.next()))));
        }
    }
}

/// An item of a sentential form, with its subtree if it is a nonterminal.
type Place = (Item, Option<u32>);
