//! The names that course websites give to what they hand to a teacher.

use super::words::words;

/// The files that a website adds to the download of a class.
pub(super) const LISTINGS: [&str; 2] = ["submission_metadata.yml", "index.html"];

/// A name without its extension, taken apart.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Download<'a> {
    /// The same for all the files of one student in one assignment.
    pub student: String,
    /// `student` without a number that another assignment would change.
    pub person: Option<&'a str>,
    /// What the student called the file.
    pub title: &'a str,
    /// Only Canvas numbers each file. Its names have no fixed word, so others may look like them.
    pub file_number: Option<&'a str>,
}

impl<'a> Download<'a> {
    pub(super) fn of(stem: &'a str) -> Option<Self> {
        moodle(stem).or_else(|| blackboard(stem)).or_else(|| brightspace(stem)).or_else(|| canvas(stem))
    }

    fn new(student: &str, title: &'a str) -> Self {
        Self { student: student.to_owned(), person: None, title, file_number: None }
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `NAME_123_assignsubmission_file_TITLE`, where a folder has no title.
fn moodle(stem: &str) -> Option<Download<'_>> {
    let (student, rest) = stem.split_once("_assignsubmission_")?;
    let person = student.rsplit_once('_').filter(|(_, number)| is_number(number)).map(|(person, _)| person);
    Some(Download { person, ..Download::new(student, rest.split_once('_').map_or("", |(_, title)| title)) })
}

/// `ASSIGNMENT_USER_attempt_2024-01-31-23-59-59_TITLE`, where the receipt has no title.
fn blackboard(stem: &str) -> Option<Download<'_>> {
    let (student, rest) = stem.split_once("_attempt_")?;
    let (time, title) = rest.split_once('_').unwrap_or((rest, ""));
    (time.split('-').count() == 6 && time.split('-').all(is_number)).then(|| Download::new(student, title))
}

/// `123-456 - NAME - DATE - TITLE`, where a folder has no title.
fn brightspace(stem: &str) -> Option<Download<'_>> {
    let mut fields = stem.splitn(4, " - ");
    let (numbers, name, _date) = (fields.next()?, fields.next()?, fields.next()?);
    let is_id = |text: &str| is_number(text) && text.len() > 2;
    numbers.split_once('-').filter(|&(user, assignment)| is_id(user) && is_id(assignment))?;
    Some(Download::new(&format!("{numbers} - {name}"), fields.next().unwrap_or("")))
}

/// `NAME_123_456_TITLE`, with `LATE` after the name of a late student. A quiz has `NAME123_question_45_678_TITLE`.
fn canvas(stem: &str) -> Option<Download<'_>> {
    let fields: Vec<&str> = stem.split('_').collect();
    let numbers_at = |digits: usize| {
        let is_id = |text: &str| is_number(text) && text.len() >= digits && !text.starts_with('0');
        (1..fields.len().saturating_sub(2)).find(|&at| is_id(fields[at]) && is_id(fields[at + 1]))
    };
    // A name may end in a short number of its own.
    let at = numbers_at(3).or_else(|| numbers_at(2))?;
    let title = stem.splitn(at + 3, '_').last()?;
    let student = match &fields[..at] {
        [name @ .., "question"] if name.last()?.ends_with(|c: char| c.is_ascii_digit()) => name.join("_"),
        [name @ .., "LATE" | "late"] | name => {
            let name = name.join("_");
            let is_date = fields[at].len() == 4 && fields[at].starts_with("20") && fields[at + 1].len() == 2;
            if is_date || words(&name).iter().all(|word| word.is_filler) {
                return None;
            }
            format!("{name}_{}", fields[at])
        }
    };
    Some(Download { student, person: None, title, file_number: Some(fields[at + 1]) })
}

#[cfg(test)]
mod tests {
    use super::Download;

    #[test]
    fn each_website_has_its_student_and_title() {
        let cases = [
            ("student_a_LATE_1001_5001_hw_1_Q2-1", "student_a_1001", "hw_1_Q2-1"),
            ("student_12_1001_5001_100_200_Q1", "student_12_1001", "100_200_Q1"),
            ("student1001_question_77_5001_Q1", "student1001", "Q1"),
            ("Student A_10_assignsubmission_file_", "Student A_10", ""),
            ("Student A_10_assignsubmission_file_my_Q1", "Student A_10", "my_Q1"),
            ("HW 1_s_a_attempt_2024-01-31-23-59-59_Q1", "HW 1_s_a", "Q1"),
            ("1001-500 - Student A - Jan 31, 2024 1159 PM - Q1 - Copy", "1001-500 - Student A", "Q1 - Copy"),
        ];
        for (stem, student, title) in cases {
            let download = Download::of(stem).unwrap();
            assert_eq!((&*download.student, download.title), (student, title));
        }
        for stem in ["s1", "s_1001_Q1", "hw_301_1001_Q1", "cs_2024_11_s1", "s1_attempt_2", "1-2 - a - b"] {
            assert_eq!(Download::of(stem), None, "{stem}");
        }
    }
}
