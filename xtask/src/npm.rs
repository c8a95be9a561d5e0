//! The Node packages: their dependencies, and the VS Code extension's `.vsix`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::{tools, workspace};

pub(crate) const EXTENSION: &str = "editors/vscode";
pub(crate) const PLAYGROUND: &str = "editors/playground";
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

/// The servers to pack into the extension.
pub(crate) struct Servers<'a> {
    pub(crate) native: Option<&'a Path>,
    /// The folder from `wasm::build`.
    pub(crate) wasm: Option<&'a Path>,
}

pub(crate) fn package_extension(servers: Servers, vsix: &Path) -> Result<()> {
    let (shell, npm) = (prepared(EXTENSION)?, program()?);
    shell.remove_path("bin")?;
    shell.remove_path("server")?;
    if let Some(binary) = servers.native {
        shell.copy_file(binary, shell.create_dir("bin")?.join(workspace::binary_name()))?;
    }
    if let Some(folder) = servers.wasm {
        workspace::copy_folder(&shell, folder, "server".as_ref())?;
    }
    shell.create_dir(vsix.parent().context("the .vsix has no folder")?)?;
    cmd!(shell, "{npm} run --silent package -- --out {vsix}").ignore_stdout().run()?;
    Ok(())
}
