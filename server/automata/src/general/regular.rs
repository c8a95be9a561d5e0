//! An automaton for a grammar whose recursion is of a kind that keeps its language regular.

use rustc_hash::FxHashMap;

use super::closure::cleaned;
use super::unary;
use crate::grammar::graph::Multimap;
use crate::grammar::{Grammar, Item, Nonterminal};
use crate::{Automaton, Budget, Builder, EPSILON, State, Stop};

/// How the nonterminals that derive forms with one another stand in their own rules.
#[derive(Clone, Copy)]
struct Recursion {
    is_only_last: bool,
    is_only_first: bool,
    /// There is one, and it stands only at the ends, as in `S -> aS | Sb | ScS | d`.
    is_only_at_ends: bool,
}

/// `None` says nothing about the language. It takes in each grammar that is not self-embedding, and each with one
/// terminal. Exponential at worst.
pub(super) fn automaton_of(grammar: &Grammar, budget: &Budget) -> Result<Option<Automaton>, Stop> {
    let grammar = without_blanks(grammar);
    let components = grammar.successors().components();
    let members = Multimap::new(grammar.nonterminal_count, components.iter().copied().zip(0..));
    let any = Recursion { is_only_last: true, is_only_first: true, is_only_at_ends: true };
    let mut recursions = vec![any; grammar.nonterminal_count];
    for rule in &grammar.rules {
        let component = components[rule.left as usize];
        let is_own = |item: &Item| item.nonterminal().is_some_and(|used| components[used as usize] == component);
        for place in (0..rule.right.len()).filter(|&place| is_own(&rule.right[place])) {
            let (is_first, is_last) = (place == 0, place + 1 == rule.right.len());
            let recursion = &mut recursions[component as usize];
            recursion.is_only_last &= is_last;
            recursion.is_only_first &= is_first;
            recursion.is_only_at_ends &= (is_first || is_last) && members.get(component).len() == 1;
        }
    }
    if !recursions.iter().all(|found| found.is_only_last || found.is_only_first || found.is_only_at_ends) {
        return unary::automaton_of(&grammar, budget);
    }
    let by_left = grammar.rules_by_left();
    let rights = |left: Nonterminal| by_left.get(left).iter().map(|&rule| &grammar.rules[rule as usize].right[..]);
    let mut paths =
        Paths { builder: Builder::with_states(2), entries: FxHashMap::default(), unbuilt: Vec::new(), budget };
    paths.builder.set_start(0);
    paths.builder.set_final(1);
    paths.add(0, &[Item::Nonterminal(grammar.start)], 1)?;
    while let Some((wanted, entry, exit)) = paths.unbuilt.pop() {
        let component = components[wanted as usize];
        let recursion = recursions[component as usize];
        if recursion.is_only_last {
            rights(wanted).try_for_each(|right| paths.add(entry, right, exit))?;
            continue;
        }
        // Each member has a state for having been read.
        let after: FxHashMap<Nonterminal, State> =
            members.get(component).iter().map(|&member| (member, paths.builder.add_state())).collect();
        let own = |item: Option<&Item>| after.get(&item?.nonterminal()?).copied();
        paths.add(after[&wanted], &[], exit)?;
        for &member in members.get(component) {
            for right in rights(member) {
                let (from, rest) = own(right.first()).map_or((entry, right), |state| (state, &right[1..]));
                match own(rest.last()) {
                    Some(_) => paths.add(from, &rest[..rest.len() - 1], entry)?,
                    None => paths.add(from, rest, after[&member])?,
                }
            }
        }
    }
    Ok(Some(paths.builder.build(grammar.symbol_count)))
}

/// Its useful rules, without the nonterminals that derive only ε.
fn without_blanks(grammar: &Grammar) -> Grammar {
    let mut grammar = cleaned(grammar);
    let users = grammar.rules.iter().flat_map(|rule| rule.nonterminals().map(|used| (used, rule.left)));
    let with_terminal = grammar.rules.iter().filter(|rule| rule.nonterminals().count() < rule.right.len());
    let is_solid = Multimap::new(grammar.nonterminal_count, users).reached(with_terminal.map(|rule| rule.left));
    for rule in &mut grammar.rules {
        rule.right.retain(|item| item.nonterminal().is_none_or(|used| is_solid[used as usize]));
    }
    cleaned(&grammar)
}

struct Paths<'a> {
    builder: Builder,
    /// The state from which a word of a nonterminal leads to a given state.
    entries: FxHashMap<(Nonterminal, State), State>,
    unbuilt: Vec<(Nonterminal, State, State)>,
    budget: &'a Budget,
}

impl Paths<'_> {
    fn add(&mut self, from: State, form: &[Item], to: State) -> Result<(), Stop> {
        let first = form.iter().rev().fold(to, |exit, &item| match item {
            Item::Terminal(symbol) => {
                let entry = self.builder.add_state();
                self.builder.add(entry, symbol, exit);
                entry
            }
            Item::Nonterminal(used) => *self.entries.entry((used, exit)).or_insert_with(|| {
                let entry = self.builder.add_state();
                self.unbuilt.push((used, entry, exit));
                entry
            }),
        });
        self.builder.add(from, EPSILON, first);
        self.budget.states(self.builder.state_count())?;
        self.budget.items(self.builder.transition_count())
    }
}
