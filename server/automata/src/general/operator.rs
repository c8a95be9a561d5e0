//! The operations of an expression, on languages of any kind. Each keeps the strongest form that it can.

use std::sync::Arc;

use super::closure;
use super::meter::attempt;
use super::term::{Form, Term};
use super::transduction::Transduction;
use crate::fa::{self, Expr};
use crate::grammar::Item;
use crate::{Automaton, Budget, Decider, Stop, Symbol};

/// Each means what it does in an [`Expr`]. It takes one operand unless it says otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// Of one operand or more.
    Union,
    /// Of one operand or more.
    Concatenation,
    /// Of one operand or more.
    Intersection,
    /// The words of the first operand that the second lacks.
    Difference,
    /// Each way to interleave a word of the first operand with one of the second.
    Shuffle,
    /// What is left of a word of the first operand after a prefix in the second.
    LeftQuotient,
    /// What is left of a word of the first operand before a suffix in the second.
    RightQuotient,
    /// The fewest repeats, and the most if there is a limit.
    Repeat(u64, Option<u64>),
    /// Each word read backwards.
    Reverse,
    /// The other words over Σ.
    Complement,
    /// Each listed symbol is replaced by its image.
    Hom(Vec<(Symbol, Vec<Symbol>)>),
    /// The words that end in one of these.
    Ending,
    /// The words that have one of these inside them.
    Containing,
    /// The words that have one of these scattered through them.
    Subsequence,
    /// Every beginning of a word.
    Prefixes,
    /// Every ending of a word.
    Suffixes,
    /// Every stretch of a word.
    Substrings,
    /// At most this many replacements away.
    Hamming(u64),
    /// At most this many replacements, insertions and deletions away.
    Levenshtein(u64),
}

/// Why an [`Operator`] gives no language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// It drops any number of symbols from words that no grammar is known for, or divides by a language that is not
    /// known to be regular. One word of the result could then depend on infinitely many.
    Undecidable,
    /// The budget was spent, or the work was cancelled.
    Stopped(Stop),
}

impl From<Stop> for Obstacle {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Operator {
    /// `operands` share their symbol ids, and `universe` is Σ. It panics if there are too few operands.
    pub fn apply(&self, operands: &[Term], universe: &[Symbol], budget: &Budget) -> Result<Term, Obstacle> {
        let (first, count) = (&operands[0], operands[0].symbol_count());
        let maker = Maker { count, budget };
        let any_word = |symbols: Vec<Symbol>| maker.compiled(&star(Expr::OneOf(symbols)));
        let anything = || any_word((0..count as Symbol).collect());
        let divisor = || maker.dfa(&operands[1])?.ok_or(Obstacle::Undecidable);
        let near = |errors, may_shift| Transduction::errors(errors, may_shift, count, universe, budget);
        let then = |operator: Self, operands: &[Term]| operator.apply(operands, universe, budget);
        Ok(match self {
            Self::Union => maker.union(operands)?,
            Self::Concatenation => maker.concatenation(operands)?,
            Self::Intersection => balanced(operands, &|left, right| maker.intersection(left, right))?,
            Self::Difference => maker.difference(first, &operands[1])?,
            Self::Shuffle => maker.shuffle(first, &operands[1])?,
            Self::LeftQuotient => maker.image(first, Transduction::after_prefix(&divisor()?, budget)?)?,
            Self::RightQuotient => maker.image(first, Transduction::before_suffix(&divisor()?))?,
            Self::Repeat(min, max) => maker.repeat(first, *min, *max)?,
            Self::Reverse => maker.reversal(first)?,
            Self::Complement => maker.difference(&any_word(universe.to_vec())?, first)?,
            Self::Hom(images) => {
                let mut all: Vec<Vec<Symbol>> = (0..count as Symbol).map(|symbol| vec![symbol]).collect();
                images.iter().for_each(|(symbol, image)| all[*symbol as usize].clone_from(image));
                maker.image(first, Transduction::homomorphism(all))?
            }
            Self::Ending => maker.concatenation(&[any_word(universe.to_vec())?, first.clone()])?,
            Self::Containing => {
                let around = any_word(universe.to_vec())?;
                maker.concatenation(&[around.clone(), first.clone(), around])?
            }
            Self::Subsequence => maker.shuffle(first, &any_word(universe.to_vec())?)?,
            Self::Prefixes => then(Self::RightQuotient, &[first.clone(), anything()?])?,
            Self::Suffixes => then(Self::LeftQuotient, &[first.clone(), anything()?])?,
            Self::Substrings => then(Self::Suffixes, &[then(Self::Prefixes, operands)?])?,
            Self::Hamming(errors) => maker.image(first, near(*errors, false)?)?,
            Self::Levenshtein(errors) => maker.image(first, near(*errors, true)?)?,
        })
    }
}

fn star(inner: Expr) -> Expr {
    Expr::Repeat { inner: Box::new(inner), min: 0, max: None }
}

fn balanced(operands: &[Term], join: &dyn Fn(&Term, &Term) -> Result<Term, Stop>) -> Result<Term, Stop> {
    if let [only] = operands {
        return Ok(only.clone());
    }
    let (left, right) = operands.split_at(operands.len() / 2);
    join(&balanced(left, join)?, &balanced(right, join)?)
}

struct Maker<'a> {
    count: usize,
    budget: &'a Budget,
}

