//! Ways to write a change of the final states or of the start, the smallest first.

use kleene_syntax::table::RowHead;
use kleene_syntax::{Edit, Key, Span};

use crate::checks::mistakes::automaton_text::{Ways, both};
use crate::checks::mistakes::trial::out_of_list;
use crate::checks::mistakes::typed::{Typed, holds};
use crate::kinds::automaton::column_heads::{Mark, says_yes};
use crate::reading::line_fixes::add_key;
use crate::reading::mention::Role;

fn mark_of(head: RowHead, key: Key) -> Option<Span> {
    if key == Key::Start { head.start_mark } else { head.final_mark }
}

impl Typed<'_> {
    /// Where the key lists the state, or its row is marked so.
    pub(crate) fn marking(self, state: &str, key: Key) -> Option<Span> {
        let listed = self.values(key).find(|value| self.reading.mentions.name(value) == state);
        listed.map(|value| value.span).or_else(|| Some(self.row_of(state)?.0.cells[0]))
    }

    /// Changes the state's cell under the head `Start` or `Final` to yes or no, as another row says that.
    fn answered(self, state: &str, key: Key, is_yes: bool) -> Option<Edit> {
        let is_column = |cell: &Span| match Mark::of(cell.of(self.text)) {
            Some(Mark::Start) => key == Key::Start,
            Some(Mark::Final) => key == Key::Final,
            None => false,
        };
        let column = self.rows().next()?.cells.iter().position(is_column)?;
        let mut answers = self.rows().filter_map(|row| Some(row.cells.get(column)?.of(self.text)));
        let answer = answers.find(|&answer| says_yes(answer) == Some(is_yes));
        let cell = *self.row_of(state)?.0.cells.get(column)?;
        Some(self.filled(cell, answer.unwrap_or(if is_yes { "yes" } else { "no" })))
    }

    pub(crate) fn unmarkings(self, state: &str, key: Key) -> Ways {
        let listed = self.values(key).filter(|value| self.reading.mentions.name(value) == state).map(|value| {
            let is_in_braces = self.text[value.span.end as usize..].trim_start().starts_with('}');
            let emptied = Edit::new(value.span, if is_in_braces { "" } else { "∅" });
            // A key may be given several times, each with a list of its own.
            let entry = self.reading.keys.iter().map(|entry| entry.span()).find(|&entry| holds(entry, value.span));
            let list = self.values(key).map(|other| other.span).filter(|&it| entry.is_some_and(|own| holds(own, it)));
            out_of_list(value.span, list).unwrap_or(emptied)
        });
        let listed: Vec<Edit> = listed.collect();
        let mut in_row = Vec::from_iter(self.answered(state, key, false));
        if let Some((row, head)) = self.row_of(state) {
            let blanked = |span: Span| Edit::new(span, " ".repeat(span.of(self.text).chars().count()));
            // One sign or remark may say both things.
            let other = if key == Key::Start { "(final)" } else { "(start)" };
            let kept = |span: Span| {
                Edit::new(
                    span,
                    if span.of(self.text) != "±" {
                        other
                    } else if key == Key::Start {
                        "+"
                    } else {
                        "-"
                    },
                )
            };
            in_row.extend(mark_of(head, key).into_iter().flat_map(|span| [blanked(span), kept(span)]));
            in_row
                .extend(row.cells.last().filter(|cell| matches!(cell.of(self.text), "F" | "f")).copied().map(blanked));
        }
        let with_row = in_row.into_iter().map(|edit| [&listed[..], &[edit]].concat());
        [listed.clone()].into_iter().chain(with_row).collect()
    }

    pub(crate) fn markings(self, state: &str, key: Key) -> Ways {
        let spelled = self.state(state);
        let mut ways = Ways::from_iter(self.answered(state, key, true).map(|edit| vec![edit]));
        if let Some(entry) = self.reading.keys.iter().rfind(|entry| entry.key == key) {
            let whole = entry.span();
            let end = Span::at(whole.end - u32::from(whole.of(self.text).ends_with('}')));
            match self.values(key).last() {
                Some(last) if last.role == Role::Constant => {
                    ways.extend([spelled.clone(), format!("{{{spelled}}}")].map(|new| vec![Edit::new(last.span, new)]));
                }
                Some(last) => {
                    let list = format!("{{{}, {spelled}}}", last.span.of(self.text));
                    ways.push(vec![Edit::new(Span::at(last.span.end), format!(", {spelled}"))]);
                    ways.push(vec![Edit::new(last.span, list)]);
                }
                None if end.start < whole.end => ways.push(vec![Edit::new(end, &*spelled)]),
                None => {
                    let after_colon = Span::at(self.statement_at(whole).end);
                    ways.push(vec![Edit::new(after_colon, format!(" {spelled}"))]);
                }
            }
        }
        if let Some((row, head)) = self.row_of(state) {
            let (cell, sign) = (row.cells[0], if key == Key::Start { "->" } else { "*" });
            let is_tight = |row: &kleene_syntax::table::Row| {
                row.cells[0].of(self.text).split_once(sign).is_some_and(|(_, rest)| !rest.starts_with(' '))
            };
            let mark = if self.rows().any(is_tight) { sign.to_owned() } else { format!("{sign} ") };
            let at = if key == Key::Start { cell.start } else { head.state.span.start };
            let before = &self.text[..cell.start as usize];
            let spare = (before.len() - before.trim_end_matches(' ').len()).saturating_sub(1).min(mark.len());
            let room = Span { start: cell.start - spare as u32, end: at };
            ways.push(vec![Edit::new(room, format!("{}{mark}", cell.until(at).of(self.text)))]);
        }
        let line = format!("{}: {spelled}", key.as_str());
        let start = self.reading.keys.iter().find(|entry| entry.key == Key::Start);
        ways.extend(start.map(|entry| vec![self.after(self.statement_at(entry.span()), &line)]));
        ways.push(add_key(self.text, self.reading.head, "", &line).edits);
        ways
    }

    pub(crate) fn start_moves(self, old: &str, new: &str) -> Ways {
        let listed = self.values(Key::Start).filter(|value| self.reading.mentions.name(value) == old);
        let in_place = listed.map(|value| Edit::new(value.span, self.state(new))).collect();
        [vec![in_place], both(&self.unmarkings(old, Key::Start), &self.markings(new, Key::Start))].concat()
    }
}
