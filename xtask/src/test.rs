//! `cargo xtask test`: the Rust tests, and the product in real editors.

use std::path::{Path, PathBuf};
use std::{env, iter};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::npm::Servers;
use crate::report::{Job, Unavailable};
use crate::workspace::Profile;
use crate::{dist, npm, tools, wasm, workspace};

pub(crate) const SUITES: &[Job] = &[
    ("rust", rust),
    ("wasm", wasm_server),
    ("neovim", neovim),
    ("neovim-0.12", newer_neovim),
    ("emacs", emacs),
    ("helix", helix),
    ("vscode", vscode),
    ("vscode-wasm", vscode_wasm),
    ("vscode-web", vscode_web),
    ("playground", playground),
    ("marks", marks),
];

fn rust() -> Result<()> {
    // Only the tests of exports need these, and the rest is worth running without them.
    let exporters = tools::GRAPHVIZ.require().and(tools::LATEX.require());
    let shell = workspace::shell("")?;
    cmd!(shell, "cargo test --workspace --locked --no-fail-fast").run()?;
    exporters.context("the tests that render exports").context(Unavailable)
}

/// The tests of the protocol once more, against the WebAssembly server.
fn wasm_server() -> Result<()> {
    let (shell, script) = (workspace::shell("")?, wasm::build()?.join(wasm::NODE_SERVER));
    Ok(cmd!(shell, "cargo test --workspace --locked --test lsp -- --include-ignored")
        .env("KLEENE_TEST_SCRIPT", script)
        .run()?)
}

fn neovim() -> Result<()> {
    in_neovim(&tools::neovim().context(Unavailable)?)
}

fn newer_neovim() -> Result<()> {
    in_neovim(&tools::newer_editors().context(Unavailable)?.join("nvim"))
}

fn in_neovim(nvim: &Path) -> Result<()> {
    let shell = shell_with_kleene()?;
    let home = shell.create_temp_dir()?;
    for folder in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME", "TMPDIR"] {
        shell.set_var(folder, home.path());
    }
    Ok(cmd!(shell, "{nvim} --headless --clean -n -l tests/editors/nvim/run.lua").run()?)
}

fn emacs() -> Result<()> {
    tools::EMACS.require().context(Unavailable)?;
    let shell = shell_with_kleene()?;
    Ok(cmd!(shell, "emacs --batch --load tests/editors/emacs/eglot-test.el --funcall ert-run-tests-batch-and-exit")
        .run()?)
}

fn helix() -> Result<()> {
    let helix = tools::newer_editors().context(Unavailable)?.join("hx");
    tools::TMUX.require().and(tools::PYTHON.require()).context(Unavailable)?;
    let shell = shell_with_kleene()?;
    Ok(cmd!(shell, "python3 tests/editors/helix/test_helix.py").env("KLEENE_TEST_HELIX", helix).run()?)
}

/// The extension as `install` packs it. The other files of tests do not depend on the server, and run in the next two.
fn vscode() -> Result<()> {
    let files = ["editing", "outputs", "server-path"].map(|name| PathBuf::from(format!("vscode/{name}.test.ts")));
    workbench_tests(&native_workbench(Profile::Debug)?, &files)
}

/// The extension as `dist` packs it, with no native program.
fn vscode_wasm() -> Result<()> {
    with_wasm("node")
}

/// The same in the web extension host.
fn vscode_web() -> Result<()> {
    with_wasm("web")
}

fn with_wasm(host: &str) -> Result<()> {
    let shell = workbench_shell(Servers { native: None, wasm: Some(&wasm::build()?) })?;
    shell.set_var("KLEENE_TEST_HOST", host);
    workbench_tests(&shell, &test_files(&shell, "vscode")?)
}

fn playground() -> Result<()> {
    let shell = playground_shell()?;
    node_tests(&shell, &test_files(&shell, "playground")?)
}

