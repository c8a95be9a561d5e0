//! Each search beside one that tries every edit and every pair of them.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::fa::tests::model::{automaton, first_word, for_seeds, random_dfa, random_nfa, same_language, starts};
use crate::fa::{self, Expr};
use crate::grammar::{self, Grammar, Item, Linearity, Rule};
use crate::{Automaton, Budget, Builder, Cancel, EPSILON, Steps, Stop};

const SYMBOLS: [u32; 2] = [0, 1];

fn found<E>(key: &Automaton, relation: Relation, work: impl FnOnce(Search) -> Result<Outcome<E>, Stop>) -> Vec<E> {
    let budget = Budget::default();
    let goal = RegularGoal::new(key, relation, &budget).unwrap();
    let outcome = work(Search::new(&goal, &SYMBOLS, usize::MAX, &budget)).unwrap();
    assert!(outcome.is_complete);
    outcome.repair.map_or(Vec::new(), |repair| repair.edits)
}

/// How many steps lead from `start` to something right: 1 or 2, and 0 for none or more.
fn distance<T>(start: &T, next: impl Fn(&T) -> Vec<T>, is_right: impl Fn(&T) -> bool) -> usize {
    let near = next(start);
    match () {
        () if is_right(start) => 0,
        () if near.iter().any(&is_right) => 1,
        () => 2 * usize::from(near.iter().any(|first| next(first).iter().any(&is_right))),
    }
}

#[derive(Clone)]
struct Plain {
    count: u32,
    starts: BTreeSet<u32>,
    finals: BTreeSet<u32>,
    edges: BTreeSet<(u32, u32, u32)>,
}

impl Plain {
    fn of(automaton: &Automaton) -> Self {
        let edges = automaton.states().flat_map(|p| automaton.edges(p).iter().map(move |e| (p, e.label, e.target)));
        let (starts, finals) = (automaton.starts().iter().copied().collect(), automaton.finals().collect());
        Self { count: automaton.state_count() as u32, starts, finals, edges: edges.collect() }
    }

    fn built(&self) -> Automaton {
        let mut builder = Builder::with_states(self.count as usize);
        self.starts.iter().for_each(|&state| builder.set_start(state));
        self.finals.iter().for_each(|&state| builder.set_final(state));
        self.edges.iter().for_each(|&(p, label, q)| builder.add(p, label, q));
        builder.build(2)
    }

    fn with(&self, edit: AutomatonEdit) -> Self {
        let mut new = self.clone();
        match edit {
            AutomatonEdit::Flip(state) => _ = new.finals.remove(&state) || new.finals.insert(state),
            AutomatonEdit::Start(old, state) => assert!(new.starts.remove(&old) | new.starts.insert(state)),
            AutomatonEdit::Transition { source, label, old, new: target } => {
                old.into_iter().for_each(|old| assert!(new.edges.remove(&(source, label, old))));
                new.edges.extend(target.map(|target| (source, label, target)));
            }
        }
        new
    }

    fn neighbours(&self, may_choose: bool) -> Vec<Self> {
        let mut edits = Vec::new();
        for p in 0..self.count {
            edits.push(AutomatonEdit::Flip(p));
            edits.extend(self.starts.iter().filter(|_| !self.starts.contains(&p)).map(|&s| AutomatonEdit::Start(s, p)));
            for (label, q) in [0, 1, EPSILON].into_iter().flat_map(|label| (0..self.count).map(move |q| (label, q))) {
                let edit = |old, new| AutomatonEdit::Transition { source: p, label, old, new };
                if self.edges.contains(&(p, label, q)) {
                    edits.extend((0..self.count).map(Some).chain([None]).map(|new| edit(Some(q), new)));
                } else {
                    edits.push(edit(None, Some(q)));
                }
            }
        }
        let all = edits.into_iter().map(|edit| self.with(edit));
        all.filter(|new| may_choose || new.built().is_deterministic()).collect()
    }
}

fn slipped<T: Clone>(rng: &mut Rng, right: &T, next: impl Fn(&T) -> Vec<T>) -> T {
    (0..rng.usize(1..=4)).fold(right.clone(), |last, _| rng.choice(next(&last)).unwrap_or(last))
}

fn against_every_edit(seeds: u64, may_choose: bool, random: impl Fn(&mut Rng) -> Automaton) {
    let sizes = std::cell::RefCell::new([0; 3]);
    for_seeds(seeds, |rng| {
        let (key, next) = (random(rng), |plain: &Plain| plain.neighbours(may_choose));
        let wrong = if rng.bool() { Plain::of(&random(rng)) } else { slipped(rng, &Plain::of(&key), next) };
        let is_right = |plain: &Plain| same_language(&plain.built(), &key);
        let edits =
            found(&key, Relation::Equal, |search| in_automaton(&wrong.built(), may_choose, search, &mut |_| Ok(true)));
        assert_eq!(edits.len(), distance(&wrong, next, is_right));
        let result = edits.iter().fold(wrong, |plain, &edit| plain.with(edit));
        assert!(edits.is_empty() || (is_right(&result) && (may_choose || result.built().is_deterministic())));
        sizes.borrow_mut()[edits.len()] += 1;
    });
    assert!(sizes.borrow().iter().all(|&count| count >= 5), "{sizes:?}");
}

