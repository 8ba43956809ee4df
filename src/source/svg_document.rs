//! A source's curves as an SVG document.

use kurbo::{Affine, Rect};

use super::curves::CONVERSION;
use super::page::exact_size;
use super::picture::HAIRLINE;
use super::{Fit, Input, Listing, Source};
use crate::any_curve::{Notation, write_path, write_quadratic};
use crate::curve::{Accuracy, Bounds, Digits, Subpath};
use crate::figure::content::{CurveRequest, DefaultPaint, warn_of_rounding};
use crate::scene::{Mapping, Unit};
use crate::shape::{Operands, ShapeOptions, remove_overlaps};
use crate::svg::Part;
use crate::{Color, Curve, Error, Result, Warning, Warnings, parallel};

/// The width of a line that has no paint of its own, as a share of the picture's size.
const LINE_WIDTH: f64 = 1.0 / 400.0;

/// How path data is written.
#[derive(Clone, Copy)]
struct Spelling<'a> {
    notation: &'a Notation,
    digits: &'a [Digits],
    /// The accuracy of quadratics, if those are wanted.
    quadratic: Option<Accuracy>,
}

impl Source {
    pub(super) fn svg_document(
        &self,
        notation: &Notation,
        quadratic: bool,
        warnings: &mut Warnings,
    ) -> Result<Listing> {
        let text = match &self.input {
            Input::Document(bytes) => self.redrawn(bytes, notation, quadratic, warnings)?,
            _ => self.one_path(notation, quadratic, warnings)?,
        };
        Ok(Listing::new(move |out| out.write_all(text.as_bytes())))
    }

    /// All the curves as one black path.
    fn one_path(&self, notation: &Notation, quadratic: bool, warnings: &mut Warnings) -> Result<String> {
        let (geometry, left) = self.with_room(&self.geometry, 2, quadratic, warnings)?;
        let curve = geometry.into_plane("an SVG document")?;
        let digits = self.geometry.digits_for(|| curve.bounds(), 2, self.shape.simplify);
        let data = Spelling { notation, digits: &digits, quadratic: quadratic.then_some(left) }.data(&curve)?;

        let is_text =
            self.figure(&mut Warnings::new())?.draws().all(|it| it.content.defaults().paint == DefaultPaint::Text);
        let ShapeOptions { outline, offset, union, .. } = self.shape;
        let is_area = is_text || outline.or(offset).is_some() || union == Some(true) || self.has_operands();
        let is_filled = is_area && curve.subpaths().iter().all(Subpath::is_closed);
        let turn = if self.has_y_down() { Affine::IDENTITY } else { Affine::FLIP_Y };
        let own = turn.transform_rect_bbox(curve.bounds().map_or(Rect::ZERO, Rect::from));
        let page = self.geometry.fit.map(|Fit([width, height])| Rect::new(0.0, 0.0, width, height));
        let units = self.true_units();
        let usual = LINE_WIDTH * Some(page.unwrap_or(own).size().max_side()).filter(|side| *side > 0.0).unwrap_or(1.0);
        let width = units.map_or(usual, |unit| HAIRLINE.to(unit));
        // At true size, only a side of no length has a margin.
        let margin =
            |side: f64| if (is_filled && own.area() > 0.0) || (units.is_some() && side > 0.0) { 0.0 } else { width };
        let padded = own.inflate(margin(own.width()), margin(own.height()));
        // A spline may swing out beyond the points that were fitted to the page.
        let holds_all = |page: &Rect| page.inflate(width / 2.0, width / 2.0).contains_rect(own);
        let view = page.filter(|page| !self.grows() && holds_all(page)).unwrap_or(page.unwrap_or(own).union(padded));

        let pen = format!(
            r#" fill="none" stroke="black" stroke-width="{}" stroke-linecap="round" stroke-linejoin="round""#,
            Digits::keeping(width / 100.0).text(width)
        );
        let turn = if self.has_y_down() { "" } else { r#" transform="scale(1 -1)""# };
        Ok(document(
            view,
            (1.0, units.unwrap_or_default()),
            None,
            &format!("<path d=\"{data}\"{}{turn}/>\n", if is_filled { "" } else { &pen }),
        ))
    }

    /// A document with the operations done to each of its elements.
    fn redrawn(&self, bytes: &[u8], notation: &Notation, quadratic: bool, warnings: &mut Warnings) -> Result<String> {
        self.shape.check(self.has_operands())?;
        let whole = self.geometry.before_rounding(2)?;
        let mapping =
            self.named(&mut Warnings::new(), |repeated| self.fitting(&self.transformed_figure(repeated)?, repeated))?;
        let place = mapping.map_or(Affine::IDENTITY, Mapping::to_affine)
            * self.shape.transform.unwrap_or_default()
            * self.to_units();
        let [subtract, intersect] = self.operands(mapping, whole.times(CONVERSION), warnings)?;
        let operands = Operands { subtract: &subtract, intersect: &intersect };
        self.named(warnings, |warnings| {
            let (source, stretch) = (
                self.document_for_curves(bytes, warnings)?.0,
                crate::Vector(place.as_coeffs()).resized::<4>().length(),
            );
            let before = Accuracy { given: whole.given.map(|distance| distance / stretch), ..whole };
            let mut parts = source.parts(before.times(0.2), warnings)?;
            warn_of_rounding(source.rounding_error(), bounds(&parts), &CurveRequest::own(before), warnings)?;
            for part in &mut parts {
                part.curve = part.curve.transformed(place)?;
            }
            // One tolerance holds for all, however small an element is.
            let tolerance = bounds(&parts).map(|bounds| whole.within(bounds)).transpose()?.map(|it| it.strictest());
            let accuracy = Accuracy::of(tolerance.filter(|tolerance| *tolerance > 0.0));
            let page = match self.geometry.fit {
                Some(Fit([width, height])) => Rect::new(0.0, 0.0, width, height),
                None => place.transform_rect_bbox(exact_size(&source).to_rect()),
            };
            let was_inside = bounds(&parts).is_some_and(|it| page.inflate(1e-3, 1e-3).contains_rect(it.into()));

            let shaped = parallel::map(parts, |part| self.shaped(part, operands, accuracy.times(0.4)));
            let mut parts = shaped.into_iter().collect::<Result<Vec<_>>>()?;
            let had_parts = !parts.is_empty();
            parts.retain(|part| !part.curve.is_empty());
            warnings.extend((had_parts && parts.is_empty()).then(|| Warning::new("nothing is left of the shape")));
            let view = bounds(&parts).filter(|_| was_inside && self.grows()).map_or(page, |all| page.union(all.into()));
            let digits = self.geometry.digits_for(|| bounds(&parts), 2, self.shape.simplify);
            let spelling = Spelling { notation, digits: &digits, quadratic: quadratic.then_some(accuracy.times(0.3)) };
            let parts = parts.into_iter().map(|part| spelling.data(&part.curve).map(|data| (part, data)));
            let elements = source.redrawn(&parts.collect::<Result<Vec<_>>>()?, place, warnings)?;
            let unit = match self.geometry.units {
                Some(unit) => (1.0, unit),
                None if self.geometry.fit.is_some() => (1.0, Unit::Px),
                None => (1.0 / source.unit.pixels(), source.unit),
            };
            Ok(document(view, unit, source.background(), &elements))
        })
    }

    fn shaped<'a>(&self, mut part: Part<'a>, operands: Operands, accuracy: Accuracy) -> Result<Part<'a>> {
        let (shape, rule) = (ShapeOptions { transform: None, ..self.shape.clone() }, part.rule());
        let mut curve = std::mem::take(&mut part.curve);
        if let (Some(rule), Some(tolerance), true) = (rule, accuracy.given, shape.fills(self.has_operands())) {
            curve = remove_overlaps(&curve, rule, 0.1 * tolerance)?;
        }
        // What is not filled stays a line.
        let is_line = rule.is_none() && shape.outline.is_none();
        part.curve = shape.apply_where(curve, operands, accuracy.times(0.75), |it| {
            is_line || (shape.open == Some(true) && !it.is_closed())
        })?;
        if shape.outline.is_some() {
            part.make_region();
        }
        Ok(part)
    }

    /// The unit of the coordinates, if the options or a figure file give one.
    pub(super) fn true_units(&self) -> Option<Unit> {
        let Input::Figure(_) = self.input else { return self.geometry.units };
        self.geometry.units.or_else(|| self.figure(&mut Warnings::new()).ok()?.options.units)
    }

    /// Whether an operation may push the curves out of their page.
    fn grows(&self) -> bool {
        self.shape.outline.or(self.shape.offset).or(self.shape.parallel).is_some()
    }
}

