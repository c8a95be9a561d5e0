//! Reads configurations and sentential forms, with the names of the check's subject.

use kleene_syntax::claim::Claim;
use kleene_syntax::rule::{PieceKind, Vocabulary, pieces};
use kleene_syntax::{Lexicon, Span};

use crate::checks::sequences::configurations::read_configurations;
use crate::file::sequence::{Letter, Sequence};
use crate::kinds::grammar::read::GrammarModel;
use crate::kinds::kind::Reading;
use crate::object::names::Names;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::reading::spellings::nonterminal_aliases;

/// It is empty where the subject is of the wrong kind, which the judge says.
pub(crate) fn read_sequence(reader: &mut Reader, claim: &Claim, subject: Option<&Reading>) -> Sequence {
    let mut sequence = Sequence::default();
    match (claim, subject) {
        (Claim::Runs { configurations }, Some(subject)) => {
            read_configurations(reader, configurations, subject, &mut sequence);
        }
        (Claim::Derives { forms, .. }, Some(subject)) => {
            let Some(grammar) = subject.model_as::<GrammarModel>() else { return sequence };
            sequence.forms = read_forms(reader, forms, &grammar.nonterminals, subject);
        }
        _ => {}
    }
    sequence
}

fn read_forms(reader: &mut Reader, forms: &[Span], nonterminals: &Names, subject: &Reading) -> Vec<Vec<Letter>> {
    let terminals = &subject.symbols;
    let (text, aliases) = (reader.text, nonterminal_aliases(nonterminals));
    let lexicon: Lexicon = nonterminals.iter().chain(aliases.keys().map(String::as_str)).collect();
    // A grammar that declares nothing has a longer terminal only in quotes, and `ab` may be two symbols beside `"ab"`.
    let is_spelled =
        |symbol: &str| symbol.split_inclusive(|_| true).all(|c| terminals.find(c).is_some() || lexicon.contains(c));
    let bare: Lexicon =
        terminals.iter().filter(|symbol| symbol.chars().nth(1).is_none() || !is_spelled(symbol)).collect();
    let terminals = Some(subject.declared().map_or(&bare, |declared| &declared.lexicon));
    let vocabulary = Vocabulary { nonterminals: &lexicon, terminals, has_brackets: [false; 2], has_words: false };
    let mut form = |&span: &Span| {
        let mut letters = Vec::new();
        for piece in reader.findings.unless_problem(pieces(text, span, vocabulary)).unwrap_or_default() {
            let typed = piece.span.of(text);
            let (name, role) = match &piece.kind {
                PieceKind::Epsilon => {
                    reader.mentions.add(piece.span, Role::Constant);
                    continue;
                }
                PieceKind::Terminal { name, .. } => (&**name, Role::Symbol),
                PieceKind::Nothing => (typed, Role::Symbol),
                _ => (aliases.get(typed).map_or(typed, String::as_str), Role::Nonterminal),
            };
            reader.mentions.refer(piece.span, role, name);
            letters.push(Letter { span: piece.span, name: name.into(), is_nonterminal: role == Role::Nonterminal });
        }
        letters
    };
    forms.iter().map(&mut form).collect()
}
