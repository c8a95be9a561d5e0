use std::hash::BuildHasher;
use std::sync::OnceLock;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Distinct names, numbered from 0, in one buffer.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// While all names are one prefix and a number, they are spelled only if someone asks to see one.
    numbered: Option<(String, Vec<u32>)>,
    spelled: OnceLock<Spelled>,
    /// Built on the first search, which a large result never needs.
    index: OnceLock<HashTable<u32>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Spelled {
    text: String,
    ends: Vec<u32>,
}

impl Spelled {
    #[inline]
    fn get(&self, id: u32) -> &str {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start as usize..self.ends[id as usize] as usize]
    }

    #[inline]
    fn push_with(&mut self, write: impl FnOnce(&mut String)) -> u32 {
        write(&mut self.text);
        self.ends.push(self.text.len() as u32);
        self.ends.len() as u32 - 1
    }
}

#[inline]
fn write_numbered(text: &mut String, prefix: &str, number: u32) {
    match prefix.as_bytes() {
        &[letter] => text.push(char::from(letter)),
        _ => text.push_str(prefix),
    }
    text.push_str(itoa::Buffer::new().format(number));
}

/// One byte is the usual case, and needs no call of `memcpy`.
#[inline(always)]
pub(crate) fn push_short(text: &mut Vec<u8>, piece: &str) {
    match piece.as_bytes() {
        &[byte] => text.push(byte),
        bytes => text.extend_from_slice(bytes),
    }
}

/// The digits are gathered in one word, since a copy of unknown length costs more than finding them.
#[inline(always)]
fn push_number(text: &mut Vec<u8>, number: u32) {
    static FOUR_DIGITS: [u32; 10_000] = {
        let (mut table, mut n) = ([0; 10_000], 0);
        while n < 10_000 {
            table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
            n += 1;
        }
        table
    };
    let Some(&high) = FOUR_DIGITS.get(number as usize / 10_000) else {
        return text.extend_from_slice(number.to_string().as_bytes());
    };
    let digits = u64::from(high) | u64::from(FOUR_DIGITS[number as usize % 10_000]) << 32;
    let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    text.extend_from_slice(&(digits >> (8 * zeros) | u64::from_le_bytes([b'0'; 8])).to_le_bytes());
    text.truncate(text.len() - zeros);
}

impl Names {
    #[inline]
    fn spelled(&self) -> &Spelled {
        self.spelled.get_or_init(|| {
            let mut spelled = Spelled::default();
            if let Some((prefix, numbers)) = &self.numbered {
                numbers.iter().for_each(|&number| _ = spelled.push_with(|text| write_numbered(text, prefix, number)));
            }
            spelled
        })
    }

    /// The name with this id. Panics if there is none.
    #[inline]
    pub fn get(&self, id: u32) -> &str {
        self.spelled().get(id)
    }

    /// Appends a name to `text`.
    #[inline(always)]
    pub(crate) fn write(&self, id: u32, text: &mut Vec<u8>) {
        let Some((prefix, numbers)) = &self.numbered else { return text.extend_from_slice(self.get(id).as_bytes()) };
        push_short(text, prefix);
        push_number(text, numbers[id as usize]);
    }

