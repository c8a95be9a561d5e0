//! Reads a `grammar`, `strict grammar` or `cfg`.

use std::sync::Arc;

use kleene_automata::grammar::{Grammar, Item, Linearity, Rule};
use kleene_syntax::rule::{Piece, PieceKind, RuleText, Vocabulary, is_nonterminal_shaped, pieces, split_rules};
use kleene_syntax::{Key, Lexicon, Problem, Span, cite, outer_arrow};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::grammar::left_side::{is_one_nonterminal, may_be_one_nonterminal};
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::doubt::letters::{is_epsilon_sign, latin_twin};
use crate::reading::doubt::rules::{Alternative, in_rules};
use crate::reading::keys::key_names;
use crate::reading::line_fixes::with_line_fixes;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;
use crate::reading::reader::{Aliases, Reader};
use crate::reading::spellings::{Subscripted, nonterminal_aliases};
use crate::wording::phrase;

/// What the header says of the rules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Promise {
    Linear,
    Strict,
    ContextFree,
}

#[derive(Debug)]
pub(crate) struct GrammarModel {
    /// The rules that are context-free and could be read.
    pub grammar: Arc<Grammar>,
    pub promise: Promise,
    pub is_regular: bool,
    pub nonterminals: Names,
    /// The right side of each rule.
    pub rule_spans: Vec<Span>,
    /// The first left side of each nonterminal, or else its declaration.
    pub definitions: Vec<Span>,
    /// 0 or 1, if some left side is more than one nonterminal.
    pub above_context_free: Option<u8>,
}

/// A left side with all its alternatives.
struct Production {
    left: Span,
    alternatives: Vec<Span>,
}

pub(crate) fn read_grammar(reader: &mut Reader, body: &Body, promise: Promise) -> GrammarModel {
    let text = reader.text;
    let productions = productions(reader, body);
    let (nonterminals, definitions) = nonterminals(reader, body, &productions);
    let may_have_subscripts = !reader.declares("_") && (text.contains('_') || !text.is_ascii());
    let aliases = if may_have_subscripts { nonterminal_aliases(&nonterminals) } else { Aliases::default() };
    let lexicon: Lexicon = nonterminals.iter().chain(aliases.keys().map(String::as_str)).collect();
    let declared = reader.settings.alphabet.clone();
    let vocabulary = Vocabulary {
        nonterminals: &lexicon,
        terminals: declared.as_ref().map(|declared| &declared.lexicon),
        has_brackets: ['[', '<'].map(|open| nonterminals.iter().any(|name| name.starts_with(open))),
        has_words: nonterminals.iter().any(|name| name.chars().skip(1).any(char::is_lowercase)),
    };
    // A line that cannot be read may hold the rule that seems to be missing.
    // Above context-free, a nonterminal needs no rule of its own.
    let reports_undefined = reader.findings.count(Code::Syntax) == 0
        && productions.iter().all(|production| lexicon.contains(production.left.of(text)));
    let mut sides =
        Sides { nonterminals: &nonterminals, aliases: &aliases, vocabulary, reports_undefined, read: Vec::new() };
    let (mut rules, mut rule_spans, mut long_lefts) = (Vec::new(), Vec::new(), Vec::new());
    let mut shrinks = false;
    for Production { left: left_span, alternatives } in &productions {
        let left = nonterminals.find(left_span.of(text));
        let left_len = match left {
            Some(_) => {
                reader.mentions.declare(*left_span, Role::Nonterminal, left_span.of(text));
                1
            }
            None => sides.long_left(reader, *left_span, body.has(Key::Nonterminals)),
        };
        long_lefts.extend((left_len > 1).then_some(*left_span));
        for &span in alternatives {
            let Some(right) = sides.right(reader, *left_span, span) else { continue };
            shrinks |= left_len > right.len().max(1);
            rule_spans.extend(left.map(|_| span));
            rules.extend(left.map(|left| Rule { left, right }));
        }
    }
    let start = start_symbol(reader, body, &sides, productions.first());
    if let Some(new_ids) = reader.order_symbols() {
        for item in rules.iter_mut().flat_map(|rule| &mut rule.right) {
            if let Item::Terminal(symbol) = item {
                *symbol = new_ids[*symbol as usize];
            }
        }
    }
    in_rules(reader, &sides.read, &nonterminals, promise == Promise::ContextFree);
    if may_have_subscripts && !body.has(Key::Nonterminals) {
        let (subscripted, pieces) =
            (Subscripted::among(&nonterminals), sides.read.iter().flat_map(|side| &side.pieces));
        let used = pieces.filter(|piece| piece.kind == PieceKind::Nonterminal);
        for found in used.filter_map(|piece| subscripted.doubt(text, piece.span)) {
            reader.findings.lend(vec![found.span], found.fixes[0].clone());
            reader.findings.add(found);
        }
        reader.twin_nonterminals(&nonterminals);
    }
    let grammar =
        Grammar { nonterminal_count: nonterminals.len().max(1), symbol_count: reader.symbols.len(), start, rules };
    let above_context_free = (!long_lefts.is_empty())
        .then(|| u8::from(!shrinks && grammar.first_rule_not(|rule| !rule.right.is_empty()).is_none()));
    for span in long_lefts {
        reader.findings.report(Code::NonContextFreeProduction, || not_context_free(text, span, above_context_free));
    }
    let is_regular = grammar.linearity() != Linearity::Neither;
    GrammarModel {
        grammar: Arc::new(grammar),
        promise,
        is_regular,
        nonterminals,
        rule_spans,
        definitions,
        above_context_free,
    }
}

