//! Reads checks. The blocks that a check names lend it their symbols, so each side is parsed twice: first for names.

use std::rc::Rc;
use std::sync::Arc;

use kleene_syntax::claim::{Bound, CheckLine, Claim};
use kleene_syntax::expression::{self, Context, NodeKind};
use kleene_syntax::{Lexicon, Problem, Span};

use crate::checks::loan::Loan;
use crate::checks::mapping::read_outputs;
use crate::checks::recent::Recent;
use crate::checks::sequences::read::read_sequence;
use crate::checks::unknown_names::{likely_name, report_unknown_name, report_unknown_source};
use crate::checks::word_lists::WordLists;
use crate::faults::diagnostic::Code;
use crate::faults::findings::Findings;
use crate::file::analysis::Analysis;
use crate::file::checked::{CheckModel, Checks, Operand};
use crate::file::sequence::Sequence;
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::reading::doubt::expressions::in_expressions;
use crate::reading::expression::{names_alphabet, names_in, needs_alphabet};
use crate::reading::mention::{Mentions, Role};
use crate::reading::reader::Reader;
use crate::reading::settings::Settings;
use crate::writing::declaration::implicit_alphabet;

impl Checks {
    pub(crate) fn read(analysis: &Analysis, index: usize) -> Self {
        let mut statements = analysis.check_statements(index).peekable();
        if statements.peek().is_none() {
            return Self::default();
        }
        let settings = Settings { alphabet: None, ..analysis.file_settings().clone() };
        let mut reader = Reader::new(analysis.block(index).text(), analysis.lexicon(), settings, true);
        reader.findings = Findings::allowing(&analysis.reading(index).settings.allowed);
        let mut line = Line {
            analysis,
            index,
            reader,
            is_comparison: false,
            has_unknown_name: false,
            word_lists: WordLists::default(),
            shared: Shared::default(),
        };
        let list = statements.filter_map(|statement| line.read(statement)).flatten().collect();
        let mut mentions: Mentions = line.reader.mentions;
        mentions.finish();
        Self { list, findings: line.reader.findings, mentions, has_unknown_name: line.has_unknown_name }
    }
}

struct Line<'a> {
    analysis: &'a Analysis,
    index: usize,
    reader: Reader<'a>,
    is_comparison: bool,
    has_unknown_name: bool,
    word_lists: WordLists,
    shared: Shared,
}

/// What costs as much as the alphabet is large, and so is not made anew for each check.
#[derive(Default)]
struct Shared {
    loans: Recent<Lenders, Rc<Loan>>,
    /// By the symbols of the sides too.
    scopes: Recent<(Lenders, Names), Arc<Scope>>,
}

/// Whether the file's alphabet applies, and the alphabets of the named blocks.
type Lenders = (bool, Vec<Arc<Scope>>);

