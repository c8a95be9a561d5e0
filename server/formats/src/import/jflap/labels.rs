//! The labels of a JFLAP automaton that are more than a word: ranges and lists.

use std::ops::RangeInclusive;

use kleene_syntax::cite;

/// What JFLAP 7 makes of a label with `[`: the first to the third character after it, whatever else the label holds.
pub(super) struct Range {
    low: char,
    high: char,
}

impl Range {
    pub(super) fn of(label: &str) -> Option<Self> {
        let mut after = label.split_once('[')?.1.chars();
        Some(Self { low: after.next()?, high: after.nth(1)? })
    }

    pub(super) fn chars(&self) -> RangeInclusive<char> {
        self.low..=self.high
    }

    /// The code and message of a warning, unless `label` is just this range.
    pub(super) fn doubt(&self, label: &str) -> Option<(&'static str, String)> {
        let [low, high] = [self.low, self.high].map(|end| cite(end.encode_utf8(&mut [0; 4])));
        let reading = format!("JFLAP reads {} as the range from {low} to {high}", cite(label));
        if listed(label).len() > 1 {
            Some(("comma-label", format!("{reading}, and ignores the rest; `--split-commas` reads it as a list")))
        } else if self.low > self.high {
            Some(("suspicious-symbol", format!("{reading}, which is empty")))
        } else if label != format!("[{}-{}]", self.low, self.high) {
            let advice = "give each range or symbol a transition of its own";
            Some(("suspicious-symbol", format!("{reading}, and ignores the rest; {advice}")))
        } else {
            None
        }
    }
}

/// What stands between the commas that are outside brackets. Empty if there is no such comma, or nothing else.
pub(super) fn listed(label: &str) -> Vec<&str> {
    let last_close = label.rfind(']').unwrap_or(0);
    let (mut parts, mut start, mut is_inside) = (Vec::new(), 0, false);
    for (at, c) in label.char_indices() {
        match c {
            '[' => is_inside = at < last_close,
            ']' => is_inside = false,
            ',' if !is_inside => parts.push(&label[std::mem::replace(&mut start, at + 1)..at]),
            _ => {}
        }
    }
    parts.extend((start > 0).then(|| &label[start..]));
    parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// Why the version of JFLAP that wrote `label` may not take it as it was meant.
pub(super) fn word_doubt(label: &str, has_ranges: bool) -> Option<String> {
    if has_ranges {
        label.contains('[').then(|| format!("{} is no range such as `[0-9]`, so it is read as a word", cite(label)))
    } else if label.contains('λ') {
        Some(
            "JFLAP 8 refuses the symbol `λ`, which is read here as input; for the empty word, leave the field empty"
                .into(),
        )
    } else {
        Range::of(label).map(|_| format!("JFLAP 8 has no ranges, so it reads {} as a word", cite(label)))
    }
}
