//! What a whole process costs.

use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use wait4::Wait4;

/// The argument of `xtask bench` that runs one program and prints its usage.
pub(super) const CHILD_COMMAND: &str = "--measure";

#[derive(Clone, Copy, Debug)]
pub(super) struct Usage {
    /// User and system time on all cores, in seconds.
    pub(super) processor: f64,
    /// In seconds.
    pub(super) elapsed: f64,
    pub(super) peak_bytes: f64,
    pub(super) code: i32,
}

impl Usage {
    /// The least of each figure, since other work on the machine only ever adds to them.
    pub(super) fn best(self, other: Self) -> Self {
        Self {
            processor: self.processor.min(other.processor),
            elapsed: self.elapsed.min(other.elapsed),
            peak_bytes: self.peak_bytes.min(other.peak_bytes),
            code: self.code.max(other.code),
        }
    }

    pub(super) fn megabytes(self) -> f64 {
        self.peak_bytes / 1e6
    }
}

/// Asked for once, since Linux gives a path that leads nowhere after a rebuild has replaced this program.
fn own_path() -> Result<&'static Path> {
    static PATH: LazyLock<Option<PathBuf>> = LazyLock::new(|| std::env::current_exe().ok());
    PATH.as_deref().context("cannot find xtask itself")
}

/// Cargo's target folder, in which this program lies.
pub(super) fn target_folder() -> Result<PathBuf> {
    Ok(own_path()?.ancestors().nth(2).context("xtask is not in a target folder")?.to_owned())
}

/// Builds the release binary, and gives its path.
pub(super) fn kleene() -> Result<PathBuf> {
    let binary = target_folder()?.join("release").join(format!("kleene{}", std::env::consts::EXE_SUFFIX));
    let cargo = std::env::var_os("CARGO").unwrap_or("cargo".into());
    let build = Command::new(cargo)
        .args(["build", "--release", "--package", "kleene"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .status()?;
    ensure!(build.success(), "the release build failed");
    Ok(binary)
}

/// Runs a program once, with its standard output in the file `stdout`.
///
/// Linux counts a parent's memory into its child's peak, so a fresh, small copy of xtask starts the program.
pub(super) fn process(program: &Path, args: &[impl AsRef<OsStr>], stdout: &Path) -> Result<Usage> {
    let mut command = Command::new(own_path()?);
    command.args(["bench", CHILD_COMMAND]).arg(stdout).arg(program).args(args).stderr(Stdio::inherit());
    let report = String::from_utf8(command.output()?.stdout)?;
    let figures: Vec<f64> = report.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    let [processor, elapsed, peak_bytes, code] = figures[..] else { bail!("cannot measure {}", program.display()) };
    Ok(Usage { processor, elapsed, peak_bytes, code: code as i32 })
}

pub(super) fn as_child(args: &[String]) -> Result<()> {
    let [stdout, program, args @ ..] = args else { bail!("{CHILD_COMMAND} needs an output file and a program") };
    let mut command = Command::new(program);
    command.args(args).stdin(Stdio::null()).stdout(File::create(stdout)?);
    let began = Instant::now();
    let ended = command.spawn().with_context(|| format!("cannot run `{program}`; is it installed?"))?.wait4()?;
    let elapsed = began.elapsed().as_secs_f64();
    let code = ended.status.code().with_context(|| format!("`{program}` ended with {}", ended.status))?;
    println!("{} {elapsed} {} {code}", (ended.rusage.utime + ended.rusage.stime).as_secs_f64(), ended.rusage.maxrss);
    Ok(())
}

/// Runs foma on one command after another.
pub(super) fn foma(commands: &[String], stdout: &Path) -> Result<Usage> {
    let args: Vec<&str> = commands.iter().flat_map(|command| ["-e", command]).chain(["-q", "-s"]).collect();
    process(Path::new("foma"), &args, stdout)
}
