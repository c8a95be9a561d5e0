//! Finds the outputs in the lines of a machine, and blanks them, so that the rest reads as an automaton.

use std::collections::BTreeMap;

use kleene_syntax::table::{Row, is_ruled_line};
use kleene_syntax::{Atom, Braces, Key, Problem, Span, outer_arrow, values};

use crate::kinds::automaton::column_heads::lists_triples;
use crate::reading::body::Body;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

#[derive(Default)]
pub(crate) struct Outputs {
    /// Each output, by the end of the symbol or state that it follows.
    pub attached: BTreeMap<u32, Span>,
    /// Those that stand apart: a state, for a Mealy machine a symbol, and the output.
    pub listed: Vec<(Atom, Option<Atom>, Span)>,
    /// The values of `output_alphabet`.
    pub declared: Vec<Atom>,
    blanks: Vec<Span>,
}

/// What the first row of a table says of the others.
#[derive(Clone, Copy)]
struct Head {
    outputs: Option<usize>,
    /// Over rows without outer bars, a bar that starts the head is the one after its empty corner.
    may_lack_corner: bool,
}

const FUNCTIONS: [&str; 8] = ["output", "outputs", "out", "λ", "lambda", "\\lambda", "ω", "θ"];
const ALPHABETS: [&str; 6] = ["output_alphabet", "output alphabet", "Γ", "\\Gamma", "Δ", "O"];

/// The first of `names` that `line` starts with, and what follows one of `signs` after it.
fn after_name(text: &str, line: Span, names: &[&str], signs: &[char]) -> Option<(Span, Span)> {
    names.iter().find_map(|name| {
        line.of(text).get(..name.len()).filter(|typed| typed.eq_ignore_ascii_case(name))?;
        let (name, rest) =
            (line.until(line.start + name.len() as u32), line.from(line.start + name.len() as u32).trimmed(text));
        rest.of(text).starts_with(signs).then(|| (name, rest.from(rest.start + 1).trimmed(text)))
    })
}

/// The places of `wanted` in `span`, outside quotes and, where `skips_groups`, outside braces and square brackets.
fn places(text: &str, span: Span, wanted: char, skips_groups: bool) -> Vec<u32> {
    let (mut found, mut is_quoted, mut is_escaped, mut depth) = (Vec::new(), false, false, 0usize);
    for (at, c) in span.of(text).char_indices() {
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '{' | '[' if skips_groups => depth += 1,
            '}' | ']' => depth = depth.saturating_sub(1),
            _ if c == wanted && depth == 0 => found.push(span.start + at as u32),
            _ => {}
        }
    }
    found
}

fn cut_at(text: &str, span: Span, sign: char) -> Vec<Span> {
    let ends = places(text, span, sign, true).into_iter().chain([span.end]);
    ends.scan(span.start, |start, end| Some(Span { start: std::mem::replace(start, end + 1), end }.trimmed(text)))
        .collect()
}

/// The output that `rest` starts with.
fn leading_word(text: &str, rest: Span) -> Span {
    let (rest, mut is_quoted, mut is_escaped) = (rest.trimmed(text), false, false);
    let mut ends = |&(at, c): &(usize, char)| {
        let is_plain = !std::mem::replace(&mut is_escaped, false);
        is_escaped = is_plain && c == '\\';
        is_quoted ^= is_plain && c == '"';
        let starts_arrow = || {
            ["->", "-->", "--->", "=>", "→", "\\to", "\\rightarrow"]
                .iter()
                .any(|arrow| rest.of(text)[at..].starts_with(arrow))
        };
        is_plain && !is_quoted && (c.is_whitespace() || ",|)}⟩".contains(c) || starts_arrow())
    };
    rest.until(
        rest.of(text).char_indices().find(|place| ends(place)).map_or(rest.end, |(at, _)| rest.start + at as u32),
    )
}

/// Whether a line has an input with its output, as in `p 0/1 -> q`.
pub(crate) fn has_slash(line: &str) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '"';
    let has_operands = |at: u32| {
        line[..at as usize].trim_end().ends_with(is_word) && line[at as usize + 1..].trim_start().starts_with(is_word)
    };
    places(line, Span::new(0, line.len()), '/', false).into_iter().any(has_operands)
}

/// Whether a line gives the outputs of states, as in `output: p = 0`.
pub(crate) fn lists_state_outputs(line: &str) -> bool {
    after_name(line, Span::new(0, line.len()).trimmed(line), &FUNCTIONS, &[':'])
        .is_some_and(|(_, list)| list.of(line).contains('='))
}

