//! From the tree of an expression to the mathematics.

use std::sync::Arc;

use kleene_automata::fa::{self, Expr};
use kleene_automata::general::Term;
use kleene_automata::regex::{self, Effort, Regex};
use kleene_automata::{Automaton, Budget, Steps, Stop, Symbol};
use kleene_syntax::expression::set::SetBuilder;
use kleene_syntax::expression::{Function, Node, NodeKind, Pairing, Parsed};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::reading::expression::{names_in, symbol_name};
use crate::semantics::language::{Gap, Language};

/// What an expression needs to know of the blocks that it names. Each is known by its place in the file.
pub(crate) trait Blocks {
    fn named(&self, name: &str) -> Option<usize>;
    fn scope(&self, index: usize) -> Option<Arc<Scope>>;
    fn language_of(&self, index: usize, budget: &Budget) -> Result<Language, Gap>;
    /// False also for an expression that names a block which is not.
    fn is_regular(&self, index: usize) -> bool;
    /// Its language, regular or not, over its own alphabet.
    fn term_of(&self, index: usize, budget: &Budget) -> Result<Term, Gap>;
    /// That of a Turing machine that declares no alphabet, over this one, which has the machine's symbols.
    fn open_term(&self, index: usize, alphabet: &Names, budget: &Budget) -> Result<Option<Term>, Stop>;
    /// The tree and the text of a block that is one expression.
    fn sole_expression(&self, index: usize) -> Option<(&Parsed, &str)>;
    /// `root` and the blocks that it names, each after those that it names, up to those that are done.
    fn needed_first(&self, root: usize, is_done: &dyn Fn(usize) -> bool) -> Vec<usize>;
}

