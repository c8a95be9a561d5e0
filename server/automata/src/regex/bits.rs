//! Small sets as the bits of a number.

use std::ops::{BitAnd, Sub};

/// The places of the ones in `set`, from the lowest up.
#[inline]
pub(super) fn bits<T>(mut set: T) -> impl Iterator<Item = usize>
where
    T: Copy + From<u8> + Into<u128> + Sub<Output = T> + BitAnd<Output = T>,
{
    std::iter::from_fn(move || {
        let wide: u128 = set.into();
        (wide != 0).then(|| {
            set = set & (set - T::from(1));
            wide.trailing_zeros() as usize
        })
    })
}
