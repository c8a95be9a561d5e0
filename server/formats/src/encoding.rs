//! Turns a file's bytes into text, and text back into the same encoding.

use std::borrow::Cow;

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The most bytes that a file may have, read or written.
pub const MAX_FILE_BYTES: usize = 256 << 20;

const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";

/// How a file spells its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// One to four bytes for each character, with ASCII as it is.
    Utf8 {
        /// Whether a byte-order mark comes first.
        bom: bool,
    },
    /// What some Windows programs call Unicode.
    Utf16 {
        /// Whether the high byte of each unit comes first.
        big_endian: bool,
        /// Whether a byte-order mark comes first.
        bom: bool,
    },
    /// One byte for each character. It is assumed for text that is neither of the others.
    Windows1252,
}

/// Why some bytes are no text. Each message goes on from the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    /// There are more than [`MAX_FILE_BYTES`].
    #[error("is larger than the limit of 256 MiB")]
    TooLarge,
    /// They begin as a known kind of file does, such as an archive, which this names.
    #[error("is {0}, not plain text; {advice}", advice = way_to_text(.0))]
    Foreign(&'static str),
    /// They have a byte that text does not.
    #[error("is a binary file, not text: it has the byte 0x{byte:02X} at offset {offset}")]
    Binary {
        /// The byte that shows it.
        byte: u8,
        /// Its place, counted from 0.
        offset: usize,
    },
    /// They are meant as UTF-8, but not all of them are.
    #[error("is UTF-8 but for the byte 0x{byte:02X} on line {line}; retype that character and save it as UTF-8")]
    DamagedUtf8 {
        /// The first byte that is not.
        byte: u8,
        /// Its line, counted from 1.
        line: usize,
    },
    /// They are meant as UTF-16, but have half a unit, half a surrogate pair or a null character.
    #[error("is UTF-16 that is cut short or damaged; save it again as UTF-8")]
    DamagedUtf16,
    /// They are not Unicode, and have a byte that Windows-1252 leaves undefined.
    #[error("is not UTF-8, UTF-16 or Windows-1252 (see the byte 0x{byte:02X} on line {line}); save it as UTF-8")]
    UnknownEncoding {
        /// The first such byte.
        byte: u8,
        /// Its line, counted from 1.
        line: usize,
    },
    /// They begin with the byte-order mark of UTF-32.
    #[error("is UTF-32, which is not read; save it as UTF-8")]
    Utf32,
}

fn way_to_text(kind: &str) -> &'static str {
    if kind.ends_with("archive") {
        "unpack it first"
    } else {
        "type or paste the text into an editor and save it as UTF-8"
    }
}

/// The text without its byte-order mark. Plain UTF-8 is not copied.
pub fn decode(mut bytes: Vec<u8>) -> Result<(String, Encoding), DecodeError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if let Some(kind) = foreign_kind(&bytes) {
        return Err(DecodeError::Foreign(kind));
    }
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(DecodeError::Utf32),
        [0xff, 0xfe, ..] => return decode_utf16(&bytes[2..], false, true),
        [0xfe, 0xff, ..] => return decode_utf16(&bytes[2..], true, true),
        _ => {}
    }
    if let Some(offset) = memchr::memchr(0, &bytes) {
        let text = utf16_byte_order(&bytes).and_then(|big_endian| decode_utf16(&bytes, big_endian, false).ok());
        return text.filter(|(text, _)| !text.bytes().any(is_binary)).ok_or(DecodeError::Binary { byte: 0, offset });
    }
    let bom = bytes.starts_with(UTF8_BOM);
    if bom {
        bytes.drain(..UTF8_BOM.len());
    }
    match String::from_utf8(bytes) {
        Ok(text) => Ok((text, Encoding::Utf8 { bom })),
        Err(error) => decode_legacy(error.as_bytes(), error.utf8_error().valid_up_to(), bom),
    }
}

fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 12] = [
        (b"%PDF-1.", "a PDF document"),
        (b"%PDF-2.", "a PDF document"),
        (b"{\\rtf", "a rich-text (RTF) document"),
        (b"\xd0\xcf\x11\xe0", "an old Microsoft Office document"),
        (b"\x89PNG", "a PNG image"),
        (b"\xff\xd8\xff", "a JPEG image"),
        (b"GIF87a", "a GIF image"),
        (b"GIF89a", "a GIF image"),
        (b"\x1f\x8b", "a gzip archive"),
        (b"Rar!\x1a", "a RAR archive"),
        (b"7z\xbc\xaf", "a 7z archive"),
        (b"\x7fELF", "a program"),
    ];
    let head = &bytes[..bytes.len().min(1 << 16)];
    let holds = |part: &[u8]| memchr::memmem::find(head, part).is_some();
    match bytes {
        [b'P', b'K', 3, 4, ..] if holds(b"word/") => Some("a Word document (.docx)"),
        [b'P', b'K', 3, 4, ..] if holds(b"opendocument") || holds(b"[Content_Types]") => Some("an office document"),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some("a zip archive"),
        [0, 0, 0, _, b'f', b't', b'y', b'p', ..] => Some("a photo or video"),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some("a WebP image"),
        _ => SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, kind)| kind),
    }
}

/// Whether unmarked UTF-16 is big-endian. Spaces, digits and line ends give its high bytes away as zeros.
fn utf16_byte_order(bytes: &[u8]) -> Option<bool> {
    let units = bytes[..bytes.len().min(1 << 16)].chunks_exact(2);
    let zeros = |side: usize| units.clone().filter(|unit| unit[side] == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    (first.max(second) * 5 >= units.len() && first.max(second) > 4 * first.min(second)).then_some(first > second)
}

fn decode_utf16(bytes: &[u8], big_endian: bool, bom: bool) -> Result<(String, Encoding), DecodeError> {
    let codec = if big_endian { UTF_16BE } else { UTF_16LE };
    match codec.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) if !text.contains('\0') => Ok((text.into_owned(), Encoding::Utf16 { big_endian, bom })),
        _ => Err(DecodeError::DamagedUtf16),
    }
}

fn is_binary(byte: u8) -> bool {
    byte < b' ' && !matches!(byte, b'\t'..=b'\r' | 0x1a)
}

fn decode_legacy(bytes: &[u8], first_invalid: usize, bom: bool) -> Result<(String, Encoding), DecodeError> {
    let line_of = |offset: usize| {
        let count = |end: u8| memchr::memchr_iter(end, &bytes[..offset]).count();
        count(b'\n').max(count(b'\r')) + 1
    };
    if let Some(offset) = bytes.iter().position(|&byte| is_binary(byte)) {
        return Err(DecodeError::Binary { byte: bytes[offset], offset });
    }
    // Read as Windows-1252, each ε of such a file would silently become two other symbols.
    if bom || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        return Err(DecodeError::DamagedUtf8 { byte: bytes[first_invalid], line: line_of(first_invalid) });
    }
    if let Some(offset) = bytes.iter().position(|byte| matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d)) {
        return Err(DecodeError::UnknownEncoding { byte: bytes[offset], line: line_of(offset) });
    }
    Ok((WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(), Encoding::Windows1252))
}

impl Encoding {
    /// The bytes of `text`, with the byte-order mark if there was one, or `None` if this encoding cannot hold it.
    pub fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        match self {
            Self::Utf8 { bom: false } => Some(text.as_bytes().into()),
            Self::Utf8 { bom: true } => Some([UTF8_BOM, text.as_bytes()].concat().into()),
            Self::Utf16 { big_endian, bom } => {
                let units = bom.then_some(0xfeff).into_iter().chain(text.encode_utf16());
                Some(units.flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect())
            }
            Self::Windows1252 => {
                let (bytes, _, lossy) = WINDOWS_1252.encode(text);
                (!lossy).then_some(bytes)
            }
        }
    }
}

/// Decodes a text that is too long to hold, a piece at a time.
pub struct StreamDecoder {
    utf16: Option<Decoder>,
    /// The start of a UTF-8 character that the last piece cut.
    pending: Vec<u8>,
    at_start: bool,
}

impl StreamDecoder {
    /// `head` is the start of the text, which must still be passed to [`Self::decode`].
    pub fn new(head: &[u8]) -> Self {
        let big_endian = match head {
            [0xff, 0xfe, ..] => Some(false),
            [0xfe, 0xff, ..] => Some(true),
            _ if head.starts_with(UTF8_BOM) => None,
            _ => utf16_byte_order(head),
        };
        let utf16 = big_endian.map(|big_endian| if big_endian { UTF_16BE } else { UTF_16LE }.new_decoder());
        Self { utf16, pending: Vec::new(), at_start: true }
    }