/// Lowers any number of expressions, or parts of them, in one scope.
pub(crate) struct Lowering<'a> {
    pub blocks: &'a dyn Blocks,
    pub scope: &'a Scope,
    pub budget: &'a Budget,
    /// What stands for a block at the one place that names it.
    pub given: FxHashMap<usize, Expr>,
    automata: FxHashMap<Box<str>, Arc<Automaton>>,
    /// For each named block that was looked at, its regex if it is a plain one.
    regexes: FxHashMap<usize, Option<Regex>>,
    /// The members of all classes so far, and the size of the automata that were built for parts.
    items: usize,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(blocks: &'a dyn Blocks, scope: &'a Scope, budget: &'a Budget) -> Self {
        let (given, automata, regexes) = Default::default();
        Self { blocks, scope, budget, given, automata, regexes, items: 0 }
    }

    /// An ε-NFA over the scope's alphabet.
    pub(crate) fn automaton(&mut self, node: &Node) -> Result<Automaton, Gap> {
        let expr = self.expr(node)?;
        Ok(self.compile(&expr)?)
    }

    pub(crate) fn compile(&self, expr: &Expr) -> Result<Automaton, Stop> {
        fa::compile(expr, self.scope.alphabet.len(), &self.scope.universe(), self.budget)
    }

    /// The symbols that a leaf stands for, where `Σ` is that of `scope`.
    fn symbols(&mut self, leaf: &Node, scope: &Scope) -> Result<Vec<Symbol>, Stop> {
        let find = |name: &str| self.scope.alphabet.find(name);
        let universe = scope.alphabet.iter().take(scope.universe_size);
        let mut symbols: Vec<Symbol> = match &leaf.kind {
            NodeKind::Any => universe.filter_map(find).collect(),
            NodeKind::Class(class) => {
                let listed: FxHashSet<String> = class.chars().map(String::from).collect();
                universe.filter(|&name| listed.contains(name) != class.is_negated).filter_map(find).collect()
            }
            _ => return Ok(find(symbol_name(leaf)).into_iter().collect()),
        };
        symbols.sort_unstable();
        self.items += scope.universe_size;
        self.budget.items(self.items).map(|()| symbols)
    }

    pub(crate) fn expr(&mut self, node: &Node) -> Result<Expr, Gap> {
        Ok(match &node.kind {
            NodeKind::Empty => Expr::Empty,
            NodeKind::Epsilon => Expr::Epsilon,
            NodeKind::Symbol { .. } | NodeKind::Any | NodeKind::Class(_) => {
                Expr::OneOf(self.symbols(node, self.scope)?)
            }
            NodeKind::Name(name) => self.block(name)?,
            NodeKind::Unknown(_) => return Err(Gap::Broken),
            NodeKind::Group(inner) => self.expr(inner)?,
            NodeKind::Concat(parts) => Expr::Concat(self.all(parts)?),
            NodeKind::Union(parts) => Expr::Union(self.all(parts)?),
            NodeKind::Meet { kept, removed } => match (intersection(self.all(kept)?), self.all(removed)?) {
                (kept, removed) if removed.is_empty() => kept,
                (kept, removed) => Expr::Difference(Box::new(kept), Box::new(Expr::Union(removed))),
            },
            NodeKind::Repeat { inner, .. } | NodeKind::Apply { inner, .. } | NodeKind::Hom { inner, .. } => {
                let inner = self.expr(inner)?;
                self.applied(node, inner)
            }
            NodeKind::Pair(pairing, operands) => self.pair(*pairing, operands)?,
            NodeKind::Set(builder) => self.set(builder)?,
            _ => return Err(Gap::Broken),
        })
    }

    // These are not inlined, so that the frame of `expr`, which deep expressions stack up, stays small.
    #[inline(never)]
    fn pair(&mut self, pairing: Pairing, operands: &[Node; 2]) -> Result<Expr, Gap> {
        let (left, right) = (self.automaton(&operands[0])?, self.automaton(&operands[1])?);
        let made = self.paired(pairing, [&left, &right])?;
        [&left, &right, &made].into_iter().try_for_each(|automaton| self.keep(automaton))?;
        Ok(Expr::Automaton(Arc::new(made)))
    }

    #[inline(never)]
    fn block(&mut self, name: &str) -> Result<Expr, Gap> {
        let given = self.blocks.named(name).and_then(|block| self.given.remove(&block));
        given.map_or_else(|| self.named(name).map(Expr::Automaton), Ok)
    }

    #[inline(never)]
    fn set(&mut self, builder: &SetBuilder) -> Result<Expr, Gap> {
        let made = self.set_automaton(builder)?;
        self.keep(&made)?;
        Ok(Expr::Automaton(Arc::new(made)))
    }

    /// Counts an automaton that was built for a part, so that many parts cannot each spend the whole budget.
    pub(crate) fn keep(&mut self, automaton: &Automaton) -> Result<(), Stop> {
        self.items = self.items.saturating_add(automaton.state_count() + automaton.transition_count());
        self.budget.items(self.items)
    }

    /// The operation of `node`, which has one operand, on `inner`.
    pub(crate) fn applied(&self, node: &Node, inner: Expr) -> Expr {
        let inner = Box::new(inner);
        let symbol = |node: &Node| self.scope.alphabet.find(symbol_name(node));
        match node.kind {
            NodeKind::Repeat { min, max, .. } => Expr::Repeat { inner, min, max },
            NodeKind::Hom { ref images, .. } => {
                let images = images
                    .iter()
                    .filter_map(|(from, image)| Some((symbol(from)?, image.iter().filter_map(symbol).collect())));
                Expr::Hom(inner, images.collect())
            }
            NodeKind::Apply { function, distance, .. } => match function {
                Function::Complement => Expr::Complement(inner),
                Function::Reverse => Expr::Reverse(inner),
                Function::Ending => Expr::Ending(inner),
                Function::Containing => Expr::Containing(inner),
                Function::Subsequence => Expr::Subsequence(inner),
                Function::Prefixes => Expr::Prefixes(inner),
                Function::Suffixes => Expr::Suffixes(inner),
                Function::Substrings => Expr::Substrings(inner),
                Function::Hamming => Expr::Hamming(inner, distance),
                Function::Levenshtein => Expr::Levenshtein(inner, distance),
                Function::Intersection | Function::Difference | Function::Hom => {
                    unreachable!("these have nodes of their own")
                }
            },
            _ => *inner,
        }
    }

    fn all(&mut self, parts: &[Node]) -> Result<Vec<Expr>, Gap> {
        parts.iter().map(|part| self.expr(part)).collect()
    }

    fn named(&mut self, name: &str) -> Result<Arc<Automaton>, Gap> {
        if !self.automata.contains_key(name) {
            let language = self.blocks.language_of(self.blocks.named(name).ok_or(Gap::Broken)?, self.budget)?;
            self.automata.insert(name.into(), Arc::new(language.over(&self.scope.alphabet).into_owned()));
        }
        Ok(self.automata[name].clone())
    }

    /// The expression as it is written, with named regexes put in. `None` if it needs more than union,
    /// concatenation, repetition and reversal, or names a block of another kind.
    pub(crate) fn plain(&mut self, node: &Node) -> Result<Option<Regex>, Stop> {
        let blocks = self.blocks;
        for root in names_in(node).filter_map(|(name, _)| blocks.named(name)) {
            for index in blocks.needed_first(root, &|index| self.regexes.contains_key(&index)) {
                let regex = match (blocks.sole_expression(index), blocks.scope(index)) {
                    (Some((parsed, _)), Some(scope)) => self.plain_in(&parsed.root, &scope)?,
                    _ => None,
                };
                self.regexes.insert(index, regex);
            }
        }
        self.plain_in(node, self.scope)
    }

    fn plain_in(&mut self, node: &Node, scope: &Scope) -> Result<Option<Regex>, Stop> {
        let mut parts = Vec::new();
        for child in node.children() {
            let Some(part) = self.plain_in(child, scope)? else { return Ok(None) };
            parts.push(part);
        }
        let count = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
        Ok(Some(match node.kind {
            NodeKind::Empty => Regex::empty(),
            NodeKind::Epsilon => Regex::epsilon(),
            NodeKind::Symbol { .. } | NodeKind::Any | NodeKind::Class(_) => {
                Regex::union(self.symbols(node, scope)?.into_iter().map(Regex::symbol).collect())
            }
            NodeKind::Name(ref name) => {
                return Ok(self.blocks.named(name).and_then(|index| self.regexes.get(&index)?.clone()));
            }
            NodeKind::Group(_) | NodeKind::Concat(_) => Regex::concat(parts),
            NodeKind::Union(_) => Regex::union(parts),
            NodeKind::Repeat { min: 0, max: None, .. } => Regex::star(parts.remove(0)),
            NodeKind::Repeat { min: 1, max: None, .. } => Regex::plus(parts.remove(0)),
            NodeKind::Repeat { min, max, .. } => parts[0].repeat(count(min), max.map(count), self.budget)?,
            NodeKind::Apply { function: Function::Reverse, .. } => parts[0].reversed(),
            _ => return Ok(None),
        }))
    }

    /// The expression as it is written if it is plain, and otherwise a plain one for its language.
    pub(crate) fn regex(&mut self, node: &Node) -> Result<Regex, Gap> {
        match self.plain(node)? {
            Some(regex) => Ok(regex),
            None => Ok(regex::shortest(&self.automaton(node)?, Effort::Quick, self.budget, &mut Steps::none())?),
        }
    }
}

/// A balanced tree, since the operands may be more than the stack has room for.
fn intersection(mut operands: Vec<Expr>) -> Expr {
    if operands.len() < 2 {
        return operands.pop().unwrap_or(Expr::Empty);
    }
    let right = operands.split_off(operands.len() / 2);
    Expr::Intersection(Box::new(intersection(operands)), Box::new(intersection(right)))
}
