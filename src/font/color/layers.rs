//! The layers of a `COLR` glyph, as a tree.
//!
//! skrifa follows the font's graph of paints, applies its variations, and stops at a loop. This only keeps what it
//! reports, with each transform multiplied out, in font units with y up.

use kurbo::{Affine, Point, Rect};
use skrifa::GlyphId;
use skrifa::font::glyph::color::{Brush, ColorStop, CompositeMode, Extend, PaintSink};
use skrifa::raw::model::Error as Fault;
use skrifa::raw::types::{BoundingBox, Matrix};

use crate::Result;
use crate::font::Font;
use crate::font::container::damaged;

/// The index that stands for the colour of the text, and not for one of the palette.
pub(crate) const FOREGROUND: u16 = 0xFFFF;

/// One step in painting a glyph.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Layer {
    /// Paints everywhere.
    Fill(Fill),
    /// Paints its layers within the outline of a glyph.
    Outline { id: u32, transform: Affine, layers: Vec<Layer> },
    /// Paints its layers within a box.
    Box { area: Rect, transform: Affine, layers: Vec<Layer> },
    /// Paints its layers apart, and then combines them with those before it.
    Group { mode: CompositeMode, layers: Vec<Layer> },
}

/// One colour, or a gradient.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fill {
    pub gradient: Option<Gradient>,
    pub stops: Vec<ColorStop>,
    pub extend: Extend,
    pub transform: Affine,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gradient {
    Linear([Point; 2]),
    /// From one circle to another, each a centre and a radius.
    Radial([(Point, f64); 2]),
    /// Round a centre, between two angles in degrees clockwise.
    Sweep(Point, [f64; 2]),
}

impl Font {
    /// The layers of a glyph, from the bottom up. It has none unless it is in the `COLR` table.
    pub(crate) fn layers(&self, id: u32) -> Result<Vec<Layer>> {
        let Some(glyph) = self.model.color_glyphs().get(id.into()) else { return Ok(Vec::new()) };
        let palette_size = self.model.palettes().get(0).map_or(0, |palette| palette.colors().len());
        let mut recorder = Recorder { palette_size, glyph_count: self.glyph_count(), ..Recorder::default() };
        let fault = match glyph.paint(&mut recorder) {
            Err(Fault::LimitExceeded) => Some("refer to themselves, or are nested too deeply or too many"),
            Err(_) => Some("cannot be read"),
            Ok(()) => recorder.fault,
        };
        match fault {
            Some(fault) => {
                Err(self
                    .blame(damaged(&format!("the colour layers of `{}` {fault}", self.glyph_name(id).escape_debug()))))
            }
            None => Ok(recorder.layers),
        }
    }
}

#[derive(Default)]
struct Recorder {
    palette_size: usize,
    glyph_count: u32,
    transforms: Vec<Affine>,
    /// Those of the innermost layer that is open.
    layers: Vec<Layer>,
    /// Each open layer, after its earlier siblings.
    open: Vec<(Vec<Layer>, Layer)>,
    fault: Option<&'static str>,
}

impl Recorder {
    fn transform(&self) -> Affine {
        self.transforms.last().copied().unwrap_or_default()
    }

    fn open(&mut self, layer: Layer) {
        self.open.push((std::mem::take(&mut self.layers), layer));
    }

    fn close(&mut self) {
        let Some((siblings, mut layer)) = self.open.pop() else { return };
        let inner = std::mem::replace(&mut self.layers, siblings);
        if let Layer::Outline { layers, .. } | Layer::Box { layers, .. } | Layer::Group { layers, .. } = &mut layer {
            *layers = inner;
        }
        self.layers.push(layer);
    }
}

impl PaintSink for Recorder {
    fn push_transform(&mut self, transform: Matrix<f32>) {
        self.transforms.push(self.transform() * Affine::new(transform.elements().map(f64::from)));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        if glyph.to_u32() >= self.glyph_count {
            self.fault = Some("use a glyph that the font lacks");
        }
        self.open(Layer::Outline { id: glyph.to_u32(), transform: self.transform(), layers: Vec::new() });
    }

    fn push_clip_box(&mut self, area: BoundingBox<f32>) {
        let area = Rect::new(area.x_min.into(), area.y_min.into(), area.x_max.into(), area.y_max.into());
        self.open(Layer::Box { area, transform: self.transform(), layers: Vec::new() });
    }

    fn pop_clip(&mut self) {
        self.close();
    }

    fn fill(&mut self, brush: Brush<'_>) {
        let point = |point: skrifa::raw::types::Point<f32>| Point::new(point.x.into(), point.y.into());
        let (gradient, stops, extend) = match brush {
            Brush::Solid { palette_index, alpha } => {
                (None, vec![ColorStop { offset: 0.0, palette_index, alpha }], Extend::Pad)
            }
            Brush::LinearGradient { p0, p1, color_stops, extend } => {
                (Some(Gradient::Linear([p0, p1].map(point))), color_stops.to_vec(), extend)
            }
            Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                (Some(Gradient::Radial([(point(c0), r0.into()), (point(c1), r1.into())])), color_stops.to_vec(), extend)
            }
            Brush::SweepGradient { c0, start_angle, end_angle, color_stops, extend } => {
                (Some(Gradient::Sweep(point(c0), [start_angle.into(), end_angle.into()])), color_stops.to_vec(), extend)
            }
        };
        if stops
            .iter()
            .any(|stop| stop.palette_index != FOREGROUND && usize::from(stop.palette_index) >= self.palette_size)
        {
            self.fault = Some("use a colour that the palette lacks");
        }
        let transform = if gradient.is_some() { self.transform() } else { Affine::IDENTITY };
        self.layers.push(Layer::Fill(Fill { gradient, stops, extend, transform }));
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        self.open(Layer::Group { mode, layers: Vec::new() });
    }

    fn pop_layer(&mut self) {
        self.close();
    }
}
