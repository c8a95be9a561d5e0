//! A header that is mistyped or lacks its keyword, and so is a faulty line of the block above.

use kleene_syntax::{Fix, KeyLine, Span, cite, definition, keywords, spell};

use crate::faults::diagnostic::Code;
use crate::reading::body::Body;
use crate::reading::reader::Reader;
use crate::wording::phrase;

/// Rewords a syntax error on the first line at the margin, if that line looks like one.
pub(crate) fn name_lost_header(reader: &mut Reader, body: &Body, has_rules: bool) {
    if !reader.findings.is_fatal {
        return;
    }
    let text = reader.text;
    let Some(line) = body.statements().find(|line| body.block.line_at(line.start).start == line.start) else { return };
    let is_here = |span: Span| (line.start..=line.end).contains(&span.start);
    let error = reader.findings.kept.iter_mut().find(|found| found.code == Code::Syntax && is_here(found.span));
    // As `E = E+T` may be, where the rules are not indented.
    let may_be_rule = has_rules && body.statements().next() == Some(line);
    if let (Some(error), Some((message, fix))) = (error, meant_header(text, line, may_be_rule)) {
        (error.message, error.span) = (message, line);
        error.fixes.insert(0, fix);
    }
}

fn meant_header(text: &str, line: Span, may_be_rule: bool) -> Option<(String, Fix)> {
    let typed = line.of(text);
    if KeyLine::parse(text, line).is_some() || typed.contains(',') {
        return None;
    }
    if definition(text, line).is_some() && typed.contains(['*', '+']) && !may_be_rule {
        let message = "this looks like a new regex, which in a `.fa` file needs the keyword `regex`";
        return Some((message.into(), Fix::new("Add the keyword regex", Span::at(line.start), "regex ")));
    }
    let (word, rest) = typed.split_once(' ').filter(|(word, _)| word.len() > 2)?;
    let keyword = phrase::nearest(word, keywords()).filter(|keyword| !keyword.eq_ignore_ascii_case(word))?;
    let name = rest.split('=').next()?.trim();
    let message = format!("this looks like a new header, but {} is no keyword; the nearest is `{keyword}`", cite(word));
    let fix = Fix::new(format!("Change to {keyword}"), line.until(line.start + word.len() as u32), keyword);
    spell::is_block_name(name).then_some((message, fix))
}
