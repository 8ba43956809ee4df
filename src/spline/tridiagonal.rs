//! Systems in which each unknown is tied only to its neighbours, solved in linear time.

use crate::Vector;

/// The equation `before`·x(k−1) + `at`·x(k) + `after`·x(k+1) = `equals`.
pub(super) struct Row<const D: usize> {
    pub before: f64,
    pub at: f64,
    pub after: f64,
    pub equals: Vector<D>,
}

/// Solves `count` equations. In a `closed` system, of two or more, the first and the last unknown are neighbours.
///
/// This is Thomas's algorithm. It does not pivot, which splines' equations never need.
pub(super) fn solve<const D: usize>(count: usize, closed: bool, row: impl Fn(usize) -> Row<D>) -> Vec<Vector<D>> {
    if !closed {
        return solve_open(count, row);
    }
    // Solve for the rest twice: with the last unknown at zero, and for their response to it.
    let last = count - 1;
    let mut values = solve_open(last, &row);
    let responses = solve_open(last, |k| {
        let Row { before, at, after, .. } = row(k);
        let coupling = if k == 0 { before } else { 0.0 } + if k + 1 == last { after } else { 0.0 };
        Row { before, at, after, equals: Vector([-coupling]) }
    });
    let Row { before, at, after, equals } = row(last);
    let closing = (equals - values[last - 1] * before - values[0] * after)
        / (at + responses[last - 1][0] * before + responses[0][0] * after);
    values.iter_mut().zip(responses).for_each(|(value, response)| *value += closing * response[0]);
    values.push(closing);
    values
}

fn solve_open<const D: usize>(count: usize, row: impl Fn(usize) -> Row<D>) -> Vec<Vector<D>> {
    let (mut values, mut ratios) = (Vec::with_capacity(count + 1), Vec::with_capacity(count));
    let (mut value, mut ratio) = (Vector::ZERO, 0.0);
    // Eliminate forwards, which leaves x(k) + ratio·x(k+1) = value in each row. Then substitute backwards.
    for Row { before, at, after, equals } in (0..count).map(row) {
        let pivot = at - before * ratio;
        (value, ratio) = ((equals - value * before) / pivot, after / pivot);
        values.push(value);
        ratios.push(ratio);
    }
    for k in (1..count).rev() {
        values[k - 1] = values[k - 1] - values[k] * ratios[k - 1];
    }
    values
}