impl Maker<'_> {
    fn compiled(&self, expr: &Expr) -> Result<Term, Stop> {
        let all: Vec<Symbol> = (0..self.count as Symbol).collect();
        Ok(Term::of_automaton(Arc::new(fa::compile(expr, self.count, &all, self.budget)?)))
    }

    fn dfa(&self, term: &Term) -> Result<Option<Automaton>, Stop> {
        term.automaton(self.budget)?.map(|automaton| fa::minimal_dfa(&automaton, self.budget)).transpose()
    }

    /// An automaton if all operands are, or else a grammar if all have one.
    fn closed(
        &self,
        operands: &[Term],
        expr: impl FnOnce(Vec<Expr>) -> Expr,
        rights: impl FnOnce(Item, &[Item]) -> Vec<Vec<Item>>,
    ) -> Result<Option<Term>, Stop> {
        let regular = |term: &Term| match term.form() {
            Form::Regular(automaton) => Some(Expr::Automaton(automaton.clone())),
            _ => None,
        };
        if let Some(parts) = operands.iter().map(regular).collect() {
            return self.compiled(&expr(parts)).map(Some);
        }
        let grammars: Option<Vec<_>> = operands.iter().map(|term| term.rules(self.budget)).collect::<Result<_, _>>()?;
        let Some(grammars) = grammars else { return Ok(None) };
        let parts: Vec<_> = grammars.iter().map(|grammar| &**grammar).collect();
        Ok(Some(Term::of_grammar(Arc::new(closure::joined(&parts, rights, self.budget)?))))
    }

    fn kept(&self, operands: &[Term], form: fn(Term, Term) -> Form) -> Result<Term, Stop> {
        balanced(operands, &|left, right| Term::composed(self.count, form(left.clone(), right.clone())))
    }

    fn union(&self, operands: &[Term]) -> Result<Term, Stop> {
        let closed = self.closed(operands, Expr::Union, |_, starts| starts.iter().map(|&item| vec![item]).collect())?;
        closed.map_or_else(|| self.kept(operands, Form::Union), Ok)
    }

    fn concatenation(&self, operands: &[Term]) -> Result<Term, Stop> {
        let closed = self.closed(operands, Expr::Concat, |_, starts| vec![starts.to_vec()])?;
        closed.map_or_else(|| self.kept(operands, Form::Concatenation), Ok)
    }

    fn star(&self, inner: &Term) -> Result<Term, Stop> {
        let rights = |start, starts: &[Item]| vec![vec![starts[0], start], Vec::new()];
        let closed = self.closed(std::slice::from_ref(inner), |parts| star(Expr::Concat(parts)), rights)?;
        closed.map_or_else(|| Term::composed(self.count, Form::Star(inner.clone())), Ok)
    }

    /// By squaring, so that a large count costs little.
    fn power(&self, base: &Term, count: u64) -> Result<Term, Stop> {
        if count < 2 {
            return if count == 1 { Ok(base.clone()) } else { self.compiled(&Expr::Epsilon) };
        }
        let half = self.power(base, count / 2)?;
        let square = self.concatenation(&[half.clone(), half])?;
        if count.is_multiple_of(2) { Ok(square) } else { self.concatenation(&[square, base.clone()]) }
    }

    fn repeat(&self, inner: &Term, min: u64, max: Option<u64>) -> Result<Term, Stop> {
        let further = match max {
            Some(max) if max < min => return self.compiled(&Expr::Empty),
            Some(max) if max == min => return self.power(inner, min),
            Some(max) => self.power(&self.union(&[inner.clone(), self.compiled(&Expr::Epsilon)?])?, max - min)?,
            None => self.star(inner)?,
        };
        if min == 0 { Ok(further) } else { self.concatenation(&[self.power(inner, min)?, further]) }
    }

    fn reversal(&self, inner: &Term) -> Result<Term, Stop> {
        match inner.form() {
            Form::Regular(automaton) => Ok(Term::of_automaton(Arc::new(fa::reverse(automaton)))),
            Form::Grammar(grammar) => Ok(Term::of_grammar(Arc::new(grammar.mirrored()))),
            _ => Term::composed(self.count, Form::Reversal(inner.clone())),
        }
    }

    fn closed_image(&self, inner: &Term, transduction: &Transduction) -> Result<Option<Term>, Stop> {
        Ok(match inner.form() {
            Form::Regular(automaton) => {
                Some(Term::of_automaton(Arc::new(transduction.of_automaton(automaton, self.budget)?)))
            }
            Form::Grammar(grammar) => Some(Term::of_grammar(Arc::new(transduction.of_grammar(grammar, self.budget)?))),
            _ => None,
        })
    }

    fn image(&self, inner: &Term, transduction: Transduction) -> Result<Term, Obstacle> {
        if let Some(closed) = self.closed_image(inner, &transduction)? {
            return Ok(closed);
        }
        let shrinking = transduction.most_dropped().ok_or(Obstacle::Undecidable)?;
        Ok(Term::composed(self.count, Form::Image(inner.clone(), transduction, shrinking))?)
    }

    /// Where one side is regular, the other's image under what is made of it. If that is too large, words can still
    /// be tested one by one.
    fn beside_regular(
        &self,
        [left, right]: [&Term; 2],
        transduction: fn(&Automaton) -> Transduction,
        form: fn(Term, Term) -> Form,
    ) -> Result<Term, Stop> {
        let sides = if matches!(left.form(), Form::Regular(_)) { [right, left] } else { [left, right] };
        for [other, regular] in [sides, [sides[1], sides[0]]] {
            if let Some(dfa) = attempt(self.dfa(regular))?.flatten()
                && let Some(closed) = attempt(self.closed_image(other, &transduction(&dfa)))?.flatten()
            {
                return Ok(closed);
            }
        }
        Term::composed(self.count, form(left.clone(), right.clone()))
    }

    fn intersection(&self, left: &Term, right: &Term) -> Result<Term, Stop> {
        self.beside_regular([left, right], Transduction::filter, Form::Intersection)
    }

    fn shuffle(&self, left: &Term, right: &Term) -> Result<Term, Stop> {
        self.beside_regular([left, right], Transduction::interleaving, Form::Shuffle)
    }

    fn difference(&self, left: &Term, right: &Term) -> Result<Term, Stop> {
        let others = |automaton| attempt(self.compiled(&Expr::Complement(Box::new(Expr::Automaton(automaton)))));
        match right.automaton(self.budget)?.map(others).transpose()?.flatten() {
            Some(others) => self.intersection(left, &others),
            None => Term::composed(self.count, Form::Difference(left.clone(), right.clone())),
        }
    }
}
