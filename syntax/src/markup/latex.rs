//! LaTeX's commands. Those that the parsers take as spellings of their own, such as `\to` and `\cup`, stay.

use super::rows::{self, Signs};
use super::{Change, code_of, is_expression, lines, math};
use crate::dialect::Dialect;
use crate::expression::set::find::set_builders;
use crate::words::command_len;
use crate::{FileKind, Span};

enum Meaning {
    Sign(&'static str),
    /// It only lays the text out, and so do its arguments.
    Layout,
    /// What stands for its opening and for its closing brace.
    Around(&'static str, &'static str),
}

fn meaning(command: &str) -> Option<Meaning> {
    Some(Meaning::Sign(match command.get(1..)? {
        "Rightarrow" | "Longrightarrow" | "implies" | "mapsto" | "longmapsto" | "rarr" | "textrightarrow" => "→",
        "eps" | "veps" | "Lambda" | "emptyword" | "emptystring" | "textepsilon" => "ε",
        "empty" | "O" => "∅",
        "vert" | "textbar" => "|",
        "ast" | "star" | "textasteriskcentered" => "*",
        "bigcup" => "∪",
        "bigcap" => "∩",
        "lor" | "vee" => "∨",
        "land" | "wedge" => "∧",
        "lnot" => "¬",
        "times" => "×",
        "in" => "∈",
        "ge" | "geq" => "≥",
        "le" | "leq" => "≤",
        "ne" => "≠",
        "Delta" => "Δ",
        "sum" => "Σ",
        "lbrace" => "{",
        "rbrace" => "}",
        "langle" => "<",
        "rangle" => ">",
        "colon" => ":",
        "coloneqq" => ":=",
        "checkmark" => "✓",
        "dots" | "ldots" | "cdots" => "…",
        "quad" | "qquad" | "enspace" | "thinspace" => " ",
        "item" => "•",
        "caption" => "# ",
        "left" | "right" | "big" | "Big" | "bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "bigm" | "middle" | "hline"
        | "toprule" | "midrule" | "bottomrule" | "centering" | "noindent" | "nonumber" | "notag" | "displaystyle"
        | "newline" => "",
        "begin" | "end" | "label" | "tag" | "cline" | "hspace" | "vspace" | "phantom" => return Some(Meaning::Layout),
        "text" | "texttt" | "textbf" | "textit" | "textrm" | "textsf" | "textsc" | "emph" | "mbox" | "mathtt"
        | "mathbf" | "mathit" | "mathrm" | "mathsf" | "mathcal" | "boldsymbol" | "bm" | "ensuremath"
        | "operatorname" => return Some(Meaning::Around("", "")),
        // The outer parentheses keep a star on the bar.
        "overline" | "bar" => return Some(Meaning::Around("(¬(", "))")),
        "xrightarrow" | "xRightarrow" | "overset" | "stackrel" => return Some(Meaning::Around(" ", " → ")),
        _ => return None,
    }))
}

/// The command that `text` starts with, or nothing.
pub(super) fn command(text: &str) -> &str {
    &text[..command_len(text)]
}

pub(super) fn starts_with_arrow(text: &str) -> bool {
    matches!(meaning(command(text)), Some(Meaning::Sign("→") | Meaning::Around(_, " → ")))
}

pub(super) fn has_command(code: &str) -> bool {
    code.split("\\\\").any(|part| part.match_indices('\\').any(|(at, _)| command_len(&part[at..]) > 0))
}

/// Whether nothing but rules and the ends of environments stand in `code`.
pub(super) fn is_only_decoration(mut code: &str) -> bool {
    loop {
        code = code.trim_start_matches([' ', '\t', '$']);
        let len = command_len(code);
        code = match meaning(&code[..len]) {
            Some(Meaning::Sign("")) => &code[len..],
            Some(Meaning::Layout) => &code[len + arguments_len(&code[len..])..],
            _ => return code.is_empty() || code.starts_with('%'),
        };
    }
}

pub(super) fn changes(text: &str, kind: FileKind, dialect: Dialect) -> Vec<Change> {
    let mut changes = Vec::new();
    if memchr::memchr3(b'\\', b'$', b'&', text.as_bytes()).is_none() {
        return changes;
    }
    let mut in_rows = false;
    for (start, line) in lines(text).filter(|(_, line)| !line.trim_ascii().is_empty()) {
        if memchr::memchr3(b'\\', b'$', b'&', line.as_bytes()).is_none() {
            in_rows = false;
            continue;
        }
        let code = code_of(line);
        let mut reader = Line::new(&code, kind, dialect);
        reader.read();
        in_rows = reader.finish(in_rows && rows::may_continue_rows(&code, kind));
        changes.extend(reader.changes.into_iter().map(|(span, new)| (span.shifted(start), new)));
    }
    changes
}

/// The length of the groups in braces or brackets that `text` starts with.
fn arguments_len(text: &str) -> usize {
    let (mut depth, mut end) = (0usize, 0);
    for (at, byte) in text.bytes().enumerate().take(200) {
        match byte {
            b'{' | b'[' => depth += 1,
            _ if depth == 0 => break,
            b'}' | b']' => depth -= 1,
            _ => {}
        }
        end = if depth == 0 { at + 1 } else { end };
    }
    end
}

struct Line<'a> {
    code: &'a str,
    dialect: Dialect,
    is_expression: bool,
    has_command: bool,
    has_arrow: bool,
    changes: Vec<Change>,
    /// The braces that are open, each with the changes that its command makes once it is closed.
    open: Vec<Option<(Change, &'static str)>>,
    math: Vec<Span>,
    rows: Signs,
    escaped_braces: Vec<Span>,
    thin_spaces: Vec<Span>,
}

impl<'a> Line<'a> {
    fn new(code: &'a str, kind: FileKind, dialect: Dialect) -> Self {
        Self {
            code,
            dialect,
            is_expression: is_expression(code, kind),
            has_command: has_command(code),
            has_arrow: super::first_arrow(code).is_some(),
            changes: Vec::new(),
            open: Vec::new(),
            math: Vec::new(),
            rows: Signs::default(),
            escaped_braces: Vec::new(),
            thin_spaces: Vec::new(),
        }
    }

