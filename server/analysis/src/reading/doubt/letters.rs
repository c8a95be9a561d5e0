//! What single characters and short names are taken for.

use crate::object::names::Names;

/// The letters and digits of nearly every exercise.
pub(crate) fn is_plain(name: &str) -> bool {
    matches!(name.as_bytes(), [b'a'..=b'd' | b'x'..=b'z' | b'0'..=b'9'])
}

/// Whether some course, tool or font writes the empty word so.
pub(crate) fn is_epsilon_sign(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(|sign| "!$@&_^eEΛ∈∊єЄ€ƐℇℰΕԑ⋀ʌɅ".contains(sign)) && chars.next().is_none()
}

pub(crate) fn is_epsilon_word(word: &str) -> bool {
    let words = [
        "null",
        "nul",
        "nil",
        "none",
        "empty",
        "nothing",
        "emptystring",
        "empty_string",
        "varepsilon",
        "epsilom",
        "epsylon",
        "épsilon",
        "epslon",
        "lamda",
        "vacio",
        "vacío",
        "vazio",
        "''",
    ];
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether `name`, where it stands alone, is likely meant as ε. An `e` is not among other rare letters, nor in a numeral.
pub(crate) fn may_mean_epsilon(name: &str, alphabet: &Names) -> bool {
    let vouches = |symbol: &str| match name {
        "e" | "E" if symbol == "." => true,
        _ => {
            let is_rare = symbol.starts_with(char::is_alphabetic) && (symbol == "d" || !is_plain(symbol));
            symbol != name && name.starts_with(char::is_alphabetic) && is_rare
        }
    };
    (is_epsilon_sign(name) || is_epsilon_word(name)) && !alphabet.iter().any(vouches)
}

/// The Latin letter that a Cyrillic or Greek one cannot be told from.
pub(crate) fn latin_twin(letter: char) -> Option<char> {
    if letter.is_ascii() {
        return None;
    }
    let twins =
        "асеорхуіјѕԁԛАВСЕНКМОРТХЅІοΑΒΖΗΙΚΜΝΟΡΤΥΧɑ".chars().zip("aceopxyijsdqABCEHKMOPTXSIoABZHIKMNOPTYXa".chars());
    twins.into_iter().find_map(|(foreign, latin)| (foreign == letter).then_some(latin))
}

pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{61c}' | '\u{115f}'..='\u{1160}' | '\u{180e}' | '\u{200c}'..='\u{200d}')
        || matches!(c, '\u{2800}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{ffa0}' | '\u{fffc}' | '\u{e0000}'..='\u{e01ef}')
}

/// Whether `name` is drawn like `|`, or stands for "or" in logic or sets.
pub(crate) fn is_union_sign(name: &str) -> bool {
    matches!(name, "∨" | "⋁" | "⋃" | "⊔" | "⊎" | "∪" | "¦" | "ǀ" | "┃" | "║" | "∥" | "❘" | "丨" | "➕" | "﹢")
}
