//! The ways in which a benchmark's automaton is written for Kleene.

use std::fmt::Write;

use anyhow::{Context, Result};

use super::graph::{Graph, symbol_name};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Spelling {
    /// `q0 a -> q1`
    Arrows,
    /// `δ(q0, a) = q1`
    Delta,
    /// Arrows, with a comment at the top.
    Commented,
    /// Arrows, with states such as `s0_x`, which are no prefix and number.
    Names,
    /// Arrows, with states such as `{p,q0}`, as the subset construction names them.
    Subsets,
    /// Only for a complete DFA.
    Table,
}

impl Spelling {
    pub(super) fn write(self, graph: &Graph) -> Result<String> {
        if self == Self::Table {
            return table(graph);
        }
        let name = |state: &usize| match self {
            Self::Names => format!("s{state}_x"),
            Self::Subsets => format!("{{p,q{state}}}"),
            _ => format!("q{state}"),
        };
        let finals: Vec<String> = graph.finals.iter().map(name).collect();
        let comment = if self == Self::Commented { "  # Made by a program.\n" } else { "" };
        let mut text = format!("nfa M\n{comment}  start: {}\n  final: {}\n", name(&0), finals.join(", "));
        for (source, symbol, target) in &graph.edges {
            let (source, symbol, target) = (name(source), symbol_name(*symbol), name(target));
            match self {
                Self::Delta => writeln!(text, "  δ({source}, {symbol}) = {target}")?,
                _ => writeln!(text, "  {source} {symbol} -> {target}")?,
            }
        }
        Ok(text)
    }

    /// Reads Kleene's answer, which keeps the names, comments and layout of the input.
    pub(super) fn read(self, answer: &str) -> Result<Graph> {
        match self {
            Self::Table => Graph::from_fa(&arrows_of_table(answer)?),
            Self::Names => {
                Graph::from_fa(&answer.replace("\n  start", "\nstart").replace(" s", " q").replace("_x", ""))
            }
            Self::Subsets => Graph::from_fa(&answer.replace("{p,", "").replace('}', "")),
            _ => Graph::from_fa(answer),
        }
    }
}

fn table(graph: &Graph) -> Result<String> {
    let rows = || graph.edges.chunk_by(|a, b| a.0 == b.0);
    let mut text = String::from("nfa M\n  |");
    rows().take(1).flatten().try_for_each(|&(_, symbol, _)| write!(text, " | {}", symbol_name(symbol)))?;
    for row in rows() {
        let state = row[0].0;
        let start = if state == 0 { "-> " } else { "" };
        let star = if graph.finals.binary_search(&state).is_ok() { "* " } else { "" };
        write!(text, " |\n  | {start}{star}q{state}")?;
        row.iter().try_for_each(|(.., target)| write!(text, " | q{target}"))?;
    }
    Ok(text + " |\n")
}

fn arrows_of_table(table: &str) -> Result<String> {
    let mut rows = table.lines().filter(|line| line.contains('|')).map(|line| line.split('|').skip(1).map(str::trim));
    let symbols: Vec<&str> = rows.next().context("the answer is no table")?.skip(1).collect();
    let mut text = String::new();
    for mut cells in rows {
        let (marks, state) = cells.next().and_then(|head| head.rsplit_once('q')).context("a row has no state")?;
        for (_, key) in [("->", "start"), ("*", "final")].iter().filter(|(mark, _)| marks.contains(mark)) {
            writeln!(text, "{key}: q{state}")?;
        }
        for (symbol, target) in symbols.iter().zip(cells).filter(|(symbol, _)| !symbol.is_empty()) {
            writeln!(text, "q{state} {symbol} -> {target}")?;
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_kleene_keeps_of_a_spelling_is_read_back() {
        let graph = Graph::new(vec![1], vec![(0, 0, 1), (0, 1, 0), (1, 0, 1), (1, 1, 1)]);
        for spelling in [Spelling::Arrows, Spelling::Commented, Spelling::Names, Spelling::Subsets, Spelling::Table] {
            let answer = spelling.write(&graph).unwrap().replace("nfa", "dfa");
            assert_eq!(spelling.read(&answer).unwrap(), graph, "{spelling:?}");
        }
    }
}
