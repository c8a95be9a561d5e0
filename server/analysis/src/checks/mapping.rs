//! `check M maps u -> v`

use kleene_syntax::{Span, cite};

use crate::checks::judge::Judge;
use crate::faults::diagnostic::Diagnostic;
use crate::kinds::kind::{Class, Model};
use crate::reading::output::OutputSplitter;
use crate::reading::reader::Reader;
use crate::semantics::language::Gap;
use crate::wording::phrase;

/// The symbols of each output, as the subject would write them.
pub(crate) fn read_outputs(
    reader: &mut Reader,
    spans: &[Span],
    subject: Option<&dyn Model>,
) -> Vec<(Span, Vec<String>)> {
    let known = subject
        .and_then(|model| if let Class::Function(named) = model.class() { Some(named.outputs.clone()) } else { None });
    let splitter = OutputSplitter::new(&known.filter(|_| !spans.is_empty()).unwrap_or_default());
    spans.iter().filter_map(|&span| Some((span, splitter.read(reader, span)?))).collect()
}

pub(crate) fn judge_mapping(judge: &Judge, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
    let (meaning, mut failures) = (judge.subject_meaning()?, Vec::new());
    for ((word, span), (output_span, wanted)) in judge.check.words.iter().zip(spans).zip(&judge.check.outputs) {
        let Some(output) = meaning.output(word, judge.budget)? else {
            let message = format!("{} has no outputs: `maps` is for a `mealy` or `moore` machine", judge.subject());
            return Ok(vec![judge.failure(message, None)]);
        };
        let message = if !meaning.accepts(word, judge.budget)? {
            format!(
                "{} gets stuck on {}, after it has written {}",
                judge.subject(),
                judge.cited(word),
                cited_output(&output)
            )
        } else if output.concat() != wanted.concat() {
            format!(
                "{} maps {} to {}, not to {}",
                judge.subject(),
                judge.cited(word),
                cited_output(&output),
                cited_output(wanted)
            )
        } else {
            continue;
        };
        failures.push(Diagnostic { span: span.to(*output_span), ..judge.failure(message, Some(word.clone())) });
    }
    Ok(failures)
}

pub(crate) fn cited_output(output: &[String]) -> String {
    cite(&phrase::word_text(output.iter().map(String::as_str), &output.iter().collect()))
}
