//! Words among one-letter symbols, which are read letter by letter.

use kleene_syntax::{Fix, Span, cite, spell};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::Diagnostic;
use crate::reading::doubt::doubts::{Doubts, Use, as_comment, doubt, ends_line, rest_of_line};
use crate::reading::doubt::letters::{is_epsilon_word, is_plain};
use crate::reading::doubt::prose::is_word;
use crate::reading::doubt::quotes::single_quotes;

/// Letters in a row, none of them quoted, with no other letter beside them.
struct Run<'a> {
    span: Span,
    letters: &'a str,
    is_vouched: bool,
}

fn runs<'a>(text: &'a str, uses: &[Use]) -> Vec<Run<'a>> {
    let is_letter = |used: &Use| !used.is_literal && used.name.starts_with(char::is_alphanumeric);
    let chunks = uses.chunk_by(|a, b| a.span.end == b.span.start && is_letter(a) && is_letter(b));
    let run = |chunk: &[Use]| {
        let span = chunk[0].span.to(chunk[chunk.len() - 1].span);
        Run { span, letters: span.of(text), is_vouched: chunk.iter().all(|used| used.is_vouched) }
    };
    chunks.filter(|chunk| is_letter(&chunk[0])).map(run).collect()
}

impl Doubts<'_> {
    /// `union` is how this block would write "or". In a rule a word is likely one terminal; in a regex, such as
    /// `(mon + tues)day`, it is likely its letters.
    pub(crate) fn words(&mut self, uses: &[Use], union: &str, is_rule: bool) {
        let text = self.text;
        let quotes = uses.iter().filter(|used| !used.is_sure()).filter_map(|used| single_quotes(text, used.span));
        quotes.for_each(|found| self.add("single quotes", found));
        let stands_apart = |span: Span| {
            !text[..span.start as usize].ends_with(char::is_alphabetic)
                && !text[span.end as usize..].starts_with(char::is_alphabetic)
        };
        let runs = runs(text, uses);
        let is_spelled = |run: &Run| run.letters.chars().all(char::is_alphabetic) && stands_apart(run.span);
        let has_word = runs.iter().any(|run| is_spelled(run) && (is_word(run.letters) || is_epsilon_word(run.letters)));
        // Beside a sure word, `cat` is one too.
        let is_like_word = |run: &Run| {
            run.letters.chars().nth(1).is_some()
                && run.letters.contains(|c: char| !is_plain(c.encode_utf8(&mut [0; 4])))
        };
        let (mut words, short): (Vec<Run>, Vec<Run>) =
            runs.into_iter().partition(|run| has_word && is_spelled(run) && is_like_word(run));
        // `gat` is no English beside `(a + c + g + t)*`.
        let usual: FxHashSet<char> = short.iter().flat_map(|run| run.letters.chars()).collect();
        words.retain(|word| {
            !word.is_vouched && !self.is_explained(word.span) && !word.letters.chars().all(|c| usual.contains(&c))
        });
        let is_among_plain = short
            .iter()
            .any(|run| ["ab0123456789", "c", "xyz"].iter().any(|plain| run.letters.chars().all(|c| plain.contains(c))));
        let is_logic = words.iter().any(|word| matches!(word.letters, "and" | "not" | "true" | "false"));
        for word in &words {
            let is_between_nonterminals = || {
                let (before, after) = (text[..word.span.start as usize].trim_end(), rest_of_line(text, word.span.end));
                let is_capital = |word: Option<&str>| word.is_some_and(|word| word.starts_with(char::is_uppercase));
                is_capital(before.rsplit(' ').next())
                    && is_capital(after.split_whitespace().next())
                    && text.contains('|')
            };
            let union = Some(union).filter(|_| !(is_rule && (is_logic || is_between_nonterminals())));
            if let Some(found) = named_sign(text, word, union).filter(|_| is_rule || is_among_plain || words.len() == 1)
            {
                self.add(&word.letters.to_lowercase(), found);
            }
        }
        words.retain(|word| !self.is_explained(word.span));
        // A grammar whose terminals are words has some that are in no remark.
        let remarks: Vec<Span> = words.iter().filter_map(|word| remark(text, word.span)).collect();
        let is_in_remark = |word: &Run| {
            let begun = &remarks[..remarks.partition_point(|remark| remark.start <= word.span.start)];
            begun.last().is_some_and(|remark| word.span.end <= remark.end)
        };
        if (is_among_plain || is_rule) && words.iter().all(is_in_remark) {
            for &span in &remarks {
                let found =
                    doubt(span, format!("{} is read as symbols; a remark needs `#` before it", cite(span.of(text))));
                self.add("remark", found.with_fixes([as_comment(text, span.start)]));
            }
        }
        let has_short_symbols =
            !short.is_empty() || uses.iter().any(|used| !used.name.starts_with(char::is_alphanumeric));
        let is_placeholder = |word: &Run| ["letter", "digit", "id", "num"].contains(&word.letters);
        if (if is_rule { has_short_symbols } else { is_among_plain }) || words.iter().any(is_placeholder) {
            for Run { span, letters, .. } in words {
                let advice = "quote it to make it one symbol, or declare the alphabet";
                let found = doubt(span, format!("{} is read letter by letter; {advice}", cite(letters)));
                let is_terminal = is_rule && letters.starts_with(char::is_lowercase);
                let fix = is_terminal.then(|| Fix::new("Read each word as one symbol", span, spell::quoted(letters)));
                self.add("word", found.with_fixes(fix));
            }
        }
    }
}

