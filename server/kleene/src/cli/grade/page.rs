//! The class as one HTML page, which has no script and loads nothing.

use std::fmt::Write;
use std::path::Path;

use kleene_automata::Budget;
use kleene_formats::escape::xml;
use rayon::prelude::*;

use super::groups::{self, Group};
use super::key::{Key, Question};
use super::score::Points;
use super::students::Submission;
use super::verdict::{Mark, Verdict, difference};
use super::{exhibit, isolated};
use crate::cli::terminal::{counted, shown};

/// So many groups of each question start unfolded.
const OPEN_GROUPS: usize = 3;
const HEAD: &str = concat!(
    "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n",
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<style>\n",
    include_str!("page.css"),
    "</style>\n"
);

struct Page<'a> {
    key: &'a Key,
    /// Of each student, as HTML.
    names: Vec<String>,
    marks: &'a [Vec<Mark>],
    /// Of each question.
    groups: Vec<Vec<Group<'a>>>,
    /// Those that anyone got.
    verdicts: Vec<Verdict>,
    budget: &'a Budget,
}

pub(super) fn html(key: &Key, submissions: &[Submission], marks: &[Vec<Mark>], budget: &Budget) -> String {
    let groups = key
        .questions
        .par_iter()
        .enumerate()
        .map(|(index, question)| groups::of(question, marks.iter().map(|marks| &marks[index]), budget));
    let is_given = |verdict: &Verdict| marks.iter().flatten().any(|mark| mark.verdict == *verdict);
    let verdicts = Verdict::ALL.into_iter().filter(is_given).collect();
    let page = Page { key, names: names(submissions), marks, groups: groups.collect(), verdicts, budget };
    let title = format!("Marks for {}", xml(&key.source.name));
    let mut out = format!("{HEAD}<title>{title}</title>\n</head>\n<body>\n<h1>{title}</h1>\n");
    let (count, mean) = (counted(marks.len(), "submission"), key.mean(marks));
    _ = writeln!(out, "<p>{count}, with a mean of {mean} of {}.</p>", key.most_points().with_unit());
    page.summary(&mut out);
    page.grid(&mut out);
    (0..key.questions.len()).for_each(|index| page.question(index, &mut out));
    out + "</body>\n</html>\n"
}

/// Without the folder that all are in.
fn names(submissions: &[Submission]) -> Vec<String> {
    let has_all = |folder: &&Path| submissions.iter().all(|one| one.path.starts_with(folder) && one.path != *folder);
    let folder = submissions.first().and_then(|first| first.path.ancestors().find(has_all)).unwrap_or(Path::new(""));
    submissions.iter().map(|one| xml(&shown(one.path.strip_prefix(folder).unwrap_or(&one.path)))).collect()
}

/// So that no verdict is told by its colour alone.
fn sign(verdict: Verdict) -> char {
    match verdict {
        Verdict::Correct => '✓',
        Verdict::ProbablyCorrect => '≈',
        Verdict::Wrong => '✗',
        Verdict::WrongKind => '△',
        Verdict::Missing => '–',
        Verdict::Invalid => '!',
    }
}

fn badge(verdict: Verdict) -> String {
    format!("<span class=\"badge {0}\">{1} {0}</span>", verdict.as_str(), sign(verdict))
}

/// A message, with what it has in backticks set as code.
fn sentence(message: &str) -> String {
    if message.matches('`').count() % 2 == 1 {
        return xml(message);
    }
    let piece = |(place, text): (usize, &str)| match place % 2 {
        0 => xml(text),
        _ => format!("<code>{}</code>", xml(text)),
    };
    message.split('`').enumerate().map(piece).collect()
}

fn link(index: usize, question: &Question) -> String {
    format!("<a href=\"#q{index}\">{}</a>", xml(&question.name))
}

