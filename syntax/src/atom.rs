//! Single states and symbols as they are typed, and lists of them.

use std::borrow::Cow;

use crate::fast::plain::is_plain_subset;
use crate::token::{Kind, Token, tokens};
use crate::words::{is_empty_set, natural_order, unquote};
use crate::{Edit, Fix, Problem, Span, cite, spell};

/// How an [`Atom`] is typed, which decides how its name is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AtomKind {
    /// A name, a LaTeX command or one sign. It may be a keyword such as `ε`, or a range.
    #[default]
    Word,
    /// In quotes or after a backslash, and so never a keyword.
    Literal,
    /// In square brackets: a name such as `[q0,q1]`, or a class such as `[a-z]`.
    Bracket,
    /// One state that is named like a set: `{q0,q1}`.
    Subset,
    /// The gap in `p, -> q`.
    Gap,
}

/// One state or symbol. Which of the two, and whether it is a keyword, is for its block to say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Atom {
    /// How it is typed.
    pub kind: AtomKind,
    /// Its text, with any quotes or brackets.
    pub span: Span,
}

/// What braces around states mean in a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Braces {
    /// `{p,q}` is the two states `p` and `q`.
    Set,
    /// `{p,q}` is the name of one state, as after the subset construction.
    Name,
}

impl Atom {
    /// The name, the same for each way to type it.
    #[inline]
    pub fn name(self, text: &str) -> Cow<'_, str> {
        let typed = self.span.of(text);
        match self.kind {
            AtomKind::Word | AtomKind::Gap => typed.into(),
            AtomKind::Literal if typed.starts_with('"') => unquote(typed),
            AtomKind::Literal => typed[1..].into(),
            AtomKind::Bracket => bracket_name(typed),
            AtomKind::Subset => subset_name(text, self.span),
        }
    }

    /// Whether this spells `∅`, which is no state unless a transition starts with it.
    pub fn is_empty_set(self, text: &str) -> bool {
        match self.kind {
            AtomKind::Word => is_empty_set(self.span.of(text)),
            AtomKind::Subset => !self.span.of(text).as_bytes()[1].is_ascii_alphanumeric() && self.name(text) == "∅",
            _ => false,
        }
    }

    /// Fails if this is a sign, which can be a symbol but not a state.
    pub fn check_state(self, text: &str) -> Result<(), Problem> {
        let typed = self.span.of(text);
        if self.kind == AtomKind::Gap || typed == "\"\"" {
            return Err(Problem::syntax(self.span, "expected a state"));
        }
        if self.kind != AtomKind::Word || typed.starts_with(crate::words::is_name_char) || is_empty_set(typed) {
            return Ok(());
        }
        let message = format!("expected a state, found {}: a state with such a name needs quotes", cite(typed));
        let (before, after) = (&text[..self.span.start as usize], &text[self.span.end as usize..]);
        // The sign of `Q - {q0}` joins its neighbours, and is no name.
        let is_operator = before.trim_end_matches(' ').ends_with(|c: char| c.is_alphanumeric() || c == '}')
            && after.trim_start_matches(' ').starts_with(|c: char| c.is_alphanumeric() || c == '{');
        if is_operator {
            let message = format!("expected a state, found {}: list each state by its name", cite(typed));
            return Err(Problem::syntax(self.span, message));
        }
        Err(Problem::syntax(self.span, message).with_fix("Put it in quotes", self.span, spell::quoted(typed)))
    }

    pub(crate) fn of(text: &str, token: Token) -> Result<Self, Problem> {
        let span = token.span;
        let kind = match token.kind {
            Kind::Quoted | Kind::Escaped(_) => AtomKind::Literal,
            Kind::Bracket => AtomKind::Bracket,
            Kind::Sign('"') => return Err(Problem::syntax(span, "expected a closing `\"` on this line")),
            Kind::Sign('…') => {
                return Err(Problem::syntax(span, "expected each value, or a range such as `0-9`, in place of `…`"));
            }
            Kind::Sign(c) if c.is_control() || c == char::REPLACEMENT_CHARACTER => return Err(unreadable(span, c)),
            Kind::Sign('|') => {
                return Err(Problem::syntax(
                    span,
                    "expected `,` between symbols or states; `|` belongs in a table or a grammar",
                )
                .with_fix("Change to a comma", span, ",")
                .with_fix("Put it in quotes", span, "\"|\""));
            }
            Kind::Arrow | Kind::Sign(',' | '{' | '}') => {
                let found = span.of(text);
                let message =
                    format!("expected a state or a symbol, found {}: as a symbol it needs quotes", cite(found));
                return Err(Problem::syntax(span, message).with_fix("Put it in quotes", span, spell::quoted(found)));
            }
            Kind::Word | Kind::Sign(_) => AtomKind::Word,
        };
        Ok(Self { kind, span })
    }

    /// The atom that `list` starts with, and how many tokens it takes.
    pub(crate) fn first(text: &str, list: &[Token], braces: Braces) -> Result<(Self, usize), Problem> {
        if braces == Braces::Set || !list[0].is('{') {
            return Ok((Self::of(text, list[0])?, 1));
        }
        let close = (1..list.len()).find(|&at| list[at].is('}') || list[at].is('{')).filter(|&at| list[at].is('}'));
        let close = close.ok_or_else(|| unclosed_brace(list[0].span))?;
        let is_in_place = |(at, token): (usize, &Token)| match at % 2 {
            0 => token.kind == Kind::Word && !token.span.of(text).starts_with('\\'),
            _ => token.is(','),
        };
        if !list[1..close].iter().enumerate().all(is_in_place) {
            let mut members = Vec::new();
            read_list(text, &list[1..close], Braces::Set, &mut members)?;
            members.iter().try_for_each(|member| member.check_state(text))?;
        }
        Ok((Self { kind: AtomKind::Subset, span: list[0].span.to(list[close].span) }, close + 1))
    }
}

