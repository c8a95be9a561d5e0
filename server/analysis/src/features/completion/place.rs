//! What may stand at the cursor, judged by the text before it.

use kleene_syntax::{ANSWER_KINDS, FileKind, GradingLine, Key, KeyLine, Span, Statement, StatementKind, words};

use crate::features::completion::in_check::{in_claim, verbs};
use crate::features::completion::in_set::in_conditions;
use crate::file::analysis::Analysis;
use crate::file::checked::Operand;
use crate::kinds::cursor::{Cursor, Expected, Wanted};

pub(crate) struct Place {
    pub block: usize,
    /// The block whose names are wanted. For a check it may be another.
    pub subject: usize,
    /// From the start of the word to the cursor.
    pub word: Span,
    pub expected: Expected,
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
        let states = analysis.reading(block).graph().map(|model| &model.machine.states);
        let has_subsets = states.is_some_and(|states| states.iter().any(|name| name.starts_with('{')));
        let word = last_word(text, typed, has_subsets);
        let mut place = Self { block, subject: block, word, expected: Expected::default() };
        place.expected = place.judge(analysis, statement, typed.until(place.word.start));
        place
    }

    fn judge(&mut self, analysis: &Analysis, statement: Option<Statement>, typed: Span) -> Expected {
        let (block, text) = (analysis.block(self.block), analysis.block(self.block).text());
        let (before, kind) = (typed.trimmed(text), statement.map(|statement| statement.kind));
        let is_in_header = kind == Some(StatementKind::Header) && !before.is_empty();
        match kind {
            _ if self.word.of(text).starts_with('\\') => return Expected::of(&[Wanted::Commands]),
            Some(StatementKind::Comment) => return Expected::default(),
            _ => {}
        }
        let has_expressions = analysis.kind(self.block).is_some_and(|kind| kind.names_blocks);
        if (has_expressions || kind == Some(StatementKind::Check))
            && !analysis.reading(self.block).settings.unix
            && let Some(expected) = in_conditions(typed.of(text))
        {
            return expected;
        }
        match kind {
            _ if before.of(text).eq_ignore_ascii_case("strict") => return Expected::of(&[Wanted::Words(&["grammar"])]),
            Some(StatementKind::Check) if !before.is_empty() => return self.in_check(analysis, before.of(text)),
            _ => {}
        }
        if let Some(line) = GradingLine::parse(text, before).filter(|line| !is_in_header && !line.has_equals_sign) {
            let wants_kind = line.key == "answer" && line.value.is_empty();
            return Expected::of(if wants_kind { &[Wanted::Words(ANSWER_KINDS)] } else { &[] });
        }
        if let Some(wanted) = self.in_key(analysis, before).filter(|_| !is_in_header) {
            return Expected::of(&[wanted]);
        }
        let lacks_keyword = block.header().is_some_and(|header| header.keyword_span.is_empty());
        let cursor =
            Cursor { text, before: typed, is_in_header, lacks_keyword, lines: &analysis.detailed(self.block).lines };
        let mut expected = match analysis.kind(self.block) {
            Some(kind) => (kind.expected)(&cursor),
            None if before.is_empty() && analysis.tree().kind() == FileKind::Regex => Expected::expression(),
            None => Expected::default(),
        };
        if before.is_empty() {
            expected.wanted.extend([Wanted::Keys, Wanted::Statements]);
            if block.header().is_some() && !lacks_keyword {
                expected.wanted.push(Wanted::OwnKey("points", "what this question of a key is worth"));
                expected.wanted.push(Wanted::OwnKey("answer", "the kind of block that students must hand in"));
            }
        }
        expected
    }

    fn in_check(&mut self, analysis: &Analysis, before: &str) -> Expected {
        let said: Vec<&str> = before.split_whitespace().skip(1).collect();
        let has = |verb: &str| said.iter().any(|word| word.eq_ignore_ascii_case(verb));
        let named = said.first().and_then(|name| analysis.named(name));
        self.subject = named.or_else(|| analysis.operand_block(self.block, &Operand::Above)).unwrap_or(self.block);
        if let Some(expected) = in_claim(before) {
            return expected;
        }
        if has("is") {
            return Expected::of(&[Wanted::Properties]);
        }
        if has("accepts") || has("rejects") || has("maps") {
            return Expected::of(&[Wanted::Signs("ε"), Wanted::Symbols]);
        }
        let verbs = verbs(analysis.model(self.subject));
        let mut expected = Expected::expression();
        expected.wanted[0] = Wanted::Blocks;
        if !before.contains(['=', '≠', '⊆', '⊇']) {
            expected.wanted.insert(usize::from(said.is_empty()), Wanted::Words(verbs));
        }
        expected
    }

    fn in_key(&self, analysis: &Analysis, before: Span) -> Option<Wanted> {
        let (text, reading) = (analysis.block(self.block).text(), analysis.reading(self.block));
        // The block says which lines are keys, since `start` may be a state and `F =` an equation.
        let entry = reading.keys.iter().find(|entry| entry.span().touches(before.start));
        let is_past_name =
            KeyLine::parse(text, before).is_some() || entry.is_some_and(|entry| entry.name.end < before.start);
        Some(match entry.filter(|_| is_past_name)?.key {
            Key::Transitions => return None,
            Key::Alphabet => Wanted::Symbols,
            Key::Syntax => Wanted::Words(&["textbook", "unix"]),
            Key::Allow => Wanted::Codes,
            Key::States | Key::Start | Key::Final | Key::Nonterminals => reading.kind?.members,
        })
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