    /// The text of the next bytes; no bytes mark the end. A byte that is not UTF-8 is read as Windows-1252.
    pub fn decode(&mut self, bytes: &[u8]) -> String {
        let mut text = String::with_capacity(2 * bytes.len() + 16);
        if let Some(decoder) = &mut self.utf16 {
            _ = decoder.decode_to_string(bytes, &mut text, bytes.is_empty());
            return text;
        }
        let joined = [&std::mem::take(&mut self.pending), bytes].concat();
        let mut chunks = joined.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            text.push_str(chunk.valid());
            if chunks.peek().is_none() && !bytes.is_empty() {
                self.pending = chunk.invalid().to_vec();
            } else {
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
        }
        if !text.is_empty() && std::mem::take(&mut self.at_start) && text.starts_with('\u{feff}') {
            text.remove(0);
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_is_recognised_and_written_back() {
        let text = "# café – “x”\r\nstart: p\r\np a -> q\r\n";
        let utf16 = [(false, false), (false, true), (true, false), (true, true)];
        let utf16 = utf16.map(|(big_endian, bom)| Encoding::Utf16 { big_endian, bom });
        let others = [Encoding::Utf8 { bom: false }, Encoding::Utf8 { bom: true }, Encoding::Windows1252];
        for encoding in utf16.into_iter().chain(others) {
            let bytes = encoding.encode(text).unwrap().into_owned();
            assert_eq!(decode(bytes), Ok((text.to_owned(), encoding)));
        }
        assert_eq!(decode(b"caf\xe9 \x96".to_vec()).unwrap().0, "café –");
        assert_eq!(decode(b"\xb5\x03 \0a\0".to_vec()).unwrap().0, "ε a");
        assert_eq!(Encoding::Windows1252.encode("ε"), None);
    }

    #[test]
    fn a_stream_reads_the_same_wherever_it_is_cut() {
        let text = "café – naïve é";
        let encodings = [Encoding::Utf8 { bom: true }, Encoding::Utf16 { big_endian: true, bom: false }];
        for encoding in
            encodings.into_iter().chain([Encoding::Utf16 { big_endian: false, bom: true }, Encoding::Windows1252])
        {
            let bytes = encoding.encode(text).unwrap();
            for size in 1..6 {
                let mut decoder = StreamDecoder::new(&bytes);
                assert_eq!(
                    bytes.chunks(size).chain([&[][..]]).map(|piece| decoder.decode(piece)).collect::<String>(),
                    text
                );
            }
        }
    }

    #[test]
    fn a_stream_that_is_marked_as_utf8_is_read_whole_whatever_follows() {
        let bytes = [UTF8_BOM, &b"\xe9\xe9\xe9\0".repeat(100), b"end"].concat();
        assert_eq!(StreamDecoder::new(&bytes).decode(&bytes), "ééé\0".repeat(100) + "end");
    }

    #[test]
    fn plain_utf8_is_not_copied() {
        let bytes = "p ε -> q".as_bytes().to_vec();
        let address = bytes.as_ptr();
        assert_eq!(decode(bytes).unwrap().0.as_ptr(), address);
    }

    #[test]
    fn what_is_no_text_is_refused_by_cause() {
        let cases: [(&[u8], &str); 11] = [
            (b"PK\x03\x04\x14\0word/document.xml", "Word document"),
            (b"PK\x03\x04\x14\0a.fa", "zip archive"),
            (b"%PDF-1.7\n", "PDF"),
            (b"{\\rtf1\\ansi start: p}", "RTF"),
            (b"\x89PNG\r\n\x1a\n", "PNG image"),
            (b"abc\0\0\0\x01\x02", "binary"),
            (b"\x01\0\x02\0\x03\0", "binary"),
            (b"p \xce\xb5 -> q\n# caf\xe9\n", "0xE9 on line 2"),
            (b"\xff\xfea\0b", "UTF-16"),
            (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
            (b"a\n\x81", "0x81 on line 2"),
        ];
        for (bytes, cause) in cases {
            let message = decode(bytes.to_vec()).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
