//! Whether some values of the variables meet a condition.

use std::ops::{Add, Mul, Range, Rem};

use num_bigint::BigInt;

use super::members::{Members, Operand};
use super::set::{Condition, Measure, Piece, Term, Word};
use crate::{Automaton, Budget, Decision, State, Stop, Symbol, fa};

/// Values of the variables: their sizes, and where they lie in a word.
pub(super) struct Trial<'a> {
    pub members: &'a Members,
    pub sizes: Vec<usize>,
    /// Where each piece starts, and then where the last ends.
    pub starts: Vec<usize>,
    pub work: usize,
    budget: &'a Budget,
}

pub(super) fn step(dfa: &Automaton, state: State, symbol: Symbol) -> Option<State> {
    dfa.edges_on(state, symbol).first().map(|edge| edge.target)
}

impl<'a> Trial<'a> {
    pub(super) fn new(members: &'a Members, work: usize, budget: &'a Budget) -> Self {
        let (sizes, starts) = (vec![0; members.set.variable_count], vec![0; members.set.pattern.len() + 1]);
        Self { members, sizes, starts, work, budget }
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work = self.work.saturating_add(work);
        self.budget.work(self.work)
    }

    pub(super) fn length(&self, piece: usize) -> i128 {
        match &self.members.set.pattern[piece] {
            Piece::Word(word) => self.sizes[word.variable] as i128,
            Piece::Power { base, constant, multiples } => {
                let copies = |&(factor, variable): &(u32, usize)| i128::from(factor) * self.sizes[variable] as i128;
                (i128::from(*constant) + multiples.iter().map(copies).sum::<i128>()) * base.len() as i128
            }
        }
    }

    /// Puts the piece after the one before it. False if it does not fit into a word of this length.
    pub(super) fn place(&mut self, piece: usize, length: usize) -> bool {
        let own = usize::try_from(self.length(piece)).ok().filter(|&own| own <= length - self.starts[piece]);
        own.inspect(|own| self.starts[piece + 1] = self.starts[piece] + own).is_some()
    }

    pub(super) fn stretch(&self, piece: usize) -> Range<usize> {
        self.starts[piece]..self.starts[piece + 1]
    }

    /// Where the word lies, and whether it is read backwards there. A number variable is the empty word.
    pub(super) fn home(&self, word: Word) -> (Range<usize>, bool) {
        let home = self.members.homes[word.variable];
        home.map_or((0..0, false), |(piece, is_reversed)| (self.stretch(piece), is_reversed != word.is_reversed))
    }

