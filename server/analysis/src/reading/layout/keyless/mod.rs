//! A five-tuple as bare lines in any order: the states, the symbols, the start and final states, and the transitions.

pub(crate) mod headings;
pub(crate) mod line;
pub(crate) mod moves;
pub(crate) mod roles;

use kleene_syntax::{Key, Span};
use line::{Line, Shape};
use moves::Moves;
use roles::Order;

use crate::faults::diagnostic::Diagnostic;
use crate::reading::body::Body;
use crate::reading::layout::found::MAX_BYTES;
use crate::reading::layout::keyless::line::MOST_LINES;
use crate::reading::layout::sketch::{Label, Sketch};
use crate::reading::layout::writer::Replaced;
use crate::wording::phrase;

const LAYOUT: &str = "an automaton without keys";
const TITLE: &str = "Add the keys";
/// The oddness up to which an order is offered first.
const LIKELY: usize = 11;
/// How much odder another order may be, unless it only swaps the start and the final state.
const CLOSE: usize = 5;

pub(crate) fn diagnose(body: &Body) -> Option<Diagnostic> {
    if !body.keys.is_empty() || body.text.len() > MAX_BYTES {
        return None;
    }
    let spans: Vec<Span> = body.statements().collect();
    // This spares a long list of transitions that only lacks its keys.
    let ends = [&spans[..spans.len().min(MOST_LINES)], &spans[spans.len().saturating_sub(MOST_LINES)..]];
    ends.into_iter().filter_map(|end| line::lines(body, end)).flatten().find(|line| line.words.len() < 3)?;
    let (lines, replaced) = (line::lines(body, &spans)?, Replaced { body, spans: &spans });
    if let Some(sketch) = headings::read(body, &lines) {
        return Some(
            replaced
                .named(&format!("{LAYOUT}, but with comments in their place"))
                .with_fixes(replaced.fixes(TITLE, sketch)),
        );
    }
    let sketches = likely_sketches(&lines).unwrap_or_default();
    let Some((best, _)) = sketches.first() else {
        let advice = "but no order of its lines is likely: write `start:` and `final:` before those states, and each transition as `p a -> q`";
        return has_recurring_names(&lines).then(|| replaced.named(&format!("{LAYOUT}, {advice}")));
    };
    let (starts, finals) = (phrase::listed(best.names(Key::Start)), phrase::listed(best.names(Key::Final)));
    let mut found = replaced.named(&format!("{LAYOUT}, which likely starts in {starts} and accepts in {finals}"));
    for (place, (sketch, difference)) in sketches.into_iter().enumerate() {
        let title = if place == 0 { TITLE.into() } else { format!("{TITLE}, {difference}") };
        found.fixes.extend(replaced.fixes(&title, sketch).into_iter().take(if place == 0 { 2 } else { 1 }));
    }
    Some(found)
}

/// Whether short lines name what longer lines use, as a title does not.
fn has_recurring_names(lines: &[Line]) -> bool {
    let (short, long): (Vec<&Line>, Vec<&Line>) = lines.iter().partition(|line| line.words.len() < 3);
    let is_used = |word: &str| {
        word.parse::<u32>().is_ok()
            || long.iter().take(100).any(|line| line.words.iter().take(8).any(|used| used == word))
    };
    !long.is_empty()
        && short
            .iter()
            .take(2 * MOST_LINES)
            .any(|line| !line.words.is_empty() && line.words.iter().all(|word| is_used(word)))
}

/// Each way to cut the lines into those above the transitions, the transitions, and those below.
fn cuts(lines: &[Line]) -> impl Iterator<Item = (usize, usize)> {
    const MOST_LONG: usize = 4;
    let long = |lines: &[Line]| {
        lines
            .iter()
            .map(|line| if line.symbols.is_some() { 99 } else { usize::from(line.words.len() > 2) })
            .sum::<usize>()
    };
    let sizes = (0..=MOST_LINES).flat_map(|above| (0..=MOST_LINES - above).map(move |below| (above, below)));
    let cuts =
        sizes.filter(|(above, below)| above + below < lines.len()).map(|(above, below)| (above, lines.len() - below));
    cuts.filter(move |&(start, end)| long(&lines[..start]) + long(&lines[end..]) <= MOST_LONG)
}

