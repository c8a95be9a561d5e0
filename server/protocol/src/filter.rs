//! Cuts the input stream into JSON messages, and finds its way back after any damage.

use serde_json::Value;

use crate::text::LARGEST_DOCUMENT;

const LENGTH_HEADER: &[u8] = b"content-length:";
/// No header line is longer, so that much of a damaged stretch is enough to find the next one.
const LONGEST_HEADER: usize = 256;

/// Why a stretch of the input gave no message.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Damage {
    /// There was text where a header was due.
    NoLength,
    /// The next header came before the promised number of bytes.
    CutShort,
    /// It has this many bytes.
    TooLarge(usize),
    /// With what the parser said.
    NotJson(String),
}

impl Damage {
    /// What to show the user, if it is their file that caused it.
    pub fn advice(&self) -> Option<String> {
        let most = LARGEST_DOCUMENT >> 20;
        let advice = || format!("Kleene skipped what the editor sent: {self}. A file may have up to {most} MiB.");
        matches!(self, Self::TooLarge(_)).then(advice)
    }
}

impl std::fmt::Display for Damage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::NoLength => write!(f, "a message has no valid Content-Length header"),
            Self::CutShort => write!(f, "a message is shorter than its Content-Length"),
            Self::TooLarge(length) => write!(f, "a message of {length} bytes is too large to read"),
            Self::NotJson(cause) => write!(f, "a message is not JSON: {cause}"),
        }
    }
}

#[derive(Clone, Copy)]
enum Expecting {
    /// The length is known once its header has passed. Text before that header is skipped.
    Headers(Option<usize>),
    Body(usize),
    /// The damage is reported already.
    NextFrame,
}

/// Takes the bytes that a client sends, and gives its messages.
pub struct Filter {
    buffer: Vec<u8>,
    /// The bytes before this are used up.
    start: usize,
    /// The line ends before this have been looked at.
    scanned: usize,
    expecting: Expecting,
    largest_body: usize,
}

/// Leaves room for the escapes in the largest document, so that one past the limit is still read and refused by name.
impl Default for Filter {
    fn default() -> Self {
        Self::new(4 * LARGEST_DOCUMENT)
    }
}

impl Filter {
    /// It skips any message that has more bytes than `largest_body`.
    fn new(largest_body: usize) -> Self {
        Self { buffer: Vec::new(), start: 0, scanned: 0, expecting: Expecting::Headers(None), largest_body }
    }

    /// Adds bytes, in pieces of any size.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.forget_used_bytes();
        self.buffer.extend_from_slice(bytes);
    }

    /// The next message, or `None` until more is fed.
    pub fn next_message(&mut self) -> Option<Result<Value, Damage>> {
        loop {
            if let Expecting::Body(length) = self.expecting {
                let message = self.body(length);
                if message.is_none() || self.start > self.buffer.len() / 2 {
                    self.forget_used_bytes();
                }
                return message;
            }
            let Some(end) = self.next_line_end(self.buffer.len()) else {
                self.start = self.start.max(self.buffer.len().saturating_sub(LONGEST_HEADER));
                return None;
            };
            let line = &self.buffer[self.start..end];
            self.start = end + 1;
            match (self.expecting, declared_length(line)) {
                (_, Some(length)) => self.expecting = Expecting::Headers(Some(length)),
                (Expecting::Headers(Some(length)), None) if line.trim_ascii().is_empty() => {
                    if length > self.largest_body {
                        self.expecting = Expecting::NextFrame;
                        return Some(Err(Damage::TooLarge(length)));
                    }
                    self.expecting = Expecting::Body(length);
                }
                (Expecting::Headers(None), None) if !line.trim_ascii().is_empty() && !is_type_header(line) => {
                    self.expecting = Expecting::NextFrame;
                    return Some(Err(Damage::NoLength));
                }
                _ => {}
            }
        }
    }

    fn body(&mut self, length: usize) -> Option<Result<Value, Damage>> {
        let end = self.start.saturating_add(length);
        // JSON has no raw line end inside a string, so a header line is never part of a good body.
        while let Some(line_end) = self.next_line_end(end.min(self.buffer.len())) {
            if let Some(next) = declared_length(&self.buffer[self.start..line_end]) {
                self.start = line_end + 1;
                self.expecting = Expecting::Headers(Some(next));
                return Some(Err(Damage::CutShort));
            }
        }
        let message = parse(self.buffer.get(self.start..end)?);
        if message.is_ok() {
            self.start = end;
            self.expecting = Expecting::Headers(None);
        } else {
            // A length that is a little too large has eaten the start of the next header.
            self.start = self.start.max(end.saturating_sub(LONGEST_HEADER));
            self.expecting = Expecting::NextFrame;
        }
        Some(message)
    }

    fn next_line_end(&mut self, limit: usize) -> Option<usize> {
        let found = self.buffer[self.scanned..limit].iter().position(|&byte| byte == b'\n').map(|at| self.scanned + at);
        self.scanned = found.map_or(limit, |at| at + 1);
        found
    }

    fn forget_used_bytes(&mut self) {
        if self.start > 0 {
            // A new buffer, so that the room for one large message is given back.
            self.buffer = self.buffer[self.start..].to_vec();
            self.scanned -= self.start;
            self.start = 0;
        }
    }
}

