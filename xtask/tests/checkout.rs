//! What a checkout on Windows needs. Git there writes a symbolic link as a file that holds its target's name.

use std::fs;
use std::path::{Path, PathBuf};

/// Folders that are built or fetched.
const NOT_SOURCE: [&str; 5] = [".git", ".cache", "dist", "node_modules", "target"];

fn top() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Every file and link below `folder`. Git is not asked, since an exported tree has none.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let entries = entries.filter(|entry| !NOT_SOURCE.iter().any(|name| entry.file_name() == *name));
    entries
        .flat_map(|entry| if entry.file_type().unwrap().is_dir() { sources(&entry.path()) } else { vec![entry.path()] })
        .collect()
}

#[test]
fn the_tree_has_no_symbolic_link() {
    let links: Vec<_> = sources(top()).into_iter().filter(|path| path.is_symlink()).collect();
    assert!(links.is_empty(), "replace these links by copies: {links:?}");
}

#[test]
fn each_copy_of_the_license_is_the_same() {
    let license = fs::read(top().join("LICENSE")).unwrap();
    let copies: Vec<_> = sources(top()).into_iter().filter(|path| path.ends_with("LICENSE")).collect();
    assert!(copies.contains(&top().join("editors/vscode/LICENSE")), "{copies:?}");
    for copy in copies {
        assert!(fs::read(&copy).unwrap() == license, "{} differs from the LICENSE at the top", copy.display());
    }
}
