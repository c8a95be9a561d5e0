//! Text in another layout: one diagnostic, and a fix that keeps the language.

use std::collections::BTreeSet;

use fastrand::Rng;
use kleene_analysis::{Code, Diagnostic, Edit, Severity};
use kleene_automata::Budget;
use kleene_formats::export::{self, Format, Named};

use crate::naive::{self, LONGEST, Nfa, Words};
use crate::support::{analyse, diagnostics, for_seeds, listed_words, marked, words_of};

#[track_caller]
fn only_error(text: &str) -> Diagnostic {
    let mut errors: Vec<_> = diagnostics(text).into_iter().filter(|found| found.severity == Severity::Error).collect();
    assert!(matches!(&errors[..], [only] if only.code == Code::UnknownLayout), "{errors:?} in:\n{text}");
    errors.remove(0)
}

/// The text after each fix, none of which may leave an error.
#[track_caller]
fn rewritings(text: &str) -> Vec<String> {
    let all: Vec<String> = only_error(text).fixes.iter().map(|fix| Edit::apply_all(text, &fix.edits)).collect();
    for fixed in &all {
        assert_eq!(marked(fixed, Severity::Error), [""; 0], "from:\n{text}\nto:\n{fixed}");
    }
    all
}

fn words(text: &str) -> Words {
    let analysis = analyse(text);
    words_of(&analysis, analysis.blocks().last().unwrap().id, LONGEST)
}

#[test]
fn other_layouts_get_one_diagnostic() {
    for (text, expected) in [
        (">sp|P1|X a protein\nMKVLAA\n>two\nACGT\n", "foreign-file >sp|P1|X a protein"),
        ("Homework 3, part b\nstart: p\nfinal: p\np a -> p", "unknown-layout Homework 3, part b"),
        ("My first automaton\nnfa M; start: p; final: p", "unknown-layout My first automaton"),
        ("p q\na b\np\nq\np a q\nq b q", "unknown-layout p q"),
        ("dfa M\n\t0\t1\n->p\tp\tq\n*q\tq\tp", "unknown-layout 0\t1"),
        ("X = aX + bY\nY = c", "unknown-layout X = aX + bY"),
        ("digraph G {\n p -> q [label=a];\n q -> q;\n}", "unknown-layout digraph G {"),
        ("<<<<<<< HEAD\nregex R = a\n=======\nregex R = b\n>>>>>>> other\n", "unknown-layout <<<<<<< HEAD"),
        ("%regex\n<<<<<<< HEAD\nR = a\n=======\nR = b\n>>>>>>> other\n", "unknown-layout <<<<<<< HEAD"),
    ] {
        assert_eq!(marked(text, Severity::Hint), [expected], "{text}");
    }
}

