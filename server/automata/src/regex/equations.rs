//! Systems of linear language equations, solved by Arden's lemma and substitution.

use std::collections::BTreeMap;

use super::graph::{Cheapest, Graph, Rules};
use super::{Gnfa, GnfaEdge, Regex};
use crate::{Automaton, Budget, State, Steps, Stop};

/// An unknown's place in its system.
pub type Unknown = u32;

/// Where the unknown stands in each term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `X = aY`: an unknown holds the words accepted from a state.
    Last,
    /// `X = Ya`: an unknown holds the words that reach a state.
    First,
}

/// An unknown with its coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The `a` of `aY` or `Ya`.
    pub coefficient: Regex,
    /// The `Y` of `aY` or `Ya`.
    pub unknown: Unknown,
}

/// A right side: the union of its terms and its constant, which is `∅` if there is none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Equation {
    /// The parts that have an unknown.
    pub terms: Vec<Term>,
    /// The part that has none.
    pub constant: Regex,
}

/// A system with one equation for each unknown. It means its least solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equations {
    /// The same for all terms, since a mixed system need not be regular.
    pub side: Side,
    /// The right side of each unknown, by its id.
    pub equations: Vec<Equation>,
}

/// One move in solving a system. Each right side has at most one term for an unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EquationStep {
    /// Arden's lemma takes `unknown`, whose own `coefficient` is given, out of its own right side.
    /// If that has the empty word, `after` is the least of several solutions.
    Arden {
        /// Whose equation is solved.
        unknown: Unknown,
        /// What the lemma puts under a star.
        coefficient: Regex,
        /// The right side with the unknown in it.
        before: Equation,
        /// The right side without.
        after: Equation,
    },
    /// The right side of `unknown` takes its place in the equation of `into`, which becomes `after`.
    Substitute {
        /// What is replaced.
        unknown: Unknown,
        /// Whose equation it is replaced in.
        into: Unknown,
        /// That equation's new right side.
        after: Equation,
    },
}

/// The values of the unknowns that were asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// In the order asked.
    pub values: Vec<Regex>,
    /// One regex for the words of all of them.
    pub union: Regex,
}