pub(crate) fn unreadable(span: Span, c: char) -> Problem {
    let cause =
        if c.is_control() { "a control character" } else { "what is left of a character lost in a change of encoding" };
    Problem::syntax(span, format!("expected text, found U+{:04X}, {cause}", c as u32)).with_fix("Remove it", span, "")
}

fn unclosed_brace(span: Span) -> Problem {
    Problem::syntax(span, "expected a `}` to close this `{`")
}

/// Spaces next to a comma or a bracket do not count.
pub(crate) fn bracket_name(typed: &str) -> Cow<'_, str> {
    if !typed.contains(char::is_whitespace) {
        return typed.into();
    }
    let members: Vec<&str> = typed[1..typed.len() - 1].split(',').map(str::trim).collect();
    format!("[{}]", members.join(",")).into()
}

fn subset_name(text: &str, span: Span) -> Cow<'_, str> {
    if is_plain_subset(span.of(text)) {
        return span.of(text).into();
    }
    let members = tokens(text, span).filter(|token| !matches!(token.kind, Kind::Sign(',' | '{' | '}')));
    let atoms = members.filter_map(|token| Atom::of(text, token).ok());
    let mut members: Vec<Cow<str>> = atoms.map(|atom| atom.name(text)).collect();
    members.sort_by(|left, right| natural_order(left, right));
    members.dedup();
    let mut name = String::new();
    spell::push_subset(&mut name, members.iter().map(|member| spell::state(member)));
    name.into()
}

/// Reads atoms that commas or spaces separate and that braces may wrap.
pub(crate) fn read_list(text: &str, list: &[Token], braces: Braces, atoms: &mut Vec<Atom>) -> Result<(), Problem> {
    let mut wrapper: Option<Span> = None;
    let (mut at, mut is_after_value) = (0, false);
    while let Some(&token) = list.get(at) {
        let opens_name =
            || list[at + 1..].iter().find(|next| next.is('{') || next.is('}')).is_some_and(|next| next.is('}'));
        match token.kind {
            Kind::Sign(',') if is_after_value => is_after_value = false,
            Kind::Sign('{') if braces == Braces::Set || !opens_name() => {
                if wrapper.replace(token.span).is_some() {
                    let message =
                        "expected a state, found `{`: braces name a state only where a transition starts with them";
                    return Err(Problem::syntax(token.span, message));
                }
                is_after_value = false;
            }
            Kind::Sign('}') if wrapper.take().is_some() => is_after_value = true,
            _ if is_after_value && list[at - 1].abuts(token) => return Err(run_together(text, list, at)),
            _ => {
                let (atom, taken) = Atom::first(text, &list[at..], braces)?;
                atoms.push(atom);
                at += taken - 1;
                is_after_value = true;
            }
        }
        at += 1;
    }
    wrapper.map_or(Ok(()), |open| Err(unclosed_brace(open)))
}

