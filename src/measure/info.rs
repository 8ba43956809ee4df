//! A summary of a curve, as text to read or as JSON.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::{Measure, axis_name};
use crate::curve::number::{write_json, write_json_array};
use crate::curve::{Bounds, Digits, Subpath};
use crate::error::{counted, grouped};
use crate::{Curve, Vector};

/// The text describes no more subpaths than this, unless coefficients are wanted.
const MOST_DESCRIBED: usize = 20;

/// A curve's length, bounds, areas and continuity, ready to be written.
///
/// ```
/// let mut text = Vec::new();
/// fairline::Curve::from_svg_path("M0 0 H4 V3 Z")?.info().write_text(&mut text, None)?;
/// assert!(String::from_utf8(text)?.contains("closed, 3 segments, length 12, area 6"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Info<'a, const D: usize = 2> {
    measure: Measure<'a, D>,
    dimensions: usize,
    coefficients: bool,
    /// How far each coordinate may be from the one that was meant.
    uncertainty: f64,
}

impl<const D: usize> Curve<D> {
    /// A summary of the curve.
    pub fn info(&self) -> Info<'_, D> {
        Info { measure: self.measure(), dimensions: D, coefficients: false, uncertainty: 0.0 }
    }
}

impl<const D: usize> Info<'_, D> {
    /// Whether to give each segment's coefficients of 1, t, t² and t³ too.
    #[must_use]
    pub fn coefficients(self, coefficients: bool) -> Self {
        Self { coefficients, ..self }
    }

    /// Leaves out the axes after the first `dimensions`, which are only padding.
    #[cfg(feature = "figure")]
    pub(crate) fn dimensions(self, dimensions: usize) -> Self {
        Self { dimensions: dimensions.min(D), ..self }
    }

    /// Judges joints as if the curve had been stored to within this `share` of its largest coordinate.
    #[cfg(feature = "figure")]
    pub(crate) fn precision(self, share: f64) -> Self {
        let bounds = (share > 0.0).then(|| self.measure.curve.bounds()).flatten();
        Self { uncertainty: bounds.map_or(0.0, |bounds| share * bounds.magnitude()), ..self }
    }

    /// Only a curve in the plane has an area.
    fn area(&self, subpath: &Subpath<D>) -> Option<f64> {
        (self.dimensions == 2).then(|| subpath.map(Vector::resized::<2>).area())
    }

    /// Writes everything as one line of JSON, at full precision.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let (curve, dimensions) = (&*self.measure.curve, self.dimensions);
        let mut text = Vec::new();
        write!(text, r#"{{"dimensions":{dimensions},"segments":{},"length":"#, curve.segment_count())?;
        write_json(self.measure.length(), &mut text);
        if let Some(Bounds { min, max }) = curve.bounds() {
            for (key, corner) in [(r#","bounds":{"min":"#, min), (r#","max":"#, max)] {
                text.extend(key.bytes());
                write_json_array(&corner.0[..dimensions], &mut text);
            }
            text.push(b'}');
        } else {
            text.extend(br#","bounds":null"#);
        }
        text.extend(br#","subpaths":["#);
        let comma = |index: usize| if index > 0 { "," } else { "" };
        for (index, subpath) in curve.subpaths.iter().enumerate() {
            let (closed, segments) = (subpath.closed, subpath.segment_count());
            write!(text, r#"{}{{"closed":{closed},"segments":{segments},"length":"#, comma(index))?;
            write_json(self.measure.subpath_length(index), &mut text);
            text.extend(br#","area":"#);
            match self.area(subpath) {
                Some(area) => write_json(area, &mut text),
                None => text.extend(b"null"),
            }
            text.extend(br#","integral":"#);
            write_json(subpath.map(Vector::resized::<2>).integral(), &mut text);
            text.extend(br#","joints":["#);
            for (index, joint) in subpath.joints_within(self.uncertainty).enumerate() {
                let (parametric, geometric) = (joint.parametric, joint.geometric);
                write!(text, r#"{}{{"parametric":{parametric},"geometric":{geometric}}}"#, comma(index))?;
            }
            if self.coefficients {
                text.extend(br#"],"coefficients":["#);
                for (index, cubic) in subpath.segments().enumerate() {
                    text.extend(comma(index).bytes());
                    for (power, coefficient) in cubic.to_power().iter().enumerate() {
                        text.push(if power == 0 { b'[' } else { b',' });
                        write_json_array(&coefficient.0[..dimensions], &mut text);
                    }
                    text.push(b']');
                }
            }
            text.extend(b"]}");
            out.write_all(&std::mem::take(&mut text))?;
        }
        text.extend(b"]}\n");
        out.write_all(&text)
    }

    /// Writes a summary for people. Without `digits`, each number is rounded to about a millionth of its scale.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_text(&self, mut out: impl Write, digits: Option<Digits>) -> io::Result<()> {
        let curve = &*self.measure.curve;
        let number = |value: f64, scale: f64| digits.unwrap_or_else(|| Digits::keeping(1e-6 * scale.abs())).text(value);
        writeln!(out, "dimensions  {}", self.dimensions)?;
        writeln!(out, "subpaths    {}", grouped(curve.subpaths.len() as u64))?;
        writeln!(out, "segments    {}", grouped(curve.segment_count() as u64))?;
        writeln!(out, "length      {}", number(self.measure.length(), self.measure.length()))?;
        let Some(bounds) = curve.bounds() else { return Ok(()) };
        let size = bounds.size();
        for axis in 0..self.dimensions {
            let [min, max] = [bounds.min, bounds.max].map(|corner| number(corner[axis], size[axis]));
            writeln!(out, "{:12}{min} to {max}", axis_name(axis))?;
        }
        let described = if self.coefficients { usize::MAX } else { MOST_DESCRIBED };
        for (index, subpath) in curve.subpaths.iter().enumerate().take(described) {
            let (kind, length) = (if subpath.closed { "closed" } else { "open" }, self.measure.subpath_length(index));
            let segments = counted(subpath.segment_count() as u64, "segment");
            write!(out, "\nsubpath {index}: {kind}, {segments}, length {}", number(length, length))?;
            if let Some(area) = self.area(subpath).filter(|_| subpath.closed) {
                write!(out, ", area {}", number(area, subpath.bounds().size().0.iter().take(2).product()))?;
            }
            writeln!(out)?;
            let mut kinds = BTreeMap::new();
            subpath
                .joints_within(self.uncertainty)
                .for_each(|joint| *kinds.entry((joint.geometric, joint.parametric)).or_insert(0) += 1);
            for ((geometric, parametric), count) in kinds {
                let meaning = ["a corner", "the same tangent", "the same tangent and curvature"][geometric as usize];
                writeln!(out, "  {}: C{parametric} G{geometric} ({meaning})", counted(count as u64, "joint"))?;
            }
            for (index, cubic) in subpath.segments().enumerate().filter(|_| self.coefficients) {
                writeln!(out, "  segment {index}")?;
                for axis in 0..self.dimensions {
                    let terms = cubic.to_power().map(|coefficient| number(coefficient[axis], size[axis]));
                    writeln!(out, "    {} = {}", axis_name(axis), polynomial(&terms))?;
                }
            }
        }
        match curve.subpaths.len().saturating_sub(described) {
            0 => Ok(()),
            rest => writeln!(out, "\n{}: `--json` lists them all", counted(rest as u64, "more subpath")),
        }
    }
}

/// The polynomial in t with these `coefficients`, as a formula reads it.
fn polynomial(coefficients: &[String; 4]) -> String {
    let terms = coefficients.iter().zip(["", "*t", "*t^2", "*t^3"]).filter(|(coefficient, _)| *coefficient != "0");
    let terms: Vec<_> = terms.map(|(coefficient, power)| format!("{coefficient}{power}")).collect();
    if terms.is_empty() { "0".to_owned() } else { terms.join(" + ").replace("+ -", "- ") }
}
