//! True inclusions between large NFAs with many start states, as model checkers ask them, beside Mata's antichains.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use anyhow::{Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};
use xshell::cmd;

use super::{measure, scratch};
use crate::{tools, workspace};

const MATA: &str = "libmata==1.28.0";
const RUNS: usize = 3;

/// The right automaton follows a small DFA, with many states for each of its places.
struct Shape {
    states: usize,
    places: usize,
    symbols: usize,
    /// The most targets of a state on one symbol.
    choices: usize,
}

const SHAPES: [Shape; 8] = [
    Shape { states: 4000, places: 400, symbols: 35, choices: 2 },
    Shape { states: 4000, places: 40, symbols: 35, choices: 8 },
    Shape { states: 5000, places: 200, symbols: 6, choices: 3 },
    Shape { states: 5000, places: 100, symbols: 12, choices: 3 },
    Shape { states: 6000, places: 300, symbols: 35, choices: 6 },
    Shape { states: 6000, places: 60, symbols: 35, choices: 4 },
    Shape { states: 20_000, places: 500, symbols: 35, choices: 3 },
    Shape { states: 20_000, places: 200, symbols: 20, choices: 8 },
];

#[derive(Default)]
struct Nfa {
    starts: Vec<usize>,
    /// For each state, its symbols and targets.
    rows: BTreeMap<usize, Vec<(usize, usize)>>,
    /// The states below this are final.
    finals: usize,
}

impl Nfa {
    fn random(shape: &Shape, rng: &mut Rng) -> Self {
        let size = shape.states / shape.places;
        let mut nfa = Self { finals: size * shape.places.div_ceil(20), ..Self::default() };
        for place in 0..shape.places {
            let symbols = rng.choose_multiple(0..shape.symbols, 3).into_iter();
            let moves: Vec<_> = symbols.map(|symbol| (symbol, size * rng.usize(..shape.places))).collect();
            for state in place * size..(place + 1) * size {
                let row = nfa.rows.entry(state).or_default();
                for &(symbol, first) in &moves {
                    let count = if rng.f64() < 0.6 { rng.usize(1..=shape.choices) } else { 0 };
                    row.extend(rng.choose_multiple(first..first + size, count).into_iter().map(|to| (symbol, to)));
                }
                nfa.starts.extend((rng.f64() < 0.6).then_some(state));
            }
        }
        nfa
    }

    /// A sixth of the start states and two transitions of each state, so that it accepts nothing more.
    fn part(&self, rng: &mut Rng) -> Self {
        let starts = rng.choose_multiple(self.starts.iter().copied(), self.starts.len() / 6);
        let (mut waiting, mut rows) = (starts.clone(), BTreeMap::new());
        while let Some(state) = waiting.pop() {
            rows.entry(state).or_insert_with(|| {
                let row = rng.choose_multiple(self.rows[&state].iter().copied(), 2);
                waiting.extend(row.iter().map(|&(_, target)| target));
                row
            });
        }
        Self { starts, rows, finals: self.finals }
    }

    fn finals(&self) -> Vec<usize> {
        self.rows.range(..self.finals).map(|(&state, _)| state).collect()
    }

    fn edges(&self) -> Vec<[usize; 3]> {
        self.rows.iter().flat_map(|(&state, row)| row.iter().map(move |&(symbol, to)| [state, symbol, to])).collect()
    }

    fn block(&self, name: &str) -> Result<String> {
        let listed = |states: &[usize]| Vec::from_iter(states.iter().map(|state| format!("q{state}"))).join(", ");
        let mut text = format!("nfa {name}\n  start: {}\n  final: {}\n", listed(&self.starts), listed(&self.finals()));
        self.edges().iter().try_for_each(|[state, symbol, to]| writeln!(text, "  q{state} s{symbol} -> q{to}"))?;
        Ok(text)
    }

    fn json(&self) -> Value {
        json!({"starts": self.starts, "finals": self.finals(), "edges": self.edges()})
    }
}

pub(super) fn run(kleene: &Path) -> Result<()> {
    tools::COMPILER.require().and(tools::CMAKE.require())?;
    let (python, folder, shell) = (tools::python_with("mata", MATA)?, scratch("inclusion")?, workspace::shell("")?);
    println!("| Left states | Right states | Start states | Symbols | Kleene, ms | Mata, ms | Ratio |");
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    let mut totals = [0.0; 2];
    for (seed, shape) in (1..).zip(&SHAPES) {
        let mut rng = Rng::with_seed(seed);
        let right = Nfa::random(shape, &mut rng);
        let (left, file) = (right.part(&mut rng), folder.join(format!("{seed}.fa")));
        // Listing the choices and unreachable states is no part of the comparison.
        let allow = "allow: nondeterministic, unreachable-state, trap-state";
        let blocks = left.block("Left")? + &right.block("Right")?;
        std::fs::write(&file, format!("{allow}\n{blocks}check Left <= Right\n"))?;
        let mut ours = f64::INFINITY;
        for _ in 0..RUNS {
            let usage = measure::process(kleene, &["check".as_ref(), file.as_os_str()], &folder.join("answer"))?;
            ensure!(usage.code == 0, "Kleene does not find the inclusion in {}", file.display());
            ours = ours.min(usage.elapsed);
        }
        let (script, input) = (workspace::path("xtask/src/bench/inclusion_peer.py"), file.with_extension("json"));
        std::fs::write(&input, json!([left.json(), right.json()]).to_string())?;
        let theirs: f64 = cmd!(shell, "{python} {script} {input}").read()?.parse()?;
        totals = [totals[0] + ours, totals[1] + theirs];
        let sizes = [left.rows.len(), right.rows.len(), right.starts.len(), shape.symbols].map(|size| size.to_string());
        println!("| {} | {:.0} | {:.0} | {:.1} |", sizes.join(" | "), ours * 1e3, theirs * 1e3, theirs / ours);
    }
    println!(
        "| **In all** | | | | {:.0} | {:.0} | **{:.1}** |",
        totals[0] * 1e3,
        totals[1] * 1e3,
        totals[1] / totals[0]
    );
    Ok(())
}
