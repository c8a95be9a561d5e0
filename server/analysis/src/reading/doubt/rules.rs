//! Terminals that were likely meant as the notation of a grammar or a regex.

use kleene_syntax::rule::{Piece, PieceKind};
use kleene_syntax::{Fix, Span, cite};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::faults::diagnostic::Diagnostic;
use crate::object::names::Names;
use crate::reading::doubt::doubts::{Doubts, Use, doubt, ends_line, keep, misread};
use crate::reading::doubt::frames::{dots, line_end, number_after};
use crate::reading::doubt::letters::{is_plain, is_union_sign};
use crate::reading::doubt::numbered::Numbered;
use crate::reading::doubt::symbols::is_operator;
use crate::reading::reader::Reader;

/// One right side, as it was read.
pub(crate) struct Alternative<'a> {
    pub left: Span,
    pub span: Span,
    pub pieces: Vec<Piece<'a>>,
}

fn is_nonterminal(piece: &Piece) -> bool {
    piece.kind == PieceKind::Nonterminal
}

/// The name of a terminal that is not quoted, or else nothing.
fn sign<'a>(piece: &'a Piece) -> &'a str {
    if let PieceKind::Terminal { name, is_literal: false } = &piece.kind { name } else { "" }
}

pub(crate) fn in_rules(reader: &mut Reader, alternatives: &[Alternative], nonterminals: &Names, is_cfg: bool) {
    let text = reader.text;
    let mut uses = Vec::new();
    for Alternative { pieces, .. } in alternatives {
        uses.extend(pieces.iter().filter_map(|piece| {
            let (name, is_literal) = match &piece.kind {
                PieceKind::Terminal { name, is_literal } => (name.clone(), *is_literal),
                PieceKind::Undefined => (piece.span.of(text).into(), false),
                _ => return None,
            };
            let is_vouched = reader.declares(&name);
            Some(Use { span: piece.span, name, is_literal, is_vouched, is_alone: pieces.len() == 1 })
        }));
    }
    let mut doubts = Doubts::new(reader);
    let is_meant = |span: Span| {
        let from = uses.partition_point(|used| used.span.end <= span.start);
        uses[from..].iter().take_while(|used| used.span.start < span.end).all(Use::is_sure)
    };
    let numbered = Numbered::among(nonterminals.iter());
    for used in uses.iter().filter(|used| !used.is_sure() && !used.name.starts_with(char::is_uppercase)) {
        numbered
            .forgotten(text, used.span, "rule")
            .into_iter()
            .for_each(|found| doubts.add(found.span.of(text), found));
    }
    let has_operators = alternatives.iter().any(|alternative| is_expression(&alternative.pieces));
    for rule in alternatives.chunk_by(|a, b| a.left == b.left) {
        let whole = rule[0].span.to(rule[rule.len() - 1].span);
        let last = &rule[rule.len() - 1];
        let is_call = has_operators && !last.span.of(text).contains('\t') && !last.span.of(text).contains("  ");
        let frames = [
            ("number", number_after(text, last.span).filter(|_| !is_call)),
            ("dots", dots(text, whole)),
            ("stop", full_stop(text, last)),
        ];
        for (cause, found) in frames {
            found.filter(|found| !is_meant(found.span)).into_iter().for_each(|found| doubts.add(cause, found));
        }
        if last.span.of(text).ends_with(" \\\\") && !reader.declares("\\") {
            line_end(text, last.span).into_iter().for_each(|found| doubts.add("line end", found));
        }
        for (stretch, found) in (0..rule.len()).filter_map(|place| group(text, &rule[place..])) {
            if !is_meant(stretch) {
                doubts.add_over(stretch, stretch.of(text), found);
            }
        }
    }
    doubts.words(&uses, "|", true);
    doubts.separators(alternatives, reader, is_cfg);
    doubts.signs_of_a_regex(&uses, alternatives);
    doubts.repetitions(alternatives, reader, has_operators);
    doubts.symbols(&uses, has_operators);
    doubts.offer_splits(&uses, true);
    doubts.report(&mut reader.findings, reader.settings.alphabet.is_some());
}

/// Whether an operator stands as it does in a grammar of expressions: `E + T`, `+ T E'`, `S S +` or alone.
fn is_expression(pieces: &[Piece]) -> bool {
    let is_sign = |piece: &Piece| is_operator(sign(piece)) && !matches!(sign(piece), "." | "," | "^" | "&" | "!");
    let is_infix = |three: &[Piece]| match (is_nonterminal(&three[0]), is_nonterminal(&three[2])) {
        (true, true) => is_operator(sign(&three[1])),
        (before, after) => (before || after) && is_sign(&three[1]) && !matches!(sign(&three[1]), "*" | "?"),
    };
    match pieces {
        [only] => is_sign(only),
        [first, second, ..] if is_operator(sign(first)) && is_nonterminal(second) => true,
        [first, second, third]
            if first.span.len() == second.span.len() && is_nonterminal(first) && is_nonterminal(second) =>
        {
            sign(third) == "+"
        }
        _ => pieces.windows(3).any(is_infix),
    }
}

