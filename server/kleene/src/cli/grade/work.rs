//! Reads the files of one submission.

use std::path::Path;

use kleene_analysis::BlockInfo;
use kleene_formats::markdown::Fences;

use super::archive::Allowance;
use super::bare_regex;
use super::entry::{Entry, failure};
use super::extension::{self, Content};
use super::key::Key;
use super::naming::Subject;
use super::students::Part;
use super::websites::Download;
use crate::cli::source::Source;
use crate::cli::terminal::{Failure, shown};
use crate::cli::{Options, files};

/// Folders and zips count alike.
const DEEPEST_FOLDER: usize = 8;

pub(super) struct Work {
    pub files: Vec<File>,
    /// The names of the files that cannot be answers.
    pub passed_over: Vec<String>,
    /// Whether the submission is a single file, which a mark then need not name.
    pub is_one_file: bool,
}

pub(super) struct File {
    /// Its path within the submission.
    pub name: String,
    pub subject: Subject,
    /// Whether it was surely handed in to be read, and is no note or picture.
    pub is_answer: bool,
    pub text: Result<Text, String>,
}

pub(super) struct Text {
    pub source: Source,
    /// Each with the question that it is named after.
    pub blocks: Vec<(BlockInfo, Option<usize>)>,
}

struct Reader<'a> {
    key: &'a Key,
    options: &'a Options,
    allowance: Allowance,
    work: Work,
}

impl Work {
    pub(super) fn load(parts: &[Part], key: &Key, options: &Options) -> Self {
        let is_one_file = matches!(parts, [only] if !only.entry.holds_files());
        let work = Self { files: Vec::new(), passed_over: Vec::new(), is_one_file };
        let mut reader = Reader { key, options, allowance: Allowance::new(), work };
        for Part { entry, subject } in parts {
            let name = if parts.len() == 1 && entry.is_folder() { "".into() } else { entry.name() };
            reader.visit(entry, Path::new(&*name), *subject, 0);
        }
        reader.work
    }

    /// Whether any of its blocks can be read.
    pub(super) fn has_answer(&self) -> bool {
        let mut texts = self.files.iter().flat_map(|file| &file.text);
        texts.any(|text| text.blocks.iter().any(|(block, _)| !bare_regex::is_broken(&text.source.analysis, block.id)))
    }

    /// The questions that its files and blocks are named after.
    pub(super) fn questions(&self) -> impl Iterator<Item = usize> {
        self.files.iter().flat_map(|file| {
            let blocks = file.text.iter().flat_map(|text| &text.blocks);
            blocks.filter_map(|&(_, question)| question).chain(file.subject.question())
        })
    }
}

impl Reader<'_> {
    fn visit(&mut self, entry: &Entry, name: &Path, subject: Subject, depth: usize) {
        let content = entry.content();
        let is_answer = self.work.is_one_file || matches!(content, Content::Answer | Content::Files);
        let text = if content == Content::Files {
            match self.children(entry, if name == Path::new("") { &entry.path } else { name }, depth) {
                Ok(children) => {
                    for child in children {
                        let subject = self.subject_within(&child.stem(), &entry.stem(), subject);
                        self.visit(&child, &name.join(&*child.name()), subject, depth + 1);
                    }
                    return;
                }
                Err(failure) => Err(failure),
            }
        } else if is_answer || subject.question().is_some() || (content == Content::Text && !entry.is_special()) {
            self.read(entry, name)
        } else if let Some(text) = self.read_if_fenced(entry, name) {
            Ok(text)
        } else {
            return self.work.passed_over.push(shown(name));
        };
        let name = shown(name);
        let text = text.map_err(|failure| failure.in_file(&name));
        self.work.files.push(File { name, subject, is_answer, text });
    }

    /// `Q1/a.fa` answers `Q1a` if the key has that, and `Q1/2.fa` is a second try at `Q1`, and no answer to `Q2`.
    fn subject_within(&self, stem: &str, folder: &str, of_folder: Subject) -> Subject {
        match (self.subject_of(stem), of_folder) {
            (own @ (Subject::Question(_) | Subject::Other), _) | (own, Subject::Unstated) => own,
            (own, _) => match self.key.naming.of_block(&format!("{folder}_{stem}")) {
                Some(question) => Subject::Question(question),
                None if matches!(of_folder, Subject::Question(_)) => of_folder,
                None => own.or(of_folder),
            },
        }
    }

    fn subject_of(&self, stem: &str) -> Subject {
        let naming = &self.key.naming;
        match Download::of(stem) {
            Some(Download { title, file_number: None, .. }) => naming.of_title(title),
            Some(Download { title, .. }) => naming.of_title(title).or(naming.of_title(stem)),
            None => naming.of_title(stem),
        }
    }

    fn children(&mut self, folder: &Entry, name: &Path, depth: usize) -> Result<Vec<Entry>, Failure> {
        if depth > DEEPEST_FOLDER {
            return Err(failure(name, &format!("lies deeper than the limit of {DEEPEST_FOLDER} folders and zips")));
        }
        let children = folder.children(name, &mut self.allowance)?;
        let zipped = children.iter().filter(|child| child.is_in_zip()).count();
        self.allowance.spend_members(zipped).map_err(|cause| failure(name, &cause))?;
        Ok(children)
    }

    /// Markdown without a `fa` fence is a note.
    fn read_if_fenced(&mut self, entry: &Entry, name: &Path) -> Option<Text> {
        let is_markdown = Fences::is_extension(&extension::split(&entry.name()).1) && !entry.is_special();
        is_markdown.then(|| self.read(entry, name).ok())?.filter(|text| text.source.markdown.is_some())
    }

    fn read(&mut self, entry: &Entry, name: &Path) -> Result<Text, Failure> {
        let text = files::decode(name, entry.bytes(name, &mut self.allowance)?)?;
        let source = Source::of_text(name, &extension::split(&entry.name()).1, text, self.options)?;
        let source = bare_regex::reread(source, self.key, self.options);
        let with_question = |block: BlockInfo| {
            let question = block.name.as_ref().and_then(|name| self.key.naming.of_block(name));
            (block, question)
        };
        let blocks = source.analysis.blocks().map(with_question).collect();
        Ok(Text { source, blocks })
    }
}
