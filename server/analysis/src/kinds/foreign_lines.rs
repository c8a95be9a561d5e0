//! Lines of one kind in a block of another.

use kleene_syntax::{Fix, Key};

use crate::faults::diagnostic::Code;
use crate::kinds::kind::Kind;
use crate::kinds::table::KINDS;
use crate::reading::body::Body;
use crate::reading::layout::Layouts;
use crate::reading::line_fixes::add_key;
use crate::reading::reader::Reader;

/// Says of each line with a syntax error which kind it belongs to, if only one has such lines.
pub(crate) fn name_foreign_lines(reader: &mut Reader, body: &Body, own: &Kind) {
    if !reader.findings.is_fatal || own.layouts == Layouts::Expression {
        return;
    }
    let (text, head) = (reader.text, reader.head);
    for other in KINDS.iter().filter(|other| other.keyword != own.keyword) {
        for error in reader.findings.kept.iter_mut().filter(|found| found.code == Code::Syntax) {
            let line = body.block.line_at(error.span.start).of(text);
            let Some(what) = (other.own_line)(line).filter(|_| (own.own_line)(line).is_none()) else { continue };
            let title = format!("Change the header to {}", other.keyword);
            let fix = match body.block.header() {
                Some(header) => Fix::new(title, header.keyword_span, other.keyword),
                None => add_key(text, head, format!("Add the header {}", other.keyword), other.keyword),
            };
            error.message += &format!("; under the header `{}`, this is {what}", other.keyword);
            // With final states, `a/b` is likelier "a or b".
            error.fixes.insert(if body.has(Key::Final) { error.fixes.len() } else { 0 }, fix);
        }
    }
}
