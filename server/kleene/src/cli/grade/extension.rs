//! What a file's extension says that it holds, though a browser or an editor may have added another.

use crate::cli::source::EXTENSIONS;

/// What programs add to the name of a file that they do not know.
const ADDED: [&str; 2] = ["txt", "xml"];
const TEXTS: [&str; 5] = ["", "txt", "xml", "dfa", "nfa"];
const ATTACHMENTS: [&str; 17] = [
    "jpg", "jpeg", "png", "gif", "heic", "webp", "bmp", "tif", "tiff", "svg", "pdf", "doc", "docx", "odt", "rtf",
    "pages", "html",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    /// One of the kinds that Kleene reads.
    Answer,
    /// It may be an answer, or only a note.
    Text,
    /// A picture or a document.
    Attachment,
    /// A folder or a zip.
    Files,
    Unknown,
}

fn is_read(extension: &str) -> bool {
    EXTENSIONS.contains(&extension) || extension == "json"
}

/// The stem, and in small letters the extension that counts: `Q1` and `regex` for `Q1.regex (1).txt`.
pub(super) fn split(name: &str) -> (&str, String) {
    let is_extension = |text: &str| text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric);
    let Some((mut stem, last)) = name.rsplit_once('.').filter(|(_, last)| is_extension(last)) else {
        return (name, String::new());
    };
    let mut extension = last.to_lowercase();
    while let Some((before, inner)) = stem.rsplit_once('.') {
        let inner = inner.trim_end_matches(|c: char| !c.is_alphabetic()).to_lowercase();
        if !is_read(&inner) && !ADDED.contains(&inner.as_str()) {
            break;
        }
        stem = before;
        if ADDED.contains(&extension.as_str()) {
            extension = inner;
        }
    }
    (stem, extension)
}

pub(super) fn content(name: &str) -> Content {
    match split(name).1.as_str() {
        "zip" => Content::Files,
        extension if is_read(extension) => Content::Answer,
        extension if TEXTS.contains(&extension) => Content::Text,
        extension if ATTACHMENTS.contains(&extension) => Content::Attachment,
        _ => Content::Unknown,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_an_added_extension_gives_way_to_the_one_before() {
        let cases = [
            ("Q1.FA", "Q1", "fa"),
            ("Q1.regex-1.txt", "Q1", "regex"),
            ("Q1.jff.txt.xml", "Q1", "jff"),
            ("Q1.jff.png", "Q1", "png"),
            ("Q1.fa.bak", "Q1", "bak"),
            ("a.b_Q1.jff.jff", "a.b_Q1", "jff"),
            ("Q1.2", "Q1.2", ""),
        ];
        for (name, stem, extension) in cases {
            assert_eq!(super::split(name), (stem, extension.to_owned()));
        }
    }
}
