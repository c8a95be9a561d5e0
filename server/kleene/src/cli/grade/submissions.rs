//! Tells a student's folder or zip from a class's, and lists the submissions.

use std::collections::HashSet;
use std::path::PathBuf;

use super::archive::Allowance;
use super::entry::{Entry, failure};
use super::extension::Content;
use super::key::Key;
use super::naming::{Name, Subject};
use super::students::{self, Part, Submission};
use super::websites::{Download, LISTINGS};
use super::work::Work;
use crate::cli::Options;
use crate::cli::terminal::{self, Failure, shown};

/// How many folders and zips may be wrapped around a class.
const MOST_WRAPPERS: usize = 4;

struct Finder<'a> {
    key: &'a Key,
    options: &'a Options,
}

pub(super) fn find(paths: &[PathBuf], key: &Key, options: &Options) -> Result<Vec<Submission>, Failure> {
    let finder = Finder { key, options };
    let (mut submissions, mut loose) = (Vec::new(), Vec::new());
    let is_among_others = paths.len() > 1;
    for path in paths {
        let entry = if path.is_symlink() && key.is_at(path) { Entry::never_read(path) } else { Entry::given(path)? };
        let is_students = Download::of(&entry.stem())
            .is_some_and(|download| download.file_number.is_none() || (is_among_others && !entry.is_folder()));
        match if entry.holds_files() && !is_students { finder.class_in(&entry, 0) } else { Ok(None) } {
            Ok(Some(class)) if !class.is_empty() => {
                submissions.extend(finder.gather(std::mem::take(&mut loose)));
                submissions.extend(class);
            }
            Ok(Some(_)) if !is_among_others => return Err(failure(path, "has no submissions")),
            Err(failure) if !is_among_others || entry.is_folder() => return Err(failure),
            // Among others, an empty folder or a damaged zip is one student's fault.
            _ => loose.push(entry),
        }
    }
    submissions.extend(finder.gather(loose));
    Ok(submissions)
}

/// All that is at one path as one student's, whatever the names of its files.
pub(super) fn only_one(paths: &[PathBuf], key: &Key, options: &Options) -> Result<Submission, Failure> {
    match (paths, find(paths, key, options)) {
        (_, Ok(mut found)) if found.len() == 1 => Ok(found.remove(0)),
        ([path], found) => {
            if let Ok(found) = found {
                let (path, count) = (shown(path), found.len());
                terminal::warn(&format!("{path} is graded as one student's, although it may be a class of {count}"));
            }
            Ok(Submission::of(Part::new(Entry::given(path)?)))
        }
        (_, found) => Err(Failure::new(format!(
            "--format gradescope is for one student, and these are {} submissions; give the folder of one student",
            found?.len()
        ))),
    }
}

fn may_be_work(entry: &Entry) -> bool {
    matches!(entry.content(), Content::Answer | Content::Files)
}

/// How many students a website's names tell apart, if they are the names of most entries.
fn students_on_website(entries: &[Entry]) -> usize {
    let works = entries.iter().filter(|entry| entry.content() != Content::Attachment);
    let students: Vec<_> = works.clone().filter_map(|entry| Some(Download::of(&entry.stem())?.student)).collect();
    if 2 * students.len() > works.count() { HashSet::<_>::from_iter(students).len() } else { 0 }
}

