//! The search that automata, regexes and grammars share.

use std::cell::Cell;
use std::rc::Rc;

use super::goal::{Example, Goal, Relation};
use crate::{Budget, Stop, Symbol};

/// How many wrong words narrow down the last edit.
const GUIDES: usize = 3;
/// How many short words measure what a repair of an inclusion spoils.
const SHORT_WORDS: usize = 127;
/// The steps for finding the words that show a repair, whatever the search had.
const EXPLAINING: usize = 1 << 22;

/// Has the last word on a repair that meets the goal and is likelier than each one approved before.
pub type Approval<'a, E> = &'a mut dyn FnMut(&[E]) -> Result<bool, Stop>;

/// What a search aims at, and what it may use.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    goal: &'a dyn Goal,
    pub(super) symbols: &'a [Symbol],
    most_steps: usize,
    pub(super) budget: &'a Budget,
}

/// One or two edits that meet the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair<E> {
    /// In the order in which they apply.
    pub edits: Vec<E>,
    /// For each edit a word that is treated wrongly now: if possible, one that the other edit leaves so.
    pub words: Vec<Vec<Symbol>>,
}

/// What a search found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome<E> {
    /// The likeliest of the smallest repairs.
    pub repair: Option<Repair<E>>,
    /// False if it ran out of steps, so that there may be a repair, or a likelier one of the same size.
    pub is_complete: bool,
}

/// Counts steps.
pub(super) struct Meter {
    spent: Cell<usize>,
    most: usize,
}

impl Meter {
    #[inline]
    pub(super) fn spend(&self, steps: usize) {
        self.spent.set(self.spent.get().saturating_add(steps));
    }

    #[inline]
    pub(super) fn is_spent(&self) -> bool {
        self.spent.get() > self.most
    }
}

/// A word that has refuted some edits.
pub(super) struct Sample<W> {
    pub word: W,
    pub is_wanted: bool,
    length: usize,
}

/// What is being repaired. It never changes: each question brings its edits.
pub(super) trait Draft {
    type Edit: Clone;
    /// A word, prepared for [`Self::accepts`].
    type Word;

    /// `None` if the word is too long to be tried.
    fn prepare(&self, word: &[Symbol], meter: &Meter) -> Option<Self::Word>;

    /// The answer means nothing once the meter is spent.
    fn accepts(&self, edits: &[Self::Edit], word: &Self::Word, meter: &Meter) -> bool;

    /// Each pair of edits that rights the words has one of these, with the other among its [`Self::last_edits`].
    fn first_edits(&self, wrong: &[&Sample<Self::Word>], meter: &Meter) -> Vec<Self::Edit>;

    /// The edits that may follow `first`, without some that cannot right all these words.
    fn last_edits(&self, first: Option<&Self::Edit>, wrong: &[&Sample<Self::Word>], meter: &Meter) -> Vec<Self::Edit>;

    /// How rare a slip it is that the edit undoes.
    fn oddity(&self, edit: &Self::Edit) -> usize;

    /// What speaks against the result as a whole.
    fn blemishes(&self, _edits: &[Self::Edit]) -> usize {
        0
    }

    /// `None` if the result is of a kind that will not do.
    fn judge(&self, edits: &[Self::Edit], ask: &mut Ask) -> Result<Option<Judgement>, Stop>;
}

/// The goal's objection, if it has one.
pub(super) type Judgement = Option<Example>;
pub(super) type Ask<'a> = dyn FnMut(super::Candidate) -> Result<Judgement, Stop> + 'a;

impl<'a> Search<'a> {
    /// An edit may bring in these `symbols`. The search ends after about `most_steps` steps of a few nanoseconds.
    pub fn new(goal: &'a dyn Goal, symbols: &'a [Symbol], most_steps: usize, budget: &'a Budget) -> Self {
        Self { goal, symbols, most_steps, budget }
    }

