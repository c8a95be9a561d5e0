//! Random automata with awkward names, converted or exported, and read back.

use fastrand::Rng;
use kleene_analysis::{Code, Recipe, Verdict};
use kleene_automata::Budget;
use kleene_formats::export::Format;
use kleene_formats::import::Foreign;
use kleene_syntax::spell::quoted;

use crate::support::{analyse, diagnostics, for_seeds};

const STATES: [&str; 10] = ["p", "q0", "q_0", "bottom", "stack", "s", "d", "Z0", "two words", "pda"];
const STACK: [&str; 22] = [
    "Z", "X", "A", "AZ", "Z0", "Z_0", "0", "$", "#", "(", ")", "[", ",", "/", "|", "ε", "e", "p", "s", "'", " ", "eps",
];
const INPUTS: [&str; 8] = ["a", "b", "Z", "$", "#", "(", "[", ","];

fn pick(rng: &mut Rng, names: &[&str], count: usize) -> Vec<String> {
    rng.choose_multiple(names, count).into_iter().map(|name| quoted(name)).collect()
}

/// The text, and the symbols that it reads.
fn random(rng: &mut Rng) -> (String, Vec<String>) {
    let (states, stack, inputs) = (pick(rng, &STATES, 2), pick(rng, &STACK, 3), pick(rng, &INPUTS, 2));
    let way = ["final state", "empty stack", "both"][rng.usize(..3)];
    let mut text = format!("pda P\nstates: {}\nstart: {}\nacceptance: {way}\n", states.join(", "), states[0]);
    text += &format!("final: {}\n", states[rng.usize(..2)]);
    text.extend((rng.u8(..4) > 0).then(|| format!("bottom: {}\n", stack[0])));
    for _ in 0..rng.usize(3..8) {
        let mut word = |lengths: &[usize]| {
            let symbols: Vec<&str> =
                (0..lengths[rng.usize(..lengths.len())]).map(|_| &*stack[rng.usize(..3)]).collect();
            if symbols.is_empty() { "ε".into() } else { symbols.join(" ") }
        };
        let (pop, push) = (word(&[0, 0, 1, 1, 2]), word(&[0, 0, 1, 2, 3]));
        let read = inputs.get(rng.usize(..3)).map_or("ε", String::as_str);
        text += &format!("{} {read}, {pop} -> {}, {push}\n", states[rng.usize(..2)], states[rng.usize(..2)]);
    }
    (text, inputs)
}

fn verdicts(text: &str, inputs: &[String]) -> Vec<Verdict> {
    let analysis = analyse(text);
    let block = analysis.blocks().next().unwrap().id;
    let words = (1..16usize).map(|bits| (0..bits.ilog2()).map(|at| &*inputs[bits >> at & 1]).collect::<String>());
    let outcome = |word: String| analysis.outcome(block, &word, false, &Budget::default());
    words.map(|word| outcome(word).unwrap_or_else(|refusal| panic!("{refusal:?}\n{text}")).verdict).collect()
}

#[test]
fn what_is_written_reads_back() {
    for_seeds(40, |rng| {
        let (text, inputs) = random(rng);
        let (analysis, expected, budget) = (analyse(&text), verdicts(&text, &inputs), Budget::default().at_most(2000));
        let block = analysis.blocks().next().unwrap().id;
        let converted = ["pda", "final-state", "empty-stack", "trim"].map(|target| {
            let mut result = String::new();
            let written = analysis.follow(block, &Recipe::new(target).unwrap(), &budget, &mut |part| result += part);
            written.unwrap_or_else(|refusal| panic!("{target}: {refusal:?}\n{text}"));
            result
        });
        let exported = [(Format::Json, Foreign::Json), (Format::Jff, Foreign::Jflap)].map(|(format, foreign)| {
            foreign.import(&analysis.export(block, format, &|_| None, &budget).unwrap().text, false).unwrap().text
        });
        for result in converted.iter().chain(&exported) {
            assert_eq!(verdicts(result, &inputs), expected, "{text}\n{result}");
        }
        let doubts = diagnostics(&converted[0]).into_iter().filter(|found| found.code == Code::SuspiciousSymbol);
        assert_eq!(doubts.map(|found| found.message).collect::<Vec<_>>(), [""; 0], "{}", converted[0]);
    });
}
