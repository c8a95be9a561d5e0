//! The line above each header: what the block is, and its main actions.

use kleene_automata::Budget;
use kleene_syntax::{Span, spell};

use crate::features::actions::job::{Job, Task};
use crate::features::blocks::BlockInfo;
use crate::file::analysis::Analysis;

/// An editor asks for all lenses after each change, and a file with more blocks than this was not typed by hand.
const MOST_BLOCKS: usize = 500;

/// What a click on a lens does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LensAction {
    /// Shows [`Analysis::info`].
    ShowInfo,
    /// Converts the block, as a new one.
    Perform(Task),
    /// Offers its worked steps.
    ShowSteps,
}

/// A link above a header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    /// The header.
    pub span: Span,
    /// What it shows.
    pub title: String,
    /// What a click does.
    pub action: LensAction,
}

impl Analysis {
    /// For the first 500 blocks. A line of a `.regex` file has no header, and gets none.
    pub fn lenses(&self, budget: &Budget) -> Vec<Lens> {
        let has_keyword =
            |info: &BlockInfo| self.block(info.id.0).header().is_none_or(|header| !header.keyword_span.is_empty());
        let blocks = self.blocks().filter(has_keyword).take(MOST_BLOCKS).take_while(|_| budget.proceed().is_ok());
        blocks.flat_map(|info| self.lenses_of(&info, budget)).collect()
    }

    fn lenses_of(&self, info: &BlockInfo, budget: &Budget) -> Vec<Lens> {
        let index = info.id.0;
        let lens = |title: String, action| Lens { span: info.header, title, action };
        let (what, main) = match self.model(index).filter(|_| self.scope(index).is_some()).map(|model| model.caption())
        {
            Some(caption) => (caption.lens, caption.conversions),
            // Without a lens the text would jump up and down while a line is typed.
            None => (format!("{} with errors", self.keyword(info.id)), [&[][..]; 2]),
        };
        let offers = self.offers(index, 0, budget);
        let first_offered = |targets: &[&'static str]| {
            targets.iter().find_map(|&target| offers.iter().find(|offer| offer.job == Job::Convert(target)))
        };
        let mut lenses = vec![lens(what, LensAction::ShowInfo)];
        // A lens is easily clicked by mistake, so it never replaces what was typed.
        lenses.extend(main.into_iter().filter_map(first_offered).filter_map(|offer| {
            Some(lens(offer.title.clone(), LensAction::Perform(Task { index, job: offer.job.as_new_block()? })))
        }));
        lenses.extend((!offers.is_empty()).then(|| lens("Show steps".to_owned(), LensAction::ShowSteps)));
        if let Some(scope) = self.scope(index).filter(|scope| !scope.is_declared && !scope.alphabet.is_empty()) {
            const SHOWN: usize = 12;
            let symbols = scope.alphabet.iter().take(SHOWN).map(spell::symbol);
            let more = (scope.alphabet.len() > SHOWN).then_some("…".into());
            lenses.push(lens(
                format!("Σ = {{{}}}", symbols.chain(more).collect::<Vec<_>>().join(", ")),
                LensAction::ShowInfo,
            ));
        }
        lenses
    }
}
