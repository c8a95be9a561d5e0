//! The temporary files that hold worked steps and diagrams.

use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use tempfile::{Builder, TempDir};

#[derive(Clone, Default)]
pub(super) struct Pages(Arc<Mutex<Option<TempDir>>>);

impl Pages {
    /// Each page has a folder of its own, since an editor would go on showing an open file's old text.
    pub(super) fn write(&self, name: &str, page: &str) -> io::Result<PathBuf> {
        let mut root = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let root = match &mut *root {
            // Systems clear out old temporary files, and a server may run for weeks.
            Some(root) if root.path().is_dir() => root,
            gone => gone.insert(Builder::new().prefix("kleene-").tempdir()?),
        };
        let path = Builder::new().prefix("steps-").tempdir_in(root.path())?.keep().join(name);
        std::fs::write(&path, page)?;
        Ok(path)
    }

    pub(super) fn remove_all(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}
