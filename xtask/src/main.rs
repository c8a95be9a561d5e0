//! The project's own commands: `cargo xtask TASK`.

mod bench;
mod dist;
mod install;
mod licences;
mod lint;
mod npm;
mod released_api;
mod report;
mod targets;
mod test;
mod tools;
mod wasm;
mod workspace;

use std::env;
use std::process::ExitCode;

use anyhow::{Result, bail};

const USAGE: &str = "\
Usage: cargo xtask TASK

  install          Install the kleene binary, and the plugin in each editor found
  vsix             Only pack the VS Code extension, with the server inside
  dist [PART...]   Write into dist/ what needs no Rust to use: server, vsix, playground, archive
  playground       Build the playground and serve it to this machine
  test [SUITE...]  Fetch what the tests need and run them: rust, wasm, neovim, neovim-0.12, emacs, helix,
                   vscode, vscode-wasm, vscode-web, playground, marks
  lint [LINT...]   Check the source: rustfmt, clippy, wasm, windows, api, typescript, lua, python, workflow
  bench [NAME...]  Measure Kleene beside its peers
  bench preview    Measure the time from a keystroke to the new picture in VS Code
  bench playground Measure the size of the playground, its start and a keystroke
  screenshots      Take the pictures of the README and the manual again";

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (task, rest) = arguments.split_first().map_or(("help", &[][..]), |(task, rest)| (task.as_str(), rest));
    match (task, rest) {
        ("install", []) => install::run(),
        ("vsix", []) => install::pack(),
        ("dist", parts) => report::run(dist::PARTS, parts),
        ("playground", []) => dist::serve_playground(),
        ("test", suites) => {
            eprintln!("{}", tools::what_tests_fetch()?);
            report::run(test::SUITES, suites)
        }
        ("lint", lints) => report::run(lint::LINTS, lints),
        ("bench", [name]) if name == "preview" => test::bench_preview(),
        ("bench", [name]) if name == "playground" => test::bench_playground(),
        ("screenshots", []) => test::screenshots(),
        ("bench", names) => bench::run(names),
        ("help" | "--help" | "-h", _) => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("cannot do `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}
