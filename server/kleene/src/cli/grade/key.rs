//! The teacher's key.

use std::path::{Path, PathBuf};

use kleene_analysis::{Analysis, Behaviour, BlockId, BlockInfo, Names, Refusal};
use kleene_syntax::cite;

use super::archive::Allowance;
use super::entry::Entry;
use super::naming::Naming;
use super::reach::Reach;
use super::score::Points;
use super::verdict::Mark;
use crate::cli::args::Marking;
use crate::cli::source::Source;
use crate::cli::terminal::{self, Failure};
use crate::cli::{Options, files};

pub(super) struct Key {
    /// With all links followed.
    real_path: Option<PathBuf>,
    pub questions: Vec<Question>,
    pub naming: Naming,
    pub source: Source,
    pub marking: Marking,
    /// Whether wrong answers are kept to be shown.
    pub wants_exhibits: bool,
}

pub(super) struct Question {
    pub name: String,
    /// The keyword that says which forms an answer may have. A JFLAP or JSON key has one only if it has outputs.
    pub form: Option<&'static str>,
    pub points: Points,
    pub reach: Reach,
    pub block: BlockId,
    pub behaviour: Behaviour,
    /// Empty unless the answer is a language.
    pub alphabet: Names,
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Whether the block has a header other than `language`, which says nothing of the answer's form.
fn names_kind(analysis: &Analysis, block: &BlockInfo) -> bool {
    let typed = &analysis.tree().blocks()[analysis.tree().block_at(block.header.start)];
    typed.header().is_some_and(|header| !header.keyword_span.of(typed.text()).eq_ignore_ascii_case("language"))
}

/// A check that cannot be read would let every answer pass.
fn require_readable_checks(source: &Source, options: &Options) -> Result<(), Failure> {
    let faults = source.analysis.diagnostics_so_far(None, &options.budget.at_most(1000));
    let faults: Vec<_> = faults.into_iter().flatten().filter(|fault| fault.code.is_fatal()).collect();
    if faults.is_empty() { Ok(()) } else { Err(source.refusal(Refusal::Broken(faults))) }
}

impl Key {
    pub(super) fn load(
        path: &Path,
        marking: Marking,
        wants_exhibits: bool,
        options: &Options,
    ) -> Result<Self, Failure> {
        let source = Source::load_aloud(path, options)?;
        let mut questions: Vec<Question> = Vec::new();
        for block in
            source.analysis.blocks().filter(|block| !block.name.as_ref().is_some_and(|name| name.starts_with('_')))
        {
            let (analysis, refused) = (&source.analysis, |refusal| source.refusal(refusal));
            let behaviour = analysis.behaviour(block.id, &options.budget).map_err(refused)?;
            let alphabet = analysis.alphabet(block.id).filter(|_| !behaviour.has_outputs()).unwrap_or_default();
            source.tell_doubts(block.id, options);
            let name = block.name.clone().unwrap_or_else(|| stem(path));
            if questions.iter().any(|question| question.name == name) {
                return Err(Failure::new(format!(
                    "{} has several blocks, so each needs a name of its own",
                    source.name
                )));
            }
            let (keyword, grading) = (analysis.keyword(block.id), analysis.grading(block.id));
            let is_binding = behaviour.has_outputs() || (source.original.is_none() && names_kind(analysis, &block));
            // A set-builder is the question itself, which anyone could copy.
            let implied = is_binding.then_some(keyword).or(analysis.uses_set_builder(block.id).then_some("language"));
            let form = grading.answer.or(implied).filter(|&form| form != "any");
            let points = Points::new(grading.points.unwrap_or(1.0));
            let reach = Reach::of(&behaviour, &options.budget).map_err(|length| {
                let cause = format!("is still running at its limit, or too slow, on the words of length {length}");
                let advice = "so it cannot be a key; mend it, or raise --max-steps or --max-states";
                Failure::new(format!("{}: {} {cause}, {advice}", source.name, cite(&name)))
            })?;
            if keyword == "tm" && !marking.checks && !analysis.output_checks_about(block.id).is_empty() {
                terminal::warn(&format!("what an answer to {} writes is graded only with --checks", cite(&name)));
            }
            if let Some(guess) = behaviour.guessed_symbols(&behaviour) {
                terminal::warn(&format!("{}: {guess}; each answer adds its own symbols", cite(&name)));
            }
            questions.push(Question { name, form, points, reach, block: block.id, behaviour, alphabet });
        }
        if questions.is_empty() {
            return Err(Failure::new(format!(
                "{} has no questions: no block whose name does not start with `_`",
                source.name
            )));
        }
        let naming = Naming::new(questions.iter().map(|question| question.name.as_str()));
        if marking.checks {
            require_readable_checks(&source, options)?;
        }
        if let Some(error) = source.quick_error(options) {
            terminal::warn(&format!("the key has an error, so the marks may be wrong: {}: {error}", source.name));
        }
        Ok(Self { real_path: path.canonicalize().ok(), questions, naming, source, marking, wants_exhibits })
    }

    pub(super) fn most_points(&self) -> Points {
        self.questions.iter().map(|question| question.points).sum()
    }

    /// Of one student.
    pub(super) fn total(&self, marks: &[Mark]) -> Points {
        self.questions.iter().zip(marks).map(|(question, mark)| mark.score(question)).sum()
    }

    pub(super) fn mean(&self, class: &[Vec<Mark>]) -> Points {
        Points::mean(class.iter().map(|marks| self.total(marks)))
    }

    pub(super) fn is_at(&self, path: &Path) -> bool {
        self.real_path.is_some() && path.canonicalize().ok() == self.real_path
    }

    /// Whether a file among the submissions is the key, or its copy in a zip.
    pub(super) fn is(&self, entry: &Entry) -> bool {
        let Some(path) = self.real_path.as_deref().filter(|path| path.file_name() == entry.path.file_name()) else {
            return false;
        };
        if !entry.is_in_zip() {
            return !entry.is_special() && self.is_at(&entry.path);
        }
        let copy = entry.bytes(&entry.path, &mut Allowance::new());
        copy.is_ok_and(|copy| files::read_bytes(path).is_ok_and(|bytes| bytes == copy))
    }
}
