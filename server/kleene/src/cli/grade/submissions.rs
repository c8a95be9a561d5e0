//! Tells a student's folder from a class's, and lists the submissions.

use std::fs::FileType;
use std::path::{Path, PathBuf};

use super::key::Key;
use crate::cli::files;
use crate::cli::source::EXTENSIONS;
use crate::cli::terminal::{Failure, shown};

pub(super) struct Submission {
    pub path: PathBuf,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    File,
    Folder,
    /// A link could lead to the key or to another student's work, and reading a pipe could take forever.
    Special,
}

impl Kind {
    pub(super) fn of(file_type: FileType) -> Self {
        match (file_type.is_file(), file_type.is_dir()) {
            (true, _) => Self::File,
            (_, true) => Self::Folder,
            _ => Self::Special,
        }
    }
}

pub(super) fn has_known_extension(path: &Path) -> bool {
    let extension = files::extension(path);
    EXTENSIONS.contains(&extension.as_str()) || extension == "json"
}

pub(super) fn find(paths: &[PathBuf], key: &Key) -> Result<Vec<Submission>, Failure> {
    let mut submissions = Vec::new();
    for path in paths {
        let mut add = |kind| submissions.push(Submission { path: path.clone(), kind });
        if files::is_stdin(path) {
            add(Kind::File);
        } else if path.is_symlink() && key.is_at(path) {
            add(Kind::Special);
        } else if !path.metadata().map_err(|error| Failure::io("read", path, &error))?.is_dir() {
            add(Kind::File);
        } else {
            let mut entries = files::entries(path)?;
            let key_name = key.real_path.as_deref().and_then(Path::file_name);
            entries.retain(|(entry, kind)| !(kind.is_file() && entry.file_name() == key_name && key.is_at(entry)));
            // An empty folder that stands among others is a student who handed in nothing.
            if is_student(&entries, key) || (entries.is_empty() && paths.len() > 1) {
                add(Kind::Folder);
            } else if entries.is_empty() {
                return Err(Failure::new(format!("{} has no submissions", shown(path))));
            } else {
                submissions.extend(entries.into_iter().map(|(path, kind)| Submission { path, kind: Kind::of(kind) }));
            }
        }
    }
    Ok(submissions)
}

/// One stray `Q1.fa` does not make a class a student, and one `notes.pdf` does not make a student a class.
fn is_student(entries: &[(PathBuf, FileType)], key: &Key) -> bool {
    let is_named = |(path, kind): &&(PathBuf, FileType)| !kind.is_dir() && key.question_of(path).is_some();
    let (named, others): (Vec<_>, Vec<_>) = entries.iter().partition(is_named);
    named.len() >= others.iter().filter(|(path, kind)| kind.is_dir() || has_known_extension(path)).count().max(1)
}
