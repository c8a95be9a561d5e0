//! `syntax: unix` reads an expression as `grep -Ex` does.

use std::process::Command;

use fastrand::Rng;

use crate::{Folder, Output};

const LETTERS: [char; 5] = ['a', 'b', '1', ' ', '.'];

fn expression(random: &mut Rng, depth: usize) -> String {
    let atoms = [
        "a",
        "b",
        "a",
        "b",
        "1",
        "( )",
        ".",
        "\\.",
        "[ab]",
        "[^a]",
        "[a-b1]",
        "[.]",
        "[^ .]",
        "[[:digit:]]",
        "[[:alpha:]]",
        "()",
    ];
    let suffixes = ["", "", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,}", "{,2}", "+?", "{0}"];
    let factor = |random: &mut Rng| {
        let is_group = depth > 0 && random.u8(..3) == 0;
        let atom = if is_group {
            format!("({})", expression(random, depth - 1))
        } else {
            random.choice(atoms).unwrap().to_owned()
        };
        atom + random.choice(suffixes).unwrap()
    };
    let branch = |random: &mut Rng| {
        let separator = if random.u8(..8) == 0 { " " } else { "" };
        (0..random.usize(1..4)).map(|_| factor(random)).collect::<Vec<_>>().join(separator)
    };
    (0..random.usize(1..3)).map(|_| branch(random)).collect::<Vec<_>>().join("|")
}

/// Runs the exported automaton on a word, in the plainest way.
fn accepts(automaton: &serde_json::Value, word: &str) -> bool {
    let list = |key: &str| automaton[key].as_array().unwrap();
    let step = |states: &[&serde_json::Value], symbol: Option<&str>| -> Vec<&serde_json::Value> {
        list("transitions")
            .iter()
            .filter(|edge| edge[1].as_str() == symbol && states.contains(&&edge[0]))
            .map(|edge| &edge[2])
            .collect()
    };
    let mut states: Vec<_> = list("start").iter().collect();
    for symbol in word.chars().map(Some).chain([None]) {
        while let Some(new) = step(&states, None).into_iter().find(|state| !states.contains(state)) {
            states.push(new);
        }
        if let Some(symbol) = symbol {
            states = step(&states, Some(&symbol.to_string()));
        }
    }
    states.iter().any(|state| list("final").contains(state))
}

#[cfg(unix)]
#[test]
fn random_expressions_agree_with_grep() {
    let mut words = vec![String::new()];
    for length in 0..3 {
        let shorter: Vec<String> = words.iter().filter(|word| word.len() == length).cloned().collect();
        words.extend(shorter.iter().flat_map(|word| LETTERS.map(|letter| format!("{word}{letter}"))));
    }
    let mut random = Rng::with_seed(11);
    words.extend((0..40).map(|_| (0..random.usize(4..8)).map(|_| LETTERS[random.usize(..3)]).collect::<String>()));
    let (folder, text) = (Folder::with(&[]), words.join("\n") + "\n");
    let mut matches = 0;
    for _ in 0..80 {
        let (start, end) = (random.choice(["", "", "^"]).unwrap(), random.choice(["", "", "$"]).unwrap());
        let pattern = format!("{start}{}{end}", expression(&mut random, 2));
        let by_grep = Output::of(Command::new("grep").args(["-Ex", "-e", &pattern]).env("LC_ALL", "C"), &text);
        assert!(matches!(by_grep.status, Some(0 | 1)), "{pattern}: {}", by_grep.err);
        folder.write("p.regex", format!("syntax: unix\nalphabet: a, b, 1, \" \", \".\"\n{pattern}\n"));
        let minimal = folder.run("convert p.regex --to min-dfa").exits(0).out;
        let automaton = folder.pipe(&minimal, "export - --to json").exits(0).json();
        let by_kleene: Vec<&str> = words.iter().map(String::as_str).filter(|word| accepts(&automaton, word)).collect();
        assert_eq!(by_kleene, by_grep.out.lines().collect::<Vec<_>>(), "{pattern}");
        matches += by_kleene.len();
    }
    assert!(matches > 1000, "the expressions match too little to tell much: {matches}");
}
