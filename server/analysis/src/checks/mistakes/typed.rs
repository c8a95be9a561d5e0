//! Where the parts of an automaton stand in its text.

use kleene_automata::EPSILON;
use kleene_syntax::table::{Row, RowHead};
use kleene_syntax::{Block, Braces, Edit, Key, Span, StatementKind, spell, words};

use crate::checks::mistakes::trial::Trial;
use crate::kinds::kind::Reading;
use crate::reading::graph::{StateGraph, Written};
use crate::reading::line_fixes::line_break;
use crate::reading::lines::Parts;
use crate::reading::mention::{Mention, Role};
use crate::writing::symbols::epsilon_word;

/// One thing that an automaton says, by names, since an edit may change the ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fact<'a> {
    Start(&'a str),
    Final(&'a str),
    /// With no symbol it reads ε.
    Transition(&'a str, Option<&'a str>, &'a str),
}

#[derive(Clone, Copy)]
pub(crate) struct Typed<'a> {
    pub text: &'a str,
    pub block: &'a Block,
    pub reading: &'a Reading,
    pub graph: &'a StateGraph,
}

pub(crate) fn holds(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl<'a> Typed<'a> {
    pub(crate) fn of(trial: &'a Trial) -> Option<Self> {
        let (block, reading) = (trial.analysis.block(trial.index), trial.reading());
        Some(Self { text: block.text(), block, reading, graph: reading.graph()? })
    }

    pub(crate) fn fact(self, written: &Written) -> Fact<'a> {
        let (states, alphabet) = (&self.graph.machine.states, &self.graph.machine.alphabet);
        let symbol = (written.label != EPSILON).then(|| alphabet.get(written.label));
        Fact::Transition(states.get(written.source), symbol, states.get(written.target))
    }

    pub(crate) fn facts(self) -> std::collections::BTreeSet<Fact<'a>> {
        let (automaton, states) = (&self.graph.machine.automaton, &self.graph.machine.states);
        let starts = automaton.starts().iter().map(|&state| Fact::Start(states.get(state)));
        let finals = automaton.finals().map(|state| Fact::Final(states.get(state)));
        starts.chain(finals).chain(self.graph.written.iter().map(|written| self.fact(written))).collect()
    }

    pub(crate) fn mentions_in(self, span: Span) -> impl Iterator<Item = &'a Mention> + Clone {
        let list = &self.reading.mentions.list;
        let from = list.partition_point(|mention| mention.span.start < span.start);
        list[from..].iter().take_while(move |mention| mention.span.end <= span.end)
    }

    pub(crate) fn mention(self, span: Span, role: Role, name: &str) -> Option<Span> {
        let is_it = |mention: &&Mention| mention.role == role && self.reading.mentions.name(mention) == name;
        self.mentions_in(span).find(is_it).map(|mention| mention.span)
    }

    fn spelled(self, role: Role, name: &str) -> Option<String> {
        self.mention(Span::new(0, self.text.len()), role, name).map(|span| span.of(self.text).to_owned())
    }

    /// As the block spells it.
    pub(crate) fn state(self, name: &str) -> String {
        let anew = || if spell::is_subset(name) { name.into() } else { spell::state(name).into() };
        self.spelled(Role::State, name).unwrap_or_else(anew)
    }

    pub(crate) fn label(self, symbol: Option<&str>) -> String {
        match symbol {
            Some(name) => self.spelled(Role::Symbol, name).unwrap_or_else(|| spell::symbol(name).into()),
            None => epsilon_word(&self.reading.symbols, self.reading.declared().is_some()).into(),
        }
    }

    pub(crate) fn statement_at(self, span: Span) -> Span {
        let mut statements = self.block.statements().iter().map(|statement| statement.span);
        statements.find(|&statement| holds(statement, span)).unwrap_or(span)
    }

    /// The heads of tables too.
    pub(crate) fn rows(self) -> impl DoubleEndedIterator<Item = &'a Row> {
        self.block.statements().iter().filter_map(move |statement| match self.reading.lines.at(statement.span)? {
            Parts::Row(row) if !row.cells.is_empty() && statement.kind != StatementKind::Comment => Some(row),
            _ => None,
        })
    }

    pub(crate) fn row_of(self, state: &str) -> Option<(&'a Row, RowHead)> {
        let row = self.rows().find(|row| self.mention(row.cells[0], Role::State, state).is_some())?;
        let head = [Braces::Set, Braces::Name].map(|braces| RowHead::parse(self.text, row.cells[0], braces).ok());
        Some((row, head.into_iter().flatten().next()?))
    }

    /// The cell for the targets of a state on a symbol, if a column has just that symbol.
    pub(crate) fn cell_of(self, state: &str, symbol: Option<&str>) -> Option<Span> {
        let (row, _) = self.row_of(state)?;
        let is_label = |mention: &Mention| match symbol {
            Some(name) => mention.role == Role::Symbol && self.reading.mentions.name(mention) == name,
            None => mention.role == Role::Constant && words::is_epsilon(mention.span.of(self.text)),
        };
        let is_column = |&cell: &Span| matches!(self.mentions_in(cell).collect::<Vec<_>>()[..], [one] if is_label(one));
        let is_head = |head: &&Row| self.mentions_in(head.cells[0]).all(|mention| mention.role != Role::State);
        let head = self.rows().filter(is_head).rfind(|head| head.span.start < row.span.start)?;
        let lacks_corner = head.has_left_bar && !row.has_left_bar && !head.cells[0].is_empty();
        row.cells.get(head.cells.iter().position(is_column)? + usize::from(lacks_corner)).copied()
    }

    /// Each value of a key, and `∅`.
    pub(crate) fn values(self, key: Key) -> impl Iterator<Item = &'a Mention> + Clone {
        let parts = self.reading.keys.iter().filter(move |entry| entry.key == key).flat_map(|entry| &entry.parts);
        let mentions = parts.flat_map(move |&part| self.mentions_in(part));
        mentions.filter(|mention| matches!(mention.role, Role::State | Role::Constant))
    }

    /// Where a state stands as the source of its first transition, or else anywhere.
    pub(crate) fn home(self, state: &str) -> Span {
        let id = self.graph.machine.states.find(state);
        let first = self.graph.written.iter().find(|written| Some(written.source) == id);
        let as_source = || self.mention(self.statement_at(first?.target_span), Role::State, state);
        let anywhere = id.map_or(self.reading.head, |id| self.graph.first_mentions[id as usize]);
        self.row_of(state).map(|(_, head)| head.state.span).or_else(as_source).unwrap_or(anywhere)
    }

    /// Replaces a word of a table, and keeps the next bar in its place if there are spaces enough.
    pub(crate) fn fitted(self, span: Span, new: &str) -> Edit {
        let rest = &self.text[span.end as usize..];
        let spaces = rest.len() - rest.trim_start_matches(' ').len();
        if !rest[spaces..].starts_with('|') {
            return Edit::new(span, new);
        }
        let (old_width, new_width) = (span.of(self.text).chars().count(), new.chars().count());
        let taken = new_width.saturating_sub(old_width).min(spaces.saturating_sub(1));
        Edit::new(span.until(span.end + taken as u32), format!("{new:old_width$}"))
    }

    /// Replaces the whole of a cell. An empty one lies next to a bar, so its spaces are laid out anew.
    pub(crate) fn filled(self, cell: Span, new: &str) -> Edit {
        if !cell.is_empty() {
            return self.fitted(cell, new);
        }
        let (before, after) = self.text.split_at(cell.start as usize);
        let room = Span::new(before.trim_end_matches(' ').len(), self.text.len() - after.trim_start_matches(' ').len());
        Edit::new(room, format!(" {new:width$} ", width = room.len().saturating_sub(2)))
    }

    /// What stands between a statement and one that is put after it.
    pub(crate) fn separator(self, statement: Span) -> String {
        let indent = self.block.line_at(statement.start).until(statement.start).of(self.text);
        if indent.trim().is_empty() { format!("{}{indent}", line_break(self.text)) } else { "; ".into() }
    }

    /// A new statement after this one and its comment.
    pub(crate) fn after(self, statement: Span, new: &str) -> Edit {
        let (line, separator) = (self.block.line_at(statement.end), self.separator(statement));
        let is_shared = separator == "; " || line.from(statement.end).of(self.text).trim_start().starts_with(';');
        match is_shared {
            true => Edit::new(Span::at(statement.end), format!("; {new}")),
            false => Edit::new(Span::at(line.end), separator + new),
        }
    }

    /// The last statement that is no check or comment.
    pub(crate) fn last_statement(self) -> Span {
        let others = [StatementKind::Check, StatementKind::Comment];
        let last = self.block.statements().iter().rfind(|statement| !others.contains(&statement.kind));
        last.map_or(self.reading.head, |statement| statement.span)
    }
}

/// Takes a statement out, with its line if it has that to itself, and else with its `;`.
pub(crate) fn without_statement(block: &Block, statement: Span) -> Edit {
    let (text, line) = (block.text(), block.line_at(statement.start));
    let (before, after) = (&text[..statement.start as usize], &text[statement.end as usize..]);
    let span = if line.trimmed(text) == statement {
        let above = text[..line.start as usize].strip_suffix('\n').map(|above| above.trim_end_matches('\r').len());
        let below = text.len() - text[line.end as usize..].trim_start_matches(['\r', '\n']).len();
        above.map_or(line.until(below as u32), |above| line.from(above as u32))
    } else if let Some(rest) = after.trim_start_matches(' ').strip_prefix(';') {
        statement.until((text.len() - rest.trim_start_matches(' ').len()) as u32)
    } else {
        before.trim_end_matches(' ').strip_suffix(';').map_or(statement, |rest| statement.from(rest.len() as u32))
    };
    Edit::new(span, "")
}
