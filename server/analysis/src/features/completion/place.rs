//! What may stand at the cursor, judged by the text before it.

use kleene_syntax::{FileKind, Key, KeyLine, Span, Statement, StatementKind, outer_arrow, words};

use crate::checks::Operand;
use crate::file::analysis::Analysis;
use crate::model::BlockKind;

#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    /// Headers and `check`.
    Statements,
    Keys,
    States,
    /// Or unknowns.
    Nonterminals,
    Symbols,
    Blocks {
        but: Option<usize>,
    },
    /// These of `ε`, `Σ`, `δ` and `∅`.
    Signs(&'static str),
    /// The signs that LaTeX has names for.
    Commands,
    Functions,
    Words(&'static [&'static str]),
    Properties,
    Codes,
}

pub(crate) struct Place {
    pub block: usize,
    /// The block whose names are wanted. For a check it may be another.
    pub subject: usize,
    /// From the start of the word to the cursor.
    pub word: Span,
    /// Whether names and symbols stand side by side here, as in a regex.
    pub joins_words: bool,
    pub wanted: Vec<Wanted>,
}

impl Place {
    pub(crate) fn at(analysis: &Analysis, offset: u32) -> Self {
        let block = analysis.tree().block_at(offset);
        let (text, statements) = (analysis.block(block).text(), analysis.block(block).statements());
        let cursor = analysis.tree().relative(block, offset);
        let line = analysis.block(block).line_at(cursor).until(cursor);
        let begun = statements[..statements.partition_point(|statement| statement.span.start < cursor)].last();
        let is_open = |span: Span| span.start >= line.start && !line.from(span.end.min(cursor)).of(text).contains(';');
        let statement = begun.copied().filter(|statement| is_open(statement.span));
        let typed = line.from(statement.map_or(cursor, |statement| statement.span.start));
        let states = analysis.reading(block).automaton().map(|model| &model.machine.states);
        let has_subsets = states.is_some_and(|states| states.iter().any(|name| name.starts_with('{')));
        let word = last_word(text, typed, has_subsets);
        let mut place = Self { block, subject: block, word, joins_words: false, wanted: Vec::new() };
        place.wanted = place.judge(analysis, statement, typed.until(place.word.start).trimmed(text));
        place
    }

    fn judge(&mut self, analysis: &Analysis, statement: Option<Statement>, before: Span) -> Vec<Wanted> {
        let (text, kind) = (analysis.block(self.block).text(), analysis.kind(self.block));
        match statement.map(|statement| statement.kind) {
            _ if self.word.of(text).starts_with('\\') => vec![Wanted::Commands],
            Some(StatementKind::Comment) => Vec::new(),
            _ if before.of(text).eq_ignore_ascii_case("strict") => vec![Wanted::Words(&["grammar"])],
            Some(StatementKind::Check) if !before.is_empty() => self.in_check(analysis, before.of(text)),
            Some(StatementKind::Header) if !before.is_empty() => {
                if kind == Some(BlockKind::Regex) {
                    self.in_expression()
                } else {
                    Vec::new()
                }
            }
            _ => match self.in_key(analysis, before) {
                Some(wanted) => wanted,
                None if before.is_empty() => self.at_start(analysis),
                None => self.in_body(analysis, before),
            },
        }
    }

    fn at_start(&mut self, analysis: &Analysis) -> Vec<Wanted> {
        let lacks_keyword = analysis.block(self.block).header().is_some_and(|header| header.keyword_span.is_empty());
        let own = match analysis.kind(self.block) {
            Some(BlockKind::Regex) if lacks_keyword => self.in_expression(),
            None if analysis.tree().kind() == FileKind::Regex => self.in_expression(),
            None | Some(BlockKind::Regex) => Vec::new(),
            Some(BlockKind::Dfa | BlockKind::Nfa | BlockKind::Automaton) => vec![Wanted::States, Wanted::Signs("δ")],
            Some(BlockKind::Gnfa) => vec![Wanted::States],
            Some(_) => vec![Wanted::Nonterminals],
        };
        [own, vec![Wanted::Keys, Wanted::Statements]].concat()
    }

    fn in_expression(&mut self) -> Vec<Wanted> {
        self.joins_words = true;
        vec![Wanted::Blocks { but: Some(self.block) }, Wanted::Symbols, Wanted::Signs("εΣ∅"), Wanted::Functions]
    }