    fn read(&mut self) {
        let mut at = 0;
        while let Some(skip) = self.code[at..].find(['\\', '$', '&', '{', '}', '%', '^']) {
            at += skip;
            at += self.sign(at);
        }
    }

    /// Reads the sign at `at`, and gives its length.
    fn sign(&mut self, at: usize) -> usize {
        let rest = &self.code[at..];
        let span = |len: usize| Span::new(at, at + len);
        let (list, len) = match rest.as_bytes() {
            [b'\\', next, ..] if next.is_ascii_alphabetic() => return self.command(at),
            [b'\\', b'\\', b'[', b'0'..=b'9' | b'-' | b'.', ..] => {
                (&mut self.rows.breaks, 2 + arguments_len(&rest[2..]))
            }
            [b'\\', b'\\', ..] => (&mut self.rows.breaks, 2),
            [b'\\', b'(' | b')' | b'[' | b']', ..] | [b'$', b'$', ..] => (&mut self.math, 2),
            [b'\\', b'{' | b'}', ..] => (&mut self.escaped_braces, 2),
            [b'\\', b',' | b';' | b':' | b'!' | b' ', ..] => (&mut self.thin_spaces, 2),
            [b'\\', next, ..] => return 1 + usize::from(next.is_ascii()),
            [b'$', ..] => (&mut self.math, 1),
            [b'&', ..] => (&mut self.rows.ampersands, 1),
            [b'^', ..] => {
                let prime = ["^\\prime", "^{\\prime}"].into_iter().find(|prime| rest.starts_with(prime));
                self.changes.extend(prime.map(|prime| (span(prime.len()), "'")));
                return prime.map_or(1, str::len);
            }
            [b'%', ..] if self.code[..at].trim_end().ends_with("\\\\") => {
                self.changes.push((span(1), " #"));
                return rest.len();
            }
            [b'{', ..] => {
                self.open.push(None);
                return 1;
            }
            [b'}', ..] => return self.close(at),
            _ => return 1,
        };
        list.push(span(len));
        len
    }