impl Page<'_> {
    fn summary(&self, out: &mut String) {
        *out +=
            "<div class=\"frame\"><table id=\"questions\">\n<thead><tr><th>Question</th><th>Points</th><th>Mean</th>";
        self.verdicts.iter().for_each(|&verdict| _ = write!(out, "<th>{}</th>", badge(verdict)));
        *out += "</tr></thead>\n<tbody>\n";
        for (index, question) in self.key.questions.iter().enumerate() {
            let marks = || self.marks.iter().map(|marks| &marks[index]);
            let mean = Points::mean(marks().map(|mark| mark.score(question)));
            _ = write!(out, "<tr><th>{}</th><td>{}</td><td>{mean}</td>", link(index, question), question.points);
            for &verdict in &self.verdicts {
                _ = write!(out, "<td>{}</td>", marks().filter(|mark| mark.verdict == verdict).count());
            }
            *out += "</tr>\n";
        }
        *out += "</tbody>\n</table></div>\n";
        if self.verdicts.contains(&Verdict::ProbablyCorrect) {
            let meaning = "no difference from the key was found up to some length. That is no proof.";
            _ = writeln!(out, "<p>{} means that {meaning}</p>", badge(Verdict::ProbablyCorrect));
        }
    }

    fn grid(&self, out: &mut String) {
        let mut group_of = vec![vec![None; self.groups.len()]; self.marks.len()];
        *out += "<h2>The class</h2>\n<div class=\"frame tall\" tabindex=\"0\"><table id=\"class\">\n";
        *out += "<thead><tr><th>Submission</th><th>Total</th>";
        for (index, question) in self.key.questions.iter().enumerate() {
            _ = write!(out, "<th>{}</th>", link(index, question));
            for (place, group) in self.groups[index].iter().enumerate() {
                group.students.iter().for_each(|&student| group_of[student][index] = Some(place));
            }
        }
        *out += "</tr></thead>\n<tbody>\n";
        for (student, marks) in self.marks.iter().enumerate() {
            _ = write!(out, "<tr id=\"s{student}\"><th>{}</th><td>{}</td>", self.names[student], self.key.total(marks));
            for (index, (question, mark)) in self.key.questions.iter().zip(marks).enumerate() {
                let (verdict, mut cell) = (mark.verdict, format!("{} {}", sign(mark.verdict), mark.score(question)));
                if let Some(place) = group_of[student][index] {
                    cell = format!("<a href=\"#q{index}-{place}\">{cell}</a>");
                }
                _ = write!(out, "<td class=\"{}\" title=\"{}\">{cell}</td>", verdict.as_str(), xml(&mark.in_words()));
            }
            *out += "</tr>\n";
        }
        *out += "</tbody>\n</table></div>\n";
    }

    fn question(&self, index: usize, out: &mut String) {
        let (name, groups) = (xml(&self.key.questions[index].name), &self.groups[index]);
        let wrong = || groups.iter().filter(|group| group.mark.verdict == Verdict::Wrong);
        let count = counted(wrong().map(|group| group.students.len()).sum(), "wrong answer");
        let noun = if self.key.questions[index].behaviour.has_outputs() { "behaviour" } else { "language" };
        let kinds = wrong().next().map(|_| format!(", with {}", counted(wrong().count(), noun))).unwrap_or_default();
        _ = writeln!(out, "<section id=\"q{index}\">\n<h2>{name}</h2>\n<p>{count}{kinds}.</p>");
        let shown: Vec<String> = (0..groups.len()).into_par_iter().map(|place| self.group(index, place)).collect();
        out.extend(shown);
        *out += "</section>\n";
    }

    fn group(&self, index: usize, place: usize) -> String {
        let Group { mark, students, checked_up_to } = &self.groups[index][place];
        let open = if place < OPEN_GROUPS && mark.verdict == Verdict::Wrong { " open" } else { "" };
        let mut out = format!(
            "<details class=\"group\" id=\"q{index}-{place}\"{open}><summary><b>{}</b> {} {}</summary>\n",
            counted(students.len(), "student"),
            badge(mark.verdict),
            sentence(&mark.contrast.as_ref().map_or_else(|| mark.message.clone(), difference)),
        );
        if let Some(shown) = &mark.exhibit {
            out += &isolated(|| exhibit::html(shown, self.budget)).unwrap_or_default();
            let remark = match checked_up_to {
                Some(length) => format!(" The others agree with it up to length {length}, which is no proof."),
                None => String::new(),
            };
            if students.len() > 1 {
                _ = write!(out, "<p class=\"aside\">This is the first student's answer.{remark}</p>");
            }
        }
        out += "<ul>";
        for &student in students {
            let said = xml(&self.marks[student][index].in_words());
            _ = write!(out, "<li><a href=\"#s{student}\" title=\"{said}\">{}</a></li>", self.names[student]);
        }
        out + "</ul></details>\n"
    }
}
