//! `cargo xtask lint`: the formatter and the linters of every language here, and the guard of the public API.

use anyhow::{Context, Result};
use xshell::cmd;

use crate::report::{Job, Unavailable};
use crate::{npm, released_api, tools, workspace};

pub(crate) const LINTS: &[Job] = &[
    ("rustfmt", rustfmt),
    ("clippy", clippy),
    ("api", released_api::check),
    ("typescript", typescript),
    ("lua", lua),
    ("python", python),
];

/// The fuzz targets are a workspace of their own.
const FUZZ: &str = "tests/fuzz/Cargo.toml";

fn rustfmt() -> Result<()> {
    let shell = workspace::shell("")?;
    cmd!(shell, "cargo fmt --all --check").run()?;
    // A macro declares these modules, so `cargo fmt` does not find them.
    let conversions = shell.read_dir("server/analysis/src/conversions/to")?;
    cmd!(shell, "rustfmt --edition 2024 --check {conversions...}").quiet().run()?;
    Ok(cmd!(shell, "cargo fmt --manifest-path {FUZZ} --check").run()?)
}

fn clippy() -> Result<()> {
    let shell = workspace::shell("")?;
    cmd!(shell, "cargo clippy --workspace --all-targets --locked -- -D warnings").run()?;
    Ok(cmd!(shell, "cargo clippy --manifest-path {FUZZ} --target-dir target -- -D warnings").run()?)
}

/// Strict tsc, then ESLint.
fn typescript() -> Result<()> {
    let npm = npm::program().context(Unavailable)?;
    for package in [npm::EXTENSION, npm::EDITOR_TESTS] {
        let shell = npm::prepared(package)?;
        cmd!(shell, "{npm} run lint").run()?;
    }
    Ok(())
}

fn lua() -> Result<()> {
    tools::LUACHECK.require().context(Unavailable)?;
    let shell = workspace::shell("")?;
    Ok(cmd!(shell, "luacheck --quiet --config editors/nvim/.luacheckrc editors/nvim tests/editors/nvim").run()?)
}

fn python() -> Result<()> {
    let ruff = tools::ruff().context(Unavailable)?;
    let shell = workspace::shell("")?;
    Ok(cmd!(shell, "{ruff} check --no-cache").run()?)
}
