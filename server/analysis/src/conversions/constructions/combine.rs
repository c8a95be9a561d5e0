//! The automaton of an expression over named blocks, by one closure construction for each operator.

use std::sync::Arc;

use kleene_automata::fa::{self, Boolean, Combined, Expr, Joining};
use kleene_syntax::expression::{Function, Node, NodeKind};
use kleene_syntax::spell;

use crate::conversions::constructions::epsilon::without_epsilon;
use crate::conversions::constructions::operation_steps::{self, Operation};
use crate::conversions::constructions::positions::positions;
use crate::conversions::constructions::recognizer::recognizer;
use crate::conversions::constructions::subsets::with_subset_names;
use crate::conversions::naming;
use crate::conversions::pipeline::{Heading, Pipeline};
use crate::faults::refusal::Refusal;
use crate::kinds::content::Content;
use crate::object::machine::{Machine, no_words};
use crate::object::named::Object;
use crate::object::names::Names;
use crate::reading::expression::names_in;
use crate::semantics::language::Gap;
use crate::semantics::lower::Lowering;
use crate::wording::expression::meaning;
use crate::wording::formula;

/// An automaton, and the text that it stands for.
type Operand = (String, Arc<Machine>);

/// Joining operands one by one is quadratic, and nobody would follow the steps of so many.
const MAX_OPERANDS: usize = 64;

pub(crate) fn combined(pipeline: &mut Pipeline, node: &Node, joining: Joining) -> Result<Arc<Machine>, Refusal> {
    operand(pipeline, node, joining).map(|(_, machine)| machine)
}

fn text_of(pipeline: &Pipeline, node: &Node) -> String {
    node.span.of(pipeline.analysis.block(pipeline.index).text()).chars().take(200).collect()
}

fn operand(pipeline: &mut Pipeline, node: &Node, joining: Joining) -> Result<Operand, Refusal> {
    let (scope, text) = (pipeline.scope.clone(), text_of(pipeline, node));
    let mut lowering = Lowering::new(pipeline.analysis, &scope, pipeline.budget);
    let keeps_parts =
        joining == Joining::Epsilon && !matches!(node.kind, NodeKind::Name(_)) && names_in(node).next().is_some();
    if let Some(regex) = lowering.plain(node)?.filter(|_| !keeps_parts) {
        return Ok((text, positions(pipeline, &regex)?));
    }
    let machine = match &node.kind {
        NodeKind::Group(inner) => combined(pipeline, inner, joining)?,
        NodeKind::Name(name) => of_block(pipeline, name)?,
        NodeKind::Set(_) => {
            let automaton = lowering.automaton(node).map_err(|gap| pipeline.refusal(gap))?;
            of_set(pipeline, node, pipeline.numbered(fa::renumber(&automaton).automaton))
        }
        NodeKind::Pair(pairing, parts) => {
            let operands = vec![operand(pipeline, &parts[0], joining)?, operand(pipeline, &parts[1], joining)?];
            let made = lowering.paired(*pairing, [&operands[0].1.automaton, &operands[1].1.automaton]);
            let made = lowering.compile(&Expr::Automaton(Arc::new(made.map_err(|gap| pipeline.refusal(gap))?)))?;
            let machine = pipeline.numbered(fa::renumber(&made).automaton);
            record_operation(pipeline, Operation::Pair(*pairing), text.clone(), operands, machine)
        }
        _ if node.children().count() > MAX_OPERANDS => {
            pipeline.numbered(lowering.automaton(node).map_err(|gap| pipeline.refusal(gap))?)
        }
        NodeKind::Concat(parts) => {
            folded(pipeline, parts.iter().map(|part| (Operation::Concatenation(joining), part)), joining)?
        }
        NodeKind::Union(parts) => {
            folded(pipeline, parts.iter().map(|part| (Operation::Union(joining), part)), joining)?
        }
        NodeKind::Meet { kept, removed } => {
            let parts = kept
                .iter()
                .map(|part| (Operation::Intersection, part))
                .chain(removed.iter().map(|part| (Operation::Difference, part)));
            folded(pipeline, parts, joining)?
        }
        _ => {
            let inner =
                operand(pipeline, node.children().next().ok_or_else(|| pipeline.refusal(Gap::Broken))?, joining)?;
            let (operation, machine) = applied(pipeline, node, &inner.1, joining, &lowering)?;
            record_operation(pipeline, operation, text.clone(), vec![inner], machine)
        }
    };
    let needs_no_epsilon = joining == Joining::Direct && machine.automaton.has_epsilon();
    Ok((text, if needs_no_epsilon { without_epsilon(pipeline, &machine)? } else { machine }))
}

