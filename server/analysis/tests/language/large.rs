//! The short cuts that large files take give what the long way gives.

use std::collections::BTreeSet;

use kleene_analysis::{Conversion, Machine, Target};
use kleene_automata::Budget;

use crate::support::{analyse, diagnostics};

fn listed(text: &str) -> Option<String> {
    let analysis = analyse(text);
    let block = analysis.blocks().next()?.id;
    analysis.convert(block, &Conversion::from(Target::List), &Budget::default()).ok()
}

/// Each message with the text that it marks, less the spaces.
fn found(text: &str) -> Vec<(String, String)> {
    diagnostics(text).into_iter().map(|found| (found.message, found.span.of(text).replace(' ', ""))).collect()
}

fn random_automaton(rng: &mut fastrand::Rng) -> String {
    let (count, has_odd_names) = (rng.usize(1..200), rng.bool());
    let state = |rng: &mut fastrand::Rng| match rng.u8(..20) {
        0 if has_odd_names => ["q01", "q", "7", "p3", "q_1", "q1x", "q4000000000"][rng.usize(..7)].to_owned(),
        _ => format!("q{}", rng.usize(..count)),
    };
    let mut text = format!("nfa M\n  start: {}\n", state(rng));
    if rng.u8(..4) == 0 {
        text += &format!("  states: {}\n", (0..count).map(|id| format!("q{id}")).collect::<Vec<_>>().join(", "));
    }
    if rng.u8(..4) == 0 {
        text += "  alphabet: a, b, ab, a_long_symbol\n";
    }
    text += &format!("  final: {}\n", (0..=rng.usize(..count)).map(|_| state(rng)).collect::<Vec<_>>().join(", "));
    for _ in 0..rng.usize(..300) {
        let symbol = ["a", "b", "ab", "a_long_symbol", "eps"][rng.usize(..5)];
        let end = if rng.u8(..100) == 0 { " # note\n" } else { "\n" };
        text += &format!("  {} {symbol} -> {}{end}", state(rng), state(rng));
    }
    text
}

#[test]
fn plain_lines_read_as_any_others() {
    for seed in 0..40 {
        let plain = random_automaton(&mut fastrand::Rng::with_seed(seed));
        let other = plain.replace(" -> ", " ->  ").replace(", ", " ,");
        assert_eq!(listed(&plain), listed(&other), "seed {seed}");
        assert_eq!(found(&plain), found(&other), "seed {seed}");
    }
}

/// A line of more than 255 bytes is never read in a batch, so padding sends it the long way.
#[test]
fn batched_lines_read_as_any_others() {
    let spellings = ["δ(P, A) = ~Q", "P A -> ~Q", "P -> ~Q : A", "P A ~Q", "(P, A, ~Q), (Q, A, P)", "P A -> ~Q, P"];
    let odd_states = ["{p,q1}", "{q1,p}", "{}", "∅", "φ", "[p,q]", "[p, q]", "\"q1\"", "é", "_", "p'", "a-b", "+"];
    let odd_symbols = ["ε", "Σ", "other", "0-3", "[^a]", "\"ε\"", "+", "é", "a, b", "ab"];
    let mut readable = 0;
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (naming, odd_state) = (["q#", "s#_x", "{p,q#}"][rng.usize(..3)], odd_states[rng.usize(..odd_states.len())]);
        let state = |rng: &mut fastrand::Rng| match rng.u8(..10) {
            0 => odd_state.to_owned(),
            _ => naming.replace('#', &rng.usize(..90).to_string()),
        };
        let key = ["", "", "", "alphabet: a, b\n", "states: q0, q1, s0_x\n"][rng.usize(..5)];
        let mut text = format!("nfa M\n{key}start: {}\nfinal: {}\n", state(&mut rng), state(&mut rng));
        for _ in 0..rng.usize(..200) {
            let spelling = spellings[if rng.u8(..20) == 0 { rng.usize(..6) } else { seed as usize % 3 }];
            let symbol = if rng.u8(..20) == 0 { odd_symbols[seed as usize % 10] } else { ["a", "b"][rng.usize(..2)] };
            text += &spelling.replace('P', &state(&mut rng)).replace('Q', &state(&mut rng)).replace('A', symbol);
            text.push('\n');
        }
        let (short, long) = (text.replace('~', ""), text.replace('~', &" ".repeat(256)));
        assert_eq!(listed(&short), listed(&long), "seed {seed}");
        assert_eq!(found(&short), found(&long), "seed {seed}");
        readable += usize::from(listed(&short).is_some());
    }
    assert!(readable >= 20, "{readable}");
}

