//! Repairs of a regex.

use super::goal::Candidate;
use super::matching::{Matching, Word};
use super::pattern::{Addition, Change, Part, Pattern, PatternEdit};
use super::search::{Approval, Ask, Draft, Judgement, Meter, Outcome, Sample, Search};
use crate::{Stop, Symbol, fa};

/// A larger regex has too many edits even to list.
const MOST_PARTS: usize = 300;
/// Over a larger alphabet, only symbols of the regex and of the witness are put in.
const MOST_SYMBOLS: usize = 12;
/// The most factors that one new star takes in, unless it takes in all.
const LONGEST_RUN: usize = 6;

/// The likeliest of the smallest repairs of a pattern over `symbol_count` symbols. Fails only if it is cancelled.
pub fn in_pattern(
    pattern: &Pattern,
    symbol_count: usize,
    search: Search,
    approve: Approval<PatternEdit>,
) -> Result<Outcome<PatternEdit>, Stop> {
    if !(1..=MOST_PARTS).contains(&pattern.parts.len()) {
        return Ok(Outcome { repair: None, is_complete: true });
    }
    let mut draft = Expression { pattern, symbol_count, search, changes: Vec::new() };
    let witness = draft.judge(&[], &mut |candidate| search.goal().objection(candidate, &mut 0, search.budget));
    draft.changes = changes(pattern, search.symbols, &witness.ok().flatten().flatten().unwrap_or_default().0);
    search.run(&draft, approve)
}

struct Expression<'a> {
    pattern: &'a Pattern,
    symbol_count: usize,
    search: Search<'a>,
    /// By part.
    changes: Vec<Vec<Change>>,
}

/// The factors and the alternatives that an edit may add.
fn stock(pattern: &Pattern, symbols: &[Symbol]) -> [Vec<Addition>; 2] {
    let mut factors: Vec<_> = symbols.iter().map(|&symbol| Addition::Word(vec![symbol])).collect();
    let is_new = |&part: &usize| (0..part).all(|earlier| !pattern.are_alike(earlier, part));
    let is_compound = |&part: &usize| !matches!(pattern.parts[part], Part::Symbol(_) | Part::Epsilon);
    factors.extend((0..pattern.parts.len() - 1).filter(is_compound).filter(is_new).map(Addition::Copy));
    factors.extend(symbols.iter().map(|&symbol| Addition::Starred(symbol)));
    let mut alternatives = [&[Addition::Word(Vec::new())], &factors[..]].concat();
    factors.extend(symbols.iter().map(|&symbol| Addition::Optional(symbol)));
    if symbols.len() > 1 {
        factors.extend([Addition::Any, Addition::AnyStarred]);
    }
    if symbols.len() <= 3 {
        alternatives.extend(symbols.iter().flat_map(|&a| symbols.iter().map(move |&b| Addition::Word(vec![a, b]))));
    }
    [factors, alternatives]
}

/// Every change of each part.
pub(super) fn changes(pattern: &Pattern, symbols: &[Symbol], witness: &[Symbol]) -> Vec<Vec<Change>> {
    let is_near = |symbol: &Symbol| witness.contains(symbol) || pattern.parts.contains(&Part::Symbol(*symbol));
    let near: Vec<Symbol> = symbols.iter().copied().filter(is_near).take(4 * MOST_SYMBOLS).collect();
    let usable = if symbols.len() > MOST_SYMBOLS { &near } else { symbols };
    let ([factors, alternatives], count) = (stock(pattern, usable), pattern.parts.len());
    let of_part = |part: usize| {
        let parent = (part..count).find(|&parent| pattern.operands(parent).contains(&part));
        let parent = parent.map(|parent| &pattern.parts[parent]);
        let (own, mut found) = (&pattern.parts[part], Vec::new());
        match own {
            Part::Symbol(old) => found.extend(usable.iter().filter(|&new| new != old).map(|&new| Change::Symbol(new))),
            Part::Repeat(_, 0 | 1, None) => found.push(Change::Unstar),
            Part::Concat(row) => {
                let runs = (2..row.len().min(LONGEST_RUN + 1))
                    .flat_map(|length| (length..=row.len()).map(move |end| Change::StarFactors(end - length, end)));
                found.extend(runs);
            }
            _ => {}
        }
        found.extend((!matches!(own, Part::Repeat(_, 0, None) | Part::Epsilon)).then_some(Change::Star));
        match parent {
            Some(Part::Concat(_)) => found.push(Change::DropFactor),
            Some(Part::Union(_)) => found.push(Change::DropAlternative),
            _ => {}
        }
        if !matches!(own, Part::Concat(_)) {
            found.extend(factors.iter().cloned().map(Change::After));
            if !matches!(parent, Some(Part::Concat(row)) if row[0] != part) {
                found.extend(factors.iter().cloned().map(Change::Before));
            }
        }
        if !matches!(parent, Some(Part::Union(_))) {
            found.extend(alternatives.iter().cloned().map(Change::Or));
        }
        let whole_word = Addition::Word(witness.to_vec());
        if parent.is_none() && !alternatives.contains(&whole_word) && witness.iter().all(|own| symbols.contains(own)) {
            found.push(Change::Or(whole_word));
        }
        found
    };
    (0..count).map(of_part).collect()
}

