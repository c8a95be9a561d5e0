//! The conversions that end in an automaton.

use std::sync::Arc;

use kleene_automata::fa::{self, Joining, MinimizeMethod, SubsetAutomaton, SubsetMethod};
use kleene_automata::regex::{self, Regex};
use kleene_automata::{Builder, grammar};

use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::stage::Construction;
use crate::faults::refusal::Refusal;
use crate::language::Gap;
use crate::model::{Model, names_in};
use crate::object::machine::Machine;
use crate::object::named::{NamedGnfa, NamedGrammar, Object};
use crate::object::names::Names;

type Made = Result<Arc<Machine>, Refusal>;

impl Pipeline<'_> {
    /// The automaton as it is written, or else the NFA that a textbook would make.
    pub(crate) fn machine(&mut self) -> Made {
        self.machine_by("direct")
    }

    pub(crate) fn machine_by(&mut self, method: &str) -> Made {
        let joining = if method == "epsilon" { Joining::Epsilon } else { Joining::Direct };
        let root = if let Model::Regex(parsed) = self.model() { Some(&parsed.root) } else { None };
        match (self.source()?, root) {
            (None, Some(root)) => self.combined(root, joining),
            (Some(_), Some(root)) if joining == Joining::Epsilon && names_in(root).next().is_some() => {
                self.combined(root, joining)
            }
            (Some(Object::Regex(_)), _) if joining == Joining::Epsilon => self.thompson(),
            (Some(Object::Regex(regex)), _) => self.positions(&regex),
            (Some(Object::Machine(machine)), _) => Ok(machine),
            (Some(Object::Grammar(named)), _) => self.recognizer(&named),
            (Some(Object::Gnfa(named)), _) => {
                self.expanded(&named).map(|machine| self.record(&named, machine, Construction::ExpandLabels))
            }
            (Some(Object::Equations(named)), _) => {
                let machine = self.expanded(&Self::gnfa_of_equations(&named))?;
                Ok(self.record(&named, machine, Construction::ExpandLabels))
            }
            (None, None) => Err(self.refusal(Gap::Broken)),
        }
    }

    pub(crate) fn positions(&mut self, regex: &Regex) -> Made {
        let mut steps = self.steps();
        let automaton = regex::position_automaton(regex, self.scope.alphabet.len(), self.budget, &mut steps)?;
        Ok(self.record(regex, self.numbered(automaton), Construction::Positions(steps)))
    }

    pub(crate) fn thompson(&mut self) -> Made {
        let regex = if let Some(Object::Regex(regex)) = self.source()? { regex } else { self.regex("shortest", &[])? };
        let mut steps = self.steps();
        let automaton = regex::thompson(&regex, self.scope.alphabet.len(), self.budget, &mut steps)?;
        Ok(self.record(&regex, self.numbered(automaton), Construction::Thompson(steps)))
    }

    pub(crate) fn recognizer(&mut self, named: &NamedGrammar) -> Made {
        let mut steps = self.steps();
        let not_regular = || self.refusal(Gap::NotRegular(self.analysis.block(self.index).name().map(Box::from)));
        let found = grammar::to_automaton(&named.grammar, named.grammar.start, &mut steps).ok_or_else(not_regular)?;
        let bare = (0..named.nonterminals.len() as u32).map(|id| named.nonterminals.get(id));
        let bare = naming::distinct_or_numbered(
            bare.map(|name| Some(name.trim_start_matches('<').trim_end_matches('>').to_owned())),
            "q",
        );
        let states = naming::of_origins(&found.origins, &bare, &Names::default(), &self.scope.alphabet);
        Ok(self.record(named, self.named(found.automaton, states), Construction::Grammar { steps, others: Vec::new() }))
    }

    fn expanded(&self, named: &NamedGnfa) -> Made {
        let automaton = named.gnfa.to_automaton(self.scope.alphabet.len(), self.budget)?;
        let states = naming::extended(&named.states, "t", automaton.state_count());
        Ok(self.named(automaton, states))
    }

    pub(crate) fn with_subset_names(&self, made: SubsetAutomaton, old: &Names) -> Made {
        let states = naming::subsets(old, made.automaton.state_count(), |state| made.subsets.members(state))?;
        Ok(Arc::new(Machine {
            has_subset_names: true,
            ..Machine::new(made.automaton, states, self.scope.alphabet.clone())
        }))
    }

    pub(crate) fn determinized(&mut self, nfa: &Arc<Machine>, method: SubsetMethod) -> Made {
        let mut steps = self.steps();
        let made = fa::determinize(&nfa.automaton, method, self.budget, &mut steps)?;
        let dfa = if method != SubsetMethod::Powerset && nfa.automaton.is_deterministic() {
            let old: Vec<u32> = made.automaton.states().flat_map(|state| made.subsets.members(state)).collect();
            self.named(made.automaton, nfa.states.picked(&old))
        } else {
            self.with_subset_names(made, &nfa.states)?
        };
        Ok(self.record(nfa, dfa, Construction::Determinize(method, steps)))
    }

    /// Subsets of states that the student never sees would only puzzle.
    fn subsets_of_source(&mut self, nfa: Arc<Machine>, method: SubsetMethod) -> Made {
        if !matches!(self.model(), Model::Regex(_)) || method == SubsetMethod::Powerset {
            return self.determinized(&nfa, method);
        }
        if self.is_recording() {
            return self.determinized(&nfa, method).map(|dfa| self.renamed(&dfa));
        }
        Ok(self.numbered(fa::determinize(&nfa.automaton, method, self.budget, &mut self.steps())?.automaton))
    }

    fn renamed(&mut self, machine: &Arc<Machine>) -> Arc<Machine> {
        self.record(machine, self.numbered(machine.automaton.clone()), Construction::Rename)
    }

    pub(crate) fn dfa(&mut self, method: &str) -> Made {
        let nfa = self.machine()?;
        self.subsets_of_source(nfa, if method == "powerset" { SubsetMethod::Powerset } else { SubsetMethod::Reachable })
    }

    pub(crate) fn complete_dfa(&mut self) -> Made {
        let machine = self.machine()?;
        if !machine.automaton.is_deterministic() {
            return self.subsets_of_source(machine, SubsetMethod::WithTrap);
        }
        let old = &machine.automaton;
        let (automaton, mut states) = (fa::complete(old, self.budget)?, machine.states.clone());
        let added = (automaton.state_count() > old.state_count()).then_some(old.state_count() as u32);
        let (reachable, alive) = (fa::reachable(old), fa::co_reachable(old));
        let (Some(added), Some(trap)) =
            (added, old.states().find(|&state| reachable[state as usize] && !alive[state as usize]))
        else {
            let name = if states.get(0).starts_with('{') { "∅" } else { "trap" };
            added.iter().for_each(|_| naming::push_first_free(&mut states, &[name, "trap", "dead"]));
            return Ok(self.record(&machine, self.named(automaton, states), Construction::Complete { trap: added }));
        };
        // A trap that is there already serves, and a second would be a warning.
        let mut builder = Builder::with_states(old.state_count());
        builder.set_start(old.starts()[0]);
        old.finals().for_each(|state| builder.set_final(state));
        for state in old.states() {
            automaton
                .edges(state)
                .iter()
                .for_each(|edge| builder.add(state, edge.label, if edge.target == added { trap } else { edge.target }));
        }
        Ok(self.record(
            &machine,
            self.named(builder.build(old.symbol_count()), states),
            Construction::Complete { trap: Some(trap) },
        ))
    }

    pub(crate) fn epsilon_free(&mut self, method: &str) -> Made {
        let nfa = self.machine()?;
        if method != "closures" {
            return self.without_epsilon(&nfa);
        }
        let mut steps = self.steps();
        let made =
            self.with_subset_names(fa::closures_as_states(&nfa.automaton, self.budget, &mut steps)?, &nfa.states)?;
        Ok(self.record(&nfa, made, Construction::ClosuresAsStates(steps)))
    }

    pub(crate) fn without_epsilon(&mut self, nfa: &Arc<Machine>) -> Made {
        let mut steps = self.steps();
        let made = fa::remove_epsilon(&nfa.automaton, self.budget, &mut steps)?;
        Ok(self.record(
            nfa,
            self.named(made.automaton, nfa.states.picked(&made.old)),
            Construction::RemoveEpsilon(steps),
        ))
    }

    pub(crate) fn trimmed(&mut self, machine: Arc<Machine>) -> Arc<Machine> {
        let made = fa::trim(&machine.automaton);
        self.record(&machine, self.named(made.automaton, machine.states.picked(&made.old)), Construction::Trim)
    }

    pub(crate) fn minimal_dfa(&mut self, method: &str) -> Made {
        let method = match method {
            "table-filling" => MinimizeMethod::TableFilling,
            "brzozowski" => MinimizeMethod::Brzozowski,
            _ => MinimizeMethod::Partition,
        };
        if let Model::Automaton(model) = self.model()
            && model.machine.automaton.is_deterministic()
        {
            return self.minimized(&model.machine, method, model.machine.automaton.is_complete());
        }
        if method == MinimizeMethod::Partition && !self.is_recording() {
            // The minimal DFA is the same whichever NFA it comes from, so the cheapest serves.
            let language = self.analysis.language_of(self.index, self.budget).map_err(|gap| self.refusal(gap))?;
            return Ok(self.numbered(fa::minimal_dfa(language.automaton(), self.budget)?));
        }
        let nfa = self.machine()?;
        let dfa = if nfa.automaton.is_deterministic() {
            nfa
        } else {
            // Classes of subsets would be hard to read.
            self.determinized(&nfa, SubsetMethod::Reachable).map(|dfa| self.renamed(&dfa))?
        };
        self.minimized(&dfa, method, false).map(|minimal| self.renamed(&minimal))
    }

    fn minimized(&mut self, dfa: &Arc<Machine>, method: MinimizeMethod, with_trap: bool) -> Made {
        let mut steps = self.steps();
        let minimal = fa::minimize_by(&dfa.automaton, method, with_trap, self.budget, &mut steps)?;
        // Only a complete DFA keeps a trap, and then it has one of its own.
        let states = dfa.states.picked(
            &minimal
                .first_members()
                .into_iter()
                .map(|first| first.unwrap_or(dfa.automaton.starts()[0]))
                .collect::<Vec<_>>(),
        );
        if !self.is_recording() {
            return Ok(self.named(minimal.automaton, states));
        }
        Ok(self.record(
            dfa,
            self.named(minimal.automaton.clone(), states),
            Construction::Minimize(method, steps, minimal),
        ))
    }
}
