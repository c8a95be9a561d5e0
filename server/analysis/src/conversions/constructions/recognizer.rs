//! The automaton of a regular grammar.

use std::sync::Arc;

use kleene_automata::grammar;

use crate::conversions::constructions::rule_steps;
use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::object::named::NamedGrammar;
use crate::object::names::Names;
use crate::semantics::language::Gap;

pub(crate) fn recognizer(pipeline: &mut Pipeline, named: &NamedGrammar) -> Result<Arc<Machine>, Refusal> {
    let mut steps = pipeline.steps();
    let not_regular =
        || pipeline.refusal(pipeline.analysis.irregularity(pipeline.index).map_or(Gap::Broken, Gap::NotRegular));
    let found = grammar::to_automaton(&named.grammar, named.grammar.start, &mut steps).ok_or_else(not_regular)?;
    let bare = (0..named.nonterminals.len() as u32).map(|id| named.nonterminals.get(id));
    let bare = naming::distinct_or_numbered(
        bare.map(|name| Some(name.trim_start_matches('<').trim_end_matches('>').to_owned())),
        "q",
    );
    let states = naming::of_origins(&found.origins, &bare, &Names::default(), &pipeline.scope.alphabet);
    Ok(pipeline.record(
        "From rules to transitions",
        named,
        pipeline.named(found.automaton, states),
        move |writer, named, nfa| {
            let spelling = writer.spelling(&named.nonterminals);
            rule_steps::to_automaton(&mut writer.page, &named.grammar, &spelling, nfa, &steps);
        },
    ))
}
