//! `check M maps u -> v`

use std::any::Any;

use kleene_automata::Decision;
use kleene_automata::turing::BLANK;
use kleene_syntax::{Span, cite};

use crate::checks::judge::Judge;
use crate::checks::words::{told, undecided};
use crate::faults::diagnostic::Diagnostic;
use crate::kinds::kind::{Class, Model};
use crate::kinds::turing::read::TuringModel;
use crate::object::turing::NamedTuring;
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
    let known = subject.and_then(|model| match model.class() {
        Class::Function(named) => Some(named.outputs.clone()),
        _ => (model as &dyn Any).downcast_ref::<TuringModel>().map(|model| model.named.tape.names.clone()),
    });
    let splitter = OutputSplitter::new(&known.filter(|_| !spans.is_empty()).unwrap_or_default());
    spans.iter().filter_map(|&span| Some((span, splitter.read(reader, span)?))).collect()
}

pub(crate) fn judge_mapping(judge: &Judge, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
    let (meaning, mut failures) = (judge.subject_meaning()?, Vec::new());
    for ((word, span), (output_span, wanted)) in judge.check.words.iter().zip(spans).zip(&judge.check.outputs) {
        if let Some(named) = meaning.turing() {
            failures.extend(on_tape(judge, named, (word, *span), (wanted, *output_span))?);
            continue;
        }
        let Some(output) = meaning.output(word, judge.budget)? else {
            let message = format!("{} has no outputs: `maps` is for a `mealy`, `moore` or `tm` block", judge.subject());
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

/// A Turing machine maps a word to what is on its first tape when it accepts.
fn on_tape(
    judge: &Judge,
    named: &NamedTuring,
    (word, span): (&[String], Span),
    (wanted, output_span): (&[String], Span),
) -> Result<Option<Diagnostic>, Gap> {
    let (fate, tape) = (named.fate(word, judge.budget)?, &named.tape);
    if let Some(limit) = &fate.limit {
        return Ok(Some(undecided(judge, word, span, limit)));
    }
    let mut cells: Vec<&str> =
        wanted.iter().map(|name| if tape.is_blank(name) { tape.names.get(BLANK) } else { name }).collect();
    cells.truncate(cells.iter().rposition(|name| !tape.is_blank(name)).map_or(0, |last| last + 1));
    let wanted_text: String = cells.into_iter().skip_while(|name| tape.is_blank(name)).collect();
    let message = match (fate.decision, &fate.output) {
        (Decision::Accepted, Some(output)) if output.concat() == wanted_text => return Ok(None),
        (Decision::Accepted, Some(output)) => {
            format!(
                "{} maps {} to {}, not to {}",
                judge.subject(),
                judge.cited(word),
                cited_output(output),
                cited_output(wanted)
            )
        }
        (_, Some(output)) => {
            format!(
                "{}, with {} on its tape; only a run that accepts has an output",
                told(judge, word, &fate),
                cited_output(output)
            )
        }
        (_, None) => told(judge, word, &fate),
    };
    Ok(Some(Diagnostic { span: span.to(output_span), ..judge.failure(message, Some(word.to_vec())) }))
}

pub(crate) fn cited_output(output: &[String]) -> String {
    cite(&phrase::word_text(output.iter().map(String::as_str), &output.iter().collect()))
}
