//! Repairs of a grammar.

use super::goal::Candidate;
use super::places::{Places, ShortWord, members};
use super::search::{Approval, Ask, Draft, Judgement, Meter, Outcome, Sample, Search};
use crate::grammar::{self, Grammar, Item, Nonterminal, Rule};
use crate::{Stop, Symbol};

/// One edit of a grammar. It names a rule by its place before any edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum GrammarEdit {
    /// In this rule, at this place of its right side, puts this item.
    Change(usize, usize, Item),
    /// Drops this rule.
    Drop(usize),
    /// Gives a nonterminal one terminal, or else ε, as an alternative.
    Add(Nonterminal, Option<Symbol>),
}

/// The likeliest of the smallest repairs whose result `fits`. Fails only if it is cancelled.
pub fn in_grammar(
    grammar: &Grammar,
    fits: &dyn Fn(&Grammar) -> bool,
    search: Search,
    approve: Approval<GrammarEdit>,
) -> Result<Outcome<GrammarEdit>, Stop> {
    search.run(&Rules { grammar, fits, search }, approve)
}

struct Rules<'a> {
    grammar: &'a Grammar,
    fits: &'a dyn Fn(&Grammar) -> bool,
    search: Search<'a>,
}

/// What stands in for all edits of one rule, or all additions to one nonterminal, at their best.
#[derive(Clone, Copy, PartialEq)]
enum Hole {
    None,
    /// The item at this place of this rule derives every word.
    Item(usize, usize),
    /// This nonterminal derives every word.
    Nonterminal(Nonterminal),
}

impl Rules<'_> {
    /// Finds where each nonterminal leads from each place, from the last place to the first.
    fn derives(&self, edits: &[GrammarEdit], hole: Hole, word: &ShortWord, meter: &Meter) -> bool {
        let (grammar, width) = (self.grammar, word.length + 1);
        let mut ends: Vec<Places> = vec![0; grammar.nonterminal_count * width];
        meter.spend(16 + ends.len() / 4);
        for place in (0..width).rev() {
            let (here, cell) = (1 << place, |nonterminal: Nonterminal| nonterminal as usize * width + place);
            for edit in edits {
                if let GrammarEdit::Add(left, symbol) = *edit {
                    ends[cell(left)] |= symbol.map_or(here, |symbol| word.after(here, symbol));
                }
            }
            if let Hole::Nonterminal(left) = hole {
                ends[cell(left)] = word.onwards(here);
            }
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) && !meter.is_spent() {
                for (index, rule) in grammar.rules.iter().enumerate().rev() {
                    let mut reached = if edits.contains(&GrammarEdit::Drop(index)) { 0 } else { here };
                    for (at, &typed) in rule.right.iter().enumerate() {
                        if reached == 0 {
                            break;
                        }
                        meter.spend(2);
                        reached = match item_after(edits, index, at, typed) {
                            _ if hole == Hole::Item(index, at) => word.onwards(reached),
                            Item::Terminal(symbol) => word.after(reached, symbol),
                            Item::Nonterminal(used) => {
                                members(reached).fold(0, |all, from| all | ends[used as usize * width + from])
                            }
                        };
                    }
                    has_grown |= reached & !ends[cell(rule.left)] != 0;
                    ends[cell(rule.left)] |= reached;
                }
                meter.spend(grammar.rules.len());
            }
        }
        word.has_end(ends[grammar.start as usize * width])
    }

    fn built(&self, edits: &[GrammarEdit]) -> Grammar {
        let kept = self.grammar.rules.iter().enumerate().filter(|&(at, _)| !edits.contains(&GrammarEdit::Drop(at)));
        let changed = kept.map(|(index, rule)| Rule {
            left: rule.left,
            right: rule.right.iter().enumerate().map(|(at, &typed)| item_after(edits, index, at, typed)).collect(),
        });
        let added = edits.iter().filter_map(|edit| match *edit {
            GrammarEdit::Add(left, symbol) => {
                Some(Rule { left, right: symbol.map(Item::Terminal).into_iter().collect() })
            }
            _ => None,
        });
        Grammar { rules: changed.chain(added).collect(), ..*self.grammar }
    }
}

