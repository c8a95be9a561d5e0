//! Reads a zip in memory. Nothing is written out, so the paths in it are only names.

use std::io::{Read, Seek};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

const MOST_MEMBERS: usize = 100_000;
const SUBMISSION_MEMBERS: usize = 10_000;
const SUBMISSION_BYTES: u64 = 256 << 20;
const ANSWER_BYTES: u64 = 16 << 20;

pub(super) trait Stream: Read + Seek + Send {}

impl<T: Read + Seek + Send> Stream for T {}

/// What may still be unpacked for one student.
pub(super) struct Allowance {
    bytes: u64,
    members: usize,
}

struct Archive {
    reader: Mutex<ZipArchive<Box<dyn Stream>>>,
    /// Each path with its index in the zip, sorted so that a folder is a range. A folder's own path ends in `/`.
    paths: Vec<(String, usize)>,
}

#[derive(Clone)]
pub(super) struct PackedFolder {
    archive: Arc<Archive>,
    members: Range<usize>,
    /// How much of each member's path is this folder's.
    prefix_bytes: usize,
}

#[derive(Clone)]
pub(super) struct PackedFile {
    archive: Arc<Archive>,
    index: usize,
}

pub(super) enum Packed {
    File(PackedFile),
    Folder(PackedFolder),
}

/// Why something cannot be unpacked. It goes on from the file's name.
type Cause = String;

impl Allowance {
    pub(super) fn new() -> Self {
        Self { bytes: SUBMISSION_BYTES, members: SUBMISSION_MEMBERS }
    }

    /// Counts the files and folders that a student's zip was found to hold.
    pub(super) fn spend_members(&mut self, count: usize) -> Result<(), Cause> {
        let left = self.members.checked_sub(count);
        self.members = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| "is past the limit of 10,000 zipped files for a student".into())
    }
}

fn damaged(error: impl ToString) -> Cause {
    let error = error.to_string().replace("Could not find EOCD", "its list of files is missing");
    format!("is damaged, or is no zip file ({})", error.trim_start_matches("invalid Zip archive: "))
}

/// Without `..` and the like, and with the backslashes of some Windows programs as slashes.
fn tidy(name: &str) -> String {
    let parts: Vec<&str> = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
    parts.join("/") + if name.ends_with(['/', '\\']) { "/" } else { "" }
}

impl PackedFolder {
    /// The top of a zip.
    pub(super) fn open(stream: Box<dyn Stream>) -> Result<Self, Cause> {
        let mut reader = ZipArchive::new(stream).map_err(damaged)?;
        if reader.len() > MOST_MEMBERS {
            return Err("holds more than the limit of 100,000 files".into());
        }
        if reader.has_duplicate_names() {
            return Err("holds two files of one name; unpack it and keep the one that counts".into());
        }
        // Members that share their bytes let a small zip stand for an endless one.
        if reader.has_overlapping_entries().map_err(damaged)? {
            return Err(damaged("its files overlap"));
        }
        let path = |index| {
            let member = reader.by_index_data(index)?;
            // Many programs write UTF-8 without saying so.
            let name = str::from_utf8(member.name_raw()).map_or_else(|_| member.name(), |name| Ok(name.into()))?;
            Ok((tidy(&name), index))
        };
        let mut paths = (0..reader.len()).map(path).collect::<Result<Vec<_>, ZipError>>().map_err(damaged)?;
        paths.sort();
        let members = 0..paths.len();
        Ok(Self { archive: Arc::new(Archive { reader: Mutex::new(reader), paths }), members, prefix_bytes: 0 })
    }

    pub(super) fn children(&self) -> Vec<(&str, Packed)> {
        let paths = &self.archive.paths[self.members.clone()];
        let (mut children, mut start) = (Vec::new(), 0);
        while let Some((path, index)) = paths.get(start) {
            let archive = self.archive.clone();
            if let Some(name) = self.folder_of(path) {
                let end = start + paths[start..].partition_point(|(other, _)| self.folder_of(other) == Some(name));
                let members = self.members.start + start..self.members.start + end;
                let prefix_bytes = self.prefix_bytes + name.len() + 1;
                children.push((name, Packed::Folder(Self { archive, members, prefix_bytes })));
                start = end;
            } else {
                children.push((&path[self.prefix_bytes..], Packed::File(PackedFile { archive, index: *index })));
                start += 1;
            }
        }
        children.retain(|(name, _)| !name.is_empty());
        children
    }

    /// The folder in this one that a member lies in.
    fn folder_of<'a>(&self, path: &'a str) -> Option<&'a str> {
        path[self.prefix_bytes..].split_once('/').map(|(name, _)| name)
    }
}

impl PackedFile {
    pub(super) fn unpack(&self, is_zip: bool, allowance: &mut Allowance) -> Result<Vec<u8>, Cause> {
        let mut reader = self.archive.reader.lock().unwrap_or_else(PoisonError::into_inner);
        let header = reader.by_index_data(self.index).map_err(damaged)?;
        let size = header.size();
        if header.is_symlink() {
            return Err("is a link, and is not read".into());
        }
        if header.encrypted() {
            return Err("is locked with a password; zip it again without one".into());
        }
        if !matches!(header.compression(), CompressionMethod::Stored | CompressionMethod::Deflated) {
            return Err("is compressed by a method other than Deflate; unpack the zip first".into());
        }
        if !is_zip && size > ANSWER_BYTES {
            return Err("unpacks to more than the limit of 16 MiB for a zipped answer".into());
        }
        let left = allowance.bytes.checked_sub(size);
        allowance.bytes = left.ok_or("is past the limit of 256 MiB unpacked for a student")?;
        let member = reader.by_index(self.index).map_err(damaged_member)?;
        // The stated size may be a lie.
        let mut bytes = Vec::new();
        member.take(size + 1).read_to_end(&mut bytes).map_err(damaged_member)?;
        if bytes.len() as u64 == size { Ok(bytes) } else { Err(damaged_member("it has not the size that is stated")) }
    }
}

fn damaged_member(error: impl ToString) -> Cause {
    format!("is damaged in its zip ({})", error.to_string().to_lowercase())
}
