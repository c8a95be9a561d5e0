//! Grammars that are the same but for names, and for useless, chain and ε rules.

use rustc_hash::FxHashMap;

use crate::general::closure::{cleaned, joined, size};
use crate::general::meter::Meter;
use crate::grammar::properties::Fixpoint;
use crate::grammar::{Grammar, Item, Rule, remove_chain_rules};
use crate::{Steps, Stop};

pub(super) fn are_alike(left: &Grammar, right: &Grammar, meter: &mut Meter) -> Result<bool, Stop> {
    Ok(are_bisimilar(&cleaned(left), &cleaned(right), meter)?
        || (has_empty_word(left) == has_empty_word(right)
            && are_bisimilar(&proper(left, meter)?, &proper(right, meter)?, meter)?))
}

pub(super) fn has_empty_word(grammar: &Grammar) -> bool {
    Fixpoint::nullable(grammar).contains(grammar.start)
}

/// A grammar for the words other than ε, with no useless, chain or ε rule. Exponential in a right side at worst.
pub(super) fn proper(grammar: &Grammar, meter: &mut Meter) -> Result<Grammar, Stop> {
    let (mut grammar, nullable) = (cleaned(grammar), Fixpoint::nullable(grammar));
    for Rule { left, right } in std::mem::take(&mut grammar.rules) {
        let mut forms = vec![Vec::new()];
        for (place, &item) in right.iter().enumerate() {
            let may_vanish = item.nonterminal().is_some_and(|used| nullable.contains(used));
            meter.spend(forms.len().saturating_mul(if may_vanish { 2 + place / 4 } else { 1 }))?;
            let without = if may_vanish { forms.clone() } else { Vec::new() };
            forms.iter_mut().for_each(|form| form.push(item));
            if may_vanish {
                forms.extend(without);
                forms.sort_unstable();
                forms.dedup();
            }
        }
        grammar.rules.extend(forms.into_iter().filter(|form| !form.is_empty()).map(|right| Rule { left, right }));
    }
    let budget = meter.budget.at_most(meter.limit / 64);
    let grammar = cleaned(&remove_chain_rules(&cleaned(&grammar), &budget, &mut Steps::none())?);
    meter.spend(size(&grammar)).map(|()| grammar)
}

/// Whether the start symbols fall together, when nonterminals are told apart only by the classes in their rules.
/// Two that do have the same parse trees but for names.
fn are_bisimilar(left: &Grammar, right: &Grammar, meter: &mut Meter) -> Result<bool, Stop> {
    let both = joined(&[left, right], |_, starts| vec![starts.to_vec()], &meter.budget)?;
    let starts: Vec<u32> = both.rules[0].nonterminals().collect();
    let (mut classes, mut class_count) = (vec![0; both.nonterminal_count], 1);
    loop {
        meter.spend(size(&both) / 2)?;
        let mut shapes = vec![Vec::new(); classes.len()];
        for rule in &both.rules {
            let class =
                |&item: &Item| item.nonterminal().map_or(item, |used| Item::Nonterminal(classes[used as usize]));
            shapes[rule.left as usize].push(rule.right.iter().map(class).collect::<Vec<_>>());
        }
        let mut ids = FxHashMap::default();
        for (class, mut shape) in classes.iter_mut().zip(shapes) {
            shape.sort_unstable();
            shape.dedup();
            let next = ids.len() as u32;
            *class = *ids.entry((*class, shape)).or_insert(next);
        }
        let are_together = classes[starts[0] as usize] == classes[starts[1] as usize];
        if !are_together || std::mem::replace(&mut class_count, ids.len()) == ids.len() {
            return Ok(are_together);
        }
    }
}
