//! The grammar of a set whose variables pair off like brackets, as in aⁿ w wᴿ bⁿ, and each have conditions of their own.

use super::members::Members;
use super::set::Piece;
use crate::grammar::{Grammar, Item, Nonterminal, Rule};
use crate::{Automaton, Budget, Stop, Symbol};

/// One place of a variable in the pattern.
#[derive(Clone)]
enum Half {
    Word {
        is_reversed: bool,
    },
    /// What each unit of the number adds.
    Copies(Vec<Item>),
}

impl Half {
    fn spelled(&self, symbol: Symbol) -> Vec<Item> {
        match self {
            Self::Word { .. } => vec![Item::Terminal(symbol)],
            Self::Copies(items) => items.clone(),
        }
    }
}

struct Writer<'a> {
    guides: &'a [Automaton],
    /// For each variable, the pieces that it stands in.
    places: Vec<Vec<usize>>,
    /// The variables that wait for their second half, each with what stands before it.
    open: Vec<(usize, Half, Vec<Item>)>,
    /// What follows the last of those.
    row: Vec<Item>,
    grammar: Grammar,
    size: usize,
    budget: &'a Budget,
}

/// `None` for a set of any other form.
pub(super) fn grammar(members: &Members, budget: &Budget) -> Result<Option<Grammar>, Stop> {
    let Some(guides) = guides(members, budget)? else { return Ok(None) };
    let set = &members.set;
    let mut places = vec![Vec::new(); set.variable_count];
    for (place, piece) in set.pattern.iter().enumerate() {
        piece.weights().into_iter().for_each(|(variable, _)| places[variable].push(place));
    }
    if places.iter().any(|places| places.len() > 2) {
        return Ok(None);
    }
    let grammar = Grammar { nonterminal_count: 1, symbol_count: set.symbol_count, start: 0, rules: Vec::new() };
    let mut writer = Writer { guides: &guides, places, open: Vec::new(), row: Vec::new(), grammar, size: 0, budget };
    for (place, piece) in set.pattern.iter().enumerate() {
        if !writer.piece(piece, place)? {
            return Ok(None);
        }
    }
    writer.grammar.rules.insert(0, Rule { left: 0, right: writer.row });
    writer.grammar.rules.sort_by_key(|rule| rule.left);
    Ok(Some(writer.grammar))
}

/// For each variable a DFA for its words, or for its numbers in unary, if those are all the conditions.
fn guides(members: &Members, budget: &Budget) -> Result<Option<Vec<Automaton>>, Stop> {
    let (mut guides, mut rest) = (Vec::new(), members.rest.clone());
    for (variable, guide) in members.guides.iter().enumerate() {
        let guide = if members.homes[variable].is_some() {
            guide.clone()
        } else {
            let own;
            (own, rest) = members.own_conditions(&rest, variable);
            members.guide(Piece::Power { base: vec![0], constant: 0, multiples: vec![(1, variable)] }, own, budget)?
        };
        let Some(guide) = guide else { return Ok(None) };
        guides.push(guide);
    }
    Ok(rest.conjuncts().is_empty().then_some(guides))
}

impl Writer<'_> {
    fn grow(&mut self, items: usize) -> Result<(), Stop> {
        self.size = self.size.saturating_add(items);
        self.budget.items(self.size)
    }

    fn copies(&mut self, base: &[Symbol], count: u64) -> Result<Vec<Item>, Stop> {
        let len = usize::try_from(count).unwrap_or(usize::MAX).saturating_mul(base.len());
        self.grow(len)?;
        Ok(base.iter().cycle().take(len).map(|&symbol| Item::Terminal(symbol)).collect())
    }

    /// False if it does not nest.
    fn piece(&mut self, piece: &Piece, place: usize) -> Result<bool, Stop> {
        let (base, constant, multiples) = match piece {
            Piece::Word(word) => return self.half(word.variable, Half::Word { is_reversed: word.is_reversed }),
            Piece::Power { base, constant, multiples } => (base, u64::try_from(*constant), multiples),
        };
        let Ok(constant) = constant else { return Ok(false) };
        // The copies of one base commute, so the innermost pair closes first, and the one that closes last opens first.
        let mut multiples = multiples.clone();
        multiples.sort_by_key(|&(_, variable)| {
            let depth = self.open.iter().rev().position(|(open, ..)| *open == variable);
            (depth.unwrap_or(usize::MAX), std::cmp::Reverse(self.places[variable].last().copied().unwrap_or(place)))
        });
        for (factor, variable) in multiples {
            let copies = self.copies(base, factor.into())?;
            if !self.half(variable, Half::Copies(copies))? {
                return Ok(false);
            }
        }
        let copies = self.copies(base, constant)?;
        self.row.extend(copies);
        Ok(true)
    }

    fn half(&mut self, variable: usize, half: Half) -> Result<bool, Stop> {
        if self.places[variable].len() == 1 {
            let first = self.rules(variable, &half, None, &[])?;
            self.row.push(first);
            return Ok(true);
        }
        if self.open.iter().all(|(open, ..)| *open != variable) {
            self.open.push((variable, half, std::mem::take(&mut self.row)));
            return Ok(true);
        }
        let Some((_, left, before)) = self.open.pop().filter(|(open, ..)| *open == variable) else { return Ok(false) };
        if matches!((&left, &half), (Half::Word { is_reversed: a }, Half::Word { is_reversed: b }) if a == b) {
            return Ok(false);
        }
        let inner = std::mem::replace(&mut self.row, before);
        let first = self.rules(variable, &left, Some(&half), &inner)?;
        self.row.push(first);
        Ok(true)
    }

    /// Adds a nonterminal for each state of the variable's guide, and gives that of its start.
    fn rules(&mut self, variable: usize, left: &Half, right: Option<&Half>, inner: &[Item]) -> Result<Item, Stop> {
        let (guide, first) = (&self.guides[variable], self.grammar.nonterminal_count as Nonterminal);
        self.grammar.nonterminal_count += guide.state_count();
        for state in guide.states() {
            let steps = guide.edges(state).iter().map(|edge| {
                let closing = right.map(|right| right.spelled(edge.label)).unwrap_or_default();
                [left.spelled(edge.label), vec![Item::Nonterminal(first + edge.target)], closing].concat()
            });
            for right in steps.chain(guide.is_final(state).then(|| inner.to_vec())) {
                self.grow(right.len() + 1)?;
                self.grammar.rules.push(Rule { left: first + state, right });
            }
        }
        Ok(Item::Nonterminal(first + guide.starts()[0]))
    }
}
