//! The automaton of an expression over named blocks, by one closure construction for each operator.

use std::sync::Arc;

use kleene_automata::fa::{self, Boolean, Combined, Expr, Joining};
use kleene_automata::{Automaton, Builder};
use kleene_syntax::regex::{Function, Node, NodeKind};
use kleene_syntax::spell;

use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::stage::{Construction, Operation};
use crate::faults::refusal::Refusal;
use crate::language::Gap;
use crate::model::{Model, names_in};
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::semantics::lower::Lowering;

/// An automaton, and the text that it stands for.
type Operand = (String, Arc<Machine>);

/// Joining operands one by one is quadratic, and nobody would follow the steps of so many.
const MAX_OPERANDS: usize = 64;

impl Pipeline<'_> {
    pub(crate) fn combined(&mut self, node: &Node, joining: Joining) -> Result<Arc<Machine>, Refusal> {
        self.operand(node, joining).map(|(_, machine)| machine)
    }

    fn text_of(&self, node: &Node) -> String {
        node.span.of(self.analysis.block(self.index).text()).chars().take(200).collect()
    }

    fn operand(&mut self, node: &Node, joining: Joining) -> Result<Operand, Refusal> {
        let (scope, text) = (self.scope.clone(), self.text_of(node));
        let mut lowering = Lowering::new(self.analysis, &scope, self.budget);
        let keeps_parts =
            joining == Joining::Epsilon && !matches!(node.kind, NodeKind::Name(_)) && names_in(node).next().is_some();
        if let Some(regex) = lowering.plain(node)?.filter(|_| !keeps_parts) {
            return Ok((text, self.positions(&regex)?));
        }
        let machine = match &node.kind {
            NodeKind::Group(inner) => self.combined(inner, joining)?,
            NodeKind::Name(name) => self.of_block(name)?,
            _ if node.children().count() > MAX_OPERANDS => {
                self.numbered(lowering.automaton(node).map_err(|gap| self.refusal(gap))?)
            }
            NodeKind::Concat(parts) => {
                self.folded(parts.iter().map(|part| (Operation::Concatenation(joining), part)), joining)?
            }
            NodeKind::Union(parts) => {
                self.folded(parts.iter().map(|part| (Operation::Union(joining), part)), joining)?
            }
            NodeKind::Meet { kept, removed } => {
                let parts = kept
                    .iter()
                    .map(|part| (Operation::Intersection, part))
                    .chain(removed.iter().map(|part| (Operation::Difference, part)));
                self.folded(parts, joining)?
            }
            _ => {
                let inner = self.operand(node.children().next().ok_or_else(|| self.refusal(Gap::Broken))?, joining)?;
                let (operation, machine) = self.applied(node, &inner.1, joining, &lowering)?;
                self.record_operation(operation, text.clone(), vec![inner], machine)
            }
        };
        let needs_no_epsilon = joining == Joining::Direct && machine.automaton.has_epsilon();
        Ok((text, if needs_no_epsilon { self.without_epsilon(&machine)? } else { machine }))
    }

    /// A named automaton or grammar keeps the names of its states.
    fn of_block(&self, name: &str) -> Result<Arc<Machine>, Refusal> {
        let index = self.analysis.named(name).ok_or_else(|| self.refusal(Gap::Broken))?;
        if let Model::Automaton(_) | Model::Grammar(_) = self.analysis.reading(index).model {
            let own = Pipeline::new(self.analysis, index, self.budget, 0)?.machine()?;
            let automaton =
                fa::relabel(&own.automaton, &own.alphabet.ids_in(&self.scope.alphabet), self.scope.alphabet.len());
            return Ok(self.named(automaton, own.states.clone()));
        }
        let language = self.analysis.language_of(index, self.budget).map_err(|gap| self.refusal(gap))?;
        Ok(self.numbered(language.over(&self.scope.alphabet).into_owned()))
    }

    fn record_operation(
        &mut self,
        operation: Operation,
        expression: String,
        operands: Vec<Operand>,
        output: Arc<Machine>,
    ) -> Arc<Machine> {
        self.record(&operands[0].1.clone(), output, Construction::Combine { operation, expression, operands })
    }

    fn folded<'n>(
        &mut self,
        mut parts: impl Iterator<Item = (Operation, &'n Node)>,
        joining: Joining,
    ) -> Result<Arc<Machine>, Refusal> {
        let mut left = self.operand(parts.next().ok_or_else(|| self.refusal(Gap::Broken))?.1, joining)?;
        for (operation, part) in parts {
            let right = self.operand(part, joining)?;
            let (a, b) = (&left.1, &right.1);
            let (sign, machine) = match operation {
                Operation::Union(_) => {
                    (" ∪ ", self.with_origins(fa::union(&a.automaton, &b.automaton, joining, self.budget)?, &[a, b]))
                }
                Operation::Concatenation(_) => (
                    " ",
                    self.with_origins(fa::concatenation(&a.automaton, &b.automaton, joining, self.budget)?, &[a, b]),
                ),
                Operation::Intersection => (" ∩ ", self.paired(a, b, Boolean::Intersection)?),
                _ => (" ∖ ", self.paired(a, b, Boolean::Difference)?),
            };
            let text = format!("{}{sign}{}", left.0, right.0);
            left = (text.clone(), self.record_operation(operation, text, vec![left, right], machine));
        }
        Ok(left.1)
    }

    fn applied(
        &self,
        node: &Node,
        inner: &Arc<Machine>,
        joining: Joining,
        lowering: &Lowering,
    ) -> Result<(Operation, Arc<Machine>), Refusal> {
        Ok(match node.kind {
            NodeKind::Repeat { min: 0, max: None, .. } => (
                Operation::Star(joining),
                self.with_origins(fa::star(&inner.automaton, joining, self.budget)?, &[inner]),
            ),
            NodeKind::Apply { function: Function::Complement, .. } => (Operation::Complement, self.complement(inner)?),
            NodeKind::Apply { function: Function::Reverse, .. } => (Operation::Reverse, self.reverse(inner)),
            _ => {
                let expr = lowering.applied(node, Expr::Automaton(Arc::new(inner.automaton.clone())));
                (Operation::Other, self.numbered(fa::renumber(&lowering.compile(&expr)?).automaton))
            }
        })
    }

    /// A DFA keeps its states' names.
    pub(crate) fn complement(&self, machine: &Machine) -> Result<Arc<Machine>, Refusal> {
        let made = fa::complement(&machine.automaton, &self.scope.universe(), self.budget)?;
        if !machine.automaton.is_deterministic() {
            return self.with_subset_names(made, &machine.states);
        }
        let mut spare = machine.states.clone();
        naming::push_first_free(&mut spare, &["trap", "dead"]);
        let old: Vec<u32> = made
            .automaton
            .states()
            .map(|state| made.subsets.members(state).pop().unwrap_or(machine.states.len() as u32))
            .collect();
        Ok(self.named(made.automaton, spare.picked(&old)))
    }

    pub(crate) fn reverse(&self, machine: &Machine) -> Arc<Machine> {
        let reversed = fa::reverse(&machine.automaton);
        if reversed.starts().is_empty() {
            self.numbered(no_words(reversed.symbol_count()))
        } else {
            self.named(reversed, machine.states.clone())
        }
    }

    /// A name that both operands have gets a prime in the second.
    fn with_origins(&self, made: Combined, operands: &[&Arc<Machine>]) -> Arc<Machine> {
        let mut all: Names = operands[0].states.clone();
        let firsts = [0, all.len() as u32];
        operands[1..].iter().flat_map(|operand| operand.states.iter()).for_each(|name| _ = all.push_fresh(name));
        let added = all.len() as u32;
        naming::push_first_free(&mut all, &["s", "s0"]);
        let old: Vec<u32> = made
            .origins
            .iter()
            .map(|origin| origin.map_or(added, |(operand, state)| firsts[operand] + state))
            .collect();
        self.named(made.automaton, all.picked(&old))
    }

    /// States are named as pairs: `[p,q]`.
    fn paired(&self, left: &Machine, right: &Machine, operation: Boolean) -> Result<Arc<Machine>, Refusal> {
        let made = fa::product(&left.automaton, &right.automaton, operation, self.budget)?;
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
        Ok(self.named(made.automaton, states))
    }
}

fn no_words(symbol_count: usize) -> Automaton {
    let mut builder = Builder::with_states(1);
    builder.set_start(0);
    builder.build(symbol_count)
}