/// The number of a `Content-Length` header at the end of `text`.
fn declared_length(text: &[u8]) -> Option<usize> {
    let line = &text[text.len().saturating_sub(LONGEST_HEADER)..];
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    let colon = line.iter().rposition(|&byte| byte == b':')?;
    let (name, number) = line.split_at(colon + 1);
    let name = &name[name.len().checked_sub(LENGTH_HEADER.len())?..];
    if !name.eq_ignore_ascii_case(LENGTH_HEADER) {
        return None;
    }
    str::from_utf8(number).ok()?.trim_matches([' ', '\t']).parse().ok()
}

fn is_type_header(line: &[u8]) -> bool {
    const NAME: &[u8] = b"content-type:";
    line.len() < LONGEST_HEADER && line.get(..NAME.len()).is_some_and(|name| name.eq_ignore_ascii_case(NAME))
}

/// Text that is not Unicode is mended and not refused, since a lost edit would leave the server with another text
/// than the editor's. Each stand-in is as wide as what it replaces, so positions still agree.
fn parse(body: &[u8]) -> Result<Value, Damage> {
    serde_json::from_slice(body)
        .or_else(|_| serde_json::from_slice(&without_lone_surrogates(without_stray_bytes(body))))
        .map_err(|error| Damage::NotJson(error.to_string()))
}

fn without_stray_bytes(body: &[u8]) -> Vec<u8> {
    let mut mended = Vec::with_capacity(body.len());
    for chunk in body.utf8_chunks() {
        mended.extend_from_slice(chunk.valid().as_bytes());
        mended.extend(br"\u001a".repeat(chunk.invalid().len()));
    }
    mended
}

fn without_lone_surrogates(mut body: Vec<u8>) -> Vec<u8> {
    let mut at = 0;
    while at < body.len() {
        at += match (body[at], escaped_unit(&body, at)) {
            (_, Some(0xD800..=0xDBFF)) if matches!(escaped_unit(&body, at + 6), Some(0xDC00..=0xDFFF)) => 12,
            (_, Some(0xD800..=0xDFFF)) => {
                body[at..at + 6].copy_from_slice(br"\ufffd");
                6
            }
            (b'\\', _) => 2,
            _ => 1,
        };
    }
    body
}

