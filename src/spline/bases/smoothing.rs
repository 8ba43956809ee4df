//! The cubic smoothing spline: the f that makes Σ wᵢ(yᵢ − f(xᵢ))² + λ∫f″² least.
//!
//! One pass gathers what the later points say of each place, and another what the earlier ones say (see `information`).
//! Together they give the value and the slope there, and the point's residual and leverage. So one λ costs two passes.
//!
//! Without a given λ, it is the one with the least score in generalised cross-validation (Craven and Wahba, 1979):
//! Σ residual² / (Σ (1 − leverage))². A grid over log λ finds the valley, and golden-section search its floor.

use crate::curve::Subpath;
use crate::float::Float;
use crate::spline::converted::{Converted, in_range};
use crate::spline::information::Information;
use crate::spline::knots::Nodes;
use crate::spline::observations::{Observation, Observations};
use crate::spline::section::thirds;
use crate::spline::typed::basis;
use crate::{Cubic, Result, Warning, Warnings, parallel};

basis! {
    /// A function of x, or of time, that follows noisy points: SciPy's `make_smoothing_spline`.
    ///
    /// The points may come in any order, share an x, and have [weights](crate::spline::Points::weights).
    ///
    /// ```
    /// use fairline::spline::Smoothing;
    ///
    /// // A very stiff spline is the line of best fit.
    /// let curve = Smoothing::new().lambda(1e12).fitted_to(&[[0.0, 0.0], [1.0, 3.0], [2.0, 0.0]])?;
    /// assert!((curve.measure().at_x(1.0)[0].point.y() - 1.0).abs() < 1e-9);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    Smoothing.fitted_to(lambda)
}

/// The least stiffness, which stands in for 0 and passes through the points to the last digit.
const LIMPEST: f64 = 1e-100;
/// The grid's step, and how finely the search ends, in powers of ten.
const GRID_STEP: f64 = 0.5;
const PRECISION: f64 = 1e-4;
/// The score often dips falsely where the spline passes through every point. That must be so much better to be chosen.
const INTERPOLATION_HANDICAP: f64 = 2.0;

pub(in crate::spline) fn convert<const D: usize>(nodes: &Nodes<D>, warnings: &mut Warnings) -> Result<Converted<D>> {
    let observations = Observations::new(nodes)?;
    // The stiffness is λ where the times span 1 and the heaviest weight is 1.
    let (span, heaviest) = (observations.span(), observations.heaviest);
    let stiffness = match nodes.options.lambda {
        Some(lambda) => (lambda / heaviest / span / span / span).max(LIMPEST),
        None => {
            let stiffness = cross_validated(&observations);
            let lambda = stiffness * heaviest * span * span * span;
            let note = Warning::note(format!("cross-validation chose a λ of {:.2e}", Float(lambda))).about("chosen λ");
            warnings.push(note.with_help("a larger `--lambda` is smoother, and a smaller one nearer to the points"));
            stiffness
        }
    };

    let mut subpath = Subpath { points: Vec::new(), closed: false, spans: Vec::new() };
    let mut before = None;
    each_point(&observations, stiffness, &mut Vec::new(), |observation, others| {
        let [value, slope] = others.observing(observation.value, observation.weight).state();
        let mut point = observations.origin + value;
        if nodes.time_x {
            point[0] = observation.x;
        }
        match before {
            None => subpath.points.push(point),
            Some((time, _)) if time == observation.time => return,
            Some((time, leaving)) => {
                let (from, third) = (subpath.end(), (observation.time - time) / span / 3.0);
                let mut cubic = Cubic::new(from, from + leaving * third, point - slope * third, point);
                if nodes.time_x {
                    [cubic.points[1][0], cubic.points[2][0]] = thirds(from[0], point[0]);
                }
                subpath.push(cubic);
                subpath.spans.push(observation.time - time);
            }
        }
        before = Some((observation.time, slope));
    });
    Ok(observations.in_row_order(Converted::exactly(in_range(vec![subpath])?)))
}

