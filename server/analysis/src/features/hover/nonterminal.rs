//! The hovers of a nonterminal and of an unknown.

use kleene_automata::grammar::{self, Grammar, Item, Nonterminal, Rule};
use kleene_automata::regex::{Equations, Term};
use kleene_automata::{Budget, Steps};

use crate::features::hover::BROKEN;
use crate::file::analysis::Analysis;
use crate::kinds::equations::read::EquationsModel;
use crate::kinds::grammar::read::GrammarModel;
use crate::object::names::Names;
use crate::semantics::lower::Lowering;
use crate::semantics::samples;
use crate::wording::formula;
use crate::wording::markup::Markup;

impl Analysis {
    pub(crate) fn hover_nonterminal(
        &self,
        index: usize,
        model: &GrammarModel,
        name: &str,
        budget: &Budget,
    ) -> Option<Markup> {
        let (id, grammar) = (model.nonterminals.find(name)?, &model.grammar);
        let role = if id == grammar.start { "start symbol" } else { "nonterminal" };
        let mut text = Markup::titled(name, format!("{role} of {}", self.block_title(index)));
        let Some(scope) = self.scope(index) else {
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

    pub(crate) fn hover_unknown(
        &self,
        index: usize,
        model: &EquationsModel,
        name: &str,
        budget: &Budget,
    ) -> Option<Markup> {
        let id = model.unknowns.find(name)?;
        let mut text = Markup::titled(name, format!("unknown of {}", self.block_title(index)));
        let Some(scope) = self.scope(index) else {
            text.say(BROKEN);
            return Some(text);
        };
        if let Ok(system) = Lowering::new(self, &scope, budget).equations(model) {
            if let Ok(automaton) = system.to_gnfa(&[id]).to_automaton(scope.alphabet.len(), budget) {
                text.maybe(samples::accepted("Accepts", &automaton, automaton.starts(), &scope.alphabet, budget));
            }
            structure(&mut text, &outline(&system), &model.unknowns, id);
        }
        Some(text)
    }
}

fn structure(text: &mut Markup, grammar: &Grammar, names: &Names, id: Nonterminal) {
    let closure = grammar::chain_closure(grammar, id).into_iter().map(|member| formula::text(names.get(member)));
    text.say(format!("Chain-rule closure: ${}$", formula::set(closure)));
    text.say(if grammar::recursive(grammar)[id as usize] { "Recursive: yes" } else { "Recursive: no" });
}

/// A grammar in which the same unknowns use each other. A term whose coefficient holds ε is a chain rule.
fn outline(system: &Equations) -> Grammar {
    let mut rules = Vec::new();
    for (left, equation) in (0..).zip(&system.equations) {
        for Term { coefficient, unknown } in &equation.terms {
            let solid = (!coefficient.is_nullable()).then_some(Item::Terminal(0));
            rules.push(Rule { left, right: solid.into_iter().chain([Item::Nonterminal(*unknown)]).collect() });
        }
    }
    Grammar { nonterminal_count: system.equations.len(), symbol_count: 1, start: 0, rules }
}
