//! Puts a result into its file: in the place of its block, below it, or alone.

use kleene_automata::Budget;
use kleene_syntax::{Block, Edit, FileKind, Key, Lexicon, Span, StatementKind, Tree, spell};

use crate::conversions::comments::{Keepsakes, Outlet, share_line};
use crate::conversions::conversion::Made;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::proofread::PROOFREAD_BYTES;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::content::{Content, uses_every_symbol, write_block, write_in_parts};
use crate::object::names::Names;
use crate::object::places::Places;
use crate::object::scope::Scope;
use crate::reading::doubt::letters::is_plain;
use crate::reading::notes;
use crate::writing::sheet::Style;
use crate::writing::symbols::alphabet_list;

/// The statements that a conversion replaces: from the first to the last that is no comment or check, and its comment.
pub(crate) fn own_statements(block: &Block) -> std::ops::Range<usize> {
    let statements = block.outline();
    let (notes, mut places) = (notes::places(block), 0..statements.len());
    let is_own = |place: &usize| {
        !matches!(statements[*place].kind, StatementKind::Comment | StatementKind::Check) && !notes.contains(place)
    };
    let (first, last) = (places.clone().find(is_own).unwrap_or(0), places.rfind(is_own).unwrap_or(0));
    let has_comment = statements
        .get(last + 1)
        .is_some_and(|next| next.kind == StatementKind::Comment && share_line(block, statements[last].span, next.span));
    first..last + 1 + usize::from(has_comment)
}

/// What was made from a block.
pub(crate) struct Product<'a> {
    analysis: &'a Analysis,
    index: usize,
    scope: &'a Scope,
    made: Made,
    budget: &'a Budget,
    places: &'a Places,
}

impl<'a> Product<'a> {
    pub(crate) fn new(pipeline: &'a Pipeline, made: Made) -> Self {
        Self {
            analysis: pipeline.analysis,
            index: pipeline.index,
            scope: &pipeline.scope,
            made,
            budget: pipeline.budget,
            places: &pipeline.analysis.reading(pipeline.index).places,
        }
    }

    /// For a result whose states have new names.
    pub(crate) fn with_places(self, places: &'a Places) -> Self {
        Self { places, ..self }
    }

    fn content(&self) -> &dyn Content {
        &*self.made.content
    }

