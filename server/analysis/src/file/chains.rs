//! A chain of definitions, such as `R2 = R1 a`, `R3 = R2 a` and so on. An automaton for each link would be quadratic.

use kleene_automata::Budget;
use kleene_automata::fa::Expr;
use kleene_syntax::expression::{Node, NodeKind};
use rustc_hash::FxHashMap;

use crate::file::analysis::Analysis;
use crate::semantics::language::{Gap, Language};
use crate::semantics::lower::{Blocks, Lowering};

/// In a shorter chain each link is worth keeping, since an editor will ask for it.
const LONG: usize = 64;
/// How deep one link may nest, and how deep all that is put into it. Together that is within the limit of a regex.
const MOST_DEPTH: [usize; 2] = [50, 900];

/// The links that are put into the one block that names them, and get no automaton of their own.
pub(crate) struct Chain<'a> {
    analysis: &'a Analysis,
    /// For each block, the one that names it, unless it is named more than once.
    users: FxHashMap<usize, Option<usize>>,
    /// The links that wait for their user, each with its depth.
    waiting: FxHashMap<usize, (Expr, usize)>,
}

impl<'a> Chain<'a> {
    /// `blocks` are all that will be worked out, each after those that it names.
    pub(crate) fn new(analysis: &'a Analysis, blocks: &[usize]) -> Self {
        let mut users = FxHashMap::default();
        for &user in blocks.iter().filter(|_| blocks.len() >= LONG) {
            for named in analysis.dependencies(user) {
                users.entry(named).and_modify(|sole| *sole = None).or_insert(Some(user));
            }
        }
        Self { analysis, users, waiting: FxHashMap::default() }
    }

    /// The language of the block, or `None` if it waits. Of any block but a link, `otherwise` gives it.
    pub(crate) fn language(
        &mut self,
        index: usize,
        budget: &Budget,
        otherwise: impl FnOnce() -> Result<Language, Gap>,
    ) -> Result<Option<Language>, Gap> {
        let analysis = self.analysis;
        let link = (!self.users.is_empty()).then(|| self.link(index).zip(analysis.scope(index))).flatten();
        let Some(((root, own_depth), scope)) = link else { return otherwise().map(Some) };
        let (mut lowering, mut depth) = (Lowering::new(analysis, &scope, budget), own_depth);
        for named in analysis.dependencies(index) {
            if let Some((expr, below)) = self.waiting.remove(&named) {
                depth = depth.max(own_depth + below);
                lowering.given.insert(named, expr);
            }
        }
        let expr = lowering.expr(root)?;
        let takes_it = |&user: &usize| self.link(user).is_some() && analysis.scope(user).as_ref() == Some(&scope);
        if depth <= MOST_DEPTH[1] && self.users.get(&index).copied().flatten().filter(takes_it).is_some() {
            self.waiting.insert(index, (expr, depth));
            return Ok(None);
        }
        Ok(Some(Language::unnamed(lowering.compile(&expr)?, &scope)))
    }

    /// The expression of a regular block and its depth, if it is lowered in one piece.
    fn link(&self, index: usize) -> Option<(&'a Node, usize)> {
        let root = &self.analysis.sole_expression(index).filter(|_| self.analysis.is_regular(index))?.0.root;
        let (mut level, mut depth) = (vec![root], 0);
        while !level.is_empty() && !level.iter().any(|node| matches!(node.kind, NodeKind::Set(_) | NodeKind::Pair(..)))
        {
            level = level.into_iter().flat_map(Node::children).collect();
            depth += usize::from(!level.is_empty());
        }
        (level.is_empty() && depth <= MOST_DEPTH[0]).then_some((root, depth))
    }
}
