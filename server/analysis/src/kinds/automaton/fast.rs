//! Shortcuts for the lines of a large automaton. Any other line goes to the general reader.

use kleene_automata::State;
use kleene_syntax::{AtomKind, Order, Span, Transition};

use crate::kinds::automaton::labels::Transitions;
use crate::reading::reader::Reader;
use crate::reading::states::{BATCH, States, is_state_as_typed};

/// A line with one symbol and one target, whose states are named as they are typed.
#[derive(Clone, Copy)]
pub(crate) struct Simple([[u8; 2]; 3]);

impl Simple {
    /// Offsets are single bytes, so that a large file needs little more memory. A longer line is parsed again.
    #[inline]
    pub(crate) fn new(line: Span, parts: [Span; 3]) -> Option<Self> {
        let offsets = |part: Span| [(part.start - line.start) as u8, (part.end - line.start) as u8];
        (line.len() <= usize::from(u8::MAX)).then(|| Self(parts.map(offsets)))
    }

    #[inline]
    pub(crate) fn of(text: &str, line: Span, parsed: &Transition) -> Option<Self> {
        let (&[label], &[target]) = (&parsed.labels[..], &parsed.targets[..]) else { return None };
        let is_simple = parsed.order == Order::Known && label.kind == AtomKind::Word && is_state_as_typed(text, target);
        Self::new(line, [parsed.source.span, label.span, target.span]).filter(|_| is_simple)
    }

    /// The source, the symbol and the target.
    #[inline]
    pub(crate) fn parts(self, line: Span) -> [Span; 3] {
        self.0.map(|[start, end]| Span::new(start.into(), end.into()).shifted(line.start))
    }
}

/// Simple transitions are read together, so that the look-ups of their states wait for memory together.
#[derive(Default)]
pub(crate) struct Batch {
    labels: Vec<Span>,
    /// The source and the target of each.
    ends: Vec<Span>,
    ids: Vec<State>,
}

impl Batch {
    #[inline(always)]
    pub(crate) fn push(
        &mut self,
        reader: &mut Reader,
        states: &mut States,
        transitions: &mut Transitions,
        parts: [Span; 3],
    ) {
        let [source, label, target] = parts;
        self.labels.push(label);
        self.ends.extend([source, target]);
        if self.labels.len() == BATCH {
            self.flush(reader, states, transitions);
        }
    }

    pub(crate) fn flush(&mut self, reader: &mut Reader, states: &mut States, transitions: &mut Transitions) {
        if self.labels.is_empty() {
            return;
        }
        states.mention_as_typed(reader, &self.ends, &mut self.ids);
        for ((span, ends), ids) in self.labels.drain(..).zip(self.ends.chunks_exact(2)).zip(self.ids.chunks_exact(2)) {
            transitions.add_plain(reader, ids[0], span, (ids[1], ends[1]));
        }
        self.ends.clear();
    }
}
