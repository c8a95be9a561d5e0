//! One student's marks as Gradescope's `results.json`.

use serde::Serialize;

use super::key::Key;
use super::score::Points;
use super::verdict::Mark;

#[derive(Serialize)]
struct Results<'a> {
    score: Points,
    /// Names and messages quote what the student typed, which must not be shown as markup.
    test_name_format: &'static str,
    test_output_format: &'static str,
    tests: Vec<Test<'a>>,
}

#[derive(Serialize)]
struct Test<'a> {
    name: &'a str,
    score: Points,
    max_score: Points,
    status: &'static str,
    output: String,
}

pub(super) fn results(key: &Key, marks: &[Mark]) -> Result<String, serde_json::Error> {
    let tests = key.questions.iter().zip(marks).map(|(question, mark)| Test {
        name: &question.name,
        score: mark.score(question),
        max_score: question.points,
        status: if mark.verdict.is_right() { "passed" } else { "failed" },
        output: mark.in_words(),
    });
    let results = Results {
        score: key.total(marks),
        test_name_format: "text",
        test_output_format: "text",
        tests: tests.collect(),
    };
    Ok(serde_json::to_string_pretty(&results)? + "\n")
}
