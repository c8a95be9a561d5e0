//! Grading classes of 1,000 and 10,000 submissions of ten questions, with each verdict known in advance.

use std::collections::HashSet;
use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::slips::{self, Answer};
use super::{measure, scratch};

const QUESTIONS: usize = 10;
const RUNS: usize = 3;

/// Question `index` asks for the words over a and b whose number of a is a multiple of `index + 2`.
fn modulus(index: usize) -> usize {
    index + 2
}

/// A block of the question's kind for the multiples of `modulus`. An automaton or grammar counts up to `states`.
fn block(index: usize, modulus: usize, states: usize) -> String {
    let next = |state: usize| (state + 1) % states;
    let mut text = String::new();
    match index % 4 {
        0 | 1 => {
            let finals: Vec<String> = (0..states).step_by(modulus).map(|state| format!("q{state}")).collect();
            let header = ["dfa", "nfa"][index % 4];
            _ = writeln!(text, "{header} Q{index}\n  start: q0\n  final: {}", finals.join(", "));
            (0..states)
                .for_each(|state| _ = writeln!(text, "  q{state} a -> q{}\n  q{state} b -> q{state}", next(state)));
        }
        2 => _ = writeln!(text, "regex Q{index} = b*({})*", "ab*".repeat(modulus)),
        _ => {
            _ = writeln!(text, "grammar Q{index}");
            for state in 0..states {
                let end = if state % modulus == 0 { " | ε" } else { "" };
                _ = writeln!(text, "  S{state} -> a S{} | b S{state}{end}", next(state));
            }
        }
    }
    text + "\n"
}

/// Writes the submissions, and gives each answer's verdict and the length of its witness.
fn write_class(folder: &Path, students: usize) -> Result<Vec<(&'static str, Option<usize>)>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut expected = Vec::new();
    std::fs::create_dir_all(folder)?;
    for student in 0..students {
        let mut text = format!("# Student {student}\n");
        for index in 0..QUESTIONS {
            let right = modulus(index);
            let (answer, mark) = match random.u8(..20) {
                0 => (String::new(), ("missing", None)),
                1 => (format!("regex Q{index} = (a\n"), ("invalid", None)),
                2..7 => (block(index, right + 1, right + 1), ("wrong", Some(right))),
                _ => (block(index, right, right * random.usize(1..3)), ("correct", None)),
            };
            text += &answer;
            expected.push(mark);
        }
        std::fs::write(folder.join(format!("{student}.fa")), text)?;
    }
    Ok(expected)
}

pub(super) fn run(kleene: &Path) -> Result<()> {
    let folder = scratch("grade")?;
    verdicts(kleene, &folder)?;
    partial_credit(kleene, &folder)
}

/// The best run, and the rows that it wrote.
fn graded(kleene: &Path, [key, class, marks]: [&Path; 3], flags: &[&str]) -> Result<(measure::Usage, Vec<Value>)> {
    let mut args = vec!["grade".as_ref(), key.as_os_str(), class.as_os_str(), "--format=json".as_ref()];
    args.extend(flags.iter().map(std::ffi::OsStr::new));
    let runs = (0..RUNS).map(|_| measure::process(kleene, &args, marks)).collect::<Result<Vec<_>>>()?;
    let usage = runs.into_iter().reduce(measure::Usage::best).context("there was no run")?;
    Ok((usage, serde_json::from_slice(&std::fs::read(marks)?)?))
}

/// Half of the answers have one to five slips, so that many are beyond repair, which costs the most to find out.
fn partial_credit(kleene: &Path, folder: &Path) -> Result<()> {
    let [key, class, marks] = ["homework.fa", "class-with-slips", "credit.json"].map(|name| folder.join(name));
    let (homework, mut random) = (slips::homework(), fastrand::Rng::with_seed(1));
    let file = |answers: &[Answer]| -> String {
        answers.iter().enumerate().map(|(index, answer)| answer.text(&format!("Q{index}"))).collect()
    };
    std::fs::write(&key, file(&homework))?;
    std::fs::create_dir_all(&class)?;
    let (mut expected, mut distinct) = (Vec::new(), HashSet::new());
    for student in 0..1000 {
        let mut answers = homework.clone();
        for (answer, right) in answers.iter_mut().zip(&homework) {
            let slips = if random.bool() { random.usize(1..=5) } else { 0 };
            (0..slips).for_each(|_| answer.slip(&mut random));
            let witness = answer.witness_length(right);
            distinct.extend(witness.map(|_| answer.text("Q")));
            expected.push((witness, slips, matches!(answer, Answer::Table("dfa", _))));
        }
        std::fs::write(class.join(format!("{student}.fa")), file(&answers))?;
    }
    let (usage, rows) = graded(kleene, [&key, &class, &marks], &["--partial", "--hints"])?;
    ensure!(rows.len() == expected.len(), "{} lacks rows", marks.display());
    let score = |row: &Value| row["score"].as_f64().unwrap_or(-1.0);
    for (row, &(witness, slips, is_dfa)) in rows.iter().zip(&expected) {
        let least = match (witness, slips) {
            (None, _) => 1.0,
            // A slip may leave a DFA that accepts everything or nothing.
            (Some(_), 1 | 2) if is_dfa && score(row) != 0.0 => 1.0 - 0.25 * slips as f64,
            _ => 0.0,
        };
        let most = if witness.is_some() { 0.75 } else { 1.0 };
        let is_expected = row["witness"].as_array().map(Vec::len) == witness && (least..=most).contains(&score(row));
        ensure!(is_expected, "unexpected after {slips} slips: {row}");
    }
    let count = |scores: std::ops::Range<f64>| rows.iter().filter(|row| scores.contains(&score(row))).count();
    println!(
        "\n| Wrong answers | Distinct | Repaired | Elapsed, s | Processor, s | Memory, MB |\n|--:|--:|--:|--:|--:|--:|"
    );
    let counts = format!("{} | {} | {}", count(0.0..1.0), distinct.len(), count(0.5..1.0));
    println!("| {counts} | {:.2} | {:.2} | {:.0} |", usage.elapsed, usage.processor, usage.megabytes());
    Ok(())
}

fn verdicts(kleene: &Path, folder: &Path) -> Result<()> {
    let (key, marks) = (folder.join("key.fa"), folder.join("marks.json"));
    std::fs::write(&key, (0..QUESTIONS).map(|index| block(index, modulus(index), modulus(index))).collect::<String>())?;
    println!("| Submissions | Elapsed, s | Processor, s | Memory, MB |\n|--:|--:|--:|--:|");
    for students in [1000, 10_000] {
        let class = folder.join(format!("class-{students}"));
        let expected = write_class(&class, students)?;
        let (usage, rows) = graded(kleene, [&key, &class, &marks], &[])?;
        let found =
            rows.iter().map(|row| (row["verdict"].as_str().unwrap_or(""), row["witness"].as_array().map(Vec::len)));
        ensure!(found.eq(expected), "the verdicts in {} are not the expected ones", marks.display());
        println!("| {students} | {:.2} | {:.2} | {:.0} |", usage.elapsed, usage.processor, usage.megabytes());
    }
    Ok(())
}