#[test]
fn a_dfa_has_a_repair_just_if_trying_all_edits_finds_one() {
    against_every_edit(150, false, |rng| random_dfa(rng, 4, 2));
}

#[test]
fn so_has_an_nfa() {
    against_every_edit(120, true, |rng| random_nfa(rng, 3, 2));
}

#[test]
fn the_repair_of_an_inclusion_makes_it_hold() {
    let count = std::cell::Cell::new(0);
    for_seeds(200, |rng| {
        let (key, wrong) = (random_dfa(rng, 4, 2), random_dfa(rng, 4, 2));
        let relation = if rng.bool() { Relation::Within } else { Relation::Holds };
        let edits = found(&key, relation, |search| in_automaton(&wrong, false, search, &mut |_| Ok(true)));
        let result = edits.iter().fold(Plain::of(&wrong), |plain, &edit| plain.with(edit)).built();
        let breaks = |own: bool, keys: bool| if relation == Relation::Within { own && !keys } else { keys && !own };
        assert!(edits.is_empty() || first_word((&result, starts(&result)), (&key, starts(&key)), breaks).is_none());
        count.set(count.get() + usize::from(!edits.is_empty()));
    });
    assert!(count.get() > 30);
}

#[test]
fn two_slips_in_twelve_states_are_found_in_few_steps() {
    for_seeds(20, |rng| {
        let edges = (0..12).flat_map(|p| (0..3).map(move |label| (p, label)));
        let edges: Vec<_> = edges.map(|(p, on)| (p, on, if on == 0 { (p + 1) % 12 } else { rng.u32(..12) })).collect();
        let mut builders = [(); 2].map(|()| Builder::with_states(12));
        let slips = [rng.usize(..36), rng.usize(..36)];
        for (is_wrong, builder) in [false, true].into_iter().zip(&mut builders) {
            builder.set_start(0);
            builder.set_final(11);
            for (at, &(p, label, q)) in edges.iter().enumerate() {
                builder.add(p, label, if is_wrong && slips.contains(&at) { (q + 5) % 12 } else { q });
            }
        }
        let ([key, wrong], budget) = (builders.map(|builder| builder.build(3)), Budget::default());
        let goal = RegularGoal::new(&key, Relation::Equal, &budget).unwrap();
        let outcome =
            in_automaton(&wrong, false, Search::new(&goal, &[0, 1, 2], 5_000_000, &budget), &mut |_| Ok(true));
        assert!(outcome.is_ok_and(|outcome| outcome.is_complete && outcome.repair.is_some()));
    });
}

#[test]
fn a_search_ends_with_its_steps_and_fails_when_cancelled() {
    let (key, wrong) = (automaton(2, &[0], &[1], &[(0, 'a', 1)]), automaton(2, &[0], &[1], &[(0, 'b', 1)]));
    let (cancel, goal) = (Cancel::default(), RegularGoal::new(&key, Relation::Equal, &Budget::default()).unwrap());
    let budget = Budget::new(1000, cancel.clone());
    let run = |steps| in_automaton(&wrong, false, Search::new(&goal, &SYMBOLS, steps, &budget), &mut |_| Ok(true));
    assert_eq!(run(10), Ok(Outcome { repair: None, is_complete: false }));
    assert_eq!(run(1 << 20).unwrap().repair.unwrap().words, [[0], [1]]);
    cancel.cancel();
    assert_eq!(run(1 << 20), Err(Stop::Cancelled));
}

fn random_part(rng: &mut Rng, pattern: &mut Pattern, depth: usize) -> usize {
    let part = match rng.u8(..if depth == 0 { 6 } else { 20 }) {
        0..4 => Part::Symbol(rng.u32(..2)),
        4 => [Part::Epsilon, Part::OneOf(SYMBOLS.into())][rng.usize(..2)].clone(),
        5 => Part::Fixed(Arc::new(random_dfa(rng, 2, 2))),
        6..12 => Part::Concat((0..rng.usize(2..=3)).map(|_| random_part(rng, pattern, depth - 1)).collect()),
        12..15 => Part::Union((0..2).map(|_| random_part(rng, pattern, depth - 1)).collect()),
        _ => {
            let (min, max) = [(0, None), (0, None), (1, None), (0, Some(1)), (2, Some(3))][rng.usize(..5)];
            Part::Repeat(random_part(rng, pattern, depth - 1), min, max)
        }
    };
    pattern.push(part)
}