/// Visits each point in order, with what all the others say of its place. `ahead` is only room to work in.
fn each_point<const D: usize>(
    observations: &Observations<D>,
    stiffness: f64,
    ahead: &mut Vec<Information<D>>,
    mut visit: impl FnMut(&Observation<D>, Information<D>),
) {
    let (list, per_time, q) = (&observations.list, 1.0 / observations.span(), 1.0 / stiffness);
    let step = |known: Information<D>, from: &Observation<D>, to: &Observation<D>| {
        known.observing(from.value, from.weight).advanced((to.time - from.time).abs() * per_time, q)
    };
    // The last is never written, so it still says nothing when the room is used again.
    ahead.resize(list.len(), Information::default());
    for index in (1..list.len()).rev() {
        ahead[index - 1] = step(ahead[index], &list[index], &list[index - 1]);
    }
    let mut behind = Information::default();
    for (index, observation) in list.iter().enumerate() {
        visit(observation, behind.with(ahead[index]));
        behind = step(behind, observation, list.get(index + 1).unwrap_or(observation));
    }
}

/// The stiffness with the best score.
fn cross_validated<const D: usize>(observations: &Observations<D>) -> f64 {
    let size = observations.list.iter().map(|it| it.value.magnitude()).fold(f64::MIN_POSITIVE, f64::max);
    let score = |power: f64, room: &mut Vec<Information<D>>| {
        let (mut squares, mut freedom) = (0.0, 0.0);
        each_point(observations, libm::pow(10.0, power), room, |observation, others| {
            let (residual, own_freedom) = others.residual(observation.value, observation.weight);
            squares += (residual / size).dot(residual / size);
            freedom += own_freedom;
        });
        squares / (freedom * freedom)
    };
    // From far below the cube of the mean gap, where the spline interpolates, to where it is a straight line.
    let (count, times) = (observations.list.len() as f64, observations.by_time().count() as f64);
    let mean_weight = observations.list.iter().map(|it| it.weight).sum::<f64>() / count;
    let (lowest, highest) = (libm::log10(mean_weight * 1e-5 / times.powi(3)), libm::log10(1e3 * mean_weight * count));
    let grid: Vec<f64> =
        (0..=((highest - lowest) / GRID_STEP) as u32).map(|k| lowest + f64::from(k) * GRID_STEP).collect();
    // Fresh memory for each score would cost as much as the score does.
    let score_all = |powers: &[f64]| {
        let room = &mut Vec::new();
        Vec::from_iter(powers.iter().map(|&power| score(power, room)))
    };
    let scores = parallel::map(grid.chunks(8).collect(), score_all).concat();

    let last = grid.len() - 1;
    let valleys =
        (0..=last).filter(|&k| scores[k] <= scores[k.saturating_sub(1)] && scores[k] <= scores[last.min(k + 1)]);
    let handicapped = |k: usize| scores[k] * if k == 0 { INTERPOLATION_HANDICAP } else { 1.0 };
    // Two points have no score, and any stiffness gives their line.
    let best = valleys.min_by(|&a, &b| handicapped(a).total_cmp(&handicapped(b))).unwrap_or(last);
    let room = &mut Vec::new();
    libm::pow(10.0, golden_section(grid[best.saturating_sub(1)], grid[last.min(best + 1)], |power| score(power, room)))
}

/// Where `score` is least, given that it has one valley from `low` to `high`.
fn golden_section(mut low: f64, mut high: f64, mut score: impl FnMut(f64) -> f64) -> f64 {
    let share = (5f64.sqrt() - 1.0) / 2.0;
    let mut scored = |at: f64| (at, score(at));
    let (mut left, mut right) = (scored(high - share * (high - low)), scored(low + share * (high - low)));
    while high - low > PRECISION {
        if left.1 < right.1 {
            (high, right) = (right.0, left);
            left = scored(high - share * (high - low));
        } else {
            (low, left) = (left.0, right);
            right = scored(low + share * (high - low));
        }
    }
    low.midpoint(high)
}
