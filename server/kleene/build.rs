//! On Linux, has the linker put side by side the code that the usual commands run.
//!
//! The kernel maps a program in pieces of 64 KiB or more. Left scattered, half a megabyte of code brings in five.

use std::env;
use std::path::PathBuf;
use std::process::Command;

const SCRIPT: &str = "link-order.ld";

fn main() {
    println!("cargo::rerun-if-changed={SCRIPT}");
    let variable = |name| env::var(name).unwrap_or_default();
    let script = format!("-Wl,-T,{}/{SCRIPT}", variable("CARGO_MANIFEST_DIR"));
    if variable("CARGO_CFG_TARGET_OS") == "linux" && variable("OPT_LEVEL") != "0" && linker_takes(&script).is_some() {
        println!("cargo::rustc-link-arg-bins={script}");
    }
}

/// Links and runs an empty program, since not every linker reads such a script, and the build must not fail for it.
fn linker_takes(argument: &str) -> Option<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR")?);
    let (source, program) = (folder.join("probe.rs"), folder.join("probe"));
    std::fs::write(&source, "fn main() {}").ok()?;
    let mut rustc = Command::new(env::var_os("RUSTC")?);
    rustc.arg(&source).arg("-o").arg(&program).arg("--target").arg(env::var_os("TARGET")?);
    rustc.args(env::var("CARGO_ENCODED_RUSTFLAGS").ok()?.split('\x1f').filter(|flag| !flag.is_empty()));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.arg(format!("-Clink-arg={argument}")).output().ok()?.status.success().then_some(())?;
    Command::new(program).output().ok()?.status.success().then_some(())
}
