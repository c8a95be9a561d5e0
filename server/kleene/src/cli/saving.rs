//! Writes a file in one step, so that a failure or a crash leaves the old text or the new.

use std::borrow::Cow;
use std::fs::{self, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use kleene_formats::encoding::Encoding;
use tempfile::NamedTempFile;

use super::files;
use super::terminal::{Failure, shown};

/// Windows-1252 is only a guess at the code page, so a change to UTF-8 could garble the letters that are there.
pub(super) fn encoded<'a>(path: &Path, text: &'a str, encoding: Encoding) -> Result<Cow<'a, [u8]>, Failure> {
    encoding.encode(text).ok_or_else(|| {
        let foreign = text.chars().find(|c| encoding.encode(c.encode_utf8(&mut [0; 4])).is_none()).unwrap_or('?');
        Failure::new(format!(
            "{} is left as it is, since its code page has no `{foreign}`; save it as UTF-8 and try again",
            shown(path)
        ))
    })
}

/// Replaces the text of a file that was read. A link still leads to it.
pub(super) fn replace(path: &Path, text: &str, encoding: Encoding) -> Result<(), Failure> {
    let bytes = encoded(path, text, encoding)?;
    files::within_limit(bytes.len())?;
    let swap = || {
        let target = fs::canonicalize(path)?;
        let old = fs::metadata(&target)?;
        if old.permissions().readonly() || !old.is_file() {
            return Err(io::Error::other(if old.is_file() { "it is read-only" } else { "it is not an ordinary file" }));
        }
        finish(draft_of(&target, Some(&old))?, &bytes, &target)
    };
    swap().map_err(|error| Failure::io("write", path, &error))
}

/// Makes or replaces a file. What cannot be swapped, such as a pipe or a file in a closed folder, is written to.
pub(super) fn save(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || {
        let old = fs::metadata(path).ok();
        let is_stream = path.starts_with("/dev/fd") || path.parent() == Some(Path::new("/dev"));
        if is_stream || old.as_ref().map_or(path.is_symlink(), |old| !old.is_file()) {
            return fs::write(path, bytes);
        }
        let target = if old.is_some() {
            // A swap asks only for the folder's permission, and the file's counts too.
            fs::OpenOptions::new().write(true).open(path)?;
            fs::canonicalize(path)?
        } else {
            std::path::absolute(path)?
        };
        match draft_of(&target, old.as_ref()) {
            Ok(draft) => finish(draft, bytes, &target),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => fs::write(path, bytes),
            Err(error) => Err(error),
        }
    };
    write().map_err(|error| Failure::io("write", path, &error))
}

/// An empty file beside `target`, with the owner and permissions of the `old` one.
fn draft_of(target: &Path, old: Option<&Metadata>) -> io::Result<NamedTempFile> {
    let folder = target.parent().unwrap_or(target);
    let draft = tempfile::Builder::new().prefix(".kleene").make_in(folder, |path| fs::File::create_new(path))?;
    let Some(old) = old else { return Ok(draft) };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but its owner may keep its group.
        let file = draft.as_file();
        _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
    }
    draft.as_file().set_permissions(old.permissions())?;
    Ok(draft)
}

fn finish(draft: NamedTempFile, bytes: &[u8], target: &Path) -> io::Result<()> {
    draft.as_file().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(target).map(drop).map_err(|error| error.error)
}
