//! Any block as a grammar.

use std::sync::Arc;

use kleene_automata::Steps;
use kleene_automata::grammar::{self, Derived, Grammar, Linearity, Step};
use kleene_syntax::expression::{Node, NodeKind, Parsed};

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::context_free::{context_free, grammar_of};
use crate::conversions::constructions::recognizer::recognizer;
use crate::conversions::constructions::rule_steps;
use crate::conversions::constructions::trimming::trimmed;
use crate::conversions::constructions::triples::grammar_of_pushdown;
use crate::conversions::naming;
use crate::conversions::pipeline::{Heading, Pipeline};
use crate::faults::refusal::Refusal;
use crate::kinds::content::{Content, Writer};
use crate::object::machine::Machine;
use crate::object::named::NamedGrammar;
use crate::object::names::Names;

type Join = fn(&Grammar, &Grammar, &mut Steps<Step>) -> Option<Derived>;

/// Joining grammars one by one is quadratic.
const MAX_OPERANDS: usize = 64;

/// The block's own rules, or those joined from the grammars that it names.
pub(crate) fn own_grammar(pipeline: &mut Pipeline, may_join: bool) -> Option<NamedGrammar> {
    let is_small = |parsed: &&Parsed| may_join && parsed.root.descendants().nth(MAX_OPERANDS).is_none();
    let Some(parsed) = pipeline.given().expression().filter(is_small) else {
        return grammar_of(pipeline, pipeline.index);
    };
    let joined = joined(pipeline, &parsed.root);
    pipeline.stages.truncate(if joined.is_some() { usize::MAX } else { 0 });
    joined
}

fn joined(pipeline: &mut Pipeline, node: &Node) -> Option<NamedGrammar> {
    let (join, parts): (Join, _) = match &node.ungrouped().kind {
        NodeKind::Name(name) => return grammar_of(pipeline, pipeline.analysis.named(name)?),
        NodeKind::Repeat { inner, min: 0, max: None } => {
            let (inner, mut steps) = (joined(pipeline, inner)?, pipeline.steps());
            let made = grammar::star(&inner.grammar, &mut steps)?;
            return Some(derived(pipeline, &inner, made, steps, Vec::new()));
        }
        NodeKind::Union(parts) => (grammar::union, parts),
        NodeKind::Concat(parts) => (grammar::concatenation, parts),
        _ => return None,
    };
    let first = joined(pipeline, &parts[0])?;
    parts[1..].iter().try_fold(first, |left, part| {
        let (right, mut steps) = (joined(pipeline, part)?, pipeline.steps());
        let made = join(&left.grammar, &right.grammar, &mut steps)?;
        Some(derived(pipeline, &left, made, steps, vec![right]))
    })
}

pub(crate) fn derived(
    pipeline: &mut Pipeline,
    input: &NamedGrammar,
    made: Derived,
    steps: Steps<Step>,
    others: Vec<NamedGrammar>,
) -> NamedGrammar {
    let second = others.first().map(|other| other.nonterminals.clone()).unwrap_or_default();
    let nonterminals = naming::of_origins(&made.origins, &input.nonterminals, &second, &pipeline.scope.alphabet);
    record_rules(pipeline, input, NamedGrammar { grammar: made.grammar, nonterminals }, steps, others)
}

pub(crate) fn rewritten(
    pipeline: &mut Pipeline,
    input: &NamedGrammar,
    grammar: Grammar,
    steps: Steps<Step>,
) -> NamedGrammar {
    let output = NamedGrammar { grammar, nonterminals: input.nonterminals.clone() };
    record_rules(pipeline, input, output, steps, Vec::new())
}

