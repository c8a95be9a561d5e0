//! A file of any kind that we read, analysed, and the block of it that `FILE[:NAME]` picks.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use kleene_analysis::{Analysis, BlockId, Code, Diagnostic, Refusal, Severity};
use kleene_formats::encoding::Encoding;
use kleene_formats::import::{Foreign, Imported, Origins, Warning};
use kleene_formats::markdown::Fences;
use kleene_syntax::{Edit, FileKind, Span, Tree};

use super::finding::{Finding, Page};
use super::terminal::{self, Failure, Place, counted, shown};
use super::{Options, files, imported};

/// The extensions of the files that a folder is searched for.
pub(super) const EXTENSIONS: [&str; 4] = ["fa", "regex", "jff", "jflap"];
/// The warnings that say how doubtful text was read. Every command shows them, lest it guess silently.
const DOUBTS: [Code; 3] = [Code::AmbiguousOperator, Code::ImplicitAlphabet, Code::SuspiciousSymbol];
/// A larger block was written by a program, and is not searched for doubts.
const DOUBT_BYTES: usize = 1 << 16;
const DOUBT_STATES: usize = 1000;
/// How many excerpts a command other than `check` shows.
const MOST_EXCERPTS: usize = 10;

pub(super) struct Source {
    pub path: PathBuf,
    pub name: String,
    pub encoding: Encoding,
    pub code_page_doubt: Option<String>,
    pub analysis: Analysis,
    pub original: Option<Original>,
    /// The whole text of a Markdown file with `fa` fences, of which only those are analysed.
    pub markdown: Option<(String, Fences)>,
}

/// The JFLAP or JSON file that the analysed text was imported from.
pub(super) struct Original {
    kind: Foreign,
    text: String,
    origins: Origins,
    pub warnings: Vec<Warning>,
}

/// A block with its file.
pub(super) struct Picked {
    pub source: &'static Source,
    pub block: BlockId,
}

/// The kind of a file that must be imported.
pub(super) fn foreign_kind(extension: &str, text: &str) -> Option<Foreign> {
    Foreign::recognise(text).or(match extension {
        "jff" => Some(Foreign::Jflap),
        "json" => Some(Foreign::Json),
        _ => None,
    })
}

pub(super) fn import(kind: Foreign, name: &str, text: &str, options: &Options) -> Result<Imported, Failure> {
    kind.import(text, options.split_commas).map_err(|error| {
        failure_at(&Page::new(name, text), &[Finding::new(Severity::Error, "syntax", error.span, error.message)])
    })
}

fn failure_at(page: &Page, findings: &[Finding]) -> Failure {
    let Some(first) = findings.first() else { return Failure::new("") };
    let (start, end) = (page.position(first.span.start), page.position(first.span.end));
    let place =
        Place { start, end, code: first.code, cause: first.message.clone(), excerpts: excerpts(page, findings) };
    Failure { message: format!("line {}: {}", start.0, first.message), place: Some(Box::new(place)) }
}

pub(super) fn excerpts(page: &Page, findings: &[Finding]) -> String {
    let mut text: String = findings.iter().take(MOST_EXCERPTS).map(|finding| page.excerpt(finding)).collect();
    if findings.len() > MOST_EXCERPTS {
        text +=
            &format!("and {}; `kleene check` lists them\n", counted(findings.len() - MOST_EXCERPTS, "more problem"));
    }
    text
}

/// A path that exists is a file, even with a colon in it.
pub(super) fn split(subject: &Path) -> (&Path, Option<&str>) {
    let parts = subject.to_str().and_then(|text| text.rsplit_once(':'));
    match parts.filter(|(_, name)| !name.contains(['/', '\\']) && !subject.exists()) {
        Some(("", name)) => (Path::new("-"), Some(name)),
        Some((file, name)) => (Path::new(file), Some(name)),
        None => (subject, None),
    }
}

