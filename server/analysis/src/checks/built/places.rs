//! Where the parts of an automaton are written, in a list or in a table.

use kleene_automata::{State, Symbol};
use kleene_syntax::table::Row;
use kleene_syntax::{Block, Key, Span};

use crate::kinds::kind::Reading;
use crate::reading::graph::{StateGraph, Written};
use crate::reading::lines::Parts;
use crate::reading::mention::{Mention, Role};

/// A block that was read in detail.
pub(crate) struct Places<'a> {
    pub block: &'a Block,
    pub reading: &'a Reading,
    pub graph: &'a StateGraph,
}

impl Places<'_> {
    fn mentions(&self, state: State) -> impl Iterator<Item = Span> {
        let (mentions, name) = (&self.reading.mentions, self.graph.machine.states.get(state));
        let is_it = move |mention: &&Mention| mention.role == Role::State && mentions.name(mention) == name;
        mentions.list.iter().filter(is_it).map(|mention| mention.span)
    }

    fn row_at(&self, span: Span) -> Option<&Row> {
        if let Some(Parts::Row(row)) = self.reading.lines.at(span) { Some(row) } else { None }
    }

    /// The states that head a row of a table.
    pub(crate) fn row_heads(&self) -> impl Iterator<Item = State> {
        let mentions = &self.reading.mentions;
        let heads = mentions.list.iter().filter(|mention| mention.role == Role::State && mention.is_declaration);
        let heads = heads.filter(|mention| self.row_at(mention.span).is_some());
        heads.filter_map(|mention| self.graph.machine.states.find(mentions.name(mention)))
    }

    fn row_head(&self, state: State) -> Option<Span> {
        self.mentions(state).find(|&span| self.row_at(span).is_some_and(|row| row.cells[0].touches(span.start)))
    }

    /// The head of its row, or the source of its first transition, or else its first mention.
    pub(crate) fn state(&self, state: State) -> Span {
        let statements = self.block.statements();
        let starts_line = |span: &Span| {
            let line = statements[statements.partition_point(|statement| statement.span.end < span.end)].span;
            let mentions = &self.reading.mentions.list;
            let on_line = &mentions[mentions.partition_point(|mention| mention.span.start < line.start)..];
            on_line.iter().find(|mention| mention.role == Role::State).is_some_and(|first| first.span == *span)
                && !self.reading.keys.iter().any(|entry| entry.span().meets(*span))
        };
        let source = self.row_head(state).or_else(|| self.mentions(state).find(starts_line));
        source.or_else(|| self.mentions(state).next()).unwrap_or(self.reading.head)
    }

    fn key(&self, key: Key) -> Option<Span> {
        self.reading.keys.iter().find(|entry| entry.key == key).map(|entry| entry.span())
    }

    /// Where `state` is made a start state, or with `None` where the first is.
    pub(crate) fn start(&self, state: Option<State>) -> Span {
        let mut starts = self.graph.starts.iter().filter(|(start, _)| state.is_none_or(|state| state == *start));
        starts.next().map_or(self.reading.head, |&(_, span)| span)
    }

    /// Where `state` is made final, or would be.
    pub(crate) fn final_mark(&self, state: State) -> Span {
        let keys = || self.reading.keys.iter().filter(|entry| entry.key == Key::Final);
        let listed = self.mentions(state).find(|span| keys().any(|entry| entry.span().meets(*span)));
        let in_table = || self.row_head(state).and_then(|head| Some(self.row_at(head)?.cells[0]));
        let key = self.key(Key::Final).filter(|_| !self.graph.machine.automaton.is_final(state));
        listed.or(key).or_else(in_table).unwrap_or_else(|| self.state(state))
    }

    fn written(&self, state: State, label: Symbol) -> impl Iterator<Item = &Written> {
        self.graph.written.iter().filter(move |written| (written.source, written.label) == (state, label))
    }

    /// `label` is the block's own id of the symbol.
    pub(crate) fn target(&self, state: State, label: Symbol, target: State) -> Option<Span> {
        self.written(state, label).find(|written| written.target == target).map(|written| written.target_span)
    }

    /// The targets of `state` on `label`, or the empty cell for them.
    pub(crate) fn cell(&self, state: State, label: Symbol) -> Option<Span> {
        let Some(first) = self.written(state, label).next() else { return self.empty_cell(state, label) };
        let together = self.written(state, label).filter(|written| written.label_span == first.label_span);
        let line = self.block.line_at(first.target_span.start);
        let last = together.map(|written| written.target_span).filter(|span| line.touches(span.end)).max();
        Some(first.target_span.to(last.unwrap_or(first.target_span)))
    }

    fn empty_cell(&self, state: State, label: Symbol) -> Option<Span> {
        let (mentions, alphabet) = (&self.reading.mentions, &self.graph.machine.alphabet);
        let (row, text) = (self.row_at(self.row_head(state)?)?, self.block.text());
        let name = alphabet.iter().nth(label as usize)?;
        let above = mentions.list.iter().rev().filter(|mention| mention.span.end <= row.span.start);
        let mut symbols = above.filter(|mention| mention.role == Role::Symbol && mentions.name(mention) == name);
        let (symbol, head) = symbols.find_map(|mention| Some((mention.span, self.row_at(mention.span)?)))?;
        let lacks_corner = head.has_left_bar && !head.cells[0].is_empty() && !row.has_left_bar;
        let column = head.cells.iter().position(|cell| cell.touches(symbol.start))? + usize::from(lacks_corner);
        // Under `State | Input | Next`, a symbol heads no column.
        let is_head = head.span.start < row.span.start
            && !mentions
                .list
                .iter()
                .any(|mention| mention.role == Role::State && head.span.touches(mention.span.start));
        let cell = *row.cells.get(column).filter(|_| is_head)?;
        if !cell.is_empty() {
            return Some(cell);
        }
        let start = row.span.until(cell.start).of(text).rfind('|')?;
        let end = row.span.from(cell.start).of(text).find('|')?;
        Some(Span { start: row.span.start + start as u32, end: cell.start + end as u32 + 1 })
    }
}
