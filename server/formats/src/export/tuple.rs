//! The tuple and the transition table, in LaTeX and in Markdown.

use std::fmt::Write;

use kleene_automata::{Automaton, EPSILON, State, Symbol};

use super::diagram::{set_names, shown_name, shown_symbol};
use super::outputs::{Outputs, Word};
use super::{ExportError, Subject, within_limit};
use crate::escape;
use crate::subscript::Piece;

/// A longer table must be able to break across pages.
const ROWS_ON_A_PAGE: usize = 35;
/// A wider table goes on below.
const COLUMNS_ON_A_PAGE: usize = 13;

/// How Markdown or LaTeX writes mathematics.
struct Notation {
    escape: fn(&str) -> String,
    braces: [&'static str; 2],
    empty_set: &'static str,
}

const MARKDOWN: Notation = Notation { escape: escape::markdown, braces: ["{", "}"], empty_set: "∅" };
const LATEX: Notation = Notation {
    escape: |name| escape::latex_pieces(&[Piece::plain(name)]),
    braces: ["\\{", "\\}"],
    empty_set: "\\emptyset",
};

/// A symbol, or `None` for the outputs of states, with its heading.
type Column = (Option<Symbol>, String);

/// The parts of the tuple, already escaped for one notation.
struct Tuple<'a> {
    automaton: &'a Automaton,
    outputs: Option<Outputs<'a>>,
    is_deterministic: bool,
    states: Vec<String>,
    /// Each symbol, then ε if it is used, or a Moore machine's outputs.
    columns: Vec<Column>,
    notation: Notation,
}

impl<'s> Tuple<'s> {
    fn new(subject: &Subject<'s>, states: Vec<String>, notation: Notation) -> Result<Self, ExportError> {
        let (automaton, outputs, escape) = (subject.named.automaton, subject.outputs, notation.escape);
        within_limit(automaton.state_count().saturating_mul(automaton.symbol_count()).saturating_mul(4))?;
        let symbols = (0..automaton.symbol_count() as Symbol).chain(automaton.has_epsilon().then_some(EPSILON));
        let columns = symbols.map(|symbol| (Some(symbol), escape(&shown_symbol(subject, symbol))));
        let own = outputs.filter(|outputs| outputs.transducer.is_moore()).map(|_| (None, escape("λ")));
        let (columns, is_deterministic) = (columns.chain(own).collect(), automaton.is_deterministic());
        Ok(Self { automaton, outputs, is_deterministic, states, columns, notation })
    }