fn of_set(pipeline: &mut Pipeline, node: &Node, machine: Arc<Machine>) -> Arc<Machine> {
    let reading = meaning(node, pipeline.analysis.block(pipeline.index).text());
    let title = operation_steps::title(Operation::Other, &text_of(pipeline, node));
    pipeline.record(Heading { title, shows_input: true, shows_output: false }, &reading, machine, |writer, reading, _| {
        writer.page.say(format!("The set is {reading}"));
        writer.page.say(
            "Each condition needs only finite memory, such as a remainder or a count up to its bound. The automaton \
             reads the pattern and follows all conditions at once, and its equivalent states are merged where that is cheap.",
        );
    })
}

/// A named automaton or grammar keeps the names of its states.
fn of_block(pipeline: &Pipeline, name: &str) -> Result<Arc<Machine>, Refusal> {
    let index = pipeline.analysis.named(name).ok_or_else(|| pipeline.refusal(Gap::Broken))?;
    let mut other = Pipeline::new(pipeline.analysis, index, pipeline.budget, 0)?;
    let has_names = other.given().automaton().is_some() || other.given().grammar().is_some();
    let own = match has_names.then(|| other.source()).transpose()?.flatten() {
        Some(Object::Machine(machine)) => Some(machine),
        Some(Object::Grammar(named)) => Some(recognizer(&mut other, &named)?),
        Some(Object::Regex(_) | Object::Gnfa(_) | Object::Equations(_)) | None => None,
    };
    if let Some(own) = own {
        let automaton =
            fa::relabel(&own.automaton, &own.alphabet.ids_in(&pipeline.scope.alphabet), pipeline.scope.alphabet.len());
        return Ok(pipeline.named(automaton, own.states.clone()));
    }
    let language = pipeline.analysis.language_of(index, pipeline.budget).map_err(|gap| pipeline.refusal(gap))?;
    Ok(pipeline.numbered(language.over(&pipeline.scope.alphabet).into_owned()))
}

fn record_operation(
    pipeline: &mut Pipeline,
    operation: Operation,
    expression: String,
    operands: Vec<Operand>,
    output: Arc<Machine>,
) -> Arc<Machine> {
    let heading =
        Heading { title: operation_steps::title(operation, &expression), shows_input: true, shows_output: false };
    pipeline.record(heading, &operands, output, move |writer, operands, made| {
        for (text, machine) in operands {
            if !writer.has_shown(machine) {
                writer.page.subsection(format!("The automaton of ${}$", formula::text(text)));
                machine.describe(writer);
            }
        }
        writer.page.subsection("The construction");
        operation_steps::explain(&mut writer.page, operation, operands, made);
    })
}

fn folded<'n>(
    pipeline: &mut Pipeline,
    mut parts: impl Iterator<Item = (Operation, &'n Node)>,
    joining: Joining,
) -> Result<Arc<Machine>, Refusal> {
    let mut left = operand(pipeline, parts.next().ok_or_else(|| pipeline.refusal(Gap::Broken))?.1, joining)?;
    for (operation, part) in parts {
        let right = operand(pipeline, part, joining)?;
        let (a, b) = (&left.1, &right.1);
        let (sign, machine) = match operation {
            Operation::Union(_) => (
                " ∪ ",
                with_origins(pipeline, fa::union(&a.automaton, &b.automaton, joining, pipeline.budget)?, &[a, b]),
            ),
            Operation::Concatenation(_) => (
                " ",
                with_origins(
                    pipeline,
                    fa::concatenation(&a.automaton, &b.automaton, joining, pipeline.budget)?,
                    &[a, b],
                ),
            ),
            Operation::Intersection => (" ∩ ", paired(pipeline, a, b, Boolean::Intersection)?),
            _ => (" ∖ ", paired(pipeline, a, b, Boolean::Difference)?),
        };
        let text = format!("{}{sign}{}", left.0, right.0);
        left = (text.clone(), record_operation(pipeline, operation, text, vec![left, right], machine));
    }
    Ok(left.1)
}

