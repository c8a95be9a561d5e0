//! Tells a block's keys from its other lines.

use kleene_syntax::table::Row;
use kleene_syntax::{
    Atom, Block, Braces, GradingLine, Key, KeyForm, KeyLine, Keyword, Order, Problem, Span, Statement, StatementKind,
    Transition, outer_arrow, plain_transition, tuple_parts, values,
};

use crate::reading::notes;

pub(crate) const LAYOUT_KEY: &str = "layout:";

/// A key with its values, which may stand on several lines.
#[derive(Clone, Debug)]
pub(crate) struct KeyEntry {
    pub key: Key,
    pub name: Span,
    pub parts: Vec<Span>,
}

impl KeyEntry {
    pub(crate) fn atoms(&self, text: &str, braces: Braces) -> Result<Vec<Atom>, Problem> {
        values(text, &self.parts, braces)
    }

    /// From the key to its last value.
    pub(crate) fn span(&self) -> Span {
        self.name.to(self.parts.last().copied().unwrap_or(self.name))
    }
}

pub(crate) struct Body<'a> {
    pub block: &'a Block,
    pub text: &'a str,
    pub keys: Vec<KeyEntry>,
    /// The statements that are not lines as they stand, each with what is left of it.
    trimmed: Vec<(usize, Span)>,
    /// The brace of a list of transitions or rules that is never closed.
    pub unclosed: Option<Span>,
    /// The titles and notes above and below the rest.
    pub notes: Vec<Span>,
    /// The `layout:` lines.
    pub layouts: Vec<Span>,
    /// The `points:` and `answer:` lines.
    pub grading: Vec<GradingLine>,
    pub problems: Vec<Problem>,
    /// The statements that are keys.
    pub key_lines: Vec<(Span, KeyLine)>,
    has_tuple: bool,
    /// Whether parts of `text` were blanked after its lines were found.
    is_blanked: bool,
}

impl<'a> Body<'a> {
    pub(crate) fn of(block: &'a Block) -> Self {
        let text = block.text();
        let keyword = block.header().map(|header| header.keyword);
        let mut body = Self {
            block,
            text,
            keys: Vec::new(),
            trimmed: Vec::new(),
            unclosed: None,
            notes: Vec::new(),
            layouts: Vec::new(),
            grading: Vec::new(),
            problems: Vec::new(),
            key_lines: Vec::new(),
            has_tuple: false,
            is_blanked: false,
        };
        let (note_places, mut marks) = (notes::places(block), Vec::new());
        let may_have_tuple = !matches!(keyword, Some(Keyword::Regex | Keyword::Equations));
        let mut state_names: Vec<(&str, bool)> = Vec::new();
        let (mut is_in_section, mut may_open_list) = (false, false);
        // After a key with nothing behind it: how many words a line below may have, to be values and no transition.
        let mut value_words = 0;
        for (index, statement) in block.outline().iter().enumerate() {
            let span = statement.span;
            if note_places.contains(&index) {
                body.notes.push(span);
                body.trimmed.push((index, Span::default()));
                continue;
            }
            let is_value = match statement.kind {
                StatementKind::Header => {
                    let Some(header) = block.header().filter(|header| header.problem.is_some()) else { continue };
                    let rest = span.from(header.keyword_span.end).trimmed(text);
                    let rest = rest.from(rest.start + u32::from(rest.of(text).starts_with('='))).trimmed(text);
                    if !body.take_tuple(index, rest, &mut marks) {
                        body.problems.extend(header.problem.as_deref().cloned());
                    }
                    continue;
                }
                StatementKind::Continuation => true,
                StatementKind::Body | StatementKind::Run
                    if !is_in_section
                        && (statement.kind == StatementKind::Run || plain_transition(text, span).is_some()) =>
                {
                    value_words = 0;
                    continue;
                }
                StatementKind::Body if may_have_tuple && is_layout(text, span) => {
                    body.layouts.push(span);
                    body.trimmed.push((index, Span::default()));
                    (is_in_section, value_words) = (false, 0);
                    continue;
                }
                StatementKind::Body if body.take_grading(index, span, keyword) => {
                    (is_in_section, value_words) = (false, 0);
                    continue;
                }
                StatementKind::Body if may_have_tuple && body.take_tuple(index, span, &mut marks) => {
                    (is_in_section, value_words) = (false, 0);
                    continue;
                }
                StatementKind::Body => is_in_section || (value_words > 0 && is_list(text, span, value_words)),
                StatementKind::Run if is_in_section => {
                    let lines = statement.unfolded(text).map(|line| line.span);
                    body.keys.last_mut().into_iter().for_each(|entry| entry.parts.extend(lines.clone()));
                    body.trimmed.push((index, Span::default()));
                    continue;
                }
                _ => continue,
            };
            value_words = if is_value { value_words.min(2) } else { 0 };
            let key = KeyLine::parse(text, span).filter(|line| match line.form {
                KeyForm::Short => keyword != Some(Keyword::Equations),
                KeyForm::Bare if is_value && value_words == 0 => false,
                KeyForm::Bare if keyword == Some(Keyword::Regex) && !line.key.is_file_wide() => false,
                KeyForm::Bare => {
                    let name = line.name.of(text);
                    if !state_names.iter().any(|&(known, _)| known == name) {
                        state_names.push((name, has_state(block, name)));
                    }
                    !state_names.contains(&(name, true))
                }
                KeyForm::Marked | KeyForm::Section => true,
            });
            let mut rest = span;
            if let Some(line) = key {
                body.key_lines.push((span, line));
                let introduces_lines = line.key == Key::Transitions;
                is_in_section = line.form == KeyForm::Section && !introduces_lines;
                may_open_list = introduces_lines;
                value_words = match line.key {
                    _ if !line.values.is_empty() || introduces_lines || keyword == Some(Keyword::Regex) => 0,
                    Key::Final | Key::Allow => 2,
                    _ => usize::MAX,
                };
                let parts = if introduces_lines { Vec::new() } else { vec![line.values] };
                body.keys.push(KeyEntry { key: line.key, name: line.name, parts });
                rest = if introduces_lines { line.values } else { Span::default() };
            } else if let Some(entry) = body.keys.last_mut().filter(|_| is_value) {
                entry.parts.push(span);
                rest = Span::default();
            }
            if !rest.is_empty() {
                rest = body.without_list_braces(rest, std::mem::take(&mut may_open_list));
            }
            if rest != span {
                body.trimmed.push((index, rest));
            }
        }
        for (key, name) in marks {
            let is_placeholder = ["q0", "q₀", "q_0", "q_{0}", "s", "S", "F", "A"].contains(&name.of(text));
            let is_used = || {
                body.lines().any(|line| {
                    line.of(text)
                        .replace(['_', '{'], "")
                        .replace('₀', "0")
                        .contains(&name.of(text).replace(['_', '{', '}'], "").replace('₀', "0"))
                })
            };
            if !body.has(key) && (!is_placeholder || is_used()) {
                body.keys.push(KeyEntry { key, name: Span::at(name.start), parts: vec![name] });
            }
        }
        body
    }

