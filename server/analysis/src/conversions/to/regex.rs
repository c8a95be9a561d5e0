//! A regex for a regular block. `shortest` searches for a short one, `elimination` removes the states of a GNFA in the order of
//! `--order`, and `arden` solves equations.
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//! ```
//!
//! ```fa
//! regex M = a*b
//! ```

use std::sync::Arc;

use kleene_automata::regex::{self, Effort, Elimination, Gnfa, Regex, ShortestStep, Source};
use kleene_automata::{Steps, Stop};
use kleene_syntax::cite;
use kleene_syntax::expression::Parsed;

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::pipeline::{Heading, Pipeline};
use crate::conversions::to::equations::system_of;
use crate::conversions::to::gnfa::normal_gnfa;
use crate::faults::refusal::Refusal;
use crate::kinds::automaton::describe;
use crate::kinds::content::Content;
use crate::kinds::equations::describe::explain_solution;
use crate::kinds::gnfa::describe::Graph;
use crate::object::machine::Machine;
use crate::object::named::Object;
use crate::object::names::Names;
use crate::wording::formula::{self, Spelling};
use crate::wording::page::Page;
use crate::wording::phrase;

methods! {
    enum Way {
        Shortest = "shortest": "as short as Kleene finds",
        Elimination = "elimination": "by state elimination",
        Arden = "arden": "by Arden's lemma",
    }
}

pub(crate) struct ToRegex;

impl Conversion for ToRegex {
    const ID: &str = "regex";
    type Method = Way;

    fn offer(given: &Given) -> Option<Offer> {
        let is_plain = |parsed: &Parsed| {
            !matches!(given.at.lowering().ok().map(|mut lowering| lowering.plain(&parsed.root)), Some(Ok(None)))
        };
        (given.is_regular() && !given.expression().is_some_and(is_plain)).then(|| Offer::converting("Convert to regex"))
    }

    fn goal(_: &Given) -> &'static str {
        "a regex"
    }

    fn run(pipeline: &mut Pipeline, method: Option<Way>) -> Result<Made, Refusal> {
        Ok(Made::of(match method.unwrap_or_default() {
            Way::Shortest => shortest(pipeline)?,
            Way::Elimination => eliminated(pipeline)?,
            Way::Arden => solved(pipeline)?,
        }))
    }
}

/// A block that holds regexes already may have a shorter one than any that its automaton gives.
pub(crate) fn shortest(pipeline: &mut Pipeline) -> Result<Regex, Refusal> {
    let own = match pipeline.source()? {
        Some(Object::Regex(regex)) => simplify(pipeline, &regex),
        Some(Object::Gnfa(_)) => eliminated(pipeline).and_then(|regex| simplify(pipeline, &regex)),
        Some(Object::Equations(_)) => solved(pipeline).and_then(|regex| simplify(pipeline, &regex)),
        Some(Object::Machine(_) | Object::Grammar(_)) | None => return searched(pipeline),
    };
    let own_stages = std::mem::take(&mut pipeline.stages);
    match (own, searched(pipeline)) {
        (_, found @ Err(Refusal::Stopped(Stop::Cancelled))) | (Err(_), found) => found,
        (Ok(own), Ok(found)) if found.length() < own.length() => Ok(found),
        (own, _) => {
            pipeline.stages = own_stages;
            own
        }
    }
}

fn searched(pipeline: &mut Pipeline) -> Result<Regex, Refusal> {
    let machine: Arc<Machine> = match pipeline.given().expression() {
        // The position automaton is quadratic, and its names would not show.
        Some(_) => pipeline.numbered(pipeline.language()?.automaton().clone()),
        None => automaton_of(pipeline)?,
    };
    let mut steps = pipeline.steps();
    let regex = regex::shortest(&machine.automaton, Effort::Full, pipeline.budget, &mut steps)?;
    Ok(pipeline.record("Finding a short regex", &machine, regex, move |writer, machine, _| {
        if !writer.has_shown(machine)
            && matches!(steps.kept().first(), Some(ShortestStep::Source { source: Source::Given, .. }))
        {
            writer.page.say("Begin with this automaton for the language.");
            machine.describe(writer);
        }
        let spelling = writer.spelling(&machine.states);
        explain_search(&mut writer.page, machine, &spelling, &steps);
    }))
}

pub(crate) fn simplify(pipeline: &mut Pipeline, regex: &Regex) -> Result<Regex, Refusal> {
    let simplified = regex::simplify(regex, pipeline.budget)?;
    Ok(pipeline.record(Heading::showing_output("Simplifying"), regex, simplified, |writer, old, new| {
        let spelling = writer.spelling(writer.alphabet);
        explain_simplification(&mut writer.page, old, new, &spelling);
    }))
}

