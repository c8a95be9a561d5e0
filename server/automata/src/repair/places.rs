//! Sets of places in a short word, as bits. Place `n` comes after `n` symbols.

use crate::Symbol;

pub(super) type Places = u64;

/// Each place in a word, from the first on.
pub(super) fn members(mut places: Places) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (places != 0).then(|| places.trailing_zeros() as usize);
        places &= places.wrapping_sub(1);
        first
    })
}

pub(super) struct ShortWord {
    /// For each symbol in the word, the places before it.
    before: Vec<Places>,
    pub length: usize,
}

impl ShortWord {
    /// `None` if it has more places than there are bits.
    pub(super) fn new(word: &[Symbol]) -> Option<Self> {
        (word.len() < Places::BITS as usize).then(|| {
            let mut before = vec![0; word.iter().max().map_or(0, |&last| last as usize + 1)];
            word.iter().enumerate().for_each(|(place, &symbol)| before[symbol as usize] |= 1 << place);
            Self { before, length: word.len() }
        })
    }

    /// Where reading `symbol` leads.
    #[inline]
    pub(super) fn after(&self, from: Places, symbol: Symbol) -> Places {
        self.before.get(symbol as usize).map_or(0, |before| (from & before) << 1)
    }

    /// Where reading any number of any symbols leads.
    #[inline]
    pub(super) fn onwards(&self, from: Places) -> Places {
        (from | from.wrapping_neg()) & (Places::MAX >> (Places::BITS as usize - 1 - self.length))
    }

    #[inline]
    pub(super) fn has_end(&self, places: Places) -> bool {
        places >> self.length & 1 == 1
    }
}