impl Spelling<'_> {
    fn data(self, curve: &Curve) -> Result<String> {
        let mut bytes = Vec::new();
        match self.quadratic {
            Some(accuracy) => {
                write_quadratic(&curve.quadratics_within(accuracy)?, self.notation, self.digits, &mut bytes)
            }
            None => write_path(curve, self.notation, self.digits, &mut bytes),
        }
        .map_err(|cause| Error::unwrap_io("write", "the path data".as_ref(), cause))?;
        Ok(String::from_utf8_lossy(bytes.trim_ascii_end()).into_owned())
    }
}

fn bounds(parts: &[Part]) -> Option<Bounds> {
    parts.iter().filter_map(|part| part.curve.bounds()).reduce(Bounds::union)
}

/// A document that shows `view`, one unit of which is `length` of `unit`.
fn document(view: Rect, (length, unit): (f64, Unit), background: Option<Color>, elements: &str) -> String {
    let digits = Digits::keeping(1e-6 * view.size().min_side());
    let [x, y, width, height] = [view.x0, view.y0, view.width(), view.height()].map(|number| digits.text(number));
    let style = background.map(|color| format!(r#" style="background-color: {color}""#)).unwrap_or_default();
    let (side_digits, name) =
        (Digits::keeping(1e-6 * length * view.size().min_side()), if unit == Unit::Px { "" } else { unit.name() });
    let [across, down] = [view.width(), view.height()].map(|side| side_digits.text(side * length));
    let size = format!(r#"width="{across}{name}" height="{down}{name}" viewBox="{x} {y} {width} {height}""#);
    format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {size}{style}>\n{elements}</svg>\n")
}
