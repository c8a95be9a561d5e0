//! A hash table of ids whose keys the caller keeps.
//!
//! At a million states the cost of a look-up is its cache miss. This table can take the misses of a whole batch at
//! once, which a general one cannot, and it grows by one pass in order.

/// A table of more states than this is not in the cache, and a look-up in it costs [`MISS`] steps of a budget.
pub(crate) const CACHED: usize = 1 << 18;
pub(crate) const MISS: usize = 16;

/// Scatters the bits of a word, and leaves zero as it is.
#[inline]
pub(crate) fn mix(word: u64) -> u64 {
    mix_with(word, 0x9E37_79B9_7F4A_7C15)
}

#[inline]
pub(crate) fn mix_with(word: u64, factor: u64) -> u64 {
    let product = u128::from(word) * u128::from(factor);
    product as u64 ^ (product >> 64) as u64
}

pub(crate) struct IdTable {
    /// A hash in the high half and an id plus one in the low half, or zero. The top bits of a hash choose its slot.
    slots: Vec<u64>,
    len: usize,
}

impl IdTable {
    pub(crate) fn new() -> Self {
        Self { slots: vec![0; 32], len: 0 }
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// Brings into the cache the slots of these hashes, and what `key` reads for the ids that are likely to match.
    #[inline]
    pub(crate) fn prefetch(&self, hashes: &[u32], key: impl Fn(u32) -> u64) {
        let slots = hashes.iter().map(|&hash| (hash, self.slots[self.home(hash)]));
        std::hint::black_box(slots.clone().fold(0, |sum, (_, slot)| sum ^ slot));
        let likely =
            |(hash, slot): (u32, u64)| (slot as u32).saturating_sub(1) * u32::from((slot >> 32) as u32 == hash);
        std::hint::black_box(slots.fold(0, |sum, slot| sum ^ key(likely(slot))));
    }

    /// The id with this hash for which `is_match` holds. If there is none, `new` is added and returned.
    #[inline]
    pub(crate) fn find_or_insert(&mut self, hash: u32, new: u32, is_match: impl Fn(u32) -> bool) -> u32 {
        let mut place = self.home(hash);
        while self.slots[place] != 0 {
            let slot = self.slots[place];
            if (slot >> 32) as u32 == hash && is_match(slot as u32 - 1) {
                return slot as u32 - 1;
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
        self.slots[place] = u64::from(hash) << 32 | u64::from(new + 1);
        self.len += 1;
        if self.len > self.slots.len() / 8 * 5 {
            self.grow();
        }
        new
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![0; 2 * self.slots.len()];
        for slot in std::mem::replace(&mut self.slots, larger).into_iter().filter(|&slot| slot != 0) {
            let mut place = self.home((slot >> 32) as u32);
            while self.slots[place] != 0 {
                place = (place + 1) & (self.slots.len() - 1);
            }
            self.slots[place] = slot;
        }
    }
}
