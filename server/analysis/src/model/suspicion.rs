//! Symbols that were likely meant as something else.

use kleene_syntax::regex::Parsed;
use kleene_syntax::{Atom, Lexicon, Span, cite, spell};

use crate::{Code, Diagnostic, Names};

/// Whether some course or tool writes the empty word so.
pub(crate) fn is_epsilon_sign(name: &str) -> bool {
    matches!(name, "!" | "$" | "@" | "&" | "_" | "e" | "E" | "Λ" | "∈" | "є" | "€")
}

/// Whether `name`, where it stands alone, is likely meant as ε. An `e` is not among letters beyond `a`, `b` and `c`.
pub(crate) fn may_mean_epsilon(name: &str, alphabet: &Names) -> bool {
    let is_other_letter =
        |symbol: &str| symbol != name && symbol.starts_with(char::is_alphabetic) && !matches!(symbol, "a" | "b" | "c");
    is_epsilon_sign(name) && !(name.starts_with(char::is_alphabetic) && alphabet.iter().any(is_other_letter))
}

/// `meant` and `title` are the likely intent, as text and in words.
pub(super) fn misread(name: &str, span: Span, meant: &str, title: &str) -> Diagnostic {
    let message = format!(
        "{} is read as a symbol; for {title} write `{meant}`, and to keep the symbol quote or declare it",
        cite(name)
    );
    Diagnostic::new(Code::SuspiciousSymbol, span, message).with_fix(format!("Change to {meant}"), span, meant).with_fix(
        "Keep it as a symbol",
        span,
        spell::quoted(name),
    )
}

pub(crate) fn likely_epsilon(name: &str, span: Span) -> Diagnostic {
    misread(name, span, "ε", "the empty word")
}

/// A value with the separator that would be left over without it.
pub(super) fn with_separator(atoms: &[Atom], place: usize) -> Span {
    let span = atoms[place].span;
    match (place.checked_sub(1), atoms.get(place + 1)) {
        (Some(before), _) => Span { start: atoms[before].span.end, end: span.end },
        (None, Some(next)) => span.until(next.span.start),
        (None, None) => span,
    }
}

/// Students list ε in the alphabet of an ε-NFA, which makes it an ordinary symbol.
pub(super) fn declared_epsilon(text: &str, span: Span, removed: Span, alphabet: &Names) -> Option<Diagnostic> {
    let name = span.of(text);
    let has_other_greek =
        alphabet.iter().any(|symbol| symbol != name && symbol.starts_with(|c| ('α'..='ω').contains(&c)));
    let message = format!("`{name}` is declared, so it is an ordinary symbol here and not the empty word");
    let found = Diagnostic::new(Code::SuspiciousSymbol, span, message)
        .with_fix(format!("Remove {name} from the alphabet"), removed, "")
        .with_fix("Keep it as a symbol", span, spell::quoted(name));
    (!has_other_greek).then_some(found)
}

fn doubt(name: &str, span: Span, message: String) -> Diagnostic {
    Diagnostic::new(Code::SuspiciousSymbol, span, message).with_fix("Keep it as a symbol", span, spell::quoted(name))
}

/// A sign in a regex, neither quoted nor declared, that is an operator or punctuation elsewhere.
pub(super) fn foreign_operator(text: &str, span: Span, parsed: &Parsed) -> Option<Diagnostic> {
    // Another sign for union than the one in use would change how each `+` is read.
    let (whole, uses_plus) = (parsed.root.span, parsed.union_sign.is_some_and(|sign| sign.of(text) == "+"));
    let union = |usual: &'static str| if uses_plus { "+" } else { usual };
    let (name, before, after) = (span.of(text), whole.until(span.start).of(text), whole.from(span.end).of(text));
    let is_spaced = before.ends_with(' ') && after.starts_with(' ');
    Some(match name {
        "U" if before.ends_with([' ', ')']) && after.starts_with([' ', '(']) => {
            misread(name, span, union("∪"), "union")
        }
        "," | "∨" => misread(name, span, union("|"), "union"),
        "•" | "×" => misread(name, span, "·", "concatenation"),
        "-" if is_spaced => misread(name, span, "∖", "difference"),
        "'" if before.ends_with(')') => {
            doubt(name, span, "`'` is read as a symbol; complement is `~`, before its operand".into())
        }
        "=" if is_spaced => doubt(
            name,
            span,
            "`=` is read as a symbol; a definition is `NAME = EXPR`, and a claim starts with `check`".into(),
        ),
        "$" if span.start == whole.start && span != whole && whole.of(text).ends_with('$') => {
            let inner = whole.of(text).trim_matches('$');
            doubt(name, span, "`$` is read as a symbol; LaTeX needs no dollars here".into()).with_fix(
                "Remove the dollars",
                whole,
                inner,
            )
        }
        _ => return single_quotes(text, span).filter(|_| name == "'"),
    })
}

