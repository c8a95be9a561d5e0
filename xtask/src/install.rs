//! `cargo xtask install`: the binary, and the plugin for each editor on this machine.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::npm::Servers;
use crate::{npm, wasm, workspace};

const EXAMPLE: &str = "examples/ends-in-01.fa";

/// VS Code and the editors made from it, each with the command that installs an extension.
const CODE_EDITORS: &[(&str, &[&str])] = &[
    ("VS Code", &["code", "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code"]),
    ("VS Code Insiders", &["code-insiders"]),
    ("VSCodium", &["codium"]),
    ("Code - OSS", &["code-oss"]),
    ("Cursor", &["cursor"]),
    ("code-server", &["code-server"]),
];

/// Editors that are set up in the user's own configuration file, which is not ours to edit.
const OTHER_EDITORS: &[(&str, &[&str])] = &[("Emacs", &["emacs"]), ("Helix", &["hx", "helix"])];

/// A plugin manager may reset 'packpath', so the package is loaded from the plugin folder, which it leaves alone.
const NEOVIM_LOADER: &str = r#"-- Loads Kleene's plugin. To remove it, delete this file and ../pack/kleene.
vim.opt.packpath:append(vim.fn.stdpath("data") .. "/site")
vim.cmd.packadd("kleene")
"#;

pub(crate) fn run() -> Result<()> {
    let shell = workspace::shell("")?;
    let binary = install_binary(&shell)?;

    let mut outcomes = install_extension(&shell, &binary);
    outcomes.extend(find(&["nvim"]).map(|nvim| ("Neovim", install_neovim_plugin(&shell, &nvim, &binary))));
    if outcomes.is_empty() {
        outcomes
            .push(("Editors", Ok("found neither VS Code nor Neovim on the PATH; run this again once one is".into())));
    }
    for (name, _) in OTHER_EDITORS.iter().filter(|(_, commands)| find(commands).is_some()) {
        outcomes.push((name, Ok("left as it is; docs/editors.md has the lines for its configuration".into())));
    }

    workspace::heading("What was done");
    eprintln!("kleene: installed as {}", binary.display());
    match find(&["kleene"]) {
        None => eprintln!("  Its folder is not on your PATH. Add it to use kleene in a terminal, Emacs or Helix."),
        Some(other) if other != binary => eprintln!("  {} comes before it on your PATH.", other.display()),
        Some(_) => {}
    }
    for (editor, outcome) in &outcomes {
        match outcome {
            Ok(done) => eprintln!("{editor}: {done}"),
            Err(error) => eprintln!("{editor}: NOT INSTALLED: {error:#}"),
        }
    }

    for arguments in [&["info", EXAMPLE][..], &["convert", EXAMPLE, "--to", "dfa"]] {
        workspace::heading(&format!("kleene {}", arguments.join(" ")));
        cmd!(shell, "{binary} {arguments...}").quiet().run()?;
    }
    ensure!(outcomes.iter().all(|(_, outcome)| outcome.is_ok()), "a plugin was not installed; see above");
    Ok(())
}

fn find(commands: &[&str]) -> Option<PathBuf> {
    commands.iter().find_map(|command| which::which(command).ok())
}

fn install_binary(shell: &Shell) -> Result<PathBuf> {
    let chosen = ["CARGO_INSTALL_ROOT", "CARGO_HOME"].into_iter().find_map(env::var_os).map(PathBuf::from);
    let root = chosen.or_else(|| Some(env::home_dir()?.join(".cargo"))).context("there is no home folder")?;
    let root = std::path::absolute(root)?;
    cmd!(shell, "cargo install --path server/kleene --locked --force --root {root}").run()?;
    Ok(root.join("bin").join(workspace::binary_name()))
}

/// `cargo xtask vsix`: only packs the extension, with the native server for this system and WebAssembly for others.
pub(crate) fn pack() -> Result<()> {
    let native = workspace::build(workspace::Profile::Release)?;
    // This task needs no more than `install` does.
    let wasm = wasm::build().inspect_err(|error| eprintln!("It will work on this system only: {error:#}")).ok();
    npm::package_extension(Servers { native: Some(&native), wasm: wasm.as_deref() }, &vsix())?;
    eprintln!("Wrote {}", vsix().display());
    Ok(())
}

fn vsix() -> PathBuf {
    workspace::path(npm::EXTENSION).join("kleene.vsix")
}

fn install_extension(shell: &Shell, binary: &Path) -> Vec<(&'static str, Result<String>)> {
    let editors: Vec<_> = CODE_EDITORS.iter().filter_map(|(name, commands)| Some((*name, find(commands)?))).collect();
    let Some((first, _)) = editors.first() else { return Vec::new() };
    let vsix = vsix();
    if let Err(error) = npm::package_extension(Servers { native: Some(binary), wasm: None }, &vsix) {
        return vec![(first, Err(error.context("the extension could not be built")))];
    }
    let install = |code: &Path| {
        cmd!(shell, "{code} --install-extension {vsix} --force").run()?;
        Ok("installed the extension; reload any open window and run Kleene: Get Started".into())
    };
    editors.iter().map(|(name, code)| (*name, install(code))).collect()
}

fn install_neovim_plugin(shell: &Shell, nvim: &Path, binary: &Path) -> Result<String> {
    let headless = |command: &str| cmd!(shell, "{nvim} --headless --clean -n -c {command} -c quit").read();
    let data = headless("lua io.write(vim.fn.has('nvim-0.11') == 1 and vim.fn.stdpath('data') or '')")?;
    if data.is_empty() {
        return Ok("left as it is, because the plugin needs version 0.11 or later".into());
    }
    let site = Path::new(&data).join("site");
    let plugin = site.join("pack/kleene/opt/kleene");
    shell.remove_path(&plugin)?;
    workspace::copy_folder(shell, &workspace::path("editors/nvim"), &plugin)?;
    shell.write_file(plugin.join("kleene-program.txt"), format!("{}\n", binary.display()))?;
    shell.write_file(site.join("plugin/kleene-loader.lua"), NEOVIM_LOADER)?;
    let _inside = shell.push_dir(&plugin);
    headless("helptags doc")?;
    Ok(format!("installed the plugin in {}; see :help kleene", plugin.display()))
}
