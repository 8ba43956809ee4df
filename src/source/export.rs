//! A source as text: path data, polylines or a mesh.

use super::curves::CONVERSION;
use super::{
    FlattenFormat, FlattenOptions, GeometryOptions, GlyphDetails, Input, Listing, PathFormat, PathOptions, Source,
};
use crate::any_curve::{AnyCurve, Notation, needs_plane, with_curve, write_flattened, write_path, write_quadratic};
use crate::curve::{Accuracy, Bounds, Curve, Subpath};
use crate::figure::Panel;
use crate::mesh::{MeshFormat, MeshOptions};
use crate::scene::{Length, Mapping, Unit};
use crate::{Error, Result, Warning, Warnings};

/// The largest coordinate that TeX can hold, in TikZ's default unit of centimetres.
const TEX_RANGE: f64 = 575.0;
/// The sides of an A4 page, in centimetres.
const PAGE: [f64; 2] = [21.0, 29.7];

impl Source {
    /// The curves as cubic Béziers, as `fairline path` prints them.
    ///
    /// # Errors
    /// The input cannot be read, an option does not apply, or the format cannot hold so many dimensions.
    pub fn path(&self, options: &PathOptions, warnings: &mut Warnings) -> Result<Listing> {
        let (format, quadratic) = (options.format.unwrap_or_default(), options.quadratic == Some(true));
        let refuse = |name: &str| {
            Err(Error::usage(format!("`--{name}` does not apply to `--format {format}`"))
                .with_help("leave one of them out"))
        };
        let notation = match (format, options.relative == Some(true)) {
            (PathFormat::PathData | PathFormat::Svg, relative) => {
                if relative {
                    Notation::Relative
                } else {
                    Notation::PathData
                }
            }
            (_, true) => return refuse("relative"),
            (PathFormat::Tikz, _) if quadratic => return refuse("quadratic"),
            (PathFormat::Tikz, _) => Notation::Tikz { y_down: self.has_y_down(), unit: self.geometry.units },
            (PathFormat::Json, _) => Notation::Json(self.members()?),
        };
        if format == PathFormat::Svg {
            return self.svg_document(&notation, quadratic, warnings);
        }
        let numbers = self.numbers(&notation, warnings);
        let source = Self { is_path_data: format == PathFormat::PathData, ..self.clone() };
        let (geometry, left) =
            source.with_room(&numbers, if format == PathFormat::Tikz { 3 } else { 2 }, quadratic, warnings)?;
        let dimensions = geometry.dimensions();
        let digits =
            with_curve!(&geometry, curve => numbers.digits_for(|| curve.bounds(), dimensions, self.shape.simplify));
        if quadratic {
            let path = geometry.into_plane("`--quadratic`")?.quadratics_within(left)?;
            return Ok(Listing::new(move |out| write_quadratic(&path, &notation, &digits, out)));
        }
        match format {
            PathFormat::PathData if dimensions > 2 => {
                return Err(needs_plane("path data", dimensions).with_help(PLANE_OR_JSON));
            }
            PathFormat::Tikz if dimensions > 3 => return Err(needs_plane("TikZ", dimensions).with_help(PLANE_OR_JSON)),
            PathFormat::Tikz => warnings.extend(with_curve!(&geometry, curve => curve.bounds().and_then(|it| too_large_for_tex(it, self.geometry.units)))),
            _ => {}
        }
        Ok(Listing::new(move |out| with_curve!(&geometry, curve => write_path(curve, &notation, &digits, out))))
    }

    /// The curves as polylines, as `fairline flatten` prints them.
    ///
    /// # Errors
    /// As for [`Self::path`] and [`Curve::flatten`].
    pub fn flatten(&self, options: &FlattenOptions, warnings: &mut Warnings) -> Result<Listing> {
        let notation = match options.format.unwrap_or_default() {
            FlattenFormat::PathData => Notation::PathData,
            FlattenFormat::Json => Notation::Json(String::new()),
            FlattenFormat::Csv => Notation::Csv,
        };
        let numbers = self.numbers(&notation, warnings);
        let (geometry, left) = self.with_room(&numbers, 2, true, warnings)?;
        let dimensions = geometry.dimensions();
        if notation == Notation::PathData && dimensions > 2 {
            return Err(needs_plane("path data", dimensions).with_help(PLANE_OR_JSON));
        }
        if notation == Notation::Csv && with_curve!(&geometry, curve => curve.subpaths().iter().any(Subpath::is_closed))
        {
            warnings.push(
                Warning::note(
                    "a closed subpath does not repeat its first point, and CSV does not show which are closed",
                )
                .with_help("`--format json` does; `--closed` reads the rows back as loops"),
            );
        }
        with_curve!(geometry, curve => flattened(&curve, dimensions, left, &numbers, notation))
    }