    fn style(&self) -> Style<'_> {
        let style = self.analysis.style(self.index, self.scope);
        let old = self.analysis.kind(self.index).map(|kind| kind.keyword);
        let style = Style {
            keyword: Some(self.made.keyword.unwrap_or_else(|| self.content().keyword(old))),
            is_table: self.made.is_table.unwrap_or(style.is_table),
            union: self.content().traits().has_regexes.then(|| self.analysis.union_sign(self.index)).flatten(),
            places: self.places,
            ..style
        };
        Style { vouches_for_alphabet: self.would_gain_doubt(style), ..style }
    }

    /// Whether symbols that nobody doubted in the block would be doubted as the result spells them.
    fn would_gain_doubt(&self, style: Style) -> bool {
        if self.scope.is_declared || self.scope.alphabet.iter().all(is_plain) || self.content().traits().is_large {
            return false;
        }
        let is_doubted =
            |analysis: &Analysis, index: usize| analysis.detailed(index).findings.count(Code::SuspiciousSymbol) > 0;
        let text = write_block(self.content(), style).ok().filter(|text| text.len() <= PROOFREAD_BYTES);
        let written = text.map(|text| Analysis::new(Tree::parse(text, FileKind::Fa)));
        written.is_some_and(|written| written.indices().any(|index| is_doubted(&written, index)))
            && !is_doubted(self.analysis, self.index)
    }

    /// A file with the result and its comments, which needs nothing else.
    pub(crate) fn alone(&self, outlet: &mut dyn FnMut(&str)) -> Result<(), Refusal> {
        let (block, allowed) = (self.analysis.block(self.index), &self.analysis.reading(self.index).settings.allowed);
        let block_names: Lexicon = block.name().into_iter().collect();
        let style = Style {
            declares_alphabet: self.scope.is_declared,
            inherits_alphabet: false,
            overrides_syntax: false,
            allowed,
            block_names: &block_names,
            ..self.style()
        };
        let kept = Keepsakes::of(block, &block.outline()[own_statements(block)]);
        // A short text is held back until it is proofread.
        let mut held = Some(String::new());
        let mut pass_on = |part: &str| match &mut held {
            Some(text) if text.len() + part.len() <= PROOFREAD_BYTES => text.push_str(part),
            _ => held.take().as_deref().into_iter().chain([part]).for_each(&mut *outlet),
        };
        let write = |outlet: Outlet| {
            let rest = write_in_parts(self.content(), style, Some(&mut |part| outlet(part)))?;
            outlet(&rest);
            Ok(())
        };
        if kept.has_comments() { kept.annotate_in_parts(&write, true, &mut pass_on) } else { write(&mut pass_on) }?;
        if let Some(text) = held {
            let written = Analysis::new(Tree::parse(text.clone(), FileKind::Fa));
            self.analysis.proofread(self.index, &written, 0, 1, true, self.budget)?;
            outlet(&text);
        }
        Ok(())
    }

    /// One edit, which touches no byte outside the block.
    pub(crate) fn in_place(&self) -> Result<Vec<Edit>, Refusal> {
        let (analysis, block) = (self.analysis, self.analysis.block(self.index));
        let (traits, is_expression) = (self.content().traits(), self.content().expression().is_some());
        if traits.is_irregular && analysis.serves_as_regular(self.index) {
            let message = "another block or a check needs this block to stay regular, and the result is not: add it as a new block";
            return Err(Refusal::Unanswerable(message.into()));
        }
        let own = own_statements(block);
        let statements = &block.outline()[own.clone()];
        let (mut style, mut lead) = (self.style(), String::new());

        match block.header() {
            Some(header) if header.keyword_span.is_empty() && is_expression => style.keyword = None,
            Some(_) => {}
            None if self.made.keyword.is_none() && traits.needs_no_header
                && !analysis.file_settings().unix
                // Without a header, a new `alphabet` key would bind the other blocks too.
                && (style.declares_alphabet || uses_every_symbol(self.content(), style)) =>
            {
                style.keyword = None
            }
            // These keys are the whole file's only as long as they stand before the first header.
            None if analysis.indices().len() > 1 || analysis.check_statements(self.index).next().is_some() => {
                let keys = analysis.reading(self.index).keys.iter().filter(|entry| entry.key.is_file_wide());
                lead = keys.map(|entry| self.restated(entry.key)).collect::<Names>().iter().collect();
                style = Style {
                    inherits_alphabet: style.declares_alphabet,
                    declares_alphabet: false,
                    allowed: &[],
                    ..style
                };
            }
            None => style.overrides_syntax = false,
        }
        let kept = Keepsakes::of(block, statements);
        let mut text = write_block(self.content(), style)?;
        let has_header = style.keyword.is_some() || is_expression;
        let indent = if style.keyword.is_some() { "  " } else { "" };
        let grading = analysis.reading(self.index).grading.lines().map(|line| format!("{indent}{line}\n"));
        let under_header = text.find('\n').filter(|_| has_header).map_or(0, |end| end + 1);
        text.insert_str(under_header, &grading.collect::<String>());
        let mut text = lead + &kept.annotate(text, has_header)?;
        kept.checks.iter().for_each(|line| text.extend([line, "\n"]));
        let mut span = statements[0].span.to(statements[statements.len() - 1].span);
        // What shared a line with the block must not end up indented under it, or behind a comment.
        let line = block.line_at(span.end);
        let next = block.outline().get(own.end).map(|next| next.span.start).filter(|&start| start <= line.end);
        let ends_mid_line = line.end as usize == block.text().len() && self.index + 1 < analysis.indices().len();
        match next.or(ends_mid_line.then_some(line.end)) {
            Some(start) if text.lines().nth(1).is_some() || text.contains(['#', '/']) => span.end = start,
            _ => _ = text.pop(),
        }
        let edits = self.edit_of(span, text);
        analysis.proofread_edits(self.index, &edits, 0, true, self.budget).map(|()| edits)
    }

    fn restated(&self, key: Key) -> String {
        let settings = &self.analysis.reading(self.index).settings;
        let values = match key {
            Key::Alphabet => alphabet_list(&self.scope.alphabet),
            Key::Syntax => if settings.unix { "unix" } else { "textbook" }.into(),
            _ => settings.allowed.iter().map(|code| code.as_str()).collect::<Vec<_>>().join(", "),
        };
        format!("{}: {values}\n", key.as_str())
    }

    /// Adds the result under the block and its checks, with `suffix` in its name.
    pub(crate) fn below(&self, suffix: &str, keeps_language: bool) -> Result<Vec<Edit>, Refusal> {
        let (analysis, block) = (self.analysis, self.analysis.block(self.index));
        let stem = format!(
            "{}_{}",
            block.name().filter(|name| !name.starts_with('[')).unwrap_or("as"),
            suffix.replace('-', "_")
        );
        let numbered = (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem}{number}") });
        let name = numbered
            .take(analysis.indices().len() + 1)
            .find(|name| analysis.named(name).is_none() && spell::is_block_name(name));
        let mut style = Style { name: name.as_deref(), ..self.style() };
        if block.header().is_none() {
            style =
                Style { inherits_alphabet: style.declares_alphabet, declares_alphabet: false, allowed: &[], ..style };
        }
        let mut text = format!("\n\n{}", write_block(self.content(), style)?);
        let last = block.outline().iter().rfind(|statement| statement.kind != StatementKind::Comment);
        let end = block.line_at(last.map_or(0, |last| last.span.end)).end;
        if end as usize != block.text().len() || self.index + 1 == analysis.indices().len() {
            text.pop();
        }
        let edits = self.edit_of(Span::at(end), text);
        analysis.proofread_edits(self.index, &edits, 1, keeps_language, self.budget).map(|()| edits)
    }

    fn edit_of(&self, span: Span, text: String) -> Vec<Edit> {
        let tree = self.analysis.tree();
        let text = if tree.line_break() == "\n" { text } else { text.replace('\n', tree.line_break()) };
        let lines = self.analysis.block(self.index).raw_lines(span);
        vec![Edit::new(lines.shifted(tree.block_span(self.index).start), text)]
    }
}
