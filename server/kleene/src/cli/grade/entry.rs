//! A file or a folder, on disk or in a zip.

use std::borrow::Cow;
use std::fs::{File, FileType};
use std::io::{BufReader, Cursor};
use std::path::{Path, PathBuf};

use kleene_syntax::words::natural_order;

use super::archive::{Allowance, Packed, PackedFile, PackedFolder, Stream};
use super::extension::{self, Content};
use crate::cli::files;
use crate::cli::terminal::{Failure, shown};

#[derive(Clone)]
pub(super) struct Entry {
    /// In a zip, it goes on from the zip's own path.
    pub path: PathBuf,
    place: Place,
}

#[derive(Clone)]
enum Place {
    File,
    Folder,
    /// A link could lead to the key or to another student's work, and reading a pipe could take forever.
    Special,
    PackedFile(PackedFile),
    PackedFolder(PackedFolder),
}

impl Entry {
    /// A path that the teacher gave, which is followed if it is a link.
    pub(super) fn given(path: &Path) -> Result<Self, Failure> {
        let is_folder =
            !files::is_stdin(path) && path.metadata().map_err(|error| Failure::io("read", path, &error))?.is_dir();
        Ok(Self { path: path.to_owned(), place: if is_folder { Place::Folder } else { Place::File } })
    }

    pub(super) fn never_read(path: &Path) -> Self {
        Self { path: path.to_owned(), place: Place::Special }
    }

    fn listed((path, kind): (PathBuf, FileType)) -> Self {
        let place = match (kind.is_file(), kind.is_dir()) {
            (true, _) => Place::File,
            (_, true) => Place::Folder,
            _ => Place::Special,
        };
        Self { path, place }
    }

    pub(super) fn name(&self) -> Cow<'_, str> {
        self.path.file_name().unwrap_or_default().to_string_lossy()
    }

    /// The name without its extensions.
    pub(super) fn stem(&self) -> String {
        if self.is_folder() { self.name().into_owned() } else { extension::split(&self.name()).0.to_owned() }
    }

    pub(super) fn content(&self) -> Content {
        if self.is_folder() { Content::Files } else { extension::content(&self.name()) }
    }

    pub(super) fn is_folder(&self) -> bool {
        matches!(self.place, Place::Folder | Place::PackedFolder(_))
    }

    /// Whether it is a folder or a zip.
    pub(super) fn holds_files(&self) -> bool {
        self.content() == Content::Files
    }

    pub(super) fn is_special(&self) -> bool {
        matches!(self.place, Place::Special)
    }

    pub(super) fn is_in_zip(&self) -> bool {
        matches!(self.place, Place::PackedFile(_) | Place::PackedFolder(_))
    }

    /// What a folder or a zip holds, in natural order and without litter. A failure calls it `name`.
    pub(super) fn children(&self, name: &Path, allowance: &mut Allowance) -> Result<Vec<Self>, Failure> {
        let open = |stream: Box<dyn Stream>| PackedFolder::open(stream).map_err(|cause| failure(name, &cause));
        let folder = match &self.place {
            Place::Folder => return Ok(files::entries(&self.path)?.into_iter().map(Self::listed).collect()),
            Place::PackedFolder(folder) => folder.clone(),
            Place::File => {
                let file = File::open(&self.path).map_err(|error| Failure::io("read", name, &error))?;
                open(Box::new(BufReader::new(file)))?
            }
            Place::PackedFile(_) | Place::Special => open(Box::new(Cursor::new(self.bytes(name, allowance)?)))?,
        };
        let mut children = folder.children();
        children.retain(|(name, _)| !files::is_litter(name));
        children.sort_by(|a, b| natural_order(a.0, b.0));
        let entry = |(name, packed)| {
            // Not `join`, which would take `C:` for a new root.
            let mut path = self.path.clone().into_os_string();
            path.extend([std::path::MAIN_SEPARATOR_STR, name].map(std::ffi::OsStr::new));
            let place = match packed {
                Packed::File(file) => Place::PackedFile(file),
                Packed::Folder(folder) => Place::PackedFolder(folder),
            };
            Self { path: path.into(), place }
        };
        Ok(children.into_iter().map(entry).collect())
    }

    /// What a file holds. A failure calls it `name`.
    pub(super) fn bytes(&self, name: &Path, allowance: &mut Allowance) -> Result<Vec<u8>, Failure> {
        match &self.place {
            Place::File => files::read_bytes(&self.path),
            Place::PackedFile(file) => {
                file.unpack(self.holds_files(), allowance).map_err(|cause| failure(name, &cause))
            }
            _ => Err(failure(name, "is a link or a special file, and is not read")),
        }
    }
}

pub(super) fn failure(name: &Path, cause: &str) -> Failure {
    Failure::new(format!("{} {cause}", shown(name)))
}
