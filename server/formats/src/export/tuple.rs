//! The five-tuple and the transition table, in LaTeX and in Markdown.

use std::fmt::Write;

use kleene_automata::{Automaton, EPSILON, State, Symbol};

use super::diagram::{set_names, shown_symbol};
use super::{ExportError, Named, within_limit};
use crate::escape;

/// A longer table must be able to break across pages.
const ROWS_ON_A_PAGE: usize = 35;
/// A wider table goes on below.
const COLUMNS_ON_A_PAGE: usize = 13;

/// The parts of the tuple, already escaped for one notation.
struct Tuple<'a> {
    automaton: &'a Automaton,
    is_deterministic: bool,
    states: Vec<String>,
    /// The table's columns: each symbol, then ε if it is used.
    columns: Vec<(Symbol, String)>,
    braces: [&'a str; 2],
    empty_set: &'a str,
}

impl Tuple<'_> {
    fn set<'a>(&self, members: impl Iterator<Item = &'a str>, separator: &str) -> String {
        let members: Vec<&str> = members.collect();
        let [open, close] = self.braces;
        if members.is_empty() { self.empty_set.to_owned() } else { format!("{open}{}{close}", members.join(separator)) }
    }

    fn state_set(&self, states: impl Iterator<Item = State>, separator: &str) -> String {
        self.set(states.map(|state| self.states[state as usize].as_str()), separator)
    }

    /// The states, the alphabet, the start and the final states.
    fn parts(&self, separator: &str) -> [String; 4] {
        let automaton = self.automaton;
        let symbols = self.columns[..automaton.symbol_count()].iter().map(|(_, name)| name.as_str());
        let start = match automaton.starts() {
            &[only] => self.states[only as usize].clone(),
            several => self.state_set(several.iter().copied(), separator),
        };
        let states = self.state_set(automaton.states(), separator);
        [states, self.set(symbols, separator), start, self.state_set(automaton.finals(), separator)]
    }

    /// A DFA's cells are states, and `None` where it has no transition. An NFA's are sets.
    fn cells(&self, state: State, columns: &[(Symbol, String)]) -> impl Iterator<Item = Option<String>> {
        columns.iter().map(move |&(symbol, _)| {
            let mut targets = self.automaton.edges_on(state, symbol).iter().map(|edge| edge.target);
            if self.is_deterministic {
                targets.next().map(|target| self.states[target as usize].clone())
            } else {
                Some(self.state_set(targets, ", "))
            }
        })
    }
}

fn columns(named: &Named, escape: impl Fn(&str) -> String) -> Result<Vec<(Symbol, String)>, ExportError> {
    let automaton = named.automaton;
    within_limit(automaton.state_count().saturating_mul(automaton.symbol_count()).saturating_mul(4))?;
    let symbols = (0..automaton.symbol_count() as Symbol).chain(automaton.has_epsilon().then_some(EPSILON));
    Ok(symbols.map(|symbol| (symbol, escape(&shown_symbol(named, symbol)))).collect())
}

pub(super) fn markdown(named: &Named) -> Result<String, ExportError> {
    let automaton = named.automaton;
    let tuple = Tuple {
        automaton,
        is_deterministic: automaton.is_deterministic(),
        states: automaton.states().map(|state| escape::markdown((named.state)(state))).collect(),
        columns: columns(named, escape::markdown)?,
        braces: ["{", "}"],
        empty_set: "∅",
    };
    let [states, alphabet, start, finals] = tuple.parts(", ");
    let title = escape::markdown(named.title.unwrap_or("M"));
    let mut out = format!(
        "{title} = (Q, Σ, δ, {start}, F), where\n\n\
         - Q = {states}\n- Σ = {alphabet}\n- F = {finals}\n\n| δ |"
    );
    tuple.columns.iter().for_each(|(_, name)| _ = write!(out, " {name} |"));
    _ = writeln!(out, "\n|--:|{}", "---|".repeat(tuple.columns.len()));
    for state in automaton.states() {
        let arrow = if automaton.is_start(state) { "→ " } else { "" };
        let star = if automaton.is_final(state) { "\\* " } else { "" };
        _ = write!(out, "| {arrow}{star}{} |", tuple.states[state as usize]);
        for cell in tuple.cells(state, &tuple.columns) {
            _ = write!(out, " {} |", cell.as_deref().unwrap_or("–"));
            within_limit(out.len())?;
        }
        out.push('\n');
    }
    Ok(out)
}

pub(super) fn latex(named: &Named) -> Result<String, ExportError> {
    let automaton = named.automaton;
    let names: Vec<&str> = automaton.states().map(named.state).collect();
    let tuple = Tuple {
        automaton,
        is_deterministic: automaton.is_deterministic(),
        states: set_names(&names).iter().map(|pieces| escape::latex_pieces(pieces)).collect(),
        columns: columns(named, |name| escape::latex_pieces(&[crate::subscript::Piece::plain(name)]))?,
        braces: ["\\{", "\\}"],
        empty_set: "\\emptyset",
    };
    let is_long = automaton.state_count() > ROWS_ON_A_PAGE;
    let may_overflow = names.iter().map(|name| name.len() + 2).sum::<usize>() + 3 * tuple.columns.len() > 60;
    let [states, alphabet, start, finals] = tuple.parts(if may_overflow { ",\\allowbreak\n  " } else { ", " });
    let title = escape::latex_math(named.title.unwrap_or("M"));
    let (packages, open, close) = if is_long {
        ("amsmath, longtable", "\\begin{longtable}", "\\end{longtable}")
    } else {
        ("amsmath", "\\begin{center}\n\\begin{tabular}", "\\end{tabular}\n\\end{center}")
    };
    let mut out = format!(
        "% In the preamble: \\usepackage{{{packages}}}\n\
         \\begin{{flushleft}}\n\
         ${title} = (Q, \\Sigma, \\delta, {start}, F)$, where\n\
         \\begin{{itemize}}\n  \\item[] $Q = {states}$\n  \\item[] $\\Sigma = {alphabet}$\n  \\item[] $F = {finals}$\n\
         \\end{{itemize}}\n\
         \\end{{flushleft}}\n"
    );
    for columns in tuple.columns.chunks(COLUMNS_ON_A_PAGE).chain(tuple.columns.is_empty().then_some(&[][..])) {
        _ = write!(out, "{open}{{r|{}}}\n  $\\delta$", "c".repeat(columns.len()));
        columns.iter().for_each(|(_, name)| _ = write!(out, " & ${name}$"));
        out.push_str(if is_long { " \\\\ \\hline \\endhead\n" } else { " \\\\ \\hline\n" });
        for state in automaton.states() {
            let arrow = if automaton.is_start(state) { "{\\to}\\," } else { "" };
            let star = if automaton.is_final(state) { "{*}\\," } else { "" };
            _ = write!(out, "  ${arrow}{star}{}$", tuple.states[state as usize]);
            tuple.cells(state, columns).for_each(|cell| _ = write!(out, " & ${}$", cell.as_deref().unwrap_or("-")));
            out.push_str(" \\\\\n");
            within_limit(out.len())?;
        }
        _ = writeln!(out, "{close}");
    }
    Ok(out)
}
