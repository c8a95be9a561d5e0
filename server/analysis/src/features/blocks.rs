//! Finding a block, and the simple questions about one.

use kleene_automata::Budget;
use kleene_syntax::check::Splitter;
use kleene_syntax::expression::NodeKind;
use kleene_syntax::{FileKind, Span, StatementKind, cite, plain};

use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::object::released::{BlockId, BlockKind, Form};
use crate::reading::grading::Grading;
use crate::reading::mention::Role;
use crate::semantics::language::{Gap, Language};
use crate::wording::phrase;

/// A block, and where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockInfo {
    /// Valid only for this version of the file.
    pub id: BlockId,
    /// See also [`Analysis::keyword`].
    pub kind: BlockKind,
    /// The name in its header.
    pub name: Option<String>,
    /// From the header to the last statement.
    pub span: Span,
    /// The header, or else the first line.
    pub header: Span,
}

impl Analysis {
    pub(crate) fn info_of(&self, index: usize) -> Option<BlockInfo> {
        let (kind, block) = (self.kind(index)?, self.block(index));
        let head = block.header().map_or_else(|| self.reading(index).head, |header| header.span);
        let last = block.outline().iter().rfind(|statement| statement.kind != StatementKind::Comment);
        let span = self.tree().absolute(index, head.to(last.map_or(head, |last| last.span)));
        Some(BlockInfo {
            id: BlockId(index),
            kind: kind.released,
            name: block.name().map(String::from),
            span,
            header: self.tree().absolute(index, head),
        })
    }

    /// The blocks that stand for a language, in the order of the file.
    pub fn blocks(&self) -> impl Iterator<Item = BlockInfo> {
        self.indices().filter_map(|index| self.info_of(index))
    }