    pub(super) fn goal(&self) -> &'a dyn Goal {
        self.goal
    }

    pub(super) fn run<D: Draft>(self, draft: &D, approve: Approval<D::Edit>) -> Result<Outcome<D::Edit>, Stop> {
        let meter = Meter { spent: Cell::new(0), most: self.most_steps };
        let mut hunt = Hunt { search: self, draft, meter, samples: Vec::new(), short_words: None, best: None };
        let ended = hunt.smallest(approve);
        self.budget.proceed()?;
        hunt.meter = Meter { spent: Cell::new(0), most: EXPLAINING };
        let repair = hunt.best.take().map(|(_, edits)| hunt.explained(edits)).transpose();
        self.budget.proceed()?;
        Ok(Outcome { is_complete: ended.is_ok() && repair.is_ok(), repair: repair.ok().flatten() })
    }
}

struct Hunt<'a, D: Draft> {
    search: Search<'a>,
    draft: &'a D,
    meter: Meter,
    /// The one that refuted the last edits comes first.
    samples: Vec<Rc<Sample<D::Word>>>,
    short_words: Option<Vec<Sample<D::Word>>>,
    best: Option<(usize, Vec<D::Edit>)>,
}

impl<D: Draft> Hunt<'_, D> {
    fn smallest(&mut self, approve: Approval<D::Edit>) -> Result<(), Stop> {
        if self.compare(&[])? == Some(None) {
            return Ok(());
        }
        self.finish(None, approve)?;
        if self.best.is_some() {
            return Ok(());
        }
        let wrong = self.wrong_after(&[]);
        let mut firsts = self.draft.first_edits(&wrong.iter().map(Rc::as_ref).collect::<Vec<_>>(), &self.meter);
        firsts.sort_by_key(|edit| self.draft.oddity(edit));
        for first in firsts {
            if self.is_beaten(self.draft.oddity(&first) + 1) {
                break;
            }
            self.finish(Some(first), approve)?;
        }
        self.proceed()
    }

    fn proceed(&self) -> Result<(), Stop> {
        let budget = self.search.budget;
        if self.meter.is_spent() { Err(Stop::Work(budget.max_states())) } else { budget.proceed() }
    }

    fn is_beaten(&self, cost: usize) -> bool {
        self.best.as_ref().is_some_and(|&(best, _)| best <= cost)
    }

    /// Tries each edit that may complete a repair.
    fn finish(&mut self, first: Option<D::Edit>, approve: Approval<D::Edit>) -> Result<(), Stop> {
        self.proceed()?;
        let mut edits: Vec<D::Edit> = first.into_iter().collect();
        let mut wrong = self.wrong_after(&edits);
        if wrong.is_empty() {
            // An edit that is enough alone was turned down, and a second would only disguise it.
            if self.compare(&edits)? == Some(None) {
                return Ok(());
            }
            wrong = self.wrong_after(&edits);
        }
        let wrong: Vec<_> = wrong.iter().map(Rc::as_ref).collect();
        let mut lasts = self.draft.last_edits(edits.first(), &wrong, &self.meter);
        lasts.sort_by_key(|edit| self.draft.oddity(edit));
        self.meter.spend(4 * lasts.len());
        for last in lasts {
            edits.push(last);
            let oddity = edits.iter().map(|edit| self.draft.oddity(edit)).sum();
            if self.is_beaten(oddity) {
                break;
            }
            self.consider(&edits, oddity, approve)?;
            edits.pop();
        }
        self.proceed()
    }

    fn consider(&mut self, edits: &[D::Edit], oddity: usize, approve: Approval<D::Edit>) -> Result<(), Stop> {
        let refuting = self.samples.iter().position(|sample| self.is_wrong(edits, sample));
        self.proceed()?;
        if let Some(place) = refuting {
            self.samples[..=place].rotate_right(1);
            return Ok(());
        }
        let cost = oddity + self.draft.blemishes(edits);
        if self.is_beaten(cost) || self.compare(edits)? != Some(None) {
            return Ok(());
        }
        let Some(cost) = self.damage(edits)?.map(|damage| cost + damage).filter(|&cost| !self.is_beaten(cost)) else {
            return Ok(());
        };
        self.meter.spend(self.search.goal.approval_steps());
        if approve(edits)? {
            self.best = Some((cost, edits.to_vec()));
        }
        Ok(())
    }

    fn is_wrong(&self, edits: &[D::Edit], sample: &Sample<D::Word>) -> bool {
        self.draft.accepts(edits, &sample.word, &self.meter) != sample.is_wanted
    }

    /// The shortest samples that the edits leave wrong.
    fn wrong_after(&self, edits: &[D::Edit]) -> Vec<Rc<Sample<D::Word>>> {
        let mut samples: Vec<_> = self.samples.iter().collect();
        samples.sort_by_key(|sample| sample.length);
        samples.into_iter().filter(|sample| self.is_wrong(edits, sample)).take(GUIDES).cloned().collect()
    }

    fn sample(&self, (word, is_wanted): &Example) -> Option<Sample<D::Word>> {
        Some(Sample { word: self.draft.prepare(word, &self.meter)?, is_wanted: *is_wanted, length: word.len() })
    }

    /// Asks the goal, and keeps its objection as a sample.
    fn compare(&mut self, edits: &[D::Edit]) -> Result<Option<Judgement>, Stop> {
        self.proceed()?;
        let (Search { goal, budget, .. }, mut steps) = (self.search, 0);
        let judgement = self.draft.judge(edits, &mut |candidate| goal.objection(candidate, &mut steps, budget))?;
        self.meter.spend(steps);
        if let Some(sample) = judgement.as_ref().and_then(|objection| self.sample(objection.as_ref()?)) {
            self.samples.insert(0, Rc::new(sample));
        }
        Ok(judgement)
    }

    /// Cutting away the whole language also meets `<=`. So a repair of an inclusion pays for each short word on which
    /// it differs from the key, and is none if those are more than before.
    fn damage(&mut self, edits: &[D::Edit]) -> Result<Option<usize>, Stop> {
        let Search { goal, symbols, budget, .. } = self.search;
        if goal.relation() == Relation::Equal {
            return Ok(Some(0));
        }
        if self.short_words.is_none() {
            let (mut words, mut samples) = (vec![Vec::new()], Vec::new());
            while let Some(word) = words.get(samples.len()).filter(|_| samples.len() < SHORT_WORDS).cloned() {
                words.extend(symbols.iter().take(SHORT_WORDS).map(|&symbol| [&word[..], &[symbol]].concat()));
                let is_wanted = goal.has(&word, budget)?;
                samples.push(self.sample(&(word, is_wanted)));
            }
            self.short_words = Some(samples.into_iter().flatten().collect());
        }
        let missed = |edits| self.short_words.iter().flatten().filter(|sample| self.is_wrong(edits, sample)).count();
        let (before, after) = (missed(&[]), missed(edits));
        self.proceed().map(|()| (after <= before).then_some(16 * after))
    }

    fn explained(&mut self, edits: Vec<D::Edit>) -> Result<Repair<D::Edit>, Stop> {
        let shortest = self.compare(&[])?.flatten().map(|(word, _)| word).unwrap_or_default();
        let mut words = vec![shortest; edits.len()];
        for (word, other) in words.iter_mut().zip(edits.iter().rev()).filter(|_| edits.len() > 1) {
            let left = self.compare(std::slice::from_ref(other)).ok().flatten().flatten();
            let is_wrong_now = |left: &Example| self.sample(left).is_some_and(|sample| self.is_wrong(&[], &sample));
            left.filter(is_wrong_now).into_iter().for_each(|(left, _)| *word = left);
        }
        Ok(Repair { edits, words })
    }
}
