//! Lines whose keys are comments: `#states` above them, or `# start` behind them.

use kleene_syntax::{Key, KeyLine, Span, StatementKind};

use crate::reading::body::Body;
use crate::reading::layout::keyless::line::{Line, Shape, alphabet, label_of};
use crate::reading::layout::sketch::Sketch;

fn heading(comment: &str) -> Option<Key> {
    let words = comment.trim_matches(['#', '/', '%', ':', ' ', '\t']);
    let line = format!("{}:", words.strip_prefix("the ").unwrap_or(words));
    KeyLine::parse(&line, Span::new(0, line.len())).filter(|key| key.name.len() + 1 == line.len()).map(|key| key.key)
}

pub(crate) fn read(body: &Body, lines: &[Line]) -> Option<Sketch> {
    let comments = body.block.outline().iter().filter(|statement| statement.kind == StatementKind::Comment);
    let mut headings = Vec::new();
    for span in comments.map(|comment| comment.span) {
        let Some(key) = heading(span.of(body.text)) else { continue };
        let line = body.block.line_at(span.start).trimmed(body.text);
        headings.push((line.start, key));
        headings.extend((line.start < span.start).then_some((span.end, Key::Transitions)));
    }
    let (mut sketch, mut symbols) = (Sketch::default(), (0, Vec::new()));

    for line in lines {
        let words = line.words.iter().map(|word| &**word);
        match headings[..headings.partition_point(|&(at, _)| at <= line.at)].last().map(|&(_, key)| key) {
            Some(Key::Alphabet) => {
                symbols.0 = line.at;
                symbols.1.extend(words);
            }
            Some(key @ (Key::States | Key::Start | Key::Final)) if line.symbols.is_none() => {
                sketch.list(line.at, key, words)
            }
            Some(Key::Transitions) | None if line.symbols.is_some() || line.words.len() == 3 => {
                let mut pairs = line.pairs(Shape::SymbolFirst);
                pairs
                    .try_for_each(|(symbol, target)| sketch.add(line.at, &line.words[0], &label_of(symbol), target))
                    .ok()?;
            }
            _ => return None,
        }
    }
    if !symbols.1.is_empty() {
        let is_used = |word: &str| sketch.moves.iter().any(|step| step.label.text() == word);
        sketch.list(symbols.0, Key::Alphabet, alphabet(&symbols.1, is_used));
    }
    sketch.put_symbols_first();
    (sketch.has(Key::Start) && sketch.has(Key::Final) && !sketch.moves.is_empty() && sketch.check().is_ok())
        .then_some(sketch)
}
