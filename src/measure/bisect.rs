//! Bisection.

/// The two numbers between which `is_before` ceases to hold, after halving the interval `steps` times.
#[inline]
pub(crate) fn bisect([mut low, mut high]: [f64; 2], steps: u32, is_before: impl Fn(f64) -> bool) -> [f64; 2] {
    for _ in 0..steps {
        let middle = low.midpoint(high);
        *(if is_before(middle) { &mut low } else { &mut high }) = middle;
    }
    [low, high]
}

/// The parameter between `low` and `high` at which `test` changes its answer.
pub(super) fn change_between(low: f64, high: f64, test: impl Fn(f64) -> bool) -> f64 {
    let at_first = test(low);
    bisect([low, high], 60, |t| test(t) == at_first)[1]
}
