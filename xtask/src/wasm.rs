//! Builds the server as WebAssembly, with the scripts that run it in Node and in a browser.

use std::path::PathBuf;

use anyhow::{Context, Result};
use xshell::cmd;

use crate::report::Unavailable;
use crate::targets::{self, WASM};
use crate::{licences, npm, workspace};

pub(crate) const MODULE: &str = "kleene.wasm";
pub(crate) const NODE_SERVER: &str = "kleene-lsp.js";

/// Gives the folder that has them all.
pub(crate) fn build() -> Result<PathBuf> {
    npm::program().context(Unavailable)?;
    let shell = targets::cargo_for(WASM).context(Unavailable)?;
    // These would replace the flags in .cargo/config.toml, which size the stack and the memory.
    cmd!(shell, "cargo build --locked --package kleene-wasm --target {WASM} --profile wasm")
        .env_remove("RUSTFLAGS")
        .env_remove("CARGO_ENCODED_RUSTFLAGS")
        .run()?;
    let target = workspace::target_folder()?;
    let folder = shell.create_dir(target.join("web"))?;
    shell.copy_file(target.join(WASM).join("wasm/kleene_wasm.wasm"), folder.join(MODULE))?;
    shell.write_file(folder.join(licences::FILE), licences::of("kleene-wasm", Some(WASM))?)?;
    let shell = npm::prepared(npm::EXTENSION)?;
    cmd!(shell, "node build.mjs {folder}").run()?;
    Ok(folder)
}
