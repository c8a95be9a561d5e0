//! `check G derives S => aSb => ab`

use kleene_automata::Stop;
use kleene_automata::grammar::Item;
use kleene_syntax::claim::Side;
use kleene_syntax::{Span, cite};
use rustc_hash::FxHashMap;

use crate::checks::judge::Judge;
use crate::checks::sequences::steps::{one_of, wrong_steps};
use crate::faults::diagnostic::Diagnostic;
use crate::file::sequence::Letter;
use crate::kinds::grammar::read::GrammarModel;
use crate::object::names::Names;
use crate::semantics::language::Gap;

struct Deriver<'a> {
    judge: &'a Judge<'a>,
    nonterminals: &'a Names,
    terminals: &'a Names,
    right_sides: FxHashMap<u32, Vec<&'a [Item]>>,
    side: Option<Side>,
}

pub(crate) fn judge_derivation(judge: &Judge, side: Option<Side>, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
    let reading = judge.subject_block().map(|block| judge.analysis.reading(block));
    let Some((reading, model)) = reading.and_then(|reading| Some((reading, reading.model_as::<GrammarModel>()?)))
    else {
        return Ok(vec![judge.failure(format!("{} is no grammar, so it derives nothing", judge.subject()), None)]);
    };
    let mut right_sides: FxHashMap<u32, Vec<&[Item]>> = FxHashMap::default();
    model.grammar.rules.iter().for_each(|rule| right_sides.entry(rule.left).or_default().push(&rule.right));
    let deriver = Deriver { judge, nonterminals: &model.nonterminals, terminals: &reading.symbols, right_sides, side };
    let forms = judge.check.sequence.forms.iter().map(|form| form.iter().map(|letter| deriver.item(letter)).collect());
    let mut work = 0;
    Ok(wrong_steps(judge, spans, forms, |from: &Vec<Item>, to| deriver.objection(from, to, &mut work))?)
}

impl Deriver<'_> {
    fn item(&self, letter: &Letter) -> Result<Item, (Span, String)> {
        let (found, noun) = match letter.is_nonterminal {
            true => (self.nonterminals.find(&letter.name).map(Item::Nonterminal), "nonterminal"),
            false => (self.terminals.find(&letter.name).map(Item::Terminal), "terminal"),
        };
        found.ok_or_else(|| {
            let hint =
                if matches!(&*letter.name, "*" | "^" | "+") { "; write out each step and each symbol" } else { "" };
            (letter.span, format!("{} is no {noun} of {}{hint}", cite(&letter.name), self.judge.subject()))
        })
    }

    fn text(&self, form: &[Item]) -> String {
        let name = |item: &Item| match *item {
            Item::Nonterminal(id) => self.nonterminals.get(id),
            Item::Terminal(symbol) => self.terminals.get(symbol),
        };
        let is_spaced = self.terminals.has_long_name() || self.nonterminals.has_long_name();
        let names: Vec<&str> = form.iter().take(100).map(name).collect();
        if names.is_empty() { "ε".into() } else { names.join(if is_spaced { " " } else { "" }) }
    }

    fn rules_of(&self, item: Item) -> &[&[Item]] {
        item.nonterminal().and_then(|left| self.right_sides.get(&left)).map_or(&[], Vec::as_slice)
    }

    fn objection(&self, from: &[Item], to: &[Item], work: &mut usize) -> Result<Option<String>, Stop> {
        let places: Vec<usize> = (0..from.len()).filter(|&at| from[at].nonterminal().is_some()).collect();
        let allowed = match (self.side, &places[..]) {
            (_, []) => return Ok(Some(format!("{} has no nonterminal left to replace", cite(&self.text(from))))),
            (None, all) => all,
            (Some(Side::Left), all) => &all[..1],
            (Some(Side::Right), all) => &all[all.len() - 1..],
        };
        let head = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let tail = from.iter().rev().zip(to.iter().rev()).take_while(|(a, b)| a == b).count();
        // What stands in the place of one symbol, if all around it is kept.
        let replacement = |at: usize| {
            let after = from.len() - at - 1;
            (at <= head && after <= tail && at + after <= to.len()).then(|| &to[at..to.len() - after])
        };
        let mut by_rule = None;
        for (at, right) in places.iter().filter_map(|&at| Some((at, replacement(at)?))) {
            *work = work.saturating_add(self.rules_of(from[at]).len().saturating_mul(1 + right.len().min(8)));
            self.judge.budget.work(*work)?;
            if self.rules_of(from[at]).contains(&right) {
                if allowed.binary_search(&at).is_ok() {
                    return Ok(None);
                }
                by_rule = Some(at);
            }
        }
        let name = |at: usize| cite(&self.text(&from[at..=at]));
        let sole = allowed.iter().find_map(|&at| Some((at, replacement(at)?)));
        let (why, replaced) = match (by_rule, sole) {
            (Some(at), _) => {
                let side = if self.side == Some(Side::Left) { "leftmost" } else { "rightmost" };
                let other = if from[at] == from[allowed[0]] { "another " } else { "" };
                (
                    format!("this replaces {other}{}, but the {side} nonterminal is {}", name(at), name(allowed[0])),
                    allowed,
                )
            }
            (None, Some((at, right))) if from != to && (places.len() == 1 || right.len() < to.len()) => {
                let rule = cite(&format!("{} -> {}", self.text(&from[at..=at]), self.text(right)));
                let only = allowed.binary_search(&at).map_or(allowed, |place| &allowed[place..=place]);
                (format!("{rule} is no rule of {}", self.judge.subject()), only)
            }
            _ => ("a step replaces one nonterminal and keeps the rest".into(), allowed),
        };
        let results = replaced.iter().flat_map(|&at| {
            let result = move |right: &&[Item]| cite(&self.text(&[&from[..at], right, &from[at + 1..]].concat()));
            self.rules_of(from[at]).iter().map(result)
        });
        let from = cite(&self.text(from));
        Ok(Some(match one_of(results) {
            results if results.is_empty() => format!("from {from}: {why}, and no rule applies"),
            results => format!("from {from}: {why}, so the next is {results}"),
        }))
    }
}