impl Outputs {
    pub(crate) fn find(reader: &mut Reader, body: &Body, is_moore: bool) -> Self {
        let (text, mut found) = (reader.text, Self::default());
        let mut head: Option<Head> = None;
        let lists = body.keys.iter().filter(|entry| is_moore && matches!(entry.key, Key::States | Key::Start));
        lists.flat_map(|entry| &entry.parts).for_each(|&part| found.after_slashes(text, part));
        for line in body.lines() {
            if let Some(result) = found.own_line(reader, line, is_moore) {
                reader.findings.unless_problem(result);
                reader.lines.add(line, || Parts::Values);
                found.blanks.push(line);
            } else if is_ruled_line(line.of(text)) {
                reader.lines.add(line, || Parts::Ruled);
            } else if let Some(row) = Row::parse(text, line) {
                found.in_row(text, &row, &mut head, is_moore);
                reader.lines.add(line, || Parts::Row(row));
            } else {
                reader.lines.add(line, || Parts::Transitions);
                if is_moore {
                    found.after_states(text, line);
                } else {
                    found.after_slashes(text, line);
                    found.opening_dashes(text, line);
                    found.in_pairs(text, line);
                }
            }
        }
        found
    }

    pub(crate) fn blanked(&self, text: &str) -> String {
        let mut bytes = text.as_bytes().to_vec();
        self.blanks.iter().for_each(|blank| bytes[blank.range()].fill(b' '));
        String::from_utf8(bytes).expect("only whole characters are blanked")
    }

    /// `output: p = 0, q = 1`, `λ(p, a) = 0` or `output_alphabet: 0, 1`.
    fn own_line(&mut self, reader: &mut Reader, line: Span, is_moore: bool) -> Option<Result<(), Problem>> {
        let text = reader.text;
        let is_key = |&(_, rest): &(Span, Span)| outer_arrow(text, rest).is_none_or(|arrow| arrow.start > rest.start);
        let list = after_name(text, line, &FUNCTIONS, &[':', '=']).filter(is_key);
        let is_alphabet = |&(_, rest): &(Span, Span)| !is_moore && !rest.of(text).contains('=');
        if let Some((name, rest)) =
            after_name(text, line, &ALPHABETS, &[':', '=']).filter(is_key).or(list.filter(is_alphabet))
        {
            reader.mentions.add(name, Role::OwnKey);
            return Some(values(text, &[rest], Braces::Set).map(|atoms| self.declared.extend(atoms)));
        }
        let (name, entries) = match list {
            Some((name, _)) if !is_moore => {
                return Some(Err(Problem::syntax(name, "expected outputs on the transitions, as in `p 0/1 -> q`")));
            }
            Some((name, rest)) => (name, cut_at(text, rest, ',')),
            None => after_name(text, line, &FUNCTIONS, &['('])
                .filter(|_| line.of(text).contains('='))
                .map(|(name, rest)| (name, vec![rest]))?,
        };
        reader.mentions.add(name, Role::OwnKey);
        let example = if is_moore { "`output: p = 0, q = 1` or `λ(p) = 0`" } else { "`λ(p, a) = 0`" };
        Some(entries.into_iter().try_for_each(|entry| {
            let expected = || {
                Problem::syntax(
                    if entry.is_empty() { line } else { entry },
                    format!("expected outputs such as {example}"),
                )
            };
            let [owner, output] = cut_at(text, entry, '=')[..] else { return Err(expected()) };
            let owner = owner.until(owner.end - u32::from(list.is_none() && owner.of(text).ends_with(')')));
            match (&values(text, &[owner], Braces::Name)?[..], is_moore) {
                _ if output.is_empty() => return Err(expected()),
                (&[state], true) => self.listed.push((state, None, output)),
                (&[state, symbol], false) => self.listed.push((state, Some(symbol), output)),
                _ => return Err(expected()),
            }
            Ok(())
        }))
    }

    fn attach(&mut self, text: &str, sign: u32, output: Span) {
        self.attached.insert(text[..sign as usize].trim_end().len() as u32, output);
        self.blanks.push(Span { start: sign, end: output.end.max(sign + 1) });
    }

    fn after_slashes(&mut self, text: &str, span: Span) {
        for slash in places(text, span, '/', false) {
            if self.blanks.last().is_none_or(|last| !last.range().contains(&(slash as usize))) {
                self.attach(text, slash, leading_word(text, span.from(slash + 1)));
            }
        }
    }

