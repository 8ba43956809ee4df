//! GIF. A frame holds only the pixels that changed, so what stands still does not shimmer.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::{Animation, Patch};
use crate::Error;

/// The index that leaves a pixel as it is.
const CLEAR: u8 = 0;

pub(super) fn write(animation: &Animation, out: &mut dyn Write) -> io::Result<()> {
    let ((width, height), fps) = (animation.first.size(), animation.timing.fps);
    if fps > 50.0 {
        let error = Error::usage(format!("a GIF plays at most 50 frames a second, not {fps}"));
        return Err(io::Error::other(error.with_help("lower `--fps`, or write `.apng` or `.svg`")));
    }
    let failed = |cause: gif::EncodingError| match cause {
        gif::EncodingError::Io(cause) => cause,
        other => io::Error::other(other),
    };
    let mut encoder = gif::Encoder::new(out, width as u16, height as u16, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    // A pixel can only become clear again if the whole frame is wiped.
    let is_opaque = animation.first.paper().alpha() == 255;
    animation.each_image(|index, image, before| {
        let before = before.filter(|_| is_opaque);
        let patch = Patch::of(image, before);
        let mut old = before.map(|before| patch.pixels(before));
        let changed = |pixel: [u8; 4]| {
            (old.as_mut().and_then(Iterator::next) != Some(pixel) && pixel[3] > 127)
                .then_some([pixel[0], pixel[1], pixel[2]])
        };
        let (palette, indices) = quantised(&patch.pixels(image).map(changed).collect::<Vec<_>>());
        // Delays are in hundredths of a second, and their rounding must not add up.
        let hundredths = |frame: usize| (100.0 * frame as f64 / fps).round();
        let frame = gif::Frame {
            delay: (hundredths(index + 1) - hundredths(index)) as u16,
            dispose: if is_opaque { gif::DisposalMethod::Keep } else { gif::DisposalMethod::Background },
            left: patch.left as u16,
            top: patch.top as u16,
            ..gif::Frame::from_palette_pixels(patch.width as u16, patch.height as u16, indices, palette, Some(CLEAR))
        };
        encoder.write_frame(&frame).map_err(failed)
    })?;
    encoder.into_inner().map(drop).map_err(failed)
}

/// A palette, and each pixel's index in it.
///
/// The colour that is worst served, by distance and by use, joins the palette until it is full. Unlike the averaging
/// quantisers this keeps flat colours exact, so a moving line leaves no trail on the paper.
fn quantised(pixels: &[Option<[u8; 3]>]) -> (Vec<u8>, Vec<u8>) {
    let mut is_x_whole = BTreeMap::new();
    for run in pixels.chunk_by(PartialEq::eq) {
        if let Some(color) = run[0] {
            *is_x_whole.entry(color).or_insert(0) += run.len();
        }
    }
    // Each colour with its weight, the squared distance to its nearest entry, and that entry.
    let mut colors: Vec<([u8; 3], u64, u64, u8)> =
        is_x_whole.into_iter().map(|(color, count)| (color, count.isqrt() as u64, 1 << 20, CLEAR)).collect();
    let mut palette = vec![0; 3];
    for index in 1..=u8::MAX {
        let Some(&(chosen, ..)) = colors.iter().filter(|color| color.2 > 0).max_by_key(|color| color.1 * color.2)
        else {
            break;
        };
        palette.extend(chosen);
        for (color, _, distance, entry) in &mut colors {
            let from_chosen = (0..3).map(|channel| u64::from(color[channel].abs_diff(chosen[channel])).pow(2)).sum();
            if from_chosen < *distance {
                (*distance, *entry) = (from_chosen, index);
            }
        }
    }
    let entry = |pixel: Option<[u8; 3]>| {
        pixel
            .and_then(|pixel| colors.binary_search_by_key(&pixel, |color| color.0).ok())
            .map_or(CLEAR, |found| colors[found].3)
    };
    (palette, pixels.chunk_by(PartialEq::eq).flat_map(|run| std::iter::repeat_n(entry(run[0]), run.len())).collect())
}