fn full_stop(text: &str, last: &Alternative) -> Option<Diagnostic> {
    let [.., before, stop] = &last.pieces[..] else { return None };
    // `D.` may be a numeral, and `NP VP .` a sentence.
    let is_stop = sign(stop) == "."
        && before.span.end == stop.span.start
        && sign(before) != "."
        && ends_line(text, stop.span.end);
    let found = || doubt(stop.span, "the full stop is read as a terminal; if it is one, quote or declare it");
    is_stop.then(|| found().with_fix("Remove it", stop.span, "").with_fixes([keep(".", stop.span)]))
}

/// `(a|b)` or `[a-c]` in the first of these alternatives, and all the text that it takes.
fn group(text: &str, rule: &[Alternative]) -> Option<(Span, Diagnostic)> {
    const MOST_MEMBERS: usize = 40;
    let pieces = &rule[0].pieces;
    let place = |pieces: &[Piece], wanted: &str| pieces.iter().rposition(|piece| sign(piece) == wanted);
    let is_class = |five: &&[Piece]| {
        [sign(&five[0]), sign(&five[2]), sign(&five[4])] == ["[", "-", "]"] && !is_nonterminal(&five[1])
    };
    let (open, close, last, members): (Span, Span, Span, Vec<String>) = if let Some(five) =
        pieces.windows(5).find(is_class)
    {
        let (low, high) = kleene_syntax::words::range_ends(five[1].span.to(five[3].span).of(text))?;
        let members =
            (low..=high).take(MOST_MEMBERS + 1).map(|c| kleene_syntax::spell::terminal(&c.to_string()).into_owned());
        (five[0].span, five[4].span, rule[0].span, members.collect())
    } else {
        let at = place(pieces, "(").filter(|&at| Some(at) > place(pieces, ")") && at + 1 < pieces.len())?;
        let is_bracket = |piece: &&Piece| matches!(sign(piece), "(" | ")");
        let mut later = rule[1..].iter().take(MOST_MEMBERS);
        let (close, last) = later.find_map(|next| Some((next.pieces.iter().find(is_bracket)?, next.span)))?;
        let inner = Span { start: pieces[at].span.end, end: close.span.start };
        let members = inner.of(text).split('|').map(|member| member.trim().to_owned());
        (
            pieces[at].span,
            Some(close.span).filter(|_| sign(close) == ")" && !inner.of(text).contains('\n'))?,
            last,
            members.collect(),
        )
    };
    let (before, after) = (rule[0].span.until(open.start).of(text), last.from(close.end).of(text));
    let stretch = rule[0].span.to(last);
    let message = format!(
        "{} is read as a terminal: a rule has no groups or classes, so write each alternative out",
        cite(open.of(text))
    );
    let is_simple = |part: &str| !part.contains(['*', '+', '?', '^', '(', ')', '[', '"']);
    let can_expand = members.len() <= MOST_MEMBERS
        && is_simple(before)
        && is_simple(after)
        && members.iter().all(|member| !member.is_empty());
    let expanded: Vec<String> =
        members.iter().map(|member| [before.trim(), member, after.trim()].join(" ").trim().to_owned()).collect();
    let fixes = [Fix::new("Write each alternative out", stretch, expanded.join(" | ")), keep(open.of(text), open)];
    Some((stretch, doubt(open, message).with_fixes(fixes.into_iter().filter(|_| can_expand))))
}

