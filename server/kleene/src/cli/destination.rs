//! Where a command's result goes: to the file that `-o` names, or to standard output.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::Args;

use super::terminal::{self, Failure, shown};
use super::{files, saving};

#[derive(Args)]
pub(super) struct Destination {
    /// Write to this file, as UTF-8, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Destination {
    pub(super) fn is_given(&self) -> bool {
        self.output.is_some()
    }

    /// `None` for standard output, which `-o -` names too.
    pub(super) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !files::is_stdin(path))
    }

    pub(super) fn is_terminal(&self) -> bool {
        self.file().is_none() && std::io::stdout().is_terminal()
    }

    /// Fails if writing the `result` would destroy `input`, or a file in that folder.
    pub(super) fn spare(&self, input: &Path, result: &str) -> Result<(), Failure> {
        let Some(file) = self.file().filter(|file| file.is_file()) else { return Ok(()) };
        // Where the system tells, this is the file after `<`.
        let input = if files::is_stdin(input) { Path::new("/dev/stdin") } else { input };
        if !files::is_within(file, input) {
            return Ok(());
        }
        let cause = if input.is_dir() {
            format!("which is read with the rest of {}; name a file outside that folder", shown(input))
        } else {
            "which it is made from".to_owned()
        };
        Err(Failure::new(format!("the {result} would overwrite {}, {cause}", shown(file))))
    }

    /// Fails for a name under which nothing could read `.fa` text back.
    pub(super) fn require_own_text(&self) -> Result<(), Failure> {
        let Some(file) = self.file() else { return Ok(()) };
        let format = match files::extension(file).as_str() {
            "jff" | "jflap" => "jff",
            "json" => "json",
            _ => return Ok(()),
        };
        Err(Failure::new(format!(
            "the result is .fa text, which {} cannot hold; name a .fa file, and give that to `kleene export --to {format}`",
            shown(file)
        )))
    }

    pub(super) fn write(&self, result: impl AsRef<[u8]>) -> Result<(), Failure> {
        match self.file() {
            Some(file) => saving::save(file, result.as_ref()),
            None => terminal::print(result),
        }
    }
}
