//! Stable sorting for everything outside the inner loops.
//!
//! The standard sort is compiled anew for each type and each key, at about 10 KB of code a time.
//! Here it is compiled once, and sorts places through a function pointer.

use std::cmp::Ordering;
use std::vec::IntoIter;

pub trait Ordered: Iterator + Sized {
    fn ordered(self) -> IntoIter<Self::Item>
    where
        Self::Item: Ord,
    {
        let mut items = Vec::from_iter(self);
        order(&mut items);
        items.into_iter()
    }

    /// Each key is computed once.
    fn ordered_by_key<K: Ord>(self, key: impl FnMut(&Self::Item) -> K) -> IntoIter<Self::Item> {
        let mut items = Vec::from_iter(self);
        order_by_key(&mut items, key);
        items.into_iter()
    }
}

impl<I: Iterator> Ordered for I {}

pub fn order<T: Ord>(items: &mut [T]) {
    for (a, b) in swaps_for(items) {
        items.swap(a, b);
    }
}

/// Each key is computed once.
pub fn order_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    if items.len() > 1 {
        for (a, b) in swaps_for(&Vec::from_iter(items.iter().map(key))) {
            items.swap(a, b);
        }
    }
}

fn swaps_for<K: Ord>(keys: &[K]) -> Vec<(usize, usize)> {
    swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b]))
}

/// The exchanges that sort a list of this length.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..length).all(|place| compare(place - 1, place).is_le()) {
        return swaps;
    }
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&a, &b| compare(a, b));
    // Along each cycle of the permutation, one exchange fills one place.
    for start in 0..length {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn it_agrees_with_the_standard_stable_sort(items in vec((0..5, 0..100), 0..40)) {
            let all = || items.iter().copied();
            prop_assert!(all().ordered().eq(all().sorted()));
            prop_assert!(all().ordered_by_key(|it| it.0).eq(all().sorted_by_key(|it| it.0)));
        }
    }
}
