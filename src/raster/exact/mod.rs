//! The exact engine: each pixel gets the true area of the filled region within it, whatever the path does.
//!
//! The usual way is to sum signed area in a pixel and apply the fill rule to the sum. That is right only where the
//! winding number takes two neighbouring values, so edges that share a pixel cancel or count twice. Here the rule is
//! applied first:
//!
//! 1. `edges` cuts the polygons' edges into fragments, each within one pixel.
//! 2. `row` goes along a row of pixels, and keeps the winding number at each height of the side that it has reached.
//! 3. `pixel` sweeps down a pixel that has fragments, and adds the area between those that bound the filled region.
//!
//! Crossings are thus found only among the fragments of one pixel, and no intersection is ever rounded into a polygon.
//! Each row is worked out by itself in plain arithmetic, so neither threads nor the processor can change a byte.

mod active;
mod crowded;
mod edges;
mod pixel;
mod row;
mod winding;

use std::ops::Range;

use super::polygons::{Layer, Work};
use crate::{Color, Result, parallel};
use edges::{Outline, RowCutter};
use row::RowFiller;

/// How many rows one thread paints at a time.
const BAND_ROWS: usize = 16;
/// Layers are gathered until they have this many points, and then painted together on all cores.
const BATCH_POINTS: usize = 1 << 18;
/// The most points of an opaque line that are held at once, which is half a gigabyte.
const LAYER_POINTS: usize = 1 << 25;

/// Fills `pixels` with premultiplied RGBA.
pub(super) fn paint(work: &Work, pixels: &mut [u8]) -> Result<()> {
    let (pixels, width) = (pixels.as_chunks_mut().0, usize::from(work.size().0));
    let (mut batch, mut points, mut paper) = (Vec::new(), 0, work.paper);
    work.layers(LAYER_POINTS, &mut |layer| {
        points += layer.polygons.points.len();
        batch.push(layer);
        if points >= BATCH_POINTS {
            paint_batch(&std::mem::take(&mut batch), paper.take(), pixels, width);
            points = 0;
        }
    })?;
    paint_batch(&batch, paper, pixels, width);
    Ok(())
}

/// Paints `layers` in order, over the `paper` if they are the first.
fn paint_batch(layers: &[Layer], paper: Option<Color>, pixels: &mut [[u8; 4]], width: usize) {
    let outlines: Vec<Outline> = layers.iter().map(|layer| Outline::new(&layer.polygons)).collect();
    parallel::map(pixels.chunks_mut(BAND_ROWS * width).enumerate().collect(), |(index, band)| {
        if let Some(paper) = paper {
            band.fill([0; 4]);
            blend(band, paper, 1.0);
        }
        let rows: Range<usize> = index * BAND_ROWS..index * BAND_ROWS + band.len() / width;
        let (mut cutter, mut filler) = (RowCutter::default(), RowFiller::default());
        for (layer, outline) in layers.iter().zip(&outlines) {
            for y in cutter.begin(outline, rows.clone()) {
                let row = &mut band[(y - rows.start) * width..][..width];
                let paint = |span: Range<usize>, coverage: f64| blend(&mut row[span], layer.color, coverage);
                filler.fill(cutter.cut(y, width), layer.rule, paint);
            }
        }
    });
}

/// Lays `color` over the share `coverage` of each of the premultiplied `pixels`.
#[inline]
fn blend(pixels: &mut [[u8; 4]], color: Color, coverage: f64) {
    let [red, green, blue, alpha] = color.to_rgba();
    // A half-covered pixel is common, and rounding noise must not decide between 127 and 128.
    let alpha = (coverage.min(1.0) * f64::from(alpha) + 0.501) as u16;
    let opaque = [red, green, blue, 255];
    match alpha {
        0 => {}
        255 => pixels.fill(opaque),
        _ => {
            let over = opaque.map(|channel| u16::from(channel) * alpha + 127);
            for pixel in pixels {
                *pixel = std::array::from_fn(|at| ((over[at] + u16::from(pixel[at]) * (255 - alpha)) / 255) as u8);
            }
        }
    }
}
