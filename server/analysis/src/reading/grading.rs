//! The keys `points` and `answer`, which only `grade` acts on.

use kleene_syntax::{ANSWER_KINDS, GradingLine, Problem, cite};

use crate::reading::lines::Parts;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::wording::phrase;

const MOST_POINTS: f64 = 1_000_000.0;
const KINDS_WITH_OUTPUTS: [&str; 2] = ["mealy", "moore"];

/// What a block of a teacher's key says about its question.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Grading {
    /// What a right answer earns.
    pub points: Option<f64>,
    /// The keyword of the kind that must be handed in, or `any`.
    pub answer: Option<&'static str>,
}

impl Grading {
    /// The keys as Kleene writes them.
    pub(crate) fn lines(self) -> impl Iterator<Item = String> {
        let points = self.points.map(|points| format!("points: {points}"));
        points.into_iter().chain(self.answer.map(|kind| format!("answer: {kind}")))
    }
}

/// `keyword` is `None` outside blocks.
pub(crate) fn read_grading(reader: &mut Reader, lines: &[GradingLine], keyword: Option<&str>) -> Grading {
    let (text, mut grading) = (reader.text, Grading::default());
    for line in lines {
        reader.mentions.add(line.name, Role::OwnKey);
        reader.mentions.add(line.value, Role::Constant);
        reader.lines.add(line.name.to(line.value), || Parts::Grading(*line));
        let is_repeated = if line.key == "points" { grading.points.is_some() } else { grading.answer.is_some() };
        let fault = |message: &str| Problem::syntax(line.name, format!("the key `{}` {message}", line.key));
        let outcome = match keyword {
            None => Err(fault("has no meaning outside a block: put it under the header of its question")),
            Some(_) if is_repeated => Err(fault("is given twice in this block")),
            Some(_) if line.key == "points" => points(text, line).map(|points| grading.points = Some(points)),
            Some(keyword) => answer(text, line, keyword).map(|kind| grading.answer = Some(kind)),
        };
        reader.findings.unless_problem(outcome);
    }
    grading
}

fn expected(text: &str, line: &GradingLine, what: &str) -> Problem {
    match line.value.of(text) {
        "" => Problem::syntax(line.name, format!("expected {what}")),
        typed => Problem::syntax(line.value, format!("expected {what}, found {}", cite(typed))),
    }
}

fn points(text: &str, line: &GradingLine) -> Result<f64, Problem> {
    match line.points(text) {
        Some(points) if points <= MOST_POINTS => Ok(points),
        Some(_) => Err(Problem::syntax(line.value, "a question may have 1,000,000 points, which is the limit")),
        None => Err(expected(text, line, "a number of points such as `5` or `2.5`")),
    }
}

fn answer(text: &str, line: &GradingLine, keyword: &str) -> Result<&'static str, Problem> {
    let Some(kind) = line.answer(text) else {
        let problem = expected(text, line, &format!("one kind of answer ({})", ANSWER_KINDS.join(", ")));
        return Err(match phrase::nearest(line.value.of(text), ANSWER_KINDS.iter().copied()) {
            Some(kind) if !line.value.is_empty() => problem.with_fix(format!("Change to {kind}"), line.value, kind),
            _ => problem,
        });
    };
    let clash = match [kind, keyword].map(|kind| KINDS_WITH_OUTPUTS.contains(&kind)) {
        [true, false] => "has outputs, and this block has a language",
        [false, true] if kind != "any" => "has a language, and this block has outputs",
        _ => return Ok(kind),
    };
    Err(Problem::syntax(line.value, format!("no answer could be right: a {} block {clash}", cite(kind))))
}
