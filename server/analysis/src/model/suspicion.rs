//! Symbols that were likely meant as something else.

use kleene_syntax::{Atom, Span, cite, spell};

use crate::{Code, Diagnostic, Names};

/// Whether some course or tool writes the empty word so.
pub(crate) fn is_epsilon_sign(name: &str) -> bool {
    matches!(name, "!" | "$" | "@" | "&" | "_" | "e" | "E" | "Λ" | "∈" | "є" | "€")
}

/// Whether `name`, where it stands alone, is likely meant as ε. An `e` is not if the alphabet has other letters.
///
/// In a regex or a rule, standing alone is a sign in itself, so the usual `a`, `b` and `c` do not count there.
pub(crate) fn may_mean_epsilon(name: &str, alphabet: &Names, is_label: bool) -> bool {
    let is_other_letter = |symbol: &str| {
        symbol != name && symbol.starts_with(char::is_alphabetic) && (is_label || !matches!(symbol, "a" | "b" | "c"))
    };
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
