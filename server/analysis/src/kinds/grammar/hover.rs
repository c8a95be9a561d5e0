//! The hover of a nonterminal.

use kleene_automata::Steps;
use kleene_automata::grammar::{self, Grammar, Nonterminal};

use crate::kinds::grammar::read::GrammarModel;
use crate::kinds::kind::{BROKEN, Context};
use crate::object::names::Names;
use crate::semantics::samples;
use crate::wording::formula;
use crate::wording::markup::Markup;

pub(crate) fn hover_nonterminal(model: &GrammarModel, name: &str, at: &Context) -> Option<Markup> {
    let budget = at.budget;
    let (id, grammar) = (model.nonterminals.find(name)?, &model.grammar);
    let role = if id == grammar.start { "start symbol" } else { "nonterminal" };
    let mut text = Markup::titled(name, format!("{role} of {}", at.title()));
    let Some(scope) = &at.scope else {
        text.say(BROKEN);
        return Some(text);
    };
    text.maybe(match grammar::to_automaton(grammar, id, &mut Steps::none()).map(|found| found.automaton) {
        Some(automaton) => samples::accepted("Accepts", &automaton, automaton.starts(), &scope.alphabet, budget),
        None => samples::derived(grammar, id, &scope.alphabet, budget),
    });
    structure(&mut text, grammar, &model.nonterminals, id);
    Some(text)
}

pub(crate) fn structure(text: &mut Markup, grammar: &Grammar, names: &Names, id: Nonterminal) {
    let closure = grammar::chain_closure(grammar, id).into_iter().map(|member| formula::text(names.get(member)));
    text.say(format!("Chain-rule closure: ${}$", formula::set(closure)));
    text.say(if grammar::recursive(grammar)[id as usize] { "Recursive: yes" } else { "Recursive: no" });
}
