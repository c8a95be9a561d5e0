//! The letters in Kleene's regex for a random minimal DFA, beside the best of FAdo's heuristics on the same DFA.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};
use xshell::cmd;

use super::graph::Graph;
use super::{geometric_mean, measure, scratch};
use crate::{tools, workspace};

const FADO: &str = "FAdo==2.2.0";
const SIZES: [usize; 4] = [4, 6, 8, 10];
const DFAS_OF_A_SIZE: usize = 100;
const RUNS: usize = 2;

/// Complete, over two symbols, and starting in state 0.
struct Dfa {
    targets: Vec<[usize; 2]>,
    finals: Vec<usize>,
}

impl Dfa {
    /// Each language whose minimal DFA has this many states is equally likely.
    fn random_minimal(states: usize, rng: &mut Rng) -> Self {
        loop {
            let targets = (0..states).map(|_| [rng.usize(..states), rng.usize(..states)]).collect();
            let dfa = Self { targets, finals: (0..states).filter(|_| rng.bool()).collect() };
            if dfa.is_minimal() {
                return dfa;
            }
        }
    }

    fn is_minimal(&self) -> bool {
        let states = 0..self.targets.len();
        let mut reached: Vec<bool> = states.clone().map(|state| state == 0).collect();
        let mut class: Vec<usize> = states.clone().map(|state| self.finals.contains(&state).into()).collect();
        for _ in states.clone() {
            for state in states.clone() {
                self.targets[state].iter().for_each(|&target| reached[target] |= reached[state]);
            }
            let row = |state: usize| (class[state], self.targets[state].map(|target| class[target]));
            class = states
                .clone()
                .map(|state| (0..state).find(|&other| row(other) == row(state)).unwrap_or(state))
                .collect();
        }
        !reached.contains(&false) && class.into_iter().eq(states)
    }

    fn graph(&self) -> Graph {
        let edges = self.targets.iter().enumerate().flat_map(|(state, row)| [(state, 0, row[0]), (state, 1, row[1])]);
        Graph::new(self.finals.clone(), edges.collect())
    }
}

/// The two programs' letters for one DFA, and Kleene's elapsed time in milliseconds.
struct Outcome {
    kleene: f64,
    fado: f64,
    milliseconds: f64,
}

pub(super) fn run(kleene: &Path) -> Result<()> {
    let (python, folder) = (tools::python_with("fado", FADO)?, scratch("regex")?);
    println!("| States | DFAs | Kleene's letters | FAdo's letters | Ratio | Longer | Median, ms | Slowest, ms |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let mut all = Vec::new();
    for states in SIZES {
        let outcomes = compare(states, kleene, &python, &folder)?;
        print_row(&states.to_string(), &outcomes);
        all.extend(outcomes);
    }
    print_row("all", &all);
    Ok(())
}

fn compare(states: usize, kleene: &Path, python: &Path, folder: &Path) -> Result<Vec<Outcome>> {
    let mut rng = Rng::with_seed(states as u64);
    let (mut cases, mut answers) = (Vec::new(), Vec::new());
    for index in 0..DFAS_OF_A_SIZE {
        let (dfa, file) = (Dfa::random_minimal(states, &mut rng), folder.join(format!("{states}-{index}.fa")));
        dfa.graph().write(&file)?;
        let (regex, seconds) = convert(kleene, &file)?;
        answers.push((file, regex.matches(['a', 'b']).count() as f64, seconds * 1e3));
        cases.push(json!({"targets": dfa.targets, "finals": dfa.finals, "kleene": regex}));
    }
    let (script, input) = (workspace::path("xtask/src/bench/regex_peer.py"), folder.join(format!("{states}.json")));
    std::fs::write(&input, Value::from(cases).to_string())?;
    let shell = workspace::shell("")?;
    let verdicts: Vec<Value> = serde_json::from_str(&cmd!(shell, "{python} {script} {input}").read()?)?;
    ensure!(verdicts.len() == answers.len(), "FAdo left some DFAs out");
    let outcome = |((file, kleene, milliseconds), verdict): ((PathBuf, f64, f64), Value)| {
        ensure!(verdict["wrong"] == json!([]), "a wrong regex for {} from {}", file.display(), verdict["wrong"]);
        Ok(Outcome { kleene, fado: verdict["letters"].as_f64().context("FAdo gave no count")?, milliseconds })
    };
    answers.into_iter().zip(verdicts).map(outcome).collect()
}

/// Kleene's regex, which has to be the same on every run, and the least time that the whole process took.
fn convert(kleene: &Path, file: &Path) -> Result<(String, f64)> {
    let args = [OsStr::new("convert"), file.as_os_str(), OsStr::new("--to"), OsStr::new("regex")];
    let output = file.with_extension("regex");
    let (mut texts, mut seconds) = (Vec::new(), f64::INFINITY);
    for _ in 0..RUNS {
        let usage = measure::process(kleene, &args, &output)?;
        ensure!(usage.code == 0, "Kleene gave no regex for {}", file.display());
        seconds = seconds.min(usage.elapsed);
        texts.push(std::fs::read_to_string(&output)?);
    }
    ensure!(texts.iter().all(|text| *text == texts[0]), "two runs differ on {}", file.display());
    let regex = texts[0].lines().find_map(|line| line.strip_prefix("regex M = "));
    let regex = regex.with_context(|| format!("no regex in {}", output.display()))?.replace(' ', "");
    ensure!(
        regex.chars().all(|next| "ab|()*ε".contains(next)),
        "`{regex}` has more than union, concatenation and star"
    );
    Ok((regex, seconds))
}

fn print_row(name: &str, outcomes: &[Outcome]) {
    let mean = |figure: fn(&Outcome) -> f64| geometric_mean(&outcomes.iter().map(figure).collect::<Vec<_>>());
    let (kleene, fado) = (mean(|outcome| outcome.kleene), mean(|outcome| outcome.fado));
    let longer = outcomes.iter().filter(|outcome| outcome.kleene > outcome.fado).count();
    let mut times: Vec<f64> = outcomes.iter().map(|outcome| outcome.milliseconds).collect();
    times.sort_by(f64::total_cmp);
    let (count, ratio) = (times.len(), kleene / fado);
    let (median, slowest) = (times[count / 2], times[count - 1]);
    println!("| {name} | {count} | {kleene:.1} | {fado:.1} | {ratio:.3} | {longer} | {median:.1} | {slowest:.1} |");
}

#[cfg(test)]
mod tests {
    use super::Dfa;

    #[test]
    fn a_minimal_dfa_has_no_unreachable_state_and_no_two_alike() {
        let is_minimal = |targets: &[[usize; 2]], finals: &[usize]| {
            Dfa { targets: targets.to_vec(), finals: finals.to_vec() }.is_minimal()
        };
        let cycle = [[1, 0], [2, 1], [3, 2], [0, 3]];
        assert!(is_minimal(&cycle, &[3]));
        assert!(!is_minimal(&cycle, &[1, 3]));
        assert!(!is_minimal(&[[0, 0], [0, 0]], &[1]));
    }
}