    /// The keyword of the block's header, or `automaton` or `grammar` for one without. Unlike a [`BlockKind`], it tells
    /// all kinds apart.
    pub fn keyword(&self, block: BlockId) -> &'static str {
        self.kind(block.0).map_or("block", |kind| kind.keyword)
    }

    /// The block that runs over `offset`.
    pub fn block_at(&self, offset: u32) -> Option<BlockId> {
        let index = self.tree().block_at(offset);
        self.kind(index).map(|_| BlockId(index))
    }

    /// The block with this name, or else the only block, or the last expression of a `.regex` file.
    pub fn select(&self, name: Option<&str>) -> Result<BlockId, Refusal> {
        let candidates: Vec<usize> = self.indices().filter(|&index| self.kind(index).is_some()).collect();
        let is_expression = |&&index: &&usize| {
            self.tree().kind() == FileKind::Regex
                && self.kind(index).is_some_and(|kind| kind.released == BlockKind::Regex)
        };
        let found = match (name, &candidates[..]) {
            (Some(name), _) => self.named(&plain(name)),
            (None, [only]) => Some(*only),
            // A conversion in place may have turned the last expression into a block of another kind.
            (None, [.., last]) if self.tree().kind() == FileKind::Regex && self.block(*last).name().is_none() => {
                Some(*last)
            }
            (None, _) => candidates.iter().rfind(is_expression).copied(),
        };
        let conflicts = || self.conflicts().into_iter().map(|(_, conflict)| conflict).collect::<Vec<_>>();
        let is_repeated =
            found.and_then(|index| self.block(index).name()).is_some_and(|name| self.is_repeated_name(name));
        if (found.is_none() || is_repeated || name.is_none()) && candidates.len() > 1 && !conflicts().is_empty() {
            return Err(Refusal::Broken(conflicts()));
        }
        let names = phrase::listed(self.block_names().iter());
        match (found, name) {
            (Some(index), _) if is_repeated => Err(self.refusal(index, Gap::Broken)),
            (Some(index), _) => Ok(BlockId(index)),
            (None, _)
                if self
                    .reading(0)
                    .findings
                    .kept
                    .iter()
                    .any(|found| matches!(found.code, Code::ForeignFile | Code::UnknownLayout)) =>
            {
                Err(self.refusal(0, Gap::Broken))
            }
            (None, _) if candidates.is_empty() => {
                Err(Refusal::Unanswerable("the file has no automaton, regex or grammar".into()))
            }
            (None, Some(name)) if self.block_names().is_empty() => {
                Err(Refusal::Unanswerable(format!("no block is called {}: none has a name", cite(name))))
            }
            (None, Some(name)) => {
                Err(Refusal::Unanswerable(format!("no block is called {}; the file has {names}", cite(name))))
            }
            (None, None) if self.block_names().is_empty() => {
                Err(Refusal::Unanswerable("the file has several blocks: name them, and pick one as FILE:NAME".into()))
            }
            (None, None) => {
                let has_unnamed = candidates.iter().any(|&index| self.block(index).name().is_none());
                let hint = if has_unnamed {
                    "; a block without a name needs a header such as `nfa M` to be picked"
                } else {
                    ""
                };
                Err(Refusal::Unanswerable(format!(
                    "the file has several blocks: pick one of {names} as FILE:NAME{hint}"
                )))
            }
        }
    }

    /// The cheapest automaton for the block, which may have ε-transitions.
    pub fn language(&self, block: BlockId, budget: &Budget) -> Result<Language, Refusal> {
        self.language_of(block.0, budget).map_err(|gap| self.refusal(block.0, gap))
    }

    /// Where each state of [`machine`](Self::machine) stands: its first row or transition, or else its first mention.
    /// Empty if the block is no automaton.
    pub fn state_spans(&self, block: BlockId) -> Vec<Span> {
        let reading = self.detailed(block.0);
        let Some(model) = reading.graph() else { return Vec::new() };
        let mut spans = model.first_mentions.clone();
        let text = self.block(block.0).text();
        let starts_line = |span: Span| {
            text[..span.start as usize]
                .trim_end_matches([' ', '\t', '|', '-', '>', '→', '*'])
                .ends_with(['\n', '\r', ';'])
        };
        let is_in_key = |span: Span| reading.keys.iter().any(|entry| entry.span().meets(span));
        let sources = reading
            .mentions
            .list
            .iter()
            .rev()
            .filter(|mention| mention.role == Role::State && starts_line(mention.span) && !is_in_key(mention.span));
        for mention in sources {
            model
                .machine
                .states
                .find(reading.mentions.name(mention))
                .into_iter()
                .for_each(|state| spans[state as usize] = mention.span);
        }
        spans.into_iter().map(|span| self.tree().absolute(block.0, span)).collect()
    }

    /// The symbols of `word`, by longest match in the block's alphabet. `ε` and no text are the empty word.
    pub fn split_word(&self, block: BlockId, word: &str) -> Result<Vec<String>, Refusal> {
        let scope = self.scope(block.0).ok_or_else(|| self.refusal(block.0, Gap::Broken))?;
        let text = plain(word);
        let symbols = Splitter::new(scope.alphabet.iter()).split(&text, Span::new(0, text.len()));
        symbols.map_err(|problem| Refusal::Unanswerable(format!("in the word {}: {}", cite(word), problem.message)))
    }

    /// What the block's keys `points` and `answer` say.
    #[doc(hidden)]
    pub fn grading(&self, block: BlockId) -> Grading {
        self.reading(block.0).grading
    }

    /// Whether the block, or one that it names, has a set-builder.
    #[doc(hidden)]
    pub fn uses_set_builder(&self, block: BlockId) -> bool {
        let blocks = self.dependencies_first(block.0, |_| false);
        let mut expressions = blocks.into_iter().flat_map(|index| self.reading(index).expressions());
        expressions.any(|parsed| parsed.root.descendants().any(|node| matches!(node.kind, NodeKind::Set(_))))
    }

    /// Which kinds of answer the block can pass for, when it is graded.
    pub fn form(&self, block: BlockId) -> Form {
        self.model(block.0).map_or_else(Form::default, |model| model.form(&self.context(block.0, &Budget::default())))
    }
}
