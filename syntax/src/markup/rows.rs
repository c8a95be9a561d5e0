//! The `\\` and `&` of `tabular`, `array` and `align`.

use super::{Change, first_arrow, latex};
use crate::{FileKind, Span};

/// The signs of one line, each in the order of the text.
#[derive(Default)]
pub(super) struct Signs {
    pub breaks: Vec<Span>,
    pub ampersands: Vec<Span>,
}

/// A header starts afresh, since a block must read the same whatever stands above it.
pub(super) fn may_continue_rows(code: &str, kind: FileKind) -> bool {
    let is_keyword =
        |word: &str| crate::keywords().chain(["check", "language"]).any(|known| known.eq_ignore_ascii_case(word));
    kind == FileKind::Fa && !code.split(|c: char| !c.is_ascii_alphabetic()).any(is_keyword)
}

impl Signs {
    /// Gives whether the line ends a row. `in_rows`: the line above did, or opened an environment.
    pub(super) fn read(&self, code: &str, is_latex: bool, in_rows: bool, changes: &mut Vec<Change>) -> bool {
        let before = |sign: Span| code[..sign.start as usize].trim_end();
        let after = |sign: Span| code[sign.end as usize..].trim_start();
        let is_operand = |sign: Span| {
            !in_rows && ["|", "+", "(", ",", "\\cup", "\\mid", "\\to"].iter().any(|end| before(sign).ends_with(end))
        };
        let may_be_row = is_latex || in_rows || !self.ampersands.is_empty();
        let mut ends_row = false;
        for (place, &sign) in self.breaks.iter().enumerate().filter(|&(_, &sign)| may_be_row && !is_operand(sign)) {
            let next = self.breaks.get(place + 1).map_or(code.len(), |next| next.start as usize);
            let rest = &code[sign.end as usize..next];
            if next == code.len() && latex::is_only_decoration(rest) {
                changes.push((sign, ""));
                ends_row = true;
            } else if rest.starts_with(' ') && (first_arrow(rest).is_some() || rest.contains('=')) && is_latex {
                changes.push((sign, ";"));
            }
        }
        let in_rows = in_rows || ends_row;
        let has_relation = code.contains('=')
            || self.ampersands.first().is_some_and(|&first| {
                let left = before(first).trim_start();
                // In a table an arrow marks the start state, and nothing stands before it.
                first_arrow(code).is_some_and(|arrow| code[..arrow].contains(char::is_alphanumeric))
                    || (left.is_empty()
                        && ["|", "\\mid", "\\vert"].iter().any(|bar| {
                            after(first)
                                .trim_start_matches(['&', ' '])
                                .trim_start_matches("\\quad")
                                .trim_start()
                                .starts_with(bar)
                        }))
            });
        for &sign in &self.ampersands {
            let next = &code[sign.end as usize..];
            let hugs_relation = next.starts_with("= ")
                || (next.starts_with('\\') && first_arrow(&next[..latex::command(next).len()]).is_some());
            if in_rows && !has_relation {
                changes.push((sign, "|"));
            } else if in_rows || hugs_relation {
                changes.push((sign, " "));
            }
        }
        ends_row
    }
}