    /// Brings these names into the cache. With no branch between the loads, their misses overlap.
    pub(crate) fn prefetch(&self, ids: impl Iterator<Item = u32>) {
        let table = self.numbered.as_ref().map_or_else(|| &self.spelled().ends, |(_, numbers)| numbers);
        std::hint::black_box(ids.fold(0, |sum, id| sum ^ table[id as usize]));
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.numbered
            .as_ref()
            .map_or_else(|| self.spelled.get().map_or(0, |spelled| spelled.ends.len()), |(_, numbers)| numbers.len())
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// In the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    /// The id of a name. The first call builds an index.
    pub fn find(&self, name: &str) -> Option<u32> {
        let hash = |id: &u32| FxBuildHasher.hash_one(self.get(*id));
        let index = self.index.get_or_init(|| {
            let mut index = HashTable::with_capacity(self.len());
            for id in 0..self.len() as u32 {
                index.insert_unique(hash(&id), id, hash);
            }
            index
        });
        index.find(FxBuildHasher.hash_one(name), |&id| self.get(id) == name).copied()
    }

    /// Adds a name that is not there yet.
    #[inline]
    pub(crate) fn push(&mut self, name: &str) -> u32 {
        self.push_with(|text| text.push_str(name))
    }

    /// The same, for a name that `write` appends.
    #[inline]
    pub(crate) fn push_with(&mut self, write: impl FnOnce(&mut String)) -> u32 {
        self.spelled();
        self.numbered = None;
        let spelled = self.spelled.get_mut().expect("the names were just spelled");
        let id = spelled.push_with(write);
        if let Some(index) = self.index.get_mut() {
            let hash = |id: &u32| FxBuildHasher.hash_one(spelled.get(*id));
            index.insert_unique(hash(&id), id, hash);
        }
        id
    }

    /// The same, for a name such as `q12`. All calls on one list must give the same prefix.
    #[inline]
    pub(crate) fn push_numbered(&mut self, prefix: &str, number: u32) -> u32 {
        if self.spelled.get().is_some() || self.index.get().is_some() {
            return self.push_with(|text| write_numbered(text, prefix, number));
        }
        let (_, numbers) = self.numbered.get_or_insert_with(|| (prefix.to_owned(), Vec::new()));
        numbers.push(number);
        numbers.len() as u32 - 1
    }

    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| self.push(name))
    }

    /// Adds `name`, with as many primes as make it new.
    pub(crate) fn push_fresh(&mut self, name: &str) -> u32 {
        let mut name = name.to_owned();
        while self.find(&name).is_some() {
            name.push('\'');
        }
        self.push(&name)
    }

    /// `q0`, `q1` and so on.
    pub(crate) fn numbered(prefix: &str, count: usize) -> Self {
        Self { numbered: Some((prefix.to_owned(), (0..count as u32).collect())), ..Self::default() }
    }

    /// Whether each name is ASCII letters and digits.
    pub(crate) fn are_words(&self) -> bool {
        let text = self.numbered.as_ref().map_or_else(|| &self.spelled().text, |(prefix, _)| prefix);
        text.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && (self.numbered.is_some() || self.iter().all(|name| !name.is_empty()))
    }

    /// No name has more bytes than this.
    pub(crate) fn longest(&self) -> usize {
        match &self.numbered {
            Some((prefix, numbers)) => prefix.len() + numbers.iter().max().map_or(0, |last| last.to_string().len()),
            None => self.iter().map(str::len).max().unwrap_or(0),
        }
    }

    /// The names of `ids`, which must be distinct, in that order.
    pub(crate) fn picked(&self, ids: &[u32]) -> Self {
        if let Some((prefix, numbers)) = &self.numbered {
            let numbers = ids.iter().map(|&id| numbers[id as usize]).collect();
            return Self { numbered: Some((prefix.clone(), numbers)), ..Self::default() };
        }
        let from = self.spelled();
        let bytes = ids.iter().map(|&id| from.get(id).len()).sum();
        let mut picked = Spelled { text: String::with_capacity(bytes), ends: Vec::with_capacity(ids.len()) };
        ids.iter().for_each(|&id| _ = picked.push_with(|text| text.push_str(from.get(id))));
        Self { spelled: picked.into(), ..Self::default() }
    }

    /// The same names by code point.
    pub(crate) fn sorted(&self) -> Self {
        let mut ids: Vec<u32> = (0..self.len() as u32).collect();
        ids.sort_unstable_by_key(|&id| self.get(id));
        self.picked(&ids)
    }

    /// The id in `other` of each of these names, all of which it has.
    pub(crate) fn ids_in(&self, other: &Self) -> Vec<u32> {
        self.iter().filter_map(|name| other.find(name)).collect()
    }

    /// The length of all names together.
    pub(crate) fn bytes(&self) -> usize {
        self.spelled().text.len()
    }

    /// Whether some name has several characters, so that words need spaces.
    pub(crate) fn has_long_name(&self) -> bool {
        self.iter().any(|name| name.chars().nth(1).is_some())
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.spelled() == other.spelled()
    }
}

impl Eq for Names {}

impl<T: AsRef<str>> FromIterator<T> for Names {
    /// Repeats are dropped.
    fn from_iter<I: IntoIterator<Item = T>>(names: I) -> Self {
        let mut all = Self::default();
        names.into_iter().for_each(|name| _ = all.intern(name.as_ref()));
        all
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_of_every_length_are_written_in_decimal() {
        let around_powers = (1..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power), 10u32.pow(power) + 1]);
        for number in (0..20_000).chain(around_powers).chain([12_345_678, u32::MAX]) {
            let mut text = b"q".to_vec();
            super::push_number(&mut text, number);
            assert_eq!(text, format!("q{number}").as_bytes());
        }
    }
}
