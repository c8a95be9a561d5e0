use std::hash::BuildHasher;
use std::sync::OnceLock;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Distinct names, numbered from 0, in one buffer.
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    /// Built on the first search, which a large result never needs.
    index: OnceLock<HashTable<u32>>,
}

fn name_in<'a>(text: &'a str, ends: &[u32], id: u32) -> &'a str {
    let start = id.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start as usize..ends[id as usize] as usize]
}

impl Names {
    #[inline]
    pub fn get(&self, id: u32) -> &str {
        name_in(&self.text, &self.ends, id)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.ends.len() as u32).map(|id| self.get(id))
    }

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
        write(&mut self.text);
        self.ends.push(self.text.len() as u32);
        let id = self.ends.len() as u32 - 1;
        if let Some(index) = self.index.get_mut() {
            let hash = |id: &u32| FxBuildHasher.hash_one(name_in(&self.text, &self.ends, *id));
            index.insert_unique(hash(&id), id, hash);
        }
        id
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
        let (mut names, mut digits) = (Self::default(), itoa::Buffer::new());
        for number in 0..count {
            names.push_with(|text| text.extend([prefix, digits.format(number)]));
        }
        names
    }

    /// The names of `ids`, which must be distinct, in that order.
    pub(crate) fn picked(&self, ids: &[u32]) -> Self {
        let mut names = Self::default();
        ids.iter().for_each(|&id| _ = names.push(self.get(id)));
        names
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
        self.text.len()
    }

    /// Whether some name has several characters, so that words need spaces.
    pub(crate) fn has_long_name(&self) -> bool {
        self.iter().any(|name| name.chars().nth(1).is_some())
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        (&self.text, &self.ends) == (&other.text, &other.ends)
    }
}

impl<T: AsRef<str>> FromIterator<T> for Names {
    /// Repeats are dropped.
    fn from_iter<I: IntoIterator<Item = T>>(names: I) -> Self {
        let mut all = Self::default();
        names.into_iter().for_each(|name| _ = all.intern(name.as_ref()));
        all
    }
}
