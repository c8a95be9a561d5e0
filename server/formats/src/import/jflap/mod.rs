//! JFLAP files. Versions 4 to 7 name their type in a `<type>` element, and version 8 nests typed `<structure>`s.

mod automaton;
mod grammar;
mod labels;
mod pushdown;
mod regex;
mod symbols;
mod transducer;
mod turing;

use kleene_syntax::{Span, cite};
use roxmltree::{Document, Error, Node};

use super::{ImportError, Imported, span_at};

/// The structures of JFLAP 8 that only hold another one and its picture.
const WRAPPERS: [&str; 3] = ["editor_panel", "transition_graph", "block_tm_graph"];

pub(super) fn read(source: &str, split_commas: bool, out: &mut Imported) -> Result<(), ImportError> {
    let document = Document::parse(source).map_err(|error| xml_error(source, &error))?;
    let root = Element(document.root_element());
    let typed = root.child("type").map(|tag| (root, tag.text().trim().to_owned(), tag.span()));
    let typed = typed.or_else(|| {
        root.all("structure").find_map(|structure| {
            let kind = structure.0.attribute("type").filter(|kind| !WRAPPERS.contains(kind))?;
            Some((structure, kind.to_owned(), structure.tag()))
        })
    });
    let Some((structure, kind, header)) = typed.filter(|_| root.0.has_tag_name("structure")) else {
        return Err(ImportError::new(root.tag(), "this is not a JFLAP file: expected `<structure>` with a `<type>`"));
    };
    for note in root.all("note") {
        out.push_comment(note.tag(), &note.child("text").or(note.child("value")).unwrap_or(note).text());
    }
    let other = match kind.as_str() {
        "fa" | "fsa" => return automaton::read(structure, header, split_commas, out),
        "re" | "regex" => return regex::read(structure, header, out),
        "grammar" => return grammar::read(structure, header, out),
        "mealy" | "mealy_machine" => return transducer::read(structure, header, false, split_commas, out),
        "moore" | "moore_machine" => return transducer::read(structure, header, true, split_commas, out),
        "pda" => return pushdown::read(structure, header, split_commas, out),
        "turing" | "turingbb" => return turing::read(structure, header, out),
        "block_tm" => return Err(turing::building_blocks(header)),
        "lsystem" => "an L-system",
        _ if kind.contains("pumping") => "a pumping lemma exercise",
        _ => "something else",
    };
    let read = "only finite and pushdown automata, Mealy, Moore and Turing machines, regular expressions and grammars are read";
    Err(ImportError::new(header, format!("this JFLAP file holds {other} (type {}); {read}", cite(&kind))))
}

fn xml_error(source: &str, error: &Error) -> ImportError {
    let column = |line: &str| line.chars().take(error.pos().col as usize - 1).map(char::len_utf8).sum();
    let place = span_at(source, error.pos().row as usize, column);
    match error {
        Error::DtdDetected => {
            let place = source.find("<!DOCTYPE").map_or(place, |start| Span::new(start, start + "<!DOCTYPE".len()));
            ImportError::new(place, "a JFLAP file has no `<!DOCTYPE>`, and XML entities are not expanded")
        }
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            let end = Span::at(source.trim_end().len() as u32);
            ImportError::new(end, "this JFLAP file is cut short: it ends before `</structure>`")
        }
        _ if !source.trim_start().starts_with('<') => {
            ImportError::new(place, "this is not a JFLAP file, which is XML; if it is `.fa` text, name it so")
        }
        _ => {
            let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
            ImportError::new(place, format!("this is not valid XML: {}", cause.chars().take(200).collect::<String>()))
        }
    }
}

#[derive(Clone, Copy)]
struct Element<'a>(Node<'a, 'a>);

impl<'a> Element<'a> {
    fn children(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.0.children().filter(move |node| node.has_tag_name(name)).map(Self)
    }

    fn child(self, name: &'static str) -> Option<Self> {
        self.children(name).next()
    }

    /// The elements of that name at any depth, this one included.
    fn all(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.0.descendants().filter(move |node| node.has_tag_name(name)).map(Self)
    }

    /// A part of a JFLAP 8 definition.
    fn part(self, kind: &str) -> Option<Self> {
        self.children("structure").find(|part| part.0.attribute("type") == Some(kind))
    }

    /// The text directly inside. JFLAP's fields hold no line breaks, so white space around one is indentation.
    fn text(self) -> String {
        let text: String = self.0.children().filter(Node::is_text).filter_map(|node| node.text()).collect();
        if text.contains(['\n', '\r']) { text.trim().to_owned() } else { text }
    }

    fn span(self) -> Span {
        Span::new(self.0.range().start, self.0.range().end)
    }

    /// The opening tag.
    fn tag(self) -> Span {
        let span = self.span();
        self.0.first_child().map_or(span, |child| span.until((child.range().start as u32).clamp(span.start, span.end)))
    }
}
