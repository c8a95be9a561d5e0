//! Finds the subscripts in a name, so that every format sets the same ones.

const LOW_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// A stretch of a name, on the line or below it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Piece {
    pub text: String,
    pub low: bool,
}

impl Piece {
    pub(crate) fn plain(text: &str) -> Self {
        Self { text: text.to_owned(), low: false }
    }

    /// The piece as ordinary text, unless it is a subscript that Unicode cannot set.
    pub(crate) fn unicode(&self) -> Option<String> {
        if !self.low {
            return Some(self.text.clone());
        }
        self.text.chars().map(|digit| Some(LOW_DIGITS[digit.to_digit(10)? as usize])).collect()
    }
}

/// Only a lone letter takes a subscript: `q0`, `q₀`, `q_1`, `q_even` and `q_{ab}`, but not `state1` or `even_a`.
pub(crate) fn split(name: &str) -> Vec<Piece> {
    let chars: Vec<char> = name.chars().collect();
    let mut pieces = Vec::new();
    let mut line = String::new();
    let mut at = 0;
    while let Some(&letter) = chars.get(at) {
        let is_lone = letter.is_alphabetic() && (at == 0 || !(chars[at - 1].is_alphabetic() || chars[at - 1] == '_'));
        line.push(letter);
        at += 1;
        if is_lone && let Some((text, length)) = subscript(&chars[at..]) {
            pieces.push(Piece { text: std::mem::take(&mut line), low: false });
            pieces.push(Piece { text, low: true });
            at += length;
        }
    }
    if !line.is_empty() {
        pieces.push(Piece { text: line, low: false });
    }
    pieces
}

/// The subscript that `rest` starts with, and how many characters spell it.
fn subscript(rest: &[char]) -> Option<(String, usize)> {
    let word = |chars: &[char]| chars.iter().copied().take_while(char::is_ascii_alphanumeric).collect::<String>();
    let (text, length) = match rest {
        ['_', '{', inner @ ..] => {
            let text = word(inner);
            let length = text.len() + 3;
            (inner.get(text.len()) == Some(&'}')).then_some((text, length))?
        }
        ['_', tail @ ..] => {
            let text = word(tail);
            let length = text.len() + 1;
            (!tail.get(text.len()).is_some_and(|&next| next == '_' || next.is_alphanumeric()))
                .then_some((text, length))?
        }
        _ => {
            let digit = |&c: &char| match LOW_DIGITS.iter().position(|&low| low == c) {
                Some(value) => char::from_digit(value as u32, 10),
                None => c.is_ascii_digit().then_some(c),
            };
            let text: String = rest.iter().map_while(digit).collect();
            let length = text.len();
            (text, length)
        }
    };
    (!text.is_empty()).then_some((text, length))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_lone_letter_takes_a_subscript() {
        let cases = [
            ("q0", "q<0>"),
            ("q₁₂", "q<12>"),
            ("q_1'", "q<1>'"),
            ("q_{ab}", "q<ab>"),
            ("{q0,q1}", "{q<0>,q<1>}"),
            ("q0p1", "q<0>p<1>"),
            ("state1", "state1"),
            ("even_a", "even_a"),
            ("a_b_c", "a_b_c"),
            ("q_", "q_"),
            ("q_{a", "q_{a"),
            ("01", "01"),
        ];
        for (name, expected) in cases {
            let shown = super::split(name).into_iter().map(|p| if p.low { format!("<{}>", p.text) } else { p.text });
            assert_eq!(shown.collect::<String>(), expected);
        }
    }
}