impl<'a> Line<'a> {
    /// A model for each link of a chain, and one for any other check.
    fn read(&mut self, statement: Span) -> Option<Vec<CheckModel>> {
        let (analysis, text) = (self.analysis, self.reader.text);
        self.reader.findings.is_fatal = false;
        let counts_before = self.reader.findings.counts;
        self.reader.mentions.add(statement.until(statement.start + "check".len() as u32), Role::Keyword);
        let mut syntax = self.reader.findings.unless_problem(CheckLine::parse(text, statement))?;
        self.is_comparison = matches!(syntax.claim, Claim::Compare { .. });

        let above = syntax.subject.is_none().then(|| analysis.operand_block(self.index, &Operand::Above));
        if above == Some(None) {
            self.reader.findings.problem(Problem::syntax(
                syntax.verb,
                "expected a block's name or an expression before this, as no block stands above",
            ));
            return None;
        }
        let subject_block = above.flatten().or_else(|| analysis.named(syntax.subject?.of(text)));
        let has_own_alphabet = subject_block
            .map(|block| &analysis.reading(block).settings)
            .is_some_and(|own| own.alphabet.is_some() && !own.is_inherited);
        let declared = analysis.file_settings().alphabet.as_ref().filter(|_| !has_own_alphabet);

        let mut named = Vec::from_iter(above.flatten().and_then(|block| analysis.scope(block)));
        if syntax.bound.is_some_and(|bound| self.is_spelled_in_symbols(&syntax, bound, subject_block)) {
            syntax.read_bound_as_symbols();
        }
        self.mention_fixed_words(&syntax);
        let mut sequence =
            read_sequence(&mut self.reader, &syntax.claim, subject_block.map(|block| analysis.reading(block)));
        let sources = self.sources(&syntax.claim);
        for side in syntax.subject.into_iter().chain(syntax.operands()) {
            let operand = self.parse(side, declared.map(|declared| &declared.lexicon)).ok();
            named.extend(operand.iter().flat_map(names_of).filter_map(|name| analysis.scope_of_name(name)));
        }
        let declared = declared.map(|declared| &declared.symbols);
        let loan =
            self.shared.loans.get_or((declared.is_some(), named), |(_, named)| Rc::new(Loan::new(declared, named)));
        let (lexicon, known) = (loan.lexicon.as_ref(), &loan.known.symbols);
        self.reader.settings.alphabet = declared.map(|_| loan.known.clone());
        self.reader.symbols = if declared.is_some() { known.clone() } else { Names::default() };

        let subject = syntax.subject.map_or(Some(Operand::Above), |side| self.operand(side, lexicon, known));
        let rights: Vec<_> = syntax.operands().map(|side| self.operand(side, lexicon, known)).collect();
        let (subject, rights) = (subject?, rights.into_iter().collect::<Option<Vec<_>>>()?);
        let operands = || std::iter::once(&subject).chain(&rights);
        let scopes = above.flatten().map(|block| analysis.scope(block)).into_iter();
        let scopes: Vec<Arc<Scope>> = scopes
            .chain(operands().flat_map(names_of).chain(sources).map(|name| analysis.scope_of_name(name)))
            .collect::<Option<_>>()?;
        let key = ((declared.is_some(), scopes), std::mem::take(&mut self.reader.symbols));
        let scope = self.shared.scopes.get_or(key, |((_, scopes), used)| Arc::new(Scope::new(declared, used, scopes)));

        let expressions = || {
            operands().filter_map(|operand| if let Operand::Expression(parsed) = operand { Some(parsed) } else { None })
        };
        if !scope.is_declared && expressions().next().is_some() {
            self.reader.symbols = scope.alphabet.clone();
            if self.reader.findings.counts == counts_before {
                in_expressions(&mut self.reader, &expressions().collect::<Vec<_>>(), known, None);
            }
            // Beside a block, the words of a set-builder are plainly over its symbols. With only one, the block may have
            // left out the very symbol that the question does not name.
            let is_beside_block = operands().any(|operand| !matches!(operand, Operand::Expression(_)));
            let needs = if is_beside_block && scope.alphabet.len() > 1 { names_alphabet } else { needs_alphabet };
            let needy = expressions().find_map(|parsed| needs(&parsed.root));
            if let Some(span) = needy {
                self.reader
                    .findings
                    .report(Code::ImplicitAlphabet, || implicit_alphabet(text, span, &scope.alphabet, None));
            }
        }
        let words =
            self.word_lists.read(&mut self.reader, &mut syntax.claim, &mut sequence, &scope, syntax.outputs.is_empty());
        let outputs =
            read_outputs(&mut self.reader, &syntax.outputs, subject_block.and_then(|block| analysis.model(block)));
        let relies_on_broken_key = expressions().next().is_some() && !analysis.file_settings().broken.is_empty();
        let is_sound = !self.reader.findings.is_fatal && !relies_on_broken_key;
        let whole =
            CheckModel { statement, line: statement, syntax, subject, operand: None, words, outputs, sequence, scope };
        is_sound.then(|| links(whole, rights))
    }