fn eliminated(pipeline: &mut Pipeline) -> Result<Regex, Refusal> {
    let named = normal_gnfa(pipeline)?;
    let state = |name: &String| {
        let unknown = || {
            Refusal::Unanswerable(format!(
                "the order names {}, but the states are {}",
                cite(name),
                phrase::listed(named.states.iter())
            ))
        };
        named.states.find(&kleene_syntax::plain(name.trim())).ok_or_else(unknown)
    };
    let order: Vec<u32> = pipeline.order.iter().map(state).collect::<Result<_, _>>()?;
    let mut steps = pipeline.steps();
    let regex = named.gnfa.to_regex(&order, pipeline.budget, &mut steps)?;
    Ok(pipeline.record("State elimination", &named, regex, move |writer, named, _| {
        let spelling = writer.spelling(&named.states);
        explain_elimination(&mut writer.page, &named.gnfa, &spelling, &steps);
    }))
}

fn solved(pipeline: &mut Pipeline) -> Result<Regex, Refusal> {
    let named = system_of(pipeline, None)?;
    let mut steps = pipeline.steps();
    let solution = named.equations.solve(&named.wanted, pipeline.budget, &mut steps)?;
    Ok(pipeline.record(
        Heading::showing_output("Solving the equations"),
        &named,
        solution.union,
        move |writer, named, regex| {
            let spelling = writer.spelling(&named.unknowns);
            explain_solution(&mut writer.page, &named.equations, &named.wanted, regex, &spelling, &steps);
        },
    ))
}

fn explain_simplification(page: &mut Page, before: &Regex, after: &Regex, spelling: &Spelling) {
    if before == after {
        return page.say(format!("No shorter regex was found for ${}$.", spelling.regex(before)));
    }
    page.say("The laws of regular expressions, and leaving out parts whose words the rest has already, give:");
    page.aligned([(String::new(), spelling.regex(before)), ("=".into(), spelling.regex(after))]);
}

fn explain_elimination(page: &mut Page, gnfa: &Gnfa, spelling: &Spelling, steps: &Steps<Elimination>) {
    let mut graph = Graph::prepared(page, gnfa, !gnfa.is_normal(), spelling);
    steps.kept().iter().for_each(|step| graph.eliminate(page, step));
    page.cut(steps.cut());
    if steps.cut() == 0 {
        graph.conclude(page);
    }
}

fn explain_search(page: &mut Page, input: &Machine, spelling: &Spelling, steps: &Steps<ShortestStep>) {
    let [ShortestStep::Source { source, automaton }, later @ ..] = steps.kept() else { return };
    let found = match source {
        Source::Given => None,
        Source::Reduced => Some("this smaller one, in which states with the same transitions are merged"),
        Source::MinimalDfa => Some("the minimal DFA, without a trap state"),
        Source::ReverseDfa => Some("the reverse of the minimal DFA of the reversed language"),
        Source::SmallNfa => Some("this small NFA"),
    };
    let names: Names = match found {
        None => input.states.clone(),
        Some(_) => Names::numbered("p", automaton.state_count()),
    };
    let machine = Machine::new(automaton.clone(), names, input.alphabet.clone());
    if let Some(found) = found {
        page.say(format!(
            "Of several automata for this language, the shortest regex came from {found}. For steps on the given \
             automaton itself, choose the method “elimination” or “arden”."
        ));
        describe::table(page, &machine);
    }
    let spelling = spelling.with_names(&machine.states);
    let mut graph = Graph::prepared(page, &Gnfa::from_automaton(automaton), true, &spelling);
    page.say("Each new label is shortened by the laws of regular expressions as it is made.");
    graph.drop_useless(page, automaton);
    let (mut splits, mut simplified) = (Vec::new(), None);
    for step in later {
        match step {
            ShortestStep::Source { .. } => {}
            ShortestStep::Eliminated(elimination) => graph.eliminate(page, elimination),
            ShortestStep::Split { through, pivot, cycle, change } => splits.push((through, *pivot, cycle, change)),
            ShortestStep::Simplified { before, after } => simplified = Some((before, after)),
        }
    }
    if !splits.is_empty() {
        page.subsection("Split the remaining paths");
        page.say(
            "$R(p, q, X)$ is a regex for the paths from $p$ to $q$ that pass only through states in $X$. Such a path \
             either avoids a chosen state of $X$, or reaches it, returns to it any number of times and leaves it. Each \
             of those four parts is the label of an edge or comes from an earlier row.",
        );
        let rows = splits.into_iter().map(|(through, pivot, cycle, change)| {
            let through = formula::set(through.iter().map(|&id| graph.name(id)));
            let paths = format!("$R({}, {}, {through})$", graph.name(change.source), graph.name(change.target));
            vec![paths, format!("${}$", graph.name(pivot)), graph.working(cycle, change), graph.label(&change.new)]
        });
        page.table(["Paths", "Chosen", "Working", "Regex"], rows);
    } else if steps.cut() == 0 {
        graph.conclude(page);
    }
    page.cut(steps.cut());
    if let Some((before, after)) = simplified {
        page.subsection("Simplify");
        explain_simplification(page, before, after, &spelling);
    }
}
