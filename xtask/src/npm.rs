//! The Node packages: their dependencies, and the VS Code extension's `.vsix`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::{tools, workspace};

pub(crate) const EXTENSION: &str = "editors/vscode";
pub(crate) const EDITOR_TESTS: &str = "tests/editors";

/// The path of `npm`, which on Windows is a script that a bare name does not find.
pub(crate) fn program() -> Result<PathBuf> {
    let missing = "it needs Node.js 20 or later, with npm";
    ensure!(node_major_version().context(missing)? >= 20, missing);
    which::which("npm").context(missing)
}

pub(crate) fn node_major_version() -> Result<u32> {
    let shell = Shell::new()?;
    Ok(cmd!(shell, "node --print parseInt(process.versions.node)").env_remove("FORCE_COLOR").read()?.parse()?)
}

/// A shell in the package at `folder`, whose dependencies are those of its lock file.
pub(crate) fn prepared(folder: &str) -> Result<Shell> {
    let (shell, npm) = (workspace::shell(folder)?, program()?);
    let lock = shell.read_file("package-lock.json")?;
    tools::fetch_once(&shell, "node_modules/.installed", &lock, || {
        Ok(cmd!(shell, "{npm} ci --ignore-scripts --no-audit --no-fund").run()?)
    })?;
    Ok(shell)
}

/// Packs the extension with `binary` as its server.
pub(crate) fn package_extension(binary: &Path, vsix: &Path) -> Result<()> {
    let (shell, npm) = (prepared(EXTENSION)?, program()?);
    shell.remove_path("bin")?;
    shell.copy_file(binary, shell.create_dir("bin")?.join(workspace::binary_name()))?;
    shell.create_dir(vsix.parent().context("the .vsix has no folder")?)?;
    cmd!(shell, "{npm} run --silent package -- --out {vsix}").ignore_stdout().run()?;
    Ok(())
}
