//! `cargo xtask dist`: what someone without Rust downloads.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::cmd;

use crate::npm::Servers;
use crate::report::Job;
use crate::workspace::Profile;
use crate::{licences, npm, wasm, workspace};

pub(crate) const PARTS: &[Job] = &[("server", server), ("vsix", vsix), ("playground", site), ("archive", archive)];

fn folder() -> Result<PathBuf> {
    Ok(workspace::shell("")?.create_dir("dist")?)
}

fn server() -> Result<()> {
    let (shell, built) = (workspace::shell("")?, wasm::build()?);
    for name in [wasm::NODE_SERVER, wasm::MODULE, licences::FILE] {
        shell.copy_file(built.join(name), folder()?)?;
    }
    Ok(())
}

fn vsix() -> Result<()> {
    npm::package_extension(Servers { native: None, wasm: Some(&wasm::build()?) }, &folder()?.join("kleene.vsix"))
}

fn site() -> Result<()> {
    build_playground(&folder()?.join("playground"))
}

pub(crate) fn build_playground(site: &Path) -> Result<()> {
    let (server, shell) = (wasm::build()?, npm::prepared(npm::PLAYGROUND)?);
    shell.remove_path(site)?;
    Ok(cmd!(shell, "node build.mjs {server} {site}").run()?)
}

/// `cargo xtask playground`
pub(crate) fn serve_playground() -> Result<()> {
    let site = folder()?.join("playground");
    build_playground(&site)?;
    let shell = npm::prepared(npm::PLAYGROUND)?;
    Ok(cmd!(shell, "node serve.mjs {site}").run()?)
}

fn archive() -> Result<()> {
    let (shell, name) = (workspace::shell("")?, format!("kleene-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION")));
    let staging = shell.create_temp_dir()?;
    let (staging, binary) = (staging.path(), workspace::build(Profile::Release)?);
    let content = shell.create_dir(staging.join(&name))?;
    for file in [binary.as_path(), "LICENSE".as_ref(), "README.md".as_ref()] {
        shell.copy_file(file, &content)?;
    }
    shell.write_file(content.join(licences::FILE), licences::of("kleene", None)?)?;
    for name in ["docs", "examples"] {
        workspace::copy_folder(&shell, &workspace::path(name), &content.join(name))?;
    }
    // The tar of Windows writes a zip, which Explorer opens. That of Git for Windows cannot, and may come first.
    let (tar, extension) = match std::env::var_os("SystemRoot").filter(|_| cfg!(windows)) {
        Some(windows) => (Path::new(&windows).join("System32").join("tar.exe"), "zip"),
        None => ("tar".into(), "tar.gz"),
    };
    let archive = folder()?.join(format!("{name}.{extension}"));
    Ok(cmd!(shell, "{tar} -a -c -f {archive} -C {staging} {name}").run()?)
}
