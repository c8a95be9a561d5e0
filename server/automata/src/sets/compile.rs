//! The automaton of a set that is regular by its form.
//!
//! It first works on tagged words, in which each symbol says which variable it belongs to, and a number variable has a
//! silent symbol for each unit. There a condition is a regular language. The tags are taken off at the end.

use std::sync::Arc;

use super::gauge::Comparison;
use super::set::{Condition, Piece, Set};
use super::watch::{explore, start_pairs, tidy};
use crate::fa::{self, Boolean, Expr};
use crate::{Automaton, Budget, Builder, EPSILON, State, Stop, Symbol};

impl Set {
    /// An automaton without ε, or `None` if the set has an [`Self::obstacle`]. `operands` are those of its conditions.
    pub fn automaton(&self, operands: &[Arc<Automaton>], budget: &Budget) -> Result<Option<Automaton>, Stop> {
        self.automaton_over(&|place| operands.get(place).map(|operand| &**operand), budget)
    }

    /// `None` also if `operand` lacks one that the conditions need.
    pub(super) fn automaton_over<'a>(
        &self,
        operand: &dyn Fn(usize) -> Option<&'a Automaton>,
        budget: &Budget,
    ) -> Result<Option<Automaton>, Stop> {
        let is_lacking = |atom: &Condition| matches!(atom, Condition::In(_, place) if operand(*place).is_none());
        if self.obstacle().is_some() || self.condition.atoms().into_iter().any(is_lacking) {
            return Ok(None);
        }
        let width = self.symbol_count.max(1);
        let tag_count = width.saturating_mul(self.variable_count + 1);
        budget.items(tag_count)?;
        let mut tagged = Tagged { set: self, operand, width: width as Symbol, tag_count, budget, built: 0 };
        let pattern = tagged.pattern()?;
        let members = tagged.within(&pattern, &self.condition)?;
        Ok(Some(tidy(&tagged.untagged(&members), budget)?))
    }
}

struct Tagged<'a, 'o> {
    set: &'a Set,
    operand: &'a dyn Fn(usize) -> Option<&'o Automaton>,
    /// A symbol of the pattern itself keeps its id, and those of each variable follow in a row of this many.
    width: Symbol,
    tag_count: usize,
    budget: &'a Budget,
    /// The transitions of all automata so far, so that many conditions cannot each spend the whole budget.
    built: usize,
}

impl Tagged<'_, '_> {
    fn tag(&self, variable: usize, symbol: Symbol) -> Symbol {
        (variable as Symbol + 1) * self.width + symbol
    }

    fn owner(&self, tag: Symbol) -> Option<usize> {
        ((tag / self.width) as usize).checked_sub(1)
    }

    fn tidy(&mut self, automaton: &Automaton) -> Result<Automaton, Stop> {
        self.built = self.built.saturating_add(automaton.transition_count() + 1);
        self.budget.items(self.built)?;
        tidy(automaton, self.budget)
    }

    fn pattern(&mut self) -> Result<Automaton, Stop> {
        let piece = |piece: &Piece| match piece {
            Piece::Word(word) => {
                let tags = (0..self.set.symbol_count as Symbol).map(|symbol| self.tag(word.variable, symbol));
                Ok(Expr::Repeat { inner: Box::new(Expr::OneOf(tags.collect())), min: 0, max: None })
            }
            Piece::Power { base, constant, multiples } => {
                Ok(Expr::Automaton(Arc::new(self.power(base, *constant, multiples)?)))
            }
        };
        let pieces = self.set.pattern.iter().map(piece).collect::<Result<_, Stop>>()?;
        self.tidy(&fa::compile(&Expr::Concat(pieces), self.tag_count, &[], self.budget)?)
    }

    /// A state is the number of symbols that are still due, which is negative while a constant is being made up for.
    fn power(&self, base: &[Symbol], constant: i64, multiples: &[(u32, usize)]) -> Result<Automaton, Stop> {
        let len = base.len() as i128;
        explore([i128::from(constant) * len], self.tag_count, self.budget, |&due, moves| {
            if due > 0 {
                moves.push((base[(-due).rem_euclid(len) as usize], due - 1));
            } else {
                let unit = |&(factor, variable): &(u32, usize)| (self.tag(variable, 0), due + i128::from(factor) * len);
                moves.extend(multiples.iter().map(unit));
            }
            due == 0
        })
    }

