//! The corners of a polyline, as seen at the scale of a tolerance.
//!
//! A corner turns as much close up as it does from further off. A bend turns less close up, and noise more. So the
//! turn at a vertex is measured three times: between its own chords, and out to a near and to a far distance. Only the
//! vertices that Douglas and Peucker's method keeps are tried.

use crate::Vector;

/// The distances, in tolerances, from which a vertex is looked at.
const NEAR: f64 = 2.0;
const FAR: f64 = 7.0;
/// A turn of this many radians can be told from noise. One of `SLIGHT` counts only where there is none.
const SHARP: f64 = 0.6;
const SLIGHT: f64 = 0.15;
/// So sharp a turn, nearly a right angle, is a corner even if the next one is near.
const SQUARE: f64 = 1.39;

/// The indices of the corners, in order. A `closed` polyline repeats its first point, and only the first can be listed.
pub(super) fn corners<const D: usize>(points: &[Vector<D>], closed: bool, tolerance: f64) -> Vec<usize> {
    let last = points.len() - 1;
    // The vertex so many steps on from `index`, or back.
    let step = |index: usize, steps: isize| match closed {
        true => {
            Some((index as isize + steps).rem_euclid(last as isize) as usize).filter(|_| steps.unsigned_abs() < last)
        }
        false => index.checked_add_signed(steps).filter(|&index| index <= last),
    };
    // The direction to a vertex at least `distance` away. Strides grow, so that a dense polyline is crossed quickly.
    let direction = |index: usize, sign: isize, distance: f64| {
        let strides = std::iter::successors(Some(1isize), |stride| Some(stride + 1 + stride / 8));
        let mut offsets =
            strides.map_while(|stride| step(index, sign * stride)).map(|other| points[other] - points[index]);
        offsets.find(|offset| offset.length() >= distance)?.unit()
    };
    let turn = |index: usize, scale: f64| {
        let both = direction(index, -1, scale * tolerance).zip(direction(index, 1, scale * tolerance));
        both.map(|(back, on)| libm::acos((-back.dot(on)).clamp(-1.0, 1.0)))
    };
    let is_corner = |&index: &usize| {
        let Some((own, near)) = turn(index, 0.0).zip(turn(index, NEAR)) else { return false };
        // Near an end there is no far view, so the vertex is taken to be part of a wider bend.
        let far = turn(index, FAR).unwrap_or(own.max(near) * 1.5);
        let beside = [-2, -1, 1, 2].into_iter().filter_map(|steps| turn(step(index, steps)?, 0.0)).fold(0.0, f64::max);
        let is_sharp_at_both_scales = far.min(near) > SHARP && near > 0.7 * far;
        let stands_out_from_neighbours = far.min(own) > SLIGHT && own > 5.0 * beside;
        let has_straight_sides = (own - near).abs() < SLIGHT / 2.0 || own > 5.0 * beside;
        is_sharp_at_both_scales || stands_out_from_neighbours || (own.min(near) > SQUARE && has_straight_sides)
    };
    let mut found: Vec<_> = douglas_peucker(points, tolerance).into_iter().filter(is_corner).collect();
    // Corners within the tolerance of each other are one.
    found.dedup_by(|next, kept| points[*kept..=*next].iter().all(|point| point.distance(points[*kept]) < tolerance));
    found
}

/// The vertices that Douglas and Peucker's method keeps, without the last.
fn douglas_peucker<const D: usize>(points: &[Vector<D>], tolerance: f64) -> Vec<usize> {
    let (mut kept, mut stack) = (Vec::new(), vec![(0, points.len() - 1, 0u32)]);
    while let Some((from, to, depth)) = stack.pop() {
        let deviations =
            (from + 1..to).map(|index| (points[index].distance_to_segment(points[from], points[to]), index));
        match deviations.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(deviation, _)| deviation > tolerance) {
            Some((_, index)) => {
                // A zigzag would be peeled one vertex at a time, so long sections are sometimes halved instead.
                let cut = if depth % 8 == 7 && to - from > 256 { from.midpoint(to) } else { index };
                stack.extend([(cut, to, depth + 1), (from, cut, depth + 1)]);
            }
            None => kept.push(from),
        }
    }
    kept
}