fn applied(
    pipeline: &Pipeline,
    node: &Node,
    inner: &Arc<Machine>,
    joining: Joining,
    lowering: &Lowering,
) -> Result<(Operation, Arc<Machine>), Refusal> {
    Ok(match node.kind {
        NodeKind::Repeat { min: 0, max: None, .. } => (
            Operation::Star(joining),
            with_origins(pipeline, fa::star(&inner.automaton, joining, pipeline.budget)?, &[inner]),
        ),
        NodeKind::Apply { function: Function::Complement, .. } => (Operation::Complement, complement(pipeline, inner)?),
        NodeKind::Apply { function: Function::Reverse, .. } => (Operation::Reverse, reverse(pipeline, inner)),
        _ => {
            let expr = lowering.applied(node, Expr::Automaton(Arc::new(inner.automaton.clone())));
            (Operation::Other, pipeline.numbered(fa::renumber(&lowering.compile(&expr)?).automaton))
        }
    })
}

/// A DFA keeps its states' names.
pub(crate) fn complement(pipeline: &Pipeline, machine: &Machine) -> Result<Arc<Machine>, Refusal> {
    let made = fa::complement(&machine.automaton, &pipeline.scope.universe(), pipeline.budget)?;
    if !machine.automaton.is_deterministic() {
        return with_subset_names(pipeline, made, &machine.states);
    }
    let mut spare = machine.states.clone();
    naming::push_first_free(&mut spare, &["trap", "dead"]);
    let old: Vec<u32> = made
        .automaton
        .states()
        .map(|state| made.subsets.members(state).pop().unwrap_or(machine.states.len() as u32))
        .collect();
    Ok(pipeline.named(made.automaton, spare.picked(&old)))
}

pub(crate) fn reverse(pipeline: &Pipeline, machine: &Machine) -> Arc<Machine> {
    let reversed = fa::reverse(&machine.automaton);
    if reversed.starts().is_empty() {
        pipeline.numbered(no_words(reversed.symbol_count()))
    } else {
        pipeline.named(reversed, machine.states.clone())
    }
}

/// A name that both operands have gets a prime in the second.
fn with_origins(pipeline: &Pipeline, made: Combined, operands: &[&Arc<Machine>]) -> Arc<Machine> {
    let mut all: Names = operands[0].states.clone();
    let firsts = [0, all.len() as u32];
    operands[1..].iter().flat_map(|operand| operand.states.iter()).for_each(|name| _ = all.push_fresh(name));
    let added = all.len() as u32;
    naming::push_first_free(&mut all, &["s", "s0"]);
    let old: Vec<u32> =
        made.origins.iter().map(|origin| origin.map_or(added, |(operand, state)| firsts[operand] + state)).collect();
    pipeline.named(made.automaton, all.picked(&old))
}

/// States are named as pairs: `[p,q]`.
fn paired(pipeline: &Pipeline, left: &Machine, right: &Machine, operation: Boolean) -> Result<Arc<Machine>, Refusal> {
    let made = fa::product(&left.automaton, &right.automaton, operation, pipeline.budget)?;
    let side = |members: &[u32], machine: &Machine| match members {
        [only] => machine.states.get(*only).to_owned(),
        _ => {
            let mut name = String::new();
            spell::push_subset(&mut name, members.iter().map(|&member| machine.states.get(member)));
            name
        }
    };
    let name = |state: u32| {
        let [p, q] = made.pair(state);
        Some(format!("[{},{}]", side(&p, left), side(&q, right))).filter(|name| name.len() < 200)
    };
    let states = naming::distinct_or_numbered(made.automaton.states().map(name), "q");
    Ok(pipeline.named(made.automaton, states))
}
