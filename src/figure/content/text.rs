//! Text as a part of the drawing, in its coordinates.

use std::borrow::Cow;
use std::sync::OnceLock;

use kurbo::Affine;

use super::{Content, CurveRequest, DefaultPaint, Defaults, MappedCurve};
use crate::any_curve::AnyCurve;
use crate::curve::{Bounds, Curve, Vector};
use crate::figure::labels::letters::letters;
use crate::font::Text;
use crate::scene::lettering::Lettering;
use crate::scene::{Picture, ScaledMapping};
use crate::svg::glyph_pictures;
use crate::{Result, Warnings};

/// Outlines made with y down, which are turned over in a picture whose y points up.
#[derive(Debug)]
pub(crate) struct TextOutline {
    pub curve: Curve,
    /// Where their origin goes.
    pub at: Vector,
}

impl TextOutline {
    pub fn placed(curve: &Curve, at: Vector, y_up: bool) -> Result<Curve> {
        curve.mapped(|point| at + Vector([point.x(), if y_up { -point.y() } else { point.y() }]))
    }
}

impl Content for TextOutline {
    fn noun(&self) -> &'static str {
        "text"
    }

    fn defaults(&self) -> Defaults {
        Defaults { y_up: Some(false), paint: DefaultPaint::Text, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(Self::placed(&self.curve, self.at, request.y_up)?), true))
    }
}

/// A shaped text. A picture shows its colour glyphs, and as geometry it is outlines alone.
#[derive(Debug)]
pub(crate) struct ShapedText {
    text: Text,
    place: TextPlace,
    /// Those of its colour glyphs, which are made once and then put in their places.
    pictures: OnceLock<Result<(Vec<Picture>, Warnings)>>,
}

#[derive(Debug)]
pub(crate) enum TextPlace {
    /// Where its origin goes.
    At(Vector),
    /// Which side of a curve is up depends on which way y points. `y_up` is the way of the curve's own y.
    Along { curve: Curve, offset: f64, y_up: Option<bool> },
}

impl ShapedText {
    pub fn new(text: Text, place: TextPlace) -> Self {
        Self { text, place, pictures: OnceLock::new() }
    }

    /// The text on its curve if it has one, with y down, and where its origin then goes.
    fn laid(&self, y_up: bool, warnings: &mut Warnings) -> Result<(Cow<'_, Text>, Vector)> {
        Ok(match &self.place {
            TextPlace::At(at) => (Cow::Borrowed(&self.text), *at),
            TextPlace::Along { curve, offset, .. } => {
                let curve = TextOutline::placed(curve, Vector::ZERO, y_up)?;
                (Cow::Owned(self.text.clone().along(&curve, *offset, warnings)?), Vector::ZERO)
            }
        })
    }

    /// The letters of a picture of the text, unless its axes would bend them.
    fn lettering(&self, request: &CurveRequest) -> Result<Option<Box<Lettering>>> {
        if request.is_geometry || !request.mapping.scales.are_linear() || request.projection() != Default::default() {
            return Ok(None);
        }
        let (text, at) = self.laid(request.y_up, &mut Warnings::new())?;
        let place = if request.y_up { Affine::FLIP_Y } else { Affine::IDENTITY }.then_translate(at.into());
        let lettering = Lettering { letters: letters(&text)?, lines: Vec::new() };
        Ok(Some(Box::new(lettering.moved(request.mapping.linear.to_affine() * place))))
    }

    fn is_in_color(&self, request: &CurveRequest) -> bool {
        self.text.has_pictures() && !request.is_geometry
    }

    fn in_color(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<MappedCurve> {
        let make = || {
            let mut said = Warnings::new();
            glyph_pictures(self.text.pictures(), &mut said).map(|pictures| (pictures, said))
        };
        let (straight, said) = self.pictures.get_or_init(make).as_ref().map_err(Clone::clone)?;
        warnings.extend(said.iter().cloned());

        let (text, at) = self.laid(request.y_up, warnings)?;
        let flip = if request.y_up { Affine::FLIP_Y } else { Affine::IDENTITY };
        let moved = |(picture, (_, _, place)): (&Picture, (_, _, Affine))| {
            request.mapped_picture(&Picture { transform: flip.then_translate(at.into()) * place, ..picture.clone() })
        };
        let pictures = straight.iter().zip(text.pictures()).map(moved).collect::<Result<_>>()?;
        let mapped = |curve: &Curve| request.mapped(&TextOutline::placed(curve, at, request.y_up)?);
        let in_color = Some((mapped(&text.plain_curve())?, pictures));
        Ok(MappedCurve { in_color, ..MappedCurve::of(mapped(text.curve())?) })
    }
}

impl Content for ShapedText {
    fn noun(&self) -> &'static str {
        "text"
    }

    fn defaults(&self) -> Defaults {
        let y_up = match self.place {
            TextPlace::At(_) => Some(false),
            TextPlace::Along { y_up, .. } => y_up,
        };
        Defaults { y_up, paint: DefaultPaint::Text, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<(AnyCurve, bool)> {
        let (text, at) = self.laid(request.y_up, warnings)?;
        Ok((AnyCurve::Plane(TextOutline::placed(text.as_outlines(warnings)?.curve(), at, request.y_up)?), true))
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        let own = CurveRequest { mapping: ScaledMapping::IDENTITY, ..*request };
        Ok(self.mapped_curves(&own, &mut Warnings::new())?.first().and_then(MappedCurve::ink))
    }

    fn mapped_curves(&self, request: &CurveRequest, warnings: &mut Warnings) -> Result<Vec<MappedCurve>> {
        let mapped = match self.is_in_color(request) {
            true => self.in_color(request, warnings)?,
            false => {
                MappedCurve::of(request.mapped(&self.curve(request, warnings)?.0.projected(request.projection()))?)
            }
        };
        Ok(vec![MappedCurve { lettering: self.lettering(request)?, ..mapped }])
    }
}