impl Change {
    /// Whether it builds on the part, and so may follow another change of that part.
    pub(super) fn wraps(&self) -> bool {
        matches!(self, Self::Star | Self::Before(_) | Self::After(_) | Self::Or(_))
    }

    fn may_make(&self, is_accepted: bool) -> bool {
        match self {
            Self::Star | Self::StarFactors(..) | Self::Or(_) => is_accepted,
            Self::Before(added) | Self::After(added)
                if matches!(added, Addition::Starred(_) | Addition::Optional(_) | Addition::AnyStarred) =>
            {
                is_accepted
            }
            Self::Unstar | Self::DropAlternative => !is_accepted,
            _ => true,
        }
    }
}

impl Expression<'_> {
    fn matches(&self, edits: &[PatternEdit], hole: Option<(usize, bool)>, word: &Word, meter: &Meter) -> bool {
        Matching { pattern: self.pattern, symbols: self.search.symbols, edits, hole, word, meter }.accepts()
    }
}

impl Draft for Expression<'_> {
    type Edit = PatternEdit;
    type Word = Word;

    fn prepare(&self, word: &[Symbol], meter: &Meter) -> Option<Word> {
        Word::new(self.pattern, word, meter, self.search.budget)
    }

    fn accepts(&self, edits: &[PatternEdit], word: &Word, meter: &Meter) -> bool {
        self.matches(edits, None, word, meter)
    }

    fn first_edits(&self, _: &[&Sample<Word>], meter: &Meter) -> Vec<PatternEdit> {
        self.last_edits(None, &[], meter)
    }

    /// No change of a part rights a word that stays wrong with every word, or with none, in the place of that part.
    fn last_edits(&self, first: Option<&PatternEdit>, wrong: &[&Sample<Word>], meter: &Meter) -> Vec<PatternEdit> {
        let (edits, mut found) = (first.map_or(&[][..], std::slice::from_ref), Vec::new());
        // Edits of two parts are tried in one order only.
        let mut waiting = vec![self.changes.len() - 1];
        while let Some(part) = waiting.pop().filter(|_| !meter.is_spent()) {
            let may_right = |sample: &&Sample<Word>| {
                self.matches(edits, Some((part, sample.is_wanted)), &sample.word, meter) == sample.is_wanted
            };
            if first.is_some_and(|&(earlier, _)| part < earlier) || !wrong.iter().all(may_right) {
                continue;
            }
            waiting.extend(self.pattern.operands(part).iter().rev());
            let fits = |change: &&Change| {
                let may_follow = |(earlier, before): &PatternEdit| {
                    *earlier != part
                        || (change.wraps() && !matches!(before, Change::DropFactor | Change::DropAlternative))
                };
                first.is_none_or(may_follow) && wrong.iter().all(|sample| change.may_make(sample.is_wanted))
            };
            meter.spend(4 * self.changes[part].len());
            found.extend(self.changes[part].iter().filter(fits).map(|change| (part, change.clone())));
        }
        found
    }

    fn oddity(&self, (part, change): &PatternEdit) -> usize {
        let of_addition = |addition: &Addition| match addition {
            Addition::Word(word) => word.len().clamp(1, 5),
            Addition::Optional(_) => 3,
            _ => 2,
        };
        let is_whole = *part + 1 == self.changes.len();
        // Wrapping a lone factor or a whole star in a new union is a larger change than it looks.
        let is_listed = is_whole || matches!(self.pattern.parts[*part], Part::Union(_));
        match change {
            // A mark on everything says the least.
            Change::Star if is_whole => 4,
            Change::Star | Change::Unstar | Change::DropAlternative => 2,
            Change::StarFactors(..) | Change::Symbol(_) | Change::DropFactor => 3,
            Change::Before(addition) | Change::After(addition) => 3 + of_addition(addition),
            Change::Or(addition) => of_addition(addition) + if is_listed { 3 } else { 5 },
        }
    }

    fn judge(&self, edits: &[PatternEdit], ask: &mut Ask) -> Result<Option<Judgement>, Stop> {
        let Search { symbols, budget, .. } = self.search;
        let expr = self.pattern.expr(self.pattern.parts.len() - 1, edits, edits.len(), symbols);
        ask(Candidate::Automaton(&fa::compile(&expr, self.symbol_count, symbols, budget)?)).map(Some)
    }
}
