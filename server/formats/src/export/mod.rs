//! Writes a machine for other programs: as data, as a diagram or as a table.

mod diagram;
mod dot;
mod frames;
mod grammar;
mod jff;
mod json;
pub(crate) mod layout;
mod listing;
mod marks;
mod mermaid;
mod outputs;
mod pushdown;
mod svg;
mod tikz;
mod tuple;
mod turing;

use std::fmt;
use std::str::FromStr;

use kleene_automata::pda::Pda;
use kleene_automata::transducer::Transducer;
use kleene_automata::turing::Program;
use kleene_automata::{Automaton, State, Symbol};

use self::diagram::Diagram;
#[doc(hidden)]
pub use self::grammar::{Rules, RulesError};
use self::marks::Marks;
use self::outputs::Outputs;
use self::pushdown::Pushdown;
#[doc(hidden)]
pub use self::pushdown::move_label;
use self::turing::Turing;
use crate::encoding::MAX_FILE_BYTES;

/// The most states that a diagram may have.
pub(crate) const DIAGRAM_STATES: usize = 300;

/// What an automaton can be exported as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// States and transitions as data, which can be imported again.
    Json,
    /// A JFLAP file, with a position for each state.
    Jff,
    /// A diagram for Graphviz to lay out.
    Dot,
    /// A finished picture.
    Svg,
    /// A finished picture for LaTeX.
    Tikz,
    /// A diagram for Mermaid to lay out.
    Mermaid,
    /// The five-tuple and its table, for LaTeX.
    Latex,
    /// The five-tuple and its table, in Markdown.
    Markdown,
}

impl Format {
    /// Every format, in the order of the manual.
    pub const ALL: [Self; 8] =
        [Self::Json, Self::Jff, Self::Dot, Self::Svg, Self::Tikz, Self::Mermaid, Self::Latex, Self::Markdown];

    /// The name that `--to` takes.
    pub fn as_str(self) -> &'static str {
        ["json", "jff", "dot", "svg", "tikz", "mermaid", "latex", "markdown"][self as usize]
    }

    /// The usual extension of such a file, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tikz | Self::Latex => "tex",
            Self::Mermaid => "mmd",
            Self::Markdown => "md",
            _ => self.as_str(),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|format| format.as_str() == name).ok_or_else(|| {
            format!("`{name}` is not a format; the formats are {}", Self::ALL.map(Self::as_str).join(", "))
        })
    }
}

/// An automaton with the names of its states and symbols.
#[derive(Clone, Copy)]
pub struct Named<'a> {
    /// What is written.
    pub automaton: &'a Automaton,
    /// The name of each state, without quotes or escapes.
    pub state: &'a dyn Fn(State) -> &'a str,
    /// The name of each symbol, likewise. It is not asked about ε.
    pub symbol: &'a dyn Fn(Symbol) -> &'a str,
    /// The name of the automaton, for the formats that show one.
    pub title: Option<&'a str>,
}

/// Why an automaton cannot be written in a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExportError {
    /// It has this many states, which is too many to draw.
    #[error(
        "this automaton has {0} states, and a diagram may have {DIAGRAM_STATES}; \
         export its table instead, as `markdown` or `latex`"
    )]
    TooManyStates(usize),
    /// The text would have more than [`MAX_FILE_BYTES`].
    #[error("the result would be larger than the limit of 256 MiB")]
    TooLarge,
    /// JFLAP would read this symbol as something else.
    #[error(
        "JFLAP would not read `{0}` as one symbol, so the language would change; \
         use symbols of one printable character other than `[`"
    )]
    NotAJflapSymbol(String),
}

/// Runs `dot -Tplain` on a graph and gives what it printed, or `None` to have the embedded layout serve.
pub type Graphviz<'a> = &'a dyn Fn(&str) -> Option<String>;

/// A machine of any kind that can be exported. An automaton becomes one through [`From`].
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Subject<'a> {
    named: Named<'a>,
    outputs: Option<Outputs<'a>>,
    pushdown: Option<Pushdown<'a>>,
    places: &'a [Option<Place>],
    has_phrases: bool,
    turing: Option<Turing<'a>>,
    /// The arrows with a choice, if the labels of an arrow stand one above the other.
    stacked: Option<&'a [(State, State)]>,
}

/// The middle of a state, in centimetres to the right and downwards.
#[doc(hidden)]
pub type Place = [f64; 2];

/// What a live preview shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Picture {
    /// The export as SVG, with the ids and classes of [`preview_dot()`] and its marks.
    pub svg: String,
    /// Where each state stands. A centimetre is 40 units of the SVG.
    pub places: Vec<Place>,
    frames: frames::Frames,
}

impl<'a> From<Named<'a>> for Subject<'a> {
    fn from(named: Named<'a>) -> Self {
        Self { named, outputs: None, pushdown: None, places: &[], has_phrases: false, turing: None, stacked: None }
    }
}

