//! The notices that must go with a built program.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::cmd;

use crate::workspace;

pub(crate) const FILE: &str = "licences.txt";

/// Kleene's licence, and those of the crates that `package` is built from for `target`, or else for this system.
pub(crate) fn of(package: &str, target: Option<&str>) -> Result<String> {
    let shell = workspace::shell("")?;
    let target = target.map(|target| format!("--target={target}"));
    let used =
        cmd!(shell, "cargo tree --locked -p {package} -e normal,no-proc-macro --prefix none {target...}").read()?;
    let used: BTreeSet<_> = used.lines().map(|line| line.split(' ').take(2).collect::<Vec<_>>().join(" ")).collect();
    let metadata: Value = serde_json::from_str(&cmd!(shell, "cargo metadata --locked --format-version 1").read()?)?;
    let mut sections = vec![format!("Kleene\n\n{}", shell.read_file("LICENSE")?)];
    for known in metadata["packages"].as_array().context("cargo lists no packages")? {
        let field = |name: &str| known[name].as_str().unwrap_or_default();
        let title = format!("{} v{}", field("name"), field("version"));
        if known["source"].is_null() || !used.contains(&title) {
            continue;
        }
        let mut section = format!("{title}, under {}\n", field("license"));
        for file in shell.read_dir(Path::new(field("manifest_path")).with_file_name(""))? {
            let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            if file.is_file() && ["licen", "copying", "notice"].iter().any(|start| name.starts_with(start)) {
                section += &format!("\n{}", String::from_utf8_lossy(&shell.read_binary_file(file)?));
            }
        }
        sections.push(section);
    }
    Ok(sections.join(&format!("\n{}\n\n", "-".repeat(80))))
}
