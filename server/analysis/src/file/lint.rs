//! The diagnostics of a block that go beyond reading it.

use kleene_automata::{Budget, Stop};
use kleene_syntax::cite;
use kleene_syntax::expression::NodeKind;

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::faults::findings::Findings;
use crate::file::analysis::Analysis;
use crate::kinds::kind::{Class, Context, Lint};
use crate::object::scope::Scope;
use crate::reading::expression::needs_alphabet;
use crate::reading::mention::Role;
use crate::semantics::language::Gap;
use crate::semantics::sets::irregular_set;
use crate::writing::declaration::implicit_alphabet;

/// Fails only if it is cancelled.
pub(crate) fn block(analysis: &Analysis, index: usize, budget: &Budget) -> Result<Findings, Stop> {
    let reading = analysis.detailed(index);
    let block = analysis.block(index);
    let mut lint = Lint { block, text: block.text(), reading, findings: reading.findings.clone() };
    cycle(analysis, index).into_iter().for_each(|found| lint.findings.add(found));
    budget.proceed()?;
    // This answer may outlive a clash of names, so the report leaves it out instead.
    let at =
        Context { blocks: analysis, index, block, reading, scope: analysis.scope_ignoring_namesake(index), budget };
    reading.model.iter().try_for_each(|model| model.lint(&mut lint, &at))?;
    lint.findings.put_likely_fixes_first();
    let Some(scope) = at.scope else { return Ok(lint.findings) };
    expressions(&mut lint, analysis, index, &scope);
    undecidable_part(&mut lint, analysis, index, budget)?;
    unused_symbols(&mut lint, analysis.references(index).is_empty());
    Ok(lint.findings)
}

pub(crate) fn cycle(analysis: &Analysis, index: usize) -> Option<Diagnostic> {
    let span = analysis.cache(index).facts.cycle.get()?.reference?;
    let (name, own) = (span.of(analysis.block(index).text()), analysis.block(index).name()?);
    let through = if name == own { "itself".into() } else { format!("{}, which leads back to it", cite(name)) };
    let message = format!("{} is defined through {through}; only an `equations` block may be recursive", cite(own));
    Some(Diagnostic::new(Code::CyclicDefinition, span, message))
}

/// The diagnostic for a block that is used where a regular one is needed. One under a `grammar` header has its own.
pub(crate) fn needs_regular(analysis: &Analysis, named: usize, span: kleene_syntax::Span) -> Option<Diagnostic> {
    let message = analysis
        .irregularity(named)
        .filter(|_| analysis.model(named).is_some_and(|model| !model.promises_regularity()))?;
    Some(Diagnostic::new(Code::NotRegular, span, message))
}

/// The diagnostic for a machine with outputs that is used where any language would do.
pub(crate) fn needs_language(analysis: &Analysis, named: usize, span: kleene_syntax::Span) -> Option<Diagnostic> {
    needs_regular(analysis, named, span)
        .filter(|_| analysis.model(named).is_some_and(|model| matches!(model.class(), Class::Function(_))))
}

fn undecidable_part(lint: &mut Lint, analysis: &Analysis, index: usize, budget: &Budget) -> Result<(), Stop> {
    if is_one_expression(lint)
        && analysis.irregularity(index).is_some()
        && let Err(Gap::Undecidable(span, message)) = analysis.term_of(index, budget)
    {
        lint.findings.add(Diagnostic::new(Code::NotRegular, span, message));
    }
    budget.proceed()
}

fn is_one_expression(lint: &Lint) -> bool {
    lint.reading.model.as_ref().is_some_and(|model| model.sole_expression().is_some())
}

fn expressions(lint: &mut Lint, analysis: &Analysis, index: usize, scope: &Scope) {
    let needs = if is_one_expression(lint) { needs_language } else { needs_regular };
    for (name, span) in analysis.references(index) {
        let misuse = analysis.named(name).and_then(|named| needs(analysis, named, *span));
        misuse.into_iter().for_each(|found| lint.findings.add(found));
    }
    if !is_one_expression(lint) {
        for (set, message) in lint.reading.expressions().into_iter().filter_map(|parsed| irregular_set(&parsed.root)) {
            lint.findings.add(Diagnostic::new(Code::NotRegular, set.span, message));
        }
    }
    let first = lint.reading.expressions().iter().find_map(|parsed| needs_alphabet(&parsed.root));
    if let Some(span) = first.filter(|_| !scope.is_declared) {
        lint.findings.add(implicit_alphabet(lint.text, span, &scope.alphabet, Some(lint.reading.head)));
    }
}

/// `stands_alone`: the block names no other, which might use the symbol.
fn unused_symbols(lint: &mut Lint, stands_alone: bool) {
    let reading = lint.reading;
    let mut is_used = vec![false; reading.symbols.len()];
    let mark = |symbol: u32| is_used[symbol as usize] = true;
    let mentions = reading.mentions.list.iter().filter(|mention| mention.role == Role::Symbol);
    let has_class = |parsed: &&kleene_syntax::expression::Parsed| {
        needs_alphabet(&parsed.root).is_some()
            || parsed.root.descendants().any(|node| matches!(node.kind, NodeKind::Class(_)))
    };
    match reading.model.as_ref().and_then(|model| model.used_symbols()) {
        Some(used) => used.into_iter().for_each(mark),
        None if !stands_alone || reading.expressions().iter().any(has_class) => return,
        None => mentions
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