    fn command(&mut self, at: usize) -> usize {
        let name = command(&self.code[at..]);
        let after = &self.code[at + name.len()..];
        let gap = after.len() - after.trim_start().len();
        let mut change = |start: usize, len: usize, new: &'static str| {
            self.changes.push((Span::new(start, at + len), new));
            len
        };
        match meaning(name) {
            Some(Meaning::Sign("# ")) => {
                change(at, name.len(), " # ");
                name.len() + after.len()
            }
            // The spaces inside `\langle S \rangle` are no part of the name.
            Some(Meaning::Sign("<")) => change(at, name.len() + gap, "<"),
            Some(Meaning::Sign(">")) => {
                let start = self.code[..at].trim_end().len();
                let start = self.changes.last().map_or(start, |(last, _)| start.max(last.end as usize));
                self.changes.push((Span::new(start, at + name.len()), ">"));
                name.len()
            }
            Some(Meaning::Sign(sign)) => change(at, name.len(), sign),
            Some(Meaning::Layout) if after.starts_with('{') => change(at, name.len() + arguments_len(after), ""),
            // In a rule or a transition a bar makes a name, which is no complement.
            Some(Meaning::Around(_, "))")) if self.has_arrow && !self.is_expression => name.len(),
            Some(Meaning::Around(opening, closing)) if after[gap..].starts_with('{') => {
                let span = Span::new(at, at + name.len() + gap + 1);
                self.open.push(Some(((span, opening), closing)));
                span.len()
            }
            _ => name.len(),
        }
    }

    fn close(&mut self, at: usize) -> usize {
        let Some((opening, closing)) = self.open.pop().flatten() else { return 1 };
        let mut len = 1;
        if ["\\overset", "\\stackrel"].contains(&command(opening.0.of(self.code))) {
            let base = &self.code[at + 1..][..arguments_len(&self.code[at + 1..])];
            if super::first_arrow(base).is_none() {
                return 1;
            }
            len += base.len();
        }
        self.changes.extend([opening, (Span::new(at, at + len), closing)]);
        len
    }

    /// Settles the signs that may also be symbols, and gives whether the next line may be a row.
    fn finish(&mut self, in_rows: bool) -> bool {
        let (code, dialect) = (self.code, self.dialect);
        self.read_set_builders();
        let delimiters = math::delimiters(code, &self.math, self.is_expression, dialect);
        let is_latex = self.has_command || !delimiters.is_empty();
        self.changes.extend(delimiters.into_iter().map(|span| (span, "")));
        if dialect.declares('\\') {
            self.rows.breaks.clear();
        }
        if dialect.declares('&') {
            self.rows.ampersands.clear();
        } else if self.is_expression {
            // Between two operands it is intersection.
            let aligns = |sign: &Span| code[sign.end as usize..].trim_start().starts_with('=');
            self.rows.ampersands.retain(aligns);
        }
        let ends_row = self.rows.read(code, is_latex, in_rows, &mut self.changes);
        self.read_braces(is_latex);
        self.read_thin_spaces(is_latex);
        self.changes.sort_unstable_by_key(|&(span, _)| span);
        self.keep_commands_apart();
        ends_row || code.contains("\\begin{") || (in_rows && is_only_decoration(code))
    }