/// The likeliest first, each with the words that tell it from that one.
fn likely_sketches(lines: &[Line]) -> Option<Vec<(Sketch, String)>> {
    const OFFERED: usize = 3;
    // A long file is spared the costliest parts of the search.
    let is_long = lines.len() > 5000;
    let mut found: Vec<(usize, Order, Shape, &[Line])> = Vec::new();
    for ((start, end), shape) in cuts(lines).flat_map(|cut| Shape::ALL.map(|shape| (cut, shape))) {
        let moves = (!is_long || !shape.is_row()).then(|| Moves::of(&lines[start..end], shape));
        let Some(moves) = moves.flatten() else { continue };
        // Where states and symbols are both numbers, a transition looks like a list.
        let beside = start.checked_sub(1).into_iter().chain([end]).filter_map(|place| lines.get(place));
        let left_out = beside.filter(|line| moves.may_take(line)).count();
        let mut orders = roles::orders(&lines[..start], &moves, &lines[end..])?;
        orders.sort_by_key(|order| order.oddness);
        for order in orders.into_iter().take(4 * OFFERED) {
            let unreached = if is_long || moves.reaches_all(order.list(Key::Start)) { 0 } else { 3 };
            let oddness =
                order.oddness + unreached + 2 * left_out + moves.oddness(!order.list(Key::Alphabet).is_empty());
            found.push((oddness, order, shape, moves.lines));
        }
    }
    found.sort_by_key(|(oddness, ..)| *oddness);
    let (least, best, first_shape, first_lines) = found.first()?;
    // All four lists in the order of the textbook leave little doubt, however odd the automaton.
    let is_textbook = best.lists.len() == 4 && best.lists.is_sorted_by(|above, below| above.0 < below.0);
    if *least > if is_textbook { 2 * LIKELY } else { LIKELY } {
        return None;
    }
    let is_swap = |order: &Order| {
        order.list(Key::Start) == best.list(Key::Final) && order.list(Key::Final) == best.list(Key::Start)
    };
    let mut sketches: Vec<(Sketch, String)> = Vec::new();
    for (oddness, order, shape, moves) in
        found.iter().filter(|(oddness, order, ..)| *oddness <= least + CLOSE || is_swap(order))
    {
        let names = |key: Key| phrase::listed(order.list(key).iter().copied()).replace('`', "");
        let transitions = match shape {
            _ if shape == first_shape && moves.len() == first_lines.len() => String::new(),
            Shape::SymbolFirst => format!(", symbols before targets ({} lines)", moves.len()),
            Shape::TargetFirst => format!(", targets before symbols ({} lines)", moves.len()),
            _ => ", with a row for each state".into(),
        };
        let finals = if shape.is_row() { String::new() } else { format!(" and accepting in {}", names(Key::Final)) };
        let difference = format!("starting in {}{finals}{transitions}", names(Key::Start));
        match sketches.len() {
            _ if sketches.iter().any(|(_, known)| *known == difference) => {}
            ..OFFERED => sketches.push((sketch(order, *shape, moves)?, difference)),
            // Among so many, none is likely.
            _ if *oddness < least + CLOSE => return None,
            _ => break,
        }
    }
    Some(sketches)
}

fn sketch(order: &Order, shape: Shape, lines: &[Line]) -> Option<Sketch> {
    let mut sketch = Sketch::default();
    for line in lines {
        line.pairs(shape)
            .try_for_each(|(symbol, target)| sketch.add(line.at, &line.words[0], &line::label_of(symbol), target))
            .ok()?;
    }
    for (at, key, words) in &order.lists {
        match key {
            Key::Alphabet => {
                let is_used = |word: &str| sketch.moves.iter().any(|step| step.label == Label::of(word));
                sketch.list(*at, *key, line::alphabet(words, is_used));
            }
            _ => sketch.list(*at, *key, words.iter().copied()),
        }
    }
    let finals = lines.iter().filter(|line| shape.is_row() && line.is_final() == Some(true));
    sketch.list(0, Key::Final, finals.map(|line| &*line.words[0]));
    Some(sketch)
}
