//! Judges the claim, and reports its slips in the block that has them.

use std::borrow::Cow;

use kleene_automata::Automaton;
use kleene_automata::fa::Boolean;
use kleene_automata::regex::Gnfa;
use kleene_syntax::claim::Construction;
use kleene_syntax::{Span, cite};

use crate::checks::built::classes::Classes;
use crate::checks::built::closures::Closing;
use crate::checks::built::elimination::{self, Labelled};
use crate::checks::built::members::Source;
use crate::checks::built::pairs::Pairs;
use crate::checks::built::places::Places;
use crate::checks::built::slips::Work;
use crate::checks::built::variants::{MOST_REPORTED, likeliest};
use crate::checks::judge::Judge;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::automaton::model::Acceptor;
use crate::kinds::gnfa::read::GnfaModel;
use crate::object::named::Object;
use crate::semantics::language::{Gap, Language};

pub(crate) fn judge_built(judge: &Judge, sources: &[Span], construction: Construction) -> Result<Vec<Diagnostic>, Gap> {
    let (analysis, text) = (judge.analysis, judge.text());
    let refusal = |message: String| Ok(vec![judge.failure(message, None)]);
    let source = |span: &Span| (analysis.named(span.of(text)), cite(span.of(text)));
    let mut blocks = Vec::new();
    for (block, name) in [(judge.subject_block(), judge.subject())].into_iter().chain(sources.iter().map(source)) {
        let reading = block.map(|block| analysis.reading(block));
        let is_automaton = reading.is_some_and(|reading| reading.model_as::<Acceptor>().is_some());
        let is_gnfa = reading.is_some_and(|reading| reading.model_as::<GnfaModel>().is_some());
        match (block, construction == Construction::Elimination) {
            (Some(block), true) if is_gnfa || (is_automaton && !blocks.is_empty()) => blocks.push((block, name)),
            (Some(block), false) if is_automaton => blocks.push((block, name)),
            (_, true) if blocks.is_empty() => return refusal(format!("{name} is no `gnfa`; compare a regex with `=`")),
            (_, true) => return refusal(format!("{name} is no `gnfa`, `dfa` or `nfa`")),
            (_, false) => return refusal(format!("{name} is no `dfa` or `nfa`")),
        }
    }
    let (block, reading) = (analysis.block(blocks[0].0), analysis.detailed(blocks[0].0));
    let places = Places { block, reading, graph: reading.graph().ok_or(Gap::Broken)? };
    let slips = match construction {
        Construction::Elimination => {
            let (new, old) = (labelled(judge, &blocks[0])?, labelled(judge, &blocks[1])?);
            let none = || format!("{} has all the states of {}, so none is eliminated", new.name, old.name);
            elimination::slips(judge, &places, &old, &new)?.ok_or_else(none)
        }
        _ => of_automata(judge, &places, &blocks, construction)?,
    };
    let report = |(span, message): (Span, String)| {
        let found = Diagnostic::new(Code::WrongStep, span, message);
        judge.in_subject(found.with_related(judge.check.statement, "the check that asks for this construction"))
    };
    slips.map_or_else(refusal, |slips| Ok(slips.into_iter().take(MOST_REPORTED).map(report).collect()))
}

fn labelled<'a>(judge: &Judge<'a>, (block, name): &(usize, String)) -> Result<Labelled<'a>, Gap> {
    let at = judge.analysis.context(*block, judge.budget);
    let gnfa = match at.reading.model.as_ref().ok_or(Gap::Broken)?.object(&at)? {
        Some(Object::Gnfa(named)) => named.gnfa,
        Some(Object::Machine(machine)) => Gnfa::from_automaton(&machine.automaton),
        _ => return Err(Gap::Broken),
    };
    let states = &at.reading.graph().ok_or(Gap::Broken)?.machine.states;
    Ok(Labelled { name: name.clone(), gnfa, states, alphabet: at.known_scope()?.alphabet.clone() })
}

/// The slips, or else why the construction does not apply. The subject is the first of `blocks`.
fn of_automata(
    judge: &Judge,
    places: &Places,
    blocks: &[(usize, String)],
    construction: Construction,
) -> Result<Result<Vec<(Span, String)>, String>, Gap> {
    let (analysis, alphabet) = (judge.analysis, &judge.check.scope.alphabet);
    let languages: Vec<Language> =
        blocks.iter().map(|(block, _)| analysis.language_of(*block, judge.budget)).collect::<Result<_, _>>()?;
    let automata: Vec<Cow<Automaton>> = languages.iter().map(|language| language.over(alphabet)).collect();
    let mut sources = Vec::new();
    for ((block, name), automaton) in blocks.iter().zip(&automata).skip(1) {
        let states = &analysis.reading(*block).graph().ok_or(Gap::Broken)?.machine.states;
        sources.push(Source::new(name.clone(), automaton, states, alphabet));
    }
    let (work, first) = (Work::new(&automata[0], places.row_heads()), &sources[0]);
    let product = |operation| of_product(judge, places, &work, [first, &sources[1]], operation);
    Ok(Ok(match construction {
        Construction::Subsets => likeliest(judge, places, &work, &Closing::subsets(first))?,
        Construction::EpsilonRemoval => likeliest(judge, places, &work, &Closing::removals(first))?,
        Construction::Minimization if first.automaton.is_deterministic() => {
            likeliest(judge, places, &work, &[Classes::new(first, judge.budget)?])?
        }
        Construction::Minimization => {
            return Ok(Err(format!("{} is not deterministic, and minimization starts from a DFA", first.name)));
        }
        Construction::Intersection => product(Boolean::Intersection)?,
        Construction::Union => product(Boolean::Union)?,
        Construction::Difference => product(Boolean::Difference)?,
        _ => return Ok(Err(format!("{} cannot be checked on automata", cite(construction.as_str())))),
    }))
}

/// An operand with ε-transitions may keep them, or lose them first.
fn of_product(
    judge: &Judge,
    places: &Places,
    work: &Work,
    sources: [&Source; 2],
    operation: Boolean,
) -> Result<Vec<(Span, String)>, Gap> {
    let mut variants = Pairs::variants(sources, operation);
    if !sources.iter().any(|source| source.automaton.has_epsilon()) {
        return likeliest(judge, places, work, &variants);
    }
    let automata = [sources[0].without_epsilon(judge.budget)?, sources[1].without_epsilon(judge.budget)?];
    let [left, right] = [0, 1].map(|side| {
        let Source { name, states, alphabet, .. } = sources[side];
        Source::new(format!("{name} without ε"), &automata[side], states, alphabet)
    });
    variants.extend(Pairs::variants([&left, &right], operation));
    likeliest(judge, places, work, &variants)
}