    fn take_grading(&mut self, index: usize, statement: Span, keyword: Option<Keyword>) -> bool {
        let is_equation = |line: &GradingLine| line.has_equals_sign && keyword == Some(Keyword::Equations);
        let Some(line) = GradingLine::parse(self.text, statement).filter(|line| !is_equation(line)) else {
            return false;
        };
        self.grading.push(line);
        self.trimmed.push((index, Span::default()));
        true
    }

    /// Reads `M = (Q, Σ, δ, q0, F)`. A start or final state without braces goes to `marks`, as a key may yet define it.
    fn take_tuple(&mut self, index: usize, statement: Span, marks: &mut Vec<(Key, Span)>) -> bool {
        let Some(parts) = tuple_parts(self.text, statement) else { return false };
        if std::mem::replace(&mut self.has_tuple, true) {
            let message = "this starts a second automaton or grammar, which needs a header such as `nfa N` or `cfg G`";
            self.problems.push(Problem::syntax(statement, message));
        }
        let mut moves = Span::default();
        for (key, part) in parts {
            match key {
                Key::Transitions => moves = self.without_list_braces(part, true),
                _ if part.of(self.text).starts_with('{') => {
                    self.keys.push(KeyEntry { key, name: Span::at(part.start), parts: vec![part] })
                }
                _ => marks.push((key, part)),
            }
        }
        self.trimmed.push((index, moves));
        true
    }

    /// The same block in `text`, which differs from its own only in signs that do not cut lines.
    pub(crate) fn respelled(self, text: &'a str) -> Self {
        Self { text, ..self }
    }

