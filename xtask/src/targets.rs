//! Finds or fetches Rust's standard library for another system.

use std::path::Path;
use std::{env, iter};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::{tools, workspace};

pub(crate) const WASM: &str = "wasm32-unknown-unknown";
/// The toolchain that conda-forge is asked for, where rustup is missing or can fetch nothing.
const CONDA_RUST: &str = "1.96.0";

/// A shell at the top of the checkout, in which `cargo` can build for `target`.
pub(crate) fn cargo_for(target: &str) -> Result<Shell> {
    let shell = workspace::shell("")?;
    let libraries = cmd!(shell, "rustc --print target-libdir --target {target}").read()?;
    if Path::new(&libraries).is_dir() || cmd!(shell, "rustup target add {target}").run().is_ok() {
        return Ok(shell);
    }
    let packages = [format!("rust={CONDA_RUST}"), format!("rust-std-{target}={CONDA_RUST}")];
    let programs = tools::from_conda(target, &packages.each_ref().map(String::as_str))
        .with_context(|| format!("it needs the Rust target {target} (rustup target add {target})"))?;
    let path = env::var_os("PATH").unwrap_or_default();
    shell.set_var("RUSTC", programs.join("rustc"));
    shell.set_var("CARGO", programs.join("cargo"));
    shell.set_var("PATH", env::join_paths(iter::once(programs).chain(env::split_paths(&path)))?);
    Ok(shell)
}
