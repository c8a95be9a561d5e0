//! Signs in a regex that are operators elsewhere.

use kleene_syntax::expression::{Node, NodeKind, Parsed};
use kleene_syntax::{Edit, Fix, Span, cite, spell};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::Diagnostic;
use crate::object::names::Names;
use crate::reading::doubt::doubts::{Doubts, KEEP, Use, doubt, keep, misread};
use crate::reading::doubt::letters::{is_plain, is_union_sign};
use crate::reading::doubt::quotes::is_like_expression;
use crate::reading::reader::Reader;

/// `known` are the symbols of the blocks that a check names. What `explained` covers has its doubt already.
pub(crate) fn in_expressions(
    reader: &mut Reader,
    expressions: &[&Parsed],
    known: &Names,
    explained: Option<Diagnostic>,
) {
    if !reader.mentions.is_wanted || reader.settings.unix {
        return;
    }
    let is_declared = reader.settings.alphabet.is_some();
    let nodes = || expressions.iter().flat_map(|&parsed| parsed.root.descendants().map(move |node| (node, parsed)));
    let is_usual = |node: &Node| match &node.kind {
        NodeKind::Symbol { name, .. } => is_plain(name),
        kind => !matches!(kind, NodeKind::Class(_)),
    };
    if explained.is_none() && nodes().all(|(node, _)| is_usual(node)) {
        return;
    }
    let in_words: FxHashSet<Span> = nodes()
        .filter(|(node, _)| matches!(node.kind, NodeKind::Concat(_) | NodeKind::Repeat { .. }))
        .flat_map(|(node, _)| node.children().map(|part| part.span))
        .collect();
    let used = |node: &'_ Node| {
        let NodeKind::Symbol { name, is_literal } = &node.kind else { return None };
        let is_vouched = reader.declares(name) || known.find(name).is_some();
        let is_alone = !in_words.contains(&node.span);
        Some(Use { span: node.span, name: name.to_string().into(), is_literal: *is_literal, is_vouched, is_alone })
    };
    let uses: Vec<Use> = nodes().filter_map(|(node, _)| used(node)).collect();
    let mut doubts = Doubts::new(reader);
    // A frame is meant as symbols if they are all declared.
    let is_meant = |found: &Diagnostic| {
        is_declared
            && uses
                .iter()
                .all(|used| used.is_vouched || used.span.end <= found.span.start || found.span.end <= used.span.start)
    };
    explained.filter(|found| !is_meant(found)).into_iter().for_each(|found| doubts.add("frame", found));
    // Another sign for union than the one in use would change how each `+` is read.
    let uses_plus = expressions.iter().any(|parsed| parsed.union_sign.is_some_and(|sign| sign.of(reader.text) == "+"));
    let union = |usual: &'static str| if uses_plus { "+" } else { usual };
    doubts.words(&uses, union("|"), false);
    let rare_letters: FxHashSet<&str> = uses
        .iter()
        .map(|used| &*used.name)
        .filter(|name| name.starts_with(char::is_alphabetic) && !is_plain(name))
        .collect();
    let has_capitals = rare_letters.iter().any(|name| name.starts_with(char::is_uppercase) && *name != "U");
    for (node, parsed) in nodes() {
        let found = match (&node.kind, used(node)) {
            (NodeKind::Class(_), _) => grouping_brackets(reader.text, node.span, |sign| reader.declares(sign)),
            (NodeKind::Concat(parts), _) => parts.windows(2).find_map(|pair| prime(reader, &pair[0], &pair[1])),
            (_, Some(used)) if !used.is_vouched => {
                let is_only_letter = rare_letters.len() == 1 || (used.name == "U" && !has_capitals);
                doubts.foreign_operator(&used, parsed.root.span, union, is_only_letter)
            }
            _ => None,
        };
        found.into_iter().for_each(|found| doubts.add(found.span.of(reader.text), found));
    }
    doubts.symbols(&uses, false);
    doubts.offer_splits(&uses, false);
    doubts.report(&mut reader.findings, is_declared);
}

