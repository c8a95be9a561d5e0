//! The diagrams among worked steps.

use kleene_formats::export::Format;

use crate::object::drawn::Drawn;
use crate::object::places::Places;

/// A larger automaton is easier to read as a table alone.
const MOST_STATES: usize = 20;
const MOST_TRANSITIONS: usize = 48;
const LONGEST_NAME: usize = 32;
/// Further pictures would make the page slow to make and to open.
const MOST_PICTURES: usize = 16;

/// How the diagrams of worked steps are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pictures {
    /// TikZ in LaTeX, and in Markdown SVG images whose data stands at the end.
    #[default]
    Drawn,
    /// In Markdown, Mermaid fences, which GitHub draws. LaTeX has TikZ.
    Mermaid,
    /// They are left out.
    None,
}

/// Draws for one page.
#[derive(Debug)]
pub(crate) struct Painter {
    pub format: Option<Format>,
    /// Where the author put the states of the given block.
    pub places: Places,
    pub drawn: usize,
}

impl Painter {
    pub(crate) fn paint(&mut self, what: &Drawn) -> Option<String> {
        let (automaton, format) = (what.automaton(), self.format?);
        if self.drawn >= MOST_PICTURES
            || automaton.state_count() > MOST_STATES
            || automaton.transition_count() > MOST_TRANSITIONS
            || what.states().iter().chain(what.alphabet().iter()).any(|name| name.chars().count() > LONGEST_NAME)
        {
            return None;
        }
        self.drawn += 1;
        // The author left no room for longer labels, nor for many new states.
        let mut places = self.places.of(what.states());
        if matches!(what, Drawn::Labelled(_)) || 2 * places.iter().flatten().count() <= places.len() {
            places.clear();
        }
        what.with_subject(None, &places, |subject| subject.write(format, &|_| None).ok())
    }

    /// Leaves room for the picture of the result.
    pub(crate) fn allow_one_more(&mut self) {
        self.drawn = self.drawn.min(MOST_PICTURES - 1);
    }
}