    fn set<'a>(&self, members: impl Iterator<Item = &'a str>, separator: &str) -> String {
        let members: Vec<&str> = members.collect();
        let Notation { braces: [open, close], empty_set, .. } = self.notation;
        if members.is_empty() { empty_set.to_owned() } else { format!("{open}{}{close}", members.join(separator)) }
    }

    fn state_set(&self, states: impl Iterator<Item = State>, separator: &str) -> String {
        self.set(states.map(|state| self.states[state as usize].as_str()), separator)
    }

    /// The tuple itself, and the equations for its three sets.
    fn parts(&self, separator: &str) -> (String, [String; 3]) {
        let (automaton, escape) = (self.automaton, self.notation.escape);
        let [sigma, gamma, delta, lambda] = ["Σ", "Γ", "δ", "λ"].map(escape);
        let symbols = self.columns[..automaton.symbol_count()].iter().map(|(_, name)| name.as_str());
        let start = match automaton.starts() {
            &[only] => self.states[only as usize].clone(),
            several => self.state_set(several.iter().copied(), separator),
        };
        let (rest, last) = match self.outputs {
            Some(outputs) => {
                let names: Vec<_> = outputs.alphabet.iter().map(|name| escape(&shown_name(name, true))).collect();
                let alphabet = self.set(names.iter().map(String::as_str), separator);
                (format!("{gamma}, {delta}, {lambda}, {start}"), format!("{gamma} = {alphabet}"))
            }
            None => (format!("{delta}, {start}, F"), format!("F = {}", self.state_set(automaton.finals(), separator))),
        };
        let (states, alphabet) = (self.state_set(automaton.states(), separator), self.set(symbols, separator));
        (format!("(Q, {sigma}, {rest})"), [format!("Q = {states}"), format!("{sigma} = {alphabet}"), last])
    }

    /// What the cells hold.
    fn corner(&self) -> String {
        let is_mealy = self.outputs.is_some_and(|outputs| !outputs.transducer.is_moore());
        (self.notation.escape)(if is_mealy { "δ/λ" } else { "δ" })
    }

    /// A DFA's cells are states, and `None` where it has no transition. An NFA's are sets.
    fn cells(&self, state: State, columns: &[Column]) -> impl Iterator<Item = Option<String>> {
        let shown = |word: Word| (self.notation.escape)(&word.shown());
        columns.iter().map(move |&(symbol, _)| {
            let Some(symbol) = symbol else { return self.outputs?.of_state(state).map(shown) };
            let mut targets = self.automaton.edges_on(state, symbol).iter().map(|edge| edge.target);
            if !self.is_deterministic {
                return Some(self.state_set(targets, ", "));
            }
            let target = &self.states[targets.next()? as usize];
            let output = self.outputs.and_then(|outputs| outputs.of_transition(state, symbol));
            Some(output.map_or_else(|| target.clone(), |word| format!("{target}/{}", shown(word))))
        })
    }
}

pub(super) fn markdown(subject: &Subject) -> Result<String, ExportError> {
    let (named, automaton) = (subject.named, subject.named.automaton);
    let tuple = Tuple::new(subject, automaton.states().map(named.state).map(escape::markdown).collect(), MARKDOWN)?;
    let (whole, sets) = tuple.parts(", ");
    let title = escape::markdown(named.title.unwrap_or("M"));
    let mut out = format!("{title} = {whole}, where\n\n- {}\n\n| {} |", sets.join("\n- "), tuple.corner());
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

pub(super) fn latex(subject: &Subject) -> Result<String, ExportError> {
    let (named, automaton) = (subject.named, subject.named.automaton);
    let names: Vec<&str> = automaton.states().map(named.state).collect();
    let states = set_names(&names).iter().map(|pieces| escape::latex_pieces(pieces)).collect();
    let tuple = Tuple::new(subject, states, LATEX)?;
    let is_long = automaton.state_count() > ROWS_ON_A_PAGE;
    let outputs = subject.outputs.map_or(&[][..], |outputs| outputs.alphabet);
    let may_overflow =
        names.iter().chain(outputs).map(|name| name.len() + 2).sum::<usize>() + 3 * tuple.columns.len() > 60;
    let (whole, [states, alphabet, last]) = tuple.parts(if may_overflow { ",\\allowbreak\n  " } else { ", " });
    let title = escape::latex_math(named.title.unwrap_or("M"));
    let (packages, open, close) = if is_long {
        ("amsmath, longtable", "\\begin{longtable}", "\\end{longtable}")
    } else {
        ("amsmath", "\\begin{center}\n\\begin{tabular}", "\\end{tabular}\n\\end{center}")
    };
    let mut out = format!(
        "% In the preamble: \\usepackage{{{packages}}}\n\
         \\begin{{flushleft}}\n\
         ${title} = {whole}$, where\n\
         \\begin{{itemize}}\n  \\item[] ${states}$\n  \\item[] ${alphabet}$\n  \\item[] ${last}$\n\
         \\end{{itemize}}\n\
         \\end{{flushleft}}\n"
    );
    for columns in tuple.columns.chunks(COLUMNS_ON_A_PAGE).chain(tuple.columns.is_empty().then_some(&[][..])) {
        _ = write!(out, "{open}{{r|{}}}\n  ${}$", "c".repeat(columns.len()), tuple.corner());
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
