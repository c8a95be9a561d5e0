//! Writes a key anew with a student's answer in the place of one block.

use kleene_syntax::{FileKind, Key, Span, StatementKind, Tree};

use crate::file::analysis::Analysis;
use crate::kinds::table::kind_of_header;
use crate::object::names::Names;
use crate::reading::notes;
use crate::writing::symbols::alphabet_list;

/// A block of a student's file.
#[derive(Clone, Copy)]
pub(crate) struct Answer<'a> {
    pub analysis: &'a Analysis,
    pub index: usize,
}

/// The key as a `.fa` file that has only the given checks. They stand under the answer, which is its last block.
pub(crate) fn transplanted(
    key: &Analysis,
    question: usize,
    checks: &[&str],
    answer: Answer,
    alphabet: &Names,
) -> Analysis {
    let (outside, blocks): (Vec<_>, Vec<_>) = key.indices().partition(|&index| key.block(index).header().is_none());
    let mut lines = Vec::new();
    for index in outside.into_iter().chain(blocks) {
        let (block, keys) = (key.block(index), &key.reading(index).keys);
        if index != question {
            let lacks_keyword = block.header().is_some_and(|header| header.keyword_span.is_empty());
            lines.extend(block.header().map(|header| {
                format!("{}{}", if lacks_keyword { "regex " } else { "" }, header.span.of(block.text()))
            }));
            lines.extend(body(key, index));
        } else if block.header().is_none() {
            let file_wide = keys.iter().filter(|entry| entry.key.is_file_wide() && !entry.name.is_empty());
            lines.extend(file_wide.map(|entry| entry.span().of(block.text()).to_owned()));
        }
    }
    lines.extend(answer.head(key.block(question).name().unwrap_or_default()));
    lines.extend(answer.settings(key, alphabet));
    lines.extend(body(answer.analysis, answer.index));
    lines.extend(checks.iter().map(|&check| check.to_owned()));
    Analysis::new(Tree::parse(lines.join("\n"), FileKind::Fa))
}

/// The keys and lines of a block.
fn body(analysis: &Analysis, index: usize) -> impl Iterator<Item = String> {
    let (block, notes) = (analysis.block(index), notes::places(analysis.block(index)));
    let statements = block.outline().iter().enumerate().filter(move |(place, statement)| {
        matches!(statement.kind, StatementKind::Body | StatementKind::Continuation | StatementKind::Run)
            && !notes.contains(place)
    });
    statements.map(|(_, statement)| statement.span.of(block.text()).to_owned())
}

impl Answer<'_> {
    /// Its header under another name, and the tuple that may follow its own name there.
    fn head(self, name: &str) -> impl Iterator<Item = String> {
        let (block, kind) = (self.analysis.block(self.index), self.analysis.kind(self.index));
        let keyword = kind.map(|kind| kind.keyword).filter(|&keyword| keyword != "automaton").unwrap_or("nfa");
        let expression = block.header().map_or(Span::default(), |header| header.expression).of(block.text());
        let header = block.header().filter(|header| header.problem.is_some());
        let tuple = header.and_then(|header| {
            let typed = header.span.of(block.text());
            Some(format!("M = {}", &typed[typed.find('(')?..]))
        });
        let has_sign = !name.is_empty() && (!expression.is_empty() || keyword == "regex");
        [format!("{keyword} {name} {} {expression}", if has_sign { "=" } else { "" })].into_iter().chain(tuple)
    }

    /// The keys that keep those of either file from changing how it is read.
    fn settings(self, key: &Analysis, alphabet: &Names) -> impl Iterator<Item = String> {
        let reading = self.analysis.reading(self.index);
        let obeys_syntax = kind_of_header(self.analysis.block(self.index)).is_some_and(|kind| kind.keys.obeys_syntax);
        let syntax = (obeys_syntax && !reading.has_key(Key::Syntax))
            .then(|| format!("syntax: {}", if reading.settings.unix { "unix" } else { "textbook" }));
        let is_wider = self.analysis.scope(self.index).is_some_and(|scope| scope.alphabet.len() < alphabet.len());
        let is_implied = !reading.settings.is_inherited && key.file_settings().alphabet.is_none();
        let symbols = || if alphabet.is_empty() { "∅".into() } else { alphabet_list(alphabet) };
        let is_needed = is_wider || !(is_implied || reading.has_key(Key::Alphabet));
        syntax.into_iter().chain(is_needed.then(|| format!("alphabet: {}", symbols())))
    }
}
