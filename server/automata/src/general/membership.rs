//! Whether a term has one word, from what its operands say of other words.

use rustc_hash::{FxHashMap, FxHashSet};

use super::term::{Form, Term};
use super::transduction::Transduction;
use crate::{Budget, Decider, Decision, EPSILON, Stop, Symbol, fa, grammar};

/// What a remembered word costs beside its symbols, counted in the small items of a [`Budget`].
const WORD_OVERHEAD: usize = 24;

/// In this order, "and" is the least of two and "or" the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Truth {
    No,
    Undecided,
    Yes,
}

impl Truth {
    fn of(is_true: bool) -> Self {
        if is_true { Self::Yes } else { Self::No }
    }
}

pub(super) fn decide(term: &Term, word: &[Symbol], budget: &Budget) -> Result<Decision, Stop> {
    if word.iter().any(|&symbol| symbol as usize >= term.symbol_count()) {
        return Ok(Decision::Rejected);
    }
    Ok(match (Oracle { budget, known: FxHashMap::default(), items: 0, work: 0 }).has(term, word)? {
        Truth::No => Decision::Rejected,
        Truth::Undecided => Decision::Undecided,
        Truth::Yes => Decision::Accepted,
    })
}

struct Oracle<'a> {
    budget: &'a Budget,
    known: FxHashMap<(usize, Vec<Symbol>), Truth>,
    items: usize,
    work: usize,
}

impl Oracle<'_> {
    fn spend(&mut self, items: usize, work: usize) -> Result<(), Stop> {
        (self.items, self.work) = (self.items.saturating_add(items), self.work.saturating_add(work));
        self.budget.items(self.items)?;
        self.budget.work(self.work)
    }

    fn has(&mut self, term: &Term, word: &[Symbol]) -> Result<Truth, Stop> {
        let key = (term.id(), word.to_vec());
        self.spend(0, word.len() + WORD_OVERHEAD)?;
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let truth = self.worked_out(term, word)?;
        // A leaf counts its own steps from nothing, so each call is charged here too.
        let cost = if term.form().operands().is_empty() { (word.len() + 1).saturating_mul(256) } else { 0 };
        self.spend(word.len() + WORD_OVERHEAD, cost)?;
        self.known.insert(key, truth);
        Ok(truth)
    }

    fn worked_out(&mut self, term: &Term, word: &[Symbol]) -> Result<Truth, Stop> {
        Ok(match term.form() {
            Form::Regular(automaton) => Truth::of(fa::accepts(automaton, word, self.budget)?),
            Form::Grammar(grammar) => Truth::of(grammar::accepts(grammar, word, self.budget)?),
            Form::Opaque(decider) => match decider.decide(word, self.budget)? {
                Decision::Undecided => Truth::Undecided,
                decision => Truth::of(decision == Decision::Accepted),
            },
            Form::Union(left, right) => self.any([left, right], |oracle, side| oracle.has(side, word))?,
            Form::Intersection(left, right) => self.both((left, word), (right, word))?,
            Form::Difference(left, right) => match self.has(left, word)? {
                Truth::No => Truth::No,
                kept => kept.min([Truth::Yes, Truth::Undecided, Truth::No][self.has(right, word)? as usize]),
            },
            Form::Concatenation(left, right) => {
                self.any(0..=word.len(), |oracle, cut| oracle.both((left, &word[..cut]), (right, &word[cut..])))?
            }
            Form::Shuffle(left, right) => {
                let partings = self.partings(word)?;
                self.any(partings, |oracle, [first, second]| oracle.both((left, &first), (right, &second)))?
            }
            Form::Star(inner) => self.starred(inner, word)?,
            Form::Reversal(inner) => self.has(inner, &word.iter().rev().copied().collect::<Vec<_>>())?,
            Form::Image(inner, transduction, _) => {
                let inputs = self.inputs(transduction, word)?;
                self.any(inputs, |oracle, input| oracle.has(inner, &input))?
            }
        })
    }

    fn any<T>(
        &mut self,
        choices: impl IntoIterator<Item = T>,
        test: impl Fn(&mut Self, T) -> Result<Truth, Stop>,
    ) -> Result<Truth, Stop> {
        let mut best = Truth::No;
        for choice in choices {
            best = best.max(test(self, choice)?);
            if best == Truth::Yes {
                break;
            }
        }
        Ok(best)
    }

    fn both(&mut self, first: (&Term, &[Symbol]), second: (&Term, &[Symbol])) -> Result<Truth, Stop> {
        match self.has(first.0, first.1)? {
            Truth::No => Ok(Truth::No),
            truth => Ok(truth.min(self.has(second.0, second.1)?)),
        }
    }

    fn starred(&mut self, inner: &Term, word: &[Symbol]) -> Result<Truth, Stop> {
        let mut prefixes = vec![Truth::Yes];
        for end in 1..=word.len() {
            self.spend(0, end)?;
            let cuts = (0..end).rev().filter(|&cut| prefixes[cut] != Truth::No);
            prefixes.push(self.any(cuts, |oracle, cut| Ok(prefixes[cut].min(oracle.has(inner, &word[cut..end])?)))?);
        }
        Ok(prefixes[word.len()])
    }

    /// Each way to deal the symbols of `word` to two words.
    fn partings(&mut self, word: &[Symbol]) -> Result<Vec<[Vec<Symbol>; 2]>, Stop> {
        let mut partings = vec![[Vec::new(), Vec::new()]];
        for (place, &symbol) in word.iter().enumerate() {
            self.spend(partings.len().saturating_mul(2 * (place + WORD_OVERHEAD)), 0)?;
            let dealt = |(mut parting, side): ([Vec<Symbol>; 2], usize)| {
                parting[side].push(symbol);
                parting
            };
            partings =
                partings.into_iter().flat_map(|parting| [(parting.clone(), 0), (parting, 1)]).map(dealt).collect();
            partings.sort_unstable();
            partings.dedup();
        }
        Ok(partings)
    }

    /// The words that `transduction` turns into `word`. Runs share what they have read, as a tree of prefixes.
    fn inputs(&mut self, transduction: &Transduction, word: &[Symbol]) -> Result<Vec<Vec<Symbol>>, Stop> {
        let (mut prefixes, mut ids) = (vec![(0, EPSILON)], FxHashMap::default());
        let (mut inputs, mut seen) = (Vec::new(), FxHashSet::default());
        let mut waiting = vec![(transduction.start, 0, 0)];
        while let Some((state, place, prefix)) = waiting.pop() {
            let moves = &transduction.moves[state as usize];
            self.spend(WORD_OVERHEAD, moves.len())?;
            if place == word.len() && transduction.finals[state as usize] {
                let path = std::iter::successors(Some(prefix), |&prefix| Some(prefixes[prefix].0));
                let mut input: Vec<Symbol> = path.take_while(|&at| at > 0).map(|at| prefixes[at].1).collect();
                input.reverse();
                self.spend(input.len(), 0)?;
                inputs.push(input);
            }
            for step in moves.iter().filter(|step| word[place..].starts_with(&step.written)) {
                let longer = match step.read {
                    EPSILON => prefix,
                    read => *ids.entry((prefix, read)).or_insert_with(|| {
                        prefixes.push((prefix, read));
                        prefixes.len() - 1
                    }),
                };
                let next = (step.target, place + step.written.len(), longer);
                waiting.extend(seen.insert(next).then_some(next));
            }
        }
        Ok(inputs)
    }
}
