//! The hover of an unknown.

use kleene_automata::grammar::{Grammar, Item, Rule};
use kleene_automata::regex::{Equations, Term};

use crate::kinds::equations::read::EquationsModel;
use crate::kinds::grammar::hover::structure;
use crate::kinds::kind::{BROKEN, Context};
use crate::semantics::lower::Lowering;
use crate::semantics::samples;
use crate::wording::markup::Markup;

pub(crate) fn hover_unknown(model: &EquationsModel, name: &str, at: &Context) -> Option<Markup> {
    let budget = at.budget;
    let id = model.unknowns.find(name)?;
    let mut text = Markup::titled(name, format!("unknown of {}", at.title()));
    let Some(scope) = &at.scope else {
        text.say(BROKEN);
        return Some(text);
    };
    if let Ok(system) = model.lowered(&mut Lowering::new(at.blocks, scope, budget)) {
        if let Ok(automaton) = system.to_gnfa(&[id]).to_automaton(scope.alphabet.len(), budget) {
            text.maybe(samples::accepted("Accepts", &automaton, automaton.starts(), &scope.alphabet, budget));
        }
        structure(&mut text, &outline(&system), &model.unknowns, id);
    }
    Some(text)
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
