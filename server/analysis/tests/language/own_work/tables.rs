//! Subsets, ε-removal, minimization and products.

use std::cell::Cell;

use fastrand::Rng;
use kleene_analysis::{Diagnostic, Recipe};
use kleene_automata::Budget;

use super::models::{self, Automaton, Construction, SECOND, Set};
use super::sheet::{Place, Sheet};
use super::{assert_found, assert_holds, is_found_in_place, slips, with_place};
use crate::support::{analyse, for_seeds};

const NAMES: [[&str; 6]; 3] =
    [["p", "q", "r", "s", "t", "u"], ["0", "1", "2", "3", "4", "5"], ["q0", "q1", "q2", "q3", "q4", "q5"]];

/// The check stands in another block than the work, above or below it.
fn file(random: &mut Rng, sources: &str, work: &str, claim: &str) -> String {
    match random.bool() {
        true => format!("{sources}check W is built from {claim}\nnfa W\n{work}"),
        false => format!("nfa W\n{work}{sources}check W is built from {claim}\n"),
    }
}

/// `style` is what stands before, between and after the members.
fn set_name(set: &Set, states: &[&str], style: [&str; 3]) -> String {
    let members: Vec<&str> = set.iter().map(|&state| states[state]).collect();
    if set.is_empty() { "∅".into() } else { format!("{}{}{}", style[0], members.join(style[1]), style[2]) }
}

const SET_STYLES: [[&str; 3]; 3] = [["{", ",", "}"], ["[", ", ", "]"], ["", "", ""]];

struct Exercise<'a> {
    sources: String,
    claim: &'a str,
    /// Every right way to do it.
    variants: &'a [Construction],
}

impl Exercise<'_> {
    /// The right sheet passes, and each slip is found where it is.
    fn try_named(&self, random: &mut Rng, right: &Sheet, name: impl Fn(&Set) -> String) {
        let names: Vec<String> = right.states.iter().map(name).collect();
        let is_table = random.bool() || !right.fits_a_list();
        assert_holds(&file(random, &self.sources, &right.text(&names, is_table), self.claim));
        for _ in 0..4 {
            let Some(sheet) = right.with_slip(random, is_table) else { continue };
            let marked = file(random, &self.sources, &sheet.text(&names, is_table), self.claim);
            if sheet.slip_is_commonly_right(self.variants) {
                let (text, place) = with_place(&marked);
                // In a table, the start and the final mark of a row share their place.
                let is_blamed = |found: &Diagnostic| {
                    let is_of_finals = found.message.contains(" be final: ");
                    let is_within = place.start <= found.span.start && found.span.end <= place.end;
                    is_within && is_of_finals == matches!(sheet.slip, Some(Place::Final(_)))
                };
                assert!(
                    !slips(&text).iter().any(|found| is_blamed(found) && !found.message.contains("belongs here")),
                    "in:\n{marked}"
                );
                continue;
            }
            // One slip from one variant may be as near to another, or be that.
            let is_near = |other: &&Construction| right.distance(other) > 0 && sheet.distance(other) < 2;
            match self.variants.iter().filter(is_near).map(|other| sheet.distance(other)).min() {
                None => assert_found(&marked),
                Some(_) if sheet.has_dropped_row() => {}
                Some(distance) => assert_eq!(slips(&with_place(&marked).0).len(), distance, "in:\n{marked}"),
            }
        }
    }

    /// With names that say nothing, two places may explain a slip equally well. It counts how often the planted one is chosen.
    fn try_lettered(&self, random: &mut Rng, right: &Sheet, tally: &[Cell<usize>; 2]) {
        let mut names: Vec<String> = (0..right.states.len()).map(|id| format!("S{id}x")).collect();
        random.shuffle(&mut names);
        let is_table = random.bool() || !right.fits_a_list();
        assert_holds(&file(random, &self.sources, &right.text(&names, is_table), self.claim));
        // A slip may only swap the names of two states that are alike.
        let is_seen = |sheet: &Sheet| !sheet.has_dropped_row() && sheet.shape() != right.shape();
        for _ in 0..2 {
            let Some(sheet) = right.with_slip(random, is_table).filter(|sheet| is_seen(sheet)) else {
                continue;
            };
            let marked = file(random, &self.sources, &sheet.text(&names, is_table), self.claim);
            let count = &tally[usize::from(is_found_in_place(&marked))];
            count.set(count.get() + 1);
        }
    }
}

fn assert_mostly_in_place([elsewhere, in_place]: [Cell<usize>; 2]) {
    assert!(in_place.get() > 9 * elsewhere.get(), "{in_place:?} in place, {elsewhere:?} elsewhere");
}

#[test]
fn a_slip_in_a_subset_table_is_found_on_its_cell() {
    let tally = Default::default();
    for_seeds(50, |random| {
        let (mut nfa, states) = (Automaton::nfa(random), random.choice(NAMES).unwrap());
        let variants = models::subsets(&nfa);
        let exercise = Exercise { sources: nfa.text("N", &states), claim: "N by subsets", variants: &variants };
        for variant in &variants {
            let unreachable = vec![nfa.closure(&[random.usize(..nfa.count)].into())];
            let (right, style) = (Sheet::of(variant, unreachable, random.bool()), random.choice(SET_STYLES).unwrap());
            // Single states without brackets might as well be new names.
            let style = if right.states.iter().any(|set| set.len() > 1) { style } else { SET_STYLES[0] };
            exercise.try_named(random, &right, |set| set_name(set, &states, style));
        }
        nfa.edges.retain(|edge| edge.1 < 2);
        let right = Sheet::of(&models::subsets(&nfa)[0], Vec::new(), random.bool());
        Exercise { sources: nfa.text("N", &states), ..exercise }.try_lettered(random, &right, &tally);
    });
    assert_mostly_in_place(tally);
}

