//! A grammar among worked steps.

use kleene_automata::grammar::{Grammar, Item};

use crate::wording::formula::{self, Spelling};
use crate::wording::page::Page;

pub(crate) fn describe(page: &mut Page, grammar: &Grammar, spelling: &Spelling) {
    let kind = formula::with_article(formula::grammar_kind(grammar));
    page.say(format!("{kind} with start symbol ${}$.", spelling.item(Item::Nonterminal(grammar.start))));
    rules(page, grammar, spelling);
}

pub(crate) fn rules(page: &mut Page, grammar: &Grammar, spelling: &Spelling) {
    if grammar.rules.is_empty() {
        return page.say("No rule is left.");
    }
    let lines = grammar.rules.chunk_by(|a, b| a.left == b.left).map(|rules| {
        let alternatives = formula::joined(rules.iter().map(|rule| spelling.form(&rule.right)), " | ");
        (spelling.item(Item::Nonterminal(rules[0].left)), format!("→ {alternatives}"))
    });
    page.aligned(lines);
}
