//! The completions that are the same in every file.

use kleene_syntax::Key;
use kleene_syntax::claim::Property;
use kleene_syntax::expression::{Function, Pairing};

use crate::faults::diagnostic::{Code, Severity};
use crate::features::completion::item::Completion;
use crate::features::completion::snippets;
use crate::features::tokens::TokenKind;
use crate::kinds::kind::Kind;
use crate::kinds::table::KINDS;
use crate::reading::keys::KeyRules;

/// Each sign with its LaTeX name and its meaning.
const SIGNS: [(&str, &str, &str); 18] = [
    ("ε", "epsilon", "the empty word"),
    ("Σ", "Sigma", "any symbol"),
    ("δ", "delta", "the transition function"),
    ("∅", "emptyset", "the empty set"),
    ("ε", "varepsilon", "the empty word"),
    ("λ", "lambda", "the empty word"),
    ("→", "to", "an arrow"),
    ("∪", "cup", "union"),
    ("∩", "cap", "intersection"),
    ("∖", "setminus", "difference"),
    ("¬", "neg", "complement"),
    ("·", "cdot", "concatenation"),
    ("⊆", "subseteq", "is within"),
    ("≠", "neq", "differs from"),
    ("∈", "in", "is a word of"),
    ("∉", "notin", "is no word of"),
    ("≤", "leq", "is at most"),
    ("≥", "geq", "is at least"),
];

fn sign((sign, name, meaning): (&str, &str, &str), prefix: &str) -> Completion {
    let typed_as = format!("{prefix}{name}");
    let label = format!("{sign} {typed_as}");
    Completion {
        text: sign.to_owned(),
        typed_as: Some(typed_as),
        ..Completion::new(label, TokenKind::Constant, meaning)
    }
}

pub(crate) fn signs(wanted: &str) -> Vec<Completion> {
    wanted
        .chars()
        .filter_map(|wanted| SIGNS.into_iter().find(|(sign, ..)| sign.starts_with(wanted)))
        .map(|found| sign(found, ""))
        .collect()
}

pub(crate) fn commands() -> Vec<Completion> {
    SIGNS.map(|entry| sign(entry, "\\")).into()
}

/// At the end of a line a keyword comes with a whole block. Elsewhere it is only a header that is being changed.
pub(crate) fn statements(ends_line: bool) -> Vec<Completion> {
    let headers = KINDS.iter().map(|kind| (kind.keyword, kind.meaning));
    let table = ends_line.then_some(("table", "a DFA as a table"));
    let statement = |(word, meaning): (&str, &str)| Completion {
        text: format!("{} ", if word == "table" { "dfa" } else { word }),
        snippet: snippets::block(word).filter(|_| ends_line),
        ..Completion::new(word, TokenKind::Keyword, meaning)
    };
    [("check", "a claim about a language")]
        .into_iter()
        .chain(headers)
        .chain([("language", "a set of words, by conditions")])
        .chain(table)
        .map(statement)
        .collect()
}

/// The keys of a kind of block, those that it lacks first. Text outside blocks may yet become an automaton.
pub(crate) fn keys(kind: Option<&Kind>, is_there: impl Fn(Key) -> bool) -> Vec<Completion> {
    let own = kind.map_or(KeyRules::OF_STATES.own, |kind| kind.keys.own);
    let shared =
        [(Key::Alphabet, "all symbols"), (Key::Allow, "diagnostics to silence"), (Key::Syntax, "how regexes are read")];
    let mut keys = [own, &shared].concat();
    keys.sort_by_key(|&(key, _)| is_there(key));
    keys.into_iter()
        .map(|(key, meaning)| Completion::new(key.as_str(), TokenKind::Key, meaning).followed_by(": "))
        .collect()
}

pub(crate) fn functions() -> Vec<Completion> {
    let function = |function: Function| {
        let (arguments, meaning) = match function {
            Function::Complement => ("${1:r}", "the words that are not in r"),
            Function::Reverse => ("${1:r}", "the words of r, backwards"),
            Function::Intersection => ("${1:r}, ${2:s}", "the words in both"),
            Function::Difference => ("${1:r}, ${2:s}", "the words of r that are not in s"),
            Function::Hom => ("${1:r}, ${2:a} -> ${3:ε}", "r with symbols replaced by words"),
            Function::Ending => ("${1:r}", "the words that end in a word of r"),
            Function::Containing => ("${1:r}", "the words that contain a word of r"),
            Function::Subsequence => ("${1:r}", "the words with a word of r as a subsequence"),
            Function::Prefixes => ("${1:r}", "the prefixes of the words of r"),
            Function::Suffixes => ("${1:r}", "the suffixes of the words of r"),
            Function::Substrings => ("${1:r}", "the substrings of the words of r"),
            Function::Hamming => ("${1:r}, ${2:1}", "the words within a Hamming distance of r"),
            Function::Levenshtein => ("${1:r}, ${2:1}", "the words within an edit distance of r"),
        };
        let name = function.as_str();
        Completion {
            snippet: Some(format!("{name}({arguments})")),
            ..Completion::new(name, TokenKind::Function, meaning)
        }
    };
    let pairing = |pairing: &Pairing| {
        let meaning = match pairing {
            Pairing::LeftQuotient => "the words of r, less a prefix in s",
            Pairing::RightQuotient => "the words of r, less a suffix in s",
            _ => "a word of r interleaved with one of s",
        };
        let snippet = Some(format!("{}(${{1:r}}, ${{2:s}})", pairing.as_str()));
        Completion { snippet, ..Completion::new(pairing.as_str(), TokenKind::Function, meaning) }
    };
    Function::ALL.map(function).into_iter().chain(Pairing::ALL.iter().map(pairing)).collect()
}

pub(crate) fn properties() -> Vec<Completion> {
    Property::all().map(|property| Completion::new(property.as_str(), TokenKind::Keyword, "property")).collect()
}

/// The codes that `allow` can silence. Two of them are errors only in a `dfa`.
pub(crate) fn codes() -> Vec<Completion> {
    let can_be_silenced = |code: Code| match code {
        Code::Nondeterministic | Code::EpsilonTransition => true,
        Code::Limit | Code::TooManyDiagnostics | Code::CommaLabel => false,
        _ => code.severity() != Severity::Error && !code.is_fatal(),
    };
    let codes = Code::ALL.iter().filter(|&&code| can_be_silenced(code));
    codes.map(|code| Completion::new(code.as_str(), TokenKind::Constant, "diagnostic")).collect()
}
