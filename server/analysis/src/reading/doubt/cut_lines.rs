//! A `#` or `;` that was meant as a symbol, and so cuts its line short.

use kleene_syntax::{Edit, Fix, Key, KeyLine, Span, Statement, StatementKind, outer_arrow};

use crate::faults::diagnostic::Diagnostic;
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::doubt::doubts::{Doubts, doubt, rest_of_line};
use crate::reading::doubt::letters::is_plain;
use crate::reading::doubt::prose::is_word;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

pub(crate) fn cut_lines(reader: &mut Reader, body: &Body) {
    let text = reader.text;
    if !reader.mentions.is_wanted || reader.settings.unix || memchr::memchr2(b'#', b';', text.as_bytes()).is_none() {
        return;
    }
    let may_be_symbol = |sign: &str| reader.settings.alphabet.is_none() || reader.declares(sign);
    let with_role = |role: Role| reader.mentions.list.iter().filter(move |mention| mention.role == role);
    let names: Names = with_role(Role::Nonterminal).map(|mention| reader.mentions.name(mention)).collect();
    let (nonterminals, is_automaton) = ((!names.is_empty()).then_some(&names), with_role(Role::State).next().is_some());
    let statements = body.block.outline();
    let is_rule =
        |span: Span| nonterminals.is_some() && (span.of(text).starts_with('|') || outer_arrow(text, span).is_some());
    let is_ended = |statement: &Statement| rest_of_line(text, statement.span.end).trim_start().starts_with(';');
    let are_all_ended =
        statements.iter().filter(|line| line.kind == StatementKind::Body && is_rule(line.span)).all(is_ended);
    let mut doubts = Doubts::new(reader);
    let mut loans = Vec::new();
    for (place, statement) in
        statements.iter().enumerate().filter(|(_, statement)| statement.kind != StatementKind::Comment)
    {
        let (line, rest) = (statement.span, rest_of_line(text, statement.span.end));
        let Some(first) = rest.trim_start().chars().next() else { continue };
        let sign = Span::new(0, 1).shifted(line.end + (rest.len() - rest.trim_start().len()) as u32);
        let next = statements.get(place + 1).filter(|next| (next.span.start as usize) < line.end as usize + rest.len());
        let key = KeyLine::parse(text, line).map(|key| key.key);
        let tail = rest.trim().get(1..).unwrap_or_default().trim_start();
        let is_meant = match first {
            '#' if key == Some(Key::Alphabet) => tail.is_empty() || tail.starts_with([',', '}']),
            _ if key.is_some() || statement.kind == StatementKind::Check => false,
            '#' if is_automaton => statement.kind == StatementKind::Body && ends_transition(text, line, tail),
            '#' => {
                let is_open = line.of(text).ends_with(['|', '>', '→', '+', '(']) && is_rule(line);
                let holds_symbols =
                    is_rule(line) || body.block.header().is_some_and(|header| !header.expression.is_empty());
                let is_close = is_open || rest.starts_with(" #");
                may_be_symbol("#")
                    && holds_symbols
                    && is_close
                    && is_made_of_symbols(tail, &reader.symbols, nonterminals)
            }
            ';' if is_rule(line) && may_be_symbol(";") => match next.filter(|next| next.kind != StatementKind::Comment)
            {
                Some(next) => {
                    next.kind == StatementKind::Body
                        && outer_arrow(text, next.span).is_none()
                        && KeyLine::parse(text, next.span).is_none()
                }
                None => rest.starts_with(' ') && !are_all_ended,
            },
            _ => false,
        };
        if is_meant {
            let mut found = cut(text, sign, rest.trim());
            // `S -> aS; b` lists alternatives, while `S -> a ; S` and `S -> S; a` are sequences.
            let left = outer_arrow(text, line).map_or("", |arrow| line.until(arrow.start).of(text).trim());
            let is_sequence = rest.starts_with(' ')
                || tail.split(|c: char| c == '|' || c.is_whitespace()).next() == Some(left)
                || line.of(text).split_whitespace().next_back() == Some(left);
            if first == ';' && !is_sequence && !line.of(text).contains('|') && !tail.contains('|') {
                found.fixes.insert(0, Fix::new("Change to |", sign, " |"));
            }
            loans.push((vec![line.until(line.end + rest.len() as u32)], found.fixes[0].clone()));
            doubts.add(sign.of(text), found);
        }
    }
    loans.into_iter().for_each(|(places, fix)| reader.findings.lend(places, fix));
    doubts.found.into_iter().for_each(|found| reader.findings.add(found));
}

/// `p # -> q`, `δ(p, #) = q` or `p # q`, where `line` is what stands before the `#`.
fn ends_transition(text: &str, line: Span, tail: &str) -> bool {
    let is_word = |part: &str| !part.is_empty() && !part.contains([' ', ',']);
    let is_open = outer_arrow(text, line).is_none() && !line.of(text).contains('=');
    (is_open && tail.starts_with(['-', '→', ',', ')', '|']))
        || (is_word(line.of(text)) && is_word(tail) && line.len() < 8)
}

/// Whether a comment could go on with its rule or expression: it has no word, and no symbol that would be odd there.
fn is_made_of_symbols(comment: &str, symbols: &Names, nonterminals: Option<&Names>) -> bool {
    let is_symbol = |c: char| {
        let name = c.to_string();
        let is_nonterminal = nonterminals.is_some_and(|names| names.find(&name).is_some());
        let is_sign = if nonterminals.is_some() { "|#ε" } else { "|#ε()*+∪" }.contains(c);
        is_sign || is_nonterminal || symbols.find(&name).is_some() || (is_plain(&name) && !c.is_ascii_digit())
    };
    let is_fit = |piece: &str| {
        nonterminals.is_some_and(|names| names.find(piece).is_some())
            || (piece.chars().all(is_symbol) && !is_word(piece))
    };
    comment.split_whitespace().all(is_fit)
}

/// `rest` is the line from the sign on.
fn cut(text: &str, sign: Span, rest: &str) -> Diagnostic {
    let typed = sign.of(text);
    let places = rest.match_indices(typed).map(|(at, _)| sign.shifted(at as u32)).take(if typed == "#" {
        usize::MAX
    } else {
        1
    });
    let quoted = Fix {
        title: format!("Read {typed} as a symbol"),
        edits: places.map(|place| Edit::new(place, format!("\"{typed}\""))).collect(),
    };
    if typed == ";" {
        return doubt(sign, "`;` ends the rule here; as a terminal it needs quotes").with_fixes([quoted]);
    }
    let found =
        doubt(sign, "`#` starts a comment here, so the rest of the line is not read; as a symbol it needs quotes");
    found.with_fixes([quoted, Fix::new("Keep it as a comment", sign, " //")])
}
