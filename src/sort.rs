//! Sorting whose code exists once.
//!
//! The standard library's sorts are compiled anew for each call, which costs some 5 KB of WebAssembly each. These sort
//! the indices instead, and then move the items. They are stable. Loops in which sorting is much of the work use the
//! standard ones.

use std::cmp::Ordering;

pub(crate) trait IndirectSort<T> {
    fn sort_indirectly_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    #[cfg(feature = "font")]
    fn sort_indirectly_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.sort_indirectly_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> IndirectSort<T> for [T] {
    fn sort_indirectly_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if let Some(order) = order(self.len(), &|a, b| compare(&self[a], &self[b])) {
            permute(order, &mut |a, b| self.swap(a, b));
        }
    }
}

/// The indices below `count` in order, unless they are in order as they stand.
#[inline(never)]
pub(crate) fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Option<Vec<usize>> {
    if (1..count).all(|index| compare(index - 1, index).is_le()) {
        return None;
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    Some(order)
}

/// Brings the item at `sources[index]` to each index, one cycle at a time.
#[inline(never)]
pub(crate) fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut index = start;
        loop {
            let source = std::mem::replace(&mut sources[index], index);
            if source == start {
                break;
            }
            swap(index, source);
            index = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_gives_what_the_standard_stable_sort_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in 0..200 {
            let mut ours: Vec<_> = (0..count).map(|index| (random.u8(..20), index)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|item| item.0);
            ours.sort_indirectly_by(|a, b| a.0.cmp(&b.0));
            assert_eq!(ours, expected);
        }
    }
}