    /// The names of the blocks that the subject is built from.
    fn sources(&mut self, claim: &Claim) -> Vec<&'a str> {
        let Claim::Built { sources, .. } = claim else { return Vec::new() };
        let source = |&span: &Span| {
            let name = span.of(self.reader.text);
            if self.analysis.named(name).is_some() {
                self.reader.mentions.refer(span, Role::Block, name);
                return Some(name);
            }
            report_unknown_source(self.analysis, &mut self.reader, span);
            self.has_unknown_name = true;
            None
        };
        sources.iter().filter_map(source).collect()
    }

    fn mention_fixed_words(&mut self, syntax: &CheckLine) {
        let signs = syntax.further.iter().map(|&(sign, ..)| sign);
        let bound = syntax.bound.map(|bound| bound.span);
        for span in [syntax.verb].into_iter().chain(signs).chain(bound).chain(syntax.fixed.iter().copied()) {
            let is_word = span.of(self.reader.text).starts_with(char::is_alphabetic);
            self.reader.mentions.add(span, if is_word { Role::Keyword } else { Role::Operator });
        }
    }

    /// Whether the `up to 12` after an expression is more of it: a word that the subject could well have.
    fn is_spelled_in_symbols(&self, syntax: &CheckLine, bound: Bound, subject: Option<usize>) -> bool {
        let (text, analysis) = (self.reader.text, self.analysis);
        let is_after_name = syntax.operands().any(|side| analysis.named(side.of(text)).is_some());
        if self.reader.settings.unix {
            return !is_after_name;
        }
        let scope = subject.and_then(|block| analysis.scope(block));
        let is_known = |symbol: &str| {
            scope.as_ref().is_some_and(|scope| scope.alphabet.find(symbol).is_some())
                || analysis.file_settings().alphabet.as_ref().is_some_and(|all| all.symbols.find(symbol).is_some())
                || analysis.named(symbol).is_some()
        };
        let is_spelled = |word: &str| word.split_inclusive(|_| true).all(is_known);
        let may_be_letters = |word: &str| !is_after_name || word.starts_with(|c: char| c.is_ascii_digit());
        bound.span.of(text).split_whitespace().all(|word| is_known(word) || (may_be_letters(word) && is_spelled(word)))
    }

    fn parse(&self, side: Span, symbols: Option<&Lexicon>) -> Result<Operand, Problem> {
        let (text, names) = (self.reader.text, self.reader.names);
        if names.contains(side.of(text)) {
            return Ok(Operand::Named(side.of(text).into()));
        }
        let context = Context { symbols, names, unknowns: None, unix: self.reader.settings.unix };
        expression::parse(text, side, context).map(Operand::Expression)
    }

    fn operand(&mut self, side: Span, symbols: Option<&Lexicon>, known: &Names) -> Option<Operand> {
        let operand = self.parse(side, symbols);
        let Operand::Expression(parsed) = self.reader.findings.unless_problem(operand)? else {
            self.reader.mentions.refer(side, Role::Block, side.of(self.reader.text));
            return Some(Operand::Named(side.of(self.reader.text).into()));
        };
        if let Some(word) = likely_name(self.analysis, &self.reader, &parsed, known, self.is_comparison) {
            self.has_unknown_name = true;
            report_unknown_name(self.analysis, &mut self.reader, word, known);
        }
        if self.reader.findings.is_fatal {
            return None;
        }
        self.reader.take_in(&parsed);
        Some(match &parsed.root.ungrouped().kind {
            NodeKind::Name(name) => Operand::Named(name.clone()),
            _ => Operand::Expression(parsed),
        })
    }
}

/// The check once for each of its right sides, with the side before that as its subject.
fn links(whole: CheckModel, rights: Vec<Operand>) -> Vec<CheckModel> {
    if rights.len() < 2 {
        return vec![CheckModel { operand: rights.into_iter().next(), ..whole }];
    }
    let CheckModel { line, syntax, mut subject, scope, .. } = whole;
    let sides: Vec<Span> = syntax.operands().collect();
    let link = |((syntax, right), side): ((CheckLine, Operand), Span)| CheckModel {
        statement: syntax.subject.unwrap_or(syntax.verb).to(side),
        line,
        syntax,
        subject: std::mem::replace(&mut subject, right.clone()),
        operand: Some(right),
        words: Vec::new(),
        outputs: Vec::new(),
        sequence: Sequence::default(),
        scope: scope.clone(),
    };
    syntax.links().into_iter().zip(rights).zip(sides).map(link).collect()
}

fn names_of(operand: &Operand) -> Vec<&str> {
    match operand {
        Operand::Above => Vec::new(),
        Operand::Named(name) => vec![name],
        Operand::Expression(parsed) => names_in(&parsed.root).map(|(name, _)| name).collect(),
    }
}

impl Analysis {
    pub(crate) fn checks(&self, index: usize) -> &Checks {
        self.cache(index).checks.get_or_init(|| Checks::read(self, index))
    }
}