impl Doubts<'_> {
    /// Signs that stand where `|` would.
    fn separators(&mut self, alternatives: &[Alternative], reader: &Reader, is_cfg: bool) {
        let text = self.text;
        let mut lefts = FxHashSet::default();
        let has_choices = !alternatives.iter().all(|alternative| lefts.insert(alternative.left.of(text)));
        // In a `cfg`, `/` and `,` are usual terminals, of arithmetic and of lists.
        let has_arithmetic = is_cfg && ["+", "-", "*", "(", "[", "{"].iter().any(|sign| self.has(sign));
        let mut candidates = Vec::new();
        for Alternative { left, pieces, .. } in alternatives {
            let mut depth = 0usize;
            for (place, piece) in pieces.iter().enumerate() {
                let name = if piece.kind == PieceKind::Undefined { piece.span.of(text) } else { sign(piece) };
                depth = (depth + usize::from(matches!(name, "(" | "[" | "{")))
                    .saturating_sub(matches!(name, ")" | "]" | "}").into());
                if place > 0 && place + 1 < pieces.len() && depth == 0 && !reader.declares(name) {
                    let is_recursive = |piece: &Piece| piece.span.of(text) == left.of(text);
                    let is_infix = pieces.len() == 3 && pieces.iter().all(|piece| piece.kind != PieceKind::Epsilon);
                    candidates.push((name, piece.span, is_infix, is_infix && pieces.iter().any(is_recursive)));
                }
            }
        }
        let joins_sides: FxHashSet<&str> =
            candidates.iter().filter(|(_, _, is_infix, _)| !is_infix).map(|&(name, ..)| name).collect();
        let rare_letters =
            self.symbols.iter().filter(|name| name.starts_with(char::is_alphabetic) && !is_plain(name)).count();
        for (name, span, _, is_recursive) in candidates {
            let is_spaced = text[..span.start as usize].ends_with(' ') && text[span.end as usize..].starts_with(' ');
            let is_likely = !has_choices && !is_recursive;
            let is_doubted = match name {
                "/" | "," => !has_arithmetic,
                "+" | "∪" | "∨" => is_likely && joins_sides.contains(name),
                "l" | "u" | "v" | "I" | "U" => is_likely && is_spaced && rare_letters <= 1,
                _ => is_union_sign(name),
            };
            if is_doubted {
                let mut found = misread(name, span, "|", "another alternative");
                found.fixes.rotate_left(usize::from(is_recursive && matches!(name, "/" | ",")));
                self.add(name, found);
            }
        }
    }

    /// The dot of `a·S`, and the `\|` that a Markdown table needs, where no other sign makes terminals of them.
    fn signs_of_a_regex(&mut self, uses: &[Use], alternatives: &[Alternative]) {
        let text = self.text;
        let is_only_sign =
            |sign: &str| self.symbols.iter().all(|name| name == sign || name.starts_with(char::is_alphanumeric));
        let has_bars = alternatives.windows(2).any(|pair| pair[0].left == pair[1].left);
        let (doubts_dots, doubts_bars) = (is_only_sign("·"), is_only_sign("|") && !has_bars);
        for Use { name, span, .. } in uses.iter().filter(|used| !used.is_vouched && !used.is_alone) {
            let found = match span.of(text) {
                "·" if doubts_dots => doubt(
                    *span,
                    "`·` is read as a terminal; in a rule, symbols just follow each other",
                )
                .with_fix("Remove it", *span, " "),
                "\\|" if doubts_bars => doubt(
                    *span,
                    "`\\|` is read as a terminal; between alternatives the bar has no backslash",
                )
                .with_fix("Change to |", *span, "|"),
                _ => continue,
            };
            self.add(name, found.with_fixes([keep(name, *span)]));
        }
    }

    /// `a*`, and the `{a}` and `[a]` of EBNF. Brackets that can nest are terminals.
    fn repetitions(&mut self, alternatives: &[Alternative], reader: &Reader, has_operators: bool) {
        const LOOKED_AT: usize = 200;
        let text = self.text;
        let mut users: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for Alternative { left, pieces, .. } in alternatives.iter().filter(|_| self.has("{") || self.has("[")) {
            pieces
                .iter()
                .filter(|piece| is_nonterminal(piece))
                .for_each(|piece| users.entry(piece.span.of(text)).or_default().push(left.of(text)));
        }
        let leads_to = |from: &[Piece], left: &str| {
            let (mut seen, mut waiting) = (FxHashSet::from_iter([left.to_owned()]), vec![left]);
            while let Some(name) = waiting.pop() {
                waiting.extend(users.get(name).into_iter().flatten().filter(|user| seen.insert(user.to_string())));
            }
            from.iter().any(|piece| is_nonterminal(piece) && seen.contains(piece.span.of(text)))
        };
        let places = alternatives
            .iter()
            .flat_map(|alternative| (0..alternative.pieces.len()).map(move |place| (alternative, place)));
        let is_candidate = |name: &str| matches!(name, "{" | "[" | "*" | "?" | "+") && !reader.declares(name);
        let places = places.filter(|(alternative, place)| is_candidate(sign(&alternative.pieces[*place])));
        for (Alternative { left, span, pieces }, place) in places.take(LOOKED_AT) {
            let (name, rest) = (sign(&pieces[place]), &pieces[place + 1..]);
            let (stretch, meaning) = if let Some(close) = [("{", "}"), ("[", "]")].iter().find(|pair| pair.0 == name) {
                let Some(len) = rest.iter().position(|piece| sign(piece) == close.1) else { continue };
                let is_tail = rest.first().is_some_and(|first| is_operator(sign(first)));
                let is_bracket = |piece: &Piece| "([{}])".contains(sign(piece)) && !sign(piece).is_empty();
                if rest[..len].iter().all(is_bracket) || (!is_tail && leads_to(&rest[..len], left.of(text))) {
                    continue;
                }
                (pieces[place].span.to(rest[len].span), if name == "{" { "repeat" } else { "make an option" })
            } else if place > 0 && !has_operators && (name != "+" || rest.is_empty()) {
                (*span, if name == "?" { "make an option" } else { "repeat" })
            } else {
                continue;
            };
            let message = format!(
                "`{name}` is read as a terminal, and does not {meaning} as in EBNF: use a nonterminal for that, or else quote it"
            );
            self.add_over(stretch, name, doubt(pieces[place].span, message));
        }
    }
}