impl Equation {
    /// Gathers the terms of each unknown where it first stands, and makes every regex plain.
    fn collected(terms: impl IntoIterator<Item = Term>, constant: &Regex) -> Result<Self, Stop> {
        let mut places = BTreeMap::new();
        let mut groups: Vec<(Unknown, Vec<Regex>)> = Vec::new();
        for term in terms {
            let place = *places.entry(term.unknown).or_insert_with(|| {
                groups.push((term.unknown, Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(term.coefficient);
        }
        let mut equation = Self { terms: Vec::new(), constant: constant.plain()? };
        for (unknown, coefficients) in groups {
            let coefficient = Regex::union(coefficients).plain()?;
            equation.terms.extend((!coefficient.is_empty()).then_some(Term { coefficient, unknown }));
        }
        Ok(equation)
    }

    /// Whether a term has `unknown`.
    pub fn mentions(&self, unknown: Unknown) -> bool {
        self.terms.iter().any(|term| term.unknown == unknown)
    }

    fn coefficient(&self, unknown: Unknown) -> Regex {
        Regex::union(self.terms.iter().filter(|t| t.unknown == unknown).map(|t| t.coefficient.clone()).collect())
    }

    fn letters(&self) -> usize {
        self.constant.letters() + self.terms.iter().map(|term| term.coefficient.letters()).sum::<usize>()
    }
}

impl Side {
    /// `coefficient` with `value` where its unknown stood.
    fn apply(self, coefficient: &Regex, value: &Regex) -> Regex {
        if self == Self::Last { coefficient.then(value) } else { value.then(coefficient) }
    }

    /// The source and target of the edge for a term with `mentioned` in the equation of `owner`.
    fn edge(self, owner: State, mentioned: State) -> (State, State) {
        if self == Self::Last { (owner, mentioned) } else { (mentioned, owner) }
    }

    /// The right side that Arden's lemma gives.
    fn arden(self, unknown: Unknown, equation: &Equation) -> Equation {
        let around = equation.coefficient(unknown).with_identities().starred();
        let others = equation.terms.iter().filter(|term| term.unknown != unknown);
        let terms = others.map(|term| Term { coefficient: self.apply(&around, &term.coefficient), ..*term });
        Equation { terms: terms.collect(), constant: self.apply(&around, &equation.constant) }
    }
}

impl Equations {
    /// An unknown for each state. With [`Side::Last`] the language is the union of the start states' unknowns, and with
    /// [`Side::First`] that of the final states' unknowns.
    pub fn from_automaton(automaton: &Automaton, side: Side) -> Self {
        Self::from_gnfa(&Gnfa::from_automaton(automaton), side)
    }

    /// As [`from_automaton`](Self::from_automaton), with the labels as coefficients.
    pub fn from_gnfa(gnfa: &Gnfa, side: Side) -> Self {
        let mut equations = vec![Equation::default(); gnfa.state_count];
        for edge in &gnfa.edges {
            let (owner, unknown) = side.edge(edge.source, edge.target);
            equations[owner as usize].terms.push(Term { coefficient: edge.label.clone(), unknown });
        }
        for &state in if side == Side::Last { &gnfa.finals } else { &gnfa.starts } {
            equations[state as usize].constant = Regex::epsilon();
        }
        Self { side, equations }
    }

    /// A GNFA for the union of `wanted`. Each unknown is the state of its id, and one more state takes the constants.
    pub fn to_gnfa(&self, wanted: &[Unknown]) -> Gnfa {
        let constants = self.equations.len() as State;
        let mut edges = Vec::new();
        for (owner, equation) in (0..).zip(&self.equations) {
            let terms = equation.terms.iter().map(|term| (term.unknown, &term.coefficient));
            for (mentioned, label) in terms.chain([(constants, &equation.constant)]) {
                let (source, target) = self.side.edge(owner, mentioned);
                edges.extend((!label.is_empty()).then(|| GnfaEdge { source, label: label.clone(), target }));
            }
        }
        let (wanted, constants) = (wanted.to_vec(), vec![constants]);
        let (starts, finals) = if self.side == Side::Last { (wanted, constants) } else { (constants, wanted) };
        Gnfa { state_count: self.equations.len() + 1, starts, finals, edges }
    }

    /// The right side of `unknown` after Arden's lemma: `X = rX + s` becomes `X = r*s`.
    pub fn arden(&self, unknown: Unknown) -> Result<Equation, Stop> {
        let solved = self.side.arden(unknown, &self.equations[unknown as usize]);
        Equation::collected(solved.terms, &solved.constant)
    }

    /// Every other equation that mentions `unknown`, with the right side of `unknown` in its place.
    pub fn substitute(&self, unknown: Unknown, budget: &Budget) -> Result<Vec<(Unknown, Equation)>, Stop> {
        let value = &self.equations[unknown as usize];
        let mut changed = Vec::new();
        let (mut letters, mut term_count) = (0, 0);
        for (owner, equation) in (0..).zip(&self.equations) {
            if owner == unknown || !equation.mentions(unknown) {
                continue;
            }
            let factor = equation.coefficient(unknown);
            let inserted = |term: &Term| Term { coefficient: self.side.apply(&factor, &term.coefficient), ..*term };
            let terms = equation.terms.iter().flat_map(|term| {
                if term.unknown == unknown { value.terms.iter().map(inserted).collect() } else { vec![term.clone()] }
            });
            let constant = self.side.apply(&factor, &value.constant).or(&equation.constant);
            let after = Equation::collected(terms, &constant)?;
            (letters, term_count) = (letters + after.letters(), term_count + after.terms.len());
            budget.states(term_count)?;
            if letters > Budget::REGEX_SYMBOLS {
                return Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS));
            }
            changed.push((owner, after));
        }
        Ok(changed)
    }

    /// The least solution for `wanted`. Unknowns that those do not depend on are left alone.
    pub fn solve(
        &self,
        wanted: &[Unknown],
        budget: &Budget,
        steps: &mut Steps<EquationStep>,
    ) -> Result<Solution, Stop> {
        let constants = self.equations.len() as State;
        let graph = Graph::new(&self.to_gnfa(wanted), Rules::Trivial)?;
        let mut solver = Solver { side: self.side, constants, graph, budget, steps };
        let everything: Vec<State> = (0..=constants).collect();
        let needed = match self.side {
            Side::Last => solver.graph.between(wanted, &everything),
            Side::First => solver.graph.between(&everything, wanted),
        };
        (0..constants).filter(|&unknown| !needed[unknown as usize]).for_each(|unknown| solver.graph.remove(unknown));
        let mut is_wanted = vec![false; self.equations.len()];
        wanted.iter().for_each(|&unknown| is_wanted[unknown as usize] = true);

        // The wanted unknowns go last, so that only they need their values put back in.
        let mut solved = Vec::new();
        for keep in [false, true] {
            let mut cheapest = Cheapest::among(&solver.graph, |q| is_wanted.get(q as usize) == Some(&keep));
            while let Some(unknown) = cheapest.next(&solver.graph) {
                let equation = solver.take_out(unknown)?;
                solved.extend(keep.then_some((unknown, equation)));
            }
        }
        let mut values = vec![Regex::empty(); self.equations.len()];
        let mut letters = 0;
        for (unknown, equation) in solved.into_iter().rev() {
            values[unknown as usize] = solver.put_back(unknown, equation, &values)?;
            letters += values[unknown as usize].letters();
            if letters > Budget::REGEX_SYMBOLS {
                return Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS));
            }
        }
        let values =
            wanted.iter().map(|&unknown| values[unknown as usize].finished()).collect::<Result<Vec<_>, _>>()?;
        Ok(Solution { union: Regex::sum(&values).finished()?, values })
    }