/// `others` are the further operands of a union or concatenation.
fn record_rules(
    pipeline: &mut Pipeline,
    input: &NamedGrammar,
    output: NamedGrammar,
    steps: Steps<Step>,
    others: Vec<NamedGrammar>,
) -> NamedGrammar {
    let operation = match steps.kept().first() {
        Some(Step::Stage(grammar::Stage::Joined { operation, .. }, _)) => Some(*operation),
        _ => None,
    };
    let title = match operation {
        Some(grammar::Operation::Union) => "The union of two grammars",
        Some(grammar::Operation::Concatenation) => "The concatenation of two grammars",
        Some(grammar::Operation::Star) => "The star of a grammar",
        None => "Rewriting the rules",
    };
    pipeline.record(Heading::showing_output(title), input, output, move |writer, input, output| {
        if operation.is_some() {
            show_operands(writer, input, &others);
        }
        let spelling = writer.spelling(&output.nonterminals);
        rule_steps::rewriting(&mut writer.page, operation.is_none().then_some(&input.grammar), &spelling, &steps);
    })
}

fn show_operands(writer: &mut Writer, first: &NamedGrammar, others: &[NamedGrammar]) {
    let titles: &[&str] =
        if others.is_empty() { &["The grammar"] } else { &["The first grammar", "The second grammar"] };
    for (title, operand) in titles.iter().zip([first].into_iter().chain(others)) {
        writer.page.subsection(*title);
        operand.describe(writer);
    }
    if others.iter().flat_map(|other| other.nonterminals.iter()).any(|name| first.nonterminals.find(name).is_some()) {
        writer.page.say("Where both have a nonterminal of the same name, that of the second is renamed.");
    }
}

/// Reads the rules off the automaton of `own`, or else off the block's.
pub(crate) fn read_off(
    pipeline: &mut Pipeline,
    own: Option<NamedGrammar>,
    is_left_linear: bool,
    read: impl FnOnce(&Machine, &mut Steps<Step>) -> Result<Derived, Refusal>,
) -> Result<NamedGrammar, Refusal> {
    let machine: Arc<Machine> = match own {
        Some(own) => recognizer(pipeline, &own)?,
        None => automaton_of(pipeline)?,
    };
    // A useless state would become a useless nonterminal, with a warning that the automaton may not have had.
    let is_trim = kleene_automata::fa::trim(&machine.automaton).old.len() == machine.states.len();
    let machine = if is_trim { machine } else { trimmed(pipeline, machine) };
    let mut steps = pipeline.steps();
    let made = read(&machine, &mut steps)?;
    let nonterminals = naming::of_origins(
        &made.origins,
        &naming::nonterminals_of(&machine.states),
        &Names::default(),
        &pipeline.scope.alphabet,
    );
    let named = NamedGrammar { grammar: made.grammar, nonterminals };
    Ok(pipeline.record(
        Heading::showing_output("From transitions to rules"),
        &machine,
        named,
        move |writer, nfa, named| {
            let spelling = writer.spelling(&named.nonterminals);
            rule_steps::from_automaton(&mut writer.page, nfa, is_left_linear, &spelling, &steps);
        },
    ))
}

/// `may_join` lets it be put together from the grammars that an expression names.
pub(crate) fn right_linear(pipeline: &mut Pipeline, may_join: bool) -> Result<NamedGrammar, Refusal> {
    match own_grammar(pipeline, may_join) {
        Some(own) if matches!(own.grammar.linearity(), Linearity::Right | Linearity::Both) => Ok(own),
        own => read_off(pipeline, own, false, |machine, steps| Ok(grammar::right_linear(&machine.automaton, steps))),
    }
}

/// The block's grammar, regular or not, or else one that is made for it: right-linear if the block is regular.
pub(crate) fn any_grammar(pipeline: &mut Pipeline) -> Result<NamedGrammar, Refusal> {
    if let Some(named) = pipeline.given().pushdown() {
        return grammar_of_pushdown(pipeline, named);
    }
    match own_grammar(pipeline, false) {
        Some(own) => Ok(own),
        None if pipeline.analysis.irregularity(pipeline.index).is_some() => context_free(pipeline),
        None => right_linear(pipeline, true),
    }
}