#[test]
fn a_large_table_means_what_its_cells_say() {
    for (seed, naming) in ["q#", "s#_x", "#", "é#"].into_iter().enumerate() {
        let mut rng = fastrand::Rng::with_seed(seed as u64);
        let name = |state: usize| naming.replace('#', &state.to_string());
        let (mut text, mut edges, mut finals) = ("nfa M\n| | a | b |\n".to_owned(), BTreeSet::new(), Vec::new());
        for source in 0..1000 {
            let (before, after) = [("", ""), ("", ""), ("*", ""), ("* ", ""), ("", "*")][rng.usize(..5)];
            text += &format!("| {}{before}{}{after} |", if source == 0 { "-> " } else { "" }, name(source));
            finals.push(before != after);
            for symbol in ["a", "b"] {
                let targets: Vec<String> = (0..rng.usize(..3)).map(|_| name(rng.usize(..1000))).collect();
                text += &format!("{}{} |", ["", " ", "\t", "\u{b}"][rng.usize(..4)], targets.join(", "));
                edges.extend(targets.into_iter().map(|target| [name(source), symbol.to_owned(), target]));
            }
            text.push('\n');
        }
        let analysis = analyse(&text);
        let machine = analysis.machine(analysis.blocks().next().unwrap().id, &Budget::default()).unwrap();
        assert!(text.len() > 16 << 10 && transitions(&machine) == edges, "{naming}");
        assert!(machine.automaton.states().map(|state| machine.automaton.is_final(state)).eq(finals), "{naming}");
    }
}

fn transitions(machine: &Machine) -> BTreeSet<[String; 3]> {
    let mut found = BTreeSet::new();
    for source in machine.automaton.states() {
        for edge in machine.automaton.edges(source) {
            let (states, symbol) = (&machine.states, machine.alphabet.get(edge.label));
            found.insert([states.get(source), symbol, states.get(edge.target)].map(String::from));
        }
    }
    found
}

/// Such a block is read without detail, and most of its lines by the pattern of an earlier one.
#[test]
fn a_large_block_means_what_its_lines_say_in_every_spelling() {
    let spellings = ["P A -> Q", "δ(P, A) = Q", "P -A-> Q", "P -> Q : A", "(P, A) → Q"];
    let namings = [["q#", "q#"], ["s#_x", "\"s#_x\""], ["{p,q#}", "{q#,p}"], ["{q#,r}", "{q#, r}"]];
    for (seed, naming) in namings.iter().cycle().take(12).enumerate() {
        let mut rng = fastrand::Rng::with_seed(seed as u64);
        let name = |state: usize, way: usize| naming[way].replace('#', &state.to_string());
        let mut text = format!("nfa M\n  start: {0}\n  final: {0}\n", name(0, 0));
        let mut expected = BTreeSet::new();
        for line in 0..1500 {
            let source = if rng.u8(..10) == 0 { rng.usize(..500) } else { line / 3 };
            let (symbol, target) = (["a", "b"][rng.usize(..2)], rng.usize(..600));
            let spelling = spellings[if rng.u8(..10) == 0 { rng.usize(..5) } else { seed % 5 }];
            let [typed_source, typed_target] = [source, target].map(|state| name(state, (rng.u8(..10) == 0).into()));
            text += &(spelling.replace('P', &typed_source).replace('A', symbol).replace('Q', &typed_target) + "\n");
            expected.insert([name(source, 0), symbol.to_owned(), name(target, 0)]);
        }
        let analysis = analyse(&text);
        let machine = analysis.machine(analysis.blocks().next().unwrap().id, &Budget::default()).unwrap();
        assert!(text.len() > 16 << 10 && transitions(&machine) == expected, "seed {seed}");
    }
}

#[test]
fn a_long_result_comes_in_parts() {
    let lines: String = (0..30_000).map(|state| format!("  q{state} a -> q{}\n", state + 1)).collect();
    let text = format!("dfa M\n  start: q0\n  final: q30000\n{lines}");
    let analysis = analyse(&text);
    let (block, conversion) = (analysis.blocks().next().unwrap().id, Conversion::from(Target::MinDfa));
    let mut parts = Vec::new();
    analysis.convert_in_parts(block, &conversion, &Budget::default(), &mut |part| parts.push(part.to_owned())).unwrap();
    assert!(parts.len() > 2 && parts.concat() == text);

    let commented = text.replace("q29000\n", "q29000  # near the end\n");
    assert!(listed(&commented) == Some(commented));
}
