//! HTML's named characters, as a copy from a course's web page has them.

use super::{Change, code_of, lines};
use crate::dialect::Dialect;
use crate::{FileKind, Span};

const ENTITIES: [(&str, &str); 12] = [
    ("&gt;", ">"),
    ("&lt;", "<"),
    ("&nbsp;", " "),
    ("&rarr;", "→"),
    ("&rArr;", "→"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
    ("&delta;", "δ"),
    ("&Sigma;", "Σ"),
    ("&empty;", "∅"),
    ("&cup;", "∪"),
    ("&cap;", "∩"),
];

pub(super) fn changes(text: &str, _: FileKind, dialect: Dialect) -> Vec<Change> {
    let mut changes = Vec::new();
    if dialect.declares('&') || !text.contains('&') {
        return changes;
    }
    for (start, line) in lines(text).filter(|(_, line)| line.contains('&')) {
        let code = code_of(line);
        for (at, _) in code.match_indices('&').filter(|&(at, _)| !code[..at].ends_with('\\')) {
            let entity = ENTITIES.iter().find(|(name, _)| code[at..].starts_with(name));
            changes.extend(entity.map(|&(name, sign)| (Span::new(at, at + name.len()).shifted(start), sign)));
        }
    }
    changes
}
