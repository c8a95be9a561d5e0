//! The built binary, as a user at a terminal meets it.

mod check;
mod commands;
mod comparison;
mod downloads;
mod examples;
mod export;
mod grade;
mod gradescope;
mod grammars;
mod import;
mod limits;
mod markdown;
mod marking;
mod output;
mod own_work;
mod pushdown;
mod rewrite;
mod search;
mod sets;
mod transducers;
mod turing;
mod unix_syntax;
mod wildcards;
mod zips;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

const KLEENE: &str = env!("CARGO_BIN_EXE_kleene");
const ENDS_01: &str = "nfa Ends01\n  start: q0\n  final: q2\n  q0 0, 1 -> q0\n  q0 0 -> q1\n  q1 1 -> q2\n";

/// A fresh folder in which commands run.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Output {
    status: Option<i32>,
    out: String,
    err: String,
}

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// `kleene` with the words of `line` as its arguments.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(KLEENE);
        command
            .args(line.split_whitespace())
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
    }

    fn run(&self, line: &str) -> Output {
        Output::of(&mut self.command(line), "")
    }

    fn pipe(&self, input: &str, line: &str) -> Output {
        Output::of(&mut self.command(line), input)
    }
}

impl Output {
    fn of(command: &mut Command, input: &str) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A command that refuses its arguments never reads.
            scope.spawn(move || _ = stdin.write_all(input.as_bytes()));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let output = Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) };
        assert!(!output.err.contains("panicked"), "{}", output.err);
        output
    }

    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn prints(self, part: &str) -> Self {
        assert!(self.out.contains(part), "no {part:?} in:\n{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, part: &str) -> Self {
        assert!(self.err.contains(part), "no {part:?} in:\n{}", self.err);
        self
    }

    /// No answer: status 2, nothing on standard output, and the cause on standard error.
    #[track_caller]
    fn refuses(self, cause: &str) {
        assert_eq!(self.exits(2).says(cause).out, "");
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Each object of a JSON list, as its values for `keys` with spaces between.
    fn rows(&self, keys: &[&str]) -> Vec<String> {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let row = |object: &Value| keys.iter().map(|&key| text(&object[key])).collect::<Vec<_>>().join(" ");
        self.json().as_array().unwrap().iter().map(row).collect()
    }
}