impl<'a> Subject<'a> {
    /// A Mealy or Moore machine. `named` names its automaton, and `alphabet` each symbol that it writes.
    pub fn with_outputs(named: Named<'a>, transducer: &'a Transducer, alphabet: &'a [&'a str]) -> Self {
        let named = Named { automaton: transducer.automaton(), ..named };
        Self { outputs: Some(Outputs { transducer, alphabet }), ..named.into() }
    }

    /// With the states where its author put them, by their ids. Those without a place are put beside the others.
    pub fn with_places(self, places: &'a [Option<Place>]) -> Self {
        Self { places, ..self }
    }

    /// For a diagram whose "symbols" are whole labels, such as the regexes of a GNFA. They get no quotes.
    pub fn with_phrases(self) -> Self {
        Self { has_phrases: true, ..self }
    }

    /// For a diagram whose "symbols" are whole moves, which stand one above the other on their arrow. `choices` are
    /// the arrows that a preview marks as nondeterministic.
    pub fn with_stacked_labels(self, choices: &'a [(State, State)]) -> Self {
        Self { has_phrases: true, stacked: Some(choices), ..self }
    }

    /// The diagram is that of `pda`, which reads the symbols of `alphabet` and has those of `stack` on its stack.
    pub fn with_stack(self, pda: &'a Pda, alphabet: &'a [&'a str], stack: &'a [&'a str]) -> Self {
        Self { pushdown: Some(Pushdown { pda, alphabet, stack }), ..self }
    }

    /// For the diagram of this Turing machine, which the other formats then write in its place. `symbols` names each
    /// tape symbol. `is_open` says that a word may have other symbols than `inputs`.
    pub fn with_program(
        self,
        program: &'a Program,
        symbols: &'a [&'a str],
        inputs: &'a [&'a str],
        is_open: bool,
    ) -> Self {
        Self { turing: Some(Turing { program, symbols, inputs, is_open }), ..self }
    }

    /// Why `format` cannot hold this machine. What [`write`](Self::write) then gives, if anything, is another machine.
    pub fn obstacle(&self, format: Format) -> Option<String> {
        self.turing.filter(|_| format == Format::Jff)?.jflap_obstacle()
    }

    /// As [`write()`] does for an automaton.
    pub fn write(&self, format: Format, graphviz: Graphviz) -> Result<String, ExportError> {
        if let Some(text) = self.pushdown.and_then(|pushdown| pushdown.write(self, format, graphviz)) {
            return text;
        }
        if let Some(text) = self.turing.and_then(|turing| turing.write(self, format, graphviz)) {
            return text;
        }
        let placed = |draw: fn(&Diagram, &layout::Layout) -> String| {
            Diagram::new(self).map(|diagram| draw(&diagram, &layout::arrange(&diagram, graphviz)))
        };
        let text = match format {
            Format::Json => json::write(self),
            Format::Jff => jff::write(self, graphviz),
            Format::Dot => Diagram::new(self).map(|diagram| dot::write(&diagram, &Marks::default())),
            Format::Svg => placed(|diagram, layout| svg::write(diagram, layout, &Marks::default())),
            Format::Tikz => placed(tikz::write),
            Format::Mermaid => Diagram::new(self).map(|diagram| mermaid::write(&diagram)),
            Format::Latex => tuple::latex(self),
            Format::Markdown => tuple::markdown(self),
        }?;
        within_limit(text.len())?;
        Ok(text)
    }

    /// As [`caveat()`] does for an automaton.
    pub fn caveat(&self, format: Format) -> Option<String> {
        match format {
            Format::Mermaid => mermaid::caveat(&Diagram::new(self).ok()?),
            Format::Jff if self.pushdown.is_some() => self.pushdown?.jflap_caveat(),
            Format::Jff if self.turing.is_some() => self.turing?.jflap_caveat(),
            Format::Jff => jff::caveat(self),
            _ => None,
        }
    }

    /// As [`preview_dot()`] does for an automaton. A machine with outputs has no traps.
    pub fn preview_dot(&self) -> Result<String, ExportError> {
        Diagram::new(self).map(|diagram| dot::write(&diagram, &Marks::new(self)))
    }

    /// The diagram as it is exported, with its faults marked.
    pub fn picture(&self, graphviz: Graphviz) -> Result<Picture, ExportError> {
        let diagram = Diagram::new(self)?;
        let layout = layout::arrange(&diagram, graphviz);
        let centers = layout.ovals.iter().map(|oval| oval.center * (1.0 / layout::UNITS_PER_CM));
        let svg = svg::write(&diagram, &layout, &Marks::new(self));
        let frames = frames::Frames::new(&diagram, &layout);
        Ok(Picture { svg, places: centers.map(|center| [center.x, center.y]).collect(), frames })
    }
}

/// The whole text of a file in `format`. Only SVG, TikZ and JFLAP call `graphviz`: at most three times, and
/// never for a small diagram.
pub fn write(named: &Named, format: Format, graphviz: Graphviz) -> Result<String, ExportError> {
    Subject::from(*named).write(format, graphviz)
}

/// Why the program that `format` is meant for may refuse what [`write()`] gives.
#[doc(hidden)]
pub fn caveat(named: &Named, format: Format) -> Option<String> {
    Subject::from(*named).caveat(format)
}

/// DOT for a live preview, in which unreachable states are dashed, traps are octagons and choices are thick.
///
/// State `n` has the id `s{n}`, its start arrow `start{n}`, and the arrow from `p` to `q` has `e{p}-{q}`. The classes
/// are `state`, `final`, `unreachable`, `trap`, `choice`, `start` and `transition`.
pub fn preview_dot(named: &Named) -> Result<String, ExportError> {
    Subject::from(*named).preview_dot()
}

fn within_limit(bytes: usize) -> Result<(), ExportError> {
    if bytes > MAX_FILE_BYTES { Err(ExportError::TooLarge) } else { Ok(()) }
}