impl Finder<'_> {
    fn gather(&self, entries: Vec<Entry>) -> Vec<Submission> {
        students::gather(entries.into_iter().map(Part::new).collect(), None, self.key, self.options)
    }

    fn listing(&self, folder: &Entry) -> Result<Vec<Entry>, Failure> {
        let mut entries = folder.children(&folder.path, &mut Allowance::new())?;
        entries.retain(|entry| !self.key.is(entry) && !LISTINGS.contains(&&*entry.name()));
        Ok(entries)
    }

    fn name(&self, entry: &Entry) -> Name {
        self.key.naming.read(&entry.stem())
    }

    /// `None` if the folder or zip is one student's.
    fn class_in(&self, folder: &Entry, wrappers: usize) -> Result<Option<Vec<Submission>>, Failure> {
        let entries = self.listing(folder)?;
        if students_on_website(&entries) > 0 {
            return Ok(Some(self.gather(entries)));
        }
        if let Some(parts) = self.by_question(&entries) {
            return Ok(Some(students::gather(parts, Some(&folder.path), self.key, self.options)));
        }
        if self.is_student(&entries) || self.is_one_zipped_homework(&entries) {
            return Ok(None);
        }
        // Zipping a folder wraps it in one more.
        if let [only] = &entries[..]
            && only.holds_files()
            && (only.is_in_zip() || !only.is_folder())
            && wrappers < MOST_WRAPPERS
        {
            match self.class_in(only, wrappers + 1) {
                Ok(Some(class)) if class.len() > 1 => return Ok(Some(class)),
                _ if only.is_in_zip() => return Ok(None),
                _ => {}
            }
        }
        Ok(Some(self.gather(entries.into_iter().flat_map(|entry| self.section_or_itself(entry)).collect())))
    }

    /// A folder with a website's download in it is a part of the class, and no student.
    fn section_or_itself(&self, entry: Entry) -> Vec<Entry> {
        let may_be_section = entry.is_folder() || (entry.holds_files() && !entry.is_in_zip());
        let inside = may_be_section.then(|| self.listing(&entry).ok()).flatten();
        inside.filter(|inside| students_on_website(inside) > 1).unwrap_or_else(|| vec![entry])
    }

    /// What the folders hold, if there is one for each question with the students in it.
    fn by_question(&self, entries: &[Entry]) -> Option<Vec<Part>> {
        let (mut parts, mut has_students) = (Vec::new(), false);
        for folder in entries.iter().filter(|entry| may_be_work(entry)) {
            let subject = self.name(folder).subject;
            if !folder.holds_files() || !matches!(subject, Subject::Question(_) | Subject::Other) {
                return None;
            }
            let inside = self.listing(folder).ok()?;
            let names: Vec<Name> =
                inside.iter().filter(|entry| may_be_work(entry)).map(|entry| self.name(entry)).collect();
            if names.iter().any(|name| name.owner.is_empty()) {
                return None;
            }
            has_students |= names.iter().any(|name| name.owner != names[0].owner);
            parts.extend(inside.into_iter().map(|entry| Part { entry, subject }));
        }
        has_students.then_some(parts)
    }

    /// Students answer the same questions, so files that each answer others are one student's, whatever their names.
    fn is_one_zipped_homework(&self, entries: &[Entry]) -> bool {
        let is_plain_file =
            |entry: &Entry| entry.is_in_zip() && !entry.holds_files() && self.name(entry).subject == Subject::Unstated;
        if !entries.iter().all(is_plain_file) {
            return false;
        }
        let mut answered = HashSet::new();
        for entry in entries.iter().filter(|entry| matches!(entry.content(), Content::Answer | Content::Text)) {
            let work = Work::load(&[Part::new(entry.clone())], self.key, self.options);
            let questions: HashSet<usize> = work.questions().collect();
            let is_note = entry.content() == Content::Text && !work.has_answer();
            if !questions.is_disjoint(&answered) || (questions.is_empty() && !is_note) {
                return false;
            }
            answered.extend(questions);
        }
        !answered.is_empty()
    }

    /// One stray `Q1.fa` does not make a class a student, and one `notes.pdf` does not make a student a class.
    fn is_student(&self, entries: &[Entry]) -> bool {
        let names: Vec<(&Entry, Name)> = entries.iter().map(|entry| (entry, self.name(entry))).collect();
        let works = || names.iter().filter(|(entry, _)| may_be_work(entry));
        let is_question = |name: &Name| matches!(name.subject, Subject::Question(_));
        let is_bare_file = |(entry, name): &&(&Entry, Name)| {
            !entry.is_folder() && is_question(name) && name.rest.is_empty() && !entry.name().contains('(')
        };
        if names.iter().filter(is_bare_file).count() >= works().filter(|named| !is_bare_file(named)).count().max(1) {
            return true;
        }
        // `Q1_even.jff` is a student's own name for a file only if no other is for `Q1`.
        let questions: HashSet<_> = works().filter_map(|(_, name)| name.subject.question()).collect();
        let is_one_each = questions.len() == works().count() && works().all(|(_, name)| name.starts_with_question);
        let unowned = || works().filter(|(_, name)| is_question(name) && (is_one_each || name.owner.is_empty()));
        let questions: HashSet<_> = unowned().filter_map(|(_, name)| name.subject.question()).collect();
        if !questions.is_empty() && 2 * questions.len() >= works().count() {
            let mut parts = unowned().map(|&(entry, Name { subject, .. })| Part { entry: entry.clone(), subject });
            return !parts.all(|part| part.belies_its_name(self.key, self.options));
        }
        let is_nameless_file =
            |(entry, name): &(&Entry, Name)| entry.is_in_zip() && !entry.holds_files() && name.owner.is_empty();
        works().next().is_some() && works().all(is_nameless_file)
    }
}
