//! Why a grammar is not trim or not in normal form.

use kleene_automata::grammar::{self, Item, Rule};
use kleene_syntax::cite;

use crate::kinds::grammar::read::GrammarModel;
use crate::object::names::Names;
use crate::wording::phrase::first_false;

pub(crate) fn useless_nonterminal(model: &GrammarModel) -> Option<String> {
    first_false(&grammar::reachable(&model.grammar), &model.nonterminals, "is unreachable")
        .or_else(|| first_false(&grammar::productive(&model.grammar), &model.nonterminals, "is unproductive"))
}

pub(crate) fn not_cnf(model: &GrammarModel, symbols: &Names) -> Option<String> {
    misfit(model, symbols, Rule::is_cnf, "is not of the form `A -> BC` or `A -> a`")
}

pub(crate) fn not_gnf(model: &GrammarModel, symbols: &Names) -> Option<String> {
    misfit(model, symbols, Rule::is_gnf, "is not one terminal followed only by nonterminals")
}

/// The first rule that is not `allowed`, and its `fault`.
fn misfit(model: &GrammarModel, symbols: &Names, allowed: fn(&Rule) -> bool, fault: &str) -> Option<String> {
    let rule = &model.grammar.rules[model.grammar.first_rule_not(allowed)?];
    let name = |item: &Item| match *item {
        Item::Terminal(symbol) => symbols.get(symbol),
        Item::Nonterminal(nonterminal) => model.nonterminals.get(nonterminal),
    };
    let right =
        if rule.right.is_empty() { "ε".into() } else { rule.right.iter().map(name).collect::<Vec<_>>().join(" ") };
    let is_start_rule = rule.right.is_empty() && rule.left == model.grammar.start;
    let fault = if is_start_rule { "is allowed only if the start symbol is on no right side" } else { fault };
    Some(format!("{} {fault}", cite(&format!("{} -> {right}", model.nonterminals.get(rule.left)))))
}
