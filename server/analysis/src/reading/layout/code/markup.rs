//! The text that a label in LaTeX or HTML shows.

use std::sync::LazyLock;

use kleene_formats::escape::latex_math;
use kleene_syntax::cite;
use rustc_hash::FxHashMap;

use crate::reading::layout::sketch::Obstacle;

/// The commands that `export` writes for a character, the other way round.
static SIGNS: LazyLock<FxHashMap<String, char>> = LazyLock::new(|| {
    let signs = ('¬'..='÷').chain('Α'..='ϵ').chain('•'..='…').chain('←'..='⊥').chain(['⟨', '⟩', '\\']);
    signs.filter_map(|sign| Some((latex_math(&sign.to_string()).strip_prefix('\\')?.to_owned(), sign))).collect()
});

const FONTS: &str = "text texttt textbf textit textrm textsf textsc emph mbox mathtt mathbf mathit mathrm mathsf \
    mathcal ensuremath tt bf it rm sf tiny scriptsize footnotesize small large Large shortstack left right";

pub(crate) fn of_latex(latex: &str) -> Result<String, Obstacle> {
    let (mut shown, mut rest) = (String::new(), latex);
    while let Some(sign) = rest.chars().next() {
        rest = &rest[sign.len_utf8()..];
        let name = &rest[..rest.find(|c: char| sign != '\\' || !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
        match sign {
            '$' | '{' | '}' => {}
            '~' | '\n' | '\r' => shown.push(' '),
            '_' if rest.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit()) => {}
            '<' if rest.starts_with("U+") => {
                let digits = &rest[2..2 + rest[2..].bytes().take_while(u8::is_ascii_hexdigit).count()];
                shown.extend(character(digits, 16));
                rest = rest[2 + digits.len()..].trim_start_matches('>');
            }
            '\\' if name.is_empty() => {
                let escaped = rest.chars().next().unwrap_or(' ');
                rest = rest.get(escaped.len_utf8()..).unwrap_or_default();
                match escaped {
                    '\\' => shown.push('\n'),
                    '(' | ')' | '!' => {}
                    ',' | ';' | ':' => shown.push(' '),
                    _ => shown.push(escaped),
                }
            }
            '\\' => {
                let after = &rest[name.len()..];
                let digits = &after[..after.bytes().take_while(|byte| name == "char" && byte.is_ascii_digit()).count()];
                rest = after[digits.len()..].trim_start_matches(' ');
                shown.extend(match name {
                    "char" => character(digits, 10),
                    "eps" | "veps" | "textepsilon" => Some('ε'),
                    "mid" | "vert" => Some('|'),
                    "to" => Some('→'),
                    "varnothing" => Some('∅'),
                    "textendash" => Some('–'),
                    "textemdash" => Some('—'),
                    "textvisiblespace" => Some('␣'),
                    _ if FONTS.split(' ').any(|font| font == name) => None,
                    _ => Some(
                        *SIGNS
                            .get(name)
                            .ok_or_else(|| format!("Kleene does not know {}", cite(&format!("\\{name}"))))?,
                    ),
                });
            }
            _ => shown.push(sign),
        }
    }
    Ok(shown)
}

/// Takes off the usual tags, and reads the entities, which Mermaid starts with `#` and HTML with `&`.
pub(crate) fn of_html(html: &str, has_tags: bool) -> String {
    const LONGEST: usize = 40;
    let (mut shown, mut rest) = (String::new(), html);
    while let Some(sign) = rest.chars().next() {
        rest = &rest[sign.len_utf8()..];
        let until = |end: u8| rest.bytes().take(LONGEST).position(|byte| byte == end).map(|at| &rest[..at]);
        let piece = match sign {
            '&' | '#' => until(b';').and_then(|name| Some((name, Some(entity(name)?)))),
            '<' if has_tags => until(b'>').and_then(|name| Some((name, tag(name, &rest[name.len() + 1..])?))),
            _ => None,
        };
        shown.extend(piece.map_or(Some(sign), |(_, meant)| meant));
        rest = &rest[piece.map_or(0, |(name, _)| name.len() + 1)..];
    }
    shown
}

fn entity(name: &str) -> Option<char> {
    let named = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("nbsp", ' '),
        ("epsilon", 'ε'),
        ("lambda", 'λ'),
        ("Sigma", 'Σ'),
    ];
    let number = name.trim_start_matches('#');
    let coded = || number.strip_prefix('x').map_or_else(|| character(number, 10), |digits| character(digits, 16));
    named.into_iter().find(|&(known, _)| known == name).map(|(_, sign)| sign).or_else(coded)
}

/// What stands for a tag, if it is a known one.
fn tag(tag: &str, after: &str) -> Option<Option<char>> {
    match tag.trim_matches('/').split(' ').next()?.to_lowercase().as_str() {
        "br" => Some(Some('\n')),
        "sub" if !tag.starts_with('/') && !after.starts_with(|c: char| c.is_ascii_digit()) => Some(Some('_')),
        "sub" | "b" | "i" | "font" => Some(None),
        _ => None,
    }
}

fn character(digits: &str, radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
