//! A context-free grammar for an expression over such languages, or for a machine that has one.

use kleene_automata::general::{Operator, Term};
use kleene_automata::grammar::{self, Grammar, Item, Nonterminal, Origin, Rule};
use kleene_automata::{Decider, Steps};
use kleene_syntax::cite;
use kleene_syntax::expression::{Node, NodeKind};
use rustc_hash::FxHashMap;

use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::kinds::grammar::read::GrammarModel;
use crate::object::named::NamedGrammar;
use crate::object::names::Names;
use crate::reading::expression::symbol_name;
use crate::semantics::language::Gap;
use crate::semantics::lower::Lowering;
use crate::wording::formula;

/// What a rule costs beside its right side, counted in the small items of a budget.
const RULE_OVERHEAD: usize = 16;

/// The grammar of a block, over this one's alphabet.
pub(crate) fn grammar_of(pipeline: &Pipeline, index: usize) -> Option<NamedGrammar> {
    let reading = pipeline.analysis.reading(index);
    let model = reading.model_as::<GrammarModel>()?;
    let ids = reading.symbols.ids_in(&pipeline.scope.alphabet);
    let mut grammar = Grammar { symbol_count: pipeline.scope.alphabet.len(), ..Grammar::clone(&model.grammar) };
    for item in grammar.rules.iter_mut().flat_map(|rule| &mut rule.right) {
        if let Item::Terminal(symbol) = item {
            *symbol = ids[*symbol as usize];
        }
    }
    Some(NamedGrammar { grammar, nonterminals: model.nonterminals.clone() })
}

/// Refuses a block for which no grammar is known.
pub(crate) fn context_free(pipeline: &mut Pipeline) -> Result<NamedGrammar, Refusal> {
    let (analysis, index, scope) = (pipeline.analysis, pipeline.index, pipeline.scope.clone());
    let mut assembly = Assembly {
        pipeline,
        lowering: Lowering::new(analysis, &scope, pipeline.budget),
        rules: Vec::new(),
        parts: Vec::new(),
        wished: Names::default(),
        included: FxHashMap::default(),
        size: 0,
    };
    let start = match pipeline.given().expression() {
        Some(parsed) => assembly.nonterminal(&parsed.root),
        None => analysis.term_of(index, pipeline.budget).and_then(|term| assembly.of_term(&term, None)),
    };
    let (named, notes) = assembly.finish(start.map_err(|gap| pipeline.refusal(gap))?);
    Ok(pipeline.record("A nonterminal for each part", &(), named, move |writer, (), _| writer.page.list(notes.clone())))
}

/// The rules so far.
struct Assembly<'a> {
    pipeline: &'a Pipeline<'a>,
    lowering: Lowering<'a>,
    rules: Vec<Rule>,
    /// For each nonterminal, where its name comes from, and what the steps say after that name.
    parts: Vec<(Origin, Option<String>)>,
    /// The names that nonterminals have in their own blocks.
    wished: Names,
    /// The start symbol of each block whose rules are there.
    included: FxHashMap<usize, Nonterminal>,
    size: usize,
}

