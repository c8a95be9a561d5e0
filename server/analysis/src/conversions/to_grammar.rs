//! The conversions that end in a grammar.

use std::sync::Arc;

use kleene_automata::Steps;
use kleene_automata::grammar::{self, Derived, Grammar, Item, Linearity, Step};
use kleene_syntax::regex::{Node, NodeKind};

use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::stage::Construction;
use crate::faults::refusal::Refusal;
use crate::model::Model;
use crate::object::machine::Machine;
use crate::object::named::NamedGrammar;
use crate::object::names::Names;

type Made = Result<NamedGrammar, Refusal>;
type Join = fn(&Grammar, &Grammar, &mut Steps<Step>) -> Option<Derived>;

/// Joining grammars one by one is quadratic.
const MAX_OPERANDS: usize = 64;

impl Pipeline<'_> {
    /// The block's own rules, or those joined from the grammars that it names.
    fn own_grammar(&mut self, may_join: bool) -> Option<NamedGrammar> {
        match self.model() {
            Model::Grammar(_) => self.grammar_of(self.index),
            Model::Regex(parsed) if may_join && parsed.root.descendants().nth(MAX_OPERANDS).is_none() => {
                let joined = self.joined(&parsed.root);
                self.stages.truncate(if joined.is_some() { usize::MAX } else { 0 });
                joined
            }
            _ => None,
        }
    }

    /// The grammar of a block, over this one's alphabet.
    fn grammar_of(&self, index: usize) -> Option<NamedGrammar> {
        let reading = self.analysis.reading(index);
        let Model::Grammar(model) = &reading.model else { return None };
        let ids = reading.symbols.ids_in(&self.scope.alphabet);
        let mut grammar = Grammar { symbol_count: self.scope.alphabet.len(), ..model.grammar.clone() };
        for item in grammar.rules.iter_mut().flat_map(|rule| &mut rule.right) {
            if let Item::Terminal(symbol) = item {
                *symbol = ids[*symbol as usize];
            }
        }
        Some(NamedGrammar { grammar, nonterminals: model.nonterminals.clone() })
    }

    fn joined(&mut self, node: &Node) -> Option<NamedGrammar> {
        let (join, parts): (Join, _) = match &node.ungrouped().kind {
            NodeKind::Name(name) => return self.grammar_of(self.analysis.named(name)?),
            NodeKind::Repeat { inner, min: 0, max: None } => {
                let (inner, mut steps) = (self.joined(inner)?, self.steps());
                let made = grammar::star(&inner.grammar, &mut steps)?;
                return Some(self.derived(&inner, made, steps, Vec::new()));
            }
            NodeKind::Union(parts) => (grammar::union, parts),
            NodeKind::Concat(parts) => (grammar::concatenation, parts),
            _ => return None,
        };
        let first = self.joined(&parts[0])?;
        parts[1..].iter().try_fold(first, |left, part| {
            let (right, mut steps) = (self.joined(part)?, self.steps());
            let made = join(&left.grammar, &right.grammar, &mut steps)?;
            Some(self.derived(&left, made, steps, vec![right]))
        })
    }

    fn derived(
        &mut self,
        input: &NamedGrammar,
        made: Derived,
        steps: Steps<Step>,
        others: Vec<NamedGrammar>,
    ) -> NamedGrammar {
        let second = others.first().map(|other| other.nonterminals.clone()).unwrap_or_default();
        let nonterminals = naming::of_origins(&made.origins, &input.nonterminals, &second, &self.scope.alphabet);
        self.record(
            input,
            NamedGrammar { grammar: made.grammar, nonterminals },
            Construction::Grammar { steps, others },
        )
    }

    fn rewritten(&mut self, input: &NamedGrammar, grammar: Grammar, steps: Steps<Step>) -> NamedGrammar {
        let output = NamedGrammar { grammar, nonterminals: input.nonterminals.clone() };
        self.record(input, output, Construction::Grammar { steps, others: Vec::new() })
    }

    /// Reads the rules off the automaton of `own`, or else off the block's.
    fn read_off(
        &mut self,
        own: Option<NamedGrammar>,
        read: impl FnOnce(&Machine, &mut Steps<Step>) -> Result<Derived, Refusal>,
    ) -> Made {
        let machine: Arc<Machine> = match own {
            Some(own) => self.recognizer(&own)?,
            None => self.machine()?,
        };
        // A useless state would become a useless nonterminal, with a warning that the automaton may not have had.
        let is_trim = kleene_automata::fa::trim(&machine.automaton).old.len() == machine.states.len();
        let machine = if is_trim { machine } else { self.trimmed(machine) };
        let mut steps = self.steps();
        let made = read(&machine, &mut steps)?;
        let nonterminals = naming::of_origins(
            &made.origins,
            &naming::nonterminals_of(&machine.states),
            &Names::default(),
            &self.scope.alphabet,
        );
        Ok(self.record(
            &machine,
            NamedGrammar { grammar: made.grammar, nonterminals },
            Construction::Grammar { steps, others: Vec::new() },
        ))
    }

    pub(crate) fn right_linear(&mut self, method: &str) -> Made {
        match self.own_grammar(method == "direct") {
            Some(own) if matches!(own.grammar.linearity(), Linearity::Right | Linearity::Both) => Ok(own),
            own => self.read_off(own, |machine, steps| Ok(grammar::right_linear(&machine.automaton, steps))),
        }
    }

    pub(crate) fn left_linear(&mut self) -> Made {
        match self.own_grammar(true) {
            Some(own) if matches!(own.grammar.linearity(), Linearity::Left | Linearity::Both) => Ok(own),
            own => self.read_off(own, |machine, steps| Ok(grammar::left_linear(&machine.automaton, steps))),
        }
    }

    pub(crate) fn strict(&mut self) -> Made {
        let (own, mut steps, budget) = (self.own_grammar(true), self.steps(), self.budget);
        match &own {
            Some(own) if own.grammar.is_strict() => return Ok(own.clone()),
            Some(own) => {
                if let Some(made) = grammar::strict_form(&own.grammar, budget, &mut steps)? {
                    return Ok(self.derived(own, made, steps, Vec::new()));
                }
            }
            None => {}
        }
        self.read_off(own, |machine, steps| Ok(grammar::strict(&machine.automaton, budget, steps)?))
    }

    /// The block's grammar, regular or not, or else a right-linear one.
    fn any_grammar(&mut self) -> Made {
        self.own_grammar(false).map_or_else(|| self.right_linear("direct"), Ok)
    }

    pub(crate) fn normal_form(&mut self) -> Made {
        let (input, mut steps) = (self.any_grammar()?, self.steps());
        let made = grammar::chomsky_normal_form(&input.grammar, self.budget, &mut steps)?;
        Ok(self.derived(&input, made, steps, Vec::new()))
    }

    pub(crate) fn without_useless_nonterminals(&mut self) -> Made {
        let (input, mut steps) = (self.any_grammar()?, self.steps());
        let mut made = grammar::remove_useless(&input.grammar, &mut steps);
        // `S -> S` would be one more useless rule, where `S -> ∅` is none.
        made.rules.truncate(if grammar::is_empty(&made) { 0 } else { usize::MAX });
        Ok(self.rewritten(&input, made, steps))
    }

    pub(crate) fn without_chain_rules(&mut self) -> Made {
        let (input, mut steps) = (self.any_grammar()?, self.steps());
        let made = grammar::remove_chain_rules(&input.grammar, self.budget, &mut steps)?;
        Ok(self.rewritten(&input, made, steps))
    }
}
