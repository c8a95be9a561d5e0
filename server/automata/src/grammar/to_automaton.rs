//! From a right-linear or left-linear grammar to an automaton.

use super::{Counterpart, Grammar, Item, Linearity, Nonterminal, Origin, Rule, Step};
use crate::{Automaton, Builder, EPSILON, State, Steps, Symbol};

/// The automaton of a grammar. State `n` is nonterminal `n`, and new states follow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recognizer {
    /// It accepts the words that the grammar derives, and may have ε-transitions.
    pub automaton: Automaton,
    /// One for each state.
    pub origins: Vec<Origin>,
}

/// An automaton for the words that `root` derives, with one start state; `None` if the grammar is not regular.
///
/// A chain rule becomes an ε-transition, and a word a path through helper states. Linear in the grammar.
pub fn to_automaton(grammar: &Grammar, root: Nonterminal, steps: &mut Steps<Step>) -> Option<Recognizer> {
    let mut paths = Paths {
        builder: Builder::with_states(grammar.nonterminal_count),
        origins: (0..grammar.nonterminal_count as u32).map(Origin::Old).collect(),
    };
    match grammar.linearity() {
        Linearity::Right | Linearity::Both => paths.add_right_linear(grammar, root, steps),
        Linearity::Left => paths.add_left_linear(grammar, root, steps),
        Linearity::Neither => return None,
    }
    Some(Recognizer { automaton: paths.builder.build(grammar.symbol_count), origins: paths.origins })
}

struct Paths {
    builder: Builder,
    origins: Vec<Origin>,
}

impl Paths {
    fn add_right_linear(&mut self, grammar: &Grammar, root: Nonterminal, steps: &mut Steps<Step>) {
        self.builder.set_start(root);
        let mut end = None;
        for rule in &grammar.rules {
            if rule.right.is_empty() {
                self.builder.set_final(rule.left);
                steps.record(|| Step::Pair { rule: rule.clone(), counterpart: Counterpart::Final(rule.left) });
            } else {
                let next = rule.nonterminals().next();
                let target = next.unwrap_or_else(|| *end.get_or_insert_with(|| self.add_state(Origin::Final)));
                self.add_path(rule.left, rule, target, steps);
            }
        }
        if let Some(end) = end {
            self.builder.set_final(end);
        }
    }

    fn add_left_linear(&mut self, grammar: &Grammar, root: Nonterminal, steps: &mut Steps<Step>) {
        self.builder.set_final(root);
        let beginnings: Vec<&Rule> = grammar.rules.iter().filter(|rule| rule.nonterminals().next().is_none()).collect();
        let start = match beginnings[..] {
            [only] if only.right.is_empty() => only.left,
            _ => self.add_state(Origin::Start),
        };
        self.builder.set_start(start);
        for rule in &grammar.rules {
            if rule.left == start && rule.right.is_empty() {
                steps.record(|| Step::Pair { rule: rule.clone(), counterpart: Counterpart::Start(start) });
            } else {
                self.add_path(rule.nonterminals().next().unwrap_or(start), rule, rule.left, steps);
            }
        }
    }

    fn add_state(&mut self, origin: Origin) -> State {
        self.origins.push(origin);
        self.builder.add_state()
    }

    /// Joins `source` to `target` by the terminals of `rule`.
    fn add_path(&mut self, source: State, rule: &Rule, target: State, steps: &mut Steps<Step>) {
        let terminals = rule.right.iter().filter_map(|item| match *item {
            Item::Terminal(symbol) => Some(symbol),
            Item::Nonterminal(_) => None,
        });
        let mut labels: Vec<Symbol> = terminals.collect();
        let last = labels.pop().unwrap_or(EPSILON);
        let (mut path, mut at) = (Vec::new(), source);
        for label in labels {
            let next = self.add_state(Origin::Helper(rule.left));
            path.push((std::mem::replace(&mut at, next), label, next));
        }
        path.push((at, last, target));
        path.iter().for_each(|&(source, label, target)| self.builder.add(source, label, target));
        steps.record(|| Step::Pair { rule: rule.clone(), counterpart: Counterpart::Path(path) });
    }
}
