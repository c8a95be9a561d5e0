//! `check M is …`

use kleene_automata::fa::{self, Extent};
use kleene_automata::grammar::{self, Grammar, Item, Rule};
use kleene_automata::{EPSILON, State, Stop};
use kleene_syntax::check::Property;
use kleene_syntax::cite;

use crate::checks::verdict::Judge;
use crate::faults::diagnostic::Diagnostic;
use crate::kinds::grammar::read::GrammarModel;
use crate::language::Gap;
use crate::model::Model;
use crate::object::machine::Machine;
use crate::object::names::Names;

/// Why a property does not hold, and a word that shows it.
type Objection = (String, Option<Vec<String>>);

impl Judge<'_> {
    pub(crate) fn property(&self, property: Property, is_negated: bool) -> Result<Option<Diagnostic>, Gap> {
        let reading = self.subject_block().map(|block| self.analysis.reading(block));
        let about_block = |reason: Option<String>| reason.map(|reason| (reason, None));
        let objection = match (property, reading.map(|reading| (&reading.model, &reading.symbols))) {
            (Property::Empty | Property::Finite | Property::Infinite, Some((Model::Grammar(model), symbols))) => {
                self.grammar_extent(property, &model.grammar, symbols)?
            }
            (Property::Empty | Property::Finite | Property::Infinite, _) => self.extent(property)?,
            (Property::Cnf, Some((Model::Grammar(model), symbols))) => about_block(not_cnf(model, symbols)),
            (Property::Trim, Some((Model::Grammar(model), _))) => about_block(useless_nonterminal(model)),
            (Property::Cnf, _) => about_block(Some("it is no grammar".into())),
            (Property::Deterministic, Some((Model::Automaton(model), _))) => about_block(choice(&model.machine)),
            (Property::Complete, Some((Model::Automaton(model), _))) => about_block(gap(&model.machine)),
            (Property::Trim, Some((Model::Automaton(model), _))) => {
                about_block(unreachable(&model.machine).or_else(|| trap(&model.machine)))
            }
            (Property::Minimal, Some((Model::Automaton(model), _))) => about_block(self.not_minimal(&model.machine)?),
            _ => about_block(Some("it is no `dfa` or `nfa`".into())),
        };
        let name = if property == Property::Cnf { "in Chomsky normal form" } else { property.as_str() };
        Ok(match (objection, is_negated) {
            (Some((reason, witness)), false) => {
                Some(self.failure(format!("{} is not {name}: {reason}", self.subject()), witness))
            }
            (None, true) => Some(self.failure(format!("{} is {name}", self.subject()), None)),
            _ => None,
        })
    }

    fn extent(&self, property: Property) -> Result<Option<Objection>, Gap> {
        let language = self.subject_language()?;
        let automaton = language.automaton();
        let first_word = || Ok(fa::accepted_words(automaton, automaton.starts(), 1, self.budget)?.words);
        Ok(self.judge_extent(property, fa::extent(automaton), first_word, &self.check.scope.alphabet)?)
    }

    fn grammar_extent(&self, property: Property, cfg: &Grammar, symbols: &Names) -> Result<Option<Objection>, Stop> {
        let extent = if grammar::is_empty(cfg) {
            Extent::Empty
        } else if grammar::is_finite(cfg) {
            Extent::Finite
        } else {
            Extent::Infinite
        };
        self.judge_extent(property, extent, || grammar::first_words(cfg, cfg.start, 1, self.budget), symbols)
    }

    fn judge_extent(
        &self,
        property: Property,
        extent: Extent,
        first_word: impl FnOnce() -> Result<Vec<Vec<u32>>, Stop>,
        alphabet: &Names,
    ) -> Result<Option<Objection>, Stop> {
        Ok(match (property, extent) {
            (Property::Empty, Extent::Finite | Extent::Infinite) => {
                let word = Self::spelled(alphabet, &first_word()?.pop().unwrap_or_default());
                Some((format!("it accepts {}", self.cited(&word)), Some(word)))
            }
            (Property::Finite, Extent::Infinite) => Some(("it accepts infinitely many words".into(), None)),
            (Property::Infinite, Extent::Finite) => Some(("it accepts only finitely many words".into(), None)),
            (Property::Infinite, Extent::Empty) => Some(("it accepts no word".into(), None)),
            _ => None,
        })
    }

    fn not_minimal(&self, machine: &Machine) -> Result<Option<String>, Stop> {
        if let Some(reason) = choice(machine).or_else(|| unreachable(machine)) {
            return Ok(Some(reason));
        }
        let firsts = fa::equivalent_states(&machine.automaton, self.budget)?;
        let pair = machine.automaton.states().zip(firsts).find(|(state, first)| state != first);
        Ok(pair.map(|(state, first)| {
            format!("{} and {} are equivalent", state_name(machine, first), state_name(machine, state))
        }))
    }
}

fn state_name(machine: &Machine, state: State) -> String {
    cite(machine.states.get(state))
}

fn choice(machine: &Machine) -> Option<String> {
    let automaton = &machine.automaton;
    if automaton.starts().len() > 1 {
        return Some("it has several start states".into());
    }
    automaton.states().find_map(|state| {
        let mut labels = automaton.edges(state).chunk_by(|a, b| a.label == b.label);
        Some(match labels.find(|edges| edges.len() > 1 || edges[0].label == EPSILON)?[0].label {
            EPSILON => format!("{} has an ε-transition", state_name(machine, state)),
            symbol => format!("{} has a choice on {}", state_name(machine, state), cite(machine.alphabet.get(symbol))),
        })
    })
}

fn gap(machine: &Machine) -> Option<String> {
    let automaton = &machine.automaton;
    automaton.states().find_map(|state| {
        let symbol = (0..machine.alphabet.len() as u32).find(|&symbol| automaton.edges_on(state, symbol).is_empty())?;
        Some(format!("{} has no transition on {}", state_name(machine, state), cite(machine.alphabet.get(symbol))))
    })
}

fn first_false(flags: &[bool], names: &Names, fault: &str) -> Option<String> {
    Some(format!("{} {fault}", cite(names.get(flags.iter().position(|&flag| !flag)? as u32))))
}

fn unreachable(machine: &Machine) -> Option<String> {
    first_false(&fa::reachable(&machine.automaton), &machine.states, "is unreachable")
}

fn trap(machine: &Machine) -> Option<String> {
    first_false(&fa::co_reachable(&machine.automaton), &machine.states, "is a trap")
}

fn useless_nonterminal(model: &GrammarModel) -> Option<String> {
    first_false(&grammar::reachable(&model.grammar), &model.nonterminals, "is unreachable")
        .or_else(|| first_false(&grammar::productive(&model.grammar), &model.nonterminals, "is unproductive"))
}

fn not_cnf(model: &GrammarModel, symbols: &Names) -> Option<String> {
    let rule = &model.grammar.rules[model.grammar.first_rule_not(Rule::is_cnf)?];
    let name = |item: &Item| match *item {
        Item::Terminal(symbol) => symbols.get(symbol),
        Item::Nonterminal(nonterminal) => model.nonterminals.get(nonterminal),
    };
    let right =
        if rule.right.is_empty() { "ε".into() } else { rule.right.iter().map(name).collect::<Vec<_>>().join(" ") };
    let is_start_rule = rule.right.is_empty() && rule.left == model.grammar.start;
    let fault = if is_start_rule {
        "is allowed only if the start symbol is on no right side"
    } else {
        "is not of the form `A -> BC` or `A -> a`"
    };
    Some(format!("{} {fault}", cite(&format!("{} -> {right}", model.nonterminals.get(rule.left)))))
}
