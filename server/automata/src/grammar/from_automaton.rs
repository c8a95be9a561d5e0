//! From an automaton to a grammar. Nonterminal `q` is state `q`; states that accept nothing or are never reached go.

use super::useless::Filler;
use super::{Counterpart, Derived, Grammar, Item, Origin, Rule, Stage, Step};
use crate::{Automaton, Budget, EPSILON, State, Steps, Stop};

/// `p -> aq` for each transition and `q -> ε` for each final state, in linear time. ∅ gets `S -> S`.
pub fn right_linear(automaton: &Automaton, steps: &mut Steps<Step>) -> Derived {
    linear(automaton, Side::Right, steps)
}

/// `q -> pa` for each transition and `p -> ε` for each start state, in linear time. ∅ gets `S -> S`.
pub fn left_linear(automaton: &Automaton, steps: &mut Steps<Step>) -> Derived {
    linear(automaton, Side::Left, steps)
}

/// A strict grammar. ∅ gets `S -> aS`, or no rule if there are no symbols. Linear without ε, and else quadratic.
pub fn strict(automaton: &Automaton, budget: &Budget, steps: &mut Steps<Step>) -> Result<Derived, Stop> {
    let mut result = read_rules(automaton, Side::Right, steps);
    result.make_strict(budget, steps)?;
    Ok(result)
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Right,
    Left,
}

fn linear(automaton: &Automaton, side: Side, steps: &mut Steps<Step>) -> Derived {
    let mut result = read_rules(automaton, side, steps);
    result.grammar.trim(steps);
    result.grammar.fill_if_empty(Filler::Chain, steps);
    result
}

fn read_rules(automaton: &Automaton, side: Side, steps: &mut Steps<Step>) -> Derived {
    let starts: Vec<(State, Counterpart)> = automaton.starts().iter().map(|&q| (q, Counterpart::Start(q))).collect();
    let finals: Vec<(State, Counterpart)> = automaton.finals().map(|q| (q, Counterpart::Final(q))).collect();
    // A derivation runs from a root to a leaf: with the automaton, or for a left-linear grammar against it.
    let (roots, leaves) = if side == Side::Right { (starts, finals) } else { (finals, starts) };
    let (nonterminal_count, symbol_count) = (automaton.state_count(), automaton.symbol_count());
    let mut result = Derived::new(Grammar { nonterminal_count, symbol_count, start: 0, rules: Vec::new() });
    let start = if let [(only, _)] = roots[..] { only } else { result.add(Origin::Start) };
    result.grammar.start = start;

    let rules = &mut result.grammar.rules;
    let mut add = |rule: Rule, counterpart: &dyn Fn() -> Counterpart| {
        steps.record(|| Step::Pair { rule: rule.clone(), counterpart: counterpart() });
        rules.push(rule);
    };
    for (root, counterpart) in roots.iter().filter(|(root, _)| *root != start) {
        add(Rule::chain(start, *root), &|| counterpart.clone());
    }
    for source in automaton.states() {
        for edge in automaton.edges(source) {
            let terminal = Item::Terminal(edge.label);
            let rule = match (side, edge.label) {
                (Side::Right, EPSILON) => Rule::chain(source, edge.target),
                (Side::Left, EPSILON) => Rule::chain(edge.target, source),
                (Side::Right, _) => Rule { left: source, right: vec![terminal, Item::Nonterminal(edge.target)] },
                (Side::Left, _) => Rule { left: edge.target, right: vec![Item::Nonterminal(source), terminal] },
            };
            add(rule, &|| Counterpart::Path(vec![(source, edge.label, edge.target)]));
        }
    }
    for (leaf, counterpart) in &leaves {
        add(Rule::empty(*leaf), &|| counterpart.clone());
    }
    rules.sort_by_key(|rule| rule.left);
    result.grammar.end_stage(Stage::FromAutomaton, steps);
    result
}
