//! One glyph: its outline as a curve, and the points that the font stores for it.
//!
//! Outlines are unhinted and unrounded. The reader's usual way of drawing copies FreeType, which rounds a varied or
//! fractional point to whole font units, so TrueType points and charstrings are taken from one level below it.

use std::collections::HashSet;

use kurbo::{BezPath, PathEl, Point};
use skrifa::font::glyph::outline::{DrawOptions, OutlineGlyph, OutlineGlyphs, PathContourStart};
use skrifa::raw::ps::charstring::NopFilterSink;
use skrifa::raw::ps::{FontMatrix, Transform};
use skrifa::raw::tables::glyf::outline::{Buffers, ScaleF32};
use skrifa::{DrawMemory, GlyphId, GlyphSource, GlyphSourceOrder, PathSink};

use super::Font;
use super::charmap::describe;
use super::container::damaged;
use crate::error::suggestion;
use crate::{Curve, Error, Result, Vector};

/// A glyph of a [`Font`], in font units with y up.
///
/// ```
/// let glyph = fairline::font::Font::builtin().glyph("B")?;
/// // The outside and two holes.
/// assert_eq!(glyph.curve().subpaths().len(), 3);
/// assert!(glyph.curve().bounds().unwrap().max.x() < glyph.advance());
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Glyph {
    font: Font,
    id: u32,
    curve: Curve,
    drawn: Pen,
}

/// A point of a glyph's contour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Where it is, in font units with y up.
    pub position: Vector,
    /// What part it plays.
    pub kind: NodeKind,
}

/// What part a [`Node`] plays in its contour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// A point that the contour passes through.
    OnCurve,
    /// A point on the contour that TrueType does not store, as it is halfway between two off-curve points.
    Implied,
    /// The off-curve point of a quadratic.
    Quadratic,
    /// One of the two off-curve points of a cubic.
    Cubic,
}

impl NodeKind {
    /// Whether the contour passes through the node.
    pub fn is_on_curve(self) -> bool {
        matches!(self, Self::OnCurve | Self::Implied)
    }
}

impl Glyph {
    /// The font that it belongs to.
    pub fn font(&self) -> &Font {
        &self.font
    }

    /// Its number in the font.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// Its name in the font, or else `gid` and its id.
    pub fn name(&self) -> &str {
        self.font.glyph_name(self.id)
    }

    /// How far it moves the pen, before kerning.
    pub fn advance(&self) -> f64 {
        self.font.advance(self.id)
    }

    /// The outline, with components in place and quadratics raised to cubics.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The [`Self::curve`], without a copy.
    pub fn into_curve(self) -> Curve {
        self.curve
    }

    /// The points of each contour, in order, from the one on the curve at which it starts.
    pub fn contours(&self) -> Vec<Vec<Node>> {
        let node = |point: Point, kind| Node { position: point.into(), kind };
        let on_curve = |point: Point| {
            let is_stored = self.drawn.stored.as_ref().is_none_or(|stored| stored.contains(&key(point)));
            node(point, if is_stored { NodeKind::OnCurve } else { NodeKind::Implied })
        };
        let nodes = |element: &PathEl| match *element {
            PathEl::MoveTo(end) | PathEl::LineTo(end) => vec![on_curve(end)],
            PathEl::QuadTo(control, end) => vec![node(control, NodeKind::Quadratic), on_curve(end)],
            PathEl::CurveTo(a, b, end) => vec![node(a, NodeKind::Cubic), node(b, NodeKind::Cubic), on_curve(end)],
            PathEl::ClosePath => Vec::new(),
        };
        let contour = |elements: &[PathEl]| {
            let mut contour: Vec<Node> = elements.iter().flat_map(nodes).collect();
            if contour.first() == contour.last() {
                contour.pop();
            }
            Some(contour).filter(|contour| contour.len() > 1)
        };
        self.drawn.path.elements().split(|element| *element == PathEl::ClosePath).filter_map(contour).collect()
    }
}

impl Font {
    /// The glyph that `which` names: a character ("é"), a code point ("U+00E9"), a glyph name ("eacute") or an id
    /// ("gid171").
    ///
    /// # Errors
    /// There is no such glyph, or as for [`Self::glyph_by_id`].
    pub fn glyph(&self, which: &str) -> Result<Glyph> {
        let code = which.strip_prefix("U+").or_else(|| which.strip_prefix("u+"));
        let character = which.parse().ok().or_else(|| char::from_u32(u32::from_str_radix(code?, 16).ok()?));
        let id = (character.and_then(|character| self.glyph_id(character)))
            .or_else(|| self.model.glyph_by_name(which).map(GlyphId::to_u32))
            .or_else(|| which.strip_prefix("gid")?.parse().ok());
        id.map(|id| self.glyph_by_id(id)).unwrap_or_else(|| {
            let what = character.map_or_else(|| format!("`{which}`"), |it| format!("for {}", describe(it)));
            let names = self.glyph_names().iter().map(|name| name.as_str());
            Err(Error::usage(format!("there is no glyph {what} in {}", self.label()))
                .with_help(suggestion(which, names)))
        })
    }

