//! What a construction says of its states, and a table of what it has said so far.

use std::rc::Rc;

use kleene_automata::{Budget, EPSILON, State, Stop, Symbol};
use rustc_hash::FxHashMap;

/// The old states that a new one stands for, sorted. With none, it is the trap.
pub(crate) type Members = Vec<State>;

/// How surely a name was chosen to say what its state stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sureness {
    /// `q1` may be an old state, or only the second new one.
    Chance,
    /// `pq`
    Likely,
    /// `{p,q}`
    Sure,
}

/// What the name of a new state says.
pub(crate) struct Said {
    /// `None` if it can stand for no state of the construction.
    pub members: Option<Members>,
    /// What is wrong with the name.
    pub fault: Option<String>,
    pub sureness: Sureness,
}

impl Said {
    pub(crate) fn of(members: Members, sureness: Sureness) -> Self {
        Self { members: Some(members), fault: None, sureness }
    }

    pub(crate) fn wrong(fault: String, sureness: Sureness) -> Self {
        Self { members: None, fault: Some(fault), sureness }
    }
}

/// One variant of a construction. Each reason is a clause.
pub(crate) trait Rules {
    /// `subset`
    fn noun(&self) -> &'static str;

    /// `None` for a name that says nothing, such as `A`.
    fn read(&self, name: &str) -> Result<Option<Said>, Stop>;

    /// The usual name.
    fn name(&self, members: &[State]) -> String;

    fn starts(&self) -> Vec<Members>;

    fn targets(&self, members: &[State], label: Symbol) -> Vec<Members>;

    fn is_final(&self, members: &[State]) -> bool;

    fn why_starts(&self) -> String;

    fn why_targets(&self, members: &[State], label: Symbol) -> String;

    fn why_final(&self, members: &[State]) -> String;

    /// Whether one of the usual textbooks teaches this variant.
    fn is_common(&self) -> bool {
        true
    }

    /// What sets this variant apart in its transitions, and with `of_finals` in its final states too.
    fn assumption(&self, _of_finals: bool) -> Option<String> {
        None
    }

    /// Whether a cell has at most one target.
    fn is_deterministic(&self) -> bool {
        true
    }

    /// Whether it accepts nothing by its very form, so that a table may leave it out.
    fn is_optional(&self, members: &[State]) -> bool {
        members.is_empty()
    }

    fn has_one_trap(&self) -> bool {
        true
    }

    fn allows_unreachable(&self) -> bool {
        true
    }

    /// What sets the target that is written apart from the right one.
    fn contrast(&self, _right: &[State], _written: &[State]) -> Option<String> {
        None
    }
}

/// A state of the construction, by its place in a [`Table`].
pub(crate) type Ideal = u32;

pub(crate) const TRAP: Ideal = 0;

/// The construction, as far as the written states have called for it.
pub(crate) struct Table<'a> {
    pub rules: &'a dyn Rules,
    members: Vec<Rc<[State]>>,
    ids: FxHashMap<Rc<[State]>, Ideal>,
    cells: FxHashMap<(Ideal, Symbol), Rc<[Ideal]>>,
    budget: &'a Budget,
    work: usize,
    items: usize,
}

impl<'a> Table<'a> {
    pub(crate) fn new(rules: &'a dyn Rules, budget: &'a Budget) -> Self {
        let (members, ids, cells) = Default::default();
        let mut table = Self { rules, members, ids, cells, budget, work: 0, items: 0 };
        table.intern(Vec::new());
        table
    }

    pub(crate) fn intern(&mut self, members: Members) -> Ideal {
        self.work += members.len();
        if let Some(&known) = self.ids.get(&members[..]) {
            return known;
        }
        let (members, id): (Rc<[State]>, _) = (members.into(), self.members.len() as Ideal);
        self.items += members.len();
        self.members.push(members.clone());
        self.ids.insert(members, id);
        id
    }

    pub(crate) fn members(&self, ideal: Ideal) -> &[State] {
        &self.members[ideal as usize]
    }

    pub(crate) fn is_needed(&self, ideal: Ideal) -> bool {
        !self.rules.is_optional(self.members(ideal))
    }

    pub(crate) fn starts(&mut self) -> Rc<[Ideal]> {
        self.rules.starts().into_iter().map(|members| self.intern(members)).collect()
    }

    pub(crate) fn targets(&mut self, ideal: Ideal, label: Symbol) -> Result<Rc<[Ideal]>, Stop> {
        self.spend(4)?;
        if let Some(known) = self.cells.get(&(ideal, label)) {
            return Ok(known.clone());
        }
        let targets = if ideal == TRAP { Vec::new() } else { self.rules.targets(self.members(ideal), label) };
        let targets: Rc<[Ideal]> = targets.into_iter().map(|members| self.intern(members)).collect();
        self.work += self.members(ideal).len();
        if label != EPSILON || !targets.is_empty() {
            self.items += 4 + targets.len();
            self.cells.insert((ideal, label), targets.clone());
        }
        self.budget.items(self.items).map(|()| targets)
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.work = self.work.saturating_add(steps);
        self.budget.work(self.work)
    }
}

/// `` `r` is missing and `s` does not belong ``, from how many there are of each, and their list.
pub(crate) fn amiss(missing: (usize, String), extra: (usize, String)) -> String {
    let clause = |(count, list): (usize, String), one: &str, many: &str| {
        (count > 0).then(|| format!("{list} {}", if count == 1 { one } else { many }))
    };
    let clauses = [clause(missing, "is missing", "are missing"), clause(extra, "does not belong", "do not belong")];
    clauses.into_iter().flatten().collect::<Vec<_>>().join(" and ")
}
