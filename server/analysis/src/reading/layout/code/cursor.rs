//! Walks through code, and gathers the comments that it passes.

use kleene_syntax::cite;

use crate::reading::layout::sketch::{Comment, Obstacle};

pub(crate) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
    pub comments: Vec<Comment>,
    /// What starts a comment that runs to the end of its line.
    signs: &'static [&'static str],
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, signs: &'static [&'static str]) -> Self {
        Self { text, at: 0, comments: Vec::new(), signs }
    }

    /// The text from the next token on.
    pub(crate) fn rest(&mut self) -> &'a str {
        loop {
            let rest = self.text[self.at..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            self.at = self.text.len() - rest.len();
            let (comment, len) = match rest.strip_prefix("/*") {
                Some(inner) => {
                    inner.split_once("*/").map_or((inner, rest.len()), |(inner, _)| (inner, inner.len() + 4))
                }
                None => match self.signs.iter().find(|sign| rest.starts_with(**sign)) {
                    Some(sign) => (&first_line(rest)[sign.len()..], first_line(rest).len()),
                    None => return rest,
                },
            };
            self.keep(self.at, comment);
            self.at += len;
        }
    }

    /// Keeps text that stands at `at` as a comment.
    pub(crate) fn keep(&mut self, at: usize, text: &str) {
        const LONGEST_LINE: usize = 400;
        let before = self.text.as_bytes()[..at].iter().rev().take(LONGEST_LINE);
        let line_start = at - before.take_while(|byte| !b"\r\n".contains(byte)).count();
        if !text.trim().is_empty() {
            self.comments.push(Comment { at: at as u32, line_start: line_start as u32, text: text.trim().into() });
        }
    }

    /// The offset of the next token.
    pub(crate) fn place(&mut self) -> u32 {
        self.rest();
        self.at as u32
    }

    pub(crate) fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest().starts_with(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    pub(crate) fn expect(&mut self, token: &str) -> Result<(), Obstacle> {
        if self.eat(token) { Ok(()) } else { Err(self.stuck()) }
    }

    pub(crate) fn take(&mut self, len: usize) -> &'a str {
        self.at += len;
        &self.text[self.at - len..self.at]
    }

    pub(crate) fn take_while(&mut self, is_part: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        self.take(rest.find(|c| !is_part(c)).unwrap_or(rest.len()))
    }

    pub(crate) fn word(&mut self) -> &'a str {
        self.take_while(|c| c.is_alphanumeric() || c == '_')
    }

    pub(crate) fn line(&mut self) -> &'a str {
        let line = first_line(self.rest());
        self.take(line.len())
    }

    /// What stands between `open` and its `close`, if `open` is next. A backslash protects the sign after it.
    pub(crate) fn between(&mut self, open: char, close: char) -> Result<Option<&'a str>, Obstacle> {
        let Some(inner) = self.rest().strip_prefix(open) else { return Ok(None) };
        let (mut depth, mut signs) = (0usize, inner.char_indices());
        while let Some((at, sign)) = signs.next() {
            match sign {
                '\\' => _ = signs.next(),
                _ if sign == close && depth == 0 => {
                    self.at += open.len_utf8() + at + close.len_utf8();
                    return Ok(Some(&inner[..at]));
                }
                _ if sign == close => depth -= 1,
                _ => depth += usize::from(sign == open),
            }
        }
        Err(format!("the `{open}` of {} is never closed", cite(self.line())))
    }

    pub(crate) fn stuck(&mut self) -> Obstacle {
        match self.line() {
            "" => "it ends too soon".into(),
            line => unreadable(line),
        }
    }
}

pub(crate) fn unreadable(text: &str) -> Obstacle {
    format!("{} is in the way of rewriting it", cite(first_line(text.trim())))
}

fn first_line(text: &str) -> &str {
    text.split(['\n', '\r']).next().unwrap_or_default()
}

/// How many statements may stand above the one that gives a layout away.
pub(crate) const LOOKED_AT: usize = 60;

/// What follows the first `mark` of a line that is no part of a quoted name.
pub(crate) fn after_unquoted<'a>(line: &'a str, mark: &str) -> Option<&'a str> {
    // A run of transitions comes as one line, and may be most of a large file.
    if !line.contains(mark) {
        return None;
    }
    let (mut is_quoted, mut is_escaped) = (false, false);
    line.char_indices().find_map(|(at, next)| {
        let rest = line[at..].strip_prefix(mark).filter(|_| !is_quoted);
        is_quoted ^= next == '"' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        rest
    })
}
