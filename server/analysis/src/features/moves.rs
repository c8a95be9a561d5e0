//! Writes the `layout:` line when a state is dragged.

use kleene_automata::Budget;
use kleene_formats::export::{Graphviz, Place};
use kleene_syntax::{Edit, Span, StatementKind, cite, spell};

use crate::conversions::place::own_statements;
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::object::released::BlockId;

/// A state that is dropped this near the height or the column of another lines up with it. In centimetres.
const PULL: f64 = 0.2;

impl Analysis {
    /// The one edit that moves `state` by so many centimetres, and keeps all others where they are drawn now.
    #[doc(hidden)]
    pub fn move_state(
        &self,
        block: BlockId,
        (state, by): (&str, Place),
        graphviz: Graphviz,
        budget: &Budget,
    ) -> Result<Edit, Refusal> {
        let refusal = |message: String| Refusal::Unanswerable(message);
        let drawing = self.drawing(block, graphviz, budget)?;
        if !drawing.is_movable {
            return Err(refusal("these states are not written in the block: convert it to an NFA to move them".into()));
        }
        let moved = drawing.states.find(state).ok_or_else(|| refusal(format!("{} is no state here", cite(state))))?;
        let mut places = drawing.picture.map_err(|error| refusal(error.to_string()))?.places.clone();
        let first = places[0];
        if !drawing.is_placed {
            places.iter_mut().for_each(|place| *place = [place[0] - first[0], place[1] - first[1]]);
        }
        places[moved as usize] = [0, 1].map(|axis| {
            let wanted = (places[moved as usize][axis] + by[axis]).clamp(-999.0, 999.0);
            let lines = places.iter().map(|place| place[axis]).filter(|line| (line - wanted).abs() < PULL);
            let nearest = lines.min_by(|a, b| (a - wanted).abs().total_cmp(&(b - wanted).abs()));
            nearest.unwrap_or((wanted * 10.0).round() / 10.0)
        });
        let entries: Vec<String> = drawing.states.iter().zip(places).map(|(name, at)| spell::place(name, at)).collect();
        let edit = self.layout_edit(block.0, &format!("layout: {}", entries.join(", ")));
        if drawing.fault.is_none() {
            self.proofread_edits(block.0, std::slice::from_ref(&edit), 0, false, budget)?;
        }
        Ok(edit)
    }

    /// The edits that remove the block's `layout:` lines, so that it is laid out by itself again.
    #[doc(hidden)]
    pub fn release_states(&self, block: BlockId) -> Vec<Edit> {
        let (tree, text) = (self.tree(), self.block(block.0).text());
        let removal = |&line: &Span| {
            let above = text[..line.start as usize].trim_end_matches([' ', '\t']);
            let ends_line = self.block(block.0).line_at(line.end).from(line.end).trimmed(text).is_empty();
            let unbroken = above.strip_suffix("\r\n").or_else(|| above.strip_suffix(['\n', '\r']));
            let start = unbroken.filter(|_| ends_line).map(str::len);
            Edit::new(tree.absolute(block.0, Span::new(start.unwrap_or(line.start as usize), line.end as usize)), "")
        };
        self.reading(block.0).layouts.iter().map(removal).collect()
    }

    /// Replaces the first layout, which outranks any other, or else adds one under the block's last line.
    fn layout_edit(&self, index: usize, line: &str) -> Edit {
        let (tree, block) = (self.tree(), self.block(index));
        if let Some(&old) = self.reading(index).layouts.first() {
            return Edit::new(tree.absolute(index, old), line);
        }
        let last = block.outline()[own_statements(block).end - 1];
        let end = block.line_at(last.span.end).end;
        let is_last_on_line = last.span.to(Span::at(end)).from(last.span.end).trimmed(block.text()).is_empty()
            && ((end as usize) < block.text().len() || index + 1 == self.indices().len());
        if !is_last_on_line && last.kind != StatementKind::Comment {
            return Edit::new(tree.absolute(index, Span::at(last.span.end)), format!("; {line}"));
        }
        let at = Span::at(block.raw_lines(last.span.to(Span::at(end))).end).shifted(tree.block_span(index).start);
        Edit::new(at, format!("{}{}{line}", tree.line_break(), if block.header().is_some() { "  " } else { "" }))
    }
}
