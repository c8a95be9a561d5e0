//! Makes the user's text stay text in LaTeX, Markdown and XML.

use std::fmt::Write;

use crate::subscript::{self, Piece};

/// A name for use between `$` signs, with its subscripts set. It needs the package `amsmath`.
///
/// A character that pdflatex has no glyph for is written as its code point.
pub fn latex_math(name: &str) -> String {
    latex_pieces(&subscript::split(name))
}

pub(crate) fn latex_pieces(pieces: &[Piece]) -> String {
    let mut out = String::new();
    for piece in pieces {
        match (piece.low, piece.text.len()) {
            (false, _) => push_math(&mut out, &piece.text),
            (true, 1) => _ = write!(out, "_{}", piece.text),
            (true, _) => {
                out.push_str("_{");
                push_math(&mut out, &piece.text);
                out.push('}');
            }
        }
    }
    // `$$` would start a display.
    if out.is_empty() { "{}".to_owned() } else { out }
}

fn push_math(out: &mut String, text: &str) {
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let word = rest.find(|c: char| !c.is_ascii_alphabetic() && !is_latin_with_glyph(c)).unwrap_or(rest.len());
        if word > 1 {
            let font = if rest[..word].is_ascii() { "mathit" } else { "textit" };
            _ = write!(out, "\\{font}{{{}}}", &rest[..word]);
            rest = &rest[word..];
            continue;
        }
        let at_start = rest.len() == text.len();
        rest = &rest[c.len_utf8()..];
        match c {
            // After `\\` in a table these would be read as its arguments.
            '[' | '*' if at_start => _ = write!(out, "{{{c}}}"),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '(' | ')' | '[' | ']' | ',' | '.' | '/' | '@' | '!' | '?' => {
                out.push(c)
            }
            // Braces take away the space around an operator.
            '+' | '*' | '=' | '<' | '>' | '|' | ':' | ';' => _ = write!(out, "{{{c}}}"),
            '{' | '}' | '#' | '$' | '%' | '&' | '_' => _ = write!(out, "\\{c}"),
            '\'' | '′' => {
                // Two primes in a row must be one superscript.
                let more = rest.chars().take_while(|&next| next == c).count();
                rest = &rest[more * c.len_utf8()..];
                let base = if out.ends_with(|last: char| last.is_ascii_alphanumeric()) { "" } else { "{}" };
                _ = write!(out, "{base}{}", "'".repeat(more + 1));
            }
            ' ' => out.push_str("\\ "),
            _ => match math_command(c) {
                Some(name) if rest.starts_with(|next: char| next.is_ascii_alphabetic()) => _ = write!(out, "\\{name} "),
                Some(name) => _ = write!(out, "\\{name}"),
                None => _ = write!(out, "\\text{{{}}}", latex_text(c.encode_utf8(&mut [0; 4]))),
            },
        }
    }
}

/// Running text for LaTeX, outside mathematics. It needs no package.
pub fn latex_text(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut last = ' ';
    for c in text.chars() {
        match c {
            '{' | '}' | '#' | '$' | '%' | '&' | '_' => _ = write!(out, "\\{c}"),
            '~' | '^' | '"' | '`' | '\\' => _ = write!(out, "\\texttt{{\\char{}}}", c as u32),
            '<' | '>' | '|' => _ = write!(out, "\\ensuremath{{{c}}}"),
            '[' | '*' if out.is_empty() => _ = write!(out, "{{{c}}}"),
            '-' | '\'' if last == c => _ = write!(out, "{{}}{c}"),
            '–' => out.push_str("\\textendash{}"),
            '—' => out.push_str("\\textemdash{}"),
            '␣' => out.push_str("\\textvisiblespace{}"),
            ' '..='~' | '‘' | '’' | '“' | '”' => out.push(c),
            _ if is_latin_with_glyph(c) => out.push(c),
            _ => match math_command(c) {
                Some(name) => _ = write!(out, "\\ensuremath{{\\{name}}}"),
                None => _ = write!(out, "\\texttt{{<U+{:04X}>}}", c as u32),
            },
        }
        last = c;
    }
    out
}

/// The accented letters that LaTeX builds in its default font encoding.
fn is_latin_with_glyph(c: char) -> bool {
    ('À'..='ž').contains(&c) && !"×÷ÐðÞþĄąĘęĮįŲųĐđĦħĸĿŀŉŊŋŦŧ".contains(c)
}

fn math_command(c: char) -> Option<&'static str> {
    const COMMANDS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
        μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
        ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∅emptyset ∪cup ∩cap ∖setminus ∈in ∋ni ∉notin ⊆subseteq \
        ⊂subset ≠neq ≤leq ≥geq ≡equiv →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ↦mapsto ⊢vdash ⊣dashv \
        ⊥bot ⊔sqcup □fbox{} ⊤top ¬neg ∧wedge ∨vee ×times ÷div ·cdot ∘circ ∗ast …ldots ⟨langle ⟩rangle ∞infty •bullet \\backslash";
    COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// Text for Markdown, also inside a table's cell.
pub fn markdown(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let before = &text[..at];
        match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '#' | '~' | '$' | '@' => {
                _ = write!(out, "\\{c}")
            }
            // These would start a list, or make a link of a web address.
            '-' | '+' | '=' if at == 0 => _ = write!(out, "\\{c}"),
            '.' | ')' if (1..10).contains(&at) && before.bytes().all(|b| b.is_ascii_digit()) => {
                _ = write!(out, "\\{c}")
            }
            '.' if before.ends_with("www") => out.push_str("\\."),
            ':' if text[at..].starts_with("://") => out.push_str("\\:"),
            _ => out.push(visible(c)),
        }
    }
    out
}

/// Text for an XML element or a double-quoted attribute.
#[doc(hidden)]
pub fn xml(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ => out.push(visible(c)),
        }
    }
    out
}

/// A control character's picture; any other character is its own.
pub fn visible(c: char) -> char {
    match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn latex_sets_subscripts_and_keeps_the_rest_text() {
        assert_eq!(latex_math("{q0,q10}"), r"\{q_0,q_{10}\}");
        assert_eq!(latex_math("q0''"), "q_0''");
        assert_eq!(latex_math(r"even_a%\x"), r"\mathit{even}\_a\%\backslash x");
        assert_eq!(latex_math("[ε]"), r"{[}\varepsilon]");
        assert_eq!(latex_math("中"), r"\text{\texttt{<U+4E2D>}}");
        assert_eq!(latex_text("50% of ε--é"), r"50\% of \ensuremath{\varepsilon}-{}-é");
    }

    #[test]
    fn markdown_keeps_markup_text() {
        assert_eq!(markdown("a|*b*<i>\n"), r"a\|\*b\*\<i\>␊");
        assert_eq!(markdown("1. [x](y)"), r"1\. \[x\](y)");
    }
}
