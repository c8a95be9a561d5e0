//! Equivalence and inclusion of automata whose DFAs are too large to build, and beside foma where they are not.

use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::families::{guesses, nth_from_end, random_dfa};
use super::graph::Graph;
use super::measure::{self, Usage};
use super::scratch;

const RUNS: usize = 5;

/// Two automata, and the first shortest word of each that the other lacks, worked out from their definitions.
struct Case {
    name: String,
    left: Graph,
    right: Graph,
    left_only: Option<String>,
    right_only: Option<String>,
    /// Whether foma, which determinizes, can finish.
    with_foma: bool,
}

fn cases(n: usize) -> Vec<Case> {
    let case = |name: &str, left, right, left_only, right_only| Case {
        name: format!("{name}, n = {n}"),
        left,
        right,
        left_only,
        right_only,
        with_foma: n <= 16,
    };
    let a = |count| "a".repeat(count);
    let marked = |marks: &[&[usize]], closing| guesses(n, 2, marks, closing);
    let nth = nth_from_end(n, 2);
    let (either, any) = (marked(&[&[0], &[1]], None), marked(&[&[0, 1]], None));
    vec![
        case("n-th from the end, equal", nth.clone(), marked(&[&[0], &[0]], None), None, None),
        case("n-th against (n+1)-th", nth_from_end(n + 1, 2), nth.clone(), Some(format!("ab{}", a(n - 1))), Some(a(n))),
        case("Bonchi and Pous, equal", any.clone(), either, None, None),
        case("Bonchi and Pous, a branch missing", any, nth, Some(format!("b{}", a(n - 1))), None),
        case("two a, n apart, equal", marked(&[&[0]], Some(0)), marked(&[&[0], &[0]], Some(0)), None, None),
        case(
            "two b against two a",
            marked(&[&[1]], Some(1)),
            marked(&[&[0]], Some(0)),
            Some(format!("b{}b", a(n - 1))),
            Some(a(n + 1)),
        ),
    ]
}

pub(super) fn run(kleene: &Path) -> Result<()> {
    println!("| Pair | Equivalence, ms | Inclusion, ms | Memory, MB | foma's equivalence, ms |\n|---|--:|--:|--:|--:|");
    let large_dfas = [100_000, 1_000_000].into_iter().map(|states| {
        let (name, dfa) = (format!("random DFA of {states} states, and itself"), random_dfa(states, 2));
        Case { name, left: dfa.clone(), right: dfa, left_only: None, right_only: None, with_foma: false }
    });
    for case in cases(16).into_iter().chain(cases(100)).chain(large_dfas) {
        let folder = scratch("equivalence")?;
        case.left.write(&folder.join("left"))?;
        case.right.write(&folder.join("right"))?;
        let (equal, included) = (equivalence(kleene, &case, &folder)?, inclusion(kleene, &case, &folder)?);
        let foma = if case.with_foma { format!("{:.0}", foma(&case, &folder)?.elapsed * 1e3) } else { String::new() };
        let memory = equal.megabytes().max(included.megabytes());
        println!(
            "| {} | {:.1} | {:.1} | {memory:.0} | {foma} |",
            case.name,
            equal.elapsed * 1e3,
            included.elapsed * 1e3
        );
    }
    Ok(())
}

fn ask(kleene: &Path, command: &str, files: &[&str], folder: &Path) -> Result<(Usage, Value)> {
    let mut args = vec![command.into(), "--format".into(), "json".into()];
    args.extend(files.iter().map(|file| folder.join(file).into_os_string()));
    let answer = folder.join("answer.json");
    let mut best = measure::process(kleene, &args, &answer)?;
    for _ in 1..RUNS {
        best = best.best(measure::process(kleene, &args, &answer)?);
    }
    ensure!(best.code < 2, "`kleene {command}` gave no answer");
    Ok((best, serde_json::from_str(&std::fs::read_to_string(answer)?)?))
}

fn symbols(word: Option<&String>) -> Value {
    json!(word.map(|word| word.chars().collect::<Vec<_>>()))
}

fn equivalence(kleene: &Path, case: &Case, folder: &Path) -> Result<Usage> {
    let (usage, answer) = ask(kleene, "equiv", &["left.fa", "right.fa"], folder)?;
    let first = case.left_only.iter().chain(&case.right_only).min_by_key(|word| (word.len(), *word));
    let is_right = answer["equivalent"] == first.is_none() && answer["witness"] == symbols(first);
    ensure!(is_right, "a wrong answer on {}: {answer}", case.name);
    Ok(usage)
}

fn inclusion(kleene: &Path, case: &Case, folder: &Path) -> Result<Usage> {
    let block = |file: &str, name: &str| -> Result<String> {
        Ok(std::fs::read_to_string(folder.join(file))?.replacen("nfa M", &format!("nfa {name}"), 1))
    };
    // Listing the choices and unreachable states is no part of the comparison.
    let allow = "allow: nondeterministic, unreachable-state, trap-state";
    let text = format!("{allow}\n{}{}check Left <= Right\n", block("left.fa", "Left")?, block("right.fa", "Right")?);
    std::fs::write(folder.join("both.fa"), text)?;
    let (usage, answer) = ask(kleene, "check", &["both.fa"], folder)?;
    let witness = symbols(case.left_only.as_ref());
    let failure = answer.as_array().and_then(|all| all.iter().find(|found| found["code"] == "check-failed"));
    let shown = failure.map_or(&Value::Null, |failure| &failure["witness"]);
    let is_right = *shown == witness && usage.code == i32::from(case.left_only.is_some());
    ensure!(is_right, "a wrong answer on {}: {:.300}", case.name, answer.to_string());
    Ok(usage)
}

fn foma(case: &Case, folder: &Path) -> Result<Usage> {
    let read = |file: &str| [format!("read att {}", folder.join(file).display()), "minimize".to_owned()];
    let commands = [&read("left.att")[..], &read("right.att"), &["test equivalent".to_owned()]].concat();
    let log = folder.join("foma.log");
    let usage = measure::foma(&commands, &log)?;
    let verdict = if case.left_only.is_none() && case.right_only.is_none() { "1 (1 = TRUE" } else { "0 (1 = TRUE" };
    ensure!(std::fs::read_to_string(log)?.contains(verdict), "foma disagrees on {}", case.name);
    Ok(usage)
}