impl Doubts<'_> {
    /// `is_only_letter`: no other letter suggests that this one is a symbol.
    fn foreign_operator(
        &self,
        used: &Use,
        whole: Span,
        union: impl Fn(&'static str) -> &'static str,
        is_only_letter: bool,
    ) -> Option<Diagnostic> {
        let (name, span) = (&*used.name, used.span);
        let (before, after) = (whole.until(span.start).of(self.text), whole.from(span.end).of(self.text));
        let is_spaced = before.ends_with(' ') && after.starts_with(' ');
        let is_between = before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")*}\"∅".contains(c))
            && after.trim_start().starts_with(|c: char| c.is_alphanumeric() || "({\"∅".contains(c));
        let has_numerals = || ["2", "5", "9"].iter().any(|digit| self.has(digit));
        Some(match name {
            // Markdown needs the backslash, and here it makes a symbol.
            "*" if span.of(self.text) == "\\*" && before.ends_with(')') && !before.ends_with("\\)") => {
                doubt(span, "`\\*` is read as a symbol; the star needs no backslash")
                    .with_fix("Change to *", span, "*")
                    .with_fixes([keep(name, span)])
            }
            "|" if span.of(self.text) == "\\|"
                && is_between
                && !whole.of(self.text).replace("\\|", "").contains(['|', '+', '∪']) =>
            {
                doubt(span, "`\\|` is read as a symbol; union needs no backslash")
                    .with_fix("Change to |", span, "|")
                    .with_fixes([keep(name, span)])
            }
            _ if used.is_literal => return None,
            "U" if before.ends_with([' ', ')']) && after.starts_with([' ', '(']) => {
                misread(name, span, union("∪"), "union")
            }
            "U" | "u" | "v" | "V" if is_between && is_only_letter => misread(name, span, union("∪"), "union"),
            "," if is_between || !after.is_empty() => misread(name, span, union("|"), "union"),
            "/" if is_between && !has_numerals() && !before.ends_with(char::is_uppercase) => {
                misread(name, span, union("|"), "union")
            }
            _ if is_union_sign(name) => misread(name, span, union("|"), "union"),
            "•" | "×" | "◦" | "○" | "°" | "⚬" | "・" | "⌢" if is_between => {
                misread(name, span, "·", "concatenation")
            }
            "∧" | "⋂" | "⊓" if is_between => misread(name, span, "∩", "intersection"),
            "★" | "☆" | "✱" | "✲" | "✳" | "✶" | "⁎" | "٭" | "꙳" if !before.is_empty() => {
                misread(name, span, "*", "the star")
            }
            "-" if is_spaced => misread(name, span, "∖", "difference"),
            "-" => return range(self.text, before, span, after),
            "=" if is_spaced => {
                doubt(span, "`=` is read as a symbol; a definition is `NAME = EXPR`, and a claim starts with `check`")
            }
            _ => return None,
        })
    }

    /// In an expression or a rule, a quoted word is likely its letters, as it is in a program.
    pub(crate) fn offer_splits(&mut self, uses: &[Use], is_rule: bool) {
        for (name, &place) in
            self.causes.iter().filter(|(name, _)| name.chars().nth(1).is_some() && !is_like_expression(name))
        {
            let letters: Vec<_> = name.chars().map(|letter| spell::quoted(letter.encode_utf8(&mut [0; 4]))).collect();
            let split = |used: &Use| {
                let is_repeated = self.text[used.span.end as usize..].starts_with(['*', '^', '?', '⁺']);
                Edit::new(
                    used.span,
                    if is_repeated && !is_rule { format!("({})", letters.join(" ")) } else { letters.join(" ") },
                )
            };
            let edits: Vec<Edit> =
                uses.iter().filter(|used| used.is_literal && used.name == **name).map(split).collect();
            if self.found[place].fixes.is_empty() && !edits.is_empty() {
                self.found[place].fixes.push(Fix { title: "Read it as its letters".into(), edits });
            }
        }
    }
}

/// `(0-9)`, where the class was meant.
fn range(text: &str, before: &str, span: Span, after: &str) -> Option<Diagnostic> {
    let (mut lows, mut highs) = (before.chars().rev(), after.chars());
    let (low, high) = (lows.next()?, highs.next()?);
    let stands_alone = [lows.next(), highs.next()].into_iter().flatten().all(|c| !c.is_alphanumeric() && c != '-');
    if !stands_alone || low >= high || !(low..=high).all(|c| c.is_ascii_alphanumeric()) {
        return None;
    }
    let whole = Span { start: span.start - 1, end: span.end + 1 };
    let found =
        doubt(whole, format!("{} is read as three symbols; a range needs square brackets", cite(whole.of(text))));
    let members: Vec<String> = (low..=high).map(String::from).collect();
    // A class would make `+` mean "one or more".
    let has_plus = before.contains('+') || after.contains('+');
    let meant = if has_plus { format!("({})", members.join("+")) } else { format!("[{low}-{high}]") };
    Some(found.with_fix("Read it as a range", whole, meant).with_fixes([keep("-", span)]))
}

/// `A'`, as some books write a complement.
fn prime(reader: &Reader, operand: &Node, next: &Node) -> Option<Diagnostic> {
    let is_prime = next.span.of(reader.text) == "'" && operand.span.end == next.span.start && !reader.declares("'");
    if !is_prime || !matches!(operand.kind, NodeKind::Group(_) | NodeKind::Name(_)) {
        return None;
    }
    let edits = vec![Edit::new(Span::at(operand.span.start), "(~"), Edit::new(next.span, ")")];
    let found = doubt(next.span, "`'` is read as a symbol; complement is `~`, before its operand");
    Some(found.with_fixes([Fix { title: "Read it as a complement".into(), edits }, keep("'", next.span)]))
}

/// `[0+1]`, where the brackets were likely meant to group.
fn grouping_brackets(text: &str, span: Span, is_declared: impl Fn(&str) -> bool) -> Option<Diagnostic> {
    let typed = span.of(text);
    let chars: Vec<char> = typed.chars().filter(|&c| c != ' ').collect();
    let is_operand = |c: char| c.is_alphanumeric() || "()*".contains(c);
    let sign =
        chars.windows(3).find(|three| "+|,∪".contains(three[1]) && is_operand(three[0]) && is_operand(three[2]))?[1];
    let found = doubt(span, format!("square brackets make a class, in which `{sign}` is a symbol"));
    let found = match sign {
        ',' => found.with_fix("Remove the commas", span, typed.replace([',', ' '], "")),
        _ => found.with_fix("Group with parentheses", span, format!("({})", &typed[1..typed.len() - 1])),
    };
    (!is_declared(&sign.to_string())).then(|| found.with_fix(KEEP, span, typed.replace(sign, &format!("\\{sign}"))))
}
