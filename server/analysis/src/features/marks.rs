//! The mentions of a block and of its checks in one list, with the words of checks cut into their symbols.

use kleene_syntax::Span;

use crate::file::analysis::Analysis;
use crate::kinds::turing::read::TuringModel;
use crate::object::turing::NamedTuring;
use crate::reading::mention::{Mentions, Role};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark<'a> {
    /// The index of the block, in which the spans count.
    pub block: usize,
    pub span: Span,
    pub role: Role,
    pub is_declaration: bool,
    /// What is meant, or else what is typed.
    pub name: &'a str,
    /// For a symbol in a word: where the word is, and all its symbols.
    pub word: Option<(Span, &'a [String])>,
}

impl Mark<'_> {
    pub(crate) fn is_name(&self) -> bool {
        matches!(
            self.role,
            Role::State | Role::Symbol | Role::StackSymbol | Role::Nonterminal | Role::Unknown | Role::Block
        )
    }
}

impl Analysis {
    /// Those that are wanted, in the order of the text.
    pub(crate) fn marks(&self, block: usize, is_wanted: impl Fn(&Mark) -> bool) -> Vec<Mark<'_>> {
        let (text, checks) = (self.block(block).text(), self.checks(block));
        let mut marks = Vec::new();
        for check in &checks.list {
            // What a Turing machine writes is made of the symbols that it reads.
            let is_on_tape = |_: &_| self.operand_block(block, &check.subject).and_then(|at| self.turing(at)).is_some();
            let outputs = check.outputs.iter().filter(is_on_tape).map(|(span, symbols)| (span, symbols));
            for (&word, symbols) in check.word_spans().iter().zip(&check.words).chain(outputs) {
                let mut rest = word;
                marks.extend(symbols.iter().map(|name| {
                    // A symbol that is written as an escape is not found, and gets the rest of the word.
                    let found = rest.of(text).find(name.as_str()).map(|at| Span::new(at, at + name.len()));
                    let span = found.map_or(rest, |found| found.shifted(rest.start));
                    rest = rest.from(if found.is_some() { span.end } else { rest.start });
                    Mark { block, span, role: Role::Symbol, is_declaration: false, name, word: Some((word, symbols)) }
                }));
            }
        }
        marks.retain(&is_wanted);
        for mentions in [&self.detailed(block).mentions, &checks.mentions] {
            marks.extend(plain_marks(block, text, mentions).filter(|mark| mark.role != Role::Word && is_wanted(mark)));
        }
        marks.sort_by_key(|mark| mark.span.start);
        marks
    }

    pub(crate) fn turing(&self, block: usize) -> Option<&NamedTuring> {
        self.reading(block).model_as::<TuringModel>().map(|model| &*model.named)
    }

    /// The name that holds `offset`, or else the one that ends there.
    pub(crate) fn name_at(&self, offset: u32) -> Option<Mark<'_>> {
        let block = self.tree().block_at(offset);
        let offset = self.tree().relative(block, offset);
        self.marks(block, |mark| mark.is_name() && mark.span.touches(offset)).pop()
    }

    pub(crate) fn place(&self, mark: &Mark) -> Span {
        self.tree().absolute(mark.block, mark.span)
    }
}

fn plain_marks<'a>(block: usize, text: &'a str, mentions: &'a Mentions) -> impl Iterator<Item = Mark<'a>> {
    mentions.list.iter().map(move |mention| Mark {
        block,
        span: mention.span,
        role: mention.role,
        is_declaration: mention.is_declaration,
        name: Some(mentions.name(mention)).filter(|name| !name.is_empty()).unwrap_or(mention.span.of(text)),
        word: None,
    })
}
