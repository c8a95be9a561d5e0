//! The conversions that end in a regex, a GNFA or equations.

use std::sync::Arc;

use kleene_automata::Stop;
use kleene_automata::regex::{self, Effort, Equations, Gnfa, GnfaEdge, Regex, Side};
use kleene_syntax::cite;

use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::stage::Construction;
use crate::faults::refusal::Refusal;
use crate::model::Model;
use crate::object::machine::Machine;
use crate::object::named::{NamedEquations, NamedGnfa, Object};
use crate::object::names::Names;
use crate::wording::phrase;

impl Pipeline<'_> {
    pub(crate) fn regex(&mut self, method: &str, order: &[String]) -> Result<Regex, Refusal> {
        match method {
            "elimination" => self.eliminated(order),
            "arden" => self.solved(),
            _ => self.shortest(),
        }
    }

    /// A block that holds regexes already may have a shorter one than any that its automaton gives.
    fn shortest(&mut self) -> Result<Regex, Refusal> {
        let own = match self.source()? {
            Some(Object::Regex(_)) => self.simplified(),
            Some(Object::Gnfa(_)) => self.eliminated(&[]).and_then(|regex| self.simplify(&regex)),
            Some(Object::Equations(_)) => self.solved().and_then(|regex| self.simplify(&regex)),
            _ => return self.searched(),
        };
        let own_stages = std::mem::take(&mut self.stages);
        match (own, self.searched()) {
            (_, found @ Err(Refusal::Stopped(Stop::Cancelled))) | (Err(_), found) => found,
            (Ok(own), Ok(found)) if found.length() < own.length() => Ok(found),
            (own, _) => {
                self.stages = own_stages;
                own
            }
        }
    }

    fn searched(&mut self) -> Result<Regex, Refusal> {
        let machine: Arc<Machine> = match self.model() {
            // The position automaton is quadratic, and its names would not show.
            Model::Regex(_) => self.numbered(
                self.analysis
                    .language_of(self.index, self.budget)
                    .map_err(|gap| self.refusal(gap))?
                    .automaton()
                    .clone(),
            ),
            _ => self.machine()?,
        };
        let mut steps = self.steps();
        let regex = regex::shortest(&machine.automaton, Effort::Full, self.budget, &mut steps)?;
        Ok(self.record(&machine, regex, Construction::Shortest(steps)))
    }

    pub(crate) fn simplified(&mut self) -> Result<Regex, Refusal> {
        match self.source()? {
            Some(Object::Regex(regex)) => self.simplify(&regex),
            _ => self.shortest(),
        }
    }

    fn simplify(&mut self, regex: &Regex) -> Result<Regex, Refusal> {
        let simplified = regex::simplify(regex, self.budget)?;
        Ok(self.record(regex, simplified, Construction::Simplify))
    }

    fn eliminated(&mut self, order: &[String]) -> Result<Regex, Refusal> {
        let named = self.normal_gnfa()?;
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
        let order: Vec<u32> = order.iter().map(state).collect::<Result<_, _>>()?;
        let mut steps = self.steps();
        let regex = named.gnfa.to_regex(&order, self.budget, &mut steps)?;
        Ok(self.record(&named, regex, Construction::Eliminate(steps)))
    }

    fn solved(&mut self) -> Result<Regex, Refusal> {
        let named = self.equations(None)?;
        let mut steps = self.steps();
        let solution = named.equations.solve(&named.wanted, self.budget, &mut steps)?;
        Ok(self.record(&named, solution.union.clone(), Construction::Solve(steps, solution)))
    }

    pub(crate) fn gnfa_of_equations(named: &NamedEquations) -> NamedGnfa {
        let mut states = named.unknowns.clone();
        naming::push_first_free(
            &mut states,
            if named.equations.side == Side::Last { &["f", "end"] } else { &["s", "begin"] },
        );
        NamedGnfa { gnfa: named.equations.to_gnfa(&named.wanted), states }
    }

    /// One start state that nothing enters, and one final state that nothing leaves.
    pub(crate) fn normal_gnfa(&mut self) -> Result<NamedGnfa, Refusal> {
        let normal = |mut named: NamedGnfa| {
            if !named.gnfa.is_normal() {
                named.gnfa = named.gnfa.normalized();
                naming::push_first_free(&mut named.states, &["s", "qs", "begin"]);
                naming::push_first_free(&mut named.states, &["f", "qf", "end"]);
            }
            named
        };
        Ok(match self.source()? {
            Some(Object::Gnfa(named)) if named.gnfa.is_normal() => named,
            Some(Object::Gnfa(named)) => self.record(&named, normal(named.clone()), Construction::ToGnfa),
            Some(Object::Equations(named)) => {
                self.record(&named, normal(Self::gnfa_of_equations(&named)), Construction::ToGnfa)
            }
            Some(Object::Regex(regex)) => {
                let gnfa = Gnfa {
                    state_count: 2,
                    starts: vec![0],
                    finals: vec![1],
                    edges: vec![GnfaEdge { source: 0, label: regex.plain()?, target: 1 }],
                };
                self.record(&regex, NamedGnfa { gnfa, states: Names::from_iter(["s", "f"]) }, Construction::ToGnfa)
            }
            _ => {
                let machine = self.machine()?;
                let named =
                    NamedGnfa { gnfa: Gnfa::from_automaton(&machine.automaton), states: machine.states.clone() };
                self.record(&machine, normal(named), Construction::ToGnfa)
            }
        })
    }

    /// Without a method, a block of equations stays as it is.
    pub(crate) fn equations(&mut self, method: Option<&str>) -> Result<NamedEquations, Refusal> {
        let side = if method == Some("incoming") { Side::First } else { Side::Last };
        let of_gnfa = |gnfa: &Gnfa, states: &Names| NamedEquations {
            equations: Equations::from_gnfa(gnfa, side),
            unknowns: naming::unknowns_of(states),
            wanted: if side == Side::Last { gnfa.starts.clone() } else { gnfa.finals.clone() },
        };
        Ok(match self.source()? {
            Some(Object::Equations(named)) if method.is_none() || named.equations.side == side => named,
            Some(Object::Equations(named)) => {
                let NamedGnfa { gnfa, states } = Self::gnfa_of_equations(&named);
                self.record(&named, of_gnfa(&gnfa, &states), Construction::ToEquations)
            }
            Some(Object::Gnfa(named)) => {
                self.record(&named, of_gnfa(&named.gnfa, &named.states), Construction::ToEquations)
            }
            _ => {
                let machine = self.machine()?;
                let automaton = &machine.automaton;
                let wanted =
                    if side == Side::Last { automaton.starts().to_vec() } else { automaton.finals().collect() };
                let named = NamedEquations {
                    equations: Equations::from_automaton(automaton, side),
                    unknowns: naming::unknowns_of(&machine.states),
                    wanted,
                };
                self.record(&machine, named, Construction::ToEquations)
            }
        })
    }

    /// The block's GNFA without one state.
    pub(crate) fn without_state(&self, state: u32) -> Result<Option<NamedGnfa>, Refusal> {
        let Some(Object::Gnfa(NamedGnfa { gnfa: old, mut states })) = self.source()? else { return Ok(None) };
        if state as usize >= old.state_count {
            return Ok(None);
        }
        let mut gnfa = old.eliminate(state, self.budget, &mut self.steps())?;
        if old.starts.contains(&state) {
            naming::push_first_free(&mut states, &["s", "qs", "begin"]);
        }
        if old.finals.contains(&state) {
            naming::push_first_free(&mut states, &["f", "qf", "end"]);
        }
        let ends = gnfa.edges.iter_mut().flat_map(|edge| [&mut edge.source, &mut edge.target]);
        ends.chain(&mut gnfa.starts).chain(&mut gnfa.finals).for_each(|id| *id -= u32::from(*id > state));
        gnfa.state_count -= 1;
        let kept: Vec<u32> = (0..states.len() as u32).filter(|&id| id != state).collect();
        Ok(Some(NamedGnfa { gnfa, states: states.picked(&kept) }))
    }
}
