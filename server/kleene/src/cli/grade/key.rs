//! The teacher's key.

use std::path::{Path, PathBuf};

use kleene_analysis::{BlockKind, Language};

use crate::cli::Options;
use crate::cli::source::Source;
use crate::cli::terminal::Failure;

pub(super) struct Key {
    /// With all links followed.
    pub real_path: Option<PathBuf>,
    pub questions: Vec<Question>,
}

pub(super) struct Question {
    pub name: String,
    /// The header that says which forms an answer may have. A JFLAP or JSON key has none.
    pub header: Option<BlockKind>,
    pub language: Language,
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

impl Key {
    pub(super) fn load(path: &Path, options: &Options) -> Result<Self, Failure> {
        let source = Source::load_aloud(path, options)?;
        let mut questions: Vec<Question> = Vec::new();
        for block in
            source.analysis.blocks().filter(|block| !block.name.as_ref().is_some_and(|name| name.starts_with('_')))
        {
            let language =
                source.analysis.language(block.id, &options.budget).map_err(|refusal| source.refusal(refusal))?;
            source.tell_doubts(block.id, options);
            let name = block.name.unwrap_or_else(|| stem(path));
            if questions.iter().any(|question| question.name == name) {
                return Err(Failure::new(format!(
                    "{} has several blocks, so each needs a name of its own",
                    source.name
                )));
            }
            let tree = source.analysis.tree();
            let has_header =
                block.kind == BlockKind::Regex || tree.blocks()[tree.block_at(block.header.start)].header().is_some();
            questions.push(Question {
                name,
                header: (has_header && source.original.is_none()).then_some(block.kind),
                language,
            });
        }
        if questions.is_empty() {
            return Err(Failure::new(format!(
                "{} has no questions: no block whose name does not start with `_`",
                source.name
            )));
        }
        Ok(Self { real_path: path.canonicalize().ok(), questions })
    }

    pub(super) fn is_at(&self, path: &Path) -> bool {
        self.real_path.is_some() && path.canonicalize().ok() == self.real_path
    }

    pub(super) fn question(&self, name: &str) -> Option<&Question> {
        self.questions.iter().find(|question| question.name == name)
    }

    /// The question that a file is named after. Letter case counts only where two questions differ by it.
    pub(super) fn question_of(&self, file: &Path) -> Option<&Question> {
        let stem = stem(file);
        self.question(&stem).or_else(|| {
            let stem = stem.to_lowercase();
            self.questions.iter().find(|question| question.name.to_lowercase() == stem)
        })
    }
}
