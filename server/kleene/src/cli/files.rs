//! Reads and finds files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use kleene_formats::encoding::{self, DecodeError, Encoding, MAX_FILE_BYTES};
use kleene_formats::markdown::Fences;
use kleene_syntax::words::natural_order;

use super::terminal::{Failure, shown};

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// In small letters, and empty if there is none.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether `file` is `place` or lies below it, with all links followed.
pub(super) fn is_within(file: &Path, place: &Path) -> bool {
    fs::canonicalize(file).is_ok_and(|file| fs::canonicalize(place).is_ok_and(|place| file.starts_with(place)))
}

/// A file or standard input, with its size if that is known.
pub(super) fn open(path: &Path) -> io::Result<(Box<dyn Read>, u64)> {
    if is_stdin(path) {
        return Ok((Box::new(io::stdin().lock()), 0));
    }
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    Ok((Box::new(file), size))
}

pub(super) fn read(path: &Path) -> Result<(String, Encoding), Failure> {
    decode(path, read_bytes(path)?)
}

pub(super) fn decode(path: &Path, bytes: Vec<u8>) -> Result<(String, Encoding), Failure> {
    encoding::decode(bytes).map_err(|error| no_text(path, error))
}

fn no_text(path: &Path, error: DecodeError) -> Failure {
    Failure::new(format!("{} {error}", shown(path)))
}

pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| Failure::io("read", path, &error);
    let (reader, size) = open(path).map_err(unreadable)?;
    if size > MAX_FILE_BYTES as u64 {
        return Err(no_text(path, DecodeError::TooLarge));
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

/// Whether a file or folder is hidden, or was left by an archiver or an editor.
pub(super) fn is_litter(name: &str) -> bool {
    name.starts_with('.') || name.ends_with('~') || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini")
}

/// What a folder holds, in natural order, without litter.
pub(super) fn entries(folder: &Path) -> Result<Vec<(PathBuf, fs::FileType)>, Failure> {
    let list = || {
        let mut entries = Vec::new();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if !is_litter(&name) {
                entries.push((name, entry.path(), entry.file_type()?));
            }
        }
        entries.sort_by(|a, b| natural_order(&a.0, &b.0));
        Ok(entries.into_iter().map(|(_, path, kind)| (path, kind)).collect())
    };
    list().map_err(|error| Failure::io("read", folder, &error))
}

/// The paths, with each folder replaced by the files below it that have one of the extensions.
/// A folder that gives none stays, with the cause.
pub(super) fn expand(paths: &[PathBuf], extensions: &[&str]) -> Vec<(PathBuf, Result<(), Failure>)> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push((path.clone(), Ok(())));
            continue;
        }
        let before = found.len();
        let mut waiting = vec![(path.clone(), true)];
        while let Some((path, is_folder)) = waiting.pop() {
            if is_folder {
                // A link to a folder is not followed, since it may lead in a circle.
                match entries(&path) {
                    Ok(entries) => waiting.extend(entries.into_iter().rev().map(|(path, kind)| (path, kind.is_dir()))),
                    Err(failure) => found.push((path, Err(failure))),
                }
            } else if path.is_file() && is_wanted(&path, extensions) {
                found.push((path, Ok(())));
            }
        }
        if found.len() == before {
            let failure = Failure::new(format!("{} has no .{} files", shown(path), extensions.join(" or .")));
            found.push((path.clone(), Err(failure)));
        }
    }
    found
}

/// Markdown without a `fa` fence is a note.
fn is_wanted(path: &Path, extensions: &[&str]) -> bool {
    let (extension, has_fence) = (extension(path), || read(path).is_ok_and(|(text, _)| Fences::find(&text).is_some()));
    extensions.contains(&extension.as_str()) && (!Fences::is_extension(&extension) || has_fence())
}

pub(super) fn within_limit(bytes: usize) -> Result<(), Failure> {
    if bytes > MAX_FILE_BYTES {
        Err(Failure::new("the result would be larger than the limit of 256 MiB"))
    } else {
        Ok(())
    }
}
