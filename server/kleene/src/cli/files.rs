//! Reads, finds and replaces files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use kleene_formats::encoding::{self, DecodeError, Encoding, MAX_FILE_BYTES};
use kleene_syntax::words::natural_order;

use super::terminal::{self, Failure, shown};

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// In small letters, and empty if there is none.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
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
    let unreadable = |error| Failure::io("read", path, &error);
    let no_text = |error: DecodeError| Failure::new(format!("{} {error}", shown(path)));
    let (reader, size) = open(path).map_err(unreadable)?;
    if size > MAX_FILE_BYTES as u64 {
        return Err(no_text(DecodeError::TooLarge));
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    encoding::decode(bytes).map_err(no_text)
}

/// What a folder holds, in natural order, without what is hidden or left by archivers and editors.
pub(super) fn entries(folder: &Path) -> Result<Vec<(PathBuf, fs::FileType)>, Failure> {
    let list = || {
        let mut entries = Vec::new();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_litter = matches!(name.as_str(), "__MACOSX" | "Thumbs.db" | "desktop.ini") || name.ends_with('~');
            if !name.starts_with('.') && !is_litter {
                entries.push((name, entry.path(), entry.file_type()?));
            }
        }
        entries.sort_by(|a, b| natural_order(&a.0, &b.0));
        Ok(entries.into_iter().map(|(_, path, kind)| (path, kind)).collect())
    };
    list().map_err(|error| Failure::io("read", folder, &error))
}

/// The paths, with each folder replaced by the files below it that have one of the extensions.
pub(super) fn expand(paths: &[PathBuf], extensions: &[&str]) -> Vec<Result<PathBuf, Failure>> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Ok(path.clone()));
            continue;
        }
        let before = found.len();
        let mut waiting = vec![(path.clone(), true)];
        while let Some((path, is_folder)) = waiting.pop() {
            if is_folder {
                // A link to a folder is not followed, since it may lead in a circle.
                match entries(&path) {
                    Ok(entries) => waiting.extend(entries.into_iter().rev().map(|(path, kind)| (path, kind.is_dir()))),
                    Err(failure) => found.push(Err(failure)),
                }
            } else if extensions.contains(&extension(&path).as_str()) && path.is_file() {
                found.push(Ok(path));
            }
        }
        if found.len() == before {
            found.push(Err(Failure::new(format!("{} has no .{} files", shown(path), extensions.join(" or .")))));
        }
    }
    found
}

pub(super) fn within_limit(bytes: usize) -> Result<(), Failure> {
    if bytes > MAX_FILE_BYTES {
        Err(Failure::new("the result would be larger than the limit of 256 MiB"))
    } else {
        Ok(())
    }
}

/// Replaces a file in one step, so that a crash leaves the old text or the new. A link still leads to it.
pub(super) fn replace(path: &Path, text: &str, encoding: Encoding) -> Result<(), Failure> {
    let encoded = encoding.encode(text);
    let bytes = encoded.as_deref().unwrap_or(text.as_bytes());
    within_limit(bytes.len())?;
    let swap = || {
        let target = fs::canonicalize(path)?;
        let old = fs::metadata(&target)?;
        if old.permissions().readonly() || !old.is_file() {
            return Err(io::Error::other(if old.is_file() { "it is read-only" } else { "it is not an ordinary file" }));
        }
        let mut new = tempfile::Builder::new().prefix(".kleene").tempfile_in(target.parent().unwrap_or(&target))?;
        new.write_all(bytes)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, but its owner may keep its group.
            _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid())).or(fchown(
                new.as_file(),
                None,
                Some(old.gid()),
            ));
        }
        new.as_file().set_permissions(old.permissions())?;
        new.as_file().sync_all()?;
        new.persist(&target).map(drop).map_err(|error| error.error)
    };
    swap().map_err(|error| Failure::io("write", path, &error))?;
    if encoded.is_none() {
        terminal::warn(&format!("{} is now UTF-8, since Windows-1252 cannot hold the new text", shown(path)));
    }
    Ok(())
}