    /// The words of `domain`, which has no ε, that meet the condition.
    fn within(&mut self, domain: &Automaton, condition: &Condition) -> Result<Automaton, Stop> {
        match condition {
            Condition::All(parts) => parts.iter().try_fold(domain.clone(), |domain, part| self.within(&domain, part)),
            Condition::Any(parts) => {
                let nothing = fa::compile(&Expr::Empty, self.tag_count, &[], self.budget)?;
                parts.iter().try_fold(nothing, |found, part| {
                    let more = self.within(domain, part)?;
                    self.union(found, more)
                })
            }
            Condition::Not(inner) => {
                let inner = self.within(domain, inner)?;
                self.product(domain, &inner, Boolean::Difference)
            }
            Condition::Iff(sides) => {
                let (left, right) = (self.within(domain, &sides[0])?, self.within(domain, &sides[1])?);
                let both = self.product(&left, &right, Boolean::Intersection)?;
                let either = self.union(left, right)?;
                let neither = self.product(domain, &either, Boolean::Difference)?;
                self.union(both, neither)
            }
            Condition::In(word, place) => {
                let operand = (self.operand)(*place).expect("each operand was looked for");
                let reversed = self.set.is_backwards(*word).then(|| fa::reverse(operand));
                let operand = self.tidy(reversed.as_ref().unwrap_or(operand))?;
                self.tidy(&self.member(domain, word.variable, &operand)?)
            }
            Condition::Compare(left, allowed, right) => {
                self.tidy(&self.compared(domain, &Comparison::new(left, *allowed, right, self.set))?)
            }
            Condition::Same(..) => unreachable!("it is an obstacle"),
        }
    }

    fn union(&mut self, left: Automaton, right: Automaton) -> Result<Automaton, Stop> {
        let parts = [left, right].map(|part| Expr::Automaton(Arc::new(part))).into();
        self.tidy(&fa::compile(&Expr::Union(parts), self.tag_count, &[], self.budget)?)
    }

    fn product(&mut self, left: &Automaton, right: &Automaton, operation: Boolean) -> Result<Automaton, Stop> {
        self.tidy(&fa::product(left, right, operation, self.budget)?.automaton)
    }

    fn member(&self, domain: &Automaton, variable: usize, operand: &Automaton) -> Result<Automaton, Stop> {
        explore(start_pairs(domain, operand), self.tag_count, self.budget, |&(p, q), moves| {
            for edge in domain.edges(p) {
                if self.owner(edge.label) == Some(variable) {
                    let own = operand.edges_on(q, edge.label % self.width);
                    moves.extend(own.iter().map(|next| (edge.label, (edge.target, next.target))));
                } else {
                    moves.push((edge.label, (edge.target, q)));
                }
            }
            domain.is_final(p) && operand.is_final(q)
        })
    }

    fn compared(&self, domain: &Automaton, comparison: &Comparison) -> Result<Automaton, Stop> {
        let starts = domain.starts().iter().map(|&start| (start, comparison.start()));
        explore(starts, self.tag_count, self.budget, |(state, memory), moves| {
            moves.extend(domain.edges(*state).iter().filter_map(|edge| {
                let next = match self.owner(edge.label) {
                    Some(variable) => comparison.step(memory, variable, edge.label % self.width)?,
                    None => memory.clone(),
                };
                Some((edge.label, (edge.target, next)))
            }));
            domain.is_final(*state) && comparison.holds(memory)
        })
    }

    fn untagged(&self, tagged: &Automaton) -> Automaton {
        let is_number: Vec<bool> =
            (0..self.set.variable_count).map(|variable| self.set.first_word(variable).is_none()).collect();
        let mut builder = Builder::default();
        builder.add_copy(tagged);
        tagged.starts().iter().for_each(|&start| builder.set_start(start));
        tagged.finals().for_each(|state: State| builder.set_final(state));
        builder.relabel(|tag| match self.owner(tag) {
            Some(variable) if is_number[variable] => EPSILON,
            _ => tag % self.width,
        });
        builder.build(self.set.symbol_count)
    }
}
