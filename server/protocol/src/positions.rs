//! Byte offsets to the client's positions, and back.

use std::iter::Peekable;

use kleene_syntax::Span;
use lsp_types::{Position, PositionEncodingKind, Range};
use ropey::Rope;
use ropey::iter::Chars;
use ropey::str_utils::{byte_to_line_idx, line_to_byte_idx};

/// What the client counts columns in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    /// The cheapest of those offered. Every client has UTF-16.
    pub(crate) fn choose(is_offered: impl Fn(PositionEncodingKind) -> bool) -> Self {
        [Self::Utf8, Self::Utf32].into_iter().find(|encoding| is_offered(encoding.kind())).unwrap_or_default()
    }

    pub(crate) fn kind(self) -> PositionEncodingKind {
        match self {
            Self::Utf8 => PositionEncodingKind::UTF8,
            Self::Utf16 => PositionEncodingKind::UTF16,
            Self::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Positions<'a> {
    rope: &'a Rope,
    encoding: Encoding,
}

impl<'a> Positions<'a> {
    pub(crate) fn new(rope: &'a Rope, encoding: Encoding) -> Self {
        Self { rope, encoding }
    }

    /// A position past the end of its line or of the text means that end, and one inside a character means its start.
    pub(crate) fn offset(self, position: Position) -> u32 {
        let Some(line) = self.rope.get_line(position.line as usize) else { return self.rope.len_bytes() as u32 };
        let line_end = line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\r' | '\n')).count();
        let line = line.slice(..line.len_chars() - line_end);
        let column = position.character as usize;
        let characters = match self.encoding {
            Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            Encoding::Utf32 => column.min(line.len_chars()),
        };
        (self.rope.line_to_byte(position.line as usize) + line.char_to_byte(characters)) as u32
    }

    pub(crate) fn span(self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span { start: start.min(end), end: start.max(end) }
    }

    pub(crate) fn position(self, offset: u32) -> Position {
        let rope = self.rope;
        let offset = (offset as usize).min(rope.len_bytes());
        let (chunk, chunk_start, _, first_line) = rope.chunk_at_byte(offset);
        let line = first_line + byte_to_line_idx(chunk, offset - chunk_start);
        // Most lines start in the chunk at hand, which spares four more searches of the rope.
        if line > first_line
            && let Some(before) = chunk.get(line_to_byte_idx(chunk, line - first_line)..offset - chunk_start)
        {
            return Position::new(line as u32, before.chars().map(|c| self.encoding.width(c) as u32).sum());
        }
        let column = match self.encoding {
            Encoding::Utf8 => offset - rope.line_to_byte(line),
            Encoding::Utf16 => {
                rope.char_to_utf16_cu(rope.byte_to_char(offset)) - rope.char_to_utf16_cu(rope.line_to_char(line))
            }
            Encoding::Utf32 => rope.byte_to_char(offset) - rope.line_to_char(line),
        };
        Position::new(line as u32, column as u32)
    }

    pub(crate) fn range(self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// Converts many ascending offsets from `start` on, without a search for each.
    pub(crate) fn walk_from(self, start: u32) -> Walk<'a> {
        let characters = self.rope.chars_at(self.rope.byte_to_char(start as usize)).peekable();
        Walk { characters, offset: start as usize, position: self.position(start), encoding: self.encoding }
    }
}

pub(crate) struct Walk<'a> {
    characters: Peekable<Chars<'a>>,
    offset: usize,
    position: Position,
    encoding: Encoding,
}

impl Walk<'_> {
    pub(crate) fn advance_to(&mut self, offset: u32) -> Position {
        while self.offset < offset as usize {
            let Some(character) = self.characters.next() else { break };
            self.offset += character.len_utf8();
            if character == '\n' || (character == '\r' && self.characters.peek() != Some(&'\n')) {
                self.position = Position::new(self.position.line + 1, 0);
            } else {
                self.position.character += self.encoding.width(character) as u32;
            }
        }
        self.position
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ENCODINGS: [Encoding; 3] = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32];

    #[test]
    fn agrees_with_counting_by_hand() {
        let mut random = fastrand::Rng::with_seed(1);
        // Only the last three end a line, though Unicode and ropey's default have more.
        let pieces = ["a", "ε", "→", "𝑞", "\u{b}", "\u{c}", "\u{85}", "\u{2028}", "\u{2029}", "\n", "\r\n", "\r "];
        for encoding in ENCODINGS {
            let (mut text, mut line, mut in_line, mut expected) = (String::new(), 0, String::new(), Vec::new());
            for _ in 0..2000 {
                let column = match encoding {
                    Encoding::Utf8 => in_line.len(),
                    Encoding::Utf16 => in_line.encode_utf16().count(),
                    Encoding::Utf32 => in_line.chars().count(),
                };
                expected.push((text.len() as u32, Position::new(line, column as u32)));
                let piece = random.choice(pieces).unwrap();
                text += piece;
                in_line += piece;
                if let Some((_, rest)) = piece.rsplit_once(['\r', '\n']) {
                    (line, in_line) = (line + 1, rest.to_owned());
                }
            }
            let rope = Rope::from_str(&text);
            let positions = Positions::new(&rope, encoding);
            let mut walk = positions.walk_from(0);
            for (offset, position) in expected {
                assert_eq!(positions.position(offset), position);
                assert_eq!(walk.advance_to(offset), position);
                assert_eq!(positions.offset(position), offset);
            }
        }
    }

    #[test]
    fn positions_past_an_end_mean_that_end() {
        let rope = Rope::from_str("aε\r\n\r\nb");
        for encoding in ENCODINGS {
            let offset = |line, column| Positions::new(&rope, encoding).offset(Position::new(line, column));
            assert_eq!([offset(0, 4), offset(1, 1), offset(2, u32::MAX), offset(3, 0)], [3, 5, 8, 8]);
            assert_eq!(offset(u32::MAX, u32::MAX), 8);
        }
    }

    #[test]
    fn a_position_inside_a_character_means_its_start() {
        let rope = Rope::from_str("a𝑞b");
        assert_eq!(Positions::new(&rope, Encoding::Utf16).offset(Position::new(0, 2)), 1);
        assert_eq!(Positions::new(&rope, Encoding::Utf8).offset(Position::new(0, 4)), 1);
    }
}