fn escaped_unit(body: &[u8], at: usize) -> Option<u16> {
    let digits = body.get(at..at + 6)?.strip_prefix(br"\u")?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn frame(body: &[u8]) -> Vec<u8> {
        [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
    }

    /// What the stream gives, which must not depend on how it is cut into pieces.
    fn read(stream: &[u8]) -> Vec<Result<Value, Damage>> {
        let in_pieces_of = |size| {
            let mut filter = Filter::new(2000);
            let mut messages = Vec::new();
            for piece in stream.chunks(size) {
                filter.feed(piece);
                messages.extend(std::iter::from_fn(|| filter.next_message()));
            }
            messages
        };
        let whole = in_pieces_of(stream.len());
        for size in [1, 7, 300] {
            assert_eq!(in_pieces_of(size), whole, "in pieces of {size}");
        }
        whole
    }

    #[test]
    fn reads_any_spelling_of_the_headers() {
        for headers in [
            "content-length:2\r\n\r\n",
            "Content-Length: 2\n\n",
            "\r\nContent-Length: 2\r\nContent-Type: application/json\r\nX-More: 1\r\n\r\n",
            "Content-Type: application/vscode-jsonrpc; charset=utf-8\r\nContent-Length: 2\r\n\r\n",
        ] {
            assert_eq!(read(format!("{headers}{{}}").as_bytes()), [Ok(json!({}))], "{headers:?}");
        }
    }

    #[test]
    fn a_header_in_the_users_text_is_text() {
        let text = json!({"text": "Content-Length: 2\r\n\r\n{}"});
        assert_eq!(read(&frame(format!("{text:#}").as_bytes())), [Ok(text)]);
    }

    #[test]
    fn a_wrong_length_costs_one_message() {
        let body = r#"{"method":"first"}"#;
        for length in (0..100).chain([1999, 2001, usize::MAX]).filter(|&length| length != body.len()) {
            let stream = [format!("Content-Length: {length}\r\n\r\n{body}").into_bytes(), frame(b"[2]")].concat();
            let messages = read(&stream);
            assert!(matches!(&messages[..], [Err(_), Ok(next)] if *next == json!([2])), "{length}: {messages:?}");
        }
    }

    #[test]
    fn a_missing_length_costs_one_message() {
        for damaged in ["Content-Length: ten\r\n\r\n{}", "Content-Length: -2\r\n\r\n{}", "Hello\r\n\r\n{}", "{}\n"] {
            assert_eq!(read(&[damaged.as_bytes(), &frame(b"1")].concat()), [Err(Damage::NoLength), Ok(json!(1))]);
        }
    }

    #[test]
    fn text_that_is_not_unicode_keeps_its_width() {
        let surrogates = frame(br#""\ud83d \ud83d\ude00 \ude00\ud83d \\ud83d""#);
        assert_eq!(read(&surrogates), [Ok(json!("\u{fffd} 😀 \u{fffd}\u{fffd} \\ud83d"))]);
        assert_eq!(read(&frame(b"\"a\xe9\xe2\x82b\"")), [Ok(json!("a\u{1a}\u{1a}\u{1a}b"))]);
    }

    #[test]
    fn the_frame_after_any_damage_is_read() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut damaged = frame(br#"{"id":1,"text":"\ud83d\n"}"#);
            for _ in 0..random.usize(1..4) {
                let at = random.usize(..damaged.len());
                match random.u8(..3) {
                    0 => damaged[at] = random.u8(..),
                    1 => damaged.insert(at, random.choice(*b"\r\n0123456789\\\"").unwrap()),
                    _ => damaged.truncate(at + 1),
                }
            }
            let messages = read(&[&damaged[..], &frame(b"[true]")].concat());
            assert_eq!(messages.last(), Some(&Ok(json!([true]))), "{}", damaged.escape_ascii());
        }
    }

    #[test]
    fn skipped_input_is_not_kept() {
        let mut filter = Filter::new(10);
        filter.feed(b"Content-Length: 100000\r\n\r\n");
        assert_eq!(filter.next_message(), Some(Err(Damage::TooLarge(100_000))));
        for _ in 0..100 {
            filter.feed(&[b'x'; 1000]);
            assert_eq!(filter.next_message(), None);
        }
        assert!(filter.buffer.len() < 2000);
    }
}