#[test]
fn each_textbooks_removal_of_epsilon_passes_and_a_slip_in_it_is_found() {
    for_seeds(20, |random| {
        let (nfa, states) = (Automaton::nfa(random), random.choice(NAMES).unwrap());
        let variants = models::removals(&nfa);
        let exercise = Exercise { sources: nfa.text("N", &states), claim: "N by epsilon-removal", variants: &variants };
        for variant in &variants {
            let all = (0..nfa.count).filter(|_| random.bool()).map(|state| [state].into()).collect();
            exercise.try_named(random, &Sheet::of(variant, all, false), |set| set_name(set, &states, SET_STYLES[2]));
        }
    });
}

#[test]
fn a_slip_in_a_minimal_dfa_is_found_on_its_cell() {
    let tally = Default::default();
    for_seeds(100, |random| {
        let (dfa, states) = (Automaton::dfa(random, 6), random.choice(NAMES).unwrap());
        let classes = models::classes(&dfa);
        let exercise = Exercise { sources: dfa.text("D", &states), claim: "D by minimization", variants: &[] };
        let right = Sheet::of(&classes, Vec::new(), random.bool());
        if right.states.iter().all(Set::is_empty) {
            return;
        }
        let style = random.choice(SET_STYLES).filter(|_| right.states.iter().any(|set| set.len() > 1));
        exercise.try_named(random, &right, |set| set_name(set, &states, style.unwrap_or(SET_STYLES[0])));
        exercise.try_lettered(random, &right, &tally);
        let by_member: Vec<String> =
            right.states.iter().map(|set| set.last().map_or("trap", |&id| states[id]).into()).collect();
        assert_holds(&file(random, &exercise.sources, &right.text(&by_member, true), exercise.claim));
    });
    assert_mostly_in_place(tally);
}

#[test]
fn a_slip_in_a_product_is_found_on_its_cell() {
    type Operation = fn(bool, bool) -> bool;
    let operations: [(&str, Operation); 3] = [
        ("A, B by intersection", |a, b| a && b),
        ("A, B by union", |a, b| a || b),
        ("A, B by difference", |a, b| a && !b),
    ];
    let tally = Default::default();
    for_seeds(100, |random| {
        let [(left, lefts), (right, rights)] = [0, 2].map(|names| (Automaton::dfa(random, 3), NAMES[names]));
        let (claim, operation) = random.choice(operations).unwrap();
        let exercise = Exercise { sources: left.text("A", &lefts) + &right.text("B", &rights), claim, variants: &[] };
        let sheet = Sheet::of(&models::pairs(&left, &right, operation), Vec::new(), false);
        let is_stuck = sheet.states.iter().any(|pair| pair.len() < 2);
        let styles = [["[", ",", "]"], ["(", ",", ")"], ["(", ", ", ")"], ["", "", ""]];
        let [open, between, close] = styles[random.usize(..if is_stuck { 3 } else { 4 })];
        exercise.try_named(random, &sheet, |pair| {
            let left = pair.first().and_then(|&state| lefts.get(state)).unwrap_or(&"∅");
            let right = pair.last().and_then(|state| state.checked_sub(SECOND)).map_or("∅", |state| rights[state]);
            [open, left, between, right, close].concat()
        });
        exercise.try_lettered(random, &sheet, &tally);
    });
    assert_mostly_in_place(tally);
}

/// The last block of `text`, converted and named `W`.
fn converted(text: &str, target: &str, method: Option<&str>) -> String {
    let (analysis, mut made) = (analyse(text), String::new());
    let recipe = Recipe::new(target).unwrap().with_method(method.map(String::from));
    let block = analysis.blocks().last().unwrap().id;
    analysis.follow(block, &recipe, &Budget::default(), &mut |part| made += part).unwrap();
    format!("nfa W\n{}", made.split_once('\n').unwrap().1)
}

#[test]
fn what_the_conversions_write_passes() {
    let awkward = [["1", "11", "2", "12", "0", "21"], ["\"a b\"", "[x,y]", "\"{p}\"", "trap", "\"x,y\"", "q_1"]];
    for_seeds(60, |random| {
        let states = random.choice([&NAMES[..], &awkward].concat()).unwrap();
        let [nfa, other] = ["A", "B"].map(|name| Automaton::nfa(random).text(name, &states));
        let dfa = Automaton::dfa(random, 6).text("A", &states);
        for (source, target, method, construction) in [
            (&nfa, "dfa", "reachable", "subsets"),
            (&nfa, "dfa", "powerset", "subsets"),
            (&dfa, "dfa", "reachable", "subsets"),
            (&nfa, "epsilon-free", "forward", "epsilon-removal"),
            (&nfa, "epsilon-free", "closures", "epsilon-removal"),
            (&dfa, "min-dfa", "partition", "minimization"),
            (&dfa, "min-dfa", "brzozowski", "minimization"),
        ] {
            let work = converted(source, target, Some(method));
            assert_holds(&format!("{source}{work}check W is built from A by {construction}"));
        }
        for (left, (sign, construction)) in
            [&nfa, &dfa].into_iter().flat_map(|left| [("&", "intersection"), ("∖", "difference")].map(|it| (left, it)))
        {
            let work = converted(&format!("{left}{other}regex R = A {sign} B"), "nfa", None);
            assert_holds(&format!("{left}{other}{work}check W is built from A, B by {construction}"));
        }
    });
}
