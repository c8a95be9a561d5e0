//! The minimal DFA, by refining a `partition`, by `table-filling` or by the method of `brzozowski`. All give the same result.
//! Only a complete DFA keeps a trap state. Merged states of a DFA keep the first one's name.
//! A Mealy or Moore machine gives the minimal one of its kind.
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q, r
//!   p a -> q
//!   q a -> r
//!   r a -> q
//! ```
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> q
//!   q a -> q
//! ```

use std::collections::BTreeMap;
use std::sync::Arc;

use kleene_automata::fa::{self, Minimal, MinimizeMethod, MinimizeStep, SubsetMethod};
use kleene_automata::{Automaton, State, Steps, Symbol};

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::functions::minimal_function;
use crate::conversions::constructions::subsets::{determinized, named_subset, renamed};
use crate::conversions::constructions::trimming::is_trim;
use crate::conversions::conversion::{Conversion, Made, Offer, Rank, methods};
use crate::conversions::given::{CHEAP, Given};
use crate::conversions::pipeline::Pipeline;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::kinds::automaton::describe;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::wording::formula::{self, state, subscript};
use crate::wording::page::{MOST_COLUMNS, Page};

methods! {
    enum Minimizing {
        Partition = "partition": "by refining a partition",
        TableFilling = "table-filling": "by table filling",
        Brzozowski = "brzozowski": "by reversing twice (Brzozowski)",
    }
}

pub(crate) struct MinDfa;

impl Conversion for MinDfa {
    const ID: &str = "min-dfa";
    type Method = Minimizing;

    fn offer(given: &Given) -> Option<Offer> {
        if let Some(named) = given.function() {
            let is_minimal = named
                .transducer
                .minimized(given.at.budget)
                .is_ok_and(|(_, classes)| classes.len() == named.states.len());
            return Some(minimize(is_minimal, &[Code::EquivalentStates, Code::UnreachableState]));
        }
        let Some(graph) = given.automaton() else {
            return given.is_regular().then(|| Offer::converting("Convert to minimal DFA"));
        };
        let automaton = &graph.machine.automaton;
        let is_minimal = automaton.is_deterministic()
            && automaton.state_count() <= CHEAP
            && (automaton.is_complete() || is_trim(automaton))
            && fa::is_minimal(automaton, given.at.budget).unwrap_or(false);
        Some(minimize(is_minimal, &[Code::EquivalentStates]))
    }

    fn has_choice(given: &Given) -> bool {
        given.function().is_none()
    }

    fn goal(given: &Given) -> &'static str {
        if given.function().is_some() { "the minimal one" } else { "the minimal DFA" }
    }

    fn run(pipeline: &mut Pipeline, method: Option<Minimizing>) -> Result<Made, Refusal> {
        if let Some(named) = pipeline.given().function() {
            if method.is_some_and(|method| method != Minimizing::Partition) {
                return Err(Refusal::Unanswerable("a machine with outputs is minimized only by `partition`".into()));
            }
            return minimal_function(pipeline, named).map(Made::of);
        }
        let method = match method.unwrap_or_default() {
            Minimizing::Partition => MinimizeMethod::Partition,
            Minimizing::TableFilling => MinimizeMethod::TableFilling,
            Minimizing::Brzozowski => MinimizeMethod::Brzozowski,
        };
        Ok(Made::under("dfa", minimal_dfa(pipeline, method)?))
    }
}

fn minimize(is_minimal: bool, cures: &'static [Code]) -> Offer {
    Offer { rank: if is_minimal { Rank::OnlySteps } else { Rank::Mending }, ..Offer::mending("Minimize", cures) }
}

fn minimal_dfa(pipeline: &mut Pipeline, method: MinimizeMethod) -> Result<Arc<Machine>, Refusal> {
    if let Some(model) = pipeline.given().automaton()
        && model.machine.automaton.is_deterministic()
    {
        return minimized(pipeline, &model.machine, method, model.machine.automaton.is_complete());
    }
    if method == MinimizeMethod::Partition && !pipeline.is_recording() {
        // The minimal DFA is the same whichever NFA it comes from, so the cheapest serves.
        let language = pipeline.language()?;
        return Ok(pipeline.numbered(fa::minimal_dfa(language.automaton(), pipeline.budget)?));
    }
    let nfa = automaton_of(pipeline)?;
    let dfa = if nfa.automaton.is_deterministic() {
        nfa
    } else {
        // Classes of subsets would be hard to read.
        determinized(pipeline, &nfa, SubsetMethod::Reachable).map(|dfa| renamed(pipeline, &dfa))?
    };
    minimized(pipeline, &dfa, method, false).map(|minimal| renamed(pipeline, &minimal))
}

