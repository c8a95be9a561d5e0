//! A parse tree with every node spelled out, as it is drawn.

use super::{Grammar, Item, ParseTree};

impl ParseTree {
    /// The nodes in preorder, each with its depth. The leaf under an ε-rule is `None`. If there are more than `most`
    /// there is no answer; trees for ε can be exponential in the grammar.
    ///
    /// `grammar` is the one that was parsed with.
    #[doc(hidden)]
    pub fn preorder(&self, grammar: &Grammar, most: usize) -> Option<Vec<(usize, Option<Item>)>> {
        let mut listed = Vec::new();
        let mut waiting = vec![(0, Some(Item::Nonterminal(grammar.start)), Some(self.root))];
        while let Some((depth, item, node)) = waiting.pop() {
            listed.push((depth, item));
            if let Some(node) = node.map(|node| &self.nodes[node as usize]) {
                let (right, mut children) = (&grammar.rules[node.rule as usize].right, node.children.iter().rev());
                let below =
                    |&item: &Item| (depth + 1, Some(item), item.nonterminal().and_then(|_| children.next().copied()));
                waiting.extend(right.iter().rev().map(below));
                waiting.extend(right.is_empty().then_some((depth + 1, None, None)));
            }
            if listed.len() + waiting.len() > most {
                return None;
            }
        }
        Some(listed)
    }
}