    /// Triangles for the fill or the stroke, as `fairline mesh` writes them.
    ///
    /// # Errors
    /// As for [`Self::path`] and [`Curve::mesh`].
    pub fn mesh(&self, options: &MeshOptions, format: MeshFormat, warnings: &mut Warnings) -> Result<Listing> {
        options.check()?;
        let numbers =
            if format == MeshFormat::Json { self.geometry.unrounded(warnings) } else { self.geometry.clone() };
        let source = Self { is_region: options.stroke_width.is_none() && options.fill_rule.is_none(), ..self.clone() };
        let (geometry, left) = source.with_room(&numbers, 2, true, warnings)?;
        let mesh = geometry.into_plane("a mesh")?.mesh_within(options, left)?;
        if mesh.triangles().is_empty() && options.stroke_width.is_none() {
            warnings.push(Warning::new("the curve encloses nothing").with_help("`--stroke-width` meshes its line"));
        }
        let digits = numbers.digits_for(|| Bounds::around(mesh.vertices().iter().copied()), 2, None);
        Ok(Listing::new(move |out| mesh.write_rounded(out, format, [digits[0], digits[1]])))
    }

    /// The further members of the JSON's top object, each after a comma. Glyphs are where `--fit` puts them.
    fn members(&self) -> Result<String> {
        Ok(match &self.glyph_details {
            None => String::new(),
            Some(GlyphDetails::Glyph(glyph)) => format!(r#","glyph":{}"#, glyph.to_json()),
            Some(GlyphDetails::Glyphs(text)) => {
                let repeated = &mut Warnings::new();
                let mapping = self.fitting(&self.transformed_figure(repeated)?, repeated)?.unwrap_or(Mapping::IDENTITY);
                let transform = mapping.to_affine() * self.shape.transform.unwrap_or_default();
                let keeps_subpaths = !self.shape.needs_plane() && !self.has_operands() && self.shape.trim.is_none();
                format!(r#","glyphs":{}"#, text.as_outlines(repeated)?.glyphs_to_json(transform, keeps_subpaths))
            }
        })
    }

    /// Whether y points down in the curves that are given out. Faults in the input show when those are asked for.
    pub(super) fn has_y_down(&self) -> bool {
        self.geometry.fit.is_some()
            || match self.input {
                Input::Table(_) => false,
                Input::Document(_) => true,
                _ => self.figure(&mut Warnings::new()).is_ok_and(|figure| !figure.panels.iter().any(Panel::y_up)),
            }
    }

    fn numbers(&self, notation: &Notation, warnings: &mut Warnings) -> GeometryOptions {
        if matches!(notation, Notation::Json(_)) { self.geometry.unrounded(warnings) } else { self.geometry.clone() }
    }

    /// The curves, and what is left of the tolerance for a step that `follows`, after rounding as `numbers` say.
    /// If none follows, they are converted to suit rounding in `most` dimensions.
    pub(super) fn with_room(
        &self,
        numbers: &GeometryOptions,
        most: usize,
        follows: bool,
        warnings: &mut Warnings,
    ) -> Result<(AnyCurve, Accuracy)> {
        let is_shaped = self.shape.needs_plane() || self.has_operands();
        let share = if !follows {
            1.0
        } else if is_shaped {
            0.4
        } else {
            CONVERSION
        };
        let first = numbers.before_rounding(most)?.times(share);
        let (geometry, exact) = self.geometry_within(first, warnings)?;
        let all = numbers.before_rounding(geometry.dimensions())?;
        Ok((geometry, if exact { all } else { Accuracy { share: all.share - first.share, ..all } }))
    }
}

/// What there is to say of a TikZ path within `bounds`, whose unit is the centimetre unless it has `units`.
fn too_large_for_tex<const D: usize>(bounds: Bounds<D>, units: Option<Unit>) -> Option<Warning> {
    let centimetres = units.map_or(1.0, |unit| Length::new(1.0, unit).to(Unit::Cm));
    let [width, height] = [0, 1].map(|axis| bounds.size().0.get(axis).map_or(0.0, |side| side * centimetres));
    let help = "add `--fit 12x8` or `--units pt`; or `render -o x.tex` writes a whole picture of any size";
    if bounds.magnitude() * centimetres > TEX_RANGE {
        return Some(Warning::new(format!("TeX cannot hold coordinates above {TEX_RANGE} cm")).with_help(help));
    }
    (width.min(height) > PAGE[0] || width.max(height) > PAGE[1]).then(|| {
        Warning::note(format!("in TikZ this is {width:.0} × {height:.0} cm, which is larger than a page"))
            .with_help(help)
    })
}

const PLANE_OR_JSON: &str = "add `--project xy`, `xz`, `yz` or `iso`; or use `--format json`";

fn flattened<const D: usize>(
    curve: &Curve<D>,
    dimensions: usize,
    accuracy: Accuracy,
    numbers: &GeometryOptions,
    notation: Notation,
) -> Result<Listing> {
    let bounds = curve.bounds();
    let polylines =
        bounds.map(|bounds| curve.flatten_within(accuracy.within(bounds)?)).transpose()?.unwrap_or_default();
    let digits = numbers.digits_for(|| bounds, dimensions, None);
    Ok(Listing::new(move |out| write_flattened(&polylines, &notation, &digits, out)))
}
