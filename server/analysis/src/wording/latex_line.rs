//! One line of the notation of [`crate::wording::markup`] as LaTeX.

use kleene_formats::escape::{latex_math, latex_text};

use crate::wording::markup::{Font, GAP, Piece, joined, plain, runs};

/// A formula has a place to break the line at least every so many points.
const UNBROKEN: usize = 64;

/// A generous guess at the width of some notation once it is set, in points.
pub(crate) fn width(notation: &str) -> usize {
    let points = text_width(&plain(notation));
    points + points / 12
}

fn text_width(text: &str) -> usize {
    text.chars().map(char_width).sum()
}

fn char_width(c: char) -> usize {
    match c {
        ' ' | ',' | '.' | '\'' | '|' | 'i' | 'l' | 'j' | '·' => 3,
        '(' | ')' | '[' | ']' | 't' | 'r' | '₀'..='₉' | '*' => 4,
        'a'..='l' | 'n'..='v' | 'x'..='z' | '0'..='9' | '{' | '}' | 'ε' | '∅' | '–' => 5,
        'M' | 'W' => 11,
        ' '..='~' | 'α'..='ω' | 'Σ' | '∪' | '∩' | '∖' | '≡' | '×' | '⁺' => 8,
        '→' | '…' => 12,
        _ if latex_text(c.encode_utf8(&mut [0; 4])).contains("U+") => 48,
        _ => 10,
    }
}

pub(crate) fn line(notation: &str) -> String {
    let render = |(style, pieces): &(Font, Vec<Piece>)| match style {
        Font::Prose => latex_text(&joined(pieces)),
        Font::Bold => format!("\\textbf{{{}}}", latex_text(&joined(pieces))),
        Font::Formula => format!("${}$", mathematics(pieces)),
    };
    runs(notation).iter().map(render).collect()
}

/// A formula that is given, and wanted, without `$`.
pub(crate) fn formula(notation: &str) -> String {
    runs(&format!("${notation}$")).first().map_or_else(|| "{}".into(), |(_, pieces)| mathematics(pieces))
}

fn mathematics(pieces: &[Piece]) -> String {
    let mut formula = Formula { is_long: text_width(&joined(pieces)) > UNBROKEN, ..Formula::default() };
    for piece in pieces {
        match piece {
            Piece::Own(text) => formula.own(text),
            Piece::Verbatim(name) => formula.name(name),
        }
    }
    if formula.out.trim().is_empty() { "{}".into() } else { formula.out }
}

#[derive(Default)]
struct Formula {
    out: String,
    is_long: bool,
    /// The width since the last place where the line may break.
    unbroken: usize,
    /// Whether the last letter has a subscript, and a superscript. TeX refuses a second one.
    scripts: [bool; 2],
}

impl Formula {
    fn push(&mut self, latex: &str) {
        // A letter would become part of the command before it.
        let ends_in_command = self.out.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
        if ends_in_command && latex.starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.out.push(' ');
        }
        self.out.push_str(latex);
    }

    fn letter(&mut self, latex: &str, text: &str) {
        if self.unbroken + text_width(text) > UNBROKEN {
            self.allow_break();
        }
        self.push(latex);
        self.unbroken += text_width(text);
        self.scripts = [latex.contains('_'), latex.ends_with('\'')];
    }

    fn allow_break(&mut self) {
        if self.is_long && self.unbroken > 0 {
            self.push("\\allowbreak");
        }
        self.unbroken = 0;
    }

    fn script(&mut self, is_high: bool, latex: &str) {
        if self.scripts[usize::from(is_high)] {
            self.out.push_str("{}");
            self.scripts = [false; 2];
        }
        self.out.push_str(latex);
        self.scripts[usize::from(is_high)] = true;
    }

    /// A wide name may break after a comma, or else wherever it must.
    fn name(&mut self, name: &str) {
        if text_width(name) <= UNBROKEN {
            return self.letter(&latex_math(name), name);
        }
        for mut member in name.split_inclusive(',') {
            while !member.is_empty() {
                let end =
                    member.char_indices().skip(1).find(|&(at, c)| text_width(&member[..at]) + char_width(c) > UNBROKEN);
                let chunk;
                (chunk, member) = member.split_at(end.map_or(member.len(), |(at, _)| at));
                self.letter(&latex_math(chunk), chunk);
            }
        }
    }

    fn own(&mut self, mut text: &str) {
        while let Some(c) = text.chars().next() {
            let is_low = |c: char| ('₀'..='₉').contains(&c);
            let continues =
                |next: char| c.is_ascii_alphabetic() && next.is_ascii_alphabetic() || is_low(c) && is_low(next);
            let token;
            (token, text) = text.split_at(text.find(|next| !continues(next)).unwrap_or(text.len()).max(c.len_utf8()));
            match c {
                '*' if self.out.is_empty() || self.out.ends_with(' ') => self.letter("{*}\\,", token),
                '*' => self.script(true, "^*"),
                '⁺' => self.script(true, "^+"),
                '\'' => self.script(true, "'"),
                _ if is_low(c) => {
                    let digits: String =
                        token.chars().map(|low| (b'0' + (low as u32 - '₀' as u32) as u8) as char).collect();
                    self.script(false, &format!("_{{{digits}}}"));
                }
                ' ' => self.out.push(' '),
                GAP => self.out.push_str("\\,"),
                ',' => {
                    self.out.push(',');
                    self.allow_break();
                }
                ')' | '}' => {
                    self.out.push_str(if c == ')' { ")" } else { "\\}" });
                    self.scripts = [false; 2];
                }
                // TeX breaks lines after these by itself.
                '|' | '+' | '=' | '∪' | '∩' | '∖' | '→' | '⇒' | '≡' => {
                    let sign = latex_math(token);
                    self.push(if c == '|' { "\\mid" } else { sign.trim_matches(['{', '}']) });
                    (self.unbroken, self.scripts) = (0, [false; 2]);
                }
                // A word such as `First` is upright, and a product such as `rX` is not.
                'a'..='z' | 'A'..='Z' if token.len() > 3 => self.letter(&format!("\\mathrm{{{token}}}"), token),
                'a'..='z' | 'A'..='Z' => self.letter(token, token),
                _ => self.letter(&latex_math(token), token),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wording::markup::verbatim;

    #[test]
    fn formulas_are_set_as_mathematics() {
        let (q, a) = (verbatim("q0"), verbatim("a"));
        assert_eq!(line(&format!("So $δ({q}) = ∅$, 5%.")), r"So $\delta(q_0) = \emptyset$, 5\%.");
        assert_eq!(formula(&format!("(ε{a} | {a}₁₂*)*")), r"(\varepsilon a \mid a_{12}^*)^*");
    }

    #[test]
    fn no_letter_gets_two_subscripts_or_superscripts() {
        assert_eq!(formula(&format!("{}₂**", verbatim("a1"))), "a_1{}_{2}^*{}^*");
    }
}