    /// Those of `p/0 a -> q/1`. One after the symbol is left, since it shows a Mealy machine.
    fn after_states(&mut self, text: &str, line: Span) {
        let Some(arrow) = outer_arrow(text, line) else { return };
        let source = line.of(text).split([' ', '\t', ',']).next().unwrap_or_default();
        let label = line.from(arrow.end).of(text).find(':').map_or(line.end, |at| arrow.end + at as u32);
        if !source.contains(['(', '-', '→']) {
            let slash = places(text, line.until(line.start + source.len() as u32), '/', true).first().copied();
            slash.into_iter().for_each(|slash| self.attach(text, slash, leading_word(text, line.from(slash + 1))));
        }
        self.after_slashes(text, Span { start: arrow.end, end: label });
    }

    /// The first dashes of `p -a/x-> q`, which only count while they hug the label with the arrow.
    fn opening_dashes(&mut self, text: &str, line: Span) {
        let Some(arrow) = outer_arrow(text, line) else { return };
        let before = line.until(arrow.start);
        if let Some(at) =
            before.of(text).find(" -").filter(|_| self.blanks.last().is_some_and(|last| last.end == arrow.start))
        {
            let label = before.from(before.start + at as u32 + 1);
            self.blanks.push(label.until(label.end - label.of(text).trim_start_matches('-').len() as u32));
        }
    }

    /// The `(q, 1)` of `δ(p, a) = (q, 1)`.
    fn in_pairs(&mut self, text: &str, line: Span) {
        // Each looks to the end of the line.
        for open in places(text, line, '(', false).into_iter().take(1000) {
            let before = line.until(open).of(text).trim_end();
            if before.ends_with(['=', '>', '→']) && before.trim_end_matches(['=', '-', '>', '→', ' ']).ends_with(')')
            {
                self.pair(text, line.from(open + 1), Some(open));
            }
        }
    }

    /// `q, 1`, which runs to a `)` if there is an `open` before it.
    fn pair(&mut self, text: &str, rest: Span, open: Option<u32>) {
        let close = open.and_then(|_| places(text, rest, ')', false).first().copied());
        let inner = rest.until(close.unwrap_or(rest.end));
        if let ([comma], true) = (&places(text, inner, ',', true)[..], open.is_some() == close.is_some()) {
            self.attach(text, *comma, inner.from(comma + 1).trimmed(text));
            self.blanks.extend(open.into_iter().chain(close).map(|at| Span { start: at, end: at + 1 }));
        }
    }

    /// A cell that is not the last goes with its bar, so that no empty column is left.
    fn blank_cell(&mut self, row: &Row, place: usize) {
        let cell = row.cells[place];
        self.blanks.push(row.cells.get(place + 1).map_or(cell, |next| cell.until(next.start)));
    }

    fn in_row(&mut self, text: &str, row: &Row, table: &mut Option<Head>, is_moore: bool) {
        let Some(Head { outputs, may_lack_corner }) = *table else {
            let is_output = |cell: &Span| FUNCTIONS.iter().any(|name| name.eq_ignore_ascii_case(cell.of(text)));
            let is_list = || row.cells.len() == 4 && lists_triples(text, &row.cells[1..3]);
            let outputs = (1..row.cells.len())
                .find(|&at| is_output(&row.cells[at]))
                .filter(|&at| is_moore || (at == 3 && is_list()));
            outputs.into_iter().for_each(|at| self.blank_cell(row, at));
            let may_lack_corner = row.has_left_bar && row.cells.first().is_some_and(|cell| !cell.is_empty());
            return *table = Some(Head { outputs, may_lack_corner });
        };
        let Some((&head, cells)) = row.cells.split_first() else { return };
        let place = outputs.map(|at| at + usize::from(may_lack_corner && !row.has_left_bar));
        if let Some(place) = place.filter(|place| (1..row.cells.len()).contains(place)) {
            let (owner, output) = (if is_moore { head } else { row.cells[place - 1] }, row.cells[place]);
            self.attached.extend((!output.is_empty()).then_some((owner.end, output)));
            return self.blank_cell(row, place);
        }
        if is_moore {
            return self.after_slashes(text, head);
        }
        for &cell in cells {
            if cell.of(text).starts_with('(') {
                self.pair(text, cell.from(cell.start + 1), Some(cell.start));
            } else if places(text, cell, '/', false).is_empty() {
                self.pair(text, cell, None);
            } else {
                self.after_slashes(text, cell);
            }
        }
    }
}
