//! The values at which a function is first sampled.

/// The ends of `cells` cells. They are a little uneven, so that they neither keep time with a periodic function nor
/// land on a round number, where a formula such as sin(x)/x has a hole.
pub(super) fn uneven_grid(from: f64, to: f64, cells: usize) -> Vec<f64> {
    // Multiples of the golden ratio never repeat. Each end moves by at most a fifth of a cell, so the order holds.
    let unevenness = |k: usize| ((k * k) as f64 * 0.618_033_988_749_895).fract() * 0.4 - 0.2;
    let inner = (1..cells).map(|k| from + (to - from) * ((k as f64 + unevenness(k)) / cells as f64));
    [from].into_iter().chain(inner).chain([to]).collect()
}
