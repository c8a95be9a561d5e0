//! The ` ```fa ` fences of a Markdown file, which together are one `.fa` text.

use kleene_syntax::{Edit, Span};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

/// Where the code of a Markdown file stands.
///
/// The code is read from a [`mask`](Self::mask), in which each byte is where it is in the file. So spans need no
/// translation, and only edits have to be [fitted](Self::fit).
#[derive(Clone, Debug, Default)]
pub struct Fences(Vec<Fence>);

#[derive(Clone, Debug)]
struct Fence {
    /// Its text, in as many parts as the marks of a list or a quotation cut it into. Never empty.
    parts: Vec<Span>,
    /// From its first character to the end of its last line, without that line's break.
    code: Span,
    /// What a new line starts with, to stay inside the list or quotation.
    margin: String,
}

/// An edit that would replace the prose between two fences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this block goes on in another fence, so nothing was changed; join the two, or add the result as a new block")]
#[non_exhaustive]
pub struct AcrossFences;

impl Fences {
    /// Whether a file with this extension is Markdown.
    pub fn is_extension(extension: &str) -> bool {
        ["md", "markdown"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    }

    /// `None` if the text has no such fence, not even an empty one.
    pub fn find(markdown: &str) -> Option<Self> {
        let (mut fences, mut open) = (None::<Vec<Fence>>, None::<(usize, Vec<Span>)>);
        let skipped = markdown.len() - markdown.trim_start_matches('\u{feff}').len();
        // The parser does not take a lone `\r` for the end of a line.
        let lines: Vec<String> = markdown.split("\r\n").map(|part| part.replace('\r', "\n")).collect();
        let lines = lines.join("\r\n");
        for (event, range) in Parser::new(&lines[skipped..]).into_offset_iter() {
            let span = Span::new(range.start + skipped, range.end + skipped);
            match (event, &mut open) {
                (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) if is_fa(&info) => {
                    open = Some((span.start as usize, Vec::new()));
                }
                (Event::Text(_), Some((_, parts))) => match parts.last_mut() {
                    Some(last) if matches!(Span { start: last.end, end: span.start }.of(markdown), "" | "\r") => {
                        last.end = span.end
                    }
                    // The parser leaves out the `\r` of an empty line.
                    _ if lines[..span.start as usize].ends_with('\r') => parts.push(span.from(span.start - 1)),
                    _ => parts.push(span),
                },
                (Event::End(TagEnd::CodeBlock), Some((start, parts))) => {
                    fences.get_or_insert_default().extend(Fence::new(markdown, *start, std::mem::take(parts)));
                    open = None;
                }
                _ => {}
            }
        }
        fences.map(Self)
    }

    /// The file with a space for each byte of its prose, and its line breaks.
    pub fn mask(&self, markdown: &str) -> String {
        let mut masked = String::with_capacity(markdown.len());
        let end = Span::at(markdown.len() as u32);
        for part in self.0.iter().flat_map(|fence| &fence.parts).chain([&end]) {
            let prose = markdown[masked.len()..part.start as usize].bytes();
            masked.extend(prose.map(|byte| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' }));
            masked.push_str(part.of(markdown));
        }
        masked
    }

    /// Which fence, counted from 0, has `offset` in its code.
    pub fn holding(&self, offset: u32) -> Option<usize> {
        let place = self.0.partition_point(|fence| fence.code.end < offset);
        self.0.get(place).filter(|fence| fence.code.start <= offset).map(|_| place)
    }

    /// Whether an edit of the mask can be made in the file just as it is.
    pub fn takes_as_it_is(&self, edit: &Edit) -> bool {
        let fence = self.holding(edit.span.start).map(|place| &self.0[place]);
        fence.is_some_and(|fence| fence.margin.is_empty() && edit.span.end <= fence.code.end)
    }

    /// An edit of the mask as an edit of the file, which leaves the prose as it is.
    pub fn fit(&self, edit: Edit) -> Result<Edit, AcrossFences> {
        let first = self.0.partition_point(|fence| fence.code.end < edit.span.start);
        let mut met = self.0[first..].iter().take_while(|fence| fence.code.start < edit.span.end);
        // What is put between fences belongs to the text above it.
        let above = || self.0.get(first.saturating_sub(1));
        let fence = self.holding(edit.span.start).map(|place| &self.0[place]).or(met.clone().next()).or_else(above);
        if met.nth(1).is_some() {
            return Err(AcrossFences);
        }
        Ok(fence.ok_or(AcrossFences)?.fit(edit))
    }
}

fn is_fa(info: &str) -> bool {
    info.split_whitespace().next().is_some_and(|language| language.eq_ignore_ascii_case("fa"))
}

fn without_break(line: &str) -> &str {
    let line = line.strip_suffix('\n').unwrap_or(line);
    line.strip_suffix('\r').unwrap_or(line)
}

impl Fence {
    /// `start` is where its backticks are.
    fn new(markdown: &str, start: usize, parts: Vec<Span>) -> Option<Self> {
        let (first, last) = (*parts.first()?, *parts.last()?);
        let end = last.start + without_break(last.of(markdown)).len() as u32;
        let before = markdown[..start].rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default();
        let margin = before.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();
        Some(Self { parts, code: Span { start: first.start, end }, margin })
    }

    fn fit(&self, Edit { span, mut text }: Edit) -> Edit {
        if span.end > self.code.end {
            // The break before the closing backticks stays, so it moves from the end of new lines to their start.
            let line_break = text.split_off(without_break(&text).len());
            if span.start > self.code.end {
                text.insert_str(0, &line_break);
            }
        }
        let after_margin = |offset: u32| {
            let part = self.parts.get(self.parts.partition_point(|part| part.end <= offset));
            part.map_or(offset, |part| offset.max(part.start)).min(self.code.end)
        };
        let span = Span { start: after_margin(span.start), end: after_margin(span.end) };
        let line_end = if text.contains('\n') { '\n' } else { '\r' };
        Edit::new(span, text.replace(line_end, &format!("{line_end}{}", self.margin)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(markdown: &str) -> Option<Vec<String>> {
        let masked = Fences::find(markdown)?.mask(markdown);
        assert_eq!(masked.len(), markdown.len());
        Some(masked.lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from).collect())
    }

    /// Replaces from the start of `from` to the end of `to`.
    fn edited(markdown: &str, [from, to]: [&str; 2], new: &str) -> Result<String, AcrossFences> {
        let span = Span::new(markdown.find(from).unwrap(), markdown.find(to).unwrap() + to.len());
        Ok(Edit::apply_all(markdown, &[Fences::find(markdown).unwrap().fit(Edit::new(span, new))?]))
    }

    #[test]
    fn only_fa_fences_are_code() {
        let markdown = "\u{feff}```fa\none\n```\nÜber ε\n~~~FA title\r\ntwo\r\nε\r\n~~~\n\n````md\n```fa\nno\n```\n````\n\
                        ```fasta\nno\n```\n\n    ```fa\n    no\n\n- ```fa\n  three\n  ```\n\n> ```fa\n> four";
        assert_eq!(code(markdown).unwrap(), ["one", "two", "ε", "three", "four"]);
        assert_eq!(code("```fa\n```"), Some(Vec::new()));
        assert_eq!(code("dfa M\n```\np a -> q\n```"), None);
    }

    #[test]
    fn line_breaks_may_be_mixed() {
        assert_eq!(code("```fa\rone\n```\rprose\r\n").unwrap(), ["one"]);
        assert_eq!(code("- ```fa\n\rprose"), Some(Vec::new()));
        assert_eq!(code("```f\ra\nprose"), None);
    }

    #[test]
    fn new_lines_stay_in_their_list_or_quotation() {
        let quoted = "> 1. ```fa\n>    p\n>    q\n>    ```\n";
        assert_eq!(edited(quoted, ["p", "q"], "x\n  y").unwrap(), "> 1. ```fa\n>    x\n>      y\n>    ```\n");
        assert_eq!(edited(quoted, [">    p", "p\n"], "").unwrap(), "> 1. ```fa\n>    q\n>    ```\n");
    }

    #[test]
    fn an_edit_takes_the_whole_break_of_an_empty_line() {
        let quoted = "> ```fa\r\n> p\r\n>\r\n> q\r\n> ```\r\n";
        assert_eq!(edited(quoted, ["\r\n> q", "q"], "").unwrap(), "> ```fa\r\n> p\r\n>\r\n> ```\r\n");
    }

    #[test]
    fn prose_is_never_edited() {
        let markdown = "Top\n```fa\np\n```\nmiddle\n```fa\nq\n```\nend";
        assert_eq!(edited(markdown, ["p\n```\nm", "q"], "x"), Err(AcrossFences));
        assert_eq!(edited(markdown, ["Top", "middle"], "x\n").unwrap(), markdown.replace("a\np", "a\nx"));
        assert_eq!(edited(markdown, ["end", "end"], "r\n").unwrap(), markdown.replace("q", "q\nr"));
        assert_eq!(edited(markdown, ["Top", "T"], "o\n").unwrap(), markdown.replace("a\np", "a\no\np"));
    }
}
