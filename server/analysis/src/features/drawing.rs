//! The picture of a live preview, which is drawn even while a line is half typed.

use std::sync::Arc;

use kleene_automata::Budget;
use kleene_formats::export::{ExportError, Graphviz, Picture};
use kleene_syntax::{Edit, Span, Tree};

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::object::drawn::Drawn;
use crate::object::names::Names;
use crate::object::released::BlockId;
use crate::semantics::language::Gap;

/// A larger file is not read a second time for a draft.
const DRAFT_BYTES: usize = 64 << 10;
/// For a picture, checks are decided only if that is quick or done already.
const WITNESS_STATES: usize = 2000;
const MOST_WITNESSES: usize = 6;

/// The diagram of a block, as it is exported but with its faults marked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// Unless it is too large to draw.
    pub picture: Result<Arc<Picture>, ExportError>,
    /// The name of each state.
    pub states: Names,
    /// Whether its states are the block's own, which a `layout:` line can place.
    pub is_movable: bool,
    /// Whether it has such a line.
    pub is_placed: bool,
    /// Why it shows only what could be read.
    pub fault: Option<Refusal>,
}

impl Analysis {
    /// What [`export`](Self::export) draws. Of a block with errors, as much as can be read.
    #[doc(hidden)]
    pub fn drawing(&self, block: BlockId, graphviz: Graphviz, budget: &Budget) -> Result<Drawing, Refusal> {
        let (index, reading) = (block.0, self.reading(block.0));
        let fault = self.scope(index).is_none().then(|| self.refusal(index, Gap::Broken));
        let own = reading.model.as_ref().and_then(|model| model.drawn_as_typed());
        let is_movable = own.is_some();
        let drawn = match &fault {
            None => self.drawn(block, budget)?.0,
            Some(fault) => {
                let own = own.filter(|own| !own.states().is_empty());
                own.or_else(|| self.draft(index, fault, budget)).ok_or_else(|| fault.clone())?
            }
        };
        let places = reading.places.of(drawn.states());
        let draw = || {
            let picture = drawn.with_subject(self.block(index).name(), &places, |subject| subject.picture(graphviz));
            // A cancelled Graphviz gives way to another layout, which must not be kept.
            budget.proceed().map(|()| picture.map(Arc::new))
        };
        let picture = if fault.is_none() { self.cache(index).facts.picture.get_or_try(budget, draw) } else { draw() }?;
        let spots = self.mistaken_spots(index, budget);
        let picture = picture.map(|plain| if spots.is_empty() { plain } else { Arc::new(plain.with_mistakes(&spots)) });
        let is_placed = is_movable && !reading.layouts.is_empty();
        Ok(Drawing { picture, states: drawn.states().clone(), is_movable, is_placed, fault })
    }

    /// The automaton of a block without the lines that have errors.
    fn draft(&self, index: usize, fault: &Refusal, budget: &Budget) -> Option<Drawn> {
        let (tree, Refusal::Broken(errors)) = (self.tree(), fault) else { return None };
        let (block, own) = (self.block(index), tree.block_span(index));
        let mut lines: Vec<Span> = (errors.iter().filter(|error| own.touches(error.span.start)))
            .map(|error| tree.absolute(index, block.line_at(tree.relative(index, error.span.start))))
            .collect();
        lines.dedup();
        let header = self.info_of(index)?.header;
        if tree.len() > DRAFT_BYTES || lines.is_empty() || lines.iter().any(|line| line.meets(header)) {
            return None;
        }
        let removals: Vec<Edit> = lines.into_iter().map(|line| Edit::new(line, "")).collect();
        let text = Edit::apply_all(&tree.text(Span::new(0, tree.len())), &removals);
        let rest = Analysis::new(Tree::parse(text, tree.kind()));
        Some(rest.drawn(rest.block_at(header.start)?, budget).ok()?.0)
    }

    /// The words that show checks of this block to be false, as they would be typed, each with its message.
    #[doc(hidden)]
    pub fn witnesses(&self, block: BlockId, budget: &Budget) -> Vec<(String, String)> {
        let mut witnesses: Vec<(String, String)> = Vec::new();
        let name = self.block(block.0).name();
        let may_name = |index: usize| self.checked_names(index).iter().any(|checked| Some(&**checked) == name);
        let is_near = |&index: &usize| self.block(index).header().is_none() || index == block.0 || may_name(index);
        for index in self.indices().filter(is_near) {
            let is_it = |operand| self.operand_block(index, operand) == Some(block.0);
            let checks = self.checks(index).list.iter();
            let checks: Vec<_> =
                checks.filter(|check| is_it(&check.subject) || check.operand.iter().any(is_it)).collect();
            let quickly = || self.verdicts(index, &budget.at_most(WITNESS_STATES)).ok();
            let verdicts = (!checks.is_empty()).then(|| self.cache(index).verdicts.get(budget).or_else(quickly));
            for failure in verdicts.iter().flatten().flat_map(|verdicts| &verdicts.findings.kept) {
                let is_about_it = checks.iter().any(|check| check.statement.meets(failure.span));
                let typed = failure.witness.as_ref().filter(|_| is_about_it).and_then(|word| self.typed(block, word));
                let is_new = |word: &String| witnesses.iter().all(|(known, _)| known != word);
                witnesses.extend(typed.filter(is_new).map(|word| (word, failure.message.clone())));
                if witnesses.len() == MOST_WITNESSES {
                    return witnesses;
                }
            }
        }
        witnesses
    }

    /// A spelling of `word` that the block cuts into just these symbols.
    fn typed(&self, block: BlockId, word: &[String]) -> Option<String> {
        let quoted = word.iter().map(|symbol| kleene_syntax::spell::quoted(symbol)).collect();
        let spellings = [word.concat(), word.join(" "), quoted];
        spellings.into_iter().find(|typed| self.split_word(block, typed).is_ok_and(|symbols| symbols == word))
    }

    /// The symbols of the words that the block reads, unless it has errors.
    #[doc(hidden)]
    pub fn alphabet(&self, block: BlockId) -> Option<Names> {
        self.scope(block.0).map(|scope| scope.alphabet.clone())
    }
}
