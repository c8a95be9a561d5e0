//! The key for an alphabet that was only implied.

use kleene_syntax::{Span, cite};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::reading::line_fixes::add_key;
use crate::wording::phrase;
use crate::writing::symbols::alphabet_list;

/// `head` is the line by which the fix puts the key.
pub(crate) fn implicit_alphabet(text: &str, span: Span, alphabet: &Names, head: Option<Span>) -> Diagnostic {
    let message = format!(
        "{} needs an alphabet and none is declared, so it is taken to have {}",
        cite(span.of(text)),
        phrase::listed(alphabet.iter())
    );
    let key = format!("alphabet: {}", alphabet_list(alphabet));
    let fix = head.filter(|_| !alphabet.is_empty()).map(|head| add_key(text, head, "Declare this alphabet", &key));
    Diagnostic::new(Code::ImplicitAlphabet, span, message).with_fixes(fix)
}
