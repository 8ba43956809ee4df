//! Work shared over all cores when the `parallel` feature is on. Results keep their order either way.

use std::ops::Range;
#[cfg(feature = "parallel")]
use std::sync::Mutex;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// Whether work can be shared at all. rayon panics where the system lets no thread be spawned, and waits for ever in
/// a forked process, which has its pool but not the threads.
#[cfg(feature = "parallel")]
#[inline]
fn has_threads() -> bool {
    static OWNER: std::sync::LazyLock<Option<u32>> = std::sync::LazyLock::new(|| {
        std::thread::Builder::new().spawn(|| {}).ok()?.join().ok().map(|()| std::process::id())
    });
    !cfg!(all(target_family = "wasm", target_os = "unknown")) && OWNER.is_some_and(|id| id == std::process::id())
}

/// Applies `work` to each item. A single item never starts the thread pool.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 && has_threads() {
        let cells: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
        for_each_index(cells.len(), &|index| {
            let (item, result) = &mut *cells[index].lock().expect("each cell is locked once");
            *result = item.take().map(&work);
        });
        return cells.into_iter().filter_map(|cell| cell.into_inner().ok()?.1).collect();
    }
    items.into_iter().map(work).collect()
}

/// This and [`extend_on_all_cores`] take their work as `dyn`, so that rayon's code is not compiled again for each.
#[cfg(feature = "parallel")]
fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}

#[cfg(feature = "parallel")]
fn extend_on_all_cores<T: Send, M: Default>(
    list: &mut Vec<T>,
    count: usize,
    make: &(dyn Fn(&mut M, usize) -> T + Sync),
) {
    list.par_extend((0..count).into_par_iter().with_min_len(1 << 14).map_init(M::default, make));
}

/// Appends what `make` gives for each index below `count`, in place. Its first argument is a memo, which is kept over
/// a stretch of indices and must not change a result.
#[inline]
pub(crate) fn extend<T: Send, M: Default>(
    list: &mut Vec<T>,
    count: usize,
    make: impl Fn(&mut M, usize) -> T + Send + Sync,
) {
    #[cfg(feature = "parallel")]
    if count > 1 << 16 && has_threads() {
        return extend_on_all_cores(list, count, &make);
    }
    let mut memo = M::default();
    list.extend((0..count).map(|index| make(&mut memo, index)));
}

/// The numbers that `make` appends for each index below `count`, in order.
#[cfg(feature = "bindings")]
pub(crate) fn gather(count: usize, make: impl Fn(usize, &mut Vec<f64>) + Sync) -> Vec<f64> {
    let batch = |indices: Range<usize>| {
        let mut numbers = Vec::new();
        indices.for_each(|index| make(index, &mut numbers));
        numbers
    };
    map(chunks(count, 2048), batch).concat()
}

/// Cuts `0..count` into ranges of `size`. The cuts do not depend on the number of threads, so neither do results.
pub(crate) fn chunks(count: usize, size: usize) -> Vec<Range<usize>> {
    (0..count).step_by(size).map(|start| start..count.min(start + size)).collect()
}

/// Does `here` on this thread while `elsewhere` runs on the others.
#[cfg(feature = "figure")]
pub(crate) fn beside<R>(elsewhere: impl FnOnce() + Send, here: impl FnOnce() -> R) -> R {
    #[cfg(feature = "parallel")]
    if has_threads() {
        return rayon::in_place_scope(|scope| {
            scope.spawn(|_| elsewhere());
            here()
        });
    }
    elsewhere();
    here()
}

/// Does `work` on one of the threads that share work. Many short calls of [`map`] then wake no thread from sleep.
#[cfg(feature = "golden")]
pub(crate) fn among_workers<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    if has_threads() { rayon::scope(|_| work()) } else { work() }
}
