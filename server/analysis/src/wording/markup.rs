//! Text for people, which can be shown as Markdown or as it is.
//!
//! Hovers and worked steps are written in one small notation: `$…$` is a formula and `**…**` is bold. Whatever comes
//! from the user goes in through [`verbatim`], which fences it with control characters that it cannot hold itself, so
//! it is never read as notation, and each renderer escapes it in its own way.

use kleene_formats::escape;

const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';
/// A space between two symbols in a formula, which LaTeX must keep.
pub(crate) const GAP: char = '\u{1f}';

/// The user's `text`, ready to stand in the notation.
pub(crate) fn verbatim(text: &str) -> String {
    [OPEN].into_iter().chain(text.chars().map(escape::visible)).chain([CLOSE]).collect()
}

/// A stretch of notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Own(&'a str),
    Verbatim(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Font {
    Prose,
    Bold,
    Formula,
}

/// Splits notation into runs of one style.
pub(crate) fn runs(notation: &str) -> Vec<(Font, Vec<Piece<'_>>)> {
    let mut runs = Vec::new();
    let (mut style, mut pieces, mut rest) = (Font::Prose, Vec::new(), notation);
    while let Some(at) = rest.find(|c| c == OPEN || c == '$' || c == '*' && style != Font::Formula) {
        pieces.extend((at > 0).then(|| Piece::Own(&rest[..at])));
        let toggle = |other| if style == other { Font::Prose } else { other };
        let next_style;
        (next_style, rest) = match &rest[at..] {
            tail if tail.starts_with('$') => (toggle(Font::Formula), &tail[1..]),
            tail if tail.starts_with("**") => (toggle(Font::Bold), &tail[2..]),
            tail if tail.starts_with('*') => {
                pieces.push(Piece::Own("*"));
                (style, &tail[1..])
            }
            tail => {
                let (text, after) = tail[1..].split_once(CLOSE).unwrap_or((&tail[1..], ""));
                pieces.push(Piece::Verbatim(text));
                (style, after)
            }
        };
        if next_style != style {
            runs.push((std::mem::replace(&mut style, next_style), std::mem::take(&mut pieces)));
        }
    }
    pieces.extend((!rest.is_empty()).then_some(Piece::Own(rest)));
    runs.push((style, pieces));
    runs.retain(|(_, pieces)| !pieces.is_empty());
    runs
}

pub(crate) fn joined(pieces: &[Piece]) -> String {
    pieces.iter().map(|(Piece::Own(text) | Piece::Verbatim(text))| text.replace(GAP, " ")).collect()
}

/// Notation as plain text.
pub(crate) fn plain(notation: &str) -> String {
    runs(notation).iter().map(|(_, pieces)| joined(pieces)).collect()
}

/// Notation as one line of Markdown, with each formula in a code span.
fn markdown(notation: &str) -> String {
    let render = |(style, pieces): &(Font, Vec<Piece>)| {
        let text = joined(pieces);
        match style {
            Font::Prose => escape::markdown(&text),
            // Bold cannot begin or end with a space.
            Font::Bold if text.trim() != text || text.is_empty() => code_span(&text),
            Font::Bold => format!("**{}**", escape::markdown(&text)),
            Font::Formula => code_span(&text),
        }
    };
    runs(notation).iter().map(render).collect()
}

/// More backticks in a row than `text` has, and at least `least`.
pub(crate) fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

fn code_span(text: &str) -> String {
    let fence = fence(text, 1);
    // A reader takes one space off each end.
    let pad = if text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) || text.is_empty() { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// What a hover, a trace or `kleene info` says.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Markup {
    paragraphs: Vec<String>,
}

impl Markup {
    /// CommonMark, in which the user's text stays text.
    pub fn markdown(&self) -> String {
        self.paragraphs.iter().map(|paragraph| markdown(paragraph)).collect::<Vec<_>>().join("\n\n")
    }

    /// One line for each paragraph, with no markup and no control character.
    pub fn plain(&self) -> String {
        self.paragraphs.iter().map(|paragraph| plain(paragraph)).collect::<Vec<_>>().join("\n")
    }

    /// Adds a paragraph in the notation.
    pub(crate) fn say(&mut self, paragraph: impl Into<String>) {
        self.paragraphs.push(paragraph.into());
    }

    /// Adds a paragraph, unless it could not be worked out.
    pub(crate) fn maybe(&mut self, paragraph: Option<String>) {
        self.paragraphs.extend(paragraph);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_users_text_is_never_notation_or_markdown() {
        let name = verbatim("$**<b>[x](y)\u{3}\n");
        let notation = format!("**{name}** is ${name}*$ and {name}");
        assert_eq!(plain(&notation), "$**<b>[x](y)␃␊ is $**<b>[x](y)␃␊* and $**<b>[x](y)␃␊");
        let escaped = r"\$\*\*\<b\>\[x\](y)␃␊";
        assert_eq!(markdown(&notation), format!("**{escaped}** is `$**<b>[x](y)␃␊*` and {escaped}"));
    }

    #[test]
    fn a_code_span_holds_backticks_and_spaces() {
        let span = |text| markdown(&format!("${}$", verbatim(text)));
        assert_eq!(span("a`b"), "``a`b``");
        assert_eq!(span("``"), "``` `` ```");
        assert_eq!(span(" a"), "`  a `");
    }
}
