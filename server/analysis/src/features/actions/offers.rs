//! Which conversions a block offers. Each test is cheap, and errs towards offering.

use kleene_automata::grammar::{self, Linearity};
use kleene_automata::{Budget, fa, regex};
use kleene_syntax::regex::{Node, NodeKind, Parsed};

use crate::conversions::target::Target;
use crate::faults::diagnostic::Code;
use crate::features::actions::task::Job;
use crate::file::analysis::Analysis;
use crate::kinds::automaton::read::GnfaModel;
use crate::kinds::equations::read::{EquationModel, EquationsModel};
use crate::kinds::expression::redundancy::redundancies;
use crate::kinds::grammar::read::GrammarModel;
use crate::model::Model;
use crate::reading::graph::AutomatonModel;
use crate::reading::mention::Role;
use crate::semantics::lower::Lowering;

/// The tests may take no longer than this many states do.
const CHEAP: usize = 20_000;
/// A menu has room for this many single steps.
const MAX_STEPS: usize = 12;

pub(crate) struct Offer {
    pub title: String,
    pub job: Job,
    /// The diagnostics that it mends.
    pub cures: &'static [Code],
}

#[derive(Default)]
struct Offers(Vec<Offer>);

impl Offers {
    fn convert(&mut self, is_useful: bool, title: &str, target: Target, cures: &'static [Code]) {
        self.0.extend(is_useful.then(|| Offer { title: title.into(), job: Job::Convert(target), cures }));
    }

    fn other(&mut self, title: impl Into<String>, job: Job) {
        self.0.push(Offer { title: title.into(), job, cures: &[] });
    }

    fn automata(&mut self) {
        self.convert(true, "Convert to NFA", Target::Nfa, &[]);
        self.convert(true, "Convert to DFA", Target::Dfa, &[]);
        self.convert(true, "Convert to minimal DFA", Target::MinDfa, &[]);
    }

    /// `own` is the block's grammar, if it is one.
    fn grammars(&mut self, own: Option<&grammar::Grammar>) {
        let linearity = own.map(grammar::Grammar::linearity);
        self.convert(
            matches!(linearity, None | Some(Linearity::Left)),
            "Convert to right-linear grammar",
            Target::Grammar,
            &[],
        );
        self.convert(
            matches!(linearity, None | Some(Linearity::Right)),
            "Convert to left-linear grammar",
            Target::LeftGrammar,
            &[],
        );
        self.convert(
            !own.is_some_and(grammar::Grammar::is_strict),
            "Convert to strict regular grammar",
            Target::StrictGrammar,
            &[Code::NonStrictProduction],
        );
    }

    fn systems(&mut self) {
        self.convert(true, "Convert to equations", Target::Equations, &[]);
        self.convert(true, "Convert to GNFA", Target::Gnfa, &[]);
    }

    fn automaton(&mut self, model: &AutomatonModel, budget: &Budget) {
        let automaton = &model.machine.automaton;
        let (is_dfa, is_complete) = (automaton.is_deterministic(), automaton.is_complete());
        let trimmed = fa::trim(automaton).automaton;
        let is_trim = (trimmed.state_count(), trimmed.transition_count())
            == (automaton.state_count(), automaton.transition_count());
        let is_minimal = is_dfa
            && (is_complete || is_trim)
            && automaton.state_count() <= CHEAP
            && fa::is_minimal(automaton, budget).unwrap_or(false);
        self.convert(automaton.has_epsilon(), "Remove ε-transitions", Target::EpsilonFree, &[Code::EpsilonTransition]);
        self.convert(!is_dfa, "Determinize", Target::Dfa, &[Code::Nondeterministic, Code::EpsilonTransition]);
        self.convert(
            !is_dfa,
            "Determinize with a trap state",
            Target::CompleteDfa,
            &[Code::Nondeterministic, Code::MissingTransition],
        );
        self.convert(
            is_dfa && !is_complete,
            "Complete with a trap state",
            Target::CompleteDfa,
            &[Code::MissingTransition],
        );
        self.convert(!is_trim, "Remove useless states", Target::Trim, &[Code::UnreachableState, Code::TrapState]);
        self.convert(!is_minimal, "Minimize", Target::MinDfa, &[Code::EquivalentStates]);
        self.convert(true, "Convert to regex", Target::Regex, &[]);
        self.grammars(None);
        self.systems();
        self.convert(!model.is_table && automaton.transition_count() > 0, "Show as table", Target::Table, &[]);
        self.convert(model.is_table, "Show as list", Target::List, &[]);
        let count = automaton.state_count();
        let is_numbered = |name: &str| {
            name.strip_prefix('q')
                .and_then(|digits| digits.parse::<usize>().ok())
                .is_some_and(|number| number < count && name == format!("q{number}"))
        };
        if !model.machine.states.iter().all(is_numbered) {
            self.other("Rename states to q0, q1, …", Job::Rename);
        }
    }

    fn gnfa(&mut self, model: &GnfaModel, pointed_at: Option<&str>) {
        let machine = &model.skeleton.machine;
        let automaton = &machine.automaton;
        // The ends of a normal GNFA would only be put back.
        let is_end = |state: u32| {
            let is_sole_start = automaton.starts() == [state]
                && !automaton.is_final(state)
                && model.edges.iter().all(|edge| edge.2 != state);
            is_sole_start
                || (automaton.finals().eq([state])
                    && !automaton.is_start(state)
                    && model.edges.iter().all(|edge| edge.0 != state))
        };
        let first = pointed_at.and_then(|name| machine.states.find(name));
        let states = first.into_iter().chain(automaton.states().filter(|&state| Some(state) != first));
        for state in states.filter(|&state| !is_end(state)).take(MAX_STEPS) {
            self.other(format!("Eliminate state {}", machine.states.get(state)), Job::Eliminate(state));
        }
        self.convert(true, "Convert to regex", Target::Regex, &[]);
        self.automata();
        self.grammars(None);
        self.convert(true, "Convert to equations", Target::Equations, &[]);
    }