/// Each has the words `ab*`, and the comment `mine`.
const SAMPLES: &[&str] = &[
    "#states\nr\ns\n#initial\nr\n#accepting\ns\n#alphabet\na\nb\n#transitions\nr:a>s # mine\ns:b>s",
    "q # final\np # start\np q a\n# mine\nq q b",
    "p;q;r\na;b;e\np\nr\n(p,a,q);(q,e,r) # mine\n(r,b,r)",
    "3 3\n0 1 a\n1 2 b\n2 2 b\n0 // mine\n2 1 2",
    "w z y p q\na b c\np\nq y\nq b q\nq b z\nz a z\ny a y # mine\np a q",
    "ab # mine\n2\n0,0,a,1\n1,1,b,1",
    "dfa = DFA(\n  states={'p', 'q'},  # mine\n  input_symbols=set('ab'),\n  transitions={'p': {'a': 'q'}, 'q': {'b': 'q'}},\n  initial_state='p', final_states={'q'}, allow_partial=True)\nprint(dfa)\ncheck accepts a",
    "import x\nS = {0, 1}\nT = {(0, 'a'): 1, (1, 'b'): {1}}  # mine: 0 -> 1\nM = NFA(S, 'ab', T, 0, [1])",
    "{\"name\": \"mine\", \"states\": [{\"name\": \"p\", \"starting\": true}, {\"name\": \"q\", \"accepting\": true}],\n\"transitions\": [{\"from\": \"p\", \"to\": \"q\", \"input\": \"a\"}, {\"from\": \"q\", \"to\": \"q\", \"input\": \"b\"}]}",
    "{\"nfa\": {\"letters\": [\"a\", \"b\"], \"q0\": \"p\", \"F\": [\"r\"], // mine\n\"delta\": {\"p,a\": \"q\", \"q,$\": [\"r\"], \"r,b\": \"r\"}}}",
    "const m = { initial: 'p', /* mine */ states: { p: { on: { a: 'q' } }, q: { type: 'final', on: { b: 'q' } } } };",
    "```dot\ndigraph G\n{ node [shape=doublecircle]; q r; node [shape=circle] /* mine */\n start -> p; p -> {q} [label=a]; q -> r [label=\"&epsilon;\"]; r -> r [label=<b>] }\n```",
    "nfa M\n  start: p\n  p -> q [label=a] // mine\n  q -> q [label=\"b\"];\n  final: q",
    "stateDiagram-v2\n  [*] --> p\n  p --> q : a %% mine\n  q --> q: b\n  q: (accepting)",
    "@startuml\n[*] -> p\np -> q : a\n# mine\nq --> q : b\nq -> [*]\n@enduml",
    "graph LR;\n  %% mine\n  S(( )) -->|Start| A((p)) -- a --> B(((q)))\n  B -->|\"b\"| B;",
    "\\usetikzlibrary{automata}\n\\begin{tikzpicture}[last/.style={state, double}] % mine\n\\node (p) [state] {$q_0$};\n\\node[last] (q) at (2, 0) {$q_{1}$};\n\\draw[<-] (p) -- ++(-1,0) node[left] {start};\n\\draw[->] (p) to[\"$a$\"] (q) edge [loop above] node {\\texttt{b}} ();\n\\end{tikzpicture}",
    "<?xml version=\"1.0\"?><!--Created with JFLAP 7.1.--><structure>&#13;\n<type>fa</type><!--mine--><automaton>\n<state id=\"0\" name=\"p\"><initial/></state><state id=\"1\" name=\"q\"><final/></state>\n<transition><from>0</from><to>1</to><read>a</read></transition>\n<transition><from>1</from><to>1</to><read>b</read></transition></automaton></structure>",
    "State,a,b # mine\n->p,\"q,r\",\n*q,,q\nr,-,-",
    "start: p\nfinal: q\nSource\tTarget\tSymbol\np\tq\ta # mine\nq\tq\tb",
    "|      | p | q |\n|---|---|---|\n| -> p |   | a | # mine\n| * q  | - | b |",
    "F = {}\nA -> aB | a # mine\nB -> b B | ε",
    "start: p\nfinal: q\np a q r # mine\nq b q\nr b r",
];

#[test]
fn the_first_fix_keeps_the_language_and_the_comments() {
    for text in SAMPLES.iter().flat_map(|text| [text.to_string(), text.replace('\n', "\r\n") + "\r\n"]) {
        let fixed = rewritings(&text).into_iter().next().unwrap_or_else(|| panic!("{:?}", only_error(&text)));
        assert_eq!(listed_words(&fixed, 3), "a ab abb", "{fixed}");
        assert!(fixed.contains("mine") && fixed.contains("check") == text.contains("check"), "{fixed}");
    }
}

#[test]
fn a_second_reading_is_offered_second() {
    for (text, expected) in [
        ("s t\nt\ns\nx y\ns x t\nt y s", ["x xyx", "y yxy"]),
        ("s t u\nx e\ns\nu\ns e t\nt x u", ["x", "ex"]),
        ("s t u\nd e\ns\nu\ns e t\nt d u", ["ed", "d"]),
    ] {
        let readings: Vec<String> = rewritings(text).iter().take(2).map(|fixed| listed_words(fixed, 3)).collect();
        assert_eq!(readings, expected, "{text}");
    }
}

