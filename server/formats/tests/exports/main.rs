//! The exports, beside the programs that must accept them.

mod grammars;
mod pictures;
mod text;
mod tools;

use kleene_automata::{Automaton, Builder, EPSILON};
use kleene_formats::export::{self, ExportError, Format, Named};

struct Sample {
    title: String,
    automaton: Automaton,
    states: Vec<String>,
    symbols: Vec<String>,
}

fn id(names: &mut Vec<String>, name: &str) -> u32 {
    names.iter().position(|known| known == name).unwrap_or_else(|| {
        names.push(name.to_owned());
        names.len() - 1
    }) as u32
}

impl Sample {
    fn new<'a>(title: &str, starts: &[&str], finals: &[&str], edges: impl Iterator<Item = [&'a str; 3]>) -> Self {
        let (mut states, mut symbols) = (Vec::new(), Vec::new());
        let starts: Vec<u32> = starts.iter().map(|name| id(&mut states, name)).collect();
        let mut symbol = |name: &str| if name == "ε" { EPSILON } else { id(&mut symbols, name) };
        let edges: Vec<_> = edges.map(|[p, a, q]| (id(&mut states, p), symbol(a), id(&mut states, q))).collect();
        let finals: Vec<u32> = finals.iter().map(|name| id(&mut states, name)).collect();
        let mut builder = Builder::with_states(states.len());
        starts.into_iter().for_each(|state| builder.set_start(state));
        finals.into_iter().for_each(|state| builder.set_final(state));
        edges.into_iter().for_each(|(from, symbol, to)| builder.add(from, symbol, to));
        Self { title: title.to_owned(), automaton: builder.build(symbols.len()), states, symbols }
    }

    /// Reads `title / starts / finals / p a q, p a q`.
    fn parse(line: &str) -> Self {
        let [title, starts, finals, edges] = line.split(" / ").collect::<Vec<_>>()[..] else { panic!("{line}") };
        let words = |text| str::split_whitespace(text).collect::<Vec<_>>();
        Self::new(title, &words(starts), &words(finals), edges.split(", ").map(|edge| words(edge).try_into().unwrap()))
    }

    fn classroom() -> impl Iterator<Item = Self> {
        include_str!("classroom.txt").lines().skip(1).map(Self::parse)
    }

    /// A chain in which each name is a state, and a symbol too.
    fn chain(names: &[&str]) -> Self {
        let edges = names.windows(2).map(|pair| [pair[0], pair[0], pair[1]]);
        Self::new(names[0], &names[..1], &names[names.len() - 1..], edges)
    }

    fn random(states: usize, symbols: usize) -> Self {
        let names: Vec<String> = (0..states.max(symbols)).map(|number| format!("q{number}")).collect();
        let mut random = fastrand::Rng::with_seed(states as u64);
        let edges =
            (0..states * symbols).map(|at| [at / symbols, at % symbols, random.usize(..states)].map(|n| &names[n][..]));
        Self::new("random", &["q0"], &["q1"], edges)
    }

    fn named<T>(&self, work: impl FnOnce(&Named) -> T) -> T {
        let (state, symbol) = (|id: u32| &self.states[id as usize][..], |id: u32| &self.symbols[id as usize][..]);
        work(&Named { automaton: &self.automaton, state: &state, symbol: &symbol, title: Some(&self.title) })
    }

    fn try_export(&self, format: Format, with_dot: bool) -> Result<String, ExportError> {
        let graphviz = |graph: &str| with_dot.then(|| tools::dot("-Tplain", graph));
        self.named(|named| export::write(named, format, &graphviz))
    }

    fn export(&self, format: Format) -> String {
        self.try_export(format, false).unwrap()
    }
}