/// A Greek `ε` in its own code page is `å` in Windows-1252, and nothing in the bytes tells the two apart.
pub(super) fn code_page_doubt(text: &str, encoding: Encoding) -> Option<String> {
    if encoding != Encoding::Windows1252 {
        return None;
    }
    let is_comment = |line: &str| ["#", "//", "%"].iter().any(|mark| line.trim_start().starts_with(mark));
    let lines = text.lines().zip(1..).filter(|(line, _)| !is_comment(line));
    let mut chars =
        lines.flat_map(|(line, number)| line.split(" # ").take(1).flat_map(str::chars).zip(std::iter::repeat(number)));
    let (letter, number) = chars.find(|(c, _)| !c.is_ascii() && c.is_alphabetic())?;
    Some(format!(
        "it is read as Windows-1252, which gives `{letter}` on line {number}; if that is wrong, save it as UTF-8"
    ))
}

impl Picked {
    /// A file that `known` has is not read again, so that standard input can give two blocks.
    pub(super) fn load(subject: &Path, known: Option<&'static Source>, options: &Options) -> Result<Self, Failure> {
        Self::load_without_doubts(subject, known, options)
            .inspect(|picked| picked.source.tell_doubts(picked.block, options))
    }

    pub(super) fn load_without_doubts(
        subject: &Path,
        known: Option<&'static Source>,
        options: &Options,
    ) -> Result<Self, Failure> {
        let (path, name) = split(subject);
        let source = match known.filter(|source| source.path == path) {
            Some(source) => source,
            // Freeing a huge file would only delay the exit.
            None => Box::leak(Box::new(Source::load_aloud(path, options)?)),
        };
        let block = source.analysis.select(name).map_err(|refusal| source.refusal(refusal))?;
        Ok(Self { source, block })
    }

    /// Puts a question about the block to the analysis.
    pub(super) fn ask<T>(&self, question: impl FnOnce(&Analysis, BlockId) -> Result<T, Refusal>) -> Result<T, Failure> {
        question(&self.source.analysis, self.block).map_err(|refusal| self.source.refusal(refusal))
    }
}

impl Source {
    pub(super) fn load(path: &Path, options: &Options) -> Result<Self, Failure> {
        Self::of_text(path, &files::extension(path), files::read(path)?, options)
    }

    /// `path` only names the text.
    pub(super) fn of_text(
        path: &Path,
        extension: &str,
        (text, encoding): (String, Encoding),
        options: &Options,
    ) -> Result<Self, Failure> {
        let (text, markdown) = match Fences::is_extension(extension).then(|| Fences::find(&text)).flatten() {
            Some(fences) => (fences.mask(&text), Some((text, fences))),
            None => (text, None),
        };
        let (name, code_page_doubt) = (shown(path), code_page_doubt(&text, encoding));
        let (tree, original) = match foreign_kind(extension, &text).filter(|_| markdown.is_none()) {
            Some(kind) => {
                let Imported { text: imported, origins, warnings } = import(kind, &name, &text, options)?;
                (Tree::parse(imported, FileKind::Fa), Some(Original { kind, text, origins, warnings }))
            }
            None if extension == "regex" => (Tree::parse(text, FileKind::Regex), None),
            None => (Tree::parse(text, FileKind::Fa), None),
        };
        Ok(Self {
            path: path.to_owned(),
            name,
            encoding,
            code_page_doubt,
            analysis: Analysis::new(tree),
            original,
            markdown,
        })
    }

    /// Also tells the user if the encoding was a guess.
    pub(super) fn load_aloud(path: &Path, options: &Options) -> Result<Self, Failure> {
        let source = Self::load(path, options)?;
        source.code_page_doubt.iter().for_each(|doubt| terminal::warn(&format!("{}: {doubt}", source.name)));
        Ok(source)
    }

