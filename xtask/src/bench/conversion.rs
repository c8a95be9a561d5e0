//! Text in, minimal DFA out, beside foma.

use std::path::Path;

use anyhow::{Result, ensure};

use super::families::{chain, nth_from_end, random_dfa, random_nfa, word_list};
use super::graph::Graph;
use super::measure::{self, Usage};
use super::spelling::Spelling;
use super::{geometric_mean, scratch};

const RUNS: usize = 5;

type Case = (&'static str, fn() -> Graph);

const CASES: &[Case] = &[
    ("nth-from-end-16", || nth_from_end(16, 2)),
    ("nth-from-end-18", || nth_from_end(18, 2)),
    ("nth-from-end-20", || nth_from_end(20, 2)),
    ("random-dfa-100k", || random_dfa(100_000, 2)),
    ("random-dfa-1m", || random_dfa(1_000_000, 2)),
    ("random-nfa-100", || random_nfa(100)),
    ("random-nfa-120", || random_nfa(120)),
    ("chain-100k", || chain(100_000)),
    ("chain-1m", || chain(1_000_000)),
    ("words-10k", || word_list(10_000)),
    ("words-100k", || word_list(100_000)),
    ("alphabet-1000-dfa-100", || random_dfa(100, 1000)),
    ("alphabet-1000-dfa-1000", || random_dfa(1000, 1000)),
    ("alphabet-256-nth-12", || nth_from_end(12, 256)),
];

/// Further spellings of the random DFA with 100,000 states.
const SPELLINGS: &[(&str, Spelling)] = &[
    ("spelled-delta", Spelling::Delta),
    ("spelled-commented", Spelling::Commented),
    ("spelled-names", Spelling::Names),
    ("spelled-subsets", Spelling::Subsets),
    ("spelled-table", Spelling::Table),
];

/// Cases whose second has ten times the input of the first.
const TENFOLD: &[(&str, &str)] = &[
    ("random-dfa-100k", "random-dfa-1m"),
    ("chain-100k", "chain-1m"),
    ("words-10k", "words-100k"),
    ("alphabet-1000-dfa-100", "alphabet-1000-dfa-1000"),
];

/// A case, and the processor time, elapsed time and memory of Kleene and of foma.
type Row = (&'static str, [f64; 3], [f64; 3]);

fn table(kleene: &Path, cases: impl Iterator<Item = (&'static str, Graph, Spelling)>) -> Result<Vec<Row>> {
    println!(
        "| Input | States out | Processor, ms | foma | Ratio | Elapsed, ms | foma | Ratio | Memory, MB | foma | Ratio |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    let figures = |usage: Usage| [usage.processor * 1e3, usage.elapsed * 1e3, usage.megabytes()];
    let mut rows = Vec::new();
    for (name, graph, spelling) in cases {
        let (states, ours, theirs) = compare(kleene, name, &graph, spelling)?;
        print!("| {name} | {states} |");
        for (ours, theirs) in figures(ours).into_iter().zip(figures(theirs)) {
            print!(" {ours:.0} | {theirs:.0} | {:.1} |", theirs / ours);
        }
        println!();
        rows.push((name, figures(ours), figures(theirs)));
    }
    Ok(rows)
}

fn summarize(title: &str, rows: &[Row], summary: fn(&[f64]) -> f64) {
    let ratios = |figure: usize| rows.iter().map(|row| row.2[figure] / row.1[figure]).collect::<Vec<_>>();
    let [processor, elapsed, memory] = [0, 1, 2].map(|figure| summary(&ratios(figure)));
    println!("| **{title}** | | | | **{processor:.1}** | | | **{elapsed:.1}** | | | **{memory:.1}** |");
}

pub(super) fn run(kleene: &Path) -> Result<()> {
    let results = table(kleene, CASES.iter().map(|&(name, graph)| (name, graph(), Spelling::Arrows)))?;
    summarize("Geometric mean", &results, geometric_mean);
    summarize("Least", &results, |ratios| ratios.iter().copied().fold(f64::INFINITY, f64::min));

    println!();
    let spelled = table(kleene, SPELLINGS.iter().map(|&(name, spelling)| (name, random_dfa(100_000, 2), spelling)))?;
    summarize("Geometric mean of both tables", &[&results[..], &spelled].concat(), geometric_mean);

    println!(
        "\n| Ten times the input | Processor | foma | Elapsed | foma | Memory | foma |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for (small, large) in results.iter().zip(&results[1..]).filter(|(a, b)| TENFOLD.contains(&(a.0, b.0))) {
        let growth = [0, 1, 2].map(|i| format!("{:.1}× | {:.1}×", large.1[i] / small.1[i], large.2[i] / small.2[i]));
        println!("| {} to {} | {} |", small.0, large.0, growth.join(" | "));
    }
    Ok(())
}

/// The size of the answer, on which both agree, and what it cost Kleene and foma.
fn compare(kleene: &Path, name: &str, graph: &Graph, spelling: Spelling) -> Result<(usize, Usage, Usage)> {
    let folder = scratch("core")?;
    let input = folder.join(name);
    graph.write(&input)?;
    let (our_answer, their_answer) = (folder.join("answer.fa"), folder.join("answer.att"));
    let fa = input.with_extension("fa");
    std::fs::write(&fa, spelling.write(graph)?)?;
    let args = ["convert".as_ref(), fa.as_os_str(), "--to".as_ref(), "min-dfa".as_ref()];
    let commands = [
        format!("read att {}", input.with_extension("att").display()),
        "determinize".to_owned(),
        "minimize".to_owned(),
        format!("write att {}", their_answer.display()),
    ];
    // They take turns, so that a busy spell on the machine falls on both.
    let both = || -> Result<(Usage, Usage)> {
        std::fs::write(&their_answer, "")?;
        Ok((measure::process(kleene, &args, &our_answer)?, measure::foma(&commands, &folder.join("foma.log"))?))
    };
    let (mut ours, mut theirs) = both()?;
    for _ in 1..RUNS {
        let again = both()?;
        (ours, theirs) = (ours.best(again.0), theirs.best(again.1));
    }
    ensure!(
        ours.code == 0 && theirs.code == 0,
        "on {name}, Kleene exited with {} and foma with {}",
        ours.code,
        theirs.code
    );
    let our_dfa = spelling.read(&std::fs::read_to_string(our_answer)?)?.canonical()?;
    let their_dfa = Graph::from_att(&std::fs::read_to_string(their_answer)?)?.canonical()?;
    ensure!(
        our_dfa == their_dfa,
        "on {name} the answers differ: Kleene has {} states, foma {}",
        our_dfa.1,
        their_dfa.1
    );
    Ok((our_dfa.1, ours, theirs))
}
