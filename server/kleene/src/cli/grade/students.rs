//! Gathers the files and folders of a class by student.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::entry::Entry;
use super::extension::Content;
use super::key::Key;
use super::naming::Subject;
use super::websites::Download;
use super::work::Work;
use crate::cli::Options;

/// All that one student handed in.
pub(super) struct Submission {
    /// The file, folder or zip. For several of them, their folder and the part of their names that is the student's.
    pub path: PathBuf,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub(super) struct Part {
    pub entry: Entry,
    pub subject: Subject,
}

impl Part {
    pub(super) fn new(entry: Entry) -> Self {
        Self { entry, subject: Subject::Unstated }
    }

    /// Whether it is a whole homework by its name.
    fn is_whole(&self) -> bool {
        self.subject == Subject::Unstated && self.entry.content() != Content::Attachment
    }

    /// Whether it answers another question than it seems to be named after, as a student called `q1` would.
    pub(super) fn belies_its_name(&self, key: &Key, options: &Options) -> bool {
        let Some(question) = self.subject.question() else { return false };
        Work::load(std::slice::from_ref(self), key, options).questions().any(|answered| answered != question)
    }
}

impl Submission {
    pub(super) fn of(part: Part) -> Self {
        Self { path: part.entry.path.clone(), parts: vec![part] }
    }
}

/// Whose a part is.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Student {
    OnWebsite(String),
    /// In small letters.
    ByName(String),
    Unknown(usize),
}

/// `class` is their common folder, if the parts come from a folder for each question.
pub(super) fn gather(parts: Vec<Part>, class: Option<&Path>, key: &Key, options: &Options) -> Vec<Submission> {
    let stems: Vec<String> = parts.iter().map(|part| part.entry.stem()).collect();
    let mut downloads = downloads(&parts, &stems, key);
    if class.is_some() {
        join_assignments(&parts, &mut downloads);
    }
    let mut places = HashMap::new();
    let mut groups: Vec<(Student, Submission)> = Vec::new();
    for (index, (mut part, download)) in parts.into_iter().zip(downloads).enumerate() {
        let (student, label, subject) = match download {
            Some(Download { student, title, .. }) => {
                (Student::OnWebsite(student.clone()), student, key.naming.of_title(title))
            }
            None => by_name(&part.entry, &stems[index], index, key),
        };
        part.subject = if class.is_some() { part.subject } else { subject };
        let folder = class.or(part.entry.path.parent()).unwrap_or(Path::new("")).to_owned();
        let place = *places.entry((folder.clone(), student.clone())).or_insert(groups.len());
        match groups.get_mut(place) {
            Some((_, submission)) => submission.parts.push(part),
            None => groups.push((student, Submission { path: folder.join(label), parts: vec![part] })),
        }
    }
    let settle = |(student, mut submission): (Student, Submission)| {
        let is_guess = matches!(student, Student::ByName(_));
        if submission.parts.len() == 1 || (is_guess && are_several_students(&submission.parts, key, options)) {
            return submission.parts.into_iter().map(Submission::of).collect();
        }
        if let Some(whole) = submission.parts.iter().find(|part| is_guess && part.is_whole()) {
            submission.path = whole.entry.path.clone();
        }
        vec![submission]
    };
    groups.into_iter().flat_map(settle).collect()
}

/// The student, how to call them, and the subject.
fn by_name(entry: &Entry, stem: &str, index: usize, key: &Key) -> (Student, String, Subject) {
    let name = key.naming.read(stem);
    let label = if name.owner.is_empty() { name.rest } else { name.owner };
    let subject = match name.subject {
        Subject::Question(_) if !label.is_empty() || !entry.holds_files() => name.subject,
        Subject::Other if !label.is_empty() => name.subject,
        _ => Subject::Unstated,
    };
    let student = if label.is_empty() { Student::Unknown(index) } else { Student::ByName(label.to_lowercase()) };
    (student, label, subject)
}

/// `s1.fa` and `s1 (1).fa` may be two students' downloads, but a zip and the folder that it was unpacked to are one.
fn are_several_students(parts: &[Part], key: &Key, options: &Options) -> bool {
    let wholes: Vec<&Entry> = parts.iter().filter(|part| part.is_whole()).map(|part| &part.entry).collect();
    match wholes[..] {
        [] => parts.iter().all(|part| part.subject == Subject::Unstated || part.belies_its_name(key, options)),
        [_] => false,
        [a, b] => !(a.holds_files() && b.holds_files() && a.stem() == b.stem()),
        _ => true,
    }
}

/// Each name as a website's, unless it only looks like Canvas's, as `course_301_1001_Q1` does.
fn downloads<'a>(parts: &[Part], stems: &'a [String], key: &Key) -> Vec<Option<Download<'a>>> {
    let mut downloads: Vec<_> = stems.iter().map(|stem| Download::of(stem)).collect();
    let mut on_canvas: HashMap<String, Vec<(&Entry, &Download)>> = HashMap::new();
    for (part, download) in parts.iter().zip(&downloads) {
        if let Some(download) = download.as_ref().filter(|download| download.file_number.is_some()) {
            on_canvas.entry(download.student.clone()).or_default().push((&part.entry, download));
        }
    }
    let is_only_student = on_canvas.len() == 1;
    on_canvas.retain(|_, files| files.len() > 1 && are_unlike_canvas(files, is_only_student, key));
    let lookalikes: HashSet<String> = on_canvas.into_keys().collect();
    downloads.iter_mut().for_each(|download| _ = download.take_if(|download| lookalikes.contains(&download.student)));
    downloads
}

/// Canvas gives no two files of a student one title or one number, and a class has more than one student.
fn are_unlike_canvas(files: &[(&Entry, &Download)], is_only_student: bool, key: &Key) -> bool {
    let (mut titles, mut owners) = (HashMap::new(), HashMap::new());
    let mut answers = files.iter().filter(|(entry, _)| entry.content() != Content::Attachment);
    answers.any(|(entry, Download { title, file_number, .. })| {
        let title_here = (entry.path.parent(), *title, entry.path.extension());
        if titles.insert(title_here, file_number).is_some_and(|earlier| earlier != file_number) {
            return true;
        }
        let name = key.naming.read(title);
        let is_doubtful = is_only_student && name.subject == Subject::Unstated && entry.content() != Content::Text;
        name.owner.contains(char::is_alphabetic)
            && owners
                .insert(file_number.filter(|_| !is_doubtful), name.owner.clone())
                .is_some_and(|other| other != name.owner)
    })
}

/// Moodle numbers a student anew in each assignment, so only the name joins them, where no one else has it.
fn join_assignments(parts: &[Part], downloads: &mut [Option<Download>]) {
    let (mut students, mut shared) = (HashMap::new(), HashSet::new());
    for (part, download) in parts.iter().zip(downloads.iter()) {
        if let Some(Download { student, person: Some(person), .. }) = download
            && students.insert((part.entry.path.parent(), *person), student).is_some_and(|other| other != student)
        {
            shared.insert(*person);
        }
    }
    for download in downloads.iter_mut().flatten() {
        if let Some(person) = download.person.filter(|person| !shared.contains(person)) {
            download.student = person.to_owned();
        }
    }
}
