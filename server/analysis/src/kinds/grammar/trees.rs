//! The two parse trees of an ambiguous word, as text.

use kleene_automata::general::parse_trees;
use kleene_automata::grammar::{Grammar, Item, ParseTree};
use kleene_automata::{Budget, Symbol};

use crate::wording::formula::Spelling;

pub(crate) fn two_trees(grammar: &Grammar, word: &[Symbol], budget: &Budget) -> Option<[ParseTree; 2]> {
    parse_trees(grammar, word, budget).ok()?.try_into().ok()
}

/// `[S a [S ε] b]`, for a formula. `None` if it has more than `most` nodes.
pub(crate) fn bracketed(tree: &ParseTree, grammar: &Grammar, spelling: &Spelling, most: usize) -> Option<String> {
    let (mut text, mut open) = (String::new(), 0);
    for (depth, item) in tree.preorder(grammar, most)? {
        text += &"]".repeat(open - depth);
        text += if depth > 0 { " " } else { "" };
        open = depth + usize::from(matches!(item, Some(Item::Nonterminal(_))));
        let name = item.map_or("ε".into(), |item| spelling.item(item));
        text += &match name.as_str() {
            _ if open > depth => format!("[{name}"),
            "[" | "]" => format!("\"{name}\""),
            _ => name,
        };
    }
    Some(text + &"]".repeat(open))
}