#[test]
fn a_regex_has_a_repair_no_larger_than_its_slips_and_none_of_one_edit_is_missed() {
    let (budget, sizes) = (Budget::default(), std::cell::RefCell::new([0; 3]));
    for_seeds(80, |rng| {
        let mut pattern = Pattern::default();
        let root = random_part(rng, &mut pattern, 2);
        let compiled = |edits: &[PatternEdit]| {
            let expr: Expr = pattern.expr(root, edits, edits.len(), &SYMBOLS);
            fa::compile(&expr, 2, &SYMBOLS, &budget).unwrap()
        };
        let changes = expression::changes(&pattern, &SYMBOLS, &[]).into_iter().enumerate();
        let all: Vec<_> = changes.flat_map(|(part, own)| own.into_iter().map(move |change| (part, change))).collect();
        let mut slips: Vec<_> = (0..2).map(|_| rng.choice(&all).unwrap().clone()).collect();
        let is_dropped = matches!(slips[0].1, Change::DropFactor | Change::DropAlternative);
        slips.truncate(if slips[0].0 == slips[1].0 && (is_dropped || !slips[1].1.wraps()) { 1 } else { 2 });
        let key = fa::minimal_dfa(&compiled(&slips), &budget).unwrap();
        let is_right = |edits: &[PatternEdit]| fa::difference(&compiled(edits), &key, &budget) == Ok(None);
        let edits = found(&key, Relation::Equal, |search| in_pattern(&pattern, 2, search, &mut |_| Ok(true)));
        assert!(same_language(&compiled(&edits), &key) && edits.len() <= slips.len());
        assert!(edits.len() < 2 || !all.iter().any(|edit| is_right(std::slice::from_ref(edit))));
        sizes.borrow_mut()[edits.len()] += 1;
    });
    assert!(sizes.borrow()[1..].iter().all(|&count| count >= 10), "{sizes:?}");
}

fn grammar_neighbours(grammar: &Grammar) -> Vec<Grammar> {
    let mut all = Vec::new();
    let mut add = |change: &dyn Fn(&mut Vec<Rule>)| {
        all.push(grammar.clone());
        change(&mut all.last_mut().unwrap().rules);
    };
    for (index, rule) in grammar.rules.iter().enumerate() {
        add(&|rules| _ = rules.remove(index));
        for item in (0..2).flat_map(|id| [Item::Terminal(id), Item::Nonterminal(id)]) {
            (0..rule.right.len()).for_each(|at| add(&|rules| rules[index].right[at] = item));
        }
    }
    for (left, right) in (0..2).flat_map(|left| [&[][..], &[0], &[1]].map(|right| (left, right))) {
        add(&|rules| rules.push(Rule { left, right: right.iter().map(|&symbol| Item::Terminal(symbol)).collect() }));
    }
    all
}

#[test]
fn a_grammar_has_a_repair_just_if_trying_all_edits_finds_one() {
    let sizes = std::cell::RefCell::new([0; 3]);
    let language = |rules: &Grammar| Some(grammar::to_automaton(rules, 0, &mut Steps::none())?.automaton);
    let random = |rng: &mut Rng| {
        let mut rule = |_| {
            let terminal = (rng.u8(..5) > 0).then(|| Item::Terminal(rng.u32(..2)));
            let rest = (rng.u8(..3) > 0).then(|| Item::Nonterminal(rng.u32(..2)));
            Rule { left: rng.u32(..2), right: terminal.into_iter().chain(rest).collect() }
        };
        Grammar { nonterminal_count: 2, symbol_count: 2, start: 0, rules: (0..5).map(&mut rule).collect() }
    };
    for_seeds(80, |rng| {
        let (key, wrong) = (language(&random(rng)).unwrap(), random(rng));
        let key = fa::minimal_dfa(&key, &Budget::default()).unwrap();
        let is_right = |rules: &Grammar| language(rules).is_some_and(|own| same_language(&own, &key));
        let fits = |rules: &Grammar| rules.linearity() != Linearity::Neither;
        let edits = found(&key, Relation::Equal, |search| in_grammar(&wrong, &fits, search, &mut |_| Ok(true)));
        // One more change of a new alternative would make it a nonterminal, which is no edit.
        let is_chain = |rule: &Rule| matches!(rule.right[..], [Item::Nonterminal(_)]);
        let is_allowed = |rules: &Grammar| !rules.rules.get(wrong.rules.len()).is_some_and(is_chain);
        assert_eq!(edits.len(), distance(&wrong, grammar_neighbours, |rules| is_allowed(rules) && is_right(rules)));
        sizes.borrow_mut()[edits.len()] += 1;
    });
    assert!(sizes.borrow().iter().all(|&count| count >= 5), "{sizes:?}");
}
