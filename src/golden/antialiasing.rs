//! Telling the smoothing of an edge from a real change, after Vyšniauskas (2009).
//!
//! A smoothed pixel lies on a slope: it has a darker and a brighter neighbour, and at most two that are just like it.
//! One end of that slope is in a flat area of both images.

use super::metric::{brightness, premultiplied};
use super::rows::ImageRows;

/// How many rows above and below a pixel the test looks at.
pub(super) const REACH: u32 = 2;

/// Whether the pixel smooths an edge in either image. `size` is the part that both have.
pub(super) fn smooths_an_edge(images: &[ImageRows; 2], size: [u32; 2], at: [u32; 2]) -> bool {
    images.iter().any(|image| {
        let shade = |at| brightness(image.pixel(at));
        let own = shade(at);
        let darkest = neighbours(at, size).min_by_key(|&at| shade(at)).filter(|&at| shade(at) < own);
        let brightest = neighbours(at, size).max_by_key(|&at| shade(at)).filter(|&at| shade(at) > own);
        let (Some(darkest), Some(brightest)) = (darkest, brightest) else { return false };
        let flat_in_both = |end| images.iter().all(|image| is_flat(image, size, end));
        !is_flat(image, size, at) && (flat_in_both(darkest) || flat_in_both(brightest))
    })
}

/// Whether more than two neighbours are just like the pixel. The border of the image counts as one.
fn is_flat(image: &ImageRows, size: [u32; 2], at: [u32; 2]) -> bool {
    let own = premultiplied(image.pixel(at));
    let alike = neighbours(at, size).filter(|&at| premultiplied(image.pixel(at)) == own).count();
    let on_border = (0..2).any(|axis| at[axis] == 0 || at[axis] + 1 == size[axis]);
    alike + usize::from(on_border) > 2
}

fn neighbours([x, y]: [u32; 2], [width, height]: [u32; 2]) -> impl Iterator<Item = [u32; 2]> {
    let around = |middle: u32, count: u32| middle.saturating_sub(1)..count.min(middle + 2);
    around(x, width).flat_map(move |x| around(y, height).map(move |y| [x, y])).filter(move |&at| at != [x, y])
}
