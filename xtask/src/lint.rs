//! `cargo xtask lint`: the formatter and the linters of every language here, and the guard of the public API.

use anyhow::{Context, Result};
use xshell::cmd;

use crate::report::{Job, Unavailable};
use crate::{npm, released_api, targets, tools, workspace};

pub(crate) const LINTS: &[Job] = &[
    ("rustfmt", rustfmt),
    ("clippy", clippy),
    ("windows", windows),
    ("wasm", wasm),
    ("api", released_api::check),
    ("typescript", typescript),
    ("lua", lua),
    ("python", python),
    ("workflow", workflow),
];

/// The fuzz targets are a workspace of their own.
const FUZZ: &str = "tests/fuzz/Cargo.toml";
const WINDOWS: &str = "x86_64-pc-windows-msvc";
const ACTIONLINT: &str = "actionlint=1.7";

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

/// Only the types and lints: linking would need Microsoft's libraries.
fn windows() -> Result<()> {
    let shell = targets::cargo_for(WINDOWS).context(Unavailable)?;
    Ok(cmd!(shell, "cargo clippy -p kleene -p xtask --target {WINDOWS} --locked -- -D warnings").run()?)
}

fn wasm() -> Result<()> {
    let target = targets::WASM;
    let shell = targets::cargo_for(target).context(Unavailable)?;
    Ok(cmd!(shell, "cargo clippy -p kleene-wasm --target {target} --locked -- -D warnings").run()?)
}

/// Strict tsc, then ESLint.
fn typescript() -> Result<()> {
    let npm = npm::program().context(Unavailable)?;
    for package in [npm::EXTENSION, npm::PLAYGROUND, npm::EDITOR_TESTS] {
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

fn workflow() -> Result<()> {
    let programs = tools::from_conda("actionlint", &[ACTIONLINT]).context(Unavailable)?;
    let shell = workspace::shell("")?;
    // Named, since actionlint finds them by itself only in a Git checkout.
    let workflows = shell.read_dir(".github/workflows")?;
    Ok(cmd!(shell, "{programs}/actionlint {workflows...}").run()?)
}