    /// The file as the user has it.
    pub(super) fn text(&self) -> Cow<'_, str> {
        let tree = self.analysis.tree();
        let whole =
            self.original.as_ref().map(|original| &original.text).or(self.markdown.as_ref().map(|(text, _)| text));
        whole.map_or_else(|| tree.text(Span::new(0, tree.len())).into(), Cow::from)
    }

    /// Edits of the analysed text as edits of the file.
    pub(super) fn fitted(&self, edits: Vec<Edit>) -> Result<Vec<Edit>, Failure> {
        let Some((_, fences)) = &self.markdown else { return Ok(edits) };
        let fitted: Result<_, _> = edits.into_iter().map(|edit| fences.fit(edit)).collect();
        fitted.map_err(|refusal| Failure::new(format!("{}: {refusal}", self.name)))
    }

    pub(super) fn import_warnings(&self) -> &[Warning] {
        self.original.as_ref().map_or(&[], |original| &original.warnings)
    }

    pub(super) fn finding(&self, diagnostic: Diagnostic) -> Finding {
        let place = |span| self.original.as_ref().map_or(span, |original| original.origins.source_of(span));
        let code = diagnostic.code.as_str();
        let reworded = self.original.as_ref().and_then(|original| imported::reworded(&diagnostic, original.kind));
        let fixes = diagnostic.fixes.into_iter().filter(|_| self.original.is_none());
        Finding {
            severity: if diagnostic.code == Code::Limit { Severity::Error } else { diagnostic.severity },
            code,
            span: place(diagnostic.span),
            message: reworded.unwrap_or(diagnostic.message),
            related: diagnostic.related.into_iter().map(|related| (place(related.span), related.message)).collect(),
            fixes: fixes.map(|fix| fix.title).collect(),
            witness: diagnostic.witness,
            checked_up_to: diagnostic.checked_up_to,
        }
    }

    pub(super) fn refusal(&self, refusal: Refusal) -> Failure {
        match refusal {
            Refusal::Broken(diagnostics) if !diagnostics.is_empty() => {
                let error = |diagnostic| Finding { severity: Severity::Error, ..self.finding(diagnostic) };
                let findings: Vec<_> = diagnostics.into_iter().map(error).collect();
                failure_at(&Page::new(&self.name, &self.text()), &findings)
            }
            other => Failure::new(format!("{}: {other}", self.name)),
        }
    }

    /// The warnings that the block's text may not mean what its author thinks.
    pub(super) fn doubts(&self, block: BlockId, options: &Options) -> Vec<Finding> {
        let mut doubts: Vec<_> = self.import_warnings().iter().map(Finding::of_import).collect();
        if self.original.is_none() && self.analysis.tree().len() <= DOUBT_BYTES {
            let diagnostics = self.analysis.diagnostics_so_far(Some(block), &options.budget.at_most(DOUBT_STATES));
            let diagnostics = diagnostics.into_iter().flatten().filter(|found| found.severity == Severity::Warning);
            doubts.extend(diagnostics.filter(|found| DOUBTS.contains(&found.code)).map(|found| self.finding(found)));
        }
        doubts
    }

    /// The first error of a small file that little work finds, with its line.
    pub(super) fn quick_error(&self, options: &Options) -> Option<String> {
        if self.analysis.tree().len() > DOUBT_BYTES {
            return None;
        }
        let diagnostics = self.analysis.diagnostics(&options.budget.at_most(DOUBT_STATES)).ok()?;
        let error = self.finding(diagnostics.into_iter().find(|found| found.severity == Severity::Error)?);
        Some(failure_at(&Page::new(&self.name, &self.text()), &[error]).message)
    }

    pub(super) fn tell_doubts(&self, block: BlockId, options: &Options) {
        self.tell(&self.doubts(block, options));
    }

    pub(super) fn tell(&self, doubts: &[Finding]) {
        if !doubts.is_empty() {
            terminal::tell(&excerpts(&Page::new(&self.name, &self.text()), doubts));
        }
    }

    /// Fails for a file that `--write` and `fmt` must leave alone.
    pub(super) fn require_own_text(&self) -> Result<(), Failure> {
        let advice = "is not .fa text, so it is not rewritten; `kleene import` prints it as such";
        if self.original.is_some() { Err(Failure::new(format!("{} {advice}", self.name))) } else { Ok(()) }
    }
}