/// For tokens such as `a+b` or `1.5`, which may be one name or several.
pub(crate) fn run_together(text: &str, list: &[Token], at: usize) -> Problem {
    if let Err(problem) = Atom::of(text, list[at - 1]).and(Atom::of(text, list[at])) {
        return if list[at - 1].is('}') {
            Problem::syntax(list[at].span, "expected nothing more after `}`")
        } else {
            problem
        };
    }
    let joins = |at: usize| list[at - 1].abuts(list[at]) && Atom::of(text, list[at]).is_ok();
    let span = list[at - 1].span.to(list[(at..list.len()).take_while(|&at| joins(at)).last().unwrap_or(at)].span);
    let typed = span.of(text);
    let message =
        format!("expected one state or symbol, found {}: separate several with commas, or quote one", cite(typed));
    let mut problem = Problem::syntax(span, message);
    let members: Vec<&str> = typed.split(['/', '+', '∪']).collect();
    if members.len() > 1 && members.iter().all(|member| member.chars().count() == 1) {
        problem = problem.with_fix("Separate the symbols with commas", span, members.join(", "));
    } else if let Some(name) = typed.strip_suffix('.').filter(|name| !name.contains('.')) {
        problem = problem.with_fix("Remove the full stop", span, name);
    } else if typed.starts_with(['─', '━']) {
        problem = problem.with_fix("Read the line as part of the arrow", span, typed.trim_matches(['─', '━']));
    } else if let Some(name) = typed.strip_suffix(':').filter(|name| !name.contains(':')) {
        let message = format!("expected a state or a symbol, found {}, which is no key here", cite(typed));
        let problem = Problem::syntax(span, message);
        let line = text[..span.start as usize].rsplit(['\n', '\r', ';']).next().unwrap_or_default();
        return if line.trim().is_empty() { problem.with_fix("Remove the colon", span, name) } else { problem };
    } else if typed.contains(['*', '(']) {
        // Parentheses alone more likely hold a remark, as in `r0 (remainder 0)`.
        if list[0].span.to(list[list.len() - 1].span).of(text).contains(['*', '+', '∪']) {
            problem.message += "; a regex on an edge needs the header `gnfa`";
        }
        return problem;
    }
    problem.with_fix("Put it in quotes", span, spell::quoted(typed))
}

/// Reads the values of a key, which may stand on several lines.
pub fn values(text: &str, parts: &[Span], braces: Braces) -> Result<Vec<Atom>, Problem> {
    let list: Vec<Token> = parts.iter().flat_map(|&part| tokens(text, part)).collect();
    let mut atoms = Vec::new();
    read_list(text, &list, braces, &mut atoms).map(|()| atoms)
}

/// The state that a statement starts with, and what follows it.
pub fn leading_state(text: &str, statement: Span, braces: Braces) -> Result<(Atom, Span), Problem> {
    let list: Vec<Token> = tokens(text, statement).collect();
    if list.is_empty() || list[0].kind == Kind::Arrow {
        return Err(Problem::syntax(statement, "expected a state before the arrow"));
    }
    let (atom, _) = Atom::first(text, &list, braces)?;
    Ok((atom, statement.from(atom.span.end).trimmed(text)))
}

/// Takes the `on` out of `on a`, where these are two labels with only a space between them.
pub fn without_filler(text: &str, first: Span, second: Span) -> Option<Fix> {
    const FILLERS: [&str; 10] = ["on", "upon", "with", "via", "by", "read", "reads", "reading", "input", "when"];
    let (word, lead) = (first.of(text), first.until(second.start.max(first.end)));
    (FILLERS.contains(&word) && lead.of(text)[word.len()..].trim().is_empty())
        .then(|| Fix::new(format!("Remove {word}"), lead, ""))
}

/// Fails where only a space separates two symbols, which may be a list, a word, or a symbol and a remark.
pub fn check_commas(text: &str, symbols: &[Atom]) -> Result<(), Problem> {
    let gap = |before: Atom, after: Atom| Span { start: before.span.end, end: after.span.start };
    let lacks_comma = |pair: &&[Atom]| !gap(pair[0], pair[1]).of(text).contains(',');
    let Some(&[_, second]) = symbols.windows(2).find(lacks_comma) else { return Ok(()) };
    if let Some(fix) = without_filler(text, symbols[0].span, symbols[1].span) {
        let message = format!("expected only the symbols here, found {}", cite(symbols[0].span.of(text)));
        return Err(Problem { fixes: vec![fix], ..Problem::syntax(symbols[0].span, message) });
    }
    // The `or` of `a or b` is the comma.
    let is_separator = |at: usize| {
        (1..symbols.len() - 1).contains(&at)
            && ["or", "OR", "and", "/", "+", "∪"].contains(&symbols[at].span.of(text))
            && lacks_comma(&&symbols[at..at + 2])
    };
    let kept: Vec<Atom> = (0..symbols.len()).filter(|&at| !is_separator(at)).map(|at| symbols[at]).collect();
    let gaps = kept.windows(2).map(|pair| gap(pair[0], pair[1]));
    let edits: Vec<Edit> = gaps.filter(|gap| gap.of(text).trim() != ",").map(|gap| Edit::new(gap, ", ")).collect();
    let message = format!(
        "expected a comma before {}: a transition has one source and reads one symbol at a time",
        cite(second.span.of(text))
    );
    Err(Problem {
        fixes: vec![Fix { title: "Separate the symbols with commas".into(), edits }],
        ..Problem::syntax(second.span, message)
    })
}