impl Assembly<'_> {
    fn text(&self, node: &Node) -> &str {
        node.span.of(self.pipeline.analysis.block(self.pipeline.index).text())
    }

    fn explain(&mut self, nonterminal: Nonterminal, node: Option<&Node>, how: &str) {
        let what = node.map_or("the block".into(), |node| format!("${}$", formula::text(self.text(node))));
        self.parts[nonterminal as usize].1 = Some(format!("derives the words of {what}. {how}"));
    }

    fn add(&mut self, left: Nonterminal, right: Vec<Item>) -> Result<(), Gap> {
        self.size += right.len() + RULE_OVERHEAD;
        self.rules.push(Rule { left, right });
        Ok(self.pipeline.budget.items(self.size)?)
    }

    /// A right side for the words of `node`.
    fn form(&mut self, node: &Node) -> Result<Vec<Item>, Gap> {
        let node = node.ungrouped();
        Ok(match &node.kind {
            NodeKind::Epsilon => Vec::new(),
            NodeKind::Symbol { .. } => {
                vec![Item::Terminal(self.pipeline.scope.alphabet.find(symbol_name(node)).ok_or(Gap::Broken)?)]
            }
            NodeKind::Concat(parts) => {
                parts.iter().map(|part| self.form(part)).collect::<Result<Vec<_>, _>>()?.concat()
            }
            _ => vec![Item::Nonterminal(self.nonterminal(node)?)],
        })
    }

    fn nonterminal(&mut self, node: &Node) -> Result<Nonterminal, Gap> {
        let node = node.ungrouped();
        let (parts, how): (Vec<&Node>, _) = match (&node.kind, self.lowering.operator(node)) {
            (NodeKind::Name(name), _) => {
                return self.of_block(node, self.pipeline.analysis.named(name).ok_or(Gap::Broken)?);
            }
            (_, Some(operator @ (Operator::Reverse | Operator::Hom(_)))) => return self.rewritten(node, &operator),
            (NodeKind::Union(parts), _) => (parts.iter().collect(), "A union has a rule for each operand."),
            (NodeKind::Concat(_) | NodeKind::Symbol { .. } | NodeKind::Epsilon, _) => {
                (vec![node], "Its rule has the parts side by side.")
            }
            (NodeKind::Repeat { inner, min: 0, max: Some(1) }, _) => (vec![inner], "One rule leaves the operand out."),
            (NodeKind::Repeat { inner, min: 0 | 1, max: None }, _) => {
                (vec![inner], "One rule puts the operand before a further round, and the other ends the rounds.")
            }
            _ => return self.lowering.term(node).and_then(|term| self.of_term(&term, Some(node))),
        };
        let left = self.parts.len() as Nonterminal;
        self.parts.push((Origin::Helper(left), None));
        let mut rights: Vec<Vec<Item>> = parts.into_iter().map(|part| self.form(part)).collect::<Result<_, _>>()?;
        if let NodeKind::Repeat { min, max, .. } = node.kind {
            rights.push(if min == 0 { Vec::new() } else { rights[0].clone() });
            rights[0].extend(max.is_none().then_some(Item::Nonterminal(left)));
        }
        rights.into_iter().try_for_each(|right| self.add(left, right))?;
        self.explain(left, Some(node), how);
        Ok(left)
    }

    fn of_block(&mut self, node: &Node, block: usize) -> Result<Nonterminal, Gap> {
        if let Some(&start) = self.included.get(&block) {
            return Ok(start);
        }
        let start = match grammar_of(self.pipeline, block) {
            Some(own) => {
                let start = self.include(&own.grammar, Some(&own.nonterminals))?;
                self.explain(start, Some(node), "It keeps the rules of that grammar.");
                start
            }
            None => self.lowering.term(node).and_then(|term| self.of_term(&term, Some(node)))?,
        };
        self.included.insert(block, start);
        Ok(start)
    }

    /// A reversal or a homomorphism, which changes each rule of a copy of its operand.
    fn rewritten(&mut self, node: &Node, operator: &Operator) -> Result<Nonterminal, Gap> {
        let (outside, first_rule, first_part) =
            (std::mem::take(&mut self.included), self.rules.len(), self.parts.len());
        let start = self.nonterminal(node.children().next().ok_or(Gap::Broken)?)?;
        self.included = outside;
        self.parts[first_part..].iter_mut().for_each(|(_, note)| *note = None);
        let images: Option<FxHashMap<_, _>> =
            if let Operator::Hom(images) = operator { Some(images.iter().cloned().collect()) } else { None };
        for Rule { left, right } in self.rules.split_off(first_rule) {
            let image = |item: Item| match (item, &images) {
                (Item::Terminal(symbol), Some(images)) if images.contains_key(&symbol) => {
                    images[&symbol].iter().map(|&symbol| Item::Terminal(symbol)).collect()
                }
                _ => vec![item],
            };
            let right = match images {
                Some(_) => right.into_iter().flat_map(image).collect(),
                None => right.into_iter().rev().collect(),
            };
            self.add(left, right)?;
        }
        let change =
            if images.is_some() { "each terminal replaced by its image" } else { "each right side read backwards" };
        self.explain(start, Some(node), &format!("It has the rules for the operand, with {change}."));
        Ok(start)
    }

    fn of_term(&mut self, term: &Term, node: Option<&Node>) -> Result<Nonterminal, Gap> {
        let Some(rules) = term.grammar(self.pipeline.budget)? else {
            let what = node.map_or("this block".into(), |node| cite(self.text(node)));
            let cause = match node.map(|node| &node.kind) {
                Some(NodeKind::Meet { .. } | NodeKind::Apply { .. }) => {
                    ": a complement, or an intersection without a regular side, need not be context-free"
                }
                _ => "",
            };
            return Err(Gap::NotRegular(format!("no context-free grammar is known for {what}{cause}")));
        };
        let start = self.include(&grammar::remove_useless(&rules, &mut Steps::none()), None)?;
        let how = match node.map(|node| &node.kind) {
            Some(NodeKind::Meet { .. }) if rules.linearity() == grammar::Linearity::Neither => {
                "Each nonterminal of the grammar has a copy for two states of the regular side's DFA, and that derives \
                 those of its words that lead from one to the other."
            }
            _ if rules.linearity() == grammar::Linearity::Neither => "Its rules are made with new nonterminals.",
            _ => "Its rules are read off an automaton.",
        };
        self.explain(start, node, how);
        Ok(start)
    }

    /// Copies the rules with new ids, and gives the start symbol.
    fn include(&mut self, grammar: &Grammar, names: Option<&Names>) -> Result<Nonterminal, Gap> {
        let mut ids = FxHashMap::default();
        let mut id = |assembly: &mut Self, old: Nonterminal| {
            *ids.entry(old).or_insert_with(|| {
                let wish = names.map(|names| Origin::Second(assembly.wished.intern(names.get(old))));
                assembly.parts.push((wish.unwrap_or(Origin::Helper(old)), None));
                assembly.parts.len() as Nonterminal - 1
            })
        };
        let start = id(self, grammar.start);
        for rule in &grammar.rules {
            let left = id(self, rule.left);
            let item = |&item: &Item| item.nonterminal().map_or(item, |used| Item::Nonterminal(id(self, used)));
            let right = rule.right.iter().map(item).collect();
            self.add(left, right)?;
        }
        Ok(start)
    }

    /// The grammar, and a sentence on each nonterminal that stands for a part.
    fn finish(mut self, start: Nonterminal) -> (NamedGrammar, Vec<String>) {
        if let (origin @ Origin::Helper(_), _) = &mut self.parts[start as usize] {
            *origin = Origin::Start;
        }
        // The names of the user's nonterminals are given out first.
        let mut order: Vec<usize> = (0..self.parts.len()).collect();
        order.sort_by_key(|&id| (!matches!(self.parts[id].0, Origin::Second(_)), id != start as usize));
        let origins: Vec<Origin> = order.iter().map(|&id| self.parts[id].0).collect();
        let alphabet = &self.pipeline.scope.alphabet;
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&id, place)| places[id] = place);
        let nonterminals = naming::of_origins(&origins, &Names::default(), &self.wished, alphabet).picked(&places);
        let note = |((_, note), name): (&(Origin, Option<String>), &str)| {
            Some(format!("${}$ {}", formula::text(name), note.as_ref()?))
        };
        let notes = self.parts.iter().zip(nonterminals.iter()).filter_map(note).collect();
        self.rules.sort_by_key(|rule| (rule.left != start, rule.left));
        let grammar =
            Grammar { nonterminal_count: order.len(), symbol_count: alphabet.len(), start, rules: self.rules };
        (NamedGrammar { grammar, nonterminals }, notes)
    }
}
