//! An automaton as both programs read and write it. It shares no code with Kleene, so it can judge Kleene's answers.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::spelling::Spelling;

/// State 0 is the start, unless the graph was read from a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Graph {
    start: usize,
    pub(super) finals: Vec<usize>,
    /// Source, symbol and target.
    pub(super) edges: Vec<(usize, usize, usize)>,
}

/// Letters, and then `s26`, `s27` and so on.
pub(super) fn symbol_name(symbol: usize) -> String {
    if symbol < 26 { char::from(b'a' + symbol as u8).into() } else { format!("s{symbol}") }
}

fn symbol_number(name: &str) -> Result<usize> {
    match name.as_bytes() {
        &[letter @ b'a'..=b'z'] => Ok(usize::from(letter - b'a')),
        _ => number(name, "s"),
    }
}

fn number(name: &str, prefix: &str) -> Result<usize> {
    name.strip_prefix(prefix).and_then(|digits| digits.parse().ok()).with_context(|| format!("unexpected `{name}`"))
}

impl Graph {
    pub(super) fn new(mut finals: Vec<usize>, mut edges: Vec<(usize, usize, usize)>) -> Self {
        finals.sort_unstable();
        // foma wants the transitions of a state together.
        edges.sort_unstable();
        edges.dedup();
        Self { start: 0, finals, edges }
    }

    /// Writes `PATH.fa` for Kleene and `PATH.att` for foma, both with one line for each transition.
    pub(super) fn write(&self, path: &Path) -> Result<()> {
        let mut att = String::new();
        for &(source, symbol, target) in &self.edges {
            let symbol = symbol_name(symbol);
            writeln!(att, "{source}\t{target}\t{symbol}\t{symbol}")?;
        }
        self.finals.iter().try_for_each(|state| writeln!(att, "{state}"))?;
        std::fs::write(path.with_extension("fa"), Spelling::Arrows.write(self)?)?;
        Ok(std::fs::write(path.with_extension("att"), att)?)
    }

    pub(super) fn from_att(text: &str) -> Result<Self> {
        let mut graph = Self::default();
        for line in text.lines() {
            match line.split('\t').collect::<Vec<_>>()[..] {
                [state] => graph.finals.push(state.parse()?),
                [source, target, symbol, _] => {
                    graph.edges.push((source.parse()?, symbol_number(symbol)?, target.parse()?))
                }
                _ => bail!("unexpected line from foma: {line}"),
            }
        }
        Ok(graph)
    }

    /// Reads the list form that Kleene writes.
    pub(super) fn from_fa(text: &str) -> Result<Self> {
        let mut graph = Self::default();
        for line in text.lines() {
            match line.split([' ', ',']).filter(|word| !word.is_empty()).collect::<Vec<_>>()[..] {
                [] | ["#" | "dfa" | "alphabet:" | "states:", ..] => {}
                ["start:", state] => graph.start = number(state, "q")?,
                ["final:", ref states @ ..] => {
                    graph.finals.extend(states.iter().map(|state| number(state, "q")).collect::<Result<Vec<_>>>()?);
                }
                [source, ref symbols @ .., "->", target] => {
                    let (source, target) = (number(source, "q")?, number(target, "q")?);
                    for range in symbols {
                        let (first, last) = range.split_once('-').unwrap_or((range, range));
                        let symbols = symbol_number(first)?..=symbol_number(last)?;
                        graph.edges.extend(symbols.map(|symbol| (source, symbol, target)));
                    }
                }
                _ => bail!("unexpected line from Kleene: {line:.80}"),
            }
        }
        Ok(graph)
    }

    /// The DFA without its trap, numbered breadth first, and its number of states. Minimal DFAs of a language agree in it.
    pub(super) fn canonical(mut self) -> Result<(Self, usize)> {
        let mentioned = self.edges.iter().map(|&(source, _, target)| source.max(target)).chain(self.finals.clone());
        let count = mentioned.fold(self.start, usize::max) + 1;
        let mut is_final = vec![false; count];
        self.finals.iter().for_each(|&state| is_final[state] = true);
        let mut is_live = is_final.clone();
        self.edges.iter().for_each(|&(source, _, target)| is_live[source] |= source != target);
        let mut rows = vec![Vec::new(); count];
        self.edges.drain(..).filter(|edge| is_live[edge.2]).for_each(|(p, symbol, q)| rows[p].push((symbol, q)));

        let mut result = Self::default();
        let mut new = vec![None; count];
        new[self.start] = Some(0);
        let mut order = vec![self.start];
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            rows[state].sort_unstable();
            ensure!(rows[state].is_sorted_by(|a, b| a.0 < b.0), "state {state} is not deterministic");
            for &(symbol, target) in &rows[state] {
                let target = *new[target].get_or_insert_with(|| {
                    order.push(target);
                    order.len() - 1
                });
                result.edges.push((next, symbol, target));
            }
            result.finals.extend(is_final[state].then_some(next));
            next += 1;
        }
        Ok((result, order.len()))
    }
}

#[cfg(test)]
mod tests {
    use super::Graph;

    #[test]
    fn answers_agree_up_to_names_and_a_trap_and_no_further() {
        let foma = Graph::from_att("0\t1\ta\ta\n1\t1\tb\tb\n1\n").unwrap().canonical().unwrap();
        let kleene = "dfa M\n  start: q7\n  final: q2\n  q7 a -> q2\n  q7 b -> q3\n  q2 b -> q2\n  q3 a, b -> q3\n";
        let canonical = |text: &str| Graph::from_fa(text).unwrap().canonical().unwrap();
        assert_eq!(canonical(kleene), foma);
        assert_eq!(canonical(&kleene.replace("q2 b", "q2 a-c")), canonical(&kleene.replace("q2 b", "q2 a, b, c")));
        assert_ne!(canonical(&kleene.replace("q2 b", "q2 a")), foma);
        assert_ne!(canonical(&kleene.replace("final: q2", "final: q2, q7")), foma);
    }
}
