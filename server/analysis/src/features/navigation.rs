//! Definition and references.

use kleene_syntax::Span;

use crate::features::marks::Mark;
use crate::features::reach::{Reach, home_of};
use crate::file::analysis::Analysis;
use crate::object::released::BlockId;
use crate::reading::mention::Role;

/// One place where a name stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// The name as it is typed there.
    pub span: Span,
    /// It is in the key that declares it, or is a left side, the head of a table row or the name in a header.
    pub is_declaration: bool,
}

impl Analysis {
    /// Each place where the state, symbol, nonterminal, unknown or block at `offset` is meant, in the order of the file.
    pub fn occurrences(&self, offset: u32) -> Vec<Occurrence> {
        let Some(origin) = self.name_at(offset) else { return Vec::new() };
        let same = self.same_as(&origin, &Reach::of(self, &origin));
        same.iter().map(|mark| Occurrence { span: self.place(mark), is_declaration: mark.is_declaration }).collect()
    }

    /// A state's first row or transition, a nonterminal's first rule, or else the name's declaration or first use.
    pub fn definition(&self, offset: u32) -> Option<Span> {
        let origin = self.name_at(offset)?;
        let home = home_of(self, &origin);
        let reading = self.detailed(home);
        match origin.role {
            Role::State => {
                let state = reading.graph()?.machine.states.find(origin.name)?;
                self.state_spans(BlockId(home)).get(state as usize).copied()
            }
            Role::Nonterminal => {
                let (_, span) =
                    reading.model.as_ref()?.definitions().into_iter().find(|&(name, _)| name == origin.name)?;
                Some(self.tree().absolute(home, span))
            }
            _ => {
                let same = self.same_as(&origin, &Reach::of(self, &origin));
                let best = same
                    .iter()
                    .min_by_key(|mark| (!mark.is_declaration, mark.block != origin.block, mark.word.is_some()));
                best.map(|mark| self.place(mark))
            }
        }
    }

    /// The name of the state at `offset`, or else of the first one on its line.
    pub fn state_near(&self, offset: u32) -> Option<&str> {
        let block = self.tree().block_at(offset);
        let (offset, mentions) = (self.tree().relative(block, offset), &self.detailed(block).mentions);
        let line = self.block(block).line_at(offset);
        let on_line = mentions.list.iter().filter(|mention| line.touches(mention.span.start));
        let state = mentions.at(offset).into_iter().chain(on_line).find(|mention| mention.role == Role::State)?;
        Some(mentions.name(state))
    }

    pub(crate) fn same_as(&self, origin: &Mark, reach: &Reach) -> Vec<Mark<'_>> {
        reach.marks(self, |mark| (mark.role, mark.name) == (origin.role, origin.name)).collect()
    }
}
