//! The words of any term, one length after another.

use rustc_hash::FxHashMap;

use super::closure::size;
use super::lengths::Lengths;
use super::meter::{MOST_LENGTH, Meter};
use super::store::{EMPTY_WORD, NOTHING, Set, Store};
use super::term::{Form, Term};
use super::transduction::Transduction;
use crate::{Decider, EPSILON, Edge, State, Stop, Symbol};

/// How many of the steps that [`Budget::work`](crate::Budget::work) counts are one step of a [`Meter`].
const WORK_PER_STEP: usize = 16;

/// Why the words of some length are not known.
pub(super) enum Halt {
    /// A machine was still running on one of them.
    Undecided,
    Stopped(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// The terms must outlive it, since it knows them by their ids. After a [`Halt`] it gives no new length.
#[derive(Clone)]
pub(super) struct Slices {
    pub(super) store: Store,
    known: FxHashMap<usize, Vec<Set>>,
    grammars: FxHashMap<usize, Lengths>,
    images: FxHashMap<(usize, State, Set, usize), Set>,
    /// What the deciders have spent.
    work: usize,
}

impl Slices {
    pub(super) fn new(meter: Meter) -> Self {
        let store = Store::new(meter);
        Self { store, known: <_>::default(), grammars: <_>::default(), images: <_>::default(), work: 0 }
    }

    pub(super) fn words(&mut self, term: &Term, length: usize) -> Result<Set, Halt> {
        if length > MOST_LENGTH {
            return Err(self.store.meter.exhausted().into());
        }
        loop {
            let known = self.known.entry(term.id()).or_default();
            if let Some(&words) = known.get(length) {
                return Ok(words);
            }
            let next = known.len();
            let words = self.worked_out(term, next)?;
            self.known.entry(term.id()).or_default().push(words);
        }
    }

    fn worked_out(&mut self, term: &Term, length: usize) -> Result<Set, Halt> {
        self.store.meter.spend(1)?;
        let mut merged = |left, right, merge: fn(&mut Store, Set, Set) -> Result<Set, Stop>| {
            let (left, right) = (self.words(left, length)?, self.words(right, length)?);
            Ok(merge(&mut self.store, left, right)?)
        };
        match term.form() {
            Form::Union(left, right) => merged(left, right, Store::union),
            Form::Intersection(left, right) => merged(left, right, Store::intersection),
            Form::Difference(left, right) => merged(left, right, Store::difference),
            Form::Regular(_) | Form::Grammar(_) => Ok(self.derived(term)?),
            Form::Opaque(decider) => self.listed(&**decider, length),
            Form::Concatenation(left, right) => self.paired([left, right], 0, length, Store::concatenation),
            Form::Shuffle(left, right) => self.paired([left, right], 0, length, Store::shuffle),
            Form::Star(_) if length == 0 => Ok(EMPTY_WORD),
            Form::Star(inner) => self.paired([inner, term], 1, length, Store::concatenation),
            Form::Reversal(inner) => {
                let words = self.words(inner, length)?;
                Ok(self.store.reversal(words)?)
            }
            Form::Image(inner, transduction, shrinking) => (0..=length + shrinking).try_fold(NOTHING, |all, read| {
                let inputs = self.words(inner, read)?;
                let outputs = self.image((term.id(), transduction), transduction.start, inputs, length)?;
                Ok(self.store.union(all, outputs)?)
            }),
        }
    }

    fn derived(&mut self, term: &Term) -> Result<Set, Stop> {
        if !self.grammars.contains_key(&term.id()) {
            let meter = &mut self.store.meter;
            let grammar = term.rules(&meter.budget)?.ok_or_else(|| meter.exhausted())?;
            meter.spend(size(&grammar) / 2)?;
            self.grammars.insert(term.id(), Lengths::new(&grammar, false));
        }
        let lengths = self.grammars.get_mut(&term.id()).ok_or_else(|| self.store.meter.exhausted())?;
        Ok(lengths.next(&mut self.store)?.words)
    }

    fn listed(&mut self, decider: &dyn Decider, length: usize) -> Result<Set, Halt> {
        let meter = &self.store.meter;
        let budget = meter.budget.at_most(meter.limit / (512 / WORK_PER_STEP));
        let (mut symbols, mut count): (Vec<Symbol>, usize) = (Vec::new(), 0);
        let mut found = |word: &[Symbol]| {
            symbols.extend_from_slice(word);
            count += 1;
            meter.budget.items(symbols.len().saturating_mul(8))
        };
        match decider.words_of_length(length, &mut self.work, &budget, &mut found) {
            Ok(true) => {}
            Ok(false) => return Err(Halt::Undecided),
            Err(Stop::Cancelled) => return Err(Stop::Cancelled.into()),
            Err(_) => return Err(meter.exhausted().into()),
        }
        let mut words: Vec<&[Symbol]> = (0..count).map(|index| &symbols[index * length..][..length]).collect();
        words.sort_unstable();
        Ok(self.store.listed(&words, 0)?)
    }

    /// Joins the words of the two sides, for each way to share `length` that gives the first at least `least`.
    fn paired(
        &mut self,
        [left, right]: [&Term; 2],
        least: usize,
        length: usize,
        join: fn(&mut Store, Set, Set) -> Result<Set, Stop>,
    ) -> Result<Set, Halt> {
        self.store.meter.spend(length)?;
        (least..=length).try_fold(NOTHING, |all, cut| {
            let head = self.words(left, cut)?;
            let tail = if head == NOTHING { NOTHING } else { self.words(right, length - cut)? };
            let words = join(&mut self.store, head, tail)?;
            Ok(self.store.union(all, words)?)
        })
    }

    /// The words of `length` that the transduction of the term with this id writes from `state` on, for `inputs`.
    fn image(&mut self, of: (usize, &Transduction), state: State, inputs: Set, length: usize) -> Result<Set, Stop> {
        let (key, transduction) = ((of.0, state, inputs, length), of.1);
        if inputs == NOTHING {
            return Ok(NOTHING);
        }
        if let Some(&known) = self.images.get(&key) {
            return Ok(known);
        }
        let has_ended = inputs == EMPTY_WORD && length == 0 && transduction.finals[state as usize];
        let mut all = if has_ended { EMPTY_WORD } else { NOTHING };
        for edge in [self.store.edges(inputs), &[Edge { label: EPSILON, target: inputs }]].concat() {
            self.store.meter.spend(1)?;
            for step in transduction.moves_on(state, edge.label).iter().filter(|step| step.written.len() <= length) {
                let rest = self.image(of, step.target, edge.target, length - step.written.len())?;
                let words = self.store.prefixed(&step.written, rest)?;
                all = self.store.union(all, words)?;
            }
        }
        self.images.insert(key, all);
        Ok(all)
    }
}