fn productions(reader: &mut Reader, body: &Body) -> Vec<Production> {
    let text = reader.text;
    let mut productions: Vec<Production> = Vec::new();
    let mut lines = body.lines().peekable();
    let mut is_after_fault = false;
    while let Some(mut line) = lines.next() {
        if line.of(text).ends_with(',')
            && !line.of(text).ends_with("\\,")
            && lines.peek().is_some_and(|&next| outer_arrow(text, next).is_some())
        {
            line = line.until(line.end - 1).trimmed(text);
        }
        let is_continued = lines.peek().is_some_and(|next| next.of(text).starts_with('|'));
        let rules = reader
            .findings
            .unless_problem(split_rules(text, line).map_err(|problem| with_line_fixes(text, problem, line)));
        is_after_fault |= rules.is_none();
        reader.lines.add(line, || match rules.as_deref() {
            Some([rule]) => {
                Parts::Rule { left: rule.head.map(|(left, _)| left), alternatives: rule.alternatives.clone() }
            }
            _ => Parts::SeveralRules,
        });
        for RuleText { head, mut alternatives } in rules.into_iter().flatten() {
            if is_continued && head.is_some_and(|(_, arrow)| arrow.end == line.end) {
                alternatives.clear();
            }
            match (head, productions.last_mut()) {
                (Some((left, arrow)), _) => {
                    reader.mentions.add(arrow, Role::Operator);
                    productions.push(Production { left, alternatives });
                    is_after_fault = false;
                }
                (None, _) if is_after_fault => {}
                (None, Some(above)) => above.alternatives.extend(alternatives),
                (None, None) => reader
                    .findings
                    .problem(Problem::syntax(line, "expected a rule above this line for `|` to continue")),
            }
        }
    }
    productions
}

fn nonterminals(reader: &mut Reader, body: &Body, productions: &[Production]) -> (Names, Vec<Span>) {
    let text = reader.text;
    let (mut names, mut definitions) = (Names::default(), Vec::new());
    for span in key_names(reader, body, Key::Nonterminals) {
        reader.mentions.declare(span, Role::Nonterminal, span.of(text));
        if names.intern(span.of(text)) as usize == definitions.len() {
            definitions.push(span);
        }
    }
    let is_declared = !names.is_empty();
    let lefts = productions.iter().map(|production| production.left);
    let candidates: Lexicon =
        lefts.clone().map(|left| left.of(text)).filter(|left| may_be_one_nonterminal(left)).collect();
    for left in lefts.clone().filter(|left| !is_declared && is_one_nonterminal(left.of(text), &candidates)) {
        names.intern(left.of(text));
    }
    definitions.resize(names.len(), Span::default());
    for left in lefts.rev() {
        names.find(left.of(text)).into_iter().for_each(|id| definitions[id as usize] = left);
    }
    (names, definitions)
}

fn start_symbol(reader: &mut Reader, body: &Body, sides: &Sides, first: Option<&Production>) -> u32 {
    let (text, nonterminals) = (reader.text, sides.nonterminals);
    let named = key_names(reader, body, Key::Start);
    if let Some(&second) = named.get(1) {
        reader.findings.problem(Problem::syntax(second, "expected one start symbol"));
    }
    if first.is_none() && reader.findings.count(Code::Syntax) == 0 {
        reader.findings.add(Diagnostic::new(
            Code::NoStartState,
            reader.head,
            "the grammar has no start symbol: add a rule such as `S -> a`",
        ));
    }
    let Some(&span) = named.first() else {
        return first.and_then(|first| nonterminals.find(first.left.of(text))).unwrap_or(0);
    };
    let start = sides.mention(reader, span);
    if start.is_none() && first.is_some() {
        reader.findings.add(undefined(text, span, nonterminals));
    }
    start.unwrap_or(0)
}

struct Sides<'a, 't> {
    nonterminals: &'a Names,
    vocabulary: Vocabulary<'a>,
    reports_undefined: bool,
    aliases: &'a Aliases,
    /// Empty unless the block is read in detail.
    read: Vec<Alternative<'t>>,
}