    /// The same block in `text`, which is its own with some stretches turned into spaces.
    pub(crate) fn blanked<'b>(&self, text: &'b str) -> Body<'b>
    where
        'a: 'b,
    {
        let (keys, trimmed, notes) = (self.keys.clone(), self.trimmed.clone(), self.notes.clone());
        Body {
            text,
            keys,
            trimmed,
            notes,
            layouts: self.layouts.clone(),
            grading: self.grading.clone(),
            problems: Vec::new(),
            key_lines: Vec::new(),
            is_blanked: true,
            ..*self
        }
    }

    /// Takes off the braces of `P = { … }`, which may span lines.
    fn without_list_braces(&mut self, mut line: Span, may_open: bool) -> Span {
        let text = self.text;
        let depths = |line: Span| {
            line.of(text).bytes().scan(0i64, |depth, byte| {
                *depth += i64::from(byte == b'{') - i64::from(byte == b'}');
                Some(*depth)
            })
        };
        // In `{q0} a -> {q1}` the first brace closes before the end of the line.
        if may_open && line.of(text).starts_with('{') && depths(line).take(line.len() - 1).all(|depth| depth > 0) {
            self.unclosed = Some(line.until(line.start + 1));
            line = line.from(line.start + 1).trimmed(text);
        }
        if self.unclosed.is_some() && line.of(text).ends_with('}') && depths(line).last() < Some(0) {
            self.unclosed = None;
            line = line.until(line.end - 1).trimmed(text);
        }
        line
    }

    /// The transitions, table rows, rules or equations.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Span> + Clone {
        self.lines_and_runs().flat_map(|line| line.unfolded(self.text)).map(|line| line.span)
    }

    /// The same, with most plain transitions left in runs.
    pub(crate) fn lines_and_runs(&self) -> impl Iterator<Item = Statement> + Clone {
        let mut trimmed = self.trimmed.iter().peekable();
        self.block.outline().iter().enumerate().filter_map(move |(index, &statement)| {
            let line = match trimmed.next_if(|(at, _)| *at == index) {
                Some(&(_, span)) => (!span.is_empty()).then_some(Statement { kind: StatementKind::Body, span }),
                None => matches!(statement.kind, StatementKind::Body | StatementKind::Run).then_some(statement),
            }?;
            let span = if self.is_blanked { line.span.trimmed(self.text) } else { line.span };
            (!span.is_empty()).then_some(Statement { span, ..line })
        })
    }

    pub(crate) fn entries(&self, key: Key) -> impl Iterator<Item = &KeyEntry> + Clone {
        self.keys.iter().filter(move |entry| entry.key == key)
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.entries(key).next().is_some()
    }

    /// The keys and lines as whole statements.
    pub(crate) fn statements(&self) -> impl Iterator<Item = Span> + Clone {
        let statements = self.block.outline().iter().flat_map(|statement| statement.unfolded(self.text));
        statements
            .filter(|statement| statement.kind == StatementKind::Body)
            .map(|statement| statement.span)
            .filter(|span| !self.notes.contains(span) && self.layouts.binary_search(span).is_err())
            .filter(|span| self.grading.binary_search_by_key(&span.start, |line| line.name.start).is_err())
    }

    pub(crate) fn first_statement(&self) -> Span {
        self.statements().next().unwrap_or_default()
    }
}

/// `layout ::= a` is a rule, and no such line.
fn is_layout(text: &str, statement: Span) -> bool {
    let (key, rest) = statement.of(text).split_at_checked(LAYOUT_KEY.len()).unwrap_or_default();
    key.eq_ignore_ascii_case(LAYOUT_KEY) && !rest.starts_with([':', '=']) && outer_arrow(text, statement).is_none()
}

fn is_list(text: &str, line: Span, most: usize) -> bool {
    !line.of(text).contains('=') && values(text, &[line], Braces::Set).is_ok_and(|atoms| atoms.len() <= most)
}

/// Whether a statement that is surely no bare key uses `name` as a state.
fn has_state(block: &Block, name: &str) -> bool {
    let text = block.text();
    let mut transition = Transition::default();
    let is_name = |atom: &Atom| atom.name(text) == name;
    // In `start inicio`, the second word is a state.
    let is_borrowed = |key: Key| {
        KeyLine::parse(name, Span::new(0, name.len())).is_some_and(|own| own.key == key && name != key.as_str())
    };
    let statements = block.statements().iter().filter(|statement| statement.kind == StatementKind::Body);
    statements.map(|statement| statement.span).filter(|span| span.of(text).contains(name)).any(|span| {
        match KeyLine::parse(text, span) {
            Some(line) => {
                matches!(line.key, Key::States | Key::Start | Key::Final)
                    && (line.form != KeyForm::Bare || (line.name.of(text) != name && is_borrowed(line.key)))
                    && values(text, &[line.values], Braces::Set).is_ok_and(|atoms| atoms.iter().any(is_name))
            }
            None if transition.parse(text, span, Braces::Set).is_ok() => {
                let is_target = transition.targets.iter().any(is_name);
                is_name(&transition.source)
                    || (is_target && (transition.order == Order::Known || transition.targets.len() == 1))
            }
            None => Row::parse(text, span).is_some_and(|row| {
                row.cells
                    .first()
                    .is_some_and(|cell| cell.of(text).trim_start_matches(['-', '>', '→', '*', ' ']) == name)
            }),
        }
    })
}