    fn equations(&mut self, model: &EquationsModel, pointed_at: Option<&str>, offset: u32) {
        let on_line = model.equations.iter().position(|equation| equation.left.to(equation.right_span).touches(offset));
        let firsts =
            pointed_at.and_then(|name| model.unknowns.find(name)).into_iter().chain(on_line.map(|place| place as u32));
        let mut unknowns: Vec<u32> = Vec::new();
        for unknown in firsts.chain(0..model.unknowns.len() as u32).take(MAX_STEPS) {
            unknowns.extend((!unknowns.contains(&unknown)).then_some(unknown));
        }
        for unknown in unknowns {
            let name = model.unknowns.get(unknown);
            let uses = |equation: &EquationModel| equation.terms.iter().any(|term| term.unknown == Some(unknown));
            if uses(&model.equations[unknown as usize]) {
                self.other(format!("Solve for {name} (Arden's lemma)"), Job::Solve(unknown));
            }
            if model.equations.iter().zip(0..).any(|(equation, owner)| owner != unknown && uses(equation)) {
                self.other(format!("Substitute {name}"), Job::Substitute(unknown));
            }
        }
        self.convert(true, "Convert to regex", Target::Regex, &[]);
        self.automata();
        self.grammars(None);
    }

    fn grammar(&mut self, model: &GrammarModel) {
        let own = &model.grammar;
        let is_trim = grammar::reachable(own).into_iter().chain(grammar::productive(own)).all(|flag| flag);
        self.convert(
            !is_trim && (own.nonterminal_count > 1 || !own.rules.is_empty()),
            "Remove useless nonterminals",
            Target::Trim,
            &[Code::UnreachableNonterminal, Code::UnproductiveNonterminal],
        );
        self.convert(own.has_chain_rule(), "Remove chain rules", Target::Simplified, &[]);
        if own.linearity() != Linearity::Neither {
            self.convert(true, "Convert to regex", Target::Regex, &[]);
            self.automata();
            self.grammars(Some(own));
            self.systems();
        }
        self.convert(!own.is_cnf(), "Convert to Chomsky normal form", Target::Cnf, &[]);
    }

    fn regex(&mut self, parsed: &Parsed, text: &str, is_unix: bool, mut lowering: Lowering, budget: &Budget) {
        const SMALL: usize = 60;
        let plain = lowering.plain(&parsed.root);
        let shrinks = |regex: &regex::Regex| {
            regex.letters() <= SMALL
                && regex::simplify(regex, budget).is_ok_and(|simple| simple.length() < regex.letters())
        };
        let has_redundancy = !is_unix && redundancies(text, parsed).next().is_some();
        let is_redundant = has_redundancy || matches!(&plain, Ok(Some(regex)) if shrinks(regex));
        // Simplify would write names, classes and counts out.
        let is_shorthand = |node: &Node| {
            !matches!(
                node.kind,
                NodeKind::Empty
                    | NodeKind::Epsilon
                    | NodeKind::Symbol { .. }
                    | NodeKind::Group(_)
                    | NodeKind::Concat(_)
                    | NodeKind::Union(_)
                    | NodeKind::Repeat { min: 0, max: None, .. }
            )
        };
        if has_redundancy && parsed.ambiguities.is_empty() && parsed.root.descendants().any(is_shorthand) {
            self.0.push(Offer {
                title: "Remove the redundant parts".into(),
                job: Job::Shorten,
                cures: &[Code::RedundantRegex],
            });
        }
        self.convert(is_redundant, "Simplify", Target::Simplified, &[Code::RedundantRegex]);
        self.convert(matches!(plain, Ok(None)), "Convert to regex", Target::Regex, &[]);
        self.automata();
        self.convert(true, "Convert to ε-NFA (Thompson)", Target::Thompson, &[]);
        self.grammars(None);
    }
}

impl Analysis {
    /// What can be done to the block at `index`, with the cursor at `offset` in it. The likeliest comes first.
    pub(crate) fn offers(&self, index: usize, offset: u32, budget: &Budget) -> Vec<Offer> {
        let Some(scope) = self.scope(index) else { return Vec::new() };
        let (reading, budget) = (self.reading(index), budget.at_most(CHEAP));
        let pointed_at =
            reading.mentions.at(offset).filter(|mention| matches!(mention.role, Role::State | Role::Unknown));
        let pointed_at = pointed_at.map(|mention| reading.mentions.name(mention));
        let mut offers = Offers::default();
        if self.dependencies(index).any(|named| self.non_regular_grammar(named).is_some()) {
            return Vec::new();
        }
        match &reading.model {
            Model::Nothing => {}
            Model::Automaton(model) => offers.automaton(model, &budget),
            Model::Gnfa(model) => offers.gnfa(model, pointed_at),
            Model::Equations(model) => offers.equations(model, pointed_at, offset),
            Model::Grammar(model) => offers.grammar(model),
            Model::Regex(parsed) => offers.regex(
                parsed,
                self.block(index).text(),
                reading.settings.unix,
                Lowering::new(self, &scope, &budget),
                &budget,
            ),
        }
        if self.non_regular_grammar(index).is_none() {
            offers.other("Add complement", Job::Complement);
        }
        offers.other("Add reverse", Job::Reverse);
        offers.0
    }
}