/// Single quotes further apart than this many characters are taken for primes.
const LONGEST_QUOTED: usize = 20;

/// `'a'`, where `span` starts with the first quote.
pub(super) fn single_quotes(text: &str, span: Span) -> Option<Diagnostic> {
    let rest = text[span.start as usize..].strip_prefix('\'')?;
    let inner = &rest[..rest
        .char_indices()
        .take(LONGEST_QUOTED)
        .take_while(|(_, c)| !c.is_whitespace())
        .skip(1)
        .find(|&(_, c)| c == '\'')?
        .0];
    let whole = span.until(span.start + inner.len() as u32 + 2);
    let found = Diagnostic::new(
        Code::SuspiciousSymbol,
        whole,
        "single quotes are read as part of the text; a symbol is quoted as `\"a\"`",
    );
    (!text[..span.start as usize].ends_with(char::is_alphanumeric))
        .then(|| found.with_fix("Use double quotes", whole, spell::quoted(inner)))
}

/// Whether `offset` is inside something that [`single_quotes`] warns of.
pub(crate) fn is_in_single_quotes(text: &str, offset: u32) -> bool {
    // The formatter asks at every gap, so this looks at bytes, of which a character has up to four.
    let from = offset.saturating_sub(4 * LONGEST_QUOTED as u32);
    memchr::memchr_iter(b'\'', &text.as_bytes()[from as usize..offset as usize])
        .filter_map(|place| single_quotes(text, Span::at(from + place as u32)))
        .any(|found| offset < found.span.end)
}

/// `[0+1]`, where the brackets were likely meant to group.
pub(super) fn grouping_brackets(text: &str, span: Span) -> Option<Diagnostic> {
    let typed = span.of(text);
    let chars: Vec<char> = typed.chars().filter(|&c| c != ' ').collect();
    let is_operand = |c: char| c.is_alphanumeric() || "()*".contains(c);
    let sign =
        chars.windows(3).find(|three| "+|,∪".contains(three[1]) && is_operand(three[0]) && is_operand(three[2]))?[1];
    let inner = &typed[1..typed.len() - 1];
    let found = Diagnostic::new(
        Code::SuspiciousSymbol,
        span,
        format!("square brackets make a class, in which `{sign}` is a symbol"),
    );
    let found = match sign {
        ',' => found.with_fix("Remove the commas", span, typed.replace(',', "")),
        _ => found.with_fix("Group with parentheses", span, format!("({inner})")),
    };
    Some(found.with_fix("Keep it as a symbol", span, typed.replace(sign, &format!("\\{sign}"))))
}

/// A terminal that starts `(a|b)` or `[a-c]`, which mean nothing in a rule.
pub(super) fn regex_in_rule(text: &str, span: Span) -> Option<Diagnostic> {
    let rest: Vec<char> =
        text[span.start as usize..].chars().take(40).take_while(|c| !matches!(c, '\n' | '\r')).collect();
    let is_regex = match rest[..] {
        ['[', low, '-', high, ']', ..] => low.is_alphanumeric() && high.is_alphanumeric(),
        ['(', first, ..] => {
            first.is_alphanumeric()
                && rest
                    .iter()
                    .position(|&c| c == ')')
                    .is_some_and(|close| rest[..close].contains(&'|') && !rest[1..close].contains(&'('))
        }
        _ => false,
    };
    let name = span.of(text);
    is_regex.then(|| {
        doubt(
            name,
            span,
            format!("`{name}` is read as a terminal: a rule has no groups or classes, so write each alternative out"),
        )
    })
}

/// Finds a name like `q3` that has no rule or equation, among names like `q1` that have.
pub(crate) struct Numbered(Lexicon);

impl Numbered {
    pub(crate) fn among<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let stems = names.map(|name| (name, name.trim_end_matches(|c: char| c.is_ascii_digit())));
        Self(stems.filter(|(name, stem)| name != stem).map(|(_, stem)| stem).collect())
    }

    pub(crate) fn starts(&self, text: &str) -> bool {
        self.len(text).is_some()
    }

    fn len(&self, text: &str) -> Option<usize> {
        let digits = |stem: &str| text[stem.len()..].bytes().take_while(u8::is_ascii_digit).count();
        self.0.prefixes(text).find(|stem| digits(stem) > 0).map(|stem| stem.len() + digits(stem))
    }

    /// `span` is a symbol, and `lacked` is what such a name needs.
    pub(super) fn forgotten(&self, text: &str, span: Span, lacked: &str) -> Option<Diagnostic> {
        let rest = &text[span.start as usize..];
        let len = self.len(rest)?;
        let message = format!("{} has no {lacked}, so it is read as symbols", cite(&rest[..len]));
        Some(Diagnostic::new(Code::SuspiciousSymbol, span.until(span.start + len as u32), message))
    }
}
