//! Where things are in the checkout, and a shell that starts there.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

/// The folder `relative` in the checkout.
pub(crate) fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(relative)
}

/// A shell in the checkout's folder `relative`.
pub(crate) fn shell(relative: &str) -> Result<Shell> {
    let shell = Shell::new()?;
    shell.change_dir(path(relative));
    Ok(shell)
}

pub(crate) fn binary_name() -> String {
    format!("kleene{}", env::consts::EXE_SUFFIX)
}

#[derive(Clone, Copy)]
pub(crate) enum Profile {
    Debug,
    Release,
}

/// Builds the `kleene` binary and gives its path.
pub(crate) fn build(profile: Profile) -> Result<PathBuf> {
    let (flag, folder) = match profile {
        Profile::Debug => (None, "debug"),
        Profile::Release => (Some("--release"), "release"),
    };
    let shell = shell("")?;
    cmd!(shell, "cargo build --locked --package kleene {flag...}").run()?;
    Ok(target_folder()?.join(folder).join(binary_name()))
}

/// This program is `debug/xtask` in it, wherever the user keeps it.
pub(crate) fn target_folder() -> Result<PathBuf> {
    Ok(env::current_exe()?.ancestors().nth(2).context("xtask is not in a target folder")?.to_owned())
}

pub(crate) fn copy_folder(shell: &Shell, from: &Path, to: &Path) -> Result<()> {
    shell.create_dir(to)?;
    for entry in shell.read_dir(from)? {
        let copy = to.join(entry.strip_prefix(from)?);
        if entry.is_dir() {
            copy_folder(shell, &entry, &copy)?;
        } else {
            shell.copy_file(&entry, &copy)?;
        }
    }
    Ok(())
}

pub(crate) fn heading(title: &str) {
    eprintln!("\n=== {title}");
}