fn minimized(
    pipeline: &mut Pipeline,
    dfa: &Arc<Machine>,
    method: MinimizeMethod,
    with_trap: bool,
) -> Result<Arc<Machine>, Refusal> {
    let mut steps = pipeline.steps();
    let minimal = fa::minimize_by(&dfa.automaton, method, with_trap, pipeline.budget, &mut steps)?;
    // Only a complete DFA keeps a trap, and then it has one of its own.
    let states = dfa.states.picked(
        &minimal
            .first_members()
            .into_iter()
            .map(|first| first.unwrap_or(dfa.automaton.starts()[0]))
            .collect::<Vec<_>>(),
    );
    if !pipeline.is_recording() {
        return Ok(pipeline.named(minimal.automaton, states));
    }
    let title = match method {
        MinimizeMethod::Partition => "Minimizing by refining a partition",
        MinimizeMethod::TableFilling => "Minimizing by filling the table of pairs",
        MinimizeMethod::Brzozowski => "Minimizing by Brzozowski's method",
    };
    Ok(pipeline.record(title, dfa, pipeline.named(minimal.automaton.clone(), states), move |writer, old, new| {
        explain(&mut writer.page, old, new, method, &minimal, &steps)
    }))
}

struct Minimization<'a> {
    input: &'a Machine,
    /// What the added trap state is called.
    trap: String,
}

fn explain(
    page: &mut Page,
    input: &Machine,
    output: &Machine,
    method: MinimizeMethod,
    minimal: &Minimal,
    steps: &Steps<MinimizeStep>,
) {
    let work = Minimization { input, trap: formula::fresh(&input.states, "trap") };
    let mut rounds = Vec::new();
    for step in steps.kept() {
        match step {
            MinimizeStep::Unreachable(states) => {
                page.say(format!("No word reaches the states in ${}$, so they go first.", work.set(states)));
            }
            MinimizeStep::AddedTrap(_) => page.say(format!(
                "A missing transition tells states apart too, so each goes to a new state ${}$, which is not final \
                 and goes to itself on every symbol.",
                work.trap
            )),
            MinimizeStep::Round { classes, moves } => rounds.push((&classes[..], &moves[..])),
            _ => {}
        }
    }
    match method {
        MinimizeMethod::Partition => work.partitions(page, &rounds),
        MinimizeMethod::TableFilling => work.table_filling(page, steps),
        MinimizeMethod::Brzozowski => brzozowski(page, input, steps.kept()),
    }
    page.cut(steps.cut());
    work.merging(page, output, method, minimal);
}

type Round<'a> = (&'a [Vec<State>], &'a [Vec<Vec<u32>>]);