/// A word that stands for a sign, such as `null`, `empty string` or `or`.
fn named_sign(text: &str, word: &Run, union: Option<&str>) -> Option<Diagnostic> {
    let after = rest_of_line(text, word.span.end);
    let noun = [" string", " word", " set"].into_iter().find(|noun| after.starts_with(noun)).unwrap_or_default();
    let mut span = word.span.until(word.span.end + noun.len() as u32);
    if text[..span.start as usize].ends_with('<') && text[span.end as usize..].starts_with('>') {
        span = Span { start: span.start - 1, end: span.end + 1 };
    }
    let (meant, title) = match (&*word.letters.to_lowercase(), noun) {
        ("phi" | "emptyset", "") | ("empty" | "null", " set") => ("∅", "no word"),
        ("or" | "union", "") if after.starts_with([' ', '(']) && !after.trim().is_empty() => (union?, "union"),
        (letters, _) if is_epsilon_word(letters) => ("ε", "the empty word"),
        _ => return None,
    };
    let message = format!("{} is read letter by letter; for {title} write `{meant}`", cite(span.of(text)));
    let quoted = Fix::new("Read it as one symbol", span, spell::quoted(span.of(text)));
    Some(doubt(span, message).with_fix(format!("Change to {meant}"), span, meant).with_fixes([quoted]))
}

/// The rest of a line from `word` on, if that reads like prose after a finished rule or expression.
fn remark(text: &str, word: Span) -> Option<Span> {
    let opened = text[..word.start as usize].trim_end_matches(['(', '[', '-', ',', '%', ' ', '\t']);
    let lead = Span::new(opened.len(), word.start as usize);
    let rest = rest_of_line(text, word.start);
    let rest = rest.split(" #").next().unwrap_or(rest).trim_end();
    let span = Span { start: lead.start, end: word.start + rest.len() as u32 }.trimmed(text);
    let is_set_off = !lead.of(text).trim().is_empty() || lead.of(text).contains("   ");
    let is_prose =
        is_set_off || rest.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 1).nth(1).is_some();
    let follows_operand = opened.ends_with(|c: char| c.is_alphanumeric() || ")]}*\"'".contains(c));
    let is_apart = lead.of(text).contains([' ', '\t']) && !rest.contains(['|', ';']) && ends_line(text, span.end);
    let is_condition = ["and", "not", "but", "minus", "without", "except", "intersect", "where", "with"]
        .iter()
        .any(|word| rest.split(' ').next() == Some(word));
    (is_prose && !is_condition && follows_operand && is_apart).then_some(span)
}