#[test]
fn what_is_not_certain_has_no_fix_and_says_why() {
    for (text, obstacle) in [
        ("digraph { p -> q [label=a] }", "`start: p`"),
        ("start: p\ndigraph { p -> q [label=a]; q [color=red] }", "`final: p`"),
        ("stateDiagram\n[*] --> p\np --> q\nq --> [*]", "from `p` to `q` has no label"),
        ("stateDiagram\n[*] --> p\np --> q: 0/1\nq --> [*]", "`0/1` is not a list of symbols"),
        (
            "\\node[state,initial,accepting] (p) {};\n\\foreach \\x in {a,b} \\path (p) edge node {\\x} (p);",
            "\\foreach",
        ),
        (
            "{\"states\": [\"p\"], \"initial\": \"p\", \"final\": [], \"delta\": [[\"p\", \"a\", \"q\"]]}",
            "`q` is not one of",
        ),
        ("{\"initial\": \"p\", \"final\": [], \"delta\": [], \"more\": [[\"p\", \"a\", \"p\"]]}", "`more`"),
        ("{\"name\": \"x\"}", "start state"),
        ("m = {'initial': 'p', 'final': ['q'], 'delta': {'a': {'p': 'q', 'q': 'p'}}}", "where a symbol would"),
        (
            "m = DFA(states={'p'}, transitions={}, initial_state='p', final_states={'p'})\nm.add('p', 'a', 'p')",
            "several",
        ),
        ("p q\na b\np\nq\np q p\nq q p", "no order"),
        ("3\n0\n2\n1 0 2\n1 2 0\n2 2 2", "no order"),
        ("<structure><type>lsystem</type></structure>", "JFLAP file, but"),
    ] {
        let found = only_error(text);
        assert!(found.fixes.is_empty() && found.message.contains(obstacle), "{found:?}");
    }
}

#[test]
fn what_may_be_an_automaton_is_no_title() {
    for text in [
        "locked coin unlocked\nunlocked push locked",
        "even odd\neven\neven one odd",
        "2\n0 a 1",
        "q0 q1\nq0-a-q1\nq1-b-q0",
        "M = (Q, E, d, q0)",
        "({p}, {a}, {}, p)",
        "\\state{p}{q}",
        "my notes\np a q\nq b p",
    ] {
        for fix in diagnostics(text).into_iter().flat_map(|found| found.fixes) {
            let fixed = Edit::apply_all(text, &fix.edits);
            assert!(!fixed.replace("# my notes", "").contains(['#', '|']), "{}:\n{fixed}", fix.title);
        }
    }
}

#[test]
fn bare_transitions_are_no_table() {
    for lines in [
        "q a p\np b r",
        "q,a,p\np,b,r",
        "(q,a,p)\n(p,b,q)",
        "state,a,p\np,b,q",
        "q\ta\tp\np\tb\tr",
        "from,on,to\nto,on,q\nq,on,from",
        "r a q\nq b p",
        "r a s\ns b r",
    ] {
        assert_eq!(marked(&format!("start: q\nfinal: p\n{lines}"), Severity::Error), [""; 0], "{lines}");
    }
    for text in ["start: p\nfinal: r\nq,a,p\np,b,r\nr,a,p", "[p,q] coin r\nr push [p,q]\nstart: r"] {
        assert_eq!(marked(text, Severity::Error), [""; 0], "{text}");
    }
}

#[test]
fn what_kleene_exports_pastes_back() {
    for_seeds(60, |rng| {
        let (text, expected) = naive::automaton(rng, "M");
        let analysis = analyse(&text);
        let machine = analysis.machine(analysis.blocks().last().unwrap().id, &Budget::default()).unwrap();
        let (state, symbol) = (|id| machine.states.get(id), |id| machine.alphabet.get(id));
        let named = Named { automaton: &machine.automaton, state: &state, symbol: &symbol, title: Some("M") };
        for format in [Format::Tikz, Format::Dot, Format::Mermaid, Format::Json] {
            let exported = export::write(&named, format, &|_| None).unwrap();
            let fixed =
                rewritings(&exported).pop().unwrap_or_else(|| panic!("{:?}\n{exported}", only_error(&exported)));
            assert_eq!(words(&fixed), expected, "{exported}\n{fixed}");
        }
    });
}

