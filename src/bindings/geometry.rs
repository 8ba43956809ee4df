//! The curve that `spline` gives, and what can be asked of it.
//!
//! Places come as rows of numbers: the subpath, t, s, the point, the tangent, the normal and the curvature.

use std::sync::OnceLock;

use super::signature::{NONE, SAMPLE, TOLERANCE};
use super::{Call, Outcome, commands, packed};
use crate::any_curve::{AnyCurve, SPACE, needs_plane};
use crate::curve::{Accuracy, Curve, Vector, check_point};
use crate::flags::Flags;
use crate::measure::{Graph, Measure, Sample, SampleOptions};
use crate::{Error, Result, limits, parallel};

/// A curve. Unless it may be `SPATIAL`, it is in the plane, and no code for other dimensions is linked.
#[derive(Debug)]
pub struct Geometry<const SPATIAL: bool = true>(Kind);

#[derive(Debug)]
enum Kind {
    Plane(Kept<2>),
    Space(Kept<SPACE>),
    Many(Kept<{ limits::DIMENSIONS }>),
}

/// A curve, with what has been worked out about it.
#[derive(Debug)]
struct Kept<const D: usize> {
    curve: Curve<D>,
    dimensions: usize,
    measure: OnceLock<Measure<'static, D>>,
    graph: OnceLock<Result<Graph>>,
}

/// What a value that is looked up stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// A distance along the curve.
    Length,
    /// A share of its length.
    Fraction,
    /// The index of a segment, plus its own parameter.
    Parameter,
    /// A coordinate of a point, to which the nearest place is wanted.
    Nearest,
}

impl Lookup {
    /// The one that a package calls `name`.
    pub fn named(name: &str) -> Self {
        match name {
            "length" => Self::Length,
            "fraction" => Self::Fraction,
            "parameter" => Self::Parameter,
            _ => Self::Nearest,
        }
    }
}

macro_rules! with_kept {
    ($geometry:expr, $kept:pat => $body:expr) => {
        match &$geometry.0 {
            Kind::Plane($kept) => $body,
            Kind::Space($kept) if SPATIAL => $body,
            Kind::Many($kept) if SPATIAL => $body,
            _ => unreachable!("nothing makes such a curve"),
        }
    };
}

impl Geometry {
    pub(super) fn of(curve: AnyCurve) -> Self {
        Self(match curve {
            AnyCurve::Plane(curve) => Kind::Plane(Kept::new(curve, 2)),
            AnyCurve::Space(curve) => Kind::Space(Kept::new(curve, 3)),
            AnyCurve::Many(curve, dimensions) => Kind::Many(Kept::new(curve, dimensions)),
        })
    }

    /// What `fairline info --json` prints.
    pub fn info(&self) -> String {
        const SPATIAL: bool = true;
        let mut text = Vec::new();
        // Writing to a vector cannot fail.
        let _ = with_kept!(self, kept => kept.curve.info().dimensions(kept.dimensions).write_json(&mut text));
        crate::curve::number::into_string(text)
    }

    /// What is inside this shape or `other`.
    pub fn union(&self, other: &Self, call: Call) -> Outcome<Self> {
        call.run((&TOLERANCE, &[]), |call, _| {
            let accuracy = Accuracy::of(call.arguments.chosen("tolerance")?);
            self.plane("a union")?.union_within(other.plane("a union")?, accuracy).map(Self::planar)
        })
    }
}

impl<const SPATIAL: bool> Geometry<SPATIAL> {
    pub(super) fn planar(curve: Curve) -> Self {
        Self(Kind::Plane(Kept::new(curve, 2)))
    }

    /// The curve of the `numbers` that [`Self::packed`] gave.
    pub fn unpacked(numbers: &[f64], call: Call) -> Outcome<Self> {
        call.run((&NONE, &[]), |_, _| match SPATIAL {
            true => packed::unpack_any(numbers).map(|curve| Self(Geometry::of(curve).0)),
            false => packed::unpack(numbers).map(Self::planar),
        })
    }

    /// The dimensions, and then for each subpath: whether it is closed, how many points and spans it has, and those.
    pub fn packed(&self) -> Vec<f64> {
        with_kept!(self, kept => packed::pack(&kept.curve, kept.dimensions))
    }

    /// How many coordinates a point has.
    pub fn dimensions(&self) -> usize {
        with_kept!(self, kept => kept.dimensions)
    }

    /// How many cubics there are.
    pub fn segment_count(&self) -> usize {
        with_kept!(self, kept => kept.curve.segment_count())
    }

    /// The arc length.
    pub fn length(&self) -> f64 {
        with_kept!(self, kept => kept.measure().length())
    }

    /// The least of each coordinate, and then the greatest. It is empty if the curve is.
    pub fn bounds(&self) -> Vec<f64> {
        with_kept!(self, kept => {
            let corners = kept.curve.bounds().into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
            corners.flat_map(|corner| corner.0.into_iter().take(kept.dimensions)).collect()
        })
    }

    /// The signed area.
    pub fn area(&self, call: Call) -> Outcome<f64> {
        call.run((&NONE, &[]), |_, _| self.plane("an area").map(Curve::area))
    }

    /// A row of a code, x and y for each vertex. The codes are those of matplotlib's `Path`.
    pub fn commands(&self, call: Call) -> Outcome<Vec<f64>> {
        call.run((&NONE, &[]), |_, _| self.plane("a path").map(commands::of))
    }