impl Minimization<'_> {
    fn name(&self, id: State) -> String {
        if (id as usize) < self.input.states.len() { state(&self.input.states, id) } else { self.trap.clone() }
    }

    fn set(&self, members: &[State]) -> String {
        formula::set(members.iter().map(|&id| self.name(id)))
    }

    fn sets<'a>(&self, classes: impl Iterator<Item = &'a Vec<State>>) -> String {
        formula::list(classes.map(|class| format!("${}$", self.set(class))))
    }

    fn partitions(&self, page: &mut Page, rounds: &[Round]) {
        page.say(
            "Begin with the final states in one class and the others in another. In each round, note the class that \
             each state goes to on each symbol, and split every class whose rows differ.",
        );
        let class_name = |place: usize| format!("$C{}$", subscript(place + 1));
        let symbols = (0..self.input.automaton.symbol_count() as Symbol).take(MOST_COLUMNS);
        for (number, &(classes, moves)) in rounds.iter().enumerate() {
            if page.is_full() {
                return;
            }
            page.subsection(format!("Round {number}"));
            let partition = formula::set(classes.iter().map(|class| self.set(class)));
            page.say(format!("$P{} = {partition}$", subscript(number)));
            let head = symbols.clone().map(|on| format!("on ${}$", formula::symbol(&self.input.alphabet, on)));
            let rows = classes.iter().zip(moves).enumerate().flat_map(|(place, (class, moves))| {
                class.iter().zip(moves).map(move |(&member, targets)| {
                    let label = if member == class[0] { class_name(place) } else { String::new() };
                    let targets = targets.iter().take(MOST_COLUMNS).map(|&target| class_name(target as usize));
                    [label, format!("${}$", self.name(member))].into_iter().chain(targets).collect()
                })
            });
            page.table(["Class".to_owned(), "State".to_owned()].into_iter().chain(head), rows);

            let splitting = (0..classes.len()).filter(|&place| moves[place].iter().any(|row| *row != moves[place][0]));
            let splitting: Vec<usize> = splitting.collect();
            if splitting.is_empty() {
                page.say("The rows agree within every class, so nothing splits: the states of a class are equivalent.");
            } else if let Some((finer, _)) = rounds.get(number + 1) {
                page.list(splitting.into_iter().map(|place| {
                    let parts = finer.iter().filter(|part| classes[place].binary_search(&part[0]).is_ok());
                    format!("{} splits into {}.", class_name(place), self.sets(parts))
                }));
            }
        }
    }

    fn table_filling(&self, page: &mut Page, steps: &Steps<MinimizeStep>) {
        page.say("Mark each pair of states that some word tells apart. The pairs that stay unmarked are equivalent.");
        let pair = |(p, q): (State, State)| format!("$({}, {})$", self.name(p), self.name(q));
        let (mut members, mut classes, mut marks) = (&[][..], None, BTreeMap::new());
        let mut rounds: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for step in steps.kept() {
            match step {
                MinimizeStep::Table(states) => members = states,
                MinimizeStep::Marked { pair, round, by } => {
                    marks.insert(*pair, *round as usize);
                    rounds.entry(*round).or_default().push((*pair, *by));
                }
                MinimizeStep::Unmarked(unmarked) => classes = Some(unmarked),
                _ => {}
            }
        }
        for (&round, marked) in &rounds {
            page.subsection(format!("Round {round}"));
            if round == 0 {
                let pairs = formula::list(marked.iter().map(|&(marked, _)| pair(marked)));
                page.say(format!("Mark each pair of a final state and another, as $ε$ tells them apart: {pairs}."));
                continue;
            }
            page.say("Mark each pair that some symbol leads to a pair that was marked in an earlier round.");
            let rows = marked.iter().filter_map(|&(marked, by)| {
                let (symbol, older) = by?;
                Some(vec![pair(marked), format!("${}$", formula::symbol(&self.input.alphabet, symbol)), pair(older)])
            });
            page.table(["Pair", "Symbol", "Leads to the marked pair"], rows);
        }
        // With steps missing, an empty cell would wrongly claim that two states are equivalent.
        let Some(classes) = classes else { return };
        page.subsection("The filled table");
        page.say(format!(
            "Round {} marks nothing. Below, $×$ is a mark, with its round, and $≡$ is a pair that stays unmarked.",
            rounds.len()
        ));
        let columns = &members[..members.len().saturating_sub(1)];
        let head = columns.iter().map(|&id| format!("${}$", self.name(id)));
        let rows = members.iter().enumerate().skip(1).map(|(place, &q)| {
            let cell =
                |&p: &State| marks.get(&(p, q)).map_or("$≡$".into(), |&round| format!("$×{}$", subscript(round)));
            [format!("${}$", self.name(q))]
                .into_iter()
                .chain(columns[..place].iter().take(MOST_COLUMNS).map(cell))
                .collect()
        });
        page.table([String::new()].into_iter().chain(head), rows);
        page.say(format!("The classes of equivalent states are {}.", self.sets(classes.iter())));
    }

    fn merging(&self, page: &mut Page, output: &Machine, method: MinimizeMethod, minimal: &Minimal) {
        page.subsection("The states of the minimal DFA");
        let mut members = vec![Vec::new(); output.automaton.state_count()];
        let (reached, mut dropped) = (fa::reachable(&self.input.automaton), Vec::new());
        for old in self.input.automaton.states().filter(|&old| reached[old as usize]) {
            minimal.class_of(old).map_or(&mut dropped, |class| &mut members[class as usize]).push(old);
        }
        page.say(if method == MinimizeMethod::Brzozowski {
            "The last DFA is minimal. Each of its states, in order, stands for the old ones that the same words lead to."
        } else {
            "Each class of equivalent states becomes one state, with the transitions and finality of its members."
        });
        let rows = members.iter().zip(0..).map(|(members, id)| {
            let class =
                if members.is_empty() { "the new trap state".into() } else { format!("${}$", self.set(members)) };
            vec![format!("${}$", state(&output.states, id)), class]
        });
        page.table(["State", "Stands for"], rows);
        if !dropped.is_empty() {
            page.say(format!("No word is accepted from the states in ${}$, so they are left out.", self.set(&dropped)));
        } else if !output.automaton.is_complete() {
            page.say("The result has no trap state, so some of its transitions are missing.");
        }
    }
}

fn brzozowski(page: &mut Page, input: &Machine, steps: &[MinimizeStep]) {
    page.say(
        "Reverse the automaton and determinize it, twice. The subset construction on the reverse of a DFA whose states \
         are all reachable gives a minimal DFA.",
    );
    let with_states =
        |automaton: &Automaton, states: Names| Machine::new(automaton.clone(), states, input.alphabet.clone());
    let mut current = with_states(&input.automaton, input.states.clone());
    for (number, step) in steps.iter().enumerate() {
        let (again, letter) = if number < 2 { ("", "A") } else { (" again", "B") };
        match step {
            MinimizeStep::Reversed(reversed) => {
                page.subsection(format!("Reverse{again}"));
                page.say("Turn every transition round, and swap the start states with the final states.");
                current.automaton = reversed.clone();
            }
            MinimizeStep::Determinized(result) => {
                page.subsection(format!("Determinize{again}"));
                let ids = result.automaton.states();
                let next = with_states(&result.automaton, Names::numbered(letter, ids.len()));
                page.say("The reachable, non-empty subsets are:");
                page.list(ids.map(|id| named_subset(&current, &result.subsets.members(id), &next, id)));
                current = next;
            }
            _ => continue,
        }
        describe::table(page, &current);
    }
}
