//! Whether an edited regex has a word, without building an automaton for it.

use super::pattern::{Addition, Change, Part, Pattern, PatternEdit, outermost};
use super::places::{Places, ShortWord, members};
use super::search::Meter;
use crate::{Budget, Symbol, fa};

pub(super) struct Word {
    short: ShortWord,
    /// For each [`Part::Fixed`], and each place, where its words lead from there.
    fixed: Vec<Vec<Places>>,
}

impl Word {
    pub(super) fn new(pattern: &Pattern, word: &[Symbol], meter: &Meter, budget: &Budget) -> Option<Self> {
        let short = ShortWord::new(word)?;
        let table = |part: &Part| {
            let Part::Fixed(automaton) = part else { return Some(Vec::new()) };
            let ends = |from: usize| {
                (from..=word.len()).try_fold(0, |ends: Places, to| {
                    meter.spend(automaton.state_count().saturating_add(32).saturating_mul(1 + to - from));
                    let is_end = (!meter.is_spent()).then(|| fa::accepts(automaton, &word[from..to], budget))?.ok()?;
                    Some(ends | Places::from(is_end) << to)
                })
            };
            (0..=word.len()).map(ends).collect()
        };
        Some(Self { short, fixed: pattern.parts.iter().map(table).collect::<Option<_>>()? })
    }
}

pub(super) struct Matching<'a> {
    pub pattern: &'a Pattern,
    pub symbols: &'a [Symbol],
    pub edits: &'a [PatternEdit],
    /// A part that stands for every word, or else for none.
    pub hole: Option<(usize, bool)>,
    pub word: &'a Word,
    pub meter: &'a Meter,
}

impl Matching<'_> {
    pub(super) fn accepts(&self) -> bool {
        self.word.short.has_end(self.ends(self.pattern.parts.len() - 1, 1))
    }

    /// Where the words of a part lead.
    fn ends(&self, part: usize, from: Places) -> Places {
        match self.hole {
            _ if from == 0 => 0,
            Some((hole, true)) if hole == part => self.word.short.onwards(from),
            Some((hole, false)) if hole == part => 0,
            _ => self.layer(part, self.edits.len(), from),
        }
    }

    /// Of the part's own edits, only those before `layer` count.
    fn layer(&self, part: usize, layer: usize, from: Places) -> Places {
        self.meter.spend(2);
        let Some((change, layer)) = outermost(&self.edits[..layer], part) else { return self.typed(part, from) };
        let (inner, operands) = (|from| self.layer(part, layer, from), self.pattern.operands(part));
        match change {
            Change::Symbol(symbol) => self.word.short.after(from, *symbol),
            Change::Unstar => self.ends(operands[0], from),
            &Change::StarFactors(first, end) => {
                let run = |from| self.row(&operands[first..end], from);
                self.row(&operands[end..], self.repeated(self.row(&operands[..first], from), None, run))
            }
            Change::DropFactor => from,
            Change::DropAlternative => 0,
            Change::Star => self.repeated(from, None, inner),
            Change::Before(addition) => inner(self.added(addition, from)),
            Change::After(addition) => self.added(addition, inner(from)),
            Change::Or(addition) => inner(from) | self.added(addition, from),
        }
    }

    fn typed(&self, part: usize, from: Places) -> Places {
        match &self.pattern.parts[part] {
            Part::Epsilon => from,
            Part::Symbol(symbol) => self.word.short.after(from, *symbol),
            Part::OneOf(symbols) => self.one_of(symbols, from),
            Part::Fixed(_) => members(from).fold(0, |ends, place| ends | self.word.fixed[part][place]),
            Part::Concat(factors) => self.row(factors, from),
            Part::Union(alternatives) => alternatives.iter().fold(0, |ends, &part| ends | self.ends(part, from)),
            Part::Repeat(_, min, Some(max)) if max < min => 0,
            &Part::Repeat(inner, min, max) => {
                // More repeats than the word has symbols can only add empty ones.
                let needed = (0..min.min(self.word.short.length as u64 + 1)).take_while(|_| !self.meter.is_spent());
                let from = needed.fold(from, |from, _| self.ends(inner, from));
                self.repeated(from, max.map(|max| max - min), |from| self.ends(inner, from))
            }
        }
    }

    fn row(&self, factors: &[usize], from: Places) -> Places {
        factors.iter().fold(from, |from, &factor| self.ends(factor, from))
    }

    fn one_of(&self, symbols: &[Symbol], from: Places) -> Places {
        self.meter.spend(symbols.len() / 2);
        symbols.iter().fold(0, |ends, &symbol| ends | self.word.short.after(from, symbol))
    }

    fn repeated(&self, from: Places, most: Option<u64>, once: impl Fn(Places) -> Places) -> Places {
        let (mut all, mut fresh, mut left) = (from, from, most.unwrap_or(u64::MAX));
        while fresh != 0 && left > 0 && !self.meter.is_spent() {
            fresh = once(fresh) & !all;
            (all, left) = (all | fresh, left - 1);
        }
        all
    }

    fn added(&self, addition: &Addition, from: Places) -> Places {
        let word = &self.word.short;
        match addition {
            Addition::Word(symbols) => symbols.iter().fold(from, |from, &symbol| word.after(from, symbol)),
            Addition::Starred(symbol) => self.repeated(from, None, |from| word.after(from, *symbol)),
            Addition::Optional(symbol) => from | word.after(from, *symbol),
            Addition::Any => self.one_of(self.symbols, from),
            Addition::AnyStarred => self.repeated(from, None, |from| self.one_of(self.symbols, from)),
            Addition::Copy(original) => Matching { edits: &[], hole: None, ..*self }.ends(*original, from),
        }
    }
}
