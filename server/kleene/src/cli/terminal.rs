//! Standard output and standard error. A closed pipe is no fault, and changes no exit status.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use annotate_snippets::{Group, Level, Renderer};
use kleene_formats::escape::visible;

use super::Status;

/// Why a command has no answer.
pub(super) struct Failure {
    /// One plain line.
    pub message: String,
    pub place: Option<Box<Place>>,
}

/// Where in a file the first cause of a failure lies.
pub(super) struct Place {
    /// A line and a column.
    pub start: (usize, usize),
    pub end: (usize, usize),
    pub code: &'static str,
    pub cause: String,
    /// All the causes, with source excerpts and colour.
    pub excerpts: String,
}

impl Failure {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None }
    }

    pub(super) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        let text = error.to_string();
        let cause = text.split(" (os error").next().unwrap_or_default().to_lowercase();
        Self::new(format!("cannot {action} {}: {cause}", shown(path)))
    }

    /// The message with the name of its file, which one that starts with a line number lacks.
    pub(super) fn in_file(self, name: &str) -> String {
        if self.place.is_some() { format!("{name}: {}", self.message) } else { self.message }
    }

    pub(super) fn report(self) -> Status {
        tell(&self.place.map_or_else(|| headline(Level::ERROR, &self.message), |place| place.excerpts));
        Status::Unanswered
    }
}

/// A path for a message. A file's name must not be able to steer the terminal.
pub(super) fn shown(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy().chars().map(visible).collect() }
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn headline(level: Level, message: &str) -> String {
    Renderer::styled().render(&[Group::with_title(level.primary_title(message))]) + "\n"
}

pub(super) fn warn(message: &str) {
    tell(&headline(Level::WARNING, message));
}

/// Writes to standard error, without the colours unless it is a terminal that wants them.
pub(super) fn tell(styled: &str) {
    _ = anstream::stderr().write_all(styled.as_bytes());
}

/// Writes to standard output, and says whether anyone still reads it.
pub(super) fn send(bytes: &[u8]) -> Result<bool, Failure> {
    written(io::stdout().lock(), bytes)
}

pub(super) fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    send(text.as_ref()).map(drop)
}

/// As [`tell`], to standard output.
pub(super) fn print_styled(styled: &str) -> Result<(), Failure> {
    written(anstream::stdout().lock(), styled.as_bytes()).map(drop)
}

pub(super) fn print_json_list<T: serde::Serialize>(items: impl IntoIterator<Item = T>) -> Result<(), Failure> {
    print(json_list(items)?)
}

/// A JSON array with one item on each line.
pub(super) fn json_list<T: serde::Serialize>(items: impl IntoIterator<Item = T>) -> Result<Vec<u8>, Failure> {
    let mut out = vec![b'['];
    let mut end: &[u8] = b"]\n";
    for (index, item) in items.into_iter().enumerate() {
        out.extend(if index == 0 { &b"\n  "[..] } else { b",\n  " });
        serde_json::to_writer(&mut out, &item).map_err(|error| Failure::new(error.to_string()))?;
        end = b"\n]\n";
    }
    out.extend(end);
    Ok(out)
}

fn written(mut out: impl Write, bytes: &[u8]) -> Result<bool, Failure> {
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Failure::io("write to", Path::new("standard output"), &error)),
    }
}