/// An automaton as an exercise has it: its first state starts it and reaches all others.
struct Exercise {
    states: Vec<String>,
    symbols: [&'static str; 2],
    finals: Vec<usize>,
    edges: Vec<(usize, usize, usize)>,
}

impl Exercise {
    fn random(rng: &mut Rng) -> Self {
        let (count, prefix) = (rng.usize(2..6), rng.choice(["q", "s_", ""]).unwrap());
        let mut edges: BTreeSet<_> = (1..count).map(|to| (rng.usize(..to), to % 2, to)).collect();
        edges.insert((count - 1, 0, rng.usize(..count)));
        edges.extend((0..rng.usize(..6)).map(|_| (rng.usize(..count), rng.usize(..2), rng.usize(..count))));
        Self {
            states: (0..count).map(|state| format!("{prefix}{state}")).collect(),
            symbols: rng.choice([["a", "b"], ["x", "y"], ["0", "1"]]).unwrap(),
            finals: (0..count).filter(|&state| state == count - 1 || rng.u8(..4) == 0).collect(),
            edges: edges.into_iter().collect(),
        }
    }

    fn words(&self) -> Words {
        let edges = self.edges.iter().map(|&(from, symbol, to)| (from, Some(self.symbols[symbol].into()), to));
        Nfa { starts: vec![0], finals: self.finals.clone(), edges: edges.collect() }.words(LONGEST)
    }

    /// `pattern` for each transition, with its parts in the place of `S`, `X` and `T`.
    fn moves(&self, pattern: &str) -> String {
        let line = |&(from, symbol, to): &(usize, usize, usize)| {
            pattern.replace('S', &self.states[from]).replace('X', self.symbols[symbol]).replace('T', &self.states[to])
        };
        self.edges.iter().map(line).collect()
    }

    fn finals(&self, pattern: &str) -> String {
        self.finals.iter().map(|&state| pattern.replace('S', &self.states[state])).collect()
    }

    /// A line for each state, with `cell` for each of `columns`.
    fn rows(&self, columns: usize, separator: &str, cell: impl Fn(usize, usize) -> Vec<String>) -> String {
        let row = |(state, name)| {
            let cells: Vec<String> =
                (0..columns).map(|column| format!("{{{}}}", cell(state, column).join(","))).collect();
            format!("{name}{separator}{}\n", cells.join(separator))
        };
        self.states.iter().enumerate().map(row).collect()
    }

    fn in_each_layout(&self) -> Vec<String> {
        let (start, keys) = (&self.states[0], format!("start: {}\nfinal: {}\n", self.states[0], self.finals("S ")));
        let from = |state: usize| self.edges.iter().filter(move |edge| edge.0 == state);
        let targets = |state, symbol| {
            from(state).filter(|edge| edge.1 == symbol).map(|edge| self.states[edge.2].clone()).collect()
        };
        let symbols = |state, target| {
            from(state).filter(|edge| edge.2 == target).map(|edge| self.symbols[edge.1].into()).collect()
        };
        let node = |(state, name)| {
            let (first, last) = (
                if state == 0 { ", initial" } else { "" },
                if self.finals.contains(&state) { ", accepting" } else { "" },
            );
            format!("\\node[state{first}{last}] ({name}) {{${name}$}};\n")
        };
        let row = |(state, name)| {
            let pairs: String =
                from(state).map(|edge| format!(" {} {}", self.symbols[edge.1], self.states[edge.2])).collect();
            format!("{name} {} {}{pairs}\n", u8::from(self.finals.contains(&state)), from(state).count())
        };
        let each_state = |line: &dyn Fn((usize, String)) -> String| {
            self.states.iter().cloned().enumerate().map(line).collect::<String>()
        };
        let mut texts = vec![
            format!("{}\\path[->] {};", each_state(&node), self.moves("(S) edge node {X} (T)\n")),
            format!(
                "digraph {{\n{}\"\" -> {start}\n{}}}",
                self.finals("S [shape=doublecircle]\n"),
                self.moves("S -> T [label=X];\n")
            ),
            format!("stateDiagram-v2\n[*] --> {start}\n{}{}", self.moves("S --> T: X\n"), self.finals("S --> [*]\n")),
            format!(
                "transitions={{{}}},\ninitial_state='{start}',\nfinal_states={{{}}}",
                self.moves("('S', 'X'): 'T',\n"),
                self.finals("'S',")
            ),
            format!(
                "{{\"initial\": \"{start}\", \"accept\": [{}], \"edges\": [{}]}}",
                self.finals("\"S\","),
                self.moves("{\"to\": \"T\", \"from\": \"S\", \"on\": \"X\"},")
            ),
            format!("{keys}{}", self.moves("S -> T [label=\"X\"]\n")),
            format!("{keys}from,to,input\n{}", self.moves("S,T,X\n")),
            format!("{keys}δ,{}\n{}", self.symbols.join(","), self.rows(2, ",", targets)),
            format!("{keys}State\t{}\n{}", self.symbols.join("\t"), self.rows(2, "\t", targets)),
            format!("{}\n{}\n{start}\n{}", self.symbols.join(" "), self.states.len(), each_state(&row)),
        ];
        if !self.has_symbols_as_states() {
            texts.push(format!("{keys}| |{}\n{}", self.states.join("|"), self.rows(self.states.len(), "|", symbols)));
            texts.push(format!("{keys}{}", self.moves("S -> X T\n")));
        }
        texts
    }