    /// The place for each of `values`.
    pub fn places(&self, lookup: Lookup, values: &[f64], call: Call) -> Outcome<Vec<f64>> {
        call.run((&NONE, &[]), |_, _| with_kept!(self, kept => kept.places(lookup, values)))
    }

    /// The places that `fairline sample` prints.
    pub fn sample(&self, call: Call) -> Outcome<Vec<f64>> {
        call.run((&SAMPLE, &[]), |call, _| {
            let options: SampleOptions = if SPATIAL { crate::flags::read(&call.arguments) } else { call.arguments.read_plain() }?;
            with_kept!(self, kept => {
                Ok(kept.curve.samples_in(&options, kept.dimensions)?.gather(|sample, row| push(&sample, kept.dimensions, row)))
            })
        })
    }

    /// The places on this curve at which it meets `other`.
    pub fn crossings(&self, other: &Self, call: Call) -> Outcome<Vec<f64>> {
        call.run((&NONE, &[]), |_, _| {
            let (crossings, mut rows) = (self.plane("a crossing")?.crossings(other.plane("a crossing")?), Vec::new());
            crossings.iter().for_each(|crossing| push(&crossing.first, 2, &mut rows));
            Ok(rows)
        })
    }

    /// The y at each of `xs`, or NaN where there is none.
    pub fn y_at(&self, xs: &[f64], call: Call) -> Outcome<Vec<f64>> {
        call.run((&NONE, &[]), |_, _| {
            with_kept!(self, kept => {
                let graph = kept.graph.get_or_init(|| Graph::of(&kept.curve));
                graph.as_ref().map(|graph| graph.y_at(&kept.curve, xs)).map_err(Error::clone)
            })
        })
    }

    /// The polylines within the tolerance, packed as a curve is.
    pub fn flatten(&self, call: Call) -> Outcome<Vec<f64>> {
        call.run((&TOLERANCE, &[]), |call, _| {
            let accuracy = Accuracy::of(call.arguments.chosen("tolerance")?);
            with_kept!(self, kept => {
                let polylines = kept.curve.bounds().map(|bounds| kept.curve.flatten_within(accuracy.within(bounds)?));
                Ok(packed::pack_polylines(&polylines.transpose()?.unwrap_or_default(), kept.dimensions))
            })
        })
    }

    /// The piece between two lengths along the curve, packed.
    pub fn between(&self, from: f64, to: f64, call: Call) -> Outcome<Vec<f64>> {
        call.run((&NONE, &[]), |_, _| {
            refuse_nan(&[from, to])?;
            Ok(with_kept!(self, kept => packed::pack(&kept.measure().between(from, to), kept.dimensions)))
        })
    }

    /// The curve with each subpath travelled the other way, packed.
    pub fn reversed(&self) -> Vec<f64> {
        with_kept!(self, kept => packed::pack(&kept.curve.reversed(), kept.dimensions))
    }

    /// The curve, if it is in the plane. `user` is what needs that.
    fn plane(&self, user: &str) -> Result<&Curve> {
        match &self.0 {
            Kind::Plane(kept) => Ok(&kept.curve),
            _ => {
                Err(needs_plane(user, self.dimensions())
                    .with_help("give it to `spline` again, with the option `project`"))
            }
        }
    }
}

impl<const D: usize> Kept<D> {
    fn new(curve: Curve<D>, dimensions: usize) -> Self {
        Self { curve, dimensions, measure: OnceLock::new(), graph: OnceLock::new() }
    }

    fn measure(&self) -> &Measure<'static, D> {
        self.measure.get_or_init(|| self.curve.measure().into_owned())
    }

    fn places(&self, lookup: Lookup, values: &[f64]) -> Result<Vec<f64>> {
        let width = if lookup == Lookup::Nearest { self.dimensions } else { 1 };
        if self.curve.is_empty() {
            return Err(Error::input("the curve is empty, so there is no place on it"));
        } else if !values.len().is_multiple_of(width) {
            return Err(Error::usage(format!("a point needs {width} coordinates for this curve")));
        } else if lookup == Lookup::Nearest {
            values.iter().try_for_each(|&value| check_point(Vector([value])))?;
        }
        limits::check("samples", (values.len() / width) as f64, limits::SAMPLES)?;
        refuse_nan(values)?;
        let measure = self.measure();
        Ok(parallel::gather(values.len() / width, |index, row| {
            let value = &values[index * width..][..width];
            let found = match lookup {
                Lookup::Length => measure.at_length(value[0]),
                Lookup::Fraction => measure.at_fraction(value[0]),
                Lookup::Parameter => measure.at_parameter(value[0]),
                Lookup::Nearest => measure.nearest(Vector::padded(value)),
            };
            found.iter().for_each(|sample| push(sample, self.dimensions, row));
        }))
    }
}

fn refuse_nan(values: &[f64]) -> Result<()> {
    if values.iter().any(|value| value.is_nan()) {
        Err(Error::input("a place on a curve cannot be NaN"))
    } else {
        Ok(())
    }
}

fn push<const D: usize>(sample: &Sample<D>, dimensions: usize, row: &mut Vec<f64>) {
    row.extend([sample.subpath as f64, sample.t, sample.s]);
    [sample.point, sample.tangent, sample.normal].iter().for_each(|vector| row.extend(&vector.0[..dimensions]));
    row.push(sample.curvature);
}
