//! What each nonterminal can do, and whether the language is empty or finite. All is linear in the grammar.

use super::graph::Multimap;
use super::{Grammar, Item, Nonterminal, Rule};

/// The least set that holds the left side of each usable rule whose nonterminals are all in it.
pub(crate) struct Fixpoint {
    /// The new members of each round.
    pub(super) rounds: Vec<Vec<Nonterminal>>,
    /// For each member, the index of the rule that let it in. That rule uses only members of earlier rounds.
    pub(super) reasons: Vec<Option<u32>>,
}

impl Fixpoint {
    pub(super) fn productive(grammar: &Grammar) -> Self {
        Self::new(grammar, |rule| rule.nonterminals().count())
    }

    pub(crate) fn nullable(grammar: &Grammar) -> Self {
        // A terminal is never crossed off, so a rule with one never applies.
        Self::new(grammar, |rule| rule.right.len())
    }

    fn new(grammar: &Grammar, conditions: impl Fn(&Rule) -> usize) -> Self {
        let uses = grammar.rules_by_use();
        let mut missing: Vec<usize> = grammar.rules.iter().map(conditions).collect();
        let mut ready: Vec<u32> = (0..missing.len() as u32).filter(|&rule| missing[rule as usize] == 0).collect();
        let mut found = Self { rounds: Vec::new(), reasons: vec![None; grammar.nonterminal_count] };
        loop {
            let mut round = Vec::new();
            for rule in std::mem::take(&mut ready) {
                let left = grammar.rules[rule as usize].left;
                if found.contains(left) {
                    continue;
                }
                found.reasons[left as usize] = Some(rule);
                round.push(left);
                for &user in uses.get(left) {
                    missing[user as usize] -= 1;
                    if missing[user as usize] == 0 {
                        ready.push(user);
                    }
                }
            }
            if round.is_empty() {
                return found;
            }
            round.sort_unstable();
            found.rounds.push(round);
        }
    }

    pub(crate) fn contains(&self, nonterminal: Nonterminal) -> bool {
        self.reasons[nonterminal as usize].is_some()
    }

    /// Whether all nonterminals on the right side are members.
    pub(super) fn covers(&self, rule: &Rule) -> bool {
        rule.nonterminals().all(|used| self.contains(used))
    }

    pub(crate) fn flags(&self) -> Vec<bool> {
        self.reasons.iter().map(Option::is_some).collect()
    }
}

/// For each nonterminal, whether it is in some sentential form.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    grammar.successors().reached([grammar.start])
}

/// For each nonterminal, whether it derives a word.
pub fn productive(grammar: &Grammar) -> Vec<bool> {
    Fixpoint::productive(grammar).flags()
}

/// For each nonterminal, whether it derives, in one step or more, a form that holds it again.
pub fn recursive(grammar: &Grammar) -> Vec<bool> {
    let successors = grammar.successors();
    let components = successors.components();
    let returns =
        |from: u32| successors.get(from).iter().any(|&to| components[to as usize] == components[from as usize]);
    (0..grammar.nonterminal_count as u32).map(returns).collect()
}

/// Whether the grammar derives no word.
pub fn is_empty(grammar: &Grammar) -> bool {
    !Fixpoint::productive(grammar).contains(grammar.start)
}

/// Whether the grammar derives finitely many words: no useful nonterminal comes back with a terminal beside it.
pub fn is_finite(grammar: &Grammar) -> bool {
    let grammar = super::remove_useless(grammar, &mut crate::Steps::none());
    let edges = grammar.rules.iter().flat_map(|rule| rule.nonterminals().map(|used| (used, rule.left)));
    let with_terminal = grammar.rules.iter().filter(|rule| rule.nonterminals().count() < rule.right.len());
    let derives_terminal = Multimap::new(grammar.nonterminal_count, edges).reached(with_terminal.map(|rule| rule.left));
    let is_solid = |item: Item| item.nonterminal().is_none_or(|used| derives_terminal[used as usize]);
    let components = grammar.successors().components();
    !grammar.rules.iter().any(|rule| {
        let solid_items = rule.right.iter().filter(|&&item| is_solid(item)).count();
        rule.nonterminals().any(|used| {
            components[used as usize] == components[rule.left as usize]
                && solid_items > usize::from(derives_terminal[used as usize])
        })
    })
}