    fn has_symbols_as_states(&self) -> bool {
        self.states[0] == self.symbols[0]
    }

    fn without_keys(&self, rng: &mut Rng) -> String {
        let has_counts = rng.bool();
        let counted = |count: usize, lines: String| if has_counts { format!("{count}\n{lines}") } else { lines };
        let mut parts = vec![
            format!("{}\n", self.states[0]),
            counted(self.finals.len(), self.finals("S ") + "\n"),
            counted(
                self.edges.len(),
                self.moves(rng.choice(["S X T\n", "S,X,T\n", "S T X\n", "(S, X) -> T\n"]).unwrap()),
            ),
        ];
        parts.extend(rng.bool().then(|| counted(self.states.len(), self.states.join(" ") + "\n")));
        parts.extend(rng.bool().then(|| counted(2, self.symbols.join(rng.choice([" ", ", ", ""]).unwrap()) + "\n")));
        rng.shuffle(&mut parts);
        parts.concat()
    }
}

#[test]
fn random_automata_keep_their_language_in_each_layout() {
    for_seeds(25, |rng| {
        let exercise = Exercise::random(rng);
        for text in exercise.in_each_layout() {
            let fixed =
                rewritings(&text).into_iter().next().unwrap_or_else(|| panic!("{:?}\n{text}", only_error(&text)));
            assert_eq!(words(&fixed), exercise.words(), "{text}\n{fixed}");
        }
    });
}

#[test]
fn random_automata_without_keys_keep_their_language_or_get_no_fix() {
    for_seeds(300, |rng| {
        let exercise = Exercise::random(rng);
        let text = exercise.without_keys(rng);
        let readings: Vec<Words> = rewritings(&text).iter().map(|fixed| words(fixed)).collect();
        // A number may be a state or a count, and with digits for symbols some texts fit several automata equally well.
        let looked_at = if exercise.states[0] == "0" { readings.len() } else { 1 };
        let is_offered = readings.iter().take(looked_at).any(|words| *words == exercise.words());
        assert!(is_offered || readings.is_empty() || exercise.has_symbols_as_states(), "{text}");
    });
}

#[test]
fn damaged_layouts_have_fixes_that_apply() {
    for_seeds(600, |rng| {
        let mut chars: Vec<char> = rng.choice(SAMPLES).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let (at, other) = (rng.usize(..chars.len()), rng.usize(..chars.len()));
            match rng.u8(..4) {
                0 => _ = chars.drain(at..(at + rng.usize(..9)).min(chars.len() - 1)),
                1 => chars.insert(at, chars[other]),
                2 => chars.insert(at, rng.choice("ε“→\\\"{}[]()<;\n\r\t,|#$".chars().collect::<Vec<_>>()).unwrap()),
                _ => chars.swap(at, other),
            }
        }
        let text: String = chars.into_iter().collect();
        diagnostics(&text).iter().flat_map(|found| &found.fixes).for_each(|fix| _ = Edit::apply_all(&text, &fix.edits));
    });
}
