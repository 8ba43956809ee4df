//! Overlays of the special places on a curve.

use super::{Found, OverlayTarget};
use crate::curve::{Arc, Curve, Subpath, Vector};
use crate::figure::legend::LegendEntry;
use crate::figure::options::PointShape;
use crate::figure::panel_scene::{Landmark, PanelScene};
use crate::figure::primitives::lines;
use crate::scene::Item;
use crate::{Color, Error, Result, Style, limits};

/// An osculating circle whose radius is more than this share of the curve's diagonal is drawn only in part.
const LARGEST_CIRCLE: f64 = 0.5;

impl OverlayTarget<'_> {
    /// Marks `points`, and names them in the legend if the curve is there.
    fn mark(
        &self,
        points: &[Vector],
        (name, shape, color): (&str, PointShape, Color),
        scene: &mut PanelScene,
    ) -> Result<Found> {
        limits::check("marks", points.len() as f64, limits::MARKS)?;
        scene.landmarks.extend(points.iter().copied().map(Landmark::mark));
        scene.marks.push(Item::marks(points.iter().copied(), shape, scene.palette.paper, 12.0));
        scene.marks.push(Item::marks(points.iter().copied(), shape, color, 9.0));
        if self.has_key && scene.legend.iter().all(|entry| entry.markup != name) {
            scene.legend.push(LegendEntry::mark(name, shape, color));
        }
        Ok(Found::new(points, color))
    }

    /// The colour of the theme at `index`, unless that could be taken for a curve's.
    fn color_of_marks(&self, index: usize, scene: &PanelScene) -> Color {
        Some(scene.palette.series(index))
            .filter(|&it| it != self.color && !self.has_neighbours)
            .unwrap_or(scene.palette.ink)
    }
}

pub(super) fn extrema(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let look = ("extremum", PointShape::Square, target.color_of_marks(1, scene));
    Ok(vec![target.mark(&target.mapped.parametrised().extrema(), look, scene)?])
}

pub(super) fn inflections(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let look = ("inflection", PointShape::Triangle, target.color_of_marks(2, scene));
    Ok(vec![target.mark(&target.mapped.parametrised().inflections(), look, scene)?])
}

pub(super) fn knots(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let shape = target.mapped.parametrised();
    let points = shape.ends().concat();
    let found = target.mark(&points, ("knot", PointShape::Diamond, scene.palette.ink), scene)?;
    // A B-spline has values of its own. Other curves are counted in t.
    let [from, to] = shape.range();
    let bounds: Vec<[f64; 2]> = match &target.mapped.b_splines[..] {
        [] if shape.variable.is_some() => vec![[from, to]],
        [] => (0..shape.segments.len()).map(|index| [index as f64, index as f64 + 1.0]).collect(),
        forms => forms.iter().flat_map(|form| form.intervals().map(|k| [form.knots[k], form.knots[k + 1]])).collect(),
    };
    let of_run = |(range, is_closed): &(std::ops::Range<usize>, bool)| {
        let own = bounds.get(range.clone()).unwrap_or_default();
        own.iter().map(|ends| ends[0]).chain(own.last().filter(|_| !is_closed).map(|ends| ends[1]))
    };
    Ok(vec![Found { knots: shape.runs.iter().flat_map(of_run).collect(), ..found }])
}

/// It finds the point on the curve, and then the centre.
pub(super) fn osculating(target: &OverlayTarget, scene: &mut PanelScene) -> Result<Vec<Found>> {
    let (mut shape, mapping) = (target.mapped.parametrised(), target.mapping.linear);
    let Some(bounds) = shape.curve.bounds() else { return Ok(Vec::new()) };
    if !target.mapping.scales.are_linear() {
        return Err(Error::usage("`osculating` in `--show` does not apply on logarithmic axes"));
    }
    // The circle is one in the figure's own coordinates, so on stretched axes it is drawn as an ellipse.
    let stretch = mapping.scale.map(f64::abs) / mapping.scale.x().abs();
    let unstretched = kurbo::Affine::scale_non_uniform(1.0 / stretch.x(), 1.0 / stretch.y());
    shape.segments.iter_mut().for_each(|segment| *segment = segment.transformed(unstretched));
    let placed = |point: Vector| point.zip(stretch, |part, factor| part * factor);

    let usual = shape.variable.map_or(0.5, |[from, to]| from.midpoint(to));
    let sample = shape.sample(target.options.t.unwrap_or(usual)).map_err(|error| error.within("`--t`"))?;
    if !sample.curvature.is_finite() || !sample.point.length().is_finite() {
        return Err(Error::input("the formula has no curvature at this `--t`"));
    }
    let (color, reach) = (target.accent(scene), LARGEST_CIRCLE * (unstretched * bounds.size()).length());
    let centre = sample.centre().filter(|centre| centre.distance(sample.point) <= reach);
    let circle: Curve = match centre {
        Some(centre) => {
            let whole = Arc::ellipse(centre, Vector([centre.distance(sample.point); 2]));
            Subpath::joining(whole.cubics(0.002), true).into_iter().collect()
        }
        None => {
            // The chord from the point to a place `along` the circle, which holds as the curvature goes to zero.
            let end = |along: f64| {
                let half = sample.curvature * along / 2.0;
                let length = if half == 0.0 { along } else { along * libm::sin(half) / half };
                sample.point + (sample.tangent * libm::cos(half) + sample.normal * libm::sin(half)) * length
            };
            lines([(-48..=48).map(|step| end(0.7 * reach * f64::from(step) / 48.0))], false)
        }
    };
    let style = Style::line(color, 1.5);
    scene.guides.push(Item::new(circle.mapped(placed)?, style.clone()));
    let (point, centre) = (placed(sample.point), Vec::from_iter(centre.map(placed)));
    let radius = lines(centre.iter().map(|&centre| [centre, point]), false);
    scene.guides.push(Item::new(radius, Style::line(color, 1.0).dash([4.0, 4.0])));
    scene.rings(&centre, color, 7.5);
    scene.dots(&[point], color, 8.0);
    if target.has_key {
        scene.legend.push(LegendEntry { is_overlay: true, ..LegendEntry::line("osculating circle", style) });
    }
    Ok(vec![Found::new(&[point], color), Found::new(&centre, color)])
}
