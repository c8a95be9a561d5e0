//! What the processed pairs say about a new one, when each side is just a number.

use rustc_hash::FxHashSet;

use super::Relation;

pub(super) enum Known {
    /// Equality is transitive (Hopcroft and Karp), so a forest of classes lets fewer pairs through than there are ids.
    Classes(Vec<u32>),
    Pairs(FxHashSet<(u32, u32)>),
}

impl Known {
    pub(super) fn new(relation: Relation) -> Self {
        match relation {
            Relation::Equal => Self::Classes(Vec::new()),
            Relation::Included => Self::Pairs(FxHashSet::default()),
        }
    }

    /// Reads what `insert` would read first for `id`, to bring it into the cache.
    #[inline]
    pub(super) fn peek(&self, id: u32) -> u32 {
        match self {
            Self::Classes(parents) => parents.get(id as usize).copied().unwrap_or(0),
            Self::Pairs(_) => 0,
        }
    }

    /// Adds the pair, and says whether it is news.
    #[inline]
    pub(super) fn insert(&mut self, left: u32, right: u32) -> bool {
        match self {
            Self::Pairs(pairs) => pairs.insert((left, right)),
            Self::Classes(parents) => {
                parents.extend(parents.len() as u32..=left.max(right));
                let (left, right) = (root(parents, left), root(parents, right));
                parents[left.max(right) as usize] = left.min(right);
                left != right
            }
        }
    }
}

#[inline]
fn root(parents: &mut [u32], mut id: u32) -> u32 {
    while parents[id as usize] != id {
        parents[id as usize] = parents[parents[id as usize] as usize];
        id = parents[id as usize];
    }
    id
}
