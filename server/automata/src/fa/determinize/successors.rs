//! Where a set of bits goes on each class of symbols.

use super::bit_sets::{for_each_bit, unite};

pub(super) enum Successors<const W: usize> {
    /// A row of sets for each bit.
    Dense(Vec<[u64; W]>),
    /// For each bit, where it goes on every class, and the few classes on which it goes further.
    Sparse(Vec<[u64; W]>, Vec<Vec<(usize, [u64; W])>>),
}

impl<const W: usize> Successors<W> {
    /// `cells` has a row of `class_count` sets for each bit.
    pub(super) fn new(cells: Vec<[u64; W]>, class_count: usize) -> Self {
        let (mut common, mut further) = (Vec::new(), Vec::<Vec<_>>::new());
        for row in cells.chunks(class_count) {
            let shared = std::array::from_fn(|place| row.iter().fold(u64::MAX, |word, set| word & set[place]));
            further.push(row.iter().copied().enumerate().filter(|&(_, set)| set != shared).collect());
            common.push(shared);
        }
        let unions: usize = further.iter().map(|row| 2 + row.len()).sum();
        if 2 * unions < cells.len() { Self::Sparse(common, further) } else { Self::Dense(cells) }
    }

    /// Fills `targets`, which has an empty set for each class, and gives the number of unions that it took.
    #[inline]
    pub(super) fn of(&self, set: &[u64; W], targets: &mut [[u64; W]]) -> usize {
        let mut unions = 0;
        match self {
            Self::Dense(cells) => for_each_bit(set, |bit| {
                unions += targets.len();
                let row = &cells[bit * targets.len()..];
                targets.iter_mut().zip(row).for_each(|(target, more)| unite(target, more));
            }),
            Self::Sparse(common, further) => {
                let mut shared = [0; W];
                for_each_bit(set, |bit| {
                    unions += 2 + further[bit].len();
                    unite(&mut shared, &common[bit]);
                    further[bit].iter().for_each(|(class, more)| unite(&mut targets[*class], more));
                });
                targets.iter_mut().for_each(|target| unite(target, &shared));
            }
        }
        unions
    }
}
