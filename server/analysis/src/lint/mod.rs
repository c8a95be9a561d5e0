//! The diagnostics of a block that go beyond reading it.

use kleene_automata::grammar::Item;
use kleene_automata::{Budget, EPSILON, Stop};
use kleene_syntax::cite;
use kleene_syntax::regex::NodeKind;

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::faults::findings::Findings;
use crate::file::analysis::Analysis;
use crate::kinds::automaton::choices::lint_choices;
use crate::kinds::automaton::useless::lint_states;
use crate::kinds::equations::read::EquationsModel;
use crate::kinds::expression::redundancy::redundancies;
use crate::kinds::grammar::lint::{lint_shapes, lint_use};
use crate::language::{Gap, not_regular};
use crate::model::{BlockKind, Model, Reading};
use crate::object::scope::Scope;
use crate::reading::expression::{implicit_alphabet, needs_alphabet};
use crate::reading::mention::Role;
use crate::semantics::lower::Lowering;

/// What a lint may look at, and where it reports.
pub(crate) struct Lint<'a> {
    pub block: &'a kleene_syntax::Block,
    pub text: &'a str,
    pub reading: &'a Reading,
    pub findings: Findings,
}

impl Lint<'_> {
    /// A fix that changes the keyword of the header.
    pub(crate) fn new_keyword(&self, keyword: &str) -> Option<kleene_syntax::Fix> {
        let old = self.reading.mentions.list.first().filter(|mention| mention.role == Role::Keyword)?;
        Some(kleene_syntax::Fix::new(format!("Change the header to {keyword}"), old.span, keyword))
    }
}

/// Fails only if it is cancelled.
pub(crate) fn block(analysis: &Analysis, index: usize, budget: &Budget) -> Result<Findings, Stop> {
    let reading = analysis.detailed(index);
    let block = analysis.block(index);
    let mut lint = Lint { block, text: block.text(), reading, findings: reading.findings.clone() };
    cycle(analysis, index).into_iter().for_each(|found| lint.findings.add(found));
    budget.proceed()?;
    match &reading.model {
        Model::Automaton(model) => lint_choices(&mut lint, model),
        Model::Grammar(model) => lint_shapes(&mut lint, model),
        _ => {}
    }
    lint.findings.put_likely_fixes_first();
    // This answer may outlive a clash of names, so the report leaves it out instead.
    let Some(scope) = analysis.scope_ignoring_namesake(index) else { return Ok(lint.findings) };
    match &reading.model {
        Model::Automaton(model) => lint_states(&mut lint, model, budget)?,
        Model::Gnfa(model) => lint_states(&mut lint, &model.skeleton, budget)?,
        Model::Grammar(model) => lint_use(&mut lint, model),
        Model::Equations(model) => non_unique_solutions(&mut lint, model, Lowering::new(analysis, &scope, budget))?,
        Model::Regex(parsed) if !reading.settings.unix => redundancies(lint.text, parsed)
            .for_each(|found| lint.findings.report(Code::RedundantRegex, || found.diagnostic(lint.text))),
        Model::Regex(_) | Model::Nothing => {}
    }
    expressions(&mut lint, analysis, index, &scope);
    unused_symbols(&mut lint, analysis.references(index).is_empty());
    Ok(lint.findings)
}

pub(crate) fn cycle(analysis: &Analysis, index: usize) -> Option<Diagnostic> {
    let span = analysis.unit(index).meaning.cycle.get()?.reference?;
    let (name, own) = (span.of(analysis.block(index).text()), analysis.block(index).name()?);
    let through = if name == own { "itself".into() } else { format!("{}, which leads back to it", cite(name)) };
    let message = format!("{} is defined through {through}; only an `equations` block may be recursive", cite(own));
    Some(Diagnostic::new(Code::CyclicDefinition, span, message))
}

/// The diagnostic for a grammar that is used where a regular one is needed. One under a `grammar` header has its own.
pub(crate) fn needs_regular(analysis: &Analysis, named: usize, span: kleene_syntax::Span) -> Option<Diagnostic> {
    analysis.non_regular_grammar(named).filter(|_| analysis.kind(named) == Some(BlockKind::Cfg))?;
    Some(Diagnostic::new(Code::NotRegular, span, not_regular(analysis.block(named).name())))
}

fn expressions(lint: &mut Lint, analysis: &Analysis, index: usize, scope: &Scope) {
    for (name, span) in analysis.references(index) {
        analysis
            .named(name)
            .and_then(|named| needs_regular(analysis, named, *span))
            .into_iter()
            .for_each(|found| lint.findings.add(found));
    }
    let first = lint.reading.expressions().iter().find_map(|parsed| needs_alphabet(&parsed.root));
    if let Some(span) = first.filter(|_| !scope.is_declared) {
        lint.findings.add(implicit_alphabet(lint.text, span, &scope.alphabet, Some(lint.reading.head)));
    }
}

fn non_unique_solutions(lint: &mut Lint, model: &EquationsModel, mut lowering: Lowering) -> Result<(), Stop> {
    let looping = match lowering.equations(model) {
        Ok(equations) => equations.epsilon_cycles(),
        Err(Gap::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
        Err(_) => Vec::new(),
    };
    for unknown in looping {
        lint.findings.report(Code::NonUniqueSolution, || {
            let name = cite(model.unknowns.get(unknown));
            let message = format!(
                "{name} comes back to itself on ε, so Arden's lemma gives no unique solution; the least one is taken"
            );
            Diagnostic::new(Code::NonUniqueSolution, model.equations[unknown as usize].left, message)
        });
    }
    Ok(())
}

/// `stands_alone`: the block names no other, which might use the symbol.
fn unused_symbols(lint: &mut Lint, stands_alone: bool) {
    let reading = lint.reading;
    let mut is_used = vec![false; reading.symbols.len()];
    let mut mark = |symbol: u32| is_used[symbol as usize] = true;
    let mentions = reading.mentions.list.iter().filter(|mention| mention.role == Role::Symbol);
    let has_class = |parsed: &&kleene_syntax::regex::Parsed| {
        needs_alphabet(&parsed.root).is_some()
            || parsed.root.descendants().any(|node| matches!(node.kind, NodeKind::Class(_)))
    };
    match &reading.model {
        Model::Automaton(model) => {
            model.written.iter().map(|written| written.label).filter(|&label| label != EPSILON).for_each(mark)
        }
        Model::Grammar(model) => {
            model.grammar.rules.iter().flat_map(|rule| &rule.right).for_each(|item| {
                if let Item::Terminal(symbol) = item {
                    mark(*symbol)
                }
            });
        }
        _ if !stands_alone || reading.expressions().iter().any(has_class) => return,
        _ => mentions
            .clone()
            .filter(|mention| !mention.is_declaration)
            .filter_map(|mention| reading.symbols.find(reading.mentions.name(mention)))
            .for_each(mark),
    }
    for mention in mentions.filter(|mention| mention.is_declaration) {
        let name = reading.mentions.name(mention);
        if reading.symbols.find(name).is_some_and(|symbol| !is_used[symbol as usize]) {
            let message = || format!("{} is in the alphabet, but this block does not use it", cite(name));
            lint.findings.report(Code::UnusedSymbol, || Diagnostic::new(Code::UnusedSymbol, mention.span, message()));
        }
    }
}
