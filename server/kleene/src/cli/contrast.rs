//! How two blocks differ, for `equiv` and `grade`.

use kleene_analysis::Contrast;

use super::words::shown_word;

/// Of two sides, the one that accepts the word if the other does not.
pub(super) fn accepting<T>(contrast: &Contrast, [first, second]: [T; 2]) -> Option<T> {
    match contrast.accepted {
        [true, false] => Some(first),
        [false, true] => Some(second),
        _ => None,
    }
}

/// What each of two machines with outputs does on the word, to follow its name.
pub(super) fn deeds(contrast: &Contrast) -> Option<[String; 2]> {
    let outputs = contrast.outputs.as_ref()?;
    Some([0, 1].map(|side| {
        let output = &outputs[side];
        match contrast.accepted[side] {
            true => format!("writes `{}`", shown_word(output)),
            false => format!("gets stuck after writing `{}`", shown_word(output)),
        }
    }))
}
