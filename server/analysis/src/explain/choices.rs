//! Which conversions of a block have steps worth showing.

use kleene_automata::Budget;

use crate::conversions::target::{Conversion, Target};
use crate::features::actions::task::Job;
use crate::features::blocks::BlockId;
use crate::file::analysis::Analysis;
use crate::model::Model;

/// The powerset of more states than this is too long to read.
const POWERSET_STATES: usize = 8;

impl Analysis {
    /// Each conversion that the block offers, once for each method, with a title that names the method.
    pub fn explainable(&self, block: BlockId) -> Vec<(String, Conversion)> {
        let offers = self.offers(block.0, 0, &Budget::default()).into_iter();
        let mut targets: Vec<(String, Target)> = offers
            .filter_map(|offer| if let Job::Convert(target) = offer.job { Some((offer.title, target)) } else { None })
            .filter(|(_, target)| !matches!(target, Target::Table | Target::List))
            .collect();
        let model = &self.reading(block.0).model;
        // That a DFA is minimal already is shown by the same steps.
        if matches!(model, Model::Automaton(_))
            && !targets.is_empty()
            && targets.iter().all(|&(_, target)| target != Target::MinDfa)
        {
            targets.insert(0, ("Minimize".into(), Target::MinDfa));
        }
        let joins_blocks = matches!(model, Model::Regex(_)) && !self.references(block.0).is_empty();
        let is_large = matches!(model, Model::Automaton(model) if model.machine.states.len() > POWERSET_STATES);
        let mut choices = Vec::new();
        for (title, target) in targets {
            let has_choice = match target {
                Target::Nfa | Target::Grammar => joins_blocks,
                Target::Dfa => !is_large,
                _ => !target.methods().is_empty(),
            };
            if !has_choice {
                choices.push((title, target.into()));
                continue;
            }
            let with = |&method: &&str| {
                (format!("{title} ({method})"), Conversion { method: Some(method.into()), ..target.into() })
            };
            choices.extend(target.methods().iter().map(with));
        }
        choices
    }
}