#[inline]
fn item_after(edits: &[GrammarEdit], rule: usize, at: usize, typed: Item) -> Item {
    edits.iter().fold(typed, |item, edit| match *edit {
        GrammarEdit::Change(own_rule, own_at, new) if (own_rule, own_at) == (rule, at) => new,
        _ => item,
    })
}

impl Draft for Rules<'_> {
    type Edit = GrammarEdit;
    type Word = ShortWord;

    fn prepare(&self, word: &[Symbol], _: &Meter) -> Option<ShortWord> {
        ShortWord::new(word)
    }

    fn accepts(&self, edits: &[GrammarEdit], word: &ShortWord, meter: &Meter) -> bool {
        self.derives(edits, Hole::None, word, meter)
    }

    fn first_edits(&self, _: &[&Sample<ShortWord>], meter: &Meter) -> Vec<GrammarEdit> {
        self.last_edits(None, &[], meter)
    }

    /// To lose a word, each of its derivations must use the rule. To gain one, the best that could stand there must do.
    fn last_edits(&self, first: Option<&GrammarEdit>, wrong: &[&Sample<ShortWord>], meter: &Meter) -> Vec<GrammarEdit> {
        let (grammar, symbols, mut found) = (self.grammar, self.search.symbols, Vec::new());
        let of_kind = |is_wanted: bool| wrong.iter().filter(move |sample| sample.is_wanted == is_wanted);
        let edits = first.map_or(&[][..], std::slice::from_ref);
        let may_gain = |hole| of_kind(true).all(|sample| self.derives(edits, hole, &sample.word, meter));
        // Two edits are tried in one order only.
        let is_later = |edit: GrammarEdit| first.is_none_or(|&first| first < edit);
        let nonterminals = 0..grammar.nonterminal_count as Nonterminal;
        let items =
            symbols.iter().map(|&symbol| Item::Terminal(symbol)).chain(nonterminals.clone().map(Item::Nonterminal));
        for (index, rule) in grammar.rules.iter().enumerate().take_while(|_| !meter.is_spent()) {
            let without = [edits, &[GrammarEdit::Drop(index)]].concat();
            let may_lose = || of_kind(false).all(|sample| !self.accepts(&without, &sample.word, meter));
            if !is_later(GrammarEdit::Drop(index)) || !may_lose() {
                continue;
            }
            found.extend(of_kind(true).next().is_none().then_some(GrammarEdit::Drop(index)));
            for (at, &typed) in rule.right.iter().enumerate().take_while(|_| !meter.is_spent()) {
                if is_later(GrammarEdit::Change(index, at, Item::Terminal(0))) && may_gain(Hole::Item(index, at)) {
                    meter.spend(8 * (symbols.len() + nonterminals.len()));
                    found.extend(
                        items.clone().filter(|&new| new != typed).map(|new| GrammarEdit::Change(index, at, new)),
                    );
                }
            }
        }
        for left in nonterminals.take_while(|_| of_kind(false).next().is_none() && !meter.is_spent()) {
            if may_gain(Hole::Nonterminal(left)) {
                meter.spend(8 * symbols.len());
                let rights = [None].into_iter().chain(symbols.iter().copied().map(Some));
                found.extend(rights.map(|right| GrammarEdit::Add(left, right)).filter(|&edit| is_later(edit)));
            }
        }
        found
    }

    fn oddity(&self, edit: &GrammarEdit) -> usize {
        match *edit {
            GrammarEdit::Add(_, None) => 2,
            GrammarEdit::Add(..) | GrammarEdit::Drop(_) => 3,
            GrammarEdit::Change(rule, at, new) => {
                let old = self.grammar.rules[rule].right[at];
                if old.nonterminal().is_some() == new.nonterminal().is_some() { 4 } else { 5 }
            }
        }
    }

    /// The author meant each nonterminal to have a use.
    fn blemishes(&self, edits: &[GrammarEdit]) -> usize {
        let result = self.built(edits);
        4 * grammar::reachable(&result).into_iter().chain(grammar::productive(&result)).filter(|flag| !flag).count()
    }

    fn judge(&self, edits: &[GrammarEdit], ask: &mut Ask) -> Result<Option<Judgement>, Stop> {
        let result = self.built(edits);
        let is_fit = (self.fits)(&result) && self.search.goal().takes(&result);
        is_fit.then(|| ask(Candidate::Grammar(&result))).transpose()
    }
}