    /// The unknowns that come back to themselves on the empty word, in order. With any, Arden's lemma does not promise
    /// that the least solution is the only one. Linear in the terms.
    pub fn epsilon_cycles(&self) -> Vec<Unknown> {
        let count = self.equations.len();
        let (mut forward, mut backward) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (owner, equation) in self.equations.iter().enumerate() {
            for term in equation.terms.iter().filter(|term| term.coefficient.is_nullable()) {
                forward[owner].push(term.unknown as usize);
                backward[term.unknown as usize].push(owner);
            }
        }
        // Kosaraju's strongly connected components.
        let (mut seen, mut finished) = (vec![false; count], Vec::new());
        let mut waiting: Vec<(usize, bool)> = (0..count).map(|unknown| (unknown, false)).collect();
        while let Some((unknown, leaving)) = waiting.pop() {
            if leaving {
                finished.push(unknown);
            } else if !std::mem::replace(&mut seen[unknown], true) {
                waiting.push((unknown, true));
                waiting.extend(forward[unknown].iter().map(|&next| (next, false)));
            }
        }
        let mut component = vec![None; count];
        let mut waiting: Vec<(usize, usize)> = finished.into_iter().map(|root| (root, root)).collect();
        while let Some((unknown, root)) = waiting.pop() {
            if component[unknown].is_none() {
                component[unknown] = Some(root);
                waiting.extend(backward[unknown].iter().map(|&next| (next, root)));
            }
        }
        let returns = |&unknown: &usize| forward[unknown].iter().any(|&next| component[next] == component[unknown]);
        (0..count).filter(returns).map(|unknown| unknown as Unknown).collect()
    }
}

struct Solver<'a> {
    side: Side,
    /// The state that takes the constants.
    constants: State,
    graph: Graph,
    budget: &'a Budget,
    steps: &'a mut Steps<EquationStep>,
}

/// The equation that the graph holds for `owner`.
fn read(graph: &Graph, side: Side, constants: State, owner: Unknown) -> Equation {
    let mut row = if side == Side::Last { graph.outgoing(owner) } else { graph.incoming(owner) };
    let constant = row.pop_if(|(state, _)| *state == constants).map(|(_, label)| label).unwrap_or_default();
    let own = Some((owner, graph.label(owner, owner))).filter(|(_, label)| !label.is_empty());
    let terms = own.into_iter().chain(row).map(|(unknown, coefficient)| Term { coefficient, unknown });
    Equation { terms: terms.collect(), constant }
}

impl Solver<'_> {
    /// Solves for `unknown`, substitutes it everywhere, and gives its right side.
    fn take_out(&mut self, unknown: Unknown) -> Result<Equation, Stop> {
        let (side, constants) = (self.side, self.constants);
        let mut equation = read(&self.graph, side, constants, unknown);
        if equation.mentions(unknown) {
            let after = side.arden(unknown, &equation);
            let (coefficient, before) = (equation.coefficient(unknown), std::mem::replace(&mut equation, after));
            self.steps.record(|| EquationStep::Arden { unknown, coefficient, before, after: equation.clone() });
        }
        let users = if side == Side::Last { self.graph.incoming(unknown) } else { self.graph.outgoing(unknown) };
        self.graph.eliminate(unknown, false, self.budget)?;
        for (into, _) in users {
            let after = || read(&self.graph, side, constants, into);
            self.steps.record(|| EquationStep::Substitute { unknown, into, after: after() });
        }
        Ok(equation)
    }

    /// The value of `into`, from the values of the unknowns in its equation.
    fn put_back(&mut self, into: Unknown, mut equation: Equation, values: &[Regex]) -> Result<Regex, Stop> {
        self.budget.proceed()?;
        while let Some(Term { coefficient, unknown }) = equation.terms.pop() {
            equation.constant = self.side.apply(&coefficient, &values[unknown as usize]).or(&equation.constant);
            self.steps.record(|| EquationStep::Substitute { unknown, into, after: equation.clone() });
        }
        equation.constant.within_limits().map(|()| equation.constant)
    }
}
