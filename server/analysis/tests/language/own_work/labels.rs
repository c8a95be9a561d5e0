//! State elimination.

use std::collections::BTreeMap;

use super::models::{Automaton, SYMBOLS};
use super::{assert_found, assert_holds};
use crate::support::{apply, for_seeds, titles};

const STATES: [&str; 6] = ["p", "q", "r", "t", "begin", "end"];

type Labels = BTreeMap<(usize, usize), String>;

fn add(labels: &mut Labels, ends: (usize, usize), label: String) {
    labels.entry(ends).and_modify(|old| *old = format!("{old} + {label}")).or_insert(label);
}

fn without(labels: &Labels, gone: usize) -> Labels {
    let mut kept: Labels = labels.clone().into_iter().filter(|((p, q), _)| *p != gone && *q != gone).collect();
    let cycle = labels.get(&(gone, gone)).map_or(String::new(), |label| format!("({label})*"));
    for (&(p, _), into) in labels.iter().filter(|((p, q), _)| *q == gone && *p != gone) {
        for (&(_, q), out) in labels.iter().filter(|((p, q), _)| *p == gone && *q != gone) {
            add(&mut kept, (p, q), format!("({into}){cycle}({out})"));
        }
    }
    kept
}

fn text(name: &str, labels: &Labels) -> String {
    let lines = labels.iter().map(|(&(p, q), label)| format!("  {} {label} -> {}\n", STATES[p], STATES[q]));
    format!("gnfa {name}\n  start: begin\n  final: end\n{}", lines.collect::<String>())
}

#[test]
fn a_slip_in_an_elimination_is_found_on_its_label() {
    for_seeds(80, |random| {
        let (nfa, mut normal) = (Automaton::nfa(random), Labels::from([((4, 0), "ε".into())]));
        nfa.edges.iter().for_each(|&(p, a, q)| add(&mut normal, (p, q), SYMBOLS.get(a).unwrap_or(&"ε").to_string()));
        nfa.finals.iter().for_each(|&state| add(&mut normal, (state, 5), "ε".into()));
        let source = if random.bool() { nfa.text("G", &STATES) } else { text("G", &normal) };
        let file = |labels: &Labels| format!("{source}{}check H is built from G by elimination", text("H", labels));
        let mut labels = without(&normal, 0);
        for _ in 0..random.usize(..3) {
            labels = without(&labels, random.usize(..nfa.count));
        }
        assert_holds(&file(&labels));
        let Some(label) = random.choice(labels.values_mut()) else { return };
        *label = if random.bool() { format!("«{label} + c»") } else { "«∅»".into() };
        assert_found(&file(&labels));
    });
}

#[test]
fn what_the_action_eliminates_passes() {
    let tried = std::cell::Cell::new(0);
    for_seeds(30, |random| {
        let nfa = Automaton::nfa(random);
        let source = nfa.text("G", &STATES).replacen("nfa", "gnfa", 1);
        let state = STATES[random.usize(..nfa.count)];
        let marked = source.replacen("gnfa G", "gnfa H", 1).replacen(&format!(" {state}"), &format!(" $0{state}"), 1);
        let title = format!("Eliminate state {state}");
        if titles(&marked).contains(&title) {
            assert_holds(&format!("{source}{}check H is built from G by elimination", apply(&marked, &title)));
            tried.set(tried.get() + 1);
        }
    });
    assert!(tried.get() > 20, "{tried:?}");
}