    pub(super) fn symbols<'t>(&self, word: Word, text: &'t [Symbol]) -> impl Iterator<Item = Symbol> + use<'t> {
        let (stretch, is_backwards) = self.home(word);
        let own = &text[stretch];
        (0..own.len()).map(move |at| own[if is_backwards { own.len() - 1 - at } else { at }])
    }

    pub(super) fn follows_guides(&mut self, text: &[Symbol]) -> bool {
        let members = self.members;
        members.guides.iter().zip(&members.homes).all(|guided| {
            let (Some(guide), &Some((piece, _))) = guided else { return true };
            self.work = self.work.saturating_add(self.stretch(piece).len().saturating_mul(4));
            let mut own = text[self.stretch(piece)].iter();
            own.try_fold(guide.starts()[0], |state, &symbol| step(guide, state, symbol))
                .is_some_and(|state| guide.is_final(state))
        })
    }

    /// `None` where an operand is undecided, or where there is no `text` yet and the sizes do not tell.
    pub(super) fn holds(&mut self, condition: &Condition, text: Option<&[Symbol]>) -> Result<Option<bool>, Stop> {
        self.spend(6)?;
        Ok(match (condition, text) {
            (Condition::All(parts) | Condition::Any(parts), _) => {
                let decisive = matches!(condition, Condition::Any(_));
                let mut verdict = Some(!decisive);
                for part in parts {
                    match self.holds(part, text)? {
                        Some(found) if found == decisive => return Ok(Some(decisive)),
                        found => verdict = found.and(verdict),
                    }
                }
                verdict
            }
            (Condition::Not(inner), _) => self.holds(inner, text)?.map(|holds| !holds),
            (Condition::Iff(sides), _) => {
                self.holds(&sides[0], text)?.zip(self.holds(&sides[1], text)?).map(|(left, right)| left == right)
            }
            (Condition::Same(left, right), _) if self.sizes[left.variable] != self.sizes[right.variable] => Some(false),
            (Condition::Same(left, right), Some(text)) => {
                self.spend(self.sizes[left.variable])?;
                Some(self.symbols(*left, text).eq(self.symbols(*right, text)))
            }
            (Condition::In(word, place), Some(text)) => self.is_in(*word, *place, text)?,
            (Condition::Compare(left, allowed, right), _) => self.compare([left, right], *allowed, text)?,
            (_, None) => None,
        })
    }

    fn is_in(&mut self, word: Word, place: usize, text: &[Symbol]) -> Result<Option<bool>, Stop> {
        let (own, len) = (self.symbols(word, text).collect::<Vec<_>>(), self.sizes[word.variable] + 1);
        Ok(match self.members.operands.get(place) {
            Some(Operand::Automaton(automaton)) => {
                self.spend(len.saturating_mul(16 + automaton.state_count().min(64)).saturating_add(60))?;
                Some(fa::accepts(automaton, &own, self.budget)?)
            }
            Some(Operand::Decider(decider)) => {
                self.spend(len.saturating_mul(len.min(64)).saturating_mul(32))?;
                let decision = decider.decide(&own, self.budget)?;
                (decision != Decision::Undecided).then_some(decision == Decision::Accepted)
            }
            None => Some(false),
        })
    }

    fn compare(
        &mut self,
        terms: [&Term; 2],
        allowed: [bool; 3],
        text: Option<&[Symbol]>,
    ) -> Result<Option<bool>, Stop> {
        let (mut work, mut is_long) = (8usize, false);
        for (_, measure) in terms.iter().flat_map(|term| &term.multiples) {
            let size = self.sizes[measure.variable()];
            work = work.saturating_add(match measure {
                Measure::Size(_) => 2,
                _ if text.is_none() => return Ok(None),
                Measure::Count(_, counted) => {
                    size.saturating_mul(if counted.len() > 1 { 2 + counted.len() } else { 1 })
                }
                Measure::Value(_, digits) if size.saturating_mul(digits.len().max(1).ilog2() as usize + 1) > 64 => {
                    is_long = true;
                    size.saturating_mul(40 + size / 16)
                }
                Measure::Value(..) => 4 * size,
            });
        }
        self.spend(work)?;
        let text = text.unwrap_or_default();
        let order = if is_long { self.order::<BigInt>(terms, text) } else { self.order::<i128>(terms, text) };
        Ok(Some(order.is_some_and(|order| allowed[(order as i8 + 1) as usize])))
    }

    /// `None` if a numeral has a symbol that is no digit.
    fn order<N>(&self, [left, right]: [&Term; 2], text: &[Symbol]) -> Option<std::cmp::Ordering>
    where
        N: From<i64> + Ord + Add<Output = N> + Mul<Output = N> + Rem<Output = N>,
    {
        let small = |number: usize| N::from(number as i64);
        let measured = |measure: &Measure| match measure {
            Measure::Size(variable) => Some(small(self.sizes[*variable])),
            Measure::Count(word, counted) => {
                let (stretch, is_backwards) = self.home(*word);
                Some(small(occurrences(&text[stretch], counted, is_backwards)))
            }
            Measure::Value(word, digits) => self.symbols(*word, text).try_fold(small(0), |value, symbol| {
                Some(value * small(digits.len()) + small(digits.iter().position(|&digit| digit == symbol)?))
            }),
        };
        let value = |term: &Term| {
            let add = |sum: N, (factor, measure): &(i64, Measure)| Some(sum + N::from(*factor) * measured(measure)?);
            let sum = term.multiples.iter().try_fold(N::from(term.constant), add)?;
            Some(match term.modulus {
                Some(modulus) => (sum % modulus.into() + modulus.into()) % modulus.into(),
                None => sum,
            })
        };
        Some(value(left)?.cmp(&value(right)?))
    }
}

fn occurrences(text: &[Symbol], counted: &[Symbol], is_backwards: bool) -> usize {
    match counted {
        [] => text.len() + 1,
        [only] => text.iter().filter(|&symbol| symbol == only).count(),
        _ if is_backwards => text.windows(counted.len()).filter(|window| window.iter().rev().eq(counted)).count(),
        _ => text.windows(counted.len()).filter(|window| window.iter().eq(counted)).count(),
    }
}