    /// In a set-builder, an escaped brace, a thin space or a dollar is no symbol, whatever else the line holds.
    fn read_set_builders(&mut self) {
        let (code, dialect) = (self.code, self.dialect);
        if !self.is_expression || dialect.declares('{') || !code.contains("\\{") {
            return;
        }
        let mut sets = set_builders(code, true, &|_| false);
        sets.retain(|set| set.of(code).starts_with('\\'));
        let is_markup = |sign: &mut Span| {
            let set = sets.get(sets.partition_point(|set| set.end <= sign.start));
            set.is_some_and(|set| set.start <= sign.start) && !sign.of(code).ends_with(|sign| dialect.declares(sign))
        };
        let braces = self.escaped_braces.extract_if(.., is_markup);
        self.changes.extend(braces.map(|brace| (brace, if brace.of(code) == "\\{" { "{" } else { "}" })));
        self.changes.extend(self.thin_spaces.extract_if(.., is_markup).map(|space| (space, " ")));
        let dollars = self.math.extract_if(.., |sign| sign.of(code) == "$" && is_markup(sign));
        self.changes.extend(dollars.map(|dollar| (dollar, "")));
    }

    fn read_braces(&mut self, is_latex: bool) {
        let code = self.code;
        let opened = self.escaped_braces.iter().filter(|brace| brace.of(code) == "\\{").count();
        let is_balanced = 2 * opened == self.escaped_braces.len();
        let is_repeated = ["^*", "^+", "^{"].iter().any(|power| code.contains(power))
            || (code.contains("\\}*") && code.contains(','));
        let spans_lines = code.trim() == "\\}" || code.trim_end().ends_with("= \\{");
        let are_braces = match self.is_expression {
            true => is_balanced && (is_latex || is_repeated) && !lists_words(code),
            false => is_latex || spans_lines || (is_balanced && is_repeated),
        };
        if !are_braces || self.dialect.declares('{') {
            return;
        }
        for &brace in &self.escaped_braces {
            let (before, after) = (code[..brace.start as usize].trim_end(), code[brace.end as usize..].trim_start());
            let would_count = self.is_expression
                && before.ends_with(|c: char| c.is_ascii_digit() || ")}*".contains(c))
                && after.starts_with(|c: char| c.is_ascii_digit());
            let new = match brace.of(code) {
                "\\}" => "}",
                _ if would_count => "·{",
                _ => "{",
            };
            self.changes.push((brace, new));
        }
    }

    fn read_thin_spaces(&mut self, is_latex: bool) {
        let code = self.code;
        let (is_padded, lists_words) = (code.contains("\\,)") || code.contains("\\;)"), lists_words(code));
        for &space in &self.thin_spaces {
            let (before, after) = (code[..space.start as usize].trim_end(), code[space.end as usize..].trim_start());
            let follows_operator = ["|", "+", "(", "\\cup", "\\mid"].iter().any(|sign| before.ends_with(sign));
            let ends_operand =
                after.is_empty() || ["|", "+", ")", "\\cup", "\\mid"].iter().any(|sign| after.starts_with(sign));
            let is_in_class = before.rsplit(']').next().is_some_and(|tail| tail.replace("\\[", "").contains('['))
                && self.is_expression;
            let is_symbol = (follows_operator && ends_operand)
                || after.starts_with(['*', '^'])
                || (before.ends_with('(') && !is_padded)
                || is_in_class
                || lists_words
                || self.dialect.declares(space.of(code).as_bytes()[1].into());
            if !is_symbol && (is_latex || before.ends_with("^*") || before.ends_with("^+")) {
                self.changes.push((space, " "));
            }
        }
    }

    /// Without its wrapper, the `a` of `\cup\texttt{a}` would lengthen the command.
    fn keep_commands_apart(&mut self) {
        let mut done = 0;
        for (span, new) in &mut self.changes {
            let kept = &self.code[done..span.start as usize];
            let stem = kept.trim_end_matches(|c: char| c.is_ascii_alphabetic());
            if new.is_empty() && stem.len() < kept.len() && stem.ends_with('\\') {
                *new = " ";
            }
            done = span.end as usize;
        }
    }
}

/// In a checked word, a backslash protects the sign after it.
fn lists_words(code: &str) -> bool {
    code.split_whitespace().any(|word| word.eq_ignore_ascii_case("accepts") || word.eq_ignore_ascii_case("rejects"))
}
