//! Runs of machines with a stack or a tape.

use fastrand::Rng;

use super::{assert_found, assert_holds, slips};
use crate::support::for_seeds;

fn word(random: &mut Rng, symbols: &str, most: usize) -> String {
    (0..random.usize(..=most)).map(|_| random.choice(symbols.as_bytes()).map(|&byte| byte as char).unwrap()).collect()
}

fn shown(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

/// A random run passes, and with an entry of it in the wrong place it is marked there.
fn try_run<T: Clone + PartialEq>(
    random: &mut Rng,
    machine: &str,
    first: T,
    moves: impl Fn(&T) -> Vec<T>,
    text: impl Fn(&T) -> String,
) {
    let mut run = vec![first];
    while let Some(next) = random.choice(moves(&run[run.len() - 1])).filter(|_| run.len() < 7) {
        run.push(next);
    }
    if run.len() < 2 {
        return;
    }
    let file = |steps: &[String]| format!("{machine}check M runs {}", steps.join(" ⊢ "));
    let mut steps: Vec<String> = run.iter().map(&text).collect();
    assert_holds(&file(&steps));
    let (place, wrong) = (random.usize(1..run.len()), random.choice(&run).unwrap());
    steps[place] = format!("«{}»", text(wrong));
    if !moves(&run[place - 1]).contains(wrong) {
        assert_found(&file(&steps));
    }
}

#[test]
fn a_wrong_configuration_of_a_pushdown_automaton_is_marked() {
    for_seeds(100, |random| {
        let rule = |_| {
            (random.usize(..2), word(random, "ab", 1), word(random, "A$", 1), random.usize(..2), word(random, "A$", 2))
        };
        let rules: Vec<_> = (0..7).map(rule).collect();
        let line = |(p, read, pop, q, push): &(usize, String, String, usize, String)| {
            format!("  q{p} {}, {} -> q{q}, {}\n", shown(read), shown(pop), shown(push))
        };
        let keys = "pda M\n  alphabet: a, b\n  stack: A, $\n  states: q0, q1\n  start: q0\n  bottom: $\n";
        let moves = |(state, input, stack): &(usize, String, String)| {
            let own = rules.iter().filter(|rule| rule.0 == *state);
            let after = own.filter_map(|(_, read, pop, target, push)| {
                Some((*target, input.strip_prefix(read)?.to_owned(), push.clone() + stack.strip_prefix(pop)?))
            });
            after.collect()
        };
        let (machine, first) =
            (keys.to_owned() + &rules.iter().map(line).collect::<String>(), (0, word(random, "ab", 4), "$".into()));
        try_run(random, &machine, first, moves, |(state, input, stack)| {
            format!("(q{state}, {}, {})", shown(input), shown(stack))
        });
    });
}

#[test]
fn a_wrong_configuration_of_a_turing_machine_is_marked() {
    for_seeds(100, |random| {
        let (is_one_way, symbols) = (random.bool(), ['_', '0', '1']);
        let rule = |_| {
            (
                random.usize(..2),
                random.choice(symbols).unwrap(),
                random.usize(..3),
                random.choice(symbols).unwrap(),
                random.usize(..3),
            )
        };
        let rules: Vec<_> = (0..7).map(rule).collect();
        let lines = rules
            .iter()
            .map(|(p, read, q, write, shift)| format!("  s{p} {read} -> s{q}, {write}, {}\n", ["L", "S", "R"][*shift]));
        let tape = if is_one_way { "one-way" } else { "two-way" };
        let machine = format!(
            "tm M\n  states: s0, s1, s2\n  start: s0\n  final: s2\n  tape: {tape}\n{}",
            lines.collect::<String>()
        );
        let written = |state: usize, left: &str, right: &str| {
            (
                state,
                if is_one_way { left } else { left.trim_start_matches('_') }.to_owned(),
                right.trim_end_matches('_').to_owned(),
            )
        };
        let moves = |(state, left, right): &(usize, String, String)| {
            let pad = if is_one_way { "" } else { "_" };
            let (head, cells) = (pad.len() + left.len(), format!("{pad}{left}{right}__"));
            let own = rules.iter().filter(|rule| rule.0 == *state && cells[head..].starts_with(rule.1));
            let after = own.map(|&(_, _, target, write, shift)| {
                let cells = format!("{}{write}{}", &cells[..head], &cells[head + 1..]);
                let (left, right) = cells.split_at((head + shift).saturating_sub(1));
                written(target, left, right)
            });
            after.collect()
        };
        let (first, blank) = (written(0, "", &word(random, "01", 3)), random.choice(["", "_", "⊔"]).unwrap());
        try_run(random, &machine, first, moves, |(state, left, right)| {
            format!("{left} s{state} {right}{blank}").trim().to_owned()
        });
    });
}

#[test]
fn the_message_names_the_move_and_what_it_gives() {
    let said = |text: &str| slips(text).into_iter().map(|found| found.message).collect::<Vec<_>>();
    let pda = "pda; start: p; bottom: Z0; p a, Z0 -> p, AZ0\ncheck runs (p, aa, Z_0) ⊢ (p, a, Z0A)";
    assert_eq!(said(pda), ["from `(p, aa, Z0)`: `p` can move by `a, Z0 → A Z0`, so the next is `(p, a, A Z0)`"]);
    let tm = "tm; start: s; final: t; s 0 -> s, 1, R; s _ -> t, _, L\ncheck runs s00 ⊢ 1s0 ⊢ 11s ⊢ 11t_";
    assert_eq!(said(tm), ["from `11 s _`: `s` moves by `_ → L`, so the next is `1 t 1`"]);
    let two = "tm M; start: s; s (0, _) -> s, (0, 0), (R, R)\ncheck runs s 0 ⊢ 0 s";
    assert_eq!(said(two), ["`M` has several tapes, and `runs` follows only a machine with one"]);
}
