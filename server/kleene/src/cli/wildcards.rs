//! Expands `*` and `?` in a path that names no file, since the shells of Windows pass them on.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf, is_separator};

use glob::{MatchOptions, Pattern};

use super::terminal::{Failure, shown};
use super::{files, source};

/// How many of too many matches a message names.
const MOST_NAMED: usize = 3;

/// The paths that match, in natural order. Any path but a pattern gives itself.
pub(super) fn all(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if exists(path) || !path.components().any(|part| pattern(part).is_some()) {
        return Ok(vec![path.to_owned()]);
    }
    // Folder by folder, since `glob::glob` takes no name that is not Unicode and knows no litter.
    let mut found = vec![PathBuf::new()];
    for part in path.components() {
        let inside: Result<Vec<_>, _> = found.iter().map(|folder| matches_in(folder, part)).collect();
        found = inside?.concat();
    }
    let wants_folders = path.to_string_lossy().ends_with(is_separator);
    found.retain(|path| if wants_folders { path.is_dir() } else { exists(path) });
    if found.is_empty() {
        return Err(Failure::new(format!("no file matches `{}`", shown(path))));
    }
    // A file called `-` is not standard input.
    Ok(found.into_iter().map(|path| if files::is_stdin(&path) { Path::new(".").join(path) } else { path }).collect())
}

/// The only path that matches.
pub(super) fn one(path: &Path) -> Result<PathBuf, Failure> {
    <[PathBuf; 1]>::try_from(all(path)?).map(|[only]| only).map_err(|found| {
        let names: Vec<_> = found.iter().take(MOST_NAMED).map(|path| shown(path)).collect();
        let (count, more) = (found.len(), if found.len() > MOST_NAMED { ", …" } else { "" });
        Failure::new(format!("`{}` matches {count} files, but one is wanted: {}{more}", shown(path), names.join(", ")))
    })
}

/// As [`one`], for the file of a `FILE[:NAME]`.
pub(super) fn subject(subject: &Path) -> Result<PathBuf, Failure> {
    let (file, name) = source::split(subject);
    let found = one(file)?;
    Ok(match name {
        _ if found == file => subject.to_owned(),
        Some(name) => [found.as_os_str(), name.as_ref()].join(OsStr::new(":")).into(),
        None => found,
    })
}

/// As [`files::expand`] of all matches. A pattern that has none stays, with the cause.
pub(super) fn files_in(paths: &[PathBuf], extensions: &[&str]) -> Vec<(PathBuf, Result<(), Failure>)> {
    let files_of = |path: &PathBuf| match all(path) {
        Ok(found) => files::expand(&found, extensions),
        Err(failure) => vec![(path.clone(), Err(failure))],
    };
    paths.iter().flat_map(files_of).collect()
}

/// A broken link counts, so that it is reported.
fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

fn matches_in(folder: &Path, part: Component) -> Result<Vec<PathBuf>, Failure> {
    let as_typed = folder.join(part);
    let Some(pattern) = pattern(part).filter(|_| !exists(&as_typed)) else { return Ok(vec![as_typed]) };
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let entries = if listed.is_dir() { files::entries(listed)? } else { Vec::new() };
    let options = MatchOptions { case_sensitive: !cfg!(windows), ..MatchOptions::new() };
    let names = entries.iter().filter_map(|(path, _)| path.file_name());
    let matching = names.filter(|name| pattern.matches_with(&name.to_string_lossy(), options));
    Ok(matching.map(|name| folder.join(name)).collect())
}

/// Only `*` and `?` are special: `[` is common in names, and `**` is `*`.
fn pattern(part: Component) -> Option<Pattern> {
    // The `?` of the prefix `\\?\` is no wildcard.
    let Component::Normal(name) = part else { return None };
    let mut characters: Vec<char> = name.to_string_lossy().replace('[', "[[]").chars().collect();
    characters.dedup_by(|a, b| (*a, *b) == ('*', '*'));
    let text = String::from_iter(characters);
    text.contains(['*', '?']).then(|| Pattern::new(&text).ok()).flatten()
}