/// The page that `kleene grade` writes.
fn marks() -> Result<()> {
    let (browser, shell) = (tools::browser().context(Unavailable)?, npm::prepared(npm::EDITOR_TESTS)?);
    shell.set_var("KLEENE_TEST_BROWSER", browser);
    shell.set_var("KLEENE_TEST_BINARY", workspace::build(Profile::Debug)?);
    node_tests(&shell, &test_files(&shell, "marks")?)
}

fn test_files(shell: &Shell, folder: &str) -> Result<Vec<PathBuf>> {
    let mut files = shell.read_dir(folder)?;
    files.retain(|file| file.to_string_lossy().ends_with(".test.ts"));
    Ok(files)
}

/// VS Code moves the focus and drops keys on its own timers, so a file that fails gets one more run, and that is said.
fn workbench_tests(shell: &Shell, files: &[PathBuf]) -> Result<()> {
    let outcomes = files.chunks(1).map(|file| {
        node_tests(shell, file).or_else(|_| {
            eprintln!("WARNING: {} failed, and is run once more.", file[0].display());
            node_tests(shell, file)
        })
    });
    Vec::from_iter(outcomes).into_iter().collect()
}

fn node_tests(shell: &Shell, files: &[PathBuf]) -> Result<()> {
    Ok(cmd!(shell, "node --import tsx --test --test-concurrency=1 --test-reporter=spec {files...}").run()?)
}

/// `cargo xtask bench playground`
pub(crate) fn bench_playground() -> Result<()> {
    let shell = playground_shell()?;
    Ok(cmd!(shell, "node --import tsx playground/playground.bench.ts").run()?)
}

/// `cargo xtask bench preview`: from a keystroke to the new picture.
pub(crate) fn bench_preview() -> Result<()> {
    let shell = native_workbench(Profile::Release)?;
    Ok(cmd!(shell, "node --import tsx vscode/preview.bench.ts").run()?)
}

/// `cargo xtask screenshots`
pub(crate) fn screenshots() -> Result<()> {
    let shell = native_workbench(Profile::Debug)?;
    Ok(cmd!(shell, "node --import tsx vscode/screenshots.ts").run()?)
}

/// A shell whose PATH leads to the binary built from this checkout.
fn shell_with_kleene() -> Result<Shell> {
    let binary = workspace::build(Profile::Debug)?;
    let path = env::var_os("PATH").unwrap_or_default();
    let folder = binary.parent().map(Path::to_path_buf).unwrap_or_default();
    let shell = workspace::shell("")?;
    shell.set_var("PATH", env::join_paths(iter::once(folder).chain(env::split_paths(&path)))?);
    Ok(shell)
}

fn native_workbench(profile: Profile) -> Result<Shell> {
    workbench_shell(Servers { native: Some(&workspace::build(profile)?), wasm: None })
}

/// A shell in which the playground's tests find a browser and the site.
fn playground_shell() -> Result<Shell> {
    let (browser, site) = (tools::browser().context(Unavailable)?, workspace::path(".cache/playground"));
    dist::build_playground(&site)?;
    let shell = npm::prepared(npm::EDITOR_TESTS)?;
    shell.set_var("KLEENE_TEST_BROWSER", browser);
    shell.set_var("KLEENE_TEST_SITE", site);
    Ok(shell)
}

/// A shell in which `tests/editors/vscode/workbench.ts` finds VS Code, a browser and the packed extension.
fn workbench_shell(servers: Servers) -> Result<Shell> {
    let browser = tools::browser().context(Unavailable)?;
    let code_server = tools::code_server().context(Unavailable)?;
    let vsix = workspace::path(".cache/test.vsix");
    npm::package_extension(servers, &vsix)?;
    let shell = npm::prepared(npm::EDITOR_TESTS)?;
    shell.set_var("KLEENE_TEST_BROWSER", browser);
    shell.set_var("KLEENE_TEST_CODE_SERVER", code_server);
    shell.set_var("KLEENE_TEST_VSIX", vsix);
    Ok(shell)
}