    /// The glyph with the given `id`.
    ///
    /// # Errors
    /// There is no such glyph, it is damaged, or it is only a picture.
    pub fn glyph_by_id(&self, id: u32) -> Result<Glyph> {
        if id >= self.glyph_count() {
            let help = format!("the ids run from 0 to {}", self.glyph_count() - 1);
            return Err(Error::usage(format!("there is no glyph {id} in {}", self.label())).with_help(help));
        }
        let glyph = self.outline(id)?;
        match glyph.curve.is_empty().then(|| self.picture_kind(id)).flatten() {
            None => Ok(glyph),
            Some(kind) => {
                let message = format!("the glyph `{}` is only {}, and has no outline", glyph.name(), kind.noun());
                Err(self.blame(
                    Error::input(message)
                        .with_help("add a font that has an outline for it, or draw the text as a picture"),
                ))
            }
        }
    }

    /// As [`Self::glyph_by_id`], but a glyph that is only a picture is empty.
    pub(crate) fn outline(&self, id: u32) -> Result<Glyph> {
        let outlines = self.outlines();
        let drawn = if outlines.is_empty()
            && (self.model.bitmap_strikes().source().is_some() || self.table(b"SVG ").is_some())
        {
            Some(Pen::default())
        } else {
            outlines.get(id.into()).and_then(|outline| draw(&outline))
        };
        let unreadable = || match outlines.is_empty() {
            true => damaged("it has no outlines that can be read"),
            false => damaged(&format!("the outline of glyph {id} cannot be read")),
        };
        let drawn = drawn.ok_or_else(|| self.blame(unreadable()))?;
        let mut curve = Curve::try_from(&drawn.path).map_err(|_| self.blame(unreadable()))?;
        // A contour of one point is an anchor for hinting, and no part of the shape.
        curve.subpaths.retain(|contour| contour.segments().any(|segment| !segment.is_point()));
        Ok(Glyph { font: self.clone(), id, curve, drawn })
    }

    pub(super) fn advance(&self, id: u32) -> f64 {
        self.model.glyph_metrics().h_advance_exact(id.into()).to_f64()
    }

    /// Of a font that has both TrueType and PostScript outlines, those that its first four bytes announce.
    pub(super) fn outlines(&self) -> OutlineGlyphs<'_> {
        use GlyphSource::{Cff, Cff2, Glyf, Varc};
        let order = if self.is_postscript() { [Varc, Cff2, Cff, Glyf] } else { [Varc, Glyf, Cff2, Cff] };
        self.model.outline_glyphs_with(GlyphSourceOrder::new(&order))
    }
}

fn draw(outline: &OutlineGlyph) -> Option<Pen> {
    let mut pen = Pen::default();
    match outline {
        OutlineGlyph::Glyf(glyph) => {
            let (font, lengths) = (glyph.font(), glyph.plan().buffer_lengths::<ScaleF32>());
            let mut memory = vec![0; lengths.packed_len::<ScaleF32>()];
            let buffers = Buffers::from_bytes(&mut memory, &lengths).ok()?;
            let loaded = glyph.plan().load(&font, &ScaleF32::new(None, font.units_per_em()), buffers, None).ok()?;
            let on_curve = loaded.points().iter().zip(loaded.flags()).filter(|(_, flags)| flags.is_on_curve());
            pen.stored = Some(on_curve.map(|(at, _)| key(point(at.x, at.y))).collect());
            loaded.to_path(PathContourStart::default(), &mut pen).then_some(())?;
        }
        OutlineGlyph::Cff(glyph) if is_identity(glyph.cff_font().transform(glyph.subfont(), None)) => {
            let (mut sink, place) = (NopFilterSink::new(&mut pen), glyph.normalized_coords());
            glyph.cff_font().evaluate_charstring(glyph.subfont(), glyph.glyph(), place, &mut sink).ok()?;
        }
        _ => drop(outline.draw(&DrawOptions::new(), DrawMemory::Scratch, &mut pen).ok()?),
    }
    pen.close();
    Some(pen)
}

fn is_identity(transform: Transform) -> bool {
    transform.matrix == FontMatrix::IDENTITY && transform.scale.is_none()
}

/// Keeps an outline as the font draws it, with every contour closed.
#[derive(Clone, Debug, Default)]
struct Pen {
    path: BezPath,
    /// The on-curve points that a TrueType glyph stores. Other formats store them all.
    stored: Option<HashSet<[u64; 2]>>,
}

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

fn key(point: Point) -> [u64; 2] {
    [point.x.to_bits(), point.y.to_bits()]
}

impl Pen {
    fn push(&mut self, element: PathEl) {
        if self.path.elements().is_empty() {
            self.path.move_to(Point::ZERO);
        }
        self.path.push(element);
    }
}

impl PathSink for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        self.path.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.push(PathEl::LineTo(point(x, y)));
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        self.push(PathEl::QuadTo(point(control_x, control_y), point(x, y)));
    }

    fn curve_to(&mut self, first_x: f32, first_y: f32, second_x: f32, second_y: f32, x: f32, y: f32) {
        self.push(PathEl::CurveTo(point(first_x, first_y), point(second_x, second_y), point(x, y)));
    }

    fn close(&mut self) {
        if self.path.elements().last().is_some_and(|last| *last != PathEl::ClosePath) {
            self.path.close_path();
        }
    }
}