impl<'t> Sides<'_, 't> {
    /// The nonterminal that is named at `span`, in any of its spellings.
    fn mention(&self, reader: &mut Reader, span: Span) -> Option<u32> {
        let typed = span.of(reader.text);
        let name = self.aliases.get(typed).map_or(typed, String::as_str);
        reader.mentions.refer(span, Role::Nonterminal, name);
        self.nonterminals.find(name)
    }

    /// How many symbols a left side has that is not one known nonterminal.
    fn long_left(&self, reader: &mut Reader, span: Span, is_declared: bool) -> usize {
        let text = reader.text;
        let Some(pieces) = reader.findings.unless_problem(pieces(text, span, self.vocabulary)) else { return 0 };
        let has = |kind: PieceKind| pieces.iter().any(|piece| piece.kind == kind);
        if is_declared && is_nonterminal_shaped(span.of(text)) && (pieces.len() == 1 || !has(PieceKind::Nonterminal)) {
            let message = format!("{} is not among the declared nonterminals", cite(span.of(text)));
            reader.findings.add(Diagnostic::new(Code::UndefinedNonterminal, span, message));
        } else if pieces.len() < 2 || !(has(PieceKind::Nonterminal) || has(PieceKind::Undefined)) {
            let message = format!("expected a nonterminal before the arrow, found {}", cite(span.of(text)));
            reader.findings.problem(Problem::syntax(span, message));
        } else {
            return pieces.len();
        }
        0
    }

    fn right(&mut self, reader: &mut Reader<'t>, left: Span, span: Span) -> Option<Vec<Item>> {
        let text = reader.text;
        if span.is_empty() {
            let before = text[..span.start as usize].trim_end();
            let mark = Span::new(before.len() - before.chars().next_back().map_or(0, char::len_utf8), before.len());
            let mut problem = Problem::syntax(mark, "expected a right side after this; the empty one is `ε`");
            if text[mark.start as usize..].starts_with("||") {
                problem = problem.with_fix("Remove the second bar", mark, "");
            }
            reader.findings.problem(problem.with_fix("Add ε", Span::at(mark.end), " ε"));
            return None;
        }
        let pieces = reader.findings.unless_problem(pieces(text, span, self.vocabulary))?;
        self.read.extend(reader.mentions.is_wanted.then(|| Alternative { left, span, pieces: pieces.clone() }));
        let mut items = Some(Vec::new());
        for Piece { kind, span } in pieces {
            let item = match kind {
                PieceKind::Epsilon | PieceKind::Nothing => {
                    reader.mentions.add(span, Role::Constant);
                    items = items.filter(|_| kind == PieceKind::Epsilon);
                    continue;
                }
                PieceKind::Terminal { name, .. } => {
                    reader.mentions.refer(span, Role::Symbol, &name);
                    Some(Item::Terminal(reader.symbol(&name, span, " ")))
                }
                PieceKind::Nonterminal | PieceKind::Undefined => {
                    if kind == PieceKind::Undefined && self.reports_undefined {
                        reader.findings.report_unknown(Code::UndefinedNonterminal, span.of(text), span, || {
                            undefined(text, span, self.nonterminals)
                        });
                    }
                    self.mention(reader, span).map(Item::Nonterminal)
                }
            };
            items = items.zip(item).map(|(mut items, item)| {
                items.push(item);
                items
            });
        }
        items
    }
}

fn undefined(text: &str, span: Span, nonterminals: &Names) -> Diagnostic {
    let name = span.of(text);
    let mut found =
        Diagnostic::new(Code::UndefinedNonterminal, span, format!("the nonterminal {} has no rule", cite(name)));
    if is_epsilon_sign(name) {
        found = found.with_fix("Change to ε", span, "ε");
    }
    let latin: String = name.chars().map(|c| latin_twin(c).unwrap_or(c)).collect();
    let twin = nonterminals.find(&latin).map(|id| nonterminals.get(id));
    if let Some(nearest) =
        twin.or_else(|| phrase::nearest(name, nonterminals.iter()).filter(|_| name.chars().count() > 1))
    {
        found = found.with_fix(format!("Change to {nearest}"), span, nearest);
    }
    found.with_fix("Read it as a terminal", span, kleene_syntax::spell::quoted(name))
}

fn not_context_free(text: &str, span: Span, chomsky_type: Option<u8>) -> Diagnostic {
    let class = if chomsky_type == Some(1) { "type 1 (context-sensitive)" } else { "type 0 (unrestricted)" };
    let left = span.of(text);
    let hint = if is_nonterminal_shaped(left) { "; if it is one name, list it under `nonterminals`" } else { "" };
    let message = format!(
        "the left side {} is more than one nonterminal, so the grammar is not context-free but of {class}{hint}",
        cite(left)
    );
    Diagnostic::new(Code::NonContextFreeProduction, span, message)
}
