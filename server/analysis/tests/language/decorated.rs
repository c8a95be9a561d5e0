//! Valid blocks, decorated at random as people paste them, keep their language or get a complaint.

use fastrand::Rng;

use crate::naive::{LONGEST, Nfa};
use crate::support::{REGEX_FILE, analyse, complaint, for_seeds, mended, words_of};

fn one_of<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// Puts `inner` in the place of the `@` of one of the patterns. The first is taken half of the time.
fn framed(rng: &mut Rng, patterns: &[&str], inner: &str) -> String {
    if rng.bool() { patterns[0] } else { one_of(rng, patterns) }.replace('@', inner)
}

/// Each state is entered and left, so that no spelling of it can pass for a state of its own.
fn random_nfa(rng: &mut Rng) -> Nfa {
    let (count, symbols) = (rng.usize(2..5), [["a", "b"], ["0", "1"], ["x", "y"]][rng.usize(..3)]);
    let mut edges: Vec<_> =
        (0..count).map(|state| (state, Some(symbols[state % 2].to_owned()), (state + 1) % count)).collect();
    for _ in 0..rng.usize(..4) {
        edges.push((
            rng.usize(..count),
            (rng.u8(..3) > 0).then(|| one_of(rng, &symbols).to_owned()),
            rng.usize(..count),
        ));
    }
    edges.sort();
    edges.dedup();
    Nfa { starts: vec![0], finals: vec![rng.usize(..count)], edges }
}

const EPSILONS: &[&str] = &["ε", "λ", "\\eps", "\\Lambda", "Λ", "null", "empty", "є", "Ɛ", "e"];
const LINES: &[&str] = &["@", "$@$", "\\(@\\)", "- @", "* @", "1. @", "(2) @", "**@**", "`@`", "• @", "@ \\\\"];

fn name(rng: &mut Rng, stem: &str, number: usize) -> String {
    let low = ['₀', '₁', '₂', '₃'][number];
    framed(rng, &[&format!("@{number}"), &format!("@_{number}"), &format!("@_{{{number}}}"), &format!("@{low}")], stem)
}

fn automaton(rng: &mut Rng, nfa: &Nfa) -> String {
    let (start, end) = (name(rng, "q", 0), name(rng, "q", nfa.finals[0]));
    let keys = [
        "start: <\nfinal: >",
        "q0 = <, F = {>}",
        "inicial: <\nfinales: >",
        "M = (Q, Σ, δ, <, {>})",
        "Homework 2\nstart: <; final: >",
    ];
    let (mut text, epsilon) = (one_of(rng, &keys).replace('>', &end).replace('<', &start), one_of(rng, EPSILONS));
    let shapes = [
        "P X -> T",
        "δ(P, X) = T",
        "P \\xrightarrow{X} T",
        "(P,X)>T",
        "P,X:T",
        "transition P X T",
        "P X \\Rightarrow T",
    ];
    let shape = one_of(rng, &shapes);
    for (source, label, target) in &nfa.edges {
        let line = shape.replace('P', &name(rng, "q", *source)).replace('T', &name(rng, "q", *target));
        text += &format!("\n{}", framed(rng, LINES, &line.replace('X', label.as_deref().unwrap_or(epsilon))));
    }
    text + one_of(rng, &["\n", "\nQuestion 3\n"])
}

fn grammar(rng: &mut Rng, nfa: &Nfa) -> String {
    let (arrow, bar) =
        (one_of(rng, &["->", "\\to", "\\Rightarrow", "::="]), one_of(rng, &["|", "|", "\\mid", "or", "¦", "/"]));
    let rule = |rules: &[(usize, Option<String>, usize)]| {
        let right = |(_, label, target): &(usize, Option<String>, usize)| {
            format!("{}{}", label.as_deref().unwrap_or(""), name(rng, "A", *target))
        };
        let mut rights: Vec<String> = rules.iter().map(right).collect();
        rights.extend(nfa.finals.contains(&rules[0].0).then(|| one_of(rng, EPSILONS).to_owned()));
        let line = format!("A{} {arrow} {}", rules[0].0, rights.join(&format!(" {bar} ")));
        let patterns = if rng.bool() { LINES } else { &["@", "@\t(3)", "@.", "@   (base case)", "R1: @"] };
        framed(rng, patterns, &line) + "\n"
    };
    nfa.edges.chunk_by(|a, b| a.0 == b.0).map(rule).collect()
}

/// `(u + v)* w`, with its automaton.
fn regex(rng: &mut Rng) -> (String, Nfa) {
    let [u, v, w] = [(); 3].map(|()| one_of(rng, &["a", "b"]));
    let union = one_of(rng, &["+", " | ", " \\cup ", " U ", " or ", "⋃", ",", " u "]);
    let expression = format!("({u}{union}{v}){}{w}", one_of(rng, &["*", "^*", "^{\\ast}", "*◦", "^*\\,", "∗"]));
    let frames =
        ["@", "$@$", "\\(@\\)", "`@`", "**@**", "Answer: @", "1. @", "@.", "/@/", "^@$", "\"@\"", "L(M) = @", "@\t(2)"];
    let edges = vec![(0, Some(u.into()), 0), (0, Some(v.into()), 0), (0, Some(w.into()), 1)];
    (format!("{REGEX_FILE}{}\n", framed(rng, &frames, &expression)), Nfa { starts: vec![0], finals: vec![1], edges })
}

#[test]
fn decorated_blocks_keep_their_language_or_get_a_complaint() {
    let (tried, read) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    for_seeds(400, |rng| {
        let nfa = random_nfa(rng);
        let (expression, its_nfa) = regex(rng);
        for (text, nfa) in [(automaton(rng, &nfa), &nfa), (grammar(rng, &nfa), &nfa), (expression, &its_nfa)] {
            let fixed = mended(&text);
            tried.set(tried.get() + 1);
            if complaint(&fixed).is_none() {
                let analysis = analyse(&fixed);
                let block = analysis.blocks().last().unwrap_or_else(|| panic!("no block is left of:\n{text}")).id;
                assert_eq!(words_of(&analysis, block, LONGEST), nfa.words(LONGEST), "{text}\nbecame\n{fixed}");
                read.set(read.get() + 1);
            }
        }
    });
    assert!(read.get() * 10 >= tried.get() * 9, "only {} of {} were read or fixed", read.get(), tried.get());
}
