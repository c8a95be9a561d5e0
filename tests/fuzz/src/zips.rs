//! The zips that `kleene grade` reads.

use std::collections::HashSet;
use std::io::Cursor;

use crate::archive::{Allowance, Packed, PackedFolder};

pub fn walk(data: &[u8]) {
    open(data.to_vec(), &mut Allowance::new());
}

fn open(zip: Vec<u8>, allowance: &mut Allowance) {
    if let Ok(top) = PackedFolder::open(Box::new(Cursor::new(zip))) {
        visit(&top, allowance);
    }
}

fn visit(folder: &PackedFolder, allowance: &mut Allowance) {
    let children = folder.children();
    if allowance.spend_members(children.len()).is_err() {
        return;
    }
    let mut folders = HashSet::new();
    for (name, child) in children {
        assert!(!matches!(name, "" | "." | "..") && !name.contains(['/', '\\']), "{name:?} is no name");
        match child {
            Packed::Folder(inner) => {
                assert!(folders.insert(name), "{name:?} is listed twice");
                visit(&inner, allowance);
            }
            Packed::File(file) => {
                file.unpack(name.ends_with(".zip"), allowance).into_iter().for_each(|bytes| open(bytes, allowance));
            }
        }
    }
}