    fn in_check(&mut self, analysis: &Analysis, before: &str) -> Vec<Wanted> {
        let said: Vec<&str> = before.split_whitespace().skip(1).collect();
        let has = |verb: &str| said.iter().any(|word| word.eq_ignore_ascii_case(verb));
        let named = said.first().and_then(|name| analysis.named(name));
        self.subject = named.or_else(|| analysis.operand_block(self.block, &Operand::Above)).unwrap_or(self.block);
        if has("is") {
            return vec![Wanted::Properties];
        }
        if has("accepts") || has("rejects") {
            return vec![Wanted::Signs("ε"), Wanted::Symbols];
        }
        let mut wanted = self.in_expression();
        wanted[0] = Wanted::Blocks { but: None };
        if !before.contains(['=', '≠', '⊆', '⊇']) {
            wanted.insert(usize::from(said.is_empty()), Wanted::Words(&["accepts", "rejects", "is"]));
        }
        wanted
    }

    fn in_key(&self, analysis: &Analysis, before: Span) -> Option<Vec<Wanted>> {
        let (text, reading) = (analysis.block(self.block).text(), analysis.reading(self.block));
        // The block says which lines are keys, since `start` may be a state and `F =` an equation.
        let entry = reading.keys.iter().find(|entry| entry.span().touches(before.start));
        let is_past_name =
            KeyLine::parse(text, before).is_some() || entry.is_some_and(|entry| entry.name.end < before.start);
        Some(vec![match entry.filter(|_| is_past_name)?.key {
            Key::Transitions => return None,
            Key::Alphabet => Wanted::Symbols,
            Key::Syntax => Wanted::Words(&["textbook", "unix"]),
            Key::Allow => Wanted::Codes,
            _ if reading.automaton().is_some() => Wanted::States,
            _ => Wanted::Nonterminals,
        }])
    }

    fn in_body(&mut self, analysis: &Analysis, before: Span) -> Vec<Wanted> {
        let block = analysis.block(self.block);
        let (text, typed) = (block.text(), before.of(block.text()));
        let labels = vec![Wanted::Symbols, Wanted::Signs("εΣ"), Wanted::Words(&["other"])];
        let targets = vec![Wanted::States, Wanted::Signs("∅")];
        let after_arrow = outer_arrow(text, before).map(|arrow| before.from(arrow.end).of(text));
        match analysis.kind(self.block) {
            None => Vec::new(),
            Some(BlockKind::Regex) => self.in_expression(),
            Some(BlockKind::Equations) => [vec![Wanted::Nonterminals], self.in_expression()].concat(),
            Some(BlockKind::Grammar | BlockKind::StrictGrammar | BlockKind::Cfg) => {
                self.joins_words = true;
                vec![Wanted::Nonterminals, Wanted::Symbols, Wanted::Signs("ε")]
            }
            Some(BlockKind::Gnfa) if after_arrow.is_none() => self.in_expression(),
            Some(BlockKind::Gnfa) => targets,
            _ if typed.contains('|') => {
                let mut above = block.statements().iter().take_while(|statement| statement.span.start < before.start);
                let is_row = |statement: &Statement| {
                    statement.kind == StatementKind::Body && statement.span.of(text).contains('|')
                };
                if above.any(is_row) { targets } else { labels }
            }
            _ if after_arrow.is_some_and(|rest| rest.contains(':')) => labels,
            _ if after_arrow.is_some() || typed.contains(") =") || typed.contains(")=") => targets,
            _ if typed.ends_with(['(', '⟨']) => vec![Wanted::States],
            // In `p a q`, with no arrow, a target may come next too.
            _ if typed.split([' ', ',']).filter(|part| !part.is_empty()).count() > 1 => {
                [labels, vec![Wanted::States]].concat()
            }
            _ => labels,
        }
    }
}

/// The name, diagnostic code or LaTeX command that `typed` ends with, with the quote or bracket that opens it.
fn last_word(text: &str, typed: Span, has_subsets: bool) -> Span {
    let whole = typed.of(text);
    if whole.matches('"').count() % 2 == 1 {
        return typed.from(typed.start + whole.rfind('"').unwrap_or_default() as u32);
    }
    let last_bracket = whole.rfind(|c| matches!(c, '[' | ']') || (has_subsets && matches!(c, '{' | '}')));
    if let Some(open) = last_bracket.filter(|&at| whole[at..].starts_with(['[', '{'])) {
        return typed.from(typed.start + open as u32);
    }
    let mut rest = whole.trim_end_matches(words::is_name_char);
    while let Some(joined) = rest.strip_suffix('-').filter(|joined| joined.ends_with(words::is_name_char)) {
        rest = joined.trim_end_matches(words::is_name_char);
    }
    let rest = rest.strip_suffix(['\\', '<']).unwrap_or(rest);
    typed.from(typed.start + rest.len() as u32)
}
